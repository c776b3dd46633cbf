//! Reading, writing and patching documents, with the formats' real crates.

extern crate alloc;

mod derives;
mod formats;
mod load;
mod patch;
#[allow(dead_code, reason = "shared with the behaviour tests")]
#[path = "../behaviour/support.rs"]
mod support;
