//! `flatten` and `extendable`.

mod basics;
mod inner_options;
mod whole;
