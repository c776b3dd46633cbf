//! The standard attributes that carry over to generated items.

use crate::gather::Gather;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Expr, ExprLit, Lit, Meta};

#[derive(Default, Clone)]
pub struct Forwarded {
    /// The doc comment, unindented.
    pub doc: String,
    /// Docs that only the compiler can read, such as `include_str!(..)`.
    pub computed_docs: Vec<TokenStream>,
    pub hidden: bool,
    pub deprecated: Option<TokenStream>,
    /// Lints that the user allows or expects here.
    pub allowed: TokenStream,
}

pub fn parse(attributes: &[Attribute]) -> Forwarded {
    let mut forwarded = Forwarded::default();
    let mut lines = Vec::new();
    for attribute in attributes {
        let Some(name) = attribute.path().get_ident() else { continue };
        match (name.to_string().as_str(), &attribute.meta) {
            ("doc", Meta::NameValue(doc)) => match literal(&doc.value) {
                Some(text) => lines.extend(comment_lines(&text)),
                None => forwarded.computed_docs.push(doc.value.to_token_stream()),
            },
            ("doc", Meta::List(list)) => forwarded.hidden |= crate::tokens::mentions(&list.tokens, "hidden"),
            ("deprecated", _) => forwarded.deprecated = Some(attribute.to_token_stream()),
            ("allow" | "expect", Meta::List(lints)) => {
                let lints = &lints.tokens;
                forwarded.allowed.extend(quote!(#[allow(#lints)]));
            }
            _ => {}
        }
    }
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let common = lines.iter().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let lines = lines.iter().map(|line| line.get(common..).unwrap_or("")).listed();
    forwarded.doc = lines.join("\n").trim_matches('\n').trim_end().to_owned();
    forwarded
}

/// The lines of one comment, without the column of stars that a block comment may have.
fn comment_lines(text: &str) -> Vec<String> {
    let mut lines = text.split('\n').map(|line| line.trim_end_matches('\r')).listed();
    if lines[1..]
        .iter()
        .all(|line| line.trim().is_empty() || line.starts_with([' ', '\t']) && line.trim_start().starts_with('*'))
    {
        lines[1..].iter_mut().for_each(|line| *line = line.trim_start().get(1..).unwrap_or(""));
    }
    lines.into_iter().map(str::to_owned).listed()
}

fn literal(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        Expr::Group(group) => literal(&group.expr),
        _ => None,
    }
}

/// The first word of a `repr` that passes the test.
fn repr(attributes: &[Attribute], test: impl Fn(&str) -> bool) -> Option<Ident> {
    lists(attributes, "repr").flat_map(TokenStream::clone).find_map(|token| match token {
        TokenTree::Ident(word) if test(&word.to_string()) => Some(word),
        _ => None,
    })
}

pub fn packed(attributes: &[Attribute]) -> Option<Ident> {
    repr(attributes, |word| word == "packed")
}

pub fn integer_repr(attributes: &[Attribute]) -> Ident {
    repr(attributes, |word| word.starts_with(['u', 'i'])).unwrap_or_else(|| Ident::new("isize", Span::call_site()))
}

/// The contents of the attributes called `name`.
pub fn lists<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = &'a TokenStream> {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.filter(move |list| list.path.is_ident(name)).map(|list| &list.tokens)
}

/// Whether a `#[serde(..)]` has one of these words.
pub fn serde_says(attributes: &[Attribute], words: &[&str]) -> bool {
    lists(attributes, "serde").any(|list| words.iter().any(|word| crate::tokens::mentions(list, word)))
}
