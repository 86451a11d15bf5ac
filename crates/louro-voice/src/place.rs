//! Where each phone stands in its syllable, word and phrase. The builder and the synthesiser both
//! work it out from phones, stress and word starts alone, so that they always agree.

use crate::{PhoneClass, PhoneInfo, Target};

/// A phone's part in its syllable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// Before the vowel.
    #[default]
    Onset,
    /// The vowel.
    Nucleus,
    /// After the vowel.
    Coda,
}

/// A syllable's place against its word's stress.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Accent {
    /// The word has no stress.
    #[default]
    Clitic,
    /// Two or more syllables before it.
    Early,
    /// Right before it.
    Pretonic,
    /// The stressed syllable.
    Tonic,
    /// After it.
    Posttonic,
}

/// Where a phone stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// Its part in the syllable.
    pub role: Role,
    /// The syllable's place in the word.
    pub accent: Accent,
    /// Whether it is its word's first phone.
    pub starts_word: bool,
    /// Whether it is its word's last phone.
    pub ends_word: bool,
    /// The syllables of its word.
    pub word_syllables: usize,
    /// The phrase's syllables before its own.
    pub syllables_before: usize,
    /// The phrase's syllables after its own.
    pub syllables_after: usize,
    /// The phrase's stressed words before its own.
    pub accents_before: usize,
    /// The phrase's stressed words after its own.
    pub accents_after: usize,
}

impl Place {
    /// Whether it lies in the phrase's last stressed syllable or later, where the tune is.
    pub fn is_nuclear(&self) -> bool {
        self.syllables_after == 0
            || self.accents_after == 0 && matches!(self.accent, Accent::Tonic | Accent::Posttonic)
    }
}

/// Replaces `places` with one for each phone of a phrase.
pub fn find_places(phones: &[PhoneInfo], targets: &[Target], places: &mut Vec<Place>) {
    places.clear();
    let is_vowel = |target: &&Target| target.phone.class(phones) == PhoneClass::Vowel;
    let (mut syllables, mut accents) = (0, 0);
    for word in targets.chunk_by(|_, next| !next.starts_word) {
        let vowels = word.iter().filter(is_vowel).count();
        let stresses = word
            .iter()
            .filter(is_vowel)
            .enumerate()
            .filter(|(_, vowel)| vowel.stressed);
        let tonic = stresses.last().map(|(syllable, _)| syllable);
        let mut passed = 0;
        for (i, target) in word.iter().enumerate() {
            let next = word.get(i + 1).map(|next| next.phone.class(phones));
            let role = role(target.phone.class(phones), next, passed, vowels);
            let syllable = passed - usize::from(role == Role::Coda);
            places.push(Place {
                role,
                accent: accent(syllable, tonic),
                starts_word: i == 0,
                ends_word: next.is_none(),
                word_syllables: vowels,
                syllables_before: syllables + syllable,
                syllables_after: 0,
                accents_before: accents,
                accents_after: 0,
            });
            passed += usize::from(role == Role::Nucleus);
        }
        syllables += vowels;
        accents += usize::from(tonic.is_some());
    }
    for place in places {
        place.syllables_after = syllables.saturating_sub(place.syllables_before + 1);
        place.accents_after =
            accents - place.accents_before - usize::from(place.accent != Accent::Clitic);
    }
}

fn role(class: PhoneClass, next: Option<PhoneClass>, vowels_passed: usize, vowels: usize) -> Role {
    let leads_on = match next {
        Some(PhoneClass::Vowel | PhoneClass::Glide) => true,
        Some(PhoneClass::Liquid) => !class.is_sonorant(),
        _ => false,
    };
    if class == PhoneClass::Vowel {
        Role::Nucleus
    } else if vowels_passed == 0 || vowels_passed < vowels && leads_on {
        Role::Onset
    } else {
        Role::Coda
    }
}

fn accent(syllable: usize, tonic: Option<usize>) -> Accent {
    match tonic.map(|tonic| tonic.checked_sub(syllable)) {
        None => Accent::Clitic,
        Some(None) => Accent::Posttonic,
        Some(Some(0)) => Accent::Tonic,
        Some(Some(1)) => Accent::Pretonic,
        Some(Some(_)) => Accent::Early,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PhoneId;

    #[test]
    fn a_porta_has_a_clitic_a_tonic_and_a_posttonic_syllable() {
        let phones = [
            PhoneClass::Silence,
            PhoneClass::Vowel,
            PhoneClass::Stop,
            PhoneClass::Liquid,
        ];
        let phones = phones.map(|class| PhoneInfo {
            name: String::new(),
            class,
        });
        let mut targets = [1, 2, 1, 3, 2, 1].map(|id| Target {
            phone: PhoneId(id),
            ..Target::default()
        });
        targets[1].starts_word = true;
        targets[2].stressed = true;
        let mut places = Vec::new();
        find_places(&phones, &targets, &mut places);
        let found: Vec<_> = places
            .iter()
            .map(|p| (p.role, p.accent, p.syllables_after, p.is_nuclear()))
            .collect();
        let expected = [
            (Role::Nucleus, Accent::Clitic, 2, false),
            (Role::Onset, Accent::Tonic, 1, true),
            (Role::Nucleus, Accent::Tonic, 1, true),
            (Role::Coda, Accent::Tonic, 1, true),
            (Role::Onset, Accent::Posttonic, 0, true),
            (Role::Nucleus, Accent::Posttonic, 0, true),
        ];
        assert_eq!(found, expected);
    }
}
