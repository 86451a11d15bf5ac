//! The user's lexicon, homographs and loans, from the command line.

use louro_tests::Sandbox;

fn phones(sandbox: &Sandbox, text: &str) -> String {
    sandbox.run(&["phones", text]).text()
}

#[test]
fn an_added_word_is_used_until_it_is_removed() {
    let sandbox = Sandbox::new();
    let before = phones(&sandbox, "Nguyen");
    assert_eq!(sandbox.run(&["lexicon", "list"]).text(), "");
    sandbox
        .run(&["lexicon", "add", "Nguyen", "gato"])
        .succeeded();
    assert!(sandbox.path(".config/louro/lexicon.txt").is_file());
    assert_eq!(sandbox.run(&["lexicon", "list"]).text(), "Nguyen\tgato\n");
    assert_eq!(phones(&sandbox, "nguyen"), "ˈɡa.tu\n");
    sandbox.run(&["lexicon", "remove", "Nguyen"]).succeeded();
    assert_eq!(phones(&sandbox, "Nguyen"), before);
    assert!(
        sandbox
            .run(&["lexicon", "remove", "Nguyen"])
            .error()
            .contains("`Nguyen` is not in")
    );
}

#[test]
fn entries_win_over_the_normaliser_in_phones_and_in_speech() {
    let sandbox = Sandbox::new();
    let (written, meant) = ("O Sr. usa (C++) na RTP.", "O gato usa (pato) na mesa.");
    let speech = |text| sandbox.run(&["say", "--stdout", text]).succeeded().stdout;
    let expected = (phones(&sandbox, meant), speech(meant));
    sandbox.write(
        ".config/louro/lexicon.txt",
        "Sr.\tgato\nC++\t/ˈpatu/\nRTP\tmesa\n",
    );
    assert_eq!(phones(&sandbox, written), expected.0);
    assert!(speech(written) == expected.1);
}

#[test]
fn a_bad_line_is_reported_and_the_rest_load() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.txt", b"# comment\r\nbroken\r\np\xe3o\tgato\r\n");
    let run = sandbox.run(&["phones", "--lexicon", "mine.txt", "pão"]);
    assert!(run.stderr.contains("mine.txt, line 2:"), "{}", run.stderr);
    assert_eq!(run.text(), "ˈɡa.tu\n");
}

#[test]
fn only_a_lexicon_that_was_named_can_stop_speech() {
    let sandbox = Sandbox::new();
    let error = sandbox
        .run(&["say", "--stdout", "--lexicon", "missing.txt", "olá"])
        .error();
    assert!(error.contains("missing.txt"), "{error}");
    sandbox.write(".config/louro/lexicon.txt/inside", "");
    let run = sandbox.run(&["say", "--stdout", "olá"]).succeeded();
    assert!(
        run.stderr.contains("cannot read the lexicon"),
        "{}",
        run.stderr
    );
}

#[test]
fn pls_is_read_and_never_rewritten() {
    let sandbox = Sandbox::new();
    let pls = "<lexicon><lexeme><grapheme>W3C</grapheme><alias>gato</alias></lexeme></lexicon>";
    sandbox.write("a.pls", pls);
    assert_eq!(
        sandbox.run(&["phones", "--lexicon", "a.pls", "W3C"]).text(),
        "ˈɡa.tu\n"
    );
    let error = sandbox
        .run(&["lexicon", "add", "a", "b", "--lexicon", "a.pls"])
        .error();
    assert!(error.contains("PLS"), "{error}");
    assert_eq!(sandbox.read("a.pls"), pls.as_bytes());
}

#[test]
fn context_chooses_a_homographs_vowel() {
    let sandbox = Sandbox::new();
    assert_eq!(phones(&sandbox, "Eu jogo o jogo."), "ˈew ˈʒɔ.ɡu u ˈʒo.ɡu\n");
    assert!(phones(&sandbox, "Tenho sede na sede do clube.").contains("ˈse.dɨ nɐ ˈsɛ.dɨ"));
}

#[test]
fn a_foreign_word_leaves_the_next_word_alone() {
    let sandbox = Sandbox::new();
    for foreign in ["software", "Washington", "sprinkling", "Schwartzkopf"] {
        let said = phones(&sandbox, &format!("{foreign} chave"));
        assert!(
            said.ends_with(" ˈʃa.vɨ\n") && said.matches('ˈ').count() == 2,
            "{said}"
        );
    }
}
