//! A format's deserializers and containers as trait objects, which the tracker calls.
//!
//! This is compiled once for each format, whatever types are read from it.

use super::context::Next;
use super::token::Scalar;
use super::visitor::TrackingVisitor;
use crate::error::ReadError;
use crate::hint::Hint;
use crate::payload::extract;
use crate::read::key::Key;
use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
use core::{any::type_name, fmt, marker::PhantomData, mem};
use selfsame_core::foreign;
use selfsame_core::support::plain_slot::unfilled;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, VariantAccess, Visitor};

/// The error of a format.
pub(super) enum FormatError {
    /// From a source of our own.
    Ours(ReadError),
    Message(String),
}

pub(super) type Answer<T = ()> = Result<T, Box<FormatError>>;

#[cold]
fn erased<E: de::Error>(error: E) -> Box<FormatError> {
    Box::new(match extract(error) {
        Ok(problems) => FormatError::Ours(ReadError::new(problems)),
        Err(error) => FormatError::Message(error.to_string()),
    })
}

/// The tracker's word to the format. It keeps any violations itself, so that the format can go on.
#[derive(PartialEq)]
#[must_use]
pub(super) enum Flow {
    Continue,
    Stop,
}

impl Flow {
    #[inline]
    fn into_result<E: de::Error>(self) -> Result<(), E> {
        if self == Self::Continue { Ok(()) } else { Err(stopped()) }
    }
}

#[cold]
fn stopped<E: de::Error>() -> E {
    E::custom("stopped")
}

/// A `Deserializer`. It can be asked once.
pub(super) trait Source<'de> {
    fn ask(&mut self, hint: &Hint, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer;
    /// The same as `ask` with [`Hint::ANY`], in fewer instructions.
    fn ask_any(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer;
    fn is_human_readable(&self) -> bool;

    /// The same as `ask` with [`Hint::F64`], which a JSON struct does in fewer instructions.
    fn ask_f64(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        self.ask(&Hint::F64, visitor)
    }

    /// Asks for any value, with a visitor that gives serde's own buffer.
    fn ask_as_buffer(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        self.ask_any(visitor)
    }

    /// Asks for an option, with a visitor that gives an `Option` of a number.
    fn ask_as_optional_scalar(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        self.ask(&Hint::Option(""), visitor)
    }
}

/// A `SeqAccess`.
pub(super) trait SeqSource<'de> {
    /// Tells whether there was an item.
    fn next(&mut self, read: &mut Next<'_, 'de>) -> Answer<bool>;
}

/// A `MapAccess`. In JSON text it can also be asked for its next value directly, as a [`Source`].
pub(super) trait MapSource<'de>: Source<'de> {
    /// Tells whether there was a key.
    fn next_key(&mut self, read: &mut Next<'_, 'de>) -> Answer<bool>;
    /// Reads a key that is known to be text, and gives it if it can be borrowed. That much fits in registers.
    ///
    /// Any other key is put in `key`. For that and for an error `has_key` is set, and at the end of the map it is left alone.
    fn next_name(&mut self, key: &mut Key<'de>, has_key: &mut Answer<bool>) -> Option<&'de str>;
    fn next_value(&mut self, read: &mut Next<'_, 'de>) -> Answer;
}

/// An `EnumAccess` and its `VariantAccess`: first `name` is called, and then one of the others.
pub(super) trait EnumSource<'de> {
    fn name(&mut self, read: &mut Next<'_, 'de>) -> Answer;
    fn unit(&mut self) -> Answer;
    fn newtype(&mut self, read: &mut Next<'_, 'de>) -> Answer;
    /// `hint` is that of a tuple or a struct.
    fn fields(&mut self, hint: &Hint, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer;
}

impl<'de, D: Deserializer<'de>> Source<'de> for Option<D> {
    fn ask(&mut self, hint: &Hint, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        let Some(source) = self.take() else { unfilled() };
        hint.ask(source, Forward(visitor, ())).map_err(erased)
    }

    fn ask_any(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        let Some(source) = self.take() else { unfilled() };
        source.deserialize_any(Forward(visitor, ())).map_err(erased)
    }

