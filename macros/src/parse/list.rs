//! The syntax that all options share: `word`, `word(..)` and `word = expr`, with commas between.

use super::expr::{self, Expr};
use crate::errors::{Errors, hint};
use crate::nearest::nearest;
use crate::tokens::{is_punct, ungrouped};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::{Attribute, Meta};

pub struct Item {
    pub name: String,
    pub span: Span,
    pub form: Form,
}

pub enum Form {
    Word,
    List(TokenStream),
    Assign(Expr),
}

/// The items of every attribute called `name`.
pub fn of_attributes(attributes: &[Attribute], name: &str, known: &[&str], errors: &mut Errors) -> Vec<Item> {
    let mut all = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(name)) {
        match &attribute.meta {
            Meta::List(list) => all.extend(items(list.tokens.clone(), known, errors)),
            other => errors.on(other, format!("expected options in parentheses: `#[{name}(…)]`")),
        }
    }
    all
}

/// `known` only serves to notice a forgotten comma.
pub fn items(tokens: TokenStream, known: &[&str], errors: &mut Errors) -> Vec<Item> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_option = |word: &Ident| known.iter().any(|option| word == option);
    let mut all = Vec::new();
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        rest = after;
        let name = match first {
            TokenTree::Ident(name) => name,
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let mut spliced = group.stream();
                spliced.extend(after.iter().cloned());
                all.extend(items(spliced, known, errors));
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
                let value;
                (value, rest) = after.split_at(expr::length(after, is_option));
                let form = Expr::new(value.to_vec()).map(Form::Assign);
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
            [TokenTree::Ident(next), ..] if is_option(next) => {
                errors.at(next.span(), format!("expected `,` before `{next}`"))
            }
            [other, ..] => {
                errors.at(other.span(), format!("expected `,`, `=` or `(` after `{name}`"));
                rest = rest.get(expr::length(rest, |_| false) + 1..).unwrap_or_default();
            }
        }
    }
    all
}

/// Reports unknown and repeated names. A near miss is read as what was meant, so that the uses of
/// the type compile. `elsewhere` explains a name that is right in another place.
pub fn checked(
    items: Vec<Item>,
    what: &str,
    known: &[&str],
    repeatable: &[&str],
    elsewhere: impl Fn(&str) -> Option<String>,
    errors: &mut Errors,
) -> Vec<Item> {
    let mut kept: Vec<Item> = Vec::new();
    for mut item in items {
        let name = item.name.as_str();
        if !known.contains(&name) {
            if let Some(message) = elsewhere(name) {
                errors.at(item.span, message);
                continue;
            }
            errors.at(item.span, format!("unknown {what} `{name}`; {}", hint(name, known)));
            let Some(meant) = nearest(name, known.iter().copied()) else { continue };
            item.name = meant.to_owned();
        }
        if !repeatable.contains(&item.name.as_str()) && kept.iter().any(|earlier| earlier.name == item.name) {
            errors.at(item.span, format!("`{}` is given twice; remove one", item.name));
        } else {
            kept.push(item);
        }
    }
    kept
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

    /// A method name. One in quotes is refused, but read all the same.
    pub fn ident(&self, errors: &mut Errors) -> Option<Ident> {
        let expr = self.expr("name", errors)?;
        if let Ok(name) = syn::parse2(expr.raw()) {
            return Some(name);
        }
        let quoted = crate::tokens::string_literal(&expr.raw()).and_then(|text| text.parse::<Ident>().ok());
        match &quoted {
            Some(name) => errors.at(expr.span(), format!("write the name without quotes: `{} = {name}`", self.name)),
            None => errors.on(expr.raw(), format!("expected one identifier: `{} = name`", self.name)),
        }
        quoted
    }

    /// The items in parentheses, with names out of `known`.
    pub fn list(&self, known: &[&str], errors: &mut Errors) -> Vec<Item> {
        match &self.form {
            Form::List(tokens) if !ungrouped(tokens.clone().into_iter().collect()).is_empty() => {
                let what = format!("`{}` item", self.name);
                checked(items(tokens.clone(), known, errors), &what, known, &[], |_| None, errors)
            }
            _ => {
                self.expected(&format!("`{}(…)` with any of `{}`", self.name, known.join("`, `")), errors);
                Vec::new()
            }
        }
    }

    /// The words in parentheses.
    pub fn words(&self, known: &[&str], errors: &mut Errors) -> Words {
        let items = self.list(known, errors);
        Words(items.into_iter().filter_map(|item| Some((item.flag(errors)?, item.name))).collect())
    }
}

/// The words of `skip(..)`, `derive(..)` and the like, in the order written.
#[derive(Default, Clone)]
pub struct Words(pub Vec<(Span, String)>);

impl Words {
    pub fn span(&self, word: &str) -> Option<Span> {
        self.0.iter().find(|(_, name)| name == word).map(|(span, _)| *span)
    }

    pub fn has(&self, word: &str) -> bool {
        self.span(word).is_some()
    }

    /// Adds the words of a second list.
    pub fn merge(&mut self, more: Self, errors: &mut Errors) {
        for (span, word) in more.0 {
            if self.has(&word) {
                errors.at(span, format!("`{word}` is given twice; remove one"));
            } else {
                self.0.push((span, word));
            }
        }
    }

    /// Removes `word` with an error, if it is there.
    pub fn refuse(&mut self, word: &str, reason: &str, errors: &mut Errors) {
        if let Some(span) = self.span(word) {
            errors.at(span, format!("`{word}` {reason}"));
            self.0.retain(|(_, name)| name != word);
        }
    }
}
