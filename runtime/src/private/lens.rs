//! How reflection sees into a type.
//!
//! A *lens* is a type that knows how to show, enter and compare values of one other type. The derive
//! picks one for each field with [`lens!`](crate::__lens), by the traits that the field's type has.
//! So any sequence or map can be entered, whichever crate it comes from.

use crate::{Change, Diff, FieldRef, Path, Reflect, Segment, Value};
use alloc::{collections::BTreeMap, format, string::String, string::ToString, vec::Vec};
use core::fmt::{self, Debug, Display};
use core::{any::Any, marker::PhantomData, ops::Deref, ops::Index};

pub use crate::{__lens as lens, FieldInfo};

pub type Children<'a> = Vec<(&'a str, FieldRef<'a>)>;

/// What `derive(Reflect)` implements. `Reflect` follows from it.
pub trait Reflected: Value + Debug + Any + Sized {
    const __INFO: &'static [FieldInfo];

    fn __fields<'a>(&'a self, fields: &mut Children<'a>);
    fn __compare<'a>(&'a self, other: &'a Self, comparison: &mut Comparison<'a>);
}

/// Lets `assert_same!` take values or references.
pub trait Compared: Reflect {
    fn __diff<'a>(&'a self, other: &'a Self) -> Diff<'a> {
        self.diff(other)
    }
}

impl<T: Reflect> Compared for T {}

pub const fn info(
    name: &'static str,
    type_name: &'static str,
    doc: &'static str,
    is_required: bool,
    has_default: bool,
) -> FieldInfo {
    FieldInfo { name, type_name, doc, is_required, has_default }
}

/// A diff in the making.
#[derive(Default)]
pub struct Comparison<'a> {
    path: Vec<Segment>,
    pub(crate) changes: Vec<Change<'a>>,
}

impl<'a> Comparison<'a> {
    fn record(&mut self, before: Option<FieldRef<'a>>, after: Option<FieldRef<'a>>) {
        self.changes.push(Change { path: Path(self.path.clone()), before, after });
    }

    fn replaced<T: Any, L: Lens<T>>(&mut self, a: &'a T, b: &'a T) {
        self.record(Some(FieldRef::new::<T, L>(a)), Some(FieldRef::new::<T, L>(b)));
    }

    fn under(&mut self, segment: Option<Segment>, compare: impl FnOnce(&mut Self)) {
        let depth = self.path.len();
        self.path.extend(segment);
        compare(self);
        self.path.truncate(depth);
    }

    /// An item that either side may lack.
    fn item<T: Any, L: Lens<T>>(&mut self, segment: Segment, a: Option<&'a T>, b: Option<&'a T>) {
        self.under(Some(segment), |this| match (a, b) {
            // Persistent collections share the items that did not change.
            (Some(a), Some(b)) if core::ptr::eq(a, b) => {}
            (Some(a), Some(b)) => L::compare(a, b, this),
            _ => this.record(a.map(FieldRef::new::<T, L>), b.map(FieldRef::new::<T, L>)),
        });
    }

    /// A field that is known to differ. If the lens cannot tell where, the whole field is named.
    pub fn field<T: Any, L: Lens<T>>(&mut self, name: &str, _: L, a: &'a T, b: &'a T) {
        self.under((!name.is_empty()).then(|| Segment::Field(name.into())), |this| {
            let known = this.changes.len();
            L::compare(a, b, this);
            if this.changes.len() == known {
                this.replaced::<T, L>(a, b);
            }
        });
    }

    /// A field that differs, and whose values are not to be shown.
    pub fn concealed(&mut self, name: &str) {
        self.under((!name.is_empty()).then(|| Segment::Field(name.into())), |this| this.record(None, None));
    }
}

pub fn refer<T: Any, L: Lens<T>>(_: L, value: &T) -> FieldRef<'_> {
    FieldRef::new::<T, L>(value)
}

/// Adds the entries of a `rest` field.
pub fn spread<'a, K: AsRef<str> + 'a, T: Any, L: Lens<T>>(
    fields: &mut Children<'a>,
    _: L,
    entries: impl Iterator<Item = (&'a K, &'a T)>,
) {
    let start = fields.len();
    fields.extend(entries.map(|(key, value)| (key.as_ref(), FieldRef::new::<T, L>(value))));
    fields[start..].sort_by_key(|(key, _)| *key);
}

pub trait Lens<T: ?Sized>: 'static {
    fn show(value: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    fn child<'a>(_value: &'a T, _step: &str) -> Option<FieldRef<'a>> {
        None
    }

    /// Records the differences that it can locate.
    fn compare<'a>(_a: &'a T, _b: &'a T, _comparison: &mut Comparison<'a>) {}
}

