//! Other derives that contradict nothing get no warning. Each that does has a case in `ui/warnings`.

#![deny(deprecated)]

use selfsame::Value;
use serde::{Deserialize, Serialize};

#[derive(Value, Serialize, Deserialize, Default, PartialOrd, Ord)]
struct Plain {
    #[value(coerce, default)]
    name: String,
    note: Option<u8>,
}

#[derive(Value, Serialize, Copy, PartialOrd, Ord)]
struct OnlyWritten(#[value(range = 1..)] u8);

#[derive(Value, Deserialize, Default, clap::Parser)]
#[selfsame(open)]
struct Open {
    #[selfsame(range = 1..)]
    pub count: u8,
}

#[derive(Value, Deserialize)]
#[serde(try_from = "u8")]
#[value(derive(TryFrom))]
struct ThroughTheGate(#[value(range = 1..)] u8);

#[derive(Value, Deserialize)]
#[allow(deprecated)]
struct Silenced(#[value(range = 1..)] u8);

#[derive(Value, Clone, Debug)]
#[value(skip(Clone, Debug))]
struct Skipped(u8);

#[derive(Value, Default)]
enum Mode {
    #[default]
    Off,
}

// #[derive(Deserialize)]
#[doc = "#[derive(Deserialize)]"]
#[cfg_attr(any(), derive(Deserialize))]
#[derive(Value)]
struct HandWritten(#[value(range = 1..)] u8);

impl Default for HandWritten {
    fn default() -> Self {
        Self(1)
    }
}

#[derive(Value)]
#[value(derive(Ord, Serialize, Deserialize))]
struct Mended {
    #[value(secret)]
    pin: u16,
    #[value(secret, derived = |pin| pin % 10)]
    digit: u16,
    #[value(rename = greatest, coerce, default = "none (yet)")]
    max: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<u8>,
}

#[derive(Value, Deserialize)]
struct Unread {
    #[serde(skip)]
    #[value(derived = || 0)]
    hits: u8,
    #[serde(skip)]
    #[value(secret, normalize(trim))]
    token: String,
}

#[derive(Value, Serialize)]
struct WrittenOnly {
    count: u8,
    #[serde(skip_deserializing)]
    #[value(derived = |count| count * 2)]
    total: u8,
}

#[derive(Value, schemars::JsonSchema)]
#[value(derive(Serialize, Deserialize))]
struct Described {
    #[serde(default)]
    #[value(default)]
    count: u8,
    #[serde(skip)]
    #[value(derived = |count| count * 2)]
    total: u8,
}

#[test]
fn fields_that_serde_is_told_of_are_read_and_written_as_declared() {
    assert_eq!(serde_json::from_str::<Unread>("{}").unwrap(), Unread::new(String::new()));
    assert_eq!(serde_json::to_string(&WrittenOnly::new(1)).unwrap(), r#"{"count":1,"total":2}"#);
    assert_eq!(serde_json::from_str::<Described>("{}").unwrap().total(), 0);
}

#[test]
fn these_types_work_as_declared() {
    assert_eq!((Plain::default(), Mode::default(), Skipped::new(1).get()), (Plain::new(), Mode::Off, 1));
    assert!(OnlyWritten::new(1).unwrap() < OnlyWritten::new(2).unwrap() && HandWritten::default().get() == 1);
    assert!(selfsame::check(&Open::default()).is_err() && Mended::new(12).digit() == 2);
    assert!(serde_json::from_str::<ThroughTheGate>("0").is_err() && serde_json::from_str::<Silenced>("0").is_ok());
}
