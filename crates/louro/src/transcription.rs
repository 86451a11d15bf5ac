//! The words and phones of a text.

use std::fmt;
use std::ops::Range;

use louro_phonetics::{Alphabet, Segment, Stress, write_phones};
use louro_text::Reader;

use crate::settings::FixedSettings;
use crate::{Language, Settings, Transcriber};

/// The [`Phrase`]s of a text, each worked out as it is asked for.
pub struct Transcription<'a> {
    pub(crate) transcriber: Transcriber,
    pub(crate) reader: Reader<'a>,
    fixed: FixedSettings,
    words_per_minute: f32,
    is_connected: bool,
}

/// A run of words that one voice speaks in one breath.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phrase {
    /// The language whose sounds it is said with.
    pub language: Language,
    /// Its words. There is at least one.
    pub words: Vec<Word>,
}

/// One spoken word. A token such as `123` gives several, which share its span.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// The word, written out.
    pub text: String,
    /// The bytes of the source text that it comes from.
    pub span: Range<usize>,
    /// The language that reads it: the phrase's, unless markup tags the word with another.
    pub language: Language,
    /// Its phones.
    pub phones: Vec<Phone>,
}

/// One phone of a [`Word`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Phone(Segment);

impl<'a> Transcription<'a> {
    pub(crate) fn new(transcriber: Transcriber, reader: Reader<'a>, settings: &Settings) -> Self {
        Self {
            transcriber,
            reader,
            fixed: FixedSettings::of(settings),
            words_per_minute: settings.words_per_minute,
            is_connected: false,
        }
    }

    /// Gives the phones as they are spoken at the settings' speed, with what connected speech
    /// drops, merges and whispers.
    ///
    /// ```
    /// let transcriber = louro::Engine::builder().transcriber()?;
    /// let mut phrases = transcriber.transcribe("uma escola", &Default::default()).connected();
    /// assert_eq!(phrases.next().unwrap().write(louro::Alphabet::Ipa), "u.mɐ ˈʃkɔ.lɐ");
    /// # Ok::<(), louro::Error>(())
    /// ```
    #[must_use]
    pub fn connected(mut self) -> Self {
        self.is_connected = true;
        self
    }

    /// In place of phrases, the rest of the words, with the punctuation that is heard.
    pub fn write_out(&mut self) -> String {
        self.reader.write_out()
    }

    /// The faults found in the markup since the last call.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let warnings = self.reader.take_warnings();
        warnings.iter().map(ToString::to_string).collect()
    }
}

impl Iterator for Transcription<'_> {
    type Item = Phrase;

    fn next(&mut self) -> Option<Phrase> {
        let phrase = self.reader.find(|phrase| !phrase.words.is_empty())?;
        let mut segments = Vec::new();
        let tempo = self.fixed.tempo(&phrase, self.words_per_minute);
        let tempo = tempo.filter(|_| self.is_connected);
        self.transcriber
            .pronounce(&phrase, None, tempo, &mut segments);
        let word = |(index, word): (usize, louro_text::Word)| {
            let own = segments.iter().filter(|segment| segment.word == index);
            Word {
                text: word.text,
                span: word.span,
                language: Language::of_tag(word.language),
                phones: own.copied().map(Phone).collect(),
            }
        };
        Some(Phrase {
            language: Language::of_tag(phrase.language),
            words: phrase.words.into_iter().enumerate().map(word).collect(),
        })
    }
}

impl fmt::Debug for Transcription<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transcription").finish_non_exhaustive()
    }
}

impl Phrase {
    /// The phones of its words, with a space between those.
    pub fn write(&self, alphabet: Alphabet) -> String {
        let words = self.words.iter().filter(|word| !word.phones.is_empty());
        let written: Vec<_> = words.map(|word| word.write(alphabet)).collect();
        written.join(" ")
    }
}

impl Word {
    /// Its phones, with a dot between syllables and a mark before each stressed one.
    pub fn write(&self, alphabet: Alphabet) -> String {
        let segments: Vec<_> = self.phones.iter().map(|phone| phone.0).collect();
        write_phones(&segments, alphabet)
    }
}

impl Phone {
    /// Its name in IPA.
    pub fn ipa(self) -> &'static str {
        self.0.phone.ipa()
    }

    /// Its name in SAMPA.
    pub fn sampa(self) -> &'static str {
        self.0.phone.sampa()
    }

    /// How it is made: `vowel`, `glide`, `liquid`, `nasal`, or `stop`, `fricative` or `affricate`
    /// with or without `voiced-` before it.
    pub fn class(self) -> &'static str {
        self.0.phone.class()
    }

    /// The stress of its syllable, if it is the vowel.
    pub fn stress(self) -> Stress {
        self.0.stress
    }

    /// Whether a syllable starts with it.
    pub fn starts_syllable(self) -> bool {
        self.0.starts_syllable
    }
}

impl fmt::Debug for Phone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&write_phones(&[self.0], Alphabet::Ipa))
    }
}
