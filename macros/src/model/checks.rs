//! Checks that span a whole type.

use super::field::Role;
use super::shape::named;
use super::{Kind, Value};
use crate::errors::Errors;

pub fn check(value: &mut Value, errors: &mut Errors) {
    derives(value, errors);
    without_effect(value, errors);
    bypasses(value, errors);
    let mut seen = false;
    for field in &mut value.fields {
        let brings_rest =
            field.is_rest() || field.base().is_some_and(|base| base.fields.iter().any(|inner| inner.is_rest()));
        if brings_rest && std::mem::replace(&mut seen, true) {
            errors.at(field.span, "a type can have only one `rest` field, its flattened types included; remove one");
            if field.is_rest() {
                field.role = Role::Settable;
            }
        }
    }
}

fn derives(value: &mut Value, errors: &mut Errors) {
    let required: Vec<_> = value.flat().filter(|field| field.is_required()).map(|field| field.name.clone()).collect();
    let bare_parameter = value.sole().and_then(|field| named(&field.ty)).is_some_and(|inner| {
        inner.arguments.is_empty() && value.generics.type_params().any(|param| param.ident == inner.name)
    });
    let derive = &mut value.options.derive;
    if value.kind != Kind::Newtype {
        for word in ["Display", "AsRef", "Deref", "From", "TryFrom", "FromStr"] {
            derive.refuse(
                word,
                "can be derived only for a newtype, a tuple struct with one field; implement it by hand",
                errors,
            );
        }
    }
    if value.kind != Kind::Named {
        derive.refuse("Parts", "needs a struct with named fields; remove it", errors);
    }
    if value.kind == Kind::Enum {
        derive.refuse(
            "Default",
            "needs nothing from selfsame on an enum; write `#[derive(Value, Default)]`, and `#[default]` on a variant",
            errors,
        );
    }
    if let (Some(span), false) = (derive.span("Default"), required.is_empty()) {
        let names = required.join("`, `");
        errors.at(span, format!("`Default` needs a default for every field; add `#[value(default)]` to `{names}`"));
    }
    if value.fallible {
        derive.refuse("From", "cannot report a refused value; write `derive(TryFrom)`", errors);
    }
    if bare_parameter && !derive.has("From") {
        derive.refuse(
            "TryFrom",
            "of a bare type parameter would overlap an impl in `core`; call `new` instead",
            errors,
        );
    }
    if !value.api.debug {
        derive.refuse("Reflect", "needs `Debug`; remove it from `skip(..)`", errors);
    }
}

fn without_effect(value: &mut Value, errors: &mut Errors) {
    let options = &mut value.options;
    let absent: &[&str] = match value.kind {
        Kind::Enum => &["new", "builder", "getters", "with", "into_inner"],
        Kind::Named => &["into_inner"],
        Kind::Newtype => &["builder"],
        Kind::Tuple | Kind::Unit => &["builder", "into_inner"],
    };
    for word in absent {
        options.skip.refuse(
            word,
            "is not generated for this kind of type, so there is nothing to skip; remove it",
            errors,
        );
    }
    for (vis, exists, name) in
        [(&options.new_vis, value.api.new, "new"), (&options.builder_vis, value.api.builder, "builder")]
    {
        if let (Some((span, _)), false) = (vis, exists) {
            errors.at(*span, format!("this type has no `{name}` to narrow; remove this"));
        }
    }
    if value.kind != Kind::Named
        && let Some(span) = options.extendable.take()
    {
        errors.at(span, "`extendable` needs a struct with named fields; remove it");
    }
    if let Some(span) = options.mutable
        && !value.flat().any(|field| field.has.set)
    {
        errors.at(span, "`mutable` has no effect, as no field has accessors; name a tuple's field with `rename = name`, or remove it");
    }
}

/// A field that other code can assign must not be one that the gate vouches for.
fn bypasses(value: &Value, errors: &mut Errors) {
    for field in value.fields.iter().filter(|field| !field.is_phantom()) {
        let Some(span) = field.exposed else { continue };
        let feeds =
            |other: &&super::Field| other.is_derived() && other.inputs.iter().any(|input| input.0 == field.position);
        let what = if !field.rules.is_empty() {
            "its rules".to_owned()
        } else if field.normalized {
            "its normaliser".to_owned()
        } else if field.is_derived() {
            "its derivation".to_owned()
        } else if field.is_rest() {
            "the check of its keys".to_owned()
        } else if let Some(derived) = value.fields.iter().find(feeds) {
            format!("the derivation of `{}`", derived.name)
        } else if !value.options.validators.is_empty() {
            "the type's `validate`".to_owned()
        } else {
            continue;
        };
        errors.at(span, format!("a `pub` field can be assigned directly, which would bypass {what}; remove `pub`, and use the generated accessors"));
    }
}
