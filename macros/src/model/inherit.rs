//! Takes in the fields of a flattened type.
//!
//! They arrive from the macro that `expand::export` writes, as records of `key(value)` entries: one
//! for the type, then one for each field.

use super::field::{Base, Coercion, Field, Has, Inherited, Notes, Presence, Role};
use super::shape::{Shape, bare, named, shape};
use super::wire::{Need, Wire};
use super::{Value, compare::Compare};
use crate::errors::{Errors, hint};
use crate::parse::serde::Both;
use crate::parse::{Closure, Expr};
use crate::tokens::{ident, relocated, replace, unraw};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{PathArguments, Type};

pub struct Request {
    /// The type's path, under which its macro is found too.
    pub path: syn::Path,
    pub ty: Type,
    /// The type that flattens it, unless that is generic.
    pub outer: Option<String>,
    pub krate: Option<syn::Path>,
}

pub fn request(value: &Value, field: &Field, span: Span, errors: &mut Errors) -> Option<Request> {
    let is_parameter =
        named(&field.ty).is_some_and(|named| value.generics.type_params().any(|param| param.ident == named.name));
    let problem = match (shape(&field.ty), bare(&field.ty)) {
        (Shape::Option(_), _) => {
            "an `Option` cannot be flattened, since a failed rule must never turn into `None`; remove `flatten` or the `Option`"
        }
        (Shape::Other, Type::Path(path)) if path.qself.is_none() && !is_parameter => {
            let mut path = path.path.clone();
            path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
            let outer = value.generics.params.is_empty().then(|| value.name.clone());
            return Some(Request { path, ty: field.ty.clone(), outer, krate: value.options.krate.clone() });
        }
        _ => {
            "`flatten` needs the name of a struct that is marked `#[value(extendable)]`; remove it to keep a nested value"
        }
    };
    errors.at(span, problem);
    None
}

/// The trait that gives the types which a flattened type mentions readable names.
pub fn mentions_trait(ordinal: usize) -> Ident {
    if ordinal == 0 { format_ident!("Inherited") } else { format_ident!("Inherited{}", ordinal + 1) }
}

