//! The names of phones, and transcriptions as text.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use crate::compile::inventory::PHONES;
use crate::{Alphabet, Error, Phone, Segment, Stress};

/// Other ways to write a phone in IPA, and the nearest phones to those of other languages.
const IPA_VARIANTS: &[(&str, &str)] = &[
    ("g", "ɡ"),
    ("ʀ", "ʁ"),
    ("χ", "ʁ"),
    ("ɦ", "h"),
    ("ə", "ɨ"),
    ("ɯ", "ɨ"),
    ("ʧ", "tʃ"),
    ("ʤ", "dʒ"),
    ("ã", "ɐ̃"),
    ("ə̃", "ɨ̃"),
    ("ʊ̃", "ũ"),
    ("ɪ̃", "ĩ"),
    ("ɑ̃", "ɐ̃"),
    ("ɹ", "ɾ"),
    ("ɻ", "ɾ"),
    ("ɑ", "a"),
    ("æ", "ɛ"),
    ("ʌ", "ɐ"),
    ("ɜ", "ɐ"),
    ("ɒ", "ɔ"),
    ("y", "i"),
    ("ʏ", "i"),
    ("ø", "e"),
    ("œ", "ɛ"),
    ("ʉ", "u"),
    ("ɱ", "m"),
    ("ʷ", "w"),
    ("ʲ", "j"),
    ("ʝ", "j"),
    ("ɥ", "w"),
    ("i̯", "j"),
    ("ɪ̯", "j"),
    ("u̯", "w"),
    ("ʊ̯", "w"),
];
const SAMPA_VARIANTS: &[(&str, &str)] =
    &[("l*", "ɫ"), ("5", "ɫ"), ("4", "ɾ"), ("1", "ɨ"), ("a~", "ɐ̃")];

impl Phone {
    /// Every phone of every language.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..PHONES.len() as u8).map(Self)
    }

    /// The phone with exactly this name, or with a common variant of it.
    pub fn parse(alphabet: Alphabet, name: &str) -> Option<Self> {
        let name = without_ties(name);
        Self::starting(alphabet, &name)
            .filter(|(_, length)| *length == name.len())
            .map(|(phone, _)| phone)
    }

    /// The phone's place in [`Phone::all`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// The name in IPA, composed.
    pub fn ipa(self) -> &'static str {
        PHONES[self.index()].0
    }

    /// The name in SAMPA.
    pub fn sampa(self) -> &'static str {
        PHONES[self.index()].1
    }

    /// The class, as a recordings folder's `phones.tsv` names it: `vowel`, `voiced-stop` and so on.
    pub fn class(self) -> &'static str {
        PHONES[self.index()].2
    }

    /// Whether the phone is the nucleus of a syllable.
    pub fn is_vowel(self) -> bool {
        self.class() == "vowel"
    }

    fn name(self, alphabet: Alphabet) -> &'static str {
        match alphabet {
            Alphabet::Ipa => self.ipa(),
            Alphabet::Sampa => self.sampa(),
        }
    }

    /// The phone with the longest name that starts `text`, and that name's length.
    fn starting(alphabet: Alphabet, text: &str) -> Option<(Self, usize)> {
        let variants = if alphabet == Alphabet::Ipa {
            IPA_VARIANTS
        } else {
            SAMPA_VARIANTS
        };
        let variants = variants
            .iter()
            .filter(|(variant, _)| text.starts_with(variant));
        let variants = variants.filter_map(|(variant, ipa)| {
            Some((
                Self::all().find(|phone| phone.ipa() == *ipa)?,
                variant.len(),
            ))
        });
        let own = Self::all().filter(|phone| text.starts_with(phone.name(alphabet)));
        own.map(|phone| (phone, phone.name(alphabet).len()))
            .chain(variants)
            .max_by_key(|(_, length)| *length)
    }
}

impl fmt::Display for Phone {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.ipa())
    }
}

fn without_ties(text: &str) -> String {
    text.nfc()
        .filter(|c| !matches!(c, '\u{361}' | '\u{35c}'))
        .collect()
}

/// Reads a transcription as one word. Spaces, slashes, brackets and marks of length or detail are
/// passed over. A stress mark may stand before the syllable or before its vowel.
pub fn parse_phones(alphabet: Alphabet, text: &str) -> Result<Vec<Segment>, Error> {
    let (segments, unknown) = read_phones(alphabet, text);
    unknown.map_or(Ok(segments), |character| {
        Err(Error::UnknownPhone(character.into()))
    })
}

/// The phones that can be read, and the first character that could not.
pub(crate) fn read_phones(alphabet: Alphabet, text: &str) -> (Vec<Segment>, Option<char>) {
    let text = without_ties(text);
    let (mut rest, mut segments, mut unknown) = (text.as_str(), Vec::new(), None);
    let (mut stress, mut starts_syllable) = (Stress::None, true);
    while let Some(character) = rest.chars().next() {
        if let Some((phone, length)) = Phone::starting(alphabet, rest) {
            let stress = if phone.is_vowel() {
                std::mem::take(&mut stress)
            } else {
                Stress::None
            };
            segments.push(Segment {
                phone,
                stress,
                starts_syllable,
                word: 0,
            });
            (rest, starts_syllable) = (&rest[length..], false);
            continue;
        }
        match character {
            'ˈ' | '\'' | '"' | '’' => stress = Stress::Primary,
            'ˌ' | '%' => stress = Stress::Secondary,
            '.' => starts_syllable = true,
            '/' | '[' | ']' | '(' | ')' | '-' | ':' | '‿' | '\u{2b0}'..='\u{36f}' => {}
            _ if character.is_whitespace() => {}
            _ => unknown = unknown.or(Some(character)),
        }
        rest = &rest[character.len_utf8()..];
    }
    (segments, unknown)
}

/// Writes segments with a space between words, a dot between syllables, and a mark before each
/// stressed syllable.
pub fn write_phones(segments: &[Segment], alphabet: Alphabet) -> String {
    let mut text = String::new();
    for word in segments.chunk_by(|a, b| a.word == b.word) {
        for (index, syllable) in word.chunk_by(|_, next| !next.starts_syllable).enumerate() {
            if !text.is_empty() {
                text.push(if index == 0 { ' ' } else { '.' });
            }
            let stress = syllable
                .iter()
                .map(|segment| segment.stress)
                .find(|&stress| stress != Stress::None);
            text.push_str(match (stress, alphabet) {
                (Some(Stress::Primary), Alphabet::Ipa) => "ˈ",
                (Some(Stress::Primary), Alphabet::Sampa) => "\"",
                (Some(_), Alphabet::Ipa) => "ˌ",
                (Some(_), Alphabet::Sampa) => "%",
                (None, _) => "",
            });
            text.extend(syllable.iter().map(|segment| segment.phone.name(alphabet)));
        }
    }
    text
}
