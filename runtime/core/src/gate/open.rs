//! Checking a value that came about outside the gate.

use crate::Error;

/// A type that [`check`] takes: an `open` struct, or a reference or pointer to one.
///
/// It is the bound for generic code. Only `#[value(open)]` implements it. Needs the feature `alloc`.
///
/// ```
/// fn count_valid<T: selfsame::Check>(rows: &[T]) -> usize {
///     rows.iter().filter(|row| selfsame::check(row).is_ok()).count()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an `open` type",
    label = "needs a struct with `#[value(open)]`",
    note = "a struct whose values come about outside the gate takes `#[value(open)]`; any other has passed already, so remove this check",
    note = "an enum has no rules of its own: put them on a struct inside the variant, as in `Variant(Struct)`, and check that"
)]
pub trait Check {
    #[doc(hidden)]
    fn __check(&self) -> Result<(), Error>;
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Check> Check for $pointer {
            fn __check(&self) -> Result<(), Error> {
                T::__check(self)
            }
        }
    )*};
}

pointers!(&T, alloc::boxed::Box<T>, alloc::rc::Rc<T>);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>);

/// Runs the rules of an `open` type on a value as it stands.
///
/// No normaliser runs. To check a nested value, write `validate = selfsame::check` on its field.
/// Needs the feature `alloc`.
///
/// ```
/// #[derive(selfsame::Value)]
/// #[value(open)]
/// struct Row {
///     #[value(range = 1..)]
///     pub id: u32,
/// }
///
/// assert!(selfsame::check(&Row { id: 7 }).is_ok());
/// assert_eq!(selfsame::check(&Row { id: 0 }).unwrap_err().to_string(), "invalid Row: id: must be at least 1");
/// ```
///
/// # Errors
///
/// Every rule that the value breaks, as its constructors would report them.
#[inline]
pub fn check<T: Check>(value: &T) -> Result<(), Error> {
    value.__check()
}
