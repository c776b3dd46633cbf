//! The impl of `Describe`, which gives the schema of each field of a struct.

use super::{annotated, defaults, is_keyed, keywords::keywords};
use crate::expand::context::Context;
use crate::model::field::Base;
use crate::model::{Bounds, Field};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub fn describe(cx: &Context, bounds: &Bounds) -> TokenStream {
    let steps = cx.fields.iter().map(|field| match field.base() {
        Some(base) => inherited(cx, field, base),
        None => property(cx, field),
    });
    let check_field = defaults::check_field(cx);
    let body = quote! {
        fn describe(__generator: &mut __p::schema::SchemaGenerator, __properties: &mut __p::schema::Properties) { #(#steps)* }
        #check_field
    };
    cx.implement_for_draft(quote!(__p::schema::Describe), bounds, body)
}

/// The fields of a flattened type, with the defaults that `outer` overrides.
fn inherited(cx: &Context, outer: &Field, base: &Base) -> TokenStream {
    let overrides = base
        .overrides
        .iter()
        .filter(|(at, _)| is_keyed(&base.fields[*at]) && !cx.skips_serde_defaults)
        .map(|(at, default)| {
            let field = &base.fields[*at];
            let number = base.fields[..*at].iter().filter(|field| is_keyed(field)).count();
            let shown = defaults::shown(field, (!field.is_concealed()).then(|| cx.fill_default_expr(field, default)));
            let absence = defaults::overridden_absence(cx, outer, base, field);
            quote! {
                if let __p::Some(__property) = __properties.at(__start + #number) {
                    let mut __schema = &mut __property.schema;
                    #shown
                    __property.absence = #absence;
                }
            }
        });
    let inner = cx.base_as(outer, quote!(__p::schema::Describe));
    quote!(let __start = __p::schema::Properties::count(__properties); #inner::describe(__generator, __properties); #(#overrides)*)
}

fn is_unkeyed(field: &Field) -> bool {
    field.is_rest() || field.wire.flatten
}

fn property(cx: &Context, field: &Field) -> TokenStream {
    let options = &field.wire.options;
    let settings = &field.wire.schema;
    if !is_unkeyed(field) && (!is_keyed(field) || (cx.wire.transparent && field.is_phantom())) {
        return TokenStream::new();
    }
    let skip = if is_unkeyed(field) { TokenStream::new() } else { quote!(__properties.skip();) };
    if settings.skip {
        return skip;
    }
    let own = of_type(field);
    let default = defaults::own(cx, field);
    let rules = keywords(field).filter(|_| settings.with.is_none());
    // What a document gives for a derived field is dropped, so its rules say nothing of what is read.
    let unless_read = field.is_derived().then(|| quote!(&&__p::schema::is_for_writing(__generator)));
    let refined =
        (default.is_some() || rules.is_some()).then(|| quote!(if __is_known #unless_read { #default #rules }));
    let read_only = field.is_derived().then(|| quote!(__p::schema::mark_read_only(&mut __schema);));
    // What a function of the user's reads or writes is not known, and so neither is how rules show in it.
    let [has_reader, has_writer] =
        [&options.with.read, &options.with.write].map(|function| function.is_some() && settings.with.is_none());
    let [is_read, is_written] = [!options.skip.read, !options.skip.write];
    let doc = if is_unkeyed(field) { "" } else { field.forwarded.doc.as_str() };
    let secret = field.is_concealed().then(|| quote!(__p::schema::conceal(&mut __schema);));
    let annotated = annotated(settings, false);
    let add = add(cx, field);
    quote! {
        if __p::schema::Properties::pick(__properties, #is_read, #is_written) {
            let __is_known = !__p::schema::Properties::pick(__properties, #has_reader, #has_writer);
            let mut __schema = if __is_known { #own } else { <__p::schema::Schema as __p::Default>::default() };
            #refined
            __p::schema::describe(&mut __schema, #doc, true);
            #annotated #secret #read_only #add
        } else { #skip }
    }
}

/// The schema of the field's type.
fn of_type(field: &Field) -> TokenStream {
    let options = &field.wire.options;
    let ty = if field.wire.schema.required { field.subject() } else { &field.ty };
    match &field.wire.schema.with {
        Some(function) => quote!(#function(__generator)),
        None if options.skip.read || options.with.read.is_some() => {
            quote!(__p::schema::probe::<#ty>().__schema(__generator))
        }
        None if is_unkeyed(field) => {
            quote_spanned!(field.ty_span=> <#ty as __p::schema::JsonSchema>::json_schema(__generator))
        }
        None => quote_spanned!(field.ty_span=> __generator.subschema_for::<#ty>()),
    }
}

/// Statements that hand `__schema` over.
fn add(cx: &Context, field: &Field) -> TokenStream {
    let ty = &field.ty;
    if field.is_rest() {
        return quote!(__properties.flatten(__schema, true););
    }
    if field.wire.flatten {
        return quote!(__properties.flatten(__schema, __p::schema::probe::<#ty>().__is_collection()););
    }
    let absence = defaults::absence(cx, field);
    let is_marked = field.wire.schema.required;
    quote! {
        let __absence = #absence;
        __properties.add(__p::schema::Property { schema: __schema, is_marked_required: #is_marked, absence: __absence });
    }
}
