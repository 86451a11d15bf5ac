//! A voice's phone set.

use serde::{Deserialize, Serialize};

/// A phone: an index into one voice's phone set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PhoneId(pub u8);

impl PhoneId {
    /// Silence, which is the first phone of every voice.
    pub const SILENCE: Self = Self(0);

    /// The position in the phone set.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// The class in a phone set. A phone outside the set is silence.
    pub fn class(self, phones: &[PhoneInfo]) -> PhoneClass {
        phones
            .get(self.index())
            .map_or(PhoneClass::Silence, |phone| phone.class)
    }
}

/// A phone's name and class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PhoneInfo {
    /// The name, as in `prompts.tsv`.
    pub name: String,
    /// The manner in which it is made.
    pub class: PhoneClass,
}

/// The manner in which a phone is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[expect(missing_docs, reason = "the names are the phonetic terms")]
pub enum PhoneClass {
    Silence,
    Vowel,
    Glide,
    Liquid,
    Nasal,
    Stop,
    VoicedStop,
    Fricative,
    VoicedFricative,
    Affricate,
    VoicedAffricate,
}

impl PhoneClass {
    /// Every class with its name in `phones.tsv`.
    pub const NAMES: [(Self, &'static str); 11] = [
        (Self::Silence, "silence"),
        (Self::Vowel, "vowel"),
        (Self::Glide, "glide"),
        (Self::Liquid, "liquid"),
        (Self::Nasal, "nasal"),
        (Self::Stop, "stop"),
        (Self::VoicedStop, "voiced-stop"),
        (Self::Fricative, "fricative"),
        (Self::VoicedFricative, "voiced-fricative"),
        (Self::Affricate, "affricate"),
        (Self::VoicedAffricate, "voiced-affricate"),
    ];

    /// The class that `phones.tsv` calls `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::NAMES
            .iter()
            .find(|entry| entry.1 == name)
            .map(|entry| entry.0)
    }

    /// The name in `phones.tsv`.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    /// Whether the vocal folds vibrate.
    pub fn is_voiced(self) -> bool {
        !matches!(
            self,
            Self::Silence | Self::Stop | Self::Fricative | Self::Affricate
        )
    }

    /// Whether it starts with a closure and goes on with a burst.
    pub fn has_closure(self) -> bool {
        matches!(
            self,
            Self::Stop | Self::VoicedStop | Self::Affricate | Self::VoicedAffricate
        )
    }

    /// Whether the air flows freely, as in vowels, glides, liquids and nasals.
    pub fn is_sonorant(self) -> bool {
        matches!(self, Self::Vowel | Self::Glide | Self::Liquid | Self::Nasal)
    }
}
