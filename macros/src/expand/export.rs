//! The inner side of `flatten`: what an `extendable` type hands to the types that flatten it.
//!
//! The description goes out through a macro that shares the type's name, and `model::inherit` reads
//! it. The user's expressions stay here, behind the gate, where their paths resolve.

use super::Context;
use super::accessors::viewed_type;
use super::argument::{Argument, argument, empty, holding};
use super::context::{hook_name, slot};
use super::docs::without_item_links;
use crate::code::{Code, code, commas, each, index};
use crate::errors::Feature;
use crate::model::field::{Coercion, Presence, Role};
use crate::model::shape::{Shape, bare, named, shape};
use crate::model::{Bounds, Field};
use crate::tokens::{any_ident, unraw};
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use quote::format_ident;
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::{Type, Visibility};

/// The items that stand beside the type, and those that go in its block.
pub fn export(cx: &Context) -> (Code, Code) {
    let mut mentions = Mentions::default();
    let mut inside = Code::new();
    let (mut records, mut hooks) = (Code::new(), Code::new());
    for (number, field) in cx.flat().enumerate() {
        let opaque = field.is_opaque() || (field.private && !field.is_required() && Mentions::are_needed(field));
        records.push(record(cx, field, opaque, &mut mentions));
        if !field.private {
            let (name, ty, reference, this) =
                (hook_name("get", field), &field.ty, cx.borrow(&code!(__value), field), &cx.this);
            hooks.push(code!(#[inline] pub fn #name<'__a>(__value: &'__a #this) -> &'__a #ty { #reference }));
            hooks.push(peek(cx, field));
        } else if opaque && field.is_settable() {
            hooks.push(opaque_hooks(cx, field));
            inside.push(accepts(cx, field, number));
        }
    }
    let (none, draft, arguments) = (Bounds::default(), &cx.draft, &cx.arguments);
    let head = cx.head(draft, &none);
    let extendable =
        cx.implement(code!(__p::Extendable), &none, code!(type Draft = #draft; type Remains = __Remains<#arguments>;));
    inside.extend([remains(cx), super::gate::salvage(cx)]);
    inside.push(code!(#head { #hooks } #[doc(hidden)] #extendable));
    for (number, (_, ty)) in mentions.0.iter().enumerate() {
        let head =
            code!(impl<#{cx.params} __Asker> __p::Mentions<#number, __Asker> for #{cx.this} #{cx.where_clause(&none)});
        inside.push(code!(#[doc(hidden)] #head { type Type = #ty; }));
    }

    let derives = cx.options.derive.0.iter().map(|(_, name)| name.as_str());
    let facts = [("fallible", cx.fallible), ("rules", cx.has_rules()), ("patchable", cx.is_patchable())];
    let facts = derives.chain(facts.iter().filter(|(_, holds)| *holds).map(|(fact, _)| *fact));
    let names = mentions.0.iter().map(|(name, _)| name);
    (carrier(cx, &code!({ facts(#{each(facts)}) mentions(#{each(names)}) } #records)), inside)
}

/// The struct for `Extendable::Remains`.
fn remains(cx: &Context) -> Code {
    let fields = cx.fields.iter().map(|field| {
        let ty = &field.ty;
        if field.base().is_some() {
            code!(__p::Result<#ty, <#ty as __p::Extendable>::Remains>)
        } else {
            code!(__p::Held<#ty>)
        }
    });
    let (params, marker, clause) = (&cx.params, cx.marker(), cx.where_clause(&Bounds::default()));
    code!(#[doc(hidden)] pub struct __Remains<#params>(#{commas(fields)} #marker) #clause;)
}

/// The field of a value, or of its remains if it passed.
fn peek(cx: &Context, field: &Field) -> Code {
    let (name, get, position) = (hook_name("peek", field), hook_name("get", field), index(field.position));
    let remaining = match (&field.inherited, field.base()) {
        (Some(_), _) => {
            let peek = cx.hook("peek", field);
            code!(#peek(&__remains.#position))
        }
        (None, Some(_)) => code!(__remains.#position.as_ref().ok()),
        (None, None) => code!(__remains.#position.as_ref()),
    };
    let (this, arguments, ty) = (&cx.this, &cx.arguments, &field.ty);
    code! {
        #[inline]
        pub fn #name<'__a>(__outcome: &'__a __p::Result<#this, __Remains<#arguments>>) -> __p::Option<&'__a #ty> {
            match __outcome { __p::Ok(__value) => __p::Some(Self::#get(__value)), __p::Err(__remains) => #remaining }
        }
    }
}

/// The macro, under a name that is unique in the crate, and imported under the type's own.
fn carrier(cx: &Context, description: &Code) -> Code {
    let mut hasher = DefaultHasher::new();
    let place = Span::call_site();
    (description.key(), format!("{place:?} {:?}", cx.ident.span())).hash(&mut hasher);
    let unique = format_ident!("__selfsame_{}_{:x}", cx.name, hasher.finish());
    let (name, vis) = (&cx.ident, &cx.visibility);
    let export = matches!(cx.vis, Visibility::Public(_)).then(|| code!(#[macro_export]));
    code! {
        #[doc(hidden)]
        #export
        macro_rules! #unique {
            (($($next:tt)*) $($earlier:tt)*) => { $($next)*! { $($earlier)* { #description } } };
        }
        #[doc(hidden)]
        #vis use #unique as #name;
    }
}

fn record(cx: &Context, field: &Field, opaque: bool, mentions: &mut Mentions) -> Code {
    // Nothing outside needs the type of a private field that it cannot set.
    let hidden = opaque || (field.private && !field.is_settable());
    let mut export = |ty: &Type| {
        if hidden {
            code!((()))
        } else {
            {
                let ty = mentions.export(ty);
                code!((#ty))
            }
        }
    };
    let ty = export(&field.ty);
    let getter = match &field.inherited {
        _ if !field.has.getter => ty.clone(),
        Some(inherited) => export(&inherited.getter),
        None => syn::parse2(viewed_type(&field.view, &field.ty).into_token_stream())
            .map_or_else(|_| ty.clone(), |getter| export(&getter)),
    };
    let elements: Code = field.elements.iter().map(&mut export).collect();
    let (coercion, argument) = match &field.coercion {
        Coercion::None => ("none", None),
        Coercion::Into => ("into", None),
        Coercion::Iter => ("iter", None),
        Coercion::Parse => ("parse", None),
        Coercion::TryInto => ("try_into", None),
        Coercion::Custom { argument, .. } => ("custom", Some(export(argument))),
    };
    let role = match field.role {
        Role::Settable => "settable",
        Role::Derived(_) => "derived",
        Role::Phantom => "phantom",
        Role::Rest => "rest",
        Role::Base(_) => "base",
    };
    let (wire, notes, type_name) = (&field.wire, &field.notes, field.type_name());
    let facts = [
        ("optional", field.optional),
        ("required", field.is_required()),
        ("omitted", matches!(field.presence, Presence::Optional)),
        ("insists", field.insists),
        ("private", field.private),
        ("secret", field.secret),
        ("opaque", opaque),
        ("coercion_fails", field.coercion.can_fail()),
        ("staged", field.staged),
        ("normalized", field.normalized),
        ("refusable", field.refusable),
        ("getter", field.has.getter),
        ("with", field.has.with && cx.api.with),
        ("set", field.has.set),
        ("debug", field.has.debug),
        ("write_settled", wire.settled.write),
        ("read_settled", wire.settled.read),
    ];
    let facts = facts.iter().filter(|(_, holds)| *holds).map(|(fact, _)| fact);
    let slots = [field.position]
        .into_iter()
        .chain(field.inherited.iter().flat_map(|inherited| inherited.slots.clone()))
        .map(index);
    let (name, names, item, deprecated) = (&field.name, &field.names, &field.item, &field.carried.deprecated);
    let (doc, default, remarks, demands) =
        (without_item_links(&field.carried.doc), &notes.default, &notes.remarks, &notes.demands);
    let (write, read, aliases, need) = (&wire.key.write, &wire.key.read, &wire.aliases, wire.need.name());
    code!({
        name(#name) type_name(#type_name) names(#{each(names)}) item(#item) role(#role) facts(#{each(facts)}) slots(#{each(slots)})
        ty(#ty) getter(#getter) elements(#elements) coercion(#coercion) argument(#argument)
        doc(#doc) deprecated(#deprecated) default(#default) remarks(#remarks) demands(#demands)
        write(#write) read(#read) aliases(#{each(aliases)}) need(#need)
    })
}

/// Whether the slot of an opaque field is empty, and what `maybe_x(None)` does to it.
fn opaque_hooks(cx: &Context, field: &Field) -> Code {
    let (lacks, reset, position) = (hook_name("lacks", field), hook_name("reset", field), index(field.position));
    let (is_empty, clear) = if field.inherited.is_some() {
        let (lacks, reset) = (cx.hook("lacks", field), cx.hook("reset", field));
        (code!(#lacks(&self.#position)), code!(#reset(&mut self.#position)))
    } else {
        let cleared = if field.optional { holding(field, code!(__p::None)) } else { empty(field) };
        (code!(self.#position.is_empty()), code!(self.#position = #cleared))
    };
    code!(#[inline] pub fn #lacks(&self) -> __p::bool { #is_empty } #[inline] pub fn #reset(&mut self) { #clear; })
}

fn accepts(cx: &Context, field: &Field, number: usize) -> Code {
    let mut bounds = cx.argument_bounds(field);
    let (generic, given) = (code!(__A), code!(__given));
    let (ty, body) = if let Some(inherited) = &field.inherited {
        let (draft, hook, position) = (cx.base_draft(field), inherited.hook, index(field.position));
        bounds = Bounds::default();
        bounds.push(code!(#draft: __p::Accepts<#hook, __A>));
        (None, code!(<#draft as __p::Accepts<#hook, __A>>::accept(&mut self.#position, __given)))
    } else {
        let (slot, filled) = (slot(field), cx.fill_subject(field, &given));
        let ty = match (argument(field), &field.elements[..]) {
            (Argument::Exactly(ty), _) => Some(ty),
            // A bound on an impl cannot hold an `impl Trait`, so here the items do not convert.
            (Argument::Any(_), _) if matches!(field.coercion, Coercion::Iter) => {
                let item = super::argument::item_type(field);
                bounds.push(code!(__A: __p::IntoIterator<Item = #item>));
                None
            }
            (Argument::Any(bound), _) => {
                bounds.push(code!(__A: #bound));
                None
            }
        };
        (ty, code!(self #slot = #filled))
    };
    let (params, draft, clause) = (&cx.params, &cx.draft, cx.where_clause(&bounds));
    let (extra, ty) = (ty.is_none().then_some(&generic), ty.unwrap_or_else(|| generic.clone()));
    code!(impl<#params #extra> __p::Accepts<#number, #ty> for #draft #clause { #[inline] fn accept(&mut self, __given: #ty) { #body; } })
}

/// The types whose paths need not resolve elsewhere, each with a name for the docs.
#[derive(Default)]
struct Mentions(Vec<(Ident, Type)>);

impl Mentions {
    fn are_needed(field: &Field) -> bool {
        let mut mentions = Self::default();
        mentions.export(&field.ty);
        if let Coercion::Custom { argument, .. } = &field.coercion {
            mentions.export(argument);
        }
        !mentions.0.is_empty()
    }

    /// The type as another module can write it: standard types as they are, others by projection.
    fn export(&mut self, ty: &Type) -> Code {
        let is_free = |lifetime: &syn::Lifetime| lifetime.ident == "static" || lifetime.ident == "_";
        let standard =
            named(ty).map(|named| (format_ident!("{}", named.name.trim_start_matches("r#")), named.arguments));
        let is_known = match shape(ty) {
            Shape::Integer | Shape::Float | Shape::Scalar | Shape::Str | Shape::Option(_) => true,
            Shape::String | Shape::Vec(_) | Shape::Box(_) => Feature::Alloc.is_on(),
            Shape::PathBuf => Feature::Std.is_on(),
            _ => matches!(bare(ty), Type::Path(path) if path.qself.is_none() && path.path.segments[0].ident == "__p"),
        };
        match (bare(ty), standard) {
            (_, Some((name, arguments))) if is_known => {
                let arguments: Code = arguments.iter().map(|argument| self.export(argument)).collect();
                let arguments = super::context::angled(&arguments);
                code!(__p::#name #arguments)
            }
            (Type::Reference(reference), _) if reference.lifetime.as_ref().is_none_or(is_free) => {
                let (lifetime, mutability, inner) =
                    (&reference.lifetime, reference.mutability.map(|_| code!(mut)), self.export(&reference.elem));
                code!(&#lifetime #mutability #inner)
            }
            (Type::Slice(slice), _) => {
                let item = self.export(&slice.elem);
                code!([#item])
            }
            (Type::Array(array), _) if matches!(array.len, syn::Expr::Lit(_)) => {
                let (item, length) = (self.export(&array.elem), &array.len);
                code!([#item; #length])
            }
            (Type::Tuple(tuple), _) => {
                let parts: Vec<_> = tuple.elems.iter().map(|part| self.export(part)).collect();
                code!((#{commas(parts)}))
            }
            (other, _) => {
                let name = self.mention(other);
                code!(__Mentioned::#name)
            }
        }
    }

    fn mention(&mut self, ty: &Type) -> Ident {
        let text = ty.to_token_stream().to_string();
        if let Some((name, _)) = self.0.iter().find(|(_, known)| known.to_token_stream().to_string() == text) {
            return name.clone();
        }
        let stem = readable(ty);
        let is_free = |name: &Ident| self.0.iter().all(|(known, _)| known != name);
        let numbered = (2..).map(|number| format_ident!("{stem}{number}"));
        let name = std::iter::once(format_ident!("{stem}"))
            .chain(numbered)
            .find(is_free)
            .unwrap_or_else(|| format_ident!("Type"));
        self.0.push((name.clone(), ty.clone()));
        name
    }
}

/// A name such as `Address` or `HashMapOfStringU32`.
fn readable(ty: &Type) -> String {
    let capitalized =
        |word: &str| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>();
    match (bare(ty), named(ty)) {
        (_, Some(named)) => {
            let arguments: String = named.arguments.iter().map(|argument| readable(argument)).collect();
            let of = if arguments.is_empty() { "" } else { "Of" };
            format!("{}{of}{arguments}", capitalized(named.name.trim_start_matches("r#")))
        }
        (Type::Path(path), _) => path.path.segments.last().map(|last| unraw(&last.ident)).unwrap_or_default(),
        (Type::Reference(reference), _) => format!("RefTo{}", readable(&reference.elem)),
        (other, _) => {
            let mut name = String::new();
            any_ident(other.to_token_stream(), &mut |word| {
                name += &capitalized(&unraw(word));
                false
            });
            if name.starts_with(char::is_alphabetic) { name } else { format!("Type{name}") }
        }
    }
}
