//! From the options of a field as written to its description.

use super::compare::Compare;
use super::field::{Coercion, DefaultExpr, DefaultType, Derivation, Field, Has, Presence, Role, Sensitivity};
use super::plan::{Kind, Plan};
use super::shape::{self, Shape, View, shape};
use super::{constant, notes, rules};
use crate::errors::{Errors, Feature};
use crate::gather::Gather;
use crate::parse::attributes;
use crate::parse::container::TypeOptions;
use crate::parse::expr::Expr;
use crate::parse::field::{self as options, Coerce, Conversion, DerivedFlag, FieldOptions, Get, Place, Skip};
use crate::tokens::{first_span, generated, ident, mentions, unraw};
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::{Member, Type, Visibility};

/// A field, and its option `flatten` if it has one.
pub type Declared = (Field, Option<options::Flatten>);

pub fn read(position: usize, syntax: &syn::Field, plan: &Plan, owner: &TypeOptions, errors: &mut Errors) -> Declared {
    let (kind, spelled) = (plan.kind, shape(&syntax.ty));
    let phantom = matches!(spelled, Shape::Phantom);
    let place = match kind {
        _ if phantom => Place::Phantom,
        Kind::Named | Kind::Unit => Place::Named,
        Kind::Newtype => Place::Newtype,
        Kind::Tuple => Place::Tuple,
        Kind::Enum => Place::Variant,
    };
    let mut given = options::parse(&syntax.attrs, place, spelled.has_length(), errors);
    let ty_span = generated(first_span(&syntax.ty.to_token_stream()));
    let written = syntax.ident.as_ref().or(given.rename.as_ref());
    let span = written.map_or(ty_span, |name| generated(name.span()));
    let mut field =
        Field::plain(position, written.map_or_else(|| position.to_string(), unraw), span, syntax.ty.clone());
    field.ty_span = ty_span;
    field.written = written.map_or_else(|| first_span(&syntax.ty.to_token_stream()), Ident::span);
    field.trait_span = (!shape::is_plain(&field.ty)).then_some(ty_span);
    let trait_span = field.trait_span.unwrap_or_else(Span::call_site);
    field.member = match syntax.ident {
        Some(_) => Member::Named(ident(&field.name, trait_span)),
        None => Member::Unnamed(syn::Index { span: trait_span, ..position.into() }),
    };
    if kind == Kind::Newtype {
        field.label.clear();
    }
    if !phantom && kind != Kind::Enum {
        let names = given.rename.iter().chain(&syntax.ident).take(1).chain(&given.aliases);
        field.names = names.map(|name| ident(&unraw(name), name.span())).listed();
        field.wire.aliases = given.aliases.iter().map(unraw).listed();
    }
    field.exposed = match &syntax.vis {
        Visibility::Public(token) => Some(token.span),
        Visibility::Restricted(vis) if !vis.path.is_ident("self") => Some(vis.pub_token.span),
        _ => None,
    };
    field.forwarded = attributes::parse(&syntax.attrs);
    field.sensitivity = given
        .private
        .map(|_| Sensitivity::Private)
        .or(given.secret.map(|_| Sensitivity::Secret))
        .unwrap_or(Sensitivity::Plain);
    field.is_marked_required = given.required.is_some();
    field.item = given.item.as_ref().map(|name| ident(&unraw(name), name.span()));
    if let Some(options::Derived { closure, text, flags }) = given.derived.take() {
        let is_fallible = flags.has(DerivedFlag::Fallible);
        let serialize = flags.span(DerivedFlag::Serialize);
        field.role = Role::Derived(Derivation { closure, is_fallible, serialize, ..Derivation::placeholder() });
        field.notes.remarks = if field.is_concealed() {
            "It is derived. ".to_owned()
        } else {
            format!("It is derived by {}. ", notes::code(&text))
        };
    } else if phantom {
        field.role = Role::Phantom;
    } else if given.rest.is_some() {
        field.role = Role::Rest;
    }
    let is_coerced = |pattern| shape::is_like(field.subject(), pattern) || shape::is_like(&field.ty, pattern);
    if given.coerce.is_none() && field.is_settable() && given.flatten.is_none() && owner.coerced.iter().any(is_coerced)
    {
        given.coerce = Some((span, Coerce::Into));
    }
    if given.get.0.is_empty() && (kind == Kind::Newtype || !field.names.is_empty()) {
        given.get.0.extend(getter_of_type(&field, owner));
    }
    if plan.constant {
        constant::check_options(&field, &mut given, owner, errors);
    }

    field.read_coercion(&mut given, errors);
    field.read_presence(&mut given, kind, owner, errors);
    field.read_comparison(&mut given, plan, errors);
    field.read_accessors(&mut given, plan, owner, errors);
    (field.rules, field.normalizers, field.strategy) = (given.rules, given.normalizers, given.strategy);
    let had_rules = !field.rules.is_empty();
    rules::check(&mut field, errors);
    rules::set_cross_rules_apart(&mut field);
    field.normalized = !field.normalizers.is_empty();
    // Where a rule was refused, the user's code still expects a `Result`.
    field.copy_can_fail = field.can_fail() || given.refused_rule || had_rules;
    field.set_can_fail = field.copy_can_fail;
    field.matters_to_gate = field.copy_can_fail || field.normalized;
    notes::write(&mut field);
    (field, given.flatten)
}

