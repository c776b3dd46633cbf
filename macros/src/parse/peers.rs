//! The spellings of bon, derive_builder, typed-builder, getset, validator, garde, nutype and clap, and ours for each.

use super::expr::Expr;
use super::list::{self, Form, Item};
use crate::errors::Errors;
use crate::gather::Gather;
use crate::tokens::as_written;

#[derive(Clone, Copy)]
pub enum Place {
    Type { is_enum: bool },
    Field { has_length: bool },
}

enum Ours {
    /// Options to write in its place. They are read as if they had been, so that no other error follows.
    Options(String),
    Advice(String),
}

/// Reports each item that is spelled as a peer would, and replaces it with ours.
pub fn translated(items: Vec<Item>, place: Place, errors: &mut Errors) -> Vec<Item> {
    let mut all: Vec<Item> = Vec::new();
    for item in items {
        let ours = match place {
            Place::Type { is_enum } => on_type(&item, is_enum),
            Place::Field { has_length } => on_field(&item, has_length),
        };
        match ours {
            None => all.push(item),
            Some(Ours::Advice(advice)) => errors.at(item.span, format!("`{}` {advice}", item.name)),
            Some(Ours::Options(options)) => {
                errors.at(item.span, format!("selfsame spells this `{options}`"));
                // An option with a gap to fill in is only shown. So is one with `Self`, which has been replaced elsewhere.
                let tokens = options
                    .parse()
                    .ok()
                    .filter(|_| !options.contains('…') && !options.contains("Self"))
                    .unwrap_or_default();
                for meant in list::items(as_written(tokens, item.span), &[], &mut Errors::default()) {
                    all.retain(|earlier| earlier.name != meant.name);
                    all.push(meant);
                }
            }
        }
    }
    all
}

/// The items in its parentheses.
fn inner(item: &Item) -> Vec<Item> {
    let Form::List(tokens) = &item.form else { return Vec::new() };
    list::items(tokens.clone(), &[], &mut Errors::default())
}

/// What follows `=` or stands in parentheses, as written.
fn argument(item: &Item) -> String {
    match &item.form {
        Form::Word => "…".to_owned(),
        Form::Assign(expr) => expr.text.clone(),
        Form::List(tokens) => {
            Expr::new(tokens.clone().into_iter().collect()).map_or("…".to_owned(), |expr| expr.text)
        }
    }
}

/// The same, or that of the first of these inner items. Peers put code in quotes.
fn code(item: &Item, names: &[&str]) -> String {
    let named =
        inner(item).into_iter().find(|entry| names.contains(&entry.name.as_str()) && !matches!(entry.form, Form::Word));
    argument(named.as_ref().unwrap_or(item)).trim_matches('"').to_owned()
}

/// `rule = argument`, or the long form if the item has a message or a code.
fn worded(rule: &str, argument: &str, item: &Item) -> Option<Ours> {
    let wording = inner(item).into_iter().filter(|entry| matches!(entry.name.as_str(), "message" | "code"));
    let wording: String = wording.map(|entry| format!(", {} = {}", entry.name, self::argument(&entry))).joined();
    options(if wording.is_empty() { format!("{rule} = {argument}") } else { format!("{rule}({argument}{wording})") })
}

fn options(text: impl Into<String>) -> Option<Ours> {
    Some(Ours::Options(text.into()))
}

fn advice(text: impl Into<String>) -> Option<Ours> {
    Some(Ours::Advice(text.into()))
}

/// Our range for limits that are given by name.
fn range(limits: &[Item]) -> Option<String> {
    let limit = |names: &[&str]| {
        limits
            .iter()
            .find(|item| names.contains(&item.name.as_str()) && matches!(item.form, Form::Assign(_)))
            .map(argument)
    };
    let start = limit(&["min", "equal", "greater_or_equal", "len_char_min", "min_length"]);
    let end = limit(&["max", "equal", "less_or_equal", "len_char_max", "max_length"]);
    let below = limit(&["exclusive_max", "less"]);
    if let Some(above) = limit(&["exclusive_min", "greater"]) {
        let end = end.map(|end| format!("Included({end})")).or(below.map(|end| format!("Excluded({end})")));
        return Some(format!(
            "(std::ops::Bound::Excluded({above}), std::ops::Bound::{})",
            end.as_deref().unwrap_or("Unbounded")
        ));
    }
    let end = end.map(|end| format!("={end}")).or(below);
    (start.is_some() || end.is_some()).then(|| format!("{}..{}", start.unwrap_or_default(), end.unwrap_or_default()))
}

