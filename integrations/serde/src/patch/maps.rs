//! Merging into a map of any crate. Its entries keep their order, and new ones follow in that of the patch.

use super::strategy::{MergeStrategy, Merging, Nullable};
use super::structs::ask_for_map;
use crate::payload::{Problems, extract, raise};
use crate::probe::Probe;
use crate::read::progress::refuse_value;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::{fmt, hash::Hash, marker::PhantomData};
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::gate::report::Report;
use selfsame_core::support::probe::{Around, Choice, specialize};
use serde::de::{DeserializeOwned, Deserializer, MapAccess, Visitor};
use std::collections::HashMap;

/// A table by keys that are ordered, or by keys that are hashed. No trait offers the look-up of the map itself.
pub trait Keying<K> {
    type Table<V>: Default;
    type Old<'a, T: 'a>: FromIterator<(&'a K, &'a T)>
    where
        K: 'a;

    fn put<V>(table: &mut Self::Table<V>, key: K, value: V);
    fn get<V: Copy>(table: &Self::Table<V>, key: &K) -> Option<V>;
    fn find<'a, T>(old: &Self::Old<'a, T>, key: &K) -> Option<&'a T>;
}

macro_rules! keyings {
    ($($name:ident $map:ident [$($bound:tt)*] $priority:literal;)*) => {$(
        pub struct $name;

        impl<K: $($bound)*> Keying<K> for $name {
            type Table<V> = $map<K, V>;
            type Old<'a, T: 'a> = $map<&'a K, &'a T> where K: 'a;

            fn put<V>(table: &mut $map<K, V>, key: K, value: V) {
                table.insert(key, value);
            }

            fn get<V: Copy>(table: &$map<K, V>, key: &K) -> Option<V> {
                table.get(key).copied()
            }

            fn find<'a, T>(old: &Self::Old<'a, T>, key: &K) -> Option<&'a T> {
                old.get(key).copied()
            }
        }

        specialize! { __merger:
            $priority [C: Default + Extend<(K, T)>, K: DeserializeOwned + Clone + $($bound)*, T: DeserializeOwned + Clone] C
                where [for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>] => Choice<MapStrategy<K, T, $name>, T> = Choice::NEW;
        }
    )*};
}

keyings! {
        Hashed HashMap [Hash + Eq] 3;
    Ordered BTreeMap [Ord] 4;
}

/// So many keys are looked for one by one, before it pays to index the old map.
const FEW: usize = 8;

pub struct MapStrategy<K, T, N>(PhantomData<(K, T, N)>);

struct MapMerger<'a, C, K, T, N, L>(Option<&'a C>, PhantomData<(K, T, N, L)>);

impl<C: Default + Extend<(K, T)>, K: DeserializeOwned + Clone + Eq, T: Clone, N: Keying<K>, L: MergeStrategy<T>>
    MergeStrategy<C> for Around<MapStrategy<K, T, N>, L>
where
    for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>,
{
    fn merge<'de, D: Deserializer<'de>>(old: Option<&C>, patch: D) -> Result<C, D::Error> {
        ask_for_map(patch, MapMerger::<C, K, T, N, L>(old, PhantomData))
    }
}

impl<'de, C: Default + Extend<(K, T)>, K: DeserializeOwned + Clone + Eq, T: Clone, N: Keying<K>, L: MergeStrategy<T>>
    Visitor<'de> for MapMerger<'_, C, K, T, N, L>
where
    for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T)>,
{
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut patch: A) -> Result<C, A::Error> {
        let old = || self.0.into_iter().flatten();
        let (mut changes, mut places, mut index, mut report) = (Vec::new(), N::Table::default(), None, Report::new());
        loop {
            let error = match patch.next_key::<K>() {
                Ok(None) => break,
                Ok(Some(key)) if N::get(&places, &key).is_some() => {
                    refuse_value(&mut patch, raise(Error::duplicate()))?
                }
                Ok(Some(key)) => {
                    let found = match changes.len() {
                        ..FEW => old().find(|(known, _)| **known == key).map(|(_, value)| value),
                        _ => N::find(index.get_or_insert_with(|| old().collect()), &key),
                    };
                    N::put(&mut places, key.clone(), changes.len());
                    changes.push(None);
                    match patch.next_value_seed(Nullable(Merging::<L, T>(found, PhantomData))) {
                        Ok(value) => {
                            changes.pop();
                            changes.push(value.map(|value| (key, value)));
                            continue;
                        }
                        Err(error) => error,
                    }
                }
                Err(error) => error,
            };
            extract(error)?.add_to(&mut report).map_err(Problems::into_error::<A::Error>)?;
        }
        if let Some(error) = report.0 {
            return Err(Problems::of(error).into_error());
        }
        drop(index);
        let mut new = C::default();
        new.extend(old().filter_map(|(key, value)| match N::get(&places, key) {
            Some(place) => changes[place].take().map(|(_, value)| (key.clone(), value)),
            None => Some((key.clone(), value.clone())),
        }));
        drop(places);
        new.extend(changes.into_iter().flatten());
        Ok(new)
    }
}
