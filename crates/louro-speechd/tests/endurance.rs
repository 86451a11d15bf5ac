//! The module at its pipes: nothing that it is sent ends it, hangs it or breaks the protocol.

mod common;

use std::cell::RefCell;

use common::Module;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn endless() -> String {
    "Uma frase que nunca mais acaba. ".repeat(100_000)
}

#[test]
fn ten_thousand_rounds_of_speak_and_stop_each_end_once() {
    let mut module = Module::start_with(&[("louro.conf", b"LouroStopGapMs 0")]);
    let expected = module.speak("Ainda falo.");
    let line = "A linha que o cursor acaba de deixar para trás, ainda por ler. ".repeat(4);
    for round in 0..10_000 {
        match round % 4 {
            // The stop is already in the pipe when the message is read.
            0 => {
                module.send(format!("SPEAK\n{line}\n.\nSTOP\nSTOP\n"));
                assert_eq!([(); 3].map(|()| module.next().code), [202, 200, 701]);
            }
            // The stop races with the message's own end.
            1 => {
                module.begin("CHAR", "a");
                module.send("STOP\n");
            }
            _ => {
                module.begin("SPEAK", &line);
                assert_eq!(module.next().code, 705);
                module.send(["STOP\n", "PAUSE\nSTOP\n"][round % 2]);
            }
        }
        assert!(matches!(module.listen().ending, 702 | 703), "round {round}");
        // A second final event, or late audio, would come in place of this reply.
        module.set("rate=0");
    }
    assert!(module.speak("Ainda falo.") == expected);
    assert_eq!(module.log(), "");
}

#[test]
fn a_stop_is_not_reported_sooner_than_the_server_can_take_it() {
    let mut module = Module::start_with(&[("louro.conf", b"LouroStopGapMs 200")]);
    let start = std::time::Instant::now();
    module.begin("SPEAK", "Uma frase. ".repeat(10_000));
    module.send("STOP\n");
    assert_eq!(module.listen().ending, 703);
    assert!(start.elapsed().as_millis() >= 200);
}

#[test]
fn a_stop_ends_days_of_speech_or_of_silence() {
    let mut module = Module::start();
    for text in [endless(), "<break time='9999s'/>".repeat(10_000)] {
        module.begin("SPEAK", text);
        assert_eq!(module.next().code, 705);
        module.send("STOP\n");
        assert_eq!(module.listen().ending, 703);
    }
}

#[test]
fn commands_are_answered_in_mid_speech() {
    let mut module = Module::start();
    module.begin("SPEAK", endless());
    module.send("LIST VOICES\nCHAR\na\n.\n");
    let codes = std::iter::repeat_with(|| module.next().code).filter(|&code| code != 705);
    assert_eq!(
        codes.take(6).collect::<Vec<_>>(),
        [200, 703, 202, 200, 701, 702]
    );
}

#[test]
fn the_module_ends_when_the_server_goes_although_nobody_reads_its_audio() {
    let mut module = Module::start();
    module.begin("SPEAK", endless());
    assert!(module.hang_up());
}

#[test]
fn no_mark_name_breaks_the_protocol() {
    let names = [
        ("a&#10;702 END", Some("a 702 END")),
        ("a\n.\nSTOP", Some("a . STOP")),
        ("a&#13;b\tc", Some("a b c")),
        ("ação &amp; 👍", Some("ação & 👍")),
        ("__spd_end", None),
        ("__spd_stopped", None),
        ("__spd_7", Some("__spd_7")),
    ];
    let marks = names.map(|name| format!("<mark name=\"{}\"/>sim ", name.0));
    let heard = Module::start().hear("SPEAK", format!("<speak>{}</speak>", marks.concat()));
    let reported: Vec<_> = heard.marks.iter().map(|mark| mark.0.as_str()).collect();
    let expected: Vec<_> = names.iter().filter_map(|name| name.1).collect();
    assert_eq!(reported, expected);
}

#[test]
fn text_that_has_killed_other_engines_is_spoken() {
    let mut module = Module::start();
    module.set("rate=100");
    let texts = [
        "a.".repeat(500).into_bytes(),
        "9".repeat(500).into_bytes(),
        ("<prosody rate='200%'>".repeat(20_000) + "fundo").into_bytes(),
        format!("a{}", "\u{301}".repeat(2_000)).into_bytes(),
        b"ol\xe1 \0 \xff\xfe mundo".to_vec(),
        b"<speak>aberto <mark name=".to_vec(),
    ];
    for text in texts {
        assert!(!module.hear("SPEAK", text).samples.is_empty());
    }
    assert!(module.hear("SPEAK", "").samples.is_empty());
    assert_eq!(module.log(), "");
}

#[test]
fn any_message_ends_and_the_engine_never_fails() {
    let module = RefCell::new(Module::start());
    let piece = prop_oneof![
        "\\PC{0,6}",
        "[\\x00-\\x7f]{0,6}",
        "<mark name=\"(\\PC|\n|\\x00|&#0;|&#10;){0,5}\"/>",
        "</?(speak|s|p|break|prosody|say-as|voice|sub|phoneme|audio)/?>",
    ];
    let command = prop::sample::select(&["SPEAK", "SPEAK", "CHAR", "KEY", "SOUND_ICON"][..]);
    let key = "rate|pitch|volume|voice|language|synthesis_voice|spelling_mode|punctuation_mode";
    let setting = (key, "-?[0-9]{1,22}|on|all|gl|\\PC{0,5}");
    let cases = (command, prop::collection::vec(piece, 0..5), setting);
    let config = Config {
        rng_seed: RngSeed::Fixed(7),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&cases, |(command, pieces, (key, value))| {
        let mut module = module.borrow_mut();
        let set = module.tell("SET", format!("{key}={value}"));
        prop_assert!(matches!(set, (203, 203 | 303)));
        let mut body = pieces.concat();
        body.retain(|character| command == "SPEAK" || character != '\n');
        module.hear(command, body);
        prop_assert_eq!(module.log(), "");
        Ok(())
    });
    outcome.unwrap();
}
