//! `build` of a builder that checks its required fields when running.

use super::routes::build_with_report;
use super::{Gate, report::Report};
use crate::Error;
use crate::error::ErrorExt as _;

/// The violations of the required fields that are not set.
#[cold]
fn report_missing(is_set: &[bool], names: &[&str]) -> Report {
    let mut report = Report::new();
    for (_, name) in is_set.iter().zip(names).filter(|(is_set, _)| !**is_set) {
        report.add(name, Error::missing());
    }
    report
}

#[inline]
fn missing(is_set: &[bool], names: &[&str]) -> Report {
    if is_set.iter().all(|is_set| *is_set) { Report::new() } else { report_missing(is_set, names) }
}

/// For a type that nothing else can refuse: fails unless each of the fields with these names is set.
#[inline]
pub fn require(subject: &'static str, is_set: &[bool], names: &[&str]) -> Result<(), Error> {
    missing(is_set, names).conclude(subject, names)
}

/// For any other type, whose violations are listed beside the missing fields.
#[inline]
pub fn build_dynamic<D: Gate<V>, V>(is_set: &[bool], names: &[&str], draft: D) -> Result<V, Error> {
    build_with_report(draft, missing(is_set, names))
}
