//! Pairs of strings as a document. What a string means depends on the type that is wanted of it.

use super::load::{conclude, key::visit_integer, track};
use super::refused::{DEPTH_LIMIT, Refused, State, Text};
use crate::Error;
use alloc::{collections::BTreeMap, string::String, string::ToString, vec::Vec};
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeOwned, Deserializer, Expected, IntoDeserializer, Visitor};

type Outcome<T> = Result<T, Refused<Text>>;

/// Reads a value from pairs of strings, such as a form, a CSV record or environment variables.
///
/// Dotted keys nest, and a repeated key fills a sequence. A blank is a field left out, unless the
/// field is plain text. Needs the features `serde` and `std`.
///
/// ```
/// #[derive(selfsame::Value)]
/// #[value(derive(Deserialize))]
/// struct Search {
///     page: u32,
///     exact: bool,
///     tag: Vec<String>,
/// }
///
/// let search: Search = selfsame::load_text([("page", " 2 "), ("exact", "yes"), ("tag", "a"), ("tag", "b")])?;
/// assert_eq!(search, Search::new(2, true, vec!["a".into(), "b".into()]));
/// # Ok::<(), selfsame::Error>(())
/// ```
///
/// # Errors
///
/// As [`load`](crate::load).
pub fn load_text<T: DeserializeOwned>(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> Result<T, Error> {
    Node::of(pairs).and_then(|root| track::read::<Text, T>(Root(&root))).map_err(conclude::<T, _>)
}

/// All that was given under one key.
#[derive(Default)]
pub struct Node {
    values: Vec<String>,
    children: BTreeMap<String, Node>,
}

impl Node {
    pub fn of(pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Outcome<Self> {
        let mut root = Self::default();
        for (key, value) in pairs {
            if key.as_ref().split('.').nth(DEPTH_LIMIT).is_some() {
                return Err(Refused::too_deep());
            }
            let node =
                key.as_ref().split('.').fold(&mut root, |node, step| node.children.entry(step.into()).or_default());
            node.values.push(value.as_ref().into());
        }
        Ok(root)
    }

    fn part(&self) -> Part<'_> {
        Part { values: &self.values, children: Some(&self.children).filter(|children| !children.is_empty()) }
    }
}

/// The whole document, which is a map even when it is empty.
pub struct Root<'a>(pub &'a Node);

impl<'de> Deserializer<'de> for Root<'_> {
    type Error = Refused<Text>;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        entries(&self.0.children, visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Outcome<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// A node, or one of its repeated values.
#[derive(Clone, Copy)]
struct Part<'a> {
    values: &'a [String],
    children: Option<&'a BTreeMap<String, Node>>,
}

fn entries<'de, V: Visitor<'de>>(children: &BTreeMap<String, Node>, visitor: V) -> Outcome<V::Value> {
    visitor.visit_map(MapDeserializer::new(children.iter().map(|(key, node)| (key.as_str(), node.part()))))
}

impl<'a> Part<'a> {
    fn is_blank(self) -> bool {
        self.values.iter().all(|value| value.trim().is_empty())
            && self.children.into_iter().flat_map(BTreeMap::values).all(|child| child.part().is_blank())
    }

    /// Reads one string that is not blank. Nested keys are passed on, to be refused by type.
    fn scalar<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        read: impl FnOnce(V, &'a str) -> Outcome<V::Value>,
    ) -> Outcome<V::Value> {
        match self.values {
            _ if self.children.is_some() => self.deserialize_any(visitor),
            _ if self.is_blank() => Err(Refused::blank()),
            [text] => read(visitor, text),
            _ => Err(Refused::new(State::of(Error::duplicate()))),
        }
    }

    /// The parts under the keys `0`, `1` and so on, if those are all the keys.
    fn numbered(self) -> Option<Vec<Self>> {
        let children = self.children.filter(|_| self.values.is_empty())?;
        (0..children.len()).map(|index| children.get(&index.to_string()).map(Node::part)).collect()
    }
}

fn integer(text: &str) -> Option<&str> {
    match text.trim().split_once('.') {
        Some((whole, zeros)) => (!zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0')).then_some(whole),
        None => Some(text.trim()),
    }
}

fn boolean(text: &str) -> Option<bool> {
    let is_one_of = |words: [&str; 6]| words.iter().any(|word| word.eq_ignore_ascii_case(text.trim()));
    match () {
        () if is_one_of(["true", "yes", "on", "t", "y", "1"]) => Some(true),
        () if is_one_of(["false", "no", "off", "f", "n", "0"]) => Some(false),
        () => None,
    }
}

/// Text that does not convert is passed on as text, and refused by type.
macro_rules! scalars {
    ($($($method:ident)* => |$visitor:ident, $text:ident| $read:expr;)*) => {$(scalars!(@each [$($method)*] |$visitor, $text| $read);)*};
    (@each [$($method:ident)*] |$visitor:ident, $text:ident| $read:expr) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
            self.scalar(visitor, |$visitor, $text| $read)
        }
    )*};
}

impl<'de> Deserializer<'de> for Part<'_> {
    type Error = Refused<Text>;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        match (self.values, self.children) {
            ([text], None) => visitor.visit_str(text),
            (values, None) => {
                visitor.visit_seq(SeqDeserializer::new(values.chunks(1).map(|values| Self { values, children: None })))
            }
            ([], Some(children)) => entries(children, visitor),
            (_, Some(_)) => Err(Refused::single("duplicate", "is given both as a value and with keys under it")),
        }
    }

    scalars! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 => |visitor, text| match integer(text) {
            Some(digits) if let Ok(number) = digits.parse() => visit_integer(visitor, number),
            Some(digits) if let Ok(number) = digits.parse() => visitor.visit_u128(number),
            _ => visitor.visit_str(text),
        };
        deserialize_f32 deserialize_f64 => |visitor, text| match text.trim().parse() {
            Ok(number) => visitor.visit_f64(number),
            Err(_) => visitor.visit_str(text),
        };
        deserialize_bool => |visitor, text| match boolean(text) {
            Some(flag) => visitor.visit_bool(flag),
            None => visitor.visit_str(text),
        };
        deserialize_char deserialize_bytes deserialize_byte_buf deserialize_identifier => |visitor, text| visitor.visit_str(text);
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        // Dates, addresses and paths ask for text too. Only a string says that it expects one.
        match self.values {
            [text] if self.is_blank() && (&visitor as &dyn Expected).to_string() == "a string" => {
                visitor.visit_str(text)
            }
            _ => self.scalar(visitor, Visitor::visit_str),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() { Err(Refused::blank()) } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() { Err(Refused::blank()) } else { visitor.visit_newtype_struct(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        match (self.children, self.numbered()) {
            (_, Some(parts)) => visitor.visit_seq(SeqDeserializer::new(parts.into_iter())),
            (Some(_), None) => self.deserialize_any(visitor),
            (None, _) if self.is_blank() => Err(Refused::blank()),
            (None, _) => visitor
                .visit_seq(SeqDeserializer::new(self.values.chunks(1).map(|values| Self { values, children: None }))),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Outcome<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(self, _: &'static str, _: usize, visitor: V) -> Outcome<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.scalar(visitor, Visitor::visit_str)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Outcome<V::Value> {
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Outcome<V::Value> {
        self.scalar(visitor, |visitor, text| visitor.visit_str(text.trim()))
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() { visitor.visit_unit() } else { self.deserialize_any(visitor) }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Outcome<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        visitor.visit_unit()
    }
}

impl IntoDeserializer<'_, Refused<Text>> for Part<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
