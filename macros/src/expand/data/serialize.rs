//! `derive(Serialize)`.

use super::bounds::Side;
use super::twin;
use crate::code::{Code, code, commas, joined};
use crate::expand::Context;
use crate::expand::context::{angled, member_of};
use crate::model::{Bounds, Field, Kind};

pub fn write_bounds(cx: &Context) -> Bounds {
    let mut bounds = cx.wire_bounds(Side::Write, &code!(__p::serde::Serialize));
    cx.demand_of_bases(|ty| code!(__p::serde::Write<#ty>), &mut bounds);
    bounds
}

pub fn serialize(cx: &Context) -> Code {
    let mut bounds = write_bounds(cx);
    let (serializer, mut support) = (code!(__serializer), Code::new());
    let body = if cx.kind == Kind::Enum {
        let (twin, arguments) = (twin::remote(cx, Side::Write, &bounds), angled(&cx.arguments));
        support = twin;
        code!(<__Twin #arguments>::serialize(self, #serializer))
    } else if let Some(into) = &cx.wire.options.into {
        bounds = cx.clone_bounds();
        cx.demand(into, code!(__p::serde::Serialize), &mut bounds);
        code!(__p::serde::Serialize::serialize(&__p::Into::<#into>::into(__p::Clone::clone(self)), #serializer))
    } else if cx.kind == Kind::Unit {
        let name = &cx.wire.name.write;
        code!(__p::serde::Serializer::serialize_unit_struct(#serializer, #name))
    } else {
        support = fields(cx, &bounds);
        whole(cx)
    };
    let name = cx.free("S");
    let body = code! {
        fn serialize<#name: __p::serde::Serializer>(&self, #serializer: #name) -> __p::Result<#name::Ok, #name::Error> { #body }
    };
    let implementation = cx.implement(code!(__p::serde::Serialize), &bounds, body);
    twin::scoped(cx, code!(#support #implementation))
}

fn whole(cx: &Context) -> Code {
    let (draft, this) = (&cx.draft, &cx.this);
    if let Some(field) = cx.transparent() {
        let value = written(cx, field, &code!(self));
        return code!(field.site=> __p::serde::Serialize::serialize(#value, __serializer));
    }
    let (name, keys) = (&cx.wire.name.write, cx.flat().filter_map(|field| field.wire.key.write.as_ref()));
    let tag = cx.wire.options.tag.as_ref().map_or_else(|| code!(__p::None), |tag| code!(__p::Some(#tag)));
    let heading = code!(&__p::serde::Heading(#name, #tag, &[#{commas(keys)}]));
    let is_flattened = |field: &Field| field.wire.flatten && !field.wire.options.skip.write;
    if !cx.fields.iter().any(is_flattened) {
        let function = match cx.kind {
            Kind::Named if cx.is_open() => code!(write_map),
            Kind::Named => code!(write_struct),
            _ => code!(write_tuple),
        };
        return code!(__p::serde::#function::<#draft, #this, _>(self, #heading, __serializer));
    }
    // Runs of plain fields alternate with the flattened ones, in the order of declaration.
    let (mut parts, mut start, mut end) = (Vec::new(), 0_usize, 0_usize);
    let window = |start: usize, end: usize, is_first: bool| code!(__p::serde::Window::<#draft, #this>::new(self, __heading, #start..#end, #is_first));
    for field in cx.flat() {
        if is_flattened(field) {
            parts.extend([window(start, end, parts.is_empty()), cx.borrow(&code!(self), field)]);
            start = end;
        }
        end += usize::from(field.wire.key.write.is_some());
    }
    let chain = parts
        .into_iter()
        .rfold(window(start, end, false), |second, first| code!(__p::serde::Both { first: #first, second: #second }));
    code!(let __heading = #heading; __p::serde::Serialize::serialize(&#chain, __serializer))
}

/// A reference to something that serializes as the field of `of` does.
pub fn written(cx: &Context, field: &Field, of: &Code) -> Code {
    let (draft, position) = (&cx.draft, field.position);
    let value = match field.wire.options.with.write {
        Some(_) => code!(&__p::serde::Custom(#of, #position, __p::PhantomData::<#draft>)),
        None => member_of(of, &field.member, field.site),
    };
    // Only our own reader knows the mark.
    let options = &cx.wire.options;
    let is_read_back = cx.derives("Deserialize") && options.from.is_none() && options.try_from.is_none();
    if field.private && is_read_back && !cx.wire.transparent {
        code!(field.ty_span=> &__p::serde::Private(#value))
    } else {
        value
    }
}

fn fields(cx: &Context, bounds: &Bounds) -> Code {
    let (this, of) = (&cx.this, code!(__value));
    let (mut fixed, mut counts, mut steps, mut customs) = (0_usize, Vec::new(), Code::new(), Code::new());
    let mut next = 0_usize;
    for field in &cx.fields {
        let reference = member_of(&of, &field.member, field.site);
        if let Some(base) = field.base() {
            let (draft, ty) = (cx.base_draft(field), &field.ty);
            counts.push(code!(<#draft as __p::serde::Write<#ty>>::count(#reference)));
            steps.push(code!(<#draft as __p::serde::Write<#ty>>::write(#reference, &__keys[#next..], __out)?;));
            next += base.fields.iter().filter(|inner| inner.wire.key.write.is_some()).count();
        } else if field.is_rest() {
            counts.push(code!((#reference).len()));
            steps.push(code!(field.ty_span=> for (__key, __entry) in #reference { __out.entry(__key, __entry)?; }));
        } else if field.wire.key.write.is_some() {
            let value = written(cx, field, &of);
            let step = code!(field.site=> __out.field(__keys[#next], #value)?;);
            if let Some(skips) = &field.wire.options.skip_if {
                counts.push(code!((!#skips(#reference) as __p::usize)));
                steps.push(code!(if #skips(#reference) { __out.skip(__keys[#next])?; } else { #step }));
            } else {
                fixed += 1;
                steps.push(step);
            }
            next += 1;
        }
        if let Some(function) = &field.wire.options.with.write {
            let position = field.position;
            customs.push(code!(#position => #function(#reference, __serializer),));
        }
    }
    let custom = (!customs.is_empty()).then(|| {
        code! {
            fn write_custom<__S: __p::serde::Serializer>(__value: &#this, __position: __p::usize, __serializer: __S) -> __p::Result<__S::Ok, __S::Error> {
                match __position { #customs _ => __p::unfilled() }
            }
        }
    });
    let count = joined([Code::of(fixed)].into_iter().chain(counts), "+");
    let body = code! {
        #[inline]
        fn count(__value: &#this) -> __p::usize { #count }
        #[inline]
        fn write<__O: __p::serde::Out>(__value: &#this, __keys: &[&'static __p::str], __out: &mut __O) -> __p::Result<(), __O::Error> {
            #steps
            __p::Ok(())
        }
        #custom
    };
    cx.implement_for_draft(code!(__p::serde::Write<#this>), bounds, body)
}
