//! From the options of a field as written to its description.

use super::compare::Compare;
use super::field::{Coercion, Field, Has, Presence, Role, code};
use super::shape::{self, Shape, View, shape};
use super::{Kind, literals};
use crate::code::{index, word};
use crate::errors::{Errors, Feature};
use crate::parse::Expr;
use crate::parse::attributes::{self};
use crate::parse::container::TypeOptions;
use crate::parse::field::{self as options, Coerce, FieldOptions, Normalizer, Place, RuleKind};
use crate::tokens::{first_span, generated, ident, unraw};
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::{Type, Visibility};

/// A field, and the overrides of `flatten(default(..))` if it is flattened.
pub type Declared = (Field, Option<(Span, Vec<(Ident, Expr)>)>);

pub fn read(position: usize, syntax: &syn::Field, kind: Kind, owner: &TypeOptions, errors: &mut Errors) -> Declared {
    let phantom = matches!(shape(&syntax.ty), Shape::Phantom);
    let place = match kind {
        _ if phantom => Place::Phantom,
        Kind::Named | Kind::Unit => Place::Named,
        Kind::Newtype => Place::Newtype,
        Kind::Tuple => Place::Tuple,
        Kind::Enum => Place::Variant,
    };
    let mut given = options::parse(&syntax.attrs, place, errors);
    let ty_span = generated(first_span(&syntax.ty.to_token_stream()));
    let written = syntax.ident.as_ref().or(given.rename.as_ref());
    let span = written.map_or(ty_span, |name| generated(name.span()));
    let mut field =
        Field::plain(position, written.map_or_else(|| position.to_string(), unraw), span, syntax.ty.clone());
    field.ty_span = ty_span;
    field.written = written.map_or(span, Ident::span);
    field.site = shape::plain(&field.ty).is_none().then_some(ty_span);
    field.member = match syntax.ident {
        Some(_) => word(&field.name),
        None => index(position),
    };
    if kind == Kind::Newtype {
        field.label.clear();
    }
    if !phantom && kind != Kind::Enum {
        let names = given.rename.iter().chain(&syntax.ident).take(1).chain(&given.aliases);
        field.names = names.map(|name| ident(&unraw(name), name.span())).collect();
        field.wire.aliases = given.aliases.iter().map(unraw).collect();
    }
    field.exposed = match &syntax.vis {
        Visibility::Public(token) => Some(token.span),
        Visibility::Restricted(vis) if !vis.path.is_ident("self") => Some(vis.pub_token.span),
        _ => None,
    };
    field.carried = attributes::parse(&syntax.attrs);
    field.private = given.private.is_some();
    field.secret = given.secret.is_some();
    field.insists = given.required.is_some();
    field.item = given.item.as_ref().map(|name| ident(&unraw(name), name.span()));
    if let Some((closure, text)) = given.derived.take() {
        field.role = Role::Derived(closure);
        field.notes.remarks = format!("Derived by `{text}`. ");
    } else if phantom {
        field.role = Role::Phantom;
    } else if given.rest.is_some() {
        field.role = Role::Rest;
    }

    field.read_presence(&mut given, kind, owner);
    field.read_coercion(&mut given, errors);
    field.read_comparison(&mut given, owner, errors);
    field.read_accessors(&mut given, kind, owner, errors);
    field.rules = given.rules;
    field.normalizers = given.normalizers;
    literals::check(&mut field, errors);
    field.normalized = !field.normalizers.is_empty();
    field.refusable = field.can_fail() || given.refused_rule;
    field.staged = field.refusable || field.normalized;
    field.write_notes();
    (field, given.flatten)
}

impl Field {
    fn read_presence(&mut self, given: &mut FieldOptions, kind: Kind, owner: &TypeOptions) {
        // Without a builder, an `Option` that `new` did not take could never be set.
        let may_omit = self.optional && (kind == Kind::Named || owner.default.is_some() || given.default.is_some());
        (self.presence, self.notes.default) = match given.default.take() {
            _ if self.insists || self.is_derived() => (Presence::Required, String::new()),
            Some((_, Some(expr))) => {
                let note = self.default_note(&expr);
                (expr.closure().map_or(Presence::Expr(expr), Presence::Computed), note)
            }
            _ if may_omit => (Presence::Optional, "Defaults to `None`.".to_owned()),
            _ if self.item.is_some() || self.is_rest() => (Presence::Fallback, "Empty by default.".to_owned()),
            None if owner.default.is_none() => (Presence::Required, String::new()),
            _ => (Presence::Fallback, "Defaults to `Default::default()`.".to_owned()),
        };
    }

    pub fn default_note(&self, expr: &Expr) -> String {
        if self.secret { "Has a default.".to_owned() } else { format!("Defaults to {}.", code(&expr.text)) }
    }