/// The same for several items, as one message.
fn together(items: &[Item], each: impl Fn(&Item) -> Option<Ours>) -> Option<Ours> {
    let (mut all, mut first_advice) = (Vec::new(), None);
    for item in items {
        match each(item) {
            Some(Ours::Options(text)) => all.push(text),
            Some(other) => first_advice = first_advice.or(Some(other)),
            None => all.push(Expr::new(quote::quote!(#item).into_iter().collect())?.text),
        }
    }
    if all.is_empty() { first_advice } else { options(all.join(", ")) }
}

fn on_field(item: &Item, has_length: bool) -> Option<Ours> {
    let (name, is_list) = (item.name.as_str(), matches!(item.form, Form::List(_)));
    let is_quoted = matches!(&item.form, Form::Assign(expr) if expr.string().is_some());
    let alone = || range(std::slice::from_ref(item)).unwrap_or_else(|| "…".to_owned());
    match name {
        "into" | "auto_into" => options("coerce"),
        "default_code" => options(format!("default = {}", code(item, &[]))),
        "strip_bool" => advice("cannot strip a `bool`: write `default`, and pass `true` to the setter"),
        "mutators" | "via_mutators" => advice(
            "has no counterpart: for a collection write `item = name`, and for anything else a function that takes the builder",
        ),
        "doc" => advice("is not needed: the setter carries the field's doc comment; remove it"),
        "try_into" | "try_setter" => options("coerce(try_into)"),
        "with" | "transform" => options(format!("coerce = {}", argument(item))),
        "setter" if is_list => together(&inner(item), |entry| in_setter(entry, has_length)),
        "strip_option" | "optional" => {
            advice("is not needed: an `Option` may be left out, and its setter takes the value inside; remove it")
        }
        "each" if is_quoted || inner(item).iter().any(|entry| entry.name == "name") => {
            options(format!("item = {}", code(item, &["name"])))
        }
        "name" => options(format!("rename = {}", code(item, &[]))),
        "skip" if matches!(item.form, Form::Word) => advice(
            "needs to know what: write `skip(getters)` or the like, `skip(setter), default` for a field with no setter, or nothing for a field with no rules",
        ),
        "skip" if !is_list => options(format!("skip(setter), default = {}", argument(item))),
        "get" | "getter" if !is_list => advice("is not needed: every field has a getter; remove it"),
        "get_copy" => options("get(copy)"),
        "set" | "get_mut" => options("mutable"),
        "set_with" => advice("is not needed: every field has a `with_` method; remove it"),
        "min" | "max" | "equal" if has_length => options(format!("length = {}", alone())),
        "min" | "max" | "equal" | "greater" | "greater_or_equal" | "less" | "less_or_equal" => {
            options(format!("range = {}", alone()))
        }
        "len_char_min" | "len_char_max" | "min_length" | "max_length" => options(format!("length = {}", alone())),
        "not_empty" | "non_empty" => options("length = 1.."),
        "range" | "length" => worded(name, &range(&inner(item))?, item),
        "regex" if is_quoted => options(format!("pattern = {}", argument(item))),
        "regex" => {
            advice("is spelled `pattern = \"…\"`, or `pattern = CONSTANT` for a `&str`; it must match the whole text")
        }
        "custom" if matches!(item.form, Form::Word) => options("coerce = |argument: Type| …"),
        "custom" => worded("validate", &code(item, &["function"]), item),
        "predicate" => options(format!("validate = {}", argument(item))),
        "validate" if matches!(item.form, Form::Word) => advice(
            "needs a function: write `validate = f`; a nested `Value` needs no attribute, and an `open` one `validate = selfsame::check`",
        ),
        "validate" if is_quoted => options(format!("validate = {}", code(item, &[]))),
        "validate" if inner(item).iter().any(|entry| entry.name == "error") => {
            options(format!("validate = {}", code(item, &["with"])))
        }
        "validate" => {
            // Only nutype's own words, since any other is the name of a function.
            let rules = inner(item);
            let is_theirs = |rule: &Item| {
                rule.name == "not_empty" && rules.len() > 1
                    || matches!(rule.form, Form::Assign(_))
                        && on_field(rule, has_length).is_some()
                        && !matches!(rule.name.as_str(), "message" | "code")
            };
            rules.iter().any(is_theirs).then_some(())?;
            let limits = rules.iter().filter(|rule| range(std::slice::from_ref(rule)).is_some()).listed();
            match (range(&rules), limits.first().map(|limit| limit.name.starts_with("len"))) {
                (Some(range), Some(true))
                    if range.starts_with('.') && rules.iter().any(|rule| rule.name == "not_empty") =>
                {
                    options(format!("length = 1{range}"))
                }
                (Some(range), Some(is_length)) if limits.len() == rules.len() => {
                    options(format!("{} = {range}", if is_length { "length" } else { "range" }))
                }
                _ => together(&rules, |rule| on_field(rule, has_length)),
            }
        }
        "nested" | "dive" => advice(
            "is not needed: a nested `Value` has passed its rules already; remove it, or for an `open` type write `validate = selfsame::check`",
        ),
        "inner" if is_list => match together(&inner(item), |entry| on_field(entry, false))? {
            Ours::Options(rules) => options(format!("each({rules})")),
            advice => Some(advice),
        },
        "sanitize" if inner(item).iter().any(|entry| entry.name == "with") => {
            options(format!("normalize = {}", code(item, &["with"])))
        }
        "sanitize" => options(format!("normalize({})", argument(item))),
        "trim" | "lowercase" | "uppercase" => options(format!("normalize({name})")),
        "must_match" | "matches" => {
            let other = code(item, &["other"]);
            advice(format!("is spelled `validate = |own, {other}| own == {other}`"))
        }
        "ascii" | "alphanumeric" | "contains" | "does_not_contain" | "prefix" | "suffix" | "non_control_character" => {
            advice("is not built in; write `pattern = \"…\"` or `validate = f`")
        }
        "ip" | "ipv4" | "ipv6" => advice("is not built in; give the field the type `IpAddr`, with `coerce(parse)`"),
        "credit_card" | "phone_number" => advice("is not built in; write `validate = f`"),
        "message" | "code" => {
            advice(format!("belongs inside the rule that it is for, as in `range(1..=5, {name} = {})`", argument(item)))
        }
        "sensitive" | "redact" => options("secret"),
        "read_only" | "readonly" => options("skip(with, patch)"),
        _ => None,
    }
}

/// What stands in `setter(..)` on a field.
fn in_setter(item: &Item, has_length: bool) -> Option<Ours> {
    match item.name.as_str() {
        "skip" => advice("is left out by `skip(setter)`; give the field a `default` too, unless it is an `Option`"),
        "prefix" | "suffix" => advice("has no counterpart: `alias = name` gives the setter a second name"),
        _ => on_field(item, has_length),
    }
}

fn on_type(item: &Item, is_enum: bool) -> Option<Ours> {
    let entries = inner(item);
    let has = |name: &str| entries.iter().any(|entry| entry.name == name);
    match item.name.as_str() {
        "rename_all" if is_enum => {
            advice("is for another derive; to leave `#[value]` to it, add `#[selfsame]` to the enum")
        }
        "into" => options("coerce(for(_))"),
        "setter" if has("into") => options("coerce(for(_))"),
        "setter" | "strip_option" => {
            advice("is not needed: an `Option` may be left out, and its setter takes the value inside; remove it")
        }
        "on" => options(format!("coerce(for({}))", argument(item).rsplit_once(',')?.0)),
        "build_fn" if has("validate") => options(format!("validate = {}", code(item, &["validate"]))),
        "build_fn" if has("error") => advice(
            "has no counterpart for `error`: `build` returns a `selfsame::Error`; implement `From` of that for your error type",
        ),
        "name" => options(format!("builder(name = {})", code(item, &[]))),
        "builder_type" if has("name") || matches!(item.form, Form::Assign(_)) => {
            options(format!("builder(name = {})", code(item, &["name"])))
        }
        "field_defaults" => together(&entries, |entry| on_type(entry, is_enum)),
        "build_fn" | "finish_fn" | "start_fn" | "builder_type" | "builder_method" | "build_method" => advice(
            "has no counterpart: the methods are `builder` and `build`; to narrow the first, write `vis(builder = pub(crate))`",
        ),
        "doc" => advice("is not needed: the builder is always documented; remove it"),
        "mutators" => {
            advice("has no counterpart: write a function that takes the builder, with the bound `S: BuilderState`")
        }
        "pattern" if ["owned", "mutable", "immutable"].contains(&code(item, &[]).as_str()) => advice(
            "has no counterpart: setters take the builder by value; remove it, or for a builder that is stored or set in an `if` write `builder(dynamic)`",
        ),
        "schema" | "custom" => worded("validate", &code(item, &["function"]), item),
        "validate" if matches!(&item.form, Form::Assign(expr) if expr.string().is_some()) => {
            options(format!("validate = {}", code(item, &[])))
        }
        "const_fn" => options("const"),
        "allow_unvalidated" => advice("is not needed: a field without rules takes no attribute; remove it"),
        "sanitize" | "validate" => match on_field(item, false)? {
            Ours::Options(ours) => {
                advice(format!("belongs on the field here: write `#[value({ours})]` before its type"))
            }
            advice => Some(advice),
        },
        _ => None,
    }
}
