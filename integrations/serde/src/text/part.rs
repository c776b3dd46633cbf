//! The deserializer of all that was sent under one key.

use super::gaps::{Gaps, Trail};
use super::pairs::{Pair, Steps};
use super::scalars::{boolean, float, integer};
use crate::Names;
use crate::error::ReadError;
use crate::payload::Problems;
use crate::read::declared;
use crate::read::key::{Key, visit_integer};
use crate::wording::mistyped;
use alloc::string::ToString;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, foreign};
use serde::de::value::SeqDeserializer;
use serde::de::{DeserializeSeed, Deserializer, Expected, IntoDeserializer, MapAccess, Visitor};

type Outcome<T> = Result<T, ReadError>;

pub(super) struct Form<'a> {
    pub text: &'a str,
    pub gaps: Gaps,
}

pub(super) struct Part<'a> {
    form: &'a Form<'a>,
    /// In the order that they were sent.
    pairs: &'a mut [Pair],
    trail: Trail,
    /// It is an item of a sequence that has only blanks.
    is_all_blank: bool,
    /// It is inside an option or a newtype, and so is no plain text: a blank is left out.
    is_wrapped: bool,
}

/// The whole document, which is a map even when it is empty.
pub(super) struct Root<'a>(pub Part<'a>);

/// Runs `split` with the steps of the struct that has just asked for `fields`.
fn with_steps<T>(fields: Names, split: impl FnOnce(&Steps<'_>) -> T) -> T {
    let mut announced = declared::take();
    announced.flattened_keys.extend(fields);
    split(&Steps { declared: &announced.flattened_keys, is_index: false, keeps_others_whole: announced.has_flat_rest })
}

impl<'de> Deserializer<'de> for Root<'de> {
    type Error = ReadError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, fields: Names, visitor: V) -> Outcome<V::Value> {
        with_steps(fields, |steps| self.0.pairs.iter_mut().for_each(|pair| pair.start(self.0.form.text, steps)));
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

const INDEXES: Steps<'_> = Steps { declared: &[], is_index: true, keeps_others_whole: false };

impl<'a> Part<'a> {
    pub fn new(form: &'a Form<'a>, pairs: &'a mut [Pair], trail: Trail) -> Self {
        Self { form, pairs, trail, is_all_blank: false, is_wrapped: false }
    }

    fn is_blank(&self) -> bool {
        self.pairs.iter().all(|pair| pair.value(self.form.text).trim().is_empty())
    }

    /// Whether it is a blank that a sequence or a wrapper around it has left out, unless the type is `char`.
    fn is_left_out(&self) -> bool {
        self.is_all_blank || self.is_wrapped && self.is_blank()
    }

    fn blank(&self) -> ReadError {
        ReadError::new(Problems { is_all_blank: self.is_all_blank, ..ReadError::blank().into_problems() })
    }

    /// Whether a pair is one space or tab, which is a whole `char`.
    fn is_spacing(&self, pair: &Pair) -> bool {
        matches!(pair.value(self.form.text), " " | "\t") && pair.rest(self.form.text).is_empty()
    }

    /// Leaves out each blank whose key ends here, so that it repeats no other. If all are such, it keeps them.
    fn without_blanks(self, is_kept: impl Fn(&Self, &Pair) -> bool) -> Self {
        let text = self.form.text;
        let mut kept = 0;
        for at in 0..self.pairs.len() {
            let pair = &self.pairs[at];
            if !pair.value(text).trim().is_empty() || !pair.rest(text).is_empty() || is_kept(&self, pair) {
                self.pairs.swap(kept, at);
                kept += 1;
            }
        }
        if kept == 0 { self } else { Self { pairs: &mut self.pairs[..kept], ..self } }
    }

    /// How many of the keys go on.
    fn nested(&self) -> usize {
        self.pairs.iter().filter(|pair| !pair.rest(self.form.text).is_empty()).count()
    }

    /// Whether each key ends here or in `[]`, so that the values are items in the order sent.
    fn is_list(&self) -> bool {
        self.pairs.iter().all(|pair| matches!(pair.rest(self.form.text), "" | "[]"))
    }

    /// Reads one string that is not blank.
    fn scalar<V: Visitor<'a>>(self, visitor: V, read: impl FnOnce(V, &str) -> Outcome<V::Value>) -> Outcome<V::Value> {
        self.without_blanks(|_, _| false).single(visitor, read)
    }

    /// The same, with no blank left out. Nested keys are passed on, to be refused by type.
    fn single<V: Visitor<'a>>(self, visitor: V, read: impl FnOnce(V, &str) -> Outcome<V::Value>) -> Outcome<V::Value> {
        match &*self.pairs {
            _ if self.nested() > 0 => self.deserialize_any(visitor),
            _ if self.is_blank() => Err(self.blank()),
            [pair] => read(visitor, pair.value(self.form.text)),
            _ => Err(ReadError::of(Error::duplicate())),
        }
    }

    /// Takes the next step of each key.
    fn advanced(self, steps: &Steps<'_>) -> Outcome<Self> {
        let part = self.without_blanks(|_, _| false);
        if part.nested() < part.pairs.len() {
            return Err(ReadError::single("duplicate", "is given both as a value and with keys under it"));
        }
        part.pairs.iter_mut().for_each(|pair| pair.advance(part.form.text, steps));
        Ok(part)
    }

    /// The pairs by the step that they have just taken.
    fn entries<V: Visitor<'a>>(self, visitor: V) -> Outcome<V::Value> {
        let text = self.form.text;
        self.pairs.sort_unstable_by_key(|pair| (pair.step(text), pair.order()));
        visitor.visit_map(Entries { rest: self, value: None })
    }

    /// Each pair as an item.
    fn list<V: Visitor<'a>>(self, is_all_blank: bool, visitor: V) -> Outcome<V::Value> {
        let Self { form, pairs, trail, .. } = self;
        let items = pairs.chunks_mut(1).enumerate().map(|(place, pairs)| {
            pairs[0].advance(form.text, &INDEXES);
            Self { is_all_blank, ..Self::new(form, pairs, trail.then(place)) }
        });
        visitor.visit_seq(SeqDeserializer::new(form.gaps.watch(trail, items)))
    }

    /// In a tuple each place has its own meaning, so it may have no gaps.
    fn sequence<V: Visitor<'a>>(self, may_have_gaps: bool, visitor: V) -> Outcome<V::Value> {
        let text = self.form.text;
        // Rows such as `stops[][city]` can be told apart only if each is one key.
        let first = self.pairs[0].rest(text);
        if self.is_list() || first.starts_with("[]") && self.pairs.iter().all(|pair| pair.rest(text) == first) {
            let is_all_blank = self.is_list() && self.is_blank();
            return self.list(is_all_blank, visitor);
        }
        let Self { form, pairs, trail, .. } = self.advanced(&INDEXES)?;
        let sent = |pair: &Pair| index(pair.step(text));
        pairs.sort_unstable_by_key(|pair| (sent(pair), pair.order()));

        let items = pairs.chunk_by(|a, b| sent(a) == sent(b)).map(|item| sent(&item[0]));
        if !items.enumerate().all(|(place, sent)| sent.is_some_and(|sent| may_have_gaps || sent == place)) {
            let expected = if may_have_gaps {
                "a sequence with numbered items"
            } else {
                "a sequence numbered from 0 without gaps"
            };
            return Err(ReadError::of(mistyped(&expected)));
        }
        let items = pairs.chunk_by_mut(|a, b| sent(a) == sent(b)).enumerate().map(|(place, pairs)| {
            let trail = trail.then(place);
            sent(&pairs[0]).filter(|sent| *sent != place).inspect(|sent| form.gaps.add(trail, *sent));
            Self::new(form, pairs, trail)
        });
        visitor.visit_seq(SeqDeserializer::new(form.gaps.watch(trail, items)))
    }

    /// The inside of an option or a newtype. Whether a space is a blank there depends on what is inside.
    fn wrapped(self) -> Outcome<Self> {
        if self.is_blank() && !self.pairs.iter().any(|pair| self.is_spacing(pair)) {
            return Err(self.blank());
        }
        Ok(Self { is_wrapped: true, ..self })
    }
}

