//! `PartialEq`, `Eq`, `Hash` and `Ord`, all from one description of each field, so that they agree.

use super::Context;
use super::argument::call;
use super::context::{local, member_of};
use super::standard::{match_self, pattern};
use crate::model::compare::Compare;
use crate::model::shape::shape;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{generated, index};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// One compared field: how, where errors point, and a reference to it on each side.
struct Operand<'a> {
    field: &'a Field,
    compare: &'a Compare,
    span: Span,
    a: TokenStream,
    b: TokenStream,
}

fn operand(field: &Field, a: TokenStream, b: TokenStream) -> Option<Operand<'_>> {
    let compare = field.compare.as_ref()?;
    let Some(key) = &field.key else { return Some(Operand { field, compare, span: field.ty_span, a, b }) };
    let span = generated(key.span());
    let [a, b] = [a, b].map(|side| call(key, side)).map(|key| quote_spanned!(span=> &#key));
    Some(Operand { field, compare, span, a, b })
}

fn of_struct<'a>(field: &'a Field, a: &TokenStream, b: &TokenStream) -> Option<Operand<'a>> {
    operand(field, member_of(a, &field.member, field.ty_span), member_of(b, &field.member, field.ty_span))
}

fn of_variant(field: &Field) -> Option<Operand<'_>> {
    operand(field, local("a", field).into_token_stream(), local("b", field).into_token_stream())
}

fn is_compared(field: &Field) -> bool {
    field.compare.is_some()
}

fn bounds(cx: &Context, bound: TokenStream) -> Bounds {
    cx.bounds(|bounds| cx.compare_bounds(&bound, bounds))
}

