//! What the tracker does with each thing that a format finds.

use super::context::{Context, Role, keep};
use super::depth::Depth;
use super::entries::Entries;
use super::format::is_json_text;
use super::items::Items;
use super::source::{Answer, EnumSource, Flow, FormatError, MapSource, SeqSource, Source};
use super::state::Unanswered;
use super::token::{Compound, DynVisitor, Outcome, Place, Scalar};
use super::tracked::Tracked;
use super::variant::{NameAlone, TagAsEntry, Variant};
use crate::error::ReadError;
use crate::hint::{Hint, Wanted};
use crate::read::key::Key;
use crate::scope::Mode;
use crate::wording;
use alloc::string::{String, ToString};
use core::{cell::Cell, fmt};
use selfsame_core::Error;
use selfsame_core::foreign::{self, Format, Message};
use serde::de::IgnoredAny;

fn expecting(visitor: &dyn DynVisitor<'_>) -> String {
    fmt::from_fn(|f| visitor.expecting(f)).to_string()
}

/// The violation for a value that is not of the type asked for.
#[cold]
pub(super) fn mismatch(hint: &Hint, visitor: &dyn DynVisitor<'_>) -> Error {
    match hint {
        Hint::Enum(_, variants) => wording::not_a_variant(None, variants),
        _ => wording::mistyped(&expecting(visitor).as_str()),
    }
}

/// A scalar that the caller awaits, to give it to the visitor itself once the format has returned.
#[derive(Clone, Copy)]
pub(super) enum Deferred<'de> {
    Nothing,
    AwaitsBool,
    AwaitsNumber,
    AwaitsText,
    Bool(bool),
    U64(u64),
    F64(f64),
    Text(&'de str),
}

impl Deferred<'_> {
    fn is_given(self) -> bool {
        matches!(self, Self::Bool(_) | Self::U64(_) | Self::F64(_) | Self::Text(_))
    }
}

/// Passes on to a type's visitor what the format finds, if that fits.
pub(super) struct TrackingVisitor<'a, 'de> {
    context: &'a Context<'a, 'de>,
    hint: &'a Hint,
    wanted: Wanted,
    visitor: &'a mut dyn DynVisitor<'de>,
    pub deferred: Deferred<'de>,
    /// The format has given something.
    is_answered: bool,
    /// The format has asked what is expected.
    was_asked: Cell<bool>,
    error: Option<ReadError>,
}

impl<'a, 'de> TrackingVisitor<'a, 'de> {
    #[inline]
    pub fn new(
        context: &'a Context<'a, 'de>,
        hint: &'a Hint,
        wanted: Wanted,
        visitor: &'a mut dyn DynVisitor<'de>,
    ) -> Self {
        Self {
            context,
            hint,
            wanted,
            visitor,
            deferred: Deferred::Nothing,
            is_answered: false,
            was_asked: Cell::new(false),
            error: None,
        }
    }

    /// The outcome, from the format's answer and what the visitor made of it.
    #[inline]
    pub fn finish(self, answer: Answer) -> Outcome {
        if let (Ok(()), None) = (&answer, &self.error) { Ok(()) } else { self.finish_failed(answer) }
    }

    #[cold]
    fn finish_failed(mut self, answer: Answer) -> Outcome {
        match (answer, self.error.take()) {
            (Ok(()), None) => Ok(()),
            (Ok(()), Some(error)) => Err(error),
            (Err(_), Some(error)) => Err(self.context.state.failed_after(error)),
            (Err(error), None) => Err(self.format_failed(*error)),
        }
    }

    #[cold]
    fn format_failed(&self, error: FormatError) -> ReadError {
        let (context, state) = (self.context, self.context.state);
        if self.is_answered || self.deferred.is_given() {
            return state.failed(error, None);
        }
        let expecting = self.was_asked.get().then(|| expecting(self.visitor));
        // What is captured is the key before this one, unless the message has this one.
        let quoted = match (&error, &expecting) {
            (FormatError::Message(text), Some(expecting)) if context.is_key() => {
                Message::parse(text).quoted_scalar(expecting)
            }
            _ => None,
        };
        context.set_captured(quoted.map_or(Key::Nameless, |key| Key::Owned(key.into())));

        let mismatch = mismatch(self.hint, self.visitor);
        // JSON calls any mismatch of these kinds an invalid number.
        let is_unclear = self.wanted == Wanted::WideInteger || (self.wanted == Wanted::Integer && context.is_key());
        if is_unclear && is_json_text(state.format) {
            return state.give_up(ReadError::of(mismatch));
        }
        state.failed(error, Some(Unanswered { mismatch, expecting, is_key: context.is_key() }))
    }

