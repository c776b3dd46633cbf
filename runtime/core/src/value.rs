//! The trait that every derive implements.

/// A type that derives `Value`.
///
/// ```
/// use selfsame::Value;
///
/// #[derive(Value)]
/// struct User {
///     name: String,
///     #[value(private)]
///     token: String,
/// }
///
/// assert_eq!(User::NAME, "User");
/// assert_eq!(User::FIELDS, ["name"]);
/// ```
///
/// Implement it through the derive only: it may gain items.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not derive `Value`",
    label = "add `#[derive(Value)]` to this type"
)]
pub trait Value {
    /// The name of the type, without its path or parameters.
    const NAME: &'static str;

    /// The names of the fields that are not `private`, in order of declaration.
    const FIELDS: &'static [&'static str];

    /// The draft, for `with!`. It also keeps hand-written impls out, so that the trait can grow.
    #[doc(hidden)]
    type __Derived;
}
