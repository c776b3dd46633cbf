//! Keeps the fragments of a `macro_rules!` whole.
//!
//! A fragment arrives in an invisible group, which the compiler ignores once a macro has passed it
//! on: with `$e` as `1 + 2`, `$e * 2` would become 5.

use crate::tokens::{generated, is_punct, is_word};
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

/// The tokens, with parentheses around each fragment that its neighbours could split.
pub fn parenthesized(tokens: TokenStream) -> TokenStream {
    rewritten(tokens.clone()).unwrap_or(tokens)
}

/// `None` if nothing had to change.
fn rewritten(tokens: TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    let mut is_changed = false;
    for at in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[at] else { continue };
        let inside = rewritten(group.stream());
        let (before, after) = (&tokens[..at], &tokens[at + 1..]);
        let wraps = group.delimiter() == Delimiter::None && !stands_alone(before, after) && can_split(group, after);
        if wraps || inside.is_some() {
            let delimiter = if wraps { Delimiter::Parenthesis } else { group.delimiter() };
            let mut rebuilt = Group::new(delimiter, inside.unwrap_or_else(|| group.stream()));
            rebuilt.set_span(if wraps { generated(group.span()) } else { group.span() });
            (tokens[at], is_changed) = (rebuilt.into(), true);
        }
    }
    is_changed.then(|| tokens.into_iter().collect())
}

fn stands_alone(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let starts = match before {
        // The end of an operator such as `==` or `..=`.
        [.., TokenTree::Punct(first), TokenTree::Punct(last)] if first.spacing() == Spacing::Joint => {
            last.as_char() == ','
        }
        [.., TokenTree::Punct(last)] => matches!(last.as_char(), ',' | ';' | ':' | '='),
        _ => before.is_empty(),
    };
    // The fields of a tuple struct have no colon before them.
    let is_field = is_word(before.last(), "pub") || matches!(before.last(), Some(TokenTree::Group(_)));
    (starts || is_field) && (after.is_empty() || is_punct(after.first(), ',') || is_punct(after.first(), ';'))
}

/// Whether the fragment is an expression or a type of several parts. Others take no parentheses.
fn can_split(fragment: &Group, after: &[TokenTree]) -> bool {
    match &crate::tokens::ungrouped(fragment.stream().into_iter().collect())[..] {
        [] | [_] => false,
        [first, ..] if is_punct(Some(first), '\'') || is_word(Some(first), "pub") => false,
        [minus, TokenTree::Literal(_)] if is_punct(Some(minus), '-') => {
            is_punct(after.first(), '.') && !is_punct(after.get(1), '.')
        }
        _ => syn::parse2::<syn::Path>(fragment.stream()).is_err(),
    }
}
