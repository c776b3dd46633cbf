//! The syntax that all options share: `word`, `word(..)` and `word = expr`, with commas between.

use super::expr::{self, Expr};
use crate::errors::{Errors, hint, nearest};
use crate::gather::Gather;
use crate::tokens::{is_punct, ungrouped};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

#[derive(Clone)]
pub struct Item {
    pub name: String,
    pub span: Span,
    pub form: Form,
}

#[derive(Clone)]
pub enum Form {
    Word,
    List(TokenStream),
    Assign(Expr),
}

/// The items of every attribute that has one of these names.
pub fn of_attributes(attributes: &[Attribute], names: &[&str], known: &[&str], errors: &mut Errors) -> Vec<Item> {
    let mut all = Vec::new();
    for attribute in attributes {
        let Some(name) = names.iter().find(|name| attribute.path().is_ident(name)) else { continue };
        match &attribute.meta {
            Meta::List(list) => all.extend(items(list.tokens.clone(), known, errors)),
            Meta::Path(_) if *name == "selfsame" => {}
            other => errors.on(other, format!("expected options in parentheses: `#[{name}(…)]`")),
        }
    }
    all
}

/// `known` only serves to notice a forgotten comma.
pub fn items(tokens: TokenStream, known: &[&str], errors: &mut Errors) -> Vec<Item> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_option =
        |token: &TokenTree| matches!(token, TokenTree::Ident(word) if known.iter().any(|option| word == option));
    let mut all = Vec::new();
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        rest = after;
        let name = match first {
            TokenTree::Ident(name) => name,
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                all.extend(items(group.stream().into_iter().chain(after.iter().cloned()).joined(), known, errors));
                break;
            }
            other => {
                errors.at(other.span(), "expected the name of an option");
                rest = after.iter().position(|token| is_punct(Some(token), ',')).map_or(&[], |at| &after[at + 1..]);
                continue;
            }
        };
        let form = match rest {
            [TokenTree::Group(group), after @ ..] if group.delimiter() == Delimiter::Parenthesis => {
                rest = after;
                Some(Form::List(group.stream()))
            }
            [equals, after @ ..] if is_punct(Some(equals), '=') => {
                let value = &after[..expr::length(after, expr::is_complete)];
                let lacks_comma = |at: &usize| {
                    is_option(&value[*at]) && expr::is_complete(&value[..*at]) && !expr::is_complete(value)
                };
                let length = (1..value.len()).find(lacks_comma).unwrap_or(value.len());
                rest = &after[length..];
                let form = Expr::new(value[..length].to_vec()).map(Form::Assign);
                if form.is_none() {
                    errors.at(equals.span(), format!("expected a value after `{name} =`"));
                }
                form
            }
            _ => Some(Form::Word),
        };
        all.extend(form.map(|form| Item { name: name.to_string(), span: name.span(), form }));
        match rest {
            [] => {}
            [comma, after @ ..] if is_punct(Some(comma), ',') => rest = after,
            [next, ..] if is_option(next) => errors.at(next.span(), format!("expected `,` before `{next}`")),
            [other, ..] => {
                errors.at(other.span(), format!("expected `,`, `=` or `(` after `{name}`"));
                rest = rest.get(expr::length(rest, expr::is_complete) + 1..).unwrap_or_default();
            }
        }
    }
    all
}

/// The names that a list may hold.
pub struct Vocabulary<'a> {
    /// What an error calls one of them.
    pub what: &'a str,
    pub known: &'a [&'a str],
    pub repeatable: &'a [&'a str],
    /// Explains a name that is right in another place.
    pub elsewhere: &'a dyn Fn(&str) -> Option<String>,
}

impl Vocabulary<'_> {
    /// Reports unknown and repeated names. A near miss is read as what was meant, so that the uses of
    /// the type compile.
    pub fn check(&self, items: Vec<Item>, errors: &mut Errors) -> Vec<Item> {
        let mut kept: Vec<Item> = Vec::new();
        for mut item in items {
            let name = item.name.as_str();
            if !self.known.contains(&name) {
                if let Some(message) = (self.elsewhere)(name) {
                    errors.at(item.span, message);
                    continue;
                }
                errors.at(item.span, format!("unknown {} `{name}`; {}", self.what, hint(name, self.known)));
                let meant = nearest(name, self.known.iter().copied()).filter(|_| !errors.forbids_guesses);
                let Some(meant) = meant else { continue };
                errors.has_guessed = true;
                item.name = meant.to_owned();
            }
            if !self.repeatable.contains(&item.name.as_str()) && kept.iter().any(|earlier| earlier.name == item.name) {
                errors.at(item.span, format!("`{}` is given twice; remove one", item.name));
            } else {
                kept.push(item);
            }
        }
        kept
    }
}

impl Item {
    pub fn expected(&self, usage: &str, errors: &mut Errors) {
        errors.at(self.span, format!("expected {usage}"));
    }

