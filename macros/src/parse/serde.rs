//! The `#[serde(..)]` and `#[schemars(..)]` attributes of a struct and its fields.
//!
//! Those of an enum go to the derives of serde and schemars, and are read here only for what they imply.

use super::list::{Item, Words, words};
use proc_macro2::TokenStream;
use syn::{Lifetime, WherePredicate};

words! {
    Serde {
        Rename "rename", Default "default", Bound "bound", RenameAll "rename_all", DenyUnknown "deny_unknown_fields",
        Tag "tag", Transparent "transparent", From "from", TryFrom "try_from", Into "into", Expecting "expecting",
        Alias "alias", Flatten "flatten", Skip "skip", SkipWriting "skip_serializing", SkipReading "skip_deserializing",
        SkipIf "skip_serializing_if", WriteWith "serialize_with", ReadWith "deserialize_with", With "with", Borrow "borrow",
    }
}

/// A setting that may differ between writing and reading.
#[derive(Clone, Default)]
pub struct Both<T> {
    pub write: T,
    pub read: T,
}

#[derive(Default)]
pub struct SerdeOptions {
    /// Every attribute given, for errors about where it does not apply.
    pub given: Words<Serde>,
    pub rename: Both<Option<String>>,
    pub rename_all: Both<Option<String>>,
    pub aliases: Vec<String>,
    /// The function that gives the default.
    pub default: Option<TokenStream>,
    /// It is `Default::default`.
    pub bare_default: bool,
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

#[derive(Default)]
pub struct SchemaOptions {
    /// A function that gives the schema in place of the type's own.
    pub with: Option<TokenStream>,
    pub rename: Option<String>,
    pub bound: Option<Vec<WherePredicate>>,
    pub inline: bool,
    pub closed: bool,
    pub skip: bool,
    pub required: bool,
    /// What only adds to a schema. The derive of schemars applies these.
    pub annotations: Vec<Item>,
}

#[cfg(feature = "serde")]
pub use reading::{parse, parse_schema};

#[cfg(feature = "serde")]
mod reading {
    use super::{Both, SchemaOptions, Serde, SerdeOptions};
    use crate::errors::{Errors, hint};
    use crate::parse::list::{self, Form, Item, Vocabulary, Word};
    use crate::parse::without_self;
    use crate::tokens::relocated;
    use proc_macro2::{Span, TokenStream};
    use quote::quote;
    use syn::punctuated::Punctuated;
    use syn::{Attribute, DeriveInput, Lifetime, LitStr, Token, WherePredicate};

    #[rustfmt::skip]
    const CASES: &[&str] = &[
        "lowercase", "UPPERCASE", "PascalCase", "camelCase", "snake_case", "SCREAMING_SNAKE_CASE", "kebab-case",
        "SCREAMING-KEBAB-CASE",
    ];

    pub fn parse(attributes: &[Attribute], on_field: bool, owner: &DeriveInput, errors: &mut Errors) -> SerdeOptions {
        // The first three words are for both places.
        let (of_type, of_field) = Serde::NAMES.split_at(Serde::Alias as usize);
        let known = &if on_field { [&of_type[..3], of_field].concat() } else { of_type.to_vec() };
        let elsewhere = &|name: &str| {
            let reason = match name {
                "remote" | "getter" => "would build the value without the gate; use serde's derive on a separate type",
                "crate" => "has no effect, as selfsame brings its own path to serde; remove it",
                "untagged" | "content" | "rename_all_fields" | "other" | "field_identifier" | "variant_identifier" => {
                    "is for enums; remove it"
                }
                _ if of_type.contains(&name) => "belongs above the type; move it there",
                _ if of_field.contains(&name) => "belongs on a field; move it there",
                _ => return None,
            };
            Some(format!("`serde({name})` {reason}"))
        };
        let vocabulary = Vocabulary {
            what: "serde attribute",
            known,
            repeatable: &["alias", "rename", "rename_all", "bound"],
            elsewhere,
        };
        let mut options = SerdeOptions::default();
        for item in vocabulary.check(list::of_attributes(attributes, &["serde"], known, errors), errors) {
            let Some(word) = Serde::ALL.iter().find(|word| word.name() == item.name) else { continue };
            options.read(*word, &item, owner, errors);
            options.given.0.push((item.span, *word));
        }
        options
    }

