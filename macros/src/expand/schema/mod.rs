//! `derive(JsonSchema)`: the schema of what `Deserialize` accepts, or of what `Serialize` writes.

mod defaults;
mod fields;
mod keywords;

use super::context::{Context, angled, option};
use super::serde::twin;
use crate::model::wire::{Need, SchemaOptions};
use crate::model::{Bounds, Field, Kind};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn schema(cx: &Context) -> TokenStream {
    let (this, options, bounds) = (&cx.this, &cx.wire.schema, bounds(cx));
    let (mut name, mut is_inline) = (name(cx), options.inline.into_token_stream());
    let (support, body) = if cx.kind == Kind::Enum {
        let arguments = angled(&cx.arguments);
        let twin = quote!(<__Twin #arguments as __p::schema::JsonSchema>);
        (name, is_inline) = (quote!(#twin::schema_name()), quote!(#twin::inline_schema()));
        (Some(self::twin(cx, &bounds)), quote!(__p::schema::with_fit_defaults(#twin::json_schema, __generator)))
    } else if let Some(function) = &options.with {
        (None, quote!(#function(__generator)))
    } else if let Some(source) = cx.source() {
        let read = quote!(<#source as __p::schema::JsonSchema>::json_schema(__generator));
        let written =
            cx.wire.options.into.as_ref().map(|into| quote!(__p::schema::probe::<#into>().__schema(__generator)));
        (
            None,
            written.map_or_else(
                || read.clone(),
                |written| quote!(if __p::schema::is_for_writing(__generator) { #written } else { #read }),
            ),
        )
    } else {
        (Some(fields::describe(cx, &bounds)), whole(cx))
    };
    let (doc, annotated, is_struct) = (&cx.forwarded.doc, annotated(options, true), cx.kind != Kind::Enum);
    let secret = (cx.source().is_some() && cx.flat().any(Field::is_concealed))
        .then(|| quote!(__p::schema::conceal(&mut __schema);));
    let body = quote! {
        fn inline_schema() -> __p::bool { #is_inline }
        fn schema_name() -> __p::schema::Cow<'static, __p::str> { #name }
        fn schema_id() -> __p::schema::Cow<'static, __p::str> { __p::schema::identity::<#this>() }
        fn json_schema(__generator: &mut __p::schema::SchemaGenerator) -> __p::schema::Schema {
            let mut __schema = { #body };
            __p::schema::describe(&mut __schema, #doc, #is_struct);
            #secret #annotated
            __p::schema::restrict(&mut __schema, __generator);
            __schema
        }
    };
    let implementation = cx.implement(quote!(__p::schema::JsonSchema), &bounds, body);
    twin::scoped(cx, quote!(#support #implementation))
}

fn bounds(cx: &Context) -> Bounds {
    let (mut bounds, written) = (cx.gate_bounds.clone(), &cx.wire.schema.bound);
    for Field { wire, ty, .. } in cx.all_fields().filter(|field| field.base().is_none() && !field.is_derived_only()) {
        wire.schema.bound.iter().flatten().for_each(|predicate| bounds.push(predicate));
        let is_own = !wire.options.skip.read
            && wire.options.with.read.is_none()
            && wire.schema.with.is_none()
            && !wire.schema.skip;
        if is_own && written.is_none() && wire.schema.bound.is_none() {
            cx.add_bounds_data(ty, &quote!(__p::schema::JsonSchema), &mut bounds);
        }
    }
    written.iter().flatten().for_each(|predicate| bounds.push(predicate));
    for name in cx.generics.type_params().map(|param| &param.ident).filter(|name| cx.is_in_schema_name(name)) {
        bounds.push(quote!(#name: __p::schema::JsonSchema));
    }
    cx.add_bounds_of_bases(|ty| quote!(__p::schema::Describe<#ty>), &mut bounds);
    bounds
}

fn name(cx: &Context) -> TokenStream {
    let name = cx.wire.schema.rename.as_ref().or(cx.wire.options.rename.read.as_ref()).unwrap_or(&cx.name);
    let types = cx
        .generics
        .type_params()
        .map(|param| &param.ident)
        .map(|it| (it, quote!(<#it as __p::schema::JsonSchema>::schema_name())));
    let parameters = types.chain(cx.generics.const_params().map(|param| (&param.ident, param.ident.to_token_stream())));
    let (names, values): (Vec<_>, Vec<_>) =
        parameters.filter(|(it, _)| cx.is_in_schema_name(it)).map(|(it, value)| (format!("{{{it}}}"), value)).unzip();
    quote!(__p::schema::name(#name, &[#((#names, &#values)),*]))
}

fn twin(cx: &Context, bounds: &Bounds) -> TokenStream {
    let (own, predicates) = (&cx.wire.twin_attributes.schemars, bounds.to_token_stream().to_string());
    let bound = cx.wire.schema.bound.is_none().then(|| quote!(#[schemars(bound = #predicates)]));
    let attributes = quote!(#[derive(__p::schema::JsonSchema)] #[schemars(crate = "__p::schema::upstream")] #bound #(#[schemars(#own)])*);
    twin::twin(cx, &attributes, &mut |_, field, passed| {
        let (own, secret) = (
            &passed.schemars,
            field.filter(|field| field.is_concealed()).map(|_| quote!(#[schemars(transform = __p::schema::conceal)])),
        );
        let any =
            (!passed.readers.is_empty() && !passed.has_schema).then(|| quote!(#[schemars(with = "__p::schema::Json")]));
        quote!(#(#[schemars(#own)])* #secret #any)
    })
}

/// Has the derive of schemars apply its attributes to `__schema`.
fn annotated(options: &SchemaOptions, is_container: bool) -> Option<TokenStream> {
    let annotations = &options.annotations;
    let attributes = quote!(#(#[schemars(#annotations)])*);
    let (outer, inner) = if is_container { (Some(attributes), None) } else { (None, Some(attributes)) };
    (!annotations.is_empty()).then(|| {
        quote!({
            #[derive(__p::schema::JsonSchema)]
            #[schemars(crate = "__p::schema::upstream")]
            #outer
            struct __Annotated(#[schemars(schema_with = "__p::schema::handed")] #inner ());
            __schema = __p::schema::annotated::<__Annotated>(__schema, __generator);
        })
    })
}

fn is_keyed(field: &Field) -> bool {
    field.wire.key.read.is_some() || field.wire.key.write.is_some()
}

fn whole(cx: &Context) -> TokenStream {
    let keys = cx.flat().filter(|field| is_keyed(field) && !(cx.wire.transparent && field.is_phantom())).map(|field| {
        let (wire, is_named) = (&field.wire, cx.kind == Kind::Named);
        let is_required = if is_named { matches!(wire.need, Need::Always | Need::ByType) } else { wire.need != Need::Default };
        let (read, write, aliases, is_written) = (option(wire.key.read.as_ref()), option(wire.key.write.as_ref()), &wire.aliases, !wire.may_skip);
        quote!(__p::schema::Key { read: #read, aliases: &[#(#aliases),*], is_required: #is_required, write: #write, is_written: #is_written })
    });
    let (name, is_closed) = (&cx.wire.name.write, cx.wire.deny_unknown || cx.wire.schema.closed);
    let tag = option(cx.wire.options.tag.as_ref().map(|tag| quote!((#tag, #name))));
    let assemble = match cx.kind {
        _ if cx.wire.transparent => quote!(transparent()),
        Kind::Unit => return quote!(<() as __p::schema::JsonSchema>::json_schema(__generator)),
        Kind::Named => {
            let ignored = if cx.rest().is_some() { cx.reserved() } else { cx.echoed().cloned().collect() };
            quote!(object(__generator, __p::schema::Object { tag: #tag, is_closed: #is_closed, ignored: &[#(#ignored),*] }))
        }
        _ => quote!(tuple()),
    };
    let (draft, this) = (&cx.draft, &cx.this);
    quote!(__p::schema::Properties::of::<#draft, #this>(__generator, &[#(#keys),*]).#assemble)
}
