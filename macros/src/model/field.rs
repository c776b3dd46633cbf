//! One field, with every question about it answered.

use super::compare::Compare;
use super::shape::{Shape, View, shape};
use super::wire::Wire;
use crate::parse::attributes::Forwarded;
use crate::parse::expr::{Cause, Closure, Expr, Function};
use crate::parse::{field::Normalizer, rules::Rule};
use proc_macro2::{Ident, Span};
use syn::{Member, Type};

pub struct Field {
    /// Its place among the fields as declared. For an inherited field, that of the flattened one.
    pub position: usize,
    pub member: Member,
    /// Its name in `FIELDS` and `Debug`.
    pub name: String,
    /// Its name in error paths. A newtype's field has none.
    pub label: String,
    pub span: Span,
    /// The same place as the user's own token, not marked as generated.
    pub written: Span,
    /// The names of its accessors, aliases last. None for an unnamed field.
    pub names: Vec<Ident>,
    pub ty: Type,
    /// Where an error about the type points.
    pub ty_span: Span,
    /// The same, unless the type is sure to have the standard traits.
    pub trait_span: Option<Span>,
    pub optional: bool,
    pub role: Role,
    pub presence: Presence,
    /// Marked `required`, as opposed to merely lacking a default.
    pub is_marked_required: bool,
    pub sensitivity: Sensitivity,
    pub has: Has,
    /// Declared with a visibility, so that code elsewhere can assign it.
    pub exposed: Option<Span>,
    pub coercion: Coercion,
    pub item: Option<Ident>,
    /// What the collection is made of, where an option needs to know.
    pub elements: Vec<Type>,
    /// `None` for a field that is ignored.
    pub compare: Option<Compare>,
    pub key: Option<Function>,
    pub view: View,
    /// Those that read nothing but the field itself.
    pub rules: Vec<Rule>,
    pub cross_rules: Vec<CrossRule>,
    /// It has some, which an inherited field does not list.
    pub has_cross_rules: bool,
    pub normalizers: Vec<Normalizer>,
    pub normalized: bool,
    pub strategy: Option<Expr>,
    /// The fields that its default or derivation reads.
    pub inputs: Vec<Input>,
    /// Its slot is a `Slot` rather than a `PlainSlot`, since the gate works on it or reads it.
    pub has_checked_slot: bool,
    /// A change to it means something to the gate, so no code may make one behind its back.
    pub matters_to_gate: bool,
    /// Something can refuse a copy that changes it.
    pub copy_can_fail: bool,
    /// Something can refuse a change to it in place.
    pub set_can_fail: bool,
    pub forwarded: Forwarded,
    pub notes: Notes,
    pub wire: Wire,
    pub column: Column,
    /// In an extendable type: its type may be private, so it is set through `Accepts`.
    pub opaque: bool,
    pub inherited: Option<Inherited>,
}

/// How the field is read from a row.
#[derive(Default)]
pub struct Column {
    /// Its name, if an attribute has changed it. An outer type's `rename_all` then leaves it alone.
    pub name: Option<String>,
    pub options: crate::parse::sqlx::SqlxOptions,
}

/// A `validate` closure whose further parameters name other fields.
pub struct CrossRule {
    pub rule: Rule,
    pub closure: Closure,
    pub cause: Cause,
    /// Its own field, and then the others.
    pub inputs: Vec<Input>,
}

/// `derived`.
pub struct Derivation {
    pub closure: Closure,
    /// The closure returns a `Result`.
    pub is_fallible: bool,
    pub cause: Cause,
    /// Where `serialize` stands, if it does.
    pub serialize: Option<Span>,
}

impl Derivation {
    /// For a field whose closure is in error or out of sight.
    pub fn placeholder() -> Self {
        Self { closure: Closure::placeholder(), is_fallible: false, cause: Cause::Unsure, serialize: None }
    }
}

pub enum Role {
    Settable,
    Derived(Derivation),
    Phantom,
    Rest,
    /// Flattened.
    Base(Box<Base>),
}

/// Whether its text may reach people: in errors, paths, `Debug`, diffs, schemas and docs.
#[derive(Clone, Copy, PartialEq)]
pub enum Sensitivity {
    Plain,
    Secret,
    Private,
}

