//! Infers the bounds of an impl from the types of the fields that it touches.

use super::compare::Compare;
use super::field::{Coercion, Field, Presence};
use super::plan::{Copies, Plan};
use super::shape::{Shape, bare, is_plain, map_entry, named, shape};
use crate::gather::Gather;
use crate::parse::rules::RuleKind;
use crate::tokens::{any_ident, is_punct, mentions};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Type};

/// Predicates for a where clause, each with its comma, and none twice.
#[derive(Default, Clone)]
pub struct Bounds(Vec<(String, TokenStream)>);

impl Bounds {
    pub fn push(&mut self, predicate: impl ToTokens) {
        let predicate = predicate.into_token_stream();
        let key = predicate.to_string().replace([' ', '\n'], "");
        if self.0.iter().all(|(known, _)| *known != key) {
            self.0.push((key, predicate));
        }
    }

    pub fn and(mut self, more: &Self) -> Self {
        more.0.iter().for_each(|(_, predicate)| self.push(predicate));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl ToTokens for Bounds {
    fn to_tokens(&self, out: &mut TokenStream) {
        let predicates = self.0.iter().map(|(_, predicate)| predicate);
        quote!(#(#predicates,)*).to_tokens(out);
    }
}

impl Plan {
    /// Whether the tokens mention a type or const parameter.
    pub fn is_generic(&self, tokens: &impl ToTokens) -> bool {
        let is_parameter = |word: &Ident| {
            self.generics.params.iter().any(|param| match param {
                GenericParam::Type(param) => param.ident == *word,
                GenericParam::Const(param) => param.ident == *word,
                GenericParam::Lifetime(_) => false,
            })
        };
        !self.generics.params.is_empty() && any_ident(tokens.to_token_stream(), &mut |word| is_parameter(word))
    }

    pub fn is_recursive(&self, ty: &Type) -> bool {
        mentions(ty, &self.ident)
    }

    /// Whether this is a standard container of something that may hold the type being derived.
    pub fn may_recurse(&self, ty: &Type) -> bool {
        const CONTAINERS: [&str; 7] = ["Option", "Vec", "VecDeque", "BTreeMap", "HashMap", "BTreeSet", "HashSet"];
        named(ty).is_some_and(|named| named.standard && CONTAINERS.contains(&named.name.as_str()))
            && !is_plain(ty)
            && !self.is_generic(ty)
    }

    /// Whether a generic parameter might be left unused by the fields of `Parts`.
    pub fn parts_need_marker(&self) -> bool {
        let is_used = |name: &Ident| self.parts().any(|field| mentions(&field.ty, name));
        self.generics.params.iter().any(|param| match param {
            GenericParam::Type(param) => !is_used(&param.ident),
            GenericParam::Lifetime(param) => !is_used(&param.lifetime.ident),
            GenericParam::Const(_) => false,
        })
    }

    /// The user's `bound(..)`, or else what `infer` adds.
    pub fn bounds(&self, infer: impl FnOnce(&mut Bounds)) -> Bounds {
        let mut bounds = Bounds::default();
        match &self.bound {
            Some(written) => written.iter().for_each(|predicate| bounds.push(predicate)),
            None if self.generics.params.is_empty() => {}
            None => infer(&mut bounds),
        }
        bounds
    }

    /// Adds `ty: bound` as it stands, if the type is generic.
    pub fn add_bound(&self, ty: &impl ToTokens, bound: TokenStream, bounds: &mut Bounds) {
        if self.is_generic(ty) {
            bounds.push(quote!(#ty: #bound));
        }
    }

    /// Adds what makes `ty: bound` hold, for a trait that containers have when their items do.
    pub fn add_bounds_within(&self, ty: &Type, bound: &TokenStream, bounds: &mut Bounds) {
        match (shape(ty), bare(ty)) {
            (Shape::Phantom, _) | (_, Type::FnPtr(_) | Type::Ptr(_)) => {}
            (Shape::Option(inner) | Shape::Vec(inner) | Shape::Slice(inner), _) => {
                self.add_bounds_within(inner, bound, bounds)
            }
            (Shape::Box(inner) | Shape::Shared(inner) | Shape::Reference(inner), _) => {
                self.add_bounds_within(inner, bound, bounds)
            }
            (_, Type::Tuple(tuple)) => tuple.elems.iter().for_each(|part| self.add_bounds_within(part, bound, bounds)),
            _ => self.add_bounds_whole(ty, bound, bounds),
        }
    }

    /// Adds `ty: bound` with `()` for each mention of the type itself, which would make a cycle.
    pub fn add_bounds_whole(&self, ty: &Type, bound: &TokenStream, bounds: &mut Bounds) {
        if self.is_generic(ty) && self.has_twin(ty) {
            self.add_bounds_parameters(ty, bound, bounds);
        } else if matches!(bare(ty), Type::Path(path) if path.qself.is_some()) {
            self.add_bound(ty, bound.clone(), bounds);
        } else {
            self.add_bound(&without(ty.to_token_stream(), &self.ident), bound.clone(), bounds);
        }
    }

    /// Adds `T: bound` for each type parameter that `ty` mentions.
    pub fn add_bounds_parameters(&self, ty: &Type, bound: &TokenStream, bounds: &mut Bounds) {
        for name in self.generics.type_params().map(|param| &param.ident) {
            if any_ident(ty.to_token_stream(), &mut |word| word == name) {
                bounds.push(quote!(#name: #bound));
            }
        }
    }

    /// Whether a field has the same type with other lifetimes. The compiler could not choose between
    /// a bound on each, so the bound must go on the parameters.
    fn has_twin(&self, ty: &Type) -> bool {
        let spelled = |ty: &Type| ty.to_token_stream().to_string();
        let own = spelled(ty);
        if !own.contains('\'') {
            return false;
        }
        let exact = |text: &str| text.replace([' ', '\n'], "");
        let erased = |text: &str| {
            let parts = text
                .split('\'')
                .enumerate()
                .map(|(at, part)| part.trim_start_matches(|c: char| at > 0 && (c.is_alphanumeric() || c == '_')));
            exact(&parts.joined::<String>())
        };
        let all = self.all_fields().map(|field| spelled(&field.ty)).listed().join(";");
        erased(&all).matches(&erased(&own)).count() > exact(&all).matches(&exact(&own)).count()
    }

    pub fn clone_bounds(&self) -> Bounds {
        self.bounds(|bounds| self.all_fields().for_each(|field| self.add_bounds_clone(&field.ty, bounds)))
    }

    /// What the gate needs of generic fields.
    pub fn gate_bounds(&self) -> Bounds {
        self.bounds(|bounds| {
            for field in &self.fields {
                match field.presence {
                    Presence::Fallback if !field.is_phantom() => {
                        self.add_bound(&field.ty, quote!(__p::Default), bounds)
                    }
                    Presence::Given(_) => *bounds = std::mem::take(bounds).and(&self.argument_bounds(field)),
                    _ => {}
                }
                for rule in &field.rules {
                    let bound = match rule.kind {
                        RuleKind::Range(_) => quote!(__p::PartialOrd),
                        RuleKind::OneOf(_) => quote!(__p::PartialEq),
                        _ => continue,
                    };
                    self.add_bound(field.subject(), bound, bounds);
                }
                if let Some(item) = super::shape::item(field.subject()) {
                    if field.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Unique)) {
                        self.add_bound(item, quote!(__p::Eq + __p::Hash), bounds);
                    }
                    let inner = field
                        .rules
                        .iter()
                        .filter_map(|rule| if let RuleKind::Each(rules) = &rule.kind { Some(rules) } else { None });
                    if inner.flatten().any(|rule| matches!(rule.kind, RuleKind::Range(_))) {
                        self.add_bound(item, quote!(__p::PartialOrd), bounds);
                    }
                }
            }
            self.add_bounds_of_bases(|ty| quote!(__p::Gate<#ty>), bounds);
        })
    }

    /// What a changed copy needs.
    pub fn copy_bounds(&self) -> Bounds {
        let mut bounds = self.clone_bounds().and(&self.gate_bounds());
        for field in &self.fields {
            let ty = &field.ty;
            let (subject, bound) = match field.base() {
                Some(base) if !base.is_cloned => (quote!(<#ty as __p::Extendable>::Draft), quote!(__p::Copier<#ty>)),
                _ if self.api.copies == Copies::IfPossible && field.trait_span.is_some() => {
                    (quote!(#ty), quote!(__p::Clone))
                }
                _ => continue,
            };
            if self.api.copies == Copies::IfPossible {
                // With a binder, a bound that does not hold is an error only where the impl is used.
                bounds.push(quote!(for<'__a> #subject: #bound));
            } else if self.bound.is_none() {
                self.add_bound(&subject, bound, &mut bounds);
            }
        }
        bounds
    }

    /// What the setters of a generic field need.
    pub fn argument_bounds(&self, field: &Field) -> Bounds {
        let (subject, elements) = (field.subject(), &field.elements);
        let bound = match (&field.coercion, &elements[..]) {
            (Coercion::Parse, _) => quote!(__p::FromStr<Err: __p::Display + 'static>),
            (Coercion::Iter, [item]) => quote!(__p::FromIterator<#item>),
            (Coercion::Iter, _) => quote!(__p::FromIterator<(#(#elements),*)>),
            _ => return Bounds::default(),
        };
        self.bounds(|bounds| self.add_bound(subject, bound, bounds))
    }

    /// Adds a bound on the draft of each generic flattened type.
    pub fn add_bounds_of_bases(&self, bound: impl Fn(&Type) -> TokenStream, bounds: &mut Bounds) {
        for (Field { ty, .. }, _) in self.bases() {
            self.add_bound(&quote!(<#ty as __p::Extendable>::Draft), bound(ty), bounds);
        }
    }

    /// Adds `ty: bound` for a trait of another crate. With `bound(..)` the types of fields are known to mislead,
    /// so the bound goes on the parameters that they mention.
    pub fn add_bounds_data(&self, ty: &Type, bound: &TokenStream, bounds: &mut Bounds) {
        if self.bound.is_none() {
            self.add_bounds_within(ty, bound, bounds);
        } else if !matches!(shape(ty), Shape::Phantom) {
            self.add_bounds_parameters(ty, bound, bounds);
        }
    }

    /// Adds what reflection and strategies need of any generic type.
    pub fn add_bounds_static(&self, bounds: &mut Bounds) {
        if !self.generics.params.is_empty() {
            let (name, arguments) = (&self.ident, self.generics.split_for_impl().1);
            bounds.push(quote!(#name #arguments: __p::Debug + 'static));
            self.generics.type_params().map(|param| &param.ident).for_each(|name| bounds.push(quote!(#name: 'static)));
        }
    }

    fn add_bounds_clone(&self, ty: &Type, bounds: &mut Bounds) {
        match (shape(ty), bare(ty)) {
            (Shape::Phantom | Shape::Shared(_) | Shape::Reference(_) | Shape::Cow(_), _)
            | (_, Type::FnPtr(_) | Type::Ptr(_)) => {}
            (Shape::Option(inner) | Shape::Vec(inner) | Shape::Slice(inner), _) => self.add_bounds_clone(inner, bounds),
            (_, Type::Tuple(tuple)) => tuple.elems.iter().for_each(|part| self.add_bounds_clone(part, bounds)),
            _ => self.add_bounds_whole(ty, &quote!(__p::Clone), bounds),
        }
    }

    /// The bounds for `PartialEq`, `Eq`, `Hash` or `Ord`.
    pub fn compare_bounds(&self, bound: &TokenStream, bounds: &mut Bounds) {
        self.all_fields().for_each(|field| self.add_bounds_compared(field, bound, bounds));
    }

    pub fn add_bounds_compared(&self, field: &Field, bound: &TokenStream, bounds: &mut Bounds) {
        if let (Some(compare), None) = (&field.compare, &field.key) {
            self.add_bounds_by(compare, &field.ty, bound, bounds);
        }
    }

    fn add_bounds_by(&self, compare: &Compare, ty: &Type, bound: &TokenStream, bounds: &mut Bounds) {
        let arguments = named(ty).map(|named| named.arguments).unwrap_or_default();
        let hashed = |key: &Type, hasher: Option<&&Type>, bounds: &mut Bounds| {
            self.add_bounds_within(key, &quote!(__p::Eq + __p::Hash), bounds);
            hasher.into_iter().for_each(|hasher| self.add_bound(hasher, quote!(__p::BuildHasher), bounds));
        };
        match (compare, bare(ty), map_entry(ty)) {
            (Compare::Plain, ..) => self.add_bounds_within(ty, bound, bounds),
            (Compare::Float, ..) => self.add_bound(ty, quote!(__p::compare::Float), bounds),
            (Compare::Tuple(parts), Type::Tuple(tuple), _) => {
                parts.iter().zip(&tuple.elems).for_each(|(part, ty)| self.add_bounds_by(part, ty, bound, bounds));
            }
            (Compare::Sorted(inner), _, Some((key, value))) => {
                self.add_bounds_within(key, bound, bounds);
                self.add_bounds_by(inner, value, bound, bounds);
            }
            (Compare::Unordered(inner), _, Some((key, value))) => {
                hashed(key, arguments.get(2), bounds);
                self.add_bounds_by(inner, value, bound, bounds);
            }
            (Compare::UnorderedSet, ..) => {
                arguments.first().into_iter().for_each(|key| hashed(key, arguments.get(1), bounds))
            }
            (Compare::Pointer(inner) | Compare::Items(inner), ..) => {
                let item = match shape(ty) {
                    Shape::Reference(item) | Shape::Slice(item) => Some(item),
                    _ => arguments.first().copied(),
                };
                item.into_iter().for_each(|item| self.add_bounds_by(inner, item, bound, bounds));
            }
            _ => {}
        }
    }
}

/// The type with each `path::Name<..>` replaced by `()`.
fn without(tokens: TokenStream, name: &Ident) -> TokenStream {
    let mut out: Vec<TokenTree> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(word) if word == *name && !is_foreign(&out) => {
                while is_punct(out.last(), ':') {
                    out.truncate(out.len().saturating_sub(3));
                }
                while tokens.next_if(|next| is_punct(Some(next), ':')).is_some() {}
                let (mut depth, mut after_dash) = (0, false);
                while let Some(next) = tokens.next_if(|next| depth > 0 || is_punct(Some(next), '<')) {
                    depth +=
                        i32::from(is_punct(Some(&next), '<')) - i32::from(is_punct(Some(&next), '>') && !after_dash);
                    after_dash = is_punct(Some(&next), '-');
                }
                out.extend(quote!(()));
            }
            TokenTree::Group(group) => out.push(Group::new(group.delimiter(), without(group.stream(), name)).into()),
            other => out.push(other),
        }
    }
    out.into_iter().collect()
}

/// Whether the tokens end in a path that leads to another type of the same name, as `T::` does.
fn is_foreign(mut before: &[TokenTree]) -> bool {
    let mut root = None;
    while let [earlier @ .., TokenTree::Ident(segment), first, second] = before
        && is_punct(Some(first), ':')
        && is_punct(Some(second), ':')
    {
        (root, before) = (Some(segment), earlier);
    }
    is_punct(before.last(), ':') || root.is_some_and(|root| root != "crate" && root != "self" && root != "super")
}
