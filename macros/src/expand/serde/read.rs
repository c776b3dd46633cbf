//! `derive(Deserialize)`: for a struct, a table of keys and a `match` that fills the draft.

use super::{Side, patch, read_field, stash, twin};
use crate::expand::argument::holding;
use crate::expand::context::{Context, angled, helper_name, option, trait_span};
use crate::expand::draft::slot;
use crate::gather::Gather;
use crate::model::field::{Presence, Sensitivity};
use crate::model::shape::{Shape, shape};
use crate::model::wire::Need;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{Append, word};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Index;

pub fn deserialize(cx: &Context) -> TokenStream {
    let (input, this, draft, options) = (cx.input_lifetime(), &cx.this, &cx.draft, &cx.wire.options);
    let bound = quote!(__p::serde::Deserialize<#input>);
    let (mut bounds, mut support) = (cx.wire_bounds(Side::Read, &bound), TokenStream::new());
    let body = if cx.kind == Kind::Enum {
        let arguments = angled(&cx.arguments);
        support = twin::remote(cx, Side::Read, &bounds);
        quote!(<__Twin #arguments>::deserialize(__source))
    } else if let Some(source) = cx.source() {
        bounds = cx.bounds(|bounds| cx.add_bound(source, bound.clone(), bounds));
        let converted = match options.from {
            Some(_) => quote!(__p::Ok(__p::From::from(__read))),
            None => quote!(__p::Result::map_err(__p::TryFrom::try_from(__read), __p::serde::unconvertible)),
        };
        let result = quote!(__p::Result::and_then(<#source as #bound>::deserialize(__source), |__read| #converted));
        if cx.flat().any(Field::is_concealed) { quote!(__p::serde::concealed(#result)) } else { result }
    } else {
        bounds = bounds.and(&cx.gate_bounds);
        for (field, _) in cx.bases().filter(|_| !cx.params.is_empty()) {
            let (draft, ty) = (cx.base_draft(field), &field.ty);
            bounds.push(quote!(#draft: __p::serde::Read<#input, #ty>));
        }
        if cx.wire.calls_default {
            bounds = bounds.and(&cx.bounds(|bounds| cx.add_bound(this, quote!(__p::Default), bounds)));
        }
        support = reader(cx, &bounds);
        let count = cx.readable().count();
        match cx.wire.transparent {
            true => quote!(__p::serde::read_transparent::<#draft, #this, _>(__source)),
            false => quote!(__p::serde::read_struct::<#draft, #this, #count, _>(__source)),
        }
    };
    let (head, name) = (cx.input_head(&quote!(#bound for #this), &bounds), cx.free("D"));
    let (body, patch) = (stash::around_reading(cx, body), patch::patch(cx));
    let method = quote!(fn deserialize<#name: __p::serde::Deserializer<#input>>(__source: #name) -> __p::Result<Self, #name::Error> { #body });
    twin::scoped(cx, quote!(#support #[automatically_derived] #head { #method } #patch))
}

/// The reader of a flattened field, and a reference to its draft.
fn base(cx: &Context, field: &Field) -> (TokenStream, TokenStream) {
    let (draft, input, ty, inner) =
        (cx.base_draft(field), cx.input_lifetime(), &field.ty, cx.inner_draft(&quote!(self), field));
    (quote!(<#draft as __p::serde::Read<#input, #ty>>), quote!(&mut #inner))
}

fn reader(cx: &Context, bounds: &Bounds) -> TokenStream {
    let (input, this, draft, of) = (cx.input_lifetime(), &cx.this, &cx.draft, quote!(self));
    let own = |field: &Field| {
        let (read, span) =
            (read_field(field), if field.wire.options.with.read.is_some() { field.ty_span } else { trait_span(field) });
        let value = quote_spanned!(span=> #read(__source)?);
        let ty = &field.ty;
        // A derived field is computed anew.
        let store = if field.is_derived() {
            quote!(let _: #ty = #value;)
        } else {
            cx.store(&of, field, &holding(field, value))
        };
        Some(quote!({ #store }))
    };
    let read = cx.arms(&own, &|field, number| {
        let (reader, inner) = base(cx, field);
        quote!(#reader::read(#inner, #number, __source)?)
    });
    let absent = cx.arms(&|field| absent(cx, field), &|field, number| {
        let (reader, inner) = base(cx, field);
        quote!(#reader::absent(#inner, #number))
    });
    let absent = (!absent.is_empty()).then(|| quote!(#[inline] fn absent(&mut self, __field: __p::usize) -> __p::bool { match __field { #absent _ => false } }));
    let (layout, open, fall_back) = (layout(cx, &keys(cx)), read_open(cx), fall_back(cx));
    let head = cx.input_head(&quote!(__p::serde::Read<#input, #this> for #draft), bounds);
    quote! {
        #head {
            const LAYOUT: &'static __p::serde::Layout = &#layout;
            #[inline]
            fn start() -> Self { Self::EMPTY }
            #[inline]
            fn read<__D: __p::serde::Deserializer<#input>>(&mut self, __field: __p::usize, __source: __D) -> __p::Result<(), __D::Error> {
                match __field { #read _ => {} }
                __p::Ok(())
            }
            #absent #fall_back #open
        }
    }
}

fn absent(cx: &Context, field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    let may_be_option = matches!(shape(ty), Shape::Other | Shape::Box(_) | Shape::Shared(_));
    (field.wire.need == Need::ByType && may_be_option && !cx.wire.transparent).then(|| {
        let (store, none) = (
            cx.store(&quote!(self), field, &holding(field, quote!(__none))),
            quote_spanned!(field.ty_span=> <#ty as __p::serde::FieldRead>::none()),
        );
        quote!(match #none { __p::Some(__none) => { #store true } __p::None => false })
    })
}

/// Fills the slots that serde's attributes have defaults for. A declared default comes first, and is left to the gate.
fn fall_back(cx: &Context) -> Option<TokenStream> {
    let (mut steps, mut lacking, mut taken) = (TokenStream::new(), Vec::new(), TokenStream::new());
    for field in cx.fields.iter().filter(|field| field.is_settable() || field.base().is_some()) {
        let (slot, label, member, options) = (slot(field), &field.label, &field.member, &field.wire.options);
        let lacks = quote!(__p::Store::lacks(&self.#slot, __report, #label));
        let put = |stage, value| quote!(if #lacks { __p::Store::put(&mut self.#slot, __p::Stage::#stage, #value); });
        if let Some(inherited) = field.base() {
            let ((reader, inner), name) = (base(cx, field), helper_name("override", field));
            let applies = !inherited.overrides.is_empty() && !cx.skips_serde_defaults;
            steps.add(applies.then(|| quote!(Self::#name(self, __report);)));
            steps.add(quote!(#reader::fall_back(#inner, __report);));
            for (at, _) in inherited.overrides.iter().filter(|_| cx.skips_serde_defaults) {
                steps.add(keep_from_override(cx, &inherited.fields[*at]));
            }
        } else if let Some(function) = &options.default {
            steps.add(put(quote!(Given), quote!(#function())));
        } else if cx.wire.options.default.is_some()
            && !field.wire.refuses_default
            && matches!(field.document_presence(), Presence::Required | Presence::Optional)
        {
            // Like the field of a copy, it is not normalised again. But it may have been made outside the gate.
            taken.add(put(quote!(Stored), quote!(__whole.#member)));
            lacking.push(lacks);
        } else if field.is_left_to_trait_default() || (field.wire.ignores_default && field.optional) {
            steps.add(put(quote!(Given), quote_spanned!(trait_span(field)=> __p::FieldDefault::fallback())));
        }
    }
    let (this, function) = (&cx.this, &cx.wire.options.default);
    steps.add((!lacking.is_empty()).then(|| quote!(if #(#lacking)||* { let __whole: #this = #function(); #taken })));
    (!steps.is_empty()).then(|| quote!(#[inline] fn fall_back(&mut self, __report: &__p::Report) { #steps }))
}

/// Gives `None` to an absent `Option` of a flattened type, so that the gate does not give it the overriding default.
fn keep_from_override(cx: &Context, field: &Field) -> Option<TokenStream> {
    let of = quote!(self);
    let label = &field.label;
    field.optional.then(|| {
        if field.opaque {
            let [lacks, reset] = ["lacks", "reset"].map(|kind| cx.helper(kind, field));
            let inner = cx.inner_draft(&of, field);
            return quote!(if #lacks(&#inner, __report) { #reset(&mut #inner); });
        }
        let slot = cx.inherited_slot(&of, field);
        let store = cx.store(&of, field, &holding(field, quote!(__p::None)));
        quote!(if __p::InheritedSlot::lacks(#slot, __report, #label) { #store })
    })
}

/// The key of each readable field and then the aliases, each with the number of its field.
fn keys<'a>(cx: &'a Context) -> Vec<(&'a String, usize)> {
    let mut keys = cx.readable().filter_map(|field| field.wire.key.read.as_ref()).zip(0..).listed();
    for (number, field) in cx.readable().enumerate() {
        for alias in &field.wire.aliases {
            if keys.iter().all(|(key, _)| *key != alias) {
                keys.push((alias, number));
            }
        }
    }
    keys
}

fn layout(cx: &Context, keys: &[(&String, usize)]) -> TokenStream {
    let (form, noun) = match cx.kind {
        _ if cx.wire.transparent => ("Transparent", "tuple struct"),
        Kind::Named if cx.takes_any_key() => ("Open", "struct"),
        Kind::Named => ("Named", "struct"),
        Kind::Unit => ("Unit", "unit struct"),
        _ => ("Tuple", "tuple struct"),
    };
    let (form, name, options) = (word(form), &cx.wire.name.read, &cx.wire.options);
    let expecting = options.expecting.clone().unwrap_or_else(|| format!("{noun} {}", cx.name));
    let fields = cx.readable().map(|field| {
        let sensitivity = word(if field.sensitivity == Sensitivity::Plain { "Plain" } else { "Secret" });
        let (label, need) = (&field.label, word(["Always", "ByType", "Optional", "Default"][field.wire.need as usize]));
        quote!(__p::serde::Field { name: #label, need: __p::serde::Need::#need, sensitivity: __p::serde::Sensitivity::#sensitivity })
    });
    let guarded = cx.readable().enumerate().filter(|(_, field)| cx.is_guarded(field)).map(|(number, _)| number);
    let names = keys.iter().map(|(key, _)| key).listed();
    let positions = (0..).map(Index::from);
    let aliases = keys[cx.readable().count()..].iter().map(|(_, field)| field);
    let unnamed = cx
        .flat()
        .filter(|field| field.is_rest() || field.wire.flatten)
        .chain(cx.transparent())
        .map(|field| &field.label);
    let (tag, reserved, deny_unknown, has_rest) =
        (option(options.tag.as_ref()), cx.reserved(), cx.wire.deny_unknown, cx.rest().is_some());
    let echoed = cx.echoed();
    let writes_flattened = cx.fields.iter().any(|field| field.wire.flatten && !field.wire.options.skip.write);
    quote! {
        __p::serde::Layout {
            name: #name, expecting: #expecting, form: __p::serde::Form::#form, fields: &[#(#fields),*], keys: &[#(#names),*],
            position: |__key| match __key { #(#names => __p::Some(#positions),)* _ => __p::None },
            aliases: &[#(#aliases),*], guarded: &[#(#guarded),*], reserved: &[#(#reserved),*], echoed: &[#(#echoed),*], tag: #tag,
            unnamed: &[#(#unnamed),*], deny_unknown: #deny_unknown, has_rest: #has_rest, writes_flattened: #writes_flattened,
        }
    }
}

fn read_open(cx: &Context) -> Option<TokenStream> {
    let fields = cx.open_fields().listed();
    let names = (0..fields.len()).map(|at| format_ident!("__open{at}")).listed();
    let pattern = match &names[..] {
        _ if !cx.takes_any_key() => return None,
        [rest] if cx.rest().is_some() => quote!(#rest),
        names => names.iter().rfold(
            quote!(__p::serde::Neither {}),
            |second, first| quote!(__p::serde::Both { first: #first, second: #second }),
        ),
    };
    let stores = fields.iter().zip(&names).map(|(field, name)| cx.store(&quote!(self), field, &holding(field, name)));
    let (input, collect) = (
        cx.input_lifetime(),
        word(if fields.iter().any(|field| field.is_concealed()) { "collect_secret" } else { "collect" }),
    );
    // The keys of such a field are not known, so a patch can be kept from it only by keeping it from all.
    let guard = fields
        .iter()
        .any(|field| cx.is_guarded(field))
        .then(|| super::with_std(&quote!(__p::serde::refuse_in_patch::<__C::Error>()?;)));
    Some(quote! {
        fn read_open<__C: __p::serde::Collect<#input, Self>>(&mut self, __source: __C) -> __p::Result<(), __C::Error> {
            if let __p::Some(#pattern) = __C::#collect(__source, self)? { #guard #(#stores)* }
            __p::Ok(())
        }
    })
}
