//! What `with!` needs of a type: its fields by name, each behind a handle that says what the gate
//! does with it.

use super::Context;
use super::builder::Builder;
use super::context::local;
use crate::model::{Bounds, Field};
use crate::tokens::{index, unraw};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn edit(cx: &Context, builder: &Builder) -> TokenStream {
    let (mut fields, mut handles, mut bases) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for (field, _) in cx.bases().filter(|(_, base)| base.fields.iter().any(|inner| inner.has.with)) {
        let (local, member, position) = (local("base", field), &field.member, index(field.position));
        bases.extend(quote!(let #local = __p::edit::Edit::lend(&mut self.#member, &mut __draft.#position);));
    }
    for field in cx.flat().filter(|field| field.has.with) {
        for (ordinal, name) in field.names.iter().enumerate() {
            let (mut ty, mut handle) =
                if ordinal == 0 { handle(field) } else { (quote!(__p::edit::Alias), quote!(__p::edit::Alias)) };
            let mut is_guarded = false;
            if let (Some(inherited), 0) = (&field.inherited, ordinal) {
                let base = local("base", &cx.fields[field.position]);
                (handle, is_guarded) = (quote!(#base.#name), inherited.guarded);
            }
            if field.refusable {
                ty = quote!(__p::edit::Guarded<#ty>);
                handle = if is_guarded { handle } else { quote!(__p::edit::Guarded(#handle)) };
            }
            fields.extend(quote!(pub #name: #ty,));
            handles.extend(quote!(#name: #handle,));
        }
    }
    if !cx.params.is_empty() {
        let this = &cx.this;
        fields.extend(quote!(__marker: __p::PhantomData<&'__a #this>));
        handles.extend(quote!(__marker: __p::PhantomData));
    }
    // The name shows in the error for a field that `with!` cannot reach.
    let places = format_ident!("ChangeableFieldsOf{}", cx.name);
    let (vis, params, arguments, clause) =
        (&cx.visibility, &cx.params, &cx.arguments, cx.where_clause(&Bounds::default()));
    let (draft, complete, start) = (&cx.draft, builder.complete(), builder.around(cx.empty_draft()));
    let body = quote! {
        type Builder = #complete;
        type Draft = #draft;
        type Places<'__a> = #places<'__a, #arguments> where Self: '__a;
        #[inline] fn start() -> #complete { #start }
        #[inline] fn draft(__builder: #complete) -> #draft { __builder.draft }
        #[inline] fn lend<'__a>(&'__a mut self, __draft: &'__a mut #draft) -> #places<'__a, #arguments> { #bases #places { #handles } }
    };
    let implementation = cx.implement(quote!(__p::edit::Edit), &Bounds::default(), body);
    quote!(#[doc(hidden)] #vis struct #places<'__a, #params> #clause { #fields } #[doc(hidden)] #implementation)
}

/// The type of the field's handle, and how to make it for a field of the type's own.
fn handle(field: &Field) -> (TokenStream, TokenStream) {
    let (ty, member, position, label) = (&field.ty, &field.member, index(field.position), &field.label);
    let parts = quote!(&mut self.#member, &mut __draft.#position);
    let (ty, handle) = match () {
        () if field.normalized => (quote!(__p::edit::Normalized<'__a, #ty>), quote!(__p::edit::Normalized(#parts))),
        () if field.staged => (quote!(__p::edit::Staged<'__a, #ty>), quote!(__p::edit::Staged(#parts))),
        () => (quote!(&'__a mut #ty), quote!(__p::edit::place(#parts))),
    };
    if field.names.first().is_some_and(|name| unraw(name) != *label) {
        (quote!(__p::edit::Renamed<#ty>), quote!(__p::edit::Renamed(#handle, #label)))
    } else {
        (ty, handle)
    }
}
