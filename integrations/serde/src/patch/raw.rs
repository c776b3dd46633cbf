//! Merging into serde_json's `RawValue`, whose serialized form is JSON text. What is not named stays as it was spelled.

use crate::wording::{DEPTH_LIMIT, too_deep};
use alloc::{collections::BTreeMap, format, string::String, vec::Vec};
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;

/// The keys and values of an object, as they are spelled. The text is known to be JSON.
fn entries(text: &str) -> Option<Vec<(&str, &str)>> {
    let inside = text.trim().strip_prefix('{')?.strip_suffix('}')?;
    let (mut depth, mut in_text, mut is_escaped) = (0_usize, false, false);
    let mut parts = inside.split(|c| {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' => in_text = !in_text,
            '{' | '[' if !in_text => depth += 1,
            '}' | ']' if !in_text => depth = depth.saturating_sub(1),
            ',' | ':' => return !in_text && depth == 0,
            _ => {}
        }
        false
    });
    Some(core::iter::from_fn(|| Some((parts.next()?.trim(), parts.next()?.trim()))).collect())
}

pub(super) fn merge(old: &str, patch: &str, depth: usize) -> Result<String, Error> {
    let Some(changes) = entries(patch) else { return Ok(patch.into()) };
    let old = entries(old).unwrap_or_default();
    if depth > DEPTH_LIMIT {
        return Err(too_deep());
    }
    if old.is_empty() && !patch.contains("null") {
        return Ok(patch.into());
    }
    if !old.is_empty() && old.iter().chain(&changes).any(|(key, _)| key.contains('\\')) {
        return Err(Error::single("type", "is raw JSON with an escape in a key, which cannot be merged"));
    }
    let (mut named, mut merged): (BTreeMap<_, _>, _) = (changes.iter().copied().collect(), Vec::new());
    let added = changes.iter().map(|(key, _)| (*key, None));
    for (key, value) in old.into_iter().map(|(key, value)| (key, Some(value))).chain(added) {
        match (named.remove(key), value) {
            (Some("null"), _) | (None, None) => {}
            (Some(change), _) => merged.push(format!("{key}:{}", merge(value.unwrap_or_default(), change, depth + 1)?)),
            (None, Some(value)) => merged.push(format!("{key}:{value}")),
        }
    }
    Ok(format!("{{{}}}", merged.join(",")))
}
