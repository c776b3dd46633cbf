//! The names of generated parameters, which must hide nothing of the user's.

use super::field::{Coercion, Field};
use super::plan::{Kind, Plan};
use crate::gather::Gather;
use crate::tokens::{Append, is_punct, mentions, unraw, word};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};

impl Plan {
    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.iter().any(|taken| taken == name)
    }

    /// A readable name for a parameter, unless the user's tokens need it.
    pub fn free(&self, name: &str) -> Ident {
        if self.is_taken(name) { format_ident!("__{name}") } else { word(name) }
    }

    /// The names of the arguments of `new`.
    pub fn argument_names(&self) -> Vec<Ident> {
        // A constant in an array's length must stay visible, so no parameter may take its name.
        let types: TokenStream = self
            .arguments()
            .filter(|field| field.trait_span.is_some())
            .map(|field| field.ty.to_token_stream())
            .joined();
        let constants: TokenStream = types.into_iter().filter(|token| matches!(token, TokenTree::Group(_))).joined();
        let name = |field: &Field| match field.names.first().map(unraw) {
            Some(name) if mentions(&constants, &name) => format_ident!("{name}_"),
            Some(name) => word(&name),
            None if self.kind == Kind::Newtype => self.free("value"),
            None => format_ident!("field_{}", field.name),
        };
        self.arguments().map(name).listed()
    }
}

/// The names in those tokens of the user's that stand beside generated parameters. No parameter may hide one.
pub fn taken(plan: &Plan) -> Vec<String> {
    fn scan(tokens: TokenStream, taken: &mut Vec<String>) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let is_module = is_punct(tokens.get(at + 1), ':')
                && is_punct(tokens.get(at + 2), ':')
                && !is_punct(tokens.get(at + 3), '<');
            match token {
                TokenTree::Group(group) => scan(group.stream(), taken),
                TokenTree::Ident(word) if !is_module || word.to_string().starts_with(char::is_uppercase) => {
                    taken.push(unraw(word))
                }
                _ => {}
            }
        }
    }

    let mut tokens = plan.generics.to_token_stream();
    plan.generics.where_clause.to_tokens(&mut tokens);
    for field in plan.all_fields().filter(|field| field.trait_span.is_some() || field.key.is_some()) {
        field.ty.to_tokens(&mut tokens);
        tokens.add(field.key.as_ref().map(|key| key.expr.raw()));
    }
    for field in &plan.fields {
        if let Coercion::Custom { argument, .. } = &field.coercion {
            argument.to_tokens(&mut tokens);
        }
    }
    plan.facades.iter().for_each(|it| tokens.add(it.method.is_none().then(|| it.function.expr.raw())));
    plan.variants.iter().for_each(|variant| variant.discriminant.to_tokens(&mut tokens));
    let mut taken = vec![plan.name.clone()];
    scan(tokens, &mut taken);
    taken
}
