//! Finds the generated methods that would share a name.

use super::field::{Field, Role};
use super::plan::{Kind, Plan};
use crate::errors::Errors;
use crate::parse::container::Derive;
use crate::tokens::unraw;
use proc_macro2::Span;
use std::collections::HashMap;

/// The methods of the value and of its builder, each with a description of its owner.
#[derive(Default)]
struct Taken(HashMap<(On, String), String>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum On {
    Value,
    Builder,
    /// Not a method: the name in `FIELDS`.
    Fields,
}

impl Taken {
    /// Takes all the names, or reports the first clash and takes none.
    fn claim(&mut self, names: Vec<(On, String)>, owner: &str) -> Result<(), (On, String, String)> {
        for (at, key) in names.iter().enumerate() {
            let earlier = self.0.get(key).map(String::as_str).or_else(|| names[..at].contains(key).then_some(owner));
            if let Some(earlier) = earlier {
                return Err((key.0, key.1.clone(), earlier.to_owned()));
            }
        }
        self.0.extend(names.into_iter().map(|key| (key, owner.to_owned())));
        Ok(())
    }
}

pub fn check(plan: &mut Plan, errors: &mut Errors) {
    if plan.kind == Kind::Enum {
        return;
    }
    let api = plan.api;
    let has_setters = api.builder || api.with;
    let parts = plan.derives.has(Derive::Parts);
    let fixed = [
        (On::Value, "new", api.new),
        (On::Value, "new_or_panic", api.new && plan.constant && plan.fallible),
        (On::Value, "builder", api.builder),
        (On::Value, "to_builder", api.to_builder),
        (On::Value, "into_builder", api.builder && parts),
        (On::Value, "into_parts", parts),
        (On::Value, "get", plan.has_get()),
        (On::Value, "into_inner", api.into_inner),
        (On::Value, "with_entry", api.with && plan.rest().is_some()),
        (On::Builder, "build", api.builder),
    ];
    let mut taken = Taken::default();
    for (on, name, _) in fixed.into_iter().filter(|(.., exists)| *exists) {
        taken.0.insert((on, name.to_owned()), "one that every such value has".to_owned());
    }

    // Inherited names go first, since only the type's own can be changed here.
    for outer in &mut plan.fields {
        let (span, name) = (outer.span, outer.name.clone());
        if let Role::Base(base) = &mut outer.role {
            for field in &mut base.fields {
                let owner = format!("the field `{}` of the flattened `{name}`", field.name);
                claim(&mut taken, field, has_setters, &owner, Some(span), errors);
            }
        }
    }
    for field in plan.fields.iter_mut().filter(|field| !field.is_phantom()) {
        let owner = format!("the field `{}`", field.name);
        claim(&mut taken, field, has_setters, &owner, None, errors);
    }
    plan.facades.retain(|facade| {
        let claimed = taken.claim(vec![(On::Value, unraw(&facade.name))], "another facade");
        claimed
            .map_err(|(_, name, other)| {
                errors.at(facade.name.span(), format!("the method `{name}` clashes with {other}; choose another name"))
            })
            .is_ok()
    });
}

fn claim(
    taken: &mut Taken,
    field: &mut Field,
    has_setters: bool,
    owner: &str,
    base: Option<Span>,
    errors: &mut Errors,
) {
    let mut names = vec![(On::Fields, field.name.clone())];
    for name in field.names.iter().map(unraw) {
        let (with, settable) = (field.has.with, has_setters && (field.has.setter || field.has.with));
        let methods = [
            (On::Value, "", field.has.getter),
            (On::Value, "with_", with),
            (On::Value, "without_", with && field.is_settable() && field.is_unwrapped()),
            (On::Value, "set_", field.has.set),
            (On::Builder, "", settable),
            (On::Builder, "maybe_", settable && field.is_settable() && !field.is_required()),
        ];
        names.extend(
            methods
                .iter()
                .filter(|(.., exists)| *exists)
                .map(|(on, prefix, _)| (*on, [prefix, name.as_str()].concat())),
        );
    }
    names.extend(field.item.iter().map(|item| (On::Builder, unraw(item))));
    let Err((on, name, other)) = taken.claim(names, owner) else { return };

    let is_extra = |extra: &&proc_macro2::Ident| unraw(extra) == name;
    let extra = field.item.iter().chain(field.names.iter().skip(1)).find(is_extra);
    let (span, fix) = match (base, extra) {
        (Some(span), _) => (span, "rename it in one of the types, or remove `flatten`"),
        (None, _) if on == On::Fields => (field.span, "give this field another name"),
        (None, Some(extra)) => (extra.span(), "choose another name"),
        (None, None) => (
            field.names.first().map_or(field.span, |name| name.span()),
            "add `#[value(rename = other_name)]` to the field",
        ),
    };
    match on {
        On::Fields => errors.at(span, format!("`{name}` is declared twice: it is also {other}; {fix}")),
        _ => errors.at(span, format!("the method `{name}` of {owner} clashes with {other}; {fix}")),
    }
    // Keep what does not clash, so that uses of the field still compile.
    field.item = None;
    field.names.truncate(1);
    let is_free = |on| field.names.first().is_some_and(|name| !taken.0.contains_key(&(on, unraw(name))));
    let (getter, setter) = (is_free(On::Value), is_free(On::Builder));
    field.has.getter &= getter;
    let keeps_copies = setter && !(on == On::Value && field.names.first().is_some_and(|first| unraw(first) != name));
    field.has.with &= keeps_copies;
    field.has.set &= keeps_copies;
    if !setter || (on == On::Builder && name.starts_with("maybe_")) {
        field.names.clear();
        field.has.with = false;
    }
    field.has.parts &= field.has.with;
}
