//! Exists so that the build dependency is built.

fn main() {}
