//! Everything that we assume of other crates: the names of their types, the words of their messages, and the private
//! markers that they pass through serde.
//!
//! None of this is documented by those crates, so `tests/documents/load/assumptions.rs` tests each entry. Those for the
//! feature `arbitrary_precision` of serde_json are tested in `tests/standalone/arbitrary_precision/`.

use alloc::{format, string::String, string::ToString};

// Names of types

/// Where a document comes from, as far as that changes how it can be read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Format {
    /// JSON text in memory.
    Json,
    /// JSON text from a reader.
    JsonStream,
    /// A `serde_json::Value`.
    JsonValue,
    Toml,
    /// Another document in memory, of which each part is read on its own.
    Tree,
    /// YAML text.
    Yaml,
    MessagePack,
    /// RON, or a wrapper round it. It is asked as an unknown format is, but it has no `null` for a patch to look for.
    Ron,
    /// One of our own sources: pairs of text, or a patch in memory.
    Own,
    #[default]
    Unknown,
}

const JSON_TEXT: &str = "&mut serde_json::de::Deserializer";
const JSON_INPUTS_IN_MEMORY: [&str; 2] = ["serde_json::read::StrRead", "serde_json::read::SliceRead"];

/// The whole name of each known deserializer, without its generic arguments.
pub const DESERIALIZERS: &[(&str, Format)] = &[
    ("serde_json::value::Value", Format::JsonValue),
    ("&serde_json::value::Value", Format::JsonValue),
    ("serde_json::map::Map", Format::JsonValue),
    ("&serde_json::map::Map", Format::JsonValue),
    ("toml::de::deserializer::Deserializer", Format::Toml),
    ("toml::de::deserializer::value::ValueDeserializer", Format::Toml),
    ("toml::de::Deserializer", Format::Toml),
    ("toml::de::ValueDeserializer", Format::Toml),
    ("toml::value::Value", Format::Toml),
    ("toml::map::Map", Format::Toml),
    ("toml_edit::de::Deserializer", Format::Toml),
    ("toml_edit::de::value::ValueDeserializer", Format::Toml),
    ("serde_yaml::de::Deserializer", Format::Yaml),
    ("serde_yaml::value::Value", Format::Tree),
    ("&serde_yaml::value::Value", Format::Tree),
    ("serde_yaml_ng::de::Deserializer", Format::Yaml),
    ("serde_yaml_ng::value::Value", Format::Tree),
    ("&serde_yaml_ng::value::Value", Format::Tree),
    ("config::config::Config", Format::Tree),
    ("config::value::Value", Format::Tree),
    ("&mut rmp_serde::decode::Deserializer", Format::MessagePack),
];

/// Splits the name of a type before its generic arguments.
fn split_arguments(type_name: &str) -> (&str, &str) {
    type_name.split_once('<').unwrap_or((type_name, ""))
}

/// RON takes nothing for an option but `Some(..)` and `None`. No wrapper changes that, so its error type tells.
const RON_ERROR: &str = "ron::error::Error";

/// The format of a deserializer with this type of error. A wrapper round a known one, or a fork that is not listed, is unknown.
pub fn format_of(deserializer: &str, error: &str) -> Format {
    if error == RON_ERROR {
        return Format::Ron;
    }
    let (name, arguments) = split_arguments(deserializer);
    if name == JSON_TEXT {
        let (input, _) = split_arguments(arguments);
        return if JSON_INPUTS_IN_MEMORY.contains(&input) { Format::Json } else { Format::JsonStream };
    }
    DESERIALIZERS.iter().find(|(known, _)| *known == name).map_or(Format::Unknown, |(_, format)| *format)
}

/// Whether this is the type in which serde's derive buffers a value, for `untagged`, `tag` and `flatten`.
///
/// RON gives the name of a variant only to a visitor of that type.
pub fn is_serde_buffer(value: &str) -> bool {
    is_in_serde(value, "::content::Content")
}

/// Whether this is what serde's derive first reads an enum with `tag` as: the variant, and a buffer of the other keys.
///
/// RON sees that too, and then reads the tag as text where an identifier is asked for.
pub fn is_serde_tagged(value: &str) -> bool {
    value.strip_prefix('(').and_then(|pair| pair.rsplit_once(", ")).is_some_and(|(_, rest)| is_serde_buffer(rest))
}

/// Whether this is the serializer or the deserializer of `#[serde(flatten)]`.
pub fn is_serde_flatten(type_name: &str) -> bool {
    is_in_serde(type_name, "::FlatMapSerializer") || is_in_serde(type_name, "::FlatMapDeserializer")
}

/// Serde has moved its private types between its crates and modules, so only both ends of their paths are sure.
fn is_in_serde(type_name: &str, end: &str) -> bool {
    let (name, _) = split_arguments(type_name);
    name.ends_with(end) && (name.starts_with("serde::") || name.starts_with("serde_core::"))
}

