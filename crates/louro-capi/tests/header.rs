//! The header that is kept in the repository is the one that the code generates.

use std::path::Path;

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let mut generated = Vec::new();
    let bindings = builder.with_src(root.join("src/lib.rs")).generate();
    bindings.unwrap().write(&mut generated);

    let path = root.join("include/louro.h");
    if std::env::var_os("LOURO_UPDATE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(
        std::fs::read(&path).unwrap() == generated,
        "louro.h is stale: run LOURO_UPDATE_HEADER=1 cargo test -p louro-capi"
    );
}
