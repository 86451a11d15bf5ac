//! What the phonetic stage takes and what it hands on.

/// One word to pronounce.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Token<'a> {
    /// The spelling, in any case, with inner hyphens and apostrophes.
    pub text: &'a str,
    /// Whether this is the name of a letter, which is stressed and never reduced.
    pub letter: bool,
    /// Phones that replace the rules' reading.
    pub phones: Option<(Alphabet, &'a str)>,
}

impl<'a> Token<'a> {
    /// An ordinary word.
    pub fn word(text: &'a str) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }
}

impl<'a> From<&'a louro_text::Word> for Token<'a> {
    fn from(word: &'a louro_text::Word) -> Self {
        use louro_text::GivenPhones;
        Self {
            text: &word.text,
            letter: word.letter,
            phones: word.phones.as_ref().map(|phones| match phones {
                GivenPhones::Ipa(text) => (Alphabet::Ipa, text.as_str()),
                GivenPhones::Sampa(text) => (Alphabet::Sampa, text.as_str()),
            }),
        }
    }
}

/// A way to write phones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Alphabet {
    /// The International Phonetic Alphabet.
    #[default]
    Ipa,
    /// SAMPA, with the symbols that Trancoso et al. add for Mirandese.
    Sampa,
}

/// A phone: an index into the one inventory that all languages share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Phone(pub(crate) u8);

/// How strongly a syllable is stressed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stress {
    /// Unstressed.
    #[default]
    None,
    /// A secondary stress.
    Secondary,
    /// The word's main stress.
    Primary,
}

/// One phone of a phrase, with its place in the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The phone.
    pub phone: Phone,
    /// The stress, which only the syllable's vowel carries.
    pub stress: Stress,
    /// Whether a syllable starts here.
    pub starts_syllable: bool,
    /// The index of the token that the phone belongs to.
    pub word: usize,
}