/// What the type's `get(..)` says of the field. An entry that names its type comes before one for every field.
fn getter_of_type(field: &Field, owner: &TypeOptions) -> Option<(Span, Get)> {
    let fits = |pattern| shape::is_like(field.subject(), pattern) || shape::is_like(&field.ty, pattern);
    let named = owner.getters.iter().find(|entry| entry.types.iter().flatten().any(fits));
    let entry = named.or_else(|| owner.getters.iter().find(|entry| entry.types.is_none()))?;
    Some((entry.span, entry.how))
}

impl Field {
    fn read_presence(&mut self, given: &mut FieldOptions, kind: Kind, owner: &TypeOptions, errors: &mut Errors) {
        // Without a builder, an `Option` that `new` did not take could never be set.
        let may_omit = self.optional && (kind == Kind::Named || owner.default.is_some() || given.default.is_some());
        let takes_no_text = matches!(self.coercion, Coercion::None)
            && (shape(self.subject()).is_primitive() || matches!(shape(self.subject()), Shape::String | Shape::Vec(_)));
        self.presence = match given.default.take() {
            _ if self.is_marked_required || self.is_derived() => Presence::Required,
            Some((_, Some(expr))) if takes_no_text && let Some(text) = expr.string() => {
                let fix = match shape(self.subject()) {
                    Shape::String if !text.value().contains('(') => {
                        "add `coerce` to the field, which also lets its setters take a `&str`".to_owned()
                    }
                    _ => format!("write an expression without quotes: `default = {}`", text.value()),
                };
                errors.at(
                    expr.span(),
                    format!("this default is a `&str`, but the field is `{}`; {fix}", self.type_name()),
                );
                Presence::Elsewhere
            }
            Some((_, Some(expr))) => Presence::Given(self.default_expr(expr)),
            _ if may_omit => Presence::Optional,
            None if owner.default.is_none() && self.item.is_none() && !self.is_rest() => Presence::Required,
            _ => Presence::Fallback,
        };
    }

    /// A default for this field, and what its expression gives.
    pub(super) fn default_expr(&self, expr: Expr) -> DefaultExpr {
        let closure = expr.closure();
        let value = closure.as_ref().map_or(&expr, |closure| &closure.body);
        let (inside, text) = (value.inside_some(), value.text.replace(' ', ""));
        let is_option = self.optional && (inside.is_some() || value.is_word("None"));
        let converts = matches!(self.coercion, Coercion::Into | Coercion::TryInto);
        // These would be ambiguous as arguments of `Into`, and take the right type as they stand.
        let given = inside.as_ref().unwrap_or(value);
        let is_number = converts && given.is_untyped_number() && self.types_number(given);
        let is_inferred = converts && given.text.replace(' ', "").ends_with(".into()");
        let gives = match self.coercion {
            _ if text.ends_with("Default::default()") || (self.optional && value.is_word("None")) => DefaultType::Field,
            _ if (is_number || is_inferred) && self.optional && !is_option => DefaultType::Inside,
            _ if is_number || is_inferred => DefaultType::Field,
            Coercion::None if self.optional && !is_option => DefaultType::FieldOrInside,
            Coercion::None => DefaultType::Field,
            _ if is_option => DefaultType::OptionalArgument,
            Coercion::Into | Coercion::TryInto | Coercion::Parse
                if self.optional && !matches!(shape(self.subject()), Shape::Option(_)) =>
            {
                DefaultType::AnyArgument
            }
            _ => DefaultType::Argument,
        };
        DefaultExpr { is_none: expr.is_word("None"), may_return: mentions(&expr.raw(), "return"), expr, closure, gives }
    }

    /// Whether a number is computed in the field's type. Arithmetic of another kind, or before `try_into`, keeps its own.
    fn types_number(&self, number: &Expr) -> bool {
        let is_literal = matches!(syn::parse2(number.raw()), Ok(syn::Lit::Int(_) | syn::Lit::Float(_)));
        match shape(self.subject()) {
            subject if is_literal => subject.is_number(),
            _ if matches!(self.coercion, Coercion::TryInto) => false,
            Shape::Float => number.text.contains(['.', 'e']),
            subject => subject.is_number(),
        }
    }

