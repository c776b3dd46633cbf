//! The derives that describe a type in JSON Schema, and where they differ.

use crate::model::Field;
use crate::parse::utoipa::UtoipaOptions;
use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone, Copy, PartialEq)]
pub enum Flavor {
    JsonSchema,
    ToSchema,
    IntoParams,
}

impl Flavor {
    /// Brings the library's side of the runtime into scope, as `__s`.
    pub fn scoped(self, items: &TokenStream) -> TokenStream {
        match self {
            Self::JsonSchema => quote!(const _: () = { use __p::schema as __s; #items };),
            // The output of utoipa's derives names that crate.
            _ => quote!(const _: () = { use __p::openapi::{self as __s, upstream as utoipa}; #items };),
        }
    }

    /// The type of `__generator`. Only that of schemars has a lifetime.
    pub fn generator(self) -> TokenStream {
        match self {
            Self::JsonSchema => quote!(__s::Generator<'__g>),
            Self::ToSchema => quote!(__s::Components),
            Self::IntoParams => quote!(__s::Parameters),
        }
    }

    /// The trait `Describe`, for the draft of `ty`.
    pub fn describe(self, ty: &impl quote::ToTokens) -> TokenStream {
        let generator = self.generator();
        quote!(__s::Describe<#ty, #generator>)
    }

    pub fn utoipa_options(self, field: &Field) -> Option<&UtoipaOptions> {
        match self {
            Self::JsonSchema => None,
            Self::ToSchema => Some(&field.wire.to_schema),
            Self::IntoParams => Some(&field.wire.into_params),
        }
    }

    pub fn skips(self, field: &Field) -> bool {
        match self.utoipa_options(field) {
            // What a request gives for a derived field is dropped.
            Some(options) => options.is_ignored || (self == Self::IntoParams && field.is_derived()),
            None => field.wire.schema.skip,
        }
    }

    /// What an attribute says of whether the field is required.
    pub fn required(self, field: &Field) -> Option<bool> {
        self.utoipa_options(field).map_or(field.wire.schema.required.then_some(true), |options| options.required)
    }

    /// Whether an attribute gives the schema in place of the field's type.
    pub fn replaces_type(self, field: &Field) -> bool {
        self.utoipa_options(field).map_or(field.wire.schema.with.is_some(), UtoipaOptions::replaces_type)
    }

    /// Whether the rules of the field show in that schema.
    pub fn shows_rules(self, field: &Field) -> bool {
        self.utoipa_options(field).map_or(field.wire.schema.with.is_none(), |options| !options.has("schema_with"))
    }
}
