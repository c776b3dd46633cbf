//! A deserializer that survives a value which does not fit.
//!
//! It asks a format for what `Deserialize` would ask, unless that could stop the format in the middle
//! of its input and a guess is known to give the same value. Then it asks for whatever is there,
//! and the judge refuses what does not fit.

use super::judge::Judge;
use super::key::{Key, Note};
use super::manner::{Manner, Names, Wanted};
use super::reading::{Reading, Skip};
use crate::Error;
use crate::serde::refused::{Origin, Refused};
use crate::serde::wording;
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, IgnoredAny, Visitor};

pub fn read<'de, M: Origin, T: Deserialize<'de>>(source: impl Deserializer<'de>) -> Result<T, Refused<M>> {
    read_seed(PhantomData, source)
}

pub fn read_seed<'de, M: Origin, S: DeserializeSeed<'de>>(
    seed: S,
    source: impl Deserializer<'de>,
) -> Result<S::Value, Refused<M>> {
    pass(seed, source, Vec::new(), &mut None)
}

/// Reads once. Leaves the skips for another pass in `next`, if that would get further.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass<'de, M: Origin, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    seed: S,
    source: D,
    skips: Vec<Skip>,
    next: &mut Option<Vec<Skip>>,
) -> Result<S::Value, Refused<M>> {
    let reading = Reading::new(Manner::of::<M, D>(), source.is_human_readable(), skips);
    let level = Level { reading: &reading, note: () };
    let result = level.read(seed, source).map_err(|refused| match reading.budget.is_spent.get() {
        true => {
            let error = refused.into_error();
            let limit = wording::too_much(error.violations().len());
            Refused::of(error.and(limit)).fatal()
        }
        false => refused,
    });
    let is_promising = reading.has_new_skip.get() && !reading.budget.is_spent.get();
    *next = is_promising.then(|| reading.skips.into_inner());
    result
}

/// The reading, and where a key is noted if one is being read.
pub(super) struct Level<'a, M, N = ()> {
    pub reading: &'a Reading<M>,

    pub note: N,
}

impl<M, N: Copy> Clone for Level<'_, M, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, N: Copy> Copy for Level<'_, M, N> {}

impl<'a, 'de, M: Origin, N: Note<'de>> Level<'a, M, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn noting<O>(self, note: O) -> Level<'a, M, O> {
        Level { reading: self.reading, note }
    }

    /// Reads one key or value, unless an earlier pass has shown that it must be skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<S: DeserializeSeed<'de>, D: Deserializer<'de>>(self, seed: S, source: D) -> Result<S::Value, Refused<M>> {
        let (reading, track) = (self.reading, Track { source, level: self });
        let at = reading.budget.count.replace(reading.budget.count.get() + 1);
        if M::REPEATED && at == reading.next_skip.get() {
            return Err(track.skip(at));
        }
        let result = seed.deserialize(track);
        let is_blank = M::HINTED && reading.is_blank.take();
        result.map_err(|refused| match () {
            () if is_blank => Refused::blank(),
            () if M::REPEATED => reading.plan_skip(at, refused),
            () => refused,
        })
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
            Err(error) => Err(self.failure(error, wanted, visitor)),
        }
    }

    #[cold]
    fn failure(self, error: impl serde::de::Error, wanted: Wanted, visitor: Option<impl Visitor<'de>>) -> Refused<M> {
        // If the visitor got nothing, what is noted is the key before this one.
        let misfit = visitor.map(|visitor| misfit(wanted, &visitor)).inspect(|_| self.note.forget());
        match (misfit, wanted, self.reading.manner) {
            // JSON calls any misfit of this kind an invalid number.
            (Some(misfit), Wanted::Wide, Manner::Json) => self.reading.give_up(Refused::of(misfit)),
            (misfit, ..) => self.reading.failure(error, misfit, self.note.key().is_some()),
        }
    }
}

#[cold]
pub(super) fn misfit(wanted: Wanted, visitor: &dyn serde::de::Expected) -> Error {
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

pub(super) struct Track<'a, D, M, N> {
    pub source: D,
    pub level: Level<'a, M, N>,
}

