//! Every kind of output, under every lint that a crate might forbid.

#![deny(warnings, unused_qualifications, clippy::absolute_paths)]
#![forbid(unsafe_code, missing_docs, dead_code, unused_imports, unused_variables, unused_mut, unused_parens)]
#![forbid(unused_results, unused_must_use, unused_macros, unused_lifetimes, unused_import_braces)]
#![forbid(missing_debug_implementations, unreachable_pub, unreachable_code, unreachable_patterns, private_interfaces)]
#![forbid(
    private_bounds,
    trivial_casts,
    trivial_numeric_casts,
    elided_lifetimes_in_paths,
    explicit_outlives_requirements
)]
#![forbid(non_snake_case, non_local_definitions, irrefutable_let_patterns, let_underscore_drop)]
#![forbid(
    single_use_lifetimes,
    meta_variable_misuse,
    redundant_lifetimes,
    keyword_idents_2018,
    absolute_paths_not_starting_with_crate
)]
#![deny(clippy::pedantic, clippy::nursery, clippy::missing_docs_in_private_items, clippy::shadow_unrelated)]

/// Structs, whose output holds no `allow` at all.
pub mod structs {
    #![forbid(unused_qualifications, unused_attributes, non_upper_case_globals, non_camel_case_types, unused_braces)]
    #![forbid(deprecated)]

    use selfsame::{new, with, Error, Value};
    use std::collections::{BTreeMap, HashMap};
    use std::marker::PhantomData;
    use std::net::Ipv4Addr;

    /// A type that must not leak.
    #[derive(Value)]
    #[value(derive(Default, Serialize, Deserialize, JsonSchema, ToSchema, Arbitrary, Ord))]
    struct Cache(#[value(default)] u8);

    /// A person.
    #[derive(Value)]
    #[value(extendable, mutable, validate = Self::check)]
    #[value(derive(Ord, Parts, Reflect, Serialize, Deserialize, JsonSchema, ToSchema, Arbitrary))]
    #[serde(rename_all = "camelCase")]
    pub struct Person {
        /// What they are called; see also [`Self::age`].
        ///
        /// ```
        /// assert_eq!("Ann".len(), 3);
        /// ```
        #[value(coerce, normalize(trim), length = 1..=64, pattern = "[A-Z].*", alias = called)]
        name: String,
        /// In years.
        #[value(default = 21, range = ..=150)]
        age: u8,
        /// In metres.
        #[value(finite)]
        height: Option<f64>,
        /// Whether they are of age.
        #[value(derived = |age| *age >= 18)]
        adult: bool,
        /// Of no concern outside.
        #[value(private, default)]
        cache: Cache,
    }

    impl Person {
        /// The rule of the type.
        fn check(&self) -> Result<(), Error> {
            if self.age == 0 && self.height > Some(1.0) {
                Err(Error::at("height", "is too great"))
            } else {
                Ok(())
            }
        }
    }

    /// A person who writes.
    #[derive(Value)]
    #[value(derive(Parts, Reflect, Serialize, Deserialize, JsonSchema, ToSchema, Arbitrary))]
    pub struct Author {
        /// Who they are.
        #[value(flatten(default(age = 30)))]
        person: Person,
        /// Where they publish.
        #[value(item = blog, coerce(iter))]
        blogs: Vec<String>,
        /// The address of their server.
        #[value(coerce(parse), secret)]
        #[schema(value_type = Option<String>)]
        host: Option<Ipv4Addr>,
        /// Whatever else is known.
        #[value(rest)]
        more: BTreeMap<String, u8>,
    }

    /// A view of some items.
    #[derive(Value)]
    #[value(facade(size_of = Self::size -> usize))]
    pub struct Window<'a, T, const N: usize> {
        /// The items.
        items: &'a [T; N],
        /// Their weights.
        #[value(item = weight)]
        weights: HashMap<u8, (f32, bool)>,
        /// A caption.
        #[value(coerce = |text: &str| text.to_owned(), key = str::len, default = "none")]
        caption: String,
    }

    impl<T, const N: usize> Window<'_, T, N> {
        /// The number of items.
        const fn size(&self) -> usize {
            self.items.len()
        }
    }

    /// A share of the whole.
    #[derive(Value, Copy)]
    #[value(derive(
        Display,
        FromStr,
        TryFrom,
        AsRef,
        Deref,
        Ord,
        Serialize,
        Deserialize,
        JsonSchema,
        ToSchema,
        Arbitrary
    ))]
    pub struct Percent(#[value(range = ..=100)] u8);

    /// The key of a `T`.
    #[derive(Value)]
    #[value(derive(From))]
    pub struct Id<T>(u64, PhantomData<T>);

    /// Nothing at all.
    #[derive(Value)]
    #[value(derive(Default, Ord, Reflect, Serialize, Deserialize))]
    pub struct Unit;

    /// Fields whose methods clippy would object to, had a person written them.
    #[derive(Value)]
    #[value(mutable, derive(Parts))]
    #[expect(clippy::struct_excessive_bools, clippy::missing_docs_in_private_items, reason = "to provoke")]
    pub struct Awkward {
        len: usize,
        next: u8,
        add: u8,
        default: u8,
        is_open: bool,
        to_do: bool,
        into_iter: bool,
        from_str: bool,
        as_ref: String,
        a: u8,
        b: u8,
        c: u8,
        d: u8,
        e: u8,
        item_1: Option<Box<u8>>,
        item1: Option<Vec<u8>>,
        _hidden: u8,
        unit: (),
        #[value(get(ref))]
        whole: Option<String>,
        #[value(get(ref))]
        list: Vec<u8>,
    }

    /// A type whose `new` takes nothing, and which is not `Default`.
    #[derive(Value)]
    pub struct Optional {
        /// A number.
        number: Option<u8>,
    }

    /// Uses the macros.
    ///
    /// # Errors
    ///
    /// If the name breaks a rule.
    pub fn renamed(name: &str) -> Result<Author, Error> {
        let author = new!(Author { name: "Ann", blogs: ["a"] })?;
        with!(author, name, blogs[0] = "b".to_owned())
    }
}

/// An enum. The derives of serde and schemars write part of this, with an `allow` for some lints.
#[derive(selfsame::Value)]
#[value(derive(Ord, Reflect, Serialize, Deserialize, JsonSchema, ToSchema, Arbitrary))]
pub enum Reading {
    /// There is none.
    Absent,
    /// It is known.
    Exact(#[value(secret)] f64),
    /// It is not quite known.
    Estimate {
        /// The best guess.
        mean: f32,
        /// Who guessed.
        #[value(ignore)]
        source: String,
    },
}

/// Definitions that are silent, though their users are warned.
pub mod outdated {
    /// A type with an outdated field.
    #[derive(selfsame::Value)]
    #[value(extendable, derive(Parts, Serialize, Deserialize))]
    pub struct Account {
        /// A number.
        #[deprecated = "no longer checked"]
        #[value(range = 1..)]
        pin: u16,
    }

    /// A type that inherits that field.
    #[derive(selfsame::Value)]
    pub struct Savings {
        /// The account.
        #[value(flatten)]
        account: Account,
    }

    /// An outdated type.
    #[deprecated = "use `Account`"]
    #[derive(selfsame::Value)]
    pub struct Wallet {
        /// What is in it.
        coins: u8,
    }
}
