//! The draft: a hidden struct with a slot for each field, which every route fills.
//!
//! Its public entries are the fields that `with!` may change. A slot that nothing checks or hides is such an entry
//! itself. Any other is private, and a marker stands for it that says whether a change can be refused.

use super::argument::empty_slot;
use super::context::{Context, angled};
use crate::model::{Bounds, Field};
use crate::tokens::{Append, word};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

fn is_bare(field: &Field) -> bool {
    field.has.with && field.base().is_none() && !field.has_checked_slot && !field.is_concealed()
}

/// The name of the slot of a field that the type declares itself.
pub fn slot(field: &Field) -> Ident {
    if is_bare(field) { field.names[0].clone() } else { format_ident!("__slot{}", field.position) }
}

pub fn slotted<'a>(cx: &'a Context) -> impl Iterator<Item = &'a Field> {
    cx.fields.iter().filter(|field| !field.is_phantom())
}

/// The name and the type of each marker.
fn markers<'a>(cx: &'a Context) -> (Vec<&'a Ident>, Vec<Ident>) {
    let (mut names, mut modes) = (Vec::new(), Vec::new());
    for field in cx.flat().filter(|field| field.has.with) {
        for name in &field.names[usize::from(is_bare(field))..] {
            names.push(name);
            modes.push(word(if field.copy_can_fail { "Fallible" } else { "Infallible" }));
        }
    }
    (names, modes)
}

/// The struct. It stands beside the user's type, as the builder must be able to name it.
pub fn definition(cx: &Context) -> TokenStream {
    let (private, mut slots) = (&cx.private, TokenStream::new());
    for field in slotted(cx) {
        let (name, ty) = (slot(field), &field.ty);
        slots.add(match field.base() {
            Some(base) if base.is_whole => {
                quote!(#name: #private::FlattenedValue<<#ty as #private::Extendable>::Draft, #ty>,)
            }
            Some(_) => quote!(#name: <#ty as #private::Extendable>::Draft,),
            None if field.slot_can_fail() => quote!(#name: #private::Slot<#ty, #private::CoercionError>,),
            None if field.has_checked_slot => quote!(#name: #private::Slot<#ty>,),
            None if is_bare(field) => quote!(pub #name: #private::PlainSlot<#ty>,),
            None => quote!(#name: #private::PlainSlot<#ty>,),
        });
    }
    let (vis, name, params, (names, modes)) = (&cx.visibility, &cx.draft_name, angled(&cx.params), markers(cx));
    let (clause, marker) = (cx.where_clause(&Bounds::default()), cx.marker().map(|marker| quote!(__marker: #marker)));
    quote!(#[doc(hidden)] #vis struct #name #params #clause { #slots #(pub #names: #private::edit::#modes,)* #marker })
}

impl Context<'_> {
    /// The draft of the flattened type that `field` is or comes from, within the draft `of`.
    pub fn inner_draft(&self, of: &TokenStream, field: &Field) -> TokenStream {
        let outer = self.outer(field);
        let slot = slot(outer);
        if outer.base().is_some_and(|base| base.is_whole) { quote!(#of.#slot.draft) } else { quote!(#of.#slot) }
    }

    /// The way to the slot of an inherited field.
    pub fn inherited_slot(&self, of: &TokenStream, field: &Field) -> TokenStream {
        let (helper, inner) = (self.helper("slot", field), self.inner_draft(of, field));
        quote!(#helper(&mut #inner))
    }

    /// A statement that replaces the slot of `field` in the draft `of`.
    pub fn store(&self, of: &TokenStream, field: &Field, filled: &TokenStream) -> TokenStream {
        if field.is_phantom() {
            let ty = &field.ty;
            quote!(let _: __p::PlainSlot<#ty> = #filled;)
        } else if field.inherited.is_some() {
            let inherited_slot = self.inherited_slot(of, field);
            quote!(__p::InheritedSlot::set(#inherited_slot, #filled);)
        } else {
            let slot = slot(field);
            quote!(#of.#slot = #filled;)
        }
    }

    /// A statement that does to the draft `of` what the plain setter of `field` does.
    pub fn store_argument(&self, of: &TokenStream, field: &Field, argument: &TokenStream) -> TokenStream {
        let Some(base) = field.base() else { return self.store(of, field, &self.fill_setter(field, argument)) };
        if field.inherited.is_some() {
            let replace = self.helper("replace", field);
            let inner = self.inner_draft(of, field);
            return quote!(#replace(&mut #inner, #argument););
        }
        let slot = slot(field);
        let draft = self.base_draft(field);
        let filled = quote!(__p::Copier::fill(<#draft>::EMPTY, &#argument));
        if base.is_whole {
            quote!(#of.#slot = __p::FlattenedValue::new(#filled);)
        } else {
            quote!(#of.#slot = #filled;)
        }
    }

    /// What that statement needs of generic types.
    pub fn setter_bounds(&self, field: &Field) -> Bounds {
        if field.base().is_none() {
            return self.argument_bounds(field);
        }
        let ty = &field.ty;
        let outer = &self.outer(field).ty;
        let mut bounds = self.copy_bounds_of_base(ty);
        if field.inherited.is_some() {
            bounds = bounds.and(&self.copy_bounds_of_base(outer));
        }
        bounds
    }

    fn copy_bounds_of_base(&self, ty: &syn::Type) -> Bounds {
        self.bounds(|bounds| self.add_bound(&quote!(<#ty as __p::Extendable>::Draft), quote!(__p::Copier<#ty>), bounds))
    }

    /// A draft with these slots filled.
    pub fn draft_with(&self, filled: &[(&Field, TokenStream)]) -> TokenStream {
        let (empty, of) = (&self.empty, quote!(__draft));
        let stores = filled.iter().map(|(field, filled)| self.store(&of, field, filled));
        if filled.is_empty() { empty.clone() } else { quote!({ let mut __draft = #empty; #(#stores)* __draft }) }
    }

    /// A draft with every slot as `fill` gives it, or else empty.
    pub fn draft_of(&self, fill: &dyn Fn(&Field) -> Option<TokenStream>) -> TokenStream {
        let mut slots = TokenStream::new();
        for field in slotted(self) {
            let (name, filled) = (slot(field), fill(field));
            let filled = filled.unwrap_or_else(|| {
                let Some(base) = field.base() else { return empty_slot(field) };
                let draft = self.base_draft(field);
                if base.is_whole { quote!(__p::FlattenedValue::new(<#draft>::EMPTY)) } else { quote!(<#draft>::EMPTY) }
            });
            slots.add(quote!(#name: #filled,));
        }
        let (name, (names, modes)) = (&self.draft_name, markers(self));
        let marker = (!self.params.is_empty()).then(|| quote!(__marker: __p::PhantomData));
        quote!(#name { #slots #(#names: __p::edit::#modes,)* #marker })
    }
}
