//! The deserializer of all that was sent under one key.

use super::gaps::{Gaps, Trail};
use super::pairs::Pair;
use crate::Error;
use crate::serde::Names;
use crate::serde::carrier::State;
use crate::serde::read::{declared, key::visit_integer};
use crate::serde::refused::{Refused, Text};
use crate::serde::wording::mistyped;
use alloc::string::ToString;
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{Deserializer, Expected, IntoDeserializer, Visitor};

type Outcome<T> = Result<T, Refused<Text>>;

pub(super) struct Form<'a> {
    pub text: &'a str,
    pub gaps: Gaps,
}

pub(super) struct Part<'a> {
    pub form: &'a Form<'a>,
    /// In the order that they were sent.
    pub pairs: &'a mut [Pair],
    pub trail: Trail,
    /// An item of a sequence that is blank throughout.
    pub is_void: bool,
}

/// The whole document, which is a map even when it is empty.
pub(super) struct Root<'a>(pub Part<'a>);

impl<'de> Deserializer<'de> for Root<'_> {
    type Error = Refused<Text>;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, fields: Names, visitor: V) -> Outcome<V::Value> {
        let keys = declared::keys(fields);
        self.0.pairs.iter_mut().for_each(|pair| pair.start(self.0.form.text, &keys));
        self.0.entries(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, name: &'static str, variants: Names, visitor: V) -> Outcome<V::Value> {
        self.deserialize_struct(name, variants, visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Outcome<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        seq tuple tuple_struct map identifier ignored_any
    }
}

/// An index as a program writes it.
fn index(step: &str) -> Option<usize> {
    let is_plain = step == "0" || step.starts_with(|c| matches!(c, '1'..='9'));
    step.parse().ok().filter(|_| is_plain)
}

impl<'a> Part<'a> {
    fn is_blank(&self) -> bool {
        self.pairs.iter().all(|pair| pair.value(self.form.text).trim().is_empty())
    }

    fn blank(&self) -> Refused<Text> {
        Refused::new(State { blank_throughout: self.is_void, ..Refused::<Text>::blank().into_state() })
    }

    /// How many of the keys go on.
    fn nested(&self) -> usize {
        self.pairs.iter().filter(|pair| !pair.rest(self.form.text).is_empty()).count()
    }

    /// Whether each key ends here or in `[]`, so that the values are items in the order sent.
    fn is_list(&self) -> bool {
        self.pairs.iter().all(|pair| matches!(pair.rest(self.form.text), "" | "[]"))
    }

    /// Reads one string that is not blank. Nested keys are passed on, to be refused by type.
    fn scalar<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        read: impl FnOnce(V, &'a str) -> Outcome<V::Value>,
    ) -> Outcome<V::Value> {
        match &*self.pairs {
            _ if self.nested() > 0 => self.deserialize_any(visitor),
            _ if self.is_blank() => Err(self.blank()),
            [pair] => read(visitor, pair.value(self.form.text)),
            _ => Err(Refused::of(Error::duplicate())),
        }
    }

    fn advance(&mut self, declared: &[&str], is_index: bool) -> Outcome<()> {
        if self.nested() < self.pairs.len() {
            return Err(Refused::single("duplicate", "is given both as a value and with keys under it"));
        }
        self.pairs.iter_mut().for_each(|pair| pair.advance(self.form.text, declared, is_index));
        Ok(())
    }

    fn map<'de, V: Visitor<'de>>(mut self, declared: &[&str], visitor: V) -> Outcome<V::Value> {
        self.advance(declared, false)?;
        self.entries(visitor)
    }

    /// The pairs by the step that they have just taken.
    fn entries<'de, V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let Self { form, pairs, trail, .. } = self;
        let text = form.text;
        pairs.sort_unstable_by_key(|pair| (pair.step(text), pair.order()));
        visitor.visit_map(MapDeserializer::new(pairs.chunk_by_mut(|a, b| a.step(text) == b.step(text)).map(|pairs| {
            let key = pairs[0].step(text);
            (key, Self { form, pairs, trail: trail.then(key), is_void: false })
        })))
    }

    /// Each pair as an item.
    fn list<'de, V: Visitor<'de>>(self, is_void: bool, visitor: V) -> Outcome<V::Value> {
        let Self { form, pairs, trail, .. } = self;
        let items = pairs.chunks_mut(1).enumerate().map(|(place, pairs)| {
            pairs[0].advance(form.text, &[], true);
            Self { form, pairs, trail: trail.then(place), is_void }
        });
        visitor.visit_seq(SeqDeserializer::new(form.gaps.watch(trail, items)))
    }

    /// In a tuple each place has its own meaning, so it may have no gaps.
    fn sequence<'de, V: Visitor<'de>>(mut self, may_have_gaps: bool, visitor: V) -> Outcome<V::Value> {
        let text = self.form.text;
        // Rows such as `stops[][city]` can be told apart only if each is one key.
        let first = self.pairs[0].rest(text);
        if self.is_list() || first.starts_with("[]") && self.pairs.iter().all(|pair| pair.rest(text) == first) {
            let is_void = self.is_list() && self.is_blank();
            return self.list(is_void, visitor);
        }
        self.advance(&[], true)?;
        let Self { form, pairs, trail, .. } = self;
        let sent = |pair: &Pair| index(pair.step(text));
        pairs.sort_unstable_by_key(|pair| (sent(pair), pair.order()));
        let items = pairs.chunk_by(|a, b| sent(a) == sent(b)).map(|item| sent(&item[0]));
        if !items.enumerate().all(|(place, sent)| sent.is_some_and(|sent| may_have_gaps || sent == place)) {
            let expected = if may_have_gaps {
                "a sequence with numbered items"
            } else {
                "a sequence numbered from 0 without gaps"
            };
            return Err(Refused::of(mistyped(&expected)));
        }
        let items = pairs.chunk_by_mut(|a, b| sent(a) == sent(b)).enumerate().map(|(place, pairs)| {
            let trail = trail.then(place);
            sent(&pairs[0]).filter(|sent| *sent != place).inspect(|sent| form.gaps.add(trail, *sent));
            Self { form, pairs, trail, is_void: false }
        });
        visitor.visit_seq(SeqDeserializer::new(form.gaps.watch(trail, items)))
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
    ($($($method:ident)* => |$visitor:ident, $text:ident| $read:expr;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
            self.scalar(visitor, |$visitor, $text| $read)
        }
    )*)*};
}

