//! Reads a file of settings, as editors save it.

use config::{Config, File, FileFormat};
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

pub fn read(path: &Path) -> Result<Config, Box<dyn Error>> {
    let format = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("toml") => FileFormat::Toml,
        Some("yaml" | "yml") => FileFormat::Yaml,
        Some("json") => FileFormat::Json,
        _ => return Err("must end in .toml, .yaml, .yml or .json".into()),
    };
    let file = File::from_str(&decode(&std::fs::read(path)?)?, format);
    // `Error::syntax` leaves out the line that TOML quotes, which may hold the password.
    Ok(Config::builder().add_source(file).build().map_err(selfsame::Error::syntax)?)
}