/// Who may see or change the field. Expansion asks these, and never the options behind them.
#[derive(Default, Clone, Copy)]
pub struct Has {
    pub getter: bool,
    /// The builder can set it. For a flattened field, that is `flatten(whole)`.
    pub setter: bool,
    pub with: bool,
    /// `with!` can change it within.
    pub parts: bool,
    pub set: bool,
    /// `Debug` names it.
    pub debug: bool,
    /// A patch may set it.
    pub patch: bool,
}

#[derive(Default)]
pub struct Base {
    pub fields: Vec<Field>,
    /// The positions in `fields` whose defaults are replaced.
    pub overrides: Vec<(usize, DefaultExpr)>,
    /// The types that the fields mention, each with its number and the name that the docs show.
    pub referenced_types: Vec<(usize, Ident)>,
    pub has_rules: bool,
    pub is_fallible: bool,
    pub is_open: bool,
    pub is_patchable: bool,
    /// Its `Debug`, if it has one, is not ours.
    pub has_own_debug: bool,
    /// Its `Clone` is not ours, so a copy must call that.
    pub is_cloned: bool,
    /// Neither its `Clone`, nor that of a type which it flattens, is the user's.
    pub has_plain_clones: bool,
    /// The same of `Debug`.
    pub has_plain_debug: bool,
    /// It has declared defaults that serve documents too.
    pub has_document_defaults: bool,
    /// It derives `sqlx::FromRow`.
    pub reads_rows: bool,
    /// How many fields it brings. An inherited base does not list them, but they follow it.
    pub field_count: usize,
    /// The gate keeps it in one piece.
    pub is_whole: bool,
}

/// How to reach a field of a flattened type.
pub struct Inherited {
    /// Its place among all the fields of the flattened type.
    pub number: usize,
    pub getter: Type,
    /// Its type as it was declared.
    pub type_name: String,
    /// Its comment as it was written, links included.
    pub comment: String,
}

pub enum Presence {
    Required,
    /// An `Option` that is `None` when left out.
    Optional,
    /// `Default::default()`.
    Fallback,
    Given(DefaultExpr),
    /// It has a default that is not this type's to evaluate: an inherited one, or one in error.
    Elsewhere,
}

/// `default = expr`.
pub struct DefaultExpr {
    pub expr: Expr,
    /// If it reads other fields.
    pub closure: Option<Closure>,
    pub gives: DefaultType,
    /// It is the word `None`.
    pub is_none: bool,
    pub may_return: bool,
}

/// What the expression of a default evaluates to.
#[derive(Clone, Copy, PartialEq)]
pub enum DefaultType {
    Field,
    /// What goes inside the `Option`.
    Inside,
    /// Either of those two.
    FieldOrInside,
    /// What the field's setter takes.
    Argument,
    OptionalArgument,
    /// Either of those two.
    AnyArgument,
}

pub enum Coercion {
    None,
    Into,
    Iter,
    Parse,
    TryInto,
    Custom { argument: Box<Type>, fallible: bool, function: Option<Box<Function>> },
}

/// A field that a closure names: a position in the type and, for an inherited one, in its base.
#[derive(Clone, Copy, PartialEq)]
pub struct Input(pub usize, pub Option<usize>);

/// What the docs say of the options, in sentences.
#[derive(Default, Clone)]
pub struct Notes {
    pub default: String,
    /// Derivation and normalisers.
    pub remarks: String,
    /// What it takes to pass.
    pub requirements: Vec<String>,
}

impl Coercion {
    pub fn can_fail(&self) -> bool {
        matches!(self, Self::Parse | Self::TryInto | Self::Custom { fallible: true, .. })
    }
}

