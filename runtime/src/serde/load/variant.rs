//! The insides of a tracked enum that the format gives as one.

use super::budget::Account;
use super::depth::Depth;
use super::key::{Note, Noted};
use super::level::{Judge, Level, Seed, Track};
use super::manner::Wanted;
use crate::Segment;
use crate::serde::Names;
use crate::serde::carrier::State;
use crate::serde::read::key::Key;
use crate::serde::refused::{Origin, Refused};
use crate::serde::wording;
use alloc::string::ToString;
use core::cell::RefCell;
use serde::de::{DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, VariantAccess, Visitor};

type Outcome<T, M> = Result<T, Refused<M>>;

pub(super) struct Variants<'a, A, M, N> {
    pub access: A,
    pub level: Level<'a, M, N>,
    pub names: Names,
}

/// Reads the name of a variant. Unlike a [`Seed`], it cannot be skipped apart from its content.
struct Name<'a, S, M, N>(S, Level<'a, M, N>);

impl<'de, S: DeserializeSeed<'de>, M: Origin, N: Note<'de>> DeserializeSeed<'de> for Name<'_, S, M, N> {
    type Value = Option<S::Value>;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Self::Value, D::Error> {
        self.1.reading.hand_over(self.0.deserialize(Track { source, level: self.1 }))
    }
}

impl<'a, 'de, A: EnumAccess<'de>, M: Origin, N: Note<'de>> EnumAccess<'de> for Variants<'a, A, M, N> {
    type Error = Refused<M>;
    type Variant = Content<'a, 'de, A::Variant, M, N>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<(S::Value, Self::Variant), M> {
        let (Self { access, level, names }, name) = (self, RefCell::default());
        let (variant, access) = access
            .variant_seed(Name(seed, level.noting(Noted::<false>(&name))))
            .map_err(|error| level.reading.failure(error, Some(wording::not_a_variant(None, names)), false))?;
        level.reading.is_unread.set(true);
        let content = Content { access, level, names, name: name.into_inner() };
        match level.reading.settle(variant) {
            Ok(variant) => Ok((variant, content)),
            Err(refused) => Err(content.abandon(refused)),
        }
    }
}

/// An enum gathers nothing, so the name of its variant goes into the paths at once.
#[cold]
fn under<M, N>(level: Level<'_, M, N>, refused: Refused<M>, name: Segment) -> Refused<M> {
    let state = Account::new(&level.reading.budget).place(refused, Some(name)).into_state();
    Refused::new(State { fatal: state.fatal, ..State::of(state.placed()) })
}

pub(super) struct Content<'a, 'de, A, M, N> {
    access: A,
    level: Level<'a, M, N>,
    names: Names,
    name: Key<'de>,
}

impl<'a, 'de, A: VariantAccess<'de>, M: Origin, N: Note<'de>> Content<'a, 'de, A, M, N> {
    /// Moves past the content of a variant that is not known, if it has any.
    #[cold]
    fn abandon(self, refused: Refused<M>) -> Refused<M> {
        let reading = self.level.reading;
        reading.is_unread.set(false);
        self.level.note.set(Key::Owned(self.name.to_text()));
        match self.access.newtype_variant::<IgnoredAny>() {
            Ok(_) => under(self.level, refused, Segment::Key(self.name.to_text())),
            Err(error) if reading.manner.is_tree() || error.to_string().contains("type: unit variant") => refused,
            Err(_) => reading.give_up(refused),
        }
    }

    fn read<T>(self, read: impl FnOnce(A, Level<'a, M>) -> Outcome<T, M>) -> Outcome<T, M> {
        let Self { access, level, names, name } = self;
        level.note.forget();
        level.reading.is_unread.set(false);
        let _inside = level.reading.enter(Depth::in_container)?;
        read(access, level.noting(())).map_err(|refused| {
            let declared = match name {
                Key::Integer(position) => usize::try_from(position).ok().and_then(|position| names.get(position)),
                _ => names.iter().find(|declared| name.name().is_some_and(|name| name == **declared)),
            };
            let segment = declared.map_or_else(|| Segment::Key(name.to_text()), |name| Segment::Field((*name).into()));
            under(level, refused, segment)
        })
    }
}

impl<'de, A: VariantAccess<'de>, M: Origin, N: Note<'de>> VariantAccess<'de> for Content<'_, 'de, A, M, N> {
    type Error = Refused<M>;

    fn unit_variant(self) -> Outcome<(), M> {
        self.level.note.set(self.name);
        self.level.reading.is_unread.set(false);
        let misfit = || Some(wording::mistyped(&"the name of this variant alone"));
        self.access.unit_variant().map_err(|error| self.level.reading.failure(error, misfit(), false))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<S::Value, M> {
        self.read(|access, level| match access.newtype_variant_seed(Seed(seed, level)) {
            Ok(value) => level.reading.settle(value),
            Err(error) => Err(level.reading.failure(error, None, false)),
        })
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Outcome<V::Value, M> {
        self.read(|access, level| {
            let (mut visitor, wanted) = (Some(visitor), || Wanted::Tuple);
            let answer = access.tuple_variant(length, Judge { visitor: &mut visitor, wanted, level });
            level.outcome(answer, wanted(), visitor)
        })
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Outcome<V::Value, M> {
        self.read(|access, level| {
            let (mut visitor, wanted) = (Some(visitor), || Wanted::Struct(fields));
            let answer = access.struct_variant(fields, Judge { visitor: &mut visitor, wanted, level });
            level.outcome(answer, wanted(), visitor)
        })
    }
}
