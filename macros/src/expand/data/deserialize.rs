//! `derive(Deserialize)`: for a struct, a table of keys and a `match` that fills the draft.

use super::bounds::Side;
use super::{patch, twin};
use crate::code::{Code, code, commas, each, index, word};
use crate::expand::Context;
use crate::expand::argument::{holding, keeping};
use crate::expand::context::{angled, slot};
use crate::model::field::Presence;
use crate::model::shape::{Shape, shape};
use crate::model::wire::Need;
use crate::model::{Bounds, Field, Kind};

pub fn deserialize(cx: &Context) -> Code {
    let (input, this, draft, options) = (cx.input_lifetime(), &cx.this, &cx.draft, &cx.wire.options);
    let bound = code!(__p::serde::Deserialize<#input>);
    let mut bounds = cx.wire_bounds(Side::Read, &bound);
    let mut support = Code::new();
    let body = if cx.kind == Kind::Enum {
        let arguments = angled(&cx.arguments);
        support = twin::remote(cx, Side::Read, &bounds);
        code!(<__Twin #arguments>::deserialize(__source))
    } else if let Some(source) = options.from.as_ref().or(options.try_from.as_ref()) {
        bounds = cx.bounds(|bounds| cx.demand(source, bound.clone(), bounds));
        let read = code!(<#source as #bound>::deserialize(__source)?);
        match options.from {
            Some(_) => code!(__p::Ok(__p::From::from(#read))),
            None => code!(__p::Result::map_err(__p::TryFrom::try_from(#read), __p::serde::unconvertible)),
        }
    } else {
        bounds.append(&cx.gate_bounds());
        if !cx.params.is_empty() {
            for (field, _) in cx.bases() {
                let (draft, ty) = (cx.base_draft(field), &field.ty);
                bounds.push(code!(#draft: __p::serde::Read<#input, #ty>));
            }
            if options.default.is_some() {
                bounds.append(&cx.bounds(|bounds| cx.demand(this, code!(__p::Default), bounds)));
            }
        }
        support = reader(cx, &bounds);
        let count = cx.readable().count();
        match cx.wire.transparent {
            true => code!(__p::serde::read_transparent::<#draft, #this, _>(__source)),
            false => code!(__p::serde::read_struct::<#draft, #this, #count, _>(__source)),
        }
    };
    let (head, name, patch) = (cx.input_head(code!(#bound for #this), &bounds), cx.free("D"), patch::patch(cx));
    twin::scoped(
        cx,
        code! {
        #support
                   #[automatically_derived]
                   #head {
                       fn deserialize<#name: __p::serde::Deserializer<#input>>(__source: #name) -> __p::Result<Self, #name::Error> { #body }
                   }
                   #patch
        },
    )
}

/// The arms of a match on the number of a readable field. `inherited` gets a flattened field and
/// the number as that type counts.
pub fn arms(cx: &Context, own: impl Fn(&Field) -> Option<Code>, inherited: impl Fn(&Field, Code) -> Code) -> Code {
    let readable: Vec<_> = cx.readable().collect();
    let (mut arms, mut start) = (Code::new(), 0);
    for run in readable.chunk_by(|a, b| a.position == b.position) {
        let (field, first, last) = (&cx.fields[run[0].position], index(start), index(start + run.len() - 1));
        if field.base().is_some() {
            let body = inherited(field, code!(__field - #first));
            arms.push(code!(#first..=#last => #body,));
        } else if let Some(body) = own(field) {
            arms.push(code!(#first => #body,));
        }
        start += run.len();
    }
    arms
}

fn reader(cx: &Context, bounds: &Bounds) -> Code {
    let (input, this) = (cx.input_lifetime(), &cx.this);
    let of_base = |field: &Field| {
        let (draft, ty) = (cx.base_draft(field), &field.ty);
        code!(<#draft as __p::serde::Read<#input, #ty>>)
    };
    let start = if cx.fields.iter().any(|field| field.base().is_some() || field.wire.options.skip.read) {
        cx.draft_of(cx.fields.iter().map(|field| match fallback(cx, field) {
            _ if field.base().is_some() => {
                let base = of_base(field);
                code!(#base::start())
            }
            Some(slot) if field.wire.options.skip.read => slot,
            None if field.wire.options.skip.read && field.is_required() => {
                holding(field, code!(field.site=> __p::FieldDefault::fallback()))
            }
            _ => cx.empty_slot(field),
        }))
    } else {
        code!(Self::EMPTY)
    };
    let read = arms(
        cx,
        |field| {
            let (position, filled) = (index(field.position), holding(field, read_field(field)));
            Some(code!(self.#position = #filled))
        },
        |field, number| {
            let (base, position) = (of_base(field), index(field.position));
            code!(#base::read(&mut self.#position, #number, __source)?)
        },
    );
    let absent = arms(
        cx,
        |field| absent(cx, field),
        |field, number| {
            let (base, position) = (of_base(field), index(field.position));
            code!(#base::absent(&mut self.#position, #number))
        },
    );
    let absent = (!absent.is_empty()).then(|| {
        let overridden = overridden(cx);
        code!(#[inline] fn absent(&mut self, __field: __p::usize) -> __p::bool { match __field { #overridden #absent _ => false } })
    });
    let keys = keys(cx);
    let positions = keys.iter().enumerate().map(|(at, (key, _))| code!(#key => __p::Some(#{index(at)})));
    let (layout, open) = (layout(cx, &keys), read_open(cx));
    let draft = &cx.draft;
    let head = cx.input_head(code!(__p::serde::Read<#input, #this> for #draft), bounds);
    code! {
        #head {
            const LAYOUT: &'static __p::serde::Layout = &#layout;
            #[inline]
            fn start() -> Self { #start }
            #[inline]
            fn position(__key: &__p::str) -> __p::Option<__p::usize> { match __key { #{commas(positions)} _ => __p::None } }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<__D: __p::serde::Deserializer<#input>>(&mut self, __field: __p::usize, __source: __D) -> __p::Result<(), __D::Error> {
                match __field { #read _ => {} }
                __p::Ok(())
            }
            #absent
            #open
        }
    }
}

/// An arm that leaves a default which this type overrides to the gate.
fn overridden(cx: &Context) -> Code {
    let is_overridden = |field: &Field| {
        cx.bases().any(|(_, base)| base.overrides.iter().any(|(at, _)| std::ptr::eq(&base.fields[*at], field)))
    };
    let numbers = cx.readable().enumerate().filter(|(_, field)| is_overridden(field));
    commas(numbers.map(|(number, _)| code!(#number => false)))
}

fn read_field(field: &Field) -> Code {
    let options = &field.wire.options;
    let function = match (&options.with.read, &options.borrow, shape(&field.ty)) {
        (Some(function), ..) => Code::of(function),
        (None, Some(_), Shape::Cow(inner)) if matches!(shape(inner), Shape::Str) => code!(__p::serde::borrow_text),
        (None, Some(_), Shape::Cow(_)) if field.type_name().ends_with("[u8]>") => code!(__p::serde::borrow_bytes),
        _ => code!(field.site=> <#{field.ty} as __p::serde::FieldRead>::read),
    };
    code!(#function(__source)?).at(if options.with.read.is_some() { Some(field.ty_span) } else { field.site })
}

/// The slot for `#[serde(default)]` on the field or on the type. A declared default comes first.
fn fallback(cx: &Context, field: &Field) -> Option<Code> {
    if let Some(function) = &field.wire.options.default {
        return Some(holding(field, code!(#function())));
    }
    let is_undeclared =
        field.is_settable() && !field.insists && matches!(field.presence, Presence::Required | Presence::Optional);
    let (function, this, member) =
        (cx.wire.options.default.as_ref().filter(|_| is_undeclared)?, &cx.this, &field.member);
    Some(keeping(field, code!({ let __whole: #this = #function(); __whole.#member })))
}

fn absent(cx: &Context, field: &Field) -> Option<Code> {
    let position = index(field.position);
    if let Some(slot) = fallback(cx, field) {
        return Some(code!({ self.#position = #slot; true }));
    }
    let may_be_option = matches!(shape(&field.ty), Shape::Other | Shape::Box(_) | Shape::Shared(_));
    (field.wire.need == Need::ByType && may_be_option && !cx.wire.transparent).then(|| {
        let (filled, none) =
            (holding(field, code!(__none)), code!(field.ty_span=> <#{field.ty} as __p::serde::FieldRead>::none()));
        code!(match #none { __p::Some(__none) => { self.#position = #filled; true } __p::None => false })
    })
}

/// The key of each readable field and then the aliases, each with the number of its field.
fn keys<'a>(cx: &'a Context) -> Vec<(&'a String, usize)> {
    let mut keys: Vec<_> = cx.readable().filter_map(|field| field.wire.key.read.as_ref()).zip(0..).collect();
    for (number, field) in cx.readable().enumerate() {
        for alias in &field.wire.aliases {
            if keys.iter().all(|(key, _)| *key != alias) {
                keys.push((alias, number));
            }
        }
    }
    keys
}

fn layout(cx: &Context, keys: &[(&String, usize)]) -> Code {
    let (form, noun) = match cx.kind {
        _ if cx.wire.transparent => ("Transparent", "tuple struct"),
        Kind::Named if cx.is_open() => ("Open", "struct"),
        Kind::Named => ("Named", "struct"),
        Kind::Unit => ("Unit", "unit struct"),
        _ => ("Tuple", "tuple struct"),
    };
    let (form, name, options) = (word(form), &cx.wire.name.read, &cx.wire.options);
    let expecting = options.expecting.clone().unwrap_or_else(|| format!("{noun} {}", cx.name));
    let fields = cx.readable().map(|field| {
        let care = match (field.private, field.secret) {
            (true, _) => code!(Private),
            (_, true) => code!(Secret),
            _ => code!(Plain),
        };
        let (label, need) = (&field.label, word(field.wire.need.name()));
        code!(__p::serde::Field(#label, __p::serde::Need::#need, __p::serde::Care::#care))
    });
    let (names, aliases) =
        (keys.iter().map(|(key, _)| key), keys[cx.readable().count()..].iter().map(|(_, field)| field));
    let unnamed = cx
        .flat()
        .filter(|field| field.is_rest() || field.wire.flatten)
        .chain(cx.transparent())
        .map(|field| &field.label);
    let tag = options.tag.as_ref().map_or_else(|| code!(__p::None), |tag| code!(__p::Some(#tag)));
    let (reserved, deny_unknown, has_rest) = (cx.reserved(), cx.wire.deny_unknown, cx.rest().is_some());
    code! {
        __p::serde::Layout {
            name: #name, expecting: #expecting, form: __p::serde::Form::#form, fields: &[#{commas(fields)}], keys: &[#{commas(names)}],
            aliases: &[#{commas(aliases)}], reserved: &[#{commas(reserved)}], tag: #tag, unnamed: &[#{commas(unnamed)}], deny_unknown: #deny_unknown,
            has_rest: #has_rest,
        }
    }
}

/// The fields that take the unclaimed keys.
pub fn open_fields<'a>(cx: &'a Context) -> impl Iterator<Item = &'a Field> {
    cx.flat().filter(|field| field.is_rest() || (field.wire.flatten && !field.wire.options.skip.read))
}

fn read_open(cx: &Context) -> Option<Code> {
    let fields: Vec<_> = open_fields(cx).collect();
    let names: Vec<_> = (0..fields.len()).map(|at| Code::text(format!("__open{at}"))).collect();
    let pattern = match &names[..] {
        _ if !cx.is_open() => return None,
        [rest] if cx.rest().is_some() => code!(#rest),
        names => names.iter().rfold(
            code!(__p::serde::Neither {}),
            |second, first| code!(__p::serde::Both { first: #first, second: #second }),
        ),
    };
    let stores = fields.iter().zip(&names).map(|(field, name)| {
        let (slot, filled) = (slot(field), holding(field, name));
        code!(self #slot = #filled;)
    });
    let input = cx.input_lifetime();
    Some(code! {
        fn read_open<__C: __p::serde::Collect<#input, Self>>(&mut self, __source: __C) -> __p::Result<(), __C::Error> {
            if let __p::Some(#pattern) = __source.collect(self)? { #{each(stores)} }
            __p::Ok(())
        }
    })
}
