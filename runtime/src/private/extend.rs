//! What an `extendable` type offers to the types that flatten it.

pub trait Extendable {
    type Draft;
    /// The fields that passed the gate, when others did not.
    type Remains;
}

/// `Gate::assemble` that keeps the good fields of a bad value. An outer default or derived field
/// that reads only those can then be checked too, as it would be if they were written in place.
pub trait Salvage<V: Extendable> {
    fn salvage(self, report: &mut super::Report) -> Result<V, V::Remains>;
}

/// Names the `N`th type that the fields mention, whose path need not resolve elsewhere.
///
/// `Asker` is a type of the crate that asks. Without one, the compiler would not rely on the answer
/// when it checks that two impls do not overlap.
pub trait Mentions<const N: usize, Asker> {
    type Type: ?Sized;
}

/// Sets the `N`th field of a draft, whose type may be private and so cannot be named at all.
#[diagnostic::on_unimplemented(message = "this field cannot be set from `{A}`", label = "expected the field's type")]
pub trait Accepts<const N: usize, A> {
    fn accept(&mut self, argument: A);
}

/// Implemented once the fields of `T`, the `N`th type that `Self` flattens, have arrived.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be flattened here",
    label = "not the name of an extendable struct",
    note = "mark `{T}` with `#[value(extendable)]`, and write its own name: `use … as` works, but a `type` alias does not"
)]
pub trait Fetched<T, const N: usize> {}

pub const fn fetched<Outer: Fetched<T, N>, T, const N: usize>() {}
