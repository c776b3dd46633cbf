//! Options to a plan. Whatever is refused is also dropped or mended, so expansion cannot fail.

mod bounds;
mod builder;
mod causes;
mod checks;
pub mod compare;
mod constant;
mod contradictions;
mod declared;
mod description;
pub mod field;
pub mod form;
mod inherit;
mod lints;
mod names;
mod notes;
mod order;
mod other_derives;
mod parameters;
pub mod plan;
mod referenced_types;
mod rules;
pub mod shape;
#[cfg(feature = "sqlx")]
mod sqlx;
pub mod steps;
#[cfg(feature = "utoipa")]
mod utoipa;
mod warnings;
pub mod wire;
#[cfg(feature = "serde")]
mod wire_checks;

// What the plan holds just as it was written.
pub use crate::parse::builder::BuilderDerive;
pub use crate::parse::container::{Derive, Facade};
pub use crate::parse::expr::{Cause, Closure, Function, NestedRange};
pub use crate::parse::field::Normalizer;
pub use crate::parse::list::Word;
pub use crate::parse::rules::{Rule, RuleKind};
pub use {
    bounds::Bounds, field::Field, inherit::Request, notes::code, plan::Kind, plan::Plan,
    referenced_types::references_trait,
};

use crate::errors::Errors;
use crate::gather::Gather;
use crate::parse::container::{self, TypeOptions};
use crate::parse::{Fetched, attributes, list, source};
use crate::tokens::{ident, unraw};
use plan::{Api, Variant};
use syn::{Data, DeriveInput};

pub enum Outcome {
    Ready(Box<Plan>),
    /// The fields of this flattened type must be fetched first.
    Needs(Box<Request>),
    Refused,
}

pub fn plan(item: &DeriveInput, fetched: &Fetched, errors: &mut Errors) -> Outcome {
    let kind = match &item.data {
        Data::Union(union) => {
            errors.at(
                union.union_token.span,
                "`Value` cannot be derived for a union, whose active field is unknown; use an enum",
            );
            return Outcome::Refused;
        }
        Data::Enum(_) => Kind::Enum,
        Data::Struct(data) => kind_of(&data.fields),
    };
    if let Some(attribute) = attributes::packed(&item.attrs) {
        errors.on(
            attribute,
            "`Value` borrows fields, which `repr(packed)` forbids; remove `packed`, or use the standard derives",
        );
        return Outcome::Refused;
    }
    let mut options = container::parse(&item.attrs, &item.ident, kind == Kind::Enum, errors);
    let mut plan = empty_plan(item, kind, &mut options);
    let mut descriptions = fetched.descriptions.iter();
    match &item.data {
        Data::Struct(data) => {
            for (position, syntax) in data.fields.iter().enumerate() {
                let (mut field, flatten) = declared::read(position, syntax, &plan, &options, errors);
                if let Some(flatten) = flatten
                    && let Some(request) = inherit::request(&plan, &field, flatten.span, errors)
                {
                    let Some(description) = descriptions.next() else { return Outcome::Needs(Box::new(request)) };
                    let read =
                        description::read(description, &fetched.features, &field, &plan, options.mutable.is_some());
                    inherit::adopt(&mut plan, &mut field, read, flatten, errors);
                }
                plan.fields.push(field);
            }
        }
        Data::Enum(data) => {
            plan.variants = data.variants.iter().map(|it| variant(it, item, &plan, &options, errors)).listed()
        }
        Data::Union(_) => {}
    }
    order::resolve(&mut plan, errors);
    plan.fallible |= plan.has_rules()
        || plan.fields.iter().any(|it| it.copy_can_fail || it.base().is_some_and(|base| base.is_fallible));
    checks::check(&mut plan, &mut options, errors);
    builder::check(&mut plan, &options, errors);
    causes::settle(&mut plan);
    constant::check(&mut plan, errors);
    names::check(&mut plan, errors);
    #[cfg(feature = "serde")]
    wire_checks::read(&mut plan, item, errors);
    #[cfg(feature = "utoipa")]
    utoipa::read(&mut plan, item, errors);
    #[cfg(feature = "sqlx")]
    sqlx::read(&mut plan, item, errors);
    plan.warnings = warnings::find(&plan, &options, item);
    plan.taken = parameters::taken(&plan);
    if plan.extendable {
        plan.export = Some(description::write(&mut plan));
    }
    plan.needs = std::mem::take(&mut errors.needs);
    Outcome::Ready(Box::new(plan))
}

