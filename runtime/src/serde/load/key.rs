//! Noting a key as it passes from the format to its type, for the path of what is under it.

use crate::build::held::unfilled;
use crate::serde::read::key::Key;
use core::{cell::RefCell, cell::RefMut, fmt, marker::PhantomData};
use serde::de::{self, DeserializeSeed, Deserializer, Visitor};

/// Where the scalars that are read get noted. Those of a value get noted nowhere.
pub(super) trait Note<'de>: Copy {
    const IS_KEPT: bool;
    /// The format is handing out the key itself, rather than something that it holds.
    const IS_KEY: bool;

    /// For what a key holds, such as the text inside a `toml::Spanned`.
    type Inside: Note<'de>;

    fn inside(self) -> Self::Inside;

    /// Only for a note that is kept.
    fn key(&self) -> RefMut<'_, Key<'de>>;

    #[inline]
    fn set(self, key: Key<'de>) {
        if Self::IS_KEPT {
            *self.key() = key;
        }
    }

    #[inline]
    fn forget(self) {
        self.set(Key::Nameless);
    }
}

impl<'de> Note<'de> for () {
    const IS_KEPT: bool = false;
    const IS_KEY: bool = false;

    type Inside = ();

    #[inline]
    fn inside(self) {}

    fn key(&self) -> RefMut<'_, Key<'de>> {
        unfilled()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Noted<'a, 'de, const IS_KEY: bool>(pub &'a RefCell<Key<'de>>);

impl<'a, 'de, const IS_KEY: bool> Note<'de> for Noted<'a, 'de, IS_KEY> {
    const IS_KEPT: bool = true;
    const IS_KEY: bool = IS_KEY;

    type Inside = Noted<'a, 'de, false>;

    #[inline]
    fn inside(self) -> Self::Inside {
        Noted(self.0)
    }

    #[inline]
    fn key(&self) -> RefMut<'_, Key<'de>> {
        self.0.borrow_mut()
    }
}

/// Reads a key that is text: the text if it can be borrowed, and otherwise into the [`Key`].
///
/// `For` gives each struct its own copy of the format's code, which then has one caller and is inlined.
pub(super) struct Name<'a, 'de, For>(pub &'a mut Key<'de>, pub PhantomData<For>);

impl<'de, For> DeserializeSeed<'de> for Name<'_, 'de, For> {
    type Value = Option<&'de str>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        source.deserialize_identifier(self)
    }
}

impl<'de, For> Visitor<'de> for Name<'_, 'de, For> {
    type Value = Option<&'de str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("field identifier")
    }

    #[inline]
    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(Some(text))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        self.0.visit_str(text).map(|()| None)
    }
}
