//! `derive(sqlx::FromRow)`: each column goes into its slot of the draft, and the draft through the gate.

use crate::expand::argument::holding;
use crate::expand::context::{Context, helper_name, trait_span};
use crate::expand::draft::slot;
use crate::model::field::Presence;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

struct Row<'a> {
    cx: &'a Context<'a>,
    sqlx: &'a TokenStream,
    bounds: Bounds,
}

pub fn from_row(cx: &Context, sqlx: &TokenStream) -> TokenStream {
    let mut row = Row { cx, sqlx, bounds: cx.gate_bounds.clone() };
    let reader = row.reader();
    let (read, fall_back) = (row.read(), row.fall_back());
    let (params, this, draft, empty) = (&cx.params, &cx.this, &cx.draft, &cx.empty);
    let head = quote!(impl<'__r, #params __R: #sqlx::Row>);
    let clause = cx.where_clause(&row.bounds);
    let columns = cx.flat().map(|field| field.column.name.as_ref().unwrap_or(&field.name));
    quote! {
        #head #reader for #draft #clause {
            fn read_row(&mut self, __row: &'__r __R, __columns: &[&'static __p::str]) -> __p::Result<(), #sqlx::Error> { #read __p::Ok(()) }
            fn fall_back(&mut self, __report: &__p::Report) { #fall_back }
        }
        #[automatically_derived]
        #head #sqlx::FromRow<'__r, __R> for #this #clause {
            fn from_row(__row: &'__r __R) -> __p::Result<Self, #sqlx::Error> {
                let mut __draft = #empty;
                <#draft as #reader>::read_row(&mut __draft, __row, &[#(#columns),*])?;
                <#draft as #reader>::fall_back(&mut __draft, &__p::Report::new());
                __p::Result::map_err(__p::build(__draft), |__error| #sqlx::Error::Decode(__p::Box::new(__error)))
            }
        }
    }
}

