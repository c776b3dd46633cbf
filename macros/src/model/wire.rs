//! The serialized form of a struct: its keys, and what happens when one is absent.

use crate::parse::utoipa::UtoipaOptions;
use proc_macro2::TokenStream;

pub use crate::parse::serde::{Both, SchemaOptions, SerdeOptions};

#[derive(Default)]
pub struct Container {
    pub name: Both<String>,
    pub options: SerdeOptions,
    pub schema: SchemaOptions,
    pub to_schema: UtoipaOptions,
    pub into_params: UtoipaOptions,
    pub deny_unknown: bool,
    /// `#[serde(default)]`, bare or with the path of the trait's method.
    pub calls_default: bool,
    /// Written as its one field.
    pub transparent: bool,
    /// An enum that serde reads into a buffer before it knows the variant.
    pub is_buffered: bool,
    pub twin_attributes: TwinAttributes,
}

#[derive(Default)]
pub struct Wire {
    /// `None` where the field is not written, or not read, under a key of its own.
    pub key: Both<Option<String>>,
    /// The key is spelled as asked for, so an outer type's `rename_all` leaves it alone.
    pub settled: Both<bool>,
    pub aliases: Vec<String>,
    pub need: Need,
    /// It has a declared default, which `skip(serde_defaults)` keeps from documents.
    pub ignores_default: bool,
    /// It is `required`, so serde's attributes may give it no default. Under `skip(serde_defaults)` they may.
    pub refuses_default: bool,
    /// `#[serde(flatten)]`.
    pub flatten: bool,
    /// It has a `skip_serializing_if`.
    pub may_skip: bool,
    pub skips_none: bool,
    pub defaults_to_some: bool,
    pub to_schema: UtoipaOptions,
    pub into_params: UtoipaOptions,
    pub options: SerdeOptions,
    pub schema: SchemaOptions,
    pub twin_attributes: TwinAttributes,
}

/// The attributes of an enum, a variant or its field, for the derives of serde and schemars.
#[derive(Default)]
pub struct TwinAttributes {
    pub serde: Vec<TokenStream>,
    /// Those that name a function to read with.
    pub readers: Vec<TokenStream>,
    pub schemars: Vec<TokenStream>,
    pub utoipa: Vec<TokenStream>,
    /// One of those of schemars gives the schema.
    pub has_schema: bool,
}

impl TwinAttributes {
    /// The serde attribute of this name, with its value.
    pub fn serde_item(&self, name: &str) -> Option<&TokenStream> {
        self.serde.iter().find(|item| (*item).clone().into_iter().next().is_some_and(|first| first.to_string() == name))
    }
}

/// What the absence of a key means. The runtime has the same enum.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Need {
    Always,
    /// An error, unless the type turns out to be an `Option` under another name.
    #[default]
    ByType,
    /// `None`, though a positional format must still give it.
    Optional,
    Default,
}
