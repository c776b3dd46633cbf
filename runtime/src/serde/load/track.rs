//! A deserializer that survives a value of the wrong type.
//!
//! A format that is asked for a number and finds text fails in the middle of its input. So this
//! wrapper asks for whatever is there, judges it against what was wanted as `serde_json` would, and
//! skips it if it does not fit. The format is then ready for the next value.

use super::access::{Entries, Items, Tagged};
use crate::serde::refused::DEPTH_LIMIT;
use crate::serde::refused::{Origin, Refused};
use alloc::{format, string::String, vec::Vec};
use core::{cell::Cell, fmt, marker::PhantomData};
use serde::de::value::StrDeserializer;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

pub fn read<'de, M: Origin, T: Deserialize<'de>>(source: impl Deserializer<'de>) -> Result<T, Refused<M>> {
    read_seed(PhantomData, source)
}

pub fn read_seed<'de, M: Origin, S: DeserializeSeed<'de>>(
    seed: S,
    source: impl Deserializer<'de>,
) -> Result<S::Value, Refused<M>> {
    seed.deserialize(Track { source, level: Level { depth: 0, stopped: &Cell::new(None) } })
}

pub(super) struct Level<'a, M> {
    depth: usize,
    /// Holds a fatal error while one of the format's own unwinds the format.
    stopped: &'a Cell<Option<Refused<M>>>,
}

impl<M> Clone for Level<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Level<'_, M> {}

impl<M> Level<'_, M> {
    /// Reads the inside of a container.
    #[inline]
    fn within<T, E: de::Error>(
        self,
        read: impl FnOnce(Self) -> Result<T, Refused<M>>,
    ) -> Result<Result<T, Refused<M>>, E> {
        let mut result = if self.depth < DEPTH_LIMIT {
            read(Self { depth: self.depth + 1, ..self })
        } else {
            Err(Refused::too_deep())
        };
        if let Err(refused) = &mut result
            && refused.state().fatal
        {
            self.stopped.set(result.err());
            return Err(E::custom("stopped"));
        }
        Ok(result)
    }
}

/// Hands a tracked deserializer to a seed. Its failure is a value, so the format does not see it.
pub(super) struct Seed<'a, S, M>(pub S, pub Level<'a, M>);

impl<'de, S: DeserializeSeed<'de>, M: Origin> DeserializeSeed<'de> for Seed<'_, S, M> {
    type Value = Result<S::Value, Refused<M>>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        Ok(self.0.deserialize(Track { source, level: self.1 }))
    }
}

struct Track<'a, D, M> {
    source: D,
    level: Level<'a, M>,
}

/// What the visitor asked for.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Any,
    Bool,
    Number,
    Text,
    Bytes,
    Unit,
    Sequence,
    Tuple,
    Map,
    Struct(&'static [&'static str]),
    Enum(&'static [&'static str]),
}

impl<'a, D, M> Track<'a, D, M> {
    #[inline]
    fn run<V, T, E: de::Error>(
        self,
        wanted: Wanted,
        visitor: V,
        ask: impl FnOnce(D, Judge<'a, V, M>) -> Result<Result<T, Refused<M>>, E>,
    ) -> Result<T, Refused<M>> {
        let level = self.level;
        match ask(self.source, Judge { visitor, wanted, level }) {
            Ok(result) => result,
            Err(error) => Err(level.stopped.take().unwrap_or_else(|| Refused::malformed(error))),
        }
    }
}

macro_rules! judged {
    ($($method:ident($($name:ident: $ty:ty),*) => $wanted:expr;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            self.run($wanted, visitor, |source, judge| {
                if M::HINTED { source.$method($($name,)* judge) } else { source.deserialize_any(judge) }
            })
        }
    )*};
}

/// What a format can give only when it is asked for it.
macro_rules! asked {
    ($($method:ident($($name:ident: $ty:ty),*);)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            self.run(Wanted::Any, visitor, |source, judge| source.$method($($name,)* judge))
        }
    )*};
}

/// Unasked, JSON rounds these to a float. Asked, it cannot go on after a mismatch.
macro_rules! wide {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            let level = self.level;
            self.source.$method(Judge { visitor, wanted: Wanted::Number, level }).unwrap_or_else(|error| {
                let mismatch = |_| Refused::single("type", "must be an integer").fatal();
                Err(level.stopped.take().unwrap_or_else(|| crate::serde::refused::open(error).map_or_else(mismatch, Refused::new)))
            })
        }
    )*};
}

impl<'de, D: Deserializer<'de>, M: Origin> Deserializer<'de> for Track<'_, D, M> {
    type Error = Refused<M>;

