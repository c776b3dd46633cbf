//! Getters, `with_*` copies and `set_*`.

use super::Context;
use super::argument::{holding, setter_parts};
use super::context::{member_of, provided, slot};
use super::docs::Refusal;
use crate::code::{Code, code, commas};
use crate::model::shape::{Shape, Target, View, bare, shape};
use crate::model::{Bounds, Field};
use crate::tokens::{ident, unraw};
use proc_macro2::Ident;
use syn::Type;

pub fn accessors(cx: &Context) -> Code {
    let copy_bounds = cx.copy_bounds();
    let mut out = Code::new();
    for field in cx.flat().filter(|field| field.has.getter) {
        out.extend(field.names.iter().map(|name| getter(cx, field, name)));
    }
    for field in cx.flat() {
        for name in &field.names {
            if field.has.with && cx.api.with {
                out.push(copies(cx, field, name, &copy_bounds));
            }
            if field.has.set {
                out.push(setter(cx, field, name));
            }
        }
    }
    out.push(cx.rest().filter(|_| cx.api.with).map(|field| with_entry(cx, field, &copy_bounds)));
    out
}

/// What the getter of a field of type `ty` returns.
pub fn viewed_type(view: &View, ty: &Type) -> Code {
    match (view, shape(ty)) {
        (View::Copy, _) => Code::of(ty),
        (View::Optional(inner), Shape::Option(ty)) => {
            let inner = viewed_type(inner, ty);
            code!(__p::Option<#inner>)
        }
        _ => {
            let target = target(view, ty);
            code!(&#target)
        }
    }
}

/// What a reference to a field of type `ty` is handed out as.
pub fn target(view: &View, ty: &Type) -> Code {
    match (view, shape(ty)) {
        (View::Deref(Target::Str), _) => code!(__p::str),
        (View::Deref(Target::Path), _) => code!(__p::Path),
        (View::Deref(Target::Slice), Shape::Vec(item)) => code!([#item]),
        (View::Deref(Target::Boxed), Shape::Box(inner)) if matches!(bare(inner), Type::TraitObject(_)) => {
            code!((#inner))
        }
        (View::Deref(Target::Boxed), Shape::Box(inner)) => code!(#inner),
        _ => Code::of(ty),
    }
}

/// The view of the field that `reference` points to.
fn viewed(view: &View, reference: Code) -> Code {
    match view {
        View::Copy => code!(*#reference),
        View::Deref(Target::Boxed) => code!(&**#reference),
        View::Ref | View::Deref(_) => reference,
        View::Optional(inner) => match **inner {
            View::Ref => code!(__p::Option::as_ref(#reference)),
            View::Deref(Target::Str | Target::Path | Target::Slice) => code!(__p::Option::as_deref(#reference)),
            _ => {
                let inner = viewed(inner, code!(__inner));
                code!(match #reference { __p::Some(__inner) => __p::Some(#inner), __p::None => __p::None })
            }
        },
    }
}

pub fn getter(cx: &Context, field: &Field, name: &Ident) -> Code {
    let member = &cx.fields[field.position].member;
    let mut bounds = Bounds::default();
    let (output, body) = match (&field.inherited, &field.view) {
        (Some(inherited), _) => {
            let base = cx.base_type(field);
            (Code::of(&inherited.getter), code!(<#base>::#name(&self.#member)))
        }
        (None, View::Copy) if matches!(View::of(&field.ty), View::Copy) => (Code::of(&field.ty), code!(self.#member)),
        (None, View::Copy) => {
            cx.demand(&field.ty, code!(__p::Copy), &mut bounds);
            let reference = member_of(&code!(self), member, Some(field.ty_span));
            (Code::of(&field.ty), code!(field.ty_span=> __p::FieldCopy::copied(#reference)))
        }
        (None, view) => (viewed_type(view, &field.ty), viewed(view, code!(&self.#member))),
    };
    let (attributes, vis, clause) = (cx.getter_attributes(field), &cx.visibility, provided(&bounds));
    code!(#attributes #[must_use] #[inline] #vis fn #name(&self) -> #output #clause { #body })
}

fn prefixed(prefix: &str, name: &Ident) -> Ident {
    ident(&format!("{prefix}{}", unraw(name)), name.span())
}

fn refusal(field: &Field) -> Refusal {
    if field.refusable { Refusal::Now } else { Refusal::Never }
}

/// Statements that leave `__draft` holding one slot.
fn draft_with(cx: &Context, field: &Field, filled: &Code) -> Code {
    let (empty, slot) = (cx.empty_draft(), slot(field));
    code!(let mut __draft = #empty; __draft #slot = #filled;)
}

fn copy_call(field: &Field) -> Code {
    if field.refusable { code!(__p::revise(__draft, self)) } else { code!(__p::Copier::copy(__draft, self)) }
}

fn copies(cx: &Context, field: &Field, name: &Ident, copy_bounds: &Bounds) -> Code {
    let method = |name: Ident, summary: String, parameter: Code, filled: Code, bounds: &Bounds| {
        let (attributes, vis, clause) =
            (cx.setter_attributes(field, &summary, refusal(field)), &cx.visibility, provided(bounds));
        let (must_use, output) =
            ((!field.refusable).then(|| code!(#[must_use])), cx.outcome(code!(Self), field.refusable));
        let (draft, call) = (draft_with(cx, field, &filled), copy_call(field));
        code!(#attributes #must_use #[inline] #vis fn #name(&self #parameter) -> #output #clause { #draft #call })
    };
    let value = cx.free("value");
    let (ty, filled) = setter_parts(cx, field, &value);
    let mut bounds = cx.argument_bounds(field);
    bounds.append(copy_bounds);
    let mut out = method(
        prefixed("with_", name),
        format!("Returns a copy with `{}` replaced.", field.name),
        code!(, #value: #ty),
        filled,
        &bounds,
    );
    if field.is_unwrapped() {
        let summary = format!("Returns a copy with `{}` set to `None`.", field.name);
        out.push(method(
            prefixed("without_", name),
            summary,
            Code::new(),
            holding(field, code!(__p::None)),
            copy_bounds,
        ));
    }
    out
}

fn setter(cx: &Context, field: &Field, name: &Ident) -> Code {
    let value = cx.free("value");
    let (ty, filled) = setter_parts(cx, field, &value);
    let mut bounds = cx.argument_bounds(field);
    let (output, body) = if field.inherited.is_none() && !field.refusable && !cx.is_gated() {
        let member = &field.member;
        (None, code!(self.#member = __p::given(#filled);))
    } else {
        bounds.append(&cx.gate_bounds());
        let draft = draft_with(cx, field, &filled);
        match field.refusable {
            true => (Some(code!(-> __p::Result<(), __p::Error>)), code!(#draft __p::try_assign(__draft, self))),
            false => (None, code!(#draft __p::assign(__draft, self);)),
        }
    };
    let kept = if field.refusable { " A refused change leaves the value as it was." } else { "" };
    let attributes = cx.setter_attributes(field, &format!("Replaces `{}` in place.{kept}", field.name), refusal(field));
    let (vis, name, clause) = (&cx.visibility, prefixed("set_", name), provided(&bounds));
    code!(#attributes #[inline] #vis fn #name(&mut self, #value: #ty) #output #clause { #body })
}

fn with_entry(cx: &Context, field: &Field, copy_bounds: &Bounds) -> Code {
    let [key_type, value_type] = &field.elements[..] else { return Code::new() };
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
    let (entries, draft) = (cx.borrow(&code!(self), field), draft_with(cx, field, &holding(field, code!(__entries))));
    let doc = format!(
        "Returns a copy with one more entry in `{}`.\n\n# Errors\n\nFails with `duplicate` if the key is set already or names a field, and if the result breaks a rule.",
        field.name
    );
    code! {
        #[doc = #doc]
        #vis fn with_entry(&self, #key: impl __p::Into<#key_type>, #value: impl __p::Into<#value_type>) -> __p::Result<Self, __p::Error> #clause {
            let __key: #key_type = __p::Into::into(#key);
            let __entries = #entries;
            __p::rules::vacant(#name, __p::rules::Text::text(&__key), __entries.contains_key(&__key), &[#{commas(declared)}])?;
            let mut __entries = __p::Clone::clone(__entries);
            __entries.insert(__key, __p::Into::into(#value));
            #draft
            __p::revise(__draft, self)
        }
    }
}
