//! The standard traits as fields need them.
//!
//! Each has a twin here only so that a field type without it gets an error that names the way out.

use core::{cmp::Ordering, fmt, hash::Hasher};

macro_rules! twins {
    ($($twin:ident: [$($bound:tt)*], $message:literal, $note:literal { $($body:tt)* } { $($blanket:tt)* })*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "the type of this field", note = $note)]
        #[doc(hidden)]
        pub trait $twin { $($body)* }

        #[diagnostic::do_not_recommend]
        impl<T: $($bound)*> $twin for T { $($blanket)* }
    )*};
}

twins! {
    FieldEq: [Eq + ?Sized],
    "`{Self}` does not implement `Eq`, so this field cannot be compared",
    "implement `Eq`, or mark the field `#[value(ignore)]`, `#[value(key = f)]` or `#[value(float)]`, or the type `#[value(skip(Eq))]`"
    { fn same(&self, other: &Self) -> bool; }
    { #[inline] fn same(&self, other: &Self) -> bool { *self == *other } }

    FieldPartialEq: [PartialEq + ?Sized],
    "`{Self}` does not implement `PartialEq`, so this field cannot be compared",
    "implement `PartialEq`, or mark the field `#[value(ignore)]` or `#[value(key = f)]`, or the type `#[value(skip(PartialEq))]`"
    { fn same(&self, other: &Self) -> bool; }
    { #[inline] fn same(&self, other: &Self) -> bool { *self == *other } }

    FieldOrd: [Ord + ?Sized],
    "`{Self}` does not implement `Ord`, so this field cannot be ordered",
    "implement `Ord`, or mark the field `#[value(ignore)]` or `#[value(key = f)]`"
    { fn order(&self, other: &Self) -> Ordering; }
    { #[inline] fn order(&self, other: &Self) -> Ordering { self.cmp(other) } }

    FieldHash: [core::hash::Hash + ?Sized],
    "`{Self}` does not implement `Hash`, so this field cannot be hashed",
    "implement `Hash`, or mark the field `#[value(ignore)]` or `#[value(key = f)]`, or the type `#[value(skip(Hash))]`"
    { fn feed<H: Hasher>(&self, state: &mut H); }
    { #[inline] fn feed<H: Hasher>(&self, state: &mut H) { self.hash(state) } }

    FieldDebug: [fmt::Debug + ?Sized],
    "`{Self}` does not implement `Debug`, so this field cannot be shown",
    "implement `Debug`, or mark the field or the type `#[value(skip(Debug))]`"
    { fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result; }
    { fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { self.fmt(f) } }

    // Every clone that could lack `Clone` goes through here, so that is reported once.
    FieldClone: [Clone],
    "`{Self}` does not implement `Clone`, so this field cannot be copied",
    "implement `Clone`, put the field in an `Arc`, or mark the type `#[value(skip(Clone))]`"
    { fn cloned(&self) -> Self; }
    { #[inline] fn cloned(&self) -> Self { self.clone() } }

    FieldDefault: [Default],
    "`{Self}` does not implement `Default`, so this field has no default",
    "write `#[value(default = …)]` or `#[value(required)]` on the field"
    { fn fallback() -> Self; }
    { #[inline] fn fallback() -> Self { T::default() } }

    FieldCopy: [Copy],
    "`{Self}` does not implement `Copy`, so its getter cannot return it by value",
    "remove `get(copy)`"
    { fn copied(&self) -> Self; }
    { #[inline] fn copied(&self) -> Self { *self } }
}
