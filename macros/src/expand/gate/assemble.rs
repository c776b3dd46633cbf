//! The steps from a draft to a new value, or to a changed copy.

use super::{change_flags, cloned, cloned_unless, default_slot, input_name};
use crate::code::{Code, code, commas, each, word};
use crate::expand::context::{local, steps};
use crate::expand::{Context, rules};
use crate::model::Field;
use crate::model::field::{Base, Presence, Role};

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    New,
    Copy,
    /// `New`, keeping what passed if anything fails.
    Salvage,
}

/// Whether the locals of flattened fields are a `Result` with their remains, rather than a `Held`.
fn salvages(cx: &Context, route: Route) -> bool {
    let reads_inherited = |field: &Field| field.inputs.iter().any(|input| input.1.is_some());
    route == Route::Salvage || (route == Route::New && cx.fallible && cx.fields.iter().any(reads_inherited))
}

pub fn make(cx: &Context, route: Route) -> Code {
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
            let (flags, body) = (change_flags(cx, flat_slot, |field| field.is_settable()), body());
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

/// The same, on down to the slot of an inherited field.
fn flat_slot(field: &Field) -> Code {
    code!(#{given_slot(field)} #{field.inherited.as_ref().map(|inherited| steps(&inherited.slots))})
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
