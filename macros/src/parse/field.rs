//! The options of a field.

use super::expr::{self, Closure, Expr, Function};
use super::list::{self, Form, Item, Vocabulary, Words, words};
use super::peers;
use super::rules::{self, Rule};
use crate::errors::{Errors, Feature};
use crate::tokens::ungrouped;
use proc_macro2::{Ident, Span};
use syn::Attribute;

#[rustfmt::skip]
pub const TYPE_OPTIONS: &[&str] = &[
    "default", "derive", "skip", "only", "vis", "bound", "crate", "validate", "fallible", "extendable", "mutable",
    "facade", "open", "const", "coerce", "builder", "get",
];

/// The options of a field, rules last.
#[rustfmt::skip]
pub fn options() -> Vec<&'static str> {
    let mut options = vec![
        "default", "required", "private", "secret", "coerce", "item", "derived", "ignore", "key", "float", "get",
        "rename", "skip", "normalize", "flatten", "mutable", "alias", "rest", "strategy",
    ];
    options.extend(rules::names());
    options
}

/// An option, the ones it rules out, and why.
const CONFLICTS: &[(&str, &[&str], &str)] = &[
    ("required", &["default", "item"], "a required field is never left out"),
    (
        "derived",
        &["default", "required", "coerce", "item", "mutable", "rest", "strategy"],
        "a derived field is never set",
    ),
    ("private", &["secret"], "a private field is never shown"),
    ("private", &["get", "mutable"], "a private field has no accessors"),
    ("ignore", &["key", "float"], "an ignored field is never compared"),
    (
        "rest",
        &["default", "required", "coerce", "item", "private", "secret", "mutable", "alias", "strategy"],
        "a `rest` field is filled by documents and by `with_entry`",
    ),
];

words!(Skip { Debug "Debug", Getters "getters", With "with", Patch "patch", Setter "setter" });
words!(DerivedFlag { Fallible "fallible", Serialize "serialize" });
words!(Get { Copy "copy", Ref "ref" });
words!(Rewrite { Trim "trim", Lowercase "lowercase", Uppercase "uppercase" });
words!(Conversion { Iter "iter", Parse "parse", TryInto "try_into" });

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
    pub derived: Option<Derived>,
    pub ignore: Option<Span>,
    pub key: Option<Function>,
    pub float: Option<Span>,
    pub get: Words<Get>,
    pub rename: Option<Ident>,
    pub aliases: Vec<Ident>,
    pub skip: Words<Skip>,
    pub rules: Vec<Rule>,
    pub normalizers: Vec<Normalizer>,
    pub flatten: Option<Flatten>,
    pub mutable: Option<Span>,
    pub rest: Option<Span>,
    pub strategy: Option<Expr>,
    /// A rule was written but refused. Signatures stay as the user expects them.
    pub refused_rule: bool,
}

pub struct Derived {
    pub closure: Closure,
    /// The closure as it was written.
    pub text: String,
    pub flags: Words<DerivedFlag>,
}

pub struct Flatten {
    pub span: Span,
    /// The defaults that it overrides.
    pub overrides: Vec<(Ident, Expr)>,
    pub whole: Option<Span>,
}

pub enum Coerce {
    Into,
    By(Conversion),
    Closure(Function),
}

pub enum Normalizer {
    BuiltIn(Span, Rewrite),
    Function(Function),
}

