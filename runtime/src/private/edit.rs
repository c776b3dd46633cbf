//! What `with!` expands to.
//!
//! It clones the value once and changes the clone in place, from the innermost level outwards. At
//! each level the builder's setters coerce the new values into a draft, [`Edit::lend`] hands out the
//! fields by name, and the gate settles the level. Whether any step can fail is worked out in types,
//! as a [`Mode`].

use super::{Gate, Held, Report, Slot, settle};
#[cfg(feature = "alloc")]
use {crate::Error, crate::Segment, alloc::string::ToString};

pub trait Mode: Default {
    type Or<M: Mode>: Mode;
    type Outcome<V>;

    fn outcome<V>(self, value: V, report: Report, name: &'static str) -> Self::Outcome<V>;

    #[inline]
    fn or<M: Mode>(self, _: M) -> Self::Or<M> {
        Default::default()
    }
}

/// No step can fail.
#[derive(Default)]
pub struct Sure;

impl Mode for Sure {
    type Or<M: Mode> = M;
    type Outcome<V> = V;

    #[inline]
    fn outcome<V>(self, value: V, _: Report, _: &'static str) -> V {
        value
    }
}

/// Some step can fail.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct Refusable;

#[cfg(feature = "alloc")]
impl Mode for Refusable {
    type Or<M: Mode> = Self;
    type Outcome<V> = Result<V, Error>;

    #[inline]
    fn outcome<V>(self, value: V, report: Report, name: &'static str) -> Result<V, Error> {
        if report.failed() { Err(report.finish(name, &[])) } else { Ok(value) }
    }
}

#[diagnostic::on_unimplemented(
    message = "`with!` cannot change the fields of `{Self}`",
    label = "not a struct that derives `Value` with its `with_*` methods",
    note = "replace it as a whole, or derive `Value` for it without `skip(with)` or `skip(Clone)`"
)]
pub trait Edit: crate::Value + Sized {
    type Builder;
    type Draft;
    /// A struct with a handle for each field that may be changed, under the field's name.
    type Places<'a>
    where
        Self: 'a;

    fn start() -> Self::Builder;
    fn draft(builder: Self::Builder) -> Self::Draft;
    /// Also moves new values that need no checks out of the draft, into their fields.
    fn lend<'a>(&'a mut self, draft: &'a mut Self::Draft) -> Self::Places<'a>;
}

/// A field with nothing to check. The handle of such a field is the reference itself.
#[inline]
pub fn place<'a, T>(field: &'a mut T, slot: &mut Held<T>) -> &'a mut T {
    if let Held::Filled(value) = core::mem::replace(slot, Held::Vacant) {
        *field = value;
    }
    field
}

/// A field that the gate has work to do on.
pub struct Staged<'a, T>(pub &'a mut T, pub &'a mut Slot<T>);
/// A field with a normaliser, which takes its value whole.
pub struct Normalized<'a, T>(pub &'a mut T, pub &'a mut Slot<T>);
/// A second name: it can be assigned, but the field is lent under its first name.
pub struct Alias;
/// A field that errors do not simply call by the name of its accessors.
pub struct Labelled<H>(pub H, pub Label);
/// A field whose change can be refused.
pub struct Guarded<H>(pub H);

#[derive(Clone, Copy)]
pub struct Label {
    pub name: &'static str,
    /// The keys within it must not show.
    pub secret: bool,
}

/// A field that can be assigned.
pub trait Handle {
    type Mode: Mode;

    #[inline]
    fn __mode(&self) -> Self::Mode {
        Default::default()
    }

    #[inline]
    fn __name(&self, accessor: &'static str) -> Label {
        Label { name: accessor, secret: false }
    }
}

impl<T> Handle for &mut T {
    type Mode = Sure;
}

impl<T> Handle for Staged<'_, T> {
    type Mode = Sure;
}

impl<T> Handle for Normalized<'_, T> {
    type Mode = Sure;
}

