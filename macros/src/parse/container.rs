//! The options of a type.

use super::builder::{self, BuilderOptions, TypeGetter};
use super::expr::{self, Expr, Function};
use super::list::{self, Form, Item, Vocabulary, Word, Words, words};
use super::rules::{self, Rule};
use super::{field, peers};
use crate::errors::{Errors, Feature};
use crate::tokens::{is_punct, ungrouped};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, Type, Visibility, WherePredicate};

words! {
    Derive {
        Default "Default", Ord "Ord", Parts "Parts", Display "Display", AsRef "AsRef", Deref "Deref", Borrow "Borrow",
        From "From", Into "Into", TryFrom "TryFrom", FromStr "FromStr", Serialize "Serialize",
        Deserialize "Deserialize", Reflect "Reflect", JsonSchema "JsonSchema", Arbitrary "Arbitrary",
        ToSchema "ToSchema", IntoParams "IntoParams",
    }
    fn elsewhere(name: &str) -> Option<String> {
        let reason = match name {
                        "Clone" | "Debug" => return Some(format!("`{name}` is generated without asking; remove it here, or for the builder write `builder(derive({name}))`")),
            "PartialEq" | "Eq" | "Hash" | "Builder" | "TypedBuilder" | "Getters" => "is generated without asking; remove it here",
            "Validate" => "is not needed, since every constructor runs the rules; remove it here",
                        "Type" | "FromRow" => return Some(format!("`{name}` is named by the path of your own sqlx; write `sqlx::{name}`")),
            "PgHasArrayType" => "is named by the path of your own sqlx; write `sqlx::postgres::PgHasArrayType`",
            "PartialOrd" => "comes with `Ord`; write `derive(Ord)` alone",
            "Copy" => "needs nothing from selfsame; write `#[derive(Value, Copy)]`",
            _ => return None,
        };
        Some(format!("`{name}` {reason}"))
    }
}

words! {
    /// What `skip` and `only` name.
    Part {
        Clone "Clone", PartialEq "PartialEq", Eq "Eq", Hash "Hash", Debug "Debug", New "new", Builder "builder",
        Getters "getters", With "with", IntoInner "into_inner", SerdeDefaults "serde_defaults",
    }
}

#[derive(Default)]
pub struct TypeOptions {
    pub default: Option<Span>,
    pub derive: Words<Derive>,
    pub sqlx: super::sqlx::SqlxDerives,
    pub skip: Words<Part>,
    pub only: Option<Words<Part>>,
    pub new_vis: Option<(Span, Visibility)>,
    pub builder_vis: Option<(Span, Visibility)>,
    pub bound: Option<Vec<WherePredicate>>,
    pub krate: Option<syn::Path>,
    pub validators: Vec<Rule>,
    pub fallible: Option<Span>,
    pub extendable: Option<Span>,
    pub mutable: Option<Span>,
    pub open: Option<Span>,
    pub constant: Option<Span>,
    /// The types of `coerce(for(..))`.
    pub coerced: Vec<Type>,
    pub facades: Vec<Facade>,
    pub builder: BuilderOptions,
    pub getters: Vec<TypeGetter>,
    pub skips_serde_defaults: Option<Span>,
}

pub struct Facade {
    pub name: Ident,
    pub function: Function,
    /// Its last segment, if the function is a path that starts at the type.
    pub method: Option<Ident>,
    pub output: TokenStream,
}

/// The attributes that hold our options. Beside `#[selfsame]`, an enum and its variants leave `#[value]` to other derives.
pub fn spellings(attributes: &[Attribute], is_enum: bool) -> &'static [&'static str] {
    if is_enum && attributes.iter().any(|it| it.path().is_ident("selfsame")) {
        &["selfsame"]
    } else {
        &["value", "selfsame"]
    }
}

pub fn parse(attributes: &[Attribute], name: &Ident, is_enum: bool, errors: &mut Errors) -> TypeOptions {
    let items = list::of_attributes(attributes, spellings(attributes, is_enum), field::TYPE_OPTIONS, errors);
    let elsewhere = &|name: &str| {
        let message = format!("`{name}` is an option of a field; move it to a `#[value(…)]` on the field");
        field::options().contains(&name).then_some(message)
    };
    let repeatable = &["validate", "derive", "skip", "only", "facade", "coerce", "builder", "get"];
    let vocabulary = Vocabulary { what: "option", known: field::TYPE_OPTIONS, repeatable, elsewhere };
    let mut options = TypeOptions::default();
    for item in vocabulary.check(peers::translated(items, peers::Place::Type { is_enum }, errors), errors) {
        let reason = match item.name.as_str() {
            "validate" | "fallible" if is_enum => {
                "cannot be enforced on an enum, whose variants are public; wrap it in a newtype"
            }
            "default" | "vis" | "extendable" | "mutable" | "facade" | "open" | "const" | "coerce" | "builder"
            | "get"
                if is_enum =>
            {
                "has no effect on an enum; remove it"
            }
            _ => {
                options.read(&item, name, errors);
                continue;
            }
        };
        errors.at(item.span, format!("`{}` {reason}", item.name));
    }
    options.skips_serde_defaults = options.skip.remove(Part::SerdeDefaults);
    if let Some(only) = &mut options.only {
        only.refuse(Part::SerdeDefaults, "is nothing to generate; write `skip(serde_defaults)` beside `only`", errors);
        for (span, _) in std::mem::take(&mut options.skip.0).into_iter().take(1) {
            errors
                .at(span, "`skip` has no effect beside `only`, which leaves out all that it does not name; remove it");
        }
    }
    options
}

