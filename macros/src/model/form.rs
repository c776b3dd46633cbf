//! What follows from the serde attributes for a type as a whole: what is read, and what a patch may do.

use super::field::{Field, Presence};
use super::plan::{Copies, Plan};
use super::shape::{Shape, shape, spelling};
use super::wire::{SerdeOptions, Wire};
use crate::gather::Gather;
use crate::parse::field::Normalizer;
use crate::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use syn::Lifetime;

/// What writing a struct out and reading it back would do to it.
#[derive(Clone, Copy, PartialEq)]
pub enum RoundTrip {
    Exact,
    /// A normaliser of the user's would run again.
    Renormalises,
    Loses,
}

impl Plan {
    /// The fields that are read under a key or at a position, in the order that the reader counts them.
    pub fn readable(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| field.wire.key.read.is_some() && !(self.wire.transparent && field.is_phantom()))
    }

    /// Whether some field takes the keys that no other claims.
    pub fn takes_any_key(&self) -> bool {
        self.flat().any(|field| field.is_rest() || field.wire.flatten)
    }

    /// The fields that read those keys.
    pub fn open_fields(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| field.is_rest() || (field.wire.flatten && !field.wire.options.skip.read))
    }

    fn keyed(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| !field.is_rest() && !field.wire.flatten && field.base().is_none())
    }

    /// The keys that the type writes, but does not read.
    pub fn echoed(&self) -> impl Iterator<Item = &String> {
        self.keyed()
            .map(|field| &field.wire.key)
            .filter(|key| key.write != key.read)
            .filter_map(|key| key.write.as_ref())
    }

    /// Those, and the names that it declares but does not read.
    pub fn reserved(&self) -> Vec<String> {
        let case = self.wire.options.rename_all.read.as_deref().unwrap_or("");
        let unread = self.keyed().filter(|field| field.wire.key.read.is_none()).map(|field| in_case(&field.name, case));
        unread.chain(self.echoed().cloned()).listed()
    }

    /// Every name that `rest` may not take as a key, each once.
    pub fn declared_keys(&self) -> Vec<String> {
        let (reserved, mut declared) = (self.reserved(), Vec::new());
        let mut declare = |key: &String| {
            if !declared.contains(key) {
                declared.push(key.clone());
            }
        };
        reserved.iter().chain(&self.wire.options.tag).for_each(&mut declare);
        for Field { name, wire, .. } in self.flat().filter(|field| !field.is_rest() && field.base().is_none()) {
            [name].into_iter().chain(&wire.key.read).chain(&wire.key.write).chain(&wire.aliases).for_each(&mut declare);
        }
        declared
    }

    /// The one field of a transparent struct.
    pub fn transparent(&self) -> Option<&Field> {
        self.fields.iter().find(|field| self.wire.transparent && field.is_on_wire())
    }

    /// The type of `#[serde(from)]` or `#[serde(try_from)]`.
    pub fn source(&self) -> Option<&TokenStream> {
        self.wire.options.from.as_ref().or(self.wire.options.try_from.as_ref())
    }

    /// The lifetimes for which fields borrow from the input.
    pub fn borrowed(&self) -> Vec<Lifetime> {
        let mut borrowed = Vec::new();
        for field in self.all_fields().filter(|field| !field.wire.options.skip.read && !field.is_derived()) {
            match (&field.wire.options.borrow, shape(field.subject())) {
                (Some(named), _) if !named.is_empty() => borrowed.extend(named.iter().cloned()),
                (Some(_), _) | (None, Shape::Reference(_)) => {
                    let declared = self.generics.lifetimes().map(|param| param.lifetime.clone());
                    let all = declared.chain([Lifetime::new("'static", Span::call_site())]);
                    borrowed.extend(all.filter(|lifetime| mentions(&field.ty, &lifetime.ident)));
                }
                _ => {}
            }
        }
        borrowed
    }

    /// Whether `#[schemars(rename)]` has this generic parameter in braces.
    pub fn is_in_schema_name(&self, parameter: &Ident) -> bool {
        self.wire.schema.rename.as_ref().is_some_and(|name| name.contains(&format!("{{{parameter}}}")))
    }

    pub fn is_patchable(&self) -> bool {
        let borrows = self.generics.lifetimes().next().is_some() || !self.borrowed().is_empty();
        self.api.copies != Copies::No && !borrows && self.bases().all(|(_, base)| base.is_patchable && !base.is_cloned)
    }

    /// The fields that no patch may change.
    pub fn guarded(&self) -> impl Iterator<Item = &Field> {
        self.flat().filter(|field| self.is_guarded(field) || field.is_unread())
    }

    /// Whether a document may set the field, and a patch may not. The field of a transparent struct is the whole value.
    pub fn is_guarded(&self, field: &Field) -> bool {
        let is_withheld = (field.is_settable() || field.is_rest()) && !field.has.patch;
        (is_withheld || field.is_derived_and_serialized()) && !self.wire.transparent
    }

    /// Whether a declared default, here or in a flattened type, also serves documents.
    pub fn has_document_defaults(&self) -> bool {
        let in_bases = self.bases().any(|(_, base)| base.has_document_defaults || !base.overrides.is_empty());
        !self.skips_serde_defaults && (in_bases || self.fields.iter().any(Field::has_declared_default))
    }

    pub fn round_trip(&self) -> RoundTrip {
        let loses = |field: &Field| {
            let Wire { key, flatten, .. } = &field.wire;
            key.read != key.write
                || field.is_unread()
                || field.is_written_otherwise()
                || ((*flatten || field.is_rest()) && !field.has.patch)
        };
        let renormalises = |field: &Field| {
            field.normalizers.iter().any(|it| matches!(it, Normalizer::Function(_)))
                || (field.normalized && field.inherited.is_some())
        };
        match self.source() {
            _ if self.variant_fields().any(|it| it.wire.options.skip.read || it.is_written_otherwise()) => {
                RoundTrip::Loses
            }
            Some(_) if self.guarded().next().is_some() => RoundTrip::Loses,
            None if self.flat().filter(|field| field.is_settable() || field.is_rest()).any(loses) => RoundTrip::Loses,
            None if self.flat().filter(|field| field.is_derived_and_serialized()).any(loses) => RoundTrip::Loses,
            None if self.flat().any(renormalises) => RoundTrip::Renormalises,
            _ => RoundTrip::Exact,
        }
    }
}

