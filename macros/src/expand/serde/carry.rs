//! What `Serialize` and `Deserialize` must do when a patch merges into another type's serialized form.

use super::with_std;
use crate::expand::context::Context;
use crate::gather::Gather;
use crate::model::form::RoundTrip;
use crate::model::shape::{Shape, shape};
use crate::model::{Derive, Field};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Whether a patch must not merge into the type's serialized form, where another type's form includes it.
pub fn is_inexact(cx: &Context) -> bool {
    cx.derives.has(Derive::Serialize) && cx.derives.has(Derive::Deserialize) && cx.round_trip() != RoundTrip::Exact
}

/// Whether a clone of the value can be carried past that form.
pub fn is_carried(cx: &Context) -> bool {
    is_inexact(cx) && cx.is_patchable() && cx.api.clone && cx.params.is_empty()
}

/// Whether a value is made from a form of the user's, in which a patch could set anything.
pub fn is_unguardable(cx: &Context) -> bool {
    cx.source().is_some() && cx.guarded().next().is_some()
}

pub fn before_writing(cx: &Context, serializer: &Ident) -> Option<TokenStream> {
    let instead = if is_carried(cx) {
        quote!(__p::serde::carry(self, __serializer))
    } else {
        quote!(__p::Err(__p::serde::uncarried::<Self, _>()))
    };
    is_inexact(cx).then(|| with_std(&quote!(if __p::serde::is_for_patch::<#serializer>() { return #instead; })))
}

pub fn around_reading(cx: &Context, read: TokenStream) -> TokenStream {
    let is_unguardable = is_unguardable(cx);
    let before = match () {
        () if is_carried(cx) => {
            quote!(if __p::serde::is_from_patch(#is_unguardable) { return __p::serde::carried(__source, #is_unguardable); })
        }
        () if is_unguardable => quote!(__p::serde::unpatched()?;),
        () => TokenStream::new(),
    };
    let before = (!before.is_empty()).then(|| with_std(&before));
    // Here a field can be left to its default out of the sight of a patch.
    let may_be_left = |field: &Field| {
        let options = &field.wire.options;
        options.skip.read
            || (cx.wire.is_buffered && (field.optional || options.default.is_some() || may_be_object(field)))
    };
    let notice = with_std(&quote!(__p::serde::may_leave_defaults();));
    let variants = cx
        .variants
        .iter()
        .filter(|variant| variant.fields.iter().any(may_be_left))
        .map(|variant| &variant.ident)
        .listed();
    if !variants.is_empty() {
        return quote!(#before let __result = #read; if let __p::Ok(#(Self::#variants { .. })|*) = &__result { #notice } __result);
    }
    let notice = cx.flat().any(Field::is_unread).then_some(notice).filter(|_| cx.source().is_none());
    quote!(#before #notice #read)
}

pub fn may_be_object(field: &Field) -> bool {
    let subject = shape(field.subject());
    subject.has_parts() && !matches!(subject, Shape::Vec(_) | Shape::Slice(_))
}
