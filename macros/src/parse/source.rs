//! The one place that looks at the user's source file, for what a derive is not shown.
//!
//! What it finds decides warnings and the wording of errors, and never what a program does. In doubt it
//! finds nothing.

use crate::gather::Gather;
use proc_macro2::{Ident, Span};
use std::cell::RefCell;
use std::ops::Range;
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

/// A derive that the compiler does not show.
pub struct HiddenDerive {
    pub name: String,
    /// The predicates of the `cfg_attr`s around it.
    pub conditions: Vec<String>,
}

/// The other derives in the list that names ours, and in the `#[derive]` attributes before it. The compiler
/// shows a derive only the attributes after its own.
pub fn hidden_derives() -> Vec<HiddenDerive> {
    let find = || {
        let trait_span = proc_macro::is_available().then(proc_macro::Span::call_site)?;
        let file = read(&trait_span.local_file()?)?;
        let line = *file.line_starts.get(trait_span.line().checked_sub(1)?)?;
        let at = line + file.text[line..].char_indices().nth(trait_span.column().checked_sub(1)?)?.0;
        file.text[at..].starts_with(&trait_span.source_text()?).then(|| derives_around(&file.code, &file.text, at))?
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

/// The parts between commas, from `start` to the end of the brackets that it stands in.
fn arguments(code: &[u8], mut start: usize) -> Vec<Range<usize>> {
    let mut parts = Vec::new();
    let mut depth = 0;
    for (at, byte) in code.iter().enumerate().skip(start) {
        depth += i32::from(matches!(byte, b'(' | b'[' | b'{')) - i32::from(matches!(byte, b')' | b']' | b'}'));
        if depth < 0 || (depth == 0 && *byte == b',') {
            parts.push(start..at);
            start = at + 1;
        }
        if depth < 0 {
            break;
        }
    }
    parts
}

/// The arguments of the attribute whose name follows `start`, if that is `name`.
fn arguments_of(name: &str, code: &[u8], start: usize) -> Option<Vec<Range<usize>>> {
    let rest = code[start..].trim_ascii_start().strip_prefix(name.as_bytes())?.trim_ascii_start().strip_prefix(b"(")?;
    Some(arguments(code, code.len() - rest.len()))
}

/// The derives of the attribute whose name follows `start`.
fn derives_in(code: &[u8], text: &str, start: usize) -> Vec<HiddenDerive> {
    // What a variable of a `macro_rules!` stands for is not known.
    let is_known = |part: &Range<usize>| !code[part.clone()].contains(&b'$');
    let mut found = Vec::new();
    if let Some(paths) = arguments_of("derive", code, start).filter(|paths| paths.iter().all(is_known)) {
        for path in paths {
            let path = String::from_utf8_lossy(&code[path]);
            let name = path.rsplit(':').next().unwrap_or_default().trim().to_owned();
            found.push(HiddenDerive { name, conditions: Vec::new() });
        }
    } else if let Some([condition, attributes @ ..]) = arguments_of("cfg_attr", code, start).as_deref()
        && is_known(condition)
    {
        for attribute in attributes {
            found.extend(derives_in(code, text, attribute.start));
        }
        found.iter_mut().for_each(|derive| derive.conditions.push(text[condition.clone()].to_owned()));
    }
    found
}

fn derives_around(code: &[u8], text: &str, at: usize) -> Option<Vec<HiddenDerive>> {
    let list = opening(&code[..at])?;
    let before_name = code[..list].trim_ascii_end().strip_suffix(b"derive")?;
    let mut found = derives_in(code, text, before_name.len());
    let mut start = opening(&code[..list])?;
    let is_conditional = code[start] == b'(';
    while code[start] == b'(' {
        start = opening(&code[..start])?;
    }
    if is_conditional {
        found.extend(derives_in(code, text, start + 1));
    }
    while let Some(earlier) =
        code[..start].trim_ascii_end().strip_suffix(b"#").and_then(|it| it.trim_ascii_end().strip_suffix(b"]"))
    {
        start = opening(earlier)?;
        found.extend(derives_in(code, text, start + 1));
    }
    Some(found)
}

#[cfg(test)]
mod tests {
    fn found(source: &str) -> Vec<String> {
        let found = super::derives_around(&super::blanked(source), source, source.rfind("Value").unwrap());
        found.into_iter().flatten().map(|it| [vec![it.name], it.conditions].concat().join(" if ")).collect()
    }

    #[test]
    fn comments_literals_and_other_items_are_not_read() {
        let source = r##"
            #[derive(A)] struct Earlier; const QUOTE: char = '"'; const RAW: &str = r#"" #[derive(B)]"#;
            #[derive(x::C)] /* #[derive(D)] /* nested */ #[derive(E)] */ #[doc = "]\"#[derive(F)]"]
            // #[derive(G)]
            #[cfg_attr(test, derive(H))] #[derive(I, /* J, */ Value, K)] struct It;
        "##;
        assert_eq!(found(source), ["I", "Value", "K", "H if test", "C"]);
    }

    #[test]
    fn a_derive_keeps_each_condition_around_it() {
        let source = r#"
            #[cfg_attr(all(feature = "a,)", unix), doc = "", derive(A), cfg_attr(test, derive(B)))]
            #[cfg_attr($condition, derive(C))] #[derive(Value)] struct It;
        "#;
        let outer = r#"all(feature = "a,)", unix)"#;
        assert_eq!(found(source), ["Value".to_owned(), format!("A if {outer}"), format!("B if test if {outer}")]);
    }

    #[test]
    fn a_name_outside_a_list_of_derives_finds_nothing() {
        assert!(found("#[derive(A)] struct It; declare!(B, Value);").is_empty());
        assert!(found("#[derive($($more,)* Value)] struct It;").is_empty());
    }
}
