//! Usage errors and help.

use louro_tests::Sandbox;

#[test]
fn an_unknown_flag_is_named() {
    let error = Sandbox::new().run(&["--loud", "olá"]).error();
    assert!(error.contains("--loud"), "{error}");
}
