//! Which fields a default or a derivation reads, and so the order of the gate.

use super::field::{Field, Input, Presence, Role};
use super::plan::{Kind, Plan};
use crate::errors::{Errors, hint};
use crate::gather::Gather;
use crate::parse::expr::{Closure, Param};
use crate::tokens::unraw;

impl Field {
    /// Drops a closure that was refused, so that it causes no further errors.
    fn drop_closure(&mut self) {
        self.inputs.clear();
        match &mut self.role {
            Role::Derived(closure) => *closure = Closure::placeholder(),
            _ => self.presence = Presence::Elsewhere,
        }
    }
}

impl Plan {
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
                let unseen = self.input(input).inputs.iter().filter(|input| !found.contains(input)).copied().listed();
                found.extend(unseen);
            }
        }
        found
    }
}

pub fn resolve(plan: &mut Plan, errors: &mut Errors) {
    if plan.kind == Kind::Enum {
        return;
    }
    for position in 0..plan.fields.len() {
        let Some(closure) = plan.fields[position].closure() else { continue };
        let inputs = closure.params.iter().map(|param| find(plan, param, errors)).listed();
        match inputs.into_iter().collect() {
            Some(inputs) => plan.fields[position].inputs = inputs,
            None => plan.fields[position].drop_closure(),
        }
    }
    // Flattened fields go first: they read nothing from here.
    let bases = plan.bases().map(|(field, _)| field.position).listed();
    let mut done = vec![false; plan.fields.len()];
    for position in bases.into_iter().chain(0..done.len()) {
        visit(plan, position, &mut done, &mut Vec::new(), errors);
    }
    spread(plan);
}

fn find(plan: &Plan, param: &Param, errors: &mut Errors) -> Option<Input> {
    let mut readable = Vec::new();
    for field in plan.fields.iter().filter(|field| !field.is_phantom()) {
        readable.push((field, Input(field.position, None)));
        let inner = field.base().into_iter().flat_map(|base| base.fields.iter().enumerate());
        readable.extend(
            inner
                .filter(|(_, inner)| inner.sensitivity != super::field::Sensitivity::Private)
                .map(|(at, inner)| (inner, Input(field.position, Some(at)))),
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
        let names = readable.iter().map(|(field, _)| field.name.as_str()).listed();
        errors.on(
            &param.pattern,
            format!("the parameters here name fields, but there is no field `{name}` to read; {}", hint(&name, &names)),
        );
    }
    found.map(|(_, input)| *input)
}

fn visit(plan: &mut Plan, position: usize, done: &mut [bool], trail: &mut Vec<usize>, errors: &mut Errors) {
    if done[position] {
        return;
    }
    trail.push(position);
    for (at, Input(input, _)) in plan.fields[position].inputs.clone().into_iter().enumerate() {
        if let Some(start) = trail.iter().position(|earlier| *earlier == input) {
            let cycle = trail[start..].iter().chain([&input]).map(|at| plan.fields[*at].name.as_str()).listed();
            let message = format!(
                "these fields depend on each other: `{}`; give one of them a value that needs none of the others",
                cycle.join("` -> `")
            );
            if let Some(param) = plan.fields[position].closure().and_then(|closure| closure.params.get(at)) {
                errors.on(&param.pattern, message);
            }
            plan.fields[position].drop_closure();
            break;
        }
        visit(plan, input, done, trail, errors);
    }
    trail.pop();
    done[position] = true;
    plan.order.push(position);
}

/// Works out what each field means to the others: who reads it, and whose rules can refuse a change to it.
fn spread(plan: &mut Plan) {
    let reads = plan.fields.iter().flat_map(|field| field.inputs.clone()).listed();
    let derived = || plan.fields.iter().filter(|field| field.is_derived());
    let feeds = derived().flat_map(|field| plan.sources(field)).listed();
    let guards = derived().filter(|field| field.copy_can_fail).flat_map(|field| plan.sources(field)).listed();
    let always = !plan.validators.is_empty() || plan.fallible;
    // A copy of an open value checks every field, so it can be refused for any of them.
    let is_open = plan.open || plan.bases().any(|(_, base)| base.is_open);
    let rechecks = is_open && (plan.flat().any(|field| field.copy_can_fail) || plan.has_rules());
    for field in &mut plan.fields {
        let position = field.position;
        let among = |inputs: &[Input], inner| inputs.contains(&Input(position, inner));
        let mark = |field: &mut Field, is_guarded: bool, is_read: bool| {
            field.set_can_fail |= always || is_guarded;
            field.copy_can_fail |= field.set_can_fail || rechecks;
            field.matters_to_gate |= field.copy_can_fail || is_read;
        };
        let Role::Base(base) = &mut field.role else {
            mark(field, among(&guards, None), among(&feeds, None));
            field.has_checked_slot = !field.is_phantom()
                && (field.matters_to_gate || field.closure().is_some() || among(&reads, None) || plan.extendable);
            continue;
        };
        // What an inherited derived field reads is not known here, so it may read any of them.
        let whole = |inputs: &[Input], is_whole: fn(&Field) -> bool| {
            among(inputs, None)
                || base.fields.iter().enumerate().any(|(at, inner)| is_whole(inner) && among(inputs, Some(at)))
        };
        let [guards_all, feeds_all] = [&guards, &feeds].map(|inputs| whole(inputs, |inner| !inner.is_settable()));
        base.is_whole = base.is_cloned || whole(&reads, |inner| inner.base().is_some());
        for (at, inner) in base.fields.iter_mut().enumerate() {
            mark(inner, guards_all || among(&guards, Some(at)), feeds_all || among(&feeds, Some(at)));
        }
    }
}
