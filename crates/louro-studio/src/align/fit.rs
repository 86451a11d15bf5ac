//! How well each phone, and each take, matches its prompt.

use louro_voice::PhoneInfo;

use super::model::Model;
use super::utterance::{Slot, Utterance};
use crate::statistics::centre_and_spread;

/// Neighbouring frames overlap, so looking at every third loses nothing.
const STRIDE: usize = 3;

/// For each slot, how much better on average some other sound explains its frames.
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
        sum / count.max(1) as f32
    };
    utterance.slots.iter().map(regret).collect()
}

/// The usual regret of each phone.
pub(super) struct Norms(Vec<(f32, f32)>);

impl Norms {
    pub fn new(phones: &[PhoneInfo], utterances: &[Utterance], regrets: &[Vec<f32>]) -> Self {
        let mut by_phone = vec![Vec::new(); phones.len()];
        for (utterance, regrets) in utterances.iter().zip(regrets) {
            for (slot, &regret) in utterance.slots.iter().zip(regrets) {
                if !slot.frames().is_empty() {
                    by_phone[slot.phone().index()].push(regret.sqrt());
                }
            }
        }
        let (_, usual_spread) = centre_and_spread(&by_phone[1..].concat());
        let norm = |values: &Vec<f32>| {
            let (centre, spread) = centre_and_spread(values);
            (centre, spread.max(usual_spread).max(0.1))
        };
        Self(by_phone.iter().map(norm).collect())
    }

    /// A slot's regret in standard deviations above its phone's usual. The square root makes
    /// the regrets' lopsided distribution nearly normal.
    pub fn misfit(&self, slot: &Slot, regret: f32) -> f32 {
        let (centre, spread) = self.0[slot.phone().index()];
        (regret.sqrt() - centre) / spread
    }
}
