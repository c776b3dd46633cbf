//! Rules, in their short form and in the long one: `rule(argument, message = "…", code = "…")`.

use super::expr::{self, Expr, Function, Range};
use super::list::{self, Form, Item, Vocabulary};
use super::peers;
use crate::errors::{Errors, Feature, hint};
use crate::gather::Gather;
use crate::tokens::{is_punct, is_word, ungrouped};
use proc_macro2::{Span, TokenTree};
use std::ops::Bound;

/// A rule that is one call of the runtime's function of its name. Its docs, schema and strategy follow from
/// this entry and that function.
pub struct Simple {
    pub name: &'static str,
    pub feature: Feature,
    /// An example of its argument, if it takes one.
    pub argument: Option<&'static str>,
    pub fits: Fits,
    /// The parameters of its violations.
    pub params: &'static [&'static str],
    /// What follows "must" in the docs, with `{}` for the argument.
    pub requirement: &'static str,
    /// The `const` method of a number that does the same check, if there is one.
    pub constant: Option<&'static str>,
}

impl Simple {
    pub fn is_for_text(&self) -> bool {
        self.fits == Fits::Text
    }
}

/// The types that a rule is for, as far as their spelling tells.
#[derive(Clone, Copy, PartialEq)]
pub enum Fits {
    Text,
    Float,
    #[expect(dead_code, reason = "no rule is for integers alone")]
    Integer,
}

const ON_TEXT: Simple = Simple {
    name: "",
    feature: Feature::Alloc,
    argument: None,
    fits: Fits::Text,
    params: &[],
    requirement: "",
    constant: None,
};

const SIMPLE: &[Simple] = &[
    Simple { name: "finite", fits: Fits::Float, requirement: "be finite", constant: Some("is_finite"), ..ON_TEXT },
    Simple { name: "email", requirement: "be an email address", ..ON_TEXT },
    Simple { name: "url", feature: Feature::Url, requirement: "be an absolute URL", ..ON_TEXT },
];

pub fn names() -> Vec<&'static str> {
    let mut names = vec!["range", "length", "pattern", "one_of", "unique", "each", "keys", "validate"];
    names.extend(SIMPLE.iter().map(|rule| rule.name));
    names
}

pub struct Rule {
    pub span: Span,
    pub kind: RuleKind,
    /// Text and the names of parameters, in turns.
    pub message: Option<Vec<String>>,
    pub code: Option<String>,
}

