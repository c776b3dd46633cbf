//! Whether the type may stand under `#![no_implicit_prelude]`.
//!
//! A message of our own needs `#[diagnostic::on_unimplemented]`, and `diagnostic` is a name of the
//! prelude: no path or import reaches it otherwise. A derive is not shown the attributes around its
//! item, so the only way to know is to look in the source. A wrong "yes" costs only the wording of
//! the error for a missing field.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

thread_local!(static KNOWN: RefCell<Vec<(PathBuf, bool)>> = RefCell::default());

pub fn may_be_off(type_name: &proc_macro2::Ident) -> bool {
    if !proc_macro::is_available() {
        return false;
    }
    // In the output of a `macro_rules!`, these two can be in different files.
    let files = [proc_macro::Span::call_site(), type_name.span().unwrap()].map(|span| span.local_file());
    files.iter().any(|file| file.as_deref().is_some_and(remembered))
}

fn remembered(file: &Path) -> bool {
    KNOWN.with_borrow_mut(|known| {
        if let Some((_, answer)) = known.iter().rfind(|(path, _)| path.as_os_str() == file.as_os_str()) {
            return *answer;
        }
        let answer = search(file);
        known.push((file.to_owned(), answer));
        answer
    })
}

/// Looks in the file, and in those that can hold the modules around it.
fn search(file: &Path) -> bool {
    let folders = file.ancestors().skip(1).take_while(|folder| !folder.join("Cargo.toml").exists());
    let mut paths = vec![file.to_owned()];
    for folder in folders {
        paths.extend([
            folder.join("mod.rs"),
            folder.join("lib.rs"),
            folder.join("main.rs"),
            folder.with_extension("rs"),
        ]);
    }
    let turns_off = |source: String| {
        let is_comment = |at: usize| source[..at].rsplit('\n').next().is_some_and(|line| line.contains("//"));
        source.match_indices("no_implicit_prelude").any(|(at, _)| !is_comment(at))
    };
    paths.iter().any(|path| std::fs::read_to_string(path).is_ok_and(turns_off))
}
