//! The one place that looks at the user's source file, for what a derive is not shown.
//!
//! What it finds decides warnings and the wording of errors, and never what a program does. In doubt it
//! finds nothing.

use crate::gather::Gather;
use proc_macro2::{Ident, Span};
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

#[derive(Default)]
struct File {
    /// With spaces for what is inside comments and literals.
    code: Vec<u8>,
    text: String,
    line_starts: Vec<usize>,
    turns_prelude_off: bool,
}

thread_local!(static FILES: RefCell<Vec<(PathBuf, SystemTime, Rc<File>)>> = RefCell::default());

fn read(path: &Path) -> Option<Rc<File>> {
    let changed = std::fs::metadata(path).ok()?.modified().ok()?;
    FILES.with_borrow_mut(|files| {
        files.retain(|(known, time, _)| known.as_os_str() != path.as_os_str() || *time == changed);
        if let Some((.., file)) = files.iter().find(|(known, ..)| known.as_os_str() == path.as_os_str()) {
            return Some(file.clone());
        }
        let text = std::fs::read_to_string(path).ok()?.trim_start_matches('\u{feff}').to_owned();
        let (code, breaks) = (blanked(&text), text.match_indices('\n').map(|(at, _)| at + 1));
        let turns_prelude_off = text.match_indices("no_implicit_prelude").any(|(at, _)| code[at] != b' ');
        let file = Rc::new(File { line_starts: [0].into_iter().chain(breaks).listed(), code, text, turns_prelude_off });
        files.push((path.to_owned(), changed, file.clone()));
        Some(file)
    })
}

fn blanked(text: &str) -> Vec<u8> {
    let (bytes, mut code, mut at) = (text.as_bytes(), text.as_bytes().to_vec(), 0);
    let past = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |found| from + found + end.len());
    while at < bytes.len() {
        let start = at;
        match &bytes[at..] {
            [b'/', b'/', ..] => at = past(at, "\n"),
            [b'/', b'*', ..] => {
                let mut depth = 0;
                while at < bytes.len() && (depth > 0 || at == start) {
                    let step = i32::from(bytes[at..].starts_with(b"/*")) - i32::from(bytes[at..].starts_with(b"*/"));
                    (depth, at) = (depth + step, at + 1 + usize::from(step != 0));
                }
            }
            [b'"', ..] => {
                let hashes = bytes[..at].iter().rev().take_while(|byte| **byte == b'#').count();
                if bytes[..at - hashes].ends_with(b"r") {
                    at = past(at + 1, &format!("\"{}", "#".repeat(hashes)));
                } else {
                    at += 1;
                    while at < bytes.len() && bytes[at] != b'"' {
                        at += if bytes[at] == b'\\' { 2 } else { 1 };
                    }
                    at += 1;
                }
            }
            [b'\'', b'\\', 0..128, ..] => at = past(at + 3, "'"),
            [b'\'', _, b'\'', ..] => at += 3,
            _ => {
                at += 1;
                continue;
            }
        }
        code[start..at.min(bytes.len())].fill(b' ');
    }
    code
}

/// Whether the type may stand under `#![no_implicit_prelude]`.
///
/// A message of our own needs `#[diagnostic::on_unimplemented]`, and `diagnostic` is a name of the prelude:
/// no path or import reaches it otherwise. A wrong "yes" costs only the wording of the error for a missing field.
pub fn may_lack_prelude(type_name: &Ident) -> bool {
    thread_local!(static AROUND: RefCell<Vec<(PathBuf, bool)>> = RefCell::default());

    let turns_off = |path: &Path| read(path).is_some_and(|file| file.turns_prelude_off);
    // The files that can hold the modules around this one.
    let around = |file: &Path| {
        let mut folders = file.ancestors().skip(1).take_while(|folder| !folder.join("Cargo.toml").exists());
        folders.any(|it| {
            [it.join("mod.rs"), it.join("lib.rs"), it.join("main.rs"), it.with_extension("rs")]
                .iter()
                .any(|it| turns_off(it))
        })
    };
    let remembered = |file: PathBuf| {
        AROUND.with_borrow_mut(|known| {
            if known.iter().all(|(path, _)| path.as_os_str() != file.as_os_str()) {
                known.push((file.clone(), turns_off(&file) || around(&file)));
            }
            known.iter().any(|(path, answer)| *answer && path.as_os_str() == file.as_os_str())
        })
    };
    // In the output of a `macro_rules!`, these two can be in different files.
    proc_macro::is_available()
        && [Span::call_site(), type_name.span()].iter().filter_map(|span| span.unwrap().local_file()).any(remembered)
}

