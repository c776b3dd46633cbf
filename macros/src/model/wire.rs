//! The serialized form of a struct: its keys, and what happens when one is absent.

use super::field::{Field, Presence, Role};
use super::{Kind, Value};
use crate::errors::Errors;
use crate::parse::serde::{self, Both, SerdeOptions};
use crate::tokens::{relocated, replace};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;
use syn::{Attribute, Data, DeriveInput};

#[derive(Default)]
pub struct Container {
    pub name: Both<String>,
    pub options: SerdeOptions,
    pub deny_unknown: bool,
    /// Written as its one field.
    pub transparent: bool,
    /// The attributes of an enum, for serde's derive.
    pub attributes: Vec<Attribute>,
}

#[derive(Default)]
pub struct Wire {
    /// `None` where the field is not written, or not read, under a key of its own.
    pub key: Both<Option<String>>,
    /// The key is spelled as asked for, so an outer type's `rename_all` leaves it alone.
    pub settled: Both<bool>,
    pub aliases: Vec<String>,
    pub need: Need,
    /// `#[serde(flatten)]`.
    pub flatten: bool,
    pub options: SerdeOptions,
}

/// What the absence of a key means. The runtime has the same enum.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Need {
    Always,
    /// An error, unless the type turns out to be an `Option` under another name.
    #[default]
    ByType,
    /// `None`, though a positional format must still give it.
    Optional,
    Default,
}

impl Need {
    pub fn name(self) -> &'static str {
        match self {
            Self::Always => "Always",
            Self::ByType => "ByType",
            Self::Optional => "Optional",
            Self::Default => "Default",
        }
    }

    pub fn named(name: &str) -> Self {
        [Self::Always, Self::Optional, Self::Default].into_iter().find(|need| need.name() == name).unwrap_or_default()
    }
}

impl Value {
    pub fn has_wire_form(&self) -> bool {
        self.derives("Serialize") || self.derives("Deserialize") || self.derives("JsonSchema")
    }

    /// The fields that are read under a key or at a position, in the order that the reader counts them.
    pub fn readable(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| field.wire.key.read.is_some() && !(self.wire.transparent && field.is_phantom()))
    }

    /// Whether some field takes the keys that no other claims.
    pub fn is_open(&self) -> bool {
        self.flat().any(|field| field.is_rest() || field.wire.flatten)
    }

    /// The names that the type declares or writes, but does not read.
    pub fn reserved(&self) -> Vec<String> {
        let case = self.wire.options.rename_all.read.as_deref().unwrap_or("");
        let keyed = self.flat().filter(|field| !field.is_rest() && !field.wire.flatten && field.base().is_none());
        let names = keyed.flat_map(|field| {
            let unread = field.wire.key.read.is_none().then(|| in_case(&field.name, case));
            [unread, field.wire.key.write.clone().filter(|key| Some(key) != field.wire.key.read.as_ref())]
        });
        names.flatten().collect()
    }

    /// The one field of a transparent struct.
    pub fn transparent(&self) -> Option<&Field> {
        self.fields.iter().find(|field| self.wire.transparent && field.is_on_wire())
    }
}

impl Field {
    fn is_on_wire(&self) -> bool {
        !self.is_phantom() && (self.wire.key.write.is_some() || self.wire.key.read.is_some())
    }
}

