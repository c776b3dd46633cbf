//! What `derive(sqlx::FromRow)` needs. Generated code names the user's own sqlx, so nothing here does.

use crate::Error;
use crate::error::ErrorExt as _;
use crate::gate::report::Report;
use crate::support::probe::{Probe, specialize};
use alloc::{boxed::Box, format, string::ToString};
use core::fmt::{Debug, Display};

pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// A draft that can be read from a row of type `R`, with errors of type `E`.
pub trait ReadRow<'r, R, E> {
    /// `columns` has a name for each field, those of flattened types included.
    ///
    /// A slot stays empty if its column is missing and may be.
    fn read_row(&mut self, row: &'r R, columns: &[&'static str]) -> Result<(), E>;

    /// Fills the empty slots of the fields without a declared default.
    fn fall_back(&mut self, report: &Report);
}

// The error of `#[sqlx(try_from)]`, whatever traits it has.
specialize! { __boxed:
    0 [E: Into<BoxError>] E => fn(E) -> BoxError = Into::into;
    1 [E: Display] E => fn(E) -> BoxError = |error| error.to_string().into();
    2 [E: Debug] E => fn(E) -> BoxError = |error| format!("{error:?}").into();
    3 [E] E => fn(E) -> BoxError = |_| "cannot be converted".into();
}

/// The error of decoding a secret, which a driver or a conversion may have quoted.
pub fn conceal(error: BoxError) -> BoxError {
    Box::new(match error.downcast::<Error>() {
        Ok(error) => error.redacted(),
        Err(_) => Error::single("type", "is not in the expected form"),
    })
}
