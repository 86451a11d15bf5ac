//! What a reading says.

use crate::Ending;
use crate::language::Language;

pub(crate) enum Said {
    Word { text: String, letter: bool },
    Pause(Pause),
}

#[derive(Clone, Copy)]
pub(crate) struct Pause {
    pub ending: Ending,
    /// The mark that shows the pause when the words are written out.
    pub written: &'static str,
}

impl Pause {
    pub fn unwritten(ending: Ending) -> Self {
        Self {
            ending,
            written: "",
        }
    }

    /// The one pause that stands for two in a row, as in `?!` or `).`.
    pub fn merge(self, next: Self) -> Self {
        let weight = |pause: Self| match pause.ending {
            Ending::Cut => 0,
            Ending::Comma => 1,
            Ending::Colon => 2,
            Ending::Statement => 3,
            Ending::Ellipsis => 4,
            Ending::Exclamation => 5,
            Ending::Question | Ending::WhQuestion => 6,
        };
        if weight(next) > weight(self) {
            next
        } else {
            self
        }
    }
}

/// What a token turned out to be, where that matters to the next.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Other,
    Number,
    /// A number with a unit, a time or a date.
    Measure,
    Roman,
}

/// The words and pauses of one token.
pub(crate) struct Speech {
    pub said: Vec<Said>,
    pub(super) language: &'static Language,
    pub(super) kind: Kind,
}

impl Speech {
    pub fn new(language: &'static Language) -> Self {
        Self {
            said: Vec::new(),
            language,
            kind: Kind::Other,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.said.is_empty()
    }

    pub(super) fn start_token(&mut self) {
        self.said.clear();
        self.kind = Kind::Other;
    }

    pub(super) fn word(&mut self, text: String) {
        self.said.push(Said::Word {
            text,
            letter: false,
        });
    }

    /// Says words from a table, where `*` marks the name of a letter.
    pub(super) fn say(&mut self, words: &str) {
        self.said
            .extend(words.split_whitespace().map(|word| Said::Word {
                text: word.trim_start_matches('*').to_owned(),
                letter: word.starts_with('*'),
            }));
    }

    /// Says words before all that has been said.
    pub fn say_first(&mut self, words: &str) {
        let count = self.said.len();
        self.say(words);
        self.said.rotate_left(count);
    }

    pub(super) fn pause(&mut self, ending: Ending, written: &'static str) {
        self.said.push(Said::Pause(Pause { ending, written }));
    }
}
