//! Layers defaults, a TOML, YAML or JSON file and the environment with the `config` crate, checks the
//! result once, and prints it or every problem:
//!
//! ```text
//! SHOP_DATABASE__PASSWORD=opensesame cargo run --example config -- examples/config/settings.toml
//! cargo run --example config -- examples/config/broken.json
//! ```

mod file;
mod layers;
mod settings;

use settings::Settings;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// The settings, or a line for each problem.
fn read(path: &Path) -> Result<Settings, Vec<String>> {
    let name = path.display().to_string();
    let file = file::read(path).map_err(|error| vec![format!("{name}: {error}")])?;
    let merged = layers::merge(file).map_err(|error| vec![format!("environment: {error}")])?;
    selfsame::load(merged.clone()).map_err(|error| {
        let source = |path| if layers::is_from_environment(&merged, path) { "environment" } else { &name };
        error.violations().iter().map(|violation| format!("{}: {violation}", source(violation.path()))).collect()
    })
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1).map(PathBuf::from) else {
        eprintln!("usage: config FILE, where FILE ends in .toml, .yaml, .yml or .json");
        return ExitCode::from(2);
    };
    match read(&path) {
        Ok(settings) => {
            println!("{settings:#?}");
            ExitCode::SUCCESS
        }
        Err(problems) => {
            eprintln!("{}", problems.join("\n"));
            ExitCode::FAILURE
        }
    }
}
