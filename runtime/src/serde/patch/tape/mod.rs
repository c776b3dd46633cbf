//! A document in memory: part of a patch, or the serialized form of a value that one is merged into.
//!
//! It is one row of bytes, since a tree of nodes would take many times the size of the input. A node is its kind, the
//! length of its content, and that content. An object holds its keys and values in turns, in their order.

mod merge;
pub(super) mod read;
mod record;
mod write;

use crate::serde::patching::{Mark, is_read_back};
use crate::serde::wants::RAW;
use crate::{Error, Segment};
use alloc::vec::Vec;

#[derive(Default)]
pub struct Tape(Vec<u8>);

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Kind {
    Null,
    Bool,
    /// Its bytes, the least first, without the zeros at the end.
    Unsigned,
    /// The same, of its complement.
    Negative,
    /// Written as a 128-bit integer, so that JSON must be asked for one.
    WideUnsigned,
    WideSigned,
    Float,
    // These have four bytes for their length, and those above have one.
    Text,
    Bytes,
    List,
    Object,
    /// An object whose one key is the variant of an enum.
    Variant,
}

#[rustfmt::skip]
const KINDS: [Kind; 12] = {
    use Kind::*;
    [Null, Bool, Unsigned, Negative, WideUnsigned, WideSigned, Float, Text, Bytes, List, Object, Variant]
};

impl Tape {
    fn scalar(&mut self, kind: Kind, content: &[u8]) {
        let length = content.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        self.0.extend([kind as u8, length as u8]);
        self.0.extend(&content[..length]);
    }

    fn signed(&mut self, number: i128) {
        let (kind, bits) = if number < 0 { (Kind::Negative, !number) } else { (Kind::Unsigned, number) };
        self.scalar(kind, &bits.to_le_bytes());
    }

    /// Starts a node, and returns its place for `close`.
    fn open(&mut self, kind: Kind) -> usize {
        self.0.extend([kind as u8, 0, 0, 0, 0]);
        self.0.len()
    }

    fn close(&mut self, start: usize) -> Result<(), Error> {
        let length =
            u32::try_from(self.0.len() - start).map_err(|_| Error::single("limit", "is too large to merge"))?;
        self.0[start - 4..start].copy_from_slice(&length.to_le_bytes());
        Ok(())
    }

    fn bytes(&mut self, kind: Kind, content: &[u8]) -> Result<(), Error> {
        let start = self.open(kind);
        self.0.extend(content);
        self.close(start)
    }

    fn text(&mut self, text: &str) -> Result<(), Error> {
        self.bytes(Kind::Text, text.as_bytes())
    }

    /// Turns the last node, which starts at `start`, into the text that JSON has for such a key.
    fn make_key(&mut self, start: usize) -> Option<()> {
        let node = Node(&self.0[start..]);
        let text = match node.kind() {
            Kind::Text => return Some(()),
            Kind::Bool => alloc::format!("{}", node.bits() != 0),
            Kind::Unsigned | Kind::WideUnsigned => alloc::format!("{}", node.bits()),
            Kind::Negative => alloc::format!("{}", !(node.bits() as i128)),
            Kind::WideSigned => alloc::format!("{}", node.bits() as i128),
            _ => return None,
        };
        self.0.truncate(start);
        self.text(&text).ok()
    }

    pub(super) fn empty_object() -> Self {
        let mut tape = Self::default();
        tape.open(Kind::Object);
        tape
    }

    /// Adds to a tape that is an object.
    pub(super) fn add_entry(&mut self, key: &str, value: Node<'_>) -> Result<(), Error> {
        self.copy_entry(key, value)?;
        self.close(5)
    }

    fn copy_entry(&mut self, key: &str, value: Node<'_>) -> Result<(), Error> {
        self.text(key).map(|()| self.0.extend(value.0))
    }

    pub(super) fn root(&self) -> Node<'_> {
        Node(&self.0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a>(&'a [u8]);

impl<'a> Node<'a> {
    fn kind(self) -> Kind {
        KINDS[usize::from(self.0[0])]
    }

    fn content(self) -> &'a [u8] {
        &self.0[if self.kind() < Kind::Text { 2 } else { 5 }..]
    }

    fn bits(self) -> u128 {
        self.content().iter().rfold(0, |bits, byte| bits << 8 | u128::from(*byte))
    }

    fn children(self) -> impl Iterator<Item = Self> + Clone {
        let mut rest = if self.kind() < Kind::List { &[] } else { self.content() };
        core::iter::from_fn(move || {
            let length = match *rest {
                [kind, length, ..] if KINDS[usize::from(kind)] < Kind::Text => 2 + usize::from(length),
                [_, a, b, c, d, ..] => 5 + u32::from_le_bytes([a, b, c, d]) as usize,
                _ => return None,
            };
            rest.split_off(..length).map(Node)
        })
    }

    /// Tells one node of a tape from the others.
    pub fn place(self) -> usize {
        self.0.as_ptr().addr()
    }

    pub fn text(self) -> Option<&'a str> {
        core::str::from_utf8(self.content()).ok().filter(|_| self.kind() == Kind::Text)
    }

    /// None, unless it is an object.
    pub fn entries(self) -> impl Iterator<Item = (&'a str, Self)> + Clone {
        let mut children = self.children().take_while(move |_| self.kind() >= Kind::Object);
        core::iter::from_fn(move || Some((children.next()?.text()?, children.next()?)))
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.entries().find(|(known, _)| *known == key).map(|(_, value)| value)
    }

    /// A copy of an object, with some of its keys.
    pub fn only(self, is_kept: impl Fn(&str) -> bool) -> Result<Tape, Error> {
        let mut copy = Tape::empty_object();
        self.entries().filter(|(key, _)| is_kept(key)).try_for_each(|(key, value)| copy.add_entry(key, value))?;
        Ok(copy)
    }

    fn first_key(self) -> &'a str {
        self.entries().next().map_or("", |(key, _)| key)
    }

    pub fn is_null(self) -> bool {
        self.kind() == Kind::Null
    }

    /// Formats pass some scalars through serde as objects: numbers of any precision, dates, raw text.
    pub fn is_object(self) -> bool {
        self.kind() >= Kind::Object
            && !["$serde_json::private::", "$__toml_private"].iter().any(|start| self.first_key().starts_with(start))
    }

    fn is_wide(self) -> bool {
        matches!(self.kind(), Kind::WideSigned | Kind::WideUnsigned)
    }

    pub fn is_raw(self) -> bool {
        self.first_key() == RAW
    }

    /// The number of the value that it stands for, if it is a mark.
    pub fn carried(self) -> Option<usize> {
        self.entries().find(|(key, _)| Mark::Carry.is(key)).map(|(_, number)| number.bits() as usize)
    }

    /// Whether each value that is carried in it has reached the type that it is for.
    pub fn is_read_back(self) -> bool {
        self.carried().is_none_or(is_read_back) && self.children().all(Self::is_read_back)
    }

    /// Refuses an object that has a key twice.
    pub fn check_keys(self) -> Result<(), Error> {
        let mut keys = Vec::with_capacity(self.entries().count());
        keys.extend(self.entries().map(|(key, _)| key));
        keys.sort_unstable();
        keys.windows(2)
            .find(|pair| pair[0] == pair[1])
            .map_or(Ok(()), |pair| Err(Error::duplicate().under(&Segment::Key(pair[0].into()))))
    }
}
