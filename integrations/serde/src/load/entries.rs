//! The entries of a tracked map. Reading goes on after a bad one, whose key is added to its paths.

use super::budget::Account;
use super::context::{Context, Role};
use super::format;
use super::items::{gathered, verdict};
use super::source::{Answer, MapSource};
use super::token::{DynEnum, DynSeed, DynVisitor, Outcome, Place};
use super::tracked::Tracked;
use crate::error::ReadError;
use crate::hint::{Hint, Wanted};
use crate::read::key::Key;
use crate::secret::{KeyWatch, hide_syntax};
use core::{cell::RefCell, mem};
use selfsame_core::Segment;
use selfsame_core::gate::report::Report;
use serde::de::{DeserializeSeed, IgnoredAny, value::BorrowedStrDeserializer};

/// What comes next in the map.
#[derive(PartialEq)]
enum Step {
    Key,
    Value,
    End,
}

pub(super) struct Entries<'a, 'de> {
    source: &'a mut dyn MapSource<'de>,
    /// That of the values.
    context: Context<'a, 'de>,
    wanted: Wanted,
    /// It is a struct in JSON text. Most keys and values are in one, so they have a short way.
    pub is_json_struct: bool,
    hint: &'a Hint,
    /// The last key that was read.
    key: RefCell<Key<'de>>,
    /// Stands for `key`, and is cheaper to replace.
    name: Option<&'de str>,
    /// The format's answer, when it has lent no name.
    has_key: Answer<bool>,
    is_key_secret: bool,
    /// How often `next_key` has asked for a key. It numbers those that have no name.
    count: usize,
    step: Step,
    report: Report,
    account: Account<'a>,
}

impl<'a, 'de> Entries<'a, 'de> {
    #[inline]
    pub fn new(source: &'a mut dyn MapSource<'de>, context: Context<'a, 'de>, hint: &'a Hint, wanted: Wanted) -> Self {
        Self {
            source,
            context,
            wanted,
            is_json_struct: wanted == Wanted::Struct && format::is_json_text(context.state.format),
            hint,
            key: RefCell::default(),
            name: None,
            has_key: Ok(false),
            is_key_secret: false,
            count: 0,
            step: Step::Key,
            report: Report::new(),
            account: Account::new(&context.state.budget),
        }
    }

    /// Moves to the next key, and tells whether there may be one.
    #[inline]
    fn advance(&mut self) -> Outcome<bool> {
        Ok(self.step == Step::Key || self.catch_up()?)
    }

    /// Skips a value that the visitor has not read, and tells whether a key may follow.
    #[cold]
    fn catch_up(&mut self) -> Outcome<bool> {
        if self.step == Step::Value {
            self.next_value(&mut Place::<IgnoredAny>(None))?;
        }
        Ok(self.step == Step::Key)
    }

    /// The short way to a key, which in a JSON struct can be nothing but text.
    #[inline]
    pub fn next_name<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        if !self.advance()? {
            return Ok(None);
        }
        let name = self.source.next_name(self.key.get_mut(), &mut self.has_key);
        self.name = name;
        let field = match name {
            Some(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            None if self.has_owned_name()? => seed.deserialize(self.key.get_mut().replay()),
            None => return Ok(None),
        };
        self.step = Step::Value;
        match field {
            Ok(field) => Ok(Some(field)),
            Err(error) => Err(self.place(error)),
        }
    }

    /// The format has lent no name. Tells whether it has given one at all.
    #[inline]
    fn has_owned_name(&mut self) -> Outcome<bool> {
        if matches!(self.has_key, Ok(false)) {
            self.step = Step::End;
            return Ok(false);
        }
        mem::replace(&mut self.has_key, Ok(false)).map_err(|error| self.context.state.broke_down(*error))
    }

    /// The short way to a value. JSON gives every value alike, so it need not be reached before it is asked for.
    #[inline]
    pub fn next_json_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
        self.step = Step::Key;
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
        self.count += 1;
        let state = self.context.state;
        let context = Context::new(state, Some(&self.key), Role::Key);
        self.name = None;
        let watch = KeyWatch::start();
        let read = context.read_next(seed, |read| self.source.next_key(read));
        self.is_key_secret = watch.finish();
        match read {
            (Ok(has_key), error) => {
                self.step = if has_key { Step::Value } else { Step::End };
                error.map_or(Ok(has_key), |error| Err(self.place(error)))
            }
            (Err(_), Some(error)) => Err(self.place(state.failed_after(error).fatal())),
            (Err(error), None) => Err(state.broke_down(*error)),
        }
    }

    #[inline]
    pub fn next_value(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        self.step = Step::Key;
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
            name if self.hint.names().contains(&name.as_str()) => Some(Segment::Field(name)),
            name => Some(Segment::Key(name)),
        };
        self.account.place(error, step)
    }

    /// Skips what the visitor has left unread, and fails with its error and all that was gathered.
    #[inline]
    pub fn close(&mut self, outcome: Outcome) -> Outcome {
        if outcome.is_ok() && self.step == Step::End && !self.report.failed() {
            outcome
        } else {
            self.close_early(outcome)
        }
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
        self.hint = &Hint::Ignored;
        while self.step != Step::End {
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
