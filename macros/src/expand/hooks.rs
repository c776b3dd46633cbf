//! The inherent items of the draft: the empty one, and the functions that other items share.

use super::context::{Context, provided, site};
use super::{accessors, constant, draft::slot, export, gate, parts, rules};
use crate::model::{Bounds, Derive, Field};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub fn hooks(cx: &Context) -> TokenStream {
    let (empty, open) = (cx.draft_of(&|_| None), cx.extendable.then(|| quote!(pub)));
    let mut body = quote!(#open const EMPTY: Self = #empty;);
    for field in cx.flat() {
        body.add(cx.coercion_hook(field));
        body.add(rules::hook(cx, field));
        body.add(field.has.parts.then(|| lender(cx, field)));
    }
    body.add(accessors::routes(cx));
    body.add(gate::overrides(cx));
    body.add(export::hooks(cx));
    body.add(constant::hook(cx));
    body.add(cx.derives.has(Derive::Parts).then(|| parts::hook(cx)));
    let head = cx.head(None, &cx.draft, &Bounds::default());
    quote!(#head { #body })
}

/// The method, named as the field, through which `with!` goes into it. `__copy` says that an outer type checks it.
fn lender(cx: &Context, field: &Field) -> TokenStream {
    let (name, ty, this, member) = (&field.names[0], &field.ty, &cx.this, &cx.outer(field).member);
    let old = || quote!(match __old { __p::Some(__old) => __p::Some(&mut __old.#member), __p::None => __p::None });
    let copy = if field.checked { quote!(true) } else { quote!(__copy) };
    let body = if field.inherited.is_some() {
        let (draft, inner, old) = (cx.base_draft(field), cx.inner_draft(&quote!(self), field), old());
        quote!(<#draft>::#name(&mut #inner, #old, #copy))
    } else {
        let (slot, label, is_secret) = (slot(field), &field.label, field.is_concealed());
        let lent = if field.staged {
            let (old, clone) = (old(), quote_spanned!(site(field)=> |__field| __p::FieldClone::cloned(__field)));
            quote!(__p::edit::lend(&mut self.#slot, #old, #copy, #clone))
        } else {
            quote!(match __old { __p::Some(__old) => &mut __old.#member, __p::None => __p::opened(&mut self.#slot) })
        };
        quote!((#lent, __p::edit::Label(#label, #is_secret)))
    };
    let mut bounds = Bounds::default();
    cx.demand(ty, quote!(__p::Clone), &mut bounds);
    let clause = provided(&bounds);
    quote! {
        #[inline]
        pub fn #name<'__a>(&'__a mut self, __old: __p::Option<&'__a mut #this>, __copy: __p::bool) -> (&'__a mut #ty, __p::edit::Label)
        #clause { #body }
    }
}
