//! A phone, and its place in a phrase.

use std::fmt;

use louro_fst::Symbol;
use louro_pack::PhoneInfo;

use crate::{Inventory, Language};

/// A way to write phones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Alphabet {
    /// The International Phonetic Alphabet.
    #[default]
    Ipa,
    /// SAMPA, with the symbols that Trancoso et al. add for Mirandese.
    Sampa,
}

/// A phone of a language's [`Inventory`]. Those that all languages share are equal in all.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Phone {
    pub(crate) symbol: Symbol,
    pub(crate) is_vowel: bool,
    pub(crate) names: Names,
}

/// Compares as the name in IPA does, and most often by its address alone.
#[derive(Clone, Copy, Eq)]
pub(crate) struct Names(pub &'static PhoneInfo<'static>);

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0) || self.0.ipa == other.0.ipa
    }
}

impl Ord for Names {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.ipa.cmp(other.0.ipa)
    }
}

impl PartialOrd for Names {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl std::hash::Hash for Names {
    /// The symbol beside it tells the phones of a language apart.
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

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
    /// Whether connected speech has taken its voice away.
    pub whispered: bool,
    /// Whether connected speech draws it out, as when it takes a dropped vowel's time.
    pub held: bool,
    /// Whether a syllable starts here.
    pub starts_syllable: bool,
    /// The index of the token that the phone belongs to.
    pub word: usize,
}

impl Inventory {
    /// The phones and letters that all languages share.
    pub fn common() -> &'static Self {
        Language::built_in_default().inventory()
    }
}

impl Phone {
    /// The phones that all languages share.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        Inventory::common().phones().iter().copied()
    }

    /// The shared phone with exactly this name, or with a common variant of it.
    pub fn parse(alphabet: Alphabet, name: &str) -> Option<Self> {
        Inventory::common().phone(alphabet, name)
    }

    /// What stands for the phone on its language's tape.
    pub fn symbol(self) -> Symbol {
        self.symbol
    }

    /// The phone's place in its inventory.
    pub fn index(self) -> usize {
        self.symbol.into()
    }

    /// The name in IPA, composed.
    pub fn ipa(self) -> &'static str {
        self.names.0.ipa
    }

    /// The name in SAMPA.
    pub fn sampa(self) -> &'static str {
        self.names.0.sampa
    }

    /// The name in either alphabet.
    pub fn name(self, alphabet: Alphabet) -> &'static str {
        match alphabet {
            Alphabet::Ipa => self.ipa(),
            Alphabet::Sampa => self.sampa(),
        }
    }

    /// The class, as a recordings folder's `phones.tsv` names it: `vowel`, `voiced-stop` and so on.
    pub fn class(self) -> &'static str {
        self.names.0.class
    }

    /// The names in IPA of what a voice without the phone says, where no rule tells.
    pub fn neighbours(self) -> impl Iterator<Item = &'static str> {
        self.names.0.neighbours.split_whitespace()
    }

    /// Whether the phone is the nucleus of a syllable.
    pub fn is_vowel(self) -> bool {
        self.is_vowel
    }
}

impl fmt::Display for Phone {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.ipa())
    }
}

impl fmt::Debug for Phone {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
