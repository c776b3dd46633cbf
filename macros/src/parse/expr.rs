//! Expressions, kept as tokens.
//!
//! Only their ends, ranges and the heads of closures matter here. Leaving the rest to the compiler spares
//! every user the build of syn's full grammar.

use crate::gather::Gather;
use crate::tokens::{generated, is_punct, is_word, ungrouped};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::ops::Bound;
use syn::Lit;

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

/// Something to call with one argument.
#[derive(Clone)]
pub struct Function {
    pub expr: Expr,
    pub closure: Option<Closure>,
    pub is_path: bool,
    pub cause: Cause,
}

/// What shows whether its error borrows. The model works that out.
#[derive(Clone)]
pub enum Cause {
    Unsure,
    Owned,
    /// The signature of the function at this path, which is called as `__function`.
    Named(TokenStream),
    /// This result, with `()` for its value.
    Declared(TokenStream),
}

/// The argument of `range` or `length`.
#[derive(Clone)]
pub struct Range {
    pub expr: Expr,
    /// The limits, if it is in range syntax.
    pub limits: Option<(Bound<Expr>, Bound<Expr>)>,
    /// Set by the model, which then makes `expr` the limits of the innermost value.
    pub nested: Option<Box<NestedRange>>,
}

/// A range inside nested `Option`s, whose type decides which of the values it is about.
#[derive(Clone)]
pub struct NestedRange {
    pub written: Expr,
    /// An expression that makes that choice.
    pub depth: TokenStream,
    /// A closure from what is inside the first `Option` to the innermost value.
    pub reach: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Number {
    Integer(i128),
    Float(f64),
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Integer(a), Self::Float(b)) => (a as f64).partial_cmp(&b),
            (Self::Float(a), Self::Integer(b)) => a.partial_cmp(&(b as f64)),
        }
    }
}

impl Closure {
    /// Stands in for a closure that is in error or out of sight. It fits any type, and never runs.
    pub fn placeholder() -> Self {
        let body = Expr { tokens: quote!(__p::given(__p::Vacant)).into_iter().collect(), text: String::new() };
        Self { params: Vec::new(), output: None, body }
    }

    pub fn is_placeholder(&self) -> bool {
        self.body.text.is_empty()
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

    pub fn string(&self) -> Option<syn::LitStr> {
        syn::parse2(self.raw()).ok()
    }

    /// The value of a literal number.
    pub fn number(&self) -> Option<Number> {
        let (sign, literal) = match &self.tokens[..] {
            [TokenTree::Literal(literal)] => (1, literal),
            [minus, TokenTree::Literal(literal)] if is_punct(Some(minus), '-') => (-1, literal),
            _ => return None,
        };
        match Lit::new(literal.clone()) {
            Lit::Int(int) if !int.suffix().starts_with('f') => {
                Some(Number::Integer(int.base10_parse::<i128>().ok()?.checked_mul(sign.into())?))
            }
            Lit::Int(int) => Some(Number::Float(f64::from(sign) * int.base10_parse::<f64>().ok()?)),
            Lit::Float(float) => Some(Number::Float(f64::from(sign) * float.base10_parse::<f64>().ok()?)),
            _ => None,
        }
    }

    /// Whether it is arithmetic on literals that leave their type to be inferred.
    pub fn is_untyped_number(&self) -> bool {
        self.tokens.iter().all(|token| match token {
            TokenTree::Literal(literal) => {
                matches!(Lit::new(literal.clone()), number @ (Lit::Int(_) | Lit::Float(_)) if number.suffix().is_empty())
            }
            TokenTree::Group(group) => {
                group.delimiter() != Delimiter::Bracket
                    && Self::new(group.stream().into_iter().collect()).is_some_and(|inner| inner.is_untyped_number())
            }
            TokenTree::Punct(punct) => punct.as_char() != '.',
            TokenTree::Ident(_) => false,
        })
    }

    /// Whether it has a `&` or a call, and so may borrow from a temporary.
    pub fn may_borrow(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, TokenTree::Group(_)) || is_punct(Some(token), '&'))
    }

    pub fn function(self) -> Function {
        let closure = self.closure().filter(|closure| closure.params.len() == 1);
        let is_path = closure.is_none() && syn::parse2::<syn::ExprPath>(self.raw()).is_ok();
        Function { expr: self, closure, is_path, cause: Cause::Unsure }
    }

    pub fn range(self) -> Range {
        let tokens = match &self.tokens[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                group.stream().into_iter().collect()
            }
            tokens => tokens.to_vec(),
        };
        let limit = |tokens: &[TokenTree], bound: fn(Self) -> Bound<Self>| {
            Self::new(tokens.to_vec()).map_or(Bound::Unbounded, bound)
        };
        let dots = tokens.windows(2).position(|pair| is_punct(pair.first(), '.') && is_punct(pair.get(1), '.'));
        let limits = dots.map(|dots| match &tokens[dots + 2..] {
            [equals, end @ ..] if is_punct(Some(equals), '=') => {
                (limit(&tokens[..dots], Bound::Included), limit(end, Bound::Included))
            }
            end => (limit(&tokens[..dots], Bound::Included), limit(end, Bound::Excluded)),
        });
        Range { expr: self, limits, nested: None }
    }

    pub fn closure(&self) -> Option<Closure> {
        let tokens = &self.tokens[usize::from(is_word(self.tokens.first(), "move"))..];
        if !is_punct(tokens.first(), '|') {
            return None;
        }
        let end = 1 + tokens[1..].iter().position(|token| is_punct(Some(token), '|'))?;
        let params = split_types(&tokens[1..end]).into_iter().map(param).listed();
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
    matches!(tokens.iter().map(symbol).joined::<String>().as_str(), "0..=0" | "..=0")
}