impl Handle for Alias {
    type Mode = Sure;
}

impl<H> Handle for Labelled<H> {
    type Mode = Sure;

    #[inline]
    fn __name(&self, _: &'static str) -> Label {
        self.1
    }
}

#[cfg(feature = "alloc")]
impl<H: Handle> Handle for Guarded<H> {
    type Mode = Refusable;

    #[inline]
    fn __name(&self, accessor: &'static str) -> Label {
        self.0.__name(accessor)
    }
}

/// A field that can be changed within.
#[diagnostic::on_unimplemented(
    message = "`with!` cannot go through an alias",
    label = "use the field's first name here"
)]
pub trait Enter<'a> {
    type Field;

    fn enter(self) -> &'a mut Self::Field;
}

macro_rules! entries {
    ($([$($param:tt)*] $handle:ty => $field:ty, |$this:ident| $inside:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($param)*> Enter<'a> for $handle {
            type Field = $field;

            #[inline]
            fn enter(self) -> &'a mut $field {
                let $this = self;
                $inside
            }
        }
    )*};
}

entries! {
    [T] &'a mut T => T, |this| this;
    [H: Enter<'a>] Labelled<H> => H::Field, |this| this.0.enter();
    [H: Enter<'a>] Guarded<H> => H::Field, |this| this.0.enter();
    [T] Staged<'a, T> => T, |this| {
        *this.1 = Slot::Touched;
        this.0
    };
    [T: Clone] Normalized<'a, T> => T, |this| {
        *this.1 = Slot::Given(this.0.clone());
        let Slot::Given(value) = this.1 else { unreachable!("just set") };
        value
    };
}

/// A value, or what holds one.
#[diagnostic::on_unimplemented(
    message = "`with!` cannot change the fields of `{Self}`",
    label = "not a struct that derives `Value` with its `with_*` methods",
    note = "replace it as a whole, or derive `Value` for it without `skip(with)` or `skip(Clone)`"
)]
pub trait Reach<Via> {
    type Value: Edit;
    type Mode: Mode;

    fn reach(&mut self) -> Option<&mut Self::Value>;
}

/// Marks that no holder is in the way. Inferred, and keeps the impls of [`Reach`] apart.
pub struct Direct;

#[diagnostic::do_not_recommend]
impl<V: Edit> Reach<Direct> for V {
    type Value = V;
    type Mode = Sure;

    #[inline]
    fn reach(&mut self) -> Option<&mut V> {
        Some(self)
    }
}

macro_rules! holders {
    ($($holder:ty, [$($bound:path)?] $mode:ty, |$this:ident| $inside:expr;)*) => {$(
        #[cfg(feature = "alloc")]
        #[diagnostic::do_not_recommend]
        impl<T: Reach<Via> $(+ $bound)?, Via> Reach<(Via,)> for $holder {
            type Value = T::Value;
            type Mode = $mode;

            #[inline]
            fn reach(&mut self) -> Option<&mut T::Value> {
                let $this = self;
                T::reach($inside)
            }
        }
    )*};
}

holders! {
    Option<T>, [] Refusable, |this| this.as_mut()?;
    alloc::boxed::Box<T>, [] T::Mode, |this| this;
    alloc::rc::Rc<T>, [Clone] T::Mode, |this| alloc::rc::Rc::make_mut(this);
}

#[cfg(target_has_atomic = "ptr")]
holders! {
    alloc::sync::Arc<T>, [Clone] T::Mode, |this| alloc::sync::Arc::make_mut(this);
}

/// Lets the macro take a value or a reference to one. The method's name shows in the error for any other type.
pub trait Original: Clone + Edit {
    #[inline]
    fn __needs_derive_value(&self) -> (Self, &'static str) {
        (self.clone(), Self::NAME)
    }
}

impl<V: Clone + Edit> Original for V {}

