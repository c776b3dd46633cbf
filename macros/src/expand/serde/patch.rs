//! What `selfsame::patch` needs of a type that derives `Deserialize`. The runtime's `patch` module does the merging.

use super::stash::{is_inexact, is_stashed, is_unguardable, may_be_object};
use super::{read_field, with_std, write};
use crate::expand::argument::{empty_slot, holding};
use crate::expand::context::{Context, local};
use crate::expand::{reflect::chosen, standard::pattern};
use crate::model::shape::depth;
use crate::model::wire::Need;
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
        cx.add_bound(this, owned, &mut bounds);
        for field in cx.variant_fields().filter(|field| field.wire.options.skip.read) {
            cx.add_bound(&field.ty, quote!(__p::Clone), &mut bounds);
        }
        if is_unguardable(cx) {
            let compared = cx.guarded().filter(|field| is_compared(cx, field) && !is_compared_by_form(cx, field));
            bounds = bounds.and(&cx.bounds(|bounds| {
                compared.for_each(|field| cx.add_bounds_compared(field, &quote!(__p::PartialEq), bounds))
            }));
            for field in cx.guarded().filter(|field| is_compared_by_form(cx, field)) {
                cx.add_bound(&field.ty, quote!(__p::serde::Serialize), &mut bounds);
            }
        }
        (None, whole(cx))
    } else {
        bounds = cx.copy_bounds.clone();
        cx.add_bound(draft, quote!(for<'__de> __p::serde::Read<'__de, #this>), &mut bounds);
        cx.add_bounds_of_bases(|ty| quote!(__p::serde::Merge<#ty>), &mut bounds);
        for field in cx.readable().chain(cx.open_fields()).filter(|field| field.inherited.is_none()) {
            match &field.wire.options.with.read {
                Some(_) if cx.derives.has(Derive::Serialize) => bounds = bounds.and(&write::bounds(cx)),
                Some(_) => {}
                None => cx.add_bounds_data(&field.ty, &owned, &mut bounds),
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
        if field.has_checked_slot { quote!(__p::plain_slot(__p::Slot::into_value(__slot))) } else { quote!(__slot) },
    );
    quote!((|__source| {
        let mut __draft = Self::EMPTY;
        <Self as __p::serde::Read<'__de, #this>>::read(&mut __draft, #number, __source)?;
        let __slot = __draft.#slot;
        __p::Ok(__p::given(#take))
    }))
}

/// Whether a guarded field can be compared with its old value. If not, every patch is refused.
fn is_compared(cx: &Context, field: &Field) -> bool {
    cx.api.partial_eq && field.compare.is_some() && field.key.is_none() && field.inherited.is_none()
}

/// Whether it is compared as it is written, which asks no more of a type parameter than `Serialize` does.
fn is_compared_by_form(cx: &Context, field: &Field) -> bool {
    let options = &field.wire.options;
    let is_written = !options.skip.write && options.with.write.is_none() && cx.wire.options.into.is_none();
    cx.is_generic(&field.ty) && is_written
}

/// For an enum, and for a struct that is read through another type.
fn whole(cx: &Context) -> TokenStream {
    let is_inexact = is_inexact(cx);
    let is_intercepted = is_stashed(cx) || is_unguardable(cx);
    let is_written = !cx.variant_fields().any(Field::is_written_otherwise);
    let restore = restore(cx);
    // The check of each guarded field names that field, so the check of the whole is left out beside it.
    let same = if is_unguardable(cx) { quote!(__p::None) } else { quote!(__p::serde::probe::<Self>().__equality()) };
    let old = quote!(__p::serde::Old { value: __old, form: &|| __p::None, same: #same, restore: #restore });
    let merged = quote!(__p::serde::merge_own::<Self, __D, #is_inexact, #is_intercepted>(#old, #is_written, __patch));
    if !is_unguardable(cx) {
        return merged;
    }
    let checks = cx.guarded().map(|field| {
        let (label, member) = (&field.label, &field.member);
        let same = match () {
            () if !is_compared(cx, field) => None,
            () if is_compared_by_form(cx, field) => Some(quote!(__p::serde::same_form(&__old.#member, &__new.#member))),
            () => cx.same_field(field, &word("__old"), &word("__new")),
        };
        let same = same.unwrap_or_else(|| quote!(false));
        quote!(__p::serde::unchanged(#label, match __old { __p::Some(__old) => #same, __p::None => false })?;)
    });
    quote!(let __new = #merged?; #(#checks)* __p::Ok(__new))
}

/// A closure that gives a new value the skipped fields of the old one, if both are of the same variant.
fn restore(cx: &Context) -> TokenStream {
    let is_skipped = |field: &Field| field.wire.options.skip.read;
    let steps = cx.variants.iter().filter(|variant| variant.fields.iter().any(is_skipped)).map(|variant| {
        let skipped = || variant.fields.iter().filter(|field| is_skipped(field));
        let (old, new) = (pattern(variant, "a", is_skipped), pattern(variant, "b", is_skipped));
        let (from, to) = (skipped().map(|field| local("a", field)), skipped().map(|field| local("b", field)));
        quote!(if let (#old, #new) = (__old, &mut *__new) { #(*#to = __p::Clone::clone(#from);)* })
    });
    quote!(|__old: &Self, __new: &mut Self| { #(#steps)* })
}

/// A strategy for the field, and its old value.
fn strategy(field: &Field) -> (TokenStream, TokenStream) {
    let (ty, member) = (&field.ty, &field.member);
    (
        chosen(
            quote!(__p::probe::<#ty>()),
            depth(ty, 3),
            &|of| quote!(__p::serde::reprobe(#of).__merger()),
            &|of| quote!(__p::serde::reprobe(#of).__last_merger()),
        ),
        quote!(__p::Option::map(__old, |__old| &__old.#member)),
    )
}

fn merged(cx: &Context, field: &Field) -> Option<TokenStream> {
    let (with, position, ty) = (&field.wire.options.with, field.position, &field.ty);
    let (strategy, mut old) = strategy(field);
    if with.read.is_none() {
        return Some(quote!(__p::serde::merge_with(#strategy, #old, __patch)));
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
    let old = quote!(__p::serde::Old::new(#old, &|| #form, __p::serde::probe::<#ty>().__equality()));
    Some(quote!(__p::serde::merge_foreign::<Self, #ty, #position, __D>(#old, __patch)))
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
    let none = |field: &Field| {
        let ty = &field.ty;
        let none = match () {
            () if field.optional => quote!(__p::Some(__p::None)),
            // It may be an `Option` under another name.
            () if field.wire.options.with.read.is_none() && may_be_object(field) => {
                quote!(<#ty as __p::serde::FieldRead>::none())
            }
            () => return None,
        };
        let store = cx.store(&of, field, &holding(field, quote!(__none)));
        ((field.is_marked_required || field.optional) && field.wire.need == Need::Always)
            .then(|| quote!(match #none { __p::Some(__none) => { #store true } __p::None => false }))
    };
    let nones = cx.arms(&none, &|field, number| {
        let (merge, inner, _) = base(field);
        quote!(#merge::set_none(#inner, #number))
    });
    let set_none = (!nones.is_empty()).then(
        || quote!(fn set_none(&mut self, __field: __p::usize) -> __p::bool { match __field { #nones _ => false } }),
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
            quote!(#merge::merge_open(#inner, #old, __unknown);)
        } else {
            let ((strategy, old), store) = (strategy(field), cx.store(&of, field, &holding(field, quote!(__merged))));
            let (is_secret, is_guarded) = (field.is_concealed(), cx.is_guarded(field));
            quote!(if let __p::Some(__merged) = __p::serde::UnknownEntries::merge(__unknown, #strategy, #old, #is_secret, #is_guarded) { #store })
        });
    }
    let open = (!open.is_empty()).then(|| quote!(fn merge_open(&mut self, __old: __p::Option<&#this>, __unknown: &mut __p::serde::UnknownEntries<'_>) { #open }));
    quote! {
        #[inline]
        fn clear(&mut self, __field: __p::usize) { match __field { #clear _ => {} } }
        #[inline]
        fn merge<'__de, __D: __p::serde::Deserializer<'__de>>(&mut self, __old: __p::Option<&#this>, __field: __p::usize, __patch: __D) -> __p::Result<(), __D::Error> {
            match __field { #arms _ => <Self as __p::serde::Read<'__de, #this>>::read(self, __field, __patch) }
        }
        #set_none #open
    }
}
