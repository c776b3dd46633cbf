//! Writes any `Serialize` value as a [`Tree`], in the form that JSON would give it.

use super::tree::{Object, SEAL, Tree};
use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
use core::{any::type_name, fmt};
use serde::ser::{self, Serialize, Serializer};

impl Tree {
    pub(crate) fn of<T: Serialize + ?Sized>(value: &T) -> Result<Self, Unwritable> {
        value.serialize(Writer)
    }

    /// Writes the value of a private field: marked in a tree, and as it is in any real format.
    pub(crate) fn write_private<T: Serialize + ?Sized, S: Serializer>(
        value: &T,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        if type_name::<S::Error>() == type_name::<Unwritable>() {
            serializer.serialize_newtype_struct(SEAL, value)
        } else {
            value.serialize(serializer)
        }
    }
}

#[derive(Debug)]
pub struct Unwritable(pub String);

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Unwritable {}

impl ser::Error for Unwritable {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

type Written<T = Tree> = Result<T, Unwritable>;

struct Writer;

/// A list or an object in the making, perhaps the content of a variant.
#[derive(Default)]
struct Branch {
    variant: Option<&'static str>,
    items: Vec<Tree>,
    object: Object,
    key: String,
}

fn tagged(variant: Option<&str>, content: Tree) -> Tree {
    match variant {
        Some(variant) => Tree::Object([(variant.into(), content)].into()),
        None => content,
    }
}

macro_rules! methods {
    ($($method:ident($($name:tt: $ty:ty),*) -> $output:ty = $result:expr;)*) => {$(
        fn $method(self, $($name: $ty),*) -> Written<$output> {
            Ok($result)
        }
    )*};
}

macro_rules! leaves {
    ($($variant:ident: $($method:ident($ty:ty))*;)*) => {
        methods!($($($method(value: $ty) -> Tree = Tree::$variant(value.into());)*)*);
    };
}

type Name = &'static str;

impl Serializer for Writer {
    type Ok = Tree;
    type Error = Unwritable;
    type SerializeSeq = Branch;
    type SerializeTuple = Branch;
    type SerializeTupleStruct = Branch;
    type SerializeTupleVariant = Branch;
    type SerializeMap = Branch;
    type SerializeStruct = Branch;
    type SerializeStructVariant = Branch;

    leaves! {
        Bool: serialize_bool(bool);
        Integer: serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128);
        Integer: serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64);
        Float: serialize_f32(f32) serialize_f64(f64);
        Text: serialize_char(char) serialize_str(&str);
        Bytes: serialize_bytes(&[u8]);
    }

    methods! {
        serialize_u128(value: u128) -> Tree = value.try_into().map_or(Tree::Huge(value), Tree::Integer);
        serialize_none() -> Tree = Tree::Null;
        serialize_unit() -> Tree = Tree::Null;
        serialize_unit_struct(_: Name) -> Tree = Tree::Null;
        serialize_unit_variant(_: Name, _: u32, variant: Name) -> Tree = Tree::Text(variant.into());
        serialize_seq(_: Option<usize>) -> Branch = Branch::default();
        serialize_tuple(_: usize) -> Branch = Branch::default();
        serialize_tuple_struct(_: Name, _: usize) -> Branch = Branch::default();
        serialize_map(_: Option<usize>) -> Branch = Branch::default();
        serialize_struct(_: Name, _: usize) -> Branch = Branch::default();
        serialize_tuple_variant(_: Name, _: u32, variant: Name, _: usize) -> Branch = Branch { variant: Some(variant), ..Branch::default() };
        serialize_struct_variant(_: Name, _: u32, variant: Name, _: usize) -> Branch = Branch { variant: Some(variant), ..Branch::default() };
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written {
        Tree::of(value)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, name: Name, value: &T) -> Written {
        Tree::of(value).map(|tree| if name == SEAL { Tree::Private(Box::new(tree)) } else { tree })
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: Name, _: u32, variant: Name, value: &T) -> Written {
        Ok(tagged(Some(variant), Tree::of(value)?))
    }
}

macro_rules! branches {
    ($($name:ident: $method:ident($($key:ident)?) |$this:ident, $tree:ident| $add:expr, $whole:expr;)*) => {$(
        impl ser::$name for Branch {
            type Ok = Tree;
            type Error = Unwritable;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Written<()> {
                let ($this, $tree) = (self, Tree::of(value)?);
                $add;
                Ok(())
            }

            fn end(self) -> Written {
                let $this = self;
                Ok(tagged($this.variant, $whole))
            }
        }
    )*};
}

branches! {
    SerializeSeq: serialize_element() |this, tree| this.items.push(tree), Tree::List(this.items);
    SerializeTuple: serialize_element() |this, tree| this.items.push(tree), Tree::List(this.items);
    SerializeTupleStruct: serialize_field() |this, tree| this.items.push(tree), Tree::List(this.items);
    SerializeTupleVariant: serialize_field() |this, tree| this.items.push(tree), Tree::List(this.items);
    SerializeStruct: serialize_field(key) |this, tree| this.object.insert(key.into(), tree), Tree::Object(this.object);
    SerializeStructVariant: serialize_field(key) |this, tree| this.object.insert(key.into(), tree), Tree::Object(this.object);
}

impl ser::SerializeMap for Branch {
    type Ok = Tree;
    type Error = Unwritable;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written<()> {
        self.key = Tree::of(key)?.into_key().ok_or_else(|| Unwritable("has a key that is not text".into()))?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Written<()> {
        self.object.insert(core::mem::take(&mut self.key), Tree::of(value)?);
        Ok(())
    }

    fn end(self) -> Written {
        Ok(Tree::Object(self.object))
    }
}
