//! What a schema says of a field that is left out: whether it may be, and what it then is.

use super::flavor::Flavor;
use crate::expand::argument::holding;
use crate::expand::context::{Context, helper_name};
use crate::expand::{draft::slot, rules};
use crate::model::field::{Base, Presence};
use crate::model::shape::{Shape, shape};
use crate::model::wire::Need;
use crate::model::{Field, Kind};
use proc_macro2::TokenStream;
use quote::quote;

/// The draft of a flattened field, as an implementer of `Describe`.
pub fn base_describe(cx: &Context, flavor: Flavor, field: &Field) -> TokenStream {
    let (draft, name) = (cx.base_draft(field), flavor.describe(&field.ty));
    quote!(<#draft as #name>)
}

/// A slot that holds the default for documents, unless that depends on other fields.
fn filled(cx: &Context, field: &Field) -> Option<TokenStream> {
    match (&field.wire.options.default, field.document_presence()) {
        _ if cx.wire.transparent || field.is_rest() || field.wire.flatten => None,
        (Some(function), _) => Some(holding(field, quote!(#function()))),
        (None, Presence::Given(_) | Presence::Fallback) if field.inputs.is_empty() => cx.fill_default(field),
        _ => None,
    }
}

fn slot_type(field: &Field) -> TokenStream {
    let ty = &field.ty;
    let fault = if field.coercion.can_fail() { quote!(CoercionError) } else { quote!(NoError) };
    quote!(__p::Slot::<#ty, __p::#fault>)
}

/// A statement that puts the field's own default into `__schema`, if that may be shown.
pub fn own(cx: &Context, flavor: Flavor, field: &Field) -> Option<TokenStream> {
    if flavor.utoipa_options(field).is_some_and(|options| options.has("default")) {
        return None;
    }
    let is_hidden =
        field.is_concealed() || field.wire.options.with.read.is_some() || flavor.required(field) == Some(true);
    filled(cx, field).filter(|_| !is_hidden).map(|slot| shown(field, Some(slot)))
}

/// Puts the default in `slot` into `__schema`, or with `None` takes any default out.
pub fn shown(field: &Field, slot: Option<TokenStream>) -> TokenStream {
    let Some(slot) = slot else { return quote!(<__s::Schema as __s::SchemaExt>::remove(&mut __schema, "default");) };
    let ty = &field.ty;
    let slot_type = slot_type(field);
    let value = if field.has_checked_slot {
        quote!(#slot_type::into_value(#slot))
    } else {
        quote!(__p::Some(__p::given(#slot)))
    };
    quote!(__s::default(&mut __schema, __generator, &|| #value, __s::probe::<#ty>().__json(), __p::probe::<#ty>().__debug());)
}

/// The `Absence` of one of the type's own fields.
pub fn absence(cx: &Context, field: &Field) -> TokenStream {
    let ty = &field.ty;
    let may_be_option = matches!(shape(ty), Shape::Other | Shape::Box(_) | Shape::Shared(_));
    if field.wire.need == Need::ByType && may_be_option && cx.kind == Kind::Named {
        return quote! {
            if __s::probe::<#ty>().__may_be_absent()(&__schema) { __s::Absence::Accepted } else { __s::Absence::AsDeclared }
        };
    }
    checked(check_default(cx, field))
}

/// The `Absence` of a field whose default `outer` overrides. Only the flattened type can name the rules.
pub fn overridden_absence(cx: &Context, flavor: Flavor, outer: &Field, base: &Base, field: &Field) -> TokenStream {
    let apply = helper_name("override", outer);
    let describe = base_describe(cx, flavor, outer);
    let inner = cx.inner_draft(&quote!(__draft), outer);
    let label = &field.label;
    checked(base.is_fallible.then(|| {
        quote! {
            let mut __draft = Self::EMPTY;
            Self::#apply(&mut __draft, __report);
            #describe::check_field(&mut #inner, #label, __report);
        }
    }))
}

/// An `Absence`, from statements that report to `__report` what is wrong with the default.
fn checked(check: Option<TokenStream>) -> TokenStream {
    match check {
        Some(check) => quote!(__s::absence(&mut __schema, &|__report| { #check })),
        None => quote!(__s::Absence::AsDeclared),
    }
}

fn can_be_refused(field: &Field) -> bool {
    field.has_checked_slot && (!field.rules.is_empty() || field.coercion.can_fail())
}

fn check_default(cx: &Context, field: &Field) -> Option<TokenStream> {
    if !can_be_refused(field) || field.wire.need != Need::Default {
        return None;
    }
    if let Some(filled) = filled(cx, field) {
        let slot_type = slot_type(field);
        let check = check_slot(cx, field, &quote!(__slot));
        return Some(quote!(let mut __slot: #slot_type = #filled; #check));
    }
    // The field of the type's `#[serde(default)]`. A generic type may lack `Default` where it has a schema.
    let function = cx.wire.options.default.as_ref().filter(|_| cx.params.is_empty())?;
    let takes_it =
        matches!(field.document_presence(), Presence::Required | Presence::Optional) && !field.rules.is_empty();
    let (this, member, rules) = (&cx.this, &field.member, cx.helper("rules", field));
    takes_it.then(
        || quote!(let __whole: #this = #function(); __p::Report::check(__report, "", &__whole.#member, #rules());),
    )
}

/// Statements that do to `slot` what the gate does.
fn check_slot(cx: &Context, field: &Field, slot: &TokenStream) -> TokenStream {
    let label = &field.label;
    let normalize = rules::normalizer(field).map(|normalize| quote!(__p::Slot::normalize(&mut #slot, #normalize);));
    if field.rules.is_empty() {
        return quote!(#normalize __p::Slot::accept(&mut #slot, __report, #label, false););
    }
    let rules = cx.helper("rules", field);
    quote!(#normalize __p::Slot::check(&mut #slot, __report, #label, false, #rules);)
}

/// The method `check_field`, for a type that others can flatten.
pub fn check_field(cx: &Context, flavor: Flavor) -> Option<TokenStream> {
    let steps = cx.fields.iter().filter_map(|field| {
        if field.base().is_some() {
            let describe = base_describe(cx, flavor, field);
            let inner = cx.inner_draft(&quote!(self), field);
            return Some(quote!(#describe::check_field(&mut #inner, __label, __report);));
        }
        let (label, slot) = (&field.label, slot(field));
        let check =
            (field.is_settable() && can_be_refused(field)).then(|| check_slot(cx, field, &quote!(self.#slot)))?;
        Some(quote!(if __label == #label { #check }))
    });
    cx.extendable
        .then(|| quote!(fn check_field(&mut self, __label: &__p::str, __report: &mut __p::Report) { #(#steps)* }))
}
