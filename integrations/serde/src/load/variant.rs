//! The variant of a tracked enum, whose name is added to the paths below it.

use super::budget::Account;
use super::context::{Context, Next, Role};
use super::depth::Depth;
use super::format::is_tree;
use super::source::{Answer, EnumSource, FormatError, MapSource, Source};
use super::state::Unanswered;
use super::token::{DynEnum, DynSeed, DynVisitor, Outcome, Place};

use super::visitor::TrackingVisitor;
use crate::Names;
use crate::error::ReadError;
use crate::hint::Hint;
use crate::payload::Problems;
use crate::read::key::Key;
use crate::wording;
use core::{cell::RefCell, mem};
use selfsame_core::foreign::{Format, Message};
use selfsame_core::support::plain_slot::unfilled;
use selfsame_core::{Error, Segment};
use serde::de::{Error as _, IgnoredAny, Unexpected};

/// An enum that the format gives as one.
pub(super) struct Variant<'a, 'de> {
    source: &'a mut dyn EnumSource<'de>,
    context: &'a Context<'a, 'de>,
    names: Names,
    name: RefCell<Key<'de>>,
}

impl<'a, 'de> Variant<'a, 'de> {
    pub fn new(source: &'a mut dyn EnumSource<'de>, context: &'a Context<'a, 'de>, hint: &Hint) -> Self {
        let names = if let Hint::Enum(_, names) = hint { *names } else { &[] };
        Self { source, context, names, name: RefCell::default() }
    }

    /// The format has failed, and `mismatch` is the violation if the document is well-formed.
    fn failed(&self, error: FormatError, mismatch: Error) -> ReadError {
        self.context.state.failed(error, Some(Unanswered { mismatch, expecting: None, is_key: false }))
    }

    /// An enum gathers nothing, so the name of its variant goes into the paths at once.
    #[cold]
    fn under(&self, error: ReadError, name: Segment) -> ReadError {
        let problems = Account::new(&self.context.state.budget).place(error, Some(name)).into_problems();
        ReadError::new(Problems { is_fatal: problems.is_fatal, ..Problems::of(problems.into_placed()) })
    }

    /// Moves past the content of a variant that is not known, if it has any.
    #[cold]
    fn abandon(&mut self, error: ReadError) -> ReadError {
        let state = self.context.state;
        let name = self.name.get_mut().to_text();
        self.context.set_captured(Key::Owned(name.clone()));

        let was_skipping = state.is_skipping.replace(true);
        let mut ignored = Place::<IgnoredAny>(None);
        let read = Context::of_value(state).read_next(&mut ignored, |read| self.source.newtype(read));
        state.is_skipping.set(was_skipping);
        state.is_unread.set(false);

        let has_no_content =
            |error: &FormatError| matches!(error, FormatError::Message(text) if Message::parse(text).is_unit_variant());
        match read {
            // In an unknown format the name may be a value rather than a key, and no error repeats a value.
            (Ok(()), None) if matches!(state.format, Format::Unknown | Format::Ron) => error,
            (Ok(()), None) => self.under(error, Segment::Key(name)),
            _ if is_tree(state.format) => error,
            (Err(failure), None) if has_no_content(&failure) => error,
            _ => state.give_up(error),
        }
    }

    fn content(&mut self, read: impl FnOnce(&mut dyn EnumSource<'de>, &Context<'_, 'de>) -> Outcome) -> Outcome {
        let state = self.context.state;
        self.context.set_captured(Key::Nameless);
        state.is_unread.set(false);
        let _inside = state.enter(Depth::in_container)?;
        read(self.source, &Context::of_value(state)).map_err(|error| {
            let name = self.name.borrow();
            let declared = match *name {
                Key::Integer(position) => usize::try_from(position).ok().and_then(|position| self.names.get(position)),
                _ => self.names.iter().find(|declared| name.name().is_some_and(|name| name == **declared)),
            };
            let step = declared.map_or_else(|| Segment::Key(name.to_text()), |name| Segment::Field((*name).into()));
            self.under(error, step)
        })
    }
}

impl<'de> DynEnum<'de> for Variant<'_, 'de> {
    fn name(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        let state = self.context.state;
        let context = Context::new(state, Some(&self.name), Role::VariantName);
        match context.read_next(seed, |read| self.source.name(read)) {
            (Ok(()), None) => {
                state.is_unread.set(true);
                Ok(())
            }
            (Ok(()), Some(error)) => Err(self.abandon(error)),
            (Err(_), Some(error)) => Err(state.failed_after(error)),
            (Err(error), None) => Err(self.failed(*error, wording::not_a_variant(None, self.names))),
        }
    }

