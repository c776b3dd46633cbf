//! Filling a draft with clones, for every kind of copy.
//!
//! The `inline(always)` here and on the routes of copies gains a sixth in the benchmark "with text: 50 fields".

use super::builder::Builder;
use super::context::{Context, local};
use super::draft::{slot, slotted};
use super::standard::cloned;
use crate::gather::Gather;
use crate::model::{Derive, Field, plan::Copies, shape::shape};
use crate::tokens::word;
use proc_macro2::TokenStream;
use quote::quote;

pub fn copier(cx: &Context, builder: &Builder) -> TokenStream {
    let is_used = cx.api.with || cx.api.to_builder || cx.extendable || cx.derives.has(Derive::Deserialize);
    if cx.api.copies == Copies::No || !is_used {
        return TokenStream::new();
    }
    let (ty, start) =
        if cx.api.with { (builder.complete(), builder.around(&cx.empty)) } else { (quote!(()), quote!(())) };
    let (checked, plain): (Vec<_>, Vec<_>) =
        slotted(cx).partition(|field| field.has_checked_slot || field.base().is_some());
    let (checked, plain) = (
        (!checked.is_empty()).then(|| fill_checked(cx, &checked)),
        (!plain.is_empty()).then(|| fill_plain(cx, &plain)),
    );
    cx.implement_for_draft(
        quote!(__p::Copier),
        &cx.copy_bounds,
        quote!(type Builder = #ty; const START: #ty = #start; #checked #plain),
    )
}

/// A method that takes the draft apart, so that its slots can live in registers, and puts it together after `steps`.
fn method(cx: &Context, name: TokenStream, steps: &TokenStream, is_bare: fn(&Field) -> bool) -> TokenStream {
    let (this, slots, locals) = (&cx.this, slotted(cx).map(slot), slotted(cx).map(|field| local("slot", field)));
    let filled = cx.draft_of(&|field| {
        let local = local("slot", field);
        Some(if is_bare(field) { quote!(__p::Filled(#local)) } else { quote!(#local) })
    });
    quote!(#[inline(always)] fn #name(self, __value: &#this) -> Self { let Self { #(#slots: #locals,)* .. } = self; #steps #filled })
}

fn fill_checked(cx: &Context, fields: &[&Field]) -> TokenStream {
    // Whatever a copy returns is valid, though an open value need not be.
    let stage = if cx.open { quote!(Stored) } else { quote!(Kept) };
    // A derived field is computed again. With rules it could fail then, so it is kept until its sources change.
    let steps = fields.iter().filter(|field| !field.is_derived() || field.is_kept_by_copies()).map(|field| {
        let (given, member, clone) = (local("slot", field), &field.member, cloned(&word("__value"), field));
        let filled = match field.base() {
            Some(base) if base.is_cloned => quote!(__p::FlattenedValue::keep(#given, #clone)),
            Some(base) if base.is_whole => quote!(__p::FlattenedValue::new(__p::Copier::fill(#given.draft, &__value.#member))),
            Some(_) => quote!(__p::Copier::fill(#given, &__value.#member)),
            None => quote!(match #given { __p::Slot::Empty => __p::Slot::Full(__p::Stage::#stage, #clone), __given => __given }),
        };
        quote!(let #given = #filled;)
    });
    method(cx, quote!(fill_checked), &steps.joined(), |_| false)
}

/// Until all are there, each clone stays bare, and so can stay where it is made.
fn fill_plain(cx: &Context, fields: &[&Field]) -> TokenStream {
    // Scalars come last, so that no register holds one across a call.
    let (cheap, costly): (Vec<&Field>, Vec<_>) = fields.iter().partition(|field| shape(&field.ty).is_cheap());
    let steps = costly.into_iter().chain(cheap).map(|field| {
        let (given, member) = (local("slot", field), &field.member);
        if field.trait_span.is_none() {
            return quote!(let #given = __p::or_clone(#given, &__value.#member););
        }
        let clone = cloned(&word("__value"), field);
        quote!(let #given = match #given { __p::Filled(__given) => __given, __p::Vacant => #clone };)
    });
    method(cx, quote!(fill_plain), &steps.joined(), |field| !field.has_checked_slot && field.base().is_none())
}
