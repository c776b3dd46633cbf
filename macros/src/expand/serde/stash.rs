//! What `Serialize` and `Deserialize` must do when a patch merges into another type's serialized form.

use super::with_std;
use crate::expand::context::Context;
use crate::gather::Gather;
use crate::model::form::RoundTrip;
use crate::model::shape::{Shape, shape};
use crate::model::wire::Need;
use crate::model::{Derive, Field};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Whether a patch must not merge into the type's serialized form, where another type's form includes it.
pub fn is_inexact(cx: &Context) -> bool {
    let is_read_back = cx.derives.has(Derive::Serialize) && cx.derives.has(Derive::Deserialize);
    is_read_back && (cx.round_trip() != RoundTrip::Exact || wants_nulls(cx))
}

fn can_be_stashed(cx: &Context) -> bool {
    cx.is_patchable() && cx.api.clone && cx.params.is_empty()
}

/// Whether it has a `required` `Option`. A merge into a form drops the key of a `null`, which would then be missing.
fn wants_nulls(cx: &Context) -> bool {
    can_be_stashed(cx) && cx.readable().any(|field| field.optional && field.wire.need == Need::Always)
}

/// Whether a clone of the value can be stashed, and so kept out of that form.
pub fn is_stashed(cx: &Context) -> bool {
    is_inexact(cx) && can_be_stashed(cx)
}

/// Whether a value is made from a form of the user's, in which a patch could set anything.
pub fn is_unguardable(cx: &Context) -> bool {
    cx.source().is_some() && cx.guarded().next().is_some()
}

pub fn before_writing(cx: &Context, serializer: &Ident) -> Option<TokenStream> {
    let instead = if is_stashed(cx) {
        quote!(__p::serde::stash(self, __serializer))
    } else {
        quote!(__p::Err(__p::serde::unstashable::<Self, _>()))
    };
    // Nothing can be stashed under `#[serde(flatten)]`. A type that loses nothing is then written as it is.
    let unless_flattened =
        (cx.round_trip() == RoundTrip::Exact).then(|| quote!(&& !__p::serde::is_in_flatten::<#serializer>()));
    is_inexact(cx)
        .then(|| with_std(&quote!(if __p::serde::is_for_patch::<#serializer>() #unless_flattened { return #instead; })))
}

pub fn around_reading(cx: &Context, read: TokenStream) -> TokenStream {
    let is_unguardable = is_unguardable(cx);
    let before = match () {
        () if is_stashed(cx) => {
            quote!(if __p::serde::is_from_patch(#is_unguardable) { return __p::serde::unstash(__source, #is_unguardable); })
        }
        () if is_unguardable => quote!(__p::serde::refuse_in_patch()?;),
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
