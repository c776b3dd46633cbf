//! Whatever the input, a macro answers with tokens, and never with a panic.

use proc_macro2::TokenStream;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const ATOMS: &str = r#"= = , , , | | || -> .. ..= . : :: < > & * - ? ! # ; _ 'a 0 1 10 -1 1.5 1e999 0xff 5u8
    340282366920938463463374607431768211456 "" "a" "[" "a::b" "T:" "\0" b"x" 'c' a b a größe r#type r#fn self Self
    crate super pub move as None Some u8 String T trim lowercase parse iter copy ref new builder getters with Clone Debug Eq
    Default Ord Parts Display From TryFrom FromStr Serialize Deserialize Reflect JsonSchema Arbitrary serialize"#;
#[rustfmt::skip]
const VALID: &[&str] = &[
    "default", "default = 1", "default = |a| *a", "derived = |b| 1", "required", "private", "secret", "coerce", "coerce(iter)",
    "coerce(parse)", "coerce = |x: &str| 1", "item = one", "ignore", "key = f", "float", "get(copy)", "rename = b", "alias = new",
    "range = 1..=2", "length = ..2", "pattern = \"a\"", "validate = f", "normalize(trim)", "rest", "mutable", "extendable",
    "fallible", "skip(builder, Clone)", "derive(Default, Ord, Parts, Reflect)", "derive(Serialize, Deserialize, JsonSchema)",
    "derive(Arbitrary, FromStr, TryFrom, AsRef)", "facade(f = Self::g -> u8)", "open", "const", "only(builder)", "only(with)",
    "coerce(for(String, Vec<_>))", "derive(Into, Borrow)", "email", "url", "unique", "one_of = [1, 2]", "finite", "strategy = 0..1",
    "each(range = 1..2, keys(length = ..1))", "range(1..=2, message = \"{min}\", code = \"c\")", "skip(patch)", "range(min = 1)",
];
const SERDE: [&str; 8] = ["rename", "default", "flatten", "skip", "with", "transparent", "bound", "borrow"];
#[rustfmt::skip]
const TYPES: [&str; 12] = [
    "u8", "f64", "String", "Option<String>", "Vec<T>", "BTreeMap<String, f32>", "&'a str", "PhantomData<T>", "Option<Box<Self>>",
    "(f32, [u8; 2])", "fn(u8) -> u8", "<T as Trait>::Item",
];

fn soup() -> impl Strategy<Value = String> {
    let words = ATOMS.split_whitespace().chain(crate::parse::field::options());
    let words: Vec<_> = words.chain(crate::parse::field::TYPE_OPTIONS.iter().copied()).chain(SERDE).collect();
    let token = select(words).prop_map(str::to_owned).prop_recursive(3, 12, 5, |token| {
        let brackets = select(&[["(", ")"], ["(", ")"], ["[", "]"], ["{", "}"]][..]);
        (brackets, prop::collection::vec(token, 0..5))
            .prop_map(|([open, close], inside)| format!("{open}{}{close}", inside.join(" ")))
    });
    prop::collection::vec(token, 0..7).prop_map(|tokens| tokens.join(" "))
}

/// Options that are each well formed, options with any value, or any tokens at all.
fn attributes() -> impl Strategy<Value = String> {
    let names: Vec<_> =
        crate::parse::field::options().into_iter().chain(crate::parse::field::TYPE_OPTIONS.iter().copied()).collect();
    let attribute = prop_oneof![
        6 => select(VALID).prop_map(|option| format!("#[value({option})]")),
        1 => (select(names.clone()), soup()).prop_map(|(name, soup)| format!("#[value({name} = {soup})]")),
        1 => (select(names), soup()).prop_map(|(name, soup)| format!("#[value({name}({soup}))]")),
        1 => soup().prop_map(|soup| format!("#[value({soup})]")),
        1 => (select(&SERDE[..]), select(&["", "="][..]), soup()).prop_map(|(name, equals, soup)| format!("#[serde({name} {equals} {soup})]")),
    ];
    prop::collection::vec(attribute, 0..4).prop_map(|attributes| attributes.concat())
}

fn item() -> impl Strategy<Value = String> {
    let field = (attributes(), select(&["a", "b", "new", "r#type", "with_a"][..]), select(&TYPES[..]));
    (attributes(), 0..4, prop::collection::vec(field, 0..4)).prop_map(|(attributes, kind, fields)| {
        let named: String = fields.iter().map(|(options, name, ty)| format!("{options} {name}: {ty},")).collect();
        let unnamed: String = fields.iter().map(|(options, _, ty)| format!("{options} {ty},")).collect();
        match kind {
            0 => format!("{attributes} struct It {{ {named} }}"),
            1 => format!("{attributes} pub struct It<'a, T> {{ {named} }}"),
            2 => format!("{attributes} struct It<T>({unnamed});"),
            _ => format!("{attributes} enum It {{ A {{ {named} }}, B({unnamed}), C }}"),
        }
    })
}

fn survives(inputs: impl Strategy<Value = String>, expand: fn(TokenStream) -> TokenStream) {
    let config = Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        let output = expand(input.parse().unwrap()).to_string();
        prop_assert!(!output.is_empty(), "no answer to {input}");
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_derive_survives_any_attributes() {
    survives(item(), |item| crate::derive(item, &Default::default()));
}

#[test]
fn new_survives_any_tokens() {
    survives(prop_oneof![soup(), soup().prop_map(|soup| format!("User {{ {soup} }}"))], crate::calls::new::expand);
}

#[test]
fn with_survives_any_tokens() {
    survives(
        prop_oneof![soup(), soup().prop_map(|soup| format!("selfsame, user, a {soup}"))],
        crate::calls::with::expand,
    );
}
