//! `derive(ToSchema, IntoParams)`. The crate `selfsame-utoipa` explains the twin.

use super::flavor::Flavor;
use super::{fields, is_keyed, properties, whole};
use crate::expand::context::{Context, angled};
use crate::expand::serde::twin;
use crate::model::shape::{Shape, bare, item, map_entry, named, shape, spelling};
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{Append, word};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Type;

/// On a newtype, the other attributes of the type describe its field.
const OF_TYPE_ITSELF: [&str; 5] = ["as", "bound", "title", "description", "deprecated"];

pub fn to_schema(cx: &Context) -> TokenStream {
    let flavor = Flavor::ToSchema;
    let bounds = bounds(cx, flavor);
    let twin = twin_type(cx);
    let (support, body) = if let Some(source) = cx.source() {
        let field = quote!(#[schema(inline)] source: #source,);
        (struct_twin(cx, flavor, &field), quote!(__generator.fields::<#twin>().take("source")))
    } else if cx.kind == Kind::Enum {
        let says = |name| cx.wire.twin_attributes.serde_item(name).is_some();
        let tagging = word(if says("untagged") {
            "Untagged"
        } else if says("tag") {
            "Tagged"
        } else {
            "External"
        });
        let is_closed = says("deny_unknown_fields");
        (enum_twin(cx), quote!(__s::mend_variants(__generator.whole::<#twin>(), __s::Tagging::#tagging, #is_closed)))
    } else {
        let twin = struct_twin(cx, flavor, &twin_fields(cx, flavor));
        let describe = fields::describe(cx, flavor, &bounds);
        (quote!(#twin #describe), whole(cx, flavor))
    };
    let doc = &cx.forwarded.doc;
    let secret =
        (cx.source().is_some() && cx.flat().any(Field::is_concealed)).then(|| quote!(__s::conceal(&mut __schema);));
    let compose = quote! {
        fn compose(__arguments: __p::Vec<__s::Typed>) -> __s::Typed {
            let mut __components = __s::Components::new(__arguments);
            let __generator = &mut __components;
            let mut __schema = { #body };
            __s::describe(&mut __schema, #doc, true);
            #secret
            __components.finish(__schema)
        }
    };
    let bases = cx.bases().map(|(field, _)| &field.ty);
    let names = quote! {
        fn name() -> __s::Cow<'static, __p::str> { <#twin as __s::ToSchema>::name() }
        fn schemas(__named: &mut __s::Named) {
            <#twin as __s::ToSchema>::schemas(__named);
            #(<#bases as __s::ToSchema>::schemas(__named);)*
        }
    };
    let compose = cx.implement(quote!(__s::ComposeSchema), &bounds, compose);
    let names = cx.implement(quote!(__s::ToSchema), &bounds, names);
    flavor.scoped(&quote!(#support #[doc(hidden)] #compose #names))
}

pub fn into_params(cx: &Context) -> TokenStream {
    let flavor = Flavor::IntoParams;
    let bounds = bounds(cx, flavor);
    let own = twin_fields(cx, flavor);
    let twin = struct_twin(cx, flavor, &quote!(#own place: bool,));
    let describe = fields::describe(cx, flavor, &bounds);
    let properties = properties(cx);
    let path = quote!(utoipa::openapi::path);
    let body = quote! {
        fn into_params(__place: impl __p::Fn() -> __p::Option<#path::ParameterIn>) -> __p::Vec<#path::Parameter> {
            let __generator = &mut __s::Parameters::new(__place());
            __s::parameters(&#properties, __generator)
        }
    };
    let implementation = cx.implement(quote!(__s::IntoParams), &bounds, body);
    flavor.scoped(&quote!(#twin #describe #implementation))
}

pub fn twin_type(cx: &Context) -> TokenStream {
    let arguments = angled(&cx.arguments);
    quote!(__Twin #arguments)
}

fn bounds(cx: &Context, flavor: Flavor) -> Bounds {
    let mut bounds = cx.gate_bounds.clone();
    let name =
        if flavor == Flavor::ToSchema { quote!(__s::ToSchema + __s::ComposeSchema) } else { quote!(__s::IntoParams) };
    cx.add_bound(&twin_type(cx), name, &mut bounds);
    cx.add_bounds_of_bases(|ty| flavor.describe(ty), &mut bounds);
    for (field, _) in cx.bases().filter(|_| flavor == Flavor::ToSchema) {
        cx.add_bound(&field.ty, quote!(__s::ToSchema), &mut bounds);
    }
    bounds
}

fn twin_name(field: &Field) -> Ident {
    format_ident!("field{}", field.position)
}

/// The attributes of a newtype that are for its field.
fn moved_to_field<'a>(cx: &'a Context, flavor: Flavor) -> impl Iterator<Item = &'a (String, TokenStream)> {
    let is_newtype = cx.kind == Kind::Newtype && cx.source().is_none() && flavor == Flavor::ToSchema;
    cx.wire.to_schema.passed.iter().filter(move |(name, _)| is_newtype && !OF_TYPE_ITSELF.contains(&name.as_str()))
}

fn twin_fields(cx: &Context, flavor: Flavor) -> TokenStream {
    let attribute = word(if flavor == Flavor::ToSchema { "schema" } else { "param" });
    let mut out = TokenStream::new();
    for field in cx.fields.iter().filter(|field| field.base().is_none() && !field.is_phantom()) {
        let Some(options) = flavor.utoipa_options(field) else { continue };
        let is_unkeyed = field.is_rest() || field.wire.flatten;
        if flavor.skips(field) || field.wire.options.skip.read || !(is_keyed(field) || is_unkeyed) {
            continue;
        }
        let mut passed: Vec<_> = options.passed.iter().chain(moved_to_field(cx, flavor)).cloned().collect();
        let has = |passed: &[(String, TokenStream)], name| passed.iter().any(|(given, _)| given == name);
        let replaces_type = has(&passed, "value_type") || has(&passed, "schema_with");
        // What a function of the user's reads is not known.
        if field.wire.options.with.read.is_some() && !replaces_type {
            continue;
        }
        let added = match () {
            () if has(&passed, "schema_with") => None,
            () if flavor == Flavor::IntoParams || field.wire.flatten => Some("inline"),
            () if cx.is_recursive(&field.ty) => Some("no_recursion"),
            () => None,
        };
        if let Some(name) = added.filter(|name| !has(&passed, name)) {
            let flag = word(name);
            passed.push((name.to_owned(), quote!(#flag)));
        }
        let tokens = passed.iter().map(|(_, tokens)| tokens);
        let attributes = (!passed.is_empty()).then(|| quote!(#[#attribute(#(#tokens),*)]));
        let (name, ty, deprecated) = (twin_name(field), &field.ty, &field.forwarded.deprecated);
        out.add(quote!(#attributes #deprecated #name: #ty,));
    }
    out
}

/// `as = Name`, unless the user gives a name.
fn schema_name(cx: &Context, is_given: bool) -> Option<TokenStream> {
    let name = word(&cx.name);
    (!is_given).then(|| quote!(#[schema(as = #name)]))
}

fn struct_twin(cx: &Context, flavor: Flavor, fields: &TokenStream) -> TokenStream {
    let attributes = if flavor == Flavor::ToSchema {
        let options = &cx.wire.to_schema;
        let own = options.passed.iter().filter(|(name, _)| moved_to_field(cx, flavor).all(|(moved, _)| moved != name));
        let own = own.map(|(_, tokens)| tokens);
        let name = schema_name(cx, options.has("as"));
        quote!(#[derive(__s::ToSchema, __p::SerdeAttributes)] #name #(#[schema(#own)])*)
    } else {
        let own = cx.wire.into_params.passed.iter().map(|(_, tokens)| tokens);
        let own = (!cx.wire.into_params.passed.is_empty()).then(|| quote!(#[into_params(#(#own),*)]));
        quote!(#[derive(__s::IntoParams, __p::SerdeAttributes)] #own)
    };
    // The usual marker has a function type, which utoipa refuses even in a skipped field.
    let this = &cx.this;
    let marker = cx.marker().map(|_| quote!(#[serde(skip)] marker: __p::PhantomData<#this>));
    let (params, clause) = (angled(&cx.params), cx.where_clause(&Bounds::default()));
    unhygienic(quote!(#attributes struct __Twin #params #clause { #fields #marker }))
}

/// utoipa names its own variables with the spans of the fields' types, which fails if those come from another macro.
fn unhygienic(tokens: TokenStream) -> TokenStream {
    let moved = |mut token: TokenTree| {
        let span = token.span().resolved_at(Span::call_site());
        match &token {
            TokenTree::Group(group) => token = Group::new(group.delimiter(), unhygienic(group.stream())).into(),
            TokenTree::Ident(name) if name == "$crate" => return token,
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}

fn enum_twin(cx: &Context) -> TokenStream {
    let own = &cx.wire.twin_attributes.utoipa;
    let name = schema_name(cx, own.iter().any(|list| crate::tokens::mentions(list, "as")));
    let attributes = quote!(#[derive(__s::ToSchema, __p::SerdeAttributes)] #name #(#[schema(#own)])*);
    unhygienic(twin::twin(cx, &attributes, &mut |variant, field, passed| {
        let own = &passed.utoipa;
        let is_secret = field.is_some_and(Field::is_concealed) && variant.kind == Kind::Named;
        let secret = is_secret.then(|| quote!(#[schema(write_only)]));
        // utoipa does not know `rename_all_fields`.
        let is_recased = field.is_none() && variant.kind == Kind::Named && passed.serde_item("rename_all").is_none();
        let case = cx.wire.twin_attributes.serde_item("rename_all_fields").filter(|_| is_recased);
        let case =
            case.map(|item| item.clone().into_iter().skip(1)).map(|value| quote!(#[serde(rename_all #(#value)*)]));
        quote!(#(#[schema(#own)])* #secret #case)
    }))
}

/// The schema of the field's type, which the twin has.
pub fn of_type(cx: &Context, flavor: Flavor, field: &Field) -> TokenStream {
    let name = twin_name(field).to_string();
    let mut limits = TokenStream::new();
    if !flavor.replaces_type(field) && !moved_to_field(cx, flavor).any(|(name, _)| name == "value_type") {
        add_limits(&field.ty, &TokenStream::new(), &mut limits);
    }
    quote!({ let mut __schema = __types.take(#name); #limits __schema })
}

/// Statements that add the limits which `JsonSchema` knows of a standard type, and utoipa does not.
fn add_limits(ty: &Type, path: &TokenStream, out: &mut TokenStream) {
    let mut limit = |keyword: &str, value: TokenStream| {
        out.add(quote!(__s::limit(&mut __schema, &[#path], #keyword, #value as __p::i64);))
    };
    let name = named(ty).map(|named| named.name).unwrap_or_default();
    match (shape(ty), bare(ty)) {
        (Shape::Integer, _) if matches!(name.as_str(), "u8" | "u16" | "i8" | "i16") => {
            limit("minimum", quote!(<#ty>::MIN));
            limit("maximum", quote!(<#ty>::MAX));
        }
        (Shape::Scalar, _) if spelling(ty).ends_with("char") => {
            limit("minLength", quote!(1));
            limit("maxLength", quote!(1));
        }
        (Shape::Option(inner) | Shape::Box(inner) | Shape::Shared(inner) | Shape::Cow(inner), _) => {
            add_limits(inner, path, out)
        }
        (_, Type::Tuple(tuple)) => {
            for (at, part) in tuple.elems.iter().enumerate() {
                add_limits(part, &quote!(#path __s::Step::Item(#at),), out);
            }
        }
        (_, spelled) => {
            if let Type::Array(syn::TypeArray { len, .. }) = spelled {
                limit("minItems", quote!((#len)));
                limit("maxItems", quote!((#len)));
            }
            let step = if map_entry(ty).is_some() { quote!(Values) } else { quote!(Items) };
            if let Some(item) = item(ty) {
                add_limits(item, &quote!(#path __s::Step::#step,), out);
            }
        }
    }
}
