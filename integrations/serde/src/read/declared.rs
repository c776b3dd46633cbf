//! What a struct that takes any key tells `load_text`, which splits keys by the names that are declared.
//!
//! Only a flattened type knows its own keys, so it is given a dry run. Serde passes on no list that is made at run
//! time, so this one goes through the scope.

use super::layout::{Collect, Read};
use crate::dry_run::{self, DryRun, NoItems, Step};
use crate::hint::{Hint, Wanted};
use crate::load::tracked::Tracked;
use crate::scope::{self, Declared, Mode};
use core::{any::type_name, mem};
use serde::de::{Deserialize, value};

/// Whether `D` has a use for the keys. Serde's buffer has none, even if it holds text.
#[inline]
pub(super) fn is_wanted<D>() -> bool {
    is_gathering::<D>() || type_name::<D>() == type_name::<Tracked<'_, '_>>() && scope::mode() == Mode::Text
}

/// Whether `D` is the dry run that gathers the keys of a flattened type.
#[inline]
pub(crate) fn is_gathering<D>() -> bool {
    type_name::<D>() == type_name::<DryRun<'_, '_, NoItems>>() && scope::with(|scope| scope.declared.is_gathering)
}

/// Says what the struct declares beyond the keys of its own fields. It must ask for those next.
pub(super) fn announce<'de, R: Read<'de, V>, V>() {
    let mut declared = {
        let _scope = scope::enter();
        scope::with(|scope| scope.declared.is_gathering = !R::LAYOUT.has_rest);
        drop(R::start().read_open(Asking { is_rest: R::LAYOUT.has_rest }));
        take()
    };
    scope::with(|scope| {
        scope.declared.flattened_keys.append(&mut declared.flattened_keys);
        scope.declared.has_flat_rest |= declared.has_flat_rest;
    });
}

/// What the struct that has just asked for its fields has announced.
pub(crate) fn take() -> Declared {
    scope::with(|scope| mem::take(&mut scope.declared))
}

/// Notes the keys of a flattened type.
pub(crate) fn gather<'de, T: Deserialize<'de>>() {
    let names = dry_run::names_of(|source| drop(T::deserialize(source)));
    scope::with(|scope| scope.declared.flattened_keys.extend(names.unwrap_or_default()));
}

/// Whether the values of the map `T` could take a key that goes on.
fn values_can_nest<'de, T: Deserialize<'de>>() -> bool {
    let hint_at =
        |path: &[Step<'_, NoItems>]| dry_run::asked_at(path, |source| drop(T::deserialize(source))).map(|it| it.hint);
    let Some(hint) = hint_at(&[Step::Value("")]) else { return true };
    let has_content = |variant: &&str| !matches!(hint_at(&[Step::Value(""), Step::Value(variant)]), Some(Hint::Unit));
    match hint.wanted() {
        Wanted::Enum => hint.names().iter().any(has_content),
        wanted => matches!(wanted, Wanted::Any | Wanted::Seq | Wanted::Tuple | Wanted::Map | Wanted::Struct),
    }
}

/// Learns the type that takes the unknown keys, and reads nothing.
struct Asking {
    is_rest: bool,
}

impl<'de, R> Collect<'de, R> for Asking {
    type Error = value::Error;

    fn collect<T: Deserialize<'de>>(self, _: &mut R) -> Result<Option<T>, value::Error> {
        if self.is_rest {
            let is_flat = !values_can_nest::<T>();
            scope::with(|scope| scope.declared.has_flat_rest = is_flat);
        } else {
            gather::<T>();
        }
        Ok(None)
    }
}
