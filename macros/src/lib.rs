//! The macros of [selfsame](https://docs.rs/selfsame). Depend on that crate, which documents them.

#![cfg_attr(
    not(all(feature = "schemars", feature = "proptest", feature = "sqlx", feature = "utoipa")),
    allow(dead_code, reason = "the plan is whole even where a feature leaves out its readers")
)]

// Each of these imports only from those above it.
mod gather;

mod tokens;

mod errors;

mod parse;

mod model;

mod expand;

mod calls;

#[cfg(test)]
mod tests;

use model::Outcome;
use proc_macro::TokenStream;
use tokens::Append;

// A declared attribute hides an attribute macro of the same name, so those of sqlx and utoipa wait for their features.
#[cfg_attr(
    not(any(feature = "sqlx", feature = "utoipa")),
    proc_macro_derive(Value, attributes(value, selfsame, serde, schemars))
)]
#[cfg_attr(
    all(feature = "sqlx", not(feature = "utoipa")),
    proc_macro_derive(Value, attributes(value, selfsame, serde, schemars, sqlx))
)]
#[cfg_attr(
    all(not(feature = "sqlx"), feature = "utoipa"),
    proc_macro_derive(Value, attributes(value, selfsame, serde, schemars, schema, param, into_params))
)]
#[cfg_attr(
    all(feature = "sqlx", feature = "utoipa"),
    proc_macro_derive(Value, attributes(value, selfsame, serde, schemars, sqlx, schema, param, into_params))
)]
#[allow(missing_docs, reason = "documented where it is re-exported, so that its examples can run")]
pub fn derive_value(item: TokenStream) -> TokenStream {
    derive(item.into(), &parse::Fetched::default()).into()
}

/// Lets a twin have `#[serde(..)]`, which utoipa's derives read but do not declare.
#[cfg(feature = "utoipa")]
#[doc(hidden)]
#[proc_macro_derive(__SerdeAttributes, attributes(serde))]
pub fn __serde_attributes(_: TokenStream) -> TokenStream {
    TokenStream::new()
}

/// Goes on with a derive once a flattened type has handed over its fields.
#[doc(hidden)]
#[proc_macro]
pub fn __resume(input: TokenStream) -> TokenStream {
    let (mut out, item, fetched) = parse::resumed(input.into());
    out.add(derive(item, &fetched));
    out.into()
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
pub fn __manual(name: TokenStream) -> TokenStream {
    calls::manual::expand(&name.into()).into()
}

fn derive(item: proc_macro2::TokenStream, fetched: &parse::Fetched) -> proc_macro2::TokenStream {
    let item = parse::fragments::parenthesized(item);
    let read = |forbids_guesses| {
        let mut errors = errors::Errors::within(&item);
        errors.forbids_guesses = forbids_guesses;
        let outcome = errors.keep(parse::item(item.clone())).map(|parsed| model::plan(&parsed, fetched, &mut errors));
        (outcome, errors)
    };
    let (mut outcome, mut errors) = read(false);
    // A guess at a misspelt name is there to spare errors. One that adds some was wrong.
    if errors.has_guessed && matches!(outcome, Some(Outcome::Ready(_))) {
        let unguessed = read(true);
        if unguessed.1.count() < errors.count() {
            (outcome, errors) = unguessed;
        }
    }
    let code = match outcome {
        Some(Outcome::Ready(plan)) => expand::expand(&plan),
        // The next round reads the item again, and reports its mistakes then.
        Some(Outcome::Needs(request)) => return expand::fetch(&request, &item, &fetched.descriptions),
        Some(Outcome::Refused) | None => proc_macro2::TokenStream::new(),
    };
    let mut out = errors.into_tokens();
    out.add(code);
    out
}
