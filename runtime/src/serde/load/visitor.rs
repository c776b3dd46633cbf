//! What the tracker does with each thing that a format finds.

use super::context::{Context, keep};
use super::depth::Depth;
use super::entries::Entries;
use super::format::{self, is_json_text};
use super::items::Items;
use super::source::{Answer, EnumSource, Flow, FormatError, MapSource, Receiver, SeqSource, Source};
use super::state::Unanswered;
use super::token::{DynVisitor, Outcome, Place, Token};
use super::tracked::Tracked;
use super::variant::{NameAlone, TagAsEntry, Variant};
use crate::Error;
use crate::foreign::{self, Message};
use crate::serde::error::ReadError;
use crate::serde::hint::{Hint, Wanted};
use crate::serde::read::key::Key;
use crate::serde::scope::Mode;
use crate::serde::wording;
use alloc::string::{String, ToString};
use core::{cell::Cell, fmt};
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

/// Passes on to a type's visitor what the format finds, if that fits.
pub(super) struct TrackingVisitor<'a, 'de> {
    context: &'a Context<'a, 'de>,
    hint: &'a Hint,
    wanted: Wanted,
    visitor: &'a mut dyn DynVisitor<'de>,
    /// The format has given something.
    is_answered: bool,
    /// The format has asked what is expected.
    was_asked: Cell<bool>,
    error: Option<ReadError>,
}

impl<'a, 'de> TrackingVisitor<'a, 'de> {
    #[inline]
    pub fn new(context: &'a Context<'a, 'de>, hint: &'a Hint, visitor: &'a mut dyn DynVisitor<'de>) -> Self {
        let wanted = hint.wanted();
        Self { context, hint, wanted, visitor, is_answered: false, was_asked: Cell::new(false), error: None }
    }

    /// The outcome, from the format's answer and what the visitor made of it.
    #[inline]
    pub fn finish(mut self, answer: Answer) -> Outcome {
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
        if self.is_answered {
            return state.failed(error, None);
        }
        let expecting = self.was_asked.get().then(|| expecting(self.visitor));
        // What is captured is the key before this one, unless the message has this one.
        let quoted = match (&error, &expecting) {
            (FormatError::Message(text), Some(expecting)) if context.is_key => {
                Message::parse(text).quoted_scalar(expecting)
            }
            _ => None,
        };
        context.set_captured(quoted.map_or(Key::Nameless, |key| Key::Owned(key.into())));

        let mismatch = mismatch(self.hint, self.visitor);
        // JSON calls any mismatch of these kinds an invalid number.
        let is_unclear = self.wanted == Wanted::WideInteger || (self.wanted == Wanted::Integer && context.is_key);
        if is_unclear && is_json_text(state.format) {
            return state.give_up(ReadError::of(mismatch));
        }
        state.failed(error, Some(Unanswered { mismatch, expecting, is_key: context.is_key }))
    }

    /// Whether it falls to us to refuse what the type has not asked for.
    #[inline]
    fn is_checking(&self) -> bool {
        !matches!(self.wanted, Wanted::Any | Wanted::Ignored | Wanted::Wrapper | Wanted::Marker)
            && format::is_checked_here(self.context.state.format, self.wanted)
    }

    /// Calls the visitor if the token `fits` what was asked for, or if that is not for us to say.
    #[inline]
    fn pass_on(&mut self, fits: bool, token: Token<'_, '_, 'de>) -> Outcome {
        if fits || !self.is_checking() {
            self.visitor.visit(token)
        } else {
            Err(ReadError::of(mismatch(self.hint, self.visitor)))
        }
    }

    #[inline]
    fn answered(&mut self, outcome: Outcome) -> Flow {
        self.is_answered = true;
        keep(outcome, &mut self.error)
    }

    /// A scalar that is more than a plain value: part of a key, text of a form, a variant, or a 128-bit integer.
    #[inline(never)]
    fn noted_scalar(&mut self, token: Token<'_, '_, 'de>) -> Outcome {
        let (context, state) = (self.context, self.context.state);
        if let Some(captured) = context.capture {
            capture(&token, &mut captured.borrow_mut());
        } else if state.mode == Mode::Text {
            state.is_blank.set(token.text().is_some_and(|text| text.trim().is_empty()));
        }
        match (self.wanted, token.text()) {
            (Wanted::Enum, Some(name)) if self.is_checking() => {
                return self.visitor.visit(Token::Enum(&mut NameAlone { name: Key::Owned(name.into()), context }));
            }
            (Wanted::WideInteger, _) if state.is_repeatable => {
                state.last_wide_integer.set(Some((state.budget.count.get() - 1, expecting(self.visitor))));
            }
            _ => {}
        }
        self.plain_scalar(token)
    }

    #[inline]
    fn plain_scalar(&mut self, token: Token<'_, '_, 'de>) -> Outcome {
        let fits = match token {
            Token::None if self.is_checking() => return self.pass_on(self.wanted == Wanted::Unit, Token::Unit),
            Token::None | Token::Unit => self.wanted == Wanted::Unit,
            Token::Bool(_) => self.wanted == Wanted::Bool,
            Token::Char(_) => self.wanted == Wanted::Text,
            Token::Str(_) | Token::BorrowedStr(_) | Token::String(_) => {
                matches!(self.wanted, Wanted::Text | Wanted::Bytes)
            }
            Token::Bytes(_) | Token::BorrowedBytes(_) | Token::ByteBuf(_) => {
                matches!(self.wanted, Wanted::Text | Wanted::Bytes)
            }
            _ => matches!(self.wanted, Wanted::Integer | Wanted::WideInteger | Wanted::Float),
        };
        self.pass_on(fits, token)
    }