    judged! {
        deserialize_any() => Wanted::Any;
        deserialize_ignored_any() => Wanted::Any;
        deserialize_bool() => Wanted::Bool;
        deserialize_i8() => Wanted::Number;
        deserialize_i16() => Wanted::Number;
        deserialize_i32() => Wanted::Number;
        deserialize_i64() => Wanted::Number;
        deserialize_u8() => Wanted::Number;
        deserialize_u16() => Wanted::Number;
        deserialize_u32() => Wanted::Number;
        deserialize_u64() => Wanted::Number;
        deserialize_f32() => Wanted::Number;
        deserialize_f64() => Wanted::Number;
        deserialize_char() => Wanted::Text;
        deserialize_str() => Wanted::Text;
        deserialize_string() => Wanted::Text;
        deserialize_identifier() => Wanted::Text;
        deserialize_bytes() => Wanted::Bytes;
        deserialize_byte_buf() => Wanted::Bytes;
        deserialize_unit() => Wanted::Unit;
        deserialize_unit_struct(name: &'static str) => Wanted::Unit;
        deserialize_seq() => Wanted::Sequence;
        deserialize_tuple(length: usize) => Wanted::Tuple;
        deserialize_tuple_struct(name: &'static str, length: usize) => Wanted::Tuple;
        deserialize_map() => Wanted::Map;
        deserialize_enum(name: &'static str, variants: &'static [&'static str]) => Wanted::Enum(variants);
    }

    asked! {
        deserialize_option();
        deserialize_newtype_struct(name: &'static str);
    }

    wide!(deserialize_i128 deserialize_u128);

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        // Formats know their own types, such as TOML's spans, by names that start so.
        self.run(Wanted::Struct(fields), visitor, |source, judge| {
            if M::HINTED || name.starts_with('$') {
                source.deserialize_struct(name, fields, judge)
            } else {
                source.deserialize_any(judge)
            }
        })
    }

    fn is_human_readable(&self) -> bool {
        self.source.is_human_readable()
    }
}

/// Passes on what fits, and refuses the rest.
struct Judge<'a, V, M> {
    visitor: V,
    wanted: Wanted,
    level: Level<'a, M>,
}

impl<'de, V: Visitor<'de>, M> Judge<'_, V, M> {
    #[cold]
    fn misfit(&self) -> Refused<M> {
        match self.wanted {
            Wanted::Enum(variants) => Refused::single("type", format!("must be one of `{}`", variants.join("`, `"))),
            _ => Refused::invalid_type(Unexpected::Other("value"), &self.visitor),
        }
    }
}

macro_rules! scalars {
    ($($method:ident($ty:ty): [$fits:pat] $(or $variant:expr)?;)*) => {$(
        #[inline]
        fn $method<E: de::Error>(self, value: $ty) -> Result<Self::Value, E> {
            Ok(match self.wanted {
                Wanted::Any | $fits => self.visitor.$method(value),
                $(Wanted::Enum(_) => self.visitor.visit_enum($variant(&value)),)?
                _ => Err(self.misfit()),
            })
        }
    )*};
}

impl<'de, V: Visitor<'de>, M: Origin> Visitor<'de> for Judge<'_, V, M> {
    type Value = Result<V::Value, Refused<M>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.visitor.expecting(f)
    }

    scalars! {
        visit_bool(bool): [Wanted::Bool];
        visit_i64(i64): [Wanted::Number];
        visit_u64(u64): [Wanted::Number];
        visit_i128(i128): [Wanted::Number];
        visit_u128(u128): [Wanted::Number];
        visit_f64(f64): [Wanted::Number];
        visit_str(&str): [Wanted::Text | Wanted::Bytes] or StrDeserializer::new;
        visit_string(String): [Wanted::Text | Wanted::Bytes] or StrDeserializer::new;
        visit_borrowed_str(&'de str): [Wanted::Text | Wanted::Bytes] or StrDeserializer::new;
        visit_bytes(&[u8]): [Wanted::Text | Wanted::Bytes];
        visit_byte_buf(Vec<u8>): [Wanted::Text | Wanted::Bytes];
        visit_borrowed_bytes(&'de [u8]): [Wanted::Text | Wanted::Bytes];
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(if matches!(self.wanted, Wanted::Any | Wanted::Unit) {
            self.visitor.visit_unit()
        } else {
            Err(self.misfit())
        })
    }

    fn visit_none<E: de::Error>(self) -> Result<Self::Value, E> {
        if matches!(self.wanted, Wanted::Any) { Ok(self.visitor.visit_none()) } else { self.visit_unit() }
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        match self.wanted {
            Wanted::Any => Ok(self.visitor.visit_some(Track { source, level: self.level })),
            _ => source.deserialize_any(self),
        }
    }

    #[inline]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        match self.wanted {
            Wanted::Any => Ok(self.visitor.visit_newtype_struct(Track { source, level: self.level })),
            _ => source.deserialize_any(self),
        }
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        self.level.within(|level| {
            let is_array = || core::any::type_name::<V::Value>().starts_with('[');
            let mut items = Items::new(access, level, matches!(self.wanted, Wanted::Sequence) || is_array());
            let result = match self.wanted {
                Wanted::Any | Wanted::Sequence | Wanted::Tuple | Wanted::Bytes | Wanted::Struct(_) => {
                    self.visitor.visit_seq(&mut items)
                }
                _ => Err(self.misfit()),
            };
            items.finish(result)
        })
    }

    fn visit_map<A: de::MapAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        self.level.within(|level| {
            let mut entries = Entries::new(access, level, self.wanted);
            let result = match self.wanted {
                Wanted::Any | Wanted::Map | Wanted::Struct(_) => self.visitor.visit_map(&mut entries),
                Wanted::Enum(_) => self.visitor.visit_enum(&mut entries),
                _ => Err(self.misfit()),
            };
            entries.finish(result)
        })
    }

    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        self.visit_map(Tagged::new(access))
    }
}
