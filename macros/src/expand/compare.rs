//! `PartialEq`, `Eq`, `Hash` and `Ord`, all from one description of each field, so that they agree.

use super::argument::call;
use super::context::{Context, local, member_of, trait_span};
use super::standard::{match_self, pattern};
use crate::gather::Gather;
use crate::model::compare::Compare;
use crate::model::shape::shape;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{Append, generated, word};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Index;

/// One thing to compare: how, a reference to it on each side, and where errors point.
#[derive(Clone)]
struct Operand {
    compare: Compare,
    a: TokenStream,
    b: TokenStream,
    span: Span,
}

impl Operand {
    fn new(field: &Field, a: TokenStream, b: TokenStream) -> Option<Self> {
        let compare = field.compare.clone()?;
        let Some(key) = &field.key else {
            // `float` can be wrong for any type.
            let span = if matches!(compare, Compare::Float) { field.ty_span } else { trait_span(field) };
            return Some(Self { compare, a, b, span });
        };
        let span = generated(key.expr.span());
        let [a, b] = [a, b].map(|side| call(key, &side)).map(|key| quote_spanned!(span=> &#key));
        Some(Self { compare, a, b, span })
    }

    fn of_struct(field: &Field, a: &Ident, b: &Ident) -> Option<Self> {
        Self::new(field, member_of(a, field, trait_span(field)), member_of(b, field, trait_span(field)))
    }

    fn of_variant(field: &Field) -> Option<Self> {
        Self::new(field, local("a", field).into_token_stream(), local("b", field).into_token_stream())
    }

    fn mapped(&self, compare: &Compare, part: &dyn Fn(&TokenStream) -> TokenStream) -> Self {
        Self { compare: compare.clone(), a: part(&self.a), b: part(&self.b), span: self.span }
    }

    fn target(&self, compare: &Compare) -> Self {
        self.mapped(compare, &|side| quote_spanned!(self.span=> &**#side))
    }

    fn parts(&self, parts: &[Compare]) -> Vec<Self> {
        parts
            .iter()
            .zip((0..).map(Index::from))
            .map(|(part, at)| self.mapped(part, &|side| quote!(&(#side).#at)))
            .listed()
    }

    /// An iterator over each side, and their items `__x` and `__y`.
    fn items(&self) -> (TokenStream, TokenStream, Self) {
        let Self { a, b, span, .. } = self;
        let pointer = |inner: &Compare| Compare::Pointer(Box::new(inner.clone()));
        let (compare, borrow) = match &self.compare {
            // An entry is a pair of references.
            Compare::Sorted(value) | Compare::Unordered(value) => {
                (Compare::Tuple(vec![pointer(&Compare::Plain), pointer(value)]), Some(quote_spanned!(*span=> &)))
            }
            Compare::Items(item) => ((**item).clone(), None),
            _ => (Compare::Plain, None),
        };
        let item = Self {
            compare,
            a: quote_spanned!(*span=> #borrow __x),
            b: quote_spanned!(*span=> #borrow __y),
            span: *span,
        };
        (quote!(__p::IntoIterator::into_iter(#a)), quote!(__p::IntoIterator::into_iter(#b)), item)
    }

    /// With `strict`, this asks for `Eq` too, so that a field without it gets one error rather than two.
    fn same(&self, strict: bool) -> TokenStream {
        let Self { a, b, span, .. } = self;
        match &self.compare {
            Compare::Float => quote_spanned!(*span=> __p::compare::Float::same(#a, #b)),
            plain if !plain.has_float() && strict => quote_spanned!(*span=> __p::FieldEq::same(#a, #b)),
            Compare::Plain | Compare::UnorderedSet => quote_spanned!(*span=> __p::FieldPartialEq::same(#a, #b)),
            Compare::Pointer(target) => self.target(target).same(strict),
            Compare::Tuple(parts) => {
                let parts = self.parts(parts).into_iter().map(|part| part.same(strict));
                quote!((#(#parts)&&*))
            }
            Compare::Items(_) | Compare::Sorted(_) => {
                let (a, b, item) = self.items();
                let item = item.same(strict);
                quote!(__p::compare::same_items(#a, #b, |__x, __y| #item))
            }
            Compare::Unordered(value) => {
                let (entries, others, _) = self.items();
                let value = Self {
                    compare: (**value).clone(),
                    a: quote_spanned!(*span=> __x),
                    b: quote_spanned!(*span=> __y),
                    span: *span,
                }
                .same(strict);
                quote!(__p::compare::same_entries(#entries, #others, |__key| (#b).get(__key), |__x, __y| #value))
            }
        }
    }

    fn feed(&self, state: &Ident) -> TokenStream {
        let Self { a, span, .. } = self;
        match &self.compare {
            Compare::Plain => quote_spanned!(*span=> __p::FieldHash::feed(#a, #state);),
            Compare::Float => quote_spanned!(*span=> __p::compare::Float::feed(#a, #state);),
            Compare::Pointer(target) => self.target(target).feed(state),
            Compare::Tuple(parts) => self.parts(parts).iter().map(|part| part.feed(state)).joined(),
            collection => {
                let function = if matches!(collection, Compare::Items(_) | Compare::Sorted(_)) {
                    quote!(feed_items)
                } else {
                    quote!(feed_unordered)
                };
                let (items, _, item) = self.items();
                let item = item.feed(&word("__hasher"));
                quote!(__p::compare::#function(#items, #state, |__x, __hasher| { #item });)
            }
        }
    }

    fn order(&self) -> TokenStream {
        let Self { a, b, span, .. } = self;
        match &self.compare {
            Compare::Plain | Compare::Unordered(_) | Compare::UnorderedSet => {
                quote_spanned!(*span=> __p::FieldOrd::order(#a, #b))
            }
            Compare::Float => quote_spanned!(*span=> __p::compare::Float::order(#a, #b)),
            Compare::Pointer(target) => self.target(target).order(),
            Compare::Tuple(parts) => {
                let body = first_difference(&self.parts(parts));
                quote!(__p::run(|| { #body }))
            }
            Compare::Items(_) | Compare::Sorted(_) => {
                let (a, b, item) = self.items();
                let item = item.order();
                quote!(__p::compare::order_items(#a, #b, |__x, __y| #item))
            }
        }
    }
}

fn first_difference(operands: &[Operand]) -> TokenStream {
    let orderings = operands.iter().map(Operand::order);
    quote!(#(match #orderings { __p::Ordering::Equal => {} __unequal => return __unequal })* __p::Ordering::Equal)
}

fn is_compared(field: &Field) -> bool {
    field.compare.is_some()
}

/// Whether the plain operators will do for the field of a struct. They are the fastest to compile.
fn is_plain(field: &Field) -> bool {
    field.trait_span.is_none() && field.key.is_none() && field.compare.as_ref().is_some_and(Compare::is_plain)
}

fn bounds(cx: &Context, bound: TokenStream) -> Bounds {
    cx.bounds(|bounds| cx.compare_bounds(&bound, bounds))
}

/// A match on two values of an enum. `mixed` is the result for different variants, and for those with nothing to compare.
fn pairwise(cx: &Context, combine: &dyn Fn(&[Field]) -> TokenStream, mixed: TokenStream) -> TokenStream {
    let arms = cx.variants.iter().filter(|variant| variant.fields.iter().any(is_compared)).map(|variant| {
        let (a, b, body) =
            (pattern(variant, "a", is_compared), pattern(variant, "b", is_compared), combine(&variant.fields));
        quote!((#a, #b) => { #body })
    });
    let other = cx.free("other");
    quote!(match (self, #other) { #(#arms)* _ => #mixed })
}

impl Context<'_> {
    /// Whether `field` is equal in the structs `a` and `b`. `None` if it is ignored.
    pub fn same_field(&self, field: &Field, a: &Ident, b: &Ident) -> Option<TokenStream> {
        let member = &field.member;
        if is_plain(field) {
            Some(quote!(#a.#member == #b.#member))
        } else {
            Some(Operand::of_struct(field, a, b)?.same(self.is_strict(field)))
        }
    }

    fn is_strict(&self, field: &Field) -> bool {
        self.api.eq && !self.is_generic(&field.ty)
    }
}

/// The conjunction of a condition on each field, the cheap ones first.
fn all(fields: &[Field], condition: &dyn Fn(&Field) -> Option<TokenStream>) -> TokenStream {
    // Nested evenly, so that hundreds of fields do not make a deep expression.
    fn nested(conditions: &[TokenStream]) -> TokenStream {
        match conditions.split_at(conditions.len() / 2) {
            _ if conditions.is_empty() => quote!(true),
            _ if conditions.len() <= 16 => quote!(#(#conditions)&&*),
            (left, right) => {
                let (left, right) = (nested(left), nested(right));
                quote!((#left) && (#right))
            }
        }
    }

    let (mut cheap, mut costly) = (Vec::new(), Vec::new());
    for field in fields {
        if field.key.is_none() && shape(&field.ty).is_cheap() { &mut cheap } else { &mut costly }
            .extend(condition(field));
    }
    cheap.append(&mut costly);
    nested(&cheap)
}

pub fn equality(cx: &Context) -> TokenStream {
    let (this, other) = (word("self"), cx.free("other"));
    let body = if cx.kind == Kind::Enum {
        let same = |field: &Field| Some(Operand::of_variant(field)?.same(cx.is_strict(field)));
        pairwise(cx, &|fields| all(fields, &same), quote!(__p::discriminant(self) == __p::discriminant(#other)))
    } else {
        all(&cx.fields, &|field| cx.same_field(field, &this, &other))
    };
    let body = quote!(#[inline] fn eq(&self, #other: &Self) -> __p::bool { #body });
    let mut out = cx.implement(quote!(__p::PartialEq), &bounds(cx, quote!(__p::PartialEq)), body);
    out.add(cx.api.eq.then(|| cx.implement(quote!(__p::Eq), &bounds(cx, quote!(__p::Eq)), TokenStream::new())));
    out
}

pub fn hash(cx: &Context) -> TokenStream {
    let (this, hasher, state) = (word("self"), cx.free("H"), cx.free("state"));
    let body = if cx.kind == Kind::Enum {
        let fields = match_self(cx, is_compared, &|variant| {
            variant.fields.iter().filter_map(Operand::of_variant).map(|it| it.feed(&state)).joined()
        });
        quote!(__p::Hash::hash(&__p::discriminant(self), #state); #fields)
    } else {
        let feed = |run: &[Field]| match run {
            [field] if !is_plain(field) => Some(Operand::of_struct(field, &this, &this)?.feed(&state)),
            _ => {
                let members = run.iter().map(|field| &field.member);
                Some(quote!(__p::Hashed::feed((#(&self.#members,)*), #state);))
            }
        };
        cx.fields.chunk_by(|a, b| is_plain(a) && is_plain(b)).flat_map(|run| run.chunks(12)).filter_map(feed).joined()
    };
    let body = quote!(#[inline] fn hash<#hasher: __p::Hasher>(&self, #state: &mut #hasher) { #body });
    cx.implement(quote!(__p::Hash), &bounds(cx, quote!(__p::Hash)), body)
}

pub fn ordering(cx: &Context) -> TokenStream {
    let (this, other) = (word("self"), cx.free("other"));
    let body = if cx.kind == Kind::Enum {
        let combine = |fields: &[Field]| first_difference(&fields.iter().filter_map(Operand::of_variant).listed());
        let (rank, body) = (rank(cx), pairwise(cx, &combine, quote!(__p::Ord::cmp(&__rank(self), &__rank(#other)))));
        quote!(let __rank = #rank; #body)
    } else {
        first_difference(&cx.fields.iter().filter_map(|field| Operand::of_struct(field, &this, &other)).listed())
    };
    let partial = quote!(#[inline] fn partial_cmp(&self, #other: &Self) -> __p::Option<__p::Ordering> { __p::Some(__p::Ord::cmp(self, #other)) });
    let (bounds, total) =
        (bounds(cx, quote!(__p::Ord)), quote!(#[inline] fn cmp(&self, #other: &Self) -> __p::Ordering { #body }));
    TokenStream::from_iter([
        cx.implement(quote!(__p::PartialOrd), &bounds, partial),
        cx.implement(quote!(__p::Ord), &bounds, total),
    ])
}

/// A closure that gives the discriminant, by which the standard derive orders variants too.
fn rank(cx: &Context) -> TokenStream {
    let (repr, wide, mut start, mut offset) = (&cx.repr, cx.rank_type(), quote!(0), 0);
    let arms = cx.variants.iter().map(|variant| {
        if let Some(written) = &variant.discriminant {
            (start, offset) = (quote!((const { let __rank: __p::#repr = #written; __rank } as __p::#wide)), 0);
        }
        let (name, distance) = (&variant.ident, Index::from(offset));
        offset += 1;
        quote!(Self::#name { .. } => #start + #distance,)
    });
    quote!(|__value: &Self| -> __p::#wide { match *__value { #(#arms)* } })
}
