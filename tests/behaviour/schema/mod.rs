//! `derive(JsonSchema)`.

mod basics;
mod defaults;
mod property;
mod settings;
