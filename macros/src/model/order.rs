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
            Role::Derived(derivation) => derivation.closure = Closure::placeholder(),
            _ => self.presence = Presence::Elsewhere,
        }
    }
}

impl Plan {
    pub fn input(&self, input: Input) -> &Field {
        let field = &self.fields[input.0];
        field.base().zip(input.1).map_or(field, |(base, inner)| &base.fields[inner])
    }

    /// Whether a closure with these inputs may see a secret or private field.
    pub fn reads_concealed(&self, inputs: &[Input]) -> bool {
        self.sources(inputs)
            .into_iter()
            .any(|source| self.with_inner_fields(self.input(source)).any(Field::is_concealed))
    }

    /// The inputs, and every field that the derived ones among them read.
    pub fn sources(&self, inputs: &[Input]) -> Vec<Input> {
        let mut found = inputs.to_vec();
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
    for position in 0..plan.fields.len() {
        let mut rules = std::mem::take(&mut plan.fields[position].cross_rules);
        rules.retain_mut(|rule| {
            let others =
                rule.closure.params[1..].iter().map(|param| find_other(plan, position, param, errors)).listed();
            rule.inputs = [Input(position, None)].into_iter().chain(others.into_iter().flatten()).listed();
            rule.inputs.len() == rule.closure.params.len()
        });
        plan.fields[position].cross_rules = rules;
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

/// The field that a further parameter of a `validate` closure names.
fn find_other(plan: &Plan, own: usize, param: &Param, errors: &mut Errors) -> Option<Input> {
    if param.ident().is_none() {
        errors.on(&param.pattern, "expected the name of another field, as in `|repeat, password| …`");
        return None;
    }
    let input = find(plan, param, errors)?;
    if input == Input(own, None) {
        errors.on(
            &param.pattern,
            "the first parameter is this field already; put it first, and the other fields after it",
        );
        return None;
    }
    Some(input)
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
    let mut reads = Vec::new();
    // What derived fields and rules over several fields depend on. `guards` has the part for which they can fail.
    let mut feeds = Vec::new();
    let mut guards = Vec::new();
    for field in &plan.fields {
        reads.extend(&field.inputs);
        if field.is_derived() {
            feeds.extend(plan.sources(&field.inputs));
            guards.extend(if field.copy_can_fail { plan.sources(&field.inputs) } else { Vec::new() });
        }
        for rule in &field.cross_rules {
            reads.extend(&rule.inputs);
            feeds.extend(plan.sources(&rule.inputs));
            guards.extend(plan.sources(&rule.inputs));
        }
    }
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
            // A flattened value that is set whole changes each of its fields.
            let count = inner.base().map_or(0, |base| base.field_count);
            let is_guarded = guards_all || (at..=at + count).any(|at| among(&guards, Some(at)));
            mark(inner, is_guarded, feeds_all || among(&feeds, Some(at)));
        }
        if field.has.setter {
            mark(field, guards.iter().any(|input| input.0 == position), false);
        }
    }
}