pub enum RuleKind {
    Simple(&'static Simple, Option<Expr>),
    Range(Range),
    Length(Range),
    Pattern(Expr),
    OneOf(Expr),
    Unique,
    Each(Vec<Rule>),
    Keys(Vec<Rule>),
    Validate(Function),
}

pub fn parse(item: &Item, errors: &mut Errors) -> Option<Rule> {
    let simple = SIMPLE.iter().find(|rule| rule.name == item.name);
    let feature =
        if item.name == "pattern" { Feature::Regex } else { simple.map_or(Feature::Alloc, |rule| rule.feature) };
    if !errors.feature(feature, &item.name, item.span) {
        return None;
    }
    let (short, wording) = shortened(item, errors);
    let kind = match (simple, item.name.as_str()) {
        (Some(rule @ Simple { argument: Some(example), .. }), _) => {
            RuleKind::Simple(rule, Some(short.expr(example, errors)?))
        }
        (Some(rule), _) => short.flag(errors).map(|_| RuleKind::Simple(rule, None))?,
        (_, "range") => RuleKind::Range(short.expr("1..=10", errors)?.range()),
        (_, "length") => RuleKind::Length(short.expr("1..=64", errors)?.range()),
        (_, "pattern") => RuleKind::Pattern(short.expr("\"[a-z]+\"", errors)?),
        (_, "one_of") => RuleKind::OneOf(short.expr("[a, b]", errors)?),
        (_, "unique") => short.flag(errors).map(|_| RuleKind::Unique)?,
        (_, "each") => RuleKind::Each(nested(&short, errors)?),
        (_, "keys") => RuleKind::Keys(nested(&short, errors)?),
        _ => RuleKind::Validate(short.expr("function", errors)?.function()),
    };
    let mut rule = Rule { span: item.span, kind, message: None, code: None };
    for entry in wording {
        let Some(text) = entry.text(errors) else { continue };
        if entry.name == "code" {
            rule.code = Some(text.value());
        } else {
            rule.message =
                template(&text.value(), &rule.params()).map_err(|message| errors.at(text.span(), message)).ok();
        }
    }
    Some(rule)
}

/// The rule in its short form, and the `message` and `code` of the long one.
fn shortened(item: &Item, errors: &mut Errors) -> (Item, Vec<Item>) {
    let Form::List(tokens) = &item.form else { return (item.clone(), Vec::new()) };
    let tokens = ungrouped(tokens.clone().into_iter().collect());
    let (mut arguments, mut wording) = (Vec::new(), Vec::new());
    let takes_rules = matches!(item.name.as_str(), "each" | "keys");
    for part in expr::split(&tokens) {
        let is_labelled = matches!(part, [TokenTree::Ident(_), equals, ..] if is_punct(Some(equals), '='));
        let is_wording = is_word(part.first(), "message") || is_word(part.first(), "code");
        if is_labelled && (is_wording || !takes_rules) {
            wording.extend(list::items(part.iter().cloned().collect(), &[], errors));
        } else {
            arguments.push(part);
        }
    }
    let form = match &arguments[..] {
        _ if takes_rules => Form::List(quote::quote!(#(#(#arguments)*),*)),
        [] => Form::Word,
        [argument, more @ ..] => {
            if let Some(extra) = more.iter().find_map(|part| part.first()) {
                let fix = if item.name == "one_of" {
                    "put the values in brackets: `one_of = [a, b]`"
                } else {
                    "after it come only `message = \"…\"` and `code = \"…\"`"
                };
                errors.at(extra.span(), format!("`{}` takes one argument; {fix}", item.name));
                return (Item { form: Form::Assign(stand_in(&item.name, &arguments)), ..item.clone() }, Vec::new());
            }
            Expr::new(argument.to_vec()).map_or(Form::Word, Form::Assign)
        }
    };
    let what = &format!("part of `{}`", item.name);
    let vocabulary = Vocabulary { what, known: &["message", "code"], repeatable: &[], elsewhere: &|_| None };
    (Item { form, ..item.clone() }, vocabulary.check(wording, errors))
}

/// What was probably meant by several arguments, so that no further error follows.
fn stand_in(name: &str, arguments: &[&[TokenTree]]) -> Expr {
    let first = arguments[0];
    let tokens = if name == "one_of" || first.is_empty() {
        quote::quote!([#(#(#arguments)*),*])
    } else {
        quote::quote!(#(#first)*)
    };
    Expr { tokens: tokens.into_iter().collect(), text: String::new() }
}

fn nested(item: &Item, errors: &mut Errors) -> Option<Vec<Rule>> {
    let (Form::List(tokens), known) = (&item.form, &names()) else {
        item.expected(&format!("rules in parentheses: `{}(length = 1..)`", item.name), errors);
        return None;
    };
    if tokens.is_empty() {
        item.expected(&format!("at least one rule: `{}(length = 1..)`", item.name), errors);
    }
    let elsewhere = &|name: &str| {
        let fix = "put it on a newtype, and use that as the type of the items";
        matches!(name, "normalize" | "coerce" | "default" | "required" | "secret" | "private")
            .then(|| format!("`{name}` is not a rule, so it cannot stand in `{}`; {fix}", item.name))
    };
    let items = peers::translated(
        list::items(tokens.clone(), known, errors),
        peers::Place::Field { has_length: false },
        errors,
    );
    let items = Vocabulary { what: "rule", known, repeatable: &["validate"], elsewhere }.check(items, errors);
    Some(items.iter().filter_map(|item| parse(item, errors)).listed()).filter(|rules| !rules.is_empty())
}

impl Rule {
    /// The parameters that its violations can have.
    fn params(&self) -> Vec<&'static str> {
        let limits = |range: &Range, open: &'static str| match &range.limits {
            None => vec!["min", "max", open],
            Some((start, end)) => {
                let end = match end {
                    Bound::Included(_) => Some("max"),
                    Bound::Excluded(_) => Some(open),
                    Bound::Unbounded => None,
                };
                matches!(start, Bound::Included(_)).then_some("min").into_iter().chain(end).listed()
            }
        };
        let mut params = match &self.kind {
            RuleKind::Simple(rule, _) => rule.params.to_vec(),
            RuleKind::Range(range) => limits(range, "below"),
            RuleKind::Length(range) => limits(range, "max"),
            RuleKind::Pattern(_) => vec!["pattern"],
            RuleKind::OneOf(_) => vec!["allowed"],
            RuleKind::Unique | RuleKind::Validate(_) => Vec::new(),
            RuleKind::Each(rules) | RuleKind::Keys(rules) => {
                let is_shared = |name: &&str| rules.iter().all(|rule| rule.params().contains(name));
                rules[0].params().into_iter().filter(is_shared).listed()
            }
        };
        params.dedup();
        params
    }
}

/// Splits a message at its placeholders.
fn template(message: &str, params: &[&str]) -> Result<Vec<String>, String> {
    let (mut parts, mut text, mut rest) = (Vec::new(), String::new(), message);
    while let Some(at) = rest.find(['{', '}']) {
        let (brace, after) = rest[at..].split_at(1);
        text += &rest[..at];
        if let Some(after) = after.strip_prefix(brace) {
            text += brace;
            rest = after;
            continue;
        }
        let (name, after) = after.split_once('}').filter(|_| brace == "{").ok_or_else(|| {
            format!("this message has a lone `{brace}`; write `{brace}{brace}` for the character itself")
        })?;
        if !params.contains(&name) {
            let fix = match params {
                [] => "this rule has none, so remove it".to_owned(),
                _ => hint(name, params),
            };
            return Err(format!("`{{{name}}}` is not a parameter of this rule; {fix}"));
        }
        parts.extend([std::mem::take(&mut text), name.to_owned()]);
        rest = after;
    }
    parts.push(text + rest);
    Ok(parts)
}
