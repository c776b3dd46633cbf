//! The gate: how a draft becomes a new value, a changed copy, or a change in place.
//!
//! The three share the order of fields and each field's functions. They differ in what an empty
//! slot means: the default, a clone, or no change.

use super::argument::{holding, inline, keeping};
use super::context::{local, slot, steps};
use super::{Context, rules};
use crate::code::{Code, Fragment, code, commas, each, index, joined, word};
use crate::model::field::{Base, Presence, Role};
use crate::model::shape::View;
use crate::model::{Bounds, Field};
use crate::parse::field::RuleKind;

#[derive(Clone, Copy, PartialEq)]
enum Route {
    New,
    Copy,
    /// `New`, keeping what passed if anything fails.
    Salvage,
}

impl Context<'_> {
    pub fn gate_bounds(&self) -> Bounds {
        self.bounds(|bounds| {
            for field in &self.fields {
                if matches!(field.presence, Presence::Fallback) && !field.is_phantom() {
                    self.demand(&field.ty, code!(__p::Default), bounds);
                }
                if matches!(field.presence, Presence::Expr(_) | Presence::Computed(_)) {
                    bounds.append(&self.argument_bounds(field));
                }
                if field.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Range(_))) {
                    self.demand(field.subject(), code!(__p::PartialOrd), bounds);
                }
            }
            self.demand_of_bases(|ty| code!(__p::Gate<#ty> + __p::Salvage<#ty>), bounds);
        })
    }

    pub fn copy_bounds(&self) -> Bounds {
        let mut bounds = self.clone_bounds();
        if self.is_staged() {
            bounds.append(&self.gate_bounds());
        }
        bounds.append(&self.bounds(|bounds| self.demand_of_bases(|ty| code!(__p::Copier<#ty>), bounds)));
        bounds
    }

    /// Adds a bound on the draft of each generic flattened type.
    pub fn demand_of_bases(&self, bound: impl Fn(&syn::Type) -> Code, bounds: &mut Bounds) {
        for (field, _) in self.bases() {
            self.demand(&self.base_draft(field), bound(&field.ty), bounds);
        }
    }

    /// Whether the gate takes steps before it writes the struct literal.
    fn is_staged(&self) -> bool {
        self.fallible
            || self.fields.iter().any(|field| field.staged || field.closure().is_some() || field.base().is_some())
    }

    /// A call of the gate that makes a new value from `draft`.
    pub fn build(&self, draft: impl Fragment) -> Code {
        if self.fallible { code!(__p::build(#draft)) } else { code!(__p::Gate::make(#draft)) }
    }
}

pub fn gate(cx: &Context) -> Code {
    let (this, name) = (&cx.this, &cx.name);
    let mut body = code!(const NAME: &'static __p::str = #name;);
    body.push(make(cx, Route::New));
    if cx.is_staged() || cx.derives("Deserialize") {
        let order = cx.flat().map(|field| &field.label);
        body.push(code!(const ORDER: &'static [&'static __p::str] = &[#{commas(order)}];));
    }
    if cx.has_rules() {
        body.push(type_rules(cx));
    }
    if cx.is_gated() || cx.bases().next().is_some() || cx.options.extendable.is_some() {
        body.push(in_place(cx));
    }
    cx.implement_for_draft(code!(__p::Gate<#this>), &cx.gate_bounds(), body)
}

pub fn copier(cx: &Context) -> Code {
    let this = &cx.this;
    let kept = cx.draft_of(cx.fields.iter().map(|field| match &field.role {
        Role::Base(_) => {
            let member = &field.member;
            code!(__p::Copier::keep(&__base.#member))
        }
        Role::Derived(_) | Role::Phantom => cx.empty_slot(field),
        _ => keeping(field, cloned(field, &code!(__base))),
    }));
    let copy = make(cx, Route::Copy);
    let body = code!(#[inline] fn keep(__base: &#this) -> Self { #kept } #copy);
    cx.implement_for_draft(code!(__p::Copier<#this>), &cx.copy_bounds(), body)
}

/// A clone of the field of `of`.
pub fn cloned(field: &Field, of: &Code) -> Code {
    match field.site {
        None if matches!(field.view, View::Copy) && matches!(View::of(&field.ty), View::Copy) => {
            code!(#of.#{field.member})
        }
        None => code!(__p::Clone::clone(&#of.#{field.member})),
        Some(_) => cloned_unless(field, of, &code!(__p::Vacant)),
    }
}

/// The same, unless `new` holds a value.
fn cloned_unless(field: &Field, of: &Code, new: &Code) -> Code {
    code!(field.site=> __p::FieldClone::unless(&#of.#{field.member}, #new))
}

pub fn salvage(cx: &Context) -> Code {
    let this = &cx.this;
    cx.implement_for_draft(code!(__p::Salvage<#this>), &cx.gate_bounds(), make(cx, Route::Salvage))
}

/// Whether the locals of flattened fields are a `Result` with their remains, rather than a `Held`.
fn salvages(cx: &Context, route: Route) -> bool {
    let reads_inherited = |field: &Field| field.inputs.iter().any(|input| input.1.is_some());
    route == Route::Salvage || (route == Route::New && cx.fallible && cx.fields.iter().any(reads_inherited))
}

fn make(cx: &Context, route: Route) -> Code {
    if route == Route::New && !cx.is_staged() {
        return unchecked(cx);
    }
    let (this, name) = (&cx.this, word(&cx.name));
    // Fields that other steps need get a local `Held`, which is `Vacant` once they have failed.
    let is_needed =
        |field: &Field| field.staged || field.base().is_some() || (route == Route::Salvage && !field.is_phantom());
    let mut has_local: Vec<_> = cx.fields.iter().map(is_needed).collect();
    for field in
        cx.fields.iter().filter(|field| field.is_derived() || (route != Route::Copy && field.closure().is_some()))
    {
        has_local[field.position] = true;
        field.inputs.iter().for_each(|input| has_local[input.0] = true);
    }
    let members = cx.fields.iter().map(|field| {
        let (member, local) = (&field.member, local("field", field));
        let value = match has_local[field.position] {
            true if field.base().is_some() && salvages(cx, route) => code!(__p::given(__p::Held::of(#local.ok()))),
            true => code!(__p::given(#local)),
            false => direct(cx, field, route),
        };
        code!(#member: #value,)
    });
    let literal = code!(#name { #{each(members)} });
    let locals = || cx.order.iter().filter(|position| has_local[**position]).map(|position| &cx.fields[*position]);
    let steps = locals().map(|field| {
        let local = local("field", field);
        let value = if route == Route::Copy { copy_step(cx, field) } else { new_step(cx, field, salvages(cx, route)) };
        code!(let #local = #value;)
    });
    let steps: Code = steps.collect();
    // Apart, the slots can live in registers even if the drop of one needs its address.
    let apart = code!(let Self(#{commas(cx.fields.iter().map(given_slot))} ..) = self;);
    let slot_of = |field: &Field| code!(#{given_slot(field)} #{field.inherited.as_ref().map(|inherited| super::context::steps(&inherited.slots))});
    let (report, body) = (
        code!(__report: &mut __p::Report),
        || code!(#steps if __report.failed() { return __p::Vacant; } __p::Filled(#literal)),
    );
    match (route, cx.is_staged()) {
        (Route::Copy, false) => code!(#[inline(always)] fn copy(self, __base: &#this) -> #this { #apart #literal }),
        (Route::New, _) => {
            let body = body();
            code!(#[inline(always)] fn assemble(self, #report) -> __p::Held<#this> { #apart #body })
        }
        (Route::Copy, true) if !cx.fallible => code! {
            #[inline(always)]
            fn copy(self, __base: &#this) -> #this { let __report = &mut __p::Report::new(); #apart #steps #literal }
        },
        (Route::Copy, true) => {
            let (flags, body) = (change_flags(cx, slot_of, |field| field.is_settable()), body());
            code!(#[inline(always)] fn revise(self, __base: &#this, #report) -> __p::Held<#this> { #apart #flags #body })
        }
        (Route::Salvage, _) => {
            let remains = cx
                .fields
                .iter()
                .map(|field| if field.is_phantom() { code!(__p::Vacant) } else { local("field", field) });
            let marker = (!cx.params.is_empty()).then(|| code!(__p::PhantomData));
            code! {
                #[inline(always)]
                fn salvage(self, #report) -> __p::Result<#this, <#this as __p::Extendable>::Remains> {
                    #apart #steps
                    if __report.failed() { __p::Err(__Remains(#{commas(remains)} #marker)) } else { __p::Ok(#literal) }
                }
            }
        }
    }
}

/// A new value of a type whose gate has nothing to do but apply defaults.
fn unchecked(cx: &Context) -> Code {
    let (mut slots, mut members) = (Code::new(), Code::new());
    for field in &cx.fields {
        let local = Code::text(format!("__field{}", field.position));
        slots.push(if field.is_required() { code!(__p::Filled(#local),) } else { code!(#local,) });
        let value = if field.is_required() { local } else { or_default(cx, field, &local) };
        members.push(code!(#{field.member}: #value,));
    }
    let literal = code!(#{word(&cx.name)} { #members });
    let otherwise = cx.fields.iter().any(Field::is_required).then(|| code!(else { __p::unfilled() }));
    code!(#[inline(always)] fn make(self) -> #{cx.this} { let Self(#slots ..) = self #otherwise; #literal })
}

/// The slot of a field, once the draft is taken apart.
fn given_slot(field: &Field) -> Code {
    Code::text(format!("__slot{}", field.position))
}

/// The value of a field that nothing checks or reads.
fn direct(cx: &Context, field: &Field, route: Route) -> Code {
    let given = given_slot(field);
    match route {
        Route::Copy if !field.is_phantom() => cloned_unless(field, &code!(__base), &given),
        _ => or_default(cx, field, &given),
    }
}

/// The value in the plain slot `given`, or else the default.
fn or_default(cx: &Context, field: &Field, given: &Code) -> Code {
    match &field.presence {
        _ if field.is_phantom() => code!(__p::PhantomData),
        Presence::Required | Presence::Elsewhere => code!(__p::given(#given)),
        Presence::Optional => code!(__p::Held::or_default(#given)),
        Presence::Fallback if field.site.is_none() => code!(__p::Held::or_default(#given)),
        _ => code!(__p::given(match #given { __p::Vacant => #{default_slot(cx, field)}, __given => __given })),
    }
}

/// The slot for the field's default or derivation. Its inputs are at hand as `__input0` and so on.
pub fn default_slot(cx: &Context, field: &Field) -> Code {
    let inputs = (0..field.inputs.len()).map(|at| input_name(at));
    match (&field.role, &field.presence) {
        (Role::Derived(closure), _) => holding(field, inline(closure, inputs)),
        (_, Presence::Computed(closure)) => cx.fill_default(field, &closure.body, &inline(closure, inputs)),
        (_, Presence::Expr(expr)) => cx.fill_default(field, expr, &code!(#expr)),
        (_, Presence::Fallback) => {
            let ty = &field.ty;
            holding(field, code!(field.site=> <#ty as __p::FieldDefault>::fallback()))
        }
        (_, Presence::Optional) => holding(field, code!(__p::None)),
        (_, Presence::Required | Presence::Elsewhere) => cx.empty_slot(field),
    }
}

fn input_name(at: usize) -> Code {
    Code::text(format!("__input{at}"))
}

/// [`default_slot`], or an empty one if a field that it reads has failed.
fn computed(cx: &Context, field: &Field, salvages: bool) -> Code {
    let slot = default_slot(cx, field);
    if field.inputs.is_empty() {
        return slot;
    }
    let inputs = field.inputs.iter().map(|input| {
        let (outer, read) = (&cx.fields[input.0], cx.input(*input));
        let (local, hook) = (local("field", outer), cx.hook(if salvages { "peek" } else { "get" }, read));
        match (input.1, salvages && outer.base().is_some()) {
            (Some(_), true) => code!(#hook(&#local)),
            (Some(_), false) => code!(#local.as_ref().map(#hook)),
            (None, true) => code!(#local.as_ref().ok()),
            (None, false) => code!(#local.as_ref()),
        }
    });
    let (names, empty) = ((0..field.inputs.len()).map(|at| code!(__p::Some(#{input_name(at)}))), cx.empty_slot(field));
    code!(match (#{commas(inputs)}) { (#{commas(names)}) => #slot, _ => #empty })
}

/// The `Held` that a slot gives once it is normalised and checked.
fn admitted(cx: &Context, field: &Field, slot: Code) -> Code {
    if !field.staged {
        return slot;
    }
    let (label, hooks) = (&field.label, rules::hooks_of(cx, field));
    code!(__p::Slot::admit(#slot, __report, #label, #hooks))
}

fn new_step(cx: &Context, field: &Field, salvages: bool) -> Code {
    let label = &field.label;
    match &field.role {
        Role::Base(base) => {
            let overrides = overrides(cx, base);
            let ty = &field.ty;
            let (name, method) =
                if salvages { (code!(Salvage), code!(salvage)) } else { (code!(Gate), code!(assemble)) };
            code!({ let mut __draft = #{given_slot(field)}; #overrides __p::#name::<#ty>::#method(__draft, __report) })
        }
        Role::Derived(_) => admitted(cx, field, computed(cx, field, salvages)),
        _ if field.is_required() => admitted(cx, field, given_slot(field)),
        _ => {
            // A document may have given a value that could not be read; the default is no stand-in.
            let default = computed(cx, field, salvages);
            admitted(
                cx,
                field,
                code!(match #{given_slot(field)} { __slot if __slot.is_empty() && !__report.has(#label) => #default, __slot => __slot }),
            )
        }
    }
}

fn overrides(cx: &Context, base: &Base) -> Code {
    let apply = |(at, expr): &(usize, crate::parse::Expr)| {
        let field = &base.fields[*at];
        let label = &field.label;
        let inherited = field.inherited.as_ref()?;
        if inherited.opaque {
            let (lacks, hook) = (cx.hook("lacks", field), inherited.hook);
            return Some(
                code!(if #lacks(&__draft) && !__report.has(#label) { __p::Accepts::<#hook, _>::accept(&mut __draft, #expr); }),
            );
        }

        let (slot, default) = (code!(__draft #{steps(&inherited.slots)}), cx.fill_default(field, expr, &code!(#expr)));
        Some(code!(if #slot.is_empty() && !__report.has(#label) { #slot = #default; }))
    };
    base.overrides.iter().filter_map(apply).collect()
}

fn copy_step(cx: &Context, field: &Field) -> Code {
    let member = &field.member;
    let base = code!(__base);
    let unchanged = cloned(field, &base);
    match &field.role {
        Role::Base(_) => code!(__p::Copier::revise(#{given_slot(field)}, &__base.#member, __report)),
        Role::Derived(_) if field.rules.is_empty() => admitted(cx, field, computed(cx, field, false)),
        Role::Derived(_) => {
            let (flag, admitted) = (local("stale", field), admitted(cx, field, computed(cx, field, false)));
            code!(if #flag { #admitted } else { __p::Filled(#unchanged) })
        }
        _ if field.staged => {
            let admitted = admitted(cx, field, code!(__slot));
            code!(match #{given_slot(field)} { __p::Slot::Empty => __p::Filled(#unchanged), __slot => #admitted })
        }
        _ => {
            let value = cloned_unless(field, &base, &given_slot(field));
            code!(__p::Filled(#value))
        }
    }
}

/// For each derived field with rules, whether anything that it reads has changed. `shows_change`
/// tells whether a field's slot can be asked.
fn change_flags(cx: &Context, slot_of: impl Fn(&Field) -> Code, shows_change: impl Fn(&Field) -> bool) -> Code {
    let flag = |field: &Field| {
        let sources = cx.sources(field);
        let sources = sources
            .iter()
            .map(|input| cx.input(*input))
            .filter(|source| !source.is_derived() || source.inherited.is_some());
        let changed = sources.map(|source| {
            let slot = slot_of(source);
            if shows_change(source) { code!(|| !#slot.is_empty()) } else { code!(|| true) }
        });
        let flag = local("stale", field);
        code!(let #flag = false #{each(changed)};)
    };
    cx.fields.iter().filter(|field| field.is_derived() && !field.rules.is_empty()).map(flag).collect()
}

fn type_rules(cx: &Context) -> Code {
    let this = &cx.this;
    let inherited = cx.bases().map(|(field, _)| {
        let (draft, ty, member) = (cx.base_draft(field), &field.ty, &field.member);
        code!(<#draft as __p::Gate<#ty>>::rules(&__value.#member, __report);)
    });
    let own =
        cx.options.validators.iter().map(|function| rules::validate(function, "")).map(|rule| code!(let _ = #rule;));
    code!(#[inline] fn rules(__value: &#this, __report: &mut __p::Report) { #{each(inherited)} #{each(own)} })
}

fn in_place(cx: &Context) -> Code {
    let this = &cx.this;
    // `with!` assigns plain fields itself. Only `set_*` needs them here, and only it undoes.
    let assigns = cx.options.extendable.is_some() || cx.flat().any(|field| field.has.set || field.is_rest());
    let (mut first, mut change, mut undo) = (Code::new(), Code::new(), Code::new());
    for field in cx.order.iter().map(|position| &cx.fields[*position]).filter(|field| !field.is_phantom()) {
        let (position, member, label) = (index(field.position), &field.member, &field.label);
        let (slot, place) = (code!(&mut self.#position), code!(&mut __value.#member));
        let (step, reverse) = if field.base().is_some() {
            (code!(__p::Gate::change(#slot, #place, __report);), code!(__p::Gate::undo(#slot, #place);))
        } else if field.staged {
            let hooks = rules::hooks_of(cx, field);
            (code!(__p::Slot::change(#slot, #place, __report, #label, #hooks);), code!(__p::Slot::undo(#slot, #place);))
        } else {
            (code!(__p::exchange(#slot, #place);), code!(__p::exchange(#slot, #place);))
        };
        undo.push(reverse);
        if field.is_derived() {
            let condition = can_derive(cx, field);
            let inputs = field.inputs.iter().map(|input| cx.borrow(&code!(__value), cx.input(*input)));
            let inputs = inputs.enumerate().map(|(at, input)| code!(let #{input_name(at)} = #input;));
            let derived = default_slot(cx, field);
            change.push(code!(if #condition { self.#position = { #{each(inputs)} #derived }; #step }));
        } else if field.staged || field.base().is_some() {
            change.push(step);
        } else if assigns {
            // These cannot panic, so `undo` never finds one of them half done.
            first.push(step);
        }
    }
    let flags = change_flags(cx, |field| code!(self #{slot(field)}), |field| field.staged && field.is_settable());
    let undo = assigns.then(|| code!(#[inline] fn undo(&mut self, __value: &mut #this) { #undo }));
    code!(#[inline] fn change(&mut self, __value: &mut #this, __report: &mut __p::Report) { #flags #first #change } #undo)
}

/// Whether a derived field is to be computed in place: it is due, and nothing it reads has failed.
fn can_derive(cx: &Context, field: &Field) -> Code {
    let sound = cx.sources(field).into_iter().map(|input| match &cx.fields[input.0] {
        outer if outer.base().is_some() => code!(!__report.failed()),
        Field { label, .. } => code!(!__report.has(#label)),
    });
    let due = if field.rules.is_empty() { code!(true) } else { local("stale", field) };
    joined([due].into_iter().chain(sound), "&&")
}
