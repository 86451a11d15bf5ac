//! Words and phones, timings, sample rates, and voices and lexicons from bytes.

mod common;

use common::{Heard, SENTENCE, engine, settings};
use louro::{Alphabet, Engine, ErrorKind, Language, Settings, Stress};

/// A voice of a few phones, at another rate than the default voice's.
const TINY_VOICE: &[u8] = include_bytes!("../../louro-voice/tests/data/version-1.voice");

fn phones(engine: &Engine, text: &str, settings: &Settings) -> Vec<String> {
    let phrases = engine.transcribe(text, settings);
    phrases.map(|phrase| phrase.write(Alphabet::Ipa)).collect()
}

fn markup() -> Settings {
    settings(|settings| settings.ssml = true)
}

#[test]
fn a_transcription_has_each_word_with_its_span_and_phones() {
    let phrase = engine()
        .transcribe("há 21 pás", &Settings::default())
        .next()
        .unwrap();
    let words: Vec<_> = phrase
        .words
        .iter()
        .map(|word| (word.text.as_str(), word.span.clone()))
        .collect();
    assert_eq!(
        words,
        [
            ("há", 0..3),
            ("vinte", 4..6),
            ("e", 4..6),
            ("uma", 4..6),
            ("pás", 7..11)
        ]
    );
    let last: Vec<_> = phrase.words[4]
        .phones
        .iter()
        .map(|phone| (phone.sampa(), phone.stress()))
        .collect();
    assert_eq!(
        last,
        [
            ("p", Stress::None),
            ("a", Stress::Primary),
            ("S", Stress::None)
        ]
    );
}

#[test]
fn a_tagged_word_stays_in_its_phrase_and_takes_its_sounds() {
    let tagged = "Ela disse <lang xml:lang='gl'>cinco</lang> vezes que não vinha.";
    assert_eq!(
        phones(&engine(), tagged, &markup()),
        ["ˈɛ.lɐ ˈdi.sɨ ˈsĩ.ko ˈve.zɨʃ kɨ ˈnɐ̃w̃ ˈvi.ɲɐ"]
    );
    let length = |text| Heard::text(text, &markup()).samples.len() as f32;
    let ratio = length(tagged) / length("Ela disse cinco vezes que não vinha.");
    assert!((0.97..1.03).contains(&ratio), "{ratio}");
}

#[test]
fn words_end_before_the_pauses() {
    let speech = engine()
        .speak("Sim, 12 vezes. Não.", &Settings::default())
        .into_speech();
    let [yes, twelve, times, no] = &speech.words[..] else {
        panic!("{:?}", speech.words);
    };
    assert_eq!((twelve.span.clone(), twelve.end), (5..7, times.start));
    assert!(
        speech.samples[yes.end as usize..twelve.start as usize]
            .iter()
            .all(|&sample| sample == 0)
    );
    assert!(yes.end < twelve.start && no.end < speech.samples.len() as u64);
    assert!(no.starts_sentence && !times.starts_sentence);
}

#[test]
fn pauses_follow_their_setting_and_words_do_not() {
    let pause_and_word = |length| {
        let settings = settings(|settings| settings.pause_length = length);
        let words = engine().speak("Sim. Não.", &settings).into_speech().words;
        (words[1].start - words[0].end, words[0].end)
    };
    let (pause, word) = pause_and_word(1.0);
    assert_eq!(pause_and_word(0.0), (0, word));
    assert_eq!(pause_and_word(2.0), (2 * pause, word));
    assert_eq!(pause_and_word(f32::NAN), (pause, word));
}

#[test]
fn another_sample_rate_keeps_the_times_on_any_number_of_threads() {
    let text = "Olá, mundo. ".repeat(60);
    let usual = Heard::text(&text[..13], &Settings::default());
    let engine = Engine::builder().sample_rate(8000).build().unwrap();
    let low = Heard::of(engine.speak(&text[..13], &Settings::default()), 100);
    assert_eq!(low.events.len(), usual.events.len());
    for (low, usual) in low.events.iter().zip(&usual.events) {
        assert!(low.kind == usual.kind && (3 * low.sample).abs_diff(usual.sample) < 9);
    }
    let with = |threads| Heard::of(engine.speak(&text, &settings(|s| s.threads = threads)), 999);
    assert!(with(1) == with(2));
}

