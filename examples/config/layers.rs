//! Lays the environment over the file, and remembers where each value came from.

use config::{Config, Environment, Value, ValueKind};
use selfsame::{Path, Segment};

/// `SHOP_SERVER__PORT=80` sets `server.port`. `SHOP_ORIGINS` is a list with commas.
pub fn merge(file: Config) -> Result<Value, &'static str> {
    let environment = Environment::with_prefix("SHOP").prefix_separator("_").separator("__").ignore_empty(true);
    let merged = Config::builder().add_source(file).add_source(environment).build();
    // The error would quote the variable, which may be the password.
    let mut root = merged.map_err(|_| "a variable that starts with SHOP_ is not valid Unicode")?.cache;
    tidy("", &mut root);
    Ok(root)
}

fn tidy(key: &str, value: &mut Value) {
    let is_list = key == "origins" && value.origin().is_some();
    match &mut value.kind {
        ValueKind::Table(entries) => entries.iter_mut().for_each(|(key, value)| tidy(key, value)),
        ValueKind::String(list) if is_list => value.kind = list.split(',').map(str::trim).collect::<Vec<_>>().into(),
        // The `config` crate would round it where an integer is wanted.
        ValueKind::Float(number) => value.kind = number.to_string().into(),
        _ => {}
    }
}

/// Whether the environment has set what is at `path`. The values of the file have no origin.
pub fn is_from_environment(root: &Value, path: &Path) -> bool {
    let mut value = root;
    for segment in path {
        if let (ValueKind::Table(entries), Segment::Field(key) | Segment::Key(key)) = (&value.kind, segment) {
            let Some(inner) = entries.get(key) else { return false };
            value = inner;
        }
    }
    has_origin(value)
}

fn has_origin(value: &Value) -> bool {
    match &value.kind {
        ValueKind::Table(entries) => !entries.is_empty() && entries.values().all(has_origin),
        _ => value.origin().is_some(),
    }
}
