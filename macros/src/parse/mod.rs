//! Tokens to options, as they were written.

pub mod attributes;
pub mod builder;
pub mod container;
pub mod expr;
pub mod field;
pub mod fragments;
pub mod list;
mod peers;
pub mod rules;
pub mod serde;
pub mod source;
pub mod sqlx;
pub mod utoipa;

use crate::gather::Gather;
use crate::tokens::{mentions, relocated, replace};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::DeriveInput;

/// Reads the item. `Self` becomes the user's type, since its tokens are copied into other impls.
pub fn item(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let item = syn::parse2(tokens.clone())?;
    if mentions(&tokens, "Self") { syn::parse2(without_self(tokens, &item)) } else { Ok(item) }
}

pub fn without_self(tokens: TokenStream, item: &DeriveInput) -> TokenStream {
    let (name, arguments) = (&item.ident, item.generics.split_for_impl().1);
    let arguments = arguments.as_turbofish();
    replace(tokens, &mut |word| (word == "Self").then(|| relocated(quote!(#name #arguments), word.span())))
}

/// What earlier rounds of a derive have learnt.
#[derive(Default)]
pub struct Fetched {
    /// Which of `alloc` and `std` the runtime has.
    pub features: TokenStream,
    /// What the flattened types have handed over so far, in order.
    pub descriptions: Vec<TokenStream>,
}

/// Splits `{ features } { receipt } { item } { description } ..`.
pub fn resumed(input: TokenStream) -> (TokenStream, TokenStream, Fetched) {
    let mut groups = input.into_iter().filter_map(|token| match token {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    });
    let [features, receipt, item] = [(); 3].map(|()| groups.next().unwrap_or_default());
    (receipt, item, Fetched { features, descriptions: groups.listed() })
}
