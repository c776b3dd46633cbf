//! A document in memory: part of a patch, or the serialized form of a value that one is merged into.
//!
//! It is one row of bytes, since a tree of nodes would take many times the size of the input. A node is its kind, the
//! length of its content, and that content. An object holds its keys and values in turns, in their order.

mod merge;
pub(super) mod read;
pub(super) mod record;
mod write;

use crate::stash::{Sentinel, is_read_back};
use alloc::{string::ToString, vec::Vec};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, Segment, foreign};
use std::collections::HashSet;

/// The bytes before the content of a long node: its kind and its length.
const LONG_HEADER: usize = 5;

#[derive(Default, PartialEq)]
pub struct Tape(Vec<u8>);

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Kind {
    Null,
    Bool,
    /// Its bytes, the least first, without the zeros at the end.
    Unsigned,
    /// The same, of its complement.
    Negative,
    Float,
    // These have four bytes for their length, and those above have one.
    Text,
    /// The text of a key that is an integer or a boolean.
    ScalarKey,
    Bytes,
    /// The `Some` round a value that is written as `null`. Any other `Some` is just its value.
    Some,
    List,
    Object,
    /// An object whose one key is the variant of an enum.
    Variant,
}

#[rustfmt::skip]
const KINDS: [Kind; 12] = {
    use Kind::*;
    [Null, Bool, Unsigned, Negative, Float, Text, ScalarKey, Bytes, Some, List, Object, Variant]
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
            Kind::Text | Kind::ScalarKey => return Some(()),
            Kind::Bool => (node.bits() != 0).to_string(),
            Kind::Unsigned => node.bits().to_string(),
            Kind::Negative => (!(node.bits() as i128)).to_string(),
            _ => return None,
        };
        self.0.truncate(start);
        self.bytes(Kind::ScalarKey, text.as_bytes()).ok()
    }

    /// Puts the last node, which starts at `start`, in a `Some`, if it could be taken for `None` without one.
    fn make_some(&mut self, start: usize) -> Result<(), Error> {
        if !matches!(Node(&self.0[start..]).kind(), Kind::Null | Kind::Some) {
            return Ok(());
        }
        let inside = self.0.split_off(start);
        self.bytes(Kind::Some, &inside)
    }

    /// The last node, whose content starts at `start`.
    fn node_from(&self, start: usize) -> Node<'_> {
        Node(&self.0[start - LONG_HEADER..])
    }

    pub(super) fn empty_object() -> Self {
        let mut tape = Self::default();
        tape.open(Kind::Object);
        tape
    }

    /// Adds to a tape that is an object.
    pub(super) fn add_entry(&mut self, key: &str, value: Node<'_>) -> Result<(), Error> {
        self.text(key)?;
        self.copy(value);
        self.close(LONG_HEADER)
    }

    fn copy(&mut self, node: Node<'_>) {
        self.0.extend(node.0);
    }

    pub(super) fn root(&self) -> Node<'_> {
        Node(&self.0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a>(&'a [u8]);

/// The nodes in a run of bytes.
#[derive(Clone)]
pub(super) struct Children<'a>(&'a [u8]);

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let length = match *self.0 {
            [kind, length, ..] if KINDS[usize::from(kind)] < Kind::Text => 2 + usize::from(length),
            [_, a, b, c, d, ..] => LONG_HEADER + u32::from_le_bytes([a, b, c, d]) as usize,
            _ => return None,
        };
        self.0.split_off(..length).map(Node)
    }
}

impl<'a> Node<'a> {
    fn kind(self) -> Kind {
        KINDS[usize::from(self.0[0])]
    }

    fn content(self) -> &'a [u8] {
        &self.0[if self.kind() < Kind::Text { 2 } else { LONG_HEADER }..]
    }

    fn bits(self) -> u128 {
        self.content().iter().rfold(0, |bits, byte| bits << 8 | u128::from(*byte))
    }

    fn children(self) -> Children<'a> {
        Children(if self.kind() < Kind::Some { &[] } else { self.content() })
    }

    /// Tells one node of a tape from the others.
    pub fn place(self) -> usize {
        self.0.as_ptr().addr()
    }

    pub fn text(self) -> Option<&'a str> {
        matches!(self.kind(), Kind::Text | Kind::ScalarKey).then(|| str::from_utf8(self.content()).ok())?
    }

    /// Each key with its value. None, unless it is an object.
    fn pairs(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let mut children = self.children().take_while(move |_| self.kind() >= Kind::Object);
        core::iter::from_fn(move || Some((children.next()?, children.next()?)))
    }

    /// The same, with the text of each key.
    pub fn entries(self) -> impl Iterator<Item = (&'a str, Self)> + Clone {
        self.pairs().map(|(key, value)| (key.text().unwrap_or_default(), value))
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.entries().find(|(known, _)| *known == key).map(|(_, value)| value)
    }

    /// A copy of an object, with some of its keys.
    pub fn only(self, is_kept: impl Fn(&str) -> bool) -> Result<Tape, Error> {
        let mut copy = Tape::empty_object();
        for (key, value) in self.pairs().filter(|(key, _)| key.text().is_some_and(&is_kept)) {
            copy.copy(key);
            copy.copy(value);
        }
        copy.close(LONG_HEADER).map(|()| copy)
    }

    fn first_key(self) -> &'a str {
        self.entries().next().map_or("", |(key, _)| key)
    }

    pub fn is_null(self) -> bool {
        self.kind() == Kind::Null
    }

    /// Formats pass some scalars through serde as objects: numbers of any precision, dates, raw text.
    pub fn is_object(self) -> bool {
        self.kind() >= Kind::Object && !foreign::is_scalar_marker(self.first_key())
    }

    pub fn is_raw(self) -> bool {
        self.first_key() == foreign::JSON_RAW_VALUE
    }

    /// The number of the stashed value that it stands for, if any.
    pub fn stashed(self) -> Option<usize> {
        self.entries().find(|(key, _)| Sentinel::Stashed.is(key)).map(|(_, number)| number.bits() as usize)
    }

    /// Whether each stashed value that it stands for or holds has reached the type that it is for.
    pub fn is_read_back(self) -> bool {
        self.stashed().is_none_or(is_read_back) && self.children().all(Self::is_read_back)
    }

    /// Refuses an object that has a key twice.
    pub fn check_keys(self) -> Result<(), Error> {
        let mut keys = HashSet::with_capacity(self.pairs().count());
        match self.entries().find(|(key, _)| !keys.insert(*key)) {
            Some((key, _)) => Err(Error::duplicate().below(&Segment::Key(key.into()))),
            None => Ok(()),
        }
    }
}
