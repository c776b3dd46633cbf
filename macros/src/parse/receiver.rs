//! Reads the item. `Self` becomes the user's type, since its tokens are copied into other impls.

use crate::tokens::{relocated, replace};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::DeriveInput;

pub struct Input {
    pub item: DeriveInput,
    /// The identifiers that generated code would like to use, but that the item mentions.
    pub taken: Vec<&'static str>,
    pub has_prelude: bool,
}

const WANTED: &[&str] = &["Self", "S", "H", "D", "State", "value", "other", "state", "f", "key", "item", "text"];

pub fn input(tokens: TokenStream) -> syn::Result<Input> {
    let mut taken = Vec::new();
    scan(tokens.clone(), false, &mut taken);
    let mut item: DeriveInput = syn::parse2(tokens.clone())?;
    if taken.contains(&"Self") {
        let (name, arguments) = (&item.ident, item.generics.split_for_impl().1);
        let arguments = arguments.as_turbofish();
        let this = quote!(#name #arguments);
        item =
            syn::parse2(replace(tokens, &mut |word| (word == "Self").then(|| relocated(this.clone(), word.span()))))?;
    }
    Ok(Input { has_prelude: !super::prelude::may_be_off(&item.ident), item, taken })
}

/// Finds the wanted names that are in use, other than as names of fields, options and attributes.
fn scan(tokens: TokenStream, mut at_attribute_name: bool, taken: &mut Vec<&'static str>) {
    let mut tokens = tokens.into_iter().peekable();
    let mut after_hash = false;
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => {
                scan(group.stream(), after_hash && group.delimiter() == Delimiter::Bracket, taken)
            }
            TokenTree::Ident(word) if !at_attribute_name => {
                let word = word.to_string();
                if let Some(wanted) = WANTED.iter().find(|wanted| **wanted == word) {
                    let is_label = matches!(tokens.peek(), Some(TokenTree::Punct(next))
                        if matches!(next.as_char(), ':' | '=') && next.spacing() == Spacing::Alone);
                    if !is_label || word.starts_with(char::is_uppercase) {
                        taken.push(wanted);
                    }
                }
            }
            _ => {}
        }
        after_hash = matches!(token, TokenTree::Punct(punct) if punct.as_char() == '#');
        at_attribute_name = false;
    }
}
