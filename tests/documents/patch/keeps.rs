//! A patch keeps what it does not name, and sets nothing that it may not, whatever is in between.

use crate::support::{load_json, problems};
use indexmap::IndexMap;
use selfsame::{Error, Value, patch};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json, value::RawValue};
use std::collections::{BTreeMap, HashMap};
use std::{rc::Rc, sync::Arc};

/// A field of any type. It is no generic struct, since a generic field is merged through its serialized form.
macro_rules! holder {
    ($(#[$option:meta])* $ty:ty) => {
        #[derive(Value)]
        #[value(derive(Deserialize), skip(Eq, Hash))]
        struct Holder {
            $(#[$option])*
            it: $ty,
        }

        fn holding(text: &str) -> Holder {
            load_json(&format!(r#"{{"it": {text}}}"#)).unwrap()
        }

        fn patched(old: &Holder, text: &str) -> Result<Holder, Error> {
            patch(old, &mut serde_json::Deserializer::from_str(&format!(r#"{{"it": {text}}}"#)))
        }
    };
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Limits {
    #[value(default = 1)]
    low: u8,
    #[value(default = 9, alias = top)]
    high: u8,
}

#[test]
fn maps_merge_behind_aliases_pointers_and_options() {
    type Inner = Option<Rc<HashMap<u8, Limits>>>;
    holder!(Arc<IndexMap<String, Inner>>);

    let old = holding(r#"{"z": {"1": {"low": 3, "high": 4}, "2": {}}, "gone": null, "a": null}"#);
    let new = patched(&old, r#"{"y": {"1": {"low": null}}, "z": {"1": {"low": 2}}, "gone": null, "b": {}}"#).unwrap();
    assert_eq!(new, holding(r#"{"z": {"1": {"low": 2, "high": 4}, "2": {}}, "a": null, "y": {"1": {}}, "b": {}}"#));
    assert!(new.it().keys().eq(["z", "a", "y", "b"]));
    assert_eq!(
        problems(patched(&old, r#"{"z": {"x": {}, "1": {"low": -1}}, "z": {}}"#)),
        ["it.z.x type", "it.z.1.low type", "it.z duplicate"]
    );
}

#[test]
fn many_keys_find_their_old_values() {
    holder!(HashMap<u16, Limits>);

    let all = |entry: &str| {
        format!("{{{}}}", (0..40).map(|key| format!(r#""{key}": {entry}"#)).collect::<Vec<_>>().join(","))
    };
    assert_eq!(
        patched(&holding(&all(r#"{"high": 4}"#)), &all(r#"{"low": 2}"#)).unwrap(),
        holding(&all(r#"{"low": 2, "high": 4}"#))
    );
}

#[test]
fn a_type_that_does_not_serialize_is_replaced_only_if_all_of_it_is_named() {
    #[derive(Clone, Debug, PartialEq, Default, Deserialize)]
    #[serde(default)]
    struct Tls {
        #[serde(alias = "check")]
        verify: bool,
        limits: Option<Limits>,
    }
    holder!(Option<Tls>);

    let old = holding(r#"{"verify": true, "limits": {"high": 4}}"#);
    assert_eq!(problems(patched(&old, r#"{"verify": false}"#)), ["it.limits missing"]);
    assert_eq!(problems(patched(&old, r#"{"check": false, "limits": {"low": 2}}"#)), ["it.limits.high missing"]);
    let whole = r#"{"check": false, "limits": {"low": 2, "top": 3}}"#;
    assert_eq!(patched(&old, whole).unwrap(), holding(whole));
    assert_eq!(patched(&old, r#"{"verify": false, "limits": null}"#).unwrap(), holding("{}"));
    assert_eq!(patched(&holding("null"), r#"{"verify": true}"#).unwrap(), holding(r#"{"verify": true}"#));
}

#[test]
fn a_map_or_a_buffer_that_cannot_be_checked_is_refused() {
    fn as_it_is<'de, D: serde::Deserializer<'de>>(source: D) -> Result<BTreeMap<u8, u8>, D::Error> {
        Deserialize::deserialize(source)
    }
    holder!(#[serde(deserialize_with = "as_it_is")] BTreeMap<u8, u8>);

    assert_eq!(problems(patched(&holding(r#"{"1": 1}"#), r#"{"2": 2}"#)), ["it type"]);
}

#[test]
fn a_tagged_enum_that_does_not_serialize_cannot_lose_a_default() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(tag = "kind")]
    enum Mode {
        Fixed { at: u8 },
        Range(Limits),
    }
    holder!(Mode);

    let (fixed, range) = (holding(r#"{"kind": "Fixed", "at": 1}"#), holding(r#"{"kind": "Range", "high": 4}"#));
    assert_eq!(problems(patched(&range, r#"{"kind": "Range", "low": 2}"#)), ["it type"]);
    assert_eq!(patched(&range, r#"{"kind": "Fixed", "at": 1}"#).unwrap(), fixed);
    assert_eq!(patched(&fixed, r#"{"kind": "Fixed", "at": 2}"#).unwrap().it(), &Mode::Fixed { at: 2 });
}

#[test]
fn another_variant_replaces_the_old_one_in_every_representation() {
    macro_rules! changes {
        ($(#[$form:meta])? $old:literal + $change:literal) => {{
            #[derive(Value)]
            #[value(derive(Serialize, Deserialize))]
            $(#[$form])?
            enum Shape {
                Circle { r: u8, fill: Option<u8> },
                Square { side: u8, fill: Option<u8> },
            }
            holder!(Shape);
            assert_eq!(patched(&holding($old), $change).unwrap().it(), &Shape::Square { side: 2, fill: None });
        }};
    }

    changes!(r#"{"Circle": {"r": 1, "fill": 1}}"# + r#"{"Square": {"side": 2}}"#);
    changes!(r#"{"Circle": {"r": 1, "fill": 1}}"# + r#"{"Circle": null, "Square": {"side": 2}}"#);
    changes!(
        #[serde(tag = "t")]
        r#"{"t": "Circle", "r": 1, "fill": 1}"#
            + r#"{"t": "Square", "side": 2}"#
    );
    changes!(
        #[serde(tag = "t", content = "c")]
        r#"{"t": "Circle", "c": {"r": 1, "fill": 1}}"#
            + r#"{"t": "Square", "c": {"side": 2}}"#
    );
    changes!(
        #[serde(untagged)]
        r#"{"r": 1, "fill": 1}"#
            + r#"{"side": 2}"#
    );
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Account {
    #[value(default)]
    name: String,
    #[value(normalize = |text: String| format!("hash({text})"), default)]
    password: String,
    #[serde(skip)]
    #[value(default)]
    cache: u8,
    #[value(private, default)]
    admin: bool,
}

fn account() -> Account {
    Account::builder().password("a".into()).cache(7).admin(true).build()
}

#[test]
fn a_value_inside_a_serialized_form_keeps_what_that_form_would_lose() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(tag = "kind")]
    enum Owner {
        User(Account),
        Team {
            lead: Account,
            all: Vec<Account>,
            #[serde(skip)]
            seen: u8,
        },
    }

    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Foreign {
        owner: Owner,
    }
    holder!(Foreign);

    let (renamed, of) = (account().with_name("b".into()), |owner| Holder::new(Foreign { owner }));
    assert_eq!(
        patched(&of(Owner::User(account())), r#"{"owner": {"name": "b"}}"#).unwrap(),
        of(Owner::User(renamed.clone()))
    );
    let team = |lead| of(Owner::Team { lead, all: vec![account()], seen: 3 });
    assert_eq!(patched(&team(account()), r#"{"owner": {"lead": {"name": "b"}}}"#).unwrap(), team(renamed));
    assert_eq!(patched(&team(account()), "{}").unwrap(), team(account()));
    for change in [r#"{"admin": false}"#, r#"{"admin": null}"#, r#"{"cache": 1}"#] {
        assert!(
            problems(patched(&team(account()), &format!(r#"{{"owner": {{"lead": {change}}}}}"#)))[0]
                .ends_with("unknown")
        );
    }
    assert_eq!(holding(r#"{"owner": {"kind": "User"}}"#), of(Owner::User(Account::new())));
}

#[test]
fn a_value_that_cannot_be_carried_past_a_form_is_refused() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Foreign {
        #[serde(flatten)]
        account: Account,
        note: u8,
    }
    holder!(Foreign);

    assert_eq!(problems(patched(&Holder::new(Foreign { account: account(), note: 0 }), r#"{"note": 1}"#)), ["it type"]);
    assert_eq!(holding(r#"{"note": 1}"#).it().note, 1);
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Row {
    #[value(skip(patch), default)]
    id: u32,
    name: String,
}

#[test]
fn a_read_only_field_is_kept_and_cannot_be_set_by_any_path() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Foreign {
        #[serde(flatten)]
        row: Row,
        rows: Vec<Row>,
        spare: Option<Row>,
    }
    holder!(Foreign);

    let old = holding(r#"{"id": 7, "name": "a", "rows": [{"id": 8, "name": "b"}]}"#);
    assert_eq!(
        patched(&old, r#"{"name": "c"}"#).unwrap(),
        holding(r#"{"id": 7, "name": "c", "rows": [{"id": 8, "name": "b"}]}"#)
    );
    let forged = r#"{"rows": [{"id": {"$selfsame::00": 1}, "name": ""}]}"#;
    for change in
        [r#"{"id": 1}"#, r#"{"id": null}"#, r#"{"rows": [[1, ""]]}"#, r#"{"spare": {"id": 1, "name": ""}}"#, forged]
    {
        assert!(problems(patched(&old, change))[0].ends_with("unknown"), "{change}");
    }
    assert_eq!(old.it().row.with_id(1).id(), 1);
}

#[test]
fn what_a_rule_reads_for_itself_is_no_part_of_the_patch() {
    holder!(
        #[value(validate = |_| serde_json::from_str::<Row>(r#"{"id": 1, "name": ""}"#).map(drop))]
        u8
    );

    assert_eq!(patched(&holding("1"), "2").unwrap().it(), 2);
}

#[test]
fn an_array_replaces_a_tuple_struct_but_for_its_private_field() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Point(u8, #[value(default = 5)] u8, #[value(private, default)] u8);

    let old = Point(1, 2, 3);
    assert_eq!(patch(&old, json!([4])).unwrap(), Point(4, 5, 3));
    assert_eq!(problems(patch(&old, json!([4, 4, 4]))), ["[2] unknown"]);
}

#[test]
fn a_type_that_is_read_through_another_keeps_its_private_field() {
    #[derive(Serialize, Deserialize)]
    struct Form {
        name: String,
        admin: bool,
    }

    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(from = "Form")]
    struct User {
        name: String,
        #[value(private)]
        admin: bool,
    }

    impl From<Form> for User {
        fn from(form: Form) -> Self {
            Self::new(form.name, form.admin)
        }
    }
    holder!((Option<User>, Vec<User>));

    assert_eq!(patch(&User::new("a".into(), true), json!({ "name": "b" })).unwrap(), User::new("b".into(), true));
    assert_eq!(problems(patch(&User::new("a".into(), true), json!({ "admin": false }))), ["admin unknown"]);
    assert!(patched(&holding("[null, []]"), r#"[null, [{"name": "a", "admin": true}]]"#).is_err());
}

#[test]
fn values_are_read_as_load_reads_them() {
    #[derive(Clone, Debug, Serialize, Deserialize)]
    struct Foreign {
        wide: u128,
        raw: Box<RawValue>,
    }

    #[derive(Value)]
    #[value(derive(Serialize, Deserialize), skip(PartialEq, Hash))]
    struct Event {
        wide: i128,
        raw: Box<RawValue>,
        list: Vec<Box<RawValue>>,
        foreign: Foreign,
    }

    let text = r#"{"wide":1,"raw":{"a,":1.50,"b":{"c":[1, 2]},"d":0},"list":[],"foreign":{"wide":1,"raw":1e1}}"#;
    let old: Event = load_json(text).unwrap();
    let change = format!(
        r#"{{"wide":{0},"raw":{{"b":{{"e":"}}"}},"d":null}},"list":[ 1.0 ],"foreign":{{"wide":{1}}}}}"#,
        i128::MIN,
        u128::MAX
    );
    let new = patch(&old, &mut serde_json::Deserializer::from_str(&change)).unwrap();
    let raw = r#"{"a,":1.50,"b":{"c":[1, 2],"e":"}"}}"#;
    let right =
        format!(r#"{{"wide":{},"raw":{raw},"list":[1.0],"foreign":{{"wide":{},"raw":1e1}}}}"#, i128::MIN, u128::MAX);
    assert_eq!(serde_json::to_string(&new).unwrap(), right);
}

#[test]
fn a_patch_may_come_in_any_format_that_describes_itself() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Service {
        name: String,
        limits: Limits,
        more: Json,
    }

    let old = Service::new("a".into(), Limits::new().with_high(4), json!({ "a": 1 }));
    let new = Service::new("80".into(), old.limits().with_low(2), json!({ "a": 1, "b": 2 }));
    assert_eq!(
        patch(&old, serde_yaml_ng::Deserializer::from_str("{name: 80, limits: {low: 2}, more: {b: 2}}")).unwrap(),
        new
    );
    assert_eq!(
        patch(&old, toml::Deserializer::parse("name = '80'\nlimits.low = 2\nmore.b = 2").unwrap()).unwrap(),
        new
    );
    let ron = r#"{"name": "80", "limits": (low: 2), "more": {"b": 2}}"#;
    assert_eq!(patch(&old, &mut ron::Deserializer::from_str(ron).unwrap()).unwrap(), new);
}
