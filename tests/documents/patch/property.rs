//! A patch that succeeds gives what RFC 7396 gives on the serialized form, and keeps all else in order and equal as a value.

use crate::support::for_all;
use indexmap::IndexMap;
use proptest::{collection, prelude::*, sample::select};
use selfsame::{Value, load, patch};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::{cell::Cell, fmt::Debug, sync::Arc};

/// JSON whose objects keep their order. A float stands for nothing here.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
enum Document {
    Null(()),
    Number(u8),
    Text(String),
    List(Vec<Document>),
    Object(IndexMap<String, Document>),
}

impl Document {
    fn of(value: &impl Serialize) -> Self {
        serde_json::from_str(&text(value)).unwrap()
    }

    /// Section 2 of the RFC.
    fn merged(self, patch: &Self) -> Self {
        let Self::Object(changes) = patch else { return patch.clone() };
        let mut target = if let Self::Object(target) = self { target } else { IndexMap::new() };
        for (key, change) in changes {
            if *change == Self::Null(()) {
                target.shift_remove(key);
            } else {
                let old = target.get(key).cloned().unwrap_or(Self::Null(()));
                target.insert(key.clone(), old.merged(change));
            }
        }
        Self::Object(target)
    }
}

fn text(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

/// Every type of the family has these keys, so that a random patch is likely to fit some.
fn document(depth: u32, numbers: &'static [u8]) -> BoxedStrategy<Document> {
    let leaf = prop_oneof![3 => select(numbers).prop_map(Document::Number), 2 => Just(Document::Null(()))];
    let entry = |keys: &'static [&'static str], values: BoxedStrategy<Document>| {
        (select(keys).prop_map(String::from), values).boxed()
    };
    let mut entries = vec![entry(&["n", "m"], leaf.boxed())];
    if depth > 0 {
        let inner = prop_oneof![8 => document(depth - 1, numbers), 1 => Just(Document::Null(()))];
        entries.extend([0, 1].map(|_| entry(&["z", "a", "k"], inner.clone().boxed())));
    }
    collection::vec(proptest::strategy::Union::new(entries), 0..4)
        .prop_map(|entries| Document::Object(entries.into_iter().collect()))
        .boxed()
}

