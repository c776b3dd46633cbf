//! The methods and conversions of a newtype.

use super::Context;
use super::accessors::{getter, target};
use super::argument::holding;
use crate::code::{Code, code};
use crate::model::field::Coercion;
use crate::model::shape::{Shape, shape};
use crate::model::{Bounds, Field};
use crate::tokens::ident;

pub fn methods(cx: &Context, field: &Field) -> Code {
    let mut out = Code::new();
    if field.has.getter && field.names.iter().all(|name| name != "get") {
        out.push(getter(cx, field, &ident("get", field.span)));
    }
    if cx.api.into_inner && !field.private {
        let (vis, ty, member, deprecated) = (&cx.visibility, &field.ty, &field.member, &field.carried.deprecated);
        out.push(code! {
            /// Returns the inner value.
            #deprecated #[must_use] #[inline]
            #vis fn into_inner(self) -> #ty { self.#member }
        });
    }
    out
}

pub fn conversions(cx: &Context, field: &Field) -> Code {
    let (ty, member, span, none) = (&field.ty, &field.member, field.ty_span, Bounds::default());
    let mut out = Code::new();
    if cx.derives("Display") {
        let (f, bounds) = (cx.free("f"), cx.bounds(|bounds| cx.demand(ty, code!(__p::Display), bounds)));
        let show = code!(span=> <#ty as __p::Display>::fmt(&self.#member, #f));
        let body = code!(#[inline] fn fmt(&self, #f: &mut __p::Formatter<'_>) -> __p::fmt::Result { #show });
        out.push(cx.implement(code!(__p::Display), &bounds, body));
    }
    if cx.derives("AsRef") {
        let target = match shape(ty) {
            Shape::Reference(inner) | Shape::Box(inner) | Shape::Shared(inner) | Shape::Cow(inner) => code!(#inner),
            _ => target(&crate::model::shape::View::of(ty), ty),
        };
        let body = code!(#[inline] fn as_ref(&self) -> &(#target) { &self.#member });
        out.push(cx.implement(code!(__p::AsRef<#target>), &none, body));
    }
    if cx.derives("Deref") {
        out.push(cx.implement(
            code!(__p::Deref),
            &none,
            code!(type Target = #ty; #[inline] fn deref(&self) -> &#ty { &self.#member }),
        ));
    }

    let (value, text) = (cx.free("value"), cx.free("text"));
    let draft = |slot: Code| {
        cx.draft_of(cx.fields.iter().map(|each| if each.is_phantom() { cx.empty_slot(each) } else { slot.clone() }))
    };
    let from_inner = draft(holding(field, &value));
    let is_string = matches!(shape(ty), Shape::String);
    if cx.derives("From") {
        let mut from = |source: Code, draft: &Code| {
            let body = code!(#[inline] fn from(#value: #source) -> Self { __p::Gate::make(#draft) });
            out.push(cx.implement(code!(__p::From<#source>), &cx.gate_bounds(), body));
        };
        from(code!(#ty), &from_inner);
        if is_string {
            from(code!(&__p::str), &draft(text_slot(cx, field, &code!(#value))));
        }
    }

    let mut bounds = cx.gate_bounds();
    bounds.append(
        &cx.bounds(|bounds| cx.demand(field.subject(), code!(__p::FromStr<Err: __p::Display + 'static>), bounds)),
    );
    let from_text = |text: &Code| {
        let draft = draft(text_slot(cx, field, &code!(#text)));
        code!(__p::build(#draft))
    };
    // With `From`, `core` has the impls of `TryFrom` already.
    if cx.derives("TryFrom") && !cx.derives("From") {
        let mut try_from = |source: Code, bounds: &Bounds, result: Code| {
            let body = code!(type Error = __p::Error; #[inline] fn try_from(#value: #source) -> __p::Result<Self, __p::Error> { #result });
            out.push(cx.implement(code!(__p::TryFrom<#source>), bounds, body));
        };
        try_from(code!(#ty), &cx.gate_bounds(), code!(__p::build(#from_inner)));
        let is_borrowed = matches!(shape(ty), Shape::Reference(_));
        if !is_borrowed && (is_string || cx.derives("FromStr")) {
            try_from(code!(&__p::str), &bounds, from_text(&value));
        }
    }
    if cx.derives("FromStr") {
        let result = from_text(&text);
        let body = code!(type Err = __p::Error; #[inline] fn from_str(#text: &__p::str) -> __p::Result<Self, __p::Error> { #result });
        out.push(cx.implement(code!(__p::FromStr), &bounds, body));
    }
    out
}

/// The slot for text: by the field's own coercion if that takes text, and else by parsing.
fn text_slot(cx: &Context, field: &Field, text: &Code) -> Code {
    let subject = field.subject();
    let takes_text = matches!(&field.coercion, Coercion::Custom { argument, .. }
        if matches!(shape(argument), Shape::Reference(inner) if matches!(shape(inner), Shape::Str)));
    if takes_text {
        return cx.fill_subject(field, text);
    }
    let wrap = field.optional.then(|| code!(__p::Some));
    match shape(subject) {
        Shape::String => return holding(field, code!(#wrap(__p::Into::into(#text)))),
        other if other.is_text() => {
            return holding(field, code!(#wrap(__p::Into::into(<__p::String as __p::From<_>>::from(#text)))));
        }
        _ => {}
    }
    let (name, secret) = (&cx.name, field.secret);
    holding(field, code!(field.ty_span=> #wrap(__p::coerce::parse_whole::<#subject>(#name, #text, #secret)?)))
}
