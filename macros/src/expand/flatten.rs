//! The outer side of `flatten`: fetching the fields of the inner type, and naming their types.

use super::Context;
use super::context::private_path;
use crate::code::{Code, code, each, joined, word};
use crate::model::Bounds;
use crate::model::inherit::{Request, mentions_trait};
use crate::tokens::first_span;
use proc_macro2::TokenStream;
use quote::ToTokens;

/// Calls the macro of the flattened type, which calls `__flatten` with its own fields added.
pub fn fetch(request: &Request, item: &TokenStream, exports: &[TokenStream]) -> Code {
    let (path, ty, private) = (&request.path, &request.ty, private_path(request.krate.as_ref()));
    // If the type has no macro, the compiler speaks only of that. The receipt then goes missing
    // too, since it passes through the macro, and that gives an error in our words.
    let (outer, round) = (request.outer.as_deref().map(word), exports.len());
    let receipt = outer.as_ref().map(|outer| code!(#[doc(hidden)] impl #private::Fetched<#ty, #round> for #outer {}));
    let demand = outer.map(|outer| {
        code!(const _: () = #private::fetched::<#outer, #ty, #round>();).at(first_span(&ty.to_token_stream()))
    });
    let exports = each(exports.iter().map(|export| code!({ #export })));
    code!(#demand #path! { (#private::flatten) { #receipt } { #item } #exports })
}

/// The names of the types that flattened fields mention, and `AsRef` for each flattened type.
pub fn support(cx: &Context) -> Code {
    let mut out = Code::new();
    for (ordinal, (_, base)) in cx.bases().enumerate().filter(|(_, (_, base))| !base.mentions.is_empty()) {
        let (name, names) = (mentions_trait(ordinal), &base.mentions);
        let asker = word(&format!("__Asker{ordinal}"));
        let declared = each(names.iter().map(|name| code!(type #name: ?__p::Sized;)));
        let defined = each(
            names
                .iter()
                .zip(0_usize..)
                .map(|(name, number)| code!(type #name = <__B as __p::Mentions<#number, #asker>>::Type;)),
        );
        let bounds = joined((0..names.len()).map(|number| code!(__p::Mentions<#number, #asker>)), "+");
        out.push(code! {
            #[doc(hidden)]
            pub struct #asker;
            #[doc(hidden)]
            pub trait #name { #declared }
            #[doc(hidden)]
            impl<__B: #bounds> #name for __B { #defined }
        });
    }
    let mut seen = Vec::new();
    for field in cx.flat().filter(|field| field.base().is_some()) {
        let (ty, reference) = (&field.ty, cx.borrow(&code!(self), field));
        // Two generic types could turn out to be the same one, and then their impls would overlap.
        let name = crate::model::shape::named(ty).map(|named| named.name);
        if cx.is_generic(ty) && (field.inherited.is_some() || seen.contains(&name)) {
            continue;
        }
        seen.push(name);
        out.push(cx.implement(
            code!(__p::AsRef<#ty>),
            &Bounds::default(),
            code!(#[inline] fn as_ref(&self) -> &#ty { #reference }),
        ));
    }
    out
}
