//! The methods and conversions of a newtype.

use super::accessors::getter;
use super::argument::{holding, parsed};
use super::context::Context;
use crate::model::field::{Coercion, Sensitivity};
use crate::model::shape::{Shape, View, shape};
use crate::model::{Bounds, Derive, Field};
use crate::tokens::{Append, ident};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub fn methods(cx: &Context, field: &Field) -> TokenStream {
    let mut out = TokenStream::new();
    if field.has.getter && cx.has_get() {
        out = getter(cx, field, &ident("get", field.span));
    }
    if cx.api.into_inner && field.sensitivity != Sensitivity::Private {
        let (vis, ty, member, deprecated) = (&cx.visibility, &field.ty, &field.member, &field.forwarded.deprecated);
        out.add(quote! {
            /// Turns this into the inner value.
            #deprecated #[must_use] #[inline]
            #vis fn into_inner(self) -> #ty { self.#member }
        });
    }
    out
}

pub fn outward(cx: &Context, field: &Field) -> TokenStream {
    let (ty, member, none, mut out) = (&field.ty, &field.member, Bounds::default(), TokenStream::new());
    if cx.derives.has(Derive::Display) {
        let (f, bounds) = (cx.free("f"), cx.bounds(|bounds| cx.add_bound(ty, quote!(__p::Display), bounds)));
        let show = quote_spanned!(field.ty_span=> <#ty as __p::Display>::fmt(&self.#member, #f));
        let signal_secret = field.is_concealed().then(|| quote!(__p::signal_secret(#f)?;));
        out = cx.implement(
            quote!(__p::Display),
            &bounds,
            quote!(#[inline] fn fmt(&self, #f: &mut __p::Formatter<'_>) -> __p::fmt::Result { #signal_secret #show }),
        );
    }
    let target = match shape(ty) {
        Shape::Reference(inner) | Shape::Box(inner) | Shape::Shared(inner) | Shape::Cow(inner) => quote!(#inner),
        _ => View::of(ty).target(ty),
    };
    let lent = match shape(ty) {
        Shape::Reference(_) => target.clone(),
        _ => field.view.target(ty),
    };
    for (derive, name, method, target) in
        [(Derive::AsRef, quote!(AsRef), quote!(as_ref), target), (Derive::Borrow, quote!(Borrow), quote!(borrow), lent)]
    {
        let body = quote!(#[inline] fn #method(&self) -> &(#target) { &self.#member });
        out.add(cx.derives.has(derive).then(|| cx.implement(quote!(__p::#name<#target>), &none, body)));
    }
    if cx.derives.has(Derive::Deref) {
        out.add(cx.implement(
            quote!(__p::Deref),
            &none,
            quote!(type Target = #ty; #[inline] fn deref(&self) -> &#ty { &self.#member }),
        ));
    }
    if cx.derives.has(Derive::Into) {
        let (this, value) = (&cx.this, cx.free("value"));
        let head = cx.head(None, &quote!(__p::From<#this> for #ty), &none);
        out.add(quote!(#[automatically_derived] #head { #[inline] fn from(#value: #this) -> Self { #value.#member } }));
    }
    out
}

pub fn inward(cx: &Context, field: &Field) -> TokenStream {
    let (ty, value, text, mut out) = (&field.ty, cx.free("value"), cx.free("text"), TokenStream::new());
    let draft = |slot: TokenStream| cx.draft_of(&|_| Some(slot.clone()));
    let [from, try_from, from_str] =
        [Derive::From, Derive::TryFrom, Derive::FromStr].map(|derive| cx.derives.has(derive));
    let parses = cx
        .bounds(|bounds| cx.add_bound(field.subject(), quote!(__p::FromStr<Err: __p::Display + 'static>), bounds))
        .and(&cx.gate_bounds);
    let mut sources = vec![(quote!(#ty), &cx.gate_bounds, draft(holding(field, &value)))];
    if matches!(shape(ty), Shape::String) || (from_str && !from && !matches!(shape(ty), Shape::Reference(_))) {
        sources.push((quote!(&__p::str), &parses, draft(text_slot(cx, field, &quote!(#value)))));
    }
    for (source, bounds, draft) in sources {
        // With `From`, `core` has the impls of `TryFrom` already.
        if from {
            out.add(cx.implement(
                quote!(__p::From<#source>),
                bounds,
                quote!(#[inline] fn from(#value: #source) -> Self { __p::make(#draft) }),
            ));
        } else if try_from {
            let body = quote!(type Error = __p::Error; #[inline] fn try_from(#value: #source) -> __p::Result<Self, __p::Error> { __p::build(#draft) });
            out.add(cx.implement(quote!(__p::TryFrom<#source>), bounds, body));
        }
    }
    if from_str {
        let draft = draft(text_slot(cx, field, &quote!(#text)));
        let body = quote!(type Err = __p::Error; #[inline] fn from_str(#text: &__p::str) -> __p::Result<Self, __p::Error> { __p::build(#draft) });
        out.add(cx.implement(quote!(__p::FromStr), &parses, body));
    }
    out
}

/// The slot for text: by the field's own coercion if that takes text, and else by parsing.
fn text_slot(cx: &Context, field: &Field, text: &TokenStream) -> TokenStream {
    if let Coercion::Custom { argument, .. } = &field.coercion
        && matches!(shape(argument), Shape::Reference(inner) if matches!(shape(inner), Shape::Str))
    {
        return cx.fill_subject(field, text);
    }
    let (name, parsed) = (&cx.name, parsed(field, text));
    let subject = match shape(field.subject()) {
        Shape::String => quote!(__p::Into::into(#text)),
        other if other.is_text() => quote!(__p::Into::into(<__p::String as __p::From<_>>::from(#text))),
        _ => quote!(__p::rules::about(#name, #parsed)?),
    };
    holding(field, if field.optional { quote!(__p::Some(#subject)) } else { subject })
}
