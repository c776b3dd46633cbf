//! Where a draft keeps a field that the gate has work to do on. Other fields use an `Option`.

use super::report::{Error, Report};

pub enum Slot<T> {
    Empty,
    /// Given by the caller, and not yet through the gate.
    Given(T),
    /// Taken from a value, so normalised and checked already.
    Kept(T),
    /// Changed in place by `with!`.
    Touched,
    /// A coercion failed.
    Failed(Error),
}

impl<T> Slot<T> {
    #[inline]
    pub fn coerced(result: Result<T, Error>) -> Self {
        match result {
            Ok(value) => Self::Given(value),
            Err(error) => Self::Failed(error),
        }
    }

    /// Named as on `Option`, so that generated code treats both kinds of slot alike.
    #[inline]
    pub fn is_none(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// The value as it was given.
    pub fn given(self) -> Option<T> {
        if let Self::Given(value) = self { Some(value) } else { None }
    }

    /// The value, if there is one and it passes.
    #[inline(always)]
    pub fn admit(
        self,
        report: &mut Report,
        field: &str,
        normalize: impl FnOnce(T) -> T,
        check: impl FnOnce(&T, &mut Report) -> bool,
    ) -> Option<T> {
        match self {
            Self::Given(value) => {
                let value = normalize(value);
                if check(&value, report) { Some(value) } else { None }
            }
            Self::Kept(value) => Some(value),
            Self::Failed(error) => {
                report.add(field, error);
                None
            }
            Self::Empty | Self::Touched => None,
        }
    }

    /// Admits the value into `place`, and keeps the old one for [`undo`](Self::undo).
    #[inline]
    pub fn change(
        &mut self,
        place: &mut T,
        report: &mut Report,
        field: &str,
        normalize: impl FnOnce(T) -> T,
        check: impl FnOnce(&T, &mut Report) -> bool,
    ) {
        match core::mem::replace(self, Self::Empty) {
            // A failure further in has left the field half changed, and no rule may see that.
            Self::Touched | Self::Given(_) if report.has(field) => {}
            Self::Touched => {
                check(place, report);
                *self = Self::Touched;
            }
            slot => {
                if let Some(value) = slot.admit(report, field, normalize, check) {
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

/// [`Slot::reopen`] for a plain slot.
#[inline]
pub fn reopen<T>(slot: &mut Option<T>, initial: impl FnOnce() -> T) -> Option<&mut T> {
    Some(slot.get_or_insert_with(initial))
}

#[inline]
pub fn push<C: Extend<T>, T>(collection: &mut C, item: T) {
    collection.extend([item]);
}

/// [`Slot::change`] for a plain slot, and its own undoing.
#[inline]
pub fn exchange<T>(slot: &mut Option<T>, place: &mut T) {
    if let Some(value) = slot {
        core::mem::swap(value, place);
    }
}

/// Opens a slot that the builder's state, or an empty report, proves to be filled.
#[inline]
pub fn given<T>(slot: Option<T>) -> T {
    match slot {
        Some(value) => value,
        None => unfilled(),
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
