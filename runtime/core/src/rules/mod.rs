//! Rules, and the errors that they give.
//!
//! Each built-in rule is a file with one function, named as its option, that returns a [`Rule`]: most often a [`BuiltIn`].

pub mod coerce;
pub mod combine;
pub mod each;
pub mod email;
pub mod finite;
pub mod length;
pub mod measure;
pub mod naming;
pub mod nested_range;
pub mod normalize;
pub mod one_of;
#[cfg(feature = "regex")]
pub mod pattern;
pub mod range;
pub mod rest;
pub mod subject;
pub mod unique;
#[cfg(feature = "url")]
pub mod url;
pub mod user_error;

/// What generated code names.
pub mod generated {
    #[cfg(feature = "regex")]
    pub use super::pattern::*;
    #[cfg(feature = "url")]
    pub use super::url::*;
    pub use super::{
        Constraints, Rule, coerce::*, combine::*, constraints_of, normalize::*, rest::*, subject::*, user_error::*,
    };
    pub use super::{
        each::*, email::*, finite::*, length::*, measure::*, nested_range::*, one_of::*, range::*, unique::*,
    };
}

use crate::{Error, support::probe::Probe};

pub trait Rule<T: ?Sized> {
    /// It calls no function of the user's, so it may run twice: as `passes`, and if that fails as `check`.
    const IS_PURE: bool = false;

    /// The verdict of `check`. A pure rule gives it without making an error.
    #[inline]
    fn passes(&self, value: &T) -> bool {
        self.check(value).is_ok()
    }

    /// Builds its message only if the value is refused.
    fn check(&self, value: &T) -> Result<(), Error>;

    fn describe(&self, _: &mut Constraints) {}
}

/// A built-in rule. Its type has no bounds, so a field that does not fit gets one error, where the rule is made.
pub struct BuiltIn<T: ?Sized, A = ()> {
    argument: A,
    passes: fn(&A, &T) -> bool,
    /// The error for a value that does not pass.
    error: fn(&A, &T) -> Error,
    describe: fn(&A, &mut Constraints),
}

impl<T: ?Sized, A> Rule<T> for BuiltIn<T, A> {
    const IS_PURE: bool = true;

    #[inline]
    fn passes(&self, value: &T) -> bool {
        (self.passes)(&self.argument, value)
    }

    #[inline]
    fn check(&self, value: &T) -> Result<(), Error> {
        if self.passes(value) { Ok(()) } else { Err((self.error)(&self.argument, value)) }
    }

    fn describe(&self, constraints: &mut Constraints) {
        (self.describe)(&self.argument, constraints);
    }
}

/// What rules ask for, in the terms of schemas and strategies.
#[derive(Default)]
pub struct Constraints {
    /// The least and the greatest.
    pub length: Option<(usize, usize)>,
    /// As written, and made to match the whole text.
    pub pattern: Option<(&'static str, &'static str)>,
    /// A pattern for some of the texts that pass, to draw test data from.
    pub samples: Option<&'static str>,
    /// Keywords of JSON Schema, each with its value as JSON text.
    pub keywords: alloc::vec::Vec<(&'static str, alloc::string::String)>,
}

pub fn constraints_of<T: ?Sized>(_: Probe<T>, rule: impl Rule<T>) -> Constraints {
    let mut constraints = Constraints::default();
    rule.describe(&mut constraints);
    constraints
}
