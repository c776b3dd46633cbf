//! The public macros. They are documented here, where their examples can use this crate.

/// Makes a struct or an enum a value object.
///
/// # What is generated
///
/// | For | Items |
/// |---|---|
/// | Every type | `Clone`, `PartialEq`, `Eq`, `Hash`, `Debug` and [`Value`](trait@crate::Value). Floats and hash maps compare lawfully. |
/// | Named fields | `new`, `builder`, `to_builder`, a getter and `with_x` for each field, and `without_x` for an `Option`. |
/// | A newtype | `new`, `get`, `into_inner`. |
/// | Other structs | `new`, and accessors for a field with `rename`. |
///
/// A field is required unless it has a default or is an `Option`. However generated code makes a value, it checks the
/// same [rules](crate::manual::rules). Methods return a `Result` only where something can fail.
///
/// The tables below are a summary. The [manual](crate::manual::options) has an example of each option.
///
/// # Options of a field
///
/// Write them in `#[value(..)]`, or in `#[selfsame(..)]`.
///
/// | Option | Meaning |
/// |---|---|
/// | `default`, `default = expr` | The value if the field is left out. |
/// | `default = \|a, b\| expr` | The same, from the fields that the parameters name. |
/// | `required` | Must be given, even if it is an `Option`. |
/// | `derived = \|a, b\| expr` | Computed from other fields, again on every copy. |
/// | `derived(\|a\| expr, fallible, serialize)` | The same, by a closure that returns a `Result`, or written by `Serialize`. |
/// | `coerce`, `coerce(iter)` | Arguments take `impl Into<T>`, or an iterator of items. |
/// | `coerce(parse)`, `coerce(try_into)` | Arguments take text, or `impl TryInto<T>`. |
/// | `coerce = \|x: A\| expr` | Arguments take an `A`. Declare a `Result` to let it fail. |
/// | `item = name` | A setter that adds one item to a collection. |
/// | `normalize(trim, lowercase, uppercase)`, `normalize = f` | Rewrites the value before its rules. |
/// | `range = a..=b`, `length = a..=b`, `pattern = "…"`, `one_of = [a, b]`, `email`, `url`, `finite`, `unique` | Built-in rules. |
/// | `each(rule, ..)`, `keys(rule, ..)` | Rules for the items of a collection, and the keys of a map. |
/// | `range(1..=5, message = "…", code = "…")` | Any rule, with a message and a code of your own. |
/// | `validate = f` | A rule: `f(&field)` returns `bool` or `Result<(), impl Display>`. |
/// | `validate = \|own, other\| expr` | A rule that also reads the fields which its further parameters name. |
/// | `private` | No accessors, and not shown. |
/// | `secret` | Shown as `<redacted>`. |
/// | `ignore`, `key = f`, `float` | Compared not at all, by `f(&field)`, or as a float. |
/// | `get(copy)`, `get(ref)` | The getter returns `T`, or `&T`. |
/// | `rename = name`, `alias = name` | Another name for the accessors, or a second one. |
/// | `skip(Debug, getters, with, patch, setter)` | Leaves those out. |
/// | `mutable` | Adds `set_x`. |
/// | `flatten`, `flatten(default(x = expr), whole)` | Inherits the fields of an `extendable` type. `whole` adds a setter for all of it. |
/// | `rest` | A map for the keys of a document that no field claims. |
/// | `strategy = expr` | What `Arbitrary` draws from. |
///
/// # Options of the type
///
/// | Option | Meaning |
/// |---|---|
/// | `default`, `mutable` | As on each field. |
/// | `validate = f` | A rule of the whole value. |
/// | `coerce(for(String, Box<_>))` | `coerce` for each field of such a type. |
/// | `get(ref)`, `get(copy(for(Uuid)))` | `get` for every field, or each of such a type. |
/// | `builder(dynamic)` | The builder checks its required fields when running, so it can be stored, and set in an `if`. |
/// | `builder(name = Args, derive(Clone, Debug, Default))` | The builder's name and traits. |
/// | `skip(serde_defaults)` | Declared defaults serve Rust code, and not documents. |
/// | `open` | Values also come about elsewhere, so fields with rules may be `pub`. |
/// | `const` | `const fn` getters and constructors. |
/// | `fallible` | Returns `Result` even with no rule. |
/// | `extendable` | Lets other types `flatten` this one. |
/// | `derive(..)` | `Default`, `Ord`, `Parts`, `Reflect`, `Serialize`, `Deserialize`, `JsonSchema`, `Arbitrary`, `ToSchema`, `IntoParams`, `sqlx::FromRow`. For a newtype also `sqlx::Type`, `sqlx::postgres::PgHasArrayType`, `Display`, `AsRef`, `Deref`, `Borrow`, `From`, `Into`, `TryFrom`, `FromStr`. |
/// | `skip(..)` | `Clone`, `PartialEq`, `Eq`, `Hash`, `Debug`, `new`, `builder`, `getters`, `with`, `into_inner`. |
/// | `only(..)` | The same names. Generates those and nothing else. |
/// | `vis(new = pub(crate), builder = pub(crate))` | Narrows a constructor. |
/// | `facade(name = Self::method -> T)` | A function that builds the value and calls the method. |
/// | `bound(T: Trait)` | Replaces the inferred bounds. |
/// | `crate = path` | The path to a renamed `selfsame`. |
///
/// # Example
///
/// ```
/// #[derive(selfsame::Value)]
/// struct Rect {
///     width: u32,
///     #[value(default = |width| *width)]
///     height: u32,
///     #[value(derived = |width, height| width * height)]
///     area: u32,
/// }
///
/// let square = Rect::builder().width(3).build();
/// assert_eq!((square.area(), square.with_height(2).area()), (9, 6));
/// ```
#[doc(inline)]
pub use selfsame_macros::Value;