impl TypeOptions {
    fn read(&mut self, item: &Item, name: &Ident, errors: &mut Errors) {
        match item.name.as_str() {
            "default" => self.default = item.flag(errors),
            "extendable" => self.extendable = item.flag(errors),
            "mutable" => self.mutable = item.flag(errors),
            "const" => self.constant = item.flag(errors),
            "fallible" | "open" if !errors.feature(Feature::Alloc, &item.name, item.span) => {}
            "fallible" => self.fallible = item.flag(errors),
            "open" => self.open = item.flag(errors),
            "validate" => self.validators.extend(rules::parse(item, errors)),
            "derive" => {
                let mut item = item.clone();
                if let Form::List(tokens) = &mut item.form {
                    *tokens = self.sqlx.take_paths(tokens, errors);
                    // A macro may well leave the list empty.
                    if tokens.is_empty() {
                        return;
                    }
                }
                let mut words = item.words(errors);
                words.0.retain(|(span, word)| {
                    feature(*word).is_none_or(|needed| errors.feature(needed, word.name(), *span))
                });
                self.derive.merge(words, errors);
            }
            "skip" => self.skip.merge(item.words(errors), errors),
            "only" if matches!(&item.form, Form::List(tokens) if tokens.is_empty()) => {
                self.only.get_or_insert_default();
            }
            "only" => self.only.get_or_insert_default().merge(item.words(errors), errors),
            "builder" => self.builder.read(item, errors),
            "get" => builder::read_getters(item, &mut self.getters, errors),
            "coerce" => self.coerced.extend(coerced(item, errors)),
            "facade" => self.facades.extend(facades(item, name, errors)),
            "crate" => {
                let Some(expr) = item.expr("path::to::selfsame", errors) else { return };
                self.krate = syn::Path::parse_mod_style.parse2(expr.raw()).ok();
                if self.krate.is_none() {
                    errors.on(expr.raw(), "expected a path without quotes: `crate = path::to::selfsame`");
                    self.krate = expr.string().and_then(|text| text.parse().ok());
                }
            }
            "bound" => match &item.form {
                Form::List(tokens) => {
                    match Punctuated::<WherePredicate, Token![,]>::parse_terminated.parse2(tokens.clone()) {
                        Ok(predicates) => self.bound = Some(predicates.into_iter().collect()),
                        Err(_) => errors.on(tokens, "expected bounds as in a where clause: `bound(T: Clone + Eq)`"),
                    }
                }
                _ => item.expected("`bound(T: Trait)`", errors),
            },
            _ => {
                for entry in item.list(&["new", "builder"], &|_| None, errors) {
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

fn feature(derive: Derive) -> Option<Feature> {
    match derive {
        Derive::Serialize | Derive::Deserialize => Some(Feature::Serde),
        Derive::JsonSchema => Some(Feature::Schemars),
        Derive::ToSchema | Derive::IntoParams => Some(Feature::Utoipa),
        Derive::Arbitrary => Some(Feature::Proptest),
        Derive::Reflect | Derive::FromStr | Derive::TryFrom => Some(Feature::Alloc),
        _ => None,
    }
}

fn coerced(item: &Item, errors: &mut Errors) -> Vec<Type> {
    match &item.form {
        Form::List(tokens) if let Some(types) = builder::types_for(tokens) => return types,
        _ => item.expected(
            "the types to coerce: `coerce(for(String, Box<_>))`, or `coerce(for(_))` for every field",
            errors,
        ),
    }
    Vec::new()
}

fn facades(item: &Item, owner: &Ident, errors: &mut Errors) -> Vec<Facade> {
    const USAGE: &str = "expected `facade(area_of = Self::area -> f64)`, with the method's return type";
    fn read(entry: &[TokenTree]) -> Option<Facade> {
        let [name, equals, rest @ ..] = entry else { return None };
        let name: Ident = syn::parse2(name.clone().into()).ok().filter(|_| is_punct(Some(equals), '='))?;
        let arrow = rest.windows(2).position(|pair| is_punct(pair.first(), '-') && is_punct(pair.get(1), '>'))?;
        let output: TokenStream = rest[arrow + 2..].iter().cloned().collect();
        syn::parse2::<Type>(output.clone()).ok()?;
        Some(Facade { name, function: Expr::new(rest[..arrow].to_vec())?.function(), method: None, output })
    }

    let Form::List(tokens) = &item.form else {
        errors.at(item.span, USAGE);
        return Vec::new();
    };
    let (tokens, mut all) = (ungrouped(tokens.clone().into_iter().collect()), Vec::new());
    let mut rest = &tokens[..];
    while let [first, ..] = rest {
        let (entry, after) = rest.split_at(expr::length(rest, |entry| read(entry).is_some()));
        rest = after.get(1..).unwrap_or_default();
        let Some(mut facade) = read(entry) else {
            errors.at(first.span(), USAGE);
            continue;
        };
        if let [TokenTree::Ident(first), .., TokenTree::Ident(last)] = &facade.function.expr.tokens[..] {
            facade.method = (first == owner).then(|| last.clone());
        }
        all.push(facade);
    }
    all
}
