//! The `#[serde(..)]` attributes of a struct and its fields.
//!
//! Those of an enum go to serde's own derive unread.

use super::list::{self, Form, Item};
use crate::errors::{Errors, hint};
use crate::tokens::{relocated, string_literal};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, Lifetime, LitStr, Token, WherePredicate};

const CONTAINER: &[&str] = &[
    "rename",
    "rename_all",
    "deny_unknown_fields",
    "default",
    "bound",
    "tag",
    "transparent",
    "from",
    "try_from",
    "into",
    "expecting",
];
const FIELD: &[&str] = &[
    "rename",
    "alias",
    "default",
    "flatten",
    "skip",
    "skip_serializing",
    "skip_deserializing",
    "skip_serializing_if",
    "serialize_with",
    "deserialize_with",
    "with",
    "borrow",
    "bound",
];
pub const CASES: &[&str] = &[
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];

/// A setting that may differ between writing and reading.
#[derive(Clone, Default)]
pub struct Both<T> {
    pub write: T,
    pub read: T,
}

#[derive(Default)]
pub struct SerdeOptions {
    /// Every attribute given, for errors about where it does not apply.
    pub given: list::Words,
    pub rename: Both<Option<String>>,
    pub rename_all: Both<Option<String>>,
    pub aliases: Vec<String>,
    /// The function that gives the default.
    pub default: Option<TokenStream>,
    pub bound: Both<Option<Vec<WherePredicate>>>,
    pub tag: Option<String>,
    pub expecting: Option<String>,
    pub from: Option<TokenStream>,
    pub try_from: Option<TokenStream>,
    pub into: Option<TokenStream>,
    pub skip: Both<bool>,
    pub skip_if: Option<TokenStream>,
    pub with: Both<Option<TokenStream>>,
    /// The lifetimes to borrow; none named means all.
    pub borrow: Option<Vec<Lifetime>>,
}

pub fn parse(attributes: &[Attribute], on_field: bool, errors: &mut Errors) -> SerdeOptions {
    let known = if on_field { FIELD } else { CONTAINER };
    let elsewhere = |name: &str| {
        let reason = match name {
            "remote" | "getter" => "would build the value without the gate; use serde's derive on a separate type",
            "crate" => "has no effect, as selfsame brings its own path to serde; remove it",
            "untagged" | "content" | "rename_all_fields" | "other" | "field_identifier" | "variant_identifier" => {
                "is for enums; remove it"
            }
            _ if CONTAINER.contains(&name) => "belongs above the type; move it there",
            _ if FIELD.contains(&name) => "belongs on a field; move it there",
            _ => return None,
        };
        Some(format!("`serde({name})` {reason}"))
    };
    let items = list::of_attributes(attributes, "serde", known, errors);
    let mut options = SerdeOptions::default();
    for item in
        list::checked(items, "serde attribute", known, &["alias", "rename", "rename_all", "bound"], elsewhere, errors)
    {
        options.read(&item, errors);
        options.given.0.push((item.span, item.name));
    }
    options
}

impl SerdeOptions {
    fn read(&mut self, item: &Item, errors: &mut Errors) {
        match item.name.as_str() {
            "rename" => both(item, &mut self.rename, errors, |text, _| Some(text.value())),
            "rename_all" => both(item, &mut self.rename_all, errors, |text, errors| {
                let case = text.value();
                if !CASES.contains(&case.as_str()) {
                    errors.at(text.span(), format!("unknown case `{case}`; {}", hint(&case, CASES)));
                }
                Some(case)
            }),
            "bound" => both(item, &mut self.bound, errors, |text, errors| {
                let predicates = text.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated);
                Some(errors.keep(predicates)?.into_iter().collect())
            }),
            "alias" => self.aliases.extend(text(item, errors).map(|text| text.value())),
            "tag" => self.tag = text(item, errors).map(|text| text.value()),
            "expecting" => self.expecting = text(item, errors).map(|text| text.value()),
            "default" if matches!(item.form, Form::Word) => {
                self.default = Some(relocated(quote!(__p::Default::default), item.span));
            }
            "default" => self.default = code::<syn::ExprPath>(item, errors),
            "from" => self.from = code::<syn::Type>(item, errors),
            "try_from" => self.try_from = code::<syn::Type>(item, errors),
            "into" => self.into = code::<syn::Type>(item, errors),
            "skip_serializing_if" => self.skip_if = code::<syn::ExprPath>(item, errors),
            "serialize_with" | "deserialize_with" | "with" => {
                let Some(path) = code::<syn::ExprPath>(item, errors) else { return };
                for (side, function) in [(&mut self.with.write, "serialize"), (&mut self.with.read, "deserialize")] {
                    let function = crate::tokens::ident(function, item.span);
                    if item.name == "with" {
                        once(side, Some(quote!(#path::#function)), item.span, "with", errors);
                    } else if item.name == format!("{function}_with") {
                        once(side, Some(path.clone()), item.span, "with", errors);
                    }
                }
            }
            "borrow" if matches!(item.form, Form::Word) => self.borrow = Some(Vec::new()),
            "borrow" => {
                let parse = |text: LitStr| text.parse_with(Punctuated::<Lifetime, Token![+]>::parse_terminated);
                self.borrow = text(item, errors).and_then(|text| errors.keep(parse(text))).map(Vec::from_iter);
            }
            name => {
                item.flag(errors);
                self.skip.write |= matches!(name, "skip" | "skip_serializing");
                self.skip.read |= matches!(name, "skip" | "skip_deserializing");
            }
        }
    }
}

fn text(item: &Item, errors: &mut Errors) -> Option<LitStr> {
    let expr = item.expr("\"…\"", errors)?;
    let text = string_literal(&expr.raw());
    if text.is_none() {
        errors.on(expr.raw(), format!("serde expects a string here: `{} = \"…\"`", item.name));
    }
    text
}

/// Code that serde has users write in a string.
fn code<T: syn::parse::Parse + quote::ToTokens>(item: &Item, errors: &mut Errors) -> Option<TokenStream> {
    let parsed = text(item, errors)?.parse::<T>();
    errors.keep(parsed).map(T::into_token_stream)
}

fn once<T>(setting: &mut Option<T>, value: Option<T>, span: Span, name: &str, errors: &mut Errors) {
    if setting.is_some() {
        errors.at(span, format!("`{name}` is given twice; remove one"));
    } else {
        *setting = value;
    }
}

/// `name = ".."`, or `name(serialize = "..", deserialize = "..")`.
fn both<T: Clone>(
    item: &Item,
    setting: &mut Both<Option<T>>,
    errors: &mut Errors,
    read: impl Fn(LitStr, &mut Errors) -> Option<T>,
) {
    if !matches!(item.form, Form::List(_)) {
        let value = text(item, errors).and_then(|text| read(text, errors));
        let taken = if setting.write.is_some() { &mut setting.write } else { &mut setting.read };
        once(taken, value.clone(), item.span, &item.name, errors);
        setting.write = value;
        return;
    }
    for entry in item.list(&["serialize", "deserialize"], errors) {
        let side = if entry.name == "serialize" { &mut setting.write } else { &mut setting.read };
        let value = text(&entry, errors).and_then(|text| read(text, errors));
        once(side, value, entry.span, &item.name, errors);
    }
}
