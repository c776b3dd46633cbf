//! One field, with every question about it answered.

use super::compare::Compare;
use super::shape::{Shape, View, shape};
use super::wire::Wire;
use crate::code::Code;
use crate::parse::attributes::Carried;
use crate::parse::field::{Normalizer, Rule};
use crate::parse::{Closure, Expr};
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::Type;

pub struct Field {
    /// Its place among the fields as declared, and among the slots of the draft.
    pub position: usize,
    /// What follows the dot: a name or an index.
    pub member: Code,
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
    pub site: Option<Span>,
    pub optional: bool,
    pub role: Role,
    pub presence: Presence,
    /// Marked `required`, as opposed to merely lacking a default.
    pub insists: bool,
    pub private: bool,
    pub secret: bool,
    /// Declared with a visibility, so that code elsewhere can assign it.
    pub exposed: Option<Span>,
    pub coercion: Coercion,
    pub item: Option<Ident>,
    /// What the collection is made of, where an option needs to know.
    pub elements: Vec<Type>,
    /// `None` for a field that is ignored.
    pub compare: Option<Compare>,
    pub key: Option<Expr>,
    pub view: View,
    pub rules: Vec<Rule>,
    pub normalizers: Vec<Normalizer>,
    /// The fields that its default or derivation reads.
    pub inputs: Vec<Input>,
    pub has: Has,
    /// Its slot is a `Slot`, since the gate has work to do on it.
    pub staged: bool,
    pub normalized: bool,
    /// Something can refuse a change to it.
    pub refusable: bool,
    pub carried: Carried,
    pub notes: Notes,
    pub wire: Wire,
    pub inherited: Option<Inherited>,
}

pub enum Role {
    Settable,
    Derived(Closure),
    Phantom,
    Rest,
    /// Flattened.
    Base(Box<Base>),
}

#[derive(Default)]
pub struct Base {
    pub fields: Vec<Field>,
    /// The positions in `fields` whose defaults are replaced.
    pub overrides: Vec<(usize, Expr)>,
    /// The types that the fields mention, under the names that the docs show.
    pub mentions: Vec<Ident>,
    pub facts: Vec<String>,
}

impl Base {
    pub fn is(&self, fact: &str) -> bool {
        self.facts.iter().any(|known| known == fact)
    }
}

/// How to reach a field of a flattened type.
pub struct Inherited {
    /// Its place among all the fields of the flattened type, which names its hooks.
    pub hook: usize,
    /// The slots to go through, from the flattened type's draft.
    pub slots: Vec<usize>,
    pub getter: Type,
    /// Its type as it was declared.
    pub type_name: String,
    /// Its type may be private, so it is set through `Accepts`.
    pub opaque: bool,
    /// Whether the flattened type could refuse a change already.
    pub guarded: bool,
}

pub enum Presence {
    Required,
    /// An `Option` that is `None` when left out.
    Optional,
    /// `Default::default()`.
    Fallback,
    Expr(Expr),
    Computed(Closure),
    /// It has a default that is not this type's to evaluate: an inherited one, or one in error.
    Elsewhere,
}

pub enum Coercion {
    None,
    Into,
    Iter,
    Parse,
    TryInto,
    Custom { argument: Box<Type>, fallible: bool, closure: Option<Closure> },
}

/// A field that a closure names: a position in the type and, for an inherited one, in its base.
#[derive(Clone, Copy, PartialEq)]
pub struct Input(pub usize, pub Option<usize>);

/// Which accessors exist.
#[derive(Default, Clone, Copy)]
pub struct Has {
    pub getter: bool,
    pub with: bool,
    pub set: bool,
    pub debug: bool,
}

/// What the docs say of the options.
#[derive(Default, Clone)]
pub struct Notes {
    pub default: String,
    /// Derivation and normalisers, as sentences.
    pub remarks: String,
    /// What it takes to pass, as a list.
    pub demands: String,
}

impl Coercion {
    pub fn can_fail(&self) -> bool {
        matches!(self, Self::Parse | Self::TryInto | Self::Custom { fallible: true, .. })
    }
}

impl Field {
    /// A settable, required field with no options.
    pub fn plain(position: usize, name: String, span: Span, ty: Type) -> Self {
        Self {
            position,
            member: Code::new(),
            label: name.clone(),
            name,
            span,
            written: span,
            names: Vec::new(),
            ty_span: span,
            site: Some(span),
            optional: matches!(shape(&ty), Shape::Option(_)),
            ty,
            role: Role::Settable,
            presence: Presence::Required,
            insists: false,
            private: false,
            secret: false,
            exposed: None,
            coercion: Coercion::None,
            item: None,
            elements: Vec::new(),
            compare: None,
            key: None,
            view: View::Ref,
            rules: Vec::new(),
            normalizers: Vec::new(),
            inputs: Vec::new(),
            has: Has::default(),
            staged: false,
            normalized: false,
            refusable: false,
            carried: Carried::default(),
            notes: Notes::default(),
            wire: Wire::default(),
            inherited: None,
        }
    }

    /// The type that coercions, normalisers and rules apply to: inside the `Option`, if any.
    pub fn subject(&self) -> &Type {
        match shape(&self.ty) {
            Shape::Option(inner) if self.optional => inner,
            _ => &self.ty,
        }
    }

    /// Its type, spaced as people write it.
    pub fn type_name(&self) -> String {
        if let Some(inherited) = &self.inherited {
            return inherited.type_name.clone();
        }
        let text = self.ty.to_token_stream().to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        let tight = [
            (" <", "<"),
            ("< ", "<"),
            (" >", ">"),
            (" ::", "::"),
            (":: ", "::"),
            ("& ", "&"),
            (" ,", ","),
            (" ;", ";"),
            ("n (", "n("),
            (",<", ", <"),
        ];
        tight.iter().fold(text, |text, (loose, tight)| text.replace(loose, tight))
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

    pub fn is_opaque(&self) -> bool {
        self.inherited.as_ref().is_some_and(|inherited| inherited.opaque)
    }

    /// Whether it counts as a field in `FIELDS`.
    pub fn is_listed(&self) -> bool {
        !self.private && !matches!(self.role, Role::Phantom | Role::Base(_))
    }

    /// Whether the gate can refuse the field itself.
    pub fn can_fail(&self) -> bool {
        !self.rules.is_empty() || self.coercion.can_fail()
    }
}

/// Markdown for code, which may hold backticks of its own.
pub fn code(text: &str) -> String {
    let text = text.replace('\n', " ");
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}
