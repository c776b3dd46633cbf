//! Reading the entries of a struct's map: which field a key names, and its value.

use super::key::Key;
use super::layout::{Form, Layout, Read};
use super::progress::Progress;
use alloc::string::String;
use core::{fmt, marker::PhantomData, mem::ManuallyDrop};
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

/// Reads entries into the draft, up to the next key that the caller must deal with.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next_unclaimed<'de, R: Read<'de, V>, V, A: MapAccess<'de>>(
    map: &mut A,
    draft: &mut R,
    seen: &mut [bool],
    progress: &mut Progress,
) -> Result<Option<Key<'de>>, A::Error> {
    loop {
        // Were it dropped on a panic, it would have to be in memory even for a struct that keeps no key.
        let mut key = ManuallyDrop::new(None);
        let found = map.next_key_seed(KeySeed(R::LAYOUT, R::position, &mut key));
        if let Some(key) = ManuallyDrop::into_inner(key)
            && let Ok(Some(Found::Unclaimed)) = found
        {
            return Ok(Some(key));
        }
        let position = match found {
            Ok(Some(Found::Field(position))) => position,
            Ok(Some(Found::Unclaimed | Found::Ignored)) => {
                skip(map, progress)?;
                continue;
            }
            Ok(None) => return Ok(None),
            Err(error) => {
                progress.bad_input(error)?;
                continue;
            }
        };
        let field = if const { R::LAYOUT.aliases.is_empty() } { position } else { R::LAYOUT.field_at(position) };
        if seen[field] {
            progress.repeated(field, map)?;
            continue;
        }
        if const { !R::LAYOUT.aliases.is_empty() } && position != field {
            progress.aliases.push(position);
        }
        seen[field] = match map.next_value_seed(Seed(draft, field, PhantomData)) {
            Ok(()) => true,
            Err(error) => progress.bad_value(field, error)?,
        };
    }
}

pub(crate) fn skip<'de, A: MapAccess<'de>>(map: &mut A, progress: &mut Progress) -> Result<(), A::Error> {
    match map.next_value_seed(PhantomData::<IgnoredAny>) {
        Ok(_) => Ok(()),
        Err(error) => progress.bad_input(error),
    }
}

/// Reads one field into the draft.
pub(crate) struct Seed<'a, R, V>(pub &'a mut R, pub usize, pub PhantomData<V>);

impl<'de, R: Read<'de, V>, V> DeserializeSeed<'de> for Seed<'_, R, V> {
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        #[cfg(feature = "std")]
        if const { !R::LAYOUT.guarded.is_empty() }
            && R::LAYOUT.guarded.contains(&self.1)
            && crate::serde::patching::is_on()
        {
            return super::sealed::read(self.0, self.1, source);
        }
        self.0.read(self.1, source)
    }
}

enum Found {
    /// A position in [`Layout::keys`].
    Field(usize),
    Unclaimed,
    Ignored,
}

/// An unclaimed key goes to the side, so that the usual result fits in registers.
struct KeySeed<'a, 'de, F>(&'static Layout, F, &'a mut Option<Key<'de>>);

impl<'de, F: FnOnce(&str) -> Option<usize>> DeserializeSeed<'de> for KeySeed<'_, 'de, F> {
    type Value = Found;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Found, D::Error> {
        let Self(layout, position, kept) = self;
        if layout.form != Form::Open {
            return source.deserialize_identifier(Self(layout, position, kept));
        }
        // A map of known length is written in positional formats too, and those have no identifiers.
        let key = kept.insert(Key::Nameless);
        if layout.writes_flattened {
            source.deserialize_identifier(&mut *key)
        } else {
            source.deserialize_str(&mut *key)
        }?;
        let Some(name) = key.name() else { return Ok(Found::Unclaimed) };
        let reserved = if layout.has_rest { layout.reserved } else { layout.echoed };
        let is_reserved = || layout.tag == Some(&name) || reserved.contains(&&*name);
        Ok(position(&name).map_or_else(|| if is_reserved() { Found::Ignored } else { Found::Unclaimed }, Found::Field))
    }
}

impl Layout {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unclaimed(&self, key: &str, kept: &mut Option<Key<'_>>) -> Found {
        if !self.deny_unknown || self.tag == Some(key) {
            return Found::Ignored;
        }
        *kept = Some(Key::Owned(key.into()));
        Found::Unclaimed
    }
}

impl<'de, F: FnOnce(&str) -> Option<usize>> Visitor<'de> for KeySeed<'_, '_, F> {
    type Value = Found;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("field identifier")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_str<E: de::Error>(self, key: &str) -> Result<Found, E> {
        Ok(match self.1(key) {
            Some(position) => Found::Field(position),
            None => self.0.unclaimed(key, self.2),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_borrowed_str<E: de::Error>(self, key: &'de str) -> Result<Found, E> {
        self.visit_str(key)
    }

    fn visit_bytes<E: de::Error>(self, key: &[u8]) -> Result<Found, E> {
        self.visit_str(&String::from_utf8_lossy(key))
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Found, E> {
        match usize::try_from(index) {
            Ok(field) if field < self.0.fields.len() => Ok(Found::Field(field)),
            _ => Ok(self.0.unclaimed(&alloc::format!("{index}"), self.2)),
        }
    }
}
