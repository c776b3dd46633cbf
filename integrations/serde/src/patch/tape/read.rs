//! From a tape to a value.

use super::{Kind, Node};
use crate::read::key::{Key, visit_integer};
use crate::scope::Mode;
use crate::{Names, load};
use selfsame_core::Error;
use selfsame_core::foreign::{self, Format};
use serde::de::value::{self, MapAccessDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor};

type TapeResult<T> = Result<T, value::Error>;

impl<'de> Node<'de> {
    /// Reads it with every problem reported.
    pub fn read<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        load::read(Mode::Patch, Format::Own, seed, Reader(self))
    }
}

pub(in crate::patch) struct Reader<'a>(pub Node<'a>);

/// With `arbitrary_precision`, serde_json gives the text of a number unless it is asked for a type.
macro_rules! numbers {
    ($($method:ident $visit:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> TapeResult<V::Value> {
            match self.0.get(foreign::JSON_NUMBER).and_then(|number| number.text()?.parse().ok()) {
                Some(number) => visitor.$visit(number),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'de> {
    type Error = value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> TapeResult<V::Value> {
        let node = self.0;
        match node.kind() {
            Kind::Null => visitor.visit_unit(),
            Kind::Bool => visitor.visit_bool(node.bits() != 0),
            Kind::Unsigned => match node.bits().try_into() {
                Ok(number) => visitor.visit_u64(number),
                Err(_) => visitor.visit_u128(node.bits()),
            },
            Kind::Negative => visit_integer(visitor, !(node.bits() as i128)),

            Kind::Float => visitor.visit_f64(f64::from_bits(node.bits() as u64)),
            Kind::Some => visitor.visit_some(Reader(Node(node.content()))),
            Kind::Text | Kind::ScalarKey => visitor.visit_borrowed_str(node.text().unwrap_or_default()),
            Kind::Bytes => visitor.visit_borrowed_bytes(node.content()),
            Kind::List => visitor.visit_seq(SeqDeserializer::new(node.children().map(Reader))),
            Kind::Object | Kind::Variant => visitor.visit_map(TapeEntries(node.pairs(), node)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> TapeResult<V::Value> {
        match self.0.kind() {
            Kind::Null => visitor.visit_none(),
            Kind::Some => self.deserialize_any(visitor),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> TapeResult<V::Value> {
        if name == foreign::JSON_RAW_VALUE { self.deserialize_any(visitor) } else { visitor.visit_newtype_struct(self) }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: Names, visitor: V) -> TapeResult<V::Value> {
        match self.0.text() {
            Some(name) => visitor.visit_enum(value::BorrowedStrDeserializer::new(name)),
            None if self.0.entries().count() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(TapeEntries(self.0.pairs(), self.0)))
            }
            None => Err(de::Error::invalid_type(de::Unexpected::Other("this"), &visitor)),
        }
    }

    numbers! {
        deserialize_f32 visit_f64 deserialize_f64 visit_f64 deserialize_i128 visit_i128 deserialize_u128 visit_u128
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de> for Reader<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The entries, and the value that is next.
struct TapeEntries<'a, I>(I, Node<'a>);

impl<'de, I: Iterator<Item = (Node<'de>, Node<'de>)>> MapAccess<'de> for TapeEntries<'de, I> {
    type Error = value::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> TapeResult<Option<S::Value>> {
        let Some((key, value)) = self.0.next() else { return Ok(None) };
        self.1 = value;
        let text = key.text().unwrap_or_default();
        let key = if key.kind() == Kind::ScalarKey { Key::ScalarAsText(text) } else { Key::Borrowed(text) };
        seed.deserialize(key.replay()).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> TapeResult<S::Value> {
        seed.deserialize(Reader(self.1))
    }
}
