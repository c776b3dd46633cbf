//! The state of one pass over a document, and what it makes of a format's errors.

use super::budget::Budget;
use super::depth::Depth;
use super::format::{is_json_text, is_tree};
use super::skips::Skips;
use super::source::FormatError;
use super::token::Outcome;
use crate::error::ReadError;
use crate::hint::WantedSet;
use crate::scope::Mode;
use crate::wording::{self, SURPLUS_ITEMS, misshapen};
use alloc::string::String;
use core::cell::{Cell, RefCell};
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::foreign::{Format, Message};

pub(super) struct Settings<'a> {
    pub mode: Mode,
    pub format: Format,
    /// For a document that can be read again: what earlier passes have learnt, to which this one adds.
    pub repeat: Option<&'a mut Skips>,
}

#[derive(Default)]
pub(super) struct State {
    pub mode: Mode,
    pub format: Format,
    pub answers_alike: WantedSet,
    pub checked_here: WantedSet,
    /// A value is asked for as its type asks or as any value, and nothing about it is noted.
    pub has_plain_values: bool,
    pub is_human_readable: bool,
    /// The document can be read again.
    pub is_repeatable: bool,
    pub skips: RefCell<Skips>,
    pub next_skip: Cell<usize>,
    /// What is being read is passed over, so no later pass need skip any part of it.
    pub is_skipping: Cell<bool>,
    /// The value at hand has not been asked for, so the format still stands before it.
    pub is_unread: Cell<bool>,
    /// The value at hand is blank text.
    pub is_blank: Cell<bool>,
    pub budget: Budget,
    pub depth: Cell<Depth>,
    /// The format has lost its place. This is what went wrong, should the document be well-formed.
    pub lost: Cell<Option<Error>>,
    /// The last 128-bit integer that was read: how many keys and values came before it, and what its visitor expected.
    pub last_wide_integer: Cell<Option<(usize, String)>>,
}

/// What a format was asked for, if it failed before it gave anything.
pub(super) struct Unanswered {
    /// The violation, should the value be of the wrong type.
    pub mismatch: Error,
    /// What the visitor expects, if the format has asked that. It does so to word a mismatch.
    pub expecting: Option<String>,
    pub is_key: bool,
}

/// Puts back the depth when it is dropped.
pub(super) struct Inside<'a>(&'a Cell<Depth>, Depth);

impl Drop for Inside<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

impl State {
    /// Goes one `step` deeper, until the result is dropped.
    #[inline]
    pub fn enter(&self, step: fn(Depth) -> Option<Depth>) -> Outcome<Inside<'_>> {
        let deeper = step(self.depth.get()).ok_or_else(ReadError::too_deep)?;
        Ok(Inside(&self.depth, self.depth.replace(deeper)))
    }

    /// The format has failed after a value of ours did. Its own error then adds nothing.
    #[cold]
    pub fn failed_after(&self, mut error: ReadError) -> ReadError {
        if error.problems().is_fatal || is_tree(self.format) { error } else { self.give_up(error) }
    }

    /// The format has failed on a value. The error is fatal unless the format is known to stand after that value.
    #[cold]
    pub fn failed(&self, error: FormatError, unanswered: Option<Unanswered>) -> ReadError {
        let text = match error {
            FormatError::Ours(error) => return error,
            FormatError::Message(text) => text,
        };
        let message = Message::parse(&text);
        let Some(Unanswered { mismatch, expecting, is_key }) = unanswered else {
            return self.failed_after_answering(&text, &message);
        };

        let expecting = expecting.filter(|expecting| message.is_mismatch(expecting));
        let is_mismatch = expecting.is_some() || message.is_unparsable_scalar() || message.is_toml_variant_mismatch();
        let is_past = match self.format {
            format if format == Format::Yaml || is_json_text(format) => {
                expecting.is_some_and(|expecting| message.found_scalar(&expecting))
            }
            // Some versions parse the text only when they are first asked.
            Format::Toml if self.budget.count.get() == 1 => is_mismatch,
            format => is_tree(format),
        };
        // Only another pass can show which key it was.
        if is_past && !(is_key && self.is_repeatable) {
            return ReadError::of(mismatch);
        }
        self.lost.set(Some(mismatch.clone()));
        ReadError::of(if is_mismatch || is_past { mismatch } else { malformed(&text, &message) }).fatal()
    }

    fn failed_after_answering(&self, text: &str, message: &Message<'_>) -> ReadError {
        let mismatch = if message.has_surplus() { Error::single("type", SURPLUS_ITEMS) } else { misshapen() };
        if is_tree(self.format) || (self.format == Format::Yaml && message.has_yaml_surplus()) {
            return ReadError::of(mismatch);
        }
        if !self.suspect_wide_integer() {
            self.lost.set(Some(mismatch));
        }
        ReadError::of(malformed(text, message)).fatal()
    }

    /// Has the next pass skip the last value if that was a 128-bit integer, and tells whether it will.
    ///
    /// JSON takes the `1` of `1.5` for such an integer, and fails only at what follows.
    fn suspect_wide_integer(&self) -> bool {
        let Some((at, expecting)) = self.last_wide_integer.take() else { return false };
        // A container counts an item only once it has found one.
        let is_last = self.budget.count.get() == at + 1;
        if !is_last || !self.is_repeatable || self.is_skipping.get() {
            return false;
        }
        self.skips.borrow_mut().suspect(at, wording::mistyped(&expecting.as_str()))
    }

    /// The format has failed between the values of a container.
    #[cold]
    pub fn broke_down(&self, error: FormatError) -> ReadError {
        self.failed(error, None).fatal()
    }

    /// Ends the pass at an error after which the format's place is not known.
    #[cold]
    pub fn give_up(&self, error: ReadError) -> ReadError {
        self.lost.set(Some(misshapen()));
        error.fatal()
    }
}

/// The error of a format that could not go on.
fn malformed(text: &str, message: &Message<'_>) -> Error {
    if message.is_too_deep() { wording::too_deep() } else { Error::syntax(text) }
}
