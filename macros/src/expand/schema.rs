//! `derive(JsonSchema)`: the schema of what `Deserialize` accepts, or of what `Serialize` writes.

use super::argument::holding;
use super::context::{Context, angled, option};
use super::{rules, serde::twin};
use crate::gather::Gather;
use crate::model::field::Presence;
use crate::model::wire::{Need, SchemaOptions};
use crate::model::{Bounds, Field, Kind, Rule, RuleKind};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

pub fn schema(cx: &Context) -> TokenStream {
    let (this, options, bounds) = (&cx.this, &cx.wire.schema, bounds(cx));
    let (mut name, mut is_inline) = (name(cx), options.inline.into_token_stream());
    let (support, body) = if cx.kind == Kind::Enum {
        let arguments = angled(&cx.arguments);
        let twin = quote!(<__Twin #arguments as __p::schema::JsonSchema>);
        (name, is_inline) = (quote!(#twin::schema_name()), quote!(#twin::inline_schema()));
        (
            Some(self::twin(cx, &bounds)),
            quote!(__p::schema::without_secrets(#twin::json_schema(__generator), __generator)),
        )
    } else if let Some(function) = &options.with {
        (None, quote!(#function(__generator)))
    } else if let Some(source) = cx.source() {
        let read = quote!(<#source as __p::schema::JsonSchema>::json_schema(__generator));
        let written = cx.wire.options.into.as_ref().map(|into| quote!(__p::probe::<#into>().__schema(__generator)));
        (
            None,
            written.map_or_else(
                || read.clone(),
                |written| quote!(if __p::schema::is_for_writing(__generator) { #written } else { #read }),
            ),
        )
    } else {
        (Some(describe(cx, &bounds)), whole(cx))
    };
    let (doc, annotated, is_struct) = (&cx.carried.doc, annotated(options, true), cx.kind != Kind::Enum);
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
            __schema
        }
    };
    let implementation = cx.implement(quote!(__p::schema::JsonSchema), &bounds, body);
    twin::scoped(cx, quote!(#support #implementation))
}

fn bounds(cx: &Context) -> Bounds {
    let (mut bounds, written) = (cx.gate_bounds.clone(), &cx.wire.schema.bound);
    for Field { wire, ty, .. } in cx.all_fields().filter(|field| field.base().is_none() && !field.is_derived()) {
        wire.schema.bound.iter().flatten().for_each(|predicate| bounds.push(predicate));
        let is_own = !wire.options.skip.read
            && wire.options.with.read.is_none()
            && wire.schema.with.is_none()
            && !wire.schema.skip;
        if is_own && written.is_none() && wire.schema.bound.is_none() {
            cx.demand_data(ty, &quote!(__p::schema::JsonSchema), &mut bounds);
        }
    }
    written.iter().flatten().for_each(|predicate| bounds.push(predicate));
    for name in cx.generics.type_params().map(|param| &param.ident).filter(|name| cx.is_in_schema_name(name)) {
        bounds.push(quote!(#name: __p::schema::JsonSchema));
    }
    cx.demand_of_bases(|ty| quote!(__p::schema::Describe<#ty>), &mut bounds);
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
    let (own, predicates) = (&cx.wire.passed.schemars, bounds.to_token_stream().to_string());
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
        Kind::Named => quote!(object(#tag, #is_closed)),
        _ => quote!(tuple()),
    };
    let (draft, this) = (&cx.draft, &cx.this);
    quote!(__p::schema::Properties::of::<#draft, #this>(__generator, &[#(#keys),*]).#assemble)
}

fn describe(cx: &Context, bounds: &Bounds) -> TokenStream {
    let steps = cx.fields.iter().map(|field| {
        let Some(base) = field.base() else { return property(cx, field) };
        let overrides = base.overrides.iter().filter(|(at, _)| is_keyed(&base.fields[*at])).map(|(at, default)| {
            let (field, number) =
                (&base.fields[*at], base.fields[..*at].iter().filter(|field| is_keyed(field)).count());
            let default = shown_default(field, (!field.is_concealed()).then(|| cx.fill_initial(field, default)));
            quote!(if let __p::Some(mut __schema) = __properties.at(__start + #number) { #default })
        });
        let inner = cx.base_as(field, quote!(__p::schema::Describe));
        quote!(let __start = __p::schema::Properties::count(__properties); #inner::describe(__generator, __properties); #(#overrides)*)
    });
    let body = quote!(fn describe(__generator: &mut __p::schema::SchemaGenerator, __properties: &mut __p::schema::Properties) { #(#steps)* });
    cx.implement_for_draft(quote!(__p::schema::Describe), bounds, body)
}

/// Puts the default in `slot` into `__schema`, or with `None` takes any default out.
fn shown_default(field: &Field, slot: Option<TokenStream>) -> TokenStream {
    let (ty, Some(slot)) = (&field.ty, slot) else {
        return quote!(__p::schema::Schema::remove(&mut __schema, "default"););
    };
    let fault = if field.coercion.can_fail() { quote!(Failure) } else { quote!(Sound) };
    let value = if field.staged {
        quote!(__p::Slot::<#ty, __p::#fault>::into_value(#slot))
    } else {
        quote!(__p::Some(__p::given(#slot)))
    };
    quote!(__p::schema::default(&mut __schema, __generator, #value, __p::probe::<#ty>().__json(), __p::probe::<#ty>().__debug());)
}

fn property(cx: &Context, field: &Field) -> TokenStream {
    let (options, settings, is_open) = (&field.wire.options, &field.wire.schema, field.is_rest() || field.wire.flatten);
    if !is_open && (!is_keyed(field) || (cx.wire.transparent && field.is_phantom())) {
        return TokenStream::new();
    }
    let ty = if settings.required { field.subject() } else { &field.ty };
    let own = match &settings.with {
        _ if settings.skip => return if is_open { TokenStream::new() } else { quote!(__properties.skip();) },
        Some(function) => quote!(#function(__generator)),
        None if options.skip.read || options.with.read.is_some() => quote!(__p::probe::<#ty>().__schema(__generator)),
        None if is_open => quote_spanned!(field.ty_span=> <#ty as __p::schema::JsonSchema>::json_schema(__generator)),
        None => quote_spanned!(field.ty_span=> __generator.subschema_for::<#ty>()),
    };
    let default = match (&options.default, &field.presence) {
        _ if field.is_concealed()
            || options.with.read.is_some()
            || cx.wire.transparent
            || is_open
            || settings.required =>
        {
            None
        }
        (Some(function), _) => Some(holding(field, quote!(#function()))),
        (None, Presence::Given(_) | Presence::Fallback) if field.inputs.is_empty() => cx.fill_default(field),
        _ => None,
    };
    let default = default.map(|slot| shown_default(field, Some(slot)));
    let (whole, rules) = (&field.ty, constraints(field, &field.rules, Some(&field.ty)));
    let rules = (!rules.is_empty() && !field.wire.flatten && settings.with.is_none())
        .then(|| quote!({ let (__of, __schema) = (__p::probe::<#whole>(), &mut __schema); #rules }));
    // What a function of the user's reads or writes is not known, and so neither is how rules show in it.
    let [read, write] =
        [&options.with.read, &options.with.write].map(|function| function.is_some() && settings.with.is_none());
    let (doc, secret, annotated) = (
        &field.carried.doc,
        field.is_concealed().then(|| quote!(__p::schema::conceal(&mut __schema);)),
        annotated(settings, false),
    );
    let (is_required, is_read, is_written) = (settings.required, !options.skip.read, !options.skip.write);
    let (add, doc) = match () {
        () if field.is_rest() => (quote!(rest(__schema)), ""),
        () if is_open => (quote!(flatten(__schema)), ""),
        () => (quote!(add(__schema, #is_required)), doc.as_str()),
    };
    let refined = (default.is_some() || rules.is_some()).then(|| quote!(if __is_known { #default #rules }));
    let skip = (!is_open).then(|| quote!(else { __properties.skip(); }));
    quote! {
        if __p::schema::Properties::pick(__properties, #is_read, #is_written) {
            let __is_known = !__p::schema::Properties::pick(__properties, #read, #write);
            let mut __schema = if __is_known { #own } else { <__p::schema::Schema as __p::Default>::default() };
            #refined
            __p::schema::describe(&mut __schema, #doc, true);
            #annotated #secret
            __properties.#add;
        } #skip
    }
}

/// Statements that add the keywords of the rules to `__schema`, which is that of the probe `__of`.
fn constraints(field: &Field, rules: &[Rule], ty: Option<&Type>) -> TokenStream {
    let constraint = |rule: &Rule| {
        let (mut ty, mut inward) = (ty, TokenStream::new());
        while let Some(inner) = rule.enters(ty, inward.is_empty()) {
            ty = Some(inner);
            inward.add(quote!(let __of = __p::rules::inside(__of);));
        }
        let is_nullable = !inward.is_empty();
        inward.add(rules::way(rule, ty).map(|way| quote!(let __of = #way.__inside();)));
        let step = match &rule.kind {
            RuleKind::Validate(_) => return None,
            RuleKind::OneOf(_) if field.is_concealed() => return None,
            RuleKind::Range(range) => {
                let range = &range.expr;
                quote!(__p::schema::range(__schema, __generator, #range, __of.__json()))
            }
            RuleKind::OneOf(choices) => quote! {
                let __choices = #choices;
                let __json = __p::probe_pair(__of, __p::rules::Choices::probe(&__choices)).__choice_json();
                __p::schema::one_of(__schema, __choices, __json, #is_nullable)
            },
            RuleKind::Each(inner) | RuleKind::Keys(inner) => {
                let ((members, part, ty), is_keys) = (rules::members(rule, ty), matches!(rule.kind, RuleKind::Keys(_)));
                let inner = constraints(field, inner, ty);
                quote!(let __members = #members; __p::schema::within(__schema, __members, #is_keys, &mut |__schema| { let __of = __members.#part(); #inner }))
            }
            _ => {
                let rule = rules::direct(field, rule, ty);
                quote!(__p::schema::outlined(__schema, __p::rules::outline(__of, #rule)))
            }
        };
        Some(quote!({ #inward #step; }))
    };
    rules.iter().filter_map(constraint).joined()
}
