//! Normalisers and rules, as expressions. Each expects `__of`, a probe of the type that it is for.

use super::argument::{call, fallible_call};
use super::context::{Context, helper_name, option, where_of};
use crate::model::shape::{Shape, item, map_entry, shape};
use crate::model::{Field, Function, NestedRange, Normalizer, Rule, RuleKind, Word};
use crate::tokens::{generated, word};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;

/// A closure from the field to its normal form.
pub fn normalizer(field: &Field) -> Option<TokenStream> {
    let subject = field.subject();
    let steps = field.normalizers.iter().map(|normalizer| match normalizer {
        Normalizer::Function(function) => call(function, &quote!(__value)),
        Normalizer::BuiltIn(span, rewrite) => {
            let name = Ident::new(rewrite.name(), generated(*span));
            through_options(subject, quote_spanned!(generated(*span)=> __p::rules::#name(__value)))
        }
    });
    let closure = quote!(|__value: #subject| { #(let __value: #subject = #steps;)* __value });
    (!field.normalizers.is_empty())
        .then(|| if field.optional { quote!(|__value| __p::Option::map(__value, #closure)) } else { closure })
}

/// Applies `step` to the `__value` inside each `Option` of `ty`.
fn through_options(ty: &Type, step: TokenStream) -> TokenStream {
    let Shape::Option(inner) = shape(ty) else { return step };
    let step = through_options(inner, step);
    quote!(__p::Option::map(__value, |__value| #step))
}

/// The function that gives the rules of a field, as one.
pub fn helper(cx: &Context, field: &Field) -> Option<TokenStream> {
    let (name, ty) = (helper_name("rules", field), &field.ty);
    let mut rules = all(field, &field.rules, Some(ty))?;
    if field.is_concealed() {
        rules = quote!(__p::rules::Secret(#rules));
    }
    let clause = where_of(&cx.gate_bounds);
    Some(quote!(#[inline] fn #name() -> impl __p::rules::Rule<#ty> #clause { let __of = __p::probe::<#ty>(); #rules }))
}

/// A statement that runs a rule of the type on `__value`.
pub fn of_type(rule: &Rule) -> TokenStream {
    let RuleKind::Validate(function) = &rule.kind else { return TokenStream::new() };
    let rule = worded(rule, validate(function));
    quote!(__p::Report::check(__report, "", __value, { let __of = __p::probe_of(__value); #rule });)
}

/// `ty` is the type as far as it is spelled out.
pub fn all(field: &Field, rules: &[Rule], ty: Option<&Type>) -> Option<TokenStream> {
    let each = rules.iter().map(|rule| worded(rule, reaching(field, rule, ty, true)));
    each.reduce(|first, second| quote!(__p::rules::Both(#first, #second)))
}

pub fn worded(rule: &Rule, plain: TokenStream) -> TokenStream {
    if rule.message.is_none() && rule.code.is_none() {
        return plain;
    }
    let (message, code) =
        (option(rule.message.as_ref().map(|parts| quote!(&[#(#parts),*]))), option(rule.code.as_ref()));
    quote!(__p::rules::WithMessage(#plain, #message, #code))
}

/// The rule, behind the options and pointers on the way to what it is about.
fn reaching(field: &Field, rule: &Rule, ty: Option<&Type>, is_first: bool) -> TokenStream {
    if let RuleKind::Range(range) = &rule.kind
        && let Some(nested) = range.nested.as_ref().filter(|_| !is_first)
    {
        return nested_range(rule, nested);
    }
    if let Some(inner) = rule.enters(ty, is_first) {
        let rule = reaching(field, rule, Some(inner), false);
        return quote!(__p::rules::Optional(move || { let __of = __p::rules::inside(__of); #rule }));
    }
    let (mut check, span) = (direct(field, rule, ty), generated(rule.span));
    if matches!(&rule.kind, RuleKind::Range(range) if range.expr.may_borrow()) {
        // The rule is used where it is made, while the temporaries in its limits live.
        check =
            quote_spanned!(span=> __p::rules::custom(__of, move |__value| __p::rules::Rule::check(&#check, __value)));
    }
    match way(rule, ty) {
        Some(way) => quote_spanned!(span=> { let __way = #way; let __of = __way.__inside(); __way.__rule(#check) }),
        None => check,
    }
}

/// The rule is used where it is made, while any temporaries in its limits live.
fn nested_range(rule: &Rule, NestedRange { written, depth, reach }: &NestedRange) -> TokenStream {
    let check = quote_spanned!(generated(rule.span)=> __p::rules::range(__of, #written, __of.__outside()));
    quote!(__p::rules::custom(__of, move |__value| {
        let __p::Some(__value) = #depth.__subject(__value, #reach) else { return __p::Ok(()) };
        let __of = __p::probe_of(__value);
        __p::rules::Rule::check(&#check, __value)
    }))
}

/// The way through pointers to the text or the collection that a rule needs, unless the type is plainly that.
pub fn way(rule: &Rule, ty: Option<&Type>) -> Option<TokenStream> {
    let span = generated(rule.span);
    match &rule.kind {
        _ if matches!(ty.map(shape), Some(Shape::String | Shape::Vec(_) | Shape::Float | Shape::Integer)) => None,
        RuleKind::Range(_) | RuleKind::OneOf(_) | RuleKind::Validate(_) => None,
        RuleKind::Unique | RuleKind::Each(_) | RuleKind::Keys(_) => Some(quote_spanned!(span=> __of.__collection())),
        RuleKind::Simple(..) | RuleKind::Pattern(_) => Some(quote_spanned!(span=> __of.__text())),
        RuleKind::Length(_) if ty.is_some_and(|ty| shape(ty).is_text() || item(ty).is_some()) => {
            Some(quote_spanned!(span=> __of.__measured()))
        }
        RuleKind::Length(_) => {
            let len = len_of(&quote_spanned!(span=> __of.__measured().__inside()));
            Some(quote_spanned!(span=> #len.__len_owner().__way(__of.__measured())))
        }
    }
}

/// A probe of what `len` gives for the type of the probe `of`, and of that type.
fn len_of(of: &TokenStream) -> TokenStream {
    quote!(__p::rules::len_of(#of, |__value| {
        use __p::rules::LacksLen as _;
        __value.len()
    }))
}

/// For `each` and `keys`: the members of `__of`, the method that gives the next probe, and the type of that.
pub fn members<'a>(rule: &Rule, ty: Option<&'a Type>) -> (TokenStream, Ident, Option<&'a Type>) {
    let span = generated(rule.span);
    match rule.kind {
        RuleKind::Keys(_) => {
            (quote_spanned!(span=> __of.__entries()), word("__keys"), ty.and_then(map_entry).map(|(key, _)| key))
        }
        _ => (quote_spanned!(span=> __of.__members()), word("__items"), ty.and_then(item)),
    }
}

/// The rule for the very type that it is about.
pub fn direct(field: &Field, rule: &Rule, ty: Option<&Type>) -> TokenStream {
    let span = generated(rule.span);
    let unless_secret = |shown: TokenStream| option((!field.is_concealed()).then_some(shown));
    let naming = unless_secret(quote_spanned!(span=> __members.__keys().__naming()));
    match &rule.kind {
        RuleKind::Simple(simple, argument) => {
            let (name, argument) = (Ident::new(simple.name, span), argument.iter());
            quote_spanned!(span=> __p::rules::#name(__of #(, #argument)*))
        }
        RuleKind::Range(range) => {
            let range = &range.expr;
            quote_spanned!(span=> __p::rules::range(__of, #range, __of.__outside()))
        }
        RuleKind::Length(range) => match (ty.map(shape), &range.expr) {
            (Some(Shape::String), range) => quote_spanned!(span=> __p::rules::text_length(__of, #range)),
            (Some(Shape::Vec(_)), range) => {
                quote_spanned!(span=> __p::rules::items_length(__of, #range, |__value| __value.len()))
            }
            (_, range) => {
                let len = len_of(&quote!(__of));
                quote_spanned!(span=> #len.__measure().__length(#range, |__value| __value.len()))
            }
        },
        RuleKind::Pattern(pattern) => {
            let name = &field.name;
            let compiled =
                quote!({ static __ONCE: __p::rules::Pattern = __p::rules::Pattern::new(#name, || #pattern); &__ONCE });
            quote_spanned!(span=> __p::rules::pattern(__of, #compiled))
        }
        RuleKind::OneOf(choices) => {
            let show = unless_secret(quote_spanned!(span=> __choice.__show()));
            quote_spanned!(span=> {
                let __choices = #choices;
                let __choice = __p::rules::Choices::probe(&__choices);
                __p::rules::one_of(__choices, __p::probe_pair(__of, __choice).__matching(), #show)
            })
        }
        RuleKind::Unique => quote_spanned!(span=> {
            let __members = __of.__members();
            __p::rules::unique(__members, #naming, __members.__items().__identity())
        }),
        RuleKind::Each(rules) | RuleKind::Keys(rules) => {
            let (members, part, ty) = members(rule, ty);
            let (function, rules) =
                (word(if matches!(rule.kind, RuleKind::Each(_)) { "each" } else { "keys" }), all(field, rules, ty));
            quote_spanned!(span=> {
                let __members = #members;
                __p::rules::#function(__members, #naming, { let __of = __members.#part(); #rules })
            })
        }
        RuleKind::Validate(function) => validate(function),
    }
}

fn validate(function: &Function) -> TokenStream {
    let span = generated(function.expr.span());
    let verdict = |result| quote_spanned!(span=> __p::rules::ValidateOutput::into_result(#result));
    let body = fallible_call(function, &quote!(__value), "invalid", &verdict);
    quote!(__p::rules::custom(__of, |__value| { #body }))
}