/// The other derives in the list that names ours, and in the `#[derive]` attributes before it. The compiler
/// shows a derive only the attributes after its own.
pub fn hidden_derives() -> Vec<String> {
    let find = || {
        let site = proc_macro::is_available().then(proc_macro::Span::call_site)?;
        let file = read(&site.local_file()?)?;
        let line = *file.line_starts.get(site.line().checked_sub(1)?)?;
        let at = line + file.text[line..].char_indices().nth(site.column().checked_sub(1)?)?.0;
        file.text[at..].starts_with(&site.source_text()?).then(|| derives_around(&file.code, at))?
    };
    find().unwrap_or_default()
}

/// Where the bracket opens that is open at the end of `code`.
fn opening(code: &[u8]) -> Option<usize> {
    let mut depth = 0;
    code.iter().rposition(|byte| {
        depth += i32::from(matches!(byte, b')' | b']' | b'}')) - i32::from(matches!(byte, b'(' | b'[' | b'{'));
        depth < 0
    })
}

fn derives_around(code: &[u8], at: usize) -> Option<Vec<String>> {
    let names = |list: &[u8]| -> Vec<String> {
        let list = String::from_utf8_lossy(list.split(|byte| *byte == b')').next().unwrap_or_default()).into_owned();
        // What a repetition of a `macro_rules!` gives is not known.
        let paths = list.split(',').filter(|_| !list.contains('$'));
        paths.filter_map(|path| Some(path.rsplit(':').next()?.trim().to_owned())).listed()
    };
    let list = opening(&code[..at]).filter(|list| code[..*list].trim_ascii_end().ends_with(b"derive"))?;
    let mut found = names(&code[list + 1..]);
    let mut start = opening(&code[..list])?;
    while code[start] == b'(' {
        start = opening(&code[..start])?;
    }
    // One under `cfg_attr` may not apply, so only a plain `#[derive]` counts.
    while let Some(earlier) =
        code[..start].trim_ascii_end().strip_suffix(b"#").and_then(|it| it.trim_ascii_end().strip_suffix(b"]"))
    {
        start = opening(earlier)?;
        let list = earlier[start + 1..]
            .trim_ascii_start()
            .strip_prefix(b"derive")
            .and_then(|it| it.trim_ascii_start().strip_prefix(b"("));
        found.extend(list.map(names).unwrap_or_default());
    }
    Some(found)
}

#[cfg(test)]
mod tests {
    fn found(source: &str) -> Vec<String> {
        super::derives_around(&super::blanked(source), source.rfind("Value").unwrap()).unwrap_or_default()
    }

    #[test]
    fn comments_literals_and_other_items_are_not_read() {
        let source = r##"
            #[derive(A)] struct Earlier; const QUOTE: char = '"'; const RAW: &str = r#"" #[derive(B)]"#;
            #[derive(x::C)] /* #[derive(D)] /* nested */ #[derive(E)] */ #[doc = "]\"#[derive(F)]"]
            // #[derive(G)]
            #[cfg_attr(test, derive(H))] #[derive(I, /* J, */ Value, K)] struct It;
        "##;
        assert_eq!(found(source), ["I", "Value", "K", "C"]);
    }

    #[test]
    fn a_name_outside_a_list_of_derives_finds_nothing() {
        assert!(found("#[derive(A)] struct It; declare!(B, Value);").is_empty());
        assert!(found("#[derive($($more,)* Value)] struct It;").is_empty());
    }
}
