//! In any format, a patch gives each value that it names as `load` gives it, or is refused.

use crate::formats::format::{AlteredJson, Entry, Format, HtmlForm, Norway, in_each_format};
use crate::support::problems;
use selfsame::{Error, Value};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

/// Every part is optional, so `load` reads any patch, and gives just the values that it names.
#[derive(Value)]
#[value(default, derive(Serialize, Deserialize), skip(Eq, Hash))]
struct Settings {
    text: Option<String>,
    number: Option<u16>,
    ratio: Option<f32>,
    list: Option<Vec<String>>,
    map: BTreeMap<String, String>,
    open: Option<Open>,
    foreign: Option<Foreign>,
    any: Json,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Open {
    number: Option<u16>,
    #[value(rest)]
    rest: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Foreign {
    text: Option<String>,
    number: Option<u16>,
    map: BTreeMap<String, u8>,
}

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Profile {
    #[value(range = 13.., default = 13)]
    age: u8,
    height: Option<f32>,
    name: String,
    public: bool,
    ids: Vec<u8>,
}

macro_rules! patchable {
    ($($name:ident)*) => {$(
        impl<'de> Entry<'de, $name> for &$name {
            fn read(self, source: impl Deserializer<'de>) -> Result<$name, Error> {
                selfsame::patch(self, source)
            }
        }
    )*};
}

patchable!(Settings Profile);

fn old() -> Json {
    json!({
        "text": "old", "number": 1, "ratio": 0.5, "list": ["old"], "map": { "kept": "old" },
        "open": { "number": 1, "kept": "old" }, "foreign": { "text": "old", "number": 1, "map": { "kept": 1 } },
        "any": { "kept": 1 }
    })
}

/// Puts each part of `named` that is not `null` into `target`.
fn overlay(target: &mut Json, named: Json) {
    match named {
        Json::Null => {}
        Json::Object(entries) => entries.into_iter().for_each(|(key, part)| overlay(&mut target[key], part)),
        other => *target = other,
    }
}

/// A format's two entry points, as functions, so that the checks are compiled once.
struct Readers {
    load: fn(&[u8]) -> Result<Settings, Error>,
    patch: fn(&[u8], &Settings) -> Result<Settings, Error>,
}

impl Readers {
    fn of<F: Format>() -> Self {
        Self { load: |bytes| F::load(bytes), patch: |bytes, old| F::open(bytes, old) }
    }

    fn patched(&self, document: &[u8]) -> Result<Settings, Error> {
        (self.patch)(document, &serde_json::from_value(old()).unwrap())
    }

    /// The old value, with what `load` reads from the document put into it.
    fn expected(&self, document: &[u8]) -> Option<Settings> {
        let mut expected = old();
        overlay(&mut expected, json!((self.load)(document).ok()?));
        Some(serde_json::from_value(expected).unwrap())
    }

    /// Tries each scalar in the place of the word `HOLE`.
    #[track_caller]
    fn agree_or_refuse(&self, templates: &[Vec<u8>]) {
        let mut wrong = Vec::new();
        let mut applied = 0;
        for template in templates {
            let template = str::from_utf8(template).unwrap().replace("\"HOLE\"", "HOLE");
            for document in SCALARS.split_whitespace().map(|scalar| template.replace("HOLE", scalar)) {
                let Ok(patched) = self.patched(document.as_bytes()) else { continue };
                applied += 1;
                if self.expected(document.as_bytes()).as_ref() != Some(&patched) {
                    wrong.push(format!("{document:?} gave {}", json!(patched)));
                }
            }
        }
        assert!(wrong.is_empty(), "{} patches differ from `load`:\n{}", wrong.len(), wrong.join("\n"));
        assert!(applied > 0, "every patch was refused");
    }
}

/// Scalars that one format or another reads by the type that is asked for.
const SCALARS: &str = r#"7 0x10 0o7 010 +1 -0 1_0 1.50 1e2 16777217.0000000001 true True a "a" "7" '0x10' 2024-02-29"#;

fn written<F: Format>(patches: &[Json]) -> Vec<Vec<u8>> {
    patches.iter().map(|patch| F::write(patch).unwrap()).collect()
}

fn a_field_or_entry_is_as_load_gives_it<F: Format>() {
    Readers::of::<F>().agree_or_refuse(&written::<F>(&[
        json!({ "text": "HOLE" }),
        json!({ "number": "HOLE" }),
        json!({ "ratio": "HOLE" }),
        json!({ "list": ["HOLE"] }),
        json!({ "map": { "new": "HOLE" } }),
        json!({ "map": { "HOLE": "new" } }),
        json!({ "open": { "number": "HOLE" } }),
        json!({ "open": { "new": "HOLE" } }),
        json!({ "open": { "HOLE": "new" } }),
    ]));
}

in_each_format!(a_field_or_entry_is_as_load_gives_it: unknown, json Json, toml Toml, yaml Yaml);

fn a_part_of_a_serialized_form_is_as_load_gives_it<F: Format>() {
    Readers::of::<F>().agree_or_refuse(&written::<F>(&[
        json!({ "foreign": { "text": "HOLE" } }),
        json!({ "foreign": { "number": "HOLE" } }),
        json!({ "foreign": { "map": { "HOLE": 2 } } }),
        json!({ "any": { "new": "HOLE" } }),
        json!({ "any": { "HOLE": 2 } }),
    ]));
}

in_each_format!(a_part_of_a_serialized_form_is_as_load_gives_it: unknown, json Json, toml Toml, yaml Yaml);

fn a_plain_patch_applies<F: Format>() {
    let mut patches = vec![
        json!({ "text": "new", "number": 2, "ratio": 1.5, "list": ["a", "b"] }),
        json!({ "map": { "new": "a" } }),
        json!({ "open": { "number": 2 } }),
    ];
    // These parts may be buffered, and then a wrapper that goes by the type cannot be asked for it.
    if F::NAME != AlteredJson::NAME {
        patches.push(json!({ "open": { "new": "a" } }));
        patches.push(json!({ "foreign": { "text": "new", "number": 2, "map": { "new": 2 } } }));
        patches.push(json!({ "any": { "new": { "deep": [1, "a"] } } }));
    }
    let readers = Readers::of::<F>();
    for document in written::<F>(&patches) {
        assert_eq!(readers.patched(&document), Ok(readers.expected(&document).unwrap()), "{}", document.escape_ascii());
    }
}

in_each_format!(a_plain_patch_applies: unknown, json Json, toml Toml, yaml Yaml);

fn null_clears_and_removes<F: Format>() {
    let patch = json!({ "text": null, "map": { "kept": null }, "open": { "kept": null }, "foreign": { "text": null } });
    let patched = Readers::of::<F>().patched(&F::write(&patch).unwrap()).unwrap();
    assert_eq!(patched.text(), None);
    assert_eq!(patched.open(), Some(&Open { number: Some(1), rest: BTreeMap::new() }));
    assert_eq!(json!(patched.foreign()), json!({ "text": null, "number": 1, "map": { "kept": 1 } }));
    assert!(patched.map().is_empty());
}

in_each_format! {
    null_clears_and_removes: ignored_yaml IgnoredYaml, tracked_json TrackedJson, norway Norway, json5 Json5, yaml Yaml
}

#[test]
fn a_yaml_fork_keeps_the_spelling_of_text() {
    for text in ["0x10", "1.50", "+1", "True", "1e2"] {
        let patched =
            Readers::of::<Norway>().patched(format!("{{text: {text}, map: {{{text}: a}}}}").as_bytes()).unwrap();
        assert_eq!(patched.text(), Some(text));
        assert_eq!(patched.map()[text], "a");
    }
}

#[test]
fn a_form_patches_with_the_values_that_it_loads() {
    for query in ["age=31", "height=1.5", "name=31", "name=a+b", "public=true", "ids=1", "ids=1&ids=2", "height="] {
        let loaded = HtmlForm::load::<Profile>(query).unwrap();
        assert_eq!(HtmlForm::open(query.as_bytes(), &Profile::new().unwrap()), Ok(loaded), "{query}");
    }
}

#[test]
fn a_form_patch_keeps_other_fields_and_checks_its_own() {
    let old = Profile::builder().age(30).name("Ann".into()).ids(vec![1]).build().unwrap();
    assert_eq!(HtmlForm::open(b"age=31", &old), old.with_age(31));
    assert_eq!(problems(HtmlForm::open(b"age=5", &old)), ["age range"]);
    assert_eq!(problems(HtmlForm::open(b"age=x", &old)), ["age type"]);
}
