//! What `louro say` reads, and how its flags change the speech.

use louro_tests::{Run, Sandbox, Wav};

const TEXT: &str = "A maçã caiu ao chão, e o João apanhou-a.";

#[test]
fn every_way_to_give_a_text_gives_the_same_speech() {
    let sandbox = Sandbox::new();
    let expected = sandbox.speak(&[TEXT]);
    assert!(
        (1.5..5.0).contains(&expected.seconds()) && expected.level() > 500.0,
        "{expected:?}"
    );
    let wrapped = TEXT.replace(" e o ", " e o\r\n");
    let utf16: Vec<u8> = format!("\u{feff}{wrapped}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    sandbox.write("utf16.txt", utf16);
    sandbox.write(
        "latin.txt",
        wrapped.chars().map(|c| c as u8).collect::<Vec<_>>(),
    );

    assert_eq!(
        sandbox.speak(&TEXT.split(' ').collect::<Vec<_>>()),
        expected
    );
    assert_eq!(sandbox.speak(&["-f", "utf16.txt"]), expected);
    assert_eq!(sandbox.speak(&["-f", "latin.txt"]), expected);
    assert_eq!(sandbox.speak_input(&[], TEXT), expected);
    assert_eq!(sandbox.speak_input(&["--stdin"], &wrapped), expected);
    assert_eq!(sandbox.speak_input(&["-f", "-"], &wrapped), expected);
}

#[test]
fn each_line_of_standard_input_is_a_text_of_its_own() {
    let sandbox = Sandbox::new();
    for flags in [&[][..], &["-z"]] {
        let apart =
            ["um dia", "de sol"].map(|line| sandbox.speak(&[flags, &[line]].concat()).samples);
        assert!(sandbox.speak_input(flags, "um dia\n\nde sol\n").samples == apart.concat());
        let live = sandbox.run_with_input(&[flags, &["--raw"]].concat(), "um dia\nde sol");
        assert!(louro_tests::samples(&live.succeeded().stdout) == apart.concat());
    }
    let by_line = sandbox.speak_input(&[], "um dia\nde sol\n");
    assert_eq!(
        sandbox.speak_input(&["--stdin", "-l", "20"], "um dia\nde sol\n"),
        by_line
    );
}

#[test]
fn a_paragraph_of_marks_or_of_one_letter_is_read_the_same_from_anywhere() {
    let sandbox = Sandbox::new();
    let text = "---\n\nFim.\n\n* * *\n\nÉ\n\nNovo.\n\n---\n";
    sandbox.write("text.txt", text);
    let expected = sandbox.speak(&["--", text]);
    assert_eq!(sandbox.speak(&["-f", "text.txt"]), expected);
}

#[test]
fn several_files_are_spoken_in_order() {
    let sandbox = Sandbox::new();
    sandbox.write("a.txt", "um dia");
    sandbox.write("b.txt", b"de s\xF3l");
    assert_eq!(
        sandbox.speak(&["-f", "a.txt", "-f", "b.txt"]),
        sandbox.speak(&["um dia\n\nde sól"])
    );
}

#[test]
fn espeak_values_that_mean_the_default_do_so() {
    let sandbox = Sandbox::new();
    let expected = sandbox.speak(&["olá"]);
    for flag in ["-s0", "-s-1", "-a-1", "-p-1", "-P-1", "-g-1"] {
        assert_eq!(sandbox.speak(&[flag, "olá"]), expected, "{flag}");
    }
    for flag in ["--sep=_", "--tie"] {
        let phones = |flags| sandbox.run(&[flags, flag, "olá"]).text();
        assert!(phones("-q") == phones("-qx") && !phones("-q").is_empty());
    }
}

#[test]
fn the_flags_for_reading_reach_the_engine() {
    let sandbox = Sandbox::new();
    let phones = |flags: &[&str], text| sandbox.run(&[&["-qx"], flags, &[text]].concat());
    assert_ne!(
        phones(&["--punct", "--short-marks"], "(sim); não!").text(),
        phones(&["--punct"], "(sim); não!").text()
    );
    let english = "The file that you asked for could not be found on this computer.";
    assert_ne!(
        phones(&["--no-detect"], english).text(),
        phones(&[], english).text()
    );
    assert!(phones(&["-m"], "<s>olá").stderr.contains("never closed"));
}

#[test]
fn a_bad_pho_file_is_refused_even_when_nothing_is_played() {
    let run = Sandbox::new().run_with_input(&["--from-pho", "-q"], "xyz 80\n");
    assert!(run.error().contains("line 1"));
}

#[test]
fn after_two_dashes_anything_is_text() {
    let sandbox = Sandbox::new();
    for text in ["--help", "-5 graus", "manual", "x[[0]]"] {
        assert!(sandbox.speak(&["--", text]).level() > 300.0, "{text}");
    }
    assert!(sandbox.speak(&["--", ""]).samples.is_empty());
}

#[test]
fn every_listed_variant_speaks_and_an_unknown_one_is_ignored() {
    let sandbox = Sandbox::new();
    let speak = |name: &str| sandbox.speak(&["-v", name, TEXT]);
    let listed = sandbox.run(&["--voices=variant"]).text();
    assert!(sandbox.run(&["--voices"]).text().ends_with(&listed));
    let names = listed.lines().filter_map(|line| line.split(' ').next());
    let mut heard: Vec<_> = (names.skip(1))
        .map(|variant| speak(&format!("pt-PT{variant}")).samples)
        .collect();
    heard.sort();
    heard.dedup();
    assert_eq!(heard.len(), 5);
    assert_eq!(speak("+M1"), speak("pt+m1"));
    assert_eq!(speak("pt+whisper"), speak("pt"));
}

#[test]
fn espeak_flags_are_taken_attached_and_clamped() {
    let sandbox = Sandbox::new();
    let speak =
        |flags: &str| sandbox.speak(&[&flags.split(' ').collect::<Vec<_>>()[..], &[TEXT]].concat());
    let normal = speak("-vpt");
    assert_eq!(
        speak("-s300 -vpt_PT+m3 -s175 -p50 -P50 -a100 -g0 -k0 -b1"),
        normal
    );
    assert_eq!(speak("-s 1350 -p 500 -a 999"), speak("-s900 -p99 -a200"));
    assert_eq!(speak("-s 5"), speak("-s80"));
    assert!((speak("-s350").seconds() / normal.seconds() - 0.5).abs() < 0.1);
    assert!((speak("-a50").level() / normal.level() - 0.5).abs() < 0.05);
    assert!((0.7..1.1).contains(&(speak("-g10").seconds() - normal.seconds())));
    let paused = ["0", "2"].map(|factor| speak(&format!("--pause-length={factor}")).seconds());
    assert!(paused[0] < normal.seconds() - 0.2 && paused[1] > normal.seconds() + 0.2);
    assert!(speak("-z").seconds() < normal.seconds() - 0.1);
    for flags in [
        "-p80", "-P0", "--plain", "-k2", "--punct", "--spell", "-vpt-BR",
    ] {
        assert_ne!(speak(flags), normal, "{flags}");
    }
}

#[test]
fn a_mark_between_any_two_words_changes_no_sample() {
    let sandbox = Sandbox::new();
    let words = "O Sr. Reis tem 2 casas. Custam 12,50 € cada, não é?";
    let expected = sandbox.speak(&["-m", &format!("<speak>{words}</speak>")]);
    let spaces = words.match_indices(' ').map(|(at, _)| at + 1);
    let singles = spaces.map(|at| format!("{}<mark name='m'/>{}", &words[..at], &words[at..]));
    for body in singles.chain([words.replace(' ', " <mark name='m'/>")]) {
        assert_eq!(
            sandbox.speak(&["-m", &format!("<speak>{body}</speak>")]),
            expected,
            "{body}"
        );
    }
}

#[test]
fn ssml_may_span_lines_of_standard_input_and_is_spoken_when_broken() {
    let sandbox = Sandbox::new();
    let document = "<speak>\n<prosody\nrate='fast'>Bom\ndia</prosody>\n</speak>\n";
    assert_eq!(
        sandbox.speak_input(&["-m"], document),
        sandbox.speak(&["-m", document])
    );
    let broken = sandbox
        .run(&["-m", "--raw", "<speak>Bom <s>dia</p></speak>"])
        .succeeded();
    assert!(broken.stderr.contains("warning") && broken.stdout.len() > 10_000);
}

#[test]
fn one_core_and_many_give_the_same_samples() {
    let sandbox = Sandbox::new();
    let paragraph = |number| format!("Capítulo {number}.\n\n{TEXT} E depois?\nNada mais!\n\n");
    sandbox.write("book.txt", (1..30).map(paragraph).collect::<String>());
    let alone = sandbox.speak(&["-f", "book.txt", "--threads", "1"]);
    assert_eq!(sandbox.speak(&["-f", "book.txt"]), alone);
    assert_eq!(sandbox.speak(&["-f", "book.txt", "--threads", "7"]), alone);
    if cfg!(target_os = "linux") {
        let mut one_core = sandbox.command("taskset");
        one_core.args(["-c", "0"]).arg(louro_tests::louro_path());
        Run::of(one_core.args(["-f", "book.txt", "-w", "one.wav"]), b"").succeeded();
        assert_eq!(Wav::parse(&sandbox.read("one.wav")), alone);
    }

    let run = sandbox
        .run(&["-f", "book.txt", "-w", "book.wav", "--progress", "lines"])
        .succeeded();
    assert!(
        run.stderr.lines().count() == 10 && run.stderr.ends_with("100% written\n"),
        "{run:?}"
    );
}

#[test]
fn phones_are_printed_as_espeak_flags_ask() {
    let sandbox = Sandbox::new();
    let phones = sandbox.run(&["phones", "bom dia"]).text();
    assert_eq!(sandbox.run(&["-q", "--ipa", "bom dia"]).text(), phones);
    let sampa = sandbox
        .run(&["phones", "--alphabet", "sampa", "bom dia"])
        .text();
    assert_eq!(sandbox.run(&["-qx", "bom dia"]).text(), sampa);
    assert_eq!(
        sandbox.run(&["-q", "--ipa", "--sep=_", "sapo"]).text(),
        "s_ˈa_p_u\n"
    );
    assert_eq!(sandbox.run(&["-q", "--ipa=3", "pá"]).text(), "p_ˈa\n");
    assert!(
        sandbox
            .run(&["-q", "-vpt-BR", "--ipa", "--tie=^", "tia"])
            .text()
            .contains("t^ʃ")
    );
    sandbox.speak(&["--ipa", "--phonout", "phones.txt", "bom dia"]);
    assert_eq!(sandbox.read("phones.txt"), phones.as_bytes());
    assert!(
        sandbox
            .run(&["--ipa", "--stdout", "olá"])
            .error()
            .contains("standard output")
    );
}

#[test]
fn the_lexicon_reaches_the_speech_and_the_printed_phones() {
    let sandbox = Sandbox::new();
    sandbox.run(&["lexicon", "add", "C++", "sapo"]).succeeded();
    assert_eq!(sandbox.speak(&["o C++"]), sandbox.speak(&["o sapo"]));
    let phones = |text| sandbox.run(&["-q", "--ipa", text]).text();
    assert_eq!(phones("o C++"), phones("o sapo"));
}

#[test]
fn what_pho_prints_can_be_spoken() {
    let sandbox = Sandbox::new();
    let pho = sandbox.run(&["--pho", TEXT]).text();
    let durations = pho
        .lines()
        .map(|line| line.split(' ').nth(1).unwrap().parse::<f64>().unwrap());
    sandbox.write("text.pho", &pho);
    let spoken = sandbox.speak(&["-f", "text.pho"]);
    assert!((spoken.seconds() - durations.sum::<f64>() / 1000.0).abs() < 0.05);
    assert!((spoken.seconds() / sandbox.speak(&[TEXT]).seconds() - 1.0).abs() < 0.2);
    assert_eq!(
        sandbox.speak_input(&["--from-pho"], pho.replace('\n', "\r\n")),
        spoken
    );
}
