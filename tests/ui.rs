//! Compile errors. `TRYBUILD=overwrite cargo test --test ui` rewrites the `.stderr` files.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
