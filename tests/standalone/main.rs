//! Builds the crates beside this file, each with its own features.

use std::process::Command;

/// Whether cargo succeeded, and all that it printed.
fn cargo(arguments: &str) -> (bool, String) {
    let output = Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/standalone"))
        .env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/standalone"))
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
}

fn passes(arguments: &str) -> String {
    let (passed, log) = cargo(arguments);
    assert!(passed && !log.contains("warning"), "cargo {arguments}:\n{log}");
    log
}

#[test]
fn no_std_crates_compile_without_linking_std() {
    for features in ["", "alloc", "serde", "schemars"] {
        passes(&format!("check -p bare --features={features}"));
    }
    let (_, log) = cargo("check -p bare --features=selfsame/std");
    assert!(log.contains("duplicate lang item"), "the check would not notice std:\n{log}");
}

#[test]
fn the_features_of_a_build_dependency_do_not_reach_the_output() {
    for features in ["", "alloc", "serde"] {
        passes(&format!("check -p build-dependency --features={features}"));
    }
    let (_, log) = cargo("check -p build-dependency --features=misuse");
    assert!(log.contains("`range` needs the feature `alloc`"), "{log}");
}

#[test]
fn an_option_whose_feature_is_off_names_the_feature() {
    passes("test -p features-off");
}

#[test]
fn every_edition_compiles_under_the_strictest_lints() {
    passes("check -p strict-2018 -p strict-2021 -p strict-2024");
}

#[test]
fn the_example_in_a_field_comment_runs_once() {
    let log = passes("test --doc -p strict-2024");
    assert!(log.contains("ok. 1 passed"), "{log}");
}

#[test]
fn json_loads_under_arbitrary_precision() {
    passes("test -p arbitrary-precision");
}
