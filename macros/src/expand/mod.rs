//! A checked description to tokens. Nothing here can fail.
//!
//! The structs that users name stand beside their type. Everything else is in an anonymous block,
//! where `__p` is the hidden module of the runtime.

mod accessors;
mod argument;
mod builder;
mod compare;
mod constructors;
mod context;
mod data;
mod docs;
mod draft;
mod edit;
mod export;
pub mod flatten;
mod gate;
mod newtype;
mod parts;
mod rules;
mod standard;
mod state;

use crate::code::{Code, code, commas, each, word};
use crate::model::{Kind, Value};
use builder::Builder;
use context::Context;

type Generator = fn(&Context) -> Code;

pub fn expand(value: &Value) -> Code {
    let cx = &Context::new(value);
    let mut beside = Vec::new();
    let mut inside = Code::new();
    if cx.kind != Kind::Enum {
        structure(cx, &mut beside, &mut inside);
    }
    let api = cx.api;
    let traits: [(bool, Generator); _] = [
        (true, standard::value),
        (api.clone, standard::clone),
        (api.debug, standard::debug),
        (api.partial_eq, compare::equality),
        (api.hash, compare::hash),
        (api.eq && cx.derives("Ord"), compare::ordering),
        (cx.derives("Default"), constructors::default),
    ];
    inside.extend(traits.iter().filter(|(wanted, _)| *wanted).map(|(_, generate)| generate(cx)));
    inside.extend(data::DERIVES.iter().filter(|(name, _)| cx.derives(name)).map(|(_, generate)| generate(cx)));

    let carrier = cx.options.extendable.map(|_| {
        let (carrier, hooks) = export::export(cx);
        inside.push(hooks);
        carrier
    });

    let (allowed, private) = (allowed_lints(cx), &cx.private);
    let bindings = bindings(cx).filter(|name| !cx.taken.contains(name));
    let bindings = bindings.map(|name| code!(binding as #{word(name)}));
    let beside = beside.iter().map(|item| code!(#allowed #item));
    code! {
        #carrier
        #{each(beside)}
        #allowed
        const _: () = {
            use #private::{self as __p, #{commas(bindings)}};
            #inside
        };
    }
}

/// What only a struct has.
fn structure(cx: &Context, beside: &mut Vec<Code>, inside: &mut Code) {
    let builder = Builder::new(cx);
    let edits = cx.api.with && cx.flat().any(|field| field.has.with);
    beside.push(draft::definition(cx));
    inside.push(flatten::support(cx));
    inside.push(constructors::constructors(cx));

    let mut methods = Code::new();
    methods.push(cx.api.builder.then(|| builder.entries()));
    methods.push(cx.sole().map(|field| newtype::methods(cx, field)));
    methods.push(accessors::accessors(cx));
    if cx.derives("Parts") {
        beside.push(parts::definition(cx));
        methods.push(parts::methods(cx, &builder));
        inside.push(parts::take(cx));
    }
    inside.push(cx.methods(methods));
    if cx.api.builder || edits {
        beside.push(builder.definition());
        inside.push(builder.implementation());
    }
    inside.push(cx.sole().map(|field| newtype::conversions(cx, field)));
    inside.extend([draft::helpers(cx), gate::gate(cx)]);
    inside.push(cx.api.clone.then(|| gate::copier(cx)));
    inside.push(edits.then(|| edit::edit(cx, &builder)));
}

/// The lints that the user allows on the type or a field, whose tokens the output repeats.
fn allowed_lints(cx: &Context) -> Code {
    let mut allowed = Code::of(&cx.carried.allowed);
    allowed.extend(cx.all_fields().map(|field| &field.carried.allowed));
    // Clippy looks at these names even in the output of a macro. An `allow` is written only where it
    // is needed, since a `forbid` would reject it.
    if cx.flat().any(|field| field.name == "len") {
        allowed.push(code!(#[allow(clippy::len_without_is_empty)]));
    }
    if cx.flat().any(|field| field.name.starts_with('_')) {
        allowed.push(code!(#[allow(clippy::pub_underscore_fields)]));
    }
    // The output of a derive may use what is deprecated, but with `flatten` it is not a derive's.
    let is_deprecated = cx.carried.deprecated.is_some() || cx.flat().any(|field| field.carried.deprecated.is_some());
    if is_deprecated && cx.bases().next().is_some() {
        allowed.push(code!(#[allow(deprecated)]));
    }
    allowed
}

/// The parameter names that the output may use.
fn bindings(cx: &Context) -> impl Iterator<Item = &'static str> {
    let has_items = cx.flat().any(|field| field.item.is_some() || field.is_rest());
    let rare = [("key", has_items), ("item", has_items), ("text", cx.derives("FromStr"))];
    ["value", "other", "state", "f"].into_iter().chain(rare.into_iter().filter(|(_, used)| *used).map(|(name, _)| name))
}
