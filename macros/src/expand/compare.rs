//! `PartialEq`, `Eq`, `Hash` and `Ord`, all from one description of each field, so that they agree.

use super::Context;
use super::argument::call;
use super::context::{local, member_of};
use super::standard::{match_self, pattern};
use crate::code::{Code, code, each, index, joined};
use crate::model::compare::Compare;
use crate::model::shape::{Shape, shape};
use crate::model::{Bounds, Field, Kind};
use proc_macro2::Span;

/// One compared field: how, where errors point, and a reference to it on each side.
struct Operand<'a> {
    field: &'a Field,
    compare: &'a Compare,
    span: Option<Span>,
    a: Code,
    b: Code,
    /// The two sides themselves, where the plain operators will do: those are the fastest to compile.
    places: Option<(Code, Code)>,
}

fn operand(field: &Field, a: Code, b: Code) -> Option<Operand<'_>> {
    let compare = field.compare.as_ref()?;
    // `float` can be wrong for any type.
    let site = if matches!(compare, Compare::Float) && !matches!(shape(&field.ty), Shape::Float) {
        Some(field.ty_span)
    } else {
        field.site
    };
    let Some(key) = &field.key else { return Some(Operand { field, compare, span: site, a, b, places: None }) };
    let span = Some(key.span());
    let [a, b] = [a, b].map(|side| call(key, side)).map(|key| code!(span=> &#key));
    Some(Operand { field, compare, span, a, b, places: None })
}

fn of_struct<'a>(field: &'a Field, a: &Code, b: &Code) -> Option<Operand<'a>> {
    let member = &field.member;
    let mut operand = operand(field, member_of(a, member, field.site), member_of(b, member, field.site))?;
    if operand.span.is_none() && operand.compare.is_plain() {
        operand.places = Some((code!(#a.#member), code!(#b.#member)));
    }
    Some(operand)
}

fn of_variant(field: &Field) -> Option<Operand<'_>> {
    operand(field, local("a", field), local("b", field))
}

fn is_compared(field: &Field) -> bool {
    field.compare.is_some()
}

fn bounds(cx: &Context, bound: Code) -> Bounds {
    cx.bounds(|bounds| cx.compare_bounds(&bound, bounds))
}

/// The body of a method that compares `self` with `other`. `mixed` is the result for two different variants.
fn pairwise(cx: &Context, combine: impl Fn(Vec<Operand>) -> Code, mixed: Code) -> Code {
    let other = cx.free("other");
    if cx.kind != Kind::Enum {
        let this = code!(self);
        return combine(cx.fields.iter().filter_map(|field| of_struct(field, &this, &other)).collect());
    }
    let arms = cx.variants.iter().filter(|variant| variant.fields.iter().any(is_compared)).map(|variant| {
        let (a, b) = (pattern(variant, "a", is_compared), pattern(variant, "b", is_compared));
        let body = combine(variant.fields.iter().filter_map(of_variant).collect());
        code!((#a, #b) => { #body })
    });
    code!(match (self, #other) { #{each(arms)} _ => #mixed })
}

impl Context<'_> {
    /// Whether `field` is equal in the values `a` and `b`. `None` if it is ignored.
    pub fn same_field(&self, field: &Field, a: &Code, b: &Code) -> Option<Code> {
        of_struct(field, a, b).map(|operand| self.same_operand(&operand))
    }

    fn same_operand(&self, operand: &Operand) -> Code {
        if let Some((a, b)) = &operand.places {
            return code!(#a == #b);
        }
        // Asking for `Eq` here checks the fields for the `Eq` impl too, with one error rather than two.
        let strict = self.api.eq && !self.is_generic(&operand.field.ty);
        same(operand.compare, &operand.a, &operand.b, strict, operand.span)
    }
}

pub fn equality(cx: &Context) -> Code {
    let other = cx.free("other");
    let combine = |mut operands: Vec<Operand>| {
        operands.sort_by_key(|operand| operand.field.key.is_some() || !shape(&operand.field.ty).is_cheap());
        all(&operands.iter().map(|operand| cx.same_operand(operand)).collect::<Vec<_>>())
    };
    let body = pairwise(cx, combine, code!(__p::discriminant(self) == __p::discriminant(#other)));
    let body = code!(#[inline] fn eq(&self, #other: &Self) -> __p::bool { #body });
    let mut out = cx.implement(code!(__p::PartialEq), &bounds(cx, code!(__p::PartialEq)), body);
    if cx.api.eq {
        out.push(cx.implement(code!(__p::Eq), &bounds(cx, code!(__p::Eq)), Code::new()));
    }
    out
}

/// The conjunction, nested evenly so that hundreds of fields do not make a deep expression.
fn all(conditions: &[Code]) -> Code {
    match conditions {
        [] => code!(true),
        few if few.len() <= 16 => code!(#{joined(few, "&&")}),
        many => {
            let (left, right) = many.split_at(many.len() / 2);
            let (left, right) = (all(left), all(right));
            code!((#left) && (#right))
        }
    }
}

/// The parts of two tuples.
fn parts<'a>(parts: &'a [Compare], a: &'a Code, b: &'a Code) -> impl Iterator<Item = (&'a Compare, Code, Code)> {
    parts.iter().enumerate().map(move |(at, part)| {
        let at = index(at);
        (part, code!(&(#a).#at), code!(&(#b).#at))
    })
}

/// The entry of a sorted map, as a pair of references.
fn entry(value: &Compare) -> Compare {
    let pointer = |inner: Compare| Compare::Pointer(Box::new(inner));
    Compare::Tuple(vec![pointer(Compare::Plain), pointer(value.clone())])
}

fn same(compare: &Compare, a: &Code, b: &Code, strict: bool, span: Option<Span>) -> Code {
    let inner = |compare, by_value: bool| {
        let borrow = by_value.then(|| code!(span=> &));
        let body = same(compare, &code!(span=> #borrow __x), &code!(span=> #borrow __y), strict, span);
        code!(|__x, __y| #body)
    };
    match compare {
        Compare::Float => code!(span=> __p::compare::Float::same(#a, #b)),
        _ if !compare.has_float() && strict => code!(span=> __p::FieldEq::same(#a, #b)),
        Compare::Plain | Compare::UnorderedSet => code!(span=> __p::FieldPartialEq::same(#a, #b)),
        Compare::Pointer(target) => same(target, &code!(span=> &**#a), &code!(span=> &**#b), strict, span),
        Compare::Tuple(all) => {
            let parts = parts(all, a, b).map(|(part, a, b)| same(part, &a, &b, strict, span));
            code!((#{joined(parts, "&&")}))
        }
        Compare::Items(item) => {
            let item = inner(item, false);
            code!(__p::compare::same_items((#a).iter(), (#b).iter(), #item))
        }
        Compare::Sorted(value) => {
            let entry = entry(value);
            let entry = inner(&entry, true);
            code!(__p::compare::same_items((#a).iter(), (#b).iter(), #entry))
        }
        Compare::Unordered(value) => {
            let value = inner(value, false);
            code!(((#a).len() == (#b).len() && __p::compare::same_entries((#a).iter(), |__key| (#b).get(__key), #value)))
        }
    }
}

pub fn hash(cx: &Context) -> Code {
    let (hasher, state) = (cx.free("H"), cx.free("state"));
    let statements = |operands: Vec<Operand>| -> Code {
        operands.iter().map(|it| feed(it.compare, &it.a, &state, it.span)).collect()
    };
    let body = if cx.kind == Kind::Enum {
        let fields =
            match_self(cx, is_compared, |variant| statements(variant.fields.iter().filter_map(of_variant).collect()));
        code!(__p::Hash::hash(&__p::discriminant(self), #state); #fields)
    } else {
        let this = code!(self);
        statements(cx.fields.iter().filter_map(|field| of_struct(field, &this, &this)).collect())
    };
    let body = code!(#[inline] fn hash<#hasher: __p::Hasher>(&self, #state: &mut #hasher) { #body });
    cx.implement(code!(__p::Hash), &bounds(cx, code!(__p::Hash)), body)
}

fn feed(compare: &Compare, a: &Code, state: &Code, span: Option<Span>) -> Code {
    let each = |function: Code, item: &Compare, by_value: bool| {
        let borrow = by_value.then(|| code!(span=> &));
        let body = feed(item, &code!(span=> #borrow __x), &code!(__hasher), span);
        code!(__p::compare::#function((#a).iter(), #state, |__x, __hasher| { #body });)
    };
    match compare {
        Compare::Plain if span.is_none() => code!(__p::Hash::hash(#a, #state);),
        Compare::Plain => code!(span=> __p::FieldHash::feed(#a, #state);),
        Compare::Float => code!(span=> __p::compare::Float::feed(#a, #state);),
        Compare::Pointer(target) => feed(target, &code!(span=> &**#a), state, span),
        Compare::Tuple(all) => parts(all, a, a).map(|(part, a, _)| feed(part, &a, state, span)).collect(),
        Compare::Items(item) => each(code!(feed_items), item, false),
        Compare::Sorted(value) => each(code!(feed_items), &entry(value), true),
        Compare::Unordered(value) => each(code!(feed_unordered), &entry(value), true),
        Compare::UnorderedSet => each(code!(feed_unordered), &Compare::Plain, false),
    }
}

pub fn ordering(cx: &Context) -> Code {
    let other = cx.free("other");
    let combine =
        |operands: Vec<Operand>| first_difference(operands.iter().map(|it| order(it.compare, &it.a, &it.b, it.span)));
    let mut body = pairwise(cx, combine, code!(__p::Ord::cmp(&__rank(self), &__rank(#other))));
    if cx.kind == Kind::Enum {
        let ranks = ranks(cx);
        body = code!(let __rank = |__value: &Self| -> __p::i128 { #ranks }; #body);
    }
    let bounds = bounds(cx, code!(__p::Ord));
    let partial = code! {
        #[inline]
        fn partial_cmp(&self, #other: &Self) -> __p::Option<__p::Ordering> { __p::Some(__p::Ord::cmp(self, #other)) }
    };
    let mut out = cx.implement(code!(__p::PartialOrd), &bounds, partial);
    out.push(cx.implement(
        code!(__p::Ord),
        &bounds,
        code!(#[inline] fn cmp(&self, #other: &Self) -> __p::Ordering { #body }),
    ));
    out
}

/// The discriminant of `__value`, by which the standard derive orders variants too.
fn ranks(cx: &Context) -> Code {
    let repr = &cx.repr;
    let (mut start, mut offset) = (code!(0), 0);
    let arms = cx.variants.iter().map(|variant| {
        if let Some((_, written)) = &variant.syntax.discriminant {
            (start, offset) = (code!((const { let __rank: __p::#repr = #written; __rank } as __p::i128)), 0);
        }
        let (name, distance) = (&variant.ident, index(offset));
        offset += 1;
        code!(Self::#name { .. } => #start + #distance,)
    });
    code!(match *__value { #{each(arms)} })
}

fn first_difference(orderings: impl Iterator<Item = Code>) -> Code {
    let steps =
        orderings.map(|ordering| code!(match #ordering { __p::Ordering::Equal => {} __unequal => return __unequal }));
    code!(#{each(steps)} __p::Ordering::Equal)
}

fn order(compare: &Compare, a: &Code, b: &Code, span: Option<Span>) -> Code {
    let each = |item: &Compare, by_value: bool| {
        let borrow = by_value.then(|| code!(span=> &));
        let body = order(item, &code!(span=> #borrow __x), &code!(span=> #borrow __y), span);
        code!(__p::compare::order_items((#a).iter(), (#b).iter(), |__x, __y| #body))
    };
    match compare {
        Compare::Plain | Compare::Unordered(_) | Compare::UnorderedSet => {
            code!(span=> __p::FieldOrd::order(#a, #b))
        }
        Compare::Float => code!(span=> __p::compare::Float::order(#a, #b)),
        Compare::Pointer(target) => order(target, &code!(span=> &**#a), &code!(span=> &**#b), span),
        Compare::Tuple(all) => {
            let body = first_difference(parts(all, a, b).map(|(part, a, b)| order(part, &a, &b, span)));
            code!(__p::run(|| { #body }))
        }
        Compare::Items(item) => each(item, false),
        Compare::Sorted(value) => each(&entry(value), true),
    }
}
