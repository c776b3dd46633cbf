//! Collects mistakes, so that one run reports them all.

use crate::gather::Gather;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use std::fmt::Display;

#[derive(Default)]
pub struct Errors {
    all: Vec<syn::Error>,
    /// A token of the user's. Errors resolve as it does, so none is said to come from an expansion.
    home: Option<Span>,
    pub needs: Vec<NeededFeature>,
    /// An unknown name is to be left out, and not read as the nearest known one.
    pub forbids_guesses: bool,
    pub has_guessed: bool,
}

impl Errors {
    pub fn within(tokens: &TokenStream) -> Self {
        Self { home: Some(crate::tokens::first_span(tokens)), ..Self::default() }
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

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Whether this crate has `feature`; if not, says so on the option that needs it.
    pub fn feature(&mut self, feature: Feature, option: &str, span: Span) -> bool {
        let (name, is_on) = feature.state();
        let fix = format!("add `features = [\"{name}\"]` to the selfsame dependency in Cargo.toml");
        let message = format!("`{option}` needs the feature `{name}`: {fix}");
        if !is_on {
            self.at(span, message);
        } else if self.needs.iter().all(|need| need.feature != name) {
            self.needs.push(NeededFeature { feature: name, span, message });
        }
        is_on
    }

    pub fn into_tokens(self) -> TokenStream {
        self.all.into_iter().map(syn::Error::into_compile_error).joined()
    }
}

/// A feature that an option needs. That this crate has it does not prove that the runtime has, since a build
/// dependency can turn it on. So the output asks the runtime.
pub struct NeededFeature {
    pub feature: &'static str,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy)]
pub enum Feature {
    Alloc,
    Std,
    Serde,
    Regex,
    Url,
    Schemars,
    Proptest,
    Sqlx,
    Utoipa,
}

impl Feature {
    fn state(self) -> (&'static str, bool) {
        match self {
            Self::Alloc => ("alloc", cfg!(feature = "alloc")),
            Self::Std => ("std", true),
            Self::Serde => ("serde", cfg!(feature = "serde")),
            Self::Regex => ("regex", cfg!(feature = "regex")),
            Self::Url => ("url", cfg!(feature = "url")),
            Self::Schemars => ("schemars", cfg!(feature = "schemars")),
            Self::Proptest => ("proptest", cfg!(feature = "proptest")),
            Self::Sqlx => ("sqlx", cfg!(feature = "sqlx")),
            Self::Utoipa => ("utoipa", cfg!(feature = "utoipa")),
        }
    }
}

/// The end of a message about an unknown name: the nearest one, or else all of them.
pub fn hint(word: &str, known: &[&str]) -> String {
    match nearest(word, known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => "no field can be named here, so remove it".to_owned(),
        None => format!("expected one of `{}`", known.join("`, `")),
    }
}

/// The candidate that `word` is most likely a misspelling of. The runtime has the same search for
/// keys in documents; a macro crate cannot share code with it.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The distance takes quadratic time.
    const LONGEST: usize = 64;
    if word.chars().nth(LONGEST).is_some() {
        return None;
    }
    let fold = |text: &str| text.chars().flat_map(char::to_lowercase).listed();
    let word = fold(word);
    candidates
        .into_iter()
        .map(|candidate| (distance(&word, &fold(candidate)), candidate))
        .filter(|(distance, _)| *distance <= word.len().div_ceil(3))
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// Edits from `a` to `b`, where swapping two neighbours counts as one.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).listed()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
