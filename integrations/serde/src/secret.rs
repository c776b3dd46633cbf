//! Keeping the text of a secret out of errors and their paths.

use super::payload::extract;
use selfsame_core::error::{ErrorExt as _, ViolationExt as _};
use selfsame_core::{Error, foreign};
use serde::de;

/// Says that a secret has been read. If it is part of a key, that key must stay out of paths.
///
/// A key may be any type that wraps a secret, and serde gives a value no way to tell the map that asked for it.
#[inline]
pub(crate) fn note_secret_read() {
    replace_signal(true);
}

fn replace_signal(_is_secret: bool) -> bool {
    #[cfg(feature = "std")]
    return super::scope::with(|scope| core::mem::replace(&mut scope.is_key_secret, _is_secret));
    #[cfg(not(feature = "std"))]
    false
}

/// Watches for a secret while a key is read.
pub(crate) struct KeyWatch {
    /// The key may be part of an outer key, in which a secret was read before.
    was_secret: bool,
}

impl KeyWatch {
    pub fn start() -> Self {
        Self { was_secret: replace_signal(false) }
    }

    /// Tells whether a secret was read.
    pub fn finish(self) -> bool {
        let is_secret = replace_signal(self.was_secret);
        if is_secret {
            note_secret_read();
        }
        is_secret
    }
}

/// Keeps the text of a secret out of the error of reading it.
#[cold]
pub(crate) fn conceal<E: de::Error>(error: E, name: &str) -> E {
    note_secret_read();
    match extract(error) {
        Ok(mut problems) => {
            hide_syntax(&mut problems.error);
            problems.error = problems.error.redacted();
            problems.into_error()
        }
        Err(_) if name.is_empty() => E::custom("a secret is not in the expected form"),
        Err(_) => E::custom(format_args!("`{name}` is not in the expected form")),
    }
}

/// Leaves only the line and column of what a format has said about a secret.
pub(crate) fn hide_syntax(error: &mut Error) {
    for violation in error.violations_mut().iter_mut().filter(|violation| violation.code() == "syntax") {
        violation.set_message(foreign::without_document(violation.message(), false));
    }
}