    /// An option without a value. It counts as given either way.
    pub fn flag(&self, errors: &mut Errors) -> Option<Span> {
        if !matches!(self.form, Form::Word) {
            errors.at(self.span, format!("`{0}` takes no value; write `{0}` alone", self.name));
        }
        Some(self.span)
    }

    pub fn expr(&self, example: &str, errors: &mut Errors) -> Option<Expr> {
        if let Form::Assign(expr) = &self.form {
            return Some(expr.clone());
        }
        self.expected(&format!("`{} = {example}`", self.name), errors);
        None
    }

    pub fn text(&self, errors: &mut Errors) -> Option<syn::LitStr> {
        let expr = self.expr("\"…\"", errors)?;
        let text = expr.string();
        if text.is_none() {
            errors.on(expr.raw(), format!("expected a string here: `{} = \"…\"`", self.name));
        }
        text
    }

    /// A method name. One in quotes is refused, but read all the same.
    pub fn ident(&self, errors: &mut Errors) -> Option<Ident> {
        let expr = self.expr("name", errors)?;
        if let Ok(name) = syn::parse2(expr.raw()) {
            return Some(name);
        }
        let quoted = expr.string().and_then(|text| text.parse::<Ident>().ok());
        match &quoted {
            Some(name) => errors.at(expr.span(), format!("write the name without quotes: `{} = {name}`", self.name)),
            None => errors.on(expr.raw(), format!("expected one identifier: `{} = name`", self.name)),
        }
        quoted
    }

    /// The items in parentheses, with names out of `known`.
    pub fn list(&self, known: &[&str], elsewhere: &dyn Fn(&str) -> Option<String>, errors: &mut Errors) -> Vec<Item> {
        match &self.form {
            Form::List(tokens) if !ungrouped(tokens.clone().into_iter().collect()).is_empty() => {
                let vocabulary =
                    Vocabulary { what: &format!("`{}` item", self.name), known, repeatable: &[], elsewhere };
                vocabulary.check(items(tokens.clone(), known, errors), errors)
            }
            _ => {
                self.expected(&format!("`{}(…)` with any of `{}`", self.name, known.join("`, `")), errors);
                Vec::new()
            }
        }
    }

    /// The words in parentheses.
    pub fn words<W: Word>(&self, errors: &mut Errors) -> Words<W> {
        let mut words = Words::default();
        for item in self.list(W::NAMES, &W::elsewhere, errors) {
            let at = W::NAMES.iter().position(|name| *name == item.name);
            words.0.extend(item.flag(errors).zip(at.map(|at| W::ALL[at])));
        }
        words
    }
}

impl ToTokens for Item {
    fn to_tokens(&self, out: &mut TokenStream) {
        let name = self
            .name
            .strip_prefix("r#")
            .map_or_else(|| Ident::new(&self.name, self.span), |name| Ident::new_raw(name, self.span));
        out.extend(match &self.form {
            Form::Word => quote!(#name),
            Form::List(tokens) => quote!(#name(#tokens)),
            Form::Assign(Expr { tokens, .. }) => quote!(#name = #(#tokens)*),
        });
    }
}

/// One of a closed set of words, such as those of `skip(..)`.
pub trait Word: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const NAMES: &'static [&'static str];

    fn name(self) -> &'static str {
        Self::ALL.iter().position(|word| *word == self).map_or("", |at| Self::NAMES[at])
    }

    /// Explains a word that does not belong here.
    fn elsewhere(_: &str) -> Option<String> {
        None
    }
}

/// Declares an enum of words, each with its spelling.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($variant:ident $spelling:literal),* $(,)? } $($elsewhere:item)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq)]
        pub enum $name { $($variant),* }

        impl $crate::parse::list::Word for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];
            const NAMES: &'static [&'static str] = &[$($spelling),*];
            $($elsewhere)?
        }
    };
}

pub(crate) use words;

/// Words in the order written.
#[derive(Clone)]
pub struct Words<W>(pub Vec<(Span, W)>);

impl<W> Default for Words<W> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<W: Word> Words<W> {
    pub fn span(&self, word: W) -> Option<Span> {
        self.0.iter().find(|(_, known)| *known == word).map(|(span, _)| *span)
    }

    pub fn has(&self, word: W) -> bool {
        self.span(word).is_some()
    }

    /// Adds the words of a second list.
    pub fn merge(&mut self, more: Self, errors: &mut Errors) {
        for (span, word) in more.0 {
            if self.has(word) {
                errors.at(span, format!("`{}` is given twice; remove one", word.name()));
            } else {
                self.0.push((span, word));
            }
        }
    }

    pub fn remove(&mut self, word: W) -> Option<Span> {
        let at = self.0.iter().position(|(_, known)| *known == word)?;
        Some(self.0.remove(at).0)
    }

    /// Removes `word` with an error, if it is there.
    pub fn refuse(&mut self, word: W, reason: &str, errors: &mut Errors) {
        if let Some(span) = self.remove(word) {
            errors.at(span, format!("`{}` {reason}", word.name()));
        }
    }
}
