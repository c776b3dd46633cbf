//! What `builder(..)` asks for, held against the rest of the type.

use super::plan::{Copies, Plan};
use crate::errors::Errors;
use crate::parse::builder::{BuilderDerive, BuilderOptions};
use crate::parse::container::TypeOptions;
use crate::tokens::unraw;

impl Plan {
    /// Whether a draft can be cloned, and filled from a value, without a `Clone` of the user's.
    pub fn has_plain_clones(&self) -> bool {
        self.api.copies == Copies::Yes && self.bases().all(|(_, base)| base.has_plain_clones)
    }

    /// Whether it is known what a draft may show.
    pub fn has_plain_debug(&self) -> bool {
        self.api.debug && self.bases().all(|(_, base)| base.has_plain_debug)
    }

    /// Whether `with!` needs setters that the builder of the user's lacks.
    pub fn needs_hidden_builder(&self) -> bool {
        self.api.with && (!self.api.builder || self.flat().any(|field| field.has.with && !field.has.setter))
    }
}

pub fn check(plan: &mut Plan, options: &TypeOptions, errors: &mut Errors) {
    let Some(span) = plan.builder.span else { return };
    if !plan.api.builder {
        let fix = "remove it, or give the type named fields and do not leave `builder` out";
        errors.at(span, format!("`builder(..)` has no effect, as this type has no builder; {fix}"));
        plan.builder = BuilderOptions::default();
        return;
    }
    if let Some(name) = plan.builder.name.take_if(|name| unraw(name) == plan.name) {
        errors.at(name.span(), "the builder cannot have the name of its type; choose another");
    }
    if options.builder_vis.is_some() {
        let reason = "would let anyone start the builder that `vis` narrows; remove one of them";
        plan.builder.derives.refuse(BuilderDerive::Default, reason, errors);
    }
    if !plan.api.debug {
        let reason = "on the builder must hide what the type's own does, which is not ours; remove it, or let `Value` generate `Debug`";
        plan.builder.derives.refuse(BuilderDerive::Debug, reason, errors);
    }
    let mut refusals = Vec::new();
    for (field, base) in plan.bases() {
        refusals.extend((!base.has_plain_clones).then(|| (BuilderDerive::Clone, "Clone", field.type_name())));
        refusals.extend((!base.has_plain_debug).then(|| (BuilderDerive::Debug, "Debug", field.type_name())));
    }
    for (word, name, inner) in refusals {
        let reason = format!(
            "on the builder needs the `{name}` of the flattened `{inner}` to be ours; remove it, or let `Value` generate that"
        );
        plan.builder.derives.refuse(word, &reason, errors);
    }
    plan.builder_has_default =
        plan.builder.derives.has(BuilderDerive::Default) || (plan.builder.is_dynamic && options.builder_vis.is_none());
}
