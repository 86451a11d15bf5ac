//! Links the command so that it starts quickly on Linux.
//!
//! It gets a fixed address. The tables of the document readers hold thousands of pointers, and in a
//! position-independent program the loader rewrites them all at every start. The libraries, the heap
//! and the stack are still placed at random.
//!
//! A release build also has the functions that speak and their data placed side by side, as
//! `speaking.ld` lists them. Strewn among the studio's and the document readers', they take
//! several times the page faults and the memory. They come first in the file, in segments of their
//! own: Linux may map megabytes around a fault, but never past its segment. `tools/order_code.py`
//! writes that list; an outdated one only gains less.
//!
//! Such a build holds GCC's unwinder, which spares loading a library. On x86-64 and AArch64, ALSA's
//! library is loaded only for sound: see `audio/alsa_library.rs`.

use std::env::var;
use std::path::Path;
use std::process::Command;

const ORDER: &str = "speaking.ld";
const UNWINDER: &str = "-Wl,--whole-archive,-l:libgcc_eh.a,--no-whole-archive";
/// What LLD writes among a program's comments.
const LLD_MARK: &[u8] = b"Linker: LLD";

fn main() {
    let setting = |name: &str| var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let is_static = setting("FEATURE").contains("crt-static");
    println!("cargo::rustc-check-cfg=cfg(loads_alsa)");
    if setting("OS") == "linux" && setting("ENV") == "gnu" && !is_static {
        if ["x86_64", "aarch64"].contains(&setting("ARCH").as_str()) {
            println!("cargo::rustc-cfg=loads_alsa");
        }
        println!("cargo::rustc-link-arg-bins=-no-pie");
        for argument in release_arguments().into_iter().flatten() {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
        println!("cargo::rerun-if-changed={ORDER}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}

/// Only LLD gets the script: gold and mold refuse it, and GNU ld takes many minutes over its
/// patterns. An empty program tells which linker is in use.
fn release_arguments() -> Option<[String; 2]> {
    var("PROFILE").ok().filter(|profile| profile == "release")?;
    let order = format!("-T{}/{ORDER}", var("CARGO_MANIFEST_DIR").ok()?);
    let arguments = [order, UNWINDER.to_owned()];
    let source = Path::new(&var("OUT_DIR").ok()?).join("trial.rs");
    std::fs::write(&source, "fn main() {}").ok()?;
    let flags = var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let trial = Command::new(var("RUSTC").ok()?)
        .args(flags.split('\x1f').filter(|flag| !flag.is_empty()))
        .args(var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")))
        .args(["--target", &var("TARGET").ok()?])
        .args(
            arguments
                .iter()
                .map(|argument| format!("-Clink-arg={argument}")),
        )
        .args([&source, Path::new("-o"), &source.with_extension("")])
        .output();
    trial.ok().filter(|trial| trial.status.success())?;
    let program = std::fs::read(source.with_extension("")).ok()?;
    let is_by_lld = (program.windows(LLD_MARK.len())).any(|bytes| bytes == LLD_MARK);
    is_by_lld.then_some(arguments)
}
