//! The description that an extendable type hands to the types that flatten it: both its writing and its reading.
//!
//! It is a row of records of `key(value)` entries: one for the type, then one for each field. The user's
//! expressions are no part of it. They stay behind the gate of their own type, where their paths resolve.

use super::field::{Base, Coercion, Derivation, Field, Inherited, Notes, Presence, Role, Sensitivity};
use super::notes::without_item_links;
use super::plan::{Copies, Export, Plan};
use super::referenced_types::{ReferencedTypes, references_trait, resolved};
use super::wire::Need;
use crate::gather::Gather;
use crate::parse::{container::Derive, list::Word};
use crate::tokens::{Append, ident, relocated, unraw};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Type;

/// The plain facts about a field, which travel as a list of numbers.
#[rustfmt::skip]
fn facts(field: &mut Field) -> [&mut bool; 20] {
    let Field { has, wire, .. } = field;
    [
        &mut field.optional, &mut field.is_marked_required, &mut field.opaque, &mut field.normalized, &mut field.matters_to_gate,
        &mut field.copy_can_fail, &mut field.set_can_fail, &mut field.forwarded.hidden, &mut has.getter, &mut has.with,
        &mut has.parts, &mut has.set, &mut has.debug, &mut has.patch, &mut wire.settled.write, &mut wire.settled.read,
        &mut wire.skips_none, &mut wire.may_skip, &mut has.setter, &mut field.has_cross_rules,
    ]
}

fn type_facts(base: &mut Base) -> [&mut bool; 10] {
    [
        &mut base.has_rules,
        &mut base.is_fallible,
        &mut base.is_open,
        &mut base.is_patchable,
        &mut base.has_own_debug,
        &mut base.is_cloned,
        &mut base.has_plain_clones,
        &mut base.has_plain_debug,
        &mut base.reads_rows,
        &mut base.has_document_defaults,
    ]
}

