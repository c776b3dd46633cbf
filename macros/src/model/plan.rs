//! The plan of a type: all that expansion needs to know.

use super::field::{Base, Field, Sensitivity};
use super::wire;
use crate::errors::NeededFeature;
use crate::parse::attributes::Forwarded;
use crate::parse::container::{Derive, Facade, Part, TypeOptions};
use crate::parse::{list::Words, rules::Rule};
use crate::tokens::word;
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Generics, Type, Visibility, WherePredicate};

pub struct Plan {
    pub ident: Ident,
    pub name: String,
    /// The user's own token for the name, not marked as generated.
    pub written: Span,
    pub vis: Visibility,
    pub generics: Generics,
    pub kind: Kind,
    /// The fields of a struct, as declared.
    pub fields: Vec<Field>,
    pub variants: Vec<Variant>,
    /// The positions of `fields`, each after those that it reads.
    pub order: Vec<usize>,
    pub api: Api,
    pub derives: Words<Derive>,
    pub sqlx: crate::parse::sqlx::SqlxDerives,
    pub sqlx_options: crate::parse::sqlx::SqlxOptions,
    pub validators: Vec<Rule>,
    pub facades: Vec<Facade>,
    pub new_vis: Visibility,
    pub builder_vis: Visibility,
    pub builder: crate::parse::builder::BuilderOptions,
    pub builder_has_default: bool,
    /// Declared defaults serve Rust code alone.
    pub skips_serde_defaults: bool,
    pub bound: Option<Vec<WherePredicate>>,
    pub krate: Option<syn::Path>,
    /// Whether `new` and `build` return a `Result`.
    pub fallible: bool,
    pub open: bool,
    pub constant: bool,
    pub extendable: bool,
    /// What an extendable type hands to those that flatten it.
    pub export: Option<Export>,
    pub forwarded: Forwarded,
    /// The type of an enum's discriminants.
    pub repr: Ident,
    pub wire: wire::Container,
    /// Names that the user's tokens need for themselves.
    pub taken: Vec<String>,
    pub has_prelude: bool,
    pub warnings: Vec<Warning>,
    pub needs: Vec<NeededFeature>,
}

pub struct Warning {
    pub span: Span,
    pub message: String,
    /// The `cfg` predicate under which it is given.
    pub condition: Option<TokenStream>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Named,
    Newtype,
    Tuple,
    Unit,
    Enum,
}

pub struct Variant {
    pub ident: Ident,
    pub fields: Vec<Field>,
    /// `Named`, `Tuple` or `Unit`.
    pub kind: Kind,
    pub discriminant: Option<syn::Expr>,
    pub doc: String,
    pub twin_attributes: wire::TwinAttributes,
    /// Its `deserialize_with`.
    pub reader: Option<TokenStream>,
}

pub struct Export {
    pub description: TokenStream,
    /// The types that the fields mention, whose paths need not resolve elsewhere.
    pub referenced_types: Vec<Type>,
}

/// What is generated, once each `skip` has also taken what cannot exist without it.
#[derive(Clone, Copy)]
pub struct Api {
    pub clone: bool,
    pub partial_eq: bool,
    pub eq: bool,
    pub ord: bool,
    pub hash: bool,
    pub debug: bool,
    pub new: bool,
    pub builder: bool,
    pub to_builder: bool,
    pub getters: bool,
    pub with: bool,
    pub into_inner: bool,
    /// `AsRef` for each flattened type.
    pub upcasts: bool,
    pub copies: Copies,
}

/// Whether a draft can be filled with clones of a value's fields.
#[derive(Clone, Copy, PartialEq)]
pub enum Copies {
    No,
    /// For `patch` alone, which nobody has asked for by name.
    IfPossible,
    Yes,
}

impl Api {
    pub(super) fn of(options: &TypeOptions, kind: Kind) -> Self {
        let is_chosen = options.only.is_some();
        let has = |part| options.only.as_ref().map_or(!options.skip.has(part), |only| only.has(part));
        // What is named is generated whoever implements the trait below it.
        let given = |part| is_chosen || has(part);
        let with = has(Part::With) && given(Part::Clone) && kind != Kind::Enum;
        let copies = match () {
            () if has(Part::Clone) || with => Copies::Yes,
            () if is_chosen && options.derive.has(Derive::Deserialize) => Copies::IfPossible,
            () => Copies::No,
        };
        let builder = has(Part::Builder) && kind == Kind::Named;
        Self {
            clone: has(Part::Clone),
            partial_eq: has(Part::PartialEq),
            eq: has(Part::Eq) && given(Part::PartialEq),
            ord: options.derive.has(Derive::Ord) && given(Part::Eq) && given(Part::PartialEq),
            hash: has(Part::Hash),
            debug: has(Part::Debug),
            new: has(Part::New) && kind != Kind::Enum,
            builder,
            to_builder: builder && copies == Copies::Yes,
            getters: has(Part::Getters),
            with,
            into_inner: has(Part::IntoInner) && kind == Kind::Newtype,
            upcasts: !is_chosen || has(Part::Getters),
            copies,
        }
    }
}

