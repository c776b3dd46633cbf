//! What a rule looks at: the text or the collection that a field is, or points to.

use super::{Constraints, Rule};
use crate::Error;
use crate::support::probe::{Probe, probe, specialize};
use core::ops::Deref;

#[diagnostic::on_unimplemented(
    message = "this option needs text, but the field's type is `{Self}`",
    label = "needs a type that is `AsRef<str>`",
    note = "remove the option, or use `validate = f` or `normalize = f`; for the items of a collection write `each(..)`"
)]
pub trait Text {
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

/// The way from a field of type `F` to its subject.
pub struct Subject<F: ?Sized, T: ?Sized>(pub(super) fn(&F) -> &T);

impl<F: ?Sized, T: ?Sized> Subject<F, T> {
    #[inline]
    pub fn __inside(&self) -> Probe<T> {
        probe()
    }

    /// A rule for the subject, as a rule for the field.
    #[inline]
    pub fn __rule<R: Rule<T>>(self, rule: R) -> Through<F, T, R> {
        Through(self.0, rule)
    }
}

pub struct Through<F: ?Sized, T: ?Sized, R>(fn(&F) -> &T, R);

impl<F: ?Sized, T: ?Sized, R: Rule<T>> Rule<F> for Through<F, T, R> {
    const IS_PURE: bool = R::IS_PURE;

    #[inline]
    fn passes(&self, value: &F) -> bool {
        self.1.passes(self.0(value))
    }
    #[inline]
    fn check(&self, value: &F) -> Result<(), Error> {
        self.1.check(self.0(value))
    }

    fn describe(&self, constraints: &mut Constraints) {
        self.1.describe(constraints);
    }
}

pub(super) type Twice<F> = <<F as Deref>::Target as Deref>::Target;

/// The standard pointers, which have no `len` of their own.
pub trait Pointer: Deref {}

impl<T: ?Sized> Pointer for &T {}
impl<T: ?Sized> Pointer for alloc::boxed::Box<T> {}
impl<T: ?Sized> Pointer for alloc::rc::Rc<T> {}
#[cfg(target_has_atomic = "ptr")]
impl<T: ?Sized> Pointer for alloc::sync::Arc<T> {}
impl<T: alloc::borrow::ToOwned + ?Sized> Pointer for alloc::borrow::Cow<'_, T> {}

specialize! { __text:
    0 [F: AsRef<str> + ?Sized] F => Subject<F, F> = Subject(|field| field);
    1 [F: Deref<Target: AsRef<str>>] F => Subject<F, F::Target> = Subject(|field| &**field);
    2 [F: Deref<Target: Deref<Target: AsRef<str>>>] F => Subject<F, Twice<F>> = Subject(|field| &***field);
    3 [F: ?Sized] F => Subject<F, F> = Subject(|field| field);
}

// `length` calls `len`. On the way to the type that has it, a trait in scope could capture the call.
specialize! { __measured:
    0 [F: AsRef<str> + ?Sized] F => Subject<F, F> = Subject(|field| field);
    1 [F: Pointer<Target: Pointer>] F => Subject<F, Twice<F>> = Subject(|field| &***field);
    2 [F: Pointer] F => Subject<F, F::Target> = Subject(|field| &**field);
    3 [T, const N: usize] [T; N] => Subject<[T; N], [T]> = Subject(|field| field);
    4 [F: ?Sized] F => Subject<F, F> = Subject(|field| field);
}

specialize! { __collection:
    0 [F: ?Sized] F where [for<'a> &'a F: IntoIterator] => Subject<F, F> = Subject(|field| field);
    1 [F: Deref] F where [for<'a> &'a F::Target: IntoIterator] => Subject<F, F::Target> = Subject(|field| &**field);
    2 [F: Deref<Target: Deref>] F where [for<'a> &'a Twice<F>: IntoIterator] => Subject<F, Twice<F>> = Subject(|field| &***field);
    3 [F: ?Sized] F => Subject<F, F> = Subject(|field| field);
}
