//! The gate. It is written once, and serves a new value, a changed copy and a change in place alike.
//!
//! Without its `inline(always)`, the benchmark "build: 50 fields" takes more than twice the instructions.

use super::argument::input;
use super::context::{Context, where_of};
use super::draft::slot;
use super::{cross_rules, rules};
use crate::gather::Gather;
use crate::model::field::{Base, Input, Presence};
use crate::model::steps::Step;
use crate::model::{Derive, Field};
use crate::tokens::{Append, word};
use proc_macro2::TokenStream;
use quote::quote;

pub fn gate(cx: &Context) -> TokenStream {
    let (this, name) = (&cx.this, &cx.name);
    let mut body = make(cx);
    // No slot records that a rule over several fields has run, so a second call would run it again.
    let has_cross_rules = cx.fields.iter().any(|field| field.has_cross_rules);
    let mut steps = if has_cross_rules {
        quote!(if __fail_fast {
            return false;
        })
    } else {
        TokenStream::new()
    };
    for next in cx.steps() {
        steps.add(match next {
            Step::Field(position) => step(cx, &cx.fields[position]),
            Step::CrossRule { position, number } => {
                let field = &cx.fields[position];
                cross_rules::step(cx, field, &field.cross_rules[number])
            }
        });
    }
    if !steps.is_empty() || cx.fallible || cx.derives.has(Derive::Deserialize) {
        let order = cx.flat().map(|field| &field.label);
        body.add(
            quote!(const NAME: &'static __p::str = #name; const ORDER: &'static [&'static __p::str] = &[#(#order),*];),
        );
    }
    body.add(cx.extendable.then(|| {
        quote!(
            const IS_EXTENDABLE: __p::bool = true;
        )
    }));
    if !steps.is_empty() {
        body.add(quote! {
            #[inline(always)]
            fn validate_fields(&mut self, mut __old: __p::Option<&mut #this>, __report: &mut __p::Report, __fail_fast: __p::bool, __permit: __p::Permit<Self, #this>) -> __p::bool { #steps true }
        });
    }
    if cx.api.with || cx.extendable || cx.flat().any(|field| field.has.set) {
        body.add(swap(cx));
    }
    if cx.has_rules() {
        body.add(on_value(cx, quote!(rules), cx.validators.iter().map(rules::of_type).joined()));
    }
    if cx.has_open_fields() {
        let checks = cx.fields.iter().filter(|field| cx.open && !field.rules.is_empty()).map(|field| {
            let (label, member, rules) = (&field.label, &field.member, cx.helper("rules", field));
            quote!(__p::Report::check(__report, #label, &__value.#member, #rules());)
        });
        let mut checks: TokenStream = checks.joined();
        checks.add(cross_rules::on_value(cx));
        body.add(on_value(cx, quote!(inspect), checks));
    }
    cx.implement_for_draft(quote!(__p::Gate), &cx.gate_bounds, body)
}

/// A method that checks a value: first as each flattened type does, then with `own`.
fn on_value(cx: &Context, method: TokenStream, own: TokenStream) -> TokenStream {
    let inherited = cx.bases().map(|(field, _)| {
        let (gate, member) = (cx.base_as(field, quote!(__p::Gate)), &field.member);
        quote!(#gate::#method(&__value.#member, __report);)
    });
    let this = &cx.this;
    quote!(#[inline] fn #method(__value: &#this, __report: &mut __p::Report) { #(#inherited)* #own })
}

fn step(cx: &Context, field: &Field) -> TokenStream {
    if let Some(base) = field.base() {
        return step_of_base(cx, field, base);
    }
    if !field.has_checked_slot {
        return TokenStream::new();
    }
    let (slot, label) = (slot(field), &field.label);
    let mut out = TokenStream::new();
    if let Some(default) = cx.fill_default(field) {
        let (inputs, names) =
            (field.inputs.iter().map(|input| read_if_valid(cx, *input)), (0..field.inputs.len()).map(input));
        let mut store = quote!(self.#slot = #default;);
        if !field.inputs.is_empty() {
            store = quote!(if let (#(__p::Some(#names),)*) = (#(#inputs,)*) { #store } else { self.#slot = __p::Slot::Empty; });
        }
        let due = due(cx, field);
        out = quote!(if #due { #store });
    }
    out.add(rules::normalizer(field).map(|normalize| quote!(__p::Slot::normalize(&mut self.#slot, #normalize);)));
    out.add(if field.rules.is_empty() {
        or_stop(quote!(__p::Slot::accept(&mut self.#slot, __report, #label, __fail_fast)))
    } else {
        let rules = cx.helper("rules", field);
        or_stop(quote!(__p::Slot::check(&mut self.#slot, __report, #label, __fail_fast, #rules)))
    });
    out
}

/// A statement that ends `validate_fields` unless `step` says to go on.
fn or_stop(step: TokenStream) -> TokenStream {
    quote!(if !#step { return false; })
}

/// When a default or a derivation is evaluated.
fn due(cx: &Context, field: &Field) -> TokenStream {
    let (label, own) = (&field.label, slot(field));
    if !field.is_derived() {
        return quote!(__p::Option::is_none(&__old) && __p::Store::lacks(&self.#own, __report, #label));
    }
    let is_stale = is_stale(cx, field).map(|is_stale| quote!(&& (#is_stale)));
    quote!(!__p::Slot::is_computed(&self.#own) #is_stale)
}

/// Whether what a derived field reads has changed. `None` if it is to be computed in any case.
fn is_stale(cx: &Context, field: &Field) -> Option<TokenStream> {
    if !field.is_kept_by_copies() {
        return None;
    }
    let own = slot(field);
    let others = any_changes(cx, &field.inputs)?;
    Some(quote!(__p::Slot::changes(&self.#own, __p::Option::is_some(&__old)) || #others))
}

/// Whether any of the inputs changes, or what they derive from. `None` if that cannot be told.
pub fn any_changes(cx: &Context, inputs: &[Input]) -> Option<TokenStream> {
    let in_place = quote!(__p::Option::is_some(&__old));
    let mut due = quote!(false);
    for source in cx.sources(inputs).into_iter().map(|input| cx.input(input)) {
        let is_set_whole =
            || cx.with_inner_fields(cx.outer(source)).any(|field| field.base().is_some() && field.has.setter);
        due.add(match &source.inherited {
            None if source.is_derived() => continue,
            // The fields of a value that is set whole look as if they had been kept.
            Some(_) if is_set_whole() => return None,
            // No slot tells whether a flattened value has changed, or what derives within one.
            _ if !source.is_settable() && !source.is_rest() => return None,
            None => {
                let slot = slot(source);
                quote!(|| __p::Slot::changes(&self.#slot, #in_place))
            }
            Some(_) => {
                let inherited_slot = cx.inherited_slot(&quote!(self), source);
                quote!(|| __p::InheritedSlot::changes(#inherited_slot, #in_place))
            }
        });
    }
    Some(due)
}

/// The same as [`read`], but `None` also if the field has failed a rule that reads others.
fn read_if_valid(cx: &Context, input: Input) -> TokenStream {
    let value = read(cx, input);
    let Field { label, has_cross_rules, .. } = cx.input(input);
    if *has_cross_rules { quote!(__p::Report::unless_failed(__report, #label, #value)) } else { value }
}

/// An `Option` of a reference to what the input will be, unless it has failed its own rules.
pub fn read(cx: &Context, input: Input) -> TokenStream {
    peek(cx, cx.input(input), &quote!(__p::Option::as_deref(&__old)))
}

/// An `Option` of a reference to what `field` will be. `old` is one to the value that is changed in place.
pub fn peek(cx: &Context, field: &Field, old: &TokenStream) -> TokenStream {
    let outer = cx.outer(field);
    let (slot, member, inner) = (slot(outer), &outer.member, cx.inner_draft(&quote!(self), field));
    let old = quote!(__p::Option::map(#old, |__old| &__old.#member));
    let [peek, get] = ["peek", "get"].map(|kind| cx.helper(kind, field));
    match (outer.base(), &field.inherited) {
        (None, _) => quote!(__p::Slot::read(&self.#slot, #old)),
        (Some(_), None) => quote!(__p::FlattenedValue::read(&self.#slot, #old)),
        _ if field.base().is_some() => quote!(__p::Option::map(__p::FlattenedValue::read(&self.#slot, #old), #get)),
        (Some(base), _) if base.is_whole => quote!(#peek(&#inner, __p::FlattenedValue::base(&self.#slot, #old))),
        _ => quote!(#peek(&#inner, #old)),
    }
}

fn step_of_base(cx: &Context, field: &Field, base: &Base) -> TokenStream {
    let (slot, member, draft) = (slot(field), &field.member, cx.base_draft(field));
    let overrides = (!base.overrides.is_empty()).then(|| {
        let (name, kept) = (
            super::context::helper_name("override", field),
            base.is_whole.then(|| quote!(&& !__p::FlattenedValue::is_kept(&self.#slot))),
        );
        quote!(if __p::Option::is_none(&__old) #kept { Self::#name(self, __report); })
    });
    let old = quote!(__p::Option::map(__p::Option::as_deref_mut(&mut __old), |__old| &mut __old.#member));
    let permit = quote!(__p::Permit::inner(&__permit));
    let step = or_stop(if base.is_whole {
        quote!(__p::FlattenedValue::validate_fields(&mut self.#slot, #old, __report, __fail_fast, #permit, <#draft>::EMPTY))
    } else {
        quote!(__p::Gate::validate_fields(&mut self.#slot, #old, __report, __fail_fast, #permit))
    });
    quote!(#overrides #step)
}

/// For each flattened field, the function that applies the defaults which this type overrides.
pub fn overrides(cx: &Context) -> TokenStream {
    let (mut out, of) = (TokenStream::new(), quote!(self));
    for (outer, base) in cx.bases().filter(|(_, base)| !base.overrides.is_empty()) {
        let steps = base.overrides.iter().map(|(at, default)| {
            let (field, inner, expr) = (&base.fields[*at], cx.inner_draft(&of, outer), &default.expr);
            let label = &field.label;
            if let Some(inherited) = field.inherited.as_ref().filter(|_| field.opaque) {
                let (lacks, number) = (cx.helper("lacks", field), inherited.number);
                quote!(if #lacks(&#inner, __report) { __p::Accepts::<#number, _>::accept(&mut #inner, #expr); })
            } else {
                let (inherited_slot, store) =
                    (cx.inherited_slot(&of, field), cx.store(&of, field, &cx.fill_default_expr(field, default)));
                quote!(if __p::InheritedSlot::lacks(#inherited_slot, __report, #label) { #store })
            }
        });
        let (name, clause) = (super::context::helper_name("override", outer), where_of(&cx.gate_bounds));
        out.add(quote!(#[inline] fn #name(&mut self, __report: &__p::Report) #clause { #(#steps)* }));
    }
    out
}

fn make(cx: &Context) -> TokenStream {
    let members = cx.fields.iter().map(|field| {
        let (slot, member) = (slot(field), &field.member);
        match (field.base(), &field.presence) {
            _ if field.is_phantom() => quote!(#member: __p::PhantomData),
            (Some(base), _) if base.is_whole => {
                quote!(#member: __p::FlattenedValue::make(self.#slot, __p::Permit::inner(&__permit)))
            }
            (Some(_), _) => quote!(#member: __p::Gate::make(self.#slot, __p::Permit::inner(&__permit))),
            _ if cx.extendable => quote!(#member: __p::Slot::passed(self.#slot)),
            _ if field.has_checked_slot => quote!(#member: __p::Slot::filled(self.#slot)),
            (_, Presence::Required | Presence::Elsewhere) => quote!(#member: __p::given(self.#slot)),
            (_, Presence::Optional) => quote!(#member: __p::or_default(self.#slot)),
            (_, Presence::Fallback) if field.trait_span.is_none() => quote!(#member: __p::or_default(self.#slot)),
            _ => {
                let default = cx.fill_default(field);
                quote!(#member: __p::given(match self.#slot { __p::Vacant => #default, __given => __given }))
            }
        }
    });
    let (this, name) = (&cx.this, word(&cx.name));
    quote!(#[inline(always)] fn make(self, __permit: __p::Permit<Self, #this>) -> #this { #name { #(#members),* } })
}

fn swap(cx: &Context) -> TokenStream {
    let steps = cx.fields.iter().filter(|field| !field.is_phantom()).map(|field| {
        let (slot, member) = (slot(field), &field.member);
        match field.base() {
            Some(base) if base.is_whole => {
                quote!(__p::FlattenedValue::swap(&mut self.#slot, &mut __value.#member, __p::Permit::inner(&__permit));)
            }
            Some(_) => quote!(__p::Gate::swap(&mut self.#slot, &mut __value.#member, __p::Permit::inner(&__permit));),
            None if field.has_checked_slot => quote!(__p::Slot::swap(&mut self.#slot, &mut __value.#member);),
            None => quote!(__p::swap_plain(&mut self.#slot, &mut __value.#member);),
        }
    });
    let this = &cx.this;
    quote!(#[inline] fn swap(&mut self, __value: &mut #this, __permit: __p::Permit<Self, #this>) { #(#steps)* })
}