/// The keys of a map, each with the pairs that share it.
struct Entries<'a> {
    /// Sorted by key.
    rest: Part<'a>,
    value: Option<Part<'a>>,
}

impl<'a> MapAccess<'a> for Entries<'a> {
    type Error = ReadError;

    fn next_key_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        let Part { form, trail, .. } = self.rest;
        let Some(key) = self.rest.pairs.first().map(|pair| pair.step(form.text)) else { return Ok(None) };
        let count = self.rest.pairs.iter().take_while(|pair| pair.step(form.text) == key).count();
        self.value = self.rest.pairs.split_off_mut(..count).map(|pairs| Part::new(form, pairs, trail.then(key)));
        seed.deserialize(Key::Borrowed(key).replay()).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Outcome<S::Value> {
        seed.deserialize(self.value.take().ok_or_else(ReadError::blank)?)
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

impl<'de> Deserializer<'de> for Part<'de> {
    type Error = ReadError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        match &*self.pairs {
            _ if self.is_left_out() => Err(self.blank()),
            [pair] if self.nested() == 0 => visitor.visit_str(pair.value(self.form.text)),
            _ if self.is_list() => self.list(false, visitor),
            _ => self.advanced(&Steps::default())?.entries(visitor),
        }
    }

    scalars! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 => |visitor, text| match integer(text) {
            Some(digits) if let Ok(number) = digits.parse() => visit_integer(visitor, number),
            Some(digits) if let Ok(number) = digits.parse() => visitor.visit_u128(number),
            _ => visitor.visit_str(text),
        };
        deserialize_f32 => |visitor, text| match float(text) {
            Some(number) => visitor.visit_f32(number),
            None => visitor.visit_str(text),
        };
        deserialize_f64 => |visitor, text| match float(text) {
            Some(number) => visitor.visit_f64(number),
            None => visitor.visit_str(text),
        };
        deserialize_bytes deserialize_byte_buf deserialize_identifier => |visitor, text| visitor.visit_str(text);
    }

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let part = self.without_blanks(Self::is_spacing);
        match &*part.pairs {
            [pair] if part.is_spacing(pair) => visitor.visit_str(pair.value(part.form.text)),
            [_, ..] if part.pairs.iter().all(|pair| part.is_spacing(pair)) => Err(ReadError::of(Error::duplicate())),
            _ => part.single(visitor, Visitor::visit_str),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let part = self.without_blanks(|_, _| false);
        let flag = |pair: &Pair| boolean(pair.value(part.form.text));
        match &*part.pairs {
            // A checkbox, and the hidden field that stands in when it is not ticked.
            [a, b] if part.nested() == 0 && flag(a).zip(flag(b)).is_some_and(|(a, b)| a != b) => {
                visitor.visit_bool(true)
            }
            _ => part.single(visitor, |visitor, text| match boolean(text) {
                Some(flag) => visitor.visit_bool(flag),
                None => visitor.visit_str(text),
            }),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let has_blank = self.pairs.iter().any(|pair| pair.value(self.form.text).trim().is_empty());
        let keeps_blank =
            has_blank && !self.is_wrapped && foreign::expects_plain_text(&(&visitor as &dyn Expected).to_string());
        match self.pairs.len() {
            1 if keeps_blank => self.deserialize_any(visitor),
            _ if keeps_blank => self.single(visitor, Visitor::visit_str),
            _ => self.scalar(visitor, Visitor::visit_str),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Outcome<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_left_out() { Err(self.blank()) } else { self.sequence(true, visitor) }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Outcome<V::Value> {
        let is_left_out = self.is_left_out() || self.pairs.len() != length && self.is_list() && self.is_blank();
        if is_left_out { Err(self.blank()) } else { self.sequence(false, visitor) }
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(self, _: &str, length: usize, visitor: V) -> Outcome<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, fields: Names, visitor: V) -> Outcome<V::Value> {
        let is_nested = self.nested() > 0 && !self.is_left_out();
        let part = with_steps(fields, |steps| if is_nested { self.advanced(steps) } else { Ok(self) })?;
        if is_nested { part.entries(visitor) } else { part.scalar(visitor, Visitor::visit_str) }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, name: &'static str, variants: Names, visitor: V) -> Outcome<V::Value> {
        if self.nested() > 0 {
            return self.deserialize_struct(name, variants, visitor);
        }
        self.scalar(visitor, |visitor, text| visitor.visit_str(text.trim()))
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.is_blank() && !self.is_wrapped { visitor.visit_unit() } else { self.deserialize_any(visitor) }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Outcome<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        visitor.visit_unit()
    }
}

impl<'a> IntoDeserializer<'a, ReadError> for Part<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
