//! The items of a tracked sequence. Reading goes on after a bad one, whose index is added to its paths.

use super::budget::Account;
use super::context::Context;
use super::format;
use super::source::SeqSource;
use super::state::State;
use super::token::{DynSeed, Outcome, Place};
use crate::error::ReadError;
use crate::hint::{Hint, Wanted};
use crate::scope;
use crate::wording::{SURPLUS_ITEMS, misshapen};
use selfsame_core::Segment;
use selfsame_core::gate::report::Report;
use serde::de::IgnoredAny;

pub(super) struct Items<'a, 'de> {
    source: &'a mut dyn SeqSource<'de>,
    context: Context<'a, 'de>,
    hint: &'a Hint,
    /// How often an item has been asked for.
    count: usize,
    is_done: bool,
    report: Report,
    account: Account<'a>,
}

/// All that was gathered, as one error.
pub(super) fn gathered(report: &mut Report) -> ReadError {
    ReadError::of(report.0.take().unwrap_or_else(misshapen))
}

/// Fails if anything was gathered, or else if the container held more than its visitor took.
pub(super) fn verdict(report: &mut Report, surplus: Option<&'static str>) -> Outcome {
    match surplus {
        _ if report.failed() => Err(gathered(report)),
        Some(message) => Err(ReadError::single("type", message)),
        None => Ok(()),
    }
}

impl<'a, 'de> Items<'a, 'de> {
    #[inline]
    pub fn new(source: &'a mut dyn SeqSource<'de>, state: &'a State, hint: &'a Hint) -> Self {
        let account = Account::new(&state.budget);
        Self {
            source,
            context: Context::of_value(state),
            hint,
            count: 0,
            is_done: false,
            report: Report::new(),
            account,
        }
    }

    /// Reads the next item, and tells whether there was one.
    pub fn next(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome<bool> {
        self.read_item(seed)
    }

    /// It is inlined for the benchmark `load`, valid.
    #[inline(always)]
    fn read_item(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome<bool> {
        if self.is_done {
            return Ok(false);
        }
        let state = self.context.state;
        self.count += 1;
        let error = match self.context.read_next(seed, |read| self.source.next(read)) {
            (Ok(has_item), None) => {
                self.is_done = !has_item;
                return Ok(has_item);
            }
            (Ok(_), Some(error)) => error,
            (Err(_), Some(error)) => state.failed_after(error).fatal(),
            (Err(error), None) => return Err(state.broke_down(*error)),
        };
        Err(self.account.place(error, Some(Segment::Index(self.count - 1))))
    }

    /// The same, but where all items have one type, the next stands in for one that fails.
    pub fn next_that_fits(&mut self, place: &mut dyn DynSeed<'de>) -> Outcome<bool> {
        loop {
            let mut error = match self.read_item(place) {
                Err(error) => error,
                has_item => return has_item,
            };
            let problems = error.problems();
            if problems.is_blank && self.context.read_absent(place) {
                return Ok(true);
            }
            if !self.hint.is_uniform() || problems.is_all_blank {
                return Err(error);
            }
            if problems.is_blank {
                // Paths count the items that are kept, as those of a rule do.
                self.count -= 1;
                scope::with(|scope| scope.is_item_left_out = true);
            } else {
                error.add_to(&mut self.report)?;
            }
        }
    }

    /// Skips what the visitor has left unread, and fails with its error and all that was gathered.
    #[inline]
    pub fn close(&mut self, outcome: Outcome) -> Outcome {
        if outcome.is_ok() && self.is_done && !self.report.failed() { outcome } else { self.close_early(outcome) }
    }

    #[inline(never)]
    fn close_early(&mut self, outcome: Outcome) -> Outcome {
        let wanted = self.hint.wanted();
        let mut has_all_fields = false;
        match outcome {
            Ok(()) if self.report.failed() => {}
            Ok(()) if !format::reads_to_end(self.context.state.format) => return Ok(()),
            Ok(()) => {}
            // An array has run short only because of the items that failed.
            Err(_) if self.hint.is_uniform() && self.is_done && self.report.failed() => {}
            Err(mut error) => {
                if error.problems().is_all_blank {
                    return Err(ReadError::blank());
                }
                has_all_fields = error.problems().step.is_none() && wanted == Wanted::Struct;
                error.add_to(&mut self.report)?;
            }
        }
        let has_surplus = self.drain(has_all_fields)?;
        verdict(&mut self.report, has_surplus.then_some(SURPLUS_ITEMS))
    }

    /// Tells whether anything was left. `has_all_fields` says that a struct was read to its end, and a rule failed.
    fn drain(&mut self, has_all_fields: bool) -> Outcome<bool> {
        let state = self.context.state;
        let start = self.count;
        while !self.is_done {
            if state.is_human_readable {
                self.next(&mut Place::<IgnoredAny>(None)).map(drop).or_else(|error| error.add_to(&mut self.report))?;
                continue;
            }
            // A format that does not describe itself cannot skip, which is no fault of the document.
            // It also takes the aliases of a struct for further fields.
            let was_skipping = state.is_skipping.replace(true);
            let outcome = self.next(&mut Place::<IgnoredAny>(None));
            state.is_skipping.set(was_skipping);
            if outcome.is_err() {
                state.lost.take();
                let is_at_end = has_all_fields && self.count == start + 1;
                return if is_at_end { Ok(false) } else { Err(state.give_up(gathered(&mut self.report))) };
            }
        }
        Ok(self.count > start + 1)
    }
}
