//! The entries of a tracked map. Reading goes on after a bad one, whose key is added to its paths.

use super::budget::Account;
use super::context::{Context, Role};
use super::format;
use super::items::{gathered, verdict};
use super::source::{Answer, MapSource};
use super::token::{DynEnum, DynSeed, DynVisitor, Outcome, Place};
use super::tracked::Tracked;
use crate::Names;
use crate::error::ReadError;
use crate::hint::{Hint, Wanted};
use crate::read::key::Key;
use crate::secret::{KeyWatch, hide_syntax};
use core::cell::RefCell;
use selfsame_core::Segment;
use selfsame_core::gate::report::Report;
use serde::de::{DeserializeSeed, IgnoredAny, value::BorrowedStrDeserializer};

pub(super) struct Entries<'a, 'de> {
    source: &'a mut dyn MapSource<'de>,
    /// That of the values.
    context: Context<'a, 'de>,
    wanted: Wanted,
    /// It is a struct in JSON text. Most keys and values are in one, so they have a short way.
    pub is_json_struct: bool,
    names: Names,
    /// The last key that was read.
    key: RefCell<Key<'de>>,
    /// Stands for `key`, and is cheaper to replace.
    name: Option<&'de str>,
    is_key_secret: bool,
    /// How often a key has been asked for.
    count: usize,
    /// A key has been read, and its value has not.
    is_value_next: bool,
    is_done: bool,
    report: Report,
    account: Account<'a>,
}

impl<'a, 'de> Entries<'a, 'de> {
    #[inline]
    pub fn new(source: &'a mut dyn MapSource<'de>, context: Context<'a, 'de>, hint: &Hint, wanted: Wanted) -> Self {
        Self {
            source,
            context,
            wanted,
            is_json_struct: wanted == Wanted::Struct && format::is_json_text(context.state.format),
            names: hint.names(),
            key: RefCell::default(),
            name: None,
            is_key_secret: false,
            count: 0,
            is_value_next: false,
            is_done: false,
            report: Report::new(),
            account: Account::new(&context.state.budget),
        }
    }

    /// Moves to the next key, and tells whether there may be one.
    #[inline]
    fn advance(&mut self) -> Outcome<bool> {
        if self.is_value_next {
            self.skip_value()?;
        }
        self.count += usize::from(!self.is_done);
        Ok(!self.is_done)
    }

    #[cold]
    fn skip_value(&mut self) -> Outcome {
        self.next_value(&mut Place::<IgnoredAny>(None))
    }

    /// The short way to a key, which in a JSON struct can be nothing but text.
    #[inline]
    pub fn next_name<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        if !self.advance()? {
            return Ok(None);
        }
        self.name = match self.source.next_name(self.key.get_mut()) {
            Ok(Some(name)) => name,
            Ok(None) => {
                self.is_done = true;
                return Ok(None);
            }
            Err(error) => return Err(self.context.state.broke_down(*error)),
        };
        self.is_value_next = true;
        let field = match self.name {
            Some(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            None => seed.deserialize(self.key.get_mut().replay()),
        };
        match field {
            Ok(field) => Ok(Some(field)),
            Err(error) => Err(self.place(error)),
        }
    }