/// Shows nothing, for a secret or a field without `Debug`.
pub struct Concealed;

impl<T> Lens<T> for Concealed {
    fn show(_: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::Redacted.fmt(f)
    }
}

macro_rules! shown_by_debug {
    ($ty:ty) => {
        fn show(value: &$ty, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            Debug::fmt(value, f)
        }
    };
}

/// Sees nothing inside.
pub struct Whole;

impl<T: Debug + ?Sized> Lens<T> for Whole {
    shown_by_debug!(T);
}

/// Compares as a whole.
pub struct Equatable;

impl<T: Debug + PartialEq + Any> Lens<T> for Equatable {
    shown_by_debug!(T);

    fn compare<'a>(a: &'a T, b: &'a T, comparison: &mut Comparison<'a>) {
        // What is not equal to itself holds a NaN, and then only its text can tell.
        #[allow(clippy::eq_op)]
        if a != b && (a == a || format!("{a:?}") != format!("{b:?}")) {
            comparison.replaced::<T, Self>(a, b);
        }
    }
}

pub struct Nested;

impl<T: Reflected> Lens<T> for Nested {
    shown_by_debug!(T);

    fn child<'a>(value: &'a T, step: &str) -> Option<FieldRef<'a>> {
        value.field(step)
    }

    fn compare<'a>(a: &'a T, b: &'a T, comparison: &mut Comparison<'a>) {
        a.__compare(b, comparison);
    }
}

pub struct Optional<L>(PhantomData<L>);

impl<T: Debug + Any, L: Lens<T>> Lens<Option<T>> for Optional<L> {
    shown_by_debug!(Option<T>);

    fn child<'a>(value: &'a Option<T>, step: &str) -> Option<FieldRef<'a>> {
        L::child(value.as_ref()?, step)
    }

    fn compare<'a>(a: &'a Option<T>, b: &'a Option<T>, comparison: &mut Comparison<'a>) {
        match (a, b) {
            (Some(a), Some(b)) => L::compare(a, b, comparison),
            (None, None) => {}
            _ => comparison.replaced::<_, Self>(a, b),
        }
    }
}

pub struct Pointer<L>(PhantomData<L>);

impl<P: Debug + Deref<Target: 'static>, L: Lens<P::Target>> Lens<P> for Pointer<L> {
    shown_by_debug!(P);

    fn child<'a>(value: &'a P, step: &str) -> Option<FieldRef<'a>> {
        L::child(value, step)
    }

    fn compare<'a>(a: &'a P, b: &'a P, comparison: &mut Comparison<'a>) {
        L::compare(a, b, comparison);
    }
}

pub struct Sequence<T, L>(PhantomData<(T, L)>);

impl<C: Debug + ?Sized, T: Any, L: Lens<T>> Lens<C> for Sequence<T, L>
where
    for<'a> &'a C: IntoIterator<Item = &'a T>,
{
    shown_by_debug!(C);

    fn child<'a>(value: &'a C, step: &str) -> Option<FieldRef<'a>> {
        value.into_iter().nth(step.parse().ok()?).map(FieldRef::new::<T, L>)
    }

    fn compare<'a>(a: &'a C, b: &'a C, comparison: &mut Comparison<'a>) {
        let (mut a, mut b) = (a.into_iter().fuse(), b.into_iter().fuse());
        for index in 0.. {
            match (a.next(), b.next()) {
                (None, None) => break,
                (a, b) => comparison.item::<T, L>(Segment::Index(index), a, b),
            }
        }
    }
}

/// How a key appears in a path.
pub trait Naming<K>: 'static {
    fn name(key: &K) -> String;
}

pub struct ByDisplay;
pub struct ByDebug;

impl<K: Display> Naming<K> for ByDisplay {
    fn name(key: &K) -> String {
        key.to_string()
    }
}

impl<K: Debug> Naming<K> for ByDebug {
    fn name(key: &K) -> String {
        format!("{key:?}")
    }
}

pub struct Map<K, T, N, L>(PhantomData<(K, T, N, L)>);

impl<C: Debug, K: 'static, T: Any, N: Naming<K>, L: Lens<T>> Lens<C> for Map<K, T, N, L>
where
    for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>,
{
    shown_by_debug!(C);

    fn child<'a>(value: &'a C, step: &str) -> Option<FieldRef<'a>> {
        value.into_iter().find(|(key, _)| N::name(key) == step).map(|(_, value)| FieldRef::new::<T, L>(value))
    }

    fn compare<'a>(a: &'a C, b: &'a C, comparison: &mut Comparison<'a>) {
        // Sorted, so that the order of a hash map does not show.
        let mut pairs = BTreeMap::<String, [Option<&T>; 2]>::new();
        for (side, map) in [a, b].into_iter().enumerate() {
            for (key, value) in map {
                pairs.entry(N::name(key)).or_default()[side] = Some(value);
            }
        }
        for (key, [a, b]) in pairs {
            comparison.item::<T, L>(Segment::Key(key), a, b);
        }
    }
}

