//! The attributes of utoipa: `#[schema(..)]`, `#[param(..)]` and `#[into_params(..)]`.
//!
//! Most go to utoipa's own derive as they are. Only those that change the shape are read here.

use super::attributes::lists;
use super::expr;
use crate::errors::Errors;
use crate::tokens::is_word;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Attribute;

#[derive(Default)]
pub struct UtoipaOptions {
    /// For the twin: each attribute's name and its tokens.
    pub passed: Vec<(String, TokenStream)>,
    pub is_ignored: bool,
    pub required: Option<bool>,
}

impl UtoipaOptions {
    pub fn has(&self, name: &str) -> bool {
        self.passed.iter().any(|(passed, _)| passed == name)
    }

    /// Whether an attribute gives the schema in place of the field's type.
    pub fn replaces_type(&self) -> bool {
        self.has("value_type") || self.has("schema_with")
    }

    pub fn parse(attributes: &[Attribute], attribute: &str, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for list in lists(attributes, attribute) {
            let tokens: Vec<_> = list.clone().into_iter().collect();
            for part in split(&tokens) {
                let Some(first) = part.first() else { continue };
                let name = first.to_string();
                match (name.as_str(), flag(part)) {
                    ("rename" | "rename_all", _) => {
                        let problem = "would make the schema differ from what serde reads and writes";
                        errors.at(first.span(), format!("`{attribute}({name})` {problem}; write it in `#[serde(..)]`"));
                    }
                    ("ignore", Some(is_ignored)) => options.is_ignored = is_ignored,
                    ("required", Some(is_required)) => options.required = Some(is_required),
                    ("ignore" | "required", None) => {
                        let fix = format!("write `{name}` alone, or with `= true` or `= false`");
                        errors.at(first.span(), format!("the shape of the schema must be known when compiling; {fix}"));
                    }
                    _ => options.passed.push((name, quote!(#(#part)*))),
                }
            }
        }
        options
    }
}

/// Splits at the commas, but not at those in a type such as `value_type = HashMap<K, V>`.
fn split(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let is_typed =
        |part: &[TokenTree]| part.len() > 2 && syn::parse2::<syn::Type>(part[2..].iter().cloned().collect()).is_ok();
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let (part, after) = tokens.split_at(expr::length(tokens, is_typed));
        parts.push(part);
        tokens = after.get(1..).unwrap_or_default();
    }
    parts
}

/// The value of `name`, `name = true` or `name = false`.
fn flag(part: &[TokenTree]) -> Option<bool> {
    match part {
        [_] => Some(true),
        [_, _, value] if is_word(Some(value), "true") => Some(true),
        [_, _, value] if is_word(Some(value), "false") => Some(false),
        _ => None,
    }
}
