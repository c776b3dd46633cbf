//! What `with!` expands to.
//!
//! It fills a draft with clones of the fields, sets the new values with the builder's setters, and passes
//! the gate. To go deeper it has the draft [`borrow_field`] a field, and changes that in place with a draft of its
//! own. The draft names each field that may be changed, and the type of that entry says whether the change
//! can be refused. Those answers add up to a [`Fallibility`].

use super::routes::{change, make};
use super::slot::{Slot, Stage, Store};
use super::{Copier, Gate, report::Report};
use crate::Value;
#[cfg(feature = "alloc")]
use crate::error::ErrorExt as _;
use crate::support::plain_slot::{PlainSlot, unfilled};
#[cfg(feature = "alloc")]
use {
    crate::rules::naming::Naming,
    crate::{
        Error, Segment,
        support::probe::{Probe, specialize},
    },
    core::ops::DerefMut,
};

pub trait Fallibility: Default {
    type Or<M: Fallibility>: Fallibility;
    type Outcome<V>;

    fn outcome<D: Gate<V>, V: Value>(self, draft: D, report: Report) -> Self::Outcome<V>;
}

#[inline]
pub fn or<A: Fallibility, B: Fallibility>(_: A, _: B) -> A::Or<B> {
    Default::default()
}

/// No step can fail.
#[derive(Default)]
pub struct Infallible;

impl Fallibility for Infallible {
    type Or<M: Fallibility> = M;
    type Outcome<V> = V;

    #[inline]
    fn outcome<D: Gate<V>, V>(self, draft: D, _: Report) -> V {
        make(draft)
    }
}

/// Some step can fail.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct Fallible;

#[cfg(feature = "alloc")]
impl Fallibility for Fallible {
    type Or<M: Fallibility> = Self;
    type Outcome<V> = Result<V, Error>;

    #[inline]
    fn outcome<D: Gate<V>, V: Value>(self, draft: D, mut report: Report) -> Result<V, Error> {
        match super::routes::pass(draft, &mut report, core::convert::identity) {
            PlainSlot::Filled(value) => Ok(value),
            PlainSlot::Vacant => Err(report.finish(V::NAME, V::FIELDS)),
        }
    }
}

/// An entry of a draft: a plain slot, or a [`Fallibility`] that stands for a slot out of reach.
pub trait Entry {
    type Fallibility: Fallibility;

    #[inline]
    fn __or<M: Fallibility>(&self, _: M) -> M::Or<Self::Fallibility> {
        Default::default()
    }

    #[inline]
    fn __then(&self) -> Link {
        Link
    }
}

impl<T> Entry for PlainSlot<T> {
    type Fallibility = Infallible;
}

impl<M: Fallibility> Entry for M {
    type Fallibility = M;
}

/// Makes one expression depend on another, so that the compiler reports a mistake in both only once.
pub struct Link;

impl Link {
    #[inline]
    pub fn __pass<T>(self, value: T) -> T {
        value
    }
}

/// No type has it.
#[diagnostic::on_unimplemented(
    message = "`with!` cannot go into this field",
    label = "it has no parts, or this is an alias",
    note = "replace the field as a whole, or use its first name"
)]
pub trait Enterable {
    type Parts;
}

/// A struct that has copies, or what holds one. The parameters are inferred, and `Via` keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "`with!` cannot change the fields of `{Self}`",
    label = "not a struct that derives `Value` with its `with_*` methods",
    note = "replace it as a whole, or derive `Value` for it without `skip(with)` or `skip(Clone)`"
)]
pub trait Reach<Via, V, Builder, M: Fallibility> {
    const FIELDS: &'static [&'static str];

    /// The value, and an empty builder for its changes.
    fn reach(&mut self) -> Option<(&mut V, Builder)>;

    #[inline]
    fn __reach(&mut self, report: &mut Report) -> (Option<(&mut V, Builder)>, M, &'static [&'static str]) {
        let found = self.reach();
        if found.is_none() {
            missing(report);
        }
        (found, M::default(), Self::FIELDS)
    }
}

#[diagnostic::do_not_recommend]
impl<V: Value<__Derived: Copier<V, Builder = B>>, B> Reach<(), V, B, Infallible> for V {
    const FIELDS: &'static [&'static str] = <V as Value>::FIELDS;

    #[inline]
    fn reach(&mut self) -> Option<(&mut V, B)> {
        Some((self, V::__Derived::START))
    }
}

