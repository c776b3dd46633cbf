//! `derive(Reflect)`.

use super::context::Context;
use crate::model::shape::{depth, map_entry};
use crate::model::{Field, Kind, field::Sensitivity};
use crate::tokens::{Append, word};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

pub fn reflect(cx: &Context) -> TokenStream {
    let info = cx.flat().filter(|field| field.is_listed()).map(|field| {
        let (name, type_name, doc, is_required) =
            (&field.name, field.type_name(), field.comment(), field.is_required());
        let has_default = !is_required && !field.is_derived();
        quote!(__p::inspector::info(#name, #type_name, #doc, #is_required, #has_default))
    });
    let (this, other) = (word("self"), word("__other"));
    let (mut fields, mut compare) = (TokenStream::new(), TokenStream::new());
    for field in cx.fields.iter().filter(|field| !field.is_phantom()) {
        let (a, b, name) = (cx.borrow(&this, field), cx.borrow(&other, field), &field.name);
        if field.base().is_some() {
            fields.add(quote!(__p::inspector::Reflected::__fields(#a, __fields);));
            compare.add(quote!(__p::inspector::Reflected::__compare(#a, #b, __comparison);));
            continue;
        }
        let inspector = inspector(field, &field.ty, quote!(__p::probe_of(#a)));
        fields.add(match map_entry(&field.ty).filter(|_| field.is_rest()) {
            _ if field.sensitivity == Sensitivity::Private || (field.is_rest() && !field.is_readable()) => {
                TokenStream::new()
            }
            _ if !field.is_readable() => {
                quote!(__fields.push((#name, __p::inspector::refer(__p::inspector::Concealed, &__p::Redacted)));)
            }
            Some((_, value)) => {
                let inspector = self::inspector(field, value, quote!(__p::inspector::probe_values(#a)));
                quote!(__p::inspector::spread(__fields, #inspector, __p::IntoIterator::into_iter(#a));)
            }
            None => quote_spanned!(field.ty_span=> __fields.push((#name, __p::inspector::refer(#inspector, #a)));),
        });
        let Some(same) = cx.same_field(field, &this, &other) else { continue };
        let label = if field.is_rest() { "" } else { &field.label };
        let record = match () {
            () if !field.is_shown() => quote!(concealed(#label)),
            // The parts of a field with a key may differ where the field does not.
            () if field.key.is_some() => quote!(field(#label, __p::inspector::Opaque, #a, #b)),
            () => quote!(field(#label, #inspector, #a, #b)),
        };
        compare.add(quote!(if !(#same) { __comparison.#record; }));
    }
    if cx.kind == Kind::Enum {
        compare = quote!(if !__p::FieldPartialEq::same(self, __other) {
            __comparison.field("", __p::inspector::Opaque, self, __other);
        });
    }
    let mut bounds = cx.bounds(|bounds| {
        cx.compare_bounds(&quote!(__p::PartialEq), bounds);
        for field in cx.fields.iter().filter(|field| field.is_shown()) {
            if field.base().is_some() {
                cx.add_bound(&field.ty, quote!(__p::inspector::Reflected), bounds);
            } else {
                cx.add_bounds_within(&field.ty, &quote!(__p::Debug), bounds);
            }
        }
    });
    cx.add_bounds_static(&mut bounds);
    let body = quote! {
        const __INFO: &'static [__p::inspector::FieldInfo] = &[#(#info),*];
        fn __fields<'__a>(&'__a self, __fields: &mut __p::inspector::Children<'__a>) { #fields }
        fn __compare<'__a>(&'__a self, __other: &'__a Self, __comparison: &mut __p::inspector::Comparison<'__a>) { #compare }
    };
    let implementation = cx.implement(quote!(__p::inspector::Reflected), &bounds, body);
    quote!(#[doc(hidden)] #implementation)
}

/// The inspector for a `ty`, which the probe `of` stands for.
fn inspector(field: &Field, ty: &Type, of: TokenStream) -> TokenStream {
    if field.is_shown() {
        chosen(of, depth(ty, 2), &|of| quote!(#of.__inspector()), &|of| quote!(#of.__last_inspector()))
    } else {
        quote!(__p::inspector::Concealed)
    }
}

/// Makes a choice on the probe that it is given.
type Choose<'a> = &'a dyn Fn(TokenStream) -> TokenStream;

/// The choice for a probe, and for what is inside it, so many levels deep.
pub fn chosen(of: TokenStream, levels: usize, choose: Choose, last: Choose) -> TokenStream {
    if levels == 0 {
        return last(of);
    }
    let inside = chosen(quote!(__choice.__inside()), levels - 1, choose, last);
    let choice = choose(of);
    quote!({ let __choice = #choice; __choice.__around(#inside) })
}
