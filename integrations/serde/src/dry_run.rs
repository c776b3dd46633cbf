//! Finds out what a type asks a format for, at any depth, by letting it ask.
//!
//! The type is given a document that holds nothing but the path to the place in question. Its reading fails there,
//! so no value is made and no rule runs.

use super::Names;
use super::hint::{Hint, Wanted, deserialize_by_hint};
use super::read::key::Key;
use alloc::string::{String, ToString};
use core::cell::Cell;
use selfsame_core::foreign;
use serde::de::value::{Error, UnitDeserializer};
use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, Expected, MapAccess, SeqAccess, VariantAccess, Visitor,
};

/// A type can recurse through options and newtypes alone, so only so many are passed in a row.
const MOST_WRAPPERS: u8 = 32;

/// One step into a document. `I` gives the items that come before the one in question.
pub(crate) enum Step<'a, I> {
    /// To the value under this key, or the content of this variant.
    Value(&'a str),
    /// To a key of the map.
    Key,
    Item(I),
}

/// The `I` of a path that goes through no sequence.
pub(crate) type NoItems = core::iter::Empty<UnitDeserializer<Error>>;

/// What a type has asked for at the end of the path.
pub(crate) struct Asked {
    /// Never an option, or a newtype other than serde_json's `RawValue`.
    pub hint: Hint,
    /// It asked for an option first.
    pub is_optional: bool,
    pub expecting: String,
}

/// Runs `read`, which must deserialize the type from what it is given. `None` if the type has no such place.
pub(crate) fn asked_at<'p, I>(path: &'p [Step<'p, I>], read: impl FnOnce(DryRun<'_, 'p, I>)) -> Option<Asked> {
    let asked = Cell::new(None);
    read(DryRun { path, asked: &asked, wrappers: 0, is_optional: false });
    asked.into_inner()
}

/// The fields of a struct or the variants of an enum, if the type is one.
pub(crate) fn names_of(read: impl FnOnce(DryRun<'_, '_, NoItems>)) -> Option<Names> {
    let hint = asked_at(&[], read)?.hint;
    matches!(hint.wanted(), Wanted::Struct | Wanted::Enum).then(|| hint.names())
}

pub(crate) struct DryRun<'a, 'p, I> {
    /// The steps that are left.
    path: &'p [Step<'p, I>],
    asked: &'a Cell<Option<Asked>>,
    wrappers: u8,
    is_optional: bool,
}

fn stop<T>() -> Result<T, Error> {
    Err(de::Error::custom(""))
}

impl<'de, I: Iterator<Item: Deserializer<'de, Error = Error>> + Clone> DryRun<'_, '_, I> {
    fn answer<V: Visitor<'de>>(self, hint: &Hint, visitor: V) -> Result<V::Value, Error> {
        let may_unwrap = self.wrappers < MOST_WRAPPERS;
        let unwrapped = Self { wrappers: self.wrappers + 1, ..self };
        match (hint, self.path.first()) {
            (Hint::Option(_), _) if may_unwrap => visitor.visit_some(Self { is_optional: true, ..unwrapped }),
            (Hint::Newtype(name), _) if may_unwrap && *name != foreign::JSON_RAW_VALUE => {
                visitor.visit_newtype_struct(unwrapped)
            }
            (_, None) => {
                let hint = if may_unwrap { *hint } else { Hint::ANY };
                let expecting = (&visitor as &dyn Expected).to_string();
                self.asked.set(Some(Asked { hint, is_optional: self.is_optional, expecting }));
                stop()
            }
            (Hint::Map | Hint::Struct(..) | Hint::Any(_), Some(Step::Value(_) | Step::Key)) => visitor.visit_map(self),
            (Hint::Any(_), Some(Step::Item(_))) => visitor.visit_seq(EarlierItems { earlier: None, run: self }),
            (Hint::Enum(..), Some(Step::Value(_))) => visitor.visit_enum(self),
            (Hint::Seq | Hint::Tuple(..) | Hint::TupleStruct(..) | Hint::Struct(..), Some(Step::Item(earlier))) => {
                let earlier = (!hint.is_uniform()).then(|| earlier.clone());
                visitor.visit_seq(EarlierItems { earlier, run: self })
            }
            _ => stop(),
        }
    }

    /// The run after its next step.
    fn inside(&self) -> Self {
        Self { path: &self.path[1..], asked: self.asked, wrappers: 0, is_optional: false }
    }

    fn key<S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value, Error> {
        match self.path[0] {
            Step::Value(key) => seed.deserialize(Key::Owned(key.into()).replay()),
            _ => seed.deserialize(self.inside()),
        }
    }
}

impl<'de, I: Iterator<Item: Deserializer<'de, Error = Error>> + Clone> Deserializer<'de> for DryRun<'_, '_, I> {
    type Error = Error;

    deserialize_by_hint!(answer);

    fn is_human_readable(&self) -> bool {
        super::scope::with(|scope| !scope.is_binary)
    }
}

impl<'de, I: Iterator<Item: Deserializer<'de, Error = Error>> + Clone> MapAccess<'de> for DryRun<'_, '_, I> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        self.key(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        // A seed that asks for nothing succeeds, and the visitor would then ask for keys without end.
        seed.deserialize(self.inside()).and_then(|_| stop())
    }

    /// In a map every value has the same type. The key is left out, as its own rules might refuse it.
    fn next_entry_seed<K: DeserializeSeed<'de>, V: DeserializeSeed<'de>>(
        &mut self,
        key: K,
        value: V,
    ) -> Result<Option<(K::Value, V::Value)>, Error> {
        match self.path[0] {
            Step::Key => drop(self.key(key)),
            _ => drop(self.next_value_seed(value)),
        }
        stop()
    }
}

impl<'de, I: Iterator<Item: Deserializer<'de, Error = Error>> + Clone> EnumAccess<'de> for DryRun<'_, '_, I> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        Ok((self.key(seed)?, self.inside()))
    }
}

impl<'de, I: Iterator<Item: Deserializer<'de, Error = Error>> + Clone> VariantAccess<'de> for DryRun<'_, '_, I> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.answer(&Hint::Unit, de::IgnoredAny).map(drop)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        self.answer(&Hint::Tuple(length, ""), visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, Error> {
        self.answer(&Hint::Struct("", fields), visitor)
    }
}

/// The earlier items of a tuple, and then the one in question.
struct EarlierItems<'a, 'p, I> {
    earlier: Option<I>,
    run: DryRun<'a, 'p, I>,
}

impl<'de, I: Iterator<Item: Deserializer<'de, Error = Error>> + Clone> SeqAccess<'de> for EarlierItems<'_, '_, I> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        match self.earlier.as_mut().and_then(Iterator::next) {
            Some(item) => seed.deserialize(item).map(Some),
            None => self.run.next_value_seed(seed).map(Some),
        }
    }
}
