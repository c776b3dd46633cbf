//! The draft: a hidden struct with a slot for each field, which every route fills.

use super::argument::empty;
use super::context::angled;
use super::{Context, rules};
use crate::model::Bounds;
use proc_macro2::TokenStream;
use quote::quote;

/// The struct. It stands beside the user's type, as the builder must be able to name it.
pub fn definition(cx: &Context) -> TokenStream {
    let private = &cx.private;
    let open = cx.options.extendable.map(|_| quote!(pub));
    let (plain, staged) = (quote!(#open #private::Option), quote!(#open #private::Slot));
    let slots = cx.fields.iter().map(|field| {
        let ty = &field.ty;
        match field.base() {
            Some(_) => quote!(#open <#ty as #private::Extendable>::Draft,),
            None if field.staged => quote!(#staged<#ty>,),
            None => quote!(#plain<#ty>,),
        }
    });
    let (vis, name, params, marker) = (&cx.visibility, &cx.draft_name, angled(&cx.params), cx.marker());
    let clause = cx.where_clause(&Bounds::default());
    quote!(#[doc(hidden)] #vis struct #name #params(#(#slots)* #marker) #clause;)
}

impl Context<'_> {
    /// A draft with the given slots, one for each declared field.
    pub fn draft_of(&self, slots: impl Iterator<Item = TokenStream>) -> TokenStream {
        let name = &self.draft_name;
        let marker = (!self.params.is_empty()).then(|| quote!(__p::PhantomData));
        quote!(#name(#(#slots,)* #marker))
    }

    pub fn empty_slot(&self, field: &crate::model::Field) -> TokenStream {
        if field.base().is_none() {
            return empty(field);
        }
        let draft = self.base_draft(field);
        quote!(<#draft>::EMPTY)
    }

    pub fn empty_draft(&self) -> TokenStream {
        let draft = &self.draft;
        if self.params.is_empty() { quote!(#draft::EMPTY) } else { quote!(<#draft>::EMPTY) }
    }
}

/// The empty draft, and the functions that hold the user's coercions, normalisers and rules.
pub fn helpers(cx: &Context) -> TokenStream {
    let empty = cx.draft_of(cx.fields.iter().map(|field| cx.empty_slot(field)));
    let coercions = cx.flat().filter_map(|field| cx.coercion_hook(field));
    let head = cx.head(&cx.draft, &Bounds::default());
    let open = cx.options.extendable.map(|_| quote!(pub));
    let mut out = quote!(#head { #open const EMPTY: Self = #empty; #(#coercions)* });
    let functions: TokenStream = cx.fields.iter().map(rules::functions).collect();
    if !functions.is_empty() {
        let head = cx.head(&cx.draft, &cx.gate_bounds());
        out.extend(quote!(#head { #functions }));
    }
    out
}
