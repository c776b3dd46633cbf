//! The pairs as they were sent, and the steps of their keys.
//!
//! Where a key splits depends on the type that reads it, so no tree is built beforehand. Each pair
//! has a cursor in its key, and a map sorts its own pairs by their next step.

use crate::wording::{DEPTH_LIMIT, too_deep};
use alloc::{string::String, vec::Vec};
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;

/// Offsets into the text of all pairs. They are narrow since a pair may be two bytes of input.
pub(super) struct Pair {
    step: u32,
    rest: u32,
    value: u32,
    end: u32,
}

pub(super) fn gather(
    input: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> Result<(String, Vec<Pair>), Error> {
    let too_long = |_| Error::single("limit", "is longer than 4 GiB").with_param("max", u32::MAX);
    let (mut text, mut pairs) = (String::new(), Vec::new());
    for (key, value) in input {
        let key = key.as_ref();
        if key.matches('.').count() + key.matches("][").count() >= DEPTH_LIMIT {
            return Err(too_deep());
        }
        let mut append = |part: &str| {
            text.push_str(part);
            u32::try_from(text.len()).map_err(too_long)
        };
        let (start, value, end) = (append("")?, append(key)?, append(value.as_ref())?);
        if pairs.len() == pairs.capacity() {
            pairs.reserve_exact(16 + pairs.len() / 4);
        }
        pairs.push(Pair { step: start, rest: start, value, end });
    }
    Ok((text, pairs))
}

/// The length of the `[step]` that `key` starts with, if it is followed by another step or nothing.
fn bracket(key: &str) -> Option<usize> {
    let (inside, after) = key.strip_prefix('[')?.split_once(']')?;
    (after.is_empty() || after.starts_with(['.', '['])).then_some(inside.len() + 2)
}

/// Where the next step of a key may end.
#[derive(Default)]
pub(super) struct Steps<'a> {
    /// The names that are one step, whatever they hold.
    pub declared: &'a [&'a str],
    /// The step is the index of an item.
    pub is_index: bool,
    /// A key that starts with no declared name is one whole step.
    pub keeps_others_whole: bool,
}

/// The length of the step that `key` starts with.
fn plain(key: &str, steps: &Steps<'_>) -> usize {
    let ends_at = |end: usize| key[end..].is_empty() || key[end..].starts_with('.') || bracket(&key[end..]).is_some();
    let names = steps.declared.iter().filter(|name| key.starts_with(**name)).map(|name| name.len());
    let digits = steps.is_index.then(|| key.bytes().take_while(u8::is_ascii_digit).count());
    // The dot of an abbreviation, as in `No.` or `No. of seats`, leads to no further step.
    let leads_on = |at: &usize| !steps.keeps_others_whole && !matches!(key.as_bytes().get(at + 1), None | Some(b' '));
    let dot = || key.match_indices('.').map(|(at, _)| at).find(leads_on).unwrap_or(key.len());
    names.chain(digits).filter(|end| ends_at(*end)).max().unwrap_or_else(dot)
}

impl Pair {
    /// The step that was last taken.
    pub fn step<'t>(&self, text: &'t str) -> &'t str {
        &text[self.step as usize..self.rest as usize]
    }

    /// The steps that are left, each with its dot or its brackets.
    pub fn rest<'t>(&self, text: &'t str) -> &'t str {
        let rest = &text[self.rest as usize..self.value as usize];
        rest.strip_prefix(']').unwrap_or(rest)
    }

    pub fn value<'t>(&self, text: &'t str) -> &'t str {
        &text[self.value as usize..self.end as usize]
    }

    /// Sorts as the pairs were sent.
    pub fn order(&self) -> (u32, u32) {
        (self.value, self.end)
    }

    /// Takes the first step, which has no dot before it.
    pub fn start(&mut self, text: &str, steps: &Steps<'_>) {
        self.rest += plain(&text[self.rest as usize..self.value as usize], steps) as u32;
    }

    /// Takes a further step, if there is one.
    pub fn advance(&mut self, text: &str, steps: &Steps<'_>) {
        let rest = self.rest(text);
        let (mark, length) = match (bracket(rest), rest.strip_prefix('.')) {
            (Some(length), _) => (1, length - 2),
            (None, Some(key)) => (1, plain(key, steps)),
            (None, None) => (0, rest.len()),
        };
        self.step = self.value - rest.len() as u32 + mark;
        self.rest = self.step + length as u32;
    }
}
