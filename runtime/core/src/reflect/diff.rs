//! The differences between two values, and how they are displayed.

use super::field::FieldRef;
use crate::Path;
use alloc::vec::Vec;
use core::fmt;

/// The differences between two values, displayed one per line. See [`Reflect::diff`](crate::Reflect::diff).
///
/// Needs the feature `alloc`.
#[derive(Clone, Debug)]
pub struct Diff<'a>(pub(crate) Vec<Change<'a>>);

/// One difference, displayed as `address.city: "Oslo" -> "Bergen"`.
///
/// Needs the feature `alloc`.
#[derive(Clone, Debug)]
pub struct Change<'a> {
    pub(crate) path: Path,
    pub(crate) before: Option<FieldRef<'a>>,
    pub(crate) after: Option<FieldRef<'a>>,
}

impl<'a> Diff<'a> {
    /// Whether the values are equal.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The differences, in field order.
    #[must_use]
    pub fn changes(&self) -> &[Change<'a>] {
        &self.0
    }
}

impl<'a> Change<'a> {
    /// Where the values differ.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The old part. `None` for an item that was added, and for a private or secret field.
    #[must_use]
    pub fn before(&self) -> Option<FieldRef<'a>> {
        self.before
    }

    /// The new part. `None` for an item that was removed, and for a private or secret field.
    #[must_use]
    pub fn after(&self) -> Option<FieldRef<'a>> {
        self.after
    }
}

impl fmt::Display for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.0.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        match (self.before, self.after) {
            (Some(before), Some(after)) => write!(f, "{before:?} -> {after:?}"),
            (Some(before), None) => write!(f, "{before:?} -> (absent)"),
            (None, Some(after)) => write!(f, "(absent) -> {after:?}"),
            (None, None) => f.write_str("changed"),
        }
    }
}

impl fmt::Display for Diff<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, change) in self.0.iter().enumerate() {
            write!(f, "{}{change}", if position > 0 { "\n" } else { "" })?;
        }
        Ok(())
    }
}
