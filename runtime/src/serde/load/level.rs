//! One key or value of a tracked reading, and the wrappers that it passes through.
//!
//! Serde's traits call each other in a ring: a [`Seed`] hands a [`Track`] to a type, which hands a [`Judge`] to the
//! format, which hands on the items of a container, each to a seed. So they are declared together, here. What the
//! last two do is in `track` and `judge`.

use super::key::Note;
use super::manner::{Manner, Wanted};
use super::reading::Reading;
use crate::Error;
use crate::serde::read::key::Key;
use crate::serde::refused::{Origin, Refused};
use crate::serde::wording;
use alloc::string::ToString;
use serde::de::{DeserializeSeed, Deserializer, Expected, IgnoredAny, Visitor};

/// The reading, and where a key is noted if one is being read.
#[derive(Clone, Copy)]
pub(super) struct Level<'a, M, N = ()> {
    pub reading: &'a Reading<M>,
    pub note: N,
}

impl<'a, 'de, M: Origin, N: Note<'de>> Level<'a, M, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn noting<O>(self, note: O) -> Level<'a, M, O> {
        Level { reading: self.reading, note }
    }

    /// Reads one key or value, unless an earlier pass has shown that it must be skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<S: DeserializeSeed<'de>, D: Deserializer<'de>>(
        self,
        seed: S,
        source: D,
    ) -> Result<S::Value, Refused<M>> {
        let (reading, track) = (self.reading, Track { source, level: self });
        let at = reading.budget.count.replace(reading.budget.count.get() + 1);
        if M::REPEATED && at == reading.next_skip.get() {
            return Err(track.skip(at));
        }
        reading.is_unread.set(true);
        let result = seed.deserialize(track);
        let is_blank = M::HINTED && reading.is_blank.take();
        match result {
            Ok(value) => Ok(value),
            Err(_) if is_blank => Err(Refused::blank()),
            Err(refused) => Err(reading.leave(at, refused)),
        }
    }

    /// Whether to ask the format for whatever is there, so that a mismatch cannot stop it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guess(self, wanted: Wanted) -> bool {
        let reading = self.reading;
        match wanted {
            // Unasked, a key is text.
            Wanted::Bool | Wanted::Integer | Wanted::Float if N::IS_KEY && reading.manner == Manner::Json => false,
            // Once the document is refused, the last bit of a float no longer matters.
            Wanted::Float if reading.manner == Manner::Json => reading.budget.holds_violations(),
            // JSON ignores with fewer checks and no limit on nesting, which `load_with` must accept.
            Wanted::Ignored => reading.manner == Manner::Json && (!M::REPEATED || reading.is_skipping.get()),
            _ => reading.manner.may_guess(wanted),
        }
    }

    /// What came of handing a [`Judge`] to the format. `visitor` is what the judge has left in its place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outcome<V: Visitor<'de>>(
        self,
        answer: Result<Option<V::Value>, impl serde::de::Error>,
        wanted: Wanted,
        visitor: Option<V>,
    ) -> Result<V::Value, Refused<M>> {
        match answer {
            Ok(value) => self.reading.settle(value),
            Err(error) => Err(self.failure(error, wanted, visitor.as_ref().map(|visitor| visitor as _))),
        }
    }

    #[cold]
    fn failure(self, error: impl serde::de::Error, wanted: Wanted, visitor: Option<&dyn Expected>) -> Refused<M> {
        // If the visitor got nothing, what is noted is the key before this one.
        let misfit = visitor.map(|visitor| misfit(wanted, visitor)).inspect(|_| self.note.forget());
        if N::IS_KEY
            && misfit.is_some()
            && let Some(text) = wording::found(&error.to_string())
        {
            self.note.set(Key::Owned(text.into()));
        }
        match (misfit, wanted, self.reading.manner) {
            // JSON calls any misfit of this kind an invalid number.
            (Some(misfit), Wanted::Wide, Manner::Json) => self.reading.give_up(Refused::of(misfit)),
            (Some(misfit), Wanted::Integer, Manner::Json) if N::IS_KEY => self.reading.give_up(Refused::of(misfit)),
            (misfit, ..) => self.reading.failure(error, misfit, N::IS_KEY),
        }
    }
}

#[cold]
pub(super) fn misfit(wanted: Wanted, visitor: &dyn Expected) -> Error {
    match wanted {
        Wanted::Enum(variants) => wording::not_a_variant(None, variants),
        _ => wording::mistyped(visitor),
    }
}

/// Hands a tracked deserializer to a seed.
pub(super) struct Seed<'a, S, M, N>(pub S, pub Level<'a, M, N>);

impl<'de, S: DeserializeSeed<'de>, M: Origin, N: Note<'de>> DeserializeSeed<'de> for Seed<'_, S, M, N> {
    type Value = Option<S::Value>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        self.1.reading.hand_over(self.1.read(self.0, source))
    }
}

/// The deserializer that a type sees.
pub(super) struct Track<'a, D, M, N> {
    pub source: D,
    pub level: Level<'a, M, N>,
}

impl<'de, D: Deserializer<'de>, M: Origin, N: Note<'de>> Track<'_, D, M, N> {
    #[cold]
    fn skip(self, at: usize) -> Refused<M> {
        let reading = self.level.reading;
        let mut track = Some(self);
        reading.skip(at, &mut || match track.take()? {
            // A key must be seen to be named.
            track if N::IS_KEY => track.deserialize_any(IgnoredAny).err(),
            track => track.deserialize_ignored_any(IgnoredAny).err(),
        })
    }
}

/// The visitor that a format sees.
pub(super) struct Judge<'v, 'a, V, W, M, N> {
    /// Stays in its place if the format fails first, to say what was wanted.
    pub visitor: &'v mut Option<V>,
    /// A function, so that the answer is part of the type and costs nothing.
    pub wanted: W,
    pub level: Level<'a, M, N>,
}
