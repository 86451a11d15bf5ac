//! Events: their spans, their positions and their order.

mod common;

use common::{Heard, SENTENCE, engine, level, settings};
use louro::{Capitals, EventKind, Settings};

#[test]
fn each_source_token_is_one_word() {
    let text = "São 123 maçãs 👍 hoje";
    let heard = Heard::text(text, &Settings::default());
    assert_eq!(
        heard.sources(&EventKind::Word, text),
        ["São", "123", "maçãs", "👍", "hoje"]
    );
    let starts: Vec<_> = heard
        .of_kind(&EventKind::Word)
        .map(|event| event.sample)
        .collect();
    assert_eq!(starts[0], 0);
    assert!(
        starts[2] - starts[1] > 2 * (starts[1] - starts[0]),
        "{starts:?}"
    );
}

#[test]
fn a_token_of_many_phrases_is_still_one_word() {
    let text = "7".repeat(100);
    let heard = Heard::text(&text, &Settings::default());
    assert_eq!(heard.sources(&EventKind::Word, &text), [text.as_str()]);
}

#[test]
fn a_sentence_spans_all_its_phrases() {
    let text = "Quando chove, fico em casa. E tu? Eu saio";
    let sentences = Heard::text(text, &Settings::default()).sources(&EventKind::Sentence, text);
    assert_eq!(sentences, ["Quando chove, fico em casa", "E tu", "Eu saio"]);
}

#[test]
fn phones_come_in_order_and_end_in_silence() {
    let heard = Heard::text("sapo", &Settings::default());
    let phones: Vec<_> = (heard.events.iter())
        .filter_map(|event| match &event.kind {
            EventKind::Phone(name) => Some((name.as_ref(), event.sample as usize)),
            _ => None,
        })
        .collect();
    assert_eq!(
        phones.iter().map(|phone| phone.0).collect::<String>(),
        "sapu_"
    );
    assert!(level(&heard.samples[phones[1].1..phones[2].1]) > 500.0);
    assert_eq!(level(&heard.samples[phones[4].1..]), 0.0);
}

#[test]
fn a_mark_stands_where_the_next_word_starts() {
    let text = "<speak><mark name='a'/>Vem. <mark name='b'/>Senta <mark name='c'/>aqui.<mark name='d'/></speak>";
    let heard = Heard::text(text, &settings(|settings| settings.ssml = true));
    let words: Vec<_> = heard
        .of_kind(&EventKind::Word)
        .map(|event| event.sample)
        .collect();
    let marks = heard.marks();
    assert_eq!(
        marks[..3],
        [("a", words[0]), ("b", words[1]), ("c", words[2])]
    );
    assert!(marks.len() == 4 && marks[3].1 > words[2]);
}

#[test]
fn a_mark_alone_arrives_with_no_samples() {
    let heard = Heard::text(
        "<speak><mark name='só'/></speak>",
        &settings(|settings| settings.ssml = true),
    );
    assert_eq!((heard.marks(), heard.samples.len()), (vec![("só", 0)], 0));
}

#[test]
fn a_break_adds_its_length() {
    let length = |text| {
        Heard::text(text, &settings(|settings| settings.ssml = true))
            .samples
            .len()
    };
    let added = length("<speak><break time='1s'/>Olá.</speak>") - length("<speak>Olá.</speak>");
    assert_eq!(added, engine().sample_rate() as usize);
}

#[test]
fn a_capital_is_announced_by_a_tone() {
    let tone = settings(|settings| settings.capitals = Capitals::Tone);
    let speak = |character| Heard::of(engine().speak_character(character, &tone), 512).samples;
    let (small, capital) = (speak('b'), speak('B'));
    assert!(capital.ends_with(&small));
    assert!(level(&capital[..capital.len() - small.len()]) > 1000.0);
}

#[test]
fn characters_and_keys_are_named() {
    let (engine, settings) = (engine(), Settings::default());
    let key = |name| engine.speak_key(name, &settings).into_samples();
    assert!(level(&engine.speak_character(' ', &settings).into_samples()) > 100.0);
    assert!(key("control_shift_a").len() > key("a").len());
}

#[test]
fn the_size_of_the_buffer_changes_nothing() {
    let (engine, text) = (engine(), format!("{SENTENCE} Sim, 25 vezes!"));
    let heard = |size| Heard::of(engine.speak(text.as_str(), &Settings::default()), size);
    assert!(heard(1) == heard(100_000) && heard(1) == heard(441));
}

#[test]
fn spans_index_the_pieces_laid_end_to_end() {
    let pieces = ["Olá, mãe.\n", "\n", "Até já\n"];
    let utterance =
        engine().speak_pieces(pieces.map(String::from).into_iter(), &Settings::default());
    let words = ["Olá", "mãe", "Até", "já"];
    assert_eq!(
        Heard::of(utterance, 1000).sources(&EventKind::Word, &pieces.concat()),
        words
    );
}
