//! The gate: how a draft becomes a new value, a changed copy, or a change in place.
//!
//! The three share the order of fields and each field's functions. They differ in what an empty
//! slot means: the default, a clone, or no change.

use super::argument::{holding, inline, keeping};
use super::context::{local, member_of, slot};
use super::{Context, rules};
use crate::model::field::{Base, Input, Presence, Role};
use crate::model::{Bounds, Field};
use crate::parse::field::RuleKind;
use crate::tokens::index;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

#[derive(Clone, Copy, PartialEq)]
enum Route {
    New,
    Copy,
}

impl Context<'_> {
    pub fn gate_bounds(&self) -> Bounds {
        self.bounds(|bounds| {
            for field in &self.fields {
                if matches!(field.presence, Presence::Fallback) && !field.is_phantom() {
                    self.demand(&field.ty, quote!(__p::Default), bounds);
                }
                if matches!(field.presence, Presence::Expr(_) | Presence::Computed(_)) {
                    bounds.append(&self.argument_bounds(field));
                }
                if field.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Range(_))) {
                    self.demand(field.subject(), quote!(__p::PartialOrd), bounds);
                }
            }
            self.demand_of_bases(|ty| quote!(__p::Gate<#ty>), bounds);
        })
    }

    pub fn copy_bounds(&self) -> Bounds {
        let mut bounds = self.clone_bounds();
        if self.is_staged() {
            bounds.append(&self.gate_bounds());
        }
        bounds.append(&self.bounds(|bounds| self.demand_of_bases(|ty| quote!(__p::Copier<#ty>), bounds)));
        bounds
    }

    /// Adds a bound on the draft of each generic flattened type.
    pub fn demand_of_bases(&self, bound: impl Fn(&syn::Type) -> TokenStream, bounds: &mut Bounds) {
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
    pub fn build(&self, draft: impl quote::ToTokens) -> TokenStream {
        if self.fallible { quote!(__p::build(#draft)) } else { quote!(__p::Gate::make(#draft)) }
    }
}

pub fn gate(cx: &Context) -> TokenStream {
    let (this, name) = (&cx.this, &cx.name);
    let mut body = quote!(const NAME: &'static __p::str = #name;);
    body.extend(make(cx, Route::New));
    if cx.is_staged() {
        let order = cx.flat().map(|field| &field.label);
        body.extend(quote!(const ORDER: &'static [&'static __p::str] = &[#(#order),*];));
    }
    if cx.has_rules() {
        body.extend(type_rules(cx));
    }
    if cx.is_gated() || cx.bases().next().is_some() || cx.options.extendable.is_some() {
        body.extend(in_place(cx));
    }
    cx.implement_for_draft(quote!(__p::Gate<#this>), &cx.gate_bounds(), body)
}

pub fn copier(cx: &Context) -> TokenStream {
    let this = &cx.this;
    let kept = cx.draft_of(cx.fields.iter().map(|field| match &field.role {
        Role::Base(_) => {
            let member = &field.member;
            quote!(__p::Copier::keep(&__base.#member))
        }
        Role::Derived(_) | Role::Phantom => cx.empty_slot(field),
        _ => keeping(field, cloned(field, &quote!(__base), &quote!(__p::None))),
    }));
    let copy = make(cx, Route::Copy);
    let body = quote!(#[inline] fn keep(__base: &#this) -> Self { #kept } #copy);
    cx.implement_for_draft(quote!(__p::Copier<#this>), &cx.copy_bounds(), body)
}

/// The field of `of`, cloned unless `new` holds a value.
pub fn cloned(field: &Field, of: &TokenStream, new: &TokenStream) -> TokenStream {
    let old = member_of(of, &field.member, field.ty_span);
    quote_spanned!(field.ty_span=> __p::FieldClone::unless(#old, #new))
}

fn make(cx: &Context, route: Route) -> TokenStream {
    let (this, name) = (&cx.this, &cx.ident);
    // Fields that other steps need get a local `Option`, which is `None` once they have failed.
    let mut has_local: Vec<_> = cx.fields.iter().map(|field| field.staged || field.base().is_some()).collect();
    for field in
        cx.fields.iter().filter(|field| field.is_derived() || (route == Route::New && field.closure().is_some()))
    {
        has_local[field.position] = true;
        field.inputs.iter().for_each(|input| has_local[input.0] = true);
    }
    let members = cx.fields.iter().map(|field| {
        let member = &field.member;
        let value = if has_local[field.position] {
            let local = local("field", field);
            quote!(__p::given(#local))
        } else {
            direct(cx, field, route)
        };
        quote!(#member: #value,)
    });
    let literal = quote!(#name { #(#members)* });
    if !cx.is_staged() {
        return match route {
            Route::New => quote!(#[inline(always)] fn make(self) -> #this { #literal }),
            Route::Copy => quote!(#[inline(always)] fn copy(self, __base: &#this) -> #this { #literal }),
        };
    }
    let fields = cx.order.iter().filter(|position| has_local[**position]).map(|position| &cx.fields[*position]);
    let steps = fields.map(|field| {
        let local = local("field", field);
        let value = if route == Route::New { new_step(cx, field) } else { copy_step(cx, field) };
        quote!(let #local = #value;)
    });
    let body = quote!(#(#steps)* if __report.failed() { return __p::None; } __p::Some(#literal));
    let report = quote!(__report: &mut __p::Report);
    match route {
        Route::New => quote!(#[inline(always)] fn assemble(self, #report) -> __p::Option<#this> { #body }),
        Route::Copy => {
            let flags = change_flags(cx, |field| field.is_settable());
            quote!(#[inline(always)] fn revise(self, __base: &#this, #report) -> __p::Option<#this> { #flags #body })
        }
    }
}

/// The value of a field that nothing checks or reads.
fn direct(cx: &Context, field: &Field, route: Route) -> TokenStream {
    let position = index(field.position);
    let given = quote!(self.#position);
    match &field.presence {
        _ if field.is_phantom() => quote!(__p::PhantomData),
        _ if route == Route::Copy => cloned(field, &quote!(__base), &given),
        Presence::Required | Presence::Elsewhere => quote!(__p::given(#given)),
        Presence::Optional => quote!(__p::Option::flatten(#given)),
        _ => {
            let default = default_slot(cx, field);
            quote!(__p::given(match #given { __p::None => #default, __given => __given }))
        }
    }
}

/// The slot for the field's default or derivation. Its inputs are at hand as `__input0` and so on.
pub fn default_slot(cx: &Context, field: &Field) -> TokenStream {
    let inputs = (0..field.inputs.len()).map(|at| quote::ToTokens::into_token_stream(input_name(at)));
    match (&field.role, &field.presence) {
        (Role::Derived(closure), _) => holding(field, inline(closure, inputs)),
        (_, Presence::Computed(closure)) => cx.fill_default(field, &closure.body, &inline(closure, inputs)),
        (_, Presence::Expr(expr)) => cx.fill_default(field, expr, &quote!(#expr)),
        (_, Presence::Fallback) => {
            let ty = &field.ty;
            holding(field, quote_spanned!(field.ty_span=> <#ty as __p::FieldDefault>::fallback()))
        }
        (_, Presence::Optional) => holding(field, quote!(__p::None)),
        (_, Presence::Required | Presence::Elsewhere) => cx.empty_slot(field),
    }
}

fn input_name(at: usize) -> Ident {
    format_ident!("__input{at}")
}

/// Binds the inputs, given a reference to each declared field that they are in.
fn bind_inputs(cx: &Context, field: &Field, reference: impl Fn(usize, &Field) -> TokenStream) -> TokenStream {
    let bind = |(at, input): (usize, &Input)| {
        let (name, outer) = (input_name(at), reference(at, &cx.fields[input.0]));
        let get = input.1.map(|_| cx.hook("get", cx.input(*input)));
        if get.is_some() { quote!(let #name = #get(#outer);) } else { quote!(let #name = #outer;) }
    };
    field.inputs.iter().enumerate().map(bind).collect()
}

/// [`default_slot`], or an empty one if a field that it reads has failed.
fn computed(cx: &Context, field: &Field) -> TokenStream {
    let slot = default_slot(cx, field);
    if field.inputs.is_empty() {
        return slot;
    }
    let names = (0..field.inputs.len()).map(input_name);
    let locals = field.inputs.iter().map(|input| local("field", &cx.fields[input.0]));
    let bound = bind_inputs(cx, field, |at, _| quote::ToTokens::into_token_stream(input_name(at)));
    let empty = cx.empty_slot(field);
    quote!(match (#(&#locals,)*) { (#(__p::Some(#names),)*) => { #bound #slot } _ => #empty })
}

/// The `Option` that a slot gives once it is normalised and checked.
fn admitted(cx: &Context, field: &Field, slot: TokenStream) -> TokenStream {
    if !field.staged {
        return slot;
    }
    let (label, hooks) = (&field.label, rules::hooks_of(cx, field));
    quote!(__p::Slot::admit(#slot, __report, #label, #hooks))
}

fn new_step(cx: &Context, field: &Field) -> TokenStream {
    let (position, label) = (index(field.position), &field.label);
    match &field.role {
        Role::Base(base) => {
            let overrides = overrides(cx, base);
            quote!({ let mut __draft = self.#position; #overrides __p::Gate::assemble(__draft, __report) })
        }
        Role::Derived(_) => admitted(cx, field, computed(cx, field)),
        _ if field.is_required() => admitted(cx, field, quote!(self.#position)),
        _ => {
            // A document may have given a value that could not be read; the default is no stand-in.
            let default = computed(cx, field);
            admitted(
                cx,
                field,
                quote!(match self.#position { __slot if __slot.is_none() && !__report.has(#label) => #default, __slot => __slot }),
            )
        }
    }
}

fn overrides(cx: &Context, base: &Base) -> TokenStream {
    let apply = |(at, expr): &(usize, crate::parse::Expr)| {
        let field = &base.fields[*at];
        let label = &field.label;
        let inherited = field.inherited.as_ref()?;
        if inherited.opaque {
            let (lacks, hook) = (cx.hook("lacks", field), inherited.hook);
            return Some(
                quote!(if #lacks(&__draft) && !__report.has(#label) { __p::Accepts::<#hook, _>::accept(&mut __draft, #expr); }),
            );
        }
        let steps = inherited.slots.iter().map(|step| index(*step));
        let (slot, default) = (quote!(__draft #(.#steps)*), cx.fill_default(field, expr, &quote!(#expr)));
        Some(quote!(if #slot.is_none() && !__report.has(#label) { #slot = #default; }))
    };
    base.overrides.iter().filter_map(apply).collect()
}

fn copy_step(cx: &Context, field: &Field) -> TokenStream {
    let (position, member) = (index(field.position), &field.member);
    let base = quote!(__base);
    let unchanged = cloned(field, &base, &quote!(__p::None));
    match &field.role {
        Role::Base(_) => quote!(__p::Copier::revise(self.#position, &__base.#member, __report)),
        Role::Derived(_) if field.rules.is_empty() => admitted(cx, field, computed(cx, field)),
        Role::Derived(_) => {
            let (flag, admitted) = (local("stale", field), admitted(cx, field, computed(cx, field)));
            quote!(if #flag { #admitted } else { __p::Some(#unchanged) })
        }
        _ if field.staged => {
            let admitted = admitted(cx, field, quote!(__slot));
            quote!(match self.#position { __p::Slot::Empty => __p::Some(#unchanged), __slot => #admitted })
        }
        _ => {
            let value = cloned(field, &base, &quote!(self.#position));
            quote!(__p::Some(#value))
        }
    }
}

/// For each derived field with rules, whether anything that it reads has changed. `shows_change`
/// tells whether a field's slot can be asked.
fn change_flags(cx: &Context, shows_change: impl Fn(&Field) -> bool) -> TokenStream {
    let flag = |field: &Field| {
        let sources = cx.sources(field);
        let sources = sources
            .iter()
            .map(|input| cx.input(*input))
            .filter(|source| !source.is_derived() || source.inherited.is_some());
        let changed = sources.map(|source| {
            let slot = slot(source);
            if shows_change(source) { quote!(!self #slot.is_none()) } else { quote!(true) }
        });
        let flag = local("stale", field);
        quote!(let #flag = false #(|| #changed)*;)
    };
    cx.fields.iter().filter(|field| field.is_derived() && !field.rules.is_empty()).map(flag).collect()
}

fn type_rules(cx: &Context) -> TokenStream {
    let this = &cx.this;
    let inherited = cx.bases().map(|(field, _)| {
        let (draft, ty, member) = (cx.base_draft(field), &field.ty, &field.member);
        quote!(<#draft as __p::Gate<#ty>>::rules(&__value.#member, __report);)
    });
    let own = cx.options.validators.iter().map(|function| rules::validate(function, ""));
    quote!(#[inline] fn rules(__value: &#this, __report: &mut __p::Report) { #(#inherited)* #(let _ = #own;)* })
}

fn in_place(cx: &Context) -> TokenStream {
    let this = &cx.this;
    // `with!` assigns plain fields itself. Only `set_*` needs them here, and only it undoes.
    let assigns = cx.options.extendable.is_some() || cx.flat().any(|field| field.has.set || field.is_rest());
    let (mut first, mut change, mut undo) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for field in cx.order.iter().map(|position| &cx.fields[*position]).filter(|field| !field.is_phantom()) {
        let (position, member, label) = (index(field.position), &field.member, &field.label);
        let (slot, place) = (quote!(&mut self.#position), quote!(&mut __value.#member));
        let (step, reverse) = if field.base().is_some() {
            (quote!(__p::Gate::change(#slot, #place, __report);), quote!(__p::Gate::undo(#slot, #place);))
        } else if field.staged {
            let hooks = rules::hooks_of(cx, field);
            (
                quote!(__p::Slot::change(#slot, #place, __report, #label, #hooks);),
                quote!(__p::Slot::undo(#slot, #place);),
            )
        } else {
            (quote!(__p::exchange(#slot, #place);), quote!(__p::exchange(#slot, #place);))
        };
        undo.extend(reverse);
        if field.is_derived() {
            let condition = can_derive(cx, field);
            let inputs = bind_inputs(cx, field, |_, input| member_of(&quote!(__value), &input.member, input.ty_span));
            let derived = default_slot(cx, field);
            change.extend(quote!(if #condition { self.#position = { #inputs #derived }; #step }));
        } else if field.staged || field.base().is_some() {
            change.extend(step);
        } else if assigns {
            // These cannot panic, so `undo` never finds one of them half done.
            first.extend(step);
        }
    }
    let flags = change_flags(cx, |field| field.staged && field.is_settable());
    let undo = assigns.then(|| quote!(#[inline] fn undo(&mut self, __value: &mut #this) { #undo }));
    quote!(#[inline] fn change(&mut self, __value: &mut #this, __report: &mut __p::Report) { #flags #first #change } #undo)
}

/// Whether a derived field is to be computed in place: it is due, and nothing it reads has failed.
fn can_derive(cx: &Context, field: &Field) -> TokenStream {
    let sound = cx.sources(field).into_iter().map(|input| match &cx.fields[input.0] {
        outer if outer.base().is_some() => quote!(!__report.failed()),
        Field { label, .. } => quote!(!__report.has(#label)),
    });
    let due =
        if field.rules.is_empty() { quote!(true) } else { quote::ToTokens::into_token_stream(local("stale", field)) };
    quote!(#due #(&& #sound)*)
}
