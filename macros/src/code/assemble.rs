//! From text and splices to tokens.
//!
//! The lexer takes only balanced text, so each bracket around a splice becomes a group made here,
//! and the stretches between are lexed whole.

use super::{Code, SPLICE};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

pub fn tokens(code: &Code, site: Option<Span>) -> TokenStream {
    let mut assembly = Assembly { text: &code.text, site, lexed: 0, levels: vec![Vec::new()] };
    let (bytes, mut splices) = (code.text.as_bytes(), code.splices.iter());
    // The offsets of the open brackets. The first few have a level each, after that of the root.
    let mut open = Vec::new();
    let mut at = if code.splices.is_empty() { bytes.len() } else { 0 };
    let end = bytes.len();
    while at < end {
        match bytes[at] {
            b'"' => {
                at += 1;
                while at < end && bytes[at] != b'"' {
                    at += if bytes[at] == b'\\' { 2 } else { 1 };
                }
            }
            b'(' | b'[' | b'{' => open.push(at),
            closer @ (b')' | b']' | b'}') => {
                if assembly.levels.len() > open.len() {
                    assembly.close(at, closer);
                }
                open.pop();
            }
            SPLICE => {
                for &bracket in open.iter().skip(assembly.levels.len() - 1) {
                    assembly.lex_up_to(bracket);
                    assembly.levels.push(Vec::new());
                }
                assembly.lex_up_to(at);
                assembly.add(splices.next().map(|tokens| TokenStream::clone(tokens)).unwrap_or_default());
            }
            _ => {}
        }
        at += 1;
    }
    assembly.lex_up_to(end);
    assembly.finish_level()
}

struct Assembly<'a> {
    text: &'a str,
    site: Option<Span>,
    /// The offset of the first byte that is not a token yet.
    lexed: usize,
    levels: Vec<Vec<TokenStream>>,
}

impl Assembly<'_> {
    fn add(&mut self, tokens: TokenStream) {
        if let Some(level) = self.levels.last_mut() {
            level.push(tokens);
        }
    }

    /// Also steps over the byte at `end`.
    fn lex_up_to(&mut self, end: usize) {
        let text = self.text.get(self.lexed..end).unwrap_or_default().trim_ascii();
        self.lexed = end + 1;
        if !text.is_empty() {
            let tokens = lex(text);
            self.add(match self.site {
                Some(span) => crate::tokens::relocated(tokens, span),
                None => tokens,
            });
        }
    }

    fn close(&mut self, at: usize, closer: u8) {
        self.lex_up_to(at);
        let delimiter = match closer {
            b')' => Delimiter::Parenthesis,
            b']' => Delimiter::Bracket,
            _ => Delimiter::Brace,
        };
        let mut group = Group::new(delimiter, self.finish_level());
        if let Some(span) = self.site {
            group.set_span(span);
        }
        self.add(TokenTree::Group(group).into());
    }

    fn finish_level(&mut self) -> TokenStream {
        self.levels.pop().unwrap_or_default().into_iter().collect()
    }
}

fn lex(text: &str) -> TokenStream {
    // `proc_macro2` would first check the text with a lexer of its own, which is the slow part.
    let tokens = match proc_macro::is_available() {
        true => text.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => text.parse().ok(),
    };
    tokens.unwrap_or_else(|| {
        syn::Error::new(Span::call_site(), format!("a bug in selfsame wrote malformed code: {text}"))
            .into_compile_error()
    })
}
