//! What `selfsame::patch` needs of a type that derives `Deserialize`.

use super::deserialize::{arms, open_fields};
use crate::code::{Code, code, each, index};

use crate::expand::Context;
use crate::expand::argument::{empty, holding};
use crate::expand::context::slot;
use crate::model::shape::{Shape, named, shape};
use crate::model::{Field, Kind};
use syn::Type;

pub fn patch(cx: &Context) -> Option<Code> {
    if !cx.is_patchable() {
        return None;
    }
    let (this, draft, options) = (&cx.this, &cx.draft, &cx.wire.options);
    let implement = |bounds: &_, body: Code| {
        let body = code!(#[inline] fn patched(&self, __patch: &__p::serde::Tree) -> __p::serde::Merged<Self> { #body });
        let implementation = cx.implement(code!(__p::serde::Patch), bounds, body);
        code!(#[doc(hidden)] #implementation)
    };
    let both = code!(__p::serde::Serialize + __p::serde::DeserializeOwned);
    if cx.kind == Kind::Enum || options.from.is_some() || options.try_from.is_some() {
        let mut bounds = cx.bounds(|_| {});
        cx.demand(this, both, &mut bounds);
        return cx.derives("Serialize").then(|| implement(&bounds, code!(__p::serde::merge_serialized(self, __patch))));
    }
    let mut bounds = cx.copy_bounds();
    cx.demand(draft, code!(for<'__de> __p::serde::Read<'__de, #this>), &mut bounds);
    cx.demand_of_bases(|ty| code!(__p::serde::Merge<#ty>), &mut bounds);
    for field in cx.readable().chain(open_fields(cx)).filter(|field| field.inherited.is_none() || field.is_rest()) {
        match (&field.wire.options.with.read, cx.derives("Serialize")) {
            (Some(_), true) => bounds.append(&super::serialize::write_bounds(cx)),
            (Some(_), false) => {}
            (None, _) => cx.demand_data(&field.ty, &both, &mut bounds),
        }
    }
    let merge = cx.implement_for_draft(code!(__p::serde::Merge<#this>), &bounds, merge(cx));
    let patch = implement(&bounds, code!(__p::serde::patch_struct::<#draft, Self>(self, __patch)));
    Some(code!(#merge #patch))
}

fn merge(cx: &Context) -> Code {
    let (this, base) = (&cx.this, code!(__base));
    let of_base = |field: &Field| {
        let (draft, ty) = (cx.base_draft(field), &field.ty);
        (code!(<#draft as __p::serde::Merge<#ty>>), index(field.position))
    };
    let clear = arms(
        cx,
        |field| {
            let (position, empty) = (index(field.position), empty(field));
            Some(code!(self.#position = #empty))
        },
        |field, number| {
            let (merge, position) = of_base(field);
            code!(#merge::clear(&mut self.#position, #number))
        },
    );
    let store = |field: &Field| {
        let (slot, filled) = (slot(field), holding(field, code!(__merged)));
        let merged = merged(cx, &field.ty, &cx.borrow(&base, field))?;
        Some(code!(__p::Result::map(#merged, |__merged| self #slot = #filled)))
    };
    let own = |field: &Field| match &field.wire.options.with {
        _ if field.private => None,
        with if with.read.is_none() => store(field).map(|store| code!(__p::Some(#store))),
        with if with.write.is_some() && cx.derives("Serialize") => {
            let old = super::serialize::written(cx, field, &base);
            Some(code!(__p::Some(__p::serde::merge_custom::<Self, #this>(self, __field, #old, __patch))))
        }
        _ => None,
    };
    let objects = arms(cx, own, |field, number| {
        let ((merge, position), member) = (of_base(field), &field.member);
        code!(#merge::merge(&mut self.#position, &__base.#member, #number, __patch))
    });
    let mut body = code!(#[inline] fn clear(&mut self, __field: __p::usize) { match __field { #clear _ => {} } });
    let (patch, merged) = (code!(__patch: &__p::serde::Tree), code!(__p::serde::Merged<()>));
    let ways = code!(
        use __p::serde::{MergeAsValue as _, MergeByReplacing as _, MergeSerialized as _, MergeUnreadable as _};
    );
    if !objects.is_empty() {
        body.push(code! {
            #[inline]
            fn merge(&mut self, __base: &#this, __field: __p::usize, #patch) -> __p::Option<#merged> {
                #ways
                match __field { #objects _ => __p::None }
            }
        });
    }
    if cx.is_open() {
        let stores = open_fields(cx).filter(|field| !field.private).filter_map(store).map(|store| code!(#store?;));
        body.push(code!(#[inline] fn merge_open(&mut self, __base: &#this, #patch) -> #merged { #ways #{each(stores)} __p::Ok(()) }));
    }
    body
}

/// The result of merging the object `__patch` into `old`, a reference to a `ty`. `None` for a type
/// that is never an object.
fn merged(cx: &Context, ty: &Type, old: &Code) -> Option<Code> {
    let replacement = code!(__p::serde::replacement(__patch));
    let probed = code!((&&&&__p::probe::Probe(#old)).merged(__patch));
    let standard_map =
        named(ty).filter(|named| matches!(named.name.as_str(), "HashMap" | "BTreeMap") && !cx.is_generic(ty));
    Some(match (shape(ty), standard_map.as_ref().map(|map| &map.arguments[..])) {
        (Shape::Option(inner), _) => {
            let inner = merged(cx, inner, &code!(__old))?;
            code!(match #old { __p::Some(__old) => __p::Result::map(#inner, __p::Some), __p::None => #replacement })
        }
        (Shape::Box(inner) | Shape::Shared(inner), _) => {
            merged(cx, inner, old)?;
            probed
        }
        (Shape::Other, Some([key, value, ..])) => {
            let value = match merged(cx, value, &code!(__old)) {
                Some(inner) => {
                    code!(match __map.get(&__key) { __p::Some(__old) if __patch.is_object() => #inner, _ => #replacement })
                }
                None => replacement,
            };
            code!({
                let mut __map = __p::Clone::clone(#old);
                let __result = __p::serde::merge_entries(__patch, |__key: #key, __patch| {
                    let __p::Some(__patch) = __patch else {
                        __map.remove(&__key);
                        return __p::Ok(());
                    };
                    let __entry = #value?;
                    __map.insert(__key, __entry);
                    __p::Ok(())
                });
                __p::Result::map(__result, |()| __map)
            })
        }
        (Shape::Other, _) => probed,
        _ => return None,
    })
}
