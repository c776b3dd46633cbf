//! One family of types, derived twice: by selfsame, and by serde as the oracle.

macro_rules! twins {
    ($($(#[$attribute:meta])* pub $kind:ident $name:ident $(<$life:lifetime>)? { $($body:tt)* })*) => {
        pub mod ours {
            use super::shared::*;
            $(#[derive(selfsame::Value)] #[value(derive(Serialize, Deserialize))] $(#[$attribute])* pub $kind $name $(<$life>)? { $($body)* })*
        }
        #[expect(dead_code, reason = "compared through Debug")]
        pub mod theirs {
            use super::shared::*;
            $(#[derive(Debug, serde::Serialize, serde::Deserialize)] $(#[$attribute])* pub $kind $name $(<$life>)? { $($body)* })*
        }
    };
}

mod shared {
    pub use serde_bytes::ByteBuf;
    pub use std::{borrow::Cow, collections::BTreeMap};

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
    pub enum Side {
        Left,
        Right,
    }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
    pub struct Id(u8);
}

twins! {
    pub struct Leaf { n: u8, #[serde(default, alias = "s")] text: String }
    #[serde(deny_unknown_fields)]
    pub struct Nested { flag: bool, letter: char, small: f32, large: f64, id: Id, maybe: Option<Leaf>, items: Vec<Leaf>, pair: (i16, Side) }
    pub enum External { A, B(Leaf), C(u8, bool), D { n: Option<u8> } }
    #[serde(tag = "t")]
    pub enum Internal { A, B(Leaf), D { n: u8 } }
    #[serde(tag = "t", content = "c")]
    pub enum Adjacent { A, B(Leaf), C(u8, bool) }
    #[serde(untagged)]
    pub enum Untagged { Number(u8), Fields(Leaf), Text(String) }
    pub struct Variants { one: External, more: Vec<External> }
    pub struct Buffered { internal: Vec<Internal>, adjacent: Vec<Adjacent>, untagged: Vec<Untagged> }
    pub struct Keys { numbers: BTreeMap<i8, u8>, flags: BTreeMap<bool, u8>, sides: BTreeMap<Side, Leaf>, ids: BTreeMap<Id, u8>, uuids: BTreeMap<uuid::Uuid, u8> }
    pub struct Bytes { bytes: ByteBuf, array: [u8; 2] }
    pub struct Wide { unsigned: u128, signed: Option<i128> }
    pub struct Flat { flag: bool, #[serde(skip)] skipped: u8, #[serde(flatten)] leaf: Leaf, #[serde(flatten)] more: BTreeMap<String, Untagged> }
    pub struct Mixed { small: f32, maybe: Option<Leaf>, variants: Vec<External>, untagged: Untagged, names: BTreeMap<String, u8> }
    pub struct Query { n: u8, text: String, size: Option<u8>, side: Side, #[serde(default)] ids: Vec<u8> }
    pub struct Borrowed<'a> { plain: &'a str, #[serde(borrow)] cow: Cow<'a, str> }
}

/// Calls `$check!(Type, sample)` with valid values as JSON.
macro_rules! samples {
    ($check:ident) => {
        $check!(
            Nested,
            r#"{"flag":true,"letter":"x","small":0.1,"large":-2.5,"id":3,"maybe":{"n":1,"text":"80"},
            "items":[{"n":2,"text":"a"},{"n":3,"text":"b"}],"pair":[-4,"Left"]}"#
        );
        $check!(Variants, r#"{"one":"A","more":[{"B":{"n":1}},{"C":[2,true]},{"D":{"n":3}},"A"]}"#);
        $check!(
            Buffered,
            r#"{"internal":[{"t":"A"},{"t":"B","n":1},{"t":"D","n":2}],
            "adjacent":[{"t":"A"},{"t":"B","c":{"n":3}},{"t":"C","c":[4,false]}],"untagged":[5,{"n":6},"a"]}"#
        );
        $check!(
            Keys,
            r#"{"numbers":{"-1":1,"2":2},"flags":{"true":3},"sides":{"Left":{"n":4}},"ids":{"5":5},
            "uuids":{"ffffffff-ffff-ffff-ffff-fffffffffff8":6}}"#
        );
        $check!(Bytes, r#"{"bytes":[1,255],"array":[2,3]}"#);
        $check!(Wide, r#"{"unsigned":18446744073709551617,"signed":-7}"#);
        $check!(Flat, r#"{"flag":false,"n":1,"text":"a","skipped":2,"z":{"n":3}}"#);
        $check!(Borrowed, r#"{"plain":"a","cow":"b"}"#);
    };
}

pub(crate) use samples;

/// A little of everything in one type, since each type is compiled again for each format.
pub const MIXED: &str = r#"{"small":0.1,"maybe":{"n":1,"text":"80"},"variants":["A",{"B":{"n":2}},{"D":{"n":3}}],
    "untagged":{"n":4},"names":{"a":5,"0x10":6}}"#;

/// As much as a form can hold.
pub const QUERY: &str = r#"{"n":1,"text":"80","size":2,"side":"Left","ids":[3,4]}"#;
