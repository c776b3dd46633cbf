//! Collects mistakes, so that one run reports them all.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use std::fmt::Display;

#[derive(Default)]
pub struct Errors {
    all: Vec<syn::Error>,
    /// A token of the user's. Errors resolve as it does, so none is said to come from an expansion.
    home: Option<Span>,
}

impl Errors {
    pub fn within(tokens: &TokenStream) -> Self {
        Self { all: Vec::new(), home: Some(crate::tokens::first_span(tokens)) }
    }

    pub fn at(&mut self, span: Span, message: impl Display) {
        let span = self.home.map_or(span, |home| span.resolved_at(home));
        self.all.push(syn::Error::new(span, message));
    }

    pub fn on(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.all.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.all.push(error)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Whether `feature` is on; if not, says so on the option that needs it.
    pub fn feature(&mut self, feature: Feature, option: &str, span: Span) -> bool {
        let (name, on) = feature.state();
        if !on {
            let fix = format!("add `features = [\"{name}\"]` to the selfsame dependency in Cargo.toml");
            self.at(span, format!("`{option}` needs the feature `{name}`: {fix}"));
        }
        on
    }

    pub fn into_tokens(self) -> TokenStream {
        self.all.into_iter().map(syn::Error::into_compile_error).collect()
    }
}

#[derive(Clone, Copy)]
pub enum Feature {
    Alloc,
    Std,
    Serde,
    Regex,
    Schemars,
    Proptest,
}

impl Feature {
    fn state(self) -> (&'static str, bool) {
        match self {
            Self::Alloc => ("alloc", cfg!(feature = "alloc")),
            Self::Std => ("std", cfg!(feature = "std")),
            Self::Serde => ("serde", cfg!(feature = "serde")),
            Self::Regex => ("regex", cfg!(feature = "regex")),
            Self::Schemars => ("schemars", cfg!(feature = "schemars")),
            Self::Proptest => ("proptest", cfg!(feature = "proptest")),
        }
    }

    pub fn is_on(self) -> bool {
        self.state().1
    }
}

/// The end of a message about an unknown name: the nearest one, or else all of them.
pub fn hint(word: &str, known: &[&str]) -> String {
    match crate::nearest::nearest(word, known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => "no field can be named here, so remove it".to_owned(),
        None => format!("expected one of `{}`", known.join("`, `")),
    }
}
