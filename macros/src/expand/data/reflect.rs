//! `derive(Reflect)`.

use crate::code::{Code, code, commas, each};
use crate::expand::Context;
use crate::expand::standard::is_shown;
use crate::model::shape::{Shape, map_entry, named, shape};
use crate::model::{Field, Kind};
use syn::Type;

pub fn reflect(cx: &Context) -> Code {
    let info = cx.flat().filter(|field| field.is_listed()).map(|field| {
        let (name, type_name, doc, is_required) =
            (&field.name, field.type_name(), &field.carried.doc, field.is_required());
        let has_default = !is_required && !field.is_derived();
        code!(__p::lens::info(#name, #type_name, #doc, #is_required, #has_default))
    });
    let (this, other) = (code!(self), code!(__other));
    let (mut fields, mut compare) = (Code::new(), Code::new());
    for field in cx.fields.iter().filter(|field| !field.is_phantom()) {
        let (a, b, name, label) = (cx.borrow(&this, field), cx.borrow(&other, field), &field.name, &field.label);
        if field.base().is_some() {
            fields.push(code!(__p::lens::Reflected::__fields(#a, __fields);));
            compare.push(code!(__p::lens::Reflected::__compare(#a, #b, __comparison);));
            continue;
        }
        let lens = lens(field, &field.ty, code!(__p::lens::of(#a)));
        if let (true, Some((_, value))) = (field.is_rest(), map_entry(&field.ty)) {
            let lens = self::lens(field, value, code!(__p::lens::of_values((#a).iter())));
            fields.push(code!(__p::lens::spread(__fields, #lens, (#a).iter());));
        } else if !field.private {
            fields.push(code!(field.ty_span=> __fields.push((#name, __p::lens::refer(#lens, #a)));));
        }
        let Some(same) = cx.same_field(field, &this, &other) else { continue };
        let label = if field.is_rest() { "" } else { label };
        let record = match () {
            () if !is_shown(field) => code!(concealed(#label)),
            // The parts of a field with a key may differ where the field does not.
            () if field.key.is_some() => code!(field(#label, __p::lens::Whole, #a, #b)),
            () => code!(field(#label, #lens, #a, #b)),
        };
        compare.push(code!(if !(#same) { __comparison.#record; }));
    }
    if cx.kind == Kind::Enum {
        compare = code!(if !__p::FieldPartialEq::same(self, __other) {
            __comparison.field("", __p::lens::Whole, self, __other);
        });
    }

    let mut bounds = cx.bounds(|bounds| {
        cx.compare_bounds(&code!(__p::PartialEq), bounds);
        for field in cx.fields.iter().filter(|field| !field.is_phantom()) {
            if field.base().is_some() {
                cx.demand(&field.ty, code!(__p::lens::Reflected), bounds);
            } else if is_shown(field) {
                cx.demand_within(&field.ty, &code!(__p::Debug), bounds);
            }
        }
    });
    if !cx.params.is_empty() {
        bounds.push(code!(Self: __p::Debug + 'static));
        cx.generics.type_params().map(|param| &param.ident).for_each(|name| bounds.push(code!(#name: 'static)));
    }
    let body = code! {
        const __INFO: &'static [__p::lens::FieldInfo] = &[#{commas(info)}];
        fn __fields<'__a>(&'__a self, __fields: &mut __p::lens::Children<'__a>) { #fields }
        fn __compare<'__a>(&'__a self, __other: &'__a Self, __comparison: &mut __p::lens::Comparison<'__a>) { #compare }
    };
    let implementation = cx.implement(code!(__p::lens::Reflected), &bounds, body);
    code!(const _: () = { use __p::lens::choices::*; #[doc(hidden)] #implementation };)
}

/// The lens for a `ty`, which `of` stands for.
fn lens(field: &Field, ty: &Type, of: Code) -> Code {
    if !is_shown(field) {
        return code!(__p::lens::Concealed);
    }
    let levels = (0..depth(ty)).map(|_| code!(*));
    code!(__p::lens::lens!(#of; #{each(levels)}))
}

/// How many containers deep the type may go.
fn depth(ty: &Type) -> usize {
    match shape(ty) {
        known if known.is_primitive() || known.is_text() => 0,
        Shape::Reference(inner) | Shape::Slice(inner) => 1 + depth(inner),
        // A name alone may be an alias for containers.
        _ => named(ty).and_then(|named| named.arguments.into_iter().map(depth).max()).map_or(2, |inner| 1 + inner),
    }
}
