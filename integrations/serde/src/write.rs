//! Writing a struct: the derive lists the fields, and these put them in a struct, a map or a tuple.

use core::{marker::PhantomData, ops::Range};
use serde::ser::{self, Serialize, SerializeMap, SerializeStruct, SerializeTupleStruct, Serializer};

type Key = &'static str;

/// Implemented for the draft of `V`.
pub trait Write<V> {
    /// How many entries `write` gives.
    fn count(value: &V) -> usize;

    /// `keys` has one for each field that has a key; a type that flattens this one may recase them.
    fn write<O: Out>(value: &V, keys: &[Key], out: &mut O) -> Result<(), O::Error>;

    /// Writes the field at a declared position through its `serialize_with`.
    fn write_custom<S: Serializer>(_value: &V, _position: usize, _serializer: S) -> Result<S::Ok, S::Error> {
        Err(ser::Error::custom("this field has no `serialize_with`"))
    }
}

pub trait Out {
    type Error: ser::Error;

    fn field<T: Serialize + ?Sized>(&mut self, key: Key, value: &T) -> Result<(), Self::Error>;

    #[inline]
    fn skip(&mut self, _key: Key) -> Result<(), Self::Error> {
        Ok(())
    }

    /// An entry of a `rest` field, which makes its struct a map.
    fn entry<K: Serialize, T: Serialize>(&mut self, _key: K, _value: T) -> Result<(), Self::Error> {
        Err(ser::Error::custom("only a map takes keys that are not declared"))
    }
}

struct AsStruct<S>(S);

impl<S: SerializeStruct> Out for AsStruct<S> {
    type Error = S::Error;

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, key: Key, value: &T) -> Result<(), S::Error> {
        self.0.serialize_field(key, value)
    }

    #[inline]
    fn skip(&mut self, key: Key) -> Result<(), S::Error> {
        self.0.skip_field(key)
    }
}

struct AsTuple<S>(S);

impl<S: SerializeTupleStruct> Out for AsTuple<S> {
    type Error = S::Error;

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, _: Key, value: &T) -> Result<(), S::Error> {
        self.0.serialize_field(value)
    }
}

/// Takes the fields within `window` alone, counted as their keys are.
struct AsMap<S> {
    map: S,
    window: Range<usize>,
    next: usize,
}

impl<S: SerializeMap> Out for AsMap<S> {
    type Error = S::Error;

    fn field<T: Serialize + ?Sized>(&mut self, key: Key, value: &T) -> Result<(), S::Error> {
        self.next += 1;
        if self.window.contains(&(self.next - 1)) { self.map.serialize_entry(key, value) } else { Ok(()) }
    }

    fn skip(&mut self, _: Key) -> Result<(), S::Error> {
        self.next += 1;
        Ok(())
    }

    fn entry<K: Serialize, T: Serialize>(&mut self, key: K, value: T) -> Result<(), S::Error> {
        self.map.serialize_entry(&key, &value)
    }
}

/// The name of a struct, the key to write that name under if any, and the keys of its fields.
pub struct Heading(pub Key, pub Option<Key>, pub &'static [Key]);

#[inline]
pub fn write_struct<W: Write<V>, V, S: Serializer>(
    value: &V,
    heading: &Heading,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let Heading(name, tag, keys) = *heading;
    let mut out = AsStruct(serializer.serialize_struct(name, W::count(value) + usize::from(tag.is_some()))?);
    if let Some(tag) = tag {
        out.field(tag, name)?;
    }
    W::write(value, keys, &mut out)?;
    out.0.end()
}

#[inline]
pub fn write_tuple<W: Write<V>, V, S: Serializer>(
    value: &V,
    heading: &Heading,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut out = AsTuple(serializer.serialize_tuple_struct(heading.0, W::count(value))?);
    W::write(value, heading.2, &mut out)?;
    out.0.end()
}

pub fn write_map<W: Write<V>, V, S: Serializer>(
    value: &V,
    heading: &Heading,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    Window::<W, V>::new(value, heading, 0..usize::MAX, true).serialize(serializer)
}

/// A run of a struct's fields, to stand between those that serde flattens.
pub struct Window<'a, W, V> {
    value: &'a V,
    heading: &'a Heading,
    window: Range<usize>,
    is_first: bool,
    draft: PhantomData<W>,
}

impl<'a, W, V> Window<'a, W, V> {
    pub fn new(value: &'a V, heading: &'a Heading, window: Range<usize>, is_first: bool) -> Self {
        Self { value, heading, window, is_first, draft: PhantomData }
    }
}

impl<W: Write<V>, V> Serialize for Window<'_, W, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Heading(name, tag, keys) = *self.heading;
        let tag = tag.filter(|_| self.is_first);
        let mut map = serializer.serialize_map(Some(W::count(self.value) + usize::from(tag.is_some())))?;
        if let Some(tag) = tag {
            map.serialize_entry(tag, name)?;
        }
        let mut out = AsMap { map, window: self.window.clone(), next: 0 };
        W::write(self.value, keys, &mut out)?;
        out.map.end()
    }
}

/// A field with `serialize_with`.
pub struct Custom<'a, W, V>(pub &'a V, pub usize, pub PhantomData<W>);

impl<W: Write<V>, V> Serialize for Custom<'_, W, V> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        W::write_custom(self.0, self.1, serializer)
    }
}

/// A field that no patch may set. Where a patch writes it out to read it back, it goes under a sentinel key.
pub struct Guarded<'a, T: ?Sized>(pub &'a T);

impl<T: Serialize + ?Sized> Serialize for Guarded<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[cfg(feature = "std")]
        if super::stash::is_writer::<S>() {
            return serializer.collect_map([(super::stash::Sentinel::Guarded.key(), self.0)]);
        }
        self.0.serialize(serializer)
    }
}
