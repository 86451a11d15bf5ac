//! How the default voice sounds: tunes, rates and a clean signal.

mod common;

use std::ops::Range;

use common::{Heard, engine, level, pitch_hz, settings, with_checksum};
use louro::{Engine, EventKind, Settings};

/// Its words are of ordinary length: a rate in words can be true only for such a text.
const PROSE: &str = "O comboio chegou tarde à estação, mas ninguém se queixou. A viagem tinha sido \
    longa e os passageiros queriam descansar. Na praça havia uma feira de livros antigos, com visitantes de \
    toda a região, e o presidente da câmara falou durante quase uma hora.";

fn say(text: &str) -> Heard {
    Heard::text(text, &settings(|s| s.final_pause = false))
}

/// The samples of each phone called `name`.
fn phones(heard: &Heard, name: &str) -> Vec<Range<usize>> {
    let all = heard.events.iter().filter_map(|event| match &event.kind {
        EventKind::Phone(phone) => Some((phone == name, event.sample as usize)),
        _ => None,
    });
    let all: Vec<_> = all.chain([(false, heard.samples.len())]).collect();
    all.windows(2)
        .filter(|pair| pair[0].0)
        .map(|pair| pair[0].1..pair[1].1)
        .collect()
}

/// The pitch of the `nth` phone called `name`, counted from the end, in semitones.
fn semitones(heard: &Heard, name: &str, nth: usize) -> f64 {
    let phones = phones(heard, name);
    12.0 * pitch_hz(
        &heard.samples[phones[phones.len() - 1 - nth].clone()],
        engine().sample_rate(),
    )
    .log2()
}

#[test]
fn a_statement_falls_into_its_last_stress_and_a_question_rises_after_it() {
    let steps = |text: &str| {
        let heard = say(text);
        let [before, stress, after] = ["ɛ", "a", "ɐ"].map(|name| semitones(&heard, name, 0));
        (stress - before, after - stress)
    };
    for text in ["Ele dorme nesta sala.", "Quem dorme nesta sala?"] {
        let (into, after) = steps(text);
        assert!(into < -1.5 && after < 0.0, "{text} {into} {after}");
    }
    assert!(steps("Ele dorme nesta sala?").1 > 3.0);
}

#[test]
fn a_question_word_an_exclamation_and_a_list_item_are_high() {
    let above = |text: &str, plain: &str, phone: &str| {
        semitones(&say(text), phone, 0) - semitones(&say(plain), phone, 0)
    };
    assert!(above("Como dorme ela?", "Como dorme ela.", "o") > 2.0);
    assert!(above("É uma bela sala!", "É uma bela sala.", "a") > 2.0);
    assert!(above("Lula, polvo.", "Lula. Polvo.", "ɐ") > 3.0);
}

#[test]
fn every_rate_is_true_to_a_tenth() {
    let words = PROSE.split_whitespace().count() as f32;
    for rate in [80.0, 175.0, 350.0, 600.0, 900.0] {
        let samples = Heard::text(PROSE, &settings(|s| s.words_per_minute = rate)).samples;
        let spoken = words * 60.0 * engine().sample_rate() as f32 / samples.len() as f32;
        assert!((spoken / rate - 1.0).abs() < 0.1, "{spoken} for {rate}");
    }
}

#[test]
fn vowels_give_way_before_consonants() {
    let [slow, fast] =
        [175.0, 500.0].map(|rate| Heard::text(PROSE, &settings(|s| s.words_per_minute = rate)));
    let kept = |names: [&str; 3]| {
        let length = |heard: &Heard| {
            names
                .iter()
                .flat_map(|name| phones(heard, name))
                .map(|span| span.len())
                .sum::<usize>()
        };
        length(&fast) as f64 / length(&slow) as f64
    };
    assert!(kept(["a", "ɐ", "i"]) < 0.9 * kept(["t", "k", "d"]));
}

fn spoken_phones(text: &str, change: impl FnOnce(&mut Settings)) -> String {
    let events = Heard::text(text, &settings(change)).events;
    let name = |event: louro::Event| match event.kind {
        EventKind::Phone(phone) if phone != "_" => Some(phone),
        _ => None,
    };
    events.into_iter().filter_map(name).collect()
}

#[test]
fn more_is_dropped_as_the_rate_rises_until_every_sound_is_needed() {
    let text = "A semana tem uma festa enorme";
    let careful = spoken_phones(text, |s| s.careful = true);
    let [slow, usual, fast, fastest] =
        [100.0, 175.0, 280.0, 450.0].map(|rate| spoken_phones(text, |s| s.words_per_minute = rate));
    assert!(careful.starts_with("ɐsɨmɐnɐ") && usual.starts_with("ɐsmɐnɐ"));
    assert!(usual.contains("ʃtɐi") && fast.contains("ʃti"), "{fast}");
    assert_eq!([&slow, &fastest], [&careful; 2]);
}

