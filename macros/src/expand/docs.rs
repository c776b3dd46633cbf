//! The docs and attributes of generated methods.

use super::context::Context;
use crate::gather::Gather;
use crate::model::{Field, Kind, RuleKind, code};
use proc_macro2::TokenStream;
use quote::quote;

/// How a method can be refused, for its `Errors` section.
#[derive(PartialEq)]
pub enum CanFail {
    Never,
    Now,
    /// Not by the rules of the field itself.
    ByOthers,
    AtBuild,
}

/// One sentence as it is, and several as a list.
fn listed(sentences: &[String]) -> String {
    match sentences {
        [sentence] => sentence.clone(),
        _ => sentences.iter().map(|sentence| format!("- {sentence}\n")).joined(),
    }
}

impl Context<'_> {
    /// For a getter: the field's own comment leads.
    pub fn getter_attributes(&self, field: &Field) -> TokenStream {
        let lead = match &field.forwarded.doc {
            doc if !doc.is_empty() => doc.clone(),
            _ if self.kind == Kind::Newtype => "Returns the inner value.".to_owned(),
            _ => format!("Returns `{}`.", field.name),
        };
        // Nothing is sure of an open value. That an argument converts says nothing of the value.
        let requirements = if self.has_open_fields() {
            &[]
        } else {
            &field.notes.requirements[usize::from(field.coercion.can_fail())..]
        };
        let secret = if field.is_concealed() { "It is kept out of `Debug` and errors. " } else { "" };
        let fixed = if field.is_settable() && !field.has.patch { "No patch can set it. " } else { "" };
        attributes(
            field,
            &[&lead, &format!("{}{secret}{fixed}{}", field.notes.remarks, field.notes.default), &listed(requirements)],
        )
    }

    /// For a field of the `Parts` struct.
    pub fn part_attributes(&self, field: &Field) -> TokenStream {
        let comment = self.away_from_self(&field.forwarded.doc);
        attributes(field, &[&if comment.is_empty() { format!("The field `{}`.", field.name) } else { comment }])
    }

    /// The comment for the page of another type, where a link to `Self::` would lead astray.
    fn away_from_self(&self, comment: &str) -> String {
        comment.replace("Self::", &format!("{}::", self.name))
    }

    /// For a method that sets the field.
    pub fn setter_attributes(&self, field: &Field, summary: &str, can_fail_by: CanFail) -> TokenStream {
        let (notes, requirements) = (&field.notes, listed(&field.notes.requirements));
        let (presence, comment) = match can_fail_by {
            CanFail::AtBuild => (
                if field.is_required() { "Required." } else { &notes.default },
                self.away_from_self(&field.forwarded.doc),
            ),
            _ => ("", field.forwarded.doc.clone()),
        };
        let errors = match can_fail_by {
            CanFail::AtBuild if !requirements.is_empty() => format!("# Checked by `build`\n\n{requirements}"),
            CanFail::Now | CanFail::ByOthers => {
                let own = if can_fail_by == CanFail::Now { &notes.requirements[..] } else { &[] };
                format!(
                    "# Errors\n\nFails if the result breaks a rule of `{}`.\n\n{}",
                    self.name,
                    listed(&[own, &self.type_requirements()].concat())
                )
            }
            _ => String::new(),
        };
        attributes(field, &[&format!("{summary} {}{presence}", notes.remarks), &comment, &errors])
    }

    pub fn requirements(&self) -> String {
        listed(&self.flat().flat_map(|field| field.notes.requirements.clone()).chain(self.type_requirements()).listed())
    }

    fn type_requirements(&self) -> Vec<String> {
        let mut requirements = Vec::new();
        for (field, _) in self.bases().filter(|(_, base)| base.has_rules) {
            requirements.push(format!("`{}` must pass the rules of `{}`.", field.name, field.type_name()));
        }
        for rule in &self.validators {
            if let RuleKind::Validate(function) = &rule.kind {
                requirements.push(format!("The whole value must pass {}.", code(&function.expr.text)));
            }
        }
        requirements
    }

    /// The `Errors` section of a constructor.
    pub fn constructor_errors(&self) -> String {
        if self.fallible {
            format!("\n\n# Errors\n\nReports every rule that the value would break.\n\n{}", self.requirements())
        } else {
            String::new()
        }
    }

    pub fn new_doc(&self) -> String {
        let mut doc = format!(
            "Makes a new `{}`{}.",
            self.name,
            if self.kind == Kind::Named { " from its required fields" } else { "" }
        );
        if let Some(field) = self.sole().filter(|field| !field.notes.remarks.is_empty()) {
            doc += &format!(" {}", field.notes.remarks.trim_end().replacen("It is", "The value is", 1));
        }
        let omitted =
            self.flat().filter(|field| self.kind != Kind::Newtype && field.is_settable() && !field.is_required());
        let list: String =
            omitted.map(|field| format!("\n- {}", field.notes.default.replacen("It", &code(&field.name), 1))).joined();
        if !list.is_empty() {
            doc += &format!("\n\nThe other fields take their defaults.\n{list}");
        }
        doc + &self.constructor_errors()
    }

    pub fn new_or_panic_doc(&self) -> String {
        let use_ = "In a constant, an invalid value does not compile.";
        format!(
            "Makes a new `{}`, as `new` does. {use_}\n\n# Panics\n\nIf the value would break a rule.\n\n{}",
            self.name,
            self.requirements()
        )
    }
}

fn attributes(field: &Field, paragraphs: &[&str]) -> TokenStream {
    let mut text = String::new();
    for paragraph in paragraphs.iter().map(|text| text.trim_end()).filter(|text| !text.is_empty()) {
        text.extend([if text.is_empty() { "" } else { "\n\n" }, paragraph]);
    }
    let forwarded = &field.forwarded;
    // The example in a field's comment is tested on the field, and not again on each method.
    let has_code =
        !forwarded.doc.is_empty() && ["```", "~~~", "    ", "\t"].iter().any(|mark| forwarded.doc.contains(mark));
    let doc = if has_code { quote!(#[cfg_attr(not(doctest), doc = #text)]) } else { quote!(#[doc = #text]) };
    let (computed, deprecated, hidden) =
        (&forwarded.computed_docs, &forwarded.deprecated, forwarded.hidden.then(|| quote!(#[doc(hidden)])));
    quote!(#doc #(#[cfg_attr(not(doctest), doc = "", doc = #computed)])* #deprecated #hidden)
}
