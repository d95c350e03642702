//! The macros' compile errors. `TRYBUILD=overwrite` rewrites the snapshots.

#[test]
fn mistakes_are_reported_at_the_users_own_token() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
