//! How the crates of selfsame make and change errors.
//!
//! These are traits, since a hidden inherent method would still take over a user's own method of that name.

use super::{Details, Error, VIOLATION_LIMIT, Violation, nearest::nearest};
use crate::Segment;
use alloc::{borrow::Cow, boxed::Box, format, string::String, vec, vec::Vec};

const UNSETTABLE: &str = "cannot be set";

pub trait ErrorExt: Sized {
    fn of(violations: Vec<Violation>) -> Self;

    fn violations_mut(&mut self) -> &mut Vec<Violation>;

    /// The name of the refused type. It is empty until the gate finishes.
    fn subject_mut(&mut self) -> &mut Cow<'static, str>;

    /// One violation on the value itself.
    fn single(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of(vec![Violation::new(code, message)])
    }

    /// The name is not among the `known` ones.
    fn unknown<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let mut violation = Violation::new("unknown", "is not a known field");
        if let Some(nearest) = nearest(name, known) {
            violation.message = format!("is not a known field; did you mean `{nearest}`?").into();
            violation.params = vec![("suggestion", nearest.into())];
        }
        Self::of(vec![violation])
    }

    /// A patch has named a field that it may not set.
    fn unsettable() -> Self {
        Self::single("unknown", UNSETTABLE)
    }

    fn missing() -> Self {
        Self::single("missing", "is required")
    }

    fn duplicate() -> Self {
        Self::single("duplicate", "is given more than once")
    }

    /// The violations of both.
    fn and(self, more: Self) -> Self;

    /// The same violations, seen from one level further out.
    fn below(self, segment: &Segment) -> Self;

    /// [`below`](Self::below) a step that may be secret, and is then left out.
    fn within(self, step: Option<Segment>) -> Self {
        match step {
            Some(step) => self.below(&step),
            None => self,
        }
    }

    /// The same error, as one of the type `subject`.
    fn about(mut self, subject: &'static str) -> Self {
        *self.subject_mut() = subject.into();
        self
    }

    /// Cuts a list that is too long, and says so at its end.
    fn capped(self) -> Self;

    /// Drops whatever may quote a secret: keys within it, and messages that a parser wrote.
    fn redacted(self) -> Self;
}

impl ErrorExt for Error {
    fn of(violations: Vec<Violation>) -> Self {
        Self(Box::new(Details { subject: Cow::Borrowed(""), violations }))
    }

    fn violations_mut(&mut self) -> &mut Vec<Violation> {
        &mut self.0.violations
    }

    fn subject_mut(&mut self) -> &mut Cow<'static, str> {
        &mut self.0.subject
    }

    #[cold]
    fn and(mut self, mut more: Self) -> Self {
        self.0.violations.append(&mut more.0.violations);
        self
    }

    fn below(mut self, segment: &Segment) -> Self {
        for violation in &mut self.0.violations {
            // A document's violations have a bound on their memory, which spare room would break.
            violation.path.0.reserve_exact(1);
            violation.path.0.insert(0, segment.clone());
        }
        self
    }

    fn capped(mut self) -> Self {
        if self.0.violations.len() <= VIOLATION_LIMIT {
            return self;
        }
        self.0.violations.truncate(VIOLATION_LIMIT);
        let message = format!("has more than {VIOLATION_LIMIT} problems; the rest are not listed");
        self.and(Self::single("limit", message).with_param("max", VIOLATION_LIMIT))
    }

    fn redacted(mut self) -> Self {
        for violation in &mut self.0.violations {
            violation.path.0.clear();
            if matches!(violation.code, "coerce" | "type" | "unknown") && violation.message != UNSETTABLE {
                *violation = Violation::new(violation.code, "is not in the expected form");
            }
            violation.forget_cause();
        }
        self.0.violations.dedup();
        self
    }
}

pub trait ViolationExt {
    fn segments_mut(&mut self) -> &mut Vec<Segment>;

    fn set_message(&mut self, message: String);

    /// The field that the path starts at.
    fn first_field(&self) -> Option<&str>;
}

impl ViolationExt for Violation {
    fn segments_mut(&mut self) -> &mut Vec<Segment> {
        &mut self.path.0
    }

    fn set_message(&mut self, message: String) {
        self.message = message.into();
    }

    fn first_field(&self) -> Option<&str> {
        match self.path.0.first()? {
            Segment::Field(name) => Some(name),
            _ => None,
        }
    }
}
