//! Serde's derive is the oracle for `Serialize`, `Deserialize`, `load_with` and `load`.

use crate::damage::damaged;
use crate::family::{ours, samples, theirs};
use crate::format::{Format, Json, in_each_format};
use std::fmt::Debug;

fn shown<T: Debug>(result: &Result<T, selfsame::Error>) -> Option<String> {
    result.as_ref().ok().map(|value| format!("{value:?}"))
}

fn as_serdes_derive<F: Format>() {
    let (mut accepted, mut refused) = (0, 0);
    macro_rules! check {
        ($name:ident, $sample:expr) => {
            let valid = F::write(&serde_json::from_str::<theirs::$name>($sample).unwrap());
            assert_eq!(F::write(&serde_json::from_str::<ours::$name>($sample).unwrap()), valid, "{}", $sample);
            let documents = valid.map(|valid| [damaged(&valid, F::IS_TEXT, 400), vec![valid]].concat());
            for bytes in documents.iter().flatten() {
                let (expected, text) = (shown(&F::deserialize::<theirs::$name>(bytes)), bytes.escape_ascii());
                assert_eq!(shown(&F::deserialize::<ours::$name>(bytes)), expected, "Deserialize of {text}");

                let (loaded, passes) = F::passes::<ours::$name>(bytes);
                assert_eq!(shown(&loaded), expected, "load_with of {text}");
                assert!(passes == 1 || expected.is_none() && passes < 12, "{passes} passes over {text}");

                let once = F::load::<ours::$name>(bytes);
                // JSON passes over the value of an unknown key without checking as much as `load` does.
                let is_stated_limit = F::NAME == Json::NAME && Json::deserialize::<serde_json::Value>(bytes).is_err();
                assert!(shown(&once) == expected || once.is_err() && is_stated_limit, "load of {text}: {once:?}");
                *(if expected.is_some() { &mut accepted } else { &mut refused }) += 1;
            }
        };
    }
    samples!(check);
    assert!(accepted > 50 && refused > 500, "only {accepted} were accepted and {refused} refused");
}

in_each_format!(as_serdes_derive);
