//! The visitor that a format sees. It passes on what fits, and refuses the rest as JSON would.

use super::access::{Entries, Items};
use super::depth::Depth;
use super::key::Note;
use super::manner::{Manner, Wanted};
use super::track::{Level, Track, misfit};
use super::variant::Variants;
use crate::serde::refused::{Origin, Refused};
use alloc::{string::String, vec::Vec};
use core::{any::type_name, fmt};
use serde::de::value::StrDeserializer;
use serde::de::{self, Deserializer, Visitor};

pub(super) struct Judge<'v, 'a, V, W, M, N> {
    /// Stays in its place if the format fails first, to say what was wanted.
    pub visitor: &'v mut Option<V>,
    /// A function, so that the answer is part of the type and costs nothing.
    pub wanted: W,
    pub level: Level<'a, M, N>,
}

impl<'de, V: Visitor<'de>, W: Fn() -> Wanted, M: Origin, N: Note<'de>> Judge<'_, '_, V, W, M, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> V {
        self.visitor.take().unwrap_or_else(|| crate::__private::unfilled())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_judging(&self) -> bool {
        !matches!((self.wanted)(), Wanted::Any | Wanted::Ignored | Wanted::Wrapper | Wanted::Special)
            && self.level.reading.manner.is_judged((self.wanted)())
    }

    /// The visitor, if what was found `fits`, or it is not for us to say.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn admit(&mut self, fits: bool) -> Result<V, Refused<M>> {
        let visitor = self.take();
        if fits || !self.is_judging() { Ok(visitor) } else { Err(Refused::of(misfit((self.wanted)(), &visitor))) }
    }
}

macro_rules! scalars {
    ($($method:ident($ty:ty))*: $fits:pat) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<E: de::Error>(mut self, value: $ty) -> Result<Self::Value, E> {
            if let Some(key) = self.level.note.place() {
                key.borrow_mut().$method::<E>(<$ty>::clone(&value))?;
            }
            let result = self.admit(matches!((self.wanted)(), $fits)).and_then(|visitor| visitor.$method(value));
            self.level.reading.hand_over(result)
        }
    )*};
}

macro_rules! texts {
    ($($method:ident($ty:ty))*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<E: de::Error>(mut self, text: $ty) -> Result<Self::Value, E> {
            if let Some(key) = self.level.note.place() {
                key.borrow_mut().$method::<E>(<$ty>::clone(&text))?;
            } else if M::HINTED {
                self.level.reading.is_blank.set(text.trim().is_empty());
            }
            let result = match (self.wanted)() {
                Wanted::Enum(_) if self.is_judging() => self.take().visit_enum(StrDeserializer::new(&text)),
                wanted => self.admit(matches!(wanted, Wanted::Text | Wanted::Bytes)).and_then(|visitor| visitor.$method(text)),
            };
            self.level.reading.hand_over(result)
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
            level.reading.is_unread.set(true);
            let result = level.reading.enter(Depth::in_wrapper).and_then(|_inside| self.take().$method(Track { source, level }));
            self.level.reading.hand_over(result)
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
        let result = self.admit(matches!((self.wanted)(), Wanted::Unit)).and_then(Visitor::visit_unit);
        self.level.reading.hand_over(result)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_none<E: de::Error>(mut self) -> Result<Self::Value, E> {
        if self.is_judging() {
            return self.visit_unit();
        }
        self.level.note.forget();
        self.level.reading.hand_over(self.take().visit_none())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_seq<A: de::SeqAccess<'de>>(mut self, access: A) -> Result<Self::Value, A::Error> {
        self.level.note.forget();
        let level = self.level.noting(());
        let result = level.reading.enter(Depth::in_container).and_then(|_inside| {
            let is_uniform = matches!((self.wanted)(), Wanted::Sequence) || type_name::<V::Value>().starts_with('[');
            let mut items = Items::new(access, level, (self.wanted)(), is_uniform);
            let fits = matches!((self.wanted)(), Wanted::Sequence | Wanted::Tuple | Wanted::Bytes | Wanted::Struct(_));
            let result = self.admit(fits).and_then(|visitor| visitor.visit_seq(&mut items));
            items.finish(result)
        });
        self.level.reading.hand_over(result)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_map<A: de::MapAccess<'de>>(mut self, mut access: A) -> Result<Self::Value, A::Error> {
        // Under `arbitrary_precision`, serde_json gives a number unasked as a map that holds its text.
        if type_name::<A>().ends_with("::NumberDeserializer")
            && self.level.reading.manner == Manner::Json
            && self.is_judging()
        {
            let number = access.next_entry::<de::IgnoredAny, String>()?.and_then(|(_, text)| text.parse().ok());
            return self.visit_f64(number.unwrap_or(f64::NAN));
        }
        let level = self.level.noting(self.level.note.inside());
        let result = level.reading.enter(Depth::in_container).and_then(|_inside| {
            let mut entries = Entries::new(access, level, (self.wanted)());
            let result = match (self.wanted)() {
                Wanted::Enum(_) if self.is_judging() => self.take().visit_enum(&mut entries),
                wanted => self
                    .admit(matches!(wanted, Wanted::Map | Wanted::Struct(_)))
                    .and_then(|visitor| visitor.visit_map(&mut entries)),
            };
            entries.finish(result)
        });
        if !matches!((self.wanted)(), Wanted::Special) {
            self.level.note.forget();
        }
        self.level.reading.hand_over(result)
    }

    fn visit_enum<A: de::EnumAccess<'de>>(mut self, access: A) -> Result<Self::Value, A::Error> {
        let names = if let Wanted::Enum(names) = (self.wanted)() { names } else { &[] };
        self.level.reading.is_unread.set(true);
        self.level.reading.hand_over(self.take().visit_enum(Variants { access, level: self.level, names }))
    }
}
