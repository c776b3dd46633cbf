//! Reading one key or value: counting it, skipping it if an earlier pass says so, and noting where the format gave up.

use super::format::{self, is_json_text, is_tree};
use super::source::{Answer, Flow, Source};
use super::state::State;
use super::token::{DynSeed, Once, Outcome};
use super::tracked::Tracked;
use crate::error::ReadError;
use crate::hint::{Hint, Wanted};
use crate::read::{field::Absent, key::Key};
use alloc::string::String;
use core::cell::RefCell;
use selfsame_core::foreign::Format;
use serde::de::IgnoredAny;

/// The pass, and what part of the document is being read.
#[derive(Clone, Copy)]
pub(super) struct Context<'a, 'de> {
    pub state: &'a State,
    /// Where the scalars of a key, or the name of a variant, are captured for the paths below it.
    pub capture: Option<&'a RefCell<Key<'de>>>,
    pub role: Role,
    /// It is a value, of a reading that has plain values.
    pub is_plain: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// The format is handing out a key itself, rather than something that a key holds.
    Key,
    /// The name of a variant. It cannot be skipped apart from its content, so it is not counted.
    VariantName,
    /// A value of an enum with `tag`, in RON.
    RonTagged,
    Other,
}

impl<'a, 'de> Context<'a, 'de> {
    #[inline]
    pub fn of_value(state: &'a State) -> Self {
        Self { state, capture: None, role: Role::Other, is_plain: state.has_plain_values }
    }

    #[inline]
    pub fn new(state: &'a State, capture: Option<&'a RefCell<Key<'de>>>, role: Role) -> Self {
        Self { state, capture, role, is_plain: state.has_plain_values && capture.is_none() }
    }

    #[inline]
    pub fn is_key(&self) -> bool {
        self.role == Role::Key
    }

    #[inline]
    pub fn set_captured(&self, key: Key<'de>) {
        if let Some(captured) = self.capture {
            captured.replace(key);
        }
    }

    /// Reads one key or value, unless an earlier pass has shown that it must be skipped.
    #[inline]
    pub fn read(&self, source: &mut dyn Source<'de>, seed: &mut dyn DynSeed<'de>) -> Outcome {
        let at = self.begin(source)?;
        let outcome = seed.read(Tracked { source, context: self }).map_err(|error| self.refused(at, error));
        self.state.is_blank.set(false);
        outcome
    }

    /// Counts a key or value, and gives its place. If it is to be skipped, does that and fails.
    #[inline]
    pub fn begin(&self, source: &mut dyn Source<'de>) -> Outcome<usize> {
        let state = self.state;
        let at = state.budget.count.replace(state.budget.count.get() + 1);
        if at == state.next_skip.get() {
            return Err(self.skip(at, source));
        }
        state.is_unread.set(true);
        Ok(at)
    }

    /// Has a format hand its next key or value to `seed`. Gives the format's answer, and the seed's error if any.
    #[inline]
    pub fn read_next<T>(
        &self,
        seed: &mut dyn DynSeed<'de>,
        ask: impl FnOnce(&mut Next<'_, 'de>) -> Answer<T>,
    ) -> (Answer<T>, Option<ReadError>) {
        let mut next = Next { context: self, seed, error: None };
        (ask(&mut next), next.error)
    }

    /// The value that starts at `at` is refused. If the format lost its place in there, the next pass skips it.
    #[cold]
    pub fn refused(&self, at: usize, mut error: ReadError) -> ReadError {
        let state = self.state;
        if state.is_blank.get() {
            return ReadError::blank();
        }
        if state.is_unread.take() && !is_tree(state.format) && !error.problems().is_fatal {
            error = state.give_up(error);
        }
        if let Some(instead) = state.lost.take().filter(|_| state.is_repeatable && !state.is_skipping.get()) {
            state.skips.borrow_mut().plan(at, &error.problems().error, &instead);
        }
        error
    }

