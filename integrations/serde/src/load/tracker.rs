//! The tracker: it reads one key or value for a type, and survives one that does not fit.
//!
//! It asks a format for what `Deserialize` would ask. Where a mismatch would stop a known format in the middle of its
//! input, it asks for any value instead, and refuses what does not fit as that format would.

use super::budget::Budget;
use super::context::{Context, Role};
use super::format;
use super::source::Source;
use super::state::{Settings, State};
use super::token::{DynSeed, DynVisitor, Once, Outcome};
use super::tracked::Tracked;
use super::visitor::{Deferred, TrackingVisitor, mismatch};
use crate::error::ReadError;
use crate::hint::{Hint, Wanted};
use crate::scope::{self, Mode};
use crate::wording::{self, misshapen};
use core::cell::{Cell, RefCell};
use core::mem;
use selfsame_core::Error;
use selfsame_core::foreign;
use serde::de::{IgnoredAny, Visitor};

/// One pass over a document.
pub(super) fn run<'de>(
    settings: Settings<'_>,
    source: &mut dyn Source<'de>,
    seed: &mut dyn DynSeed<'de>,
) -> Result<(), Error> {
    let Settings { mode, format, mut repeat } = settings;
    let skips = repeat.as_deref_mut().map(mem::take).unwrap_or_default();
    let state = State {
        mode,
        format,
        answers_alike: format::answers_alike(format),
        checked_here: format::checked_here(format),
        has_plain_values: mode != Mode::Text && !format::looks_at_types(format),
        is_human_readable: source.is_human_readable(),
        is_repeatable: repeat.is_some(),
        next_skip: Cell::new(skips.next(0)),
        budget: Budget::holding(skips.weight()),
        skips: RefCell::new(skips),
        ..State::default()
    };
    let _reading = scope::reading(mode, format, !state.is_human_readable);
    let outcome = Context::of_value(&state).read(source, seed);

    let is_cut_short = state.budget.is_spent.get();
    if let Some(skips) = repeat {
        *skips = state.skips.into_inner();
        skips.has_changed &= !is_cut_short;
    }
    outcome.map_err(|error| if is_cut_short { wording::cut_short(error.into_error()) } else { error.into_error() })
}

impl<'de> Tracked<'_, 'de> {
    /// Asks the format for what the type has asked for, and hands the answer to its visitor.
    ///
    /// `wanted` is that of the hint, which the caller knows when it is compiled.
    #[inline]
    pub(super) fn ask(self, hint: &Hint, wanted: Wanted, visitor: &mut dyn DynVisitor<'de>) -> Outcome {
        let Self { source, context } = self;
        context.state.is_unread.set(false);
        if !context.is_plain {
            return Self { source, context }.ask_with_care(hint, visitor);
        }
        let mut tracking = TrackingVisitor::new(context, hint, wanted, visitor);
        let answer = if context.asks_for_any_value(wanted) {
            source.ask_any(&mut tracking)
        } else {
            source.ask(hint, &mut tracking)
        };
        tracking.finish(answer)
    }

    /// The same for a boolean, a number or text. One that fits comes back as data, so that its visitor is called directly.
    ///
    /// This is compiled for each such visitor, of which a program has few. See the benchmark `load`, valid.
    #[inline(always)]
    pub(super) fn ask_for_scalar<V: Visitor<'de>>(self, hint: &Hint, visitor: V) -> Outcome<V::Value> {
        let Self { source, context } = self;
        let mut visitor = Once::new(visitor);
        context.state.is_unread.set(false);
        if !context.is_plain {
            Self { source, context }.ask_with_care(hint, &mut visitor)?;
            return Ok(visitor.into_value());
        }
        let wanted = hint.wanted();
        let mut tracking = TrackingVisitor::new(context, hint, wanted, &mut visitor);
        tracking.deferred = match wanted {
            Wanted::Bool => Deferred::AwaitsBool,
            Wanted::Text => Deferred::AwaitsText,
            _ => Deferred::AwaitsNumber,
        };
        let answer = match hint {
            _ if context.asks_for_any_value(wanted) => source.ask_any(&mut tracking),
            Hint::F64 => source.ask_f64(&mut tracking),
            _ => source.ask(hint, &mut tracking),
        };
        // The guards leave out the arms that cannot be reached.
        match (answer, tracking.deferred) {
            (Ok(()), Deferred::Bool(flag)) if wanted == Wanted::Bool => visitor.into_reader().visit_bool(flag),
            (Ok(()), Deferred::U64(number)) if wanted != Wanted::Text => visitor.into_reader().visit_u64(number),
            (Ok(()), Deferred::F64(number)) if wanted != Wanted::Text => visitor.into_reader().visit_f64(number),
            (Ok(()), Deferred::Text(text)) if wanted == Wanted::Text => visitor.into_reader().visit_borrowed_str(text),
            (answer, _) => tracking.finish(answer).map(|()| visitor.into_value()),
        }
    }

    /// The same in a context that is not plain.
    #[inline(never)]
    fn ask_with_care(self, hint: &Hint, visitor: &mut dyn DynVisitor<'de>) -> Outcome {
        let Self { source, context } = self;
        let (state, wanted) = (context.state, hint.wanted());
        if context.converts_key(wanted) {
            return ask_for_key(source, context, hint, visitor);
        }
        let mut tracking = TrackingVisitor::new(context, hint, wanted, visitor);
        let answer = match hint {
            _ if context.asks_for_any(wanted) => source.ask_any(&mut tracking),
            Hint::Any(value) if format::looks_at_types(state.format) && foreign::is_serde_buffer(value) => {
                source.ask_as_buffer(&mut tracking)
            }
            Hint::Option(value) if format::looks_at_types(state.format) && foreign::is_optional_scalar(value) => {
                source.ask_as_optional_scalar(&mut tracking)
            }
            Hint::Identifier if context.role == Role::RonTagged => source.ask(&Hint::Str, &mut tracking),
            _ => source.ask(hint, &mut tracking),
        };
        tracking.finish(answer)
    }
}

/// Takes a key as text, and gives it to the visitor as the number or boolean that it wants.
fn ask_for_key<'de>(
    source: &mut dyn Source<'de>,
    context: &Context<'_, 'de>,
    hint: &Hint,
    visitor: &mut dyn DynVisitor<'de>,
) -> Outcome {
    Tracked { source, context }.ask(&Hint::ANY, Wanted::Any, &mut Once::new(IgnoredAny))?;
    let Some(mut key) = context.capture.map(RefCell::borrow_mut) else { return Err(ReadError::of(misshapen())) };
    if !format::convert_key(context.state.format, &mut key, hint) {
        return Err(ReadError::of(mismatch(hint, visitor)));
    }
    let context = Context::of_value(context.state);
    let mut tracking = TrackingVisitor::new(&context, hint, hint.wanted(), visitor);
    let answer = Some(key.replay::<ReadError>()).ask(hint, &mut tracking);
    tracking.finish(answer)
}
