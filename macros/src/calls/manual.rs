//! A page of the manual, for `cargo doc`. Its links are written for a repository's web view, and are rewritten here.

use proc_macro2::TokenStream;
use quote::quote;
use std::{env, fs, path::PathBuf};

pub fn expand(name: &TokenStream) -> TokenStream {
    let read = |file: &str| {
        // The first is a symbolic link in the repository, which not every checkout keeps.
        let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
        ["docs", "../docs"].iter().find_map(|folder| fs::read_to_string(root.join(folder).join(file)).ok())
    };
    let Some(page) = read(&format!("{name}.md").replace('_', "-")) else {
        return quote!(compile_error!("this page is not in `docs`"));
    };
    let (mut out, mut rest) = (String::new(), page.as_str());
    while let Some((before, after)) = rest.split_once("](")
        && let Some((before, label)) = before.rsplit_once('[')
        && let Some((target, after)) = after.split_once(')')
    {
        out += &match target.split_once(".md") {
            _ if target.ends_with(".svg") => {
                format!("{}{}", before.trim_end_matches('!'), read(target).unwrap_or_default())
            }
            // What is outside the manual is not in the package.
            _ if target.starts_with("../") => format!("{before}{label} (`{}` in the repository)", &target[3..]),
            Some((page, anchor)) => format!("{before}[{label}](crate::manual::{}{anchor})", page.replace('-', "_")),
            None => format!("{before}[{label}]({target})"),
        };
        rest = after;
    }
    out += rest;
    quote!(#out)
}
