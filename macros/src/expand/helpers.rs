//! The inherent items of the draft: the empty one, and the functions that other items share.

use super::context::{Context, trait_span, where_of};
use super::{accessors, constant, draft::slot, export, gate, parts, rules};
use crate::model::{Bounds, Derive, Field};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub fn helpers(cx: &Context) -> TokenStream {
    let (empty, open) = (cx.draft_of(&|_| None), cx.extendable.then(|| quote!(pub)));
    let mut body = quote!(#open const EMPTY: Self = #empty;);
    for field in cx.flat() {
        body.add(cx.coercion_helper(field));
        body.add(rules::helper(cx, field));
        body.add(field.has.parts.then(|| borrower(cx, field)));
    }
    body.add(accessors::routes(cx));
    body.add(gate::overrides(cx));
    body.add(export::helpers(cx));
    body.add(constant::helper(cx));
    body.add(cx.derives.has(Derive::Parts).then(|| parts::helper(cx)));
    let head = cx.head(None, &cx.draft, &Bounds::default());
    quote!(#head { #body })
}

/// The method, named as the field, through which `with!` goes into it. `__copy` says that an outer type checks it.
fn borrower(cx: &Context, field: &Field) -> TokenStream {
    let (name, ty, this, member) = (&field.names[0], &field.ty, &cx.this, &cx.outer(field).member);
    let old = || quote!(match __old { __p::Some(__old) => __p::Some(&mut __old.#member), __p::None => __p::None });
    let copy = if field.matters_to_gate { quote!(true) } else { quote!(__copy) };
    let body = if field.inherited.is_some() {
        let (draft, inner, old) = (cx.base_draft(field), cx.inner_draft(&quote!(self), field), old());
        quote!(<#draft>::#name(&mut #inner, #old, #copy))
    } else {
        let (slot, label, is_secret) = (slot(field), &field.label, field.is_concealed());
        let lent = if field.has_checked_slot {
            let (old, clone) = (old(), quote_spanned!(trait_span(field)=> |__field| __p::FieldClone::cloned(__field)));
            quote!(__p::edit::borrow_field(&mut self.#slot, #old, #copy, #clone))
        } else {
            quote!(match __old { __p::Some(__old) => &mut __old.#member, __p::None => __p::opened(&mut self.#slot) })
        };
        quote!((#lent, __p::edit::Label(#label, #is_secret)))
    };
    let mut bounds = Bounds::default();
    cx.add_bound(ty, quote!(__p::Clone), &mut bounds);
    let clause = where_of(&bounds);
    quote! {
        #[inline]
        pub fn #name<'__a>(&'__a mut self, __old: __p::Option<&'__a mut #this>, __copy: __p::bool) -> (&'__a mut #ty, __p::edit::Label)
        #clause { #body }
    }
}