#[test]
fn a_conjunction_is_drawn_out_unless_it_is_in_a_number() {
    let and = |text: &str| phones(&say(text), "i")[0].len();
    let (linking, counting) = (
        and("São tortas e doze bolos."),
        and("São trezentas e doze bolas."),
    );
    assert!(10 * linking > 11 * counting, "{linking} {counting}");
}

#[test]
fn a_native_speakers_voice_takes_no_connected_speech_from_the_rules() {
    let (mut bytes, flag) = (
        louro_diphone_db::voice_bytes().to_vec(),
        b"\"retuned\":true,",
    );
    let at = bytes
        .windows(flag.len())
        .position(|key| key == flag)
        .unwrap();
    bytes[at..at + flag.len()].fill(b' ');
    let native = Engine::builder()
        .voice_bytes(with_checksum(bytes))
        .build()
        .unwrap();
    let says = |engine: &Engine, careful| {
        let settings = settings(|s| s.careful = careful);
        engine.speak("A semana passada", &settings).into_samples()
    };
    assert!(says(&native, false) == says(&native, true));
    assert!(says(&native, true) != says(&engine(), true));
    assert!(says(&engine(), false) != says(&engine(), true));
}

#[test]
fn a_word_alone_a_spelt_word_and_brazilian_stay_careful() {
    type Change = fn(&mut Settings);
    let cases: [(&str, Change); 3] = [
        ("pessoas", |_| ()),
        ("a semana", |s| s.spell = true),
        ("a casa amarela", |s| s.language = "pt-BR".parse().ok()),
    ];
    for (text, change) in cases {
        let careful = settings(|s| {
            change(s);
            s.careful = true;
        });
        assert!(Heard::text(text, &settings(change)) == Heard::text(text, &careful));
    }
}

#[test]
fn a_last_u_is_whispered_but_still_heard() {
    let last_u = |careful: bool| {
        let heard = Heard::text(
            "Ele viu um gato",
            &settings(|s| (s.careful, s.final_pause) = (careful, false)),
        );
        level(&heard.samples[phones(&heard, "u").pop().unwrap()])
    };
    assert!((20.0..last_u(true) / 2.0).contains(&last_u(false)));
}

#[test]
fn at_any_rate_each_phone_is_heard_and_a_stress_is_longer() {
    for rate in [175.0, 450.0, 700.0] {
        let text = "A batata da salada da sala estava salgada e cara";
        let heard = Heard::text(text, &settings(|s| s.words_per_minute = rate));
        let mean = |name: &str| {
            let spans = phones(&heard, name);
            assert!(spans.iter().all(|span| !span.is_empty()));
            spans.iter().map(|span| span.len()).sum::<usize>() as f32 / spans.len() as f32
        };
        assert!(mean("a") > 1.25 * mean("ɐ"), "at {rate}");
    }
}

#[test]
fn letters_and_digits_start_at_once_end_softly_and_are_alike_in_level() {
    let ten_ms = engine().sample_rate() as usize / 100;
    for character in ('a'..='z').chain('0'..='9') {
        let samples = engine()
            .speak_character(character, &settings(|s| s.final_pause = false))
            .into_samples();
        assert!(
            samples[..ten_ms].iter().any(|sample| sample.abs() > 60),
            "{character} starts late"
        );
        assert!(
            samples[0].abs() < 100 && samples[samples.len() - 1].abs() < 100,
            "{character} clicks"
        );
        let loudest = samples.chunks(5 * ten_ms).map(level).fold(0.0, f64::max);
        assert!(
            (2000.0..9000.0).contains(&loudest),
            "{character} has the level {loudest}"
        );
    }
}

#[test]
fn a_letter_speeds_up_less_than_a_word() {
    let kept = |character: char| {
        let [usual, fast] = [175.0, 700.0].map(|rate| {
            let settings = settings(|s| (s.words_per_minute, s.final_pause) = (rate, false));
            engine()
                .speak_character(character, &settings)
                .into_samples()
                .len()
        });
        fast as f32 / usual as f32
    };
    assert!((0.4..0.6).contains(&kept('c')) && kept('6') < 0.35);
}

#[test]
fn the_loudest_setting_does_not_clip() {
    let samples = Heard::text(PROSE, &settings(|s| s.volume = 2.0)).samples;
    assert!(level(&samples) > 1.8 * level(&Heard::text(PROSE, &settings(|_| ())).samples));
    assert!(samples.iter().all(|sample| sample.unsigned_abs() < 32_700));
}

#[test]
fn a_break_replaces_the_pause_after_a_sentence() {
    let length = |text: &str| {
        Heard::text(text, &settings(|s| (s.ssml, s.final_pause) = (true, false)))
            .samples
            .len()
    };
    let second = engine().sample_rate() as usize;
    assert_eq!(
        length("Vem. <break time='1s'/> Senta."),
        length("Vem.") + second + length("Senta.")
    );
}
