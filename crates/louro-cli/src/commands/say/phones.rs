//! The phones that `-x` and `--ipa` print beside the speech.

use std::io::Write;
use std::sync::mpsc::Receiver;

use louro::Language;
use louro_phonetics::{Alphabet, Phonemizer, Segment, Stress, Token, Workspace, write_phones};
use louro_text::{GivenPhones, Options, Reader, Word};

use super::Args;
use crate::output::Output;

/// Prints a line for each phrase.
pub struct PhonePrinter {
    pieces: Receiver<String>,
    output: Output,
    options: Options,
    phonemizer: Phonemizer,
    workspace: Workspace,
    notation: Notation,
}

struct Notation {
    alphabet: Alphabet,
    separator: Option<char>,
    tie: Option<char>,
}

impl PhonePrinter {
    pub fn new(
        args: &Args,
        language: Language,
        pieces: Receiver<String>,
        output: Output,
    ) -> anyhow::Result<Self> {
        let flags = &args.phones;
        let or_invisible = |invisible| move |c| if c == 'z' { invisible } else { c };
        Ok(Self {
            pieces,
            output,
            options: args.reading.options(language.tag()),
            phonemizer: args.phonetics.phonemizer(language.tag())?,
            workspace: Workspace::default(),
            notation: Notation {
                alphabet: if flags.ipa {
                    Alphabet::Ipa
                } else {
                    Alphabet::Sampa
                },
                separator: flags.sep.map(or_invisible('\u{200c}')),
                tie: flags.tie.map(or_invisible('\u{200d}')),
            },
        })
    }

    /// Prints the phones of the text that has been read since the last call.
    pub fn print(&mut self) -> anyhow::Result<()> {
        let mut segments = Vec::new();
        for piece in self.pieces.try_iter() {
            let mut lines = String::new();
            for phrase in
                Reader::new(piece, &self.options).filter(|phrase| !phrase.words.is_empty())
            {
                let is_other = phrase.language != self.options.language;
                let other = is_other
                    .then(|| Phonemizer::new(phrase.language))
                    .transpose()?;
                let tokens: Vec<_> = phrase.words.iter().map(token).collect();
                let phonemizer = other.as_ref().unwrap_or(&self.phonemizer);
                phonemizer.transcribe(&tokens, &mut self.workspace, &mut segments);
                lines += &self.notation.write(&segments);
                lines.push('\n');
            }
            self.output.write_all(lines.as_bytes())?;
        }
        Ok(())
    }

    pub fn close(self) -> anyhow::Result<()> {
        self.output.commit()
    }
}

impl Notation {
    /// As `louro phones` writes them. With a separator or a tie, as in eSpeak NG, syllables are
    /// not shown and a stress mark stands on its vowel.
    fn write(&self, segments: &[Segment]) -> String {
        if self.separator.is_none() && self.tie.is_none() {
            return write_phones(segments, self.alphabet);
        }
        let separator = self.separator.map(String::from).unwrap_or_default();
        let words = segments.chunk_by(|a, b| a.word == b.word).map(|word| {
            let phones: Vec<_> = word.iter().map(|&segment| self.phone(segment)).collect();
            phones.join(&separator)
        });
        words
            .collect::<Vec<_>>()
            .join(if separator == " " { "  " } else { " " })
    }

    fn phone(&self, segment: Segment) -> String {
        let mut text = write_phones(&[segment], self.alphabet);
        let is_affricate = segment.phone.class().ends_with("affricate");
        if let Some(tie) = self
            .tie
            .filter(|_| is_affricate && segment.stress == Stress::None)
        {
            text.insert(text.chars().next().map_or(0, char::len_utf8), tie);
        }
        text
    }
}

fn token(word: &Word) -> Token<'_> {
    Token {
        text: &word.text,
        letter: word.letter,
        phones: word.phones.as_ref().map(|phones| match phones {
            GivenPhones::Ipa(text) => (Alphabet::Ipa, text.as_str()),
            GivenPhones::Sampa(text) => (Alphabet::Sampa, text.as_str()),
        }),
    }
}
