//! How reflection sees into a type.
//!
//! A *inspector* is a type that knows how to show, enter and compare values of one other type. The derive
//! picks one for each field by the traits that the field's type has.
//! So any sequence or map can be entered, whichever crate it comes from.

use super::diff::{Change, Diff};
use super::field::FieldRef;
use crate::rules::naming::named;
use crate::support::debug::Redacted;
use crate::support::probe::{Around, Choice, Probe, probe, specialize};
use crate::{Path, Segment, Value};
use alloc::{collections::BTreeMap, format, string::String, vec::Vec};
use core::fmt::{self, Debug, Display};
use core::{any::Any, marker::PhantomData, mem, ops::Deref, ops::Index, ptr};

pub use super::field::FieldInfo;

pub type Children<'a> = Vec<(&'a str, FieldRef<'a>)>;

/// What `derive(Reflect)` implements. `Reflect` follows from it.
#[doc(hidden)]
pub trait Reflected: Value + Debug + Any + Sized {
    const __INFO: &'static [FieldInfo];

    fn __fields<'a>(&'a self, fields: &mut Children<'a>);
    fn __compare<'a>(&'a self, other: &'a Self, comparison: &mut Comparison<'a>);
}

/// Lets `assert_same!` take values or references.
pub trait Compared: Reflected {
    fn __diff<'a>(&'a self, other: &'a Self) -> Diff<'a> {
        let mut comparison = Comparison::default();
        self.__compare(other, &mut comparison);
        Diff(comparison.changes)
    }
}

impl<T: Reflected> Compared for T {}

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
    changes: Vec<Change<'a>>,
    /// The current field holds a map whose keys no path can tell apart.
    is_ambiguous: bool,
}

impl<'a> Comparison<'a> {
    fn record(&mut self, before: Option<FieldRef<'a>>, after: Option<FieldRef<'a>>) {
        self.changes.push(Change { path: Path(self.path.clone()), before, after });
    }

    fn replaced<T: Any, L: Inspector<T>>(&mut self, a: &'a T, b: &'a T) {
        self.record(Some(seen::<T, L>(a)), Some(seen::<T, L>(b)));
    }

    fn under(&mut self, segment: Option<Segment>, compare: impl FnOnce(&mut Self)) {
        let depth = self.path.len();
        self.path.extend(segment);
        compare(self);
        self.path.truncate(depth);
    }

    /// An item that either side may lack.
    fn item<T: Any, L: Inspector<T>>(&mut self, segment: Segment, a: Option<&'a T>, b: Option<&'a T>) {
        self.under(Some(segment), |this| match (a, b) {
            // Persistent collections share the items that did not change.
            (Some(a), Some(b)) if ptr::eq(a, b) => {}
            (Some(a), Some(b)) => L::compare(a, b, this),
            _ => this.record(a.map(seen::<T, L>), b.map(seen::<T, L>)),
        });
    }

    /// A field that is known to differ. If the inspector cannot tell where, the whole field is named.
    pub fn field<T: Any, L: Inspector<T>>(&mut self, name: &str, _: L, a: &'a T, b: &'a T) {
        self.under((!name.is_empty()).then(|| Segment::Field(name.into())), |this| {
            let known = this.changes.len();
            let was_ambiguous = mem::take(&mut this.is_ambiguous);
            L::compare(a, b, this);
            if mem::replace(&mut this.is_ambiguous, was_ambiguous) {
                this.changes.truncate(known);
            }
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

fn seen<T: Any, L: Inspector<T>>(value: &T) -> FieldRef<'_> {
    let vtable = &super::field::Vtable {
        show: |value, f| value.downcast_ref().map_or(Ok(()), |value| L::show(value, f)),
        child: |value, step| L::child(value.downcast_ref()?, step),
    };
    FieldRef { value, vtable }
}

pub fn refer<T: Any, L: Inspector<T>>(_: L, value: &T) -> FieldRef<'_> {
    seen::<T, L>(value)
}

/// Adds the entries of a `rest` field.
pub fn spread<'a, K: AsRef<str> + 'a, T: Any, L: Inspector<T>>(
    fields: &mut Children<'a>,
    _: L,
    entries: impl Iterator<Item = (&'a K, &'a T)>,
) {
    let start = fields.len();
    fields.extend(entries.map(|(key, value)| (key.as_ref(), seen::<T, L>(value))));
    fields[start..].sort_by_key(|(key, _)| *key);
}

pub trait Inspector<T: ?Sized>: 'static {
    fn show(value: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    fn child<'a>(_value: &'a T, _step: &str) -> Option<FieldRef<'a>> {
        None
    }

    /// Records the differences that it can locate.
    fn compare<'a>(_a: &'a T, _b: &'a T, _comparison: &mut Comparison<'a>) {}
}

/// Shows nothing, for a secret or a field without `Debug`.
pub struct Concealed;

impl<T> Inspector<T> for Concealed {
    fn show(_: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Redacted.fmt(f)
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
pub struct Opaque;

impl<T: Debug + ?Sized> Inspector<T> for Opaque {
    shown_by_debug!(T);
}

/// Compares as a whole.
pub struct Equatable;

impl<T: Debug + PartialEq + Any> Inspector<T> for Equatable {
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

impl<T: Reflected> Inspector<T> for Nested {
    shown_by_debug!(T);

    fn child<'a>(value: &'a T, step: &str) -> Option<FieldRef<'a>> {
        let mut fields = Children::new();
        value.__fields(&mut fields);
        fields.into_iter().find(|(name, _)| *name == step).map(|(_, field)| field)
    }

    fn compare<'a>(a: &'a T, b: &'a T, comparison: &mut Comparison<'a>) {
        a.__compare(b, comparison);
    }
}