    fn read_coercion(&mut self, given: &mut FieldOptions, errors: &mut Errors) {
        let subject = shape(self.subject());
        let is_single = subject.is_primitive() || subject.is_text();
        let span = given.coerce.as_ref().map_or(self.span, |(span, _)| *span);
        self.coercion = match given.coerce.take().map(|(_, coerce)| coerce) {
            None => Coercion::None,
            Some(Coerce::Into) => Coercion::Into,
            Some(Coerce::By(Conversion::Iter)) if is_single => {
                errors.at(span, "`coerce(iter)` needs a collection; for a single value write `coerce`");
                Coercion::Into
            }
            Some(Coerce::By(Conversion::Iter)) => Coercion::Iter,
            Some(Coerce::By(Conversion::Parse)) => Coercion::Parse,
            Some(Coerce::By(Conversion::TryInto)) => Coercion::TryInto,
            Some(Coerce::Closure(function)) => {
                let closure = function.closure.as_ref();
                let is_result = |ty: &Type| shape::named(ty).is_some_and(|named| named.name.ends_with("Result"));
                let output = closure.and_then(|closure| syn::parse2::<Type>(closure.output.clone()?).ok());
                let fallible = output.is_some_and(|output| {
                    is_result(&output) && shape::spelling(&output) != shape::spelling(self.subject())
                });
                let argument = closure.and_then(|closure| errors.keep(syn::parse2(closure.params[0].ty.clone()?)));
                argument.map_or(Coercion::None, |argument| Coercion::Custom {
                    argument,
                    fallible,
                    function: Some(Box::new(function)),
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

    fn read_comparison(&mut self, given: &mut FieldOptions, plan: &Plan, errors: &mut Errors) {
        self.key = given.key.take();
        let natural = if self.key.is_some() { Compare::Plain } else { Compare::of(&self.ty) };
        self.compare = match given.float {
            _ if given.ignore.is_some() || self.is_phantom() => None,
            Some(span) if natural.has_float() && natural == Compare::of_floats(&self.ty) => {
                errors.at(span, "`float` has no effect, as the float is plain to see in the type; remove it");
                Some(natural)
            }
            Some(_) if self.key.is_some() => Some(Compare::Float),
            Some(_) => Some(Compare::of_floats(&self.ty)),
            None => Some(natural),
        };
        if plan.derives.has(super::Derive::Ord) && self.compare.as_ref().is_some_and(Compare::is_unordered) {
            errors.on(&self.ty, "a hash map or set has no order for `derive(Ord)`; use `BTreeMap` or `BTreeSet`, or mark the field `#[value(ignore)]`");
            self.compare = None;
        }
    }

    fn check_skipped_setter(&self, given: &mut FieldOptions, plan: &Plan, errors: &mut Errors) {
        let reason = match () {
            () if !plan.api.builder || !self.is_settable() => {
                "has no effect, as this field has no setter in a builder; remove it"
            }
            () if self.is_required() => {
                "cannot be skipped for a required field, which nothing else could give; add `default = …`, or make it an `Option`"
            }
            () if self.item.is_some() => "conflicts with `item`, which adds a setter; remove one of them",
            () => return,
        };
        given.skip.refuse(Skip::Setter, reason, errors);
    }

    fn read_accessors(&mut self, given: &mut FieldOptions, plan: &Plan, owner: &TypeOptions, errors: &mut Errors) {
        let (kind, private) = (plan.kind, self.sensitivity == Sensitivity::Private);
        let unnamed = given.rename.is_none() && matches!(kind, Kind::Tuple | Kind::Newtype);
        for word in [Skip::Getters, Skip::With] {
            if kind == Kind::Enum || private || (unnamed && (kind, word) != (Kind::Newtype, Skip::Getters)) {
                given.skip.refuse(word, "has no effect, as this field has no such accessor; remove it", errors);
            }
        }
        if kind == Kind::Enum || kind == Kind::Newtype {
            given.skip.refuse(
                Skip::Patch,
                "has no effect here, as a patch replaces this value whole; put it on the field that holds the value",
                errors,
            );
        } else if private || self.is_derived() {
            given.skip.refuse(Skip::Patch, "has no effect, as no patch can set this field; remove it", errors);
        }
        if unnamed {
            let getter = given.get.0.first().filter(|_| kind == Kind::Tuple).map(|(span, _)| *span);
            for span in getter.into_iter().chain(given.mutable).chain(given.aliases.first().map(Ident::span)) {
                errors.at(span, "this option has no effect on a field without accessors; add `rename = name`");
            }
        }
        self.check_skipped_setter(given, plan, errors);
        let reachable = !private && !self.is_phantom() && kind != Kind::Enum;
        let changeable = reachable && !self.names.is_empty() && self.is_settable();
        let with = changeable && plan.api.with && !given.skip.has(Skip::With);
        self.has = Has {
            setter: self.is_settable() && !given.skip.has(Skip::Setter),
            getter: reachable && plan.api.getters && !given.skip.has(Skip::Getters),
            with,
            parts: with && shape(&self.ty).has_parts(),
            set: changeable && given.mutable.or(owner.mutable).is_some(),
            debug: !private && !given.skip.has(Skip::Debug),
            patch: (!private || kind == Kind::Newtype) && !given.skip.has(Skip::Patch),
        };
        self.view = match given.get.0.first() {
            Some((_, Get::Copy)) => View::Copy,
            Some((_, Get::Ref)) => View::Ref,
            None => View::of(&self.ty),
        };
        if self.has.getter && self.view.is_path() {
            errors.feature(Feature::Std, "PathBuf", self.ty_span);
        }
    }
}
