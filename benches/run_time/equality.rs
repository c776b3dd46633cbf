//! Equality beside the standard derive, on a struct that declares its text and collections first.

use crate::harness::{Case, case, contender};

macro_rules! article {
    ($name:ident: $($derive:path),*) => {
        #[derive($($derive),*)]
        struct $name {
            title: String,
            tags: Vec<String>,
            revision: u32,
            editor: Option<u32>,
        }

        impl $name {
            fn of(title: &str, revision: u32, editor: u32) -> Self {
                Self { title: title.into(), tags: vec!["rust".into(), "macros".into()], revision, editor: Some(editor) }
            }
        }
    };
}

article!(Ours: selfsame::Value);
article!(Standard: PartialEq);

pub fn cases() -> Vec<Case> {
    let pairs = [
        ("equal", "On values", 1, 1),
        ("a number differs", "On values", 2, 1),
        ("an optional number differs", "On values", 1, 2),
        ("text differs", "On valves", 1, 1),
    ];
    let compare = |(name, title, revision, editor)| {
        let (ours, standard) = (
            [Ours::of("On values", 1, 1), Ours::of(title, revision, editor)],
            [Standard::of("On values", 1, 1), Standard::of(title, revision, editor)],
        );
        case(
            format!("==: {name}"),
            [
                contender("", move || ours[0] == ours[1]),
                contender("standard derive", move || standard[0] == standard[1]),
            ],
        )
    };
    pairs.map(compare).into()
}
