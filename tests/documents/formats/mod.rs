//! The formats, wrappers and sample types that the tests share.

pub mod altering;
pub mod damage;
pub mod family;
pub mod format;
pub mod wrappers;
