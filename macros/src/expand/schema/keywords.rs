//! The keywords that the rules of a field add to its schema.

use crate::expand::rules;
use crate::gather::Gather;
use crate::model::{Field, Rule, RuleKind};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

/// A block that adds them to `__schema`, if there are any.
pub fn keywords(field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    let steps = constraints(field, &field.rules, Some(ty));
    (!steps.is_empty()).then(|| quote!({ let __of = __p::probe::<#ty>(); let __schema = &mut __schema; #steps }))
}

/// Statements that add the keywords of the rules to `__schema`, which is that of the probe `__of`.
fn constraints(field: &Field, rules: &[Rule], ty: Option<&Type>) -> TokenStream {
    let constraint = |rule: &Rule| {
        let (mut ty, mut inward) = (ty, TokenStream::new());
        while let Some(inner) = rule.enters(ty, inward.is_empty()) {
            ty = Some(inner);
            inward.add(quote!(let __of = __p::rules::inside(__of);));
        }
        let is_nullable = !inward.is_empty();
        inward.add(rules::way(rule, ty).map(|way| quote!(let __of = #way.__inside();)));
        let step = match &rule.kind {
            RuleKind::Validate(_) => return None,
            RuleKind::OneOf(_) if field.is_concealed() => return None,
            RuleKind::Range(range) => {
                let range = &range.expr;
                quote!(__s::range(__schema, #range, __s::reprobe(__of).__json()))
            }
            RuleKind::OneOf(choices) => quote! {
                let __choices = #choices;
                let __json = __s::reprobe(__p::probe_pair(__of, __p::rules::Choices::probe(&__choices))).__choice_json();
                __s::one_of(__schema, __choices, __json, #is_nullable)
            },
            RuleKind::Each(inner) | RuleKind::Keys(inner) => {
                let ((members, part, ty), is_keys) = (rules::members(rule, ty), matches!(rule.kind, RuleKind::Keys(_)));
                let inner = constraints(field, inner, ty);
                quote!(let __members = #members; __s::within(__schema, __members, #is_keys, &mut |__schema| { let __of = __members.#part(); #inner }))
            }
            _ => {
                let rule = rules::direct(field, rule, ty);
                quote!(__s::add_constraints(__schema, __generator, __p::rules::constraints_of(__of, #rule), __s::reprobe(__of).__is_collection()))
            }
        };
        Some(quote!({ #inward #step; }))
    };
    rules.iter().filter_map(constraint).joined()
}
