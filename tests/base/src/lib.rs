//! Extendable types, in a crate that knows selfsame under another name.

mod inner {
    use renamed::Value;

    /// Not exported, so other crates cannot name it.
    #[derive(Value)]
    #[value(crate = renamed, derive(Default, Serialize, Deserialize, JsonSchema))]
    struct Revision(#[value(default = 1)] u32);

    /// Where someone lives.
    #[derive(Value)]
    #[value(crate = renamed, derive(Serialize, Deserialize, Reflect, JsonSchema, Arbitrary))]
    pub struct Town(#[value(coerce, pattern = "[A-Z][a-z]+")] String);

    const UNKNOWN: &str = "Doe";

    /// Someone with a name.
    #[derive(Value)]
    #[value(crate = renamed, extendable, derive(Serialize, Deserialize, Reflect, JsonSchema, Arbitrary, Parts))]
    pub struct Person {
        /// The given name. See also [`Self::surname`].
        ///
        /// ```
        /// assert_eq!(selfsame_tests_base::Person::new("Ann").unwrap().forename(), "Ann");
        /// ```
        #[value(coerce, length = 1..=20)]
        forename: String,
        /// The family name.
        #[value(coerce, default = UNKNOWN)]
        surname: String,
        /// Where they live.
        town: Option<Town>,
        #[value(private, default)]
        revision: Revision,
    }

    /// Any value with a label.
    #[derive(Value)]
    #[value(crate = renamed, extendable, derive(Serialize, Deserialize))]
    pub struct Labelled<'a, T> {
        label: &'a str,
        #[value(item = entry)]
        entries: Vec<T>,
    }

    /// A second level, whose first is in this crate too.
    #[derive(Value)]
    #[value(crate = renamed, extendable)]
    pub struct Resident {
        #[value(flatten)]
        person: Person,
        since: u16,
    }

    /// Marks a secret.
    #[derive(Value)]
    #[value(crate = renamed, derive(Serialize, Deserialize, JsonSchema, Arbitrary, Reflect))]
    pub enum Key {
        /// No key.
        None,
        /// A key.
        Given(#[value(secret)] String),
    }
}

pub use inner::{Key, Labelled, Person, Resident, Town};
