//! `derive(Arbitrary)`.

use crate::expand::Context;
use crate::expand::argument::holding;
use crate::expand::context::local;
use crate::model::shape::{Shape, bare, elements, named, shape};
use crate::model::{Field, Kind, Variant};
use crate::parse::field::RuleKind;
use crate::tokens::{any_ident, index};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

pub fn arbitrary(cx: &Context) -> TokenStream {
    let (this, draft) = (&cx.this, &cx.draft);
    let mut bounds = cx.gate_bounds();
    for field in cx.all_fields().filter(|field| field.is_settable()) {
        cx.demand_data(&field.ty, &quote!(__p::arbitrary::Arbitrary), &mut bounds);
    }
    cx.demand_of_bases(|ty| quote!(__p::arbitrary::Draw<#ty>), &mut bounds);
    if !cx.params.is_empty() {
        bounds.push(quote!(#this: __p::Debug + 'static));
        cx.generics.type_params().map(|param| &param.ident).for_each(|name| bounds.push(quote!(#name: 'static)));
    }
    let (support, strategy) = if cx.kind == Kind::Enum {
        let variants = cx.variants.iter().map(|each| variant(cx, each));
        (TokenStream::new(), quote!(__p::arbitrary::one_of([#(#variants),*])))
    } else {
        let steps = cx.fields.iter().filter_map(|field| step(cx, field));
        let body = quote!(fn drafts() -> __p::arbitrary::BoxedStrategy<__p::arbitrary::Step<Self>> { __p::arbitrary::all([#(#steps),*]) });
        let empty = cx.empty_draft();
        (
            cx.implement_for_draft(quote!(__p::arbitrary::Draw<#this>), &bounds, body),
            quote!(__p::arbitrary::values::<#draft, Self>(|| #empty)),
        )
    };
    let body = quote! {
        type Parameters = ();
        type Strategy = __p::arbitrary::BoxedStrategy<Self>;
        fn arbitrary_with((): ()) -> __p::arbitrary::BoxedStrategy<Self> { #strategy }
    };
    let implementation = cx.implement(quote!(__p::arbitrary::Arbitrary), &bounds, body);
    quote! {
        const _: () = {
            use __p::arbitrary::{DrawAndFilter as _, DrawBetween as _, DrawIfPossible as _, DrawNothing as _};
            #support #implementation
        };
    }
}

fn is_recursive(cx: &Context, ty: &Type) -> bool {
    any_ident(ty.to_token_stream(), &mut |word| *word == cx.ident)
}

/// An `Option` of the variant's strategy: none once a recursive one is nested deeply enough.
fn variant(cx: &Context, variant: &Variant) -> TokenStream {
    let drawn: Vec<_> = variant.fields.iter().filter(|field| !field.is_phantom()).collect();
    let (strategy, pattern) =
        drawn.iter().rfold((quote!(__p::arbitrary::unit()), quote!(())), |(rest, pattern), field| {
            let (first, local) = (anything(cx, &field.ty, field), local("a", field));
            (quote!(__p::arbitrary::pair(#first, #rest)), quote!((#local, #pattern)))
        });
    let members = variant.fields.iter().map(|field| {
        let (member, local) = (&field.member, local("a", field));
        if field.is_phantom() { quote!(#member: __p::PhantomData) } else { quote!(#member: #local) }
    });
    let name = &variant.ident;
    let strategy = quote!(__p::arbitrary::map(#strategy, |#pattern| Self::#name { #(#members),* }));
    if drawn.iter().any(|field| is_recursive(cx, &field.ty)) {
        quote!(__p::arbitrary::nested(|| #strategy))
    } else {
        quote!(__p::Some(#strategy))
    }
}

fn step(cx: &Context, field: &Field) -> Option<TokenStream> {
    let (position, ty) = (index(field.position), &field.ty);
    if field.base().is_some() {
        return Some(quote!(__p::arbitrary::inherited::<Self, _, #ty>(|__draft| &mut __draft.#position)));
    }
    if !field.is_settable() {
        return None;
    }
    let filled = holding(field, quote!(__value));
    let step = |mut values: TokenStream| {
        // A normaliser may turn a value that fails into one that passes, and only the gate runs both.
        if !field.rules.is_empty() && !field.normalized {
            let (name, check) = (&field.name, cx.hook("check", field));
            values = quote!(__p::arbitrary::passing(#values, #name, #check));
        }
        quote!(__p::arbitrary::step::<Self, #ty>(#values, |__draft, __value| __draft.#position = #filled))
    };
    let values = by_rules(cx, field)
        .map(|values| if field.optional { quote!(__p::arbitrary::optional(__p::Some(#values))) } else { values });
    Some(match values {
        _ if field.is_required() => step(values.unwrap_or_else(|| anything(cx, ty, field))),
        None if !is_recursive(cx, ty) => {
            let step = step(quote!(__values));
            quote!(match (&&__p::arbitrary::Of::<#ty>(__p::PhantomData)).possibly() {
                __p::Some(__values) => __p::arbitrary::sometimes(#step),
                __p::None => __p::arbitrary::all([]),
            })
        }
        _ => {
            let step = step(values.unwrap_or_else(|| anything(cx, ty, field)));
            quote!(__p::arbitrary::sometimes(#step))
        }
    })
}

/// A strategy for the field's subject that aims at its built-in rules.
fn by_rules(cx: &Context, field: &Field) -> Option<TokenStream> {
    let subject = field.subject();
    let (mut range, mut length, mut pattern) = (None, None, None);
    for rule in &field.rules {
        match &rule.kind {
            RuleKind::Range(written) => range = Some(written),
            RuleKind::Length(written) => length = Some(written.to_token_stream()),
            RuleKind::Pattern(written) => pattern = Some(written),
            RuleKind::Finite | RuleKind::Validate(_) => {}
        }
    }
    if shape(subject).is_text() && (length.is_some() || pattern.is_some()) {
        let pattern = pattern.map_or_else(|| quote!(__p::None), |pattern| quote!(__p::Some(#pattern)));
        let length = length.unwrap_or_else(|| quote!(..));
        return Some(quote_spanned!(field.ty_span=> __p::arbitrary::text::<#subject>(#pattern, #length)));
    }
    if let Some(range) = range {
        return Some(
            quote_spanned!(field.ty_span=> (&&__p::arbitrary::Of::<#subject>(__p::PhantomData)).ranged(#range)),
        );
    }
    let is_collection = named(subject).is_some_and(|named| !named.arguments.is_empty());
    length.filter(|_| is_collection).map(|length| collection(cx, subject, &length, field))
}

fn collection(cx: &Context, ty: &Type, length: &TokenStream, field: &Field) -> TokenStream {
    let items = elements(ty)
        .iter()
        .map(|item| anything(cx, item, field))
        .reduce(|key, value| quote!(__p::arbitrary::pair(#key, #value)));
    let recursive = is_recursive(cx, ty);
    let items = if recursive { quote!(__p::arbitrary::nested(|| #items)) } else { quote!(__p::Some(#items)) };
    quote_spanned!(field.ty_span=> __p::arbitrary::collection::<#ty, _>(#items, #length, #recursive))
}

/// Any value of the type. Where the type holds the one being derived, the nesting is limited.
fn anything(cx: &Context, ty: &Type, field: &Field) -> TokenStream {
    let is_container = named(ty).is_some_and(|named| named.name != cx.name);
    match (shape(ty), bare(ty)) {
        _ if !is_recursive(cx, ty) => quote_spanned!(field.ty_span=> <#ty as __p::arbitrary::Drawn>::anything()),
        (Shape::Option(inner), _) => {
            let inner = anything(cx, inner, field);
            quote!(__p::arbitrary::optional(__p::arbitrary::nested(|| #inner)))
        }
        (Shape::Box(inner) | Shape::Shared(inner), _) if !matches!(shape(inner), Shape::Slice(_)) => {
            let inner = anything(cx, inner, field);
            quote!(__p::arbitrary::map(#inner, <#ty>::new))
        }
        (_, Type::Tuple(tuple)) if tuple.elems.len() == 2 => {
            let parts = tuple.elems.iter().map(|part| anything(cx, part, field));
            quote!(__p::arbitrary::pair(#(#parts),*))
        }
        _ if is_container
            && elements(ty).iter().all(|item| !matches!(item, Type::Path(path) if path.qself.is_some())) =>
        {
            collection(cx, ty, &quote!(..), field)
        }
        _ => quote_spanned!(field.ty_span=> <#ty as __p::arbitrary::Drawn>::anything()),
    }
}