/// Stands for the type `T` while its lens is chosen.
pub struct Of<T: ?Sized>(PhantomData<T>);

pub fn of<T: ?Sized>(_: &T) -> Of<T> {
    Of(PhantomData)
}

pub fn of_values<'a, K: 'a, T: 'a>(_: impl Iterator<Item = (&'a K, &'a T)>) -> Of<T> {
    Of(PhantomData)
}

/// A choice that needs no further lens.
pub struct Leaf<L>(L);

impl<L> Leaf<L> {
    pub fn inside(&self) -> Of<()> {
        Of(PhantomData)
    }

    pub fn around<I>(self, _: I) -> L {
        self.0
    }
}

/// Choices that wait for the lens of what they hold, a `T`.
macro_rules! holders {
    ($($name:ident<$($param:ident),*> => $lens:ident<$($argument:ident),*>;)*) => {$(
        pub struct $name<T: ?Sized, $($param),*>(PhantomData<($($param,)*)>, PhantomData<T>);

        impl<T: ?Sized, $($param),*> $name<T, $($param),*> {
            pub fn inside(&self) -> Of<T> {
                Of(PhantomData)
            }

            pub fn around<L>(self, _: L) -> $lens<$($argument),*>
            where
                $($argument: Sized,)*
            {
                $lens(PhantomData)
            }
        }
    )*};
}

holders! {
    InOption<> => Optional<L>;
    InPointer<> => Pointer<L>;
    InSequence<> => Sequence<T, L>;
    InMap<K, N> => Map<K, T, N, L>;
}

/// The ways to see a type, best first, chosen as in `probe`.
pub mod choices {
    use super::*;

    macro_rules! choices {
        ($($name:ident::$method:ident [$($param:tt)*] $probe:ty [$($bound:tt)*] -> $output:ty = $choice:expr;)*) => {$(
            pub trait $name<O> {
                fn $method(&self) -> O;
            }

            impl<$($param)*> $name<$output> for $probe where $($bound)* {
                fn $method(&self) -> $output {
                    $choice
                }
            }
        )*};
    }

    choices! {
        AsNested::choose [T: Reflected] &&&&&&&Of<T> [] -> Leaf<Nested> = Leaf(Nested);
        AsOption::choose [T] &&&&&&Of<Option<T>> [] -> InOption<T> = InOption(PhantomData, PhantomData);
        AsMap::choose [C, K: Display, T] &&&&&Of<C> [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>]
            -> InMap<T, K, ByDisplay> = InMap(PhantomData, PhantomData);
        AsOtherMap::choose [C, K: Debug, T] &&&&Of<C> [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>]
            -> InMap<T, K, ByDebug> = InMap(PhantomData, PhantomData);
        AsSequence::choose [C: Index<usize> + ?Sized, T] &&&Of<C> [for<'a> &'a C: IntoIterator<Item = &'a T>]
            -> InSequence<T> = InSequence(PhantomData, PhantomData);
        AsPointer::choose [P: Points] &&Of<P> [] -> InPointer<P::Target> = InPointer(PhantomData, PhantomData);
        AsEquatable::choose [T: PartialEq] &Of<T> [] -> Leaf<Equatable> = Leaf(Equatable);
        AsWhole::choose [T: ?Sized] Of<T> [] -> Leaf<Whole> = Leaf(Whole);

        LastNested::last [T: Reflected] &&Of<T> [] -> Nested = Nested;
        LastEquatable::last [T: PartialEq] &Of<T> [] -> Equatable = Equatable;
        LastWhole::last [T: ?Sized] Of<T> [] -> Whole = Whole;
    }
}

/// The standard pointers, to something that may have an inside. Other `Deref` types are not entered.
pub trait Points: Deref {}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T> Points for $pointer {}
    )*};
}

pointers!(alloc::boxed::Box<T>, alloc::boxed::Box<[T]>, alloc::rc::Rc<T>, alloc::rc::Rc<[T]>, &'static T, &'static [T]);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>, alloc::sync::Arc<[T]>);

/// The lens for the type that `$of` stands for, which looks one level deeper for each `*`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lens {
    ($of:expr;) => {
        (&&&$of).last()
    };
    ($of:expr; * $($deeper:tt)*) => {{
        let __choice = (&&&&&&&&$of).choose();
        let __inner = $crate::__lens!(__choice.inside(); $($deeper)*);
        __choice.around(__inner)
    }};
}
