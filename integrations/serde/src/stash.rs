//! What a type's `Serialize` and `Deserialize` must do while a patch is under way.
//!
//! A patch merges into an enum or a foreign type by writing it out and reading it back. A `Value` type in there that
//! would not read back as it is *stashes* a clone of itself, and writes a *sentinel key* that leads to the clone.

use super::error::is_ours;
use super::payload::raise;
use super::scope::{self, Guard, Stashed};
use alloc::{boxed::Box, format, rc::Rc, string::String, string::ToString};
use core::any::{Any, type_name};
use core::{fmt, hash::BuildHasher, mem};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, foreign};
use serde::{Serializer, de, ser};

/// What generated code names.
pub mod generated {
    pub use super::{
        is_for_patch, is_from_patch, is_in_flatten, may_leave_defaults, refuse_in_patch, stash, unstashable,
    };
}

/// Starts the scope of a patch.
pub(crate) fn enter_patch() -> Guard {
    let guard = scope::enter();
    let nonce = std::hash::RandomState::new().hash_one(()) | 1;
    scope::with(|scope| scope.patch.nonce = nonce);
    guard
}

/// Sets a patch aside, if errors of type `E` are those of one.
#[inline]
pub(crate) fn leave_patch<E>() -> Option<Box<Guard>> {
    #[cold]
    fn enter() -> Box<Guard> {
        Box::new(scope::enter())
    }
    (is_ours::<E>() && is_patching()).then(enter)
}

#[inline]
fn nonce() -> u64 {
    scope::with(|scope| scope.patch.nonce)
}

#[inline]
pub(crate) fn is_patching() -> bool {
    nonce() != 0
}

/// The key of an entry that a patch adds to a serialized form.
#[derive(Clone, Copy)]
pub(crate) enum Sentinel {
    /// Holds the old value of a field that no patch may set.
    Guarded,
    /// Holds the number of a stashed value.
    Stashed,
}

impl Sentinel {
    const PREFIX: &str = "$selfsame::";

    pub fn key(self) -> String {
        format!("{}{}{:x}", Self::PREFIX, self as u8, nonce())
    }

    pub fn is(self, key: &str) -> bool {
        key.starts_with(Self::PREFIX) && key == self.key()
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

/// Whether `S` writes a value out for a patch.
#[inline]
pub(crate) fn is_writer<S: Serializer>() -> bool {
    type_name::<S::Error>() == type_name::<Unwritable>()
}

/// Lets the next type that asks go through its serialized form: it is the one that does the merging.
pub(crate) fn bypass() {
    scope::with(|scope| scope.patch.bypasses_stash = true);
}

fn take_bypass() -> bool {
    scope::with(|scope| mem::take(&mut scope.patch.bypasses_stash))
}

/// Asked by a type whose serialized form would not read back as the same value.
#[inline]
pub fn is_for_patch<S: Serializer>() -> bool {
    is_writer::<S>() && is_patching() && !take_bypass()
}

/// Whether a serializer or a deserializer is that of `#[serde(flatten)]`, where a sentinel would mix with other keys.
#[inline]
pub fn is_in_flatten<F>() -> bool {
    foreign::is_serde_flatten(type_name::<F>())
}

/// Writes a sentinel key in place of the value.
pub fn stash<T: Clone + Any + selfsame_core::Value, S: Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if is_in_flatten::<S>() {
        return Err(unstashable::<T, _>());
    }
    let value: Rc<dyn Any> = Rc::new(value.clone());
    let number = scope::with(|scope| {
        scope.patch.stash.push(Stashed { value: value.clone(), is_read_back: false });
        scope.patch.stash.len() - 1
    });
    serializer.collect_map([(Sentinel::Stashed.key(), number)])
}

/// The same, for a type that cannot be stashed.
pub fn unstashable<T: selfsame_core::Value, E: ser::Error>() -> E {
    E::custom(format_args!("holds a `{}`, which would not read back as it is", T::NAME))
}

/// Whether the source may be a sentinel. With `always`, whether it is any part of a patch.
pub fn is_from_patch(always: bool) -> bool {
    is_patching() && !take_bypass() && (always || scope::with(|scope| !scope.patch.stash.is_empty()))
}

pub(crate) fn take_stashed<T: Any>(number: usize) -> Option<Rc<T>> {
    scope::with(|scope| {
        let stashed = scope.patch.stash.get_mut(number)?;
        stashed.value.clone().downcast().inspect(|_| stashed.is_read_back = true).ok()
    })
}

pub(crate) fn is_read_back(number: usize) -> bool {
    scope::with(|scope| scope.patch.stash.get(number).is_some_and(|stashed| stashed.is_read_back))
}

/// The error for a field that no patch may set.
///
/// The text at hand may be a patch's own, or come from anywhere: a `Deserialize` impl may parse a document of its own.
pub(crate) fn unsettable<E: de::Error>() -> E {
    if is_ours::<E>() {
        return raise(Error::unsettable());
    }
    E::custom("cannot be set by a reading that is not the patch's own while a patch is under way; read it with `load`")
}

/// Refuses a reading in which a patch could set what it must not.
pub fn refuse_in_patch<E: de::Error>() -> Result<(), E> {
    if is_from_patch(true) { Err(unsettable()) } else { Ok(()) }
}

/// Says that a value was read with fields that no patch is seen to name.
pub fn may_leave_defaults() {
    scope::with(|scope| scope.patch.has_left_defaults = true);
}

/// Whether that was said since the last call.
pub(crate) fn take_left_defaults() -> bool {
    scope::with(|scope| mem::take(&mut scope.patch.has_left_defaults))
}
