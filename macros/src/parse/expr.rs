//! Expressions, kept as tokens.
//!
//! Only their ends and the heads of closures matter here. Leaving the rest to the compiler spares
//! every user the build of syn's full grammar.

use crate::tokens::{generated, is_punct, is_word, ungrouped};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

#[derive(Clone)]
pub struct Expr {
    /// Never empty.
    pub tokens: Vec<TokenTree>,
    /// As the user wrote it, for docs.
    pub text: String,
}

#[derive(Clone)]
pub struct Closure {
    pub params: Vec<Param>,
    pub output: Option<TokenStream>,
    pub body: Expr,
}

#[derive(Clone)]
pub struct Param {
    pub pattern: TokenStream,
    pub ty: Option<TokenStream>,
}

impl Closure {
    /// Stands in for a closure that is in error or out of sight. It fits any type, and never runs.
    pub fn placeholder() -> Self {
        let body = Expr { tokens: quote!(__p::given(__p::Vacant)).into_iter().collect(), text: String::new() };
        Self { params: Vec::new(), output: None, body }
    }
}

impl Param {
    pub fn ident(&self) -> Option<Ident> {
        syn::parse2(self.pattern.clone()).ok()
    }
}

impl Expr {
    pub fn new(tokens: Vec<TokenTree>) -> Option<Self> {
        let tokens = ungrouped(tokens);
        let text = spelled(&tokens);
        (!tokens.is_empty()).then_some(Self { tokens, text })
    }

    pub fn span(&self) -> Span {
        self.tokens[0].span()
    }

    pub fn raw(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.tokens.len() == 1 && is_word(self.tokens.first(), word)
    }

    /// The `x` of `Some(x)`.
    pub fn inside_some(&self) -> Option<Self> {
        match &self.tokens[..] {
            [TokenTree::Ident(some), TokenTree::Group(group)] if some == "Some" => {
                Self::new(group.stream().into_iter().collect())
            }
            _ => None,
        }
    }

    pub fn closure(&self) -> Option<Closure> {
        let tokens = &self.tokens[usize::from(is_word(self.tokens.first(), "move"))..];
        if !is_punct(tokens.first(), '|') {
            return None;
        }
        let end = 1 + tokens[1..].iter().position(|token| is_punct(Some(token), '|'))?;
        let params = split_types(&tokens[1..end]).into_iter().map(param).collect();
        let (output, body) = match &tokens[end + 1..] {
            [dash, _, output @ .., body] if is_punct(Some(dash), '-') && is_punct(tokens.get(end + 2), '>') => {
                (Some(output.iter().cloned().collect()), std::slice::from_ref(body))
            }
            body => (None, body),
        };
        Some(Closure { params, output, body: Self::new(body.to_vec())? })
    }
}

impl ToTokens for Expr {
    fn to_tokens(&self, out: &mut TokenStream) {
        match &self.tokens[..] {
            [token @ (TokenTree::Literal(_) | TokenTree::Ident(_))] => token.to_tokens(out),
            range if is_literal_range(range) => out.extend(range.iter().cloned()),
            // The user had to write these brackets, so no lint may call them needless.
            [TokenTree::Group(group)] => {
                let mut group = group.clone();
                group.set_span(generated(group.span()));
                out.extend(quote!(__p::expression!(#group)));
            }
            tokens => out.extend(quote!(__p::expression!(#(#tokens)*))),
        }
    }
}

/// Such a range cannot hold a syntax error, so it needs no guard.
fn is_literal_range(tokens: &[TokenTree]) -> bool {
    let symbol = |token: &TokenTree| match token {
        TokenTree::Literal(_) => '0',
        TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint || punct.as_char() == '=' => punct.as_char(),
        _ => '?',
    };
    matches!(tokens.iter().map(symbol).collect::<String>().as_str(), "0..=0" | "..=0")
}

/// The tokens on one line, with spaces where the source has them.
fn spelled(tokens: &[TokenTree]) -> String {
    let touch = |a: &TokenTree, b: &TokenTree| match (a, b) {
        (TokenTree::Punct(punct), _) if punct.spacing() == Spacing::Joint => true,
        (TokenTree::Ident(_), TokenTree::Ident(_) | TokenTree::Literal(_)) => false,
        _ if !proc_macro::is_available() => false,
        _ => {
            let (end, start) = (a.span().unwrap().end(), b.span().unwrap().start());
            (end.line(), end.column()) == (start.line(), start.column())
        }
    };
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        if at > 0 && !touch(&tokens[at - 1], token) {
            text.push(' ');
        }
        text += &token.to_string();
    }
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

fn param(tokens: &[TokenTree]) -> Param {
    let is_colon = |at: usize| {
        is_punct(tokens.get(at), ':')
            && !is_punct(tokens.get(at + 1), ':')
            && !(at > 0 && is_punct(tokens.get(at - 1), ':'))
    };
    let colon = (0..tokens.len()).find(|at| is_colon(*at));
    Param {
        pattern: tokens[..colon.unwrap_or(tokens.len())].iter().cloned().collect(),
        ty: colon.map(|colon| tokens[colon + 1..].iter().cloned().collect()),
    }
}

/// Splits at the commas outside angle brackets.
fn split_types(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut depth, mut after_dash) = (0_usize, false);
    let parts = tokens.split(|token| {
        let punct = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        match punct {
            '<' => depth += 1,
            '>' if !after_dash => depth = depth.saturating_sub(1),
            _ => {}
        }
        after_dash = punct == '-';
        punct == ',' && depth == 0
    });
    parts.filter(|part| !part.is_empty()).collect()
}

/// How many tokens the leading expression takes. It ends at a comma of its own level, or before a
/// word that `is_option` knows and that cannot continue it.
pub fn length(tokens: &[TokenTree], is_option: impl Fn(&Ident) -> bool) -> usize {
    let (mut at, mut angles) = (0, 0_usize);
    let (mut wants_operand, mut in_type) = (true, false);
    while let Some(token) = tokens.get(at) {
        match token {
            TokenTree::Punct(punct) => {
                let next = tokens.get(at + 1).filter(|_| punct.spacing() == Spacing::Joint);
                let was_wanting = std::mem::replace(&mut wants_operand, true);
                match punct.as_char() {
                    ',' if angles == 0 => break,
                    '-' if is_punct(next, '>') => (at, in_type) = (at + 1, true),
                    '<' if angles > 0 || in_type || was_wanting => angles += 1,
                    '>' if angles > 0 => (angles, wants_operand) = (angles - 1, false),
                    '|' if was_wanting => {
                        at += 1 + tokens[at + 1..].iter().take_while(|token| !is_punct(Some(token), '|')).count();
                    }
                    double @ ('<' | '|') if is_punct(next, double) => (at, in_type) = (at + 1, false),
                    '?' => wants_operand = false,
                    ':' | '&' | '\'' => {}
                    _ => in_type &= angles > 0,
                }
            }
            TokenTree::Ident(word) if word == "as" => (wants_operand, in_type) = (true, angles == 0),
            TokenTree::Ident(word) if !wants_operand && !in_type && angles == 0 && is_option(word) => break,
            TokenTree::Ident(word) => {
                wants_operand = ["move", "if", "else", "match", "return", "mut", "in", "let"].iter().any(|k| word == k);
            }
            TokenTree::Group(group) => {
                in_type &= group.delimiter() != Delimiter::Brace;
                wants_operand = false;
            }
            TokenTree::Literal(_) => wants_operand = false,
        }
        at += 1;
    }
    at.min(tokens.len())
}
