//! Finding the field that each key of a struct's map names. Only the way to a field that is new is compiled for each struct.

use super::key::Key;
use super::layout::{Layout, Read};
use super::progress::{Progress, refuse_value};

use core::{fmt, marker::PhantomData};
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

/// What the next key of a struct with `rest` or `#[serde(flatten)]` is.
pub(super) enum NextKey<'de> {
    Field(usize),
    Unknown(Key<'de>),
    End,
}

/// Moves to the value of the next field, past any key that names none.
#[inline]
pub(super) fn next_field<'de, R: Read<'de, V>, V, A: MapAccess<'de>>(
    progress: &mut Progress<'_>,
    map: &mut A,
) -> Result<Option<usize>, A::Error> {
    progress.report_repeat::<A::Error>()?;
    loop {
        let key = match map.next_key_seed(FieldKey(progress, |key: &str| (R::LAYOUT.position)(key))) {
            Ok(None) => return Ok(None),
            Ok(Some(Some(position))) => match progress.claim(position) {
                Ok(field) => return Ok(Some(field)),
                Err(field) => Ok(Some(field)),
            },
            Ok(Some(None)) => Ok(None),
            Err(error) => Err(error),
        };
        if let Some(field) = progress.unusual_key(key, map)? {
            return Ok(Some(field));
        }
    }
}

impl Progress<'_> {
    /// Deals with a key that repeats a field, names none, or could not be read. Gives the field if its value is to be read.
    #[inline(never)]
    fn unusual_key<'de, A: MapAccess<'de>>(
        &mut self,
        field: Result<Option<usize>, A::Error>,
        map: &mut A,
    ) -> Result<Option<usize>, A::Error> {
        match field {
            Ok(Some(field)) => self.repeated(field, map),
            Ok(None) => self.pass_unknown(map).map(|()| None),
            Err(error) => self.bad_input(error).map(|()| None),
        }
    }

    /// Passes the value of a key that names no field, and refuses it under `deny_unknown_fields`.
    fn pass_unknown<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<(), A::Error> {
        let Some(key) = self.take_denied_key() else { return self.skip_value(map) };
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
            match (layout.position)(&name).map(|position| self.claim(position)) {
                Some(Ok(field)) => return Ok(NextKey::Field(field)),
                Some(Err(field)) if self.repeated(field, map)?.is_some() => return Ok(NextKey::Field(field)),
                Some(Err(_)) => {}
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
struct FieldKey<'a, 'b, F>(&'a mut Progress<'b>, F);

impl Progress<'_> {
    /// The position of a key that a format gives in some other way than as text.
    #[cold]
    fn position_of(&mut self, key: &Key<'_>) -> Option<usize> {
        let position = self.layout.position_of(key);
        if position.is_none() {
            self.note_unknown(&key.to_text());
        }
        position
    }
}

impl<'de, F: FnOnce(&str) -> Option<usize>> DeserializeSeed<'de> for FieldKey<'_, '_, F> {
    type Value = Option<usize>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        source.deserialize_identifier(self)
    }
}

impl<F: FnOnce(&str) -> Option<usize>> Visitor<'_> for FieldKey<'_, '_, F> {
    type Value = Option<usize>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("field identifier")
    }

    #[inline]
    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self::Value, E> {
        let position = self.1(key);
        if position.is_none() {
            self.0.note_unknown(key);
        }
        Ok(position)
    }

    fn visit_bytes<E: de::Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        Ok(self.0.position_of(&Key::BorrowedBytes(key)))
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Self::Value, E> {
        Ok(self.0.position_of(&Key::Integer(index.into())))
    }
}