impl<'de> Deserializer<'de> for Part<'_> {
    type Error = Refused<Text>;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        match &*self.pairs {
            _ if self.is_void => Err(self.blank()),
            [pair] if self.nested() == 0 => visitor.visit_str(pair.value(self.form.text)),
            _ if self.is_list() => self.list(false, visitor),
            _ => self.map(&[], visitor),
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
        deserialize_char deserialize_bytes deserialize_byte_buf deserialize_identifier => |visitor, text| visitor.visit_str(text);
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let flag = |pair: &Pair| boolean(pair.value(self.form.text));
        match &*self.pairs {
            // A checkbox, and the hidden field that stands in when it is not ticked.
            [a, b] if self.nested() == 0 && flag(a).zip(flag(b)).is_some_and(|(a, b)| a != b) => {
                visitor.visit_bool(true)
            }
            _ => self.scalar(visitor, |visitor, text| match boolean(text) {
                Some(flag) => visitor.visit_bool(flag),
                None => visitor.visit_str(text),
            }),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        // Dates, addresses and paths ask for text too. Only a string says that it expects one.
        if self.pairs.len() == 1 && self.is_blank() && (&visitor as &dyn Expected).to_string() == "a string" {
            return self.deserialize_any(visitor);
        }
        self.scalar(visitor, Visitor::visit_str)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() { Err(self.blank()) } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() { Err(self.blank()) } else { visitor.visit_newtype_struct(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_void { Err(self.blank()) } else { self.sequence(true, visitor) }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Outcome<V::Value> {
        let is_left_out = self.is_void || self.pairs.len() != length && self.is_list() && self.is_blank();
        if is_left_out { Err(self.blank()) } else { self.sequence(false, visitor) }
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(self, _: &str, length: usize, visitor: V) -> Outcome<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, fields: Names, visitor: V) -> Outcome<V::Value> {
        if self.nested() > 0 {
            self.map(&declared::keys(fields), visitor)
        } else {
            self.scalar(visitor, Visitor::visit_str)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, variants: Names, visitor: V) -> Outcome<V::Value> {
        if self.nested() > 0 {
            return self.map(variants, visitor);
        }
        self.scalar(visitor, |visitor, text| visitor.visit_str(text.trim()))
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() { visitor.visit_unit() } else { self.deserialize_any(visitor) }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Outcome<V::Value> {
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
