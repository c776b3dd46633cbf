//! The draft: a hidden struct with a slot for each field, which every route fills.

use super::argument::empty;
use super::context::angled;
use super::{Context, rules};
use crate::code::{Code, code, commas, each};
use crate::model::Bounds;

/// The struct. It stands beside the user's type, as the builder must be able to name it.
pub fn definition(cx: &Context) -> Code {
    let private = &cx.private;
    let open = cx.options.extendable.map(|_| code!(pub));
    let (plain, staged) = (code!(#open #private::Held), code!(#open #private::Slot));
    let slots = cx.fields.iter().map(|field| {
        let ty = &field.ty;
        match field.base() {
            Some(_) => code!(#open <#ty as #private::Extendable>::Draft,),
            None if field.staged => code!(#staged<#ty>,),
            None => code!(#plain<#ty>,),
        }
    });
    let (vis, name, params, marker) = (&cx.visibility, &cx.draft_name, angled(&cx.params), cx.marker());
    let clause = cx.where_clause(&Bounds::default());
    code!(#[doc(hidden)] #vis struct #name #params(#{each(slots)} #marker) #clause;)
}

impl Context<'_> {
    /// A draft with the given slots, one for each declared field.
    pub fn draft_of(&self, slots: impl Iterator<Item = Code>) -> Code {
        let name = &self.draft_name;
        let marker = (!self.params.is_empty()).then(|| code!(__p::PhantomData));
        code!(#name(#{commas(slots)} #marker))
    }

    pub fn empty_slot(&self, field: &crate::model::Field) -> Code {
        if field.base().is_none() {
            return empty(field);
        }
        let draft = self.base_draft(field);
        code!(<#draft>::EMPTY)
    }

    pub fn empty_draft(&self) -> Code {
        let draft = &self.draft;
        if self.params.is_empty() { code!(#draft::EMPTY) } else { code!(<#draft>::EMPTY) }
    }
}

/// The empty draft, and the functions that hold the user's coercions, normalisers and rules.
pub fn helpers(cx: &Context) -> Code {
    let empty = cx.draft_of(cx.fields.iter().map(|field| cx.empty_slot(field)));
    let coercions = cx.flat().filter_map(|field| cx.coercion_hook(field));
    let head = cx.head(&cx.draft, &Bounds::default());
    let open = cx.options.extendable.map(|_| code!(pub));
    let (functions, bounds) = (each(cx.fields.iter().map(rules::functions)), cx.gate_bounds());
    let unbounded = code!(#open const EMPTY: Self = #empty; #{each(coercions)});
    if functions.is_empty() || bounds.is_empty() {
        return code!(#head { #unbounded #functions });
    }
    code!(#head { #unbounded } #{cx.head(&cx.draft, &bounds)} { #functions })
}