/// Whether this is the map as which serde_json gives a number, under its feature `arbitrary_precision`.
#[inline]
pub fn is_json_number_map(access: &str) -> bool {
    access == "serde_json::number::NumberDeserializer"
}

/// Whether this is an `Option` of a number or a boolean. serde_html_form reads a blank as `None` for those alone.
pub fn is_optional_scalar(value: &str) -> bool {
    const SCALARS: &str = "bool f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    let inside = value.strip_prefix("core::option::Option<").unwrap_or_default();
    let inside = inside.strip_prefix("core::num::nonzero::NonZero<").unwrap_or(inside);
    SCALARS.split(' ').any(|scalar| scalar == inside.trim_end_matches('>'))
}

// Private markers

/// The name under which serde_json passes the text of a `RawValue`.
pub const JSON_RAW_VALUE: &str = "$serde_json::private::RawValue";

/// The key under which serde_json passes the text of a number, under its feature `arbitrary_precision`.
pub const JSON_NUMBER: &str = "$serde_json::private::Number";

const TOML_DATETIME: &str = "$__toml_private_datetime";

/// Whether an object with this key stands for a scalar.
pub fn is_scalar_marker(key: &str) -> bool {
    [JSON_RAW_VALUE, JSON_NUMBER, TOML_DATETIME].contains(&key)
}

/// Whether a struct of this name is one that a format knows, such as TOML's date or span. Its keys are not a user's.
#[inline]
pub fn is_marker_struct(name: &str) -> bool {
    name.starts_with('$')
}

/// Whether a visitor that expects this reads plain text. Dates, addresses and paths ask for text too, in other words.
pub fn expects_plain_text(expecting: &str) -> bool {
    expecting == "a string"
}

/// What the visitors of serde and its derive expect, in words for someone who does not write Rust.
pub fn in_plain_words(expecting: String) -> String {
    let between = |least: i64, most: u32| format!("an integer from {least} to {most}");
    match expecting.as_str() {
        "u8" => between(0, u8::MAX.into()),
        "u16" => between(0, u16::MAX.into()),
        "u32" => between(0, u32::MAX),
        "i8" => between(i8::MIN.into(), i8::MAX as u32),
        "i16" => between(i16::MIN.into(), i16::MAX as u32),
        "i32" => between(i32::MIN.into(), i32::MAX as u32),
        "u64" | "u128" | "usize" => "an integer that is not negative or too large".into(),
        "i64" | "i128" | "isize" => "an integer that is not too large".into(),
        "f32" | "f64" => "a number".into(),
        "a boolean" => "true or false".into(),
        name if name.starts_with("struct ") => "a map of fields".into(),
        _ => expecting,
    }
}

// Words of messages
//
// A message may quote the document, at its start or in its middle. So words count only if they are all of the
// message, or its end.

/// The reasons for a malformed document that are known to quote none of it.
pub const FIXED_REASONS: &[&str] = &[
    // serde_json
    "EOF while parsing a list",
    "EOF while parsing an object",
    "EOF while parsing a string",
    "EOF while parsing a value",
    "expected `:`",
    "expected `,` or `]`",
    "expected `,` or `}`",
    "expected ident",
    "expected value",
    "invalid escape",
    "invalid number",
    "number out of range",
    "invalid unicode code point",
    "control character (\\u0000-\\u001F) found while parsing a string",
    "key must be a string",
    "trailing comma",
    "trailing characters",
    // YAML
    "did not find expected key",
    "did not find expected node content",
    "did not find expected ',' or ']'",
    "did not find expected ',' or '}'",
    "could not find expected ':'",
    "mapping values are not allowed in this context",
    "found character that cannot start any token",
    "found unexpected end of stream",
    // TOML
    "duplicate key",
    "key with no value, expected `=`",
    "string values must be quoted, expected literal string",
    "invalid basic string, expected `\"`",
    "unclosed array, expected `]`",
    "unclosed table, expected `]`",
];

const TOO_DEEP: [&str; 3] = [
    "XML is too deeply nested, recursion limit of 128 exceeded",
    "recursion limit exceeded",
    "Exceeded recursion limit, try increasing `ron::Options::recursion_limit` and using `serde_stacker` to protect against a stack overflow",
];

/// A format's message, taken apart.
pub struct Message<'a> {
    reason: &'a str,
    /// The line and the column.
    position: Option<(u64, u64)>,
}

impl<'a> Message<'a> {
    pub fn parse(text: &'a str) -> Self {
        let text = text.trim_end();
        Self::toml(text)
            .or_else(|| Self::ends_in_position(text))
            .or_else(|| Self::ron(text))
            .unwrap_or(Self { reason: text, position: None })
    }

