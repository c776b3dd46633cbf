use crate::{Path, Segment};
use alloc::{borrow::Cow, boxed::Box, string::ToString, vec, vec::Vec};
use core::fmt::{self, Write};

const UNSETTABLE: &str = "cannot be set";

/// Why a value was refused: every [`Violation`] that was found.
///
/// `{}` prints one line, and `{:#}` one violation per line. With the feature `serde` it serialises
/// as `{"violations": [{"path": …, "code": …, "message": …}]}`. Needs the feature `alloc`.
///
/// ```
/// #[derive(selfsame::Value)]
/// struct Stay {
///     #[value(range = 1..=365)]
///     nights: u16,
/// }
///
/// let error = Stay::new(400).unwrap_err();
/// assert_eq!(error.to_string(), "invalid Stay: nights: must be at most 365");
/// assert_eq!(error.violations()[0].code(), "range");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Details {
    /// The name of the refused type; empty until the gate finishes.
    pub subject: Cow<'static, str>,
    pub violations: Vec<Violation>,
}

/// One problem with one part of a value.
///
/// Needs the feature `alloc`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub(crate) path: Path,
    pub(crate) code: &'static str,
    pub(crate) message: Cow<'static, str>,
}

impl Error {
    /// An error for a `validate` function to return: one violation with the code `invalid`.
    ///
    /// `path` is written as it displays (`"last"`, `"lines[2].quantity"`), and is relative to what
    /// the function checks.
    #[must_use]
    pub fn at(path: impl AsRef<str>, message: impl fmt::Display) -> Self {
        let text = path.as_ref();
        let path = Path::parse(text).unwrap_or_else(|| Path(vec![Segment::Key(text.into())]));
        Self::of(vec![Violation { path, code: "invalid", message: message.to_string().into() }])
    }

    /// The violations in field order. Never empty.
    #[must_use]
    pub fn violations(&self) -> &[Violation] {
        &self.0.violations
    }

    pub(crate) fn of(violations: Vec<Violation>) -> Self {
        Self(Box::new(Details { subject: Cow::Borrowed(""), violations }))
    }

    /// One violation on the value itself.
    pub(crate) fn single(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of(vec![Violation { path: Path::default(), code, message: message.into() }])
    }

    /// The name is not among the `known` ones.
    pub(crate) fn unknown<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match crate::nearest::nearest(name, known) {
            Some(nearest) => Self::single("unknown", alloc::format!("is not a known field; did you mean `{nearest}`?")),
            None => Self::single("unknown", "is not a known field"),
        }
    }

    #[cfg(all(feature = "serde", feature = "std"))]
    pub(crate) fn unsettable() -> Self {
        Self::single("unknown", UNSETTABLE)
    }

    #[cfg(feature = "serde")]
    pub(crate) fn missing() -> Self {
        Self::single("missing", "is required")
    }

    #[cfg(feature = "serde")]
    pub(crate) fn duplicate() -> Self {
        Self::single("duplicate", "is given more than once")
    }

    /// The same violations, seen from one level further out.
    pub(crate) fn under(mut self, segment: &Segment) -> Self {
        for violation in &mut self.0.violations {
            violation.path.0.insert(0, segment.clone());
        }
        self
    }

    /// Drops whatever may quote a secret: keys within it, and messages that a parser wrote.
    pub(crate) fn redacted(mut self) -> Self {
        for violation in &mut self.0.violations {
            violation.path.0.clear();
            if matches!(violation.code, "coerce" | "type" | "unknown") && violation.message != UNSETTABLE {
                violation.message = "is not in the expected form".into();
            }
        }
        self.0.violations.dedup();
        self
    }
}

impl Violation {
    /// Where the problem is.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The kind of problem, for programs: `range`, `length`, `pattern`, `finite`, `invalid` (from a
    /// `validate` function), `coerce`, `missing`, `unknown`, `duplicate`, `type`, `syntax` or `limit`.
    #[must_use]
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The problem, for people. The wording of built-in messages may improve between releases.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.0.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        // A message may come from anywhere; it must not forge a line of a log.
        self.message.chars().try_for_each(|c| match c.is_control() {
            true => write!(f, "{}", c.escape_default()),
            false => f.write_char(c),
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() && !self.0.subject.is_empty() {
            write!(f, "invalid {}: ", self.0.subject)?;
        }
        for (position, violation) in self.violations().iter().enumerate() {
            if position > 0 {
                f.write_str(if f.alternate() { "\n" } else { "; " })?;
            }
            write!(f, "{violation}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("subject", &self.0.subject).field("violations", &self.0.violations).finish()
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "serde")]
mod serialize {
    use super::{Error, Path, Violation};
    use serde::ser::{Serialize, SerializeStruct, Serializer};

    impl Serialize for Error {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let mut out = serializer.serialize_struct("Error", 1)?;
            out.serialize_field("violations", self.violations())?;
            out.end()
        }
    }

    impl Serialize for Violation {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let mut out = serializer.serialize_struct("Violation", 3)?;
            out.serialize_field("path", &self.path)?;
            out.serialize_field("code", self.code)?;
            out.serialize_field("message", self.message())?;
            out.end()
        }
    }

    impl Serialize for Path {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(self)
        }
    }
}
