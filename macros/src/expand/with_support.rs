//! What `with!` must ask of a type to set a field by `maybe_x`, or to a bare `None`.
//!
//! The macro cannot see the type. So it calls methods for which it has a fallback of its own, and a type has those
//! methods only where the fallback would be wrong.

use super::argument::item_type;
use super::context::Context;
use crate::model::Field;
use crate::model::field::Coercion;
use crate::model::shape::{Shape, shape};
use crate::tokens::{Append, unraw, without_maybe, word};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn argument_method(name: &Ident) -> Ident {
    format_ident!("__argument_of_{}", unraw(name))
}

pub fn entries_method(name: &Ident) -> Ident {
    format_ident!("__entries_for_{}", unraw(name))
}

/// For a setter with a generic argument: the builder's method that names one type which it takes.
pub fn argument_hint(field: &Field, name: &Ident) -> Option<TokenStream> {
    let subject = field.subject();
    let item = item_type(field);
    let example = match field.coercion {
        Coercion::None | Coercion::Custom { .. } => return None,
        Coercion::Into | Coercion::TryInto => quote!(#subject),
        Coercion::Parse => quote!(&'static __p::str),
        Coercion::Iter => quote!([#item; 0]),
    };
    let is_known = !matches!(shape(subject), Shape::Other | Shape::Box(_) | Shape::Shared(_) | Shape::Option(_));
    let may_take_none =
        matches!(field.coercion, Coercion::Into | Coercion::TryInto) && !is_known && !shape(subject).is_text();
    let hint = match (field.is_required(), may_take_none) {
        (true, false) => return None,
        (true, true) => quote!(__p::bare_none::Unknown),
        (false, false) => quote!(__p::bare_none::Takes<#example>),
        (false, true) => quote!(__p::bare_none::TakesAmongOthers<#example>),
    };
    let method = argument_method(name);
    Some(quote!(#[doc(hidden)] #[inline] pub fn #method(&self) -> __p::Probe<#hint> { __p::probe() }))
}

/// For each setter whose own name starts with `maybe_`: where its entry is, under the name without that.
pub fn entries(cx: &Context) -> TokenStream {
    let mut out = TokenStream::new();
    for field in cx.flat().filter(|_| cx.api.with) {
        for name in field.names.iter().chain(&field.item) {
            let Some(short) = without_maybe(name) else { continue };
            let mode = word(if field.copy_can_fail { "Fallible" } else { "Infallible" });
            let is_entry = field.has.with && field.names.contains(name);
            let member = is_entry.then(|| quote!(#short: __p::edit::#mode));
            let declared = member.iter();
            let method = entries_method(name);
            let head = cx.head(None, &cx.draft, &Default::default());
            out.add(quote! {
                const _: () = {
                    #[doc(hidden)]
                    pub struct __Entries { #(pub #declared)* }
                    #head { #[inline] pub fn #method(&self) -> __Entries { __Entries { #member } } }
                };
            });
        }
    }
    out
}