/// Written out, since each use of `flat_map` or `chain` adds much to the build of this crate.
pub struct Fields<'a> {
    inner: &'a [Field],
    outer: &'a [Field],
    variants: &'a [Variant],
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a Field;

    fn next(&mut self) -> Option<&'a Field> {
        loop {
            if let Some(field) = self.inner.split_off_first() {
                return Some(field);
            }
            if let Some(field) = self.outer.split_off_first() {
                self.inner = field.base().map_or(&[], |base| &base.fields);
                return Some(field);
            }
            self.inner = &self.variants.split_off_first()?.fields;
        }
    }
}

impl Plan {
    /// The declared fields of a struct, or of all variants.
    pub fn all_fields(&self) -> Fields<'_> {
        Fields { inner: &self.fields, outer: &[], variants: &self.variants }
    }

    pub fn variant_fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The fields of a struct, each flattened one followed by those that it brings.
    pub fn flat(&self) -> Fields<'_> {
        Fields { inner: &[], outer: &self.fields, variants: &[] }
    }

    pub fn bases(&self) -> impl Iterator<Item = (&Field, &Base)> {
        self.fields.iter().filter_map(|field| Some((field, field.base()?)))
    }

    /// The field and, if it is flattened, each that it brings.
    pub fn with_inner_fields<'a>(&'a self, field: &'a Field) -> impl Iterator<Item = &'a Field> {
        let count = field.base().map_or(0, |base| base.field_count);
        self.flat().skip_while(move |other| !std::ptr::eq(*other, field)).take(1 + count)
    }

    pub fn flattens(&self) -> bool {
        self.bases().next().is_some()
    }

    pub fn rest(&self) -> Option<&Field> {
        self.flat().find(|field| field.is_rest())
    }

    /// The field of a newtype.
    pub fn sole(&self) -> Option<&Field> {
        self.fields.iter().find(|field| self.kind == Kind::Newtype && !field.is_phantom())
    }

    /// The field that a database stores for the whole struct, if it has only one to store.
    pub fn column_field(&self) -> Option<&Field> {
        let mut stored = self.fields.iter().filter(|field| !field.is_phantom() && !field.is_derived());
        stored.next().filter(|field| field.is_settable() && stored.next().is_none())
    }

    /// Whether it derives anything that goes by its serialized form.
    pub fn has_serialized_form(&self) -> bool {
        use Derive::{Deserialize, IntoParams, JsonSchema, Serialize, ToSchema};
        [Serialize, Deserialize, JsonSchema, ToSchema, IntoParams].iter().any(|word| self.derives.has(*word))
    }

    /// Whether it is a newtype with a method `get` that is none of its field's own.
    pub fn has_get(&self) -> bool {
        self.api.getters && self.sole().is_some_and(|field| field.names.iter().all(|name| name != "get"))
    }

    /// An integer type that holds every discriminant.
    pub fn rank_type(&self) -> Ident {
        word(if self.repr == "u128" { "u128" } else { "i128" })
    }

    /// Whether the type has rules of its own or inherits some, beyond those of fields.
    pub fn has_rules(&self) -> bool {
        !self.validators.is_empty() || self.bases().any(|(_, base)| base.has_rules)
    }

    /// Whether the gate vouches for anything: a rule, a normaliser or a derived field.
    pub fn is_gated(&self) -> bool {
        self.has_rules() || self.flat().any(|field| field.can_fail() || field.normalized || field.is_derived())
    }

    /// Whether some of its fields may be set outside the gate.
    pub fn has_open_fields(&self) -> bool {
        self.open || self.bases().any(|(_, base)| base.is_open)
    }

    /// The fields of the `Parts` struct.
    pub fn parts(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.sensitivity != Sensitivity::Private && !field.is_phantom())
    }

    /// The fields that `new` takes.
    pub fn arguments(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| field.is_required() || (self.kind == Kind::Newtype && field.is_settable()))
    }
}