impl<'de, D: Deserializer<'de>, M: Origin, N: Note<'de>> Track<'_, D, M, N> {
    #[cold]
    fn skip(self, at: usize) -> Refused<M> {
        let reading = self.level.reading;
        // A key must be seen to be named, and JSON to have its nesting counted.
        let must_see = self.level.note.key().is_some() || reading.manner == Manner::Json;
        let mut track = Some(self);
        reading.skip(at, &mut || match track.take()? {
            track if must_see => track.deserialize_any(IgnoredAny).err(),
            track => track.deserialize_ignored_any(IgnoredAny).err(),
        })
    }

    /// Reads a key as the format has it, into its note.
    fn fetch(self, wanted: Wanted, key: &mut Key<'de>) -> Result<(), Refused<M>> {
        let reading = self.level.reading;
        self.source.deserialize_any(&mut *key).map_err(|error| reading.breakdown(error))?;
        // TOML takes any spelling that Rust does, such as `+1` and `01`.
        if reading.manner == Manner::Toml
            && matches!(wanted, Wanted::Integer | Wanted::Wide)
            && let Some(number) = key.name().filter(|text| !text.starts_with("-0")).and_then(|text| text.parse().ok())
        {
            *key = Key::Integer(number);
        }
        Ok(())
    }
}

macro_rules! methods {
    ($($method:ident($($name:ident: $ty:ty),*) => $wanted:expr;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let (wish, level) = (move || $wanted, self.level);
            let wanted = wish();
            if let Some(key) = level.note.key() && level.reading.manner.converts_key(wanted) {
                self.fetch(wanted, &mut key.borrow_mut())?;
                return key.borrow().reader().$method($($name,)* visitor);
            }
            // Unasked, JSON gives a key as text.
            let guesses = level.reading.guesses(wanted) && !matches!((wanted, level.note.key()), (Wanted::Float, Some(_)));
            let mut visitor = Some(visitor);
            let judge = Judge { visitor: &mut visitor, wanted: wish, level };
            let answer = if guesses { self.source.deserialize_any(judge) } else { self.source.$method($($name,)* judge) };
            level.outcome(answer, wanted, visitor)
        }
    )*};
}

impl<'de, D: Deserializer<'de>, M: Origin, N: Note<'de>> Deserializer<'de> for Track<'_, D, M, N> {
    type Error = Refused<M>;

    methods! {
        deserialize_any() => Wanted::Any;
        deserialize_ignored_any() => Wanted::Ignored;
        deserialize_bool() => Wanted::Bool;
        deserialize_i8() => Wanted::Integer;
        deserialize_i16() => Wanted::Integer;
        deserialize_i32() => Wanted::Integer;
        deserialize_i64() => Wanted::Integer;
        deserialize_i128() => Wanted::Wide;
        deserialize_u8() => Wanted::Integer;
        deserialize_u16() => Wanted::Integer;
        deserialize_u32() => Wanted::Integer;
        deserialize_u64() => Wanted::Integer;
        deserialize_u128() => Wanted::Wide;
        deserialize_f32() => Wanted::Float;
        deserialize_f64() => Wanted::Float;
        deserialize_char() => Wanted::Text;
        deserialize_str() => Wanted::Text;
        deserialize_string() => Wanted::Text;
        deserialize_identifier() => Wanted::Text;
        deserialize_bytes() => Wanted::Bytes;
        deserialize_byte_buf() => Wanted::Bytes;
        deserialize_option() => Wanted::Wrapper;
        deserialize_newtype_struct(name: &'static str) => Wanted::Wrapper;
        deserialize_unit() => Wanted::Unit;
        deserialize_unit_struct(name: &'static str) => Wanted::Unit;
        deserialize_seq() => Wanted::Sequence;
        deserialize_tuple(length: usize) => Wanted::Tuple;
        deserialize_tuple_struct(name: &'static str, length: usize) => Wanted::Tuple;
        deserialize_map() => Wanted::Map;
        deserialize_enum(name: &'static str, variants: Names) => Wanted::Enum(variants);
        deserialize_struct(name: &'static str, fields: Names) =>
            if name.starts_with('$') { Wanted::Special } else { Wanted::Struct(fields) };
    }

    fn is_human_readable(&self) -> bool {
        self.source.is_human_readable()
    }
}
