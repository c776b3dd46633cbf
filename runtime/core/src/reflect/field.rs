//! What reflection hands out.

use core::{any::Any, fmt};

/// What is declared about one field. See [`Reflect::info`](crate::Reflect::info).
///
/// Needs the feature `alloc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldInfo {
    pub(crate) name: &'static str,
    pub(crate) type_name: &'static str,
    pub(crate) doc: &'static str,
    pub(crate) is_required: bool,
    pub(crate) has_default: bool,
}

impl FieldInfo {
    /// The name of the field.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its type, as it is written in the struct.
    #[must_use]
    pub const fn type_name(&self) -> &'static str {
        self.type_name
    }

    /// Its doc comment, or an empty string.
    #[must_use]
    pub const fn doc(&self) -> &'static str {
        self.doc
    }

    /// Whether it must be given.
    #[must_use]
    pub const fn is_required(&self) -> bool {
        self.is_required
    }

    /// Whether it has a value when it is left out, as an `Option` has. A derived field has not.
    #[must_use]
    pub const fn has_default(&self) -> bool {
        self.has_default
    }
}

/// A reference to a field of any type. `Debug` shows its value, unless it is a secret.
///
/// Needs the feature `alloc`.
#[derive(Clone, Copy)]
pub struct FieldRef<'a> {
    pub(super) value: &'a dyn Any,
    pub(super) vtable: &'static Vtable,
}

pub(super) struct Vtable {
    pub show: fn(&dyn Any, &mut fmt::Formatter<'_>) -> fmt::Result,
    pub child: for<'a> fn(&'a dyn Any, &str) -> Option<FieldRef<'a>>,
}

impl<'a> FieldRef<'a> {
    /// The value, if `T` is exactly its type. A secret whose getter is skipped is never handed out.
    #[must_use]
    pub fn downcast<T: Any>(&self) -> Option<&'a T> {
        self.value.downcast_ref()
    }
}

impl fmt::Debug for FieldRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.vtable.show)(self.value, f)
    }
}
