//! Finding the field that each key of a struct's map names. This is compiled once for each format.

use super::key::Key;
use super::layout::Layout;
use super::progress::{Progress, refuse_value};
use alloc::string::String;
use core::{fmt, marker::PhantomData};
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

/// What the next key of a struct with `rest` or `#[serde(flatten)]` is.
pub(super) enum NextKey<'de> {
    Field(usize),
    Unknown(Key<'de>),
    End,
}

impl Progress<'_> {
    /// Moves to the value of the next field, past any key that names none.
    pub(super) fn next_field<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<Option<usize>, A::Error> {
        self.report_repeat::<A::Error>()?;
        loop {
            match map.next_key_seed(FieldKey(self)) {
                Ok(Some(Some(position))) if self.claim(position) => return Ok(Some(self.field)),
                Ok(Some(Some(_))) if self.repeated(map)? => return Ok(Some(self.field)),
                Ok(Some(Some(_))) => {}
                Ok(Some(None)) => self.pass_unknown(map)?,
                Ok(None) => return Ok(None),
                Err(error) => self.bad_input(error)?,
            }
        }
    }

    /// Passes the value of a key that names no field, and refuses it under `deny_unknown_fields`.
    #[inline(never)]
    fn pass_unknown<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<(), A::Error> {
        let Some(key) = self.denied_key.take() else { return self.skip_value(map) };
        let error = refuse_value(map, de::Error::unknown_field(&key, self.layout.keys))?;
        self.bad_key(&key, error)
    }

    /// Moves to the value of the next key, for a struct that takes any.
    pub(super) fn next_open_key<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<NextKey<'de>, A::Error> {
        let layout = self.layout;
        let reserved = if layout.has_rest { layout.reserved } else { layout.echoed };
        self.report_repeat::<A::Error>()?;
        loop {
            let key = match map.next_key_seed(AnyKey(layout)) {
                Ok(Some(key)) => key,
                Ok(None) => return Ok(NextKey::End),
                Err(error) => {
                    self.bad_input(error)?;
                    continue;
                }
            };
            let Some(name) = key.name() else { return Ok(NextKey::Unknown(key)) };
            match (layout.position)(&name) {
                Some(position) if self.claim(position) || self.repeated(map)? => return Ok(NextKey::Field(self.field)),
                Some(_) => {}
                None if layout.tag == Some(&name) || reserved.contains(&&*name) => self.skip_value(map)?,
                None => return Ok(NextKey::Unknown(key)),
            }
        }
    }

    pub(crate) fn skip_value<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<(), A::Error> {
        match map.next_value_seed(PhantomData::<IgnoredAny>) {
            Ok(_) => Ok(()),
            Err(error) => self.bad_input(error),
        }
    }
}

/// Reads a key whole, asking for it as the struct's reader does.
pub(crate) struct AnyKey(pub &'static Layout);

impl<'de> DeserializeSeed<'de> for AnyKey {
    type Value = Key<'de>;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Key<'de>, D::Error> {
        let mut key = Key::Nameless;
        // A map of known length is written in positional formats too, and those have no identifiers.
        if self.0.form == super::layout::Form::Open && !self.0.writes_flattened {
            source.deserialize_str(&mut key)?;
        } else {
            source.deserialize_identifier(&mut key)?;
        }
        Ok(key)
    }
}

/// Reads a key as its position in [`Layout::keys`]. A key that is to be refused is kept in the progress.
struct FieldKey<'a, 'b>(&'a mut Progress<'b>);

impl FieldKey<'_, '_> {
    #[cold]
    fn unknown(self, key: &str) -> Option<usize> {
        let layout = self.0.layout;
        if layout.deny_unknown && layout.tag != Some(key) {
            self.0.denied_key = Some(key.into());
        }
        None
    }
}

impl<'de> DeserializeSeed<'de> for FieldKey<'_, '_> {
    type Value = Option<usize>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        source.deserialize_identifier(self)
    }
}

impl Visitor<'_> for FieldKey<'_, '_> {
    type Value = Option<usize>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("field identifier")
    }

    #[inline]
    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self::Value, E> {
        Ok((self.0.layout.position)(key).or_else(|| self.unknown(key)))
    }

    fn visit_bytes<E: de::Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&String::from_utf8_lossy(key))
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Self::Value, E> {
        Ok(self.0.layout.field_by_index(index.into()).or_else(|| self.unknown(&alloc::format!("{index}"))))
    }
}
