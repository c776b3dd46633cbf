//! The type's options `builder(..)` and `get(..)`.

use super::field::Get;
use super::list::{self, Form, Item, Word, Words, words};
use crate::errors::{Errors, Feature};
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Token, Type};

words!(BuilderDerive { Clone "Clone", Debug "Debug", Default "Default" });

#[derive(Default)]
pub struct BuilderOptions {
    /// Where the option stands, if it is given.
    pub span: Option<Span>,
    pub is_dynamic: bool,
    pub name: Option<Ident>,
    pub derives: Words<BuilderDerive>,
}

impl BuilderOptions {
    pub fn read(&mut self, item: &Item, errors: &mut Errors) {
        self.span = Some(item.span);
        for entry in item.list(&["dynamic", "name", "derive"], &|_| None, errors) {
            match entry.name.as_str() {
                "dynamic" if !errors.feature(Feature::Alloc, "dynamic", entry.span) => {}
                "dynamic" => self.is_dynamic = entry.flag(errors).is_some(),
                "name" if self.name.is_some() => errors.at(entry.span, "`name` is given twice; remove one"),
                "name" => self.name = entry.ident(errors),
                _ => self.derives.merge(entry.words(errors), errors),
            }
        }
    }
}

/// One entry of `get(..)` on the type.
pub struct TypeGetter {
    pub span: Span,
    pub how: Get,
    /// The types of `for(..)`. `None` stands for every field that no other entry names.
    pub types: Option<Vec<Type>>,
}

/// Reads `for(A, B)`.
pub fn types_for(tokens: &TokenStream) -> Option<Vec<Type>> {
    let types = |input: ParseStream| {
        let inside;
        input.parse::<Token![for]>()?;
        syn::parenthesized!(inside in input);
        input.parse::<Option<Token![,]>>()?;
        Punctuated::<Type, Token![,]>::parse_terminated(&inside)
    };
    Some(types.parse2(tokens.clone()).ok()?.into_iter().collect())
}

pub fn read_getters(item: &Item, all: &mut Vec<TypeGetter>, errors: &mut Errors) {
    for entry in item.list(Get::NAMES, &|_| None, errors) {
        let how = if entry.name == "copy" { Get::Copy } else { Get::Ref };
        let types = match &entry.form {
            Form::Word if all.iter().any(|earlier| earlier.types.is_none()) => {
                let fix = format!("name the types for this one: `{}(for(Uuid))`", entry.name);
                errors.at(entry.span, format!("another `get` is for every field already; {fix}"));
                continue;
            }
            Form::Word => None,
            Form::List(tokens) if let Some(types) = types_for(tokens) => Some(types),
            _ => {
                let name = list::Word::name(how);
                entry.expected(&format!("`{name}` for every field, or `{name}(for(Uuid, Decimal))`"), errors);
                continue;
            }
        };
        all.push(TypeGetter { span: entry.span, how, types });
    }
}
