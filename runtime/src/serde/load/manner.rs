//! What is known of a format: how to ask it for a value, and whether it can go on after refusing one.
//!
//! Serde has no way to ask a format for this, so formats are told apart by their types' names. One
//! that is not recognised is asked exactly as `Deserialize` asks.

use crate::serde::Names;
use crate::serde::read::key::{Key, is_number};
use crate::serde::refused::Origin;
use core::any::type_name;
use serde::Deserializer;

/// What a visitor asked for.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Any,
    Ignored,
    /// An option or a newtype.
    Wrapper,
    /// A struct that the format knows by name, such as TOML's span.
    Special,
    Bool,
    Integer,
    /// A 128-bit integer.
    Wide,
    Float,
    Text,
    Bytes,
    Unit,
    Sequence,
    Tuple,
    Map,
    Struct(Names),
    Enum(Names),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Manner {
    /// JSON text, which cannot go on after refusing an array or an object.
    Json,
    /// Pairs of text, or a patch held in memory. They give what they have, and leave it to be judged.
    Own,
    /// A `serde_json::Value`.
    JsonTree,
    Toml,
    /// Other values in memory, of which each part is read on its own.
    Tree,
    /// YAML text, which has passed a scalar by the time that it refuses it.
    Yaml,
    MessagePack,
    /// Looks at the type that a visitor gives, to know when serde is buffering.
    Ron,
    #[default]
    Unknown,
}

impl Manner {
    #[inline]
    pub fn of<'de, M: Origin, D: Deserializer<'de>>() -> Self {
        let (source, error) = (type_name::<D>(), type_name::<D::Error>());
        match error.split("::").next().unwrap_or(error) {
            _ if M::HINTED || source.trim_start_matches('&').starts_with("selfsame::serde::patch::") => Self::Own,
            "serde_json" if source.contains("serde_json::de::Deserializer") => Self::Json,
            "serde_json" if source.contains("serde_json::value::") => Self::JsonTree,
            "serde_yaml" | "serde_yaml_ng" if source.contains("::value::Value") => Self::Tree,
            "serde_yaml" | "serde_yaml_ng" => Self::Yaml,
            "toml" | "toml_edit" => Self::Toml,
            "config" => Self::Tree,
            "rmp_serde" => Self::MessagePack,
            "ron" => Self::Ron,
            _ => Self::Unknown,
        }
    }

    /// Whether asking for whatever is there gives the same value as asking for what is wanted.
    ///
    /// Unasked, JSON rounds a wide integer, takes bytes for text, and under some of its features
    /// rounds a float in another way.
    #[inline]
    pub fn may_guess(self, wanted: Wanted) -> bool {
        match wanted {
            Wanted::Bool | Wanted::Integer => matches!(self, Self::Json | Self::MessagePack),
            Wanted::Float => self == Self::MessagePack,
            Wanted::Any | Wanted::Ignored | Wanted::Wrapper | Wanted::Special | Wanted::Wide | Wanted::Bytes => false,
            _ => self == Self::Json,
        }
    }

    /// Whether it falls to us to refuse what does not fit, and what is left over.
    #[inline]
    pub fn is_judged(self, wanted: Wanted) -> bool {
        matches!(self, Self::Json | Self::Own) || self.may_guess(wanted)
    }

    /// Whether to take a key as text and convert it here, so that a bad one can be named and passed.
    #[inline]
    pub fn converts_key(self, wanted: Wanted) -> bool {
        match wanted {
            Wanted::Bool | Wanted::Integer | Wanted::Wide => {
                matches!(self, Self::Json | Self::Own | Self::JsonTree | Self::Toml)
            }
            Wanted::Any | Wanted::Ignored | Wanted::Text => false,
            _ => self == Self::Own,
        }
    }

    /// Turns a key that was taken as text into what the format would give. Tells whether the format would give any.
    #[inline]
    pub fn convert_key(self, key: &mut Key<'_>, wanted: Wanted, is_signed: bool) -> bool {
        let Some(text) = key.name() else { return true };
        let number = match (self, wanted) {
            // TOML takes any spelling that Rust does, such as `+1` and `01`.
            (Self::Toml, Wanted::Integer | Wanted::Wide) if is_signed || !text.starts_with('-') => text.parse().ok(),
            (Self::Toml | Self::Own, _) => None,
            (_, Wanted::Bool) => return matches!(&*text, "true" | "false"),
            _ if !is_number(&text) => return false,
            // JSON takes this as a float, unless it is asked for an `i128`.
            (_, Wanted::Integer) if text == "-0" => None,
            (_, Wanted::Wide) if !is_signed && text.starts_with('-') => return false,
            _ if let Ok(number) = text.parse() => Some(number),
            _ => return text.parse::<f64>().is_ok(),
        };
        if let Some(number) = number {
            *key = Key::Integer(number);
        }
        true
    }

    pub fn is_tree(self) -> bool {
        matches!(self, Self::Own | Self::JsonTree | Self::Toml | Self::Tree)
    }
}
