//! What a type sees of a tracked reading: serde's traits, as thin shells round the tracker.
//!
//! No container has a `size_hint`: a length that the input announces must not size an allocation.

use super::context::Context;
use super::entries::Entries;
use super::items::Items;
use super::source::Source;
use super::token::{DynEnum, Once, Outcome, Place};
use crate::Names;
use crate::error::ReadError;
use crate::hint::{Hint, deserialize_by_hint};
use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};

/// The deserializer of one key or value.
pub(crate) struct Tracked<'a, 'de> {
    pub(super) source: &'a mut dyn Source<'de>,
    pub(super) context: &'a Context<'a, 'de>,
}

impl<'de> Tracked<'_, 'de> {
    /// Inlined, so that only one of its two ways is compiled for a visitor. See the benchmark `load`, valid.
    #[inline(always)]
    fn answer<V: Visitor<'de>>(self, hint: &Hint, visitor: V) -> Outcome<V::Value> {
        if hint.is_common_scalar() {
            return self.ask_for_scalar(hint, visitor);
        }
        let mut visitor = Once::new(visitor);
        self.ask(hint, hint.wanted(), &mut visitor)?;
        Ok(visitor.into_value())
    }
}

impl<'de> Deserializer<'de> for Tracked<'_, 'de> {
    type Error = ReadError;

    deserialize_by_hint!(answer);

    fn is_human_readable(&self) -> bool {
        self.source.is_human_readable()
    }
}

pub(super) struct TrackedSeq<'a, 'b, 'de>(pub &'a mut Items<'b, 'de>);

impl<'de> SeqAccess<'de> for TrackedSeq<'_, '_, 'de> {
    type Error = ReadError;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        let mut seed = Once::new(seed);
        self.0.next(&mut seed)?;
        Ok(seed.value)
    }

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Outcome<Option<T>> {
        let mut item = Place(None);
        Ok(if self.0.next_that_fits(&mut item)? { item.0 } else { None })
    }
}

pub(super) struct TrackedMap<'a, 'b, 'de>(pub &'a mut Entries<'b, 'de>);

impl<'de> MapAccess<'de> for TrackedMap<'_, '_, 'de> {
    type Error = ReadError;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        if self.0.is_json_struct {
            return self.0.next_name(seed);
        }
        let mut seed = Once::new(seed);
        self.0.next_key(&mut seed)?;
        Ok(seed.value)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
        if self.0.is_json_struct {
            return self.0.next_json_value(seed);
        }
        let mut seed = Once::new(seed);
        self.0.next_value(&mut seed)?;
        Ok(seed.into_value())
    }

    /// Serde's derive reads fields through this, and cannot be told afterwards that one is left out.
    #[inline]
    fn next_value<T: Deserialize<'de>>(&mut self) -> Outcome<T> {
        if self.0.is_json_struct {
            return self.0.next_json_value(core::marker::PhantomData);
        }
        let mut value = Place(None);
        self.0.next_value_or_none(&mut value)?;
        Ok(value.into_value())
    }

    #[inline]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(&mut self) -> Outcome<Option<(K, V)>> {
        let (mut key, mut value) = (Place(None), Place(None));
        Ok(if self.0.next_that_fits(&mut key, &mut value)? { key.0.zip(value.0) } else { None })
    }
}

pub(super) struct TrackedEnum<'a, 'de>(pub &'a mut dyn DynEnum<'de>);

impl<'de> EnumAccess<'de> for TrackedEnum<'_, 'de> {
    type Error = ReadError;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<(S::Value, Self)> {
        let mut seed = Once::new(seed);
        self.0.name(&mut seed)?;
        Ok((seed.into_value(), self))
    }
}

impl<'de> TrackedEnum<'_, 'de> {
    #[inline]
    fn fields<V: Visitor<'de>>(self, hint: &Hint, visitor: V) -> Outcome<V::Value> {
        let mut visitor = Once::new(visitor);
        self.0.fields(hint, &mut visitor)?;
        Ok(visitor.into_value())
    }
}

impl<'de> VariantAccess<'de> for TrackedEnum<'_, 'de> {
    type Error = ReadError;

    fn unit_variant(self) -> Outcome {
        self.0.unit()
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<S::Value> {
        let mut seed = Once::new(seed);
        self.0.newtype(&mut seed)?;
        Ok(seed.into_value())
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Outcome<V::Value> {
        self.fields(&Hint::Tuple(length, ""), visitor)
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Outcome<V::Value> {
        self.fields(&Hint::Struct("", fields), visitor)
    }
}
