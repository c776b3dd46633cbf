//! `derive(sqlx::Type)` and its arrays: a newtype is stored as its field.

use crate::expand::argument::holding;
use crate::expand::context::Context;
use crate::model::{Bounds, Field};
use proc_macro2::TokenStream;
use quote::quote;

/// The head of an impl for any database. `lifetime` comes before the type's own parameters.
fn head(
    cx: &Context,
    sqlx: &TokenStream,
    lifetime: Option<TokenStream>,
    name: &TokenStream,
    bounds: &Bounds,
) -> TokenStream {
    let (params, this, clause) = (&cx.params, &cx.this, cx.where_clause(bounds));
    let lifetime = lifetime.iter();
    quote!(#[automatically_derived] impl<#(#lifetime,)* #params __DB: #sqlx::Database> #name for #this #clause)
}

fn field_has(field: &Field, name: &TokenStream) -> Bounds {
    let mut bounds = Bounds::default();
    let ty = &field.ty;
    bounds.push(quote!(#ty: #name));
    bounds
}

pub fn of_type(cx: &Context, field: &Field, sqlx: &TokenStream) -> TokenStream {
    let parts = [type_info(cx, field, sqlx), encode(cx, field, sqlx), decode(cx, field, sqlx)];
    quote!(#(#parts)*)
}

fn type_info(cx: &Context, field: &Field, sqlx: &TokenStream) -> TokenStream {
    if let Some(name) = &cx.sqlx_options.type_name {
        let info = quote!(#sqlx::postgres::PgTypeInfo);
        let body = quote!(fn type_info() -> #info { #info::with_name(#name) });
        return cx.implement(quote!(#sqlx::Type<#sqlx::Postgres>), &Bounds::default(), body);
    }
    let ty = &field.ty;
    let name = quote!(#sqlx::Type<__DB>);
    let head = head(cx, sqlx, None, &name, &field_has(field, &name));
    quote! {
        #head {
            fn type_info() -> __DB::TypeInfo { <#ty as #name>::type_info() }
            fn compatible(__other: &__DB::TypeInfo) -> __p::bool { <#ty as #name>::compatible(__other) }
        }
    }
}

fn encode(cx: &Context, field: &Field, sqlx: &TokenStream) -> TokenStream {
    let Field { ty, member, .. } = field;
    let name = quote!(#sqlx::Encode<'__q, __DB>);
    let head = head(cx, sqlx, Some(quote!('__q)), &name, &field_has(field, &name));
    quote! {
        #head {
            fn encode_by_ref(&self, __buffer: &mut __DB::ArgumentBuffer) -> __p::Result<#sqlx::encode::IsNull, __p::rows::BoxError> {
                <#ty as #name>::encode_by_ref(&self.#member, __buffer)
            }
            fn produces(&self) -> __p::Option<__DB::TypeInfo> { <#ty as #name>::produces(&self.#member) }
            fn size_hint(&self) -> __p::usize { <#ty as #name>::size_hint(&self.#member) }
        }
    }
}

fn decode(cx: &Context, field: &Field, sqlx: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    let name = quote!(#sqlx::Decode<'__r, __DB>);
    let head = head(cx, sqlx, Some(quote!('__r)), &name, &field_has(field, &name).and(&cx.gate_bounds));
    let mut decoded = quote!(<#ty as #name>::decode(__column));
    if field.is_concealed() {
        decoded = quote!(__p::Result::map_err(#decoded, __p::rows::conceal));
    }
    let draft = cx.draft_with(&[(field, holding(field, quote!(#decoded?)))]);
    quote! {
        #head {
            fn decode(__column: __DB::ValueRef<'__r>) -> __p::Result<Self, __p::rows::BoxError> {
                __p::Ok(__p::build(#draft)?)
            }
        }
    }
}

pub fn array(cx: &Context, field: &Field, sqlx: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    let name = quote!(#sqlx::postgres::PgHasArrayType);
    let info = quote!(#sqlx::postgres::PgTypeInfo);
    if let Some(type_name) = &cx.sqlx_options.type_name {
        let body = quote!(fn array_type_info() -> #info { #info::array_of(#type_name) });
        return cx.implement(name, &Bounds::default(), body);
    }
    let body = quote! {
        fn array_type_info() -> #info { <#ty as #name>::array_type_info() }
        fn array_compatible(__other: &#info) -> __p::bool { <#ty as #name>::array_compatible(__other) }
    };
    let mut bounds = Bounds::default();
    cx.add_bound(ty, name.clone(), &mut bounds);
    cx.implement(name, &bounds, body)
}
