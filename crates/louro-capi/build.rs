//! Gives the shared library the name in `LOURO_SONAME`, which `tools/install` sets. Without one, a
//! program that is linked against the library in `target/` runs with no link of that name.

fn main() {
    println!("cargo::rerun-if-env-changed=LOURO_SONAME");
    if let Ok(name) = std::env::var("LOURO_SONAME") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{name}");
    }
}
