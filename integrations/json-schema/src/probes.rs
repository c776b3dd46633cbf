//! What a schema needs to know of a field's type, beyond the schema of that type.

use super::{Json, Schema};
use crate::probe::Probe;
use selfsame_core::support::probe::specialize;
use serde::de::{self, Deserialize, Deserializer, Visitor};

// The schema of a map with a fixed set of keys looks like that of a struct.
specialize! { __is_collection:
    0 [C: ?Sized] C where [for<'a> &'a C: IntoIterator] => bool = true;
    1 [C: ?Sized] C => bool = false;
}

// Whether a field may be absent because its type is an `Option` under another name. Where the type is not known to
// deserialize, as a type parameter is not, its schema has to tell.
specialize! { __may_be_absent:
    0 ['de, T: Deserialize<'de>] T => fn(&Schema) -> bool = |_| T::deserialize(Absent).is_ok();
    1 [T] T => fn(&Schema) -> bool = is_nullable;
}

fn is_nullable(schema: &Schema) -> bool {
    let mut branches = schema.get("anyOf").and_then(Json::as_array).into_iter().flatten();
    schema.get("type").and_then(Json::as_array).is_some_and(|kinds| kinds.iter().any(|kind| kind == "null"))
        || branches.any(|branch| branch["type"] == "null")
}

/// What serde reads a missing field from. Only an `Option` accepts it.
struct Absent;

impl<'de> Deserializer<'de> for Absent {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom("the field is absent"))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_none()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
