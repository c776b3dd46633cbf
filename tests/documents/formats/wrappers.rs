//! A format inside another crate's deserializer, as a format of its own.

use crate::formats::altering::Altering;
use crate::formats::format::{Entry, Format};
use selfsame::Error;
use serde::{Deserializer, Serialize};
use std::marker::PhantomData;

pub trait Wrapper {
    const NAME: &str;

    fn read<'de, T>(source: impl Deserializer<'de>, entry: impl Entry<'de, T>) -> Result<T, Error>;
}

pub struct SerdeIgnored;
pub struct PathToError;
pub struct Alter;

impl Wrapper for SerdeIgnored {
    const NAME: &str = "serde_ignored";

    fn read<'de, T>(source: impl Deserializer<'de>, entry: impl Entry<'de, T>) -> Result<T, Error> {
        entry.read(serde_ignored::Deserializer::new(source, &mut |_: serde_ignored::Path<'_>| ()))
    }
}

impl Wrapper for PathToError {
    const NAME: &str = "serde_path_to_error";

    fn read<'de, T>(source: impl Deserializer<'de>, entry: impl Entry<'de, T>) -> Result<T, Error> {
        entry.read(serde_path_to_error::Deserializer::new(source, &mut serde_path_to_error::Track::new()))
    }
}

impl Wrapper for Alter {
    const NAME: &str = "a wrapper that alters values";

    fn read<'de, T>(source: impl Deserializer<'de>, entry: impl Entry<'de, T>) -> Result<T, Error> {
        entry.read(Altering(source))
    }
}

pub struct Wrapped<F, W>(PhantomData<(F, W)>);

impl<F: Format, W: Wrapper> Format for Wrapped<F, W> {
    const NAME: &str = W::NAME;
    const IS_TEXT: bool = F::IS_TEXT;

    fn write(value: &impl Serialize) -> Option<Vec<u8>> {
        F::write(value)
    }

    fn open<'de, T>(bytes: &'de [u8], entry: impl Entry<'de, T>) -> Result<T, Error> {
        F::open(bytes, Through(entry, PhantomData::<W>))
    }
}

/// An entry that is given its deserializer inside the wrapper `W`.
struct Through<E, W>(E, PhantomData<W>);

impl<'de, T, E: Entry<'de, T>, W: Wrapper> Entry<'de, T> for Through<E, W> {
    fn read(self, source: impl Deserializer<'de>) -> Result<T, Error> {
        W::read(source, self.0)
    }
}
