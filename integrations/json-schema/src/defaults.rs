//! Showing defaults, unless they vary, break a rule, or may have a secret inside.

use super::SchemaExt as _;
use super::{Absence, Generator, Json, Schema};
use crate::probe::Probe;
use alloc::{string::String, vec::Vec};
use selfsame_core::gate::report::Report;
use selfsame_core::support::debug::{Show, meets_secret};
use selfsame_core::support::probe::specialize;
use serde_json::Map;

pub type ToJson<T> = fn(&T) -> Option<Json>;

/// Through text, so that an `f32` keeps its short spelling.
pub(super) fn to_json<T: serde::Serialize>(value: &T) -> Option<Json> {
    serde_json::from_str(&serde_json::to_string(value).ok()?).ok()
}

specialize! { __json:
    0 [T: serde::Serialize] T => ToJson<T> = to_json;
    1 [T] T => ToJson<T> = |_| None;
}

/// Marks the schema of a secret or private field.
pub fn conceal(schema: &mut Schema) {
    schema.remove("default");
    schema.insert("writeOnly".into(), true.into());
}

/// Marks the schema of a derived field.
pub fn mark_read_only(schema: &mut Schema) {
    schema.insert("readOnly".into(), true.into());
}

/// How often a default must come out the same. Two calls would too often agree on a coin, or the order of a `HashSet`.
pub const CALLS: usize = 20;

/// Shows the default that `make` gives.
///
/// A schema need not tell of a secret inside, as it may be written by hand. So the value's `Debug` is asked too.
pub fn default<T>(
    schema: &mut Schema,
    generator: &dyn Generator,
    make: &dyn Fn() -> Option<T>,
    to_json: ToJson<T>,
    show: Option<Show<T>>,
) {
    schema.remove("default");
    let shown = || to_json(&make().filter(|value| !show.is_some_and(|show| meets_secret(|f| show(value, f))))?);
    if !holds_secret(schema, generator.definitions(), &mut Vec::new())
        && let Some(json) = shown()
        && (1..CALLS).all(|_| shown().as_ref() == Some(&json))
    {
        schema.insert("default".into(), json);
    }
}

/// Whether a field may be absent. `check` makes its default, and reports the rules that this breaks.
pub fn absence(schema: &mut Schema, check: &dyn Fn(&mut Report)) -> Absence {
    let is_refused = |_| {
        let mut report = Report::new();
        check(&mut report);
        report.failed()
    };
    if (0..CALLS).all(is_refused) {
        schema.remove("default");
        return Absence::Refused;
    }
    Absence::AsDeclared
}

/// Whether the schema, or one that it refers to, is marked as a secret.
pub fn holds_secret<'a>(schema: &'a Json, definitions: &'a Map<String, Json>, visited: &mut Vec<&'a str>) -> bool {
    match schema {
        Json::Array(items) => items.iter().any(|item| holds_secret(item, definitions, visited)),
        Json::Object(object) => object.iter().any(|(keyword, value)| match (keyword.as_str(), value) {
            ("writeOnly", Json::Bool(true)) => true,
            ("$ref", Json::String(reference)) if !visited.contains(&reference.as_str()) => {
                visited.push(reference);
                // A definition that is not there yet is being written, and could hold anything.
                let definition = reference.rsplit('/').next().and_then(|name| definitions.get(name));
                definition
                    .is_none_or(|definition| definition.is_boolean() || holds_secret(definition, definitions, visited))
            }
            _ => holds_secret(value, definitions, visited),
        }),
        _ => false,
    }
}