/// `has_length` says that the type is spelled as text or a collection, for the wording of hints.
pub fn parse(attributes: &[Attribute], place: Place, has_length: bool, errors: &mut Errors) -> FieldOptions {
    let mut options = FieldOptions::default();
    if attributes.iter().all(|attribute| attribute.path().is_ident("doc")) {
        return options;
    }
    let known = &self::options();
    let items = list::of_attributes(attributes, &["value", "selfsame"], known, errors);
    let elsewhere = &|name: &str| {
        let message = format!("`{name}` is an option of the type; move it to a `#[value(…)]` above the type");
        TYPE_OPTIONS.contains(&name).then_some(message)
    };
    let vocabulary =
        Vocabulary { what: "option", known, repeatable: &["validate", "normalize", "alias", "skip"], elsewhere };
    let items = vocabulary.check(peers::translated(items, peers::Place::Field { has_length }, errors), errors);
    let mut earlier: Vec<&str> = Vec::new();
    for item in &items {
        match misplaced(&item.name, place).or_else(|| earlier.iter().find_map(|other| conflict(&item.name, other))) {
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
        (Place::Variant, "ignore" | "key" | "float" | "secret" | "skip" | "strategy") | (Place::Named, _) => {
            return None;
        }
        (Place::Variant, _) if name == "normalize" || rules::names().contains(&name) => {
            "cannot be enforced on a variant's field, which is always public; put the fields in a struct, as in `Variant(Struct)`, or use a newtype as the field's type"
        }
        (Place::Variant, _) => {
            "has no effect on a variant's field, which takes `ignore`, `key`, `float`, `secret`, `strategy` and `skip(Debug)`"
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
            "key" => self.key = item.expr("function", errors).map(Expr::function),
            "strategy" if !errors.feature(Feature::Proptest, "strategy", item.span) => {}
            "strategy" => self.strategy = item.expr("expression", errors),
            "skip" => self.skip.merge(item.words(errors), errors),
            "get" => {
                self.get = item.words(errors);
                if self.get.has(Get::Copy) {
                    self.get.refuse(Get::Ref, "conflicts with `copy`; keep one of them", errors);
                }
            }
            "derived" => self.derived = derived(item, errors),
            "flatten" => self.flatten = Some(flatten(item, errors)),
            "normalize" => match &item.form {
                Form::Assign(function) => self.normalizers.push(Normalizer::Function(function.clone().function())),
                _ if !errors.feature(Feature::Alloc, "normalize", item.span) => {}
                _ => {
                    let mut words = item.words(errors);
                    if words.has(Rewrite::Lowercase) {
                        words.refuse(Rewrite::Uppercase, "conflicts with `lowercase`; keep one of them", errors);
                    }
                    self.normalizers.extend(words.0.into_iter().map(|(span, word)| Normalizer::BuiltIn(span, word)));
                }
            },
            _ => match rules::parse(item, errors) {
                Some(rule) => self.rules.push(rule),
                None => self.refused_rule = cfg!(feature = "alloc"),
            },
        }
    }
}

fn coerce(item: &Item, errors: &mut Errors) -> Option<Coerce> {
    let expr = match &item.form {
        Form::Word => return Some(Coerce::Into),
        Form::Assign(expr) => expr,
        Form::List(_) => {
            let words = item.words::<Conversion>(errors).0;
            if let Some((span, word)) = words.get(1) {
                errors.at(*span, format!("a field has one coercion; remove `{}`", list::Word::name(*word)));
            }
            return Some(Coerce::By(words.first()?.1));
        }
    };
    let closure = expr.closure().filter(|closure| matches!(&closure.params[..], [param] if param.ty.is_some()));
    if closure.is_none() {
        errors.on(
            expr.raw(),
            "expected a closure with one typed parameter, which becomes the argument: `coerce = |text: &str| …`",
        );
    }
    closure.map(|_| Coerce::Closure(expr.clone().function()))
}

/// Reads `derived = closure`, or `derived(closure, flag, ..)`.
fn derived(item: &Item, errors: &mut Errors) -> Option<Derived> {
    let mut flags = Words::default();
    let expr = match &item.form {
        Form::List(tokens) if !tokens.is_empty() => {
            let tokens = ungrouped(tokens.clone().into_iter().collect());
            let (closure, rest) = tokens.split_at(expr::length(&tokens, expr::is_complete));
            if let [_, rest @ ..] = rest
                && !rest.is_empty()
            {
                flags = Item { form: Form::List(rest.iter().cloned().collect()), ..item.clone() }.words(errors);
            }
            Expr::new(closure.to_vec()).or_else(|| item.expr("|a, b| expression", errors))?
        }
        _ => item.expr("|a, b| expression", errors)?,
    };
    flags.0.retain(|(span, flag)| *flag != DerivedFlag::Fallible || errors.feature(Feature::Alloc, "fallible", *span));
    let closure = expr.closure().unwrap_or_else(|| {
        errors.on(expr.raw(), "expected a closure whose parameters name other fields: `derived = |a, b| …`");
        Closure::placeholder()
    });
    Some(Derived { closure, text: expr.text, flags })
}

fn flatten(item: &Item, errors: &mut Errors) -> Flatten {
    let mut whole = None;
    let mut all: Vec<(Ident, Expr)> = Vec::new();
    let entries =
        if matches!(item.form, Form::Word) { Vec::new() } else { item.list(&["default", "whole"], &|_| None, errors) };
    for default in entries {
        if default.name == "whole" {
            whole = default.flag(errors);
            continue;
        }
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
    Flatten { span: item.span, overrides: all, whole }
}
