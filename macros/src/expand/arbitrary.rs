//! `derive(Arbitrary)`.

use super::argument::holding;
use super::context::{Context, local, option};
use super::rules;
use crate::gather::Gather;
use crate::model::plan::Variant;
use crate::model::shape::{Shape, bare, elements, item, named, shape};
use crate::model::{Field, Kind, Rule, RuleKind};
use crate::tokens::{Append, generated};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

pub fn arbitrary(cx: &Context) -> TokenStream {
    let (draft, empty, mut bounds) = (&cx.draft, &cx.empty, cx.gate_bounds.clone());
    for field in cx.all_fields().filter(|field| field.is_settable() && field.strategy.is_none()) {
        cx.add_bounds_data(&field.ty, &quote!(__p::arbitrary::Arbitrary), &mut bounds);
    }
    cx.add_bounds_of_bases(|ty| quote!(__p::arbitrary::Draw<#ty>), &mut bounds);
    cx.add_bounds_static(&mut bounds);
    let (support, strategy) = if cx.kind == Kind::Enum {
        let variants = cx.variants.iter().map(|each| variant(cx, each));
        (None, quote!(__p::arbitrary::any_variant([#(#variants),*])))
    } else {
        let steps = cx.fields.iter().filter_map(|field| step(cx, field));
        let body = quote!(fn drafts() -> __p::arbitrary::BoxedStrategy<__p::arbitrary::Step<Self>> { __p::arbitrary::all([#(#steps),*]) });
        (
            Some(cx.implement_for_draft(quote!(__p::arbitrary::Draw), &bounds, body)),
            quote!(__p::arbitrary::values::<#draft, Self>(|| #empty)),
        )
    };
    let body = quote! {
        type Parameters = ();
        type Strategy = __p::arbitrary::BoxedStrategy<Self>;
        fn arbitrary_with((): ()) -> __p::arbitrary::BoxedStrategy<Self> { __p::arbitrary::of_type(|| #strategy) }
    };
    let implementation = cx.implement(quote!(__p::arbitrary::Arbitrary), &bounds, body);
    quote!(#support #implementation)
}

/// The strategy that the user gives.
fn given(field: &Field) -> Option<TokenStream> {
    let (strategy, ty) = (field.strategy.as_ref()?, &field.ty);
    Some(quote_spanned!(generated(strategy.span())=> __p::arbitrary::given::<#ty>(#strategy)))
}

/// An `Option` of the variant's strategy: none once a recursive one is nested deeply enough.
fn variant(cx: &Context, variant: &Variant) -> TokenStream {
    let (mut strategy, mut pattern, mut members) =
        (quote!(__p::arbitrary::just(|| ())), quote!(()), TokenStream::new());
    for field in variant.fields.iter().rev() {
        let (member, local) = (&field.member, local("a", field));
        if field.is_phantom() {
            members.add(quote!(#member: __p::PhantomData,));
            continue;
        }
        let first = given(field).unwrap_or_else(|| anything(cx, field, &field.ty));
        (strategy, pattern) = (quote!(__p::arbitrary::pair(#first, #strategy)), quote!((#local, #pattern)));
        members.add(quote!(#member: #local,));
    }
    let name = &variant.ident;
    quote!(__p::arbitrary::nested(|| __p::arbitrary::map(#strategy, |#pattern| Self::#name { #members })))
}

fn step(cx: &Context, field: &Field) -> Option<TokenStream> {
    let (ty, of) = (&field.ty, quote!(__draft));
    if field.base().is_some() {
        let inner = cx.inner_draft(&of, field);
        return Some(quote!(__p::arbitrary::inherited::<Self, _, #ty>(|__draft| &mut #inner)));
    }
    if !field.is_settable() && field.strategy.is_none() {
        return None;
    }
    let store = cx.store(&of, field, &holding(field, quote!(__value)));
    let step = |mut values: TokenStream| {
        // A normaliser may turn a value that fails into one that passes, and only the gate runs both.
        if !field.rules.is_empty() && !field.normalized {
            let (name, rules) = (&field.name, cx.helper("rules", field));
            values = quote!(__p::arbitrary::passing(#values, #name, #rules));
        }
        quote!(__p::arbitrary::step::<Self, #ty>(#values, |__draft, __value| { #store }))
    };
    let drawn = match given(field).or_else(|| aimed(cx, field, &field.rules, ty)) {
        None if !field.is_required() && !cx.is_recursive(ty) => {
            let step = step(quote!(__values));
            quote!(match __p::arbitrary::probe::<#ty>().__possibly() { __p::Some(__values) => #step, __p::None => __p::arbitrary::all([]) })
        }
        values => step(values.unwrap_or_else(|| anything(cx, field, ty))),
    };
    Some(if field.is_required() { drawn } else { quote!(__p::arbitrary::sometimes(|| #drawn)) })
}

/// A strategy for `ty` that aims at the built-in rules, if they tell anything.
fn aimed(cx: &Context, field: &Field, rules: &[Rule], ty: &Type) -> Option<TokenStream> {
    if let Shape::Option(inner) = shape(ty) {
        let enters = rules.iter().all(|rule| {
            matches!(rule.kind, RuleKind::Validate(_))
                || rule.subject(Some(ty)).is_some_and(|it| !matches!(shape(it), Shape::Option(_)))
        });
        return aimed(cx, field, rules, inner)
            .filter(|_| enters)
            .map(|values| quote!(__p::arbitrary::optional(__p::Some(#values))));
    }
    let (of, span) = (quote!(__p::probe::<#ty>()), field.ty_span);
    let (mut range, mut length, mut described, mut parts, mut is_unique) =
        (None, None, Vec::new(), [None, None], false);
    for rule in rules {
        match &rule.kind {
            RuleKind::OneOf(choices) => {
                return Some(
                    quote_spanned!(span=> { let __choices = #choices; __p::arbitrary::reprobe(__p::probe_pair(#of, __p::rules::Choices::probe(&__choices))).__chosen(__choices) }),
                );
            }
            RuleKind::Range(written) => range = Some(&written.expr),
            RuleKind::Length(written) => length = Some(&written.expr),
            RuleKind::Keys(inner) => parts[0] = Some(inner),
            RuleKind::Each(inner) => parts[1] = Some(inner),
            RuleKind::Unique => is_unique = true,
            RuleKind::Simple(simple, _) if !simple.is_for_text() => {}
            RuleKind::Simple(..) | RuleKind::Pattern(_) => described.push(rules::direct(field, rule, None)),
            RuleKind::Validate(_) => {}
        }
    }
    let has_parts = is_unique || parts.iter().any(Option::is_some);
    let is_collection =
        !shape(ty).is_text() && (has_parts || named(ty).is_some_and(|named| !named.arguments.is_empty()));
    if (!is_collection && length.is_some()) || !described.is_empty() {
        let length = length.map_or_else(|| quote!(..), |length| quote!(#length));
        let constraints =
            quote!({ let __of = __p::probe::<__p::str>(); [#(__p::rules::constraints_of(__of, #described)),*] });
        return Some(quote_spanned!(span=> __p::arbitrary::reprobe(#of).__texts(&#constraints, #length)));
    }
    if let Some(range) = range {
        return Some(quote_spanned!(span=> __p::arbitrary::reprobe(#of).__ranged(#range)));
    }
    // Under another name, a collection does not tell whether its items are pairs of a key and a value.
    let (types, is_spelled) = (elements(ty), item(ty).is_some());
    let drawn = types.iter().zip(&parts[2 - types.len()..]).map(|(ty, rules)| {
        let Some(rules) = rules.filter(|_| is_spelled) else { return anything(cx, field, ty) };
        let (values, name, all) = (
            aimed(cx, field, rules, ty).unwrap_or_else(|| anything(cx, field, ty)),
            &field.name,
            rules::all(field, rules, Some(ty)),
        );
        quote!(__p::arbitrary::passing(#values, #name, || { let __of = __p::probe::<#ty>(); #all }))
    });
    let identity = option(
        item(ty).filter(|_| is_unique && types.len() == 1).map(|item| quote!(__p::probe::<#item>().__identity())),
    );
    let length = length.map(|length| quote!(#length)).or_else(|| (has_parts && is_spelled).then(|| quote!(..)))?;
    if let Type::Array(_) = bare(ty) {
        return Some(quote_spanned!(span=> __p::arbitrary::array(#(#drawn)*)));
    }
    Some(collection(field, ty, drawn.listed(), &length, &identity))
}

fn collection(
    field: &Field,
    ty: &Type,
    parts: Vec<TokenStream>,
    length: &TokenStream,
    identity: &TokenStream,
) -> TokenStream {
    let items = parts.into_iter().reduce(|key, value| quote!(__p::arbitrary::pair(#key, #value)));
    quote_spanned!(field.ty_span=> __p::arbitrary::collection::<#ty, _>(|| #items, #length, #identity))
}

/// Any value of the type. Where the type holds the one being derived, the nesting is limited.
fn anything(cx: &Context, field: &Field, ty: &Type) -> TokenStream {
    let plainly = quote_spanned!(field.ty_span=> <#ty as __p::arbitrary::Drawn>::anything());
    let is_container = named(ty).is_some_and(|named| named.name != cx.name);
    match (shape(ty), bare(ty)) {
        _ if !cx.is_recursive(ty) && !cx.may_recurse(ty) => plainly,
        (Shape::Option(inner), _) => {
            let inner = anything(cx, field, inner);
            quote!(__p::arbitrary::optional(__p::arbitrary::nested(|| #inner)))
        }
        (Shape::Box(inner) | Shape::Shared(inner), _) if !matches!(shape(inner), Shape::Slice(_)) => {
            let inner = anything(cx, field, inner);
            quote!(__p::arbitrary::map(#inner, <#ty>::new))
        }
        (_, Type::Tuple(tuple)) if tuple.elems.len() == 2 => {
            let parts = tuple.elems.iter().map(|part| anything(cx, field, part));
            quote!(__p::arbitrary::pair(#(#parts),*))
        }
        _ if is_container && item(ty).is_some() => collection(
            field,
            ty,
            elements(ty).iter().map(|item| anything(cx, field, item)).listed(),
            &quote!(..),
            &quote!(__p::None),
        ),
        _ => plainly,
    }
}
