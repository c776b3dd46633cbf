//! What an `extendable` type offers to the types that flatten it.

use super::report::Report;
use super::slot::{Slot, SlotError, Store, push, push_optional};

/// The slot of an inherited field. It cannot be read, and whatever is put in must pass the gate.
pub struct InheritedSlot<'a, T, F>(&'a mut Slot<T, F>);

impl<'a, T, F: SlotError> InheritedSlot<'a, T, F> {
    #[inline]
    pub fn new(slot: &'a mut Slot<T, F>) -> Self {
        Self(slot)
    }

    #[inline]
    pub fn set(self, mut slot: Slot<T, F>) {
        slot.reopen();
        *self.0 = slot;
    }

    #[inline]
    pub fn lacks(self, report: &Report, field: &str) -> bool {
        self.0.lacks(report, field)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn changes(self, in_place: bool) -> bool {
        self.0.changes(in_place)
    }

    /// Adds one item to a collection, which starts from empty.
    #[inline]
    pub fn push<I>(self, item: I)
    where
        T: Default + Extend<I>,
    {
        push(self.0, item);
    }
}

impl<C, F: SlotError> InheritedSlot<'_, Option<C>, F> {
    #[inline]
    pub fn push_optional<I>(self, item: I)
    where
        C: Default + Extend<I>,
    {
        push_optional(self.0, item);
    }
}

/// Names the `N`th type that the fields mention, whose path need not resolve elsewhere.
///
/// `Asker` is a type of the crate that asks. Without one, the compiler would not rely on the answer
/// when it checks that two impls do not overlap.
pub trait ReferencedType<const N: usize, Asker> {
    type Type: ?Sized;
}

/// Sets the `N`th field of a draft. Its type may be private, and so cannot be named at all.
#[diagnostic::on_unimplemented(message = "this field cannot be set from `{A}`", label = "expected the field's type")]
pub trait Accepts<const N: usize, A> {
    fn accept(&mut self, argument: A);
}

/// Implemented once the fields of `T`, the `N`th type that `Self` flattens, have arrived.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be flattened here",
    label = "not the name of an extendable struct",
    note = "mark `{T}` with `#[value(extendable)]`, and write its own name: `use … as` works, but a `type` alias does not"
)]
pub trait Fetched<T, const N: usize> {}

pub const fn fetched<Outer: Fetched<T, N>, T, const N: usize>() {}
