//! `pattern = "…"`.

use super::{BuiltIn, subject::Text};
use crate::error::ErrorExt as _;
use crate::{Error, support::probe::Probe};
use alloc::format;
use regex::{Regex, RegexBuilder};
use std::sync::OnceLock;

/// Compiled on first use.
pub struct Pattern {
    field: &'static str,
    written: fn() -> &'static str,
    compiled: OnceLock<Regex>,
}

impl Pattern {
    pub const fn new(field: &'static str, written: fn() -> &'static str) -> Self {
        Self { field, written, compiled: OnceLock::new() }
    }

    fn error(&self) -> Error {
        let written = (self.written)();
        Error::single("pattern", format!("must match the pattern {written}")).with_param("pattern", written)
    }

    fn regex(&self) -> &Regex {
        self.compiled.get_or_init(|| {
            let written = (self.written)();
            // It must parse alone: `a)(b` would do so between the parentheses below.
            if let Err(error) = regex_syntax::parse(written) {
                panic!("the pattern of `{}` is invalid: {error}", self.field);
            }
            // The pattern is the program's own, so the limit meant for untrusted ones is lifted.
            let anchored = |end: &str| {
                RegexBuilder::new(&format!("^(?:{written}{end})$")).size_limit(usize::MAX).nest_limit(u32::MAX).build()
            };
            // In verbose mode a comment would swallow the closing parenthesis.
            anchored("").or_else(|_| anchored("\n")).expect("a pattern that parses compiles")
        })
    }
}

#[inline]
pub fn pattern<T: Text + ?Sized>(_: Probe<T>, pattern: &'static Pattern) -> BuiltIn<T, &'static Pattern> {
    BuiltIn {
        argument: pattern,
        passes: |pattern, value| pattern.regex().is_match(value.text()),
        error: |pattern, _| pattern.error(),
        describe: |pattern, constraints| constraints.pattern = Some(((pattern.written)(), pattern.regex().as_str())),
    }
}
