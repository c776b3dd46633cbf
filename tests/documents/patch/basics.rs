use crate::support::{any_json, for_all, problems, tick, ticks};
use selfsame::{Value, patch};
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(rename_all = "camelCase")]
struct Account {
    #[value(normalize = |name| { tick(); name }, length = 1..)]
    name: String,
    #[value(default = |name| name.len())]
    quota: usize,
    #[value(default)]
    tags: Vec<u8>,
    owner: Option<Box<Owner>>,
    #[value(default)]
    members: BTreeMap<u8, Owner>,
    #[value(default = Plan::Free)]
    plan: Plan,
    #[serde(skip)]
    #[value(default)]
    cache: u8,
    #[value(derived = |quota| quota * 2)]
    hard_quota: usize,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Owner {
    #[value(range = 1..)]
    id: u8,
    city: Option<String>,
    #[value(private, default)]
    admin: bool,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
enum Plan {
    Free,
    Paid { payer: Owner, months: u8 },
}

fn admin() -> Owner {
    Owner::builder().id(1).city("Oslo".into()).admin(true).build().unwrap()
}

fn account() -> Account {
    let builder = Account::builder().name("abc".into()).quota(9).tags(vec![1, 2]).cache(7);
    builder
        .owner(Box::new(admin()))
        .members([(1, admin())].into())
        .plan(Plan::Paid { payer: admin(), months: 1 })
        .build()
        .unwrap()
}

#[test]
fn objects_merge_and_everything_else_replaces() {
    let changes = json!({ "tags": [3], "owner": { "id": 2 }, "members": { "1": { "city": null }, "2": { "id": 2, "city": null } }, "plan": { "Paid": { "months": 2 } } });
    let expected = account()
        .with_tags(vec![3])
        .with_owner(Box::new(admin().with_id(2).unwrap()))
        .with_members([(1, admin().without_city()), (2, Owner::new(2).unwrap())].into())
        .with_plan(Plan::Paid { payer: admin(), months: 2 });
    assert_eq!(patch(&account(), changes), Ok(expected));
}

#[test]
fn what_is_not_named_is_cloned_and_not_normalised_again() {
    let account = account();
    assert_eq!(ticks(|| assert_eq!(patch(&account, json!({ "other": 1 })).as_ref(), Ok(&account))), 0);
}

#[test]
fn null_restores_the_default() {
    let patched =
        patch(&account(), json!({ "name": "a", "quota": null, "owner": null, "members": { "1": null } })).unwrap();
    assert_eq!((patched.quota(), patched.hard_quota(), patched.owner(), patched.members().len()), (1, 2, None, 0));
    assert_eq!(problems(patch(&account(), json!({ "name": null }))), ["name missing"]);
}

#[test]
fn every_problem_is_reported() {
    let changes = json!({ "name": "", "tags": [1, "x"], "owner": { "id": 0 }, "members": { "x": {}, "3": {} } });
    let expected = ["name length", "tags[1] type", "owner.id range", "members.3.id missing", "members.x type"];
    assert_eq!(problems(patch(&account(), changes)), expected);
    assert_eq!(problems(patch(&account(), json!([1]))), ["type"]);
    assert_eq!(
        problems(patch(&account(), &mut serde_json::Deserializer::from_str(r#"{"quota":1,"quota":2}"#))),
        ["quota duplicate"]
    );
}

#[test]
fn a_private_or_derived_field_cannot_be_set_at_any_depth() {
    for (changes, path) in [
        (json!({ "hardQuota": 1 }), "hardQuota"),
        (json!({ "cache": 1 }), "cache"),
        (json!({ "owner": { "admin": null } }), "owner.admin"),
        (json!({ "owner": [1, null, true] }), "owner.admin"),
        (json!({ "members": { "5": { "id": 5, "admin": true } } }), "members.5.admin"),
        (json!({ "plan": { "Paid": { "payer": { "admin": false } } } }), "plan.Paid.payer.admin"),
        (json!({ "plan": { "Paid": { "payer": [1, null, false] } } }), "plan.Paid.payer.admin"),
    ] {
        assert_eq!(problems(patch(&account(), changes)), [format!("{path} unknown")]);
    }
}

/// The algorithm of RFC 7396, on JSON itself.
fn merge_patch(target: Json, changes: &Json) -> Json {
    let Json::Object(changes) = changes else { return changes.clone() };
    let mut object = if let Json::Object(object) = target { object } else { serde_json::Map::new() };
    for (key, change) in changes {
        let old = object.remove(key).unwrap_or_default();
        if !change.is_null() {
            object.insert(key.clone(), merge_patch(old, change));
        }
    }
    Json::Object(object)
}

#[test]
fn any_patch_gives_what_the_rfc_gives() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Any(Json);
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Open {
        #[serde(skip_serializing_if = "Option::is_none")]
        a: Option<Json>,
        #[value(rest)]
        rest: BTreeMap<String, Json>,
    }
    const WORDS: &[&str] = &["a", "b", "c"];
    for_all(2000, (any_json(WORDS), any_json(WORDS)), |(target, changes)| {
        let expected = merge_patch(target.clone(), &changes);
        assert_eq!(patch(&Any(target.clone()), &changes), Ok(Any(expected.clone())));
        if let (Ok(open), true) = (serde_json::from_value::<Open>(target), changes.is_object()) {
            assert_eq!(patch(&open, &changes).unwrap(), serde_json::from_value(expected).unwrap());
        }
    });
}

#[test]
fn a_generic_field_merges() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Holder<T> {
        item: T,
    }
    assert_eq!(patch(&Holder::new(admin()), json!({ "item": { "id": 2 } })), admin().with_id(2).map(Holder::new));
}

#[test]
fn a_private_field_is_kept_and_guarded_where_the_value_is_written_out_and_read_back() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Member {
        age: u8,
        #[value(private)]
        salt: u8,
        #[value(private)]
        #[serde(skip_serializing_if = "Option::is_none")]
        rank: Option<u8>,
    }
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Pair(u8, #[value(private)] u8);
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(tag = "kind")]
    enum Seat {
        One(Member),
        Row { first: Member, pair: Pair, others: Vec<Member> },
    }
    type Seats = BTreeMap<String, Seat>;
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Hall(Seats);

    let hall = |age| {
        let row = Seat::Row { first: Member::new(age, 7), pair: Pair::new(1, 8), others: Vec::new() };
        Hall::new([("a".into(), Seat::One(Member::new(age, 9))), ("b".into(), row)].into())
    };
    assert_eq!(patch(&hall(1), json!({ "a": { "age": 2 }, "b": { "first": { "age": 2 } } })), Ok(hall(2)));
    for changes in [
        json!({ "a": { "salt": 1 } }),
        json!({ "a": { "rank": 1 } }),
        json!({ "a": { "rank": { "$selfsame::private": 1 } } }),
        json!({ "b": { "pair": [1, 2] } }),
        json!({ "b": { "others": [{ "age": 1, "salt": 1 }] } }),
        json!({ "c": { "kind": "One", "age": 1, "salt": { "a": 1 } } }),
    ] {
        let error = patch(&hall(1), &changes).unwrap_err();
        assert!(error.to_string().ends_with(": cannot be set"), "{changes}: {error}");
    }
}
