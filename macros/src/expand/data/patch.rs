//! What `selfsame::patch` needs of a type that derives `Deserialize`.

use super::deserialize::{arms, open_fields};
use crate::errors::Feature;
use crate::expand::Context;
use crate::expand::argument::{empty, holding};
use crate::expand::context::slot;
use crate::model::shape::{Shape, named, shape};
use crate::model::{Field, Kind};
use crate::tokens::index;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

impl Context<'_> {
    pub fn is_patchable(&self) -> bool {
        let borrows = self.generics.lifetimes().next().is_some() || !self.borrowed().is_empty();
        Feature::Std.is_on() && self.api.clone && !borrows && self.bases().all(|(_, base)| base.is("patchable"))
    }
}

pub fn patch(cx: &Context) -> Option<TokenStream> {
    if !cx.is_patchable() {
        return None;
    }
    let (this, draft, options) = (&cx.this, &cx.draft, &cx.wire.options);
    let implement = |bounds: &_, body: TokenStream| {
        let body =
            quote!(#[inline] fn patched(&self, __patch: &__p::serde::Tree) -> __p::serde::Merged<Self> { #body });
        let implementation = cx.implement(quote!(__p::serde::Patch), bounds, body);
        quote!(#[doc(hidden)] #implementation)
    };
    let both = quote!(__p::serde::Serialize + __p::serde::DeserializeOwned);
    if cx.kind == Kind::Enum || options.from.is_some() || options.try_from.is_some() {
        let mut bounds = cx.bounds(|_| {});
        cx.demand(this, both, &mut bounds);
        return cx
            .derives("Serialize")
            .then(|| implement(&bounds, quote!(__p::serde::merge_serialized(self, __patch))));
    }
    let mut bounds = cx.copy_bounds();
    cx.demand(draft, quote!(for<'__de> __p::serde::Read<'__de, #this>), &mut bounds);
    cx.demand_of_bases(|ty| quote!(__p::serde::Merge<#ty>), &mut bounds);
    for field in cx.readable().chain(open_fields(cx)).filter(|field| field.inherited.is_none() || field.is_rest()) {
        match (&field.wire.options.with.read, cx.derives("Serialize")) {
            (Some(_), true) => bounds.append(&super::serialize::write_bounds(cx)),
            (Some(_), false) => {}
            (None, _) => cx.demand_data(&field.ty, &both, &mut bounds),
        }
    }
    let merge = cx.implement_for_draft(quote!(__p::serde::Merge<#this>), &bounds, merge(cx));
    let patch = implement(&bounds, quote!(__p::serde::patch_struct::<#draft, Self>(self, __patch)));
    Some(quote!(#merge #patch))
}

fn merge(cx: &Context) -> TokenStream {
    let (this, base) = (&cx.this, quote!(__base));
    let of_base = |field: &Field| {
        let (draft, ty) = (cx.base_draft(field), &field.ty);
        (quote!(<#draft as __p::serde::Merge<#ty>>), index(field.position))
    };
    let clear = arms(
        cx,
        |field| {
            let (position, empty) = (index(field.position), empty(field));
            Some(quote!(self.#position = #empty))
        },
        |field, number| {
            let (merge, position) = of_base(field);
            quote!(#merge::clear(&mut self.#position, #number))
        },
    );
    let store = |field: &Field| {
        let (slot, filled) = (slot(field), holding(field, quote!(__merged)));
        let merged = merged(cx, &field.ty, &cx.borrow(&base, field))?;
        Some(quote!(__p::Result::map(#merged, |__merged| self #slot = #filled)))
    };
    let own = |field: &Field| match &field.wire.options.with {
        _ if field.private => None,
        with if with.read.is_none() => store(field).map(|store| quote!(__p::Some(#store))),
        with if with.write.is_some() && cx.derives("Serialize") => {
            let old = super::serialize::written(cx, field, &base);
            Some(quote!(__p::Some(__p::serde::merge_custom::<Self, #this>(self, __field, #old, __patch))))
        }
        _ => None,
    };
    let objects = arms(cx, own, |field, number| {
        let ((merge, position), member) = (of_base(field), &field.member);
        quote!(#merge::merge(&mut self.#position, &__base.#member, #number, __patch))
    });
    let mut body = quote!(#[inline] fn clear(&mut self, __field: __p::usize) { match __field { #clear _ => {} } });
    let (patch, merged) = (quote!(__patch: &__p::serde::Tree), quote!(__p::serde::Merged<()>));
    let ways = quote!(
        use __p::serde::{MergeAsValue as _, MergeByReplacing as _, MergeSerialized as _};
    );
    if !objects.is_empty() {
        body.extend(quote! {
            #[inline]
            fn merge(&mut self, __base: &#this, __field: __p::usize, #patch) -> __p::Option<#merged> {
                #ways
                match __field { #objects _ => __p::None }
            }
        });
    }
    if cx.is_open() {
        let stores = open_fields(cx).filter(|field| !field.private).filter_map(store);
        body.extend(quote!(#[inline] fn merge_open(&mut self, __base: &#this, #patch) -> #merged { #ways #(#stores?;)* __p::Ok(()) }));
    }
    body
}

/// The result of merging the object `__patch` into `old`, a reference to a `ty`. `None` for a type
/// that is never an object.
fn merged(cx: &Context, ty: &Type, old: &TokenStream) -> Option<TokenStream> {
    let replacement = quote!(__p::serde::replacement(__patch));
    let probed = quote!((&&&__p::probe::Probe(#old)).merged(__patch));
    let standard_map =
        named(ty).filter(|named| matches!(named.name.as_str(), "HashMap" | "BTreeMap") && !cx.is_generic(ty));
    Some(match (shape(ty), standard_map.as_ref().map(|map| &map.arguments[..])) {
        (Shape::Option(inner), _) => {
            let inner = merged(cx, inner, &quote!(__old))?;
            quote!(match #old { __p::Some(__old) => __p::Result::map(#inner, __p::Some), __p::None => #replacement })
        }
        (Shape::Box(inner) | Shape::Shared(inner), _) => {
            merged(cx, inner, old)?;
            probed
        }
        (Shape::Other, Some([key, value, ..])) => {
            let value = match merged(cx, value, &quote!(__old)) {
                Some(inner) => {
                    quote!(match __map.get(&__key) { __p::Some(__old) if __patch.is_object() => #inner, _ => #replacement })
                }
                None => replacement,
            };
            quote!({
                let mut __map = __p::Clone::clone(#old);
                let __result = __p::serde::merge_entries(__patch, |__key: #key, __patch| {
                    let __p::Some(__patch) = __patch else {
                        __map.remove(&__key);
                        return __p::Ok(());
                    };
                    let __entry = #value?;
                    __map.insert(__key, __entry);
                    __p::Ok(())
                });
                __p::Result::map(__result, |()| __map)
            })
        }
        (Shape::Other, _) => probed,
        _ => return None,
    })
}
