//! Gives a type to a bare `None` in `with!`, or an error that leads to `maybe_x`.
//!
//! The word may also be a variant of the user's, which passes as it is.

use crate::support::probe::{Probe, probe, specialize};
use core::marker::PhantomData;

/// A setter that takes a `T`, and no `Option` unless `T` is one.
pub struct Takes<T>(PhantomData<T>);

/// A setter that takes a `T`, and may convert an `Option` too.
pub struct TakesAmongOthers<T>(PhantomData<T>);

/// A setter of which nothing is known.
pub struct Unknown;

/// Decides a `Takes<_>` that nothing else would.
type Undecided = Takes<()>;

/// Stands for what is given to a setter, and what that takes.
#[inline]
pub fn argument<Given, Setter>(_: &Given, _: Probe<Setter>) -> Probe<(Given, Setter)> {
    probe()
}

// For `maybe_x = None`.
specialize! { __maybe:
    0 [T] (Option<T>, Takes<T>) => fn(Option<T>) -> Option<T> = |none| none;
    1 [T] (Option<T>, TakesAmongOthers<T>) => fn(Option<T>) -> Option<T> = |none| none;
        2 [Given] (Given, Undecided) => fn(Given) -> Given = |given| given;
    3 [Given, Setter] (Given, Setter) => fn(Given) -> Given = |given| given;
}

#[diagnostic::on_unimplemented(
    message = "this sets the field to a `{Self}`, so it cannot take `None`",
    label = "expected `{Self}`",
    note = "to clear an `Option`, or to restore a default, write `{Maybe} = None`"
)]
pub trait FromNone<T, Maybe> {
    fn from_none(none: Option<T>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T, Maybe> FromNone<T, Maybe> for Option<T> {
    #[inline]
    fn from_none(none: Self) -> Self {
        none
    }
}

// For `x = None`. `Maybe` is a type with the name `maybe_x`.
impl<T, Taken> Probe<(Option<T>, Takes<Taken>), 0> {
    #[inline]
    pub fn __plain<Maybe>(&self, none: Option<T>) -> Taken
    where
        Taken: FromNone<T, Maybe>,
    {
        Taken::from_none(none)
    }
}

impl<Given> Probe<(Given, Undecided), 1> {
    #[inline]
    pub fn __plain<Maybe>(&self, given: Given) -> Given {
        given
    }
}

impl<Given, Setter> Probe<(Given, Setter), 2> {
    #[inline]
    pub fn __plain<Maybe>(&self, given: Given) -> Given {
        given
    }
}
