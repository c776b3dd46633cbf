//! JSON Merge Patch, applied to values rather than to their serialized form.
//!
//! Fields that the patch does not name are cloned, so nothing is lost that is not serialized and no
//! normaliser runs twice. An enum, a generic field or a type of another crate cannot be seen into, so
//! it is written out, merged and read back.

use crate::__private::{Copier, probe::Probe};
use crate::serde::load::key::Key;
use crate::serde::load::track::{read, read_seed};
use crate::serde::patch::tree::Object;
use crate::serde::read::layout::{Care, Form, Read};
use crate::serde::read::progress::Progress;
use crate::serde::read::visitor::{Seed, absent, finish};
use crate::serde::refused::{Gathered, Patching, Refused, State};
use crate::{Error, Segment};
use core::marker::PhantomData;
use serde::Serialize;
use serde::de::{DeserializeOwned, DeserializeSeed, Error as _};

pub use crate::serde::patch::tree::Tree;

pub type Merged<T> = Result<T, Refused<Patching>>;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be patched",
    note = "`patch` needs a type with `#[value(derive(Deserialize))]` that is `Clone` and borrows nothing; an enum needs `Serialize` too"
)]
pub trait Patch: Sized {
    fn patched(&self, patch: &Tree) -> Merged<Self>;
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Patch> Patch for $pointer {
            fn patched(&self, patch: &Tree) -> Merged<Self> {
                T::patched(self, patch).map(Self::new)
            }
        }
    )*};
}

pointers!(alloc::boxed::Box<T>, alloc::rc::Rc<T>, alloc::sync::Arc<T>);

/// A draft that a patch can be applied to. Fields are counted as in `Read`.
pub trait Merge<V> {
    fn clear(&mut self, field: usize);

    /// Merges an object into a field that can be one. `None` means that it replaces the field.
    fn merge(&mut self, _base: &V, _field: usize, _patch: &Tree) -> Option<Merged<()>> {
        None
    }

    /// Merges the keys that no field claims.
    fn merge_open(&mut self, _base: &V, _patch: &Tree) -> Merged<()> {
        Ok(())
    }
}

pub fn patch_struct<R, V>(base: &V, patch: &Tree) -> Merged<V>
where
    R: for<'de> Read<'de, V> + Merge<V> + Copier<V>,
{
    let layout = R::LAYOUT;
    let (mut draft, mut progress) = (R::keep(base), Progress::new(layout));
    let changes = match (layout.form, patch) {
        (Form::Transparent, _) => {
            if let Err(refused) = change(&mut draft, base, 0, patch) {
                progress.bad_value(0, refused)?;
            }
            return finish(draft, progress);
        }
        (Form::Named | Form::Open, Tree::Object(changes)) => changes,
        _ => return Err(Refused::single("type", "must be a map of fields")),
    };
    let (mut seen, mut unclaimed) = (alloc::vec![false; layout.fields.len()], Object::new());
    let ours = Refused::<Patching>::custom;
    for (key, value) in changes {
        let Some(position) = R::position(key) else {
            if layout.reserved.contains(&key.as_str()) {
                progress.bad_key(key, Refused::<Patching>::new(State::of(Error::unsettable())))?;
            } else if layout.tag != Some(key) && layout.deny_unknown {
                progress.bad_key(key, Refused::<Patching>::unknown_field(key, layout.keys))?;
            } else if layout.tag != Some(key) && layout.form == Form::Open {
                unclaimed.insert(key.clone(), value.clone());
            }
            continue;
        };
        let field = layout.field_at(position);
        progress.aliases.extend((position != field).then_some(position));
        if core::mem::replace(&mut seen[field], true) {
            progress.bad_field(field, ours(""), Error::duplicate())?;
        } else if layout.fields[field].2 == Care::Private {
            progress.bad_field(field, ours(""), Error::unsettable())?;
        } else if matches!(value, Tree::Null) {
            draft.clear(field);
            absent::<R, V, Refused<Patching>>(&mut draft, &mut progress, field)?;
        } else if let Err(refused) = change(&mut draft, base, field, value) {
            draft.clear(field);
            progress.bad_value(field, refused)?;
        }
    }
    if !unclaimed.is_empty()
        && let Err(refused) = draft.merge_open(base, &Tree::Object(unclaimed))
    {
        progress.bad_input(refused)?;
    }
    finish(draft, progress)
}

