//! `derive(Parts)`: taking a value apart without cloning.

use super::Context;
use super::argument::keeping;
use super::builder::Builder;
use super::context::angled;
use crate::code::{Code, code, commas, each};
use crate::model::field::Role;
use crate::model::{Bounds, Field};
use crate::tokens::{any_ident, ident};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::GenericParam;

fn name(cx: &Context) -> Ident {
    ident(&format!("{}Parts", cx.name), cx.ident.span())
}

fn public<'a>(cx: &'a Context) -> impl Iterator<Item = &'a Field> {
    cx.fields.iter().filter(|field| !field.private && !field.is_phantom())
}

/// Whether a generic parameter might be left unused by the public fields.
fn needs_marker(cx: &Context) -> bool {
    let is_used =
        |name: &Ident| public(cx).any(|field| any_ident(field.ty.to_token_stream(), &mut |word| word == name));
    cx.generics.params.iter().any(|param| match param {
        GenericParam::Type(param) => !is_used(&param.ident),
        GenericParam::Lifetime(param) => !is_used(&param.lifetime.ident),
        GenericParam::Const(_) => false,
    })
}

pub fn definition(cx: &Context) -> Code {
    let fields = public(cx).map(|field| {
        let (attributes, member, ty) = (cx.part_attributes(field), &field.member, &field.ty);
        code!(#attributes pub #member: #ty,)
    });
    let marker = cx.marker().filter(|_| needs_marker(cx)).map(|marker| code!(#[doc(hidden)] pub __marker: #marker));
    let doc = format!("The fields of a [`{}`], to destructure and match on. Private fields are left out.", cx.name);
    let (vis, name, params, clause) =
        (&cx.visibility, name(cx), angled(&cx.declared_params()), cx.where_clause(&Bounds::default()));
    code!(#[doc = #doc] #vis struct #name #params #clause { #{each(fields)} #marker })
}

pub fn methods(cx: &Context, builder: &Builder) -> Code {
    let members = public(cx).map(|field| code!(#{field.member}: self.#{field.member}));
    let marker = needs_marker(cx).then(|| code!(__marker: __p::PhantomData));
    let (vis, name, arguments) = (&cx.visibility, name(cx), angled(&cx.arguments));
    let mut out = code! {
        /// Takes the value apart, without cloning.
        #[must_use]
        #[inline]
        #vis fn into_parts(self) -> #name #arguments { #name { #{commas(members)} #marker } }
    };
    if cx.api.builder {
        let (vis, complete, draft) = (builder.entry_visibility(), builder.complete(), &cx.draft);
        let built = builder.around(code!(<#draft>::take(self)));
        out.push(code! {
            /// Turns the value into a complete builder, without cloning. Defaults do not run again.
            #[inline]
            #vis fn into_builder(self) -> #complete { #built }
        });
    }
    out
}

/// The draft that holds the fields of a value, which a type that flattens this one needs too.
pub fn take(cx: &Context) -> Code {
    let draft = cx.draft_of(cx.fields.iter().map(|field| {
        let member = &field.member;
        match field.role {
            Role::Base(_) => {
                let draft = cx.base_draft(field);
                code!(<#draft>::take(__value.#member))
            }
            Role::Derived(_) | Role::Phantom => cx.empty_slot(field),
            _ => keeping(field, code!(__value.#member)),
        }
    }));
    let (head, this) = (cx.head(&cx.draft, &Bounds::default()), &cx.this);
    code!(#head { #[inline] pub fn take(__value: #this) -> Self { #draft } })
}
