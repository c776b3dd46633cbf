//! `derive(ToSchema, IntoParams)` for [selfsame](https://docs.rs/selfsame). Depend on that crate, with its feature `utoipa`.
//!
//! utoipa knows many types, such as `Uuid`, only by name and only within its derives. So those derives run on a *twin*,
//! a struct with the types and the attributes of the user's fields. `selfsame-json-schema` then makes the real shape from
//! the schemas that they give. Only generated code calls this, so any release may change it.

mod parameters;
mod refine;
mod typed;

pub use parameters::{Parameters, parameters};
pub use refine::{Step, Tagging, limit, mend_variants};
pub use selfsame_json_schema::{Generator as AnyGenerator, *};
pub use std::borrow::Cow;
pub use typed::typed;
pub use utoipa::{self as upstream, __dev::ComposeSchema, IntoParams, ToSchema};

use serde_json::{Map, json};

/// A schema as utoipa has it.
pub type Typed = utoipa::openapi::RefOr<utoipa::openapi::Schema>;

/// The schemas that others refer to, by name.
pub type Named = Vec<(String, Typed)>;

/// The schema of the type of each field of a twin.
pub struct FieldSchemas(Map<String, Json>);

impl FieldSchemas {
    pub fn take(&mut self, name: &str) -> Schema {
        self.0.remove(name).unwrap_or_else(any)
    }
}

/// The generator for `ToSchema`.
#[derive(Default)]
pub struct Components {
    definitions: Map<String, Json>,
    /// The schemas of the type's generic arguments, until its own twin takes them.
    arguments: Option<Vec<Typed>>,
    /// What the attributes on the type add to its schema.
    annotations: Map<String, Json>,
}

impl AnyGenerator for Components {
    fn definitions(&self) -> &Map<String, Json> {
        &self.definitions
    }

    /// OpenAPI has one schema for both ways, and marks the exceptions as `readOnly` or `writeOnly`.
    fn is_for_writing(&self) -> bool {
        false
    }
}

impl Components {
    pub fn new(arguments: Vec<Typed>) -> Self {
        Self { arguments: Some(arguments), ..Self::default() }
    }

    /// The schema that utoipa's derive gives to a twin. The first is the type's own, and later ones are flattened.
    pub fn whole<Twin: ToSchema + ComposeSchema>(&mut self) -> Schema {
        let mut named = Named::new();
        Twin::schemas(&mut named);
        self.definitions.extend(named.into_iter().map(|(name, schema)| (name, json!(schema))));
        let mut schema = json!(Twin::compose(self.arguments.take().unwrap_or_default()));
        refine::mend(&mut schema, self);
        schema
    }

    pub fn fields<Twin: ToSchema + ComposeSchema>(&mut self) -> FieldSchemas {
        let is_own = self.arguments.is_some();
        let mut schema = self.whole::<Twin>();
        let mut fields = schema.remove("properties").unwrap_or_else(any);
        if is_own {
            self.annotations = std::mem::take(schema.ensure_object());
            self.annotations.retain(|keyword, _| !matches!(keyword.as_str(), "type" | "required"));
        }
        FieldSchemas(std::mem::take(fields.ensure_object()))
    }

    pub fn finish(self, mut schema: Schema) -> Typed {
        schema.ensure_object().extend(self.annotations);
        typed(schema)
    }
}
