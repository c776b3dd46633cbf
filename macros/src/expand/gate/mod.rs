//! The gate: how a draft becomes a new value, a changed copy, or a change in place.
//!
//! The three share the order of fields and each field's functions. They differ in what an empty
//! slot means: the default, a clone, or no change.

mod assemble;
mod in_place;

use super::argument::{holding, inline, keeping};
use super::context::local;
use super::{Context, rules};
use crate::code::{Code, Fragment, code, commas, each};
use crate::model::field::{Presence, Role};
use crate::model::shape::View;
use crate::model::{Bounds, Field};
use crate::parse::field::RuleKind;
use assemble::{Route, make};
use in_place::in_place;

impl Context<'_> {
    pub fn gate_bounds(&self) -> Bounds {
        self.bounds(|bounds| {
            for field in &self.fields {
                if matches!(field.presence, Presence::Fallback) && !field.is_phantom() {
                    self.demand(&field.ty, code!(__p::Default), bounds);
                }
                if matches!(field.presence, Presence::Expr(_) | Presence::Computed(_)) {
                    bounds.append(&self.argument_bounds(field));
                }
                if field.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Range(_))) {
                    self.demand(field.subject(), code!(__p::PartialOrd), bounds);
                }
            }
            self.demand_of_bases(|ty| code!(__p::Gate<#ty> + __p::Salvage<#ty>), bounds);
        })
    }

    pub fn copy_bounds(&self) -> Bounds {
        let mut bounds = self.clone_bounds();
        if self.is_staged() {
            bounds.append(&self.gate_bounds());
        }
        bounds.append(&self.bounds(|bounds| self.demand_of_bases(|ty| code!(__p::Copier<#ty>), bounds)));
        bounds
    }

    /// Adds a bound on the draft of each generic flattened type.
    pub fn demand_of_bases(&self, bound: impl Fn(&syn::Type) -> Code, bounds: &mut Bounds) {
        for (field, _) in self.bases() {
            self.demand(&self.base_draft(field), bound(&field.ty), bounds);
        }
    }

    /// Whether the gate takes steps before it writes the struct literal.
    fn is_staged(&self) -> bool {
        self.fallible
            || self.fields.iter().any(|field| field.staged || field.closure().is_some() || field.base().is_some())
    }

    /// A call of the gate that makes a new value from `draft`.
    pub fn build(&self, draft: impl Fragment) -> Code {
        if self.fallible { code!(__p::build(#draft)) } else { code!(__p::Gate::make(#draft)) }
    }
}

pub fn gate(cx: &Context) -> Code {
    let (this, name) = (&cx.this, &cx.name);
    let mut body = make(cx, Route::New);
    if cx.is_staged() || cx.derives("Deserialize") {
        let order = cx.flat().map(|field| &field.label);
        body.push(code!(const NAME: &'static __p::str = #name;));
        body.push(code!(const ORDER: &'static [&'static __p::str] = &[#{commas(order)}];));
    }
    if cx.has_rules() {
        body.push(type_rules(cx));
    }
    if cx.is_gated() || cx.bases().next().is_some() || cx.options.extendable.is_some() {
        body.push(in_place(cx));
    }
    cx.implement_for_draft(code!(__p::Gate<#this>), &cx.gate_bounds(), body)
}

pub fn copier(cx: &Context) -> Code {
    let this = &cx.this;
    let kept = cx.draft_of(cx.fields.iter().map(|field| match &field.role {
        Role::Base(_) => {
            let member = &field.member;
            code!(__p::Copier::keep(&__base.#member))
        }
        Role::Derived(_) | Role::Phantom => cx.empty_slot(field),
        _ => keeping(field, cloned(field, &code!(__base))),
    }));
    let copy = make(cx, Route::Copy);
    let body = code!(#[inline] fn keep(__base: &#this) -> Self { #kept } #copy);
    cx.implement_for_draft(code!(__p::Copier<#this>), &cx.copy_bounds(), body)
}

/// A clone of the field of `of`.
pub fn cloned(field: &Field, of: &Code) -> Code {
    match field.site {
        None if matches!(View::of(&field.ty), View::Copy) => {
            code!(#of.#{field.member})
        }
        None => code!(__p::Clone::clone(&#of.#{field.member})),
        Some(_) => cloned_unless(field, of, &code!(__p::Vacant)),
    }
}

/// The same, unless `new` holds a value.
fn cloned_unless(field: &Field, of: &Code, new: &Code) -> Code {
    code!(field.site=> __p::FieldClone::unless(&#of.#{field.member}, #new))
}

pub fn salvage(cx: &Context) -> Code {
    let this = &cx.this;
    cx.implement_for_draft(code!(__p::Salvage<#this>), &cx.gate_bounds(), make(cx, Route::Salvage))
}

/// The slot for the field's default or derivation. Its inputs are at hand as `__input0` and so on.
pub fn default_slot(cx: &Context, field: &Field) -> Code {
    let inputs = (0..field.inputs.len()).map(input_name);
    match (&field.role, &field.presence) {
        (Role::Derived(closure), _) => holding(field, inline(closure, inputs)),
        (_, Presence::Computed(closure)) => cx.fill_default(field, &closure.body, &inline(closure, inputs)),
        (_, Presence::Expr(expr)) => cx.fill_default(field, expr, &code!(#expr)),
        (_, Presence::Fallback) => {
            let ty = &field.ty;
            holding(field, code!(field.site=> <#ty as __p::FieldDefault>::fallback()))
        }
        (_, Presence::Optional) => holding(field, code!(__p::None)),
        (_, Presence::Required | Presence::Elsewhere) => cx.empty_slot(field),
    }
}

fn input_name(at: usize) -> Code {
    Code::text(format!("__input{at}"))
}

/// For each derived field with rules, whether anything that it reads has changed. `shows_change`
/// tells whether a field's slot can be asked.
fn change_flags(cx: &Context, slot_of: impl Fn(&Field) -> Code, shows_change: impl Fn(&Field) -> bool) -> Code {
    let flag = |field: &Field| {
        let sources = cx.sources(field);
        let sources = sources
            .iter()
            .map(|input| cx.input(*input))
            .filter(|source| !source.is_derived() || source.inherited.is_some());
        let changed = sources.map(|source| {
            let slot = slot_of(source);
            if shows_change(source) { code!(|| !#slot.is_empty()) } else { code!(|| true) }
        });
        let flag = local("stale", field);
        code!(let #flag = false #{each(changed)};)
    };
    cx.fields.iter().filter(|field| field.is_derived() && !field.rules.is_empty()).map(flag).collect()
}

fn type_rules(cx: &Context) -> Code {
    let this = &cx.this;
    let inherited = cx.bases().map(|(field, _)| {
        let (draft, ty, member) = (cx.base_draft(field), &field.ty, &field.member);
        code!(<#draft as __p::Gate<#ty>>::rules(&__value.#member, __report);)
    });
    let own =
        cx.options.validators.iter().map(|function| rules::validate(function, "")).map(|rule| code!(let _ = #rule;));
    code!(#[inline] fn rules(__value: &#this, __report: &mut __p::Report) { #{each(inherited)} #{each(own)} })
}