    fn unit(&mut self) -> Outcome {
        self.context.set_captured(self.name.take());
        self.context.state.is_unread.set(false);
        self.source.unit().map_err(|error| self.failed(*error, wording::mistyped(&"the name of this variant alone")))
    }

    fn newtype(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        self.content(|source, context| match context.read_next(seed, |read| source.newtype(read)) {
            (Ok(()), error) => error.map_or(Ok(()), Err),
            (Err(_), Some(error)) => Err(context.state.failed_after(error)),
            (Err(error), None) => Err(context.state.failed(*error, None)),
        })
    }

    fn fields(&mut self, hint: &Hint, visitor: &mut dyn DynVisitor<'de>) -> Outcome {
        self.content(|source, context| {
            let mut tracking = TrackingVisitor::new(context, hint, hint.wanted(), visitor);
            let answer = source.fields(hint, &mut tracking);
            tracking.finish(answer)
        })
    }
}

/// An enum that is written as text, so that its variant has no content.
pub(super) struct NameAlone<'a, 'de> {
    pub name: Key<'de>,
    pub context: &'a Context<'a, 'de>,
}

impl<'de> DynEnum<'de> for NameAlone<'_, 'de> {
    fn name(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome {
        self.context.replay(&self.name, seed)
    }

    fn unit(&mut self) -> Outcome {
        Ok(())
    }

    fn newtype(&mut self, _: &mut dyn DynSeed<'de>) -> Outcome {
        Err(ReadError::invalid_type(Unexpected::UnitVariant, &"newtype variant"))
    }

    fn fields(&mut self, hint: &Hint, _: &mut dyn DynVisitor<'de>) -> Outcome {
        let expected = if matches!(hint, Hint::Tuple(..)) { "tuple variant" } else { "struct variant" };
        Err(ReadError::invalid_type(Unexpected::UnitVariant, &expected))
    }
}

/// A YAML tag and its content, as a map with one entry.
pub(super) struct TagAsEntry<'a, 'de> {
    source: &'a mut dyn EnumSource<'de>,
    is_read: bool,
}

impl<'a, 'de> TagAsEntry<'a, 'de> {
    pub fn new(source: &'a mut dyn EnumSource<'de>) -> Self {
        Self { source, is_read: false }
    }
}

/// Only a struct in JSON text is asked for its values directly, and a tag is never one.
impl<'de> Source<'de> for TagAsEntry<'_, 'de> {
    fn ask(&mut self, _: &Hint, _: &mut TrackingVisitor<'_, 'de>) -> Answer {
        unfilled()
    }

    fn ask_any(&mut self, _: &mut TrackingVisitor<'_, 'de>) -> Answer {
        unfilled()
    }

    fn is_human_readable(&self) -> bool {
        true
    }
}

impl<'de> MapSource<'de> for TagAsEntry<'_, 'de> {
    fn next_key(&mut self, read: &mut Next<'_, 'de>) -> Answer<bool> {
        if mem::replace(&mut self.is_read, true) { Ok(false) } else { self.source.name(read).map(|()| true) }
    }

    fn next_name(&mut self, _: &mut Key<'de>, _: &mut Answer<bool>) -> Option<&'de str> {
        unfilled()
    }

    fn next_value(&mut self, read: &mut Next<'_, 'de>) -> Answer {
        self.source.newtype(read)
    }
}