macro_rules! holders {
    ($($holder:ty, [$($bound:path)?] $mode:ty, |$this:ident| $inside:expr;)*) => {$(
        #[cfg(feature = "alloc")]
        #[diagnostic::do_not_recommend]
        impl<T: Reach<Via, V, B, M> $(+ $bound)?, Via, V, B, M: Fallibility> Reach<(Via, M), V, B, $mode> for $holder {
            const FIELDS: &'static [&'static str] = T::FIELDS;

            #[inline]
            fn reach(&mut self) -> Option<(&mut V, B)> {
                let $this = self;
                T::reach($inside)
            }
        }
    )*};
}

holders! {
    Option<T>, [] Fallible, |this| this.as_mut()?;
    alloc::boxed::Box<T>, [] M, |this| this;
    alloc::rc::Rc<T>, [Clone] M, |this| alloc::rc::Rc::make_mut(this);
}

#[cfg(target_has_atomic = "ptr")]
holders! {
    alloc::sync::Arc<T>, [Clone] M, |this| alloc::sync::Arc::make_mut(this);
}

/// Lets the macro take a value or a reference to one. The method's name shows in the error for any other type.
pub trait Original: Value<__Derived: Copier<Self>> + Sized {
    #[inline]
    fn __needs_derive_value(&self) -> (&Self, <Self::__Derived as Copier<Self>>::Builder) {
        (self, Self::__Derived::START)
    }
}

impl<V: Value<__Derived: Copier<V>>> Original for V {}

/// A field that is lent: the name that errors give it, and whether the keys within it are secret.
pub struct Label(pub &'static str, pub bool);

/// Lends a field from its slot, or else from the value that is changed in place. A field that anything
/// checks is never lent from a value: it goes to the slot as a clone, and comes back through the gate.
#[inline]
pub fn borrow_field<'a, T, F: super::slot::SlotError>(
    slot: &'a mut Slot<T, F>,
    field: Option<&'a mut T>,
    is_checked: bool,
    clone: fn(&T) -> T,
) -> &'a mut T {
    match field {
        Some(field) if is_checked => slot.put(Stage::Given, clone(field)),
        Some(field) => return field,
        None => {}
    }
    slot.reopen().unwrap_or_else(|| unfilled())
}

/// Passes the gate of a nested value.
#[inline]
pub fn finish<D: Gate<V>, V>(draft: D, value: &mut V, report: &mut Report, fields: &[&str]) {
    change(draft, value, report, D::inspect);
    put_in_order(report, fields);
}

/// The same for a draft that is filled with clones. Only there can an empty slot stand for the default.
#[inline]
pub fn replace<D: Gate<V>, V>(draft: D, value: &mut V, report: &mut Report, fields: &[&str]) {
    if let PlainSlot::Filled(new) = super::routes::pass(draft, report, core::convert::identity) {
        *value = new;
    }
    put_in_order(report, fields);
}

#[inline]
fn put_in_order(_report: &mut Report, _fields: &[&str]) {
    #[cfg(feature = "alloc")]
    if _report.failed() {
        _report.0 = Some(core::mem::take(_report).finish("", _fields));
    }
}

#[inline]
pub fn missing(_report: &mut Report) {
    #[cfg(feature = "alloc")]
    _report.add("", Error::single("missing", "does not exist"));
}

/// Takes over the violations found within a field.
#[inline]
pub fn under_field(_report: &mut Report, Label(_name, _secret): Label, _inner: Report) {
    #[cfg(feature = "alloc")]
    if let Some(error) = _inner.0 {
        _report.add(_name, if _secret { error.redacted() } else { error });
    }
}

/// Takes over the violations found within an item.
#[cfg(feature = "alloc")]
#[inline]
pub fn under_item<K>(report: &mut Report, inner: Report, key: &K, naming: Naming<K>) {
    let Some(error) = inner.0 else { return };
    let is_index = core::any::type_name::<K>() == "usize";
    let step =
        naming(key).map(|name| name.parse().ok().filter(|_| is_index).map_or(Segment::Key(name), Segment::Index));
    report.add("", error.within(step));
}

#[cfg(feature = "alloc")]
specialize! { __present:
    0 [C] Option<C> => fn(&mut Option<C>) -> Option<&mut C> = Option::as_mut;
    1 [C] C => fn(&mut C) -> Option<&mut C> = |collection| Some(collection);
}

// Leads to the type that has `get_mut` itself. On the way there, a trait in scope could capture the call.
#[cfg(feature = "alloc")]
specialize! { __indexed:
    0 [T, const N: usize] [T; N] => fn(&mut [T; N]) -> &mut [T] = |items| items;
    0 [T] alloc::vec::Vec<T> => fn(&mut alloc::vec::Vec<T>) -> &mut [T] = DerefMut::deref_mut;
    0 [C: ?Sized] alloc::boxed::Box<C> => fn(&mut alloc::boxed::Box<C>) -> &mut C = DerefMut::deref_mut;
    1 [C] C => fn(&mut C) -> &mut C = |collection| collection;
}