/// Builds a value from named fields, in any order.
///
/// It calls the builder, so fields are coerced and defaulted, and it returns what `build` does.
///
/// ```
/// #[derive(selfsame::Value)]
/// struct User {
///     #[value(coerce)]
///     name: String,
///     age: u8,
/// }
///
/// let age = 30;
/// assert_eq!(selfsame::new!(User { age, name: "Ann" }), User::new("Ann", 30));
/// ```
#[doc(inline)]
pub use selfsame_macros::new;

/// Returns a copy of a value with several, possibly nested, changes.
///
/// A path goes through nested values, options, pointers, and anything with `get_mut`. The value is
/// cloned once, and each level's rules run once, after all of its changes. If a step can fail the
/// result is a `Result`, in which an absent item or a `None` on the way is a `missing` violation.
///
/// `maybe_x = option` sets a field as the builder's `maybe_x` does, so `maybe_x = None` clears an `Option`.
///
/// ```
/// use selfsame::{Value, with};
///
/// #[derive(Value)]
/// struct Line {
///     quantity: u8,
/// }
///
/// #[derive(Value)]
/// struct Order {
///     #[value(coerce)]
///     note: String,
///     lines: Vec<Line>,
/// }
///
/// let order = Order::new("", vec![Line::new(1)]);
/// let changed = with!(order, note = "urgent", lines[0].quantity = 3)?;
/// assert_eq!(changed, Order::new("urgent", vec![Line::new(3)]));
/// # Ok::<(), selfsame::Error>(())
/// ```
#[macro_export]
macro_rules! with {
    ($($value_and_changes:tt)*) => {
        $crate::__private::with!($crate, $($value_and_changes)*)
    };
}

/// Asserts that two values are equal, and prints their [`Diff`](crate::Diff) if not.
///
/// As with `assert_eq!`, a message may follow. Needs `derive(Reflect)`, and so the feature `alloc`.
///
/// ```should_panic
/// # #[derive(selfsame::Value)]
/// # #[value(derive(Reflect))]
/// # struct Point { x: i32, y: i32 }
/// // Panics with the line "y: 2 -> 3".
/// selfsame::assert_same!(Point::new(1, 2), Point::new(1, 3));
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! assert_same {
    ($left:expr, $right:expr $(,)?) => {
        $crate::assert_same!($left, $right, "the values differ")
    };
    ($left:expr, $right:expr, $($message:tt)+) => {{
        use $crate::__private::inspector::Compared as _;
        match (&$left, &$right) {
            (__left, __right) => {
                let __diff = __left.__diff(__right);
                ::core::assert!(__diff.is_empty(), "assertion `left == right` failed: {}\n{}", ::core::format_args!($($message)+), __diff);
            }
        }
    }};
}