/// The body of a method that compares `self` with `other`. `mixed` is the result for two different variants.
fn pairwise(cx: &Context, combine: impl Fn(Vec<Operand>) -> TokenStream, mixed: TokenStream) -> TokenStream {
    let other = cx.free("other").into_token_stream();
    if cx.kind != Kind::Enum {
        let this = quote!(self);
        return combine(cx.fields.iter().filter_map(|field| of_struct(field, &this, &other)).collect());
    }
    let arms = cx.variants.iter().filter(|variant| variant.fields.iter().any(is_compared)).map(|variant| {
        let (a, b) = (pattern(variant, "a", is_compared), pattern(variant, "b", is_compared));
        let body = combine(variant.fields.iter().filter_map(of_variant).collect());
        quote!((#a, #b) => { #body })
    });
    quote!(match (self, #other) { #(#arms)* _ => #mixed })
}

impl Context<'_> {
    /// Whether `field` is equal in the values `a` and `b`. `None` if it is ignored.
    pub fn same_field(&self, field: &Field, a: &TokenStream, b: &TokenStream) -> Option<TokenStream> {
        of_struct(field, a, b).map(|operand| self.same_operand(&operand))
    }

    fn same_operand(&self, operand: &Operand) -> TokenStream {
        // Asking for `Eq` here checks the fields for the `Eq` impl too, with one error rather than two.
        let strict = self.api.eq && !self.is_generic(&operand.field.ty);
        same(operand.compare, &operand.a, &operand.b, strict, operand.span)
    }
}

pub fn equality(cx: &Context) -> TokenStream {
    let other = cx.free("other");
    let combine = |mut operands: Vec<Operand>| {
        operands.sort_by_key(|operand| operand.field.key.is_some() || !shape(&operand.field.ty).is_cheap());
        all(&operands.iter().map(|operand| cx.same_operand(operand)).collect::<Vec<_>>())
    };
    let body = pairwise(cx, combine, quote!(__p::discriminant(self) == __p::discriminant(#other)));
    let body = quote!(#[inline] fn eq(&self, #other: &Self) -> __p::bool { #body });
    let mut out = cx.implement(quote!(__p::PartialEq), &bounds(cx, quote!(__p::PartialEq)), body);
    if cx.api.eq {
        out.extend(cx.implement(quote!(__p::Eq), &bounds(cx, quote!(__p::Eq)), TokenStream::new()));
    }
    out
}

/// The conjunction, nested evenly so that hundreds of fields do not make a deep expression.
fn all(conditions: &[TokenStream]) -> TokenStream {
    match conditions {
        [] => quote!(true),
        few if few.len() <= 16 => quote!(#(#few)&&*),
        many => {
            let (left, right) = many.split_at(many.len() / 2);
            let (left, right) = (all(left), all(right));
            quote!((#left) && (#right))
        }
    }
}

/// The parts of two tuples.
fn parts<'a>(
    parts: &'a [Compare],
    a: &'a TokenStream,
    b: &'a TokenStream,
) -> impl Iterator<Item = (&'a Compare, TokenStream, TokenStream)> {
    parts.iter().enumerate().map(move |(at, part)| {
        let at = index(at);
        (part, quote!(&(#a).#at), quote!(&(#b).#at))
    })
}

/// The entry of a sorted map, as a pair of references.
fn entry(value: &Compare) -> Compare {
    let pointer = |inner: Compare| Compare::Pointer(Box::new(inner));
    Compare::Tuple(vec![pointer(Compare::Plain), pointer(value.clone())])
}

fn same(compare: &Compare, a: &TokenStream, b: &TokenStream, strict: bool, span: Span) -> TokenStream {
    let inner = |compare, by_value: bool| {
        let borrow = by_value.then(|| quote_spanned!(span=> &));
        let body =
            same(compare, &quote_spanned!(span=> #borrow __x), &quote_spanned!(span=> #borrow __y), strict, span);
        quote!(|__x, __y| #body)
    };
    match compare {
        Compare::Float => quote_spanned!(span=> __p::compare::Float::same(#a, #b)),
        _ if !compare.has_float() && strict => quote_spanned!(span=> __p::FieldEq::same(#a, #b)),
        Compare::Plain | Compare::UnorderedSet => quote_spanned!(span=> __p::FieldPartialEq::same(#a, #b)),
        Compare::Pointer(target) => {
            same(target, &quote_spanned!(span=> &**#a), &quote_spanned!(span=> &**#b), strict, span)
        }
        Compare::Tuple(all) => {
            let parts = parts(all, a, b).map(|(part, a, b)| same(part, &a, &b, strict, span));
            quote!((#(#parts)&&*))
        }
        Compare::Items(item) => {
            let item = inner(item, false);
            quote!(__p::compare::same_items((#a).iter(), (#b).iter(), #item))
        }
        Compare::Sorted(value) => {
            let entry = entry(value);
            let entry = inner(&entry, true);
            quote!(__p::compare::same_items((#a).iter(), (#b).iter(), #entry))
        }
        Compare::Unordered(value) => {
            let value = inner(value, false);
            quote!(((#a).len() == (#b).len() && __p::compare::same_entries((#a).iter(), |__key| (#b).get(__key), #value)))
        }
    }
}

pub fn hash(cx: &Context) -> TokenStream {
    let (hasher, state) = (cx.free("H"), cx.free("state").into_token_stream());
    let statements = |operands: Vec<Operand>| -> TokenStream {
        operands.iter().map(|it| feed(it.compare, &it.a, &state, it.span)).collect()
    };
    let body = if cx.kind == Kind::Enum {
        let fields =
            match_self(cx, is_compared, |variant| statements(variant.fields.iter().filter_map(of_variant).collect()));
        quote!(__p::Hash::hash(&__p::discriminant(self), #state); #fields)
    } else {
        let this = quote!(self);
        statements(cx.fields.iter().filter_map(|field| of_struct(field, &this, &this)).collect())
    };
    let body = quote!(#[inline] fn hash<#hasher: __p::Hasher>(&self, #state: &mut #hasher) { #body });
    cx.implement(quote!(__p::Hash), &bounds(cx, quote!(__p::Hash)), body)
}

fn feed(compare: &Compare, a: &TokenStream, state: &TokenStream, span: Span) -> TokenStream {
    let each = |function: TokenStream, item: &Compare, by_value: bool| {
        let borrow = by_value.then(|| quote_spanned!(span=> &));
        let body = feed(item, &quote_spanned!(span=> #borrow __x), &quote!(__hasher), span);
        quote!(__p::compare::#function((#a).iter(), #state, |__x, __hasher| { #body });)
    };
    match compare {
        Compare::Plain => quote_spanned!(span=> __p::FieldHash::feed(#a, #state);),
        Compare::Float => quote_spanned!(span=> __p::compare::Float::feed(#a, #state);),
        Compare::Pointer(target) => feed(target, &quote_spanned!(span=> &**#a), state, span),
        Compare::Tuple(all) => parts(all, a, a).map(|(part, a, _)| feed(part, &a, state, span)).collect(),
        Compare::Items(item) => each(quote!(feed_items), item, false),
        Compare::Sorted(value) => each(quote!(feed_items), &entry(value), true),
        Compare::Unordered(value) => each(quote!(feed_unordered), &entry(value), true),
        Compare::UnorderedSet => each(quote!(feed_unordered), &Compare::Plain, false),
    }
}

pub fn ordering(cx: &Context) -> TokenStream {
    let other = cx.free("other");
    let combine =
        |operands: Vec<Operand>| first_difference(operands.iter().map(|it| order(it.compare, &it.a, &it.b, it.span)));
    let mut body = pairwise(cx, combine, quote!(__p::Ord::cmp(&__rank(self), &__rank(#other))));
    if cx.kind == Kind::Enum {
        let ranks = ranks(cx);
        body = quote!(let __rank = |__value: &Self| -> __p::i128 { #ranks }; #body);
    }
    let bounds = bounds(cx, quote!(__p::Ord));
    let partial = quote! {
        #[inline]
        fn partial_cmp(&self, #other: &Self) -> __p::Option<__p::Ordering> { __p::Some(__p::Ord::cmp(self, #other)) }
    };
    let mut out = cx.implement(quote!(__p::PartialOrd), &bounds, partial);
    out.extend(cx.implement(
        quote!(__p::Ord),
        &bounds,
        quote!(#[inline] fn cmp(&self, #other: &Self) -> __p::Ordering { #body }),
    ));
    out
}

/// The discriminant of `__value`, by which the standard derive orders variants too.
fn ranks(cx: &Context) -> TokenStream {
    let repr = &cx.repr;
    let (mut start, mut offset) = (quote!(0), 0);
    let arms = cx.variants.iter().map(|variant| {
        if let Some((_, written)) = &variant.syntax.discriminant {
            (start, offset) = (quote!((const { let __rank: __p::#repr = #written; __rank } as __p::i128)), 0);
        }
        let (name, distance) = (&variant.ident, index(offset));
        offset += 1;
        quote!(Self::#name { .. } => #start + #distance,)
    });
    quote!(match *__value { #(#arms)* })
}

fn first_difference(orderings: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!(#(match #orderings { __p::Ordering::Equal => {} __unequal => return __unequal })* __p::Ordering::Equal)
}

fn order(compare: &Compare, a: &TokenStream, b: &TokenStream, span: Span) -> TokenStream {
    let each = |item: &Compare, by_value: bool| {
        let borrow = by_value.then(|| quote_spanned!(span=> &));
        let body = order(item, &quote_spanned!(span=> #borrow __x), &quote_spanned!(span=> #borrow __y), span);
        quote!(__p::compare::order_items((#a).iter(), (#b).iter(), |__x, __y| #body))
    };
    match compare {
        Compare::Plain | Compare::Unordered(_) | Compare::UnorderedSet => {
            quote_spanned!(span=> __p::FieldOrd::order(#a, #b))
        }
        Compare::Float => quote_spanned!(span=> __p::compare::Float::order(#a, #b)),
        Compare::Pointer(target) => order(target, &quote_spanned!(span=> &**#a), &quote_spanned!(span=> &**#b), span),
        Compare::Tuple(all) => {
            let body = first_difference(parts(all, a, b).map(|(part, a, b)| order(part, &a, &b, span)));
            quote!(__p::run(|| { #body }))
        }
        Compare::Items(item) => each(item, false),
        Compare::Sorted(value) => each(&entry(value), true),
    }
}
