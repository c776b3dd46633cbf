//! A patch that succeeds gives what RFC 7396 gives on the serialized form, and keeps all else equal and in order.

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
fn document(depth: u32) -> BoxedStrategy<Document> {
    let leaf = prop_oneof![3 => (0..4_u8).prop_map(Document::Number), 2 => Just(Document::Null(()))];
    let entry = |keys: &'static [&'static str], values: BoxedStrategy<Document>| {
        (select(keys).prop_map(String::from), values).boxed()
    };
    let mut entries = vec![entry(&["n", "m"], leaf.boxed())];
    if depth > 0 {
        let inner = prop_oneof![8 => document(depth - 1), 1 => Just(Document::Null(()))];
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
            $(holds::<$name>(|old, text| patch(old, &mut serde_json::Deserializer::from_str(text)));)*
        }
    };
}

family! {
    Nested { z: Leaf, a: Option<Box<Nested>>, k: Arc<Option<Leaf>>, n: u8 }
    Maps { z: Ordered<Either>, a: Box<Ordered<Document>>, k: Option<Ordered<Option<Either>>> }
    Foreigners { z: Foreign, a: Option<Foreign>, k: Option<Document> }
    Inherited { #[value(flatten(default(n = 2)))] leaf: Leaf, #[value(rest)] rest: IndexMap<String, Document> }
    Shared { #[serde(flatten)] leaf: Leaf, z: Option<Either>, #[serde(flatten)] more: Ordered<Document> }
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

fn holds<T: Serialize + DeserializeOwned + Debug>(patch: fn(&T, &str) -> Result<T, selfsame::Error>) {
    let read = |document: &Document| load::<T>(&mut serde_json::Deserializer::from_str(&text(document)));
    let applied = Cell::new(0);
    for_all(500, (document(3), document(3)), |(old, changes)| {
        let Ok(old) = read(&Document::Null(()).merged(&old)) else { return };
        // Reading the merged form restores the defaults. The text shows the order too.
        let (ours, right) = (patch(&old, &text(&changes)), read(&Document::of(&old).merged(&changes)));
        assert_eq!(
            ours.as_ref().ok().map(text),
            right.as_ref().ok().map(text),
            "{} + {}: {ours:?}",
            text(&old),
            text(&changes)
        );
        applied.set(applied.get() + usize::from(ours.is_ok()));
    });
    assert!(applied.get() > 100, "only {} patches of {} applied", applied.get(), std::any::type_name::<T>());
}
