//! What compiles, but does not do what its author thinks.

use super::compare::Compare;
use super::field::{Care, Field, Presence};
use super::plan::{Kind, Plan};
use crate::gather::Gather;
use crate::parse::attributes::{lists, serde_says};
use crate::parse::{container::Derive, source};
use crate::tokens::{as_written, is_punct, unraw};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, parse::Parser};

/// Derives that are known to make or change values.
#[rustfmt::skip]
const MAKERS: &[&str] = &[
    "From", "TryFrom", "Constructor", "new", "New", "Arbitrary", "Dummy", "FromRow", "Queryable", "QueryableByName",
    "FromQueryResult", "FromSql", "FromSqlRow", "Type", "Decode", "BorrowDecode", "BorshDeserialize", "FromBytes", "Pod",
    "Zeroable", "Message", "Parser", "Args", "FromArgs", "StructOpt", "FromForm", "FromPyObject", "InputObject",
    "Envconfig", "SmartDefault", "Builder", "TypedBuilder", "Setters", "WithSetters", "MutGetters", "DerefMut", "AsMut",
    "IndexMut", "Add", "Sub", "Mul", "Div", "Neg", "Not", "Sum", "AddAssign", "SubAssign", "MulAssign", "DivAssign",
];

const MOVE: &str = "move it into `#[value(derive(..))]`";

pub fn find(plan: &Plan, item: &DeriveInput) -> Vec<(Span, String)> {
    let beside = beside(plan, item);
    let has = |name: &str| beside.iter().any(|(_, derived)| derived == name);
    let mut found =
        beside.iter().filter_map(|(span, name)| Some((*span, contradiction(name, &has, plan, item)?))).listed();
    let mut warn = |field: &Field, message: String| found.push((field.written, message));
    for field in plan.flat() {
        let name = &field.name;
        if field.care == Care::Private && field.exposed.is_some() {
            warn(
                field,
                format!(
                    "`{name}` is `private`, but `pub` lets any code read it; remove `pub`, or write `secret` in place of `private`"
                ),
            );
        }
        let secret =
            plan.sources(field).into_iter().map(|input| plan.input(input)).find(|source| source.care == Care::Secret);
        if let Some(secret) =
            secret.filter(|_| field.is_derived() && field.is_shown() && (plan.api.debug || plan.extendable))
        {
            warn(
                field,
                format!(
                    "`{name}` is derived from the secret `{}`, and `Debug` shows it; mark it `#[value(secret)]` too",
                    secret.name
                ),
            );
        }
        let hidden = field.names.iter().map(unraw).find(|name| matches!(name.as_str(), "min" | "max" | "clamp"));
        if let Some(getter) = hidden.filter(|_| field.has.getter && (plan.api.ord || has("Ord"))) {
            warn(
                field,
                format!(
                    "`Ord::{getter}` hides the getter `{getter}` on a value that is not borrowed; add `#[value(rename = other_name)]` to the field"
                ),
            );
        }
        if let Presence::Given(default) = &field.presence
            && !field.is_concealed()
            && let Some(text) = default.expr.string().map(|text| text.value()).filter(|text| is_quoted_code(text))
        {
            warn(
                field,
                format!(
                    "the default of `{name}` is text, though it reads as code; to run it, remove the quotes: `default = {text}`"
                ),
            );
        }
        if field.wire.skips_none
            && field.wire.defaults_to_some
            && plan.derives.has(Derive::Serialize)
            && plan.derives.has(Derive::Deserialize)
        {
            warn(
                field,
                format!(
                    "`{name}` is not written when it is `None`, and so reads back as its default; remove `skip_serializing_if` (under `skip_serializing_none`, add `#[serialize_always]`), or the default"
                ),
            );
        }
    }
    found
}

/// Whether a text is what derive_builder would have run as a call.
fn is_quoted_code(text: &str) -> bool {
    let is_path = |path: &str| path.contains("::") && syn::parse_str::<syn::Path>(path).is_ok();
    [".to_string()", ".to_owned()", ".into()"].iter().any(|end| text.ends_with(end))
        || (text.ends_with(')') && text.split_once('(').is_some_and(|(path, _)| is_path(path)))
}

