//! What the derive tells the reader about a struct.

use super::key::Key;
use selfsame_core::error::{ErrorExt as _, ViolationExt as _};
use selfsame_core::gate::{Gate, report::Report};
use selfsame_core::{Error, Segment};
use serde::{Deserialize, Deserializer};

pub struct Layout {
    pub name: &'static str,
    pub expecting: &'static str,
    pub form: Form,
    pub fields: &'static [Field],
    /// The key of each field, then the aliases.
    pub keys: &'static [&'static str],
    /// The place of a key in `keys`.
    pub position: fn(&str) -> Option<usize>,
    /// The field that each alias stands for.
    pub aliases: &'static [usize],
    /// The fields that no patch may set.
    pub guarded: &'static [usize],
    /// Names that the type declares but does not read. They never go into `rest`.
    pub reserved: &'static [&'static str],
    /// Those of them that are written, which a flattened map would write a second time.
    pub echoed: &'static [&'static str],
    /// The key of `#[serde(tag)]`, which is written but carries nothing.
    pub tag: Option<&'static str>,
    /// The fields whose names do not occur in a document, since their content stands in their place.
    pub unnamed: &'static [&'static str],
    pub deny_unknown: bool,
    /// An unknown key may occur only once. With `#[serde(flatten)]`, serde decides that.
    pub has_rest: bool,
    /// Some field with `#[serde(flatten)]` is written, which no positional format can do.
    pub writes_flattened: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Named,
    /// Named, with a field that takes the unknown keys.
    Open,
    Tuple,
    Unit,
    Transparent,
}

pub struct Field {
    /// Its name in error paths.
    pub name: &'static str,
    pub need: Need,
    pub sensitivity: Sensitivity,
}

/// What the absence of a field means.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Always,
    /// An error, unless the type turns out to be an `Option` under another name.
    ByType,
    /// `None`, though a positional format must still give it.
    Optional,
    Default,
}

impl Need {
    /// Whether a map may leave the field out.
    #[inline]
    pub(crate) fn may_be_absent(self) -> bool {
        matches!(self, Self::Optional | Self::Default)
    }
}

/// Whether errors may quote a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Sensitivity {
    Plain,
    Secret,
}

/// A draft that can be read. Fields are counted as in [`Layout::fields`].
pub trait Read<'de, V>: Gate<V> {
    const LAYOUT: &'static Layout;

    fn start() -> Self;

    fn read<D: Deserializer<'de>>(&mut self, field: usize, source: D) -> Result<(), D::Error>;

    /// Fills an absent field whose type turns out to be an `Option`, and tells whether it did.
    #[inline]
    fn absent(&mut self, _field: usize) -> bool {
        false
    }

    /// Fills the empty slots that serde's attributes have defaults for.
    #[inline]
    fn fall_back(&mut self, _: &Report) {}

    /// Reads the whole map, of which one field takes the unknown keys.
    #[inline]
    fn read_open<C: Collect<'de, Self>>(&mut self, _source: C) -> Result<(), C::Error> {
        Ok(())
    }
}

/// A map, of which a draft takes the keys that it claims.
pub trait Collect<'de, R>: Sized {
    type Error: serde::de::Error;

    /// Reads the claimed keys into `draft`, and the others as a `T`. `None` if that was refused.
    fn collect<T: Deserialize<'de>>(self, draft: &mut R) -> Result<Option<T>, Self::Error>;

    /// The same, for a `T` that is or holds a secret field.
    fn collect_secret<T: Deserialize<'de>>(self, draft: &mut R) -> Result<Option<T>, Self::Error> {
        self.collect(draft)
    }
}

impl Layout {
    #[inline]
    pub(crate) fn field_at(&self, position: usize) -> usize {
        position.checked_sub(self.fields.len()).map_or(position, |alias| self.aliases[alias])
    }

    /// The place of a key in `keys`. A compact format may name a field by its number.
    pub(crate) fn position_of(&self, key: &Key<'_>) -> Option<usize> {
        match key {
            Key::Integer(index) if self.form == Form::Named => {
                usize::try_from(*index).ok().filter(|field| *field < self.fields.len())
            }
            _ => (self.position)(&key.name()?),
        }
    }

    /// Rewrites paths from the names of fields to the keys of the document. `used` lists the
    /// positions of the aliases that it had.
    #[cold]
    pub(crate) fn in_own_keys(&self, mut error: Error, used: &[usize]) -> Error {
        for violation in error.violations_mut() {
            let Some(name) = violation.first_field() else { continue };
            let field = self.fields.iter().position(|field| field.name == name);
            match (field, self.form) {
                _ if self.unnamed.contains(&name) => drop(violation.segments_mut().remove(0)),
                (Some(field), Form::Tuple) => violation.segments_mut()[0] = Segment::Index(field),
                (Some(field), _) => {
                    let position = used.iter().copied().find(|position| self.field_at(*position) == field);
                    violation.segments_mut()[0] = Segment::Field(self.keys[position.unwrap_or(field)].into());
                }
                (None, _) => {}
            }
        }
        error
    }
}
