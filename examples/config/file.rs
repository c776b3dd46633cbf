//! Reads the settings from a file, as editors save it.

use crate::settings::Settings;
use encoding_rs::{Encoding, UTF_8};
use std::error::Error;
use std::path::Path;

/// UTF-8, or UTF-16 with a byte-order mark. Any other encoding would be a guess.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) if text.contains('\0') => {
            Err("has zero bytes, as UTF-32 or UTF-16 without a byte-order mark has; save it as UTF-8".into())
        }
        Some(text) => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        None => Err(format!("is not valid {}; save it as UTF-8", encoding.name())),
    }
}

pub fn read(path: &Path) -> Result<Settings, Box<dyn Error>> {
    let text = decode(&std::fs::read(path)?)?;
    match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "toml" => Ok(selfsame::load(toml::Deserializer::parse(&text)?)?),
        Some(extension) if extension == "json" => {
            let mut json = serde_json::Deserializer::from_str(&text);
            let settings = selfsame::load(&mut json)?;
            json.end()?;
            Ok(settings)
        }
        _ => Err("must end in .toml or .json".into()),
    }
}
