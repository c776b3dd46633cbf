#[test]
fn each_option_names_its_feature() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
