//! From a value to a tape, in the form that JSON would give it.

use super::{Kind, Tape};
use crate::stash::Unwritable;
use serde::ser::{self, Serialize, Serializer};

type Written<T = ()> = Result<T, Unwritable>;
type KeyName = &'static str;

impl Tape {
    pub(in crate::patch) fn of<T: Serialize + ?Sized>(value: &T) -> Written<Self> {
        let mut tape = Self::default();
        value.serialize(Writer(&mut tape)).map(|()| tape)
    }
}

struct Writer<'a>(&'a mut Tape);

fn fitted(result: Result<(), selfsame_core::Error>) -> Written {
    result.map_err(|_| Unwritable("is too large".into()))
}

impl<'a> Writer<'a> {
    fn branch(self, variant: Option<&str>, kind: Kind) -> Written<Branch<'a>> {
        let outer = variant.map(|name| {
            let start = self.0.open(Kind::Variant);
            fitted(self.0.text(name)).map(|()| start)
        });
        Ok(Branch { outer: outer.transpose()?, start: self.0.open(kind), tape: self.0 })
    }
}

/// A list or an object in the making, perhaps the content of a variant.
struct Branch<'a> {
    outer: Option<usize>,
    start: usize,
    tape: &'a mut Tape,
}

macro_rules! scalars {
    ($($method:ident($value:ident: $ty:ty) |$tape:ident| $write:expr;)*) => {$(
        fn $method(self, $value: $ty) -> Written {
            let $tape = self.0;
            $write;
            Ok(())
        }
    )*};
    ($($method:ident $ty:ty),*) => {
        scalars!($($method(number: $ty) |tape| tape.signed(number.into());)*);
    };
}

macro_rules! branches {
    ($($method:ident($($parameter:tt: $ty:ty),*) $variant:expr, $kind:ident;)*) => {$(
        fn $method(self, $($parameter: $ty),*) -> Written<Branch<'a>> {
            self.branch($variant, Kind::$kind)
        }
    )*};
}

impl<'a> Serializer for Writer<'a> {
    type Ok = ();
    type Error = Unwritable;
    type SerializeSeq = Branch<'a>;
    type SerializeTuple = Branch<'a>;
    type SerializeTupleStruct = Branch<'a>;
    type SerializeTupleVariant = Branch<'a>;
    type SerializeMap = Branch<'a>;
    type SerializeStruct = Branch<'a>;
    type SerializeStructVariant = Branch<'a>;

    scalars!(serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64);
    scalars!(serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64);
    scalars! {
        serialize_bool(flag: bool) |tape| tape.scalar(Kind::Bool, &[u8::from(flag)]);
        serialize_i128(number: i128) |tape| tape.signed(number);
        serialize_u128(number: u128) |tape| tape.scalar(Kind::Unsigned, &number.to_le_bytes());
        serialize_f32(number: f32) |tape| tape.scalar(Kind::Float, &f64::from(number).to_le_bytes());
        serialize_f64(number: f64) |tape| tape.scalar(Kind::Float, &number.to_le_bytes());
        serialize_char(letter: char) |tape| fitted(tape.text(letter.encode_utf8(&mut [0; 4])))?;
        serialize_str(text: &str) |tape| fitted(tape.text(text))?;
        serialize_bytes(bytes: &[u8]) |tape| fitted(tape.bytes(Kind::Bytes, bytes))?;
        serialize_unit_struct(_name: KeyName) |tape| tape.scalar(Kind::Null, &[]);
    }

    branches! {
        serialize_seq(_: Option<usize>) None, List;
        serialize_tuple(_: usize) None, List;
        serialize_tuple_struct(_: KeyName, _: usize) None, List;
        serialize_tuple_variant(_: KeyName, _: u32, variant: KeyName, _: usize) Some(variant), List;
        serialize_map(_: Option<usize>) None, Object;
        serialize_struct(_: KeyName, _: usize) None, Object;
        serialize_struct_variant(_: KeyName, _: u32, variant: KeyName, _: usize) Some(variant), Object;
    }

    fn serialize_none(self) -> Written {
        self.serialize_unit()
    }

    fn serialize_unit(self) -> Written {
        self.serialize_unit_struct("")
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written {
        let start = self.0.0.len();
        value.serialize(Writer(self.0))?;
        fitted(self.0.make_some(start))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: KeyName, value: &T) -> Written {
        value.serialize(self)
    }

    fn serialize_unit_variant(self, _: KeyName, _: u32, variant: KeyName) -> Written {
        self.serialize_str(variant)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: KeyName,
        _: u32,
        variant: KeyName,
        value: &T,
    ) -> Written {
        let mut branch = self.branch(None, Kind::Variant)?;
        ser::SerializeStruct::serialize_field(&mut branch, variant, value)?;
        branch.finish()
    }
}

impl Branch<'_> {
    fn finish(self) -> Written {
        [Some(self.start), self.outer].into_iter().flatten().try_for_each(|start| fitted(self.tape.close(start)))
    }
}

macro_rules! containers {
    ($($name:ident $method:ident($($key:ident)?) { $($more:tt)* })*) => {$(
        impl ser::$name for Branch<'_> {
            type Ok = ();
            type Error = Unwritable;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: KeyName,)? value: &T) -> Written {
                $(fitted(self.tape.text($key))?;)?
                value.serialize(Writer(self.tape))
            }

            fn end(self) -> Written {
                self.finish()
            }

            $($more)*
        }
    )*};
}

containers! {
    SerializeSeq serialize_element() {}
    SerializeTuple serialize_element() {}
    SerializeTupleStruct serialize_field() {}
    SerializeTupleVariant serialize_field() {}
    SerializeStruct serialize_field(key) {}
    SerializeStructVariant serialize_field(key) {}
    SerializeMap serialize_value() {
        fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written {
            let start = self.tape.0.len();
            key.serialize(Writer(self.tape))?;
            self.tape.make_key(start).ok_or_else(|| Unwritable("has a key that would not read back as it is".into()))
        }
    }
}
