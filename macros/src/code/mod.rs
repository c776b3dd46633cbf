//! Generated code, kept as text until the end.
//!
//! A macro runs unoptimised in its users' builds, where making tokens one by one is most of its
//! cost. Text is copied in bulk and read by the compiler's own lexer. Only the tokens whose place in
//! the source matters are kept as tokens, and spliced in.

mod assemble;
mod fragment;
mod template;

pub use fragment::Fragment;
pub use template::Template;
pub(crate) use template::{code, fill_hole, fill_holes};

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use std::rc::Rc;

/// Stands in the text for the next splice. No literal holds one unescaped.
const SPLICE: u8 = 0;

/// Text with balanced brackets, and the tokens to splice into it.
#[derive(Clone, Default)]
pub struct Code {
    text: String,
    splices: Vec<Rc<TokenStream>>,
}

impl Code {
    pub fn new() -> Self {
        Self::default()
    }

    /// Code that the macro itself has spelled.
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), splices: Vec::new() }
    }

    pub fn of(fragment: impl Fragment) -> Self {
        let mut code = Self::new();
        fragment.append_to(&mut code);
        code
    }

    pub fn is_empty(&self) -> bool {
        self.text.trim_start().is_empty()
    }

    /// Equal for code that is spelled alike, wherever its tokens come from.
    pub fn key(&self) -> String {
        self.splices.iter().fold(self.text.replace(' ', ""), |key, tokens| format!("{key}\0{tokens}"))
    }

    pub fn push(&mut self, fragment: impl Fragment) {
        self.text.push(' ');
        fragment.append_to(self);
    }

    fn splice(&mut self, tokens: TokenStream) {
        self.text.push(char::from(SPLICE));
        self.splices.push(Rc::new(tokens));
    }

    /// The same code, with errors in it pointing at `site`. What is spliced keeps its own place.
    pub fn at(self, site: impl Into<Option<Span>>) -> Self {
        match site.into() {
            Some(span) => Self::of(assemble::tokens(&self, Some(crate::tokens::generated(span)))),
            None => self,
        }
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, out: &mut TokenStream) {
        out.extend([assemble::tokens(self, None)]);
    }
}

impl<F: Fragment> Extend<F> for Code {
    fn extend<I: IntoIterator<Item = F>>(&mut self, fragments: I) {
        for fragment in fragments {
            self.push(fragment);
        }
    }
}

impl<F: Fragment> FromIterator<F> for Code {
    fn from_iter<I: IntoIterator<Item = F>>(fragments: I) -> Self {
        terminated(fragments, " ")
    }
}

pub fn joined(fragments: impl IntoIterator<Item: Fragment>, separator: &str) -> Code {
    without_last(terminated(fragments, separator), separator)
}

fn terminated(fragments: impl IntoIterator<Item: Fragment>, terminator: &str) -> Code {
    /// Compiled once for each kind of fragment, rather than for each kind of iterator.
    fn drain<F: Fragment>(next: &mut dyn FnMut() -> Option<F>, terminator: &str) -> Code {
        let mut code = Code::new();
        while let Some(fragment) = next() {
            fragment.append_to(&mut code);
            code.text.push_str(terminator);
        }
        code
    }

    let mut fragments = fragments.into_iter();
    drain(&mut || fragments.next(), terminator)
}

fn without_last(mut code: Code, terminator: &str) -> Code {
    code.text.truncate(code.text.len().saturating_sub(terminator.len()));
    code
}

/// The fragments, one after another.
pub fn each(fragments: impl IntoIterator<Item: Fragment>) -> Code {
    terminated(fragments, " ")
}

/// The fragments, each followed by a comma.
pub fn commas(fragments: impl IntoIterator<Item: Fragment>) -> Code {
    terminated(fragments, ", ")
}

/// A tuple index, or any number without a suffix.
pub fn index(position: usize) -> Code {
    Code::text(position.to_string())
}

/// An identifier that needs no place of its own, raw if it has to be.
pub fn word(name: &str) -> Code {
    Code::text(if crate::tokens::is_keyword(name) { format!("r#{name}") } else { name.to_owned() })
}
