//! `Debug`, and how other code finds out that a value holds a secret.

use super::fields::FieldDebug;
use super::probe::{Probe, specialize};
use core::fmt::{self, Debug, Formatter};

/// What `Debug` leaves out of a type. The later ones include the earlier.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Hides {
    Nothing,
    Skipped,
    Private,
}

/// The fill character with which a formatter asks for secrets. A value that holds one answers with an
/// error. Formatters pass through containers, pointers and the impls of other crates, where no trait of
/// ours could reach.
const ASKING: char = '\u{10fffd}';

/// Starts the output of a secret.
pub fn signal_secret(f: &Formatter<'_>) -> fmt::Result {
    if f.fill() == ASKING { Err(fmt::Error) } else { Ok(()) }
}

/// Whether `show` meets a secret or a private field.
#[cfg(feature = "alloc")]
pub fn meets_secret(show: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> bool {
    fmt::write(&mut alloc::string::String::new(), format_args!("{:\u{10fffd}<}", fmt::from_fn(show))).is_err()
}

/// What `Debug` shows of a secret.
pub struct Redacted;

impl Debug for Redacted {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        signal_secret(f)?;
        f.write_str("<redacted>")
    }
}

type Values<'a> = &'a [&'a dyn FieldDebug];

/// The fields of a struct, to which flattened types add theirs.
pub struct Listing<'a, 'b>(fmt::DebugStruct<'a, 'b>, Hides);

impl Listing<'_, '_> {
    pub fn add(&mut self, names: &[&str], values: Values<'_>, hides: Hides) {
        for (name, value) in names.iter().zip(values) {
            self.0.field(name, &fmt::from_fn(|f| (**value).show(f)));
        }
        if hides > self.1 {
            self.1 = hides;
        }
    }

    /// Adds a value if its type has `Debug`, and tells whether it has.
    pub fn try_add<T>(&mut self, name: &str, value: &T, show: Option<Show<T>>) -> bool {
        show.map(|show| self.0.field(name, &fmt::from_fn(|f| show(value, f)))).is_some()
    }
}

/// Implemented for the draft of a type that flattens, or can be flattened.
pub trait List<V> {
    fn list(value: &V, listing: &mut Listing<'_, '_>);
}

pub fn debug_listing(f: &mut Formatter<'_>, name: &str, list: &dyn Fn(&mut Listing<'_, '_>)) -> fmt::Result {
    let answer = signal_secret(f);
    let mut listing = Listing(f.debug_struct(name), Hides::Nothing);
    list(&mut listing);
    match listing.1 {
        Hides::Nothing => listing.0.finish(),
        Hides::Skipped => listing.0.finish_non_exhaustive(),
        Hides::Private => answer.and(listing.0.finish_non_exhaustive()),
    }
}

pub fn debug_struct(
    f: &mut Formatter<'_>,
    name: &str,
    names: &[&str],
    values: Values<'_>,
    hides: Hides,
) -> fmt::Result {
    debug_listing(f, name, &|listing| listing.add(names, values, hides))
}

pub fn debug_tuple(f: &mut Formatter<'_>, name: &str, values: Values<'_>, hides: Hides) -> fmt::Result {
    if hides == Hides::Private {
        signal_secret(f)?;
    }
    let mut out = f.debug_tuple(name);
    for value in values {
        out.field(&fmt::from_fn(|f| (**value).show(f)));
    }
    if hides == Hides::Nothing { out.finish() } else { out.finish_non_exhaustive() }
}

pub type Show<T> = fn(&T, &mut Formatter<'_>) -> fmt::Result;

specialize! { __debug:
    0 [T: Debug] T => Option<Show<T>> = Some(T::fmt);
    1 [T] T => Option<Show<T>> = None;
}
