//! The weights of unit selection. A cost of 1 is about that of one ordinary join in a vowel.

use crate::format::{Half, Unit};
use crate::{Accent, PhoneClass, Place};

const TONIC: u8 = 1;
const POSTTONIC: u8 = 2;
const NUCLEAR: u8 = 4;
const STARTS_WORD: u8 = 8;
const ENDS_WORD: u8 = 16;
/// The trait of a phone from a logatome, whose timing and melody are not those of speech.
pub const FROM_LOGATOME: u8 = 32;

/// For each half: a vowel from a stressed syllable in an unstressed one, or the other way round.
const VOWEL_STRESS_COST: f32 = 0.9;
/// The same for a consonant, and for a syllable on the wrong side of the stress.
const WEAK_STRESS_COST: f32 = 0.1;
/// Phrase-final sounds are long, soft and often creaky.
const NUCLEAR_COST: f32 = 0.25;
const WORD_EDGE_COST: f32 = 0.2;
/// For the least like phone beyond the diphone, which colours the middle of this one.
const VOWEL_NEIGHBOUR_COST: f32 = 1.1;
const CONSONANT_NEIGHBOUR_COST: f32 = 0.6;
/// For a semitone from the target.
const PITCH_COST: f32 = 0.08;
/// For a phone of half or twice the target's length.
const DURATION_COST: f32 = 0.8;

/// For any join between two recordings.
const JOIN_COST: f32 = 0.3;
/// For each step of Euclidean distance between the LSFs on the two sides.
const JOIN_LSF_COST: f32 = 0.03;
/// For a semitone between the two sides.
const JOIN_PITCH_COST: f32 = 0.15;
/// For a decibel between the two sides.
const JOIN_LEVEL_COST: f32 = 0.04;
/// A jump of more pitch steps than this, as between voice and none, costs no more.
const JOIN_PITCH_LIMIT: f32 = 32.0;

const PITCH_STEPS_PER_SEMITONE: f32 = 4.0;
const DURATION_STEPS_PER_OCTAVE: f32 = 24.0;
const LEVEL_STEPS_PER_DB: f32 = 2.66;

/// The bits of [`Half::traits`] for a place.
pub fn traits(place: &Place) -> u8 {
    (TONIC * u8::from(place.accent == Accent::Tonic))
        | (POSTTONIC * u8::from(place.accent == Accent::Posttonic))
        | (NUCLEAR * u8::from(place.is_nuclear()))
        | (STARTS_WORD * u8::from(place.starts_word))
        | (ENDS_WORD * u8::from(place.ends_word))
}

/// What is asked of one half of a unit. The default asks nothing, as of a silence.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted<'a> {
    /// The phone's class. `None` for silence.
    pub class: Option<PhoneClass>,
    /// The traits, if they are known.
    pub traits: Option<u8>,
    /// How unlike the neighbour beyond the diphone is to each phone.
    pub unlikeness: &'a [u8],
    /// The pitch and the duration, in the codes of [`Half`], unless any will do.
    pub prosody: Option<(f32, f32)>,
}

impl Wanted<'_> {
    #[inline]
    fn cost(&self, half: &Half) -> f32 {
        let Some(class) = self.class else { return 0.0 };
        let differing = self.traits.map_or(0, |traits| traits ^ half.traits);
        let differs = |bit: u8| f32::from(u8::from(differing & bit != 0));
        let (stress_cost, neighbour_cost) = match class {
            PhoneClass::Vowel => (VOWEL_STRESS_COST, VOWEL_NEIGHBOUR_COST),
            _ => (WEAK_STRESS_COST, CONSONANT_NEIGHBOUR_COST),
        };
        let unlikeness = self
            .unlikeness
            .get(usize::from(half.neighbour))
            .copied()
            .unwrap_or(0);
        let mut cost = stress_cost * differs(TONIC)
            + WEAK_STRESS_COST * differs(POSTTONIC)
            + NUCLEAR_COST * differs(NUCLEAR)
            + WORD_EDGE_COST * (differs(STARTS_WORD) + differs(ENDS_WORD))
            + neighbour_cost / 255.0 * f32::from(unlikeness);
        if let Some((pitch, duration)) = self.prosody {
            cost += DURATION_COST / DURATION_STEPS_PER_OCTAVE
                * (duration - f32::from(half.duration)).abs();
            if class.is_sonorant() {
                let steps = if half.pitch == 0 {
                    JOIN_PITCH_LIMIT / 4.0
                } else {
                    (pitch - f32::from(half.pitch)).abs()
                };
                cost += PITCH_COST / PITCH_STEPS_PER_SEMITONE * steps;
            }
        }
        cost
    }
}

/// How badly a unit fits what is wanted of its two halves.
#[inline]
pub fn target_cost(wanted: &[Wanted; 2], unit: &Unit) -> f32 {
    wanted[0].cost(&unit.first)
        + wanted[1].cost(&unit.second)
        + Unit::PENALTY_STEP * f32::from(unit.penalty)
}

/// How much a join in a phone of this class is heard, against one in a vowel.
pub fn audibility(class: PhoneClass) -> f32 {
    match class {
        PhoneClass::Silence => 0.0,
        PhoneClass::Vowel | PhoneClass::Glide | PhoneClass::Liquid => 1.0,
        PhoneClass::Nasal => 0.7,
        PhoneClass::VoicedFricative | PhoneClass::VoicedStop | PhoneClass::VoicedAffricate => 0.5,
        PhoneClass::Fricative => 0.35,
        PhoneClass::Stop | PhoneClass::Affricate => 0.15,
    }
}

/// The cost of a join in a vowel, from the differences between its sides in the codes of [`Half`].
#[inline]
pub fn join_cost(lsf_distance: f32, pitch_steps: f32, level_steps: f32) -> f32 {
    let pitch_steps = pitch_steps.abs();
    let pitch_steps = if pitch_steps < JOIN_PITCH_LIMIT {
        pitch_steps
    } else {
        JOIN_PITCH_LIMIT
    };
    JOIN_COST
        + JOIN_LSF_COST * lsf_distance
        + JOIN_PITCH_COST / PITCH_STEPS_PER_SEMITONE * pitch_steps
        + JOIN_LEVEL_COST / LEVEL_STEPS_PER_DB * level_steps.abs()
}