    /// Passes over the value at `at`, and gives what an earlier pass found wrong with it.
    #[cold]
    fn skip(&self, at: usize, source: &mut dyn Source<'de>) -> ReadError {
        let state = self.state;
        // A key must be seen to be named.
        let hint = if self.is_key() { Hint::ANY } else { Hint::Ignored };
        state.is_skipping.set(true);
        let outcome = Tracked { source, context: self }.ask(&hint, hint.wanted(), &mut Once::new(IgnoredAny));
        state.is_skipping.set(false);
        state.lost.take();

        let mut skips = state.skips.borrow_mut();
        state.next_skip.set(skips.next(at + 1));
        match outcome {
            Ok(()) => {
                state.last_wide_integer.set(skips.is_suspect(at).then(|| (at, String::new())));
                ReadError::of(skips.mistyped(at))
            }
            Err(error) => ReadError::of(skips.malformed(at, error.into_error(), state.is_human_readable)).fatal(),
        }
    }

    /// Gives a seed a key that is in memory.
    pub fn replay(&self, key: &Key<'de>, seed: &mut dyn DynSeed<'de>) -> Outcome {
        let context = Self::of_value(self.state);
        seed.read(Tracked { source: &mut Some(key.replay::<ReadError>()), context: &context })
    }

    /// Gives a seed an absent value, which only an option takes. Tells whether it did.
    pub fn read_absent(&self, seed: &mut dyn DynSeed<'de>) -> bool {
        let context = Self::of_value(self.state);
        seed.read(Tracked { source: &mut Some(Absent), context: &context }).is_ok()
    }

    /// Whether to ask the format for any value, so that a mismatch cannot stop it.
    #[inline]
    pub fn asks_for_any(&self, wanted: Wanted) -> bool {
        let state = self.state;
        match wanted {
            _ if !is_json_text(state.format) => state.answers_alike.contains(wanted),
            // Asked for any value, a key is text.
            Wanted::Bool | Wanted::Integer | Wanted::Float if self.is_key() => false,
            // Once the document is refused, the last bit of a float no longer matters.
            Wanted::Float => state.budget.holds_violations(),
            // JSON ignores with fewer checks and no limit on nesting, which `load_with` must accept.
            Wanted::Ignored => !state.is_repeatable || state.is_skipping.get(),
            _ => state.answers_alike.contains(wanted),
        }
    }

    /// The same for what is known not to be a key, in fewer instructions.
    #[inline]
    pub fn asks_for_any_value(&self, wanted: Wanted) -> bool {
        self.state.answers_alike.contains(wanted)
            || matches!(wanted, Wanted::Float | Wanted::Ignored) && self.asks_for_any(wanted)
    }

    /// Whether to take a key as text and convert it here.
    ///
    /// From a stream that could let in a key with an escape, so there it waits until the document is refused.
    #[inline]
    pub fn converts_key(&self, wanted: Wanted) -> bool {
        let state = self.state;
        self.is_key()
            && matches!(wanted, Wanted::Bool | Wanted::Integer | Wanted::WideInteger)
            && format::has_text_keys(state.format)
            && (state.format != Format::JsonStream || state.budget.holds_violations())
    }
}

/// The next key, value or item, as a seed for the format.
pub(super) struct Next<'a, 'de> {
    context: &'a Context<'a, 'de>,
    seed: &'a mut dyn DynSeed<'de>,
    error: Option<ReadError>,
}

impl<'de> Next<'_, 'de> {
    #[inline]
    pub fn read(&mut self, source: &mut dyn Source<'de>) -> Flow {
        let outcome = match self.context.role {
            Role::VariantName => self.seed.read(Tracked { source, context: self.context }),
            _ => self.context.read(source, self.seed),
        };
        keep(outcome, &mut self.error)
    }
}

/// Keeps the error out of the format's sight, and tells the format whether it must stop.
#[inline]
pub(super) fn keep(outcome: Outcome, kept: &mut Option<ReadError>) -> Flow {
    match outcome {
        Ok(()) => Flow::Continue,
        Err(error) => keep_error(error, kept),
    }
}

#[cold]
fn keep_error(mut error: ReadError, kept: &mut Option<ReadError>) -> Flow {
    let flow = if error.problems().is_fatal { Flow::Stop } else { Flow::Continue };
    *kept = Some(error);
    flow
}
