//! How an utterance is read and spoken.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use louro_text::{Capitals, LANGUAGES, Options, Punctuation};

use crate::Error;

/// One of the languages that Louro reads. The default is European Portuguese.
///
/// ```
/// let language: louro::Language = "pt_br".parse()?;
/// assert_eq!(language.tag(), "pt-BR");
/// # Ok::<(), louro::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Language(usize);

impl Language {
    /// Every language, the default first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..LANGUAGES.len()).map(Self)
    }

    /// The BCP 47 tag, such as `pt-PT`.
    pub fn tag(self) -> &'static str {
        LANGUAGES[self.0]
    }

    pub(crate) fn from_tag(tag: &str) -> Option<Self> {
        Self::all().find(|language| language.tag() == tag)
    }

    pub(crate) fn index(self) -> usize {
        self.0
    }
}

impl FromStr for Language {
    type Err = Error;

    /// Reads a tag or a locale's name, in any case. `pt` is `pt-PT`.
    fn from_str(name: &str) -> Result<Self, Error> {
        louro_text::language_tag(name)
            .and_then(Self::from_tag)
            .ok_or_else(|| Error::UnknownLanguage(name.to_owned()))
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.tag())
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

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
    /// Whether the last sentence is followed by its pause, as it is by default.
    pub final_pause: bool,
    /// Join the recorded units as they are, with no change of duration or pitch.
    pub plain: bool,
    /// Whether the text is SSML.
    pub ssml: bool,
    /// Guess nothing: no dates, money, units, abbreviations or Roman numerals.
    pub literal: bool,
    /// Say the name of each character.
    pub spell: bool,
    /// Which punctuation marks are named.
    pub punctuation: Punctuation,
    /// How capital letters are announced.
    pub capitals: Capitals,
    /// How many threads share a long text: 1 (the default) is the caller's alone, and 0 is one
    /// for each core, up to 8. The samples are the same. Other threads work up to 100 words
    /// ahead of the caller, so changes of speed, pitch and volume come that much later.
    pub threads: usize,
}

impl Settings {
    /// The default of [`words_per_minute`](Self::words_per_minute).
    pub const NORMAL_WORDS_PER_MINUTE: f32 = 175.0;
    /// The range of [`words_per_minute`](Self::words_per_minute).
    pub const WORDS_PER_MINUTE: RangeInclusive<f32> = 80.0..=900.0;

    pub(crate) fn text_options(&self, engine_language: Language) -> Options {
        let mut options = Options::new(self.language.unwrap_or(engine_language).tag());
        options.ssml = self.ssml;
        options.literal = self.literal;
        options.spell = self.spell;
        options.punctuation = self.punctuation.clone();
        options.capitals = self.capitals;
        options
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: None,
            words_per_minute: Self::NORMAL_WORDS_PER_MINUTE,
            pitch: 1.0,
            pitch_range: 1.0,
            volume: 1.0,
            word_gap_ms: 0,
            final_pause: true,
            plain: false,
            ssml: false,
            literal: false,
            spell: false,
            punctuation: Punctuation::None,
            capitals: Capitals::None,
            threads: 1,
        }
    }
}
