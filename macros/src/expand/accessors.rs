//! Getters, `with_*` copies and `set_*`.

use super::argument::{holding, setter_argument};
use super::context::{Context, member_of, outcome, where_of};
use super::docs::CanFail;
use crate::gather::Gather;
use crate::model::shape::{Target, View};
use crate::model::{Bounds, Field};
use crate::tokens::{Append, ident, unraw, word};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

pub fn accessors(cx: &Context) -> TokenStream {
    let mut out = TokenStream::new();
    for field in cx.flat().filter(|field| field.has.getter) {
        field.names.iter().for_each(|name| out.add(getter(cx, field, name)));
    }
    for field in cx.flat() {
        for name in &field.names {
            out.add(field.has.with.then(|| copies(cx, field, name)));
            out.add(field.has.set.then(|| setter(cx, field, name)));
        }
    }
    out.add(cx.rest().filter(|_| cx.api.with).and_then(|field| with_entry(cx, field)));
    out
}

/// The view of the field that `reference` points to.
fn viewed(view: &View, reference: TokenStream) -> TokenStream {
    match view {
        View::Copy => quote!(*#reference),
        View::Ref | View::Deref(Target::Path) => reference,
        View::Deref(Target::Boxed) => quote!(&**#reference),
        View::Deref(Target::Str) => quote!((#reference).as_str()),
        View::Deref(Target::Slice) => quote!((#reference).as_slice()),
        View::Optional(inner) if matches!(**inner, View::Ref) => quote!(__p::Option::as_ref(#reference)),
        View::Optional(inner) => {
            let inner = viewed(inner, quote!(__inner));
            quote!(match #reference { __p::Some(__inner) => __p::Some(#inner), __p::None => __p::None })
        }
    }
}

pub fn getter(cx: &Context, field: &Field, name: &Ident) -> TokenStream {
    let (outer, ty, mut bounds) = (cx.outer(field), &field.ty, Bounds::default());
    let (member, base) = (&outer.member, &outer.ty);
    let body = match &field.view {
        _ if field.inherited.is_some() => quote!(<#base>::#name(&self.#member)),
        View::Copy if matches!(View::of(ty), View::Copy) => quote!(self.#member),
        View::Copy => {
            cx.add_bound(ty, quote!(__p::Copy), &mut bounds);
            let reference = member_of(&word("self"), field, field.ty_span);
            if cx.constant {
                quote!(*#reference)
            } else {
                quote_spanned!(field.ty_span=> __p::FieldCopy::copied(#reference))
            }
        }
        // Dereferencing by a trait is the shortest to write, but it is not `const`.
        View::Deref(Target::Str | Target::Slice) if !cx.constant => quote!(&self.#member),
        View::Optional(inner)
            if !cx.constant && matches!(**inner, View::Deref(Target::Str | Target::Slice | Target::Path)) =>
        {
            quote!(__p::Option::as_deref(&self.#member))
        }
        view => viewed(view, quote!(&self.#member)),
    };
    let output = field
        .inherited
        .as_ref()
        .map_or_else(|| field.view.output(ty), |inherited| quote::ToTokens::to_token_stream(&inherited.getter));
    let (attributes, vis, clause, constant) =
        (cx.getter_attributes(field), &cx.visibility, where_of(&bounds), cx.constant.then(|| quote!(const)));
    quote!(#attributes #[must_use] #[inline] #vis #constant fn #name(&self) -> #output #clause { #body })
}

pub fn prefixed(prefix: &str, name: &Ident) -> Ident {
    ident(&format!("{prefix}{}", unraw(name)), name.span())
}

fn can_fail_by(by_field: bool, can_fail: bool) -> CanFail {
    match (by_field, can_fail) {
        (true, _) => CanFail::Now,
        (_, true) => CanFail::ByOthers,
        _ => CanFail::Never,
    }
}

fn route(can_fail: bool) -> (Ident, Ident) {
    if can_fail { (word("__try_copy"), word("try_copy")) } else { (word("__copy"), word("copy")) }
}

/// The routes of copies, on the draft. Their bounds are then checked once, and not in each method.
pub fn routes(cx: &Context) -> TokenStream {
    let (this, clause) = (&cx.this, where_of(&cx.copy_bounds));
    let used = [false, true]
        .into_iter()
        .filter(|can_fail| cx.flat().any(|field| field.has.with && field.copy_can_fail == *can_fail));
    let helpers = used.map(|can_fail| {
        let ((helper, route), output) = (route(can_fail), outcome(this, can_fail));
        quote!(#[inline(always)] fn #helper(self, __value: &#this) -> #output #clause { __p::#route(self, __value) })
    });
    helpers.joined()
}

fn copies(cx: &Context, field: &Field, name: &Ident) -> TokenStream {
    let (vis, empty, clause) = (&cx.visibility, &cx.empty, where_of(&cx.setter_bounds(field).and(&cx.copy_bounds)));
    let (must_use, (route, _)) = ((!field.copy_can_fail).then(|| quote!(#[must_use])), route(field.copy_can_fail));
    let output = outcome(word("Self"), field.copy_can_fail);
    let method = |prefix, summary: &str, parameter: Option<TokenStream>, store: TokenStream| {
        let (name, attributes) = (
            prefixed(prefix, name),
            cx.setter_attributes(
                field,
                summary,
                can_fail_by(field.copy_can_fail && parameter.is_some(), field.copy_can_fail),
            ),
        );

        quote!(#attributes #must_use #[inline] #vis fn #name(&self #parameter) -> #output #clause { let mut __draft = #empty; #store __draft.#route(self) })
    };
    let (value, ty, summary) =
        (cx.free("value"), setter_argument(field), format!("Returns a copy with `{}` replaced.", field.name));
    let mut out = method(
        "with_",
        &summary,
        Some(quote!(, #value: #ty)),
        cx.store_argument(&quote!(__draft), field, &quote!(#value)),
    );
    if field.is_unwrapped() {
        let summary = format!("Returns a copy with `{}` set to `None`.", field.name);
        out.add(method(
            "without_",
            &summary,
            None,
            cx.store(&quote!(__draft), field, &holding(field, quote!(__p::None))),
        ));
    }
    out
}

fn setter(cx: &Context, field: &Field, name: &Ident) -> TokenStream {
    let (value, ty, member) = (cx.free("value"), setter_argument(field), &field.member);
    let (filled, bounds) = (cx.fill_setter(field, &quote!(#value)), cx.argument_bounds(field));
    let (bounds, body) = if !field.has_checked_slot && !cx.is_gated() {
        (bounds, quote!(self.#member = __p::given(#filled);))
    } else {
        let draft = cx.draft_with(&[(field, filled)]);
        (
            bounds.and(&cx.gate_bounds),
            if field.set_can_fail { quote!(__p::try_assign(#draft, self)) } else { quote!(__p::assign(#draft, self);) },
        )
    };
    let output = field.set_can_fail.then(|| quote!(-> __p::Result<(), __p::Error>));
    let kept = if field.set_can_fail { " A refused change leaves the value as it was." } else { "" };
    let attributes = cx.setter_attributes(
        field,
        &format!("Replaces `{}` in place.{kept}", field.name),
        can_fail_by(field.set_can_fail, false),
    );
    let (vis, name, clause) = (&cx.visibility, prefixed("set_", name), where_of(&bounds));
    quote!(#attributes #[inline] #vis fn #name(&mut self, #value: #ty) #output #clause { #body })
}

fn with_entry(cx: &Context, field: &Field) -> Option<TokenStream> {
    let [key_type, value_type] = &field.elements[..] else { return None };
    let declared = cx.declared_keys();
    let (vis, name, key, value, clause) =
        (&cx.visibility, &cx.name, cx.free("key"), cx.free("value"), where_of(&cx.copy_bounds));
    let (entries, draft) =
        (cx.borrow(&word("self"), field), cx.draft_with(&[(field, holding(field, quote!(__entries)))]));
    let doc = format!("Returns a copy with one more entry in `{}`.", field.name);
    let mut check = quote!(__p::rules::vacant(#name, __p::rules::Text::text(&__key), __entries.contains_key(&__key), &[#(#declared),*]));
    if field.is_concealed() {
        check = quote!(__p::rules::redact(#check));
    }
    Some(quote! {
        #[doc = #doc]
        ///
        /// # Errors
        ///
        /// Fails with `duplicate` if the key is set already or names a field, and if the result breaks a rule.
        #vis fn with_entry(&self, #key: impl __p::Into<#key_type>, #value: impl __p::Into<#value_type>) -> __p::Result<Self, __p::Error> #clause {
            let (__key, __entries) = (__p::Into::<#key_type>::into(#key), #entries);
            #check?;
            let mut __entries = __p::Clone::clone(__entries);
            (&mut __entries).insert(__key, __p::Into::into(#value));
            __p::try_copy(#draft, self)
        }
    })
}
