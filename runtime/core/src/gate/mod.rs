//! The gate: the only way from a *draft*, a struct with one slot for each field, to a value.
//!
//! The derive implements these traits for the draft. [`Gate::validate_fields`] does all the checking, on the slots
//! where they lie. The other methods only move values. Each function in `routes` is one order of calling them.

pub mod bare_none;
mod drop_guard;
#[cfg(feature = "alloc")]
pub mod dynamic;
pub mod edit;
pub mod extend;
pub mod flattened_value;
#[cfg(feature = "alloc")]
pub mod open;
pub mod report;
pub mod routes;
pub mod slot;

use core::marker::PhantomData;
use report::Report;

/// A draft of `V`.
pub trait Gate<V>: Sized {
    /// The name of the type, for errors.
    const NAME: &'static str = "";
    /// Every field, in the order that violations are listed. Empty if the gate has nothing to check.
    const ORDER: &'static [&'static str] = &[];
    /// Other drafts may hold this one, and take it through the gate.
    const IS_EXTENDABLE: bool = false;

    /// Defaults, normalisers, field rules and derived fields. With a value to change in place, an empty
    /// slot stands for that value's field; without one, for the default.
    ///
    /// With `fail_fast` it returns `false` at the first field that fails, and need not have reported that.
    /// A second call goes on from there, and repeats no function of the user's.
    #[inline]
    fn validate_fields(&mut self, _: Option<&mut V>, _: &mut Report, _fail_fast: bool, _: Permit<Self, V>) -> bool {
        true
    }

    /// Moves the slots into a new value. A default that nothing reads or checks is applied only here.
    fn make(self, _: Permit<Self, V>) -> V;

    /// Trades the filled slots for the fields of a value. A second call puts both back.
    fn swap(&mut self, _: &mut V, _: Permit<Self, V>) {
        unreachable!("selfsame: nothing changes this type in place")
    }

    /// The rules of the type: first those that it inherits, then its own.
    #[inline]
    fn rules(_: &V, _: &mut Report) {}

    /// The rules of the fields, on a value of an `open` type as it stands.
    #[inline]
    fn inspect(_: &V, _: &mut Report) {}
}

/// A draft that can take clones of the fields of a value.
#[diagnostic::on_unimplemented(
    message = "`{V}` has no copies with changed fields",
    note = "that takes a struct that derives `Value` without `skip(with)` or `skip(Clone)`"
)]
pub trait Copier<V>: Sized {
    /// The builder, whose setters coerce for `with_*` and `with!` too.
    type Builder;
    const START: Self::Builder;

    /// Fills those empty slots that [`Gate::validate_fields`] works on.
    #[inline]
    fn fill_checked(self, _: &V) -> Self {
        self
    }

    /// Fills the others. A copy does that last, so that a refused one clones less, and a clone is moved only once.
    /// That gains 4% in the benchmark "with text: 50 fields, rules".
    #[inline]
    fn fill_plain(self, _: &V) -> Self {
        self
    }

    #[inline]
    fn fill(self, value: &V) -> Self {
        self.fill_checked(value).fill_plain(value)
    }
}

/// Lets the draft `D` move values into a `V`. Only this module can make one, so no other code can skip the checks.
pub struct Permit<D, V>(PhantomData<(D, V)>);

impl<D, V> Permit<D, V> {
    const NEW: Self = Self(PhantomData);

    /// The permit for a flattened type. An impl of `Gate` that is written by hand can ask too, so the slots of such a
    /// type give up only what has passed.
    #[inline]
    pub fn inner<I: Gate<B>, B>(&self) -> Permit<I, B> {
        assert!(I::IS_EXTENDABLE, "selfsame: only an `extendable` type can be flattened");
        Permit::NEW
    }
}

/// A draft that a builder's `Clone` can copy.
pub trait CloneSlots {
    fn clone_slots(&self) -> Self;
}

/// A draft that a builder's `Debug` can show.
pub trait ListSlots {
    fn list_slots(&self, listing: &mut crate::support::debug::Listing<'_, '_>);
}

/// A type that others can flatten.
pub trait Extendable {
    type Draft;
}