#[derive(Value)]
#[value(extendable, default, derive(Default, Serialize, Deserialize))]
struct Leaf {
    #[value(default = 1, range = 1..)]
    n: u8,
    m: Option<u8>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Foreign {
    z: Leaf,
    a: IndexMap<String, Document>,
    n: u8,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(untagged)]
enum Either {
    Leaf(Leaf),
    Number(u8),
}

type Ordered<T> = IndexMap<String, T>;

macro_rules! family {
    ($($name:ident $body:tt)*) => {
        $(
            #[derive(Value)]
            #[value(default, derive(Serialize, Deserialize), skip(Eq, Hash))]
            struct $name $body
        )*

        #[test]
        fn a_patch_is_rfc_7396_on_the_serialized_form() {
            $(holds::<$name>(|old, text| patch(old, &mut serde_json::Deserializer::from_str(text)), |_| (), &[]);)*
        }
    };
}

family! {
    Nested { z: Leaf, a: Option<Box<Nested>>, k: Arc<Option<Leaf>>, n: u8 }
    Maps { z: Ordered<Either>, a: Box<Ordered<Document>>, k: Option<Ordered<Option<Either>>> }
    Foreigners { z: Foreign, a: Option<Foreign>, k: Option<Document> }
    Inherited { #[value(flatten(default(n = 2)))] leaf: Leaf, #[value(rest)] rest: IndexMap<String, Document> }
    Shared { #[serde(flatten)] leaf: Leaf, z: Option<Either>, #[serde(flatten)] more: Ordered<Document> }
        Crossed {
        #[value(flatten(whole))] leaf: Leaf,
        #[value(skip(setter), validate = |z, n| z.as_ref().is_none_or(|z| z.n() >= *n))] z: Option<Leaf>,
        #[value(derived(|m| m.unwrap_or(1).checked_sub(1).ok_or("is zero"), fallible))] before: u8,
    }
    Renamed {
        #[serde(rename = "z", skip_serializing_if = "Option::is_none")] first: Option<Leaf>,
        #[serde(with = "as_it_is")] a: Foreign,
        #[value(derived = |first| first.is_some())] has_first: bool,
    }
}

mod as_it_is {
    pub fn serialize<S: serde::Serializer>(value: &super::Foreign, serializer: S) -> Result<S::Ok, S::Error> {
        serde::Serialize::serialize(value, serializer)
    }

    pub fn deserialize<'de, D: serde::Deserializer<'de>>(source: D) -> Result<super::Foreign, D::Error> {
        serde::Deserialize::deserialize(source)
    }
}

/// A number that old values have and patches do not. It marks the places that [`Blank`] fills.
const MARK: u8 = 9;

/// Puts `Some(None)` and `Some(Null)`, which no JSON document gives, in the place of each [`MARK`].
///
/// Doing that before a patch must give the same value as doing it after.
trait Blank {
    fn blank(&mut self);
}

impl Blank for Option<u8> {
    fn blank(&mut self) {
        self.take_if(|number| *number == MARK);
    }
}

impl Blank for Document {
    fn blank(&mut self) {
        match self {
            Self::Number(MARK) => *self = Self::Null(()),
            Self::Object(entries) => entries.blank(),
            _ => {}
        }
    }
}

impl<T: Blank> Blank for Option<T> {
    fn blank(&mut self) {
        self.iter_mut().for_each(T::blank);
    }
}

impl<T: Blank> Blank for Ordered<T> {
    fn blank(&mut self) {
        self.values_mut().for_each(T::blank);
    }
}

/// Declares a type whose parts all serialize as `null` when they are blank.
macro_rules! doubtful {
    ($(#[$attribute:meta])* struct $name:ident) => {
        $(#[$attribute])*
        struct $name { n: Option<Option<u8>>, m: Option<Document>, z: Option<Document> }
        doubtful!(@$name, Self);
    };
    ($(#[$attribute:meta])* enum $name:ident) => {
        $(#[$attribute])*
        enum $name {
            #[serde(rename = "z")]
            Only { n: Option<Option<u8>>, m: Option<Document>, z: Option<Document> },
        }
        doubtful!(@$name, Self::Only);
    };
    (@$name:ident, $($shape:ident)::+) => {
        impl Blank for $name {
            fn blank(&mut self) {
                let $($shape)::+ { n, m, z } = self;
                n.blank();
                m.blank();
                z.blank();
            }
        }
    };
}

doubtful! {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct ForeignStruct
}

doubtful! {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum ForeignEnum
}

doubtful! {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize), skip(Eq, Hash))]
    enum OwnEnum
}

/// A test of a type with one field. The keys lead from that type to the parts that may be blank.
macro_rules! keeps_blanks {
    ($($test:ident: $(#[$option:meta])? $ty:ty, $keys:expr;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Value)]
            #[value(derive(Serialize, Deserialize), skip(Eq, Hash))]
            struct Holder {
                $(#[$option])?
                z: $ty,
            }
            let patch = |old: &Holder, text: &str| patch(old, &mut serde_json::Deserializer::from_str(text));
            let blanked = holds(patch, |holder| holder.z.blank(), &$keys);
            assert!(blanked > 30, "only {blanked} patches left a blank");
        }
    )*};
}

keeps_blanks! {
    a_foreign_struct_keeps_what_serializes_as_null: Option<ForeignStruct>, ["z"];
    a_foreign_enum_keeps_what_serializes_as_null: Option<ForeignEnum>, ["z"];
    an_enum_keeps_what_serializes_as_null: Option<OwnEnum>, ["z", "z"];
    a_map_keeps_what_serializes_as_null: #[value(default)] Ordered<Option<Document>>, ["z"];
    rest_keeps_what_serializes_as_null: #[value(rest)] IndexMap<String, Option<Document>>, [];
}

/// Puts each random document under `keys`. Tells how many patches gave a value that `blank` has changed.
fn holds<T>(patch: fn(&T, &str) -> Result<T, selfsame::Error>, blank: fn(&mut T), keys: &[&str]) -> usize
where
    T: Serialize + DeserializeOwned + Clone + PartialEq + Debug,
{
    let read = |document: &Document| load::<T>(&mut serde_json::Deserializer::from_str(&text(document)));
    let with_blanks = |mut value: T| {
        blank(&mut value);
        value
    };
    let nested = |document| keys.iter().rfold(document, |inner, key| Document::Object([((*key).into(), inner)].into()));
    let applied = Cell::new(0);
    let blanked = Cell::new(0);
    for_all(500, (document(3, &[0, 1, 2, 3, MARK, MARK, MARK]), document(3, &[0, 1, 2, 3])), |(old, changes)| {
        let changes = nested(changes);
        let Ok(marked) = read(&Document::Null(()).merged(&nested(old))) else { return };
        // Reading the merged form restores the defaults.
        let merged = read(&Document::of(&marked).merged(&changes)).ok();
        let right = merged.clone().map(with_blanks);
        let old = with_blanks(marked);
        let ours = patch(&old, &text(&changes));
        assert_eq!(ours.as_ref().ok(), right.as_ref(), "{old:?} + {}: {ours:?}", text(&changes));
        // Equality of these maps ignores their order, which the text shows.
        assert_eq!(ours.as_ref().ok().map(text), right.as_ref().map(text), "{old:?} + {}", text(&changes));
        applied.set(applied.get() + usize::from(ours.is_ok()));
        blanked.set(blanked.get() + usize::from(merged != right));
    });
    assert!(applied.get() > 100, "only {} patches of {} applied", applied.get(), std::any::type_name::<T>());
    blanked.get()
}
