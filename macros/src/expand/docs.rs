//! The docs and attributes of generated methods.

use super::Context;
use crate::code::{Code, code};
use crate::model::Field;

/// How a method can be refused, for its `Errors` section.
#[derive(PartialEq)]
pub enum Refusal {
    Never,
    Now,
    AtBuild,
}

impl Context<'_> {
    /// For a getter: the field's own comment leads.
    pub fn getter_attributes(&self, field: &Field) -> Code {
        let lead =
            if field.carried.doc.is_empty() { format!("Returns `{}`.", field.name) } else { field.carried.doc.clone() };
        let notes = &field.notes;
        let demands =
            if notes.demands.is_empty() { String::new() } else { format!("The rules ensure that:{}", notes.demands) };
        self.attributes(field, &[&lead, &format!("{}{}", notes.remarks, notes.default), &demands])
    }

    /// For a field of the `Parts` struct.
    pub fn part_attributes(&self, field: &Field) -> Code {
        let comment = self.away_from_self(&field.carried.doc);
        self.attributes(field, &[&if comment.is_empty() { format!("The field `{}`.", field.name) } else { comment }])
    }

    /// The comment for the page of another type, where a link to `Self::` would lead astray.
    fn away_from_self(&self, comment: &str) -> String {
        comment.replace("Self::", &format!("{}::", self.name))
    }

    /// For a method that sets the field.
    pub fn setter_attributes(&self, field: &Field, summary: &str, refusal: Refusal) -> Code {
        let notes = &field.notes;
        let presence = if field.is_required() && refusal == Refusal::AtBuild { "Required." } else { &notes.default };
        let errors = match refusal {
            Refusal::Never => String::new(),
            Refusal::AtBuild if notes.demands.is_empty() => String::new(),
            Refusal::AtBuild => format!("# Errors\n\n`build` checks this field, which passes if:{}", notes.demands),
            Refusal::Now if notes.demands.is_empty() => {
                format!("# Errors\n\nFails if the result breaks a rule of `{}`.", self.name)
            }
            Refusal::Now => format!(
                "# Errors\n\nFails if the result breaks a rule of `{}`. This field passes if:{}",
                self.name, notes.demands
            ),
        };
        let comment = if refusal == Refusal::AtBuild {
            self.away_from_self(&field.carried.doc)
        } else {
            field.carried.doc.clone()
        };
        self.attributes(field, &[format!("{summary} {}{presence}", notes.remarks).trim_end(), &comment, &errors])
    }

    fn attributes(&self, field: &Field, paragraphs: &[&str]) -> Code {
        let paragraphs: Vec<_> =
            paragraphs.iter().map(|text| text.trim_end()).filter(|text| !text.is_empty()).collect();
        let text = paragraphs.join("\n\n");
        let carried = &field.carried;
        let has_code = ["```", "~~~", "    ", "\t"].iter().any(|mark| carried.doc.contains(mark));
        // The example in a field's comment is tested on the field, and not again on each method.
        let mut attributes =
            if has_code { code!(#[cfg_attr(not(doctest), doc = #text)]) } else { code!(#[doc = #text]) };
        for computed in &carried.computed_docs {
            attributes.push(code!(#[cfg_attr(not(doctest), doc = "", doc = #computed)]));
        }
        attributes.push(carried.deprecated.clone());
        attributes
    }

    /// The `Errors` section of a constructor.
    pub fn constructor_errors(&self) -> String {
        if !self.fallible {
            return String::new();
        }
        let mut text = "\n\n# Errors\n\nReports every rule that the value would break.".to_owned();
        for field in self.flat().filter(|field| !field.notes.demands.is_empty()) {
            let subject = if field.label.is_empty() { "The value".to_owned() } else { format!("`{}`", field.name) };
            text += &format!("\n\n{subject} passes if:{}", field.notes.demands);
        }
        for validator in &self.options.validators {
            text += &format!("\n\nThe whole value must pass {}.", crate::model::field::code(&validator.text));
        }
        text
    }
}

/// The comment without links to items, whose paths would not resolve in another module.
pub fn without_item_links(comment: &str) -> String {
    let mut out = String::new();
    let mut in_fence = false;
    for line in comment.split_inclusive('\n') {
        in_fence ^= line.trim_start().starts_with("```");
        let mut rest = line;
        while let Some((before, after)) = rest.split_once('[').filter(|_| !in_fence)
            && let Some((label, tail)) = after.split_once(']')
        {
            out += before;
            let in_code = line[..line.len() - after.len()].matches('`').count() % 2 == 1;
            let target = tail.strip_prefix('(').and_then(|tail| tail.split_once(')'));
            let is_web = |target: &str| target.contains("://");
            let is_defined = tail.starts_with(['[', ':']) || comment.contains(&format!("[{label}]:"));
            rest = match target {
                Some((target, tail)) if !in_code && !is_web(target) => {
                    out += label;
                    tail
                }
                None if !in_code && !is_defined => {
                    out += label;
                    tail
                }
                _ => {
                    out += &format!("[{label}]");
                    tail
                }
            };
        }
        out += rest;
    }
    out
}