fn change<R: for<'de> Read<'de, V> + Merge<V>, V>(draft: &mut R, base: &V, field: usize, patch: &Tree) -> Merged<()> {
    let merged = if matches!(patch, Tree::Object(_)) { draft.merge(base, field, patch) } else { None };
    merged.unwrap_or_else(|| read_seed(Seed(draft, field, PhantomData), &patch.without_nulls()))
}

/// The patch applied to nothing.
pub fn replacement<T: DeserializeOwned>(patch: &Tree) -> Merged<T> {
    read(&patch.without_nulls())
}

/// Merges into the serialized form of `old`, and hands the result to `seed`.
fn rewrite<T>(old: &impl Serialize, patch: &Tree, seed: impl for<'de> DeserializeSeed<'de, Value = T>) -> Merged<T> {
    let mut tree = Tree::of(old).map_err(Refused::custom)?;
    tree.merge(patch).map_err(|error| Refused::new(State::of(error)))?;
    read_seed(seed, &tree)
}

pub fn merge_serialized<T: Serialize + DeserializeOwned>(old: &T, patch: &Tree) -> Merged<T> {
    rewrite(old, patch, PhantomData)
}

/// For a field with `#[serde(with)]`.
pub fn merge_custom<R: for<'de> Read<'de, V>, V>(
    draft: &mut R,
    field: usize,
    old: &impl Serialize,
    patch: &Tree,
) -> Merged<()> {
    rewrite(old, patch, Seed(draft, field, PhantomData))
}

/// Calls `apply` for each entry of the patch: with `None` to remove the key.
pub fn merge_entries<K: DeserializeOwned>(
    patch: &Tree,
    mut apply: impl FnMut(K, Option<&Tree>) -> Merged<()>,
) -> Merged<()> {
    let Tree::Object(changes) = patch else { return Err(Refused::single("type", "must be a map")) };
    let mut gathered = Gathered::default();
    for (key, change) in changes {
        let change = Some(change).filter(|change| !matches!(change, Tree::Null));
        if let Err(refused) = K::deserialize(Key::Borrowed(key).reader()).and_then(|key| apply(key, change)) {
            gathered.add(refused.at(Segment::Key(key.clone())))?;
        }
    }
    gathered.end(Some(()), None)
}

impl Tree {
    pub fn is_object(&self) -> bool {
        matches!(self, Self::Object(_))
    }
}

macro_rules! ways {
    ($($name:ident [$($bound:tt)*] $probe:ty, |$old:pat_param, $patch:ident| $merged:expr;)*) => {$(
        pub trait $name<T> {
            fn merged(&self, patch: &Tree) -> Merged<T>;
        }

        impl<T: $($bound)*> $name<T> for $probe {
            fn merged(&self, $patch: &Tree) -> Merged<T> {
                let $old = self.0;
                $merged
            }
        }
    )*};
}

ways! {
    MergeAsValue [Patch] &&&Probe<'_, T>, |old, patch| old.patched(patch);
    MergeSerialized [Serialize + DeserializeOwned] &&Probe<'_, T>, |old, patch| merge_serialized(old, patch);
    MergeByReplacing [DeserializeOwned] &Probe<'_, T>, |_, patch| replacement(patch);
}

/// Never runs: `FieldRead` has refused such a type already, and this spares a second message.
pub trait MergeUnreadable<T> {
    fn merged(&self, _: &Tree) -> Merged<T> {
        crate::__private::unfilled()
    }
}

impl<T> MergeUnreadable<T> for Probe<'_, T> {}