/// The plan before its fields are read. It takes over the options that expansion needs.
fn empty_plan(item: &DeriveInput, kind: Kind, options: &mut TypeOptions) -> Plan {
    let narrowed = |option: &Option<(_, syn::Visibility)>| option.as_ref().map_or(&item.vis, |(_, vis)| vis).clone();
    Plan {
        ident: ident(&unraw(&item.ident), item.ident.span()),
        name: unraw(&item.ident),
        written: item.ident.span(),
        vis: item.vis.clone(),
        generics: item.generics.clone(),
        kind,
        fields: Vec::new(),
        variants: Vec::new(),
        order: Vec::new(),
        api: Api::of(options, kind),
        derives: std::mem::take(&mut options.derive),
        sqlx: std::mem::take(&mut options.sqlx),
        sqlx_options: Default::default(),
        validators: std::mem::take(&mut options.validators),
        facades: std::mem::take(&mut options.facades),
        new_vis: narrowed(&options.new_vis),
        builder_vis: narrowed(&options.builder_vis),
        builder: std::mem::take(&mut options.builder),
        builder_has_default: false,
        skips_serde_defaults: options.skips_serde_defaults.is_some(),
        bound: options.bound.take(),
        krate: options.krate.take(),
        fallible: options.fallible.is_some(),
        open: options.open.is_some(),
        constant: options.constant.is_some(),
        extendable: options.extendable.is_some() && kind == Kind::Named,
        export: None,
        forwarded: attributes::parse(&item.attrs),
        repr: attributes::integer_repr(&item.attrs),
        wire: wire::Container::default(),
        taken: Vec::new(),
        has_prelude: !source::may_lack_prelude(&item.ident),
        warnings: Vec::new(),
        needs: Vec::new(),
    }
}

fn kind_of(fields: &syn::Fields) -> Kind {
    let is_data = |field: &&syn::Field| !matches!(shape::shape(&field.ty), shape::Shape::Phantom);
    match fields {
        syn::Fields::Named(_) => Kind::Named,
        syn::Fields::Unnamed(_) if fields.iter().filter(is_data).count() == 1 => Kind::Newtype,
        syn::Fields::Unnamed(_) => Kind::Tuple,
        syn::Fields::Unit => Kind::Unit,
    }
}

fn variant(
    syntax: &syn::Variant,
    item: &DeriveInput,
    plan: &Plan,
    options: &TypeOptions,
    errors: &mut Errors,
) -> Variant {
    let spellings = container::spellings(&item.attrs, true);
    if let Some(option) = list::of_attributes(&syntax.attrs, spellings, &[], errors).first() {
        let other = "; if `#[value]` is for another derive, such as clap's, add `#[selfsame]` to the enum";
        let other = if spellings.len() > 1 { other } else { "" };
        errors.at(option.span, format!("a variant takes no options; put them on its fields, or above the enum{other}"));
    }
    Variant {
        ident: ident(&unraw(&syntax.ident), syntax.ident.span()),
        fields: syntax
            .fields
            .iter()
            .enumerate()
            .map(|(at, field)| declared::read(at, field, plan, options, errors).0)
            .listed(),
        kind: Some(kind_of(&syntax.fields)).filter(|kind| *kind != Kind::Newtype).unwrap_or(Kind::Tuple),
        discriminant: syntax.discriminant.as_ref().map(|(_, expr)| expr.clone()),
        doc: attributes::parse(&syntax.attrs).doc,
        twin_attributes: wire::TwinAttributes::default(),
        reader: None,
    }
}
