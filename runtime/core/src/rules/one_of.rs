//! `one_of = [a, b]`.

use super::{BuiltIn, Rule, naming::shown};
use crate::Error;
use crate::error::ErrorExt as _;
use crate::support::debug::Show;
use crate::support::probe::{Probe, probe};
use alloc::{format, vec::Vec};

#[diagnostic::on_unimplemented(
    message = "`one_of` needs a list of values, not `{Self}`",
    label = "expected an array or a slice",
    note = "write `one_of = [a, b]`"
)]
pub trait Choices {
    type Choice;

    fn all(&self) -> &[Self::Choice];

    #[inline]
    fn probe(&self) -> Probe<Self::Choice> {
        probe()
    }
}

macro_rules! lists {
    ($([$($param:tt)*] $list:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<C, $($param)*> Choices for $list {
            type Choice = C;

            #[inline]
            fn all(&self) -> &[C] {
                &self[..]
            }
        }
    )*};
}

lists! {
    [const N: usize] [C; N];
    [const N: usize] &[C; N];
    [] &[C];
    [] Vec<C>;
}

#[diagnostic::on_unimplemented(
    message = "this `one_of` does not fit a field of type `{Self}`",
    label = "expected values of type `{Self}`, found `{C}`",
    note = "list values of the field's type, which must be `PartialEq`; for the items of a collection write `each(one_of = [..])`"
)]
#[doc(hidden)]
pub trait Matches<C> {
    fn matches(&self, choice: &C) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq<C>, C> Matches<C> for T {
    #[inline]
    fn matches(&self, choice: &C) -> bool {
        self == choice
    }
}

// A choice for a pair of a choice and a field, written out since its last row carries the error.
impl<C: AsRef<str>, T: AsRef<str>> Probe<(C, T), 0> {
    #[inline]
    pub fn __matching(&self) -> fn(&T, &C) -> bool {
        |value, choice| value.as_ref() == choice.as_ref()
    }
}

impl<C: AsRef<str>, T: core::ops::Deref<Target: AsRef<str>>> Probe<(C, T), 1> {
    #[inline]
    pub fn __matching(&self) -> fn(&T, &C) -> bool {
        |value, choice| (**value).as_ref() == choice.as_ref()
    }
}

impl<C, T> Probe<(C, T), 2> {
    #[inline]
    pub fn __matching(&self) -> fn(&T, &C) -> bool
    where
        T: Matches<C>,
    {
        T::matches
    }
}

/// `show` is `None` for a secret, whose allowed values are as secret as it is.
#[inline]
pub fn one_of<T, L: Choices>(
    choices: L,
    matches: fn(&T, &L::Choice) -> bool,
    show: Option<Show<L::Choice>>,
) -> impl Rule<T> {
    BuiltIn {
        argument: (choices, matches, show),
        passes: |(choices, matches, _), value| choices.all().iter().any(|choice| matches(value, choice)),
        error: |(choices, _, show), _| worded_error(choices.all(), *show),
        describe: |_, _| {},
    }
}

#[cold]
fn worded_error<C>(choices: &[C], show: Option<Show<C>>) -> Error {
    let Some(show) = show else { return Error::single("one_of", "must be one of the allowed values") };
    let allowed = choices.iter().map(|choice| shown(choice, show)).collect::<Vec<_>>().join(", ");
    Error::single("one_of", format!("must be one of {allowed}")).with_param("allowed", allowed)
}
