//! Keeping the text of a secret out of errors and their paths.

use super::carrier::open;
use crate::Error;
use alloc::format;
use serde::de;

#[cfg(feature = "std")]
std::thread_local! {
    /// A key may be any type that wraps a secret, and serde gives a value that was read well no way
    /// to say so to the map that asked for it.
    static IS_KEY_SECRET: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// A map clears this before it reads a key, and each secret that is read sets it.
#[inline]
pub(crate) fn set_key_secret(_is_secret: bool) {
    #[cfg(feature = "std")]
    IS_KEY_SECRET.set(_is_secret);
}

#[inline]
pub(crate) fn is_key_secret() -> bool {
    #[cfg(feature = "std")]
    return IS_KEY_SECRET.get();
    #[cfg(not(feature = "std"))]
    false
}

/// Keeps the text of a secret out of the error of reading it.
#[cold]
pub(crate) fn conceal<E: de::Error>(error: E, name: &str) -> E {
    set_key_secret(true);
    match open(error) {
        Ok(mut state) => {
            hide_syntax(&mut state.error);
            state.error = state.error.redacted();
            state.into_error()
        }
        Err(_) if name.is_empty() => E::custom("a secret is not in the expected form"),
        Err(_) => E::custom(format_args!("`{name}` is not in the expected form")),
    }
}

/// Leaves only the line and column of what a format has said about a secret.
pub(crate) fn hide_syntax(error: &mut Error) {
    for violation in error.0.violations.iter_mut().filter(|violation| violation.code == "syntax") {
        let place = violation.message.rsplit_once(" at line ").and_then(|(_, place)| place.split_once(" column "));
        let place = place.and_then(|(line, column)| Some((line.parse::<u64>().ok()?, column.parse::<u64>().ok()?)));
        let place = place.map(|(line, column)| format!(" at line {line} column {column}"));
        violation.message = format!("is malformed{}", place.unwrap_or_default()).into();
    }
}
