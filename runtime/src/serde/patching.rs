//! What a type's `Serialize` and `Deserialize` must know of a patch that is under way.
//!
//! Between `patch` and those impls there can be any code of another crate, and any buffer. Serde passes no context
//! through that, so this is kept for each thread.

use super::carrier::raise;
use crate::Error;
use alloc::{format, rc::Rc, string::String, string::ToString, vec::Vec};
use core::any::{Any, type_name};
use core::cell::{Cell, RefCell};
use core::{fmt, hash::BuildHasher};
use serde::{Serializer, de, ser};

/// What generated code names.
pub mod generated {
    pub use super::{carry, is_for_patch, is_from_patch, may_leave_defaults, uncarried, unpatched};
}

std::thread_local! {
    /// Part of each mark, so that no patch can forge one. Zero outside a patch.
    static NONCE: Cell<u64> = const { Cell::new(0) };
    /// The values that marks stand for, each with whether it has been read back.
    static CARRIED: RefCell<Vec<(Rc<dyn Any>, bool)>> = const { RefCell::new(Vec::new()) };
    static IS_EXCUSED: Cell<bool> = const { Cell::new(false) };
    static LEFT_DEFAULTS: Cell<bool> = const { Cell::new(false) };
}

/// Puts back the earlier state when it is dropped.
pub(crate) struct Scope(u64, usize);

fn scope(nonce: u64) -> Scope {
    Scope(NONCE.replace(nonce), CARRIED.with_borrow(Vec::len))
}

pub(crate) fn begin() -> Scope {
    scope(std::hash::RandomState::new().hash_one(()) | 1)
}

pub(crate) fn pause() -> Scope {
    scope(0)
}

impl Drop for Scope {
    fn drop(&mut self) {
        NONCE.set(self.0);
        IS_EXCUSED.set(false);
        drop(CARRIED.with_borrow_mut(|carried| carried.split_off(self.1)));
    }
}

#[inline]
pub(crate) fn is_on() -> bool {
    NONCE.get() != 0
}

/// The key of an entry that a patch adds to a serialized form.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    /// Holds the old value of a field that no patch may set.
    Seal,
    /// Holds the number of a value that is carried past its serialized form.
    Carry,
}

impl Mark {
    pub fn key(self) -> String {
        format!("$selfsame::{}{:x}", self as u8, NONCE.get())
    }

    pub fn is(self, key: &str) -> bool {
        key.starts_with("$selfsame::") && key == self.key()
    }
}

/// The error of writing a value out for a patch.
#[derive(Debug)]
pub struct Unwritable(pub(crate) String);

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Unwritable {}

impl ser::Error for Unwritable {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

#[inline]
pub(crate) fn is_writer<S: Serializer>() -> bool {
    type_name::<S::Error>() == type_name::<Unwritable>()
}

/// Lets the next type that asks go through its serialized form: it is the one that does the merging.
pub(crate) fn excuse() {
    IS_EXCUSED.set(true);
}

/// Asked by a type whose serialized form would not read back as the same value.
#[inline]
pub fn is_for_patch<S: Serializer>() -> bool {
    is_writer::<S>() && !IS_EXCUSED.take()
}

/// Whether a serializer or a deserializer is that of `#[serde(flatten)]`, where a mark would mix with other keys.
pub(crate) fn is_flattened<F>() -> bool {
    type_name::<F>().contains("::FlatMap")
}

/// Writes a mark in place of the value.
pub fn carry<T: Clone + Any + crate::Value, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    if is_flattened::<S>() {
        return Err(uncarried::<T, _>());
    }
    let entry = (Rc::new(value.clone()) as Rc<dyn Any>, false);
    CARRIED.with_borrow_mut(|carried| carried.push(entry));
    serializer.collect_map([(Mark::Carry.key(), CARRIED.with_borrow(Vec::len) - 1)])
}

/// The same, for a type that cannot be carried.
pub fn uncarried<T: crate::Value, E: ser::Error>() -> E {
    E::custom(format_args!("holds a `{}`, which would not read back as it is", T::NAME))
}

/// Whether the source may be a mark. With `always`, whether it is any part of a patch.
#[inline]
pub fn is_from_patch(always: bool) -> bool {
    is_on() && !IS_EXCUSED.take() && (always || CARRIED.with_borrow(|carried| !carried.is_empty()))
}

pub(crate) fn take_carried<T: Any>(number: usize) -> Option<Rc<T>> {
    CARRIED.with_borrow_mut(|carried| {
        let (value, is_read) = carried.get_mut(number)?;
        value.clone().downcast().inspect(|_| *is_read = true).ok()
    })
}

pub(crate) fn is_read_back(number: usize) -> bool {
    CARRIED.with_borrow(|carried| carried.get(number).is_some_and(|(_, is_read)| *is_read))
}

/// Refuses a reading in which a patch could set what it must not.
pub fn unpatched<E: de::Error>() -> Result<(), E> {
    if is_from_patch(true) { Err(raise(Error::unsettable())) } else { Ok(()) }
}

/// Says that a value was read with fields that no patch is seen to name.
#[inline]
pub fn may_leave_defaults() {
    LEFT_DEFAULTS.set(true);
}

/// Whether that was said since the last call.
pub(crate) fn left_defaults() -> bool {
    LEFT_DEFAULTS.take()
}
