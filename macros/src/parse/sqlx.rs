//! The derives of sqlx, which are named by their path, and the attribute `#[sqlx(..)]`.

use super::list::{self, Form, Item, Vocabulary};
use crate::errors::{Errors, Feature, hint};
use crate::tokens::{is_punct, ungrouped};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::Parser;
use syn::{Attribute, DeriveInput, LitStr};

/// One of the derives.
#[derive(Clone)]
pub struct SqlxDerive {
    pub span: Span,
    /// The path of the user's own sqlx.
    pub krate: TokenStream,
}

#[derive(Default)]
pub struct SqlxDerives {
    pub of_type: Option<SqlxDerive>,
    pub array: Option<SqlxDerive>,
    pub row: Option<SqlxDerive>,
}

impl SqlxDerives {
    pub fn is_empty(&self) -> bool {
        self.of_type.is_none() && self.array.is_none() && self.row.is_none()
    }

    /// Reads the paths in a `derive(..)`, and gives the list of the plain words.
    pub fn take_paths(&mut self, list: &TokenStream, errors: &mut Errors) -> TokenStream {
        let tokens = ungrouped(list.clone().into_iter().collect());
        let mut words = Vec::new();
        for entry in tokens.split(|token| is_punct(Some(token), ',')).filter(|entry| !entry.is_empty()) {
            let entry = quote!(#(#entry)*);
            match syn::Path::parse_mod_style.parse2(entry.clone()) {
                Ok(path) if path.segments.len() > 1 => words.extend(self.read(path, errors)),
                _ => words.push(entry),
            }
        }
        quote!(#(#words),*)
    }

    /// Gives the last word of a path that is not one of sqlx's.
    fn read(&mut self, path: syn::Path, errors: &mut Errors) -> Option<TokenStream> {
        let mut names: Vec<_> = path.segments.iter().map(|segment| &segment.ident).collect();
        let last = names.pop()?;
        let (derive, module) = match last.to_string().as_str() {
            "Type" => (&mut self.of_type, "types"),
            "FromRow" => (&mut self.row, "prelude"),
            "PgHasArrayType" => (&mut self.array, "postgres"),
            "Encode" | "Decode" => {
                errors.on(&path, format!("`{last}` comes with `sqlx::Type`; write that alone"));
                return None;
            }
            _ => {
                errors.on(&path, format!("only the derives of sqlx are named by a path; write `{last}` alone"));
                return Some(quote!(#last));
            }
        };
        if names.len() > 1 && names.last().is_some_and(|name| **name == module || **name == "prelude") {
            names.pop();
        }
        let root = &path.leading_colon;
        if derive.is_some() {
            errors.on(&path, format!("`{last}` is given twice; remove one"));
        } else if errors.feature(Feature::Sqlx, &last.to_string(), last.span()) {
            *derive = Some(SqlxDerive { span: last.span(), krate: quote!(#root #(#names)::*) });
        }
        None
    }
}

const CASES: &[&str] =
    &["lowercase", "UPPERCASE", "snake_case", "SCREAMING_SNAKE_CASE", "kebab-case", "camelCase", "PascalCase"];

/// The attributes of a type or of a field.
#[derive(Default)]
pub struct SqlxOptions {
    /// The name and the place of each that is given.
    pub given: Vec<(String, Span)>,
    pub rename: Option<String>,
    pub rename_all: Option<String>,
    pub type_name: Option<LitStr>,
    pub try_from: Option<TokenStream>,
    /// `json(nullable)`.
    pub is_nullable: bool,
}

impl SqlxOptions {
    pub fn span(&self, name: &str) -> Option<Span> {
        self.given.iter().find(|(given, _)| given == name).map(|(_, span)| *span)
    }

    pub fn has(&self, name: &str) -> bool {
        self.span(name).is_some()
    }

    pub fn parse(attributes: &[Attribute], on_field: bool, owner: &DeriveInput, errors: &mut Errors) -> Self {
        let known: &[&str] = match on_field {
            true => &["rename", "default", "flatten", "skip", "try_from", "json"],
            false => &["transparent", "type_name", "no_pg_array", "rename_all", "default"],
        };
        let vocabulary = Vocabulary { what: "`sqlx` attribute", known, repeatable: &[], elsewhere: &|_| None };
        let mut options = Self::default();
        for item in vocabulary.check(list::of_attributes(attributes, &["sqlx"], known, errors), errors) {
            options.read(&item, owner, errors);
            options.given.push((item.name, item.span));
        }
        options
    }

    fn read(&mut self, item: &Item, owner: &DeriveInput, errors: &mut Errors) {
        match item.name.as_str() {
            "rename" => self.rename = item.text(errors).map(|text| text.value()),
            "type_name" => self.type_name = item.text(errors),
            "rename_all" => {
                let Some(text) = item.text(errors) else { return };
                self.rename_all = Some(text.value()).filter(|case| CASES.contains(&case.as_str()));
                if self.rename_all.is_none() {
                    errors.at(text.span(), format!("unknown case; {}", hint(&text.value(), CASES)));
                }
            }
            "try_from" => {
                let ty = item.text(errors).and_then(|text| errors.keep(text.parse::<syn::Type>()));
                self.try_from = ty.map(|ty| super::without_self(quote!(#ty), owner));
            }
            "json" if matches!(item.form, Form::List(_)) => {
                self.is_nullable = !item.list(&["nullable"], &|_| None, errors).is_empty();
            }
            _ => drop(item.flag(errors)),
        }
    }
}
