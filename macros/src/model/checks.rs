//! Checks that span a whole type.

use super::compare::Compare;
use super::field::{Field, Role};
use super::plan::{Kind, Plan};
use super::shape::{Shape, named, shape};
use crate::errors::Errors;
use crate::gather::Gather;
use crate::parse::container::{Derive, Part, TypeOptions};
use syn::Type;

pub fn check(plan: &mut Plan, options: &mut TypeOptions, errors: &mut Errors) {
    let fix = "it gets the whole value; to name fields, put `validate` on the field that is to get the violation";
    super::rules::refuse_cross_rules(&mut plan.validators, fix, errors);
    derives(plan, options, errors);
    without_effect(plan, options, errors);
    bypasses(plan, errors);
    let mut seen = false;
    for field in &mut plan.fields {
        let brings_rest = field.is_rest() || field.base().is_some_and(|base| base.fields.iter().any(Field::is_rest));
        if brings_rest && std::mem::replace(&mut seen, true) {
            errors.at(field.span, "a type can have only one `rest` field, its flattened types included; remove one");
            if field.is_rest() {
                field.role = Role::Settable;
            }
        }
    }
}

/// Whether the type is a parameter of the plan's, or one that coherence sees through `Box` or `&`.
fn is_parameter(plan: &Plan, ty: &Type) -> bool {
    match shape(ty) {
        Shape::Box(inner) | Shape::Reference(inner) => is_parameter(plan, inner),
        _ => named(ty).is_some_and(|it| {
            it.arguments.is_empty() && plan.generics.type_params().any(|param| param.ident == it.name)
        }),
    }
}

fn derives(plan: &mut Plan, options: &TypeOptions, errors: &mut Errors) {
    use Derive::{AsRef, Borrow, Default, Deref, Display, From, FromStr, Into, Parts, Reflect, TryFrom};

    let required = plan.flat().filter(|field| field.is_required()).map(|field| field.name.clone()).listed();
    let wraps_parameter = plan.sole().is_some_and(|field| is_parameter(plan, &field.ty));
    let is_reference = plan.sole().is_some_and(|field| matches!(shape(&field.ty), Shape::Reference(_)));
    let compares_as_inner =
        plan.sole().is_none_or(|field| field.key.is_none() && matches!(field.compare, Some(Compare::Plain)));
    let derives = &mut plan.derives;
    if plan.kind != Kind::Newtype {
        for word in [Display, AsRef, Deref, Borrow, From, Into, TryFrom, FromStr] {
            derives.refuse(
                word,
                "can be derived only for a newtype, a tuple struct with one field; implement it by hand",
                errors,
            );
        }
    }
    if plan.kind != Kind::Named {
        derives.refuse(Parts, "needs a struct with named fields; remove it", errors);
    }
    if plan.kind == Kind::Enum {
        derives.refuse(
            Default,
            "needs nothing from selfsame on an enum; write `#[derive(Value, Default)]`, and `#[default]` on a variant",
            errors,
        );
    }
    if let (Some(span), false) = (derives.span(Default), required.is_empty()) {
        let names = required.join("`, `");
        let effect = match derives.has(Derive::Deserialize) && plan.kind != Kind::Newtype {
            true => ", which documents may then leave out, or implement `Default` by hand",
            false => "",
        };
        errors.at(
            span,
            format!("`Default` needs a default for every field; add `#[value(default)]` to `{names}`{effect}"),
        );
    }
    if plan.fallible {
        let fix = match () {
            () if derives.has(TryFrom) => "remove it",
            () if wraps_parameter && !is_reference => "remove it, and call `new`",
            () => "write `derive(TryFrom)`",
        };
        derives.refuse(From, &format!("cannot report a refused value; {fix}"), errors);
    }
    if wraps_parameter && !is_reference && !derives.has(From) {
        derives.refuse(TryFrom, "of a bare type parameter would overlap an impl in `core`; call `new` instead", errors);
    }
    if wraps_parameter {
        derives.refuse(
            Into,
            "of a bare type parameter is an impl that Rust does not allow; call `into_inner` instead",
            errors,
        );
    }
    if !compares_as_inner {
        derives.refuse(
            Borrow,
            "promises the equality and hash of the inner type, which this one does not have; write `derive(AsRef)`",
            errors,
        );
    }
    if options.skip.has(Part::Debug) {
        derives.refuse(Reflect, "needs `Debug`; remove it from `skip(..)`", errors);
    }
}