impl Row<'_> {
    fn reader(&self) -> TokenStream {
        let sqlx = self.sqlx;
        quote!(__p::rows::ReadRow<'__r, __R, #sqlx::Error>)
    }

    fn may_be_missing(&self, field: &Field) -> bool {
        field.column.options.has("default") || (self.cx.sqlx_options.has("default") && !field.is_marked_required)
    }

    fn read(&mut self) -> TokenStream {
        let (cx, sqlx, reader) = (self.cx, self.sqlx, self.reader());
        let index = if cx.kind == Kind::Named { quote!(&'__r __p::str) } else { quote!(__p::usize) };
        self.bounds.push(quote!(#index: #sqlx::ColumnIndex<__R>));
        let mut steps = TokenStream::new();
        let mut columns_read = 0_usize;
        for (number, field) in cx.flat().enumerate().filter(|(_, field)| field.inherited.is_none()) {
            if field.base().is_some() {
                let (draft, inner) = (cx.base_draft(field), cx.inner_draft(&quote!(self), field));
                self.bounds.push(quote!(#draft: #reader));
                steps.add(quote!(<#draft as #reader>::read_row(&mut #inner, __row, &__columns[#number + 1..])?;));
            } else if field.is_settable() && !field.column.options.has("skip") {
                let column = if cx.kind == Kind::Named { quote!(__columns[#number]) } else { quote!(#columns_read) };
                steps.add(self.read_field(field, &column, &index));
                columns_read += 1;
            }
        }
        steps
    }

    fn read_field(&mut self, field: &Field, column: &TokenStream, index: &TokenStream) -> TokenStream {
        let sqlx = self.sqlx;
        let value = self.value(field, column, index);
        let store = self.cx.store(&quote!(self), field, &holding(field, quote!(__value)));
        let missing = self.may_be_missing(field).then(|| quote!(__p::Err(#sqlx::Error::ColumnNotFound(_)) => {}));
        let secret = field.is_concealed().then(|| {
            quote! {
                __p::Err(#sqlx::Error::ColumnDecode { index: __index, source: __source }) => {
                    return __p::Err(#sqlx::Error::ColumnDecode { index: __index, source: __p::rows::conceal(__source) });
                }
            }
        });
        quote!(match #value { __p::Ok(__value) => { #store } #missing #secret __p::Err(__error) => return __p::Err(__error), })
    }

    /// A `Result` of the field's value.
    fn value(&mut self, field: &Field, column: &TokenStream, index: &TokenStream) -> TokenStream {
        let (sqlx, options, ty) = (self.sqlx, &field.column.options, &field.ty);
        let stored = options.try_from.clone().unwrap_or_else(|| ty.to_token_stream());
        let mut get = |decoded: TokenStream| {
            self.bounds.push(quote!(#decoded: #sqlx::Decode<'__r, __R::Database> + #sqlx::Type<__R::Database>));
            quote!(#sqlx::Row::try_get::<#decoded, #index>(__row, #column))
        };
        let value = if options.is_nullable {
            let json = get(quote!(__p::Option<#sqlx::types::Json<#stored>>));
            quote!(__p::Result::map(#json, |__json| __p::Option::and_then(__json, |__json| __json.0)))
        } else if options.has("json") {
            let json = get(quote!(#sqlx::types::Json<#stored>));
            quote!(__p::Result::map(#json, |__json| __json.0))
        } else if options.has("flatten") {
            self.bounds.push(quote!(#stored: #sqlx::FromRow<'__r, __R>));
            quote!(<#stored as #sqlx::FromRow<'__r, __R>>::from_row(__row))
        } else {
            get(stored.clone())
        };
        if options.try_from.is_none() {
            return value;
        }
        self.cx.add_bound(ty, quote!(__p::TryFrom<#stored>), &mut self.bounds);
        let converted = quote_spanned!(field.ty_span=> <#ty as __p::TryFrom<#stored>>::try_from(__stored));
        let error = quote!(#sqlx::Error::ColumnDecode { index: __p::From::from(#column), source: __p::probe_of(&__error).__boxed()(__error) });
        quote!(__p::Result::and_then(#value, |__stored| __p::Result::map_err(#converted, |__error| #error)))
    }

    /// A declared default comes first, and is left to the gate.
    fn fall_back(&mut self) -> TokenStream {
        let (cx, reader, this) = (self.cx, self.reader(), &self.cx.this);
        let mut steps = TokenStream::new();
        for field in &cx.fields {
            let Field { label, member, ty, .. } = field;
            let options = &field.column.options;
            let slot = slot(field);
            let put = |stage, value| quote!(if __p::Store::lacks(&self.#slot, __report, #label) { __p::Store::put(&mut self.#slot, __p::Stage::#stage, #value); });
            if let Some(base) = field.base() {
                let (draft, inner) = (cx.base_draft(field), cx.inner_draft(&quote!(self), field));
                let apply = helper_name("override", field);
                steps.add((!base.overrides.is_empty()).then(|| quote!(Self::#apply(self, __report);)));
                steps.add(quote!(<#draft as #reader>::fall_back(&mut #inner, __report);));
            } else if !field.is_settable() || !matches!(field.presence, Presence::Required | Presence::Optional) {
                continue;
            } else if options.has("default") || options.has("skip") {
                cx.add_bound(ty, quote!(__p::Default), &mut self.bounds);
                steps.add(put(
                    quote!(Given),
                    quote_spanned!(trait_span(field)=> <#ty as __p::FieldDefault>::fallback()),
                ));
            } else if self.may_be_missing(field) {
                cx.add_bound(this, quote!(__p::Default), &mut self.bounds);
                // Like the field of a copy, it is not normalised again. But it may have been made outside the gate.
                steps.add(put(quote!(Stored), quote!(<#this as __p::Default>::default().#member)));
            }
        }
        steps
    }
}