    /// The short way to a value. JSON gives every value alike, so it need not be reached before it is asked for.
    #[inline]
    pub fn next_json_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
        self.is_value_next = false;
        let error = match self.context.begin(self.source) {
            Ok(at) => match seed.deserialize(Tracked { source: self.source, context: &self.context }) {
                Ok(value) => return Ok(value),
                Err(error) => self.context.refused(at, error),
            },
            Err(error) => error,
        };
        Err(self.place(error))
    }

    /// Reads the next key, and tells whether there was one.
    pub fn next_key(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome<bool> {
        if !self.advance()? {
            return Ok(false);
        }
        let state = self.context.state;
        let context = Context::new(state, Some(&self.key), Role::Key);
        self.name = None;
        let watch = KeyWatch::start();
        let read = context.read_next(seed, |read| self.source.next_key(read));
        self.is_key_secret = watch.finish();
        match read {
            (Ok(has_key), error) => {
                self.is_value_next = has_key;
                self.is_done = !has_key;
                error.map_or(Ok(has_key), |error| Err(self.place(error)))
            }
            (Err(_), Some(error)) => Err(self.place(state.failed_after(error).fatal())),
            (Err(error), None) => Err(state.broke_down(*error)),
        }
    }

    #[inline]
    pub fn next_value(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        self.is_value_next = false;
        match self.context.read_next(seed, |read| self.source.next_value(read)) {
            (Ok(()), None) => Ok(()),
            (answer, error) => self.bad_value(answer, error),
        }
    }

    #[cold]
    fn bad_value(&mut self, answer: Answer, error: Option<ReadError>) -> Outcome {
        let state = self.context.state;
        let error = match (answer, error) {
            (Ok(()), None) => return Ok(()),
            (Ok(()), Some(error)) => error,
            (Err(_), Some(error)) => state.failed_after(error).fatal(),
            (Err(error), None) => state.broke_down(*error),
        };
        Err(self.place(error))
    }

    /// The same, but a blank gives `None` if the value is an option.
    pub fn next_value_or_none(&mut self, place: &mut dyn DynSeed<'de>) -> Outcome {
        self.next_value(place).or_else(|mut error| {
            if error.problems().is_blank && self.context.read_absent(place) { Ok(()) } else { Err(error) }
        })
    }

    /// Reads the next entry that is neither refused nor blank, and tells whether there was one.
    pub fn next_that_fits(&mut self, key: &mut dyn DynSeed<'de>, value: &mut dyn DynSeed<'de>) -> Outcome<bool> {
        loop {
            let entry = match self.next_key(key) {
                Ok(true) => self.next_value(value).map(|()| true),
                other => other,
            };
            let Err(mut error) = entry else { return entry };
            if !error.problems().is_blank {
                error.add_to(&mut self.report)?;
            }
        }
    }

    /// Puts an error under the last key.
    #[cold]
    fn place(&mut self, mut error: ReadError) -> ReadError {
        let problems = error.problems();
        let is_malformed = problems.error.violations().iter().all(|it| matches!(it.code(), "syntax" | "limit"));
        // A key that is read without its type may be a secret too.
        if self.is_key_secret || is_malformed && matches!(self.wanted, Wanted::Any | Wanted::Ignored) {
            hide_syntax(&mut problems.error);
            return self.account.place(error, None);
        }
        let key = self.key.get_mut();
        if let Some(name) = self.name {
            *key = Key::Borrowed(name);
        }
        let step = match key.to_text() {
            _ if self.wanted == Wanted::Marker => None,
            _ if matches!(key, Key::Nameless) => Some(Segment::Index(self.count - 1)),
            name if self.names.contains(&name.as_str()) => Some(Segment::Field(name)),
            name => Some(Segment::Key(name)),
        };
        self.account.place(error, step)
    }

    /// Skips what the visitor has left unread, and fails with its error and all that was gathered.
    #[inline]
    pub fn close(&mut self, outcome: Outcome) -> Outcome {
        if outcome.is_ok() && self.is_done && !self.report.failed() { outcome } else { self.close_early(outcome) }
    }

    #[inline(never)]
    fn close_early(&mut self, outcome: Outcome) -> Outcome {
        match outcome {
            Ok(()) if self.report.failed() => {}
            Ok(()) if !format::reads_to_end(self.context.state.format) => return Ok(()),
            Ok(()) => {}
            Err(error) => error.add_to(&mut self.report)?,
        }
        let has_surplus = self.drain()?;
        verdict(&mut self.report, has_surplus.then_some("has too many keys"))
    }

    /// Tells whether anything was left.
    fn drain(&mut self) -> Outcome<bool> {
        let state = self.context.state;
        let start = self.count;
        self.wanted = Wanted::Ignored;
        self.names = &[];
        while !self.is_done {
            match self.next_key(&mut Place::<IgnoredAny>(None)) {
                // A format that does not describe itself cannot skip, which is no fault of the document.
                Err(_) if !state.is_human_readable && self.report.failed() => {
                    return Err(state.give_up(gathered(&mut self.report)));
                }
                key => key.map(drop).or_else(|error| error.add_to(&mut self.report))?,
            }
        }
        Ok(self.count > start + 1)
    }
}

/// An enum that is written as a map, whose one key is the variant.
impl<'de> DynEnum<'de> for Entries<'_, 'de> {
    fn name(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        if self.next_key(seed)? { Ok(()) } else { Err(ReadError::single("type", "must name a variant")) }
    }

    fn unit(&mut self) -> Outcome {
        self.next_value(&mut Place::<()>(None))
    }

    fn newtype(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        self.next_value(seed)
    }

    fn fields(&mut self, hint: &Hint, visitor: &mut dyn DynVisitor<'de>) -> Outcome {
        self.next_value(&mut VariantFields { hint, visitor })
    }
}

/// The fields of a variant, as a seed.
struct VariantFields<'a, 'de> {
    hint: &'a Hint,
    visitor: &'a mut dyn DynVisitor<'de>,
}

impl<'de> DynSeed<'de> for VariantFields<'_, 'de> {
    fn read(&mut self, source: Tracked<'_, 'de>) -> Outcome {
        source.ask(self.hint, self.hint.wanted(), self.visitor)
    }
}
