//! The impl of `Describe`, which gives the schema of each field of a struct.

use super::flavor::Flavor;
use super::{defaults, is_keyed, keywords::keywords, schemars::annotated, utoipa};
use crate::expand::context::Context;
use crate::model::field::Base;
use crate::model::{Bounds, Field};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub fn describe(cx: &Context, flavor: Flavor, bounds: &Bounds) -> TokenStream {
    let steps = cx.fields.iter().map(|field| match field.base() {
        Some(base) => inherited(cx, flavor, field, base),
        None => property(cx, flavor, field),
    });
    let twin = utoipa::twin_type(cx);
    let (lifetime, types) = match flavor {
        Flavor::JsonSchema => (Some(quote!('__g,)), None),
        _ => (None, Some(quote!(let mut __types = __generator.fields::<#twin>();))),
    };
    let check_field = defaults::check_field(cx, flavor);
    let (generator, name) = (flavor.generator(), flavor.describe(&cx.this));
    let (params, draft, clause) = (&cx.params, &cx.draft, cx.where_clause(bounds));
    quote! {
        impl<#lifetime #params> #name for #draft #clause {
            fn describe(__generator: &mut #generator, __properties: &mut __s::Properties) { #types #(#steps)* }
            #check_field
        }
    }
}

/// The fields of a flattened type, with the defaults that `outer` overrides.
fn inherited(cx: &Context, flavor: Flavor, outer: &Field, base: &Base) -> TokenStream {
    let overrides = base
        .overrides
        .iter()
        .filter(|(at, _)| is_keyed(&base.fields[*at]) && !cx.skips_serde_defaults)
        .map(|(at, default)| {
            let field = &base.fields[*at];
            let number = base.fields[..*at].iter().filter(|field| is_keyed(field)).count();
            let shown = defaults::shown(field, (!field.is_concealed()).then(|| cx.fill_default_expr(field, default)));
            let absence = defaults::overridden_absence(cx, flavor, outer, base, field);
            quote! {
                if let __p::Some(__property) = __properties.at(__start + #number) {
                    let mut __schema = &mut __property.schema;
                    #shown
                    __property.absence = #absence;
                }
            }
        });
    let inner = defaults::base_describe(cx, flavor, outer);
    quote!(let __start = __s::Properties::count(__properties); #inner::describe(__generator, __properties); #(#overrides)*)
}

fn is_unkeyed(field: &Field) -> bool {
    field.is_rest() || field.wire.flatten
}

fn property(cx: &Context, flavor: Flavor, field: &Field) -> TokenStream {
    let options = &field.wire.options;

    if !is_unkeyed(field) && (!is_keyed(field) || (cx.wire.transparent && field.is_phantom())) {
        return TokenStream::new();
    }
    let skip = if is_unkeyed(field) { TokenStream::new() } else { quote!(__properties.skip();) };
    if flavor.skips(field) {
        return skip;
    }
    let own = if flavor == Flavor::JsonSchema { of_type(field) } else { utoipa::of_type(cx, flavor, field) };
    let default = defaults::own(cx, flavor, field);
    let rules = keywords(field).filter(|_| flavor.shows_rules(field));
    // What a document gives for a derived field is dropped, so its rules say nothing of what is read.
    let unless_read = field.is_derived().then(|| quote!(&&__s::AnyGenerator::is_for_writing(__generator)));
    let refined =
        (default.is_some() || rules.is_some()).then(|| quote!(if __is_known #unless_read { #default #rules }));
    let read_only = field.is_derived().then(|| quote!(__s::mark_read_only(&mut __schema);));
    // What a function of the user's reads or writes is not known, and so neither is how rules show in it.
    let [has_reader, has_writer] =
        [&options.with.read, &options.with.write].map(|function| function.is_some() && !flavor.replaces_type(field));
    let [is_read, is_written] = [!options.skip.read, !options.skip.write];
    let doc = if is_unkeyed(field) { "" } else { field.forwarded.doc.as_str() };
    let secret = field.is_concealed().then(|| quote!(__s::conceal(&mut __schema);));
    let annotated = annotated(&field.wire.schema, false).filter(|_| flavor == Flavor::JsonSchema);
    let add = add(cx, flavor, field);
    quote! {
        if __s::Properties::pick(__properties, #is_read, #is_written) {
            let __is_known = !__s::Properties::pick(__properties, #has_reader, #has_writer);
            let mut __schema = if __is_known { #own } else { __s::any() };
            #refined
            __s::describe(&mut __schema, #doc, true);
            #annotated #secret #read_only #add
        } else { #skip }
    }
}

/// The schema of the field's type, from schemars.
fn of_type(field: &Field) -> TokenStream {
    let options = &field.wire.options;
    let ty = if field.wire.schema.required { field.subject() } else { &field.ty };
    match &field.wire.schema.with {
        Some(function) => quote!(__generator.call(#function)),
        None if options.skip.read || options.with.read.is_some() => {
            quote!(__s::optional::probe::<#ty>().__schema(__generator))
        }
        None if is_unkeyed(field) => {
            quote_spanned!(field.ty_span=> __generator.call(<#ty as __s::JsonSchema>::json_schema))
        }
        None => quote_spanned!(field.ty_span=> __generator.subschema_for::<#ty>()),
    }
}

/// Statements that hand `__schema` over.
fn add(cx: &Context, flavor: Flavor, field: &Field) -> TokenStream {
    let ty = &field.ty;
    if field.is_rest() {
        return quote!(__properties.flatten(__schema, true););
    }
    if field.wire.flatten {
        return quote!(__properties.flatten(__schema, __s::probe::<#ty>().__is_collection()););
    }
    let is_marked = flavor.required(field) == Some(true);
    let absence = if flavor.required(field) == Some(false) {
        quote!(__s::Absence::Accepted)
    } else {
        defaults::absence(cx, field)
    };
    quote! {
        let __absence = #absence;
        __properties.add(__s::Property { schema: __schema, is_marked_required: #is_marked, absence: __absence });
    }
}
