//! The standard traits as fields need them.
//!
//! Each has a twin here only so that a field type without it gets an error that names the way out.

use core::{cmp::Ordering, fmt, hash::Hasher};

macro_rules! twins {
    ($($twin:ident: $bound:path, $message:literal, $note:literal { $($body:tt)* } { $($blanket:tt)* })*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "the type of this field", note = $note)]
        pub trait $twin { $($body)* }

        #[diagnostic::do_not_recommend]
        impl<T: $bound + ?Sized> $twin for T { $($blanket)* }
    )*};
}

twins! {
    FieldEq: Eq,
    "`{Self}` does not implement `Eq`, so this field cannot be compared",
    "implement `Eq`, or mark the field `#[value(ignore)]`, `#[value(key = f)]` or `#[value(float)]`, or the type `#[value(skip(Eq))]`"
    { fn same(&self, other: &Self) -> bool; }
    { #[inline] fn same(&self, other: &Self) -> bool { *self == *other } }

    FieldPartialEq: PartialEq,
    "`{Self}` does not implement `PartialEq`, so this field cannot be compared",
    "implement `PartialEq`, or mark the field `#[value(ignore)]` or `#[value(key = f)]`, or the type `#[value(skip(PartialEq))]`"
    { fn same(&self, other: &Self) -> bool; }
    { #[inline] fn same(&self, other: &Self) -> bool { *self == *other } }

    FieldOrd: Ord,
    "`{Self}` does not implement `Ord`, so this field cannot be ordered",
    "implement `Ord`, or mark the field `#[value(ignore)]` or `#[value(key = f)]`"
    { fn order(&self, other: &Self) -> Ordering; }
    { #[inline] fn order(&self, other: &Self) -> Ordering { self.cmp(other) } }

    FieldHash: core::hash::Hash,
    "`{Self}` does not implement `Hash`, so this field cannot be hashed",
    "implement `Hash`, or mark the field `#[value(ignore)]` or `#[value(key = f)]`, or the type `#[value(skip(Hash))]`"
    { fn feed<H: Hasher>(&self, state: &mut H); }
    { #[inline] fn feed<H: Hasher>(&self, state: &mut H) { self.hash(state) } }

    FieldDebug: fmt::Debug,
    "`{Self}` does not implement `Debug`, so this field cannot be shown",
    "implement `Debug`, or mark the field or the type `#[value(skip(Debug))]`"
    { fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result; }
    { fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { self.fmt(f) } }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Clone`, so this field cannot be copied",
    label = "the type of this field",
    note = "implement `Clone`, put the field in an `Arc`, or mark the type `#[value(skip(Clone))]`"
)]
pub trait FieldClone {
    /// Every clone that could lack `Clone` goes through here, so that is reported once.
    fn cloned(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> FieldClone for T {
    #[inline]
    fn cloned(&self) -> Self {
        self.clone()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Default`, so this field has no default",
    label = "the type of this field",
    note = "write `#[value(default = …)]` or `#[value(required)]` on the field"
)]
pub trait FieldDefault {
    fn fallback() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> FieldDefault for T {
    #[inline]
    fn fallback() -> Self {
        T::default()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Copy`, so its getter cannot return it by value",
    label = "the type of this field",
    note = "remove `get(copy)`"
)]
pub trait FieldCopy {
    fn copied(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Copy> FieldCopy for T {
    #[inline]
    fn copied(&self) -> Self {
        *self
    }
}
