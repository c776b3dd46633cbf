//! Reads the serde attributes into the plan, and refuses those that cannot work.

use super::field::{Field, Presence, Role};
use super::form::in_case;
use super::plan::{Kind, Plan};
use super::wire::{Both, Container, Need, SerdeOptions, TwinAttributes, Wire};
use crate::errors::Errors;
use crate::gather::Gather;
use crate::parse::attributes::{lists, serde_says};
use crate::parse::container::Derive;
use crate::parse::list::{self, Item, Word};
use crate::parse::serde::{self, Serde};
use crate::tokens::mentions;
use quote::ToTokens;
use std::collections::HashMap;
use syn::{Attribute, Data, DeriveInput};

pub fn read(plan: &mut Plan, item: &DeriveInput, errors: &mut Errors) {
    let has_schema = plan.derives.has(Derive::JsonSchema);
    // Without these derives, any serde attribute is meant for serde's own.
    if !plan.has_serialized_form() {
        return;
    }
    let data = match &item.data {
        Data::Struct(data) => data,
        Data::Enum(data) => return read_enum(plan, data, item, errors),
        Data::Union(_) => return,
    };
    let schema = |attributes, on_field, errors: &mut Errors| {
        if has_schema { serde::parse_schema(attributes, on_field, item, errors) } else { Default::default() }
    };
    let mut options = serde::parse(&item.attrs, false, item, errors);
    check_container(plan, &mut options, errors);
    for (field, syntax) in plan.fields.iter_mut().zip(&data.fields) {
        field.wire.options = serde::parse(&syntax.attrs, true, item, errors);
        field.wire.schema = schema(&syntax.attrs, true, errors);
        if let Some(list) = lists(&syntax.attrs, "schemars").next().filter(|_| {
            has_schema && (field.base().is_some() || (field.is_derived() && !is_serialized_derivation(field)))
        }) {
            errors.on(list, "this field has no schema of its own for `#[schemars]` to change; remove it");
        }
        field.wire.ignores_default = plan.skips_serde_defaults && field.has_declared_default();
        field.wire.refuses_default = field.is_marked_required && !plan.skips_serde_defaults;
        yield_added(field, plan.kind);
        check_field(field, plan.kind, plan.extendable, &options, errors);
        settle(field, options.default.is_some(), plan.skips_serde_defaults);
        recase(field, &options.rename_all);
        if let Role::Base(base) = &mut field.role {
            base.fields.iter_mut().for_each(|inner| recase(inner, &options.rename_all));
        }
    }
    let or_name = |name: &Option<String>| name.clone().unwrap_or_else(|| plan.name.clone());
    plan.wire = Container {
        name: Both { write: or_name(&options.rename.write), read: or_name(&options.rename.read) },
        deny_unknown: options.given.has(Serde::DenyUnknown),
        transparent: plan.kind == Kind::Newtype || options.given.has(Serde::Transparent),
        schema: schema(&item.attrs, false, errors),
        calls_default: mentions(&options.default, "default"),
        options,
        ..Container::default()
    };
    check_keys(plan, errors);
}

/// Drops what the attribute macros of serde_with add to every `Option`, where it cannot apply.
fn yield_added(field: &mut Field, kind: Kind) {
    let (is_apart, is_decided) = (
        field.is_derived() || kind == Kind::Newtype,
        field.wire.refuses_default || matches!(field.document_presence(), Presence::Given(_)),
    );
    let is_unwritten = is_apart && !is_serialized_derivation(field);
    let options = &mut field.wire.options;
    if field.optional && options.bare_default && options.with.read.is_some() && (is_apart || is_decided) {
        options.given.remove(Serde::Default);
        options.default = None;
    }
    if is_unwritten && options.skip_if.take_if(|test| mentions(test, "is_none")).is_some() {
        options.given.remove(Serde::SkipIf);
    }
}

fn is_serialized_derivation(field: &Field) -> bool {
    field.derivation().is_some_and(|derivation| derivation.serialize.is_some())
}

