//! No route gives a value that breaks a rule.

mod hidden;
mod open;
mod property;
mod routes;
