//! How far the reading of one struct has come, and the problems that it has met.
//!
//! Each problem is raised as the format's own error. If that turns out to be the error of `load`, its
//! violations are kept and reading goes on; any other ends the reading, as serde's derive would.

use super::layout::{Layout, Need, Sensitivity};
#[cfg(feature = "std")]
use crate::error::is_ours;
use crate::payload::{Problems, extract, raise};
use crate::secret::{conceal, hide_syntax};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::{convert::Infallible, mem};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::gate::report::Report;
use selfsame_core::{Error, Segment};
use serde::de::{self, MapAccess};

pub struct Progress<'a> {
    pub layout: &'static Layout,
    pub report: Report,
    /// For each field, whether the document has given it.
    given: &'a mut [bool],
    /// Few documents need any of this, so it is made when it is first needed.
    rare: Option<Box<Rare>>,
}

#[derive(Default)]
struct Rare {
    /// The positions of the aliases that the document used.
    aliases: Vec<usize>,
    /// The field that is being read, if it was given before. In a form that is no problem if this value is a blank.
    repeat: Option<usize>,
    /// The last key, if `deny_unknown_fields` refuses it.
    denied_key: Option<String>,
}

/// Skips a value and then fails, so that `load` counts the memory of the violation as it does any other's.
struct Refusing(Error);

impl<'de> de::DeserializeSeed<'de> for Refusing {
    type Value = Infallible;

    #[cold]
    fn deserialize<D: de::Deserializer<'de>>(self, source: D) -> Result<Infallible, D::Error> {
        let Err(error) = source.deserialize_ignored_any(de::IgnoredAny) else { return Err(raise(self.0)) };
        let mut problems = extract(error)?;
        problems.error = self.0.and(problems.error);
        Err(problems.into_error())
    }
}

/// The violations of `error`, or `error` itself if it is a format's own and so ends the reading.
#[cold]
pub fn survive<E: de::Error>(error: E) -> Result<Error, E> {
    extract(error).map(|problems| problems.error)
}

/// Fails with `error` if that is a format's own. If not, skips the next value and gives `error` as that value's.
#[cold]
pub fn refuse_value<'de, A: MapAccess<'de>>(map: &mut A, error: A::Error) -> Result<A::Error, A::Error> {
    let Err(error) = map.next_value_seed(Refusing(survive(error)?));
    Ok(error)
}

/// Without `std` there is no `load`, so no reading is ours.
#[cfg(not(feature = "std"))]
#[expect(clippy::extra_unused_type_parameters, reason = "it has the signature of the one above")]
fn is_ours<E>() -> bool {
    false
}

impl<'a> Progress<'a> {
    #[inline]
    pub fn new(layout: &'static Layout, given: &'a mut [bool]) -> Self {
        Self { layout, report: Report::new(), given, rare: None }
    }

    fn rare(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }

    /// Notes the key at `position` in [`Layout::keys`]. Gives its field, as an error if that was given before.
    #[inline]
    pub fn claim(&mut self, position: usize) -> Result<usize, usize> {
        match self.given.get_mut(position) {
            Some(is_given) => {
                if mem::replace(is_given, true) {
                    Err(position)
                } else {
                    Ok(position)
                }
            }
            None => self.claim_alias(position),
        }
    }

    #[inline(never)]
    fn claim_alias(&mut self, position: usize) -> Result<usize, usize> {
        self.claim(self.layout.field_at(position)).inspect(|_| self.rare().aliases.push(position))
    }

    /// Notes a key that names no field, if it is to be refused.
    #[inline(never)]
    pub fn note_unknown(&mut self, key: &str) {
        if self.layout.deny_unknown && self.layout.tag != Some(key) {
            self.rare().denied_key = Some(key.into());
        }
    }

    pub fn take_denied_key(&mut self) -> Option<String> {
        self.rare.as_mut()?.denied_key.take()
    }

    /// The key of `field` has come a second time. Gives the field if its value is to be read all the same.
    #[cold]
    pub fn repeated<'de, A: MapAccess<'de>>(&mut self, field: usize, map: &mut A) -> Result<Option<usize>, A::Error> {
        #[cfg(feature = "std")]
        if crate::scope::is_text::<A::Error>() {
            self.rare().repeat = Some(field);
            return Ok(Some(field));
        }
        survive::<A::Error>(de::Error::duplicate_field(self.layout.keys[field]))?;
        let Err(error) = map.next_value_seed(Refusing(Error::duplicate()));
        self.bad_value(field, error).map(|()| None)
    }

