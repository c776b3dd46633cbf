//! `derive(JsonSchema)` for [selfsame](https://docs.rs/selfsame). Depend on that crate, with its feature `schemars`.
//!
//! This joins schemars to `selfsame-json-schema`. Only generated code calls it, so any release may change it.

#![no_std]

extern crate alloc;

mod defaults;
mod openapi;

/// For a type that need not have a schema.
pub mod optional {
    use crate::{Generator, JsonSchema, Schema};

    selfsame_core::define_probe!();

    impl<T: JsonSchema> Probe<T, 0> {
        pub fn __schema(&self, generator: &mut Generator<'_>) -> Schema {
            generator.subschema_for::<T>()
        }
    }

    impl<T> Probe<T, 1> {
        pub fn __schema(&self, _: &mut Generator<'_>) -> Schema {
            crate::any()
        }
    }
}

pub use alloc::borrow::Cow;
pub use schemars::{self as upstream, JsonSchema, SchemaGenerator};
pub use selfsame_json_schema::{Generator as AnyGenerator, *};
pub use {defaults::with_fit_defaults, openapi::restrict};

use alloc::string::{String, ToString};
use core::fmt::Display;

/// The generator of schemars, as the shared code knows it.
pub struct Generator<'a>(pub &'a mut SchemaGenerator);

impl AnyGenerator for Generator<'_> {
    fn definitions(&self) -> &serde_json::Map<String, Json> {
        self.0.definitions()
    }

    fn is_for_writing(&self) -> bool {
        self.0.contract().is_serialize()
    }
}

impl Generator<'_> {
    pub fn subschema_for<T: JsonSchema + ?Sized>(&mut self) -> Schema {
        self.0.subschema_for::<T>().to_value()
    }

    /// The schema that a function for schemars gives.
    pub fn call(&mut self, function: impl FnOnce(&mut SchemaGenerator) -> schemars::Schema) -> Schema {
        function(self.0).to_value()
    }
}

/// The schema as schemars takes it.
pub fn typed(schema: Schema) -> schemars::Schema {
    schema.try_into().unwrap_or_default()
}

/// [`conceal`], as a `transform` for the derive of schemars.
pub fn conceal_typed(schema: &mut schemars::Schema) {
    let mut json = core::mem::take(schema).to_value();
    conceal(&mut json);
    *schema = typed(json);
}

/// Tells the instances of a generic type apart; schemars numbers those that share a name.
pub fn identity<T: ?Sized>() -> Cow<'static, str> {
    core::any::type_name::<T>().into()
}

/// The name, with the generic parameters that it has in braces filled in.
pub fn name(name: &'static str, parameters: &[(&str, &dyn Display)]) -> Cow<'static, str> {
    parameters.iter().fold(name.into(), |name, (place, value)| name.replace(place, &value.to_string()).into())
}

/// The derive of schemars takes the schema of a field from a function, which is given nothing but the generator.
const HANDED: &str = "$selfsame::handed";

pub fn handed(generator: &mut SchemaGenerator) -> schemars::Schema {
    generator.definitions_mut().remove(HANDED).map(typed).unwrap_or_default()
}

/// The schema with the attributes of `T`, a newtype whose field has the schema that is [`handed`].
pub fn annotated<T: JsonSchema>(schema: Schema, generator: &mut Generator<'_>) -> Schema {
    generator.0.definitions_mut().insert(HANDED.into(), schema);
    generator.call(T::json_schema)
}
