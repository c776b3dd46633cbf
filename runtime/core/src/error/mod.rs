//! [`Error`] and its parts: what every route returns when a value breaks its rules.

mod ext;
pub mod nearest;
pub mod path;
#[cfg(feature = "serde")]
mod serialize;

pub use ext::{ErrorExt, ViolationExt};

use crate::{Path, Segment};
use alloc::{borrow::Cow, boxed::Box, string::String, string::ToString, vec, vec::Vec};
use core::fmt::{self, Write};

/// How many violations one document or collection may give.
pub const VIOLATION_LIMIT: usize = 100;

#[cfg(feature = "std")]
pub(crate) type Cause = Box<dyn core::error::Error + Send + Sync>;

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
#[derive(Clone)]
pub struct Violation {
    pub(crate) path: Path,
    pub(crate) code: &'static str,
    pub(crate) message: Cow<'static, str>,
    params: Vec<(&'static str, String)>,
    /// Only ever read, so a panic cannot leave it half changed.
    #[cfg(feature = "std")]
    cause: Option<alloc::sync::Arc<core::panic::AssertUnwindSafe<Cause>>>,
}

impl Error {
    /// An error for a `validate` function to return: one violation with the code `invalid`.
    ///
    /// `path` is written as it displays (`"last"`, `"lines[2].quantity"`), and is relative to what
    /// the function checks.
    #[must_use]
    pub fn at(path: impl AsRef<str>, message: impl fmt::Display) -> Self {
        Self::single("invalid", message.to_string()).under(path)
    }

    /// A format's own error, as one violation with the code `syntax`.
    ///
    /// A format may quote the document, and that may hold a secret. So the message keeps only the line and column,
    /// and a reason that is known to quote nothing. For words of your own, use [`Error::at`] and [`Error::with_code`].
    #[must_use]
    pub fn syntax(error: impl fmt::Display) -> Self {
        Self::single("syntax", crate::foreign::without_document(&error.to_string(), true))
    }

    /// Gathers any number of errors into one, so that a `validate` function can report several problems.
    ///
    /// ```
    /// use selfsame::Error;
    ///
    /// let blanks = ["a", "", ""].into_iter().enumerate().filter(|(_, name)| name.is_empty());
    /// let error = Error::all(blanks.map(|(at, _)| Error::at(format!("[{at}]"), "is blank"))).unwrap_err();
    /// assert_eq!(error.to_string(), "[1]: is blank; [2]: is blank");
    /// ```
    ///
    /// # Errors
    ///
    /// The violations of all the errors, in order, if there is any.
    pub fn all(errors: impl IntoIterator<Item = Self>) -> Result<(), Self> {
        errors.into_iter().reduce(Self::and).map_or(Ok(()), Err)
    }

    /// The same error with another code on each violation, for use after [`Error::at`].
    #[must_use]
    pub fn with_code(mut self, code: &'static str) -> Self {
        self.0.violations.iter_mut().for_each(|violation| violation.code = code);
        self
    }

    /// The same error with a parameter on each violation, for a translation to use. It replaces one of that name.
    ///
    /// ```
    /// let error = selfsame::Error::at("rooms", "is too many").with_code("surplus").with_param("max", 3);
    /// assert_eq!(error.violations()[0].param("max"), Some("3"));
    /// ```
    #[must_use]
    pub fn with_param(mut self, name: &'static str, value: impl fmt::Display) -> Self {
        for violation in &mut self.0.violations {
            violation.params.retain(|(known, _)| *known != name);
            violation.params.reserve_exact(1);
            violation.params.push((name, value.to_string()));
        }
        self
    }

    /// The same violations below a path, which is written as for [`Error::at`].
    ///
    /// ```
    /// let error = selfsame::Error::at("quantity", "is out of stock").under("lines[2]");
    /// assert_eq!(error.to_string(), "lines[2].quantity: is out of stock");
    /// ```
    #[must_use]
    pub fn under(self, path: impl AsRef<str>) -> Self {
        let text = path.as_ref();
        let Path(steps) = Path::parse(text).unwrap_or_else(|| Path(vec![Segment::Key(text.into())]));
        // The name of the type would no longer be that of the value at which the paths start.
        let error = if steps.is_empty() { self } else { self.about("") };
        steps.iter().rfold(error, Self::below)
    }

    /// Replaces each message for which `wording` gives another, as a translation does.
    #[must_use]
    pub fn reword(mut self, mut wording: impl FnMut(&Violation) -> Option<String>) -> Self {
        for violation in &mut self.0.violations {
            if let Some(message) = wording(violation) {
                violation.message = message.into();
            }
        }
        self
    }

    /// The violations in field order. Never empty.
    #[must_use]
    pub fn violations(&self) -> &[Violation] {
        &self.0.violations
    }

    /// For an error with one violation.
    #[cfg(feature = "std")]
    pub(crate) fn caused_by(mut self, cause: Cause) -> Self {
        self.0.violations[0].cause = Some(core::panic::AssertUnwindSafe(cause).into());
        self
    }
}

impl Violation {
    pub(crate) fn new(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self {
            path: Path::default(),
            code,
            message: message.into(),
            params: Vec::new(),
            #[cfg(feature = "std")]
            cause: None,
        }
    }

    pub(crate) fn forget_cause(&mut self) {
        #[cfg(feature = "std")]
        self.cause.take();
    }

    /// Where the problem is.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The kind of problem, for programs: the name of a built-in rule, `invalid` (from a `validate`
    /// function), `coerce`, `missing`, `unknown`, `duplicate`, `type`, `syntax`, `limit`, or a code of your own.
    #[must_use]
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The problem, for people. The wording of built-in messages may improve between releases.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// One of the [`params`](Self::params).
    #[must_use]
    pub fn param(&self, name: &str) -> Option<&str> {
        self.params().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    /// What the rule asked for, by name. The rejected value is never among them.
    ///
    /// | Code | Parameters |
    /// |---|---|
    /// | `range` | `min`, and `max` or, for an open end, `below` |
    /// | `length` | `min`, `max` |
    /// | `pattern` | `pattern` |
    /// | `one_of` | `allowed` |
    /// | `type` | `expected`; for an enum also `allowed`, and `suggestion` after a near miss |
    /// | `unknown` | `suggestion`, after a near miss |
    /// | `limit` | `max` |
    ///
    /// A limit that the rule leaves out has no parameter.
    pub fn params(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.params.iter().map(|(name, value)| (*name, value.as_str()))
    }

    /// The error that a `validate` function or a coercion returned, if it is an `E`.
    ///
    /// A secret or private field has none, since the error may quote it. Nor has a closure whose error could borrow from the
    /// value: declare its result, as the page on rules in the manual shows. Needs the feature `std`.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn cause<E: core::error::Error + 'static>(&self) -> Option<&E> {
        self.cause.as_ref()?.downcast_ref()
    }
}

impl PartialEq for Violation {
    fn eq(&self, other: &Self) -> bool {
        (&self.path, self.code, &self.message) == (&other.path, other.code, &other.message)
    }
}

impl Eq for Violation {}

impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, code, message, .. } = self;
        f.debug_struct("Violation").field("path", path).field("code", code).field("message", message).finish()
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
