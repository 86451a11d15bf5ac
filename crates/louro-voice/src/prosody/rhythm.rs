//! A language's own timing, which takes the place of the voice's as far as the language says.

use louro_dsp::portable::log2;

use super::Context;
use crate::{Accent, Octaves, PhoneClass, Place, Role, Weakening};

/// The lengths of a language's phones, and the factors on them. Its `prosody.txt` explains each.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each is a key of common/prosody.txt")]
pub struct Rhythm {
    /// For each phone of the voice, its length at the usual rate, if the language gives one.
    pub lengths_ms: Vec<Option<f32>>,
    /// From 0, which leaves the voice's own timing, to 1.
    pub share: f32,
    pub stressed_vowel: f32,
    pub stressed_onset: f32,
    pub stressed_coda: f32,
    pub after_stress: f32,
    pub diphthong: f32,
    pub cluster: f32,
    pub word_start: f32,
    pub phrase_start: f32,
    pub lone_vowel: f32,
    pub hiatus: f32,
    pub before_link: f32,
    pub first_vowel: f32,
    pub last_weak_vowel: f32,
    pub last_stress: f32,
    pub last_syllable: f32,
    pub run_up: f32,
    pub unfinished: f32,
    pub held: f32,
    pub whispered: f32,
    pub softened: f32,
    pub weak_level: f32,
}

impl Rhythm {
    /// The length of phone `i`, for which the voice's own is `spoken`, both in octaves above 1 ms
    /// and at the speaker's pace. The speaker takes `pace` times as long as the language.
    pub(super) fn length(&self, phrase: &Context, i: usize, spoken: Octaves, pace: f32) -> Octaves {
        let (target, place) = (&phrase.targets[i], &phrase.places[i]);
        let Some(&Some(usual_ms)) = self.lengths_ms.get(target.phone.index()) else {
            return spoken;
        };
        let class = |i: usize| {
            phrase
                .targets
                .get(i)
                .map(|target| target.phone.class(phrase.phones))
        };
        let is_consonant = |i: usize| {
            class(i).is_some_and(|class| !matches!(class, PhoneClass::Vowel | PhoneClass::Glide))
        };
        let in_cluster =
            is_consonant(i) && (is_consonant(i.wrapping_sub(1)) || is_consonant(i + 1));
        let is_diphthong = place.role == Role::Nucleus && class(i + 1) == Some(PhoneClass::Glide);
        let is_lone =
            |place: &Place| place.role == Role::Nucleus && place.starts_word && place.ends_word;
        let is_link =
            |i: usize| phrase.places.get(i).is_some_and(is_lone) && phrase.targets[i].held;
        let is_vowel = place.role == Role::Nucleus;
        let is_before_link = match place.ends_word {
            true => place.role != Role::Onset && is_link(i + 1),
            false => is_vowel && is_link(i + 2),
        };
        let mut ms = usual_ms * pace * self.by_place(place);
        for (applies, factor) in [
            (in_cluster, self.cluster),
            (is_diphthong, self.diphthong),
            (is_consonant(i) && place.starts_word, self.word_start),
            (is_lone(place) && !place.is_nuclear(), self.lone_vowel),
            (
                is_vowel && place.starts_word && i > 0 && !is_consonant(i - 1),
                self.hiatus,
            ),
            (is_before_link, self.before_link),
            (i == 0, self.phrase_start),
            (i == 0 && is_vowel && !place.is_nuclear(), self.first_vowel),
            (
                is_vowel && place.syllables_after == 0 && place.accent != Accent::Tonic,
                self.last_weak_vowel,
            ),
            (
                place.accents_after < 2 && place.accents_before > 0 && !place.is_nuclear(),
                self.run_up,
            ),
            (place.is_nuclear() && !phrase.closes, self.unfinished),
            (target.held, self.held),
            (target.weakening == Weakening::Whispered, self.whispered),
            (target.weakening == Weakening::Softened, self.softened),
        ] {
            ms *= if applies { factor } else { 1.0 };
        }
        spoken + (Octaves(log2(ms)) - spoken) * self.share
    }

    fn by_place(&self, place: &Place) -> f32 {
        let by_stress = match (place.accent, place.role) {
            (Accent::Tonic, Role::Onset) => self.stressed_onset,
            (Accent::Tonic, Role::Nucleus) => self.stressed_vowel,
            (Accent::Tonic, Role::Coda) => self.stressed_coda,
            (Accent::Posttonic, Role::Nucleus) => self.after_stress,
            _ => 1.0,
        };
        let is_last_stress = place.is_nuclear() && place.accent == Accent::Tonic;
        let ends = place.syllables_after == 0 && (place.role != Role::Onset || !is_last_stress);
        by_stress
            * if is_last_stress && place.role != Role::Onset {
                self.last_stress
            } else {
                1.0
            }
            * if ends { self.last_syllable } else { 1.0 }
    }

    /// The factor on a phone's amplitude.
    pub(super) fn level(&self, place: &Place) -> f32 {
        let is_weak = place.role == Role::Nucleus && place.accent != Accent::Tonic;
        if is_weak { self.weak_level } else { 1.0 }
    }
}
