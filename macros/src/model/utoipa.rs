//! Reads the attributes of utoipa into the plan, and refuses those that cannot work.

use super::plan::{Kind, Plan};
use crate::errors::Errors;
use crate::parse::attributes::lists;
use crate::parse::container::Derive;
use crate::parse::list::{self, Form};
use crate::parse::utoipa::UtoipaOptions;
use syn::{Data, DeriveInput};

pub fn read(plan: &mut Plan, item: &DeriveInput, errors: &mut Errors) {
    if plan.kind != Kind::Named {
        let reason = "needs a struct with named fields, which name the parameters; name them, or list the parameter in `#[utoipa::path]`";
        plan.derives.refuse(Derive::IntoParams, reason, errors);
    }
    if plan.takes_any_key() || plan.source().is_some() || plan.wire.transparent {
        let reason = "needs a key for each field, which `rest` and serde's `flatten`, `from` and `transparent` leave unknown; remove that, or this";
        plan.derives.refuse(Derive::IntoParams, reason, errors);
    }
    if let Data::Enum(data) = &item.data
        && plan.derives.has(Derive::ToSchema)
        && plan.source().is_none()
    {
        check_enum(item, data, errors);
    }
    // Without its derive, an attribute is meant for utoipa's own.
    let Data::Struct(data) = &item.data else { return };
    if plan.derives.has(Derive::ToSchema) {
        plan.wire.to_schema = UtoipaOptions::parse(&item.attrs, "schema", errors);
        for (field, syntax) in plan.fields.iter_mut().zip(&data.fields) {
            field.wire.to_schema = UtoipaOptions::parse(&syntax.attrs, "schema", errors);
        }
    }
    if plan.derives.has(Derive::IntoParams) {
        plan.wire.into_params = UtoipaOptions::parse(&item.attrs, "into_params", errors);
        for (field, syntax) in plan.fields.iter_mut().zip(&data.fields) {
            field.wire.into_params = UtoipaOptions::parse(&syntax.attrs, "param", errors);
        }
    }
    for (derive, attribute) in [(Derive::ToSchema, "schema"), (Derive::IntoParams, "param")] {
        for (field, syntax) in plan.fields.iter().zip(&data.fields).filter(|_| plan.derives.has(derive)) {
            let has_schema = field.base().is_none() && !field.is_derived_only();
            if let Some(list) = lists(&syntax.attrs, attribute).next().filter(|_| !has_schema) {
                errors
                    .on(list, format!("this field has no schema of its own for `#[{attribute}]` to change; remove it"));
            }
        }
    }
}

/// utoipa's derive describes an enum, and would pass over these attributes in silence.
fn check_enum(item: &DeriveInput, data: &syn::DataEnum, errors: &mut Errors) {
    let of_variants = data.variants.iter().map(|variant| (&variant.attrs, true));
    let of_fields = data.variants.iter().flat_map(|variant| &variant.fields).map(|field| (&field.attrs, false));
    for (attributes, is_variant) in of_variants.chain(of_fields).chain([(&item.attrs, false)]) {
        for item in list::of_attributes(attributes, &["serde"], &[], &mut Errors::default()) {
            let problem = match (item.name.as_str(), &item.form) {
                ("untagged", _) if is_variant => "on a variant",
                ("rename" | "rename_all" | "rename_all_fields", Form::List(_)) => "with a name for each direction",
                _ => continue,
            };
            let fix = "remove it, or implement `ToSchema` by hand";
            errors.at(item.span, format!("utoipa cannot describe `serde({})` {problem}; {fix}", item.name));
        }
    }
}
