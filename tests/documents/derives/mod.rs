//! The derived `Serialize` and `Deserialize`.

mod attributes;
mod bounds_and_defaults;
mod forms;
mod options;
