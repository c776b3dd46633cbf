//! What a type writes, `load` opens, also where the format's own `Deserialize` does not.

use crate::formats::format::{Format, Toml, Toml08, Yaml};
use selfsame::Value;
use serde::{Serialize, de::DeserializeOwned};
use std::{collections::BTreeMap, fmt::Debug};

#[track_caller]
fn opens<F: Format, T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let stored = F::write(&value).unwrap();
    assert_eq!(F::load(&stored), Ok(value), "{}", stored.escape_ascii());
}

#[test]
fn a_yaml_tag_opens_inside_an_untagged_enum() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    enum Action {
        Stop,
        Sleep(u8),
        Go(u8, u8),
        Say { text: String },
    }
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(untagged)]
    enum Line {
        Repeat(u8),
        One(Action),
        Many(Vec<Action>),
        Guarded { then: Action },
    }
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Script {
        line: Line,
    }
    for action in [Action::Stop, Action::Sleep(3), Action::Go(1, 2), Action::Say { text: "hi".into() }] {
        for line in [Line::One(action.clone()), Line::Many(vec![action.clone()]), Line::Guarded { then: action }] {
            opens::<Yaml, _>(Script::new(line));
        }
    }
}

#[test]
fn integer_keys_open_in_toml() {
    let ports = BTreeMap::from([(-1_i16, 1_u8), (80, 2)]);
    for read in [Toml::load("-1 = 1\n80 = 2"), Toml08::load("-1 = 1\n80 = 2")] {
        assert_eq!(read.as_ref(), Ok(&ports));
    }
    opens::<Toml, _>(ports);
}
