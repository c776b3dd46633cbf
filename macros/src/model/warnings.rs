//! What compiles, but does not do what its author thinks.

use super::contradictions::Declaration;
use super::field::{Presence, Sensitivity};
use super::other_derives;
use super::plan::{Plan, Warning};
use crate::parse::container::{Derive, TypeOptions};
use crate::tokens::unraw;
use syn::DeriveInput;

pub fn find(plan: &Plan, options: &TypeOptions, item: &DeriveInput) -> Vec<Warning> {
    let others = other_derives::find(plan, item);
    let declaration = Declaration { plan, item, others: &others, has_only: options.only.is_some() };
    let mut found = Vec::new();
    for other in &others {
        let warning = |message| Warning { span: other.span, message, condition: other.condition.clone() };
        found.extend(declaration.contradiction(other).map(warning));
    }
    let other_ord = others.iter().find(|other| other.name == "Ord");
    for field in plan.flat() {
        let name = &field.name;
        let warning = |message| Warning { span: field.written, message, condition: None };
        if field.sensitivity == Sensitivity::Private && field.exposed.is_some() {
            found.push(warning(format!(
                "`{name}` is `private`, but `pub` lets any code read it; remove `pub`, or write `secret` in place of `private`"
            )));
        }
        let secret = plan
            .sources(&field.inputs)
            .into_iter()
            .map(|input| plan.input(input))
            .find(|source| source.sensitivity == Sensitivity::Secret);
        if let Some(secret) =
            secret.filter(|_| field.is_derived() && field.is_shown() && (plan.api.debug || plan.extendable))
        {
            found.push(warning(format!(
                "`{name}` is derived from the secret `{}`, and `Debug` shows it; mark it `#[value(secret)]` too",
                secret.name
            )));
        }
        let hidden = field.names.iter().map(unraw).find(|name| matches!(name.as_str(), "min" | "max" | "clamp"));
        if let Some(getter) = hidden.filter(|_| field.has.getter && (plan.api.ord || other_ord.is_some())) {
            let message = format!(
                "`Ord::{getter}` hides the getter `{getter}` on a value that is not borrowed; add `#[value(rename = other_name)]` to the field"
            );
            let condition = other_ord.and_then(|other| other.condition.clone()).filter(|_| !plan.api.ord);
            found.push(Warning { condition, ..warning(message) });
        }
        if let Presence::Given(default) = &field.presence
            && !field.is_concealed()
            && let Some(text) = default.expr.string().map(|text| text.value()).filter(|text| is_quoted_code(text))
        {
            found.push(warning(format!(
                "the default of `{name}` is text, though it reads as code; to run it, remove the quotes: `default = {text}`"
            )));
        }
        if field.wire.skips_none
            && field.wire.defaults_to_some
            && plan.derives.has(Derive::Serialize)
            && plan.derives.has(Derive::Deserialize)
        {
            found.push(warning(format!(
                "`{name}` is not written when it is `None`, and so reads back as its default; remove `skip_serializing_if` (under `skip_serializing_none`, add `#[serialize_always]`) to write `None` from now on, or remove the default to read each document without it as `None`"
            )));
        }
        let skip = &field.wire.options.skip;
        if field.is_derived() && skip.read && !skip.write && plan.derives.has(Derive::Serialize) {
            found.push(warning(format!(
                "`{name}` is derived, so it is not written, though serde's own derive would serialize it under `skip_deserializing`; write `#[serde(skip)]` to keep documents as they are, or replace it with `derived(closure, serialize)` to write the field"
            )));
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
