//! Choices that depend on which traits a type has.
//!
//! Generated code calls `(&&Probe(value)).method()` with these traits in scope. Method look-up
//! tries the impl with the most references first, and moves on if its bounds do not hold.

use super::rules::{Extent, Show};
use crate::Error;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

pub struct Probe<'a, T: ?Sized>(pub &'a T);

pub trait ShowByDisplay<T> {
    fn show(&self) -> Show<T>;
}

impl<T: Display> ShowByDisplay<T> for &&Probe<'_, T> {
    fn show(&self) -> Show<T> {
        Display::fmt
    }
}

pub trait ShowByDebug<T> {
    fn show(&self) -> Show<T>;
}

impl<T: Debug> ShowByDebug<T> for &Probe<'_, T> {
    fn show(&self) -> Show<T> {
        Debug::fmt
    }
}

pub trait ShowInWords<T> {
    fn show(&self) -> Show<T>;
}

impl<T> ShowInWords<T> for Probe<'_, T> {
    fn show(&self) -> Show<T> {
        |_, f| f.write_str("its limit")
    }
}

pub trait MeasureText<'a> {
    fn extent(&self, items: impl FnOnce() -> usize) -> Extent<'a>;
}

impl<'a, T: AsRef<str> + ?Sized> MeasureText<'a> for &Probe<'a, T> {
    #[inline]
    fn extent(&self, _: impl FnOnce() -> usize) -> Extent<'a> {
        Extent::Text(self.0.as_ref())
    }
}

pub trait MeasureItems<'a> {
    fn extent(&self, items: impl FnOnce() -> usize) -> Extent<'a>;
}

impl<'a, T: ?Sized> MeasureItems<'a> for Probe<'a, T> {
    #[inline]
    fn extent(&self, items: impl FnOnce() -> usize) -> Extent<'a> {
        Extent::Items(items())
    }
}

/// Gives `len` to text that lacks it, such as a newtype that is only `AsRef<str>`. It takes a
/// second reference, so a `len` of the type's own comes first.
#[expect(clippy::len_without_is_empty, reason = "only `length` calls it")]
pub trait TextLen {
    fn len(self) -> usize;
}

impl<T: IsTextOrHasLen + ?Sized> TextLen for &&T {
    fn len(self) -> usize {
        T::bytes(self)
    }
}

/// Text. The name is for the error about a type that `length` does not fit.
pub trait IsTextOrHasLen {
    fn bytes(&self) -> usize;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> IsTextOrHasLen for T {
    fn bytes(&self) -> usize {
        self.as_ref().len()
    }
}

pub trait RefusalAsItIs {
    fn refusal(&self, code: &'static str) -> Error;
}

impl RefusalAsItIs for &&Probe<'_, Error> {
    fn refusal(&self, _: &'static str) -> Error {
        self.0.clone()
    }
}

pub trait RefusalByDisplay {
    fn refusal(&self, code: &'static str) -> Error;
}

impl<E: Display> RefusalByDisplay for &Probe<'_, E> {
    #[cold]
    fn refusal(&self, code: &'static str) -> Error {
        Error::single(code, self.0.to_string())
    }
}

/// Never runs: `Verdict` has refused such an error already, and this spares a second message.
pub trait RefusalUnshowable {
    fn refusal(&self, _: &'static str) -> Error {
        super::unfilled()
    }
}

impl<E> RefusalUnshowable for Probe<'_, E> {}