    fn wrapper(&mut self, inside: &mut dyn Source<'de>, is_option: bool) -> Outcome {
        let (context, state) = (self.context, self.context.state);
        if self.is_checking() {
            let mut tracking = TrackingVisitor::new(context, self.hint, &mut *self.visitor);
            let answer = inside.ask(&Hint::ANY, &mut tracking);
            return tracking.finish(answer);
        }
        let _inside = state.enter(Depth::in_wrapper)?;
        state.is_unread.set(true);
        let inside = Tracked { source: inside, context };
        self.visitor.visit(if is_option { Token::Some(inside) } else { Token::Newtype(inside) })
    }

    fn items(&mut self, source: &mut dyn SeqSource<'de>) -> Outcome {
        let state = self.context.state;
        self.context.set_captured(Key::Nameless);
        let _inside = state.enter(Depth::in_container)?;
        let mut items = Items::new(source, state, self.hint);
        let fits = matches!(self.wanted, Wanted::Seq | Wanted::Tuple | Wanted::Bytes | Wanted::Struct);
        let outcome = self.pass_on(fits, Token::Seq(&mut items));
        items.close(outcome)
    }

    fn entries(&mut self, source: &mut dyn MapSource<'de>) -> Outcome {
        let context = self.context;
        let _inside = context.state.enter(Depth::in_container)?;
        let mut entries = Entries::new(source, Context { is_key: false, ..*context }, self.hint);
        let outcome = match self.wanted {
            Wanted::Enum if self.is_checking() => self.visitor.visit(Token::Enum(&mut entries)),
            wanted => self.pass_on(matches!(wanted, Wanted::Map | Wanted::Struct), Token::Map(&mut entries)),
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
        let mut entries = Entries::new(source, Context::of_value(state), &Hint::Map);
        entries.next_key(&mut Place::<IgnoredAny>(None))?;
        entries.next_value(&mut text)?;
        self.noted_scalar(Token::F64(text.0.and_then(|text| text.parse().ok()).unwrap_or(f64::NAN)))
    }
}

impl<'de> Receiver<'de> for TrackingVisitor<'_, 'de> {
    fn scalar(&mut self, token: Token<'_, '_, 'de>) -> Flow {
        let is_noted = self.context.capture.is_some()
            || self.context.state.mode == Mode::Text
            || matches!(self.wanted, Wanted::Enum | Wanted::WideInteger);
        let outcome = if is_noted { self.noted_scalar(token) } else { self.plain_scalar(token) };
        self.answered(outcome)
    }

    fn some(&mut self, inside: &mut dyn Source<'de>) -> Flow {
        let outcome = self.wrapper(inside, true);
        self.answered(outcome)
    }

    fn newtype(&mut self, inside: &mut dyn Source<'de>) -> Flow {
        let outcome = self.wrapper(inside, false);
        self.answered(outcome)
    }

    fn seq(&mut self, items: &mut dyn SeqSource<'de>) -> Flow {
        let outcome = self.items(items);
        self.answered(outcome)
    }

    fn map(&mut self, entries: &mut dyn MapSource<'de>) -> Flow {
        let outcome = self.entries(entries);
        self.answered(outcome)
    }

    fn number_map(&mut self, entries: &mut dyn MapSource<'de>) -> Flow {
        let outcome = if self.is_checking() { self.number(entries) } else { self.entries(entries) };
        self.answered(outcome)
    }

    fn variant(&mut self, source: &mut dyn EnumSource<'de>) -> Flow {
        let state = self.context.state;
        // Serde's buffer takes no enum, so an untagged enum could not read the YAML tag that it has written.
        // `load_with` accepts nothing that `Deserialize` refuses, so it must find this problem.
        let is_buffered = matches!(self.hint, Hint::Any(value) if foreign::is_serde_buffer(value));
        if is_buffered && (!state.is_repeatable || state.mode == Mode::Patch) {
            return self.map(&mut TagAsEntry::new(source));
        }
        state.is_unread.set(true);
        let outcome = self.visitor.visit(Token::Enum(&mut Variant::new(source, self.context, self.hint)));
        self.answered(outcome)
    }

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.was_asked.set(true);
        self.visitor.expecting(f)
    }
}

/// Notes a scalar as a key.
fn capture<'de>(token: &Token<'_, '_, 'de>, key: &mut Key<'de>) {
    *key = match *token {
        Token::Bool(flag) => Key::Bool(flag),
        Token::I8(number) => Key::Integer(number.into()),
        Token::I16(number) => Key::Integer(number.into()),
        Token::I32(number) => Key::Integer(number.into()),
        Token::I64(number) => Key::Integer(number.into()),
        Token::I128(number) => Key::Integer(number),
        Token::U8(number) => Key::Integer(number.into()),
        Token::U16(number) => Key::Integer(number.into()),
        Token::U32(number) => Key::Integer(number.into()),
        Token::U64(number) => Key::Integer(number.into()),
        Token::U128(number) => Key::from_u128(number),
        Token::F32(number) => Key::Float(number.into()),
        Token::F64(number) => Key::Float(number),
        Token::Char(letter) => Key::Char(letter),
        Token::Str(text) => return key.set_text(text),
        Token::String(ref text) => return key.set_text(text),
        Token::BorrowedStr(text) => Key::Borrowed(text),
        Token::Bytes(bytes) => Key::Bytes(bytes.into()),
        Token::ByteBuf(ref bytes) => Key::Bytes(bytes.clone()),
        Token::BorrowedBytes(bytes) => Key::BorrowedBytes(bytes),
        _ => Key::Nameless,
    };
}
