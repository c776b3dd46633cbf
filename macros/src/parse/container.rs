//! The options of a type.

use super::list::{self, Form, Item, Words};
use super::{Expr, field};
use crate::errors::{Errors, Feature};
use crate::tokens::{ident, is_punct};
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, Visibility, WherePredicate};

pub const OPTIONS: &[&str] =
    &["default", "derive", "skip", "vis", "bound", "crate", "validate", "fallible", "extendable", "mutable", "facade"];
const DERIVES: &[&str] = &[
    "Default",
    "Ord",
    "Parts",
    "Display",
    "AsRef",
    "Deref",
    "From",
    "TryFrom",
    "FromStr",
    "Serialize",
    "Deserialize",
    "Reflect",
    "JsonSchema",
    "Arbitrary",
];
const SKIPS: &[&str] =
    &["Clone", "PartialEq", "Eq", "Hash", "Debug", "new", "builder", "getters", "with", "into_inner"];

#[derive(Default)]
pub struct TypeOptions {
    pub default: Option<Span>,
    pub derive: Words,
    pub skip: Words,
    pub new_vis: Option<(Span, Visibility)>,
    pub builder_vis: Option<(Span, Visibility)>,
    pub bound: Option<Vec<WherePredicate>>,
    pub krate: Option<syn::Path>,
    pub validators: Vec<Expr>,
    pub fallible: Option<Span>,
    pub extendable: Option<Span>,
    pub mutable: Option<Span>,
    pub facades: Vec<Facade>,
}

pub struct Facade {
    pub name: Ident,
    pub method: Expr,
    pub output: TokenStream,
}

pub fn parse(attributes: &[Attribute], is_enum: bool, errors: &mut Errors) -> TypeOptions {
    let items = list::of_attributes(attributes, "value", OPTIONS, errors);
    let elsewhere = |name: &str| {
        let message = format!("`{name}` is an option of a field; move it to a `#[value(…)]` on the field");
        field::OPTIONS.contains(&name).then_some(message)
    };
    let mut options = TypeOptions::default();
    for item in list::checked(items, "option", OPTIONS, &["validate", "derive", "skip", "facade"], elsewhere, errors) {
        match item.name.as_str() {
            "validate" | "fallible" if is_enum => errors.at(
                item.span,
                format!(
                    "`{}` cannot be enforced on an enum, whose variants are public; wrap it in a newtype",
                    item.name
                ),
            ),
            "default" | "vis" | "extendable" | "mutable" | "facade" if is_enum => {
                errors.at(item.span, format!("`{}` has no effect on an enum; remove it", item.name));
            }
            _ => options.read(&item, errors),
        }
    }
    options
}

impl TypeOptions {
    fn read(&mut self, item: &Item, errors: &mut Errors) {
        match item.name.as_str() {
            "default" => self.default = item.flag(errors),
            "extendable" => self.extendable = item.flag(errors),
            "mutable" => self.mutable = item.flag(errors),
            "fallible" | "validate" if !errors.feature(Feature::Alloc, &item.name, item.span) => {}
            "fallible" => self.fallible = item.flag(errors),
            "validate" => self.validators.extend(item.expr("function", errors)),
            "derive" => self.derive.merge(derives(item, errors), errors),
            "skip" => self.skip.merge(item.words(SKIPS, errors), errors),
            "facade" => self.facades.extend(facades(item, errors)),
            "crate" => {
                let Some(expr) = item.expr("path::to::selfsame", errors) else { return };
                self.krate = syn::Path::parse_mod_style.parse2(expr.raw()).ok();
                if self.krate.is_none() {
                    errors.on(expr.raw(), "expected a path without quotes: `crate = path::to::selfsame`");
                    self.krate = crate::tokens::string_literal(&expr.raw()).and_then(|text| text.parse().ok());
                }
            }
            "bound" => match &item.form {
                Form::List(tokens) => {
                    let predicates = Punctuated::<WherePredicate, Token![,]>::parse_terminated.parse2(tokens.clone());
                    match predicates {
                        Ok(predicates) => self.bound = Some(predicates.into_iter().collect()),
                        Err(_) => errors.on(tokens, "expected bounds as in a where clause: `bound(T: Clone + Eq)`"),
                    }
                }
                _ => item.expected("`bound(T: Trait)`", errors),
            },
            _ => {
                for entry in item.list(&["new", "builder"], errors) {
                    let Some(expr) = entry.expr("pub(crate)", errors) else { continue };
                    let Ok(vis) = syn::parse2(expr.raw()) else {
                        errors.on(expr.raw(), "expected a visibility such as `pub(crate)`, or `pub(self)` for private");
                        continue;
                    };
                    *(if entry.name == "new" { &mut self.new_vis } else { &mut self.builder_vis }) =
                        Some((entry.span, vis));
                }
            }
        }
    }
}

fn derives(item: &Item, errors: &mut Errors) -> Words {
    let Form::List(tokens) = &item.form else { return item.words(DERIVES, errors) };
    let elsewhere = |name: &str| match name {
        "Clone" | "PartialEq" | "Eq" | "Hash" | "Debug" => {
            Some(format!("`{name}` is always generated; remove it here"))
        }
        "PartialOrd" => Some("`PartialOrd` comes with `Ord`; write `derive(Ord)` alone".to_owned()),
        "Copy" => Some("`Copy` needs nothing from selfsame; write `#[derive(Value, Copy)]`".to_owned()),
        _ => None,
    };
    let items =
        list::checked(list::items(tokens.clone(), DERIVES, errors), "`derive` item", DERIVES, &[], elsewhere, errors);
    let mut words = Words::default();
    for entry in items {
        entry.flag(errors);
        let feature = match entry.name.as_str() {
            "Serialize" | "Deserialize" => Some(Feature::Serde),
            "JsonSchema" => Some(Feature::Schemars),
            "Arbitrary" => Some(Feature::Proptest),
            "Reflect" | "FromStr" | "TryFrom" => Some(Feature::Alloc),
            _ => None,
        };
        if feature.is_none_or(|feature| errors.feature(feature, &entry.name, entry.span)) {
            words.0.push((entry.span, entry.name));
        }
    }
    words
}

fn facades(item: &Item, errors: &mut Errors) -> Vec<Facade> {
    const USAGE: &str = "`facade(area_of = Self::area -> f64)`, with the method's return type";
    let Form::List(tokens) = &item.form else {
        item.expected(USAGE, errors);
        return Vec::new();
    };
    let read = |entry: &Item| {
        let Form::Assign(expr) = &entry.form else { return None };
        let arrow =
            expr.tokens.windows(2).position(|pair| is_punct(pair.first(), '-') && is_punct(pair.get(1), '>'))?;
        let output: TokenStream = expr.tokens[arrow + 2..].iter().cloned().collect();
        syn::parse2::<syn::Type>(output.clone()).ok()?;
        let name = ident(entry.name.trim_start_matches("r#"), entry.span);
        Some(Facade { name, method: Expr::new(expr.tokens[..arrow].to_vec())?, output })
    };
    let mut all = Vec::new();
    for entry in list::items(tokens.clone(), &[], errors) {
        match read(&entry) {
            Some(facade) => all.push(facade),
            None => entry.expected(USAGE, errors),
        }
    }
    all
}
