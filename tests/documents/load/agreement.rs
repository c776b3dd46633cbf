//! Serde's derive is the oracle for `Serialize`, `Deserialize`, `load_with` and `load`.

use crate::formats::damage::damaged;
use crate::formats::family::{MIXED, QUERY, ours, samples, theirs};
use crate::formats::format::{Format, HtmlForm, Json, in_each_format};
use std::fmt::Debug;

fn shown<T: Debug>(result: &Result<T, selfsame::Error>) -> Option<String> {
    result.as_ref().ok().map(|value| format!("{value:?}"))
}

#[derive(Default)]
struct Tally {
    accepted: usize,
    refused: usize,
}

/// Reads damaged copies of the sample in every way.
macro_rules! agree {
    ($format:ty, $name:ident, $sample:expr, $tally:ident) => {
        let valid = <$format>::write(&serde_json::from_str::<theirs::$name>($sample).unwrap());
        assert_eq!(<$format>::write(&serde_json::from_str::<ours::$name>($sample).unwrap()), valid, "{}", $sample);
        let documents = valid.map(|valid| [damaged(&valid, <$format>::IS_TEXT, 400), vec![valid]].concat());
        for bytes in documents.iter().flatten() {
            let (expected, text) = (shown(&<$format>::deserialize::<theirs::$name>(bytes)), bytes.escape_ascii());
            assert_eq!(shown(&<$format>::deserialize::<ours::$name>(bytes)), expected, "Deserialize of {text}");

            let (loaded, passes) = <$format>::passes::<ours::$name>(bytes);
            assert_eq!(shown(&loaded), expected, "load_with of {text}");
            assert!(passes == 1 || expected.is_none() && passes < 12, "{passes} passes over {text}");

            let once = <$format>::load::<ours::$name>(bytes);
            // JSON passes over the value of an unknown key without checking as much as `load` does.
            let is_stated_limit =
                <$format>::NAME == Json::NAME && Json::deserialize::<serde_json::Value>(bytes).is_err();
            assert!(shown(&once) == expected || once.is_err() && is_stated_limit, "load of {text}: {once:?}");
            *(if expected.is_some() { &mut $tally.accepted } else { &mut $tally.refused }) += 1;
        }
    };
}

impl Tally {
    #[track_caller]
    fn exceeds(&self, accepted: usize, refused: usize) {
        let is_enough = self.accepted > accepted && self.refused > refused;
        assert!(is_enough, "only {} were accepted and {} refused", self.accepted, self.refused);
    }
}

fn as_serdes_derive<F: Format>() {
    let mut tally = Tally::default();
    macro_rules! check {
        ($name:ident, $sample:expr) => {
            agree!(F, $name, $sample, tally);
        };
    }
    samples!(check);
    tally.exceeds(50, 500);
}

in_each_format!(as_serdes_derive);

fn an_unknown_format_is_read_as_by_serdes_derive<F: Format>() {
    let mut tally = Tally::default();
    agree!(F, Mixed, MIXED, tally);
    tally.exceeds(8, 100);
}

in_each_format!(an_unknown_format_is_read_as_by_serdes_derive: unknown);

#[test]
fn a_form_is_read_as_by_serdes_derive() {
    let mut tally = Tally::default();
    agree!(HtmlForm, Query, QUERY, tally);
    tally.exceeds(8, 100);
}