    fn read_coercion(&mut self, given: &mut FieldOptions, errors: &mut Errors) {
        let subject = shape(self.subject());
        let is_single = subject.is_primitive() || subject.is_text();
        let span = given.coerce.as_ref().map_or(self.span, |(span, _)| *span);
        self.coercion = match given.coerce.take().map(|(_, coerce)| coerce) {
            None => Coercion::None,
            Some(Coerce::Into) => Coercion::Into,
            Some(Coerce::Iter) if is_single => {
                errors.at(span, "`coerce(iter)` needs a collection; for a single value write `coerce`");
                Coercion::Into
            }
            Some(Coerce::Iter) => Coercion::Iter,
            Some(Coerce::Parse) => Coercion::Parse,
            Some(Coerce::TryInto) => Coercion::TryInto,
            Some(Coerce::Closure(closure)) => {
                let is_result = |ty: &Type| shape::named(ty).is_some_and(|named| named.name.ends_with("Result"));
                let output = closure.output.clone().and_then(|output| syn::parse2::<Type>(output).ok());
                let is_own_type =
                    |ty: &Type| ty.to_token_stream().to_string() == self.subject().to_token_stream().to_string();
                let fallible = output.is_some_and(|output| is_result(&output) && !is_own_type(&output));
                let argument = closure.params.first().and_then(|param| errors.keep(syn::parse2(param.ty.clone()?)));
                argument.map_or(Coercion::None, |argument| Coercion::Custom {
                    argument,
                    fallible,
                    closure: Some(closure),
                })
            }
        };
        if self.coercion.can_fail() && !errors.feature(Feature::Alloc, "coerce", span) {
            self.coercion = Coercion::None;
        }
        if is_single && let Some(item) = self.item.take() {
            errors.at(item.span(), "`item` needs a collection, such as a `Vec` or a map; remove it");
        }
        if self.is_rest() && (self.optional || shape::map_entry(&self.ty).is_none()) {
            errors.on(&self.ty, "`rest` needs a map with text keys, written out: `BTreeMap<String, V>`");
            self.role = Role::Settable;
        }
        if self.item.is_some() || self.is_rest() || matches!(self.coercion, Coercion::Iter) {
            self.elements = shape::elements(self.subject());
        }
    }

    fn read_comparison(&mut self, given: &mut FieldOptions, owner: &TypeOptions, errors: &mut Errors) {
        self.key = given.key.take();
        let natural = if self.key.is_some() { Compare::Plain } else { Compare::of(&self.ty) };
        self.compare = match given.float {
            _ if given.ignore.is_some() || self.is_phantom() => None,
            Some(span) if natural.has_float() => {
                errors.at(span, "`float` has no effect, as the float is plain to see in the type; remove it");
                Some(natural)
            }
            Some(_) => Some(Compare::Float),
            None => Some(natural),
        };
        if owner.derive.has("Ord") && self.compare.as_ref().is_some_and(Compare::is_unordered) {
            errors.on(&self.ty, "a hash map or set has no order for `derive(Ord)`; use `BTreeMap` or `BTreeSet`, or mark the field `#[value(ignore)]`");
            self.compare = None;
        }
    }

    fn read_accessors(&mut self, given: &mut FieldOptions, kind: Kind, owner: &TypeOptions, errors: &mut Errors) {
        let unnamed = given.rename.is_none() && matches!(kind, Kind::Tuple | Kind::Newtype);
        for word in ["getters", "with"] {
            if kind == Kind::Enum || self.private || (unnamed && (kind, word) != (Kind::Newtype, "getters")) {
                given.skip.refuse(word, "has no effect, as this field has no such accessor; remove it", errors);
            }
        }
        if unnamed {
            let getter = given.get.0.first().filter(|_| kind == Kind::Tuple).map(|(span, _)| *span);
            for span in getter.into_iter().chain(given.mutable).chain(given.aliases.first().map(Ident::span)) {
                errors.at(span, "this option has no effect on a field without accessors; add `rename = name`");
            }
        }
        let open = !self.private && !self.is_phantom() && kind != Kind::Enum;
        let named = open && !self.names.is_empty();
        self.has = Has {
            getter: open && !given.skip.has("getters") && !owner.skip.has("getters"),
            with: named && self.is_settable() && !given.skip.has("with"),
            set: named && self.is_settable() && given.mutable.or(owner.mutable).is_some(),
            debug: !self.private && !given.skip.has("Debug"),
        };
        self.view = match given.get.0.first() {
            Some((_, word)) if word == "copy" => View::Copy,
            Some(_) => View::Ref,
            None => View::of(&self.ty),
        };
    }

    fn write_notes(&mut self) {
        for normalizer in &self.normalizers {
            let name = match normalizer {
                Normalizer::BuiltIn(_, name) => name,
                Normalizer::Function(function) => &function.text,
            };
            self.notes.remarks += &format!("Normalised by {}. ", code(name));
        }
        let coercion = match self.coercion {
            Coercion::Parse => Some("the text parses".to_owned()),
            _ => self.coercion.can_fail().then(|| "the argument converts".to_owned()),
        };
        let rules = self.rules.iter().map(|rule| match &rule.kind {
            RuleKind::Range(range) => format!("it is in {}", code(&range.text)),
            RuleKind::Length(range) => format!("its length is in {}", code(&range.text)),
            RuleKind::Pattern(pattern) => format!("the whole text matches {}", code(&pattern.value())),
            RuleKind::Finite => "it is finite".to_owned(),
            RuleKind::Validate(function) => format!("{} accepts it", code(&function.text)),
        });
        self.notes.demands = coercion.into_iter().chain(rules).map(|demand| format!("\n- {demand}")).collect();
    }
}
