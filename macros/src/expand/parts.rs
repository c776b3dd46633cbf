//! `derive(Parts)`: taking a value apart without cloning.

use super::builder::Builder;
use super::context::{Context, angled, visibility};
use crate::model::Bounds;
use crate::model::field::Role;
use crate::tokens::{Append, ident};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

fn name(cx: &Context) -> Ident {
    ident(&format!("{}Parts", cx.name), cx.ident.span())
}

pub fn definition(cx: &Context) -> TokenStream {
    let fields = cx.parts().map(|field| {
        let (attributes, member, ty) = (cx.part_attributes(field), &field.member, &field.ty);
        quote!(#attributes pub #member: #ty,)
    });
    let marker =
        cx.marker().filter(|_| cx.parts_need_marker()).map(|marker| quote!(#[doc(hidden)] pub __marker: #marker));
    let doc = format!("The fields of a [`{}`], to destructure and match on. Private fields are left out.", cx.name);
    let (vis, name, params, clause) =
        (&cx.visibility, name(cx), angled(&cx.declared_params()), cx.where_clause(&Bounds::default()));
    let hidden = cx.forwarded.hidden.then(|| quote!(#[doc(hidden)]));
    quote!(#[doc = #doc] #hidden #vis struct #name #params #clause { #(#fields)* #marker })
}

pub fn methods(cx: &Context, builder: &Builder) -> TokenStream {
    let (members, marker) =
        (cx.parts().map(|field| &field.member), cx.parts_need_marker().then(|| quote!(__marker: __p::PhantomData)));
    let (vis, name, arguments, draft) = (&cx.visibility, name(cx), angled(&cx.arguments), &cx.draft);
    let mut out = quote! {
        /// Takes the value apart, without cloning.
        #[must_use]
        #[inline]
        #vis fn into_parts(self) -> #name #arguments { #name { #(#members: self.#members,)* #marker } }
    };
    if cx.api.builder {
        let (vis, complete, built) =
            (visibility(&cx.builder_vis), builder.complete(), builder.around(&quote!(<#draft>::__take(self))));
        out.add(quote! {
            /// Turns the value into a complete builder, without cloning. Defaults do not run again.
            #[inline]
            #vis fn into_builder(self) -> #complete { #built }
        });
    }
    out
}

/// The draft that holds the fields of a value, which a type that flattens this one needs too.
pub fn helper(cx: &Context) -> TokenStream {
    let stage = if cx.open { quote!(Stored) } else { quote!(Kept) };
    let draft = cx.draft_of(&|field| {
        let (member, draft) = (&field.member, cx.base_draft(field));
        match &field.role {
            Role::Base(base) if base.is_whole => {
                Some(quote!(__p::FlattenedValue::new(<#draft>::__take(__value.#member))))
            }
            Role::Base(_) => Some(quote!(<#draft>::__take(__value.#member))),
            Role::Derived(_) | Role::Phantom => None,
            _ if field.has_checked_slot => Some(quote!(__p::Slot::Full(__p::Stage::#stage, __value.#member))),
            _ => Some(quote!(__p::Filled(__value.#member))),
        }
    });
    let this = &cx.this;
    quote!(#[inline] pub fn __take(__value: #this) -> Self { #draft })
}
