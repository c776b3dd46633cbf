//! Noting a key as it passes from the format to its type, for the path of what is under it.

pub(crate) use crate::serde::read::key::{Key, visit_integer};

use crate::serde::read::key::Replay;
use crate::serde::refused::Refused;
use core::cell::RefCell;

impl<'de> Key<'de> {
    pub fn reader<M>(&self) -> Replay<'_, 'de, Refused<M>> {
        self.replay()
    }
}

/// Where the scalars that are read get noted. Those of a value get noted nowhere.
pub(super) trait Note<'de>: Copy {
    /// For what a key holds, such as the text inside a `toml::Spanned`.
    type Inside: Note<'de>;

    fn inside(self) -> Self::Inside;

    fn place(&self) -> Option<&RefCell<Key<'de>>>;

    /// The place, if the format is handing out the key itself.
    fn key(&self) -> Option<&RefCell<Key<'de>>>;

    #[inline]
    fn forget(self) {
        self.place().map(RefCell::take);
    }
}

impl<'de> Note<'de> for () {
    type Inside = ();

    #[inline]
    fn inside(self) {}

    #[inline]
    fn place(&self) -> Option<&RefCell<Key<'de>>> {
        None
    }

    #[inline]
    fn key(&self) -> Option<&RefCell<Key<'de>>> {
        None
    }
}

#[derive(Clone, Copy)]
pub(super) struct Noted<'a, 'de, const IS_KEY: bool>(pub &'a RefCell<Key<'de>>);

impl<'a, 'de, const IS_KEY: bool> Note<'de> for Noted<'a, 'de, IS_KEY> {
    type Inside = Noted<'a, 'de, false>;

    #[inline]
    fn inside(self) -> Self::Inside {
        Noted(self.0)
    }

    #[inline]
    fn place(&self) -> Option<&RefCell<Key<'de>>> {
        Some(self.0)
    }

    #[inline]
    fn key(&self) -> Option<&RefCell<Key<'de>>> {
        IS_KEY.then_some(self.0)
    }
}
