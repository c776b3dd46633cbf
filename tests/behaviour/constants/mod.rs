//! `const` types.

mod cases;
mod property;
