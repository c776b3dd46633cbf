//! Reading documents, with the formats' real crates.

extern crate alloc;

mod agreement;
mod altering;
mod assumptions;
mod damage;
mod family;
mod flatten;
mod format;
mod forms;
mod guesses;
mod keys;
mod limits;
mod patch;
mod problems;
mod secrets;
mod stored;
mod unknown;
mod words;
mod wrappers;

/// Each violation as `path code`.
#[track_caller]
fn found<T: std::fmt::Debug>(result: Result<T, selfsame::Error>) -> Vec<String> {
    let error = result.unwrap_err();
    error.violations().iter().map(|it| format!("{} {}", it.path(), it.code()).trim().to_owned()).collect()
}
