//! One generated crate, and how long cargo takes over it.

use crate::source::{Shape, Stack, library};
use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub struct Project {
    name: String,
    folder: PathBuf,
    /// `lib.rs` or `main.rs`.
    root: &'static str,
    source: String,
    edits: Cell<usize>,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The time of all threads together, which other load on the machine disturbs less. It needs GNU time.
    pub cpu_seconds: Option<f64>,
    /// Peak resident memory, where GNU time is there to tell.
    pub megabytes: Option<f64>,
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile_time")
}

impl Project {
    pub fn new(stack: Stack, shape: Shape) -> Self {
        let name = format!("{}-{}x{}-{:?}", stack.name(), shape.structs, shape.fields, shape.api).to_lowercase();
        Self::create(name, &stack.dependencies(shape.api), "lib.rs", library(stack, shape))
    }

    pub fn program(name: &str, dependencies: &str, source: String) -> Self {
        Self::create(name.to_owned(), dependencies, "main.rs", source)
    }

    fn create(name: String, dependencies: &str, root: &'static str, source: String) -> Self {
        let folder = scratch().join(&name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependencies}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self { name, folder, root, source, edits: Cell::new(0) }
    }

    /// Compiles this crate again, and whatever dependencies have not been compiled yet.
    pub fn compile(&self, command: &str) -> Cost {
        self.run(command, &scratch().join("target"), false)
    }

    /// The program that `build --release` has made.
    pub fn release_binary(&self) -> PathBuf {
        scratch().join("target/release").join(&self.name)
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
        fs::write(self.folder.join("src").join(self.root), self.source.clone() + &source).unwrap();
        let has_time = cfg!(target_os = "linux") && Path::new("/usr/bin/time").exists();
        let mut cargo = Command::new(if has_time { "/usr/bin/time" } else { env!("CARGO") });
        if has_time {
            cargo.args(["-f", "%U %S %M", env!("CARGO")]);
        }
        cargo.args(command.split(' ')).current_dir(&self.folder).env("CARGO_TARGET_DIR", target);
        cargo.env("CARGO_INCREMENTAL", if is_incremental { "1" } else { "0" });
        let start = Instant::now();
        let output = cargo.output().unwrap();
        let seconds = start.elapsed().as_secs_f64();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && log.contains(&*self.folder.to_string_lossy()),
            "the crate was not compiled:\n{log}"
        );
        let figure = |column: usize| log.lines().last()?.split(' ').nth(column)?.parse::<f64>().ok();
        Cost {
            seconds,
            cpu_seconds: figure(0).zip(figure(1)).map(|(user, system)| user + system),
            megabytes: figure(2).map(|kilobytes| kilobytes / 1024.0),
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
            best.megabytes = cost.megabytes;
            best.seconds = best.seconds.min(cost.seconds);
            best.cpu_seconds = best.cpu_seconds.zip(cost.cpu_seconds).map(|(best, new)| best.min(new));
        }
    }
    best
}
