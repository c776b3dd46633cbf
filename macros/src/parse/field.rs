//! The options of a field.

use super::list::{self, Form, Item, Words};
use super::{Closure, Expr, container};
use crate::errors::{Errors, Feature};
use crate::tokens::string_literal;
use proc_macro2::{Ident, Span};
use syn::{Attribute, LitStr};

pub const OPTIONS: &[&str] = &[
    "default",
    "required",
    "private",
    "secret",
    "coerce",
    "item",
    "derived",
    "ignore",
    "key",
    "float",
    "get",
    "rename",
    "skip",
    "range",
    "length",
    "pattern",
    "finite",
    "validate",
    "normalize",
    "flatten",
    "mutable",
    "alias",
    "rest",
];
const RULES: &[&str] = &["range", "length", "pattern", "finite", "validate", "normalize"];

/// An option, the ones it rules out, and why.
const CONFLICTS: &[(&str, &[&str], &str)] = &[
    ("required", &["default", "item"], "a required field is never left out"),
    ("derived", &["default", "required", "coerce", "item", "mutable", "rest"], "a derived field is never set"),
    ("private", &["secret"], "a private field is never shown"),
    ("private", &["get", "mutable"], "a private field has no accessors"),
    ("ignore", &["key", "float"], "an ignored field is never compared"),
    (
        "rest",
        &["default", "required", "coerce", "item", "private", "secret", "mutable", "alias"],
        "a `rest` field is filled by documents and by `with_entry`",
    ),
];

/// Where a field stands, which decides the options that it takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Named,
    Newtype,
    Tuple,
    Variant,
    Phantom,
}

#[derive(Default)]
pub struct FieldOptions {
    pub default: Option<(Span, Option<Expr>)>,
    pub required: Option<Span>,
    pub private: Option<Span>,
    pub secret: Option<Span>,
    pub coerce: Option<(Span, Coerce)>,
    pub item: Option<Ident>,
    pub derived: Option<(Closure, String)>,
    pub ignore: Option<Span>,
    pub key: Option<Expr>,
    pub float: Option<Span>,
    pub get: Words,
    pub rename: Option<Ident>,
    pub aliases: Vec<Ident>,
    pub skip: Words,
    pub rules: Vec<Rule>,
    pub normalizers: Vec<Normalizer>,
    /// With the defaults that it overrides.
    pub flatten: Option<(Span, Vec<(Ident, Expr)>)>,
    pub mutable: Option<Span>,
    pub rest: Option<Span>,
    /// A rule was written but refused. Signatures stay as the user expects them.
    pub refused_rule: bool,
}

pub enum Coerce {
    Into,
    Iter,
    Parse,
    TryInto,
    Closure(Closure),
}

pub struct Rule {
    pub span: Span,
    pub kind: RuleKind,
}

pub enum RuleKind {
    Range(Expr),
    Length(Expr),
    Pattern(LitStr),
    Finite,
    Validate(Expr),
}

pub enum Normalizer {
    BuiltIn(Span, String),
    Function(Expr),
}

pub fn parse(attributes: &[Attribute], place: Place, errors: &mut Errors) -> FieldOptions {
    let mut options = FieldOptions::default();
    if attributes.is_empty() {
        return options;
    }
    let items = list::of_attributes(attributes, "value", OPTIONS, errors);
    let elsewhere = |name: &str| {
        let message = format!("`{name}` is an option of the type; move it to a `#[value(…)]` above the type");
        container::OPTIONS.contains(&name).then_some(message)
    };
    let items = list::checked(items, "option", OPTIONS, &["validate", "normalize", "alias", "skip"], elsewhere, errors);
    let mut earlier: Vec<&str> = Vec::new();
    for item in &items {
        let refusal =
            misplaced(&item.name, place).or_else(|| earlier.iter().find_map(|other| conflict(&item.name, other)));
        match refusal {
            Some(message) => errors.at(item.span, message),
            None => {
                earlier.push(&item.name);
                options.read(item, errors);
            }
        }
    }
    options
}

fn misplaced(name: &str, place: Place) -> Option<String> {
    let reason = match (place, name) {
        (Place::Phantom, _) => "has no effect on a `PhantomData` field; remove it",
        (Place::Variant, "ignore" | "key" | "float" | "secret" | "skip") | (Place::Named, _) => return None,
        (Place::Variant, _) if RULES.contains(&name) => {
            "cannot be enforced on a variant's field, which is always public; put it on a newtype, and use that as the field's type"
        }
        (Place::Variant, _) => {
            "has no effect on a variant's field, which takes `ignore`, `key`, `float`, `secret` and `skip(Debug)`"
        }
        (_, "item" | "flatten" | "rest") => "needs a struct with named fields; name them, or remove it",
        (Place::Newtype, "derived") => "needs another field to derive from; add one, or remove it",
        _ => return None,
    };
    Some(format!("`{name}` {reason}"))
}

fn conflict(name: &str, other: &str) -> Option<String> {
    let rules_out = |a: &str, b: &str| {
        if a == "flatten" && b != "rename" {
            return Some("a flattened type brings its own options");
        }
        CONFLICTS.iter().find(|(option, others, _)| *option == a && others.contains(&b)).map(|(.., reason)| *reason)
    };
    let reason = rules_out(name, other).or_else(|| rules_out(other, name))?;
    Some(format!("`{name}` conflicts with `{other}`: {reason}; remove one of them"))
}

