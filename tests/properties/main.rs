//! The promises of the crate, each as a seeded property over a family of types.

mod constant;
mod gate;
mod patch;
mod schema;
mod secrets;
#[allow(dead_code, reason = "shared with the behaviour tests")]
#[path = "../behaviour/support.rs"]
mod support;
