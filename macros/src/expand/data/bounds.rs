//! The bounds of impls that pass fields to another crate's trait.

use crate::code::{Code, code, joined};
use crate::expand::Context;
use crate::model::shape::{Shape, shape};
use crate::model::{Bounds, Field};
use crate::parse::serde::Both;
use crate::tokens::any_ident;
use proc_macro2::Span;
use quote::ToTokens;
use syn::{Lifetime, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Write,
    Read,
}

impl<T> Both<T> {
    pub fn on(&self, side: Side) -> &T {
        if side == Side::Write { &self.write } else { &self.read }
    }
}

impl Context<'_> {
    /// Adds `ty: bound`. With `bound(..)` the types of fields are known to mislead, so the bound goes
    /// on the parameters that they mention.
    pub fn demand_data(&self, ty: &Type, bound: &Code, bounds: &mut Bounds) {
        if self.options.bound.is_none() {
            self.demand_within(ty, bound, bounds);
        } else if !matches!(shape(ty), Shape::Phantom) {
            self.demand_parameters(ty, bound, bounds);
        }
    }

    /// The bounds for serde's trait `bound`, as `#[serde(bound)]` gives them or else inferred.
    pub fn wire_bounds(&self, side: Side, bound: &Code) -> Bounds {
        let mut bounds = self.bounds(|_| {});
        let written = self.wire.options.bound.on(side);
        for field in self.all_fields().filter(|field| field.base().is_none() && !field.is_derived()) {
            let options = &field.wire.options;
            match options.bound.on(side) {
                Some(predicates) => predicates.iter().for_each(|predicate| bounds.push(Code::of(predicate))),
                None if written.is_some() => {}
                None => {
                    if !options.skip.on(side) && options.with.on(side).is_none() {
                        self.demand_data(&field.ty, bound, &mut bounds);
                    }
                    if side == Side::Read && self.falls_back(field) {
                        self.demand(&field.ty, code!(__p::Default), &mut bounds);
                    }
                }
            }
        }
        written.iter().flatten().for_each(|predicate| bounds.push(Code::of(predicate)));
        bounds
    }

    /// Whether serde's attributes have the field take `Default::default()`.
    fn falls_back(&self, field: &Field) -> bool {
        let options = &field.wire.options;
        match &options.default {
            Some(function) => any_ident(function.clone(), &mut |word| word == "__p"),
            None => options.skip.read && field.is_required() && self.wire.options.default.is_none(),
        }
    }

    /// The lifetime of the input.
    pub fn input_lifetime(&self) -> Lifetime {
        let is_taken = self.generics.lifetimes().any(|param| param.lifetime.ident == "de");
        Lifetime::new(if is_taken { "'__de" } else { "'de" }, Span::call_site())
    }

    /// The lifetimes for which fields borrow from the input.
    pub fn borrowed(&self) -> Vec<Lifetime> {
        let mut borrowed = Vec::new();
        for field in self.all_fields().filter(|field| !field.wire.options.skip.read && !field.is_derived()) {
            match (&field.wire.options.borrow, shape(field.subject())) {
                (Some(named), _) if !named.is_empty() => borrowed.extend(named.iter().cloned()),
                (Some(_), _) | (None, Shape::Reference(_)) => {
                    let declared = self.generics.lifetimes().map(|param| param.lifetime.clone());
                    let all = declared.chain([Lifetime::new("'static", Span::call_site())]);
                    borrowed.extend(
                        all.filter(|lifetime| {
                            any_ident(field.ty.to_token_stream(), &mut |word| *word == lifetime.ident)
                        }),
                    );
                }
                _ => {}
            }
        }
        borrowed
    }

    /// The head of an impl that has the lifetime of the input too.
    pub fn input_head(&self, target: Code, bounds: &Bounds) -> Code {
        let (input, borrowed, params, clause) =
            (self.input_lifetime(), self.borrowed(), &self.params, self.where_clause(bounds));
        let colon = (!borrowed.is_empty()).then(|| code!(:));
        code!(impl<#input #colon #{joined(borrowed, "+")}, #params> #target #clause)
    }
}