    fn ask_as_buffer(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        let Some(source) = self.take() else { unfilled() };
        let mut answer = Ok(());
        drop(Buffered::deserialize(Intercept { source, visitor, answer: &mut answer }));
        answer
    }

    fn ask_as_optional_scalar(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        let Some(source) = self.take() else { unfilled() };
        source.deserialize_option(Forward(visitor, None::<u8>)).map(drop).map_err(erased)
    }

    fn is_human_readable(&self) -> bool {
        self.as_ref().is_none_or(D::is_human_readable)
    }
}

impl<'de, A: de::SeqAccess<'de>> SeqSource<'de> for A {
    fn next(&mut self, read: &mut Next<'_, 'de>) -> Answer<bool> {
        self.next_element_seed(read).map(|item| item.is_some()).map_err(erased)
    }
}

struct Map<A>(A);

impl<'de, A: de::MapAccess<'de>> MapSource<'de> for Map<A> {
    fn next_key(&mut self, read: &mut Next<'_, 'de>) -> Answer<bool> {
        self.0.next_key_seed(read).map(|key| key.is_some()).map_err(erased)
    }

    fn next_name(&mut self, key: &mut Key<'de>, has_key: &mut Answer<bool>) -> Option<&'de str> {
        match self.0.next_key_seed(Name(key)) {
            Ok(Some(Some(name))) => Some(name),
            Ok(None) => None,
            other => unborrowed(other.map(drop), has_key),
        }
    }

    fn next_value(&mut self, read: &mut Next<'_, 'de>) -> Answer {
        self.0.next_value_seed(read).map_err(erased)
    }
}

/// Out of line, so that `next_name` saves fewer registers. See the benchmark `load`, valid.
#[cold]
#[inline(never)]
fn unborrowed<'de, E: de::Error>(answer: Result<(), E>, has_key: &mut Answer<bool>) -> Option<&'de str> {
    *has_key = answer.map(|()| true).map_err(erased);
    None
}

impl<'de, A: de::MapAccess<'de>> Source<'de> for Map<A> {
    fn ask(&mut self, hint: &Hint, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        self.0.next_value_seed(Ask(hint, visitor)).map_err(erased)
    }

    fn ask_any(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        self.0.next_value_seed(Forward(visitor, ())).map_err(erased)
    }

    fn ask_f64(&mut self, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        self.0.next_value_seed(AskF64(visitor)).map_err(erased)
    }

    fn is_human_readable(&self) -> bool {
        true
    }
}

/// Asks for one value, as a seed.
struct Ask<'a, 'b, 'de>(&'a Hint, &'a mut TrackingVisitor<'b, 'de>);

impl<'de> DeserializeSeed<'de> for Ask<'_, '_, 'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        self.0.ask(source, Forward(self.1, ()))
    }
}

/// Asks for a float, as a seed.
struct AskF64<'a, 'b, 'de>(&'a mut TrackingVisitor<'b, 'de>);

impl<'de> DeserializeSeed<'de> for AskF64<'_, '_, 'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_f64(Forward(self.0, ()))
    }
}

/// Asks for any value.
impl<'de> DeserializeSeed<'de> for Forward<'_, '_, 'de, ()> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }
}

enum Variant<'de, A: EnumAccess<'de>> {
    AtName(A),
    AtContent(A::Variant),
    Read(PhantomData<&'de ()>),
}

impl<'de, A: EnumAccess<'de>> Variant<'de, A> {
    fn take(&mut self) -> Self {
        mem::replace(self, Self::Read(PhantomData))
    }

    fn content(&mut self) -> A::Variant {
        if let Self::AtContent(content) = self.take() { content } else { unfilled() }
    }
}

impl<'de, A: EnumAccess<'de>> EnumSource<'de> for Variant<'de, A> {
    fn name(&mut self, read: &mut Next<'_, 'de>) -> Answer {
        let Self::AtName(access) = self.take() else { unfilled() };
        let ((), content) = access.variant_seed(read).map_err(erased)?;
        *self = Self::AtContent(content);
        Ok(())
    }

    fn unit(&mut self) -> Answer {
        self.content().unit_variant().map_err(erased)
    }

    fn newtype(&mut self, read: &mut Next<'_, 'de>) -> Answer {
        self.content().newtype_variant_seed(read).map_err(erased)
    }

