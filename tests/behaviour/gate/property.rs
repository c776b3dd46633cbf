//! By every route, a value comes out if and only if a hand-written predicate accepts it.

use crate::support::for_all;
use proptest::{collection, option, prelude::*, sample::select};
use selfsame::{Error, Value, load, load_text, load_with, new, patch, with};
use serde_json::{Value as Json, json};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug)]
struct Input {
    name: &'static str,
    age: u8,
    mail: Option<&'static str>,
    tags: Vec<&'static str>,
    links: BTreeMap<&'static str, &'static str>,
}

impl Input {
    fn is_valid(&self) -> bool {
        let (name, tags) = (self.name.trim(), BTreeSet::from_iter(&self.tags));
        (1..=3).contains(&name.chars().count())
            && (2..=6).contains(&self.age)
            && self.mail.is_none_or(|mail| mail == "a@b")
            && tags.len() == self.tags.len()
            && tags.iter().all(|tag| matches!(**tag, "x" | "y"))
            && self.links.iter().all(|(key, link)| *key != "K" && *link == "a:b")
            && usize::from(self.age) + tags.len() < 8
            && (name, self.age) != ("bob", 4)
    }

    fn document(&self) -> Json {
        json!({ "fullName": self.name, "age": self.age, "mail": self.mail, "tags": self.tags, "links": self.links })
    }

    fn pairs(&self) -> Vec<(String, String)> {
        let mut pairs = vec![("fullName".to_owned(), self.name.to_owned()), ("age".to_owned(), self.age.to_string())];
        pairs.extend(self.mail.map(|mail| ("mail".to_owned(), mail.to_owned())));
        pairs.extend(self.tags.iter().map(|tag| ("tags[]".to_owned(), (*tag).to_owned())));
        pairs.extend(self.links.iter().map(|(key, link)| (format!("links[{key}]"), (*link).to_owned())));
        pairs
    }
}

fn input() -> impl Strategy<Value = Input> {
    let (name, mail) = (
        select(&["a", " éé ", "bob", "bob ", "ann", " ", "anna"][..]),
        option::of(select(&["a@b", "a@b", "a@b", "a"][..])),
    );
    let tags = collection::vec(select(&["x", "y", "x", "y", "z"][..]), 0..3);
    let links = collection::btree_map(select(&["k", "l", "m", "K"][..]), select(&["a:b", "a:b", "a:b", "b"][..]), 0..2);
    (name, 1..8_u8, mail, tags, links).prop_map(|(name, age, mail, tags, links)| Input { name, age, mail, tags, links })
}

fn is_not_bob(name: &str, age: u8) -> Result<(), &'static str> {
    if (name, age) == ("bob", 4) { Err("is Bob") } else { Ok(()) }
}

/// The same fields and rules, whole or split over two types, with options of the type.
macro_rules! member {
    ($name:ident { $($head:tt)* } $($option:tt)*) => {
        #[derive(Value)]
        #[value(derive(Serialize, Deserialize, Parts, Arbitrary), mutable, $($option)*)]
        #[serde(rename_all = "camelCase")]
        struct $name {
            $($head)*
            #[value(coerce, email)]
            mail: Option<String>,
            #[value(coerce(iter), item = tag, unique, each(one_of = ["x", "y"]))]
            tags: Vec<String>,
            #[value(coerce(iter), default, keys(pattern = "[a-z]"), each(url))]
            links: BTreeMap<String, String>,
            #[value(derived = |age, tags| usize::from(*age) + tags.len(), range = ..8)]
            weight: usize,
        }
    };
}

#[derive(Value)]
#[value(extendable, derive(Serialize, Deserialize, Parts, Arbitrary), validate = |it: &Self| is_not_bob(&it.full_name, it.age))]
struct Person {
    #[value(coerce, normalize(trim), length = 1..=3)]
    full_name: String,
    #[value(coerce(try_into), range = 2..=6)]
    age: u8,
}

member!(Flat {
    #[value(coerce, normalize(trim), length = 1..=3, secret)]
    full_name: String,
    #[value(coerce(try_into), range(2..=6, message = "from {min}"))]
    age: u8,
} validate = |it: &Self| is_not_bob(&it.full_name, it.age));
member!(Flattened {
    #[value(flatten)]
    person: Person,
});
member!(ReadWhole {
    #[value(flatten)]
    person: Person,
    #[value(derived = |person| person.age())]
    years: u8,
} extendable);

member!(Crossed {
    #[value(coerce, normalize(trim), length = 1..=3)]
    full_name: String,
    #[value(coerce(try_into), validate = |age| (2..=6).contains(age), validate = |age, full_name| is_not_bob(full_name, *age))]
    age: u8,
    #[value(derived(|age| 6_u8.checked_sub(*age).ok_or("is too old"), fallible))]
    years_left: u8,
} builder(dynamic, derive(Clone, Debug)));
member!(SetWhole {
    #[value(flatten(whole))]
    person: Person,
} builder(name = Arguments, derive(Default)), get(copy(for(usize))));