/// An inspector that needs no other.
pub struct Leaf<L>(PhantomData<L>);

impl<T: ?Sized, L: Inspector<T>, I: 'static> Inspector<T> for Around<Leaf<L>, I> {
    fn show(value: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        L::show(value, f)
    }

    fn child<'a>(value: &'a T, step: &str) -> Option<FieldRef<'a>> {
        L::child(value, step)
    }

    fn compare<'a>(a: &'a T, b: &'a T, comparison: &mut Comparison<'a>) {
        L::compare(a, b, comparison);
    }
}

pub struct ThroughOption;

impl<T: Debug + Any, L: Inspector<T>> Inspector<Option<T>> for Around<ThroughOption, L> {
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

pub struct ThroughPointer;

impl<P: Debug + Deref<Target: 'static>, L: Inspector<P::Target>> Inspector<P> for Around<ThroughPointer, L> {
    shown_by_debug!(P);

    fn child<'a>(value: &'a P, step: &str) -> Option<FieldRef<'a>> {
        L::child(value, step)
    }

    fn compare<'a>(a: &'a P, b: &'a P, comparison: &mut Comparison<'a>) {
        L::compare(a, b, comparison);
    }
}

pub struct ThroughSequence<T>(PhantomData<T>);

impl<C: Debug + ?Sized, T: Any, L: Inspector<T>> Inspector<C> for Around<ThroughSequence<T>, L>
where
    for<'a> &'a C: IntoIterator<Item = &'a T>,
{
    shown_by_debug!(C);

    fn child<'a>(value: &'a C, step: &str) -> Option<FieldRef<'a>> {
        value.into_iter().nth(step.parse().ok()?).map(seen::<T, L>)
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

/// How a key appears in a path. A secret one does not.
pub trait KeyNaming<K>: 'static {
    fn name(key: &K) -> Option<String>;
}

pub struct ByDisplay;
pub struct ByDebug;

impl<K: Display + Debug> KeyNaming<K> for ByDisplay {
    fn name(key: &K) -> Option<String> {
        named(key, &[Display::fmt, Debug::fmt])
    }
}

impl<K: Debug> KeyNaming<K> for ByDebug {
    fn name(key: &K) -> Option<String> {
        named(key, &[Debug::fmt])
    }
}

pub struct ThroughMap<K, T, N>(PhantomData<(K, T, N)>);

impl<C: Debug + Any, K: PartialEq + 'static, T: Any, N: KeyNaming<K>, L: Inspector<T>> Inspector<C>
    for Around<ThroughMap<K, T, N>, L>
where
    for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>,
{
    shown_by_debug!(C);

    fn child<'a>(value: &'a C, step: &str) -> Option<FieldRef<'a>> {
        let mut found = value.into_iter().filter(|(key, _)| N::name(key).as_deref() == Some(step));
        let (key, value) = found.next()?;
        // A step that fits two different keys names neither.
        found.all(|(other, _)| other == key).then(|| seen::<T, L>(value))
    }

    fn compare<'a>(a: &'a C, b: &'a C, comparison: &mut Comparison<'a>) {
        // Sorted, so that the order of a hash map does not show.
        let mut pairs = BTreeMap::<String, (&K, [Option<&T>; 2])>::new();
        for (side, map) in [a, b].into_iter().enumerate() {
            for (key, value) in map {
                match N::name(key).map(|name| pairs.entry(name).or_insert((key, [None; 2]))) {
                    Some((first, values)) if values[side].is_none() && (ptr::eq(*first, key) || *first == key) => {
                        values[side] = Some(value);
                    }
                    // The key is secret, or is shown as another is.
                    _ => {
                        comparison.is_ambiguous = true;
                        return;
                    }
                }
            }
        }
        for (key, (_, [a, b])) in pairs {
            comparison.item::<T, L>(Segment::Key(key), a, b);
        }
    }
}

pub fn probe_values<'a, K: 'a, T: 'a>(_: impl IntoIterator<Item = (&'a K, &'a T)>) -> Probe<T> {
    probe()
}

// The ways to see a type, best first.
specialize! { __inspector:
    0 [T: Reflected] T => Choice<Leaf<Nested>> = Choice::NEW;
    1 [T] Option<T> => Choice<ThroughOption, T> = Choice::NEW;
    2 [C, K: Display + Debug + PartialEq, T] C where [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>] => Choice<ThroughMap<K, T, ByDisplay>, T> = Choice::NEW;
    3 [C, K: Debug + PartialEq, T] C where [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>] => Choice<ThroughMap<K, T, ByDebug>, T> = Choice::NEW;
    4 [C: Index<usize> + ?Sized, T] C where [for<'a> &'a C: IntoIterator<Item = &'a T>] => Choice<ThroughSequence<T>, T> = Choice::NEW;
    5 [P: Points] P => Choice<ThroughPointer, P::Target> = Choice::NEW;
    6 [T: PartialEq] T => Choice<Leaf<Equatable>> = Choice::NEW;
    7 [T: ?Sized] T => Choice<Leaf<Opaque>> = Choice::NEW;
}

specialize! { __last_inspector:
    0 [T: Reflected] T => Nested = Nested;
    1 [T: PartialEq] T => Equatable = Equatable;
    2 [T: ?Sized] T => Opaque = Opaque;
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