impl Field {
    pub fn has_declared_default(&self) -> bool {
        self.is_settable() && matches!(self.presence, Presence::Given(_) | Presence::Fallback)
    }

    /// Its presence as documents know it.
    pub fn document_presence(&self) -> &Presence {
        match (self.wire.ignores_default, self.optional) {
            (false, _) => &self.presence,
            (true, true) => &Presence::Optional,
            (true, false) => &Presence::Required,
        }
    }

    /// Whether it is not read, and so takes `Default::default()` unless serde's attributes give another default.
    pub fn is_left_to_trait_default(&self) -> bool {
        let is_undeclared = self.wire.ignores_default || self.is_required();
        self.wire.options.skip.read && self.is_settable() && is_undeclared
    }
    pub(super) fn is_on_wire(&self) -> bool {
        !self.is_phantom() && (self.wire.key.write.is_some() || self.wire.key.read.is_some())
    }

    /// Whether it is a `Cow<[u8]>`.
    pub fn is_bytes(&self) -> bool {
        matches!(shape(&self.ty), Shape::Cow(inner) if spelling(inner) == "[u8]")
    }

    /// Whether it is read, but not from what it writes.
    pub fn is_written_otherwise(&self) -> bool {
        let SerdeOptions { skip, with, .. } = &self.wire.options;
        !skip.read && (skip.write || with.read.is_some() != with.write.is_some())
    }

    /// Whether reading a document always leaves it to its default.
    pub fn is_unread(&self) -> bool {
        self.is_settable() && self.wire.key.read.is_none() && (!self.wire.flatten || self.wire.options.skip.read)
    }
}

/// A field's name under `rename_all`.
pub(super) fn in_case(name: &str, case: &str) -> String {
    let with_initial = |word: &str, change: fn(&char) -> char| {
        word.chars().take(1).map(|c| change(&c)).chain(word.chars().skip(1)).joined::<String>()
    };
    let pascal = || name.split('_').map(|word| with_initial(word, char::to_ascii_uppercase)).joined::<String>();
    match case {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal(),
        "camelCase" => with_initial(&pascal(), char::to_ascii_lowercase),
        "kebab-case" => name.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
        _ => name.to_owned(),
    }
}
