//! The inner side of `flatten`: what an `extendable` type offers to the types that flatten it.
//!
//! Its description goes out through a macro that shares the type's name. Its slots are reached through helpers on the
//! draft, none of which lets a value past the gate.

use super::argument::{argument, argument_bound, empty_slot, holding, item_type};
use super::context::{Context, helper_name};
use super::{draft::slot, gate::peek};
use crate::model::field::{Coercion, Sensitivity};
use crate::model::{Bounds, Field};
use crate::tokens::{Append, word};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::Visibility;

/// The macro, under a name that is unique in the crate, and imported under the type's own.
pub fn export_macro(cx: &Context) -> Option<TokenStream> {
    let (description, mut hasher) = (&cx.export.as_ref()?.description, DefaultHasher::new());
    format!("{description} {:?} {:?}", Span::call_site(), cx.ident.span()).hash(&mut hasher);
    let (unique, name, vis) =
        (format_ident!("__selfsame_{}_{:x}", cx.name, hasher.finish()), &cx.ident, &cx.visibility);
    let export = matches!(cx.vis, Visibility::Public(_)).then(|| quote!(#[macro_export]));
    Some(quote! {
        #[doc(hidden)]
        #export
        macro_rules! #unique {
            (($($next:tt)*) $($earlier:tt)*) => { $($next)*! { $($earlier)* { #description } } };
        }
        #[doc(hidden)]
        #vis use #unique as #name;
    })
}

pub fn support(cx: &Context) -> TokenStream {
    let Some(export) = &cx.export else { return TokenStream::new() };
    let (none, this, draft) = (Bounds::default(), &cx.this, &cx.draft);
    let extendable = cx.implement(quote!(__p::Extendable), &none, quote!(type Draft = #draft;));
    let mut out = quote!(#[doc(hidden)] #extendable);
    for (number, ty) in export.referenced_types.iter().enumerate() {
        let head = cx.head(Some(quote!(__Asker)), &quote!(__p::ReferencedType<#number, __Asker> for #this), &none);
        out.add(quote!(#[doc(hidden)] #head { type Type = #ty; }));
    }
    for (number, field) in cx.flat().enumerate() {
        out.add(field.opaque.then(|| accepts(cx, field, number)));
    }
    out
}

pub fn helpers(cx: &Context) -> TokenStream {
    let (mut out, this, of) = (TokenStream::new(), &cx.this, quote!(self));
    for field in cx.flat().filter(|field| cx.extendable && !field.is_phantom()) {
        let (ty, [get, look, open]) = (&field.ty, ["get", "peek", "slot"].map(|kind| helper_name(kind, field)));
        if field.sensitivity != Sensitivity::Private {
            let reference = cx.borrow(&word("__value"), field);
            out.add(quote!(#[inline] pub fn #get<'__a>(__value: &'__a #this) -> &'__a #ty { #reference }));
        }
        if field.sensitivity != Sensitivity::Private && field.base().is_none() {
            let read = peek(cx, field, &quote!(__old));
            out.add(quote!(#[inline] pub fn #look<'__a>(&'__a self, __old: __p::Option<&'__a #this>) -> __p::Option<&'__a #ty> { #read }));
        }
        if field.base().is_some() && field.has.setter {
            let replace = helper_name("replace", field);
            let clause = super::context::where_of(&cx.setter_bounds(field));
            let store = cx.store_argument(&of, field, &quote!(__given));
            out.add(quote!(#[inline] pub fn #replace(&mut self, __given: #ty) #clause { #store }));
        }
        if field.opaque {
            out.add(opaque_helpers(cx, field));
        } else if field.is_settable() || field.is_rest() {
            let (slot, fault) =
                (slot(field), if field.coercion.can_fail() { quote!(CoercionError) } else { quote!(NoError) });
            let inherited_slot = if field.inherited.is_some() {
                cx.inherited_slot(&of, field)
            } else {
                quote!(__p::InheritedSlot::new(&mut self.#slot))
            };
            out.add(quote!(#[inline] pub fn #open(&mut self) -> __p::InheritedSlot<'_, #ty, __p::#fault> { #inherited_slot }));
        }
    }
    out
}

/// Whether an opaque field is left out, and what `maybe_x(None)` does to it.
fn opaque_helpers(cx: &Context, field: &Field) -> TokenStream {
    let (is_empty, clear) = if field.inherited.is_some() {
        let (lacks, reset, inner) =
            (cx.helper("lacks", field), cx.helper("reset", field), cx.inner_draft(&quote!(self), field));
        (quote!(#lacks(&#inner, __report)), quote!(#reset(&mut #inner)))
    } else {
        let (slot, label) = (slot(field), &field.label);
        let cleared = if field.optional { holding(field, quote!(__p::None)) } else { empty_slot(field) };
        (quote!(__p::Store::lacks(&self.#slot, __report, #label)), quote!(self.#slot = #cleared))
    };
    let [lacks, reset] = ["lacks", "reset"].map(|kind| helper_name(kind, field));
    quote! {
        #[inline] pub fn #lacks(&self, __report: &__p::Report) -> __p::bool { #is_empty }
        #[inline] pub fn #reset(&mut self) { #clear; }
    }
}

fn accepts(cx: &Context, field: &Field, number: usize) -> TokenStream {
    let (of, item, base) = (quote!(self), item_type(field), cx.base_draft(field));
    let (mut bounds, mut exact) = (Bounds::default(), None);
    let body = if let Some(inherited) = &field.inherited {
        let (number, inner) = (inherited.number, cx.inner_draft(&of, field));
        bounds.push(quote!(#base: __p::Accepts<#number, __A>));
        quote!(<#base as __p::Accepts<#number, __A>>::accept(&mut #inner, __given);)
    } else {
        bounds = cx.argument_bounds(field);
        match argument_bound(field) {
            // A bound on an impl cannot hold an `impl Trait`, so here the items do not convert.
            _ if matches!(field.coercion, Coercion::Iter) => bounds.push(quote!(__A: __p::IntoIterator<Item = #item>)),
            Some(bound) => bounds.push(quote!(__A: #bound)),
            None => exact = Some(argument(field)),
        }
        cx.store(&of, field, &cx.fill_subject(field, &quote!(__given)))
    };
    let (draft, generic) = (&cx.draft, exact.is_none().then(|| quote!(__A)));
    let head = cx.head(generic.clone(), &quote!(__p::Accepts<#number, #exact #generic> for #draft), &bounds);
    quote!(#[doc(hidden)] #head { #[inline] fn accept(&mut self, __given: #exact #generic) { #body } })
}
