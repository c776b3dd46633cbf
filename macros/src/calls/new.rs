//! `new!(User { name: "Ann", age })`.

use crate::errors::Errors;
use crate::parse::expr::{Expr, split};
use crate::tokens::{first_span, generated, is_punct, unraw};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

pub fn expand(input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let mut ty: Vec<_> = crate::parse::fragments::parenthesized(input).into_iter().collect();
    let fields = match ty.pop() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace && !ty.is_empty() => group.stream(),
        last => {
            errors.at(
                last.map_or_else(Span::call_site, |token| token.span()),
                "expected `new!(Type { field: value, … })`",
            );
            return errors.into_tokens();
        }
    };
    let ty: TokenStream = ty.into_iter().collect();
    let span = generated(first_span(&ty));
    // In a path, unlike a type, generic arguments may be left to inference.
    let mut chain = match syn::parse2::<syn::ExprPath>(ty.clone()) {
        Ok(_) => quote_spanned!(span=> #ty::builder()),
        Err(_) => quote_spanned!(span=> <#ty>::builder()),
    };
    let mut seen: Vec<Ident> = Vec::new();
    let fields: Vec<_> = fields.into_iter().collect();
    for entry in split(&fields) {
        let (name, value) = match entry {
            [TokenTree::Ident(name)] => (name, Expr::new(entry.to_vec())),
            [TokenTree::Ident(name), colon, value @ ..] if is_punct(Some(colon), ':') => {
                (name, Expr::new(value.to_vec()))
            }
            _ => {
                let hint = if is_punct(entry.first(), '.') { "; to start from another value, use `with!`" } else { "" };
                errors.at(
                    entry.first().map_or(span, TokenTree::span),
                    format!("expected `field: value` or `field`{hint}"),
                );
                continue;
            }
        };
        match value.map(|value| value.raw()) {
            _ if seen.iter().any(|earlier| unraw(earlier) == unraw(name)) => {
                errors.at(name.span(), format!("`{name}` is given twice; remove one"))
            }
            Some(value) => chain.extend(quote_spanned!(name.span()=> .#name(#value))),
            None => errors.at(name.span(), format!("expected a value after `{name}:`")),
        }
        seen.push(name.clone());
    }
    chain.extend(quote_spanned!(span=> .build()));
    if errors.is_empty() {
        return chain;
    }
    let errors = errors.into_tokens();
    quote!({ #errors })
}
