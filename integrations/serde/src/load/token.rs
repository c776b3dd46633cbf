//! A type's visitors and seeds as trait objects, which the tracker calls.
//!
//! This is compiled for each visitor and each seed of each type, so it does as little as it can.

use super::entries::Entries;
use super::items::Items;
use super::tracked::{Tracked, TrackedEnum, TrackedMap, TrackedSeq};
use crate::error::ReadError;
use crate::hint::{Hint, Wanted, WantedSet};
use alloc::{string::String, vec::Vec};
use core::fmt;
use selfsame_core::support::plain_slot::unfilled;
use serde::de::{Deserialize, DeserializeSeed, Visitor};

pub(super) type Outcome<T = ()> = Result<T, ReadError>;

/// A scalar that a format has found: a method of `Visitor`, as data.
#[repr(u8)]
pub(super) enum Scalar<'a, 'de> {
    Bool(bool),
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    I128(i128),
    U8(u8),
    U16(u16),
    U32(u32),
    U64(u64),
    U128(u128),
    F32(f32),
    F64(f64),
    Char(char),
    Str(&'a str),
    BorrowedStr(&'de str),
    String(String),
    Bytes(&'a [u8]),
    BorrowedBytes(&'de [u8]),
    ByteBuf(Vec<u8>),
    Unit,
    None,
}

/// The same for what holds further values. Apart from the scalars, it takes little of the stack at each level.
pub(super) enum Compound<'a, 'b, 'de> {
    Some(Tracked<'a, 'de>),
    Newtype(Tracked<'a, 'de>),
    Seq(&'a mut Items<'b, 'de>),
    Map(&'a mut Entries<'b, 'de>),
    Enum(&'a mut dyn DynEnum<'de>),
}

impl<'de> Compound<'_, '_, 'de> {
    /// Calls the method of `visitor` that this stands for.
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        match self {
            Self::Some(inside) => visitor.visit_some(inside),
            Self::Newtype(inside) => visitor.visit_newtype_struct(inside),
            Self::Seq(items) => visitor.visit_seq(TrackedSeq(items)),
            Self::Map(entries) => visitor.visit_map(TrackedMap(entries)),
            Self::Enum(variant) => visitor.visit_enum(TrackedEnum(variant)),
        }
    }
}

impl<'de> Scalar<'_, 'de> {
    /// Calls the method of `visitor` that this stands for.
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        match self {
            Self::Bool(value) => visitor.visit_bool(value),
            Self::I8(value) => visitor.visit_i8(value),
            Self::I16(value) => visitor.visit_i16(value),
            Self::I32(value) => visitor.visit_i32(value),
            Self::I64(value) => visitor.visit_i64(value),
            Self::I128(value) => visitor.visit_i128(value),
            Self::U8(value) => visitor.visit_u8(value),
            Self::U16(value) => visitor.visit_u16(value),
            Self::U32(value) => visitor.visit_u32(value),
            Self::U64(value) => visitor.visit_u64(value),
            Self::U128(value) => visitor.visit_u128(value),
            Self::F32(value) => visitor.visit_f32(value),
            Self::F64(value) => visitor.visit_f64(value),
            Self::Char(value) => visitor.visit_char(value),
            Self::Str(value) => visitor.visit_str(value),
            Self::BorrowedStr(value) => visitor.visit_borrowed_str(value),
            Self::String(value) => visitor.visit_string(value),
            Self::Bytes(value) => visitor.visit_bytes(value),
            Self::BorrowedBytes(value) => visitor.visit_borrowed_bytes(value),
            Self::ByteBuf(value) => visitor.visit_byte_buf(value),
            Self::Unit => visitor.visit_unit(),
            Self::None => visitor.visit_none(),
        }
    }

    /// What a type may have asked for, to be given this.
    #[inline]
    pub fn fits(&self) -> WantedSet {
        match self {
            Self::None | Self::Unit => const { WantedSet::of(&[Wanted::Unit]) },
            Self::Bool(_) => const { WantedSet::of(&[Wanted::Bool]) },
            Self::Char(_) => const { WantedSet::of(&[Wanted::Text]) },
            Self::Str(_)
            | Self::BorrowedStr(_)
            | Self::String(_)
            | Self::Bytes(_)
            | Self::BorrowedBytes(_)
            | Self::ByteBuf(_) => const { WantedSet::of(&[Wanted::Text, Wanted::Bytes]) },
            _ => const { WantedSet::of(&[Wanted::Integer, Wanted::WideInteger, Wanted::Float]) },
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Str(text) => Some(text),
            Self::BorrowedStr(text) => Some(text),
            Self::String(text) => Some(text),
            _ => None,
        }
    }
}

/// A visitor that keeps its value.
pub(super) trait DynVisitor<'de> {
    fn scalar(&mut self, scalar: Scalar<'_, 'de>) -> Outcome;
    fn compound(&mut self, compound: Compound<'_, '_, 'de>) -> Outcome;
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

/// A seed that keeps its value.
pub(super) trait DynSeed<'de> {
    fn read(&mut self, source: Tracked<'_, 'de>) -> Outcome;
}

/// `EnumAccess` and `VariantAccess` in one: first `name` is called, and then one of the others.
pub(super) trait DynEnum<'de> {
    fn name(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome;
    fn unit(&mut self) -> Outcome;
    fn newtype(&mut self, seed: &mut dyn DynSeed<'de>) -> Outcome;
    /// `hint` is that of a tuple or a struct.
    fn fields(&mut self, hint: &Hint, visitor: &mut dyn DynVisitor<'de>) -> Outcome;
}

/// A visitor or a seed, and then the value that it gave.
pub(super) struct Once<R, T> {
    reader: Option<R>,
    pub value: Option<T>,
}

impl<R, T> Once<R, T> {
    #[inline]
    pub fn new(reader: R) -> Self {
        Self { reader: Some(reader), value: None }
    }

    /// The visitor or the seed, which has not been called.
    #[inline]
    pub fn into_reader(self) -> R {
        core::mem::forget(self.value);
        if let Some(reader) = self.reader { reader } else { unfilled() }
    }

    /// There is no earlier value to drop, which the optimiser cannot tell.
    #[inline]
    fn keep(&mut self, outcome: Outcome<T>) -> Outcome {
        core::mem::forget(self.value.replace(outcome?));
        Ok(())
    }

    /// The value of a reading that has succeeded.
    #[inline]
    pub fn into_value(self) -> T {
        if let Some(value) = self.value { value } else { unfilled() }
    }
}

impl<'de, V: Visitor<'de>> DynVisitor<'de> for Once<V, V::Value> {
    fn scalar(&mut self, scalar: Scalar<'_, 'de>) -> Outcome {
        let Some(visitor) = self.reader.take() else { unfilled() };
        self.keep(scalar.visit(visitor))
    }

    fn compound(&mut self, compound: Compound<'_, '_, 'de>) -> Outcome {
        let Some(visitor) = self.reader.take() else { unfilled() };
        self.keep(compound.visit(visitor))
    }

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(visitor) = &self.reader { visitor.expecting(f) } else { Ok(()) }
    }
}

impl<'de, S: DeserializeSeed<'de>> DynSeed<'de> for Once<S, S::Value> {
    fn read(&mut self, source: Tracked<'_, 'de>) -> Outcome {
        let Some(seed) = self.reader.take() else { unfilled() };
        self.keep(seed.deserialize(source))
    }
}

/// A place for a `T`. Unlike a seed it can be read into again, so the next item can stand in for one that failed.
pub(super) struct Place<T>(pub Option<T>);

impl<T> Place<T> {
    /// The value of a reading that has succeeded.
    #[inline]
    pub fn into_value(self) -> T {
        if let Some(value) = self.0 { value } else { unfilled() }
    }
}

impl<'de, T: Deserialize<'de>> DynSeed<'de> for Place<T> {
    fn read(&mut self, source: Tracked<'_, 'de>) -> Outcome {
        self.0 = Some(T::deserialize(source)?);
        Ok(())
    }
}