/// The tokens on one line, with spaces where the source has them.
fn spelled(tokens: &[TokenTree]) -> String {
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        if at > 0 && !touch(&tokens[at - 1], token) {
            text.push(' ');
        }
        let TokenTree::Group(group) = token else {
            text += &token.to_string();
            continue;
        };
        let inside = spelled(&group.stream().into_iter().collect::<Vec<_>>());
        text += &match group.delimiter() {
            Delimiter::Parenthesis => format!("({inside})"),
            Delimiter::Bracket => format!("[{inside}]"),
            Delimiter::Brace => format!("{{ {inside} }}"),
            Delimiter::None => inside,
        };
    }
    text
}

fn touch(a: &TokenTree, b: &TokenTree) -> bool {
    match (a, b) {
        (TokenTree::Punct(punct), _) if punct.spacing() == Spacing::Joint => true,
        (TokenTree::Ident(_), TokenTree::Ident(_) | TokenTree::Literal(_)) => false,
        _ if !proc_macro::is_available() => is_punct(Some(a), '.') || is_punct(Some(a), '=') || is_punct(Some(b), '.'),
        _ => {
            let (end, start) = (a.span().unwrap().end(), b.span().unwrap().start());
            let starts_a_line = end.line() < start.line() && is_punct(Some(b), '.');
            starts_a_line || (end.line(), end.column()) == (start.line(), start.column())
        }
    }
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
    parts.filter(|part| !part.is_empty()).listed()
}

/// Whether syn takes the tokens for one expression. Without its full grammar it still scans the discriminant
/// of a variant, and the bars keep its short grammar from stopping half way.
pub fn is_complete(tokens: &[TokenTree]) -> bool {
    syn::parse2::<syn::Variant>(quote!(V = || #(#tokens)*)).is_ok()
}

/// How many tokens come before the first comma that ends what `is_whole` accepts. A comma may also stand
/// between angle brackets, or the bars of a closure.
pub fn length(tokens: &[TokenTree], is_whole: fn(&[TokenTree]) -> bool) -> usize {
    let mut ends = (0..tokens.len()).filter(|at| is_punct(tokens.get(*at), ',')).chain([tokens.len()]);
    let first = ends.clone().next().unwrap_or_default();
    if first == tokens.len()
        || !tokens[..first].iter().any(|token| is_punct(Some(token), '<') || is_punct(Some(token), '|'))
    {
        return first;
    }
    ends.find(|end| is_whole(&tokens[..*end])).unwrap_or(first)
}

/// Splits at the commas between expressions, each of which may have a label, as in `name: value`.
pub fn split(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let is_labelled = matches!(tokens, [TokenTree::Ident(_), TokenTree::Punct(colon), next, ..]
            if colon.as_char() == ':' && (colon.spacing() == Spacing::Alone || !is_punct(Some(next), ':')));
        let label = if is_labelled { 2 } else { 0 };
        let (part, after) = tokens.split_at(label + length(&tokens[label..], is_complete));
        parts.push(part);
        tokens = after.get(1..).unwrap_or_default();
    }
    parts
}
