//! How well each phone, and each take, matches its prompt.

use louro_voice::PhoneInfo;

use super::features::{Frame, LEVELS, STEP_MS};
use super::model::Model;
use super::utterance::{Slot, Utterance};
use crate::statistics::centre_and_spread;

/// Neighbouring frames overlap, so looking at every other one loses nothing.
const STRIDE: usize = 2;

/// For each slot that was made, its regret: how much better on average the middle of some other
/// phone explains its frames. The square root makes the lopsided distribution nearly normal.
pub(super) fn regrets(utterance: &Utterance, model: &Model) -> Vec<f32> {
    let regret = |slot: &Slot| {
        let (mut sum, mut count) = (0.0, 0);
        for (sound, frames) in slot.sounds() {
            for now in frames.filter(|now| now % STRIDE == 0) {
                let frame = &utterance.frames[now];
                let own = model.cost(sound, frame);
                let rivals = model.steady_sounds().map(|other| model.cost(other, frame));
                sum += own - rivals.fold(own, f32::min);
                count += 1;
            }
        }
        (sum / count.max(1) as f32).sqrt()
    };
    utterance.made().map(regret).collect()
}

/// The usual regret of each phone, and its standard deviation.
pub(super) struct Norms(Vec<(f32, f32)>);

impl Norms {
    pub fn new(phones: &[PhoneInfo], utterances: &[Utterance], regrets: &[Vec<f32>]) -> Self {
        /// Speech that is as even as a machine's must not make every small flaw look grave.
        const LEAST_SPREAD: f32 = 0.4;
        let mut by_phone = vec![Vec::new(); phones.len()];
        for (utterance, regrets) in utterances.iter().zip(regrets) {
            for (slot, &regret) in utterance.made().zip(regrets) {
                by_phone[slot.phone().index()].push(regret);
            }
        }
        let (_, usual_spread) = centre_and_spread(&by_phone[1..].concat());
        let norm = |values: &Vec<f32>| {
            let (centre, spread) = centre_and_spread(values);
            (centre, spread.max(usual_spread).max(LEAST_SPREAD))
        };
        Self(by_phone.iter().map(norm).collect())
    }

    /// Each made slot's regret, in standard deviations above its phone's usual.
    pub fn misfits(&self, utterance: &Utterance, regrets: &[f32]) -> Vec<f32> {
        let misfit = |(slot, regret): (&Slot, &f32)| {
            let (centre, spread) = self.0[slot.phone().index()];
            (regret - centre) / spread
        };
        utterance.made().zip(regrets).map(misfit).collect()
    }
}

/// The frames of speech for each phone.
pub(super) fn pace(utterance: &Utterance) -> f32 {
    let frames: usize = utterance.speech().map(|slot| slot.frames().len()).sum();
    frames as f32 / utterance.speech().count() as f32
}

/// How it shows that a take says something else than its prompt, if it does. `usual_pace` is the
/// [`pace`] of takes of its kind.
///
/// One wrong word does not condemn a long take: the builder avoids its phones by their misfit.
pub(super) fn mismatch(take: &Utterance, misfits: &[f32], usual_pace: f32) -> Option<&'static str> {
    /// One speaker's pace does not vary by this factor.
    const PACE_FACTOR: f32 = 1.7;
    /// The phones before a pause are drawn out by about the length of this many, which in a list of
    /// letters or single words is most of the take.
    const FINAL_LENGTHENING: f32 = 2.0;
    /// Loud sound in pauses counts as speech from a syllable's length, and this share of the rest.
    const STRAY_MS: f32 = 150.0;
    const STRAY_SHARE: f32 = 0.2;

    let spoken = (take.made().zip(misfits)).filter(|entry| !entry.0.is_silence());
    let count = take.speech().count() as f32;
    let (pace, stray) = (pace(take), loud_frames_in_pauses(take) as f32);
    let pauses = take
        .made()
        .filter(|phone| phone.is_silence())
        .count()
        .saturating_sub(2);
    let lengthening = 1.0 + FINAL_LENGTHENING * pauses as f32 / count;
    if spoken.map(|entry| entry.1).sum::<f32>() > allowed_misfit(count) {
        Some("the sounds are not its phones")
    } else if stray * STEP_MS > STRAY_MS && stray > STRAY_SHARE * pace * count {
        Some("there is more speech, or a loud noise")
    } else if pace > usual_pace * PACE_FACTOR * lengthening {
        Some("the speech is too long for it")
    } else {
        (pace < usual_pace / PACE_FACTOR).then_some("the speech is too short for it")
    }
}

/// The sum of the misfits that a sound take of so many phones may have.
fn allowed_misfit(phones: f32) -> f32 {
    /// What each phone may have from the take's own level and tone of voice.
    const TAKE_ALLOWANCE: f32 = 0.6;
    /// How many standard errors are allowed on top of that.
    const CHANCE_ALLOWANCE: f32 = 1.8;
    /// One phone may be odd, as when a vowel slips in between two consonants. In a single word that
    /// weighs more than chance allows.
    const SLIP_ALLOWANCE: f32 = 1.5;
    TAKE_ALLOWANCE * phones + CHANCE_ALLOWANCE * phones.sqrt() + SLIP_ALLOWANCE
}

fn loud_frames_in_pauses(take: &Utterance) -> usize {
    /// A vowel reaches this level in two bands; a breath or an echo does not.
    const LOUD: f32 = 0.7;
    let is_loud = |frame: &&Frame| frame[LEVELS].iter().filter(|&&level| level > LOUD).count() > 1;
    let pauses = take.made().filter(|slot| slot.is_silence());
    let frames = pauses.flat_map(|slot| &take.frames[slot.frames()]);
    frames.filter(is_loud).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slip_condemns_no_word_and_excuses_no_sentence() {
        let is_allowed =
            |misfits: &[f32]| misfits.iter().sum::<f32>() <= allowed_misfit(misfits.len() as f32);
        assert!(is_allowed(&[1.0, 4.0, 1.0, 1.0]));
        assert!(!is_allowed(&[2.0; 4]));
        assert!(!is_allowed(&[1.0; 50]));
    }
}