/// The tiny voice, as if it had been recorded in Mirandese.
fn mirandese_voice() -> Vec<u8> {
    let mut bytes = TINY_VOICE.to_vec();
    let at = bytes.windows(5).position(|tag| tag == b"\"und\"").unwrap();
    bytes[at..at + 5].copy_from_slice(b"\"mwl\"");
    common::with_checksum(bytes)
}

#[test]
fn an_extra_voice_speaks_its_own_language_at_the_engines_rate() {
    let both = Engine::builder()
        .extra_voice_bytes(mirandese_voice())
        .build()
        .unwrap();
    let alone = Engine::builder()
        .voice_bytes(mirandese_voice())
        .sample_rate(both.sample_rate());
    let say = |engine: &Engine, text| engine.speak(text, &markup()).into_samples();
    let mirandese = "<speak xml:lang='mwl'>Mi sai.</speak>";
    assert!(say(&both, SENTENCE) == say(&engine(), SENTENCE));
    assert!(say(&both, mirandese) == say(&alone.build().unwrap(), mirandese));
    assert!(say(&both, mirandese) != say(&engine(), mirandese));
    let switched = both.with_language("mwl".parse().unwrap());
    assert_eq!(
        (switched.voice().name.as_str(), switched.sample_rate()),
        ("sample", 16_000)
    );
}

#[test]
fn added_pronunciations_win_over_a_lexicon_and_leave_clones_alone() {
    let mut engine = Engine::builder()
        .lexicon_bytes(*b"xis\tg\xE1to\r\n")
        .build()
        .unwrap();
    let before = engine.clone();
    engine.add_pronunciation("xis", "/ˈkɐ̃w̃/").unwrap();
    assert_eq!(phones(&before, "xis", &Settings::default()), ["ˈɡa.tu"]);
    assert_eq!(phones(&engine, "xis", &Settings::default()), ["ˈkɐ̃w̃"]);
}

#[test]
fn each_error_has_its_kind() {
    let kind = |builder: louro::EngineBuilder| builder.build().unwrap_err().kind();
    assert_eq!(
        "tlh".parse::<Language>().unwrap_err().kind(),
        ErrorKind::UnknownLanguage
    );
    assert_eq!(
        kind(Engine::builder().voice("nobody")),
        ErrorKind::VoiceNotFound
    );
    assert_eq!(
        kind(Engine::builder().voice_bytes(&TINY_VOICE[..99])),
        ErrorKind::Voice
    );
    assert_eq!(
        kind(Engine::builder().lexicon("no/such.txt")),
        ErrorKind::Pronunciation
    );
    assert_eq!(kind(Engine::builder().sample_rate(0)), ErrorKind::Setting);
    let added = engine().add_pronunciation("x", "/§/");
    assert_eq!(added.unwrap_err().kind(), ErrorKind::Pronunciation);
}

#[test]
fn nobody_waits_for_an_utterance_that_is_gone() {
    let utterance = engine().speak(SENTENCE, &Settings::default());
    let control = utterance.control();
    control.pause();
    let waiter = std::thread::spawn(move || control.wait_while_paused());
    drop(utterance);
    waiter.join().unwrap();
}

#[test]
fn an_english_clause_has_the_english_voice_unless_another_person_speaks() {
    let english = "No such file or directory.";
    let has_english_r = |engine: &Engine, settings: &Settings| {
        let heard = Heard::of(engine.speak(english, settings), 4096);
        heard.of_kind(&louro::EventKind::Phone("ɹ".into())).count() > 0
    };
    let chosen = |bytes: &[u8]| Engine::builder().voice_bytes(bytes).build().unwrap();
    assert!(has_english_r(&engine(), &Settings::default()));
    assert!(has_english_r(
        &chosen(louro_diphone_db::voice_bytes()),
        &Settings::default()
    ));
    assert!(!has_english_r(&chosen(TINY_VOICE), &Settings::default()));
    assert!(!has_english_r(
        &engine(),
        &settings(|s| s.detect_language = false)
    ));
    assert_eq!(
        engine().with_language("en".parse().unwrap()).voice().name,
        "en"
    );
}
