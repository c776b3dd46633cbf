//! `patch` and `patch_json`.

mod basics;
mod formats;
mod generics;
mod keeps;
mod nulls;
mod property;
