//! Applies overrides such as `SHOP_SERVER__PORT=80`, where `__` stands for a dot.

use crate::settings::Settings;
use serde_json::Value as Json;
use std::collections::BTreeMap;
use std::error::Error;

const PREFIX: &str = "SHOP_";

pub fn apply(settings: &Settings) -> Result<Settings, Box<dyn Error>> {
    let mut pairs = BTreeMap::new();
    spread("", serde_json::to_value(settings)?, &mut pairs);
    for (name, value) in std::env::vars_os() {
        let name = name.to_string_lossy();
        let Some(key) = name.strip_prefix(PREFIX) else { continue };
        let key = key.to_lowercase().replace("__", ".");
        pairs.retain(|old: &String, _| !old.starts_with(&format!("{key}.")));
        pairs.insert(key, value.into_string().map_err(|_| format!("{name} is not valid Unicode"))?);
    }
    Ok(selfsame::load_text(pairs)?)
}

/// Writes each part of `json` as text, under its dotted key.
fn spread(key: &str, json: Json, pairs: &mut BTreeMap<String, String>) {
    let below = |step: &str| if key.is_empty() { step.to_owned() } else { format!("{key}.{step}") };
    match json {
        Json::Null => {}
        Json::Object(entries) => entries.into_iter().for_each(|(name, part)| spread(&below(&name), part, pairs)),
        Json::Array(items) => (0..).zip(items).for_each(|(at, item)| spread(&below(&at.to_string()), item, pairs)),
        Json::String(text) => pairs.extend([(key.to_owned(), text)]),
        scalar => pairs.extend([(key.to_owned(), scalar.to_string())]),
    }
}