/// What the absence of the field's key means. `follows_serde` is the type's `skip(serde_defaults)`.
fn need(field: &Field, type_has_default: bool, follows_serde: bool) -> Need {
    let options = &field.wire.options;
    match field.document_presence() {
        _ if field.is_derived() => Need::Optional,
        _ if options.default.is_some() || (type_has_default && !field.wire.refuses_default) => Need::Default,
        Presence::Required if field.is_marked_required || options.with.read.is_some() => Need::Always,
        Presence::Required => Need::ByType,
        Presence::Optional if follows_serde && options.with.read.is_some() => Need::Always,
        Presence::Optional => Need::Optional,
        _ => Need::Default,
    }
}

fn settle(field: &mut Field, type_has_default: bool, follows_serde: bool) {
    field.wire.need = need(field, type_has_default, follows_serde);
    field.wire.defaults_to_some = matches!(field.document_presence(), Presence::Given(default) if !default.is_none);
    let has_place = matches!(field.role, Role::Settable | Role::Phantom) || is_serialized_derivation(field);
    let keyed = has_place && !field.wire.flatten;
    let Wire { key, settled, aliases, may_skip, skips_none, options, .. } = &mut field.wire;
    let key_of = |skipped: bool, renamed: &Option<String>| {
        (keyed && !skipped).then(|| renamed.as_ref().unwrap_or(&field.name).clone())
    };
    *key = Both {
        write: key_of(options.skip.write, &options.rename.write),
        read: key_of(options.skip.read, &options.rename.read),
    };
    *settled = Both { write: options.rename.write.is_some(), read: options.rename.read.is_some() };
    aliases.extend_from_slice(&options.aliases);
    *may_skip = options.skip_if.is_some();
    *skips_none = field.optional && options.skip_if.as_ref().is_some_and(|test| mentions(test, "is_none"));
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

fn check_container(plan: &Plan, options: &mut SerdeOptions, errors: &mut Errors) {
    use Serde::{Default, DenyUnknown, From, Into, RenameAll, Tag, Transparent, TryFrom};

    let has_two_forms = (plan.derives.has(Derive::JsonSchema) || plan.derives.has(Derive::ToSchema))
        && options.from.is_none()
        && options.try_from.is_none();
    let refusals: [(bool, &[Serde], &str); _] = [
        (plan.kind != Kind::Named, &[RenameAll, Tag, DenyUnknown], "needs a struct with named fields; remove it"),
        (
            plan.is_gated(),
            &[From, TryFrom],
            "would bypass the gate; remove it, which changes documents to the type's own form, or keep them as they are by moving `Deserialize` to serde's own derive, with a conversion that calls a constructor",
        ),
        (
            plan.flattens(),
            &[Default],
            "cannot reach the fields of a flattened type; write `#[value(default)]` on each type, which gives an absent field its own default, not its value in the type's `Default`",
        ),
        (plan.rest().is_some(), &[DenyUnknown], "conflicts with `rest`, which keeps unknown keys; remove one of them"),
        (
            plan.extendable,
            &[Transparent, From, TryFrom, Into, Tag],
            "could not carry over to the types that flatten this one; remove it or `extendable`",
        ),
        (
            has_two_forms,
            &[Into],
            "gives the type two forms, but it has one schema; add `from`, or remove the derive of the schema",
        ),
    ];
    for (_, words, reason) in refusals.iter().filter(|(applies, ..)| *applies) {
        words.iter().for_each(|word| options.given.refuse(*word, reason, errors));
    }
    for (word, setting) in [
        (From, &mut options.from),
        (TryFrom, &mut options.try_from),
        (Into, &mut options.into),
        (Default, &mut options.default),
    ] {
        setting.take_if(|_| !options.given.has(word));
    }
}

fn check_field(field: &mut Field, kind: Kind, extendable: bool, owner: &SerdeOptions, errors: &mut Errors) {
    use Serde::{
        Alias, Borrow, Bound, Default, Flatten, ReadWith, Rename, Skip, SkipReading, SkipWriting, With, WriteWith,
    };

    let two_defaults = two_defaults(field);
    let is_serialized = is_serialized_derivation(field);
    let refuses_default = field.wire.refuses_default;
    let options = &mut field.wire.options;
    let refusal = |word: Serde| match (&field.role, word) {
        (Role::Base(_), Default) => Some(
            "cannot apply beside `#[value(flatten)]`; remove it, and declare defaults for the fields that documents leave out",
        ),
        (Role::Base(_) | Role::Rest, Skip | SkipReading | SkipWriting | With | ReadWith | WriteWith) => Some(
            "cannot apply to a field whose keys are always written and read flat; remove it, which changes documents, or remove `flatten` or `rest` from `#[value(..)]`",
        ),
        (Role::Base(_), _) => Some("has no effect beside `#[value(flatten)]`; remove it"),
        (Role::Derived(_), Skip | SkipReading | SkipWriting | Default | Flatten) if is_serialized => Some(
            "conflicts with `serialize`, by which the field is written in its place, and may be left out; remove it",
        ),
        (Role::Derived(_), Skip | SkipReading | SkipWriting) | (Role::Phantom, _) => None,
        (Role::Derived(_), _) if !is_serialized => Some(
            "has no effect, as a derived field is neither written nor read; remove it, or write `derived(closure, serialize)`",
        ),
        (Role::Rest, _) => Some("has no effect on a `rest` field, whose entries are written flat; remove it"),
        (_, With | ReadWith | WriteWith | Borrow | Bound) => None,
        _ if kind == Kind::Newtype => Some("has no effect in a newtype, which is written as its field; remove it"),
        (_, Rename | Alias | Flatten) if kind == Kind::Tuple => Some("needs a named field; remove it"),
        (_, Default | Skip | SkipReading) if refuses_default => Some(
            "conflicts with `required`; remove one of them, or add `skip(serde_defaults)` to the type if only Rust code must give the field",
        ),
        (_, Default) => two_defaults.as_deref(),
        (_, Flatten) if field.optional => Some(
            "on an `Option` would turn a failed rule into `None`; remove it, which nests the field in documents, or remove the `Option`, which makes its keys required",
        ),
        (_, Flatten) if extendable => Some(
            "could not carry over to the types that flatten this one; write `#[value(flatten)]` or `#[value(rest)]`",
        ),
        (_, Flatten) if owner.given.has(Serde::DenyUnknown) => {
            Some("does not work with `deny_unknown_fields`; write `#[value(flatten)]`")
        }
        (_, Flatten) if options.with.read.is_some() || options.with.write.is_some() || options.default.is_some() => {
            Some("cannot be combined with `with` or `default` here; put those on the flattened type")
        }
        _ => None,
    };
    let refusals =
        options.given.0.iter().filter_map(|(span, word)| Some((*span, word.name(), refusal(*word)?))).listed();
    for (span, word, reason) in refusals {
        errors.at(span, format!("`serde({word})` {reason}"));
        *options = SerdeOptions::default();
    }
    field.wire.flatten = options.given.has(Flatten);
}

/// Why `serde(default)` cannot stand beside the field's declared default, if it has one.
fn two_defaults(field: &Field) -> Option<String> {
    let Presence::Given(declared) = field.document_presence() else { return None };
    let options = &field.wire.options;
    let of_serde = match options.bare_default {
        true => "Default::default".to_owned(),
        false => options.default.as_ref().map(ToString::to_string).unwrap_or_default().replace(' ', ""),
    };
    Some(format!(
        "conflicts with the default in `#[value(..)]`; remove it, and a document without `{}` changes from `{of_serde}()` to {}, or keep documents as they are with `#[value(skip(serde_defaults))]` on the type",
        field.name,
        super::code(&declared.expr.text),
    ))
}

fn check_keys(plan: &mut Plan, errors: &mut Errors) {
    let mut owners: Both<HashMap<&str, &str>> = Both::default();
    for field in plan.flat() {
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
    if let (Some(rest), true) = (plan.rest(), plan.fields.iter().any(|field| field.wire.flatten)) {
        errors.at(rest.span, "`rest` and `#[serde(flatten)]` both want the unclaimed keys; write `#[value(flatten)]`");
    }
    let on_wire = plan.fields.iter().filter(|field| field.is_on_wire()).count();
    if plan.wire.transparent && (on_wire != 1 || plan.flattens() || plan.takes_any_key()) {
        plan.wire.options.given.refuse(
            Serde::Transparent,
            "needs exactly one field that is written; skip the others",
            errors,
        );
        plan.wire.transparent = false;
    }
}

/// Serde's derive reads these attributes, and reports its own errors.
fn read_enum(plan: &mut Plan, data: &syn::DataEnum, item: &DeriveInput, errors: &mut Errors) {
    let items = |attributes: &[Attribute]| list::of_attributes(attributes, &["serde"], &[], &mut Errors::default());
    let quietly = |attributes: &[Attribute], on_field| serde::parse(attributes, on_field, item, &mut Errors::default());
    let is_ours = |item: &Item| matches!(item.name.as_str(), "remote" | "crate");
    let passed = |attributes: &[Attribute]| {
        let mut passed =
            TwinAttributes { schemars: lists(attributes, "schemars").cloned().collect(), ..TwinAttributes::default() };
        passed.utoipa = lists(attributes, "schema").cloned().collect();
        passed.has_schema = passed.schemars.iter().any(|list| mentions(list, "with") || mentions(list, "schema_with"));
        for item in items(attributes).iter().filter(|item| !is_ours(item)) {
            let list = if matches!(item.name.as_str(), "with" | "deserialize_with") {
                &mut passed.readers
            } else {
                &mut passed.serde
            };
            list.push(item.to_token_stream());
        }
        passed
    };
    for item in items(&item.attrs).into_iter().filter(is_ours) {
        errors.at(item.span, format!("`serde({})` is set by selfsame; remove it", item.name));
    }
    (plan.wire.options, plan.wire.twin_attributes) = (quietly(&item.attrs, false), passed(&item.attrs));
    plan.wire.schema.bound = serde::parse_schema(&item.attrs, false, item, &mut Errors::default()).bound;
    plan.wire.is_buffered = serde_says(&item.attrs, &["tag", "untagged"])
        || data.variants.iter().any(|it| serde_says(&it.attrs, &["untagged"]));
    for (variant, syntax) in plan.variants.iter_mut().zip(&data.variants) {
        let of_variant = quietly(&syntax.attrs, true);
        (variant.twin_attributes, variant.reader) = (passed(&syntax.attrs), of_variant.with.read.clone());
        for (field, syntax) in variant.fields.iter_mut().zip(&syntax.fields) {
            let mut options = quietly(&syntax.attrs, true);
            options.skip.write |= of_variant.skip.write;
            options.skip.read |= of_variant.skip.read;
            options.with.write = of_variant.with.write.clone().or(options.with.write);
            options.with.read = of_variant.with.read.clone().or(options.with.read);
            options.borrow = options.borrow.or_else(|| of_variant.borrow.clone());
            options.bound.write = options.bound.write.or_else(|| of_variant.bound.write.clone());
            options.bound.read = options.bound.read.or_else(|| of_variant.bound.read.clone());
            if let Some(span) = options.given.span(Serde::Flatten).filter(|_| field.optional) {
                errors.at(span, format!("`serde(flatten)` on the `Option` `{}` would turn a failed rule into `None`; remove it, which nests the field in documents, or remove the `Option`, which makes its keys required", field.name));
            }
            field.wire.schema = serde::parse_schema(&syntax.attrs, true, item, &mut Errors::default());
            (field.wire.options, field.wire.twin_attributes) = (options, passed(&syntax.attrs));
        }
    }
}
