//! Rules, and the errors that they give.
//!
//! Each built-in rule is a file with one function, named as its option, that returns a [`Rule`]: most often a [`Check`].

pub mod coerce;
pub mod combine;
pub mod each;
pub mod email;
pub mod error;
pub mod finite;
pub mod length;
pub mod measure;
pub mod naming;
pub mod nearest;
pub mod nested_range;
pub mod normalize;
pub mod one_of;
pub mod path;
#[cfg(feature = "regex")]
pub mod pattern;
pub mod range;
pub mod refusal;
pub mod rest;
pub mod subject;
pub mod unique;
#[cfg(feature = "url")]
pub mod url;

/// What generated code names.
pub mod generated {
    #[cfg(feature = "regex")]
    pub use super::pattern::*;
    #[cfg(feature = "url")]
    pub use super::url::*;
    pub use super::{Outline, Rule, coerce::*, combine::*, normalize::*, outline, refusal::*, rest::*, subject::*};
    pub use super::{
        each::*, email::*, finite::*, length::*, measure::*, nested_range::*, one_of::*, range::*, unique::*,
    };
}

use crate::{Error, build::probe::Probe};

pub trait Rule<T: ?Sized> {
    /// Builds its message only if the value is refused.
    fn check(&self, value: &T) -> Result<(), Error>;

    fn outline(&self, _: &mut Outline) {}
}

/// A built-in rule. Its type has no bounds, so a field that does not fit gets one error, where the rule is made.
pub struct Check<T: ?Sized, A = ()> {
    argument: A,
    check: fn(&A, &T) -> Result<(), Error>,
    outline: fn(&A, &mut Outline),
}

impl<T: ?Sized, A> Rule<T> for Check<T, A> {
    #[inline(always)]
    fn check(&self, value: &T) -> Result<(), Error> {
        (self.check)(&self.argument, value)
    }

    fn outline(&self, outline: &mut Outline) {
        (self.outline)(&self.argument, outline);
    }
}

/// Refuses a value unless it `passes`.
#[inline]
fn demand(passes: bool, code: &'static str, message: &'static str) -> Result<(), Error> {
    if passes { Ok(()) } else { Err(Error::single(code, message)) }
}

/// What rules ask for, in the terms of schemas and strategies.
#[derive(Default)]
pub struct Outline {
    /// The least and the greatest.
    pub length: Option<(usize, usize)>,
    /// As written, and made to match the whole text.
    pub pattern: Option<(&'static str, &'static str)>,
    /// A pattern for some of the texts that pass, to draw test data from.
    pub samples: Option<&'static str>,
    /// Keywords of JSON Schema, each with its value as JSON text.
    pub keywords: alloc::vec::Vec<(&'static str, alloc::string::String)>,
}

pub fn outline<T: ?Sized>(_: Probe<T>, rule: impl Rule<T>) -> Outline {
    let mut outline = Outline::default();
    rule.outline(&mut outline);
    outline
}
