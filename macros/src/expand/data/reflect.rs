//! `derive(Reflect)`.

use crate::expand::Context;
use crate::expand::standard::is_shown;
use crate::model::shape::{Shape, map_entry, named, shape};
use crate::model::{Field, Kind};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

pub fn reflect(cx: &Context) -> TokenStream {
    let info = cx.flat().filter(|field| field.is_listed()).map(|field| {
        let (name, type_name, doc, is_required) =
            (&field.name, field.type_name(), &field.carried.doc, field.is_required());
        let has_default = !is_required && !field.is_derived();
        quote!(__p::lens::info(#name, #type_name, #doc, #is_required, #has_default))
    });
    let (this, other) = (quote!(self), quote!(__other));
    let (mut fields, mut compare) = (TokenStream::new(), TokenStream::new());
    for field in cx.fields.iter().filter(|field| !field.is_phantom()) {
        let (a, b, name, label) = (cx.borrow(&this, field), cx.borrow(&other, field), &field.name, &field.label);
        if field.base().is_some() {
            fields.extend(quote!(__p::lens::Reflected::__fields(#a, __fields);));
            compare.extend(quote!(__p::lens::Reflected::__compare(#a, #b, __comparison);));
            continue;
        }
        let lens = lens(field, &field.ty, quote!(__p::lens::of(#a)));
        if let (true, Some((_, value))) = (field.is_rest(), map_entry(&field.ty)) {
            let lens = self::lens(field, value, quote!(__p::lens::of_values((#a).iter())));
            fields.extend(quote!(__p::lens::spread(__fields, #lens, (#a).iter());));
        } else if !field.private {
            fields.extend(quote_spanned!(field.ty_span=> __fields.push((#name, __p::lens::refer(#lens, #a)));));
        }
        let Some(same) = cx.same_field(field, &this, &other) else { continue };
        let label = if field.is_rest() { "" } else { label };
        let record = match () {
            () if !is_shown(field) => quote!(concealed(#label)),
            // The parts of a field with a key may differ where the field does not.
            () if field.key.is_some() => quote!(field(#label, __p::lens::Whole, #a, #b)),
            () => quote!(field(#label, #lens, #a, #b)),
        };
        compare.extend(quote!(if !#same { __comparison.#record; }));
    }
    if cx.kind == Kind::Enum {
        compare = quote!(if !__p::FieldPartialEq::same(self, __other) {
            __comparison.field("", __p::lens::Whole, self, __other);
        });
    }

    let mut bounds = cx.bounds(|bounds| {
        cx.compare_bounds(&quote!(__p::PartialEq), bounds);
        for field in cx.fields.iter().filter(|field| !field.is_phantom()) {
            if field.base().is_some() {
                cx.demand(&field.ty, quote!(__p::lens::Reflected), bounds);
            } else if is_shown(field) {
                cx.demand_within(&field.ty, &quote!(__p::Debug), bounds);
            }
        }
    });
    if !cx.params.is_empty() {
        bounds.push(quote!(Self: __p::Debug + 'static));
        cx.generics.type_params().map(|param| &param.ident).for_each(|name| bounds.push(quote!(#name: 'static)));
    }
    let body = quote! {
        const __INFO: &'static [__p::lens::FieldInfo] = &[#(#info),*];
        fn __fields<'__a>(&'__a self, __fields: &mut __p::lens::Children<'__a>) { #fields }
        fn __compare<'__a>(&'__a self, __other: &'__a Self, __comparison: &mut __p::lens::Comparison<'__a>) { #compare }
    };
    let implementation = cx.implement(quote!(__p::lens::Reflected), &bounds, body);
    quote!(const _: () = { use __p::lens::choices::*; #[doc(hidden)] #implementation };)
}

/// The lens for a `ty`, which `of` stands for.
fn lens(field: &Field, ty: &Type, of: TokenStream) -> TokenStream {
    if !is_shown(field) {
        return quote!(__p::lens::Concealed);
    }
    let levels = (0..depth(ty)).map(|_| quote!(*));
    quote!(__p::lens::lens!(#of; #(#levels)*))
}

/// How many containers deep the type may go.
fn depth(ty: &Type) -> usize {
    match shape(ty) {
        known if known.is_primitive() || known.is_text() => 0,
        Shape::Reference(inner) | Shape::Slice(inner) => 1 + depth(inner),
        // A name alone may be an alias for containers.
        _ => named(ty).and_then(|named| named.arguments.into_iter().map(depth).max()).map_or(2, |inner| 1 + inner),
    }
}
