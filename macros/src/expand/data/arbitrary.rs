//! `derive(Arbitrary)`.

use crate::code::{Code, code, commas, index};
use crate::expand::Context;
use crate::expand::argument::holding;
use crate::expand::context::local;
use crate::model::shape::{Shape, bare, elements, named, plain, shape};
use crate::model::{Field, Kind, Variant};
use crate::parse::field::RuleKind;
use crate::tokens::any_ident;
use quote::ToTokens;
use syn::Type;

pub fn arbitrary(cx: &Context) -> Code {
    let (this, draft) = (&cx.this, &cx.draft);
    let mut bounds = cx.gate_bounds();
    for field in cx.all_fields().filter(|field| field.is_settable()) {
        cx.demand_data(&field.ty, &code!(__p::arbitrary::Arbitrary), &mut bounds);
    }
    cx.demand_of_bases(|ty| code!(__p::arbitrary::Draw<#ty>), &mut bounds);
    if !cx.params.is_empty() {
        bounds.push(code!(#this: __p::Debug + 'static));
        cx.generics.type_params().map(|param| &param.ident).for_each(|name| bounds.push(code!(#name: 'static)));
    }
    let (support, strategy) = if cx.kind == Kind::Enum {
        let variants = cx.variants.iter().map(|each| variant(cx, each));
        (Code::new(), code!(__p::arbitrary::one_of([#{commas(variants)}])))
    } else {
        let steps = cx.fields.iter().filter_map(|field| step(cx, field));
        let body = code!(fn drafts() -> __p::arbitrary::BoxedStrategy<__p::arbitrary::Step<Self>> { __p::arbitrary::all([#{commas(steps)}]) });
        let empty = cx.empty_draft();
        (
            cx.implement_for_draft(code!(__p::arbitrary::Draw<#this>), &bounds, body),
            code!(__p::arbitrary::values::<#draft, Self>(|| #empty)),
        )
    };
    let body = code! {
        type Parameters = ();
        type Strategy = __p::arbitrary::BoxedStrategy<Self>;
        fn arbitrary_with((): ()) -> __p::arbitrary::BoxedStrategy<Self> { __p::arbitrary::of_type(|| #strategy) }
    };
    let implementation = cx.implement(code!(__p::arbitrary::Arbitrary), &bounds, body);
    code! {
        const _: () = {
            use __p::arbitrary::{DrawAndFilter as _, DrawAsAnything as _, DrawAsText as _};
            use __p::arbitrary::{ DrawBetween as _, DrawIfPossible as _, DrawNothing as _};
            #support #implementation
        };
    }
}

fn is_recursive(cx: &Context, ty: &Type) -> bool {
    any_ident(ty.to_token_stream(), &mut |word| *word == cx.ident)
}

/// An `Option` of the variant's strategy: none once a recursive one is nested deeply enough.
fn variant(cx: &Context, variant: &Variant) -> Code {
    let drawn: Vec<_> = variant.fields.iter().filter(|field| !field.is_phantom()).collect();
    let (strategy, pattern) =
        drawn.iter().rfold((code!(__p::arbitrary::unit()), code!(())), |(rest, pattern), field| {
            let (first, local) = (anything(cx, &field.ty, field), local("a", field));
            (code!(__p::arbitrary::pair(#first, #rest)), code!((#local, #pattern)))
        });
    let members = variant.fields.iter().map(|field| {
        let (member, local) = (&field.member, local("a", field));
        if field.is_phantom() { code!(#member: __p::PhantomData) } else { code!(#member: #local) }
    });
    let name = &variant.ident;
    code!(__p::arbitrary::nested(|| __p::arbitrary::map(#strategy, |#pattern| Self::#name { #{commas(members)} })))
}

fn step(cx: &Context, field: &Field) -> Option<Code> {
    let (position, ty) = (index(field.position), &field.ty);
    if field.base().is_some() {
        return Some(code!(__p::arbitrary::inherited::<Self, _, #ty>(|__draft| &mut __draft.#position)));
    }
    if !field.is_settable() {
        return None;
    }
    let filled = holding(field, code!(__value));
    let step = |mut values: Code| {
        // A normaliser may turn a value that fails into one that passes, and only the gate runs both.
        if !field.rules.is_empty() && !field.normalized {
            let (name, check) = (&field.name, cx.hook("check", field));
            values = code!(__p::arbitrary::passing(#values, #name, #check));
        }
        code!(__p::arbitrary::step::<Self, #ty>(#values, |__draft, __value| __draft.#position = #filled))
    };
    let values = by_rules(cx, field)
        .map(|values| if field.optional { code!(__p::arbitrary::optional(__p::Some(#values))) } else { values });
    let drawn = match values {
        _ if field.is_required() => return Some(step(values.unwrap_or_else(|| anything(cx, ty, field)))),
        None if !is_recursive(cx, ty) => {
            let step = step(code!(__values));
            code!(match (&&__p::arbitrary::Of::<#ty>(__p::PhantomData)).possibly() {
                __p::Some(__values) => #step,
                __p::None => __p::arbitrary::all([]),
            })
        }
        _ => step(values.unwrap_or_else(|| anything(cx, ty, field))),
    };
    Some(code!(__p::arbitrary::sometimes(|| #drawn)))
}

/// A strategy for the field's subject that aims at its built-in rules.
fn by_rules(cx: &Context, field: &Field) -> Option<Code> {
    let subject = field.subject();
    let (mut range, mut length, mut pattern) = (None, None, None);
    for rule in &field.rules {
        match &rule.kind {
            RuleKind::Range(written) => range = Some(written),
            RuleKind::Length(written) => length = Some(Code::of(written)),
            RuleKind::Pattern(written) => pattern = Some(written),
            RuleKind::Finite | RuleKind::Validate(_) => {}
        }
    }
    let is_collection = named(subject).is_some_and(|named| !named.arguments.is_empty());
    if (shape(subject).is_text() || !is_collection) && (length.is_some() || pattern.is_some()) {
        let pattern = pattern.map_or_else(|| code!(__p::None), |pattern| code!(__p::Some(#pattern)));
        let length = length.unwrap_or_else(|| code!(..));
        return Some(
            code!(field.ty_span=> (&&__p::arbitrary::Of::<#subject>(__p::PhantomData)).matching(#pattern, #length)),
        );
    }
    if let Some(range) = range {
        return Some(code!(field.ty_span=> (&&__p::arbitrary::Of::<#subject>(__p::PhantomData)).ranged(#range)));
    }
    length.map(|length| collection(cx, subject, &length, field))
}

fn collection(cx: &Context, ty: &Type, length: &Code, field: &Field) -> Code {
    let items = elements(ty)
        .iter()
        .map(|item| anything(cx, item, field))
        .reduce(|key, value| code!(__p::arbitrary::pair(#key, #value)));
    code!(field.ty_span=> __p::arbitrary::collection::<#ty, _>(|| #items, #length))
}

/// Whether this is a standard container of something that may hold the type being derived.
fn may_recurse(cx: &Context, ty: &Type) -> bool {
    const CONTAINERS: [&str; 7] = ["Option", "Vec", "VecDeque", "BTreeMap", "HashMap", "BTreeSet", "HashSet"];
    let is_container = named(ty).is_some_and(|named| named.standard && CONTAINERS.contains(&named.name.as_str()));
    is_container && plain(ty).is_none() && !cx.is_generic(ty)
}

/// Any value of the type. Where the type holds the one being derived, the nesting is limited.
fn anything(cx: &Context, ty: &Type, field: &Field) -> Code {
    let is_container = named(ty).is_some_and(|named| named.name != cx.name);
    match (shape(ty), bare(ty)) {
        _ if !is_recursive(cx, ty) && !may_recurse(cx, ty) => {
            code!(field.ty_span=> <#ty as __p::arbitrary::Drawn>::anything())
        }
        (Shape::Option(inner), _) => {
            let inner = anything(cx, inner, field);
            code!(__p::arbitrary::optional(__p::arbitrary::nested(|| #inner)))
        }
        (Shape::Box(inner) | Shape::Shared(inner), _) if !matches!(shape(inner), Shape::Slice(_)) => {
            let inner = anything(cx, inner, field);
            code!(__p::arbitrary::map(#inner, <#ty>::new))
        }
        (_, Type::Tuple(tuple)) if tuple.elems.len() == 2 => {
            let parts = tuple.elems.iter().map(|part| anything(cx, part, field));
            code!(__p::arbitrary::pair(#{commas(parts)}))
        }
        _ if is_container
            && elements(ty).iter().all(|item| !matches!(item, Type::Path(path) if path.qself.is_some())) =>
        {
            collection(cx, ty, &code!(..), field)
        }
        _ => code!(field.ty_span=> <#ty as __p::arbitrary::Drawn>::anything()),
    }
}