pub fn adopt(
    value: &mut Value,
    outer: &mut Field,
    export: TokenStream,
    overrides: Vec<(Ident, Expr)>,
    errors: &mut Errors,
) {
    let (ty, mentions) = (&outer.ty, mentions_trait(value.bases().count()));
    let export = replace(export, &mut |word| match word.to_string().as_str() {
        "__Mentioned" => Some(quote!(<#ty as #mentions>)),
        "__p" => Some(quote!(__p)),
        _ => None,
    });
    let mut records = export.into_iter().map(Record::new);
    let header = records.next().unwrap_or_default();
    let mut base = Base { facts: header.words("facts"), mentions: header.idents("mentions"), ..Base::default() };
    base.fields = records.enumerate().filter_map(|(hook, record)| record.field(outer, hook, value)).collect();

    for (name, expr) in overrides {
        let defaulted = |field: &&Field| field.is_settable() && !field.is_required();
        let Some(at) = base.fields.iter().position(|field| field.name == unraw(&name)) else {
            let known: Vec<_> = base.fields.iter().filter(defaulted).map(|field| field.name.as_str()).collect();
            errors
                .at(name.span(), format!("the flattened type has no field `{name}`; {}", hint(&unraw(&name), &known)));
            continue;
        };
        let field = &mut base.fields[at];
        if !defaulted(&&*field) {
            errors.at(
                name.span(),
                format!("`{name}` has no default to override; give it one where it is declared, or remove this"),
            );
        } else if expr.closure().is_some() {
            errors.on(expr.raw(), "an overriding default cannot read other fields; write a plain expression");
        } else {
            field.notes.default = field.default_note(&expr);
            field.presence = Presence::Elsewhere;
            field.wire.need = Need::Default;
            base.overrides.push((at, expr));
        }
    }

    let name = named(ty).map(|named| named.name).unwrap_or_default();
    for word in ["Ord", "Parts", "Serialize", "Deserialize", "Reflect", "JsonSchema", "Arbitrary"] {
        if let (Some(span), false) = (value.options.derive.span(word), base.is(word)) {
            errors.at(
                span,
                format!("`{word}` needs the same of the flattened type; add `#[value(derive({word}))]` to `{name}`"),
            );
            value.options.derive.0.retain(|(_, derived)| derived != word);
        }
    }
    outer.has.with = false;
    outer.has.set = false;
    outer.compare = Some(Compare::Plain);
    outer.presence = Presence::Elsewhere;
    outer.notes = Notes::default();
    outer.role = Role::Base(Box::new(base));
}

#[derive(Default)]
struct Record(Vec<(String, TokenStream)>);

impl Record {
    fn new(token: TokenTree) -> Self {
        let TokenTree::Group(group) = token else { return Self::default() };
        let tokens: Vec<_> = group.stream().into_iter().collect();
        let entries = tokens.chunks(2).filter_map(|entry| match entry {
            [TokenTree::Ident(key), TokenTree::Group(value)] => Some((key.to_string(), value.stream())),
            _ => None,
        });
        Self(entries.collect())
    }

    fn tokens(&self, key: &str) -> TokenStream {
        self.0.iter().find(|(known, _)| known == key).map(|(_, value)| value.clone()).unwrap_or_default()
    }

    fn each<T: syn::parse::Parse>(&self, key: &str) -> impl Iterator<Item = T> {
        self.tokens(key).into_iter().filter_map(|token| match token {
            TokenTree::Group(group) => syn::parse2(group.stream()).ok(),
            single => syn::parse2(single.into_token_stream()).ok(),
        })
    }

    fn words(&self, key: &str) -> Vec<String> {
        self.each::<syn::LitStr>(key).map(|text| text.value()).collect()
    }

    fn text(&self, key: &str) -> Option<String> {
        self.words(key).pop()
    }

    fn idents(&self, key: &str) -> Vec<Ident> {
        self.each::<Ident>(key).map(|name| ident(&unraw(&name), name.span())).collect()
    }

    fn field(&self, outer: &Field, hook: usize, value: &Value) -> Option<Field> {
        let facts = self.words("facts");
        let is = |fact: &str| facts.iter().any(|known| known == fact);
        let types = |key| {
            self.each::<Type>(key)
                .filter_map(|ty| syn::parse2::<Type>(relocated(ty.into_token_stream(), outer.ty_span)).ok())
        };
        let mut field = Field::plain(outer.position, self.text("name")?, outer.span, types("ty").next()?);
        field.written = outer.written;
        field.names = self.idents("names");
        field.item = self.idents("item").pop();
        field.elements = types("elements").collect();
        field.optional = is("optional");
        field.role = match self.text("role")?.as_str() {
            "derived" => Role::Derived(Closure::placeholder()),
            "phantom" => Role::Phantom,
            "rest" => Role::Rest,
            "base" => Role::Base(Box::default()),
            _ => Role::Settable,
        };
        field.presence = match () {
            () if is("required") => Presence::Required,
            () if is("omitted") => Presence::Optional,
            () => Presence::Elsewhere,
        };
        field.coercion = match self.text("coercion")?.as_str() {
            "into" => Coercion::Into,
            "iter" => Coercion::Iter,
            "parse" => Coercion::Parse,
            "try_into" => Coercion::TryInto,
            "custom" => Coercion::Custom {
                argument: Box::new(types("argument").next()?),
                fallible: is("coercion_fails"),
                closure: None,
            },
            _ => Coercion::None,
        };
        (field.private, field.secret, field.insists) = (is("private"), is("secret"), is("insists"));
        (field.staged, field.normalized, field.refusable) = (is("staged"), is("normalized"), is("refusable"));
        let changeable = field.is_settable() && !field.private;
        field.has = Has {
            getter: is("getter") && !value.options.skip.has("getters"),
            with: is("with"),
            set: is("set") || (changeable && value.options.mutable.is_some()),
            debug: is("debug"),
        };
        field.carried.doc = self.text("doc")?;
        field.carried.deprecated = Some(self.tokens("deprecated")).filter(|tokens| !tokens.is_empty());
        field.notes =
            Notes { default: self.text("default")?, remarks: self.text("remarks")?, demands: self.text("demands")? };
        field.wire = Wire {
            key: Both { write: self.text("write"), read: self.text("read") },
            settled: Both { write: is("write_settled"), read: is("read_settled") },
            aliases: self.words("aliases"),
            need: Need::named(&self.text("need")?),
            ..Wire::default()
        };
        field.inherited = Some(Inherited {
            type_name: self.text("type_name")?,
            hook,
            slots: self.each::<syn::Index>("slots").map(|slot| slot.index as usize).collect(),
            getter: types("getter").next()?,
            opaque: is("opaque"),
            guarded: is("refusable"),
        });
        Some(field)
    }
}