    impl SerdeOptions {
        fn read(&mut self, word: Serde, item: &Item, owner: &DeriveInput, errors: &mut Errors) {
            match word {
                Serde::Rename => both(item, &mut self.rename, errors, |text, _| Some(text.value())),
                Serde::RenameAll => both(item, &mut self.rename_all, errors, |text, errors| {
                    let case = text.value();
                    if !CASES.contains(&case.as_str()) {
                        errors.at(text.span(), format!("unknown case `{case}`; {}", hint(&case, CASES)));
                    }
                    Some(case)
                }),
                Serde::Bound => both(item, &mut self.bound, errors, predicates),
                Serde::Alias => self.aliases.extend(item.text(errors).map(|text| text.value())),
                Serde::Tag => self.tag = item.text(errors).map(|text| text.value()),
                Serde::Expecting => self.expecting = item.text(errors).map(|text| text.value()),
                Serde::Default if matches!(item.form, Form::Word) => {
                    (self.default, self.bare_default) =
                        (Some(relocated(quote!(__p::Default::default), item.span)), true);
                }
                Serde::Default => self.default = code::<syn::ExprPath>(item, owner, errors),
                Serde::From => self.from = code::<syn::Type>(item, owner, errors),
                Serde::TryFrom => self.try_from = code::<syn::Type>(item, owner, errors),
                Serde::Into => self.into = code::<syn::Type>(item, owner, errors),
                Serde::SkipIf => self.skip_if = code::<syn::ExprPath>(item, owner, errors),
                Serde::With | Serde::WriteWith | Serde::ReadWith => {
                    let Some(path) = code::<syn::ExprPath>(item, owner, errors) else { return };
                    let sides = [
                        (&mut self.with.write, Serde::WriteWith, "serialize"),
                        (&mut self.with.read, Serde::ReadWith, "deserialize"),
                    ];
                    for (side, _, function) in
                        sides.into_iter().filter(|(_, alone, _)| word == Serde::With || word == *alone)
                    {
                        let function = crate::tokens::ident(function, item.span);
                        once(
                            side,
                            Some(if word == Serde::With { quote!(#path::#function) } else { path.clone() }),
                            item.span,
                            "with",
                            errors,
                        );
                    }
                }
                Serde::Borrow if matches!(item.form, Form::Word) => self.borrow = Some(Vec::new()),
                Serde::Borrow => {
                    let parse = |text: LitStr| text.parse_with(Punctuated::<Lifetime, Token![+]>::parse_terminated);
                    self.borrow = item.text(errors).and_then(|text| errors.keep(parse(text))).map(Vec::from_iter);
                }
                _ => {
                    item.flag(errors);
                    self.skip.write |= matches!(word, Serde::Skip | Serde::SkipWriting);
                    self.skip.read |= matches!(word, Serde::Skip | Serde::SkipReading);
                }
            }
        }
    }

    pub fn parse_schema(
        attributes: &[Attribute],
        on_field: bool,
        owner: &DeriveInput,
        errors: &mut Errors,
    ) -> SchemaOptions {
        let mut options = SchemaOptions::default();
        let differs = "would make the schema differ from what serde reads and writes";
        for list in crate::parse::attributes::lists(attributes, "schemars") {
            let tokens: Vec<_> = list.clone().into_iter().collect();
            for part in crate::parse::expr::split(&tokens) {
                if crate::tokens::is_punct(part.first(), '!') {
                    errors.at(part[0].span(), format!("unsetting a serde attribute {differs}; remove this"));
                    continue;
                }
                let Some(item) = list::items(part.iter().cloned().collect(), &[], errors).pop() else { continue };
                match (item.name.as_str(), on_field) {
                    ("with", _) => {
                        let ty = code::<syn::Type>(&item, owner, errors);
                        options.with = ty.map(|ty| {
                            if on_field {
                                quote!(__p::schema::SchemaGenerator::subschema_for::<#ty>)
                            } else {
                                quote!(<#ty as __p::schema::JsonSchema>::json_schema)
                            }
                        });
                    }
                    ("schema_with", _) => options.with = code::<syn::ExprPath>(&item, owner, errors),
                    ("bound", _) => options.bound = item.text(errors).and_then(|text| predicates(text, errors)),
                    ("rename", false) => options.rename = item.text(errors).map(|text| text.value()),
                    ("inline", false) => options.inline = item.flag(errors).is_some(),
                    ("deny_unknown_fields", false) => options.closed = item.flag(errors).is_some(),
                    ("skip", true) => options.skip = item.flag(errors).is_some(),
                    ("required", true) => options.required = item.flag(errors).is_some(),
                    ("crate", _) => errors.at(
                        item.span,
                        "`schemars(crate)` has no effect, as selfsame brings its own path to schemars; remove it",
                    ),
                    (name, _) if Serde::NAMES.contains(&name) => {
                        errors.at(item.span, format!("`schemars({name})` {differs}; write it in `#[serde(..)]`"))
                    }
                    ("title" | "description" | "example" | "extend" | "transform", _) | (_, true) => {
                        options.annotations.push(item)
                    }
                    (name, false) => errors.at(
                        item.span,
                        format!("`schemars({name})` is not an attribute of a struct; move it to a field, or remove it"),
                    ),
                }
            }
        }
        options
    }

    fn predicates(text: LitStr, errors: &mut Errors) -> Option<Vec<WherePredicate>> {
        errors.keep(text.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated)).map(Vec::from_iter)
    }

    /// Code that users write in a string, where it was out of sight when `Self` was replaced.
    fn code<T: syn::parse::Parse + quote::ToTokens>(
        item: &Item,
        owner: &DeriveInput,
        errors: &mut Errors,
    ) -> Option<TokenStream> {
        let parsed = item.text(errors)?.parse::<T>();
        errors.keep(parsed).map(|code| without_self(code.into_token_stream(), owner))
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
        read: fn(LitStr, &mut Errors) -> Option<T>,
    ) {
        if !matches!(item.form, Form::List(_)) {
            let value = item.text(errors).and_then(|text| read(text, errors));
            let taken = if setting.write.is_some() { &mut setting.write } else { &mut setting.read };
            once(taken, value.clone(), item.span, &item.name, errors);
            setting.write = value;
            return;
        }
        for entry in item.list(&["serialize", "deserialize"], &|_| None, errors) {
            let side = if entry.name == "serialize" { &mut setting.write } else { &mut setting.read };
            let value = entry.text(errors).and_then(|text| read(text, errors));
            once(side, value, entry.span, &item.name, errors);
        }
    }
}
