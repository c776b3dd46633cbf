//! What a type asks a format for: each method of `Deserializer`, as data.

use super::Names;
use selfsame_core::foreign;
use serde::de::{Deserializer, Visitor};

/// The name of the type that a visitor gives. Some formats look at it.
pub(crate) type ValueType = &'static str;

#[derive(Clone, Copy)]
pub(crate) enum Hint {
    Any(ValueType),
    Ignored,
    Bool,
    I8,
    I16,
    I32,
    I64,
    I128,
    U8,
    U16,
    U32,
    U64,
    U128,
    F32,
    F64,
    Char,
    Str,
    String,
    Identifier,
    Bytes,
    ByteBuf,
    Option(ValueType),
    Unit,
    UnitStruct(&'static str),
    Newtype(&'static str),
    Seq,
    Tuple(usize, ValueType),
    TupleStruct(&'static str, usize),
    Map,
    Struct(&'static str, Names),
    Enum(&'static str, Names),
}

/// The hints that are treated alike.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Any,
    Ignored,
    /// An option or a newtype.
    Wrapper,
    /// A struct that the format knows by name, such as TOML's span.
    Marker,
    Bool,
    Integer,
    /// A 128-bit integer.
    WideInteger,
    Float,
    Text,
    Bytes,
    Unit,
    Seq,
    Tuple,
    Map,
    Struct,
    Enum,
}

/// A set of those, which is quick to look into.
#[derive(Clone, Copy, Default)]
pub(crate) struct WantedSet(u16);

impl WantedSet {
    #[inline]
    pub const fn of(all: &[Wanted]) -> Self {
        let Some((first, rest)) = all.split_first() else { return Self(0) };
        Self(1 << *first as u16 | Self::of(rest).0)
    }

    pub const fn all_but(all: &[Wanted]) -> Self {
        Self(!Self::of(all).0)
    }

    #[inline]
    pub fn contains(self, wanted: Wanted) -> bool {
        self.0 >> wanted as u16 & 1 != 0
    }
}

impl Hint {
    /// Whatever is there, for a visitor of our own.
    pub const ANY: Self = Self::Any("");

    #[inline]
    pub fn wanted(&self) -> Wanted {
        match self {
            Self::Any(_) => Wanted::Any,
            Self::Ignored => Wanted::Ignored,
            Self::Option(_) | Self::Newtype(_) => Wanted::Wrapper,
            Self::Bool => Wanted::Bool,
            Self::I8 | Self::I16 | Self::I32 | Self::I64 => Wanted::Integer,
            Self::U8 | Self::U16 | Self::U32 | Self::U64 => Wanted::Integer,
            Self::I128 | Self::U128 => Wanted::WideInteger,
            Self::F32 | Self::F64 => Wanted::Float,
            Self::Char | Self::Str | Self::String | Self::Identifier => Wanted::Text,
            Self::Bytes | Self::ByteBuf => Wanted::Bytes,
            Self::Unit | Self::UnitStruct(_) => Wanted::Unit,
            Self::Seq => Wanted::Seq,
            Self::Tuple(..) | Self::TupleStruct(..) => Wanted::Tuple,
            Self::Map => Wanted::Map,
            Self::Struct(name, _) if foreign::is_marker_struct(name) => Wanted::Marker,
            Self::Struct(..) => Wanted::Struct,
            Self::Enum(..) => Wanted::Enum,
        }
    }

    /// Whether it asks for a boolean, a number or text, as most fields do.
    #[inline]
    pub fn is_common_scalar(&self) -> bool {
        matches!(self.wanted(), Wanted::Bool | Wanted::Integer | Wanted::Float)
            || matches!(self, Self::Str | Self::String)
    }

    /// The fields of a struct, or the variants of an enum.
    pub fn names(&self) -> Names {
        match self {
            Self::Struct(_, names) | Self::Enum(_, names) => names,
            _ => &[],
        }
    }

    pub fn is_signed(&self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64 | Self::I128)
    }

    /// Whether all items have one type: those of a sequence or an array, but not of a tuple.
    pub fn is_uniform(&self) -> bool {
        match self {
            Self::Seq => true,
            Self::Tuple(_, value) => value.starts_with('['),
            _ => false,
        }
    }

    /// Calls the method of `source` that this stands for.
    #[inline]
    pub fn ask<'de, D: Deserializer<'de>, V: Visitor<'de>>(&self, source: D, visitor: V) -> Result<V::Value, D::Error> {
        match *self {
            Self::Any(_) => source.deserialize_any(visitor),
            Self::Ignored => source.deserialize_ignored_any(visitor),
            Self::Bool => source.deserialize_bool(visitor),
            Self::I8 => source.deserialize_i8(visitor),
            Self::I16 => source.deserialize_i16(visitor),
            Self::I32 => source.deserialize_i32(visitor),
            Self::I64 => source.deserialize_i64(visitor),
            Self::I128 => source.deserialize_i128(visitor),
            Self::U8 => source.deserialize_u8(visitor),
            Self::U16 => source.deserialize_u16(visitor),
            Self::U32 => source.deserialize_u32(visitor),
            Self::U64 => source.deserialize_u64(visitor),
            Self::U128 => source.deserialize_u128(visitor),
            Self::F32 => source.deserialize_f32(visitor),
            Self::F64 => source.deserialize_f64(visitor),
            Self::Char => source.deserialize_char(visitor),
            Self::Str => source.deserialize_str(visitor),
            Self::String => source.deserialize_string(visitor),
            Self::Identifier => source.deserialize_identifier(visitor),
            Self::Bytes => source.deserialize_bytes(visitor),
            Self::ByteBuf => source.deserialize_byte_buf(visitor),
            Self::Option(_) => source.deserialize_option(visitor),
            Self::Unit => source.deserialize_unit(visitor),
            Self::UnitStruct(name) => source.deserialize_unit_struct(name, visitor),
            Self::Newtype(name) => source.deserialize_newtype_struct(name, visitor),
            Self::Seq => source.deserialize_seq(visitor),
            Self::Tuple(length, _) => source.deserialize_tuple(length, visitor),
            Self::TupleStruct(name, length) => source.deserialize_tuple_struct(name, length, visitor),
            Self::Map => source.deserialize_map(visitor),
            Self::Struct(name, fields) => source.deserialize_struct(name, fields, visitor),
            Self::Enum(name, variants) => source.deserialize_enum(name, variants, visitor),
        }
    }
}

/// The reverse of [`Hint::ask`]: the methods of a `Deserializer<'de>` that each call `self.$answer(&hint, visitor)`.
macro_rules! deserialize_by_hint {
    ($answer:ident) => {
        deserialize_by_hint! { @each $answer, V:
            deserialize_any() => Any(core::any::type_name::<V::Value>());
            deserialize_ignored_any() => Ignored;
            deserialize_bool() => Bool;
            deserialize_i8() => I8;
            deserialize_i16() => I16;
            deserialize_i32() => I32;
            deserialize_i64() => I64;
            deserialize_i128() => I128;
            deserialize_u8() => U8;
            deserialize_u16() => U16;
            deserialize_u32() => U32;
            deserialize_u64() => U64;
            deserialize_u128() => U128;
            deserialize_f32() => F32;
            deserialize_f64() => F64;
            deserialize_char() => Char;
            deserialize_str() => Str;
            deserialize_string() => String;
            deserialize_identifier() => Identifier;
            deserialize_bytes() => Bytes;
            deserialize_byte_buf() => ByteBuf;
            deserialize_option() => Option(core::any::type_name::<V::Value>());
            deserialize_unit() => Unit;
            deserialize_unit_struct(name: &'static str) => UnitStruct(name);
            deserialize_newtype_struct(name: &'static str) => Newtype(name);
            deserialize_seq() => Seq;
            deserialize_tuple(length: usize) => Tuple(length, core::any::type_name::<V::Value>());
            deserialize_tuple_struct(name: &'static str, length: usize) => TupleStruct(name, length);
            deserialize_map() => Map;
            deserialize_struct(name: &'static str, fields: &'static [&'static str]) => Struct(name, fields);
            deserialize_enum(name: &'static str, variants: &'static [&'static str]) => Enum(name, variants);
        }
    };
    (@each $answer:ident, $visitor:ident: $($method:ident($($name:ident: $ty:ty),*) => $hint:ident $(($($part:expr),*))?;)*) => {$(
        #[inline]
        fn $method<$visitor: serde::de::Visitor<'de>>(self, $($name: $ty,)* visitor: $visitor) -> Result<$visitor::Value, Self::Error> {
            self.$answer(&Hint::$hint $(($($part),*))?, visitor)
        }
    )*};
}

pub(crate) use deserialize_by_hint;