fn without_effect(plan: &Plan, options: &mut TypeOptions, errors: &mut Errors) {
    let absent: &[Part] = match plan.kind {
        Kind::Enum => &[Part::New, Part::Builder, Part::Getters, Part::With, Part::IntoInner],
        Kind::Named => &[Part::IntoInner],
        Kind::Newtype => &[Part::Builder],
        Kind::Tuple | Kind::Unit => &[Part::Builder, Part::IntoInner],
    };
    for part in absent {
        options.skip.refuse(
            *part,
            "is not generated for this kind of type, so there is nothing to skip; remove it",
            errors,
        );
        if let Some(only) = &mut options.only {
            only.refuse(*part, "cannot be generated for this kind of type; remove it", errors);
        }
    }
    for (vis, exists, name) in
        [(&options.new_vis, plan.api.new, "new"), (&options.builder_vis, plan.api.builder, "builder")]
    {
        if let (Some((span, _)), false) = (vis, exists) {
            errors.at(*span, format!("this type has no `{name}` to narrow; remove this"));
        }
    }
    if let Some(span) = options.skips_serde_defaults.filter(|_| plan.kind == Kind::Enum) {
        errors.at(span, "`serde_defaults` has no effect on an enum, which declares no defaults; remove it");
    }
    if let Some(entry) = options.getters.first().filter(|_| !plan.flat().any(|field| field.has.getter)) {
        errors.at(entry.span, "`get` has no effect, as this type has no getters; remove it");
    }
    let serialize = plan.fields.iter().find_map(|field| field.derivation()?.serialize);
    if let Some(span) = serialize.filter(|_| !plan.has_serialized_form() && errors.is_empty()) {
        errors.at(
            span,
            "`serialize` has no effect without `#[value(derive(Serialize))]` on the type; add that, or remove this",
        );
    }
    if let Some(span) = options.extendable.filter(|_| !plan.extendable) {
        errors.at(span, "`extendable` needs a struct with named fields; remove it");
    }
    if let Some(span) = options.mutable.filter(|_| !plan.flat().any(|field| field.has.set)) {
        errors.at(span, "`mutable` has no effect, as no field has accessors; name a tuple's field with `rename = name`, or remove it");
    }
    if let (Some(span), Some(derived)) = (options.open, plan.fields.iter().find(|field| field.is_derived())) {
        errors.at(span, format!("`open` lets values come about outside the gate, where nothing would derive `{}`; make that a method, or remove `open`", derived.name));
    }
    for strategy in plan
        .all_fields()
        .filter_map(|field| field.strategy.as_ref())
        .filter(|_| !plan.derives.has(Derive::Arbitrary) && errors.is_empty())
        .listed()
    {
        errors.at(
            strategy.span(),
            "`strategy` has no effect without `#[value(derive(Arbitrary))]` on the type; add that, or remove this",
        );
    }
}

/// A field that other code can assign must not be one that the gate vouches for.
fn bypasses(plan: &Plan, errors: &mut Errors) {
    for field in plan.fields.iter().filter(|field| !field.is_phantom()) {
        let Some(span) = field.exposed else { continue };
        let feeds = |other: &&Field| other.is_derived() && other.inputs.iter().any(|input| input.0 == field.position);
        let has_rule_over = |other: &&Field| {
            other.cross_rules.iter().flat_map(|rule| &rule.inputs).any(|input| input.0 == field.position)
        };
        let (what, may_open) = match plan.fields.iter().find(feeds) {
            _ if field.is_rest() => ("the check of its keys".to_owned(), false),
            _ if plan.open => continue,
            _ if field.is_derived() => ("its derivation".to_owned(), false),
            Some(derived) => (format!("the derivation of `{}`", derived.name), false),
            None if !field.rules.is_empty() || field.has_cross_rules => ("its rules".to_owned(), true),
            None if let Some(reader) = plan.fields.iter().find(has_rule_over) => {
                (format!("the rule of `{}`", reader.name), true)
            }
            None if field.normalized => ("its normaliser".to_owned(), true),
            None if !plan.validators.is_empty() => ("the type's `validate`".to_owned(), true),
            None => continue,
        };
        let may_open = may_open && !plan.fields.iter().any(Field::is_derived);
        let or_open = if may_open { ", or mark the type `#[value(open)]` and call `selfsame::check`" } else { "" };
        errors.at(span, format!("a `pub` field can be assigned directly, which would bypass {what}; remove `pub` and use the generated accessors{or_open}"));
    }
}
