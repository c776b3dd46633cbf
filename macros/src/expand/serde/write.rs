//! `derive(Serialize)`.

use super::{Side, stash, twin};
use crate::expand::context::{Context, angled, member_of, option, trait_span};
use crate::model::{Bounds, Derive, Field, Kind};
use crate::tokens::{Append, word};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

pub fn bounds(cx: &Context) -> Bounds {
    let mut bounds = cx.wire_bounds(Side::Write, &quote!(__p::serde::Serialize));
    cx.add_bounds_of_bases(|ty| quote!(__p::serde::Write<#ty>), &mut bounds);
    bounds
}

pub fn serialize(cx: &Context) -> TokenStream {
    let (mut bounds, mut support) = (bounds(cx), TokenStream::new());
    let body = if cx.kind == Kind::Enum {
        let arguments = angled(&cx.arguments);
        support = twin::remote(cx, Side::Write, &bounds);
        quote!(<__Twin #arguments>::serialize(self, __serializer))
    } else if let Some(into) = &cx.wire.options.into {
        bounds = cx.clone_bounds();
        cx.add_bound(into, quote!(__p::serde::Serialize), &mut bounds);
        quote!(__p::serde::Serialize::serialize(&__p::Into::<#into>::into(__p::Clone::clone(self)), __serializer))
    } else if cx.kind == Kind::Unit {
        let name = &cx.wire.name.write;
        quote!(__p::serde::Serializer::serialize_unit_struct(__serializer, #name))
    } else {
        support = fields(cx, &bounds);
        whole(cx)
    };
    let name = cx.free("S");
    let stash = stash::before_writing(cx, &name);
    let body = quote!(fn serialize<#name: __p::serde::Serializer>(&self, __serializer: #name) -> __p::Result<#name::Ok, #name::Error> { #stash #body });
    let implementation = cx.implement(quote!(__p::serde::Serialize), &bounds, body);
    twin::scoped(cx, quote!(#support #implementation))
}

fn whole(cx: &Context) -> TokenStream {
    let (draft, this, of) = (&cx.draft, &cx.this, word("self"));
    if let Some(field) = cx.transparent() {
        let value = written(cx, field, &of);
        return quote_spanned!(trait_span(field)=> __p::serde::Serialize::serialize(#value, __serializer));
    }
    let (name, tag, keys) = (
        &cx.wire.name.write,
        option(cx.wire.options.tag.as_ref()),
        cx.flat().filter_map(|field| field.wire.key.write.as_ref()),
    );
    let heading = quote!(&__p::serde::Heading(#name, #tag, &[#(#keys),*]));
    let is_flattened = |field: &Field| field.wire.flatten && !field.wire.options.skip.write;
    if !cx.fields.iter().any(is_flattened) {
        let function = match cx.kind {
            Kind::Named if cx.takes_any_key() => quote!(write_map),
            Kind::Named => quote!(write_struct),
            _ => quote!(write_tuple),
        };
        return quote!(__p::serde::#function::<#draft, #this, _>(self, #heading, __serializer));
    }
    // Runs of plain fields alternate with the flattened ones, in the order of declaration.
    let (mut parts, mut start, mut end) = (Vec::new(), 0_usize, 0_usize);
    let window = |start: usize, end: usize, is_first: bool| quote!(__p::serde::Window::<#draft, #this>::new(self, __heading, #start..#end, #is_first));
    for field in cx.flat() {
        if is_flattened(field) {
            let reference = cx.borrow(&of, field);
            let unless_skipped = field
                .wire
                .options
                .skip_if
                .as_ref()
                .map(|skips| quote!(if #skips(#reference) { __p::None } else { __p::Some(#reference) }));
            parts.extend([window(start, end, parts.is_empty()), unless_skipped.unwrap_or(reference)]);
            start = end;
        }
        end += usize::from(field.wire.key.write.is_some());
    }
    let chain = parts
        .into_iter()
        .rfold(window(start, end, false), |second, first| quote!(__p::serde::Both { first: #first, second: #second }));
    quote!(let __heading = #heading; __p::serde::Serialize::serialize(&#chain, __serializer))
}

/// A reference to something that serializes as the field of `of` does.
pub fn written(cx: &Context, field: &Field, of: &Ident) -> TokenStream {
    let (draft, position) = (&cx.draft, field.position);
    let value = match field.wire.options.with.write {
        Some(_) => quote!(&__p::serde::Custom(#of, #position, __p::PhantomData::<#draft>)),
        None => member_of(of, field, trait_span(field)),
    };
    // Only our own reader knows the sentinel key.
    let is_read_back = cx.derives.has(Derive::Deserialize) && cx.source().is_none() && field.wire.key.read.is_some();
    if cx.is_guarded(field) && is_read_back {
        quote_spanned!(field.ty_span=> &__p::serde::Guarded(#value))
    } else {
        value
    }
}

fn fields(cx: &Context, bounds: &Bounds) -> TokenStream {
    let (this, of) = (&cx.this, word("__value"));
    let (mut fixed, mut counts, mut steps, mut customs, mut next) =
        (0_usize, Vec::new(), TokenStream::new(), TokenStream::new(), 0_usize);
    for field in &cx.fields {
        let (reference, position) = (member_of(&of, field, trait_span(field)), field.position);
        if let Some(base) = field.base() {
            let writer = cx.base_as(field, quote!(__p::serde::Write));
            counts.push(quote!(#writer::count(#reference)));
            steps.add(quote!(#writer::write(#reference, &__keys[#next..], __out)?;));
            next += base.fields.iter().filter(|inner| inner.wire.key.write.is_some()).count();
        } else if field.is_rest() {
            counts.push(quote!((#reference).len()));
            steps.add(quote_spanned!(field.ty_span=> for (__key, __entry) in #reference { __O::entry(__out, __key, __entry)?; }));
        } else if field.wire.key.write.is_some() {
            let value = written(cx, field, &of);
            let step = quote_spanned!(trait_span(field)=> __O::field(__out, __keys[#next], #value)?;);
            if let Some(skips) = &field.wire.options.skip_if {
                counts.push(quote!((!#skips(#reference) as __p::usize)));
                steps.add(quote!(if #skips(#reference) { __O::skip(__out, __keys[#next])?; } else { #step }));
            } else {
                fixed += 1;
                steps.add(step);
            }
            next += 1;
        }
        customs.add(
            field
                .wire
                .options
                .with
                .write
                .as_ref()
                .map(|function| quote!(#position => #function(#reference, __serializer),)),
        );
    }
    let custom = (!customs.is_empty()).then(|| {
        quote! {
            fn write_custom<__S: __p::serde::Serializer>(__value: &#this, __position: __p::usize, __serializer: __S) -> __p::Result<__S::Ok, __S::Error> {
                match __position { #customs _ => __p::unfilled() }
            }
        }
    });
    let body = quote! {
        #[inline]
        fn count(__value: &#this) -> __p::usize { #fixed #(+ #counts)* }
        #[inline]
        fn write<__O: __p::serde::Out>(__value: &#this, __keys: &[&'static __p::str], __out: &mut __O) -> __p::Result<(), __O::Error> {
            #steps
            __p::Ok(())
        }
        #custom
    };
    cx.implement_for_draft(quote!(__p::serde::Write), bounds, body)
}
