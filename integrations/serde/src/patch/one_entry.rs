//! An enum that is written as a map, whose one key is the variant.

use crate::Names;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, VariantAccess, Visitor};

/// Serde's own adapter reads a variant's fields as a map, so it hides their names and takes no array for them.
pub(crate) struct OneEntry<A>(pub A);

impl<'de, A: MapAccess<'de>> EnumAccess<'de> for OneEntry<A> {
    type Error = A::Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self), A::Error> {
        let variant = self.0.next_key_seed(seed)?;
        Ok((variant.ok_or_else(|| de::Error::custom("must name a variant"))?, self))
    }
}

impl<'de, A: MapAccess<'de>> VariantAccess<'de> for OneEntry<A> {
    type Error = A::Error;

    fn unit_variant(mut self) -> Result<(), A::Error> {
        self.0.next_value_seed(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(mut self, length: usize, visitor: V) -> Result<V::Value, A::Error> {
        self.0.next_value_seed(EntryVisitor::Tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(mut self, fields: Names, visitor: V) -> Result<V::Value, A::Error> {
        self.0.next_value_seed(EntryVisitor::Struct(fields, visitor))
    }
}

enum EntryVisitor<V> {
    Tuple(usize, V),
    Struct(Names, V),
}

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for EntryVisitor<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<V::Value, D::Error> {
        match self {
            Self::Tuple(length, visitor) => source.deserialize_tuple(length, visitor),
            Self::Struct(fields, visitor) => source.deserialize_struct("", fields, visitor),
        }
    }
}