impl FieldOptions {
    fn read(&mut self, item: &Item, errors: &mut Errors) {
        match item.name.as_str() {
            "default" => {
                let expr = if matches!(item.form, Form::Word) { None } else { item.expr("expression", errors) };
                self.default = Some((item.span, expr));
            }
            "required" => self.required = item.flag(errors),
            "private" => self.private = item.flag(errors),
            "secret" => self.secret = item.flag(errors),
            "ignore" => self.ignore = item.flag(errors),
            "float" => self.float = item.flag(errors),
            "mutable" => self.mutable = item.flag(errors),
            "rest" => self.rest = item.flag(errors).filter(|span| errors.feature(Feature::Alloc, "rest", *span)),
            "coerce" => self.coerce = coerce(item, errors).map(|coerce| (item.span, coerce)),
            "item" => self.item = item.ident(errors),
            "rename" => self.rename = item.ident(errors),
            "alias" => self.aliases.extend(item.ident(errors)),
            "key" => self.key = item.expr("function", errors),
            "skip" => self.skip.merge(item.words(&["Debug", "getters", "with"], errors), errors),
            "get" => {
                self.get = item.words(&["copy", "ref"], errors);
                if self.get.has("copy") {
                    self.get.refuse("ref", "conflicts with `copy`; keep one of them", errors);
                }
            }
            "derived" => {
                let Some(expr) = item.expr("|a, b| expression", errors) else { return };
                let closure = expr.closure().unwrap_or_else(|| {
                    errors
                        .on(expr.raw(), "expected a closure whose parameters name other fields: `derived = |a, b| …`");
                    Closure::placeholder()
                });
                self.derived = Some((closure, expr.text));
            }
            "flatten" => self.flatten = Some((item.span, overrides(item, errors))),
            "normalize" => match &item.form {
                Form::Assign(function) => self.normalizers.push(Normalizer::Function(function.clone())),
                _ if !errors.feature(Feature::Alloc, "normalize", item.span) => {}
                _ => {
                    let mut words = item.words(&["trim", "lowercase", "uppercase"], errors);
                    if words.has("lowercase") {
                        words.refuse("uppercase", "conflicts with `lowercase`; keep one of them", errors);
                    }
                    self.normalizers.extend(words.0.into_iter().map(|(span, word)| Normalizer::BuiltIn(span, word)));
                }
            },
            _ => match rule(item, errors) {
                Some(kind) => self.rules.push(Rule { span: item.span, kind }),
                None => self.refused_rule = Feature::Alloc.is_on(),
            },
        }
    }
}

fn rule(item: &Item, errors: &mut Errors) -> Option<RuleKind> {
    let feature = if item.name == "pattern" { Feature::Regex } else { Feature::Alloc };
    if !errors.feature(feature, &item.name, item.span) {
        return None;
    }
    Some(match item.name.as_str() {
        "range" => RuleKind::Range(item.expr("1..=10", errors)?),
        "length" => RuleKind::Length(item.expr("1..=64", errors)?),
        "validate" => RuleKind::Validate(item.expr("function", errors)?),
        "finite" => item.flag(errors).map(|_| RuleKind::Finite)?,
        _ => {
            let expr = item.expr("\"[a-z]+\"", errors)?;
            let literal = string_literal(&expr.raw());
            if literal.is_none() {
                errors.on(expr.raw(), "expected a string literal, so that the pattern can be checked now");
            }
            RuleKind::Pattern(literal?)
        }
    })
}

fn coerce(item: &Item, errors: &mut Errors) -> Option<Coerce> {
    let expr = match &item.form {
        Form::Word => return Some(Coerce::Into),
        Form::Assign(expr) => expr,
        Form::List(_) => {
            let words = item.words(&["iter", "parse", "try_into"], errors).0;
            if let Some((span, word)) = words.get(1) {
                errors.at(*span, format!("a field has one coercion; remove `{word}`"));
            }
            return match words.first()?.1.as_str() {
                "iter" => Some(Coerce::Iter),
                "parse" => Some(Coerce::Parse),
                _ => Some(Coerce::TryInto),
            };
        }
    };
    let closure = expr.closure().filter(|closure| matches!(&closure.params[..], [param] if param.ty.is_some()));
    if closure.is_none() {
        errors.on(
            expr.raw(),
            "expected a closure with one typed parameter, which becomes the argument: `coerce = |text: &str| …`",
        );
    }
    closure.map(Coerce::Closure)
}

fn overrides(item: &Item, errors: &mut Errors) -> Vec<(Ident, Expr)> {
    if matches!(item.form, Form::Word) {
        return Vec::new();
    }
    let mut all: Vec<(Ident, Expr)> = Vec::new();
    for default in item.list(&["default"], errors) {
        let Form::List(tokens) = default.form else {
            default.expected("`default(field = expression)`", errors);
            continue;
        };
        for entry in list::items(tokens, &[], errors) {
            let name = crate::tokens::ident(entry.name.trim_start_matches("r#"), entry.span);
            if all.iter().any(|(earlier, _)| *earlier == name) {
                errors.at(entry.span, format!("`{name}` is given twice; remove one"));
            } else {
                all.extend(entry.expr("expression", errors).map(|expr| (name, expr)));
            }
        }
    }
    all
}
