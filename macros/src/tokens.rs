//! Small operations on tokens that every stage uses.

use crate::gather::Gather;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// Appends tokens as one piece. `extend` would take them apart, and pass each to the compiler twice more.
pub trait Append {
    fn add(&mut self, tokens: impl Into<Option<TokenStream>>);
}

impl Append for TokenStream {
    fn add(&mut self, tokens: impl Into<Option<TokenStream>>) {
        if let Some(tokens) = tokens.into() {
            self.extend([tokens]);
        }
    }
}

/// The place of a token of the user's, marked as generated: errors and go-to-definition lead to the
/// token, while lints know that the user did not write the code.
pub fn generated(span: Span) -> Span {
    span.resolved_at(Span::call_site())
}

/// The name without `r#`.
pub fn unraw(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map(str::to_owned).unwrap_or(name)
}

/// The `x` of `maybe_x`, if that can be the name of a field.
pub fn without_maybe(name: &Ident) -> Option<Ident> {
    let text = unraw(name);
    let short = text.strip_prefix("maybe_")?;
    let is_reserved = matches!(short, "_" | "self" | "Self" | "super" | "crate");
    let is_name = !is_reserved
        && short.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_' || first.is_lowercase());
    is_name.then(|| ident(short, name.span()))
}

/// A generated identifier, raw if it has to be.
pub fn ident(name: &str, span: Span) -> Ident {
    let mut ident = word(name);
    ident.set_span(generated(span));
    ident
}

/// The keywords of any edition that can be written raw. Bytes match faster than text in an unoptimised macro.
#[rustfmt::skip]
fn is_keyword(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"abstract" | b"as" | b"async" | b"await" | b"become" | b"box" | b"break" | b"const" | b"continue" | b"do" | b"dyn"
            | b"else" | b"enum" | b"extern" | b"false" | b"final" | b"fn" | b"for" | b"gen" | b"if" | b"impl" | b"in" | b"let"
            | b"loop" | b"macro" | b"match" | b"mod" | b"move" | b"mut" | b"override" | b"priv" | b"pub" | b"ref" | b"return"
            | b"static" | b"struct" | b"trait" | b"true" | b"try" | b"type" | b"typeof" | b"unsafe" | b"unsized" | b"use"
            | b"virtual" | b"where" | b"while" | b"yield"
    )
}

/// A generated identifier that needs no place of its own.
pub fn word(name: &str) -> Ident {
    if is_keyword(name) { Ident::new_raw(name, Span::call_site()) } else { Ident::new(name, Span::call_site()) }
}

pub fn is_punct(token: Option<&TokenTree>, punct: char) -> bool {
    matches!(token, Some(TokenTree::Punct(found)) if found.as_char() == punct)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(found)) if found == word)
}

/// The tokens, out of the invisible group that a `macro_rules!` fragment arrives in.
pub fn ungrouped(tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            ungrouped(group.stream().into_iter().collect())
        }
        _ => tokens,
    }
}

/// The tokens with each identifier that `replacement` answers for replaced, at any depth.
pub fn replace(tokens: TokenStream, replacement: &mut impl FnMut(&Ident) -> Option<TokenStream>) -> TokenStream {
    let mut out = TokenStream::new();
    for token in tokens {
        match token {
            TokenTree::Ident(word) => out.extend(replacement(&word).unwrap_or_else(|| word.into_token_stream())),
            TokenTree::Group(group) => {
                let mut rebuilt = Group::new(group.delimiter(), replace(group.stream(), replacement));
                rebuilt.set_span(group.span());
                rebuilt.to_tokens(&mut out);
            }
            other => out.extend([other]),
        }
    }
    out
}

/// Whether any identifier, at any depth, passes the test.
pub fn any_ident(tokens: TokenStream, test: &mut impl FnMut(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => test(&word),
        TokenTree::Group(group) => any_ident(group.stream(), test),
        _ => false,
    })
}

/// Whether the tokens hold this identifier, at any depth.
pub fn mentions(tokens: &impl ToTokens, name: &(impl std::fmt::Display + ?Sized)) -> bool {
    let name = name.to_string();
    any_ident(tokens.to_token_stream(), &mut |word| *word == name)
}

/// The same tokens at another place, keeping how each resolves.
pub fn relocated(tokens: TokenStream, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), relocated(group.stream(), place)).into();
        }
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(relocate).joined()
}

/// The tokens as if the user had written them at `place`.
pub fn as_written(tokens: TokenStream, place: Span) -> TokenStream {
    let claim = |mut token: TokenTree| {
        token.set_span(place);
        token
    };
    tokens.into_iter().map(claim).joined()
}

/// The place of the first token.
pub fn first_span(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
