//! Takes in the fields of a flattened type.

use super::compare::Compare;
use super::description::Described;
use super::field::{Field, Notes, Presence, Role};
use super::plan::Plan;
use super::shape::{Shape, bare, named, shape};
use super::{notes, wire::Need};
use crate::errors::{Errors, hint};
use crate::gather::Gather;
use crate::parse::{container::Derive, field::Flatten, list::Word};
use crate::tokens::unraw;
use proc_macro2::{Span, TokenStream};
use syn::{PathArguments, Type};

pub struct Request {
    /// The type's path, under which its macro is found too.
    pub path: syn::Path,
    pub ty: Type,
    /// The type that flattens it, unless that is generic.
    pub outer: Option<String>,
    pub krate: Option<syn::Path>,
    /// An attribute with the derives that only this round can see, for the last one to warn about.
    pub derives: TokenStream,
}

pub fn request(plan: &Plan, field: &Field, span: Span, errors: &mut Errors) -> Option<Request> {
    let is_parameter =
        named(&field.ty).is_some_and(|named| plan.generics.type_params().any(|param| param.ident == named.name));
    let problem = match (shape(&field.ty), bare(&field.ty)) {
        (Shape::Option(_), _) => {
            "an `Option` cannot be flattened, since a failed rule must never turn into `None`; remove `flatten` or the `Option`"
        }
        (Shape::Other, Type::Path(path)) if path.qself.is_none() && !is_parameter => {
            let mut path = path.path.clone();
            path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
            let outer = plan.generics.params.is_empty().then(|| plan.name.clone());
            return Some(Request {
                path,
                ty: field.ty.clone(),
                outer,
                krate: plan.krate.clone(),
                derives: super::other_derives::hidden(plan),
            });
        }
        _ => {
            "`flatten` needs the name of a struct that is marked `#[value(extendable)]`; remove it to keep a nested value"
        }
    };
    errors.at(span, problem);
    None
}

pub fn adopt(
    plan: &mut Plan,
    outer: &mut Field,
    described: Described,
    Flatten { span, overrides, whole }: Flatten,
    errors: &mut Errors,
) {
    let Described { mut base, derives } = described;
    for (name, expr) in overrides {
        let settable = || base.fields.iter().enumerate().filter(|(_, field)| field.is_settable());
        let Some((at, _)) = settable().find(|(_, field)| field.name == unraw(&name)) else {
            let known = settable().map(|(_, field)| field.name.as_str()).listed();
            errors.at(
                name.span(),
                format!("the flattened type has no field `{name}` to set; {}", hint(&unraw(&name), &known)),
            );
            continue;
        };
        let field = &mut base.fields[at];
        let default = field.default_expr(expr);
        if default.closure.is_some() {
            errors.on(default.expr.raw(), "an overriding default cannot read other fields; write a plain expression");
            continue;
        }
        field.notes.default = notes::default(field, &default);
        (field.presence, field.is_marked_required) = (Presence::Elsewhere, false);
        if !plan.skips_serde_defaults {
            (field.wire.need, field.wire.defaults_to_some) = (Need::Default, !default.is_none);
        }
        base.overrides.push((at, default));
    }

    let name = named(&outer.ty).map(|named| named.name).unwrap_or_default();
    for word in [
        Derive::Ord,
        Derive::Parts,
        Derive::Serialize,
        Derive::Deserialize,
        Derive::Reflect,
        Derive::JsonSchema,
        Derive::ToSchema,
        Derive::IntoParams,
        Derive::Arbitrary,
    ] {
        if !derives.contains(&word) {
            let reason =
                format!("needs the same of the flattened type; add `#[value(derive({}))]` to `{name}`", word.name());
            plan.derives.refuse(word, &reason, errors);
        }
    }
    plan.api.ord &= plan.derives.has(Derive::Ord);
    if plan.skips_serde_defaults && base.has_document_defaults {
        let fix = format!("add `#[value(skip(serde_defaults))]` to `{name}` too");
        errors.at(span, format!("`skip(serde_defaults)` does not reach the defaults of a flattened type; {fix}"));
    }
    if let Some(span) = whole.filter(|_| !base.has_plain_clones) {
        errors.at(span, format!("`whole` copies the fields of `{name}`, whose `Clone` is not ours; remove `whole`, or let `Value` generate that"));
    }
    if let Some(span) = whole.filter(|_| !plan.api.builder && !plan.api.with) {
        errors.at(span, "`whole` has no effect, as this type has no builder and no copies; remove it");
    }
    outer.has.setter = whole.is_some() && base.has_plain_clones;
    outer.has.with &= outer.has.setter;
    (outer.has.parts, outer.has.set) = (false, false);
    outer.compare = Some(Compare::Plain);
    outer.presence = Presence::Elsewhere;
    outer.notes = Notes::default();
    outer.role = Role::Base(Box::new(base));
}
