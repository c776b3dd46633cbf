//! Each file in these folders shows one mistake, beside the error that it must give.
//!
//! `TRYBUILD=overwrite cargo test --test ui` rewrites the errors; read them before committing.

#[test]
fn each_mistake_gives_its_error() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}
