//! Where a draft keeps its fields.
//!
//! Both kinds of slot have a tag of their own. An `Option` would hide it among the spare values of
//! the field, and the optimiser could then not tell that a slot which was just filled is full.

use super::report::{Error, Failure, Report};

pub use Held::{Filled, Vacant};

/// The slot of a field that is only moved into place, and the result of each step of the gate.
#[repr(u8)]
pub enum Held<T> {
    Vacant,
    Filled(T),
}

impl<T> Held<T> {
    #[inline]
    pub fn of(value: Option<T>) -> Self {
        match value {
            Some(value) => Filled(value),
            None => Vacant,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self, Vacant)
    }

    #[inline]
    pub fn as_ref(&self) -> Option<&T> {
        if let Filled(value) = self { Some(value) } else { None }
    }

    pub fn given(self) -> Option<T> {
        if let Filled(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub fn or_default(self) -> T
    where
        T: Default,
    {
        if let Filled(value) = self { value } else { T::default() }
    }

    /// The collection to add an item to.
    #[inline]
    pub fn reopen(&mut self, initial: impl FnOnce() -> T) -> Option<&mut T> {
        if self.is_empty() {
            *self = Filled(initial());
        }
        if let Filled(items) = self { Some(items) } else { None }
    }
}

/// The slot of a field that the gate has work to do on.
#[repr(u8)]
pub enum Slot<T> {
    Empty,
    /// Given by the caller, and not yet through the gate.
    Given(T),
    /// Taken from a value, so normalised and checked already.
    Kept(T),
    /// Changed in place by `with!`.
    Touched,
    /// A coercion failed.
    Failed(Failure),
}

impl<T> Slot<T> {
    #[inline]
    pub fn coerced(result: Result<T, Error>) -> Self {
        match result {
            Ok(value) => Self::Given(value),
            Err(error) => Self::Failed(Failure::new(error)),
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// The value as it was given.
    pub fn given(self) -> Option<T> {
        if let Self::Given(value) = self { Some(value) } else { None }
    }

    /// The value, if there is one and it passes. With pointers, a debug build has one copy for each type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(
        self,
        report: &mut Report,
        field: &str,
        normalize: fn(T) -> T,
        check: fn(&T, &mut Report) -> bool,
    ) -> Held<T> {
        match self {
            Self::Given(value) => {
                let value = normalize(value);
                if check(&value, report) { Filled(value) } else { Vacant }
            }
            Self::Kept(value) => Filled(value),
            Self::Failed(failure) => {
                failure.add_to(report, field);
                Vacant
            }
            Self::Empty | Self::Touched => Vacant,
        }
    }

    /// Admits the value into `place`, and keeps the old one for [`undo`](Self::undo).
    #[inline]
    pub fn change(
        &mut self,
        place: &mut T,
        report: &mut Report,
        field: &str,
        normalize: fn(T) -> T,
        check: fn(&T, &mut Report) -> bool,
    ) {
        match core::mem::replace(self, Self::Empty) {
            // A failure further in has left the field half changed, and no rule may see that.
            Self::Touched | Self::Given(_) if report.has(field) => {}
            Self::Touched => {
                check(place, report);
                *self = Self::Touched;
            }
            slot => {
                if let Filled(value) = slot.admit(report, field, normalize, check) {
                    *self = Self::Kept(core::mem::replace(place, value));
                }
            }
        }
    }

    #[inline]
    pub fn undo(&mut self, place: &mut T) {
        if let Self::Kept(old) = self {
            core::mem::swap(old, place);
        }
    }

    /// The collection to add an item to, which must then pass the gate again.
    #[inline]
    pub fn reopen(&mut self, initial: impl FnOnce() -> T) -> Option<&mut T> {
        *self = match core::mem::replace(self, Self::Empty) {
            Self::Given(items) | Self::Kept(items) => Self::Given(items),
            Self::Empty | Self::Touched => Self::Given(initial()),
            failed @ Self::Failed(_) => failed,
        };
        if let Self::Given(items) = self { Some(items) } else { None }
    }
}

#[inline]
pub fn push<C: Extend<T>, T>(collection: &mut C, item: T) {
    collection.extend([item]);
}

/// [`Slot::change`] for a plain slot, and its own undoing.
#[inline]
pub fn exchange<T>(slot: &mut Held<T>, place: &mut T) {
    if let Filled(value) = slot {
        core::mem::swap(value, place);
    }
}

/// Opens a slot that the builder's state, or an empty report, proves to be filled.
#[inline]
pub fn given<T>(slot: Held<T>) -> T {
    match slot {
        Filled(value) => value,
        Vacant => unfilled(),
    }
}

#[cold]
pub fn unfilled() -> ! {
    unreachable!("selfsame: a required field was not given")
}

/// The normaliser of a field that has none.
#[inline]
pub fn unchanged<T>(value: T) -> T {
    value
}

/// The check of a field that has no rules.
#[inline]
pub fn unchecked<T>(_: &T, _: &mut Report) -> bool {
    true
}
