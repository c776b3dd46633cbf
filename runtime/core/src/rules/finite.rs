//! `finite`.

use super::BuiltIn;
use crate::error::ErrorExt as _;
use crate::{Error, support::probe::Probe};

#[diagnostic::on_unimplemented(
    message = "`finite` does not fit a field of type `{Self}`",
    label = "needs `f32` or `f64`",
    note = "remove `finite`, or check the field with `validate = f`"
)]
pub trait Finite: Copy + Into<f64> {}

#[diagnostic::do_not_recommend]
impl Finite for f32 {}
#[diagnostic::do_not_recommend]
impl Finite for f64 {}

#[inline]
pub fn finite<T: Finite>(_: Probe<T>) -> BuiltIn<T> {
    BuiltIn {
        argument: (),
        passes: |(), value| (*value).into().is_finite(),
        error: |(), _| Error::single("finite", "must be a finite number"),
        describe: |(), _| {},
    }
}
