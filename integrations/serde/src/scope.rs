//! The one thread-local value: what an entry point such as `load` and the impls that it calls must tell each other.
//!
//! Between the two there can be any code of another crate, and serde passes no context through that.
//! Each entry point starts a scope of its own, so a rule that loads a document leaves the outer reading as it was.

use super::error::is_ours;
use alloc::{rc::Rc, vec::Vec};
use core::{any::Any, cell::RefCell, mem};
use selfsame_core::foreign::Format;
use serde::Deserializer;

/// Which entry point is reading.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Mode {
    /// `load` and `load_with`.
    #[default]
    Document,
    /// `load_text`, where a blank is a value left out.
    Text,
    /// `patch`, which may not set private fields.
    Patch,
}

#[derive(Default)]
pub(crate) struct Scope {
    pub mode: Mode,
    pub format: Format,
    /// The format is not human-readable.
    pub is_binary: bool,
    /// A secret has been read since the map at hand asked for its key.
    pub is_key_secret: bool,
    /// For `load_text`: the last item of the sequence at hand was a blank, and was left out.
    pub is_item_left_out: bool,
    /// For `load_text`: what the struct that is about to ask for its fields has said of their keys.
    pub declared: Declared,
    pub patch: PatchScope,
}

#[derive(Default)]
pub(crate) struct Declared {
    /// A dry run is gathering `flattened_keys`.
    pub is_gathering: bool,
    /// The keys of the types under `#[serde(flatten)]`.
    pub flattened_keys: Vec<&'static str>,
    /// It has a `rest` whose values cannot nest.
    pub has_flat_rest: bool,
}

#[derive(Default)]
pub(crate) struct PatchScope {
    /// Part of each sentinel key, so that no patch can forge one. Zero outside a patch.
    pub nonce: u64,
    /// The values that are kept out of a serialized form.
    pub stash: Vec<Stashed>,
    /// The next type that asks is the one that does the merging, so it must not stash itself.
    pub bypasses_stash: bool,
    /// A value was read with fields that no patch is seen to name.
    pub has_left_defaults: bool,
}

pub(crate) struct Stashed {
    pub value: Rc<dyn Any>,
    pub is_read_back: bool,
}

std::thread_local! {
    static CURRENT: RefCell<Scope> = RefCell::default();
}

/// Runs `work` on the current scope. It must call no code of a user's.
pub(crate) fn with<T>(mut work: impl FnMut(&mut Scope) -> T) -> T {
    // Plain `Deserialize` must work in the destructor of another thread-local too, when ours may be gone.
    CURRENT.try_with(|scope| work(&mut scope.borrow_mut())).unwrap_or_else(|_| work(&mut Scope::default()))
}

/// Holds the outer scope, and puts it back when it is dropped: also on a panic.
pub(crate) struct Guard(Scope);

impl Guard {
    fn swap(&mut self) {
        with(|scope| mem::swap(scope, &mut self.0));
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        self.swap();
    }
}

/// Starts an empty scope.
pub(crate) fn enter() -> Guard {
    let mut guard = Guard(Scope::default());
    guard.swap();
    guard
}

/// Starts an empty scope for reading from a deserializer, unless that is one of ours.
///
/// A `deserialize_with` function may hand its deserializer to `load`. It then reads on in the outer document, and if
/// that is a patch, private fields must stay out of its reach.
pub(crate) fn enter_for<'de, D: Deserializer<'de>>(_: &D) -> Option<Guard> {
    (!is_ours::<D::Error>()).then(enter)
}

/// Holds the mode and the format of the outer reading within the same scope, and puts them back when it is dropped.
pub(crate) struct ReadingGuard {
    mode: Mode,
    format: Format,
    is_binary: bool,
}

impl ReadingGuard {
    fn swap(&mut self) {
        with(|scope| {
            mem::swap(&mut scope.mode, &mut self.mode);
            mem::swap(&mut scope.format, &mut self.format);
            mem::swap(&mut scope.is_binary, &mut self.is_binary);
        });
    }
}

impl Drop for ReadingGuard {
    fn drop(&mut self) {
        self.swap();
    }
}

/// Says what is being read. A scope has more than one reading where part of a document is buffered.
pub(crate) fn reading(mode: Mode, format: Format, is_binary: bool) -> ReadingGuard {
    let mut reading = ReadingGuard { mode, format, is_binary };
    reading.swap();
    reading
}

/// Whether a reading with errors of type `E` is that of `load_text`.
#[inline]
pub(crate) fn is_text<E>() -> bool {
    is_ours::<E>() && mode() == Mode::Text
}

pub(crate) fn mode() -> Mode {
    with(|scope| scope.mode)
}
