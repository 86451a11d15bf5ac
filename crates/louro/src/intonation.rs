//! Finds in a language's `prosody.txt` how it says each kind of phrase.

use louro_languages::{Table, Tables};
use louro_phonetics::Tempo;
use louro_text::{Ending, Phrase};
use louro_voice::prosody::{Intonation, Melody, Nucleus, RULE_MEAN_PHONE_MS, Register, Rhythm};
use louro_voice::{Semitones, Voice};

/// The key of each ending.
fn kind(ending: Ending) -> &'static str {
    match ending {
        Ending::Cut => "cut",
        Ending::Comma => "comma",
        Ending::Colon => "colon",
        Ending::Ellipsis => "ellipsis",
        Ending::Statement => "statement",
        Ending::Question => "question",
        Ending::WhQuestion => "wh_question",
        Ending::Exclamation => "exclamation",
    }
}

/// Those that have been read, by the phrase's language, its ending and whether it opens a sentence.
#[derive(Default)]
pub(crate) struct Intonations(Vec<((&'static str, Ending, bool), Intonation)>);

impl Intonations {
    pub fn of(&mut self, phrase: &Phrase) -> Intonation {
        let kind = (phrase.language, phrase.ending, phrase.starts_sentence);
        let index = self.0.iter().position(|(known, _)| *known == kind);
        let index = index.unwrap_or_else(|| {
            self.0.push((kind, read(phrase)));
            self.0.len() - 1
        });
        self.0[index].1
    }
}

fn read(phrase: &Phrase) -> Intonation {
    let (tables, ending) = (Tables::get(phrase.language), phrase.ending);
    let nucleus = |key| {
        numbers(tables.tunes, key).map(|[start, turn, end, firmness]| Nucleus {
            start: Semitones(start),
            turn: Semitones(turn),
            end: Semitones(end),
            firmness,
        })
    };
    let register = |key| {
        numbers(tables.registers, key).map(|[shift, firmness]| Register {
            shift: Semitones(shift),
            firmness,
        })
    };
    Intonation {
        opens: phrase.starts_sentence,
        closes: !matches!(ending, Ending::Cut | Ending::Comma | Ending::Ellipsis),
        melody: melody(tables.melody),
        nucleus: nucleus(kind(ending)),
        item_nucleus: (ending == Ending::Comma)
            .then(|| nucleus("list_item"))
            .flatten(),
        register: register(kind(ending)),
        opening: (ending == Ending::WhQuestion)
            .then(|| register("question_word"))
            .flatten(),
        phone_ms: numbers(tables.pace, "phone_ms").map_or(RULE_MEAN_PHONE_MS, |[length]| length),
    }
}

fn melody(table: &Table) -> Option<Melody> {
    let [start, peak, plateau, accent, lead] = numbers(table, "heights")?.map(Semitones);
    let [share, firmness] = numbers(table, "strength").unwrap_or([1.0, 0.0]);
    Some(Melody {
        start,
        peak,
        plateau,
        accent,
        lead,
        share,
        firmness,
    })
}

/// The timing of a language for a voice's phones, if it has one of its own.
pub(crate) fn rhythm(language: &str, voice: &Voice) -> Option<Rhythm> {
    let tables = Tables::get(language);
    let [share] = numbers(tables.rhythm, "share")?;
    let factor = |key| numbers(tables.rhythm, key).map_or(1.0, |[factor]| factor);
    let length = |name: &str| numbers(tables.lengths, name).map(|[length]| length);
    Some(Rhythm {
        lengths_ms: voice
            .phones()
            .iter()
            .map(|phone| length(&phone.name))
            .collect(),
        share,
        stressed_vowel: factor("stressed_vowel"),
        stressed_onset: factor("stressed_onset"),
        stressed_coda: factor("stressed_coda"),
        after_stress: factor("after_stress"),
        diphthong: factor("diphthong"),
        cluster: factor("cluster"),
        word_start: factor("word_start"),
        phrase_start: factor("phrase_start"),
        lone_vowel: factor("lone_vowel"),
        hiatus: factor("hiatus"),
        before_link: factor("before_link"),
        first_vowel: factor("first_vowel"),
        last_weak_vowel: factor("last_weak_vowel"),
        last_stress: factor("last_stress"),
        last_syllable: factor("last_syllable"),
        run_up: factor("run_up"),
        unfinished: factor("unfinished"),
        held: factor("held"),
        whispered: factor("whispered"),
        softened: factor("softened"),
        weak_level: factor("weak_level"),
    })
}

/// The silence after a phrase, at the normal speed.
pub(crate) fn usual_pause_ms(phrase: &Phrase) -> f32 {
    let pauses = Tables::get(phrase.language).pauses;
    numbers(pauses, kind(phrase.ending)).map_or(0.0, |[length]| length)
}

/// How a phrase is connected at a speed, unless its language leaves it careful.
pub(crate) fn tempo(phrase: &Phrase, words_per_minute: f32) -> Option<Tempo> {
    let table = Tables::get(phrase.language).tempo;
    let reaches = |key| numbers(table, key).is_some_and(|[from]| words_per_minute >= from);
    if reaches("careful") || !reaches("usual") {
        None
    } else if reaches("fast") {
        Some(Tempo::Fast)
    } else {
        Some(Tempo::Usual)
    }
}

/// The fields of a value, whose form the language's compiler has checked.
fn numbers<const N: usize>(table: &Table, key: &str) -> Option<[f32; N]> {
    let mut fields = table.get(key)?.split('|');
    Some(std::array::from_fn(|_| {
        let number = fields.next().and_then(|field| field.trim().parse().ok());
        number.unwrap_or_default()
    }))
}