    fn fields(&mut self, hint: &Hint, visitor: &mut TrackingVisitor<'_, 'de>) -> Answer {
        let answer = match *hint {
            Hint::Tuple(length, _) => self.content().tuple_variant(length, Forward(visitor, ())),
            _ => self.content().struct_variant(hint.names(), Forward(visitor, ())),
        };
        answer.map_err(erased)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Next<'_, 'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        self.read(&mut Some(source)).into_result()
    }
}

/// Reads a key that is text: the text if it can be borrowed, and otherwise into the [`Key`].
struct Name<'a, 'de>(&'a mut Key<'de>);

impl<'de> DeserializeSeed<'de> for Name<'_, 'de> {
    type Value = Option<&'de str>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        source.deserialize_identifier(self)
    }
}

impl<'de> Visitor<'de> for Name<'_, 'de> {
    type Value = Option<&'de str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("field identifier")
    }

    #[inline]
    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(Some(text))
    }

    #[inline(never)]
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        self.0.set_text(text);
        Ok(None)
    }
}

/// The visitor that a format sees. It gives the `T` that it holds, for those that look at what a visitor gives.
struct Forward<'a, 'b, 'de, T>(&'a mut TrackingVisitor<'b, 'de>, T);

macro_rules! forward {
    ($($method:ident($($value:ident: $ty:ty)?) => $scalar:ident;)*) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<T, E> {
            self.0.scalar(Scalar::$scalar $(($value))?).into_result().map(|()| self.1)
        }
    )*};
}

impl<'de, T> Visitor<'de> for Forward<'_, '_, 'de, T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    forward! {
        visit_bool(value: bool) => Bool;
        visit_i8(value: i8) => I8;
        visit_i16(value: i16) => I16;
        visit_i32(value: i32) => I32;
        visit_i64(value: i64) => I64;
        visit_i128(value: i128) => I128;
        visit_u8(value: u8) => U8;
        visit_u16(value: u16) => U16;
        visit_u32(value: u32) => U32;
        visit_u64(value: u64) => U64;
        visit_u128(value: u128) => U128;
        visit_f32(value: f32) => F32;
        visit_f64(value: f64) => F64;
        visit_char(value: char) => Char;
        visit_str(value: &str) => Str;
        visit_borrowed_str(value: &'de str) => BorrowedStr;
        visit_string(value: String) => String;
        visit_bytes(value: &[u8]) => Bytes;
        visit_borrowed_bytes(value: &'de [u8]) => BorrowedBytes;
        visit_byte_buf(value: Vec<u8>) => ByteBuf;
        visit_unit() => Unit;
        visit_none() => None;
    }

    fn visit_some<D: Deserializer<'de>>(self, inside: D) -> Result<T, D::Error> {
        self.0.some(&mut Some(inside)).into_result().map(|()| self.1)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inside: D) -> Result<T, D::Error> {
        self.0.newtype(&mut Some(inside)).into_result().map(|()| self.1)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<T, A::Error> {
        self.0.seq(&mut items).into_result().map(|()| self.1)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, entries: A) -> Result<T, A::Error> {
        let mut entries = Map(entries);
        let is_number = foreign::is_json_number_map(type_name::<A>());
        let flow = if is_number { self.0.number_map(&mut entries) } else { self.0.map(&mut entries) };
        flow.into_result().map(|()| self.1)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<T, A::Error> {
        self.0.variant(&mut Variant::AtName(access)).into_result().map(|()| self.1)
    }
}

/// Serde's buffer has no public name. The derive of this type asks for one, and [`Intercept`] takes it from there.
#[derive(serde::Deserialize)]
#[serde(untagged)]
enum Buffered {}

struct Intercept<'a, 'b, 'de, D> {
    source: D,
    visitor: &'a mut TrackingVisitor<'b, 'de>,
    answer: &'a mut Answer,
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Intercept<'_, '_, 'de, D> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, buffering: V) -> Result<V::Value, Self::Error> {
        let empty_buffer = buffering.visit_unit()?;
        *self.answer = self.source.deserialize_any(Forward(self.visitor, empty_buffer)).map(drop).map_err(erased);
        Err(de::Error::custom(""))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct newtype_struct
        seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
