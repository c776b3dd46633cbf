//! How `length` measures a type that is not plainly a `String` or a `Vec`.

use super::length::{Extent, items_length, length};
use super::{BuiltIn, Rule, subject::Subject, subject::Twice};
use crate::support::probe::{Probe, probe, specialize};
use core::marker::PhantomData;
use core::ops::{Deref, RangeBounds};

pub struct NoLen;

/// Method look-up finds this after a type's own `len`, and before that of what it points to.
#[expect(clippy::len_without_is_empty)]
pub trait LacksLen {
    fn len(&self) -> NoLen {
        NoLen
    }
}

impl<T: ?Sized> LacksLen for &T {}

/// What `len` gives with [`LacksLen`] in scope, and the type.
#[inline]
pub fn len_of<T: ?Sized, L>(_: Probe<T>, _len: impl Fn(&T) -> L) -> Probe<(L, T)> {
    probe()
}

// Whether `length` measures what the standard pointers lead to. If that has no length, a trait of the user's may
// still give one to a pointer.
specialize! { __len_owner:
    0 [T: AsRef<str> + ?Sized] (NoLen, T) => Pointee = Pointee;
    1 [T: Deref + ?Sized] (NoLen, T) => Pointee = Pointee;
    2 [T: ?Sized] (NoLen, T) => FieldItself = FieldItself;
    3 [L, T: ?Sized] (L, T) => Pointee = Pointee;
}

pub struct Pointee;

impl Pointee {
    #[inline]
    pub fn __way<F: ?Sized, T: ?Sized>(self, to_pointee: Subject<F, T>) -> Subject<F, T> {
        to_pointee
    }
}

pub struct FieldItself;

impl FieldItself {
    #[inline]
    pub fn __way<F: ?Sized, T: ?Sized>(self, _: Subject<F, T>) -> Subject<F, F> {
        Subject(|field| field)
    }
}

specialize! { __measure:
    0 [L, T: AsRef<str> + ?Sized] (L, T) => ByText<T, impl Fn(&T) -> &str + use<L, T>> = by_text(T::as_ref);
    1 [T: Deref<Target: AsRef<str>>] (NoLen, T) => ByText<T, impl Fn(&T) -> &str + use<T>> = by_text(|it: &T| (**it).as_ref());
    2 [T: Deref] (NoLen, T) where [T::Target: Deref, Twice<T>: AsRef<str>]
        => ByText<T, impl Fn(&T) -> &str + use<T>> = by_text(|it: &T| (***it).as_ref());
    3 [T: Deref] (NoLen, T) => ByLen<T> = ByLen(probe());
    // A `len` that takes `self` is found only after `LacksLen`.
    4 [T: Copy] (NoLen, T) => ByLen<T> = ByLen(probe());
    5 [T: ?Sized] (NoLen, T) => Unmeasured<T> = Unmeasured(PhantomData);
    6 [L, T: ?Sized] (L, T) => ByLen<T> = ByLen(probe());
}

pub struct ByText<T: ?Sized, F>(F, PhantomData<T>);

#[inline]
fn by_text<T: ?Sized, F: Fn(&T) -> &str>(text: F) -> ByText<T, F> {
    ByText(text, PhantomData)
}

impl<T: ?Sized, F: Fn(&T) -> &str> ByText<T, F> {
    #[inline]
    pub fn __length(self, range: impl RangeBounds<usize>, _len: impl Fn(&str) -> usize) -> impl Rule<T> {
        length(range, move |value: &T| Extent::Text(self.0(value)))
    }
}

pub struct ByLen<T: ?Sized>(Probe<T>);

impl<T: ?Sized> ByLen<T> {
    #[inline]
    pub fn __length(self, range: impl RangeBounds<usize>, len: impl Fn(&T) -> usize) -> impl Rule<T> {
        items_length(self.0, range, len)
    }
}

pub struct Unmeasured<T: ?Sized>(PhantomData<T>);

#[diagnostic::on_unimplemented(
    message = "`length` needs text or a collection, but the field's type is `{Self}`",
    label = "has no `len` method, and is not `AsRef<str>`",
    note = "give the type a `fn len(&self) -> usize`, or use `validate = f`"
)]
pub trait HasLength {}

impl<T: ?Sized> Unmeasured<T> {
    pub fn __length(self, _: impl RangeBounds<usize>, _: impl Fn(&str) -> usize) -> BuiltIn<T>
    where
        T: HasLength,
    {
        unreachable!("no type has this trait")
    }
}
