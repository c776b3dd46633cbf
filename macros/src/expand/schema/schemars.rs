//! `derive(JsonSchema)`: the schema of what `Deserialize` accepts, or of what `Serialize` writes.

use super::flavor::Flavor;
use super::{fields, whole};
use crate::expand::context::{Context, angled};
use crate::expand::serde::twin;
use crate::model::wire::SchemaOptions;
use crate::model::{Bounds, Field, Kind};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn json_schema(cx: &Context) -> TokenStream {
    let (this, options, bounds) = (&cx.this, &cx.wire.schema, bounds(cx));
    let (mut name, mut is_inline) = (name(cx), options.inline.into_token_stream());
    let (support, body) = if cx.kind == Kind::Enum {
        let arguments = angled(&cx.arguments);
        let twin = quote!(<__Twin #arguments as __s::JsonSchema>);
        (name, is_inline) = (quote!(#twin::schema_name()), quote!(#twin::inline_schema()));
        (Some(self::twin(cx, &bounds)), quote!(__s::with_fit_defaults(#twin::json_schema, __generator.0).to_value()))
    } else if let Some(function) = &options.with {
        (None, quote!(__generator.call(#function)))
    } else if let Some(source) = cx.source() {
        let read = quote!(__generator.call(<#source as __s::JsonSchema>::json_schema));
        let written =
            cx.wire.options.into.as_ref().map(|into| quote!(__s::optional::probe::<#into>().__schema(__generator)));
        (
            None,
            written.map_or_else(
                || read.clone(),
                |written| quote!(if __s::AnyGenerator::is_for_writing(__generator) { #written } else { #read }),
            ),
        )
    } else {
        (Some(fields::describe(cx, Flavor::JsonSchema, &bounds)), whole(cx, Flavor::JsonSchema))
    };
    let (doc, annotated, is_struct) = (&cx.forwarded.doc, annotated(options, true), cx.kind != Kind::Enum);
    let secret =
        (cx.source().is_some() && cx.flat().any(Field::is_concealed)).then(|| quote!(__s::conceal(&mut __schema);));
    let body = quote! {
        fn inline_schema() -> __p::bool { #is_inline }
        fn schema_name() -> __s::Cow<'static, __p::str> { #name }
        fn schema_id() -> __s::Cow<'static, __p::str> { __s::identity::<#this>() }
        fn json_schema(__generator: &mut __s::SchemaGenerator) -> __s::upstream::Schema {
            let __generator = &mut __s::Generator(__generator);
            let mut __schema = { #body };
            __s::describe(&mut __schema, #doc, #is_struct);
            #secret #annotated
            __s::restrict(&mut __schema, __generator);
            __s::typed(__schema)
        }
    };
    let implementation = cx.implement(quote!(__s::JsonSchema), &bounds, body);
    Flavor::JsonSchema.scoped(&quote!(#support #implementation))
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
            cx.add_bounds_data(ty, &quote!(__s::JsonSchema), &mut bounds);
        }
    }
    written.iter().flatten().for_each(|predicate| bounds.push(predicate));
    for name in cx.generics.type_params().map(|param| &param.ident).filter(|name| cx.is_in_schema_name(name)) {
        bounds.push(quote!(#name: __s::JsonSchema));
    }
    cx.add_bounds_of_bases(|ty| quote!(for<'__any> __s::Describe<#ty, __s::Generator<'__any>>), &mut bounds);
    bounds
}

fn name(cx: &Context) -> TokenStream {
    let name = cx.wire.schema.rename.as_ref().or(cx.wire.options.rename.read.as_ref()).unwrap_or(&cx.name);
    let types = cx
        .generics
        .type_params()
        .map(|param| &param.ident)
        .map(|it| (it, quote!(<#it as __s::JsonSchema>::schema_name())));
    let parameters = types.chain(cx.generics.const_params().map(|param| (&param.ident, param.ident.to_token_stream())));
    let (names, values): (Vec<_>, Vec<_>) =
        parameters.filter(|(it, _)| cx.is_in_schema_name(it)).map(|(it, value)| (format!("{{{it}}}"), value)).unzip();
    quote!(__s::name(#name, &[#((#names, &#values)),*]))
}

fn twin(cx: &Context, bounds: &Bounds) -> TokenStream {
    let (own, predicates) = (&cx.wire.twin_attributes.schemars, bounds.to_token_stream().to_string());
    let bound = cx.wire.schema.bound.is_none().then(|| quote!(#[schemars(bound = #predicates)]));
    let attributes =
        quote!(#[derive(__s::JsonSchema)] #[schemars(crate = "__s::upstream")] #bound #(#[schemars(#own)])*);
    twin::twin(cx, &attributes, &mut |_, field, passed| {
        let (own, secret) = (
            &passed.schemars,
            field.filter(|field| field.is_concealed()).map(|_| quote!(#[schemars(transform = __s::conceal_typed)])),
        );
        let any = (!passed.readers.is_empty() && !passed.has_schema).then(|| quote!(#[schemars(with = "__s::Json")]));
        quote!(#(#[schemars(#own)])* #secret #any)
    })
}

/// Has the derive of schemars apply its attributes to `__schema`.
pub fn annotated(options: &SchemaOptions, is_container: bool) -> Option<TokenStream> {
    let annotations = &options.annotations;
    let attributes = quote!(#(#[schemars(#annotations)])*);
    let (outer, inner) = if is_container { (Some(attributes), None) } else { (None, Some(attributes)) };
    (!annotations.is_empty()).then(|| {
        quote!({
            #[derive(__s::JsonSchema)]
            #[schemars(crate = "__s::upstream")]
            #outer
            struct __Annotated(#[schemars(schema_with = "__s::handed")] #inner ());
            __schema = __s::annotated::<__Annotated>(__schema, __generator);
        })
    })
}