/// The derives that the compiler does not show, as an attribute. They have no token, so a warning points at ours.
pub fn hidden(plan: &Plan) -> TokenStream {
    let ours = Span::call_site().resolved_at(plan.written);
    let names = source::hidden_derives().into_iter().filter_map(|name| syn::parse_str::<Ident>(&name).ok());
    let names = as_written(quote!(#(#names),*), ours);
    as_written(quote!(#[derive(#names)]), ours)
}

/// The other derives on the type.
fn beside(plan: &Plan, item: &DeriveInput) -> Vec<(Span, String)> {
    let (mut all, hidden) =
        (Vec::<(Span, String)>::new(), Attribute::parse_outer.parse2(hidden(plan)).unwrap_or_default());
    for list in lists(&hidden, "derive").chain(lists(&item.attrs, "derive")) {
        let tokens = list.clone().into_iter().flat_map(|token| crate::tokens::ungrouped(vec![token])).listed();
        for path in tokens.split(|token| is_punct(Some(token), ',')) {
            if let Some(TokenTree::Ident(name)) = path.last() {
                all.retain(|(_, known)| name != known);
                all.push((name.span(), name.to_string()));
            }
        }
    }
    all
}

fn contradiction(name: &str, beside: &dyn Fn(&str) -> bool, plan: &Plan, item: &DeriveInput) -> Option<String> {
    let any = |test: &dyn Fn(&Field) -> bool| plan.all_fields().any(test);
    // Whether a field of a struct has one of these serde attributes, by which its author has seen to the matter.
    let says = |field: &Field, words: &[&str]| matches!(&item.data, Data::Struct(data) if data.fields.iter().nth(field.position).is_some_and(|it| serde_says(&it.attrs, words)));
    let first =
        |reasons: &[(bool, &'static str)]| reasons.iter().find(|(applies, _)| *applies).map(|(_, reason)| *reason);
    let gate = || {
        let reasons = [
            (any(&|field| !field.rules.is_empty()) || !plan.validators.is_empty(), "rules"),
            (any(&|field| field.normalized), "normalisers"),
            (any(&Field::is_derived), "derived fields"),
        ];
        first(&reasons).filter(|_| !plan.open).map(|what| format!("goes round the {what} of `{}`", plan.name))
    };
    let has_default = |field: &Field| matches!(&field.presence, Presence::Given(given) if !given.is_none);
    let form = |skip: &str| {
        let reasons = [
            (any(&|field| field.base().is_some() && !says(field, &["flatten"])), "`flatten`"),
            (any(&|field| field.is_rest() && !says(field, &["flatten"])), "`rest`"),
            (any(&|field| field.is_derived() && !says(field, &["skip", skip])), "derived fields"),
        ];
        let fix = "move `Serialize` and `Deserialize` both into `#[value(derive(..))]`, which changes the stored form";
        first(&reasons).map(|what| (format!("knows nothing of {what}"), fix.to_owned()))
    };
    let converts = |words| serde_says(&item.attrs, words);
    let clashes = |is_ours: bool| {
        is_ours.then(|| {
            ("repeats an impl of ours".to_owned(), format!("remove it, or keep it and write `#[value(skip({name}))]`"))
        })
    };
    let moved = |problem: Option<String>| problem.map(|problem| (problem, MOVE.to_owned()));
    let (problem, fix) = match name {
        "Serialize" if converts(&["into"]) || (beside("Deserialize") && form("skip_deserializing").is_some()) => {
            return None;
        }
        "Serialize" => form("skip_serializing")?,
        "Deserialize" if converts(&["from", "try_from"]) => return None,
        "Deserialize" => {
            let secret =
                || any(&|field| field.care == Care::Secret).then(|| "quotes a secret in its errors".to_owned());
            let is_lost = |field: &Field| {
                field.optional && has_default(field) && !says(field, &["default"]) && !converts(&["default"])
            };
            let default = || any(&is_lost).then(|| "reads an absent `Option` as `None`, not as its default".to_owned());
            match (gate().or_else(secret).or_else(default), form("skip_deserializing")) {
                (Some(problem), Some((_, fix))) => (problem, fix),
                (problem, form) => form.or(moved(problem))?,
            }
        }
        "Default" if plan.kind != Kind::Enum => {
            let overrides =
                any(&|field| has_default(field) || field.base().is_some_and(|base| !base.overrides.is_empty()));
            moved(gate().or(overrides.then(|| "ignores each `default = …`".to_owned())))?
        }
        "FromStr" => moved(gate())?,
        "Ord" | "PartialOrd" if name == "Ord" || !beside("Ord") => {
            let reasons = [
                (any(&|field| field.key.is_some()), "`key`"),
                (any(&|field| field.compare.is_none() && !field.is_phantom()), "`ignore`"),
                (any(&|field| field.compare.as_ref().is_some_and(Compare::has_float)), "the equality of floats"),
            ];
            let what = first(&reasons).filter(|_| plan.api.partial_eq)?;
            (
                format!("knows nothing of {what}, so it disagrees with `Eq`"),
                "replace `PartialOrd` and `Ord` with `#[value(derive(Ord))]`".to_owned(),
            )
        }
        "Debug" if any(&Field::is_concealed) => {
            let fix = if plan.api.debug { "remove it" } else { "remove it, and let `Value` generate `Debug`" };
            ("shows each `secret` and `private` field".to_owned(), fix.to_owned())
        }
        "Debug" => clashes(plan.api.debug)?,
        "Clone" => clashes(plan.api.clone)?,
        "PartialEq" => clashes(plan.api.partial_eq)?,
        "Eq" => clashes(plan.api.eq)?,
        "Hash" => clashes(plan.api.hash)?,
        _ if MAKERS.contains(&name) => {
            // The derives of clap refuse `#[value]`.
            let attribute = if matches!(name, "Parser" | "Args") { "selfsame" } else { "value" };
            (
                gate()?,
                format!(
                    "put the rule on a newtype, or mark the type `#[{attribute}(open)]` and call `selfsame::check`"
                ),
            )
        }
        _ => return None,
    };
    Some(format!("`#[derive({name})]` beside `Value` {problem}; {}", fix.replace(MOVE, &MOVE.replace("..", name))))
}
