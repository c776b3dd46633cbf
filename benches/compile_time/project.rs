//! One generated crate, and how long cargo takes over it.

use crate::source::{Shape, Stack, library};
use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub struct Project {
    folder: PathBuf,
    source: String,
    edits: Cell<usize>,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// Peak resident memory, where GNU time is there to tell.
    pub megabytes: Option<f64>,
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile_time")
}

impl Project {
    pub fn new(stack: Stack, shape: Shape) -> Self {
        let name = format!("{}-{}x{}-{:?}", stack.name(), shape.structs, shape.fields, shape.api).to_lowercase();
        let folder = scratch().join(&name);
        let dependencies = stack.dependencies(shape.api);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependencies}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self { folder, source: library(stack, shape), edits: Cell::new(0) }
    }

    /// Compiles this crate again, and whatever dependencies have not been compiled yet.
    pub fn compile(&self, command: &str) -> Cost {
        self.run(command, &scratch().join("target"), false)
    }

    /// Changes one line in the body of a function, and checks the crate with incremental compilation on.
    pub fn check_edited(&self) -> Cost {
        self.edits.set(self.edits.get() + 1);
        self.run("check", &scratch().join("incremental"), true)
    }

    /// Builds this crate and all its dependencies.
    pub fn build_cold(&self) -> Cost {
        let target = self.folder.join("cold");
        let _ = fs::remove_dir_all(&target);
        self.run("build", &target, false)
    }

    fn run(&self, command: &str, target: &Path, is_incremental: bool) -> Cost {
        let source = format!("pub fn edited() -> usize {{\n    {}\n}}\n", self.edits.get());
        fs::write(self.folder.join("src/lib.rs"), self.source.clone() + &source).unwrap();
        let has_time = cfg!(target_os = "linux") && Path::new("/usr/bin/time").exists();
        let mut cargo = Command::new(if has_time { "/usr/bin/time" } else { env!("CARGO") });
        if has_time {
            cargo.args(["-f", "%M", env!("CARGO")]);
        }
        cargo.arg(command).current_dir(&self.folder).env("CARGO_TARGET_DIR", target);
        cargo.env("CARGO_INCREMENTAL", if is_incremental { "1" } else { "0" });
        let start = Instant::now();
        let output = cargo.output().unwrap();
        let seconds = start.elapsed().as_secs_f64();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && log.contains(&*self.folder.to_string_lossy()),
            "the crate was not compiled:\n{log}"
        );
        Cost {
            seconds,
            megabytes: log.lines().last().and_then(|line| line.parse::<f64>().ok()).map(|kilobytes| kilobytes / 1024.0),
        }
    }
}

/// The least cost of each project. They take turns, so that a busy spell hits them alike.
pub fn fastest(projects: &[Project], rounds: usize, measure: impl Fn(&Project) -> Cost) -> Vec<Cost> {
    let mut best: Vec<_> = projects.iter().map(&measure).collect();
    for _ in 0..rounds {
        for (best, project) in best.iter_mut().zip(projects) {
            let cost = measure(project);
            // The first run may have compiled dependencies, so its memory is not this crate's.
            *best = Cost { seconds: best.seconds.min(cost.seconds), megabytes: cost.megabytes };
        }
    }
    best
}
