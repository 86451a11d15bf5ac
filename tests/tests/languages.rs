//! Brazilian Portuguese, Galician and Mirandese, from text to sound.

use louro_tests::Sandbox;

/// A tag, a text with a number in it, and its phones.
const TEXTS: [(&str, &str, &str); 3] = [
    ("pt-BR", "16 dias de sol", "de.ze.ˈsejz ˈdʒi.ɐz dʒi ˈsɔw"),
    ("gl", "5 cancións", "ˈθiŋ.ko kan.ˈθjoŋs"),
    ("mwl", "9 rosas", "ˈnwo.βɨ ˈrɔ.z̺ɐs̺"),
];

#[test]
fn each_language_reads_its_numbers_with_its_phones() {
    let sandbox = Sandbox::new();
    for (tag, text, phones) in TEXTS {
        let said = sandbox.run(&["phones", "--lang", tag, text]).text();
        assert_eq!(said.trim_end(), phones);
    }
}

#[test]
fn the_default_voice_speaks_each_language_by_flag_and_by_ssml() {
    let sandbox = Sandbox::new();
    for (tag, text, _) in TEXTS {
        let speech = sandbox.speak(&["-v", tag, text]);
        assert!(
            (0.5..3.0).contains(&speech.seconds()) && speech.level() > 500.0,
            "{tag}: {speech:?}"
        );
        assert_ne!(speech, sandbox.speak(&[text]), "{tag}");
        let ssml = format!("<speak xml:lang=\"{tag}\">{text}</speak>");
        assert_eq!(sandbox.speak(&["-m", &ssml]), speech, "{tag}");
    }
}
