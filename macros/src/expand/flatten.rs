//! The outer side of `flatten`: fetching the fields of the inner type, and naming their types.

use super::context::{Context, private_path};
use crate::model::{Bounds, Request, references_trait, shape::named};
use crate::tokens::{Append, first_span, relocated, word};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// Calls the macro of the flattened type, which calls `__flatten` with its own fields added.
pub fn fetch(request: &Request, item: &TokenStream, descriptions: &[TokenStream]) -> TokenStream {
    let (path, ty, private, round) =
        (&request.path, &request.ty, private_path(request.krate.as_ref()), descriptions.len());
    // If the type has no macro, the compiler speaks only of that. The receipt then goes missing
    // too, since it passes through the macro, and that gives an error in our words.
    let outer = request.outer.as_deref().map(word);
    let receipt = outer.as_ref().map(|outer| quote!(#[doc(hidden)] impl #private::Fetched<#ty, #round> for #outer {}));
    let requirement = outer.map(|outer| {
        relocated(quote!(const _: () = #private::fetched::<#outer, #ty, #round>();), first_span(&ty.to_token_stream()))
    });
    let derives = &request.derives;
    quote!(#requirement #path! { (#private::flatten) { #receipt } { #derives #item } #({ #descriptions })* })
}

/// The names of the types that flattened fields mention, and `AsRef` for each flattened type.
pub fn support(cx: &Context) -> TokenStream {
    let mut out = TokenStream::new();
    for (ordinal, (_, base)) in cx.bases().enumerate().filter(|(_, (_, base))| !base.referenced_types.is_empty()) {
        let (name, asker) = (references_trait(cx, ordinal), format_ident!("__Asker{ordinal}"));
        let (numbers, names): (Vec<_>, Vec<_>) = base.referenced_types.iter().cloned().unzip();
        out.add(quote! {
            #[doc(hidden)]
            pub struct #asker;
            #[doc(hidden)]
            pub trait #name { #(type #names: ?__p::Sized;)* }
            #[doc(hidden)]
            impl<__B: #(__p::ReferencedType<#numbers, #asker>)+*> #name for __B { #(type #names = <__B as __p::ReferencedType<#numbers, #asker>>::Type;)* }
        });
    }
    let mut seen = Vec::new();
    for field in cx.flat().filter(|field| cx.api.upcasts && field.base().is_some()) {
        let (ty, reference) = (&field.ty, cx.borrow(&word("self"), field));
        // Two generic types could turn out to be the same one, and then their impls would overlap.
        let name = named(ty).map(|named| named.name);
        if !cx.is_generic(ty) || (field.inherited.is_none() && !seen.contains(&name)) {
            seen.push(name);
            out.add(cx.implement(
                quote!(__p::AsRef<#ty>),
                &Bounds::default(),
                quote!(#[inline] fn as_ref(&self) -> &#ty { #reference }),
            ));
        }
    }
    out
}