    /// Whether it falls to us to refuse what the type has not asked for.
    #[inline]
    fn is_checking(&self) -> bool {
        self.context.state.checked_here.contains(self.wanted)
    }

    /// Refuses what the format has found unless it `fits` what was asked for, or that is not for us to say.
    #[inline]
    fn check(&self, fits: bool) -> Outcome {
        if fits || !self.is_checking() { Ok(()) } else { Err(ReadError::of(mismatch(self.hint, self.visitor))) }
    }

    #[inline]
    fn answered(&mut self, outcome: Outcome) -> Flow {
        self.is_answered = true;
        keep(outcome, &mut self.error)
    }

    /// A scalar that may be more than a plain value: part of a key, text of a form, a variant, or a 128-bit integer.
    #[inline(never)]
    fn noted_scalar(&mut self, scalar: Scalar<'_, 'de>) -> Outcome {
        let (context, state) = (self.context, self.context.state);
        if let Some(captured) = context.capture {
            capture(&scalar, &mut captured.borrow_mut());
        } else if state.mode == Mode::Text {
            state.is_blank.set(scalar.text().is_some_and(|text| text.trim().is_empty()));
        }
        match (self.wanted, scalar.text()) {
            (Wanted::Enum, Some(name)) if self.is_checking() => {
                return self
                    .visitor
                    .compound(Compound::Enum(&mut NameAlone { name: Key::Owned(name.into()), context }));
            }
            (Wanted::Unit, _) if matches!(scalar, Scalar::None) && self.is_checking() => {
                return self.visitor.scalar(Scalar::Unit);
            }
            (Wanted::WideInteger, _) if state.is_repeatable => {
                state.last_wide_integer.set(Some((state.budget.count.get() - 1, expecting(self.visitor))));
            }
            _ => {}
        }

        self.check(scalar.fits().contains(self.wanted))?;
        self.visitor.scalar(scalar)
    }

    fn wrapper(&mut self, inside: &mut dyn Source<'de>, is_option: bool) -> Outcome {
        let (context, state) = (self.context, self.context.state);
        if self.is_checking() {
            let mut tracking = TrackingVisitor::new(context, self.hint, self.wanted, &mut *self.visitor);
            let answer = inside.ask_any(&mut tracking);
            return tracking.finish(answer);
        }
        let _inside = state.enter(Depth::in_wrapper)?;
        state.is_unread.set(true);
        let inside = Tracked { source: inside, context };
        self.visitor.compound(if is_option { Compound::Some(inside) } else { Compound::Newtype(inside) })
    }

    fn items(&mut self, source: &mut dyn SeqSource<'de>) -> Outcome {
        let state = self.context.state;
        self.context.set_captured(Key::Nameless);
        let _inside = state.enter(Depth::in_container)?;
        let mut items = Items::new(source, state, self.hint);
        let fits = matches!(self.wanted, Wanted::Seq | Wanted::Tuple | Wanted::Bytes | Wanted::Struct);
        let outcome = self.check(fits).and_then(|()| self.visitor.compound(Compound::Seq(&mut items)));
        items.close(outcome)
    }

    fn entries(&mut self, source: &mut dyn MapSource<'de>) -> Outcome {
        let context = self.context;
        let _inside = context.state.enter(Depth::in_container)?;
        let role = match self.hint {
            Hint::Any(value) if context.state.format == Format::Ron && foreign::is_serde_tagged(value) => {
                Role::RonTagged
            }
            _ => Role::Other,
        };
        let mut entries =
            Entries::new(source, Context::new(context.state, context.capture, role), self.hint, self.wanted);
        let outcome = match self.wanted {
            Wanted::Enum if self.is_checking() => self.visitor.compound(Compound::Enum(&mut entries)),
            wanted => self
                .check(matches!(wanted, Wanted::Map | Wanted::Struct))
                .and_then(|()| self.visitor.compound(Compound::Map(&mut entries))),
        };
        let outcome = entries.close(outcome);
        // A marker, such as `toml::Spanned`, stands for the key that it holds.
        if self.wanted != Wanted::Marker {
            context.set_captured(Key::Nameless);
        }
        outcome
    }

    fn number(&mut self, source: &mut dyn MapSource<'de>) -> Outcome {
        let state = self.context.state;
        let mut text = Place::<String>(None);
        let mut entries = Entries::new(source, Context::of_value(state), &Hint::Map, Wanted::Map);
        entries.next_key(&mut Place::<IgnoredAny>(None))?;
        entries.next_value(&mut text)?;
        self.noted_scalar(Scalar::F64(text.0.and_then(|text| text.parse().ok()).unwrap_or(f64::NAN)))
    }
}

