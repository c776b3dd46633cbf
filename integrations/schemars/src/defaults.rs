//! The defaults in the schema of an enum, which the derive of schemars writes.

use alloc::vec::Vec;
use schemars::transform::{RecursiveTransform, Transform};
use schemars::{Schema, SchemaGenerator};
use selfsame_json_schema::{CALLS, holds_secret};

/// The schema from `derived`, a function from the derive of schemars, which shows every default.
pub fn with_fit_defaults(derived: fn(&mut SchemaGenerator) -> Schema, generator: &mut SchemaGenerator) -> Schema {
    let mut schema = derived(generator);
    let mut first = Vec::new();
    retain_defaults(&mut schema, |owner| {
        first.push(owner.get("default").cloned());
        true
    });
    for _ in 1..CALLS {
        if first.iter().all(Option::is_none) {
            break;
        }
        let mut earlier = first.iter_mut();
        retain_defaults(&mut derived(generator), |owner| {
            earlier.next().and_then(|default| default.take_if(|default| owner.get("default") != Some(default)));
            true
        });
    }
    let mut steady = first.iter().map(Option::is_some);
    retain_defaults(&mut schema, |owner| {
        steady.next() == Some(true) && !holds_secret(owner.as_value(), generator.definitions(), &mut Vec::new())
    });
    schema
}

/// Visits each subschema that has a default, and takes that out unless `keep` says otherwise.
fn retain_defaults(schema: &mut Schema, mut keep: impl FnMut(&Schema) -> bool) {
    let mut visit = RecursiveTransform(|schema: &mut Schema| {
        if schema.get("default").is_some() && !keep(schema) {
            schema.remove("default");
        }
    });
    visit.transform(schema);
}
