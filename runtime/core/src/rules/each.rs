//! `each(..)` and `keys(..)`, and how rules walk the collections of any crate.

use super::{Rule, combine::custom, naming::Naming};
use crate::error::ErrorExt as _;
use crate::error::VIOLATION_LIMIT;
use crate::support::probe::{Probe, probe, specialize};
use crate::{Error, Segment};
use core::marker::PhantomData;

/// Goes through a `C`. The items of a sequence have `()` for a key.
pub trait Walk<C: ?Sized> {
    type Key;
    type Item;
    const IS_MAP: bool;

    fn walk<'a>(collection: &'a C) -> impl Iterator<Item = (&'a Self::Key, &'a Self::Item)>
    where
        Self::Key: 'a,
        Self::Item: 'a;
}

pub struct OverItems<T>(PhantomData<T>);
pub struct OverEntries<K, T>(PhantomData<(K, T)>);

impl<C: ?Sized, T> Walk<C> for OverItems<T>
where
    for<'a> &'a C: IntoIterator<Item = &'a T>,
{
    type Key = ();
    type Item = T;
    const IS_MAP: bool = false;

    #[inline]
    fn walk<'a>(collection: &'a C) -> impl Iterator<Item = (&'a (), &'a T)>
    where
        T: 'a,
    {
        collection.into_iter().map(|item| (&(), item))
    }
}

impl<C: ?Sized, K, T> Walk<C> for OverEntries<K, T>
where
    for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>,
{
    type Key = K;
    type Item = T;
    const IS_MAP: bool = true;

    #[inline]
    fn walk<'a>(collection: &'a C) -> impl Iterator<Item = (&'a K, &'a T)>
    where
        K: 'a,
        T: 'a,
    {
        collection.into_iter()
    }
}

/// The way `W` through a `C` with keys `K` and items `T`.
pub struct Members<C: ?Sized, W, K, T>(PhantomData<(W, K, T)>, PhantomData<C>);

impl<C: ?Sized, W, K, T> Clone for Members<C, W, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: ?Sized, W, K, T> Copy for Members<C, W, K, T> {}

impl<C: ?Sized, W, K, T> Members<C, W, K, T> {
    const NEW: Self = Self(PhantomData, PhantomData);

    #[inline]
    pub fn __keys(&self) -> Probe<K> {
        probe()
    }

    #[inline]
    pub fn __items(&self) -> Probe<T> {
        probe()
    }
}

specialize! { __members:
    0 [C: ?Sized, K, T] C where [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>] => Members<C, OverEntries<K, T>, K, T> = Members::NEW;
    1 [C: ?Sized, T] C where [for<'a> &'a C: IntoIterator<Item = &'a T>] => Members<C, OverItems<T>, (), T> = Members::NEW;
}

specialize! { __entries:
    0 [C: ?Sized, K, T] C where [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>] => Members<C, OverEntries<K, T>, K, T> = Members::NEW;
}

/// The last rows, which no type reaches without an error in our words.
macro_rules! mismatches {
    ($($method:ident $name:ident $message:literal $note:literal;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "does not fit `{Self}`", note = $note)]
        pub trait $name<M> {}

        impl<C: ?Sized> Probe<C, 2> {
            pub fn $method<M>(&self) -> M where C: $name<M> {
                unreachable!("no type has this trait")
            }
        }
    )*};
}

mismatches! {
    __members Collection "this rule needs a collection, but the field's type is `{Self}`"
        "put the rules on the field itself, or check it with `validate = f`";
    __entries Map "`keys` needs a map, but the field's type is `{Self}`"
        "for the items of a collection write `each(..)`";
}

/// Runs `check` on each member, and puts its place in the paths. `naming` is `None` within a secret.
#[inline]
pub(super) fn gather<'a, C: ?Sized, W: Walk<C, Key: 'a, Item: 'a>>(
    collection: &'a C,
    naming: Option<Naming<W::Key>>,
    mut check: impl FnMut(usize, &'a W::Key, &'a W::Item) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut all: Option<Error> = None;
    for (index, (key, item)) in W::walk(collection).enumerate() {
        let Err(error) = check(index, key, item) else { continue };
        let step =
            if W::IS_MAP { naming.and_then(|name| name(key)).map(Segment::Key) } else { Some(Segment::Index(index)) };
        all = Some(join(all, error.within(step))?);
    }
    all.map_or(Ok(()), Err)
}

/// Fails once there are too many to go on.
#[cold]
fn join(earlier: Option<Error>, error: Error) -> Result<Error, Error> {
    let all = Error::all(earlier.into_iter().chain([error])).expect_err("there is at least one");
    if all.violations().len() <= VIOLATION_LIMIT { Ok(all) } else { Err(all.capped()) }
}

#[inline]
pub fn each<C: ?Sized, W: Walk<C, Key = K, Item = T>, K, T>(
    _: Members<C, W, K, T>,
    naming: Option<Naming<K>>,
    rule: impl Rule<T>,
) -> impl Rule<C> {
    custom(probe(), move |collection| gather::<C, W>(collection, naming, |_, _, item| rule.check(item)))
}

#[inline]
pub fn keys<C: ?Sized, W: Walk<C, Key = K, Item = T>, K, T>(
    _: Members<C, W, K, T>,
    naming: Option<Naming<K>>,
    rule: impl Rule<K>,
) -> impl Rule<C> {
    custom(probe(), move |collection| gather::<C, W>(collection, naming, |_, key, _| rule.check(key)))
}