/// Passes a type error on, so that an unknown field is reported once.
pub trait Chain {
    #[inline]
    fn __chain(&self) -> Link {
        Link
    }
}

impl<T> Chain for T {}

pub struct Link;

impl Link {
    #[inline]
    pub fn pass<T>(self, next: T) -> T {
        next
    }
}

#[inline]
pub fn start<V: Edit>(_: &V) -> V::Builder {
    V::start()
}

#[inline]
pub fn draft_of<V: Edit>(_: &V, builder: V::Builder) -> V::Draft {
    V::draft(builder)
}

/// Runs the gate on one level.
#[inline]
pub fn finish<V: Edit<Draft: Gate<V>>>(value: &mut V, mut draft: V::Draft, report: &mut Report) {
    settle(&mut draft, value, report);
    #[cfg(feature = "alloc")]
    if report.failed() {
        report.0 = Some(core::mem::take(report).finish("", V::FIELDS));
    }
}

/// The value in `holder`.
#[inline]
pub fn reach<'a, H: Reach<Via>, Via>(holder: &'a mut H, report: &mut Report) -> (Option<&'a mut H::Value>, H::Mode) {
    let value = holder.reach();
    if value.is_none() {
        missing(report);
    }
    (value, Default::default())
}

#[inline]
pub fn missing(_report: &mut Report) {
    #[cfg(feature = "alloc")]
    _report.add("", Error::single("missing", "does not exist"));
}

/// Takes over the violations found within a field.
#[inline]
pub fn under_field(report: &mut Report, field: Label, inner: Report) {
    if let Some(error) = inner.0 {
        #[cfg(feature = "alloc")]
        let error = if field.secret { error.redacted() } else { error };
        report.add(field.name, error);
    }
}

/// Takes over the violations found within an item.
#[cfg(feature = "alloc")]
#[inline]
pub fn under_item(report: &mut Report, inner: Report, step: impl FnOnce() -> Segment) {
    if let Some(error) = inner.0 {
        report.add("", error.under(&step()));
    }
}

/// Opens an optional collection. Called on `Holder(place)`, where the inherent method wins.
pub struct Holder<'a, C: ?Sized>(pub &'a mut C);

#[cfg(feature = "alloc")]
impl<'a, C> Holder<'a, Option<C>> {
    #[inline]
    pub fn collection(self, report: &mut Report) -> Option<&'a mut C> {
        if self.0.is_none() {
            missing(report);
        }
        self.0.as_mut()
    }
}

pub trait Collection<'a, C: ?Sized> {
    fn collection(self, report: &mut Report) -> Option<&'a mut C>;
}

impl<'a, C: ?Sized> Collection<'a, C> for Holder<'a, C> {
    #[inline]
    fn collection(self, _: &mut Report) -> Option<&'a mut C> {
        Some(self.0)
    }
}

/// An index or a key, named by the same choice of traits as in `probe`.
#[cfg(feature = "alloc")]
pub struct Step<'a, K>(pub &'a K);

macro_rules! steps {
    ($($name:ident [$($param:tt)*] $step:ty, |$key:pat_param| $segment:expr;)*) => {$(
        #[cfg(feature = "alloc")]
        pub trait $name {
            fn segment(&self) -> Segment;
        }

        #[cfg(feature = "alloc")]
        impl<$($param)*> $name for $step {
            fn segment(&self) -> Segment {
                let $key = self.0;
                $segment
            }
        }
    )*};
}

steps! {
    StepByIndex [] &&&Step<'_, usize>, |index| Segment::Index(*index);
    StepByDisplay [K: core::fmt::Display] &&Step<'_, K>, |key| Segment::Key(key.to_string());
    StepByDebug [K: core::fmt::Debug] &Step<'_, K>, |key| Segment::Key(alloc::format!("{key:?}"));
    StepUnnamed [K] Step<'_, K>, |_| Segment::Key("?".into());
}
