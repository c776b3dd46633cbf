//! How each known format is asked for a value, and whether it can go on after refusing one.
//!
//! An unknown format is asked exactly as `Deserialize` asks.

use crate::hint::{Hint, Wanted, WantedSet};
use crate::read::key::{Key, is_number};
use selfsame_core::foreign::Format;

/// Whether it is JSON text, which cannot go on after refusing an array or an object.
#[inline]
pub(super) fn is_json_text(format: Format) -> bool {
    matches!(format, Format::Json | Format::JsonStream)
}

/// Whether it is in memory, so that a part which is left unread does not stand in the way of the next.
#[inline]
pub(super) fn is_tree(format: Format) -> bool {
    matches!(format, Format::Own | Format::JsonValue | Format::Toml | Format::Tree)
}

/// Where asking for any value gives the same as asking for what is wanted.
///
/// Asked for any value, JSON rounds a wide integer, takes bytes for text, and under some of its features
/// rounds a float in another way.
pub(super) fn answers_alike(format: Format) -> WantedSet {
    use Wanted::{Any, Bool, Bytes, Float, Ignored, Integer, Marker, WideInteger, Wrapper};
    match format {
        Format::Json | Format::JsonStream => {
            const { WantedSet::all_but(&[Any, Ignored, Wrapper, Marker, WideInteger, Float, Bytes]) }
        }
        Format::MessagePack => const { WantedSet::of(&[Bool, Integer, Float]) },
        _ => WantedSet::default(),
    }
}

/// Where the tracker must refuse what does not fit, since the format does not.
pub(super) fn checked_here(format: Format) -> WantedSet {
    if reads_to_end(format) {
        const { WantedSet::all_but(&[Wanted::Any, Wanted::Ignored, Wanted::Wrapper, Wanted::Marker]) }
    } else {
        answers_alike(format)
    }
}

/// Whether the tracker must read what a visitor has left of a container, and refuse it.
#[inline]
pub(super) fn reads_to_end(format: Format) -> bool {
    is_json_text(format) || format == Format::Own
}

/// Whether its answer may depend on the type that a visitor gives.
pub(super) fn looks_at_types(format: Format) -> bool {
    matches!(format, Format::Ron | Format::Unknown)
}

/// Whether it has only text for keys, so that a number or a boolean is converted here. A bad one can then be named.
#[inline]
pub(super) fn has_text_keys(format: Format) -> bool {
    is_json_text(format) || matches!(format, Format::JsonValue | Format::Toml)
}

/// Turns a key that was taken as text into what the format would give. Tells whether the format would give any.
pub(super) fn convert_key(format: Format, key: &mut Key<'_>, hint: &Hint) -> bool {
    // JSON text lends a key unless it has an escape, and takes no escape in a number or a boolean.
    if format == Format::Json && matches!(key, Key::Owned(_)) {
        return false;
    }
    let Some(text) = key.name() else { return true };
    let is_out_of_range = !hint.is_signed() && text.starts_with('-');
    let number = match (format, hint.wanted()) {
        // TOML takes any spelling that Rust does, such as `+1` and `01`.
        (Format::Toml, Wanted::Integer | Wanted::WideInteger) if !is_out_of_range => text.parse().ok(),
        (Format::Toml, _) => None,
        (_, Wanted::Bool) => return matches!(&*text, "true" | "false"),
        _ if !is_number(&text) => return false,
        // JSON takes this as a float, unless it is asked for an `i128`.
        (_, Wanted::Integer) if text == "-0" => None,
        (_, Wanted::WideInteger) if is_out_of_range => return false,
        _ if let Ok(number) = text.parse() => Some(number),
        _ => return text.parse::<f64>().is_ok(),
    };
    if let Some(number) = number {
        *key = Key::Integer(number);
    }
    true
}