fn numbers<const N: usize>(facts: [&mut bool; N]) -> TokenStream {
    let holding = (0..N).filter(|at| *facts[*at]).map(syn::Index::from);
    quote!(facts(#(#holding)*))
}

pub fn write(plan: &mut Plan) -> Export {
    let mut mentions = ReferencedTypes::default();
    let mut records = TokenStream::new();
    for field in &mut plan.fields {
        field.opaque = field.sensitivity == Sensitivity::Private
            && field.is_settable()
            && !field.is_required()
            && ReferencedTypes::are_needed(field);
        records.add(record(field, &mut mentions));
        if let Role::Base(base) = &mut field.role {
            base.fields.iter_mut().for_each(|inner| records.add(record(inner, &mut mentions)));
        }
    }
    let facts = numbers(type_facts(&mut Base {
        has_rules: plan.has_rules(),
        is_fallible: plan.fallible,
        is_open: plan.has_open_fields(),
        is_patchable: plan.is_patchable(),
        has_own_debug: !plan.api.debug,
        is_cloned: plan.api.copies != Copies::Yes,
        has_plain_clones: plan.has_plain_clones(),
        reads_rows: plan.sqlx.row.is_some(),
        has_plain_debug: plan.has_plain_debug(),
        has_document_defaults: plan.has_document_defaults(),
        ..Base::default()
    }));
    let derives = plan.derives.0.iter().map(|(_, word)| word.name());
    let (names, mentions): (Vec<_>, _) = mentions.0.into_iter().unzip();
    Export {
        description: quote!({ #facts derives(#(#derives)*) mentions(#(#names)*) } #records),
        referenced_types: mentions,
    }
}

fn record(field: &mut Field, mentions: &mut ReferencedTypes) -> TokenStream {
    let facts = numbers(facts(field));
    // Nothing outside needs the type of a private field that it cannot set.
    let hidden = field.opaque || (field.sensitivity == Sensitivity::Private && !field.is_settable());
    let mut export = |ty: &Type| {
        let ty = if hidden { quote!(()) } else { mentions.export(ty) };
        quote!((#ty))
    };
    let ty = export(&field.ty);
    let getter = match &field.inherited {
        _ if !field.has.getter => ty.clone(),
        Some(inherited) => export(&inherited.getter),
        None => syn::parse2(field.view.output(&field.ty)).map_or_else(|_| ty.clone(), |getter| export(&getter)),
    };
    let elements: TokenStream = field.elements.iter().map(&mut export).joined();
    let (coercion, argument) = match &field.coercion {
        Coercion::None => ("none", None),
        Coercion::Into => ("into", None),
        Coercion::Iter => ("iter", None),
        Coercion::Parse => ("parse", None),
        Coercion::TryInto => ("try_into", None),
        Coercion::Custom { argument, fallible, .. } => {
            (if *fallible { "fallible" } else { "custom" }, Some(export(argument)))
        }
    };
    let role = match (&field.role, &field.presence) {
        (Role::Settable, Presence::Required) => "required",
        (Role::Settable, Presence::Optional) => "optional",
        (Role::Settable, _) => "defaulted",
        (Role::Derived(_), _) => "derived",
        (Role::Phantom, _) => "phantom",
        (Role::Rest, _) => "rest",
        (Role::Base(_), _) => "base",
    };
    let (sensitivity, need) =
        (syn::Index::from(field.sensitivity as usize), syn::Index::from(field.wire.need as usize));
    let (type_name, comment, doc) = (field.type_name(), field.comment(), without_item_links(&field.forwarded.doc));
    let Field { name, names, item, wire, notes: Notes { default, remarks, requirements }, .. } = &*field;
    let (write, read, aliases, deprecated) =
        (&wire.key.write, &wire.key.read, &wire.aliases, &field.forwarded.deprecated);
    let count = field.base().map(|base| syn::Index::from(base.field_count));
    let column = &field.column.name;
    quote!({
        #facts count(#count) column(#column) name(#name) names(#(#names)*) item(#item) role(#role) sensitivity(#sensitivity) type_name(#type_name)
        ty(#ty) getter(#getter) elements(#elements) coercion(#coercion) argument(#argument)
        comment(#comment) doc(#doc) deprecated(#deprecated) default(#default) remarks(#remarks) requirements(#(#requirements)*)
        write(#write) read(#read) aliases(#(#aliases)*) need(#need)
    })
}

pub struct Described {
    pub base: Base,
    pub derives: Vec<Derive>,
}

/// The type of `outer` as `plan` inherits it. `mutable` is that option on the type.
pub fn read(description: &TokenStream, features: &TokenStream, outer: &Field, plan: &Plan, mutable: bool) -> Described {
    let (ty, mentions) = (&outer.ty, references_trait(plan, plan.bases().count()));
    let mut used = Vec::new();
    let mut records =
        resolved(description.clone(), features, &quote!(<#ty as #mentions>), &mut used).into_iter().map(Record::new);
    let (header, mut base) = (records.next().unwrap_or_default(), Base::default());
    header.set(type_facts(&mut base));
    base.referenced_types =
        header.idents("mentions").into_iter().enumerate().filter(|(_, name)| used.contains(name)).listed();
    base.fields = records.enumerate().filter_map(|(number, record)| record.field(outer, number)).listed();
    base.field_count = base.fields.len();
    for field in &mut base.fields {
        field.has.getter &= plan.api.getters;
        field.has.with &= plan.api.with;
        field.has.parts &= plan.api.with;
        field.has.set |= mutable && field.is_settable() && field.sensitivity != Sensitivity::Private;
    }
    let derives = header.texts("derives");
    Described {
        base,
        derives: Derive::ALL.iter().copied().filter(|word| derives.iter().any(|name| name == word.name())).listed(),
    }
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
        Self(entries.listed())
    }

    fn tokens(&self, key: &str) -> TokenStream {
        self.0.iter().find(|(known, _)| known == key).map(|(_, value)| value.clone()).unwrap_or_default()
    }

    fn each<T: syn::parse::Parse>(&self, key: &str) -> Vec<T> {
        let inside =
            |token| if let TokenTree::Group(group) = token { group.stream() } else { token.into_token_stream() };
        self.tokens(key).into_iter().filter_map(|token| syn::parse2(inside(token)).ok()).listed()
    }

    fn texts(&self, key: &str) -> Vec<String> {
        self.each(key).iter().map(syn::LitStr::value).listed()
    }

    fn text(&self, key: &str) -> Option<String> {
        self.texts(key).pop()
    }

    fn idents(&self, key: &str) -> Vec<Ident> {
        self.each(key).iter().map(|name| ident(&unraw(name), name.span())).listed()
    }

    fn numbers(&self, key: &str) -> Vec<usize> {
        self.each::<syn::Index>(key).iter().map(|number| number.index as usize).listed()
    }

    fn set<const N: usize>(&self, facts: [&mut bool; N]) {
        let holding = self.numbers("facts");
        facts.into_iter().enumerate().for_each(|(at, fact)| *fact = holding.contains(&at));
    }

    fn field(&self, outer: &Field, number: usize) -> Option<Field> {
        let types = |key| {
            let moved = |ty: &Type| syn::parse2::<Type>(relocated(ty.to_token_stream(), outer.ty_span)).ok();
            self.each(key).iter().filter_map(moved).listed()
        };
        let mut field = Field::plain(outer.position, self.text("name")?, outer.span, types("ty").pop()?);
        self.set(facts(&mut field));
        (field.written, field.has_checked_slot) = (outer.written, true);
        (field.names, field.item, field.elements) =
            (self.idents("names"), self.idents("item").pop(), types("elements"));
        field.sensitivity =
            *[Sensitivity::Plain, Sensitivity::Secret, Sensitivity::Private].get(self.numbers("sensitivity").pop()?)?;
        (field.role, field.presence) = match self.text("role")?.as_str() {
            "required" => (Role::Settable, Presence::Required),
            "optional" => (Role::Settable, Presence::Optional),
            "derived" => (Role::Derived(Derivation::placeholder()), Presence::Elsewhere),
            "phantom" => (Role::Phantom, Presence::Elsewhere),
            "rest" => (Role::Rest, Presence::Elsewhere),
            "base" => {
                let base = Base { field_count: self.numbers("count").pop()?, ..Base::default() };
                (Role::Base(Box::new(base)), Presence::Elsewhere)
            }
            _ => (Role::Settable, Presence::Elsewhere),
        };
        field.coercion = match self.text("coercion")?.as_str() {
            "none" => Coercion::None,
            "into" => Coercion::Into,
            "iter" => Coercion::Iter,
            "parse" => Coercion::Parse,
            "try_into" => Coercion::TryInto,
            kind => Coercion::Custom {
                argument: Box::new(types("argument").pop()?),
                fallible: kind == "fallible",
                function: None,
            },
        };
        field.column.name = self.text("column");
        field.forwarded.doc = self.text("doc")?;
        field.forwarded.deprecated = Some(self.tokens("deprecated")).filter(|tokens| !tokens.is_empty());
        field.notes = Notes {
            default: self.text("default")?,
            remarks: self.text("remarks")?,
            requirements: self.texts("requirements"),
        };
        (field.wire.key.write, field.wire.key.read, field.wire.aliases) =
            (self.text("write"), self.text("read"), self.texts("aliases"));
        field.wire.need =
            *[Need::Always, Need::ByType, Need::Optional, Need::Default].get(self.numbers("need").pop()?)?;
        let (type_name, comment) = (self.text("type_name")?, self.text("comment")?);
        field.inherited = Some(Inherited { number, getter: types("getter").pop()?, type_name, comment });
        Some(field)
    }
}
