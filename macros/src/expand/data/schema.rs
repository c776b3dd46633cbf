//! `derive(JsonSchema)`: the schema of what `Deserialize` accepts.

use super::bounds::Side;
use super::twin;
use crate::code::{Code, code, commas, each};
use crate::expand::Context;
use crate::expand::context::angled;
use crate::expand::gate::default_slot;
use crate::model::field::Presence;
use crate::model::literals::anchored;
use crate::model::wire::Need;
use crate::model::{Bounds, Field, Kind};
use crate::parse::field::RuleKind;
use quote::ToTokens;

pub fn schema(cx: &Context) -> Code {
    let (this, options) = (&cx.this, &cx.wire.options);
    let mut bounds = cx.gate_bounds();
    for field in cx.all_fields().filter(|field| field.base().is_none() && !field.is_derived()) {
        if !field.wire.options.skip.on(Side::Read) && field.wire.options.with.read.is_none() {
            cx.demand_data(&field.ty, &code!(__p::schema::JsonSchema), &mut bounds);
        }
    }
    cx.demand_of_bases(|ty| code!(__p::schema::Describe<#ty>), &mut bounds);
    let (support, body) = if cx.kind == Kind::Enum {
        let (predicates, arguments) = (Code::of(&bounds).to_token_stream().to_string(), angled(&cx.arguments));
        let attributes =
            code!(#[derive(__p::schema::JsonSchema)] #[schemars(crate = "__p::schema::upstream", bound = #predicates)]);
        let twin = twin::twin(cx, attributes, |field| {
            let secret = field.secret.then(|| code!(#[schemars(extend("writeOnly" = true))]));
            let any = field.wire.options.with.read.is_some().then(|| code!(#[schemars(with = "__p::schema::Json")]));
            Some(code!(#secret #any))
        });
        (twin, code!(<__Twin #arguments as __p::schema::JsonSchema>::json_schema(__generator)))
    } else if let Some(source) = options.from.as_ref().or(options.try_from.as_ref()) {
        (Code::new(), code!(<#source as __p::schema::JsonSchema>::json_schema(__generator)))
    } else {
        (describe(cx, &bounds), whole(cx))
    };
    let (name, doc) = (options.rename.read.as_ref().unwrap_or(&cx.name), description(&cx.carried.doc));
    let body = code! {
        fn schema_name() -> __p::schema::Cow<'static, __p::str> { __p::schema::Cow::Borrowed(#name) }
        fn schema_id() -> __p::schema::Cow<'static, __p::str> { __p::schema::identity::<#this>() }
        fn json_schema(__generator: &mut __p::schema::SchemaGenerator) -> __p::schema::Schema {
            let mut __schema = { #body };
            #doc
            __schema
        }
    };
    let implementation = cx.implement(code!(__p::schema::JsonSchema), &bounds, body);
    code!(const _: () = { use __p::schema::{JsonBySerde as _, NoJson as _}; #support #implementation };)
}

fn description(doc: &str) -> Option<Code> {
    (!doc.is_empty()).then(|| code!(__p::schema::set(&mut __schema, "description", #doc);))
}

fn whole(cx: &Context) -> Code {
    let (draft, this) = (&cx.draft, &cx.this);
    let is_required = |field: &Field| matches!(field.wire.need, Need::Always | Need::ByType);
    let assemble = match cx.kind {
        _ if cx.wire.transparent => code!(__p::schema::transparent(__properties)),
        Kind::Unit => code!(<() as __p::schema::JsonSchema>::json_schema(__generator)),
        Kind::Named => {
            let keys = cx.readable().map(|field| {
                let (key, aliases, is_required) = (&field.wire.key.read, &field.wire.aliases, is_required(field));
                code!(__p::schema::Key(#key, &[#{commas(aliases)}], #is_required))
            });
            let name = &cx.wire.name.write;
            let tag =
                cx.wire.options.tag.as_ref().map_or_else(|| code!(__p::None), |tag| code!(__p::Some((#tag, #name))));
            let closed = cx.wire.deny_unknown;
            code!(__p::schema::object(__properties, &[#{commas(keys)}], #tag, #closed))
        }
        _ => {
            let least = cx
                .readable()
                .zip(1_usize..)
                .filter(|(field, _)| field.wire.need != Need::Default)
                .last()
                .map_or(0, |(_, count)| count);
            code!(__p::schema::tuple(__properties, #least))
        }
    };
    code! {
        let mut __properties = __p::Default::default();
        <#draft as __p::schema::Describe<#this>>::describe(__generator, &mut __properties);
        #assemble
    }
}

fn describe(cx: &Context, bounds: &Bounds) -> Code {
    let steps = cx.fields.iter().map(|field| {
        let ty = &field.ty;
        let inline = code!(field.ty_span=> <#ty as __p::schema::JsonSchema>::json_schema(__generator));
        if let Some(base) = field.base() {
            let draft = cx.base_draft(field);
            let overrides = base.overrides.iter().filter_map(|(at, expr)| {
                let field = &base.fields[*at];
                let number = base.fields[..*at].iter().filter(|field| field.wire.key.read.is_some()).count();
                let slot = (!field.secret && !field.private).then(|| cx.fill_default(field, expr, &code!(#expr)));
                let default = shown_default(field, slot);
                field
                    .wire
                    .key
                    .read
                    .as_ref()
                    .map(|_| code!({ let mut __schema = &mut __properties.keyed[__start + #number]; #default }))
            });
            code! {
                let __start = __properties.keyed.len();
                <#draft as __p::schema::Describe<#ty>>::describe(__generator, __properties);
                #{each(overrides)}
            }
        } else if field.is_rest() {
            code!(__properties.rest = __p::Some(#inline);)
        } else if field.wire.flatten {
            code!(__properties.flattened.push(#inline);)
        } else if cx.readable().any(|readable| std::ptr::eq(readable, field)) {
            property(cx, field)
        } else {
            Code::new()
        }
    });
    let this = &cx.this;
    let body = code!(fn describe(__generator: &mut __p::schema::SchemaGenerator, __properties: &mut __p::schema::Properties) { #{each(steps)} });
    cx.implement_for_draft(code!(__p::schema::Describe<#this>), bounds, body)
}

fn to_json(ty: &syn::Type) -> Code {
    code!((&&__p::schema::Of::<#ty>(__p::PhantomData)).to_json())
}

/// Puts the default in `slot` into `__schema`, or with `None` takes any default out.
fn shown_default(field: &Field, slot: Option<Code>) -> Code {
    let Some(slot) = slot else { return code!(__schema.remove("default");) };
    let value = if field.staged { code!(__p::Slot::given(#slot)) } else { code!(__p::Held::given(#slot)) };
    let to_json = to_json(&field.ty);
    code!(__p::schema::default(&mut __schema, __generator, #value, #to_json);)
}

fn property(cx: &Context, field: &Field) -> Code {
    let (ty, options) = (&field.ty, &field.wire.options);
    // What a function of the user's reads is not known, and so neither is how rules show in it.
    let is_known = options.with.read.is_none();
    let schema = if is_known {
        code!(field.ty_span=> __generator.subschema_for::<#ty>())
    } else {
        code!(__p::schema::Schema::default())
    };
    let rules = field.rules.iter().filter(|_| is_known).filter_map(|rule| match &rule.kind {
        RuleKind::Range(range) => {
            let to_json = to_json(field.subject());
            Some(code!(__p::schema::range(&mut __schema, #range, #to_json);))
        }
        RuleKind::Length(range) => Some(code!(__p::schema::length(&mut __schema, #range);)),
        RuleKind::Pattern(pattern) => {
            let anchored = anchored(&pattern.value());
            Some(code!(__p::schema::pattern(&mut __schema, #anchored);))
        }
        RuleKind::Finite | RuleKind::Validate(_) => None,
    });
    let default = match (&options.default, &field.presence) {
        _ if field.secret || field.private || !is_known || cx.wire.transparent => None,
        (Some(function), _) => Some(crate::expand::argument::holding(field, code!(#function()))),
        (None, Presence::Expr(_) | Presence::Fallback) => Some(default_slot(cx, field)),
        _ => None,
    };
    let default = default.map(|slot| shown_default(field, Some(slot)));
    let (doc, secret) = (
        description(&field.carried.doc),
        field.secret.then(|| code!(__p::schema::set(&mut __schema, "writeOnly", true);)),
    );
    code!({
        let mut __schema = #schema;
        #default #{each(rules)} #doc #secret
        __properties.keyed.push(__schema);
    })
}
