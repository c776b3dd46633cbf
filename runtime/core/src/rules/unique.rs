//! `unique`.

use super::each::{Members, Walk, gather};
use super::{Constraints, Rule, naming::Naming};
use crate::Error;
use crate::error::ErrorExt as _;
use crate::support::{compare::Float, probe::Probe, probe::specialize};
use alloc::{vec, vec::Vec};
use core::hash::{BuildHasher, Hash, Hasher};

/// Up to this many items are compared pair by pair, which allocates nothing.
const FEW: usize = 16;

// The items are untrusted input, so the hash is keyed where there is a source of keys.
#[cfg(feature = "std")]
type Hashing = std::hash::RandomState;
#[cfg(not(feature = "std"))]
type Hashing = core::hash::BuildHasherDefault<crate::support::compare::ItemHasher>;

pub struct Identity<T> {
    pub same: fn(&T, &T) -> bool,
    feed: fn(&T, &mut <Hashing as BuildHasher>::Hasher),
}

#[diagnostic::on_unimplemented(
    message = "`unique` cannot compare items of type `{Self}`",
    label = "needs items that are `Hash` and `Eq`, or floats",
    note = "derive `Value` for the items, or check the field with `validate = f`"
)]
#[doc(hidden)]
pub trait Distinct: Sized {
    const IDENTITY: Identity<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Hash + Eq> Distinct for T {
    const IDENTITY: Identity<T> = Identity { same: T::eq, feed: T::hash };
}

specialize! { __identity:
    0 [T: Float] T => Identity<T> = Identity { same: T::same, feed: T::feed };
}

impl<T> Probe<T, 1> {
    #[inline]
    pub fn __identity(&self) -> Identity<T>
    where
        T: Distinct,
    {
        T::IDENTITY
    }
}

#[inline]
pub fn unique<C: ?Sized, W: Walk<C, Key = K, Item = T>, K, T>(
    members: Members<C, W, K, T>,
    naming: Option<Naming<K>>,
    identity: Identity<T>,
) -> impl Rule<C> {
    Unique(members, naming, identity)
}

struct Unique<M, K, T>(M, Option<Naming<K>>, Identity<T>);

impl<C: ?Sized, W: Walk<C, Key = K, Item = T>, K, T> Rule<C> for Unique<Members<C, W, K, T>, K, T> {
    #[inline]
    fn check(&self, collection: &C) -> Result<(), Error> {
        let Identity { same, feed } = self.2;
        let verdict =
            |repeats: bool| if repeats { Err(Error::single("unique", "repeats an earlier item")) } else { Ok(()) };
        if W::walk(collection).nth(FEW).is_none() {
            return gather::<C, W>(collection, self.1, |index, _, item| {
                verdict(W::walk(collection).take(index).any(|(_, earlier)| same(earlier, item)))
            });
        }
        // Open addressing, in a table that stays at most half full.
        let (hashing, size) = (Hashing::default(), 2 * W::walk(collection).count());
        let mut table: Vec<Option<&T>> = vec![None; size];
        gather::<C, W>(collection, self.1, |_, _, item| {
            let mut hasher = hashing.build_hasher();
            feed(item, &mut hasher);
            let mut place = hasher.finish() as usize % size;
            while table[place].is_some_and(|earlier| !same(earlier, item)) {
                place = (place + 1) % size;
            }
            verdict(table[place].replace(item).is_some())
        })
    }

    fn describe(&self, constraints: &mut Constraints) {
        if !W::IS_MAP {
            constraints.keywords.push(("uniqueItems", "true".into()));
        }
    }
}
