//! What `selfsame::patch` needs of a type that derives `Deserialize`. The runtime's `patch` module does the merging.

use super::carry::{is_carried, is_inexact, is_unguardable, may_be_object};
use super::{read_field, with_std, write};
use crate::expand::argument::{empty_slot, holding};
use crate::expand::context::{Context, local};
use crate::expand::{reflect::chosen, standard::pattern};
use crate::model::shape::depth;
use crate::model::{Derive, Field, Kind};
use crate::tokens::{Append, word};
use proc_macro2::TokenStream;
use quote::quote;

pub fn patch(cx: &Context) -> Option<TokenStream> {
    let (this, draft, owned) = (&cx.this, &cx.draft, quote!(__p::serde::Serialize + __p::serde::DeserializeOwned));
    let (is_whole, mut bounds) = (cx.kind == Kind::Enum || cx.source().is_some(), cx.bounds(|_| {}));
    if !cx.is_patchable() || (is_whole && !cx.derives.has(Derive::Serialize)) {
        return None;
    }
    let (support, body) = if is_whole {
        cx.demand(this, owned, &mut bounds);
        for field in cx.variant_fields().filter(|field| field.wire.options.skip.read) {
            cx.demand(&field.ty, quote!(__p::Clone), &mut bounds);
        }
        if is_unguardable(cx) {
            bounds = bounds.and(&cx.bounds(|bounds| cx.compare_bounds(&quote!(__p::PartialEq), bounds)));
        }
        (None, whole(cx))
    } else {
        bounds = cx.copy_bounds.clone();
        cx.demand(draft, quote!(for<'__de> __p::serde::Read<'__de, #this>), &mut bounds);
        cx.demand_of_bases(|ty| quote!(__p::serde::Merge<#ty>), &mut bounds);
        for field in cx.readable().chain(cx.open_fields()).filter(|field| field.inherited.is_none()) {
            match &field.wire.options.with.read {
                Some(_) if cx.derives.has(Derive::Serialize) => bounds = bounds.and(&write::bounds(cx)),
                Some(_) => {}
                None => cx.demand_data(&field.ty, &owned, &mut bounds),
            }
        }
        let mut support = cx.implement_for_draft(quote!(__p::serde::Merge), &bounds, merge(cx));
        for field in cx
            .readable()
            .filter(|field| field.inherited.is_none() && field.wire.options.with.read.is_some() && may_be_object(field))
        {
            let (ty, position) = (&field.ty, field.position);
            let head = cx.head(None, &quote!(__p::serde::ReadWith<#ty, #position> for #draft), &bounds);
            let read = if cx.params.is_empty() { read_field(field) } else { generic_reader(cx, field) };
            support.add(quote!(#head { fn read<'__de, __D: __p::serde::Deserializer<'__de>>(__source: __D) -> __p::Result<#ty, __D::Error> { #read(__source) } }));
        }
        (Some(support), quote!(__p::serde::merge_struct::<#draft, Self, __D>(__old, __patch, __is_whole)))
    };
    let body = quote! {
        #[inline]
        fn __patched<'__de, __D: __p::serde::Deserializer<'__de>>(__old: __p::Option<&Self>, __patch: __D, __is_whole: __p::bool) -> __p::Result<Self, __D::Error> { #body }
    };
    let implementation = cx.implement(quote!(__p::serde::Patch), &bounds, body);
    Some(with_std(&quote!(#support #[doc(hidden)] #implementation)))
}

/// The user's function has bounds that are not known here, so it is reached through the draft, whose `Read` has them.
fn generic_reader(cx: &Context, field: &Field) -> TokenStream {
    let (number, this) = (cx.readable().position(|readable| std::ptr::eq(readable, field)), &cx.this);
    let (slot, take) = (
        crate::expand::draft::slot(field),
        if field.staged { quote!(__p::held(__p::Slot::into_value(__slot))) } else { quote!(__slot) },
    );
    quote!((|__source| {
        let mut __draft = Self::EMPTY;
        <Self as __p::serde::Read<'__de, #this>>::read(&mut __draft, #number, __source)?;
        let __slot = __draft.#slot;
        __p::Ok(__p::given(#take))
    }))
}

/// For an enum, and for a struct that is read through another type.
fn whole(cx: &Context) -> TokenStream {
    let (is_inexact, is_intercepted) = (is_inexact(cx), is_carried(cx) || is_unguardable(cx));
    let is_written = !cx.variant_fields().any(Field::is_written_otherwise);
    let merged = quote!(__p::serde::merge_own::<Self, __D, #is_inexact, #is_intercepted>(__old, #is_written, __patch));
    if is_unguardable(cx) {
        let (old, new) = (word("__old"), word("__new"));
        let checks = cx.guarded().map(|field| {
            let (label, same) = (
                &field.label,
                cx.same_field(field, &old, &new)
                    .filter(|_| cx.api.partial_eq && field.key.is_none() && field.inherited.is_none()),
            );
            let same = same.unwrap_or_else(|| quote!(false));
            quote!(__p::serde::unchanged(#label, match __old { __p::Some(__old) => #same, __p::None => false })?;)
        });
        return quote!(let __new = #merged?; #(#checks)* __p::Ok(__new));
    }
    let is_skipped = |field: &Field| field.wire.options.skip.read;
    let kept = cx.variants.iter().filter(|variant| variant.fields.iter().any(is_skipped)).map(|variant| {
        let (old, new, skipped) = (pattern(variant, "a", is_skipped), pattern(variant, "b", is_skipped), || {
            variant.fields.iter().filter(|field| is_skipped(field))
        });
        let (from, to) = (skipped().map(|field| local("a", field)), skipped().map(|field| local("b", field)));
        quote!(if let (__p::Some(#old), #new) = (__old, &mut __new) { #(*#to = __p::Clone::clone(#from);)* })
    });
    quote!(let mut __new = #merged?; #(#kept)* __p::Ok(__new))
}

/// A lens for the field, and its old value.
fn lens(field: &Field) -> (TokenStream, TokenStream) {
    let (ty, member) = (&field.ty, &field.member);
    (
        chosen(quote!(__p::probe::<#ty>()), depth(ty, 3), &quote!(__merger), &quote!(__last_merger)),
        quote!(__p::Option::map(__old, |__old| &__old.#member)),
    )
}

fn merged(cx: &Context, field: &Field) -> Option<TokenStream> {
    let (with, position, ty) = (&field.wire.options.with, field.position, &field.ty);
    let (lens, mut old) = lens(field);
    if with.read.is_none() {
        return Some(quote!(__p::serde::merge_with(#lens, #old, __patch)));
    }
    if field.optional {
        old = quote!(__p::Option::filter(#old, |__old| __p::Option::is_some(__old)));
    }
    let form = if with.write.is_some() && cx.derives.has(Derive::Serialize) {
        let written = write::written(cx, field, &word("__old"));
        quote!(__p::Option::map(__old, |__old| __p::serde::written_form(#written)))
    } else {
        quote!(__p::None)
    };
    Some(quote!(__p::serde::merge_foreign::<Self, #ty, #position, __D>(#old, &|| #form, __patch)))
}

fn merge(cx: &Context) -> TokenStream {
    let (this, of) = (&cx.this, quote!(self));
    let base = |field: &Field| {
        let (inner, member) = (cx.inner_draft(&of, field), &field.member);
        (
            cx.base_as(field, quote!(__p::serde::Merge)),
            quote!(&mut #inner),
            quote!(__p::Option::map(__old, |__old| &__old.#member)),
        )
    };
    let clear = cx.arms(
        &|field| {
            Some(cx.store(&of, field, &empty_slot(field)))
                .filter(|_| field.is_settable())
                .map(|store| quote!({ #store }))
        },
        &|field, number| {
            let (merge, inner, _) = base(field);
            quote!(#merge::clear(#inner, #number))
        },
    );
    let own = |field: &Field| {
        let merged = merged(cx, field).filter(|_| may_be_object(field) && !cx.is_guarded(field))?;
        let store = cx.store(&of, field, &holding(field, quote!(#merged?)));
        Some(quote!({ #store __p::Ok(()) }))
    };
    let arms = cx.arms(&own, &|field, number| {
        let (merge, inner, old) = base(field);
        quote!(#merge::merge(#inner, #old, #number, __patch))
    });
    let mut open = TokenStream::new();
    for field in cx.open_fields() {
        open.add(if field.inherited.is_some() {
            let (merge, inner, old) = base(cx.outer(field));
            quote!(#merge::merge_open(#inner, #old, __unclaimed);)
        } else {
            let ((lens, old), store) = (lens(field), cx.store(&of, field, &holding(field, quote!(__merged))));
            let (is_secret, is_guarded) = (field.is_concealed(), cx.is_guarded(field));
            quote!(if let __p::Some(__merged) = __p::serde::Leftovers::merge(__unclaimed, #lens, #old, #is_secret, #is_guarded) { #store })
        });
    }
    let open = (!open.is_empty()).then(|| quote!(fn merge_open(&mut self, __old: __p::Option<&#this>, __unclaimed: &mut __p::serde::Leftovers<'_>) { #open }));
    quote! {
        #[inline]
        fn clear(&mut self, __field: __p::usize) { match __field { #clear _ => {} } }
        #[inline]
        fn merge<'__de, __D: __p::serde::Deserializer<'__de>>(&mut self, __old: __p::Option<&#this>, __field: __p::usize, __patch: __D) -> __p::Result<(), __D::Error> {
            match __field { #arms _ => <Self as __p::serde::Read<'__de, #this>>::read(self, __field, __patch) }
        }
        #open
    }
}
