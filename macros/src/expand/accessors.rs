//! Getters, `with_*` copies and `set_*`.

use super::Context;
use super::argument::{holding, setter_parts};
use super::context::{member_of, provided, slot};
use super::docs::Refusal;
use crate::model::shape::{Shape, Target, View, bare, shape};
use crate::model::{Bounds, Field};
use crate::tokens::{ident, unraw};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

pub fn accessors(cx: &Context) -> TokenStream {
    let copy_bounds = cx.copy_bounds();
    let mut out = TokenStream::new();
    for field in cx.flat().filter(|field| field.has.getter) {
        out.extend(field.names.iter().map(|name| getter(cx, field, name)));
    }
    for field in cx.flat() {
        for name in &field.names {
            if field.has.with && cx.api.with {
                out.extend(copies(cx, field, name, &copy_bounds));
            }
            if field.has.set {
                out.extend(setter(cx, field, name));
            }
        }
    }
    out.extend(cx.rest().filter(|_| cx.api.with).map(|field| with_entry(cx, field, &copy_bounds)));
    out
}

/// What the getter of a field of type `ty` returns.
pub fn viewed_type(view: &View, ty: &Type) -> TokenStream {
    match (view, shape(ty)) {
        (View::Copy, _) => ty.to_token_stream(),
        (View::Optional(inner), Shape::Option(ty)) => {
            let inner = viewed_type(inner, ty);
            quote!(__p::Option<#inner>)
        }
        _ => {
            let target = target(view, ty);
            quote!(&#target)
        }
    }
}

/// What a reference to a field of type `ty` is handed out as.
pub fn target(view: &View, ty: &Type) -> TokenStream {
    match (view, shape(ty)) {
        (View::Deref(Target::Str), _) => quote!(__p::str),
        (View::Deref(Target::Path), _) => quote!(__p::Path),
        (View::Deref(Target::Slice), Shape::Vec(item)) => quote!([#item]),
        (View::Deref(Target::Boxed), Shape::Box(inner)) if matches!(bare(inner), Type::TraitObject(_)) => {
            quote!((#inner))
        }
        (View::Deref(Target::Boxed), Shape::Box(inner)) => quote!(#inner),
        _ => ty.to_token_stream(),
    }
}

/// The view of the field that `reference` points to.
fn viewed(view: &View, reference: TokenStream) -> TokenStream {
    match view {
        View::Copy => quote!(*#reference),
        View::Deref(Target::Boxed) => quote!(&**#reference),
        View::Ref | View::Deref(_) => reference,
        View::Optional(inner) => match **inner {
            View::Ref => quote!(__p::Option::as_ref(#reference)),
            View::Deref(Target::Str | Target::Path | Target::Slice) => quote!(__p::Option::as_deref(#reference)),
            _ => {
                let inner = viewed(inner, quote!(__inner));
                quote!(match #reference { __p::Some(__inner) => __p::Some(#inner), __p::None => __p::None })
            }
        },
    }
}

pub fn getter(cx: &Context, field: &Field, name: &Ident) -> TokenStream {
    let member = &cx.fields[field.position].member;
    let mut bounds = Bounds::default();
    let (output, body) = match (&field.inherited, &field.view) {
        (Some(inherited), _) => {
            let base = cx.base_type(field);
            (inherited.getter.to_token_stream(), quote!(<#base>::#name(&self.#member)))
        }
        (None, View::Copy) if matches!(View::of(&field.ty), View::Copy) => {
            (field.ty.to_token_stream(), quote!(self.#member))
        }
        (None, View::Copy) => {
            cx.demand(&field.ty, quote!(__p::Copy), &mut bounds);
            let reference = member_of(&quote!(self), member, field.ty_span);
            (field.ty.to_token_stream(), quote_spanned!(field.ty_span=> __p::FieldCopy::copied(#reference)))
        }
        (None, view) => (viewed_type(view, &field.ty), viewed(view, quote!(&self.#member))),
    };
    let (attributes, vis, clause) = (cx.getter_attributes(field), &cx.visibility, provided(&bounds));
    quote!(#attributes #[must_use] #[inline] #vis fn #name(&self) -> #output #clause { #body })
}

fn prefixed(prefix: &str, name: &Ident) -> Ident {
    ident(&format!("{prefix}{}", unraw(name)), name.span())
}

fn refusal(field: &Field) -> Refusal {
    if field.refusable { Refusal::Now } else { Refusal::Never }
}

/// Statements that leave `__draft` holding one slot.
fn draft_with(cx: &Context, field: &Field, filled: &TokenStream) -> TokenStream {
    let (empty, slot) = (cx.empty_draft(), slot(field));
    quote!(let mut __draft = #empty; __draft #slot = #filled;)
}

fn copy_call(field: &Field) -> TokenStream {
    if field.refusable { quote!(__p::revise(__draft, self)) } else { quote!(__p::Copier::copy(__draft, self)) }
}

fn copies(cx: &Context, field: &Field, name: &Ident, copy_bounds: &Bounds) -> TokenStream {
    let method = |name: Ident, summary: String, parameter: TokenStream, filled: TokenStream, bounds: &Bounds| {
        let (attributes, vis, clause) =
            (cx.setter_attributes(field, &summary, refusal(field)), &cx.visibility, provided(bounds));
        let (must_use, output) =
            ((!field.refusable).then(|| quote!(#[must_use])), cx.outcome(quote!(Self), field.refusable));
        let (draft, call) = (draft_with(cx, field, &filled), copy_call(field));
        quote!(#attributes #must_use #[inline] #vis fn #name(&self #parameter) -> #output #clause { #draft #call })
    };
    let value = cx.free("value");
    let (ty, filled) = setter_parts(cx, field, &value);
    let mut bounds = cx.argument_bounds(field);
    bounds.append(copy_bounds);
    let mut out = method(
        prefixed("with_", name),
        format!("Returns a copy with `{}` replaced.", field.name),
        quote!(, #value: #ty),
        filled,
        &bounds,
    );
    if field.is_unwrapped() {
        let summary = format!("Returns a copy with `{}` set to `None`.", field.name);
        out.extend(method(
            prefixed("without_", name),
            summary,
            TokenStream::new(),
            holding(field, quote!(__p::None)),
            copy_bounds,
        ));
    }
    out
}

fn setter(cx: &Context, field: &Field, name: &Ident) -> TokenStream {
    let value = cx.free("value");
    let (ty, filled) = setter_parts(cx, field, &value);
    let mut bounds = cx.argument_bounds(field);
    let (output, body) = if field.inherited.is_none() && !field.refusable && !cx.is_gated() {
        let member = &field.member;
        (None, quote!(self.#member = __p::given(#filled);))
    } else {
        bounds.append(&cx.gate_bounds());
        let draft = draft_with(cx, field, &filled);
        match field.refusable {
            true => (Some(quote!(-> __p::Result<(), __p::Error>)), quote!(#draft __p::try_assign(__draft, self))),
            false => (None, quote!(#draft __p::assign(__draft, self);)),
        }
    };
    let kept = if field.refusable { " A refused change leaves the value as it was." } else { "" };
    let attributes = cx.setter_attributes(field, &format!("Replaces `{}` in place.{kept}", field.name), refusal(field));
    let (vis, name, clause) = (&cx.visibility, prefixed("set_", name), provided(&bounds));
    quote!(#attributes #[inline] #vis fn #name(&mut self, #value: #ty) #output #clause { #body })
}

fn with_entry(cx: &Context, field: &Field, copy_bounds: &Bounds) -> TokenStream {
    let [key_type, value_type] = &field.elements[..] else { return TokenStream::new() };
    let mut declared = Vec::new();
    for other in cx.flat().filter(|other| !other.is_rest() && other.base().is_none()) {
        let wire = &other.wire;
        declared.extend([&other.name].into_iter().chain(&wire.key.read).chain(&wire.key.write).chain(&wire.aliases));
    }
    let reserved = cx.reserved();
    declared.extend(reserved.iter().chain(&cx.wire.options.tag));
    declared.sort();
    declared.dedup();
    let mut bounds = cx.gate_bounds();
    bounds.append(copy_bounds);
    let (vis, name, key, value, clause) =
        (&cx.visibility, &cx.name, cx.free("key"), cx.free("value"), provided(&bounds));
    let (entries, draft) = (cx.borrow(&quote!(self), field), draft_with(cx, field, &holding(field, quote!(__entries))));
    let doc = format!(
        "Returns a copy with one more entry in `{}`.\n\n# Errors\n\nFails with `duplicate` if the key is set already or names a field, and if the result breaks a rule.",
        field.name
    );
    quote! {
        #[doc = #doc]
        #vis fn with_entry(&self, #key: impl __p::Into<#key_type>, #value: impl __p::Into<#value_type>) -> __p::Result<Self, __p::Error> #clause {
            let __key: #key_type = __p::Into::into(#key);
            let __entries = #entries;
            __p::rules::vacant(#name, __p::rules::Text::text(&__key), __entries.contains_key(&__key), &[#(#declared),*])?;
            let mut __entries = __p::Clone::clone(__entries);
            __entries.insert(__key, __p::Into::into(#value));
            #draft
            __p::revise(__draft, self)
        }
    }
}
