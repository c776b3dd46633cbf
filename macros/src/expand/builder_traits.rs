//! `builder(derive(..))`. The work is done on the draft, so that a type which flattens this one can use it too.

use super::builder::Builder;
use super::context::{Context, trait_span};
use super::debug;
use super::draft::{slot, slotted};
use crate::model::field::Sensitivity;
use crate::model::{Bounds, BuilderDerive, Field};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The impls for the builder.
pub fn for_builder(cx: &Context, builder: &Builder) -> TokenStream {
    let derives = &cx.builder.derives;
    let mut out = TokenStream::new();
    if derives.has(BuilderDerive::Clone) {
        let head = builder.head(Some(quote!(__p::Clone for)), &clone_bounds(cx));
        let clone = builder.around(&quote!(__p::CloneSlots::clone_slots(&self.draft)));
        out.add(quote!(#[automatically_derived] #head { #[inline] fn clone(&self) -> Self { #clone } }));
    }
    if derives.has(BuilderDerive::Debug) {
        let head = builder.head(Some(quote!(__p::Debug for)), &debug_bounds(cx));
        let f = cx.free("f");
        let name = builder.title();
        let body =
            quote!(__p::debug_listing(#f, #name, &|__listing| __p::ListSlots::list_slots(&self.draft, __listing)));
        out.add(quote!(#[automatically_derived] #head { fn fmt(&self, #f: &mut __p::Formatter<'_>) -> __p::fmt::Result { #body } }));
    }
    if cx.builder_has_default {
        let start = builder.start();
        let head = cx.head(None, &quote!(__p::Default for #start), &Bounds::default());
        let empty = builder.around(&cx.empty);
        out.add(quote!(#[automatically_derived] #head { #[inline] fn default() -> Self { #empty } }));
    }
    out
}

/// The impls for the draft.
pub fn for_draft(cx: &Context) -> TokenStream {
    let is_wanted = |word, is_possible| cx.builder.derives.has(word) || (cx.extendable && is_possible);
    let mut out = TokenStream::new();
    out.add(is_wanted(BuilderDerive::Clone, cx.has_plain_clones()).then(|| clone_slots(cx)));
    out.add(is_wanted(BuilderDerive::Debug, cx.has_plain_debug()).then(|| list_slots(cx)));
    out
}

fn clone_bounds(cx: &Context) -> Bounds {
    let mut bounds = cx.clone_bounds();
    cx.add_bounds_of_bases(|_| quote!(__p::CloneSlots), &mut bounds);
    bounds
}

fn debug_bounds(cx: &Context) -> Bounds {
    let mut bounds = debug::bounds(cx);
    cx.add_bounds_of_bases(|_| quote!(__p::ListSlots), &mut bounds);
    bounds
}

fn clone_slots(cx: &Context) -> TokenStream {
    let clone = cx.draft_of(&|field| {
        let slot = slot(field);
        let inner = cx.inner_draft(&quote!(self), field);
        let clone_field = quote_spanned!(trait_span(field)=> |__field| __p::FieldClone::cloned(__field));
        Some(match field.base() {
            Some(base) if base.is_whole => quote!(__p::FlattenedValue::new(__p::CloneSlots::clone_slots(&#inner))),
            Some(_) => quote!(__p::CloneSlots::clone_slots(&#inner)),
            // The gate computes it anew.
            None if field.is_derived() => return None,
            None => quote!(__p::Store::clone_by(&self.#slot, #clone_field)),
        })
    });
    let draft = &cx.draft;
    let head = cx.head(None, &quote!(__p::CloneSlots for #draft), &clone_bounds(cx));
    quote!(#head { #[inline] fn clone_slots(&self) -> Self { #clone } })
}

fn list_slots(cx: &Context) -> TokenStream {
    let steps = slotted(cx).filter(|field| !field.is_derived()).map(|field| list_slot(cx, field));
    let draft = &cx.draft;
    let head = cx.head(None, &quote!(__p::ListSlots for #draft), &debug_bounds(cx));
    quote!(#head { fn list_slots(&self, __listing: &mut __p::Listing<'_, '_>) { #(#steps)* } })
}

fn list_slot(cx: &Context, field: &Field) -> TokenStream {
    if field.base().is_some() {
        let inner = cx.inner_draft(&quote!(self), field);
        return quote!(__p::ListSlots::list_slots(&#inner, __listing););
    }
    if !field.has.debug {
        let hides = if field.sensitivity == Sensitivity::Plain { quote!(Skipped) } else { quote!(Private) };
        return quote!(__p::Listing::add(__listing, &[], &[], __p::Hides::#hides););
    }
    let name = &field.name;
    let slot = slot(field);
    let show = match field.is_shown() {
        true => quote_spanned!(trait_span(field)=> |__field, __f| __p::FieldDebug::show(__field, __f)),
        false => quote!(|_, __f| __p::Debug::fmt(&__p::Redacted, __f)),
    };
    quote!(__p::Store::list(&self.#slot, __listing, #name, #show);)
}