    /// `reason at line 1 column 2`, which YAML may follow with what it was parsing.
    fn ends_in_position(text: &'a str) -> Option<Self> {
        let (rest, column) = text.rsplit_once(" column ")?;
        let (reason, line) = rest.trim_end_matches(',').rsplit_once(" line ")?;
        let position = Some((line.parse().ok()?, column.parse().ok()?));
        Some(Self { reason: reason.trim_end_matches(" at"), position })
    }

    /// A heading with the position, the line at fault, and last the reason.
    fn toml(text: &'a str) -> Option<Self> {
        let heading = Self::ends_in_position(text.lines().next()?)?;
        let has_excerpt = text.lines().nth(1)?.trim() == "|";
        (heading.reason == "TOML parse error" && has_excerpt)
            .then_some(Self { reason: text.lines().last()?, ..heading })
    }

    /// `1:2: reason`, or `1:2-1:5: reason`.
    fn ron(text: &'a str) -> Option<Self> {
        let (span, reason) = text.split_once(": ")?;
        let (line, column) = span.split('-').next()?.split_once(':')?;
        Some(Self { reason, position: Some((line.parse().ok()?, column.parse().ok()?)) })
    }

    pub fn is_too_deep(&self) -> bool {
        TOO_DEEP.contains(&self.reason)
    }

    /// Whether it says that a value is not what a visitor that is `expecting` so has asked for.
    pub fn is_mismatch(&self, expecting: &str) -> bool {
        self.reason.contains(expecting)
    }

    /// Whether it is the standard library's error for text that is no number or boolean, as form crates pass it on.
    pub fn is_unparsable_scalar(&self) -> bool {
        let integers = ["", "x", "300", "-300"].map(|text| text.parse::<i8>().err().map(|error| error.to_string()));
        let floats = ["", "x"].map(|text| text.parse::<f64>().err().map(|error| error.to_string()));
        let boolean = "".parse::<bool>().err().map(|error| error.to_string());
        integers.iter().chain(&floats).chain([&boolean]).flatten().any(|words| self.reason.ends_with(words))
    }

    /// What serde's `invalid type` says was found, up to its end.
    fn found(&self, expecting: &str) -> Option<&'a str> {
        self.reason.strip_suffix(expecting)?.strip_suffix(", expected ")
    }

    /// Whether the mismatch is with a scalar, which JSON and YAML have read past by the time that they refuse it.
    pub fn found_scalar(&self, expecting: &str) -> bool {
        let ends = ["\"", "`", "` as u128", "` as i128", "invalid type: null", "invalid type: unit value"];
        self.found(expecting).is_some_and(|found| ends.iter().any(|end| found.ends_with(end)))
    }

    /// The scalar of a mismatch, if it is quoted without an escape.
    pub fn quoted_scalar(&self, expecting: &str) -> Option<&'a str> {
        let found = self.found(expecting)?;
        let quote = if found.ends_with('"') { '"' } else { '`' };
        let (before, scalar) = found.strip_suffix(quote)?.rsplit_once(quote)?;
        let (_, kind) = before.rsplit_once("invalid type: ")?;
        let is_scalar = matches!(kind, "string " | "integer " | "floating point " | "boolean ");
        (is_scalar && !scalar.contains('\\')).then_some(scalar)
    }

    /// What follows `invalid length 3, expected `, which is how a format refuses the items that a visitor has left.
    fn expected_length(&self) -> Option<&'a str> {
        let (_, rest) = self.reason.rsplit_once("invalid length ")?;
        rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(", expected ")
    }

    pub fn has_surplus(&self) -> bool {
        self.expected_length().is_some()
    }

    /// Whether YAML has refused the surplus of a sequence, which it has then read past.
    pub fn has_yaml_surplus(&self) -> bool {
        self.expected_length().is_some_and(|expected| expected.starts_with("sequence of "))
    }

    /// Whether it refuses to give the content of a variant that has none, and so has read past all of it.
    pub fn is_unit_variant(&self) -> bool {
        self.found("newtype variant").is_some_and(|found| found.ends_with("invalid type: unit variant"))
    }

    /// Whether TOML has refused a well-formed table as an enum.
    pub fn is_toml_variant_mismatch(&self) -> bool {
        self.reason.starts_with("wanted exactly 1 element")
    }
}

/// The message for a malformed document, which repeats none of it. `with_reason` is false within a secret.
pub fn without_document(text: &str, with_reason: bool) -> String {
    let whole = Message::parse(text);
    // YAML goes on to say what it was parsing, and others to quote the document on further lines.
    let first_line = text.lines().next().unwrap_or_default();
    let start = Message::parse(first_line.split(", while ").next().unwrap_or_default());
    let message = if start.position.is_some() && Message::toml(text).is_none() { start } else { whole };

    let reason = FIXED_REASONS.iter().find(|known| with_reason && **known == message.reason);
    let reason = reason.unwrap_or(&"is malformed");
    match message.position {
        Some((line, column)) => format!("{reason} at line {line} column {column}"),
        None => reason.to_string(),
    }
}
