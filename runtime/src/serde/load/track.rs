//! A deserializer that survives a value which does not fit.
//!
//! It asks a format for what `Deserialize` would ask, unless that could stop the format in the middle
//! of its input and a guess is known to give the same value. Then it asks for whatever is there,
//! and the judge refuses what does not fit.

use super::bounded::Bounded;
use super::key::Note;
use super::level::{Judge, Level, Track, misfit};
use super::manner::{Manner, Wanted};
use super::reading::Reading;
use super::skips::Skips;
use crate::Error;
use crate::serde::Names;
use crate::serde::read::key::Key;
use crate::serde::refused::{Origin, Refused};
use crate::serde::wording;
use core::{any::type_name, marker::PhantomData};
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Visitor};

pub fn read<'de, M: Origin, T: Deserialize<'de>>(source: impl Deserializer<'de>) -> Result<T, Error> {
    read_seed::<M, _>(PhantomData, source)
}

pub fn read_seed<'de, M: Origin, S: DeserializeSeed<'de>>(
    seed: S,
    source: impl Deserializer<'de>,
) -> Result<S::Value, Error> {
    pass::<M, _, _>(seed, source, Skips::default(), &mut None)
}

/// Reads once. Leaves the skips for another pass in `next`, if that would get further.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass<'de, M: Origin, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    seed: S,
    source: D,
    skips: Skips,
    next: &mut Option<Skips>,
) -> Result<S::Value, Error> {
    let reading = Reading::<M>::new(Manner::of::<M, D>(), source.is_human_readable(), skips);
    let level = Level { reading: &reading, note: () };
    let result = level.read(seed, source).map_err(|refused| {
        let error = refused.into_error();
        if reading.budget.is_spent.get() { wording::cut_short(error) } else { error }
    });
    let mut skips = reading.skips.into_inner();
    *next = (core::mem::take(&mut skips.has_grown) && !reading.budget.is_spent.get()).then_some(skips);
    result
}

impl<'de, D: Deserializer<'de>, M: Origin, N: Note<'de>> Track<'_, D, M, N> {
    /// Whether this is JSON from a reader, which copies every key and so hides whether one had an escape.
    #[inline]
    fn is_stream(&self) -> bool {
        self.level.reading.manner == Manner::Json && type_name::<D>().contains("IoRead")
    }

    /// Whether to take a key as text. From a stream that could let in a bad one, unless the document is refused already.
    #[inline]
    fn converts_key(&self, wanted: Wanted) -> bool {
        let reading = self.level.reading;
        reading.manner.converts_key(wanted) && (!self.is_stream() || reading.budget.holds_violations())
    }

    /// Reads a key into its note, and tells whether the format would take it for what is wanted.
    fn fetch(self, wanted: Wanted, is_signed: bool, key: &mut Key<'de>) -> Result<bool, Refused<M>> {
        let (reading, is_stream) = (self.level.reading, self.is_stream());
        self.source.deserialize_any(&mut *key).map_err(|error| reading.breakdown(error))?;
        // JSON text lends a key unless it has an escape, and takes no escape in a number or a boolean.
        let is_escaped = reading.manner == Manner::Json && !is_stream && matches!(key, Key::Owned(_));
        Ok(!is_escaped && reading.manner.convert_key(key, wanted, is_signed))
    }
}

/// A method that is marked `guess` may ask for whatever is there.
macro_rules! methods {
    ($($method:ident($($name:ident: $ty:ty),*) $($guess:ident)? => $wanted:expr;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let (wanted, level) = (move || $wanted, self.level);
            level.reading.is_unread.set(false);
            if N::IS_KEY && self.converts_key(wanted()) {
                let key = &mut *level.note.key();
                if !self.fetch(wanted(), stringify!($method).contains("_i"), key)? {
                    return Err(Refused::of(misfit(wanted(), &visitor)));
                }
                return key.replay().$method($($name,)* visitor);
            }
            let mut visitor = Some(visitor);
            let judge = Judge { visitor: &mut visitor, wanted, level };
            let answer = match () {
                $(() if level.$guess(wanted()) => self.source.deserialize_any(judge),)?
                () => self.source.$method($($name,)* judge),
            };
            level.outcome(answer, wanted(), visitor)
        }
    )*};
}

impl<'de, D: Deserializer<'de>, M: Origin, N: Note<'de>> Deserializer<'de> for Track<'_, D, M, N> {
    type Error = Refused<M>;

    methods! {
        deserialize_ignored_any() guess => Wanted::Ignored;
        deserialize_bool() guess => Wanted::Bool;
        deserialize_i8() guess => Wanted::Integer;
        deserialize_i16() guess => Wanted::Integer;
        deserialize_i32() guess => Wanted::Integer;
        deserialize_i64() guess => Wanted::Integer;
        deserialize_i128() => Wanted::Wide;
        deserialize_u8() guess => Wanted::Integer;
        deserialize_u16() guess => Wanted::Integer;
        deserialize_u32() guess => Wanted::Integer;
        deserialize_u64() guess => Wanted::Integer;
        deserialize_u128() => Wanted::Wide;
        deserialize_f32() guess => Wanted::Float;
        deserialize_f64() guess => Wanted::Float;
        deserialize_char() guess => Wanted::Text;
        deserialize_str() guess => Wanted::Text;
        deserialize_string() guess => Wanted::Text;
        deserialize_identifier() guess => Wanted::Text;
        deserialize_bytes() => Wanted::Bytes;
        deserialize_byte_buf() => Wanted::Bytes;
        deserialize_option() => Wanted::Wrapper;
        deserialize_newtype_struct(name: &'static str) => Wanted::Wrapper;
        deserialize_unit() guess => Wanted::Unit;
        deserialize_unit_struct(name: &'static str) guess => Wanted::Unit;
        deserialize_seq() guess => Wanted::Sequence;
        deserialize_tuple(length: usize) guess => Wanted::Tuple;
        deserialize_tuple_struct(name: &'static str, length: usize) guess => Wanted::Tuple;
        deserialize_map() guess => Wanted::Map;
        deserialize_enum(name: &'static str, variants: Names) guess => Wanted::Enum(variants);
        deserialize_struct(name: &'static str, fields: Names) guess =>
            if name.starts_with('$') { Wanted::Special } else { Wanted::Struct(fields) };
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        let Self { source, level } = self;
        let reading = level.reading;
        reading.is_unread.set(false);
        if reading.manner == Manner::Ron && type_name::<V::Value>().contains("content::Content") {
            let answer = source.deserialize_any(Bounded(visitor, reading.depth.get()));
            return answer.map_err(|error| reading.failure(error, None, false));
        }
        let mut visitor = Some(visitor);
        let answer = source.deserialize_any(Judge { visitor: &mut visitor, wanted: || Wanted::Any, level });
        level.outcome(answer, Wanted::Any, visitor)
    }

    fn is_human_readable(&self) -> bool {
        self.source.is_human_readable()
    }
}
