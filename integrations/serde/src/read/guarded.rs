//! Reading a field that no patch may set, during a patch.
//!
//! Where a patch writes a value out and reads it back, the old value of such a field must be let
//! in, and a new one must not. The old one comes in a map under a sentinel key that no patch can know,
//! which survives even serde's buffering of tagged enums.

use super::layout::Read;
use crate::stash::{Sentinel, unsettable};
use alloc::string::String;
use core::{fmt, marker::PhantomData};
use serde::de::{DeserializeSeed, Deserializer, Error as _, MapAccess, Visitor};

pub(crate) fn read<'de, R: Read<'de, V>, V, D: Deserializer<'de>>(
    draft: &mut R,
    field: usize,
    source: D,
) -> Result<(), D::Error> {
    let mut is_old = false;
    let result = source.deserialize_any(OldValue(Content(draft, field, PhantomData), &mut is_old));
    if is_old { result } else { Err(unsettable()) }
}

struct OldValue<'a, R, V>(Content<'a, R, V>, &'a mut bool);

impl<'de, R: Read<'de, V>, V> Visitor<'de> for OldValue<'_, R, V> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("left as it is")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        *self.1 = map.next_key::<String>()?.is_some_and(|key| Sentinel::Guarded.is(&key));
        if *self.1 { map.next_value_seed(self.0) } else { Err(A::Error::custom("")) }
    }
}

struct Content<'a, R, V>(&'a mut R, usize, PhantomData<V>);

impl<'de, R: Read<'de, V>, V> DeserializeSeed<'de> for Content<'_, R, V> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        self.0.read(self.1, source)
    }
}
