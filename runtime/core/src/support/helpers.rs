//! Small things that keep generated code plain and hygienic.

/// Imported under the name of each parameter that generated code binds. A binding may shadow a
/// function but not a constant, so this hides any constant of that name in the user's module.
pub fn binding() {}

/// Runs code of the user's, so that `return` and `?` stay within it.
#[inline]
pub fn run<R>(f: impl FnOnce() -> R) -> R {
    f()
}

/// `coerce(iter)`.
#[inline]
pub fn collect<C: FromIterator<T>, T>(items: impl IntoIterator<Item = impl Into<T>>) -> C {
    items.into_iter().map(Into::into).collect()
}

/// `coerce(iter)` for a map.
#[inline]
pub fn collect_entries<C: FromIterator<(K, V)>, K, V>(
    entries: impl IntoIterator<Item = (impl Into<K>, impl Into<V>)>,
) -> C {
    entries.into_iter().map(|(key, value)| (key.into(), value.into())).collect()
}

/// A rule of `new_or_panic`.
#[inline]
#[track_caller]
pub const fn assert_rule(passes: bool, message: &'static str) {
    assert!(passes, "{}", message);
}

#[diagnostic::on_unimplemented(
    message = "a rule on `{Self}` cannot be checked in a `const fn`",
    label = "only numbers can be compared there",
    note = "remove `const` from the type, or move this rule to a newtype"
)]
pub trait Number: Copy {}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $number {}
    )*};
}

numbers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 char);

#[inline]
pub const fn number<T: Number>(value: &T) -> T {
    *value
}