    /// Reports a repeated field of a form, whose value has proved to be no blank.
    #[inline]
    pub fn report_repeat<E: de::Error>(&mut self) -> Result<(), E> {
        if is_ours::<E>() && self.rare.is_some() { self.report_any_repeat() } else { Ok(()) }
    }

    #[cold]
    fn report_any_repeat<E: de::Error>(&mut self) -> Result<(), E> {
        let Some(field) = self.rare().repeat.take() else { return Ok(()) };
        self.keep(self.layout.fields[field].name, Problems::of(Error::duplicate()))
    }

    /// `name` is that of the field, or empty if the paths are complete.
    fn keep<E: de::Error>(&mut self, name: &str, mut problems: Problems) -> Result<(), E> {
        problems.step = (!name.is_empty()).then(|| Segment::Field(name.into()));
        problems.add_to(&mut self.report).map_err(|mut all| {
            all.error = self.in_own_keys(all.error);
            all.into_error()
        })
    }

    /// The value of `field` could not be read.
    #[cold]
    pub fn bad_value<E: de::Error>(&mut self, field: usize, error: E) -> Result<(), E> {
        let layout = self.layout;
        let is_secret = layout.fields[field].sensitivity == Sensitivity::Secret;
        #[cfg(feature = "std")]
        if !is_ours::<E>() && layout.guarded.contains(&field) && crate::stash::is_patching() {
            return Err(crate::stash::unsettable());
        }
        let problems = extract(if is_secret { conceal(error, layout.keys[field]) } else { error })?;
        match (problems.is_blank, self.rare().repeat) {
            (false, None) => return self.keep(layout.fields[field].name, problems),
            (false, Some(_)) => {}
            (true, Some(_)) => self.rare().repeat = None,
            (true, None) => {
                self.given[field] = false;
                self.rare().aliases.retain(|position| layout.field_at(*position) != field);
            }
        }
        Ok(())
    }

    /// A problem with `field` that `error` stands for, and `violation` describes under `load`.
    #[cold]
    pub fn bad_field<E: de::Error>(&mut self, field: usize, error: E, violation: Error) -> Result<(), E> {
        extract(error)?;
        self.keep(self.layout.fields[field].name, Problems::of(violation))
    }

    /// A problem with a key that names no field, or with its value.
    #[cold]
    pub fn bad_key<E: de::Error>(&mut self, key: &str, error: E) -> Result<(), E> {
        let mut problems = extract(error)?;
        problems.error = problems.error.below(&Segment::Key(key.into()));
        if problems.is_blank { Ok(()) } else { self.keep("", problems) }
    }

    /// A problem with the value of a key that must not be shown.
    #[cold]
    pub fn bad_secret<E: de::Error>(&mut self, error: E) -> Result<(), E> {
        let mut problems = extract(error)?;
        hide_syntax(&mut problems.error);
        if problems.is_blank { Ok(()) } else { self.keep("", problems) }
    }

    /// A problem whose path is complete.
    #[cold]
    pub fn bad_input<E: de::Error>(&mut self, error: E) -> Result<(), E> {
        self.keep("", extract(error)?)
    }

    #[inline]
    pub fn is_given(&self, field: usize) -> bool {
        self.given[field]
    }

    #[cold]
    pub fn missing<E: de::Error>(&mut self, field: usize) -> Result<(), E> {
        self.bad_field(field, E::missing_field(self.layout.keys[field]), Error::missing())
    }

    /// Reads the fields in order. `read` is given each one's number, and tells whether the sequence had an item for it.
    pub fn read_items<E: de::Error>(&mut self, read: &mut dyn FnMut(usize) -> Result<bool, E>) -> Result<(), E> {
        for field in 0..self.given.len() {
            self.given[field] = true;
            match read(field) {
                Ok(has_item) => self.given[field] = has_item,
                Err(error) => self.bad_value(field, error)?,
            }
            if !self.given[field] && self.layout.fields[field].need != Need::Default {
                self.bad_field(field, E::invalid_length(field, &self.layout.expecting), Error::missing())?;
            }
        }
        Ok(())
    }

    /// The error of the gate, in the document's terms.
    #[cold]
    pub fn refused<E: de::Error>(&self, error: Error) -> E {
        raise(self.in_own_keys(error))
    }

    /// Rewrites paths from the names of fields to the keys of the document.
    fn in_own_keys(&self, error: Error) -> Error {
        self.layout.in_own_keys(error, self.rare.as_ref().map_or(&[], |rare| &rare.aliases))
    }
}
