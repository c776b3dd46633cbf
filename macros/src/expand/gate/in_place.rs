//! The steps of a change in place, for `set_*` and `with!`.

use super::{change_flags, default_slot, input_name};
use crate::code::{Code, code, each, index, joined};
use crate::expand::context::{local, slot};
use crate::expand::{Context, rules};
use crate::model::Field;

pub fn in_place(cx: &Context) -> Code {
    let this = &cx.this;
    // `with!` assigns plain fields itself. Only `set_*` needs them here, and only it undoes.
    let assigns = cx.options.extendable.is_some() || cx.flat().any(|field| field.has.set || field.is_rest());
    let (mut first, mut change, mut undo) = (Code::new(), Code::new(), Code::new());
    for field in cx.order.iter().map(|position| &cx.fields[*position]).filter(|field| !field.is_phantom()) {
        let (position, member, label) = (index(field.position), &field.member, &field.label);
        let (slot, place) = (code!(&mut self.#position), code!(&mut __value.#member));
        let (step, reverse) = if field.base().is_some() {
            (code!(__p::Gate::change(#slot, #place, __report);), code!(__p::Gate::undo(#slot, #place);))
        } else if field.staged {
            let hooks = rules::hooks_of(cx, field);
            (code!(__p::Slot::change(#slot, #place, __report, #label, #hooks);), code!(__p::Slot::undo(#slot, #place);))
        } else {
            (code!(__p::exchange(#slot, #place);), code!(__p::exchange(#slot, #place);))
        };
        undo.push(reverse);
        if field.is_derived() {
            let condition = can_derive(cx, field);
            let inputs = field.inputs.iter().map(|input| cx.borrow(&code!(__value), cx.input(*input)));
            let inputs = inputs.enumerate().map(|(at, input)| code!(let #{input_name(at)} = #input;));
            let derived = default_slot(cx, field);
            change.push(code!(if #condition { self.#position = { #{each(inputs)} #derived }; #step }));
        } else if field.staged || field.base().is_some() {
            change.push(step);
        } else if assigns {
            // These cannot panic, so `undo` never finds one of them half done.
            first.push(step);
        }
    }
    let flags = change_flags(cx, |field| code!(self #{slot(field)}), |field| field.staged && field.is_settable());
    let undo = assigns.then(|| code!(#[inline] fn undo(&mut self, __value: &mut #this) { #undo }));
    code!(#[inline] fn change(&mut self, __value: &mut #this, __report: &mut __p::Report) { #flags #first #change } #undo)
}

/// Whether a derived field is to be computed in place: it is due, and nothing it reads has failed.
fn can_derive(cx: &Context, field: &Field) -> Code {
    let sound = cx.sources(field).into_iter().map(|input| match &cx.fields[input.0] {
        outer if outer.base().is_some() => code!(!__report.failed()),
        Field { label, .. } => code!(!__report.has(#label)),
    });
    let due = if field.rules.is_empty() { code!(true) } else { local("stale", field) };
    joined([due].into_iter().chain(sound), "&&")
}
