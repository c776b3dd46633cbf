//! Reads settings from a TOML or JSON file, applies overrides from the environment, and prints the
//! result or every problem:
//!
//! ```text
//! SHOP_SERVER__PORT=80 cargo run --example config -- examples/config/settings.toml
//! cargo run --example config -- examples/config/broken.json
//! ```

mod environment;
mod file;
mod settings;

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1).map(PathBuf::from) else {
        eprintln!("usage: config FILE, where FILE ends in .toml or .json");
        return ExitCode::from(2);
    };
    let outcome = file::read(&path)
        .map_err(|error| (path.display().to_string(), error))
        .and_then(|settings| environment::apply(&settings).map_err(|error| ("environment".to_owned(), error)));
    match outcome {
        Ok(settings) => {
            println!("{settings:#?}");
            ExitCode::SUCCESS
        }
        Err((source, error)) => {
            format!("{error:#}").lines().for_each(|line| eprintln!("{source}: {line}"));
            ExitCode::FAILURE
        }
    }
}
