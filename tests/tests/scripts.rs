//! `tools/setup`, on machines that are made of stand-in programs.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;

use louro_tests::{Run, Sandbox, root};

/// Runs the script as user `uid`, with only `programs` on the path. Each prints its arguments.
fn set_up(uid: u32, programs: &[&str], args: &[&str]) -> Run {
    let sandbox = Sandbox::new();
    let install = |name: &str, body: &str| {
        let path = sandbox.write(format!("bin/{name}"), format!("#!/bin/sh\n{body}\n"));
        std::fs::set_permissions(path, PermissionsExt::from_mode(0o755)).unwrap();
    };
    install("id", &format!("echo {uid}"));
    install("uname", "echo Linux");
    install("env", "shift; \"$@\"");
    for name in programs {
        install(name, &format!("echo \"{name} $*\" >&2"));
    }
    let mut shell = sandbox.command("/bin/sh");
    shell
        .env("PATH", sandbox.path("bin"))
        .arg(root().join("tools/setup"));
    Run::of(shell.args(args), b"")
}

/// One test, since a script that one thread writes cannot be run while another thread forks.
#[test]
fn only_what_is_missing_is_installed() {
    let debian = set_up(0, &["cargo", "cc", "apt-get"], &[]).succeeded();
    assert!(
        debian.stderr.ends_with(" pkg-config libasound2-dev\n"),
        "{debian:?}"
    );
    let fedora = set_up(
        1000,
        &["cargo", "cc", "pkg-config", "python3", "dnf", "sudo"],
        &["--tests"],
    );
    let command = "sudo dnf install -y speech-dispatcher speech-dispatcher-utils valgrind\n";
    assert!(fedora.stderr.ends_with(command), "{fedora:?}");
    let ready = set_up(1000, &["cargo", "cc", "pkg-config", "apt-get"], &[]);
    assert_eq!(ready.succeeded().stderr, "");

    assert!(
        set_up(1000, &["cargo", "cc", "pacman"], &[])
            .error()
            .contains("pkgconf alsa-lib")
    );
    assert!(
        set_up(0, &["apt-get"], &[])
            .error()
            .contains("Rust is missing")
    );
}
