//! Runs the stages of the derive.

use crate::errors::Errors;
use crate::model::{self, Outcome};
use crate::{expand, parse};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

/// `exports` holds the descriptions of the flattened types that have been fetched so far.
pub fn derive(item: TokenStream, exports: &[TokenStream]) -> TokenStream {
    let item = parse::fragments::parenthesized(item);
    let mut errors = Errors::within(&item);
    let outcome = errors.keep(parse::input(item.clone())).map(|input| model::build(input, exports, &mut errors));
    let code = match outcome {
        Some(Outcome::Ready(value)) => expand::expand(&value).into_token_stream(),
        // The next round reads the item again, and reports its mistakes then.
        Some(Outcome::Needs(request)) => return expand::flatten::fetch(&request, &item, exports).into_token_stream(),
        Some(Outcome::Refused) | None => TokenStream::new(),
    };
    let mut out = errors.into_tokens();
    out.extend(code);
    out
}

/// Goes on from `{ receipt } { item } { export } ..`.
pub fn resume(input: TokenStream) -> TokenStream {
    let mut groups = input.into_iter().filter_map(|token| match token {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    });
    let (mut out, item) = (groups.next().unwrap_or_default(), groups.next().unwrap_or_default());
    out.extend(derive(item, &groups.collect::<Vec<_>>()));
    out
}