impl Field {
    /// A settable, required field with no options.
    pub(super) fn plain(position: usize, name: String, span: Span, ty: Type) -> Self {
        Self {
            position,
            member: position.into(),
            label: name.clone(),
            name,
            span,
            written: span,
            names: Vec::new(),
            ty_span: span,
            trait_span: Some(span),
            optional: matches!(shape(&ty), Shape::Option(_)),
            ty,
            role: Role::Settable,
            presence: Presence::Required,
            is_marked_required: false,
            sensitivity: Sensitivity::Plain,
            has: Has::default(),
            exposed: None,
            coercion: Coercion::None,
            item: None,
            elements: Vec::new(),
            compare: None,
            key: None,
            view: View::Ref,
            rules: Vec::new(),
            cross_rules: Vec::new(),
            has_cross_rules: false,
            normalizers: Vec::new(),
            normalized: false,
            strategy: None,
            inputs: Vec::new(),
            has_checked_slot: false,
            matters_to_gate: false,
            copy_can_fail: false,
            set_can_fail: false,
            forwarded: Forwarded::default(),
            notes: Notes::default(),
            wire: Wire::default(),
            column: Column::default(),
            opaque: false,
            inherited: None,
        }
    }

    /// The type that coercions, normalisers and rules apply to: inside the `Option`, if any.
    pub fn subject(&self) -> &Type {
        if self.optional
            && let Shape::Option(inner) = shape(&self.ty)
        {
            inner
        } else {
            &self.ty
        }
    }

    pub fn type_name(&self) -> String {
        self.inherited
            .as_ref()
            .map_or_else(|| super::shape::spelling(&self.ty), |inherited| inherited.type_name.clone())
    }

    pub fn comment(&self) -> &str {
        self.inherited.as_ref().map_or(&self.forwarded.doc, |inherited| &inherited.comment)
    }

    /// The closure of its derivation or its default.
    pub fn closure(&self) -> Option<&Closure> {
        match (&self.role, &self.presence) {
            (Role::Derived(derivation), _) => Some(&derivation.closure),
            (_, Presence::Given(default)) => default.closure.as_ref(),
            _ => None,
        }
    }

    pub fn is_required(&self) -> bool {
        self.is_settable() && matches!(self.presence, Presence::Required)
    }

    pub fn is_settable(&self) -> bool {
        matches!(self.role, Role::Settable)
    }

    pub fn is_phantom(&self) -> bool {
        matches!(self.role, Role::Phantom)
    }

    pub fn is_derived(&self) -> bool {
        matches!(self.role, Role::Derived(_))
    }

    pub fn is_rest(&self) -> bool {
        matches!(self.role, Role::Rest)
    }

    pub fn base(&self) -> Option<&Base> {
        if let Role::Base(base) = &self.role { Some(base) } else { None }
    }

    /// Whether its setters take the inside of the `Option`.
    pub fn is_unwrapped(&self) -> bool {
        self.optional && !self.is_required()
    }

    /// Whether it counts as a field in `FIELDS`.
    pub fn is_listed(&self) -> bool {
        self.sensitivity != Sensitivity::Private && !matches!(self.role, Role::Phantom | Role::Base(_))
    }

    pub fn is_concealed(&self) -> bool {
        self.sensitivity != Sensitivity::Plain
    }

    /// Whether `Debug` and diffs print its value.
    pub fn is_shown(&self) -> bool {
        self.has.debug && !self.is_concealed()
    }

    /// Whether hidden items and reflection may hand out its value.
    pub fn is_readable(&self) -> bool {
        self.has.getter || !self.is_concealed()
    }

    /// Whether the gate can refuse the field itself.
    pub fn can_fail(&self) -> bool {
        !self.rules.is_empty() || self.has_cross_rules || self.slot_can_fail()
    }

    /// Whether its slot may hold an error in place of a value.
    pub fn slot_can_fail(&self) -> bool {
        self.coercion.can_fail() || self.derivation().is_some_and(|derivation| derivation.is_fallible)
    }

    pub fn derivation(&self) -> Option<&Derivation> {
        if let Role::Derived(derivation) = &self.role { Some(derivation) } else { None }
    }

    /// Whether it is derived, and yet has a place in documents.
    pub fn is_derived_and_serialized(&self) -> bool {
        self.is_derived() && self.wire.key.read.is_some()
    }

    /// Whether it is derived, and has no place in documents.
    pub fn is_derived_only(&self) -> bool {
        self.is_derived() && !self.is_derived_and_serialized()
    }

    /// Whether it is derived, and computing it again could fail. A copy then keeps it until what it reads changes.
    pub fn is_kept_by_copies(&self) -> bool {
        self.is_derived() && (!self.rules.is_empty() || self.slot_can_fail())
    }
}
