//! Playing through ALSA, whose `file` plugin over `null` stands in for a sound card.
#![cfg(target_os = "linux")]

use louro_tests::{Run, Sandbox, samples};

const TEXT: &str = "Bom dia! Esta frase tem de chegar inteira.";

/// Makes `name` a device that writes what it is given to `file`, or to a command after `|`.
fn with_device(name: &str, file: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let device = format!(
        "pcm.{name} {{ type file; slave.pcm {{ type null }}; format raw; \
         file \"{file}\"; hint {{ show on; description \"Test Card\" }} }}"
    );
    sandbox.write(".config/asound.conf", device);
    sandbox
}

fn without_silence(mut samples: Vec<i16>) -> Vec<i16> {
    samples.retain(|&sample| sample != 0);
    samples
}

#[test]
fn the_whole_utterance_reaches_the_device() {
    let sandbox = with_device("default", "heard.raw");
    assert_eq!(sandbox.run(&["-z", TEXT]).succeeded().stderr, "");
    let (heard, expected) = (
        samples(&sandbox.read("heard.raw")),
        sandbox.speak(&["-z", TEXT]),
    );
    assert!(heard.starts_with(&expected.samples));
    let tail = &heard[expected.samples.len()..];
    assert!(tail.len() > 500 && tail.iter().all(|&sample| sample == 0));
}

#[test]
fn it_is_resampled_to_the_rate_of_the_device() {
    let sandbox = with_device("card", "heard.raw");
    sandbox
        .run(&["-d", "card", "--sample-rate", "48000", TEXT])
        .succeeded();
    let expected = sandbox.speak(&["--sample-rate", "48000", TEXT]).samples;
    assert!(samples(&sandbox.read("heard.raw")).starts_with(&expected));
}

#[test]
fn any_name_that_alsa_knows_can_be_chosen() {
    let sandbox = Sandbox::new();
    let device = "type file; slave.pcm { type null }; format raw; file heard.raw";
    let configuration = format!(
        "pcm.mine {{ {device} }}
         pcm.plug {{ @args [ SLAVE ]; @args.SLAVE.type string; type plug; slave.pcm $SLAVE }}
         pcm.sysdefault {{ @args [ CARD ]; @args.CARD.type string; {device} }}
         namehint.pcm.card \"sysdefault:CARD=PCH|DESCA card\""
    );
    sandbox.write(
        ".config/asound.conf",
        configuration.replace("heard.raw", "\"heard.raw\""),
    );
    let expected = sandbox.speak(&["olá"]).samples;
    for name in ["sysdefault:CARD=PCH", "mine", "plug:mine", "plug:\"mine\""] {
        sandbox.run(&["-d", name, "olá"]).succeeded();
        assert!(samples(&sandbox.read("heard.raw")).starts_with(&expected));
        std::fs::remove_file(sandbox.path("heard.raw")).unwrap();
    }
}

#[test]
fn lines_are_heard_in_order() {
    let sandbox = with_device("default", "|cat >> heard.raw");
    let script = "{ echo um; sleep 0.3; echo dois; } | \"$0\"";
    Run::of(
        sandbox
            .command("sh")
            .args(["-c", script])
            .arg(louro_tests::louro_path()),
        b"",
    )
    .succeeded();
    let expected = sandbox.speak_input(&[], "um\ndois\n").samples;
    assert!(without_silence(samples(&sandbox.read("heard.raw"))) == without_silence(expected));
}

#[test]
#[cfg(all(
    target_env = "gnu",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
fn the_sound_library_is_needed_only_for_sound() {
    let sandbox = with_device("default", "heard.raw");
    sandbox.write("broken/libasound.so.2", "not a library");
    let run = |args: &[&str]| {
        let mut louro = sandbox.louro();
        Run::of(
            louro
                .env("LD_LIBRARY_PATH", sandbox.path("broken"))
                .args(args),
            b"",
        )
    };
    run(&["-w", "out.wav", TEXT]).succeeded();
    assert!(run(&[TEXT]).error().contains("libasound2"));
}

#[test]
fn no_device_is_one_line_that_names_the_way_out() {
    let sandbox = Sandbox::new();
    for configuration in ["", "pcm.default { broken"] {
        sandbox.write(".config/asound.conf", configuration);
        let error = sandbox.run(&[TEXT]).error();
        assert!(
            error.lines().count() == 1 && error.contains("-w"),
            "{error}"
        );
    }
    let error = with_device("card", "heard.raw")
        .run(&["-d", "usb", TEXT])
        .error();
    assert!(
        error.contains("\"usb\"") && error.contains("card"),
        "{error}"
    );
}

#[test]
fn a_device_that_vanishes_is_reopened() {
    let once =
        "|if mkdir gone 2>/dev/null; then head -c 20000 >/dev/null; else cat >> heard.raw; fi";
    let sandbox = with_device("default", once);
    let text = [TEXT; 3].join(" ");
    sandbox.run(&[&text]).succeeded();
    let heard = without_silence(samples(&sandbox.read("heard.raw")));
    assert!(
        heard.len() > 20_000 && without_silence(sandbox.speak(&[&text]).samples).ends_with(&heard)
    );
}

#[test]
fn a_device_that_stalls_for_good_is_named() {
    let sandbox = with_device("card", "stuck");
    Run::of(sandbox.command("mkfifo").arg("stuck"), b"").succeeded();
    let _never_read = std::fs::File::options()
        .read(true)
        .write(true)
        .open(sandbox.path("stuck"));
    let error = sandbox.run(&["-d", "card", &[TEXT; 10].join(" ")]).error();
    assert!(
        error.lines().count() == 1 && error.contains("\"card\" stopped"),
        "{error}"
    );
}