macro_rules! routes {
    ($($test:ident $ty:ident;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Value)]
            #[value(derive(Serialize, Deserialize))]
            #[serde(tag = "kind")]
            enum Tagged {
                One($ty),
            }

            #[derive(Value)]
            #[value(derive(Serialize, Deserialize))]
            struct Outer {
                by_key: BTreeMap<u8, Option<Box<$ty>>>,
                #[serde(flatten)]
                tagged: Tagged,
            }

            let start = $ty::new("s", 2).unwrap();
            let outer = Outer::new([(1, Some(Box::new(start.clone())))].into(), Tagged::One(start.clone()));
            let in_map = |outer: Outer| (**outer.by_key()[&1].as_ref().unwrap()).clone();
            let in_enum = |outer: Outer| match outer.tagged() { Tagged::One(inner) => inner.clone() };
            let valid = std::cell::Cell::new(0);
            for_all(400, input(), |input| {
                let (Input { name, age, mail, tags, links }, document) = (input.clone(), input.document());
                let (text, tags, links) = (document.to_string(), || tags.clone(), || links.clone());
                let fill = |builder| $ty::fill(builder, &input);
                let mut tagged = document.clone();
                tagged["kind"] = "One".into();
                tagged["by_key"] = json!({});
                let bytes = postcard::to_allocvec(&(name, age, mail, tags(), links())).unwrap();
                let base = mail.map_or(Ok(start.clone()), |mail| start.with_mail(mail));
                let in_steps = || {
                    let mut value = base.clone()?;
                    value.set_tags(tags())?;
                    value.set_links(links())?;
                    value.set_age(age)?;
                    value.set_full_name(name).map(|()| value)
                };
                let results = [
                    $ty::builder().full_name(name).age(age).maybe_mail(mail).tags(tags()).links(links()).build(),
                    new!($ty { full_name: name, age, maybe_mail: mail, tags: tags(), links: links() }),
                    with!(start, full_name = name, age, maybe_mail = mail, tags = tags(), maybe_links = Some(links())),
                    fill(start.to_builder()),
                    fill(start.clone().into_builder()),
                    base.clone().and_then(|it| it.with_full_name(name)?.with_age(age)?.with_tags(tags())?.with_links(links())),
                    base.clone().and_then(|it| with!(it, full_name = name, age, tags = tags(), links = links())),
                    base.clone().and_then(|it| {
                        let outer = outer.with_by_key([(1, Some(Box::new(it)))].into());
                        with!(outer, by_key[&1].full_name = name, by_key[&1].age = age, by_key[&1].tags = tags(), by_key[&1].links = links()).map(in_map)
                    }),
                    in_steps(),
                    serde_json::from_str(&text).map_err(Error::syntax),
                    postcard::from_bytes(&bytes).map_err(Error::syntax),
                    serde_json::from_value(tagged.clone()).map(in_enum).map_err(Error::syntax),
                    load(&document),
                    load(&tagged).map(in_enum),
                    load_with(|pass| pass.read(&mut serde_json::Deserializer::from_str(&text))),
                    load_text(input.pairs()),
                    patch(&start, &document),
                    patch(&outer, json!({ "by_key": { "1": document } })).map(in_map),
                    patch(&outer, &document).map(in_enum),
                ];
                for (route, result) in results.iter().enumerate() {
                    assert_eq!(result.is_ok(), input.is_valid(), "route {route}: {result:?}");
                    assert_eq!(result.as_ref().ok(), results[0].as_ref().ok(), "route {route}");
                }
                valid.set(valid.get() + usize::from(input.is_valid()));
            });
            assert!((40..360).contains(&valid.get()), "{} of the inputs are valid", valid.get());
            for_all(50, any::<$ty>(), |drawn| assert_eq!(load(json!(drawn)), Ok(drawn)));
        }
    )*};
}

macro_rules! fills {
    ($($ty:ident $builder:ident)*) => {$(
        impl $ty {
            fn fill(builder: $builder, input: &Input) -> Result<Self, Error> {
                let builder = builder.full_name(input.name).age(input.age).maybe_mail(input.mail).links(input.links.clone());
                input.tags.iter().fold(builder, |builder, tag| builder.tag(*tag)).build()
            }
        }
    )*};
}

fills!(Flat FlatBuilder Flattened FlattenedBuilder ReadWhole ReadWholeBuilder Crossed CrossedBuilder SetWhole Arguments);

routes! {
    every_route_to_a_plain_struct_agrees_with_the_predicate Flat;
    every_route_through_flatten_agrees_with_the_predicate Flattened;
    every_route_to_a_type_that_reads_its_base_whole_agrees_with_the_predicate ReadWhole;
    every_route_to_a_type_with_rules_across_fields_agrees_with_the_predicate Crossed;
    every_route_to_a_type_whose_base_is_set_whole_agrees_with_the_predicate SetWhole;
}
