//! How an utterance is read and spoken.

use std::ops::RangeInclusive;

use louro_phonetics::Tempo;
use louro_text::{Capitals, Options, Phrase, Punctuation};

use crate::{Language, Variant, intonation};

const MAX_WORD_GAP_MS: u32 = 10_000;
const MAX_PAUSE_LENGTH: f32 = 4.0;

/// How an utterance is read and spoken. A number outside its range acts as the nearest in it.
///
/// ```
/// let mut settings = louro::Settings::default();
/// settings.words_per_minute = 350.0;
/// settings.punctuation = louro::Punctuation::Most;
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The language of the text. The default is the engine's.
    pub language: Option<Language>,
    /// Whether a clause that is plainly in another language, such as English, is read in that
    /// one. It is by default. What SSML tags with a language keeps that.
    pub detect_language: bool,
    /// Whether an SSML tag that names [`language`](Self::language) only states the desktop's, as a
    /// screen reader's does, so that other languages are still found under it.
    pub desktop_language: bool,
    /// Who the voice is to sound like, in every language. The default is its own speaker.
    ///
    /// ```
    /// let mut settings = louro::Settings::default();
    /// settings.variant = louro::Variant::named("m1");
    /// ```
    pub variant: Option<Variant>,
    /// The speed, from 80 to 900. The default is 175.
    pub words_per_minute: f32,
    /// A factor on the voice's pitch, from 0.5 to 2.
    pub pitch: f32,
    /// A factor on how far the pitch moves from its mean, from 0 (a monotone) to 2.
    pub pitch_range: f32,
    /// A factor on the amplitude, from 0 to 2.
    pub volume: f32,
    /// Extra silence between words, up to 10,000.
    pub word_gap_ms: u32,
    /// A factor on the pauses between phrases, from 0 to 4.
    pub pause_length: f32,
    /// Whether the last sentence is followed by its pause, as it is by default.
    pub final_pause: bool,
    /// Join the recorded units as they are, with no change of duration or pitch.
    pub plain: bool,
    /// Say every sound of every word, where the language would drop and merge some in a phrase.
    pub careful: bool,
    /// Whether the text is SSML.
    pub ssml: bool,
    /// Guess nothing: no dates, money, units, abbreviations or Roman numerals.
    pub literal: bool,
    /// Say the name of each character.
    pub spell: bool,
    /// Which punctuation marks are named.
    pub punctuation: Punctuation,
    /// Give marks their short names, for those who hear many.
    pub short_marks: bool,
    /// Whether a text of one letter is named even if it is a word, such as `é`. A screen reader
    /// sends such a text for a key, so this is on by default.
    pub name_lone_letter: bool,
    /// How capital letters are announced.
    pub capitals: Capitals,
    /// How many threads share a long text: 1 (the default) is the caller's alone, and 0 is one
    /// for each core, up to 8. The samples are the same. Other threads work up to 100 words
    /// ahead of the caller, so changes of speed, pitch and volume come that much later.
    /// With 0 and only one core, the text is read some 500 words ahead.
    pub threads: usize,
}

impl Settings {
    /// The default of [`words_per_minute`](Self::words_per_minute).
    pub const NORMAL_WORDS_PER_MINUTE: f32 = louro_voice::prosody::USUAL_WORDS_PER_MINUTE;
    /// The range of [`words_per_minute`](Self::words_per_minute).
    pub const WORDS_PER_MINUTE: RangeInclusive<f32> = 80.0..=900.0;

    pub(crate) fn text_options(&self, engine_language: Language) -> Options {
        let mut options = Options::new(self.language.unwrap_or(engine_language).tag());
        options.ssml = self.ssml;
        options.literal = self.literal;
        options.spell = self.spell;
        options.punctuation = self.punctuation.clone();
        options.short_marks = self.short_marks;
        options.name_lone_letter = self.name_lone_letter;
        options.detect_language = self.detect_language;
        options.desktop_tags = self.desktop_language;
        options.capitals = self.capitals;
        options.variant = self.variant;
        options
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: None,
            detect_language: true,
            desktop_language: false,
            variant: None,
            words_per_minute: Self::NORMAL_WORDS_PER_MINUTE,
            pitch: 1.0,
            pitch_range: 1.0,
            volume: 1.0,
            word_gap_ms: 0,
            pause_length: 1.0,
            final_pause: true,
            plain: false,
            careful: false,
            ssml: false,
            literal: false,
            spell: false,
            punctuation: Punctuation::None,
            short_marks: false,
            name_lone_letter: true,
            capitals: Capitals::None,
            threads: 1,
        }
    }
}

/// The settings that hold for a whole utterance, within their ranges.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FixedSettings {
    pub variant: Option<Variant>,
    pub plain: bool,
    pub careful: bool,
    pub word_gap_ms: f32,
    pub pause_length: f32,
}

impl FixedSettings {
    pub fn of(settings: &Settings) -> Self {
        let pause_length = Some(settings.pause_length).filter(|length| !length.is_nan());
        Self {
            variant: settings.variant,
            plain: settings.plain,
            // Words that are spelt or held apart do not run together.
            careful: settings.careful
                || settings.plain
                || settings.spell
                || settings.word_gap_ms > 0,
            word_gap_ms: settings.word_gap_ms.min(MAX_WORD_GAP_MS) as f32,
            pause_length: pause_length.unwrap_or(1.0).clamp(0.0, MAX_PAUSE_LENGTH),
        }
    }

    /// How a phrase is connected, unless it stays careful. Its slowest word decides.
    pub fn tempo(self, phrase: &Phrase, words_per_minute: f32) -> Option<Tempo> {
        let slowest = phrase
            .words
            .iter()
            .map(|word| word.style.rate)
            .reduce(f32::min)?;
        intonation::tempo(phrase, words_per_minute * slowest).filter(|_| !self.careful)
    }

    /// The gap between words, as a part of a word's time at the normal speed.
    pub fn word_gap_in_words(self) -> f32 {
        self.word_gap_ms / 60_000.0 * Settings::NORMAL_WORDS_PER_MINUTE
    }
}
