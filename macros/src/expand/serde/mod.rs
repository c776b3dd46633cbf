//! `Serialize` and `Deserialize`, and what `patch` needs.

mod patch;
pub mod read;
mod stash;
pub mod twin;
pub mod write;

use super::context::{Context, trait_span};
use crate::gather::Gather;
use crate::model::shape::map_entry;
use crate::model::shape::{Shape, shape};
use crate::model::wire::Both;
use crate::model::{Bounds, Field};
use crate::tokens::Append;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Index, Lifetime};

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Write,
    Read,
}

impl Side {
    fn of<T>(self, both: &Both<T>) -> &T {
        if self == Self::Write { &both.write } else { &both.read }
    }
}

impl Context<'_> {
    /// The bounds for serde's trait `bound`, as `#[serde(bound)]` gives them or else inferred.
    fn wire_bounds(&self, side: Side, bound: &TokenStream) -> Bounds {
        let (mut bounds, written) = (self.bounds(|_| {}), side.of(&self.wire.options.bound));
        for field in self.all_fields().filter(|field| field.base().is_none() && !field.is_derived_only()) {
            let options = &field.wire.options;
            side.of(&options.bound).iter().flatten().for_each(|predicate| bounds.push(predicate));
            if side.of(&options.bound).is_some() || written.is_some() {
                continue;
            }
            if !side.of(&options.skip) && side.of(&options.with).is_none() {
                self.add_bounds_data(&field.ty, bound, &mut bounds);
            }
            // The entries of a `rest` are written one by one.
            if let Some((_, value)) = map_entry(&field.ty).filter(|_| side == Side::Write && field.is_rest()) {
                self.add_bounds_data(value, bound, &mut bounds);
            }
            let is_left =
                field.is_left_to_trait_default() && options.default.is_none() && self.wire.options.default.is_none();
            if side == Side::Read && (is_left || (options.default.is_some() && options.bare_default)) {
                self.add_bound(&field.ty, quote!(__p::Default), &mut bounds);
            }
        }
        written.iter().flatten().for_each(|predicate| bounds.push(predicate));
        bounds
    }

    /// The lifetime of the input.
    fn input_lifetime(&self) -> Lifetime {
        Lifetime::new(if self.is_taken("de") { "'__de" } else { "'de" }, Span::call_site())
    }

    /// The head of an impl that has the lifetime of the input too.
    fn input_head(&self, target: &TokenStream, bounds: &Bounds) -> TokenStream {
        let (input, borrowed, params, clause) =
            (self.input_lifetime(), self.borrowed(), &self.params, self.where_clause(bounds));
        let colon = (!borrowed.is_empty()).then(|| quote!(:));
        quote!(impl<#input #colon #(#borrowed)+*, #params> #target #clause)
    }

    /// The arms of a match on `__field`, the number of a readable field. `inherited` gets a flattened field and
    /// the number as that type counts.
    fn arms(
        &self,
        own: &dyn Fn(&Field) -> Option<TokenStream>,
        inherited: &dyn Fn(&Field, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let readable = self.readable().listed();
        let (mut arms, mut start) = (TokenStream::new(), 0);
        for run in readable.chunk_by(|a, b| a.position == b.position) {
            let (field, first, last) = (self.outer(run[0]), Index::from(start), Index::from(start + run.len() - 1));
            if field.base().is_some() {
                let body = inherited(field, quote!(__field - #first));
                arms.add(quote!(#first..=#last => #body,));
            } else if let Some(body) = own(field) {
                arms.add(quote!(#first => #body,));
            }
            start += run.len();
        }
        arms
    }
}

/// The function that reads the field.
fn read_field(field: &Field) -> TokenStream {
    let (options, ty) = (&field.wire.options, &field.ty);
    match (&options.with.read, &options.borrow, shape(ty)) {
        (Some(function), ..) => function.clone(),
        (None, Some(_), Shape::Cow(inner)) if matches!(shape(inner), Shape::Str) => quote!(__p::serde::borrow_text),
        (None, Some(_), _) if field.is_bytes() => quote!(__p::serde::borrow_bytes),
        _ => quote_spanned!(trait_span(field)=> <#ty as __p::serde::FieldRead>::read),
    }
}

/// Code that needs `std`, which only the runtime knows whether it has.
fn with_std(code: &TokenStream) -> TokenStream {
    quote!(__p::if_std! { { #code } else {} })
}
