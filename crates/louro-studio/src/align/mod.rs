//! The forced aligner. It has no pretrained model: it learns the speaker from the takes themselves.

mod corrected;
mod features;
mod fit;
mod lengths;
mod model;
mod outcome;
mod pairing;
mod refine;
mod search;
#[cfg(test)]
mod tests;
mod train;
mod utterance;

use louro_voice::PhoneId;
use rayon::prelude::*;

use self::corrected::Placed;
use self::outcome::{Outcome, outcomes};
pub(crate) use self::pairing::pair;
use crate::audio::Audio;
use crate::error::StudioError;
use crate::fault::LeftOut;
use crate::folder::{Prompt, Recordings};
use crate::labels::{Label, TakeLabels};
use crate::progress::{Counter, Progress, Step};
use crate::statistics::median;
use crate::take::{AlignedPhone, AlignedTake, AlignedTakes};

/// Speech gains little from a higher rate, and the voice would grow.
const HIGHEST_DEFAULT_RATE: u32 = 24_000;

/// The result of [`Recordings::align`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alignment {
    /// The usable takes, of which there may be none.
    pub takes: AlignedTakes,
    /// The others, in the order of the prompts.
    pub left_out: Vec<LeftOut>,
}

/// The result of [`Recordings::label`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Labelling {
    /// The labels of every take that could be aligned, even one that a build would leave out.
    pub takes: Vec<TakeLabels>,
    /// The takes that a build would leave out, in the order of the prompts.
    pub left_out: Vec<LeftOut>,
}

impl Recordings {
    /// Finds the phones in every take, on all cores. The result does not depend on their number.
    ///
    /// The sound is brought to `sample_rate`; by default that is the takes' own, up to 24 kHz.
    /// This fails only if a file changes meanwhile.
    pub fn align(
        &self,
        sample_rate: Option<u32>,
        report: &(dyn Fn(Progress) + Sync),
    ) -> Result<Alignment, StudioError> {
        let outcomes = outcomes(self, report);
        let all = self.prompts().iter().zip(&outcomes);
        let usable: Vec<_> = (all.filter(|(_, outcome)| outcome.fault.is_none()))
            .filter_map(|(prompt, outcome)| Some((prompt, outcome, self.audio_path(prompt)?)))
            .collect();
        let own_rate = median(usable.iter().map(|take| take.1.sample_rate as f32)) as u32;
        let sample_rate = sample_rate.unwrap_or(own_rate.min(HIGHEST_DEFAULT_RATE));
        let counter = Counter::start(Step::Loading, usable.len(), report);
        let takes = usable.into_par_iter().map(|(prompt, outcome, path)| {
            let mut samples = Audio::read(path)?.resampled(sample_rate.max(1)).samples;
            let peak = samples.iter().fold(1.0f32, |peak, x| peak.max(x.abs()));
            samples.iter_mut().for_each(|sample| *sample /= peak);
            samples.shrink_to_fit();
            counter.advance();
            Ok(AlignedTake {
                id: prompt.id.clone(),
                kind: prompt.kind,
                text: prompt.text.clone(),
                samples,
                phones: without_skipped_pauses(&outcome.phones),
            })
        });
        Ok(Alignment {
            takes: AlignedTakes {
                phones: self.phones().to_vec(),
                sample_rate,
                takes: takes.collect::<Result<_, StudioError>>()?,
            },
            left_out: self.left_out(&outcomes),
        })
    }

    /// Aligns as [`Recordings::align`] does, and gives labels instead of sound.
    pub fn label(&self, report: &(dyn Fn(Progress) + Sync)) -> Labelling {
        let outcomes = outcomes(self, report);
        // To the digits that single precision holds.
        let rounded = |seconds: f32| (f64::from(seconds) * 1e5).round() / 1e5;
        let label = |Placed { phone, .. }: &Placed| Label {
            start_s: rounded(phone.start_s),
            end_s: rounded(phone.end_s),
            text: self.phone_set.name(phone.phone).to_owned(),
        };
        let all = self.prompts().iter().zip(&outcomes);
        let aligned = all.filter(|(_, outcome)| !outcome.phones.is_empty());
        let takes = aligned.map(|(prompt, outcome)| TakeLabels {
            id: prompt.id.clone(),
            seconds: rounded(outcome.seconds),
            labels: (outcome
                .phones
                .iter()
                .filter(|placed| !placed.added)
                .map(label))
            .collect(),
        });
        Labelling {
            takes: takes.collect(),
            left_out: self.left_out(&outcomes),
        }
    }

    fn left_out(&self, outcomes: &[Outcome]) -> Vec<LeftOut> {
        let entry = |(prompt, outcome): (&Prompt, &Outcome)| {
            let (id, fault) = (prompt.id.clone(), outcome.fault.clone()?);
            Some(LeftOut { id, fault })
        };
        let all = self.prompts().iter().zip(outcomes);
        all.filter_map(entry).collect()
    }
}

/// Where the speaker ran through a pause of the prompt, the phones on its two sides meet. A unit
/// into or out of that pause would hold no silence.
fn without_skipped_pauses(placed: &[Placed]) -> Vec<AlignedPhone> {
    const SHORTEST_PAUSE_S: f32 = 0.03;
    let mut phones: Vec<AlignedPhone> = Vec::with_capacity(placed.len());
    for (index, &Placed { mut phone, .. }) in placed.iter().enumerate() {
        let is_skipped = phone.phone == PhoneId::SILENCE
            && phone.end_s - phone.start_s < SHORTEST_PAUSE_S
            && index + 1 < placed.len();
        match phones.last_mut() {
            Some(last) if is_skipped => last.end_s = phone.start_s.midpoint(phone.end_s),
            last => {
                phone.start_s = last.map_or(phone.start_s, |last| last.end_s);
                phones.push(phone);
            }
        }
    }
    phones
}
