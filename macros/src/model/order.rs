//! Which fields a default or a derivation reads, and so the order of the gate.

use super::field::{Field, Input, Presence, Role};
use super::{Kind, Value};
use crate::errors::{Errors, hint};
use crate::parse::Closure;
use crate::tokens::unraw;

impl Field {
    pub fn closure(&self) -> Option<&Closure> {
        match (&self.role, &self.presence) {
            (Role::Derived(closure), _) | (_, Presence::Computed(closure)) => Some(closure),
            _ => None,
        }
    }

    /// Drops a closure that was refused, so that it causes no further errors.
    fn disarm(&mut self) {
        self.inputs.clear();
        match &mut self.role {
            Role::Derived(closure) => *closure = Closure::placeholder(),
            _ => self.presence = Presence::Elsewhere,
        }
    }
}

impl Value {
    pub fn input(&self, input: Input) -> &Field {
        let field = &self.fields[input.0];
        field.base().zip(input.1).map_or(field, |(base, inner)| &base.fields[inner])
    }

    /// Every field that `field` reads, directly or through derived fields.
    pub fn sources(&self, field: &Field) -> Vec<Input> {
        let mut found = field.inputs.clone();
        let mut next = 0;
        while let Some(&input) = found.get(next) {
            next += 1;
            if self.input(input).is_derived() {
                let unseen: Vec<_> =
                    self.input(input).inputs.iter().filter(|input| !found.contains(input)).copied().collect();
                found.extend(unseen);
            }
        }
        found
    }
}

pub fn resolve(value: &mut Value, errors: &mut Errors) {
    if value.kind == Kind::Enum {
        return;
    }
    for position in 0..value.fields.len() {
        let Some(closure) = value.fields[position].closure() else { continue };
        let inputs: Vec<_> = closure.params.iter().map(|param| find(value, param, errors)).collect();
        match inputs.into_iter().collect() {
            Some(inputs) => value.fields[position].inputs = inputs,
            None => value.fields[position].disarm(),
        }
    }
    // Flattened fields go first: they read nothing from here.
    let (bases, others): (Vec<_>, Vec<_>) = (0..value.fields.len()).partition(|at| value.fields[*at].base().is_some());
    let mut done = vec![false; value.fields.len()];
    for position in bases.into_iter().chain(others) {
        visit(value, position, &mut done, &mut Vec::new(), errors);
    }
    spread_refusals(value);
}

fn find(value: &Value, param: &crate::parse::Param, errors: &mut Errors) -> Option<Input> {
    let mut readable = Vec::new();
    for field in value.fields.iter().filter(|field| !field.is_phantom()) {
        readable.push((field, Input(field.position, None)));
        let inner = field.base().into_iter().flat_map(|base| base.fields.iter().enumerate());
        readable.extend(
            inner.filter(|(_, inner)| !inner.private).map(|(at, inner)| (inner, Input(field.position, Some(at)))),
        );
    }
    let Some(name) = param.ident().as_ref().map(unraw) else {
        errors.on(
            &param.pattern,
            "expected the name of a field; to use a closure as the default itself, put it in parentheses",
        );
        return None;
    };
    let found = readable.iter().find(|(field, _)| field.name == name);
    if found.is_none() {
        let names: Vec<_> = readable.iter().map(|(field, _)| field.name.as_str()).collect();
        errors.on(
            &param.pattern,
            format!("the parameters here name fields, but there is no field `{name}` to read; {}", hint(&name, &names)),
        );
    }
    found.map(|(_, input)| *input)
}

fn visit(value: &mut Value, position: usize, done: &mut [bool], trail: &mut Vec<usize>, errors: &mut Errors) {
    if done[position] {
        return;
    }
    trail.push(position);
    for (at, Input(input, _)) in value.fields[position].inputs.clone().into_iter().enumerate() {
        if let Some(start) = trail.iter().position(|earlier| *earlier == input) {
            let cycle: Vec<_> =
                trail[start..].iter().chain([&input]).map(|at| value.fields[*at].name.as_str()).collect();
            let message = format!(
                "these fields depend on each other: `{}`; give one of them a value that needs none of the others",
                cycle.join("` -> `")
            );
            if let Some(param) = value.fields[position].closure().and_then(|closure| closure.params.get(at)) {
                errors.on(&param.pattern, message);
            }
            value.fields[position].disarm();
            break;
        }
        visit(value, input, done, trail, errors);
    }
    trail.pop();
    done[position] = true;
    value.order.push(position);
}

/// A change can be refused by the rules of what derives from it, and by those of the type.
fn spread_refusals(value: &mut Value) {
    let checked = value.fields.iter().filter(|field| field.is_derived() && field.refusable);
    let sources: Vec<_> = checked.flat_map(|field| value.sources(field)).collect();
    let always = !value.options.validators.is_empty() || value.options.fallible.is_some();
    for field in &mut value.fields {
        let feeds = |inner| sources.contains(&Input(field.position, inner));
        if let Role::Base(base) = &mut field.role {
            // What an inherited derived field reads is not known here, so it may read any of them.
            let whole = feeds(None)
                || base.fields.iter().enumerate().any(|(at, inner)| !inner.is_settable() && feeds(Some(at)));
            for (at, inner) in base.fields.iter_mut().enumerate() {
                inner.refusable |= always || whole || feeds(Some(at));
            }
        } else {
            field.staged |= feeds(None);
            field.refusable |= always || feeds(None);
        }
    }
}
