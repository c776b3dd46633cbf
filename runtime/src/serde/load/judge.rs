//! The visitor that a format sees. It passes on what fits, and refuses the rest as JSON would.

use super::access::{Entries, Items, finish};
use super::depth::Depth;
use super::key::Note;
use super::level::{Judge, Track, misfit};
use super::manner::Wanted;
use super::one_entry::OneEntry;
use super::variant::Variants;
use crate::build::held::unfilled;
use crate::serde::refused::{Origin, Refused};
use alloc::{string::String, vec::Vec};
use core::{any::type_name, fmt};
use serde::de::value::StrDeserializer;
use serde::de::{self, Deserializer, Visitor};

impl<'de, V: Visitor<'de>, W: Fn() -> Wanted, M: Origin, N: Note<'de>> Judge<'_, '_, V, W, M, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> V {
        self.visitor.take().unwrap_or_else(|| unfilled())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_judging(&self) -> bool {
        !matches!((self.wanted)(), Wanted::Any | Wanted::Ignored | Wanted::Wrapper | Wanted::Special)
            && self.level.reading.manner.is_judged((self.wanted)())
    }

    #[cold]
    fn misfit(&mut self) -> Refused<M> {
        Refused::of(misfit((self.wanted)(), &self.take()))
    }
}

/// Calls the visitor if what was found is what was wanted, or it is not for us to say.
///
/// This is compiled for each method of each visitor, so it makes do without closures.
macro_rules! pass_on {
    ($judge:ident, $fits:pat, $method:ident($($value:expr)?)) => {
        if matches!(($judge.wanted)(), $fits) || !$judge.is_judging() {
            $judge.take().$method($($value)?)
        } else {
            Err($judge.misfit())
        }
    };
}

macro_rules! scalars {
    ($($method:ident($ty:ty))*: $fits:pat) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<E: de::Error>(mut self, value: $ty) -> Result<Self::Value, E> {
            if N::IS_KEPT {
                self.level.note.key().$method::<E>(<$ty>::clone(&value))?;
            }
            self.level.reading.hand_over(pass_on!(self, $fits, $method(value)))
        }
    )*};
}

macro_rules! texts {
    ($($method:ident($ty:ty))*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<E: de::Error>(mut self, text: $ty) -> Result<Self::Value, E> {
            if N::IS_KEPT {
                self.level.note.key().$method::<E>(<$ty>::clone(&text))?;
            } else if M::HINTED {
                self.level.reading.is_blank.set(text.trim().is_empty());
            }
            self.level.reading.hand_over(match (self.wanted)() {
                Wanted::Enum(_) if self.is_judging() => self.take().visit_enum(StrDeserializer::new(&text)),
                _ => pass_on!(self, Wanted::Text | Wanted::Bytes, $method(text)),
            })
        }
    )*};
}

macro_rules! wrappers {
    ($($method:ident)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<D: Deserializer<'de>>(mut self, source: D) -> Result<Self::Value, D::Error> {
            if self.is_judging() {
                return source.deserialize_any(self);
            }
            let level = self.level;
            let _inside = level.reading.enter_or_stop(Depth::in_wrapper)?;
            level.reading.is_unread.set(true);
            level.reading.hand_over(self.take().$method(Track { source, level }))
        }
    )*};
}

impl<'de, V: Visitor<'de>, W: Fn() -> Wanted, M: Origin, N: Note<'de>> Visitor<'de> for Judge<'_, '_, V, W, M, N> {
    type Value = Option<V::Value>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.level.reading.was_asked.set(true);
        self.visitor.as_ref().map_or(Ok(()), |visitor| visitor.expecting(f))
    }

    scalars!(visit_bool(bool): Wanted::Bool);
    scalars!(visit_char(char): Wanted::Text);
    scalars!(visit_bytes(&[u8]) visit_borrowed_bytes(&'de [u8]) visit_byte_buf(Vec<u8>): Wanted::Text | Wanted::Bytes);
    scalars! {
        visit_i8(i8) visit_i16(i16) visit_i32(i32) visit_i64(i64) visit_i128(i128) visit_f32(f32)
        visit_u8(u8) visit_u16(u16) visit_u32(u32) visit_u64(u64) visit_u128(u128) visit_f64(f64):
        Wanted::Integer | Wanted::Wide | Wanted::Float
    }
    texts!(visit_str(&str) visit_borrowed_str(&'de str) visit_string(String));
    wrappers!(visit_some visit_newtype_struct);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_unit<E: de::Error>(mut self) -> Result<Self::Value, E> {
        self.level.note.forget();
        self.level.reading.hand_over(pass_on!(self, Wanted::Unit, visit_unit()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_none<E: de::Error>(mut self) -> Result<Self::Value, E> {
        if self.is_judging() {
            return self.visit_unit();
        }
        self.level.note.forget();
        self.level.reading.hand_over(self.take().visit_none())
    }

    fn visit_seq<A: de::SeqAccess<'de>>(mut self, access: A) -> Result<Self::Value, A::Error> {
        self.level.note.forget();
        let (level, wanted) = (self.level.noting(()), (self.wanted)());
        let _inside = level.reading.enter_or_stop(Depth::in_container)?;
        let is_uniform = matches!(wanted, Wanted::Sequence) || type_name::<V::Value>().starts_with('[');
        let mut items = Items::new(access, level, wanted, is_uniform);
        let result =
            pass_on!(self, Wanted::Sequence | Wanted::Tuple | Wanted::Bytes | Wanted::Struct(_), visit_seq(&mut items));
        level.reading.hand_over(finish(result, &mut items))
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, access: A) -> Result<Self::Value, A::Error> {
        // Under `arbitrary_precision`, serde_json gives a number unasked as a map that holds its text.
        if type_name::<A>().ends_with("::NumberDeserializer") && self.is_judging() {
            return self.visit_f64(number(access)?);
        }
        let (level, wanted) = (self.level.noting(self.level.note.inside()), (self.wanted)());
        let _inside = level.reading.enter_or_stop(Depth::in_container)?;
        let mut entries = Entries::new(access, level, wanted);
        let result = match wanted {
            Wanted::Enum(_) if self.is_judging() => self.take().visit_enum(OneEntry(&mut entries)),
            _ => pass_on!(self, Wanted::Map | Wanted::Struct(_), visit_map(&mut entries)),
        };
        let result = finish(result, &mut entries);
        if N::IS_KEPT && !matches!(wanted, Wanted::Special) {
            self.level.note.forget();
        }
        level.reading.hand_over(result)
    }

    fn visit_enum<A: de::EnumAccess<'de>>(mut self, access: A) -> Result<Self::Value, A::Error> {
        let names = if let Wanted::Enum(names) = (self.wanted)() { names } else { &[] };
        self.level.reading.is_unread.set(true);
        self.level.reading.hand_over(self.take().visit_enum(Variants { access, level: self.level, names }))
    }
}

fn number<'de, A: de::MapAccess<'de>>(mut access: A) -> Result<f64, A::Error> {
    Ok(access.next_entry::<de::IgnoredAny, String>()?.and_then(|(_, text)| text.parse().ok()).unwrap_or(f64::NAN))
}
