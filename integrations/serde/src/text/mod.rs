//! Pairs of strings as a document. What a string means depends on the type that is wanted of it.

mod gaps;
mod pairs;
mod part;
mod scalars;

use super::load;
use super::scope::{self, Mode};
use super::wording::conclude;
use core::{any::type_name, marker::PhantomData};
use gaps::{Gaps, Trail};
use part::{Form, Part, Root};
use selfsame_core::Error;
use selfsame_core::foreign::Format;
use serde::de::DeserializeOwned;

/// Reads a value from pairs of strings, such as a form, a CSV record or environment variables.
///
/// Dots and brackets in keys nest, and a repeated key fills a sequence. A blank is a field left out, unless the
/// field is plain text. Needs the features `serde` and `std`.
///
/// ```
/// #[derive(selfsame::Value)]
/// #[value(derive(Deserialize))]
/// struct Search {
///     page: u32,
///     exact: bool,
///     tag: Vec<String>,
/// }
///
/// let search: Search = selfsame::load_text([("page", " 2 "), ("exact", "yes"), ("tag", "a"), ("tag", "b")])?;
/// assert_eq!(search, Search::new(2, true, vec!["a".into(), "b".into()]));
/// # Ok::<(), selfsame::Error>(())
/// ```
///
/// # Errors
///
/// As [`load`](crate::load).
pub fn load_text<T: DeserializeOwned>(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> Result<T, Error> {
    let concluded = |error| conclude(error, type_name::<T>());
    let (text, mut pairs) = pairs::gather(pairs).map_err(concluded)?;
    let form = Form { text: &text, gaps: Gaps::default() };
    let root = Root(Part::new(&form, &mut pairs, Trail::default()));
    let _scope = scope::enter();
    load::read(Mode::Text, Format::Own, PhantomData, root).map_err(|error| form.gaps.restore(concluded(error)))
}
