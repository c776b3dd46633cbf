//! The keywords for the ends of a range, in JSON Schema and in OpenAPI 3.0.

use super::{Json, Schema, SchemaExt as _};

/// The two keywords for one end of a range.
pub struct Limit {
    pub inclusive: &'static str,
    pub exclusive: &'static str,
    is_tighter: fn(&f64, &f64) -> bool,
}

pub const LOWER: Limit = Limit { inclusive: "minimum", exclusive: "exclusiveMinimum", is_tighter: f64::gt };
pub const UPPER: Limit = Limit { inclusive: "maximum", exclusive: "exclusiveMaximum", is_tighter: f64::lt };

impl Limit {
    /// Turns an exclusive limit into a flag on the inclusive one.
    pub fn flag(&self, schema: &mut Schema) {
        let Some(exclusive) = schema.get(self.exclusive).and_then(Json::as_f64) else { return };
        let number = schema.remove(self.exclusive).unwrap_or_default();
        let inclusive = schema.get(self.inclusive).and_then(Json::as_f64);
        if !inclusive.is_some_and(|inclusive| (self.is_tighter)(&inclusive, &exclusive)) {
            schema.insert(self.inclusive.into(), number);
            schema.insert(self.exclusive.into(), true.into());
        }
    }

    /// The reverse, for an inlined schema that gets another limit: the flag must not pass to that one.
    pub fn unflag(&self, schema: &mut Schema) {
        if schema.get(self.exclusive) == Some(&Json::Bool(true))
            && let Some(number) = schema.remove(self.inclusive)
        {
            schema.insert(self.exclusive.into(), number);
        }
    }
}
