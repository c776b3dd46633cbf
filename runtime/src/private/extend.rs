//! What an `extendable` type offers to the types that flatten it.

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not extendable, so it cannot be flattened",
    label = "flattened here",
    note = "add `#[value(extendable)]` to `{Self}`, or remove `flatten` to keep it as a nested value"
)]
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
pub trait Mentions<const N: usize> {
    type Type: ?Sized;
}

/// Sets the `N`th field of a draft, whose type may be private and so cannot be named at all.
#[diagnostic::on_unimplemented(message = "this field cannot be set from `{A}`", label = "expected the field's type")]
pub trait Accepts<const N: usize, A> {
    fn accept(&mut self, argument: A);
}

/// Compiles only for an extendable type.
pub const fn extendable<T: Extendable>() {}
