//! The macros of [selfsame](https://docs.rs/selfsame). Depend on that crate, which documents them.

#![cfg_attr(
    not(all(feature = "schemars", feature = "proptest")),
    allow(dead_code, reason = "the model is whole even where a feature leaves out its readers")
)]

mod calls;
mod code;
mod derive;
mod errors;
mod expand;
mod model;
mod nearest;
mod parse;
#[cfg(test)]
mod tests;
mod tokens;

use proc_macro::TokenStream;

#[proc_macro_derive(Value, attributes(value, serde))]
#[allow(missing_docs, reason = "documented where it is re-exported, so that its examples can run")]
pub fn derive_value(item: TokenStream) -> TokenStream {
    derive::derive(item.into(), &[]).into()
}

#[proc_macro]
#[allow(missing_docs, reason = "documented where it is re-exported, so that its examples can run")]
pub fn new(input: TokenStream) -> TokenStream {
    calls::new::expand(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __with(input: TokenStream) -> TokenStream {
    calls::with::expand(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __flatten(input: TokenStream) -> TokenStream {
    derive::resume(input.into()).into()
}
