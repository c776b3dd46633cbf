//! How far the reading of one struct has come, and the problems that it has met.
//!
//! Each problem is raised as the format's own error. If that turns out to be the error of `load`, its
//! violations are kept and reading goes on; any other ends the reading, as serde's derive would.

use super::layout::{Layout, Need, Sensitivity};
use crate::gate::report::Report;
use crate::serde::payload::{Problems, extract, raise};
use crate::serde::secret::{conceal, hide_syntax};
use crate::{Error, Segment};
use alloc::{string::String, vec::Vec};
use core::convert::Infallible;
use serde::de::{self, MapAccess};

pub struct Progress<'a> {
    pub layout: &'static Layout,
    pub report: Report,
    /// For each field, whether the document has given it.
    given: &'a mut [bool],
    /// The field whose value is next.
    pub field: usize,
    /// The positions of the aliases that the document used.
    aliases: Vec<usize>,
    /// The last key was the last of those.
    is_alias: bool,
    /// The field at hand was given before. In a form that is no problem if this value proves to be a blank.
    is_repeat: bool,
    /// The last key, if `deny_unknown_fields` refuses it.
    pub denied_key: Option<String>,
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

/// Whether errors of type `E` are those of `load_text`.
#[inline]
fn is_text<E>() -> bool {
    #[cfg(feature = "std")]
    return crate::serde::scope::is_text::<E>();
    #[cfg(not(feature = "std"))]
    false
}

impl<'a> Progress<'a> {
    #[inline]
    pub fn new(layout: &'static Layout, given: &'a mut [bool]) -> Self {
        Self {
            layout,
            report: Report::new(),
            given,
            field: 0,
            aliases: Vec::new(),
            is_alias: false,
            is_repeat: false,
            denied_key: None,
        }
    }

    /// Moves to the field of the key at `position` in [`Layout::keys`], and tells whether it is new.
    #[inline]
    pub fn claim(&mut self, position: usize) -> bool {
        self.is_alias = false;
        self.field = position;
        if position >= self.given.len() {
            self.claim_alias(position);
        }
        !core::mem::replace(&mut self.given[self.field], true)
    }

    #[inline(never)]
    fn claim_alias(&mut self, position: usize) {
        self.field = self.layout.field_at(position);
        self.is_alias = !self.given[self.field];
        if self.is_alias {
            self.aliases.push(position);
        }
    }

    /// The key of the field at hand has come a second time. Tells whether its value is to be read all the same.
    #[cold]
    pub fn repeated<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<bool, A::Error> {
        if is_text::<A::Error>() {
            self.is_repeat = true;
            return Ok(true);
        }
        survive::<A::Error>(de::Error::duplicate_field(self.layout.keys[self.field]))?;
        let Err(error) = map.next_value_seed(Refusing(Error::duplicate()));
        self.bad_value(error).map(|()| false)
    }

    /// Reports a repeated field of a form, whose value has proved to be no blank.
    #[inline]
    pub fn report_repeat<E: de::Error>(&mut self) -> Result<(), E> {
        if is_text::<E>() && core::mem::take(&mut self.is_repeat) {
            return self.keep(self.layout.fields[self.field].name, Problems::of(Error::duplicate()));
        }
        Ok(())
    }

    /// `name` is that of the field, or empty if the paths are complete.
    fn keep<E: de::Error>(&mut self, name: &str, mut problems: Problems) -> Result<(), E> {
        problems.step = (!name.is_empty()).then(|| Segment::Field(name.into()));
        problems.add_to(&mut self.report).map_err(|mut all| {
            all.error = self.in_own_keys(all.error);
            all.into_error()
        })
    }

    /// The value of the field at hand could not be read.
    #[cold]
    pub fn bad_value<E: de::Error>(&mut self, error: E) -> Result<(), E> {
        let field = &self.layout.fields[self.field];
        let is_secret = field.sensitivity == Sensitivity::Secret;
        let problems = extract(if is_secret { conceal(error, self.layout.keys[self.field]) } else { error })?;
        match (problems.is_blank, self.is_repeat) {
            (false, false) => return self.keep(field.name, problems),
            (false, true) => {}
            (true, true) => self.is_repeat = false,
            (true, false) => {
                self.given[self.field] = false;
                self.aliases.truncate(self.aliases.len() - usize::from(self.is_alias));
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
        problems.error = problems.error.under(&Segment::Key(key.into()));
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

    /// Reports each field that a map has left out and must have. `fill` may fill one that proves to be an `Option`.
    pub fn check_absent<E: de::Error>(&mut self, fill: &mut dyn FnMut(usize) -> bool) -> Result<(), E> {
        for field in 0..self.given.len() {
            if !self.given[field] && !self.layout.fields[field].need.may_be_absent() && !fill(field) {
                self.missing(field)?;
            }
        }
        Ok(())
    }

    #[cold]
    pub fn missing<E: de::Error>(&mut self, field: usize) -> Result<(), E> {
        self.bad_field(field, E::missing_field(self.layout.keys[field]), Error::missing())
    }

    /// Reads the fields in order. `read` is given each one's number, and tells whether the sequence had an item for it.
    pub fn read_items<E: de::Error>(&mut self, read: &mut dyn FnMut(usize) -> Result<bool, E>) -> Result<(), E> {
        for field in 0..self.given.len() {
            self.claim(field);
            match read(field) {
                Ok(has_item) => self.given[field] = has_item,
                Err(error) => self.bad_value(error)?,
            }
            if !self.given[field] && self.layout.fields[field].need != Need::Default {
                self.bad_field(field, E::invalid_length(field, &self.layout.expecting), Error::missing())?;
            }
        }
        Ok(())
    }

    /// Rewrites paths from the names of fields to the keys of the document.
    #[cold]
    pub fn in_own_keys(&self, error: Error) -> Error {
        self.layout.in_own_keys(error, &self.aliases)
    }
}
