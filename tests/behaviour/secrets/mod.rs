//! `secret` and `private` fields stay out of what people see.

mod cases;
mod property;
