//! Reads the attributes of sqlx into the plan, and refuses those that cannot work.

use super::field::{Field, Role};
use super::plan::{Kind, Plan};
use crate::errors::Errors;
use crate::parse::sqlx::SqlxOptions;
use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use syn::{Data, DeriveInput};

pub fn read(plan: &mut Plan, item: &DeriveInput, errors: &mut Errors) {
    // Without these derives, any attribute is meant for sqlx's own.
    if plan.sqlx.is_empty() {
        return;
    }
    let options = SqlxOptions::parse(&item.attrs, false, item, errors);
    check_derives(plan, &options, errors);
    let Data::Struct(data) = &item.data else { return };
    if plan.sqlx.is_empty() {
        return;
    }
    check_type(plan, &options, errors);
    let reads_by_name = plan.sqlx.row.is_some() && plan.kind == Kind::Named;
    for (field, syntax) in plan.fields.iter_mut().zip(&data.fields) {
        field.column.options = SqlxOptions::parse(&syntax.attrs, true, item, errors);
        check_field(field, reads_by_name, errors);
        field.column.name = field.column.options.rename.clone();
        recase(field, options.rename_all.as_deref());
        if let Role::Base(base) = &mut field.role {
            base.fields.iter_mut().for_each(|inner| recase(inner, options.rename_all.as_deref()));
        }
    }
    plan.sqlx_options = options;
}

/// Names the column by `rename_all`, unless it has a name already.
fn recase(field: &mut Field, case: Option<&str>) {
    let name = &field.name;
    let recased = case.map(|case| match case {
        "lowercase" => name.to_lowercase(),
        "UPPERCASE" => name.to_uppercase(),
        "snake_case" => name.to_snake_case(),
        "SCREAMING_SNAKE_CASE" => name.to_shouty_snake_case(),
        "kebab-case" => name.to_kebab_case(),
        "camelCase" => name.to_lower_camel_case(),
        _ => name.to_upper_camel_case(),
    });
    field.column.name = field.column.name.take().or(recased);
}

fn check_derives(plan: &mut Plan, options: &SqlxOptions, errors: &mut Errors) {
    let is_single = plan.column_field().is_some();
    let problem = match plan.kind {
        Kind::Enum => {
            Some("needs nothing from selfsame on an enum, which has no rules; write `#[derive(Value, sqlx::Type)]`")
        }
        Kind::Named if is_single && !options.has("transparent") => {
            Some("is for a newtype; add `#[sqlx(transparent)]` to store this as its one field")
        }
        _ if !is_single => Some(
            "is for a newtype; for a row write `sqlx::FromRow`, and for a composite type use sqlx's own derive on a plain struct",
        ),
        _ => None,
    };
    if let Some(problem) = problem
        && let Some(derive) = plan.sqlx.of_type.take()
    {
        errors.at(derive.span, format!("`Type` {problem}"));
        plan.sqlx.array = None;
    }
    if let Some(derive) = plan.sqlx.array.take_if(|_| plan.sqlx.of_type.is_none()) {
        errors.at(derive.span, "`PgHasArrayType` adds arrays to `sqlx::Type`; add that to this list");
    }
    if let Some(derive) = plan.sqlx.row.take_if(|_| matches!(plan.kind, Kind::Enum | Kind::Unit)) {
        errors.at(derive.span, "`FromRow` needs a struct with a field for each column; remove it");
    }
    let without_rows = plan.bases().find(|(_, base)| !base.reads_rows).map(|(field, _)| field.type_name());
    if let Some(inner) = without_rows
        && let Some(derive) = plan.sqlx.row.take()
    {
        let fix = format!("add `#[value(derive(sqlx::FromRow))]` to `{inner}`");
        errors.at(derive.span, format!("`FromRow` needs the same of the flattened type; {fix}"));
    }
}

fn check_type(plan: &Plan, options: &SqlxOptions, errors: &mut Errors) {
    let reads_by_name = plan.sqlx.row.is_some() && plan.kind == Kind::Named;
    for (name, span) in &options.given {
        let problem = match name.as_str() {
            "rename_all" | "default" if !reads_by_name => {
                "needs `sqlx::FromRow` on a struct with named fields; remove it"
            }
            "default" if plan.flattens() => "cannot reach the fields of a flattened type; put it on each field",
            "transparent" | "type_name" | "no_pg_array" if plan.sqlx.of_type.is_none() => {
                "needs `sqlx::Type`; remove it"
            }
            "type_name" if options.has("transparent") => {
                "conflicts with `transparent`, which takes the type of the field; remove one of them"
            }
            "no_pg_array" if plan.sqlx.array.is_some() => "conflicts with `PgHasArrayType`; remove one of them",
            _ => continue,
        };
        errors.at(*span, format!("`sqlx({name})` {problem}"));
    }
}

fn check_field(field: &mut Field, reads_by_name: bool, errors: &mut Errors) {
    let options = &field.column.options;
    let count = errors.count();
    for (name, span) in &options.given {
        let problem = match (&field.role, name.as_str()) {
            _ if !reads_by_name => "needs `sqlx::FromRow` on a struct with named fields; remove it",
            (Role::Base(_), _) => "has no effect beside `#[value(flatten)]`, which reads the inner columns; remove it",
            (Role::Settable, "default" | "skip") if field.is_marked_required => {
                "conflicts with `required`; remove one of them"
            }
            (Role::Settable, "json") if options.has("flatten") => "conflicts with `flatten`; remove one of them",
            (Role::Settable, "try_from") if options.is_nullable => {
                "conflicts with `json(nullable)`; remove one of them"
            }
            (Role::Settable, _) | (_, "skip") => continue,
            _ => "has no effect, as this field is read from no column; remove it",
        };
        errors.at(*span, format!("`sqlx({name})` {problem}"));
    }
    if errors.count() > count {
        field.column.options = SqlxOptions::default();
    }
}
