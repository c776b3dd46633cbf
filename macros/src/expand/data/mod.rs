//! The opt-in derives that connect a type to data.

mod arbitrary;
mod bounds;
mod deserialize;
mod patch;
mod reflect;
mod schema;
mod serialize;
mod twin;

pub use {arbitrary::arbitrary, deserialize::deserialize, reflect::reflect, schema::schema, serialize::serialize};
