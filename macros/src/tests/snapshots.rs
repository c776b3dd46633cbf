//! What the derive writes for the types in `snapshots/`.
//!
//! `SNAPSHOTS=overwrite cargo test -p selfsame-macros` rewrites the expansions; read them before committing.

use std::fs;

fn check(name: &str) {
    let path = format!("{}/snapshots/{name}", env!("CARGO_MANIFEST_DIR"));
    let item = fs::read_to_string(format!("{path}.rs")).unwrap().parse().unwrap();
    let expansion = prettyplease::unparse(&syn::parse2(crate::derive(item, &Default::default())).unwrap());
    let path = format!("{path}.expanded.rs");
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        fs::write(&path, &expansion).unwrap();
    }
    assert!(fs::read_to_string(&path).unwrap().replace("\r\n", "\n") == expansion, "{path} differs from:\n{expansion}");
}

#[test]
fn a_plain_struct_expands_as_recorded() {
    check("plain");
}

#[test]
#[cfg_attr(not(feature = "alloc"), ignore = "needs the feature `alloc`")]
fn a_struct_with_rules_expands_as_recorded() {
    check("rules");
}

#[test]
fn a_generic_enum_expands_as_recorded() {
    check("enum");
}
