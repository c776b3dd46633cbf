//! The outer side of `flatten`: fetching the fields of the inner type, and naming their types.

use super::Context;
use super::context::private_path;
use crate::model::Bounds;
use crate::model::inherit::{Request, mentions_trait};
use crate::tokens::{first_span, generated};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// Calls the macro of the flattened type, which calls `__flatten` with its own fields added.
pub fn fetch(request: &Request, item: &TokenStream, exports: &[TokenStream]) -> TokenStream {
    let (path, ty, private) = (&request.path, &request.ty, private_path(request.krate.as_ref()));
    // The compiler's own error for a type that is not extendable speaks only of a missing macro.
    let explanation = (!request.is_generic).then(|| {
        let span = generated(first_span(&ty.to_token_stream()));
        quote_spanned!(span=> const _: () = #private::extendable::<#ty>();)
    });
    quote!(#explanation #path! { (#private::flatten) { #item } #({ #exports })* })
}

/// The names of the types that flattened fields mention, and `AsRef` for each flattened type.
pub fn support(cx: &Context) -> TokenStream {
    let mut out = TokenStream::new();
    for (ordinal, (_, base)) in cx.bases().enumerate().filter(|(_, (_, base))| !base.mentions.is_empty()) {
        let (name, names) = (mentions_trait(ordinal), &base.mentions);
        let numbers: Vec<_> = (0..names.len()).collect();
        out.extend(quote! {
            #[doc(hidden)]
            pub trait #name { #(type #names: ?__p::Sized;)* }
            #[doc(hidden)]
            impl<__B: #(__p::Mentions<#numbers>)+*> #name for __B { #(type #names = <__B as __p::Mentions<#numbers>>::Type;)* }
        });
    }
    let mut seen = Vec::new();
    for field in cx.flat().filter(|field| field.base().is_some()) {
        let (ty, reference) = (&field.ty, cx.borrow(&quote!(self), field));
        // Two generic types could turn out to be the same one, and then their impls would overlap.
        let name = crate::model::shape::named(ty).map(|named| named.name);
        if cx.is_generic(ty) && (field.inherited.is_some() || seen.contains(&name)) {
            continue;
        }
        seen.push(name);
        out.extend(cx.implement(
            quote!(__p::AsRef<#ty>),
            &Bounds::default(),
            quote!(#[inline] fn as_ref(&self) -> &#ty { #reference }),
        ));
    }
    out
}
