//! Arbitrary input through the whole engine.

mod common;

use common::{Heard, engine, level, settings};
use louro::{EventKind, Language, Punctuation, Settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn any_settings() -> impl Strategy<Value = Settings> {
    let language = prop::sample::select(Language::all().collect::<Vec<_>>());
    let numbers = (300f32..1000.0, 0f32..3.0, 0f32..3.0, 0u32..3);
    (language, numbers, any::<[bool; 4]>()).prop_map(|(language, numbers, switches)| {
        settings(|s| {
            s.language = Some(language);
            (s.words_per_minute, s.pitch, s.pitch_range, s.word_gap_ms) = numbers;
            [s.plain, s.ssml, s.spell, _] = switches;
            s.punctuation = if switches[3] {
                Punctuation::All
            } else {
                Punctuation::None
            };
        })
    })
}

fn any_text() -> impl Strategy<Value = String> {
    let part = prop_oneof![
        any::<char>().prop_map(String::from),
        "[a-zA-Zçãéô' -]{1,10}",
        "[0-9.,:/%€ºª!?\n ]{1,6}",
        "</?(speak|s|p|mark name='m'/|break/|emphasis|prosody rate='[0-9]{1,3}%'|phoneme ph='\\PC{0,4}')>?",
    ];
    prop::collection::vec(part, 0..12).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(7), ..Default::default() })]

    #[test]
    fn any_text_is_spoken_with_spans_in_order(text in any_text(), settings in any_settings()) {
        let heard = Heard::text(&text, &settings);
        prop_assert!(heard.events.iter().all(|event| text.get(event.span.clone()).is_some()));
        let words: Vec<_> = heard.of_kind(&EventKind::Word).collect();
        prop_assert!(words.is_sorted_by_key(|event| event.span.start));
        prop_assert!(words.is_empty() || level(&heard.samples) > 0.0);
    }

    #[test]
    fn marks_arrive_once_and_change_no_sample(
        words in prop::collection::vec(("(casas|2|Sr\\.|Reis|de|os|olhos|12,50|€|bem)[,.?]?", any::<bool>()), 1..10),
    ) {
        let ssml = settings(|settings| (settings.ssml, settings.words_per_minute) = (true, 500.0));
        let (mut plain, mut marked, mut names) = (String::new(), String::new(), Vec::new());
        for (index, (word, has_mark)) in words.iter().enumerate() {
            if *has_mark {
                marked += &format!("<mark name=\"{index}\"/>");
                names.push(index.to_string());
            }
            plain += &format!("{word} ");
            marked += &format!("{word} ");
        }
        let [plain, marked] = [plain, marked].map(|body| Heard::text(&format!("<speak>{body}</speak>"), &ssml));
        prop_assert!(plain.samples == marked.samples);
        prop_assert_eq!(marked.marks().iter().map(|mark| mark.0).collect::<Vec<_>>(), names);
    }

    #[test]
    fn a_pho_text_lasts_as_long_as_it_says(
        phones in prop::collection::vec(("_|a|6~|s|t|m|R|@|j", 40u32..300, prop::option::of(60u32..400)), 1..12),
    ) {
        let line = |(name, duration, pitch): &(String, u32, Option<u32>)| {
            format!("{name} {duration} {}\n", pitch.map_or(String::new(), |hz| format!("50 {hz}")))
        };
        let engine = engine();
        let utterance = engine.speak_pho(&phones.iter().map(line).collect::<String>(), &Settings::default());
        let heard_ms = utterance.unwrap().into_samples().len() as u32 * 1000 / engine.sample_rate();
        let given_ms: u32 = phones.iter().map(|phone| phone.1).sum();
        prop_assert!(heard_ms.abs_diff(given_ms) <= 20 + given_ms / 20, "{heard_ms} ms for {given_ms}");
    }
}

#[test]
fn a_pho_text_sets_the_pitch() {
    let engine = engine();
    for hz in [95.0, 150.0] {
        let utterance =
            engine.speak_pho(&format!("m 100 0 {hz}\na 400\nl 100"), &Settings::default());
        let heard = common::pitch_hz(&utterance.unwrap().into_samples(), engine.sample_rate());
        assert!((heard / hz - 1.0).abs() < 0.04, "{heard} Hz for {hz}");
    }
}
