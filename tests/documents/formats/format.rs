//! Every format behind one trait, and the three ways to read it.

use crate::formats::wrappers::{Alter, PathToError, SerdeIgnored, Wrapped};
use selfsame::{Error, Pass};
use serde::{Deserialize, Deserializer, Serialize};

/// A way to make a `T` of a document. A trait, so that only the ways that a test takes are compiled for its types.
pub trait Entry<'de, T> {
    fn read(self, source: impl Deserializer<'de>) -> Result<T, Error>;
}

struct Plain;
struct Load;

impl<'de, T: Deserialize<'de>> Entry<'de, T> for Plain {
    fn read(self, source: impl Deserializer<'de>) -> Result<T, Error> {
        T::deserialize(source).map_err(Error::syntax)
    }
}

impl<'de, T: Deserialize<'de>> Entry<'de, T> for Load {
    fn read(self, source: impl Deserializer<'de>) -> Result<T, Error> {
        selfsame::load(source)
    }
}

impl<'de, T: Deserialize<'de>> Entry<'de, T> for Pass<'_> {
    fn read(self, source: impl Deserializer<'de>) -> Result<T, Error> {
        Pass::read(self, source)
    }
}

pub trait Format {
    const NAME: &str;
    const IS_TEXT: bool = true;

    /// `None` if the format cannot hold the value.
    fn write(value: &impl Serialize) -> Option<Vec<u8>>;

    fn open<'de, T>(bytes: &'de [u8], entry: impl Entry<'de, T>) -> Result<T, Error>;

    fn deserialize<'de, T: Deserialize<'de>>(bytes: &'de (impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
        Self::open(bytes.as_ref(), Plain)
    }

    fn load<'de, T: Deserialize<'de>>(bytes: &'de (impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
        Self::open(bytes.as_ref(), Load)
    }

    fn load_with<'de, T: Deserialize<'de>>(bytes: &'de (impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
        Self::passes(bytes.as_ref()).0
    }

    /// The result of `load_with`, and how often it has read the document.
    fn passes<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> (Result<T, Error>, usize) {
        let mut passes = 0;
        let result = selfsame::load_with(|pass| {
            passes += 1;
            Self::open(bytes, pass)
        });
        (result, passes)
    }
}

fn text(bytes: &[u8]) -> Result<&str, Error> {
    str::from_utf8(bytes).map_err(Error::syntax)
}

macro_rules! formats {
    ($($name:ident $title:literal $($binary:ident)?: $write:expr, |$bytes:ident, $entry:ident| $open:expr;)*) => {$(
        pub struct $name;

        impl Format for $name {
            const NAME: &str = $title;
            const IS_TEXT: bool = stringify!($($binary)?).is_empty();

            fn write(value: &impl Serialize) -> Option<Vec<u8>> {
                $write(value).ok().map(Vec::from)
            }

            fn open<'de, T>($bytes: &'de [u8], $entry: impl Entry<'de, T>) -> Result<T, Error> {
                $open
            }
        }
    )*};
}

formats! {
    Json "JSON (`serde_json`)": serde_json::to_vec, |bytes, entry| {
        let mut json = serde_json::Deserializer::from_str(text(bytes)?);
        let value = entry.read(&mut json)?;
        json.end().map(|()| value).map_err(Error::syntax)
    };
    JsonValue "`serde_json::Value`": serde_json::to_vec, |bytes, entry| {
        entry.read(serde_json::from_slice::<serde_json::Value>(bytes).map_err(Error::syntax)?)
    };
    Toml "TOML (`toml`)": toml::to_string, |bytes, entry| {
        entry.read(toml::Deserializer::parse(text(bytes)?).map_err(Error::syntax)?)
    };
    Yaml "YAML (`serde_yaml_ng`)": serde_yaml_ng::to_string, |bytes, entry| {
        entry.read(serde_yaml_ng::Deserializer::from_str(text(bytes)?))
    };
    Ron "RON (`ron`)": ron::to_string, |bytes, entry| {
        entry.read(&mut ron::Deserializer::from_str(text(bytes)?).map_err(Error::syntax)?)
    };
    Xml "XML (`quick-xml`)": quick_xml::se::to_string, |bytes, entry| {
        entry.read(&mut quick_xml::de::Deserializer::from_str(text(bytes)?))
    };
    MessagePack "MessagePack (`rmp-serde`)" binary: rmp_serde::to_vec_named, |bytes, entry| {
        entry.read(&mut rmp_serde::Deserializer::from_read_ref(bytes))
    };
    Cbor "CBOR (`minicbor-serde`)" binary: minicbor_serde::to_vec, |bytes, entry| {
        entry.read(&mut minicbor_serde::Deserializer::new(bytes))
    };
    Postcard "postcard" binary: postcard::to_allocvec, |bytes, entry| {
        entry.read(&mut postcard::Deserializer::from_bytes(bytes))
    };
}

// Formats that the manual does not list. Of these the reader knows only toml 0.8.
formats! {
    Norway "serde_norway": serde_norway::to_string, |bytes, entry| {
        entry.read(serde_norway::Deserializer::from_str(text(bytes)?))
    };
    Json5 "json5": json5::to_string, |bytes, entry| {
        entry.read(&mut json5::Deserializer::from_str(text(bytes)?))
    };
    HtmlForm "serde_html_form": serde_html_form::to_string, |bytes, entry| {
        entry.read(serde_html_form::Deserializer::from_bytes(bytes))
    };
    Toml08 "toml 0.8": toml08::to_string, |bytes, entry| {
        entry.read(toml08::Deserializer::new(text(bytes)?))
    };
}

pub type IgnoredYaml = Wrapped<Yaml, SerdeIgnored>;
pub type TrackedJson = Wrapped<Json, PathToError>;
pub type AlteredJson = Wrapped<Json, Alter>;

/// A test for each format, which calls `$check::<Format>()`. With no list, the formats are those of the manual.
macro_rules! in_each_format {
    ($check:ident) => {
        $crate::formats::format::in_each_format! {
            $check: json Json, json_value JsonValue, toml Toml, yaml Yaml, ron Ron, xml Xml,
            message_pack MessagePack, cbor Cbor, postcard Postcard
        }
    };
    ($check:ident: unknown $(, $test:ident $format:ident)*) => {
        $crate::formats::format::in_each_format! {
            $check: ignored_yaml IgnoredYaml, tracked_json TrackedJson, altered_json AlteredJson,
            norway Norway, json5 Json5, toml_08 Toml08 $(, $test $format)*
        }
    };
    ($check:ident: $($test:ident $format:ident),*) => {
        mod $check {$(
            #[test]
            fn $test() {
                super::$check::<$crate::formats::format::$format>();
            }
        )*}
    };
}

pub(crate) use in_each_format;