/// What the format calls.
impl<'de> TrackingVisitor<'_, 'de> {
    /// Inlined into each method of the format's visitor, where the kind of scalar is known. See the benchmark `load`, valid.
    #[inline(always)]
    pub fn scalar(&mut self, scalar: Scalar<'_, 'de>) -> Flow {
        self.deferred = match (self.deferred, &scalar) {
            (Deferred::AwaitsBool, Scalar::Bool(flag)) => Deferred::Bool(*flag),
            (Deferred::AwaitsNumber, Scalar::U64(number)) => Deferred::U64(*number),
            (Deferred::AwaitsNumber, Scalar::F64(number)) => Deferred::F64(*number),
            (Deferred::AwaitsText, Scalar::BorrowedStr(text)) => Deferred::Text(text),
            _ => return self.pass_scalar(scalar),
        };
        Flow::Continue
    }

    #[inline]
    fn pass_scalar(&mut self, scalar: Scalar<'_, 'de>) -> Flow {
        let is_plain =
            self.context.is_plain && self.wanted != Wanted::WideInteger && scalar.fits().contains(self.wanted);
        let outcome = if is_plain { self.visitor.scalar(scalar) } else { self.noted_scalar(scalar) };
        self.answered(outcome)
    }

    pub fn some(&mut self, inside: &mut dyn Source<'de>) -> Flow {
        let outcome = self.wrapper(inside, true);
        self.answered(outcome)
    }

    pub fn newtype(&mut self, inside: &mut dyn Source<'de>) -> Flow {
        let outcome = self.wrapper(inside, false);
        self.answered(outcome)
    }

    pub fn seq(&mut self, items: &mut dyn SeqSource<'de>) -> Flow {
        let outcome = self.items(items);
        self.answered(outcome)
    }

    pub fn map(&mut self, entries: &mut dyn MapSource<'de>) -> Flow {
        let outcome = self.entries(entries);
        self.answered(outcome)
    }

    pub fn number_map(&mut self, entries: &mut dyn MapSource<'de>) -> Flow {
        let outcome = if self.is_checking() { self.number(entries) } else { self.entries(entries) };
        self.answered(outcome)
    }

    pub fn variant(&mut self, source: &mut dyn EnumSource<'de>) -> Flow {
        let state = self.context.state;
        // Serde's buffer takes no enum, so an untagged enum could not read the YAML tag that it has written.
        // `load_with` accepts nothing that `Deserialize` refuses, so it must find this problem.
        let is_buffered = matches!(self.hint, Hint::Any(value) if foreign::is_serde_buffer(value));
        if is_buffered && (!state.is_repeatable || state.mode == Mode::Patch) {
            return self.map(&mut TagAsEntry::new(source));
        }
        state.is_unread.set(true);
        let outcome = self.visitor.compound(Compound::Enum(&mut Variant::new(source, self.context, self.hint)));
        self.answered(outcome)
    }

    pub fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.was_asked.set(true);
        self.visitor.expecting(f)
    }
}

/// Notes a scalar as a key.
fn capture<'de>(scalar: &Scalar<'_, 'de>, key: &mut Key<'de>) {
    *key = match *scalar {
        Scalar::Bool(flag) => Key::Bool(flag),
        Scalar::I8(number) => Key::Integer(number.into()),
        Scalar::I16(number) => Key::Integer(number.into()),
        Scalar::I32(number) => Key::Integer(number.into()),
        Scalar::I64(number) => Key::Integer(number.into()),
        Scalar::I128(number) => Key::Integer(number),
        Scalar::U8(number) => Key::Integer(number.into()),
        Scalar::U16(number) => Key::Integer(number.into()),
        Scalar::U32(number) => Key::Integer(number.into()),
        Scalar::U64(number) => Key::Integer(number.into()),
        Scalar::U128(number) => Key::from_u128(number),
        Scalar::F32(number) => Key::Float(number.into()),
        Scalar::F64(number) => Key::Float(number),
        Scalar::Char(letter) => Key::Char(letter),
        Scalar::Str(text) => return key.set_text(text),
        Scalar::String(ref text) => return key.set_text(text),
        Scalar::BorrowedStr(text) => Key::Borrowed(text),
        Scalar::Bytes(bytes) => Key::Bytes(bytes.into()),
        Scalar::ByteBuf(ref bytes) => Key::Bytes(bytes.clone()),
        Scalar::BorrowedBytes(bytes) => Key::BorrowedBytes(bytes),
        _ => Key::Nameless,
    };
}