pub fn read(value: &mut Value, item: &DeriveInput, errors: &mut Errors) {
    // Without these derives, any serde attribute is meant for serde's own.
    if !value.has_wire_form() {
        return;
    }
    let Data::Struct(data) = &item.data else {
        value.wire.attributes =
            item.attrs.iter().filter(|attribute| attribute.path().is_ident("serde")).cloned().collect();
        return check_enum(value, errors);
    };
    let (name, arguments) = (&value.ident, value.generics.split_for_impl().1);
    let arguments = arguments.as_turbofish();
    let this = quote!(#name #arguments);
    let mut options = with_self(serde::parse(&item.attrs, false, errors), &this);
    check_container(value, &mut options, errors);
    options.from.take_if(|_| !options.given.has("from"));
    options.try_from.take_if(|_| !options.given.has("try_from"));
    options.into.take_if(|_| !options.given.has("into"));
    for (field, syntax) in value.fields.iter_mut().zip(&data.fields) {
        field.wire.options = with_self(serde::parse(&syntax.attrs, true, errors), &this);
        check_field(field, value.kind, value.options.extendable.is_some(), &options, errors);
        settle(field, options.default.is_some());
        recase(field, &options.rename_all);
        if let Role::Base(base) = &mut field.role {
            base.fields.iter_mut().for_each(|inner| recase(inner, &options.rename_all));
        }
    }
    let or_name = |name: &Option<String>| name.clone().unwrap_or_else(|| value.name.clone());
    value.wire = Container {
        name: Both { write: or_name(&options.rename.write), read: or_name(&options.rename.read) },
        deny_unknown: options.given.has("deny_unknown_fields"),
        transparent: value.kind == Kind::Newtype || options.given.has("transparent"),
        options,
        attributes: Vec::new(),
    };
    check_keys(value, errors);
}

/// Paths in strings were out of sight when `Self` was replaced.
fn with_self(mut options: SerdeOptions, this: &TokenStream) -> SerdeOptions {
    let paths = [&mut options.default, &mut options.skip_if, &mut options.with.read, &mut options.with.write];
    for path in paths.into_iter().flatten() {
        *path = replace(path.clone(), &mut |word| (word == "Self").then(|| relocated(this.clone(), word.span())));
    }
    options
}

fn settle(field: &mut Field, type_has_default: bool) {
    let (wire, options) = (&field.wire, &field.wire.options);
    let keyed = matches!(field.role, Role::Settable | Role::Phantom) && !wire.flatten;
    let key = |skipped: bool, renamed: &Option<String>| {
        (keyed && !skipped).then(|| renamed.clone().unwrap_or_else(|| field.name.clone()))
    };
    let key = Both {
        write: key(options.skip.write, &options.rename.write),
        read: key(options.skip.read, &options.rename.read),
    };
    let settled = Both { write: options.rename.write.is_some(), read: options.rename.read.is_some() };
    let need = match field.presence {
        _ if options.default.is_some() || (type_has_default && !field.insists) => Need::Default,
        Presence::Required if field.insists || options.with.read.is_some() => Need::Always,
        Presence::Required => Need::ByType,
        Presence::Optional => Need::Optional,
        _ => Need::Default,
    };
    let aliases = [&wire.aliases[..], &options.aliases].concat();
    (field.wire.key, field.wire.settled, field.wire.need, field.wire.aliases) = (key, settled, need, aliases);
}

fn recase(field: &mut Field, cases: &Both<Option<String>>) {
    let Wire { key, settled, .. } = &mut field.wire;
    for (key, settled, case) in
        [(&mut key.write, &mut settled.write, &cases.write), (&mut key.read, &mut settled.read, &cases.read)]
    {
        if let (Some(key), false, Some(case)) = (key, *settled, case) {
            *key = in_case(key, case);
            *settled = true;
        }
    }
}

/// A field's name under `rename_all`.
fn in_case(name: &str, case: &str) -> String {
    let with_initial = |word: &str, change: fn(&char) -> char| {
        word.chars().take(1).map(|c| change(&c)).chain(word.chars().skip(1)).collect::<String>()
    };
    let pascal = || name.split('_').map(|word| with_initial(word, char::to_ascii_uppercase)).collect::<String>();
    match case {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal(),
        "camelCase" => with_initial(&pascal(), char::to_ascii_lowercase),
        "kebab-case" => name.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
        _ => name.to_owned(),
    }
}

fn check_container(value: &Value, options: &mut SerdeOptions, errors: &mut Errors) {
    let given = &mut options.given;
    if value.kind != Kind::Named {
        for word in ["rename_all", "tag", "deny_unknown_fields"] {
            given.refuse(word, "needs a struct with named fields; remove it", errors);
        }
    }
    if value.is_gated() {
        for word in ["from", "try_from"] {
            given.refuse(
                word,
                "would bypass the gate; remove it, since `derive(Deserialize)` checks the rules",
                errors,
            );
        }
    }
    if value.bases().next().is_some() {
        given.refuse(
            "default",
            "cannot reach the fields of a flattened type; write `#[value(default)]` on each type",
            errors,
        );
    }
    if value.rest().is_some() {
        given.refuse(
            "deny_unknown_fields",
            "conflicts with `rest`, which keeps unknown keys; remove one of them",
            errors,
        );
    }
    if value.options.extendable.is_some() {
        for word in ["transparent", "from", "try_from", "into", "tag"] {
            given.refuse(
                word,
                "could not carry over to the types that flatten this one; remove it or `extendable`",
                errors,
            );
        }
    }
    if value.derives("JsonSchema")
        && value.kind != Kind::Enum
        && given.has("into")
        && !given.has("from")
        && !given.has("try_from")
    {
        given.refuse(
            "into",
            "gives the type two forms, but it has one schema; add `from`, or remove `JsonSchema`",
            errors,
        );
    }
}

fn check_field(field: &mut Field, kind: Kind, extendable: bool, owner: &SerdeOptions, errors: &mut Errors) {
    let options = &mut field.wire.options;
    let is_refused = |word: &str| match &field.role {
        Role::Base(_) => Some("has no effect beside `#[value(flatten)]`; remove it"),
        Role::Derived(_) if !word.starts_with("skip") || word == "skip_serializing_if" => {
            Some("has no effect, as a derived field is neither written nor read; remove it")
        }
        Role::Rest => Some("has no effect on a `rest` field, whose entries are written flat; remove it"),
        Role::Phantom => None,
        _ if kind == Kind::Newtype && !word.ends_with("with") && word != "borrow" && word != "bound" => {
            Some("has no effect in a newtype, which is written as its field; remove it")
        }
        _ if kind == Kind::Tuple && matches!(word, "rename" | "alias" | "flatten") => {
            Some("needs a named field; remove it")
        }
        _ if word == "default" && field.insists => Some("conflicts with `required`; remove one of them"),
        _ if word == "default" && matches!(field.presence, Presence::Expr(_) | Presence::Computed(_)) => {
            Some("conflicts with the default in `#[value(..)]`, which serde uses already; remove it")
        }
        _ if matches!(word, "skip" | "skip_deserializing") && field.insists => {
            Some("conflicts with `required`; remove one of them")
        }
        _ if word != "flatten" => None,
        _ if field.optional => Some("on an `Option` would turn a failed rule into `None`; remove it or the `Option`"),
        _ if extendable => Some(
            "could not carry over to the types that flatten this one; write `#[value(flatten)]` or `#[value(rest)]`",
        ),
        _ if owner.given.has("deny_unknown_fields") => {
            Some("does not work with `deny_unknown_fields`; write `#[value(flatten)]`")
        }
        _ if options.with.read.is_some() || options.with.write.is_some() || options.default.is_some() => {
            Some("cannot be combined with `with` or `default` here; put those on the flattened type")
        }
        _ => None,
    };
    let refusals: Vec<_> =
        options.given.0.iter().filter_map(|(span, word)| Some((*span, word, is_refused(word)?))).collect();
    for (span, word, reason) in &refusals {
        errors.at(*span, format!("`serde({word})` {reason}"));
    }
    if !refusals.is_empty() {
        *options = SerdeOptions::default();
    }
    field.wire.flatten = options.given.has("flatten");
}

fn check_keys(value: &mut Value, errors: &mut Errors) {
    let mut owners: Both<HashMap<&str, &str>> = Both::default();
    for field in value.flat() {
        let read = field.wire.key.read.iter().flat_map(|key| std::iter::once(key).chain(&field.wire.aliases));
        let clash = read
            .filter_map(|key| Some((key, owners.read.insert(key, &field.name)?)))
            .find(|(_, other)| *other != field.name);
        let clash = clash.or_else(|| {
            field.wire.key.write.as_ref().and_then(|key| Some((key, owners.write.insert(key, &field.name)?)))
        });
        if let Some((key, other)) = clash.filter(|(_, other)| *other != field.name) {
            errors.at(
                field.span,
                format!(
                    "`{other}` and `{}` share the key \"{key}\"; give one a `#[serde(rename = \"…\")]`",
                    field.name
                ),
            );
        }
    }
    if let (Some(rest), true) = (value.rest(), value.fields.iter().any(|field| field.wire.flatten)) {
        errors.at(rest.span, "`rest` and `#[serde(flatten)]` both want the unclaimed keys; write `#[value(flatten)]`");
    }
    let on_wire = value.fields.iter().filter(|field| field.is_on_wire()).count();
    let is_open = value.fields.iter().any(|field| field.base().is_some() || field.is_rest() || field.wire.flatten);
    if value.wire.transparent && (on_wire != 1 || is_open) {
        value.wire.options.given.refuse(
            "transparent",
            "needs exactly one field that is written; skip the others",
            errors,
        );
        value.wire.transparent = false;
    }
}

fn check_enum(value: &mut Value, errors: &mut Errors) {
    // Serde's derive reads these, and reports its own errors.
    let names =
        |attributes: &[Attribute]| crate::parse::list::of_attributes(attributes, "serde", &[], &mut Errors::default());
    for item in names(&value.wire.attributes).iter().filter(|item| matches!(item.name.as_str(), "remote" | "crate")) {
        errors.at(item.span, format!("`serde({})` is set by selfsame; remove it", item.name));
    }
    let quietly = |attributes: &[Attribute], on_field| serde::parse(attributes, on_field, &mut Errors::default());
    value.wire.options = quietly(&value.wire.attributes, false);
    for variant in &mut value.variants {
        let of_variant = quietly(&variant.syntax.attrs, true);
        for (field, syntax) in variant.fields.iter_mut().zip(&variant.syntax.fields) {
            // Only the bounds of our impls depend on these.
            let mut options = quietly(&syntax.attrs, true);
            options.skip.write |= of_variant.skip.write || of_variant.with.write.is_some();
            options.skip.read |= of_variant.skip.read || of_variant.with.read.is_some();
            options.borrow = options.borrow.or_else(|| of_variant.borrow.clone());
            options.bound.write = options.bound.write.or_else(|| of_variant.bound.write.clone());
            options.bound.read = options.bound.read.or_else(|| of_variant.bound.read.clone());
            field.wire.options = options;
        }
        for (field, syntax) in variant.fields.iter().zip(&variant.syntax.fields).filter(|(field, _)| field.optional) {
            if let Some(item) = names(&syntax.attrs).iter().find(|item| item.name == "flatten") {
                errors.at(item.span, format!("`serde(flatten)` on the `Option` `{}` would turn a failed rule into `None`; remove it or the `Option`", field.name));
            }
        }
    }
}
