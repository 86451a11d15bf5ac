//! The forced aligner. It has no pretrained model: it learns the speaker from the takes themselves.

mod features;
mod fit;
mod lengths;
mod model;
mod refine;
mod search;
mod train;
mod utterance;

use rayon::prelude::*;

use self::features::{Analyser, STEP_MS};
use self::utterance::{Slot, Utterance};
use crate::audio::Audio;
use crate::error::StudioError;
use crate::fault::{Fault, LeftOut};
use crate::folder::{Prompt, Recordings};
use crate::labels::{Label, TakeLabels};
use crate::level::Levels;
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

/// What became of one prompt.
#[derive(Default)]
struct Outcome {
    sample_rate: u32,
    /// Each phone, and whether it is a pause that the speaker added.
    phones: Vec<(AlignedPhone, bool)>,
    fault: Option<Fault>,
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
        let outcomes = self.outcomes(report);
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
                phones: outcome.phones.iter().map(|entry| entry.0).collect(),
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
        let outcomes = self.outcomes(report);
        let label = |(phone, _): &(AlignedPhone, bool)| Label {
            start_s: f64::from(phone.start_s),
            end_s: f64::from(phone.end_s),
            text: self.phone_set.name(phone.phone).to_owned(),
        };
        let all = self.prompts().iter().zip(&outcomes);
        let aligned = all.filter(|(_, outcome)| !outcome.phones.is_empty());
        let takes = aligned.map(|(prompt, outcome)| TakeLabels {
            id: prompt.id.clone(),
            labels: (outcome.phones.iter().filter(|entry| !entry.1).map(label)).collect(),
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

    /// One outcome for each prompt.
    fn outcomes(&self, report: &(dyn Fn(Progress) + Sync)) -> Vec<Outcome> {
        let analyser = Analyser::new();
        let counter = Counter::start(Step::Reading, self.prompts().len(), report);
        let read = |prompt: &Prompt| {
            let mut outcome = Outcome::default();
            let utterance = self.read(prompt, &analyser, &mut outcome);
            let utterance = utterance.map_err(|fault| outcome.fault = Some(fault)).ok();
            counter.advance();
            (outcome, utterance)
        };
        let (mut outcomes, read): (Vec<_>, Vec<_>) = self.prompts().par_iter().map(read).unzip();
        let owners: Vec<usize> = (0..read.len()).filter(|&i| read[i].is_some()).collect();
        let mut utterances: Vec<Utterance> = read.into_iter().flatten().collect();
        let model = train::train(&mut utterances, self.phones(), report);

        let counter = Counter::start(Step::Checking, utterances.len(), report);
        let regrets = utterances.par_iter().map(|take| fit::regrets(take, &model));
        let regrets: Vec<_> = regrets.inspect(|_| counter.advance()).collect();
        let norms = fit::Norms::new(self.phones(), &utterances, &regrets);
        for ((utterance, regrets), owner) in utterances.iter().zip(regrets).zip(owners) {
            let slots = utterance.slots.iter().zip(regrets);
            outcomes[owner].phones = (slots.filter(|(slot, _)| !slot.frames().is_empty()))
                .map(|(slot, regret)| (placed(slot, norms.misfit(slot, regret)), slot.optional))
                .collect();
        }
        outcomes
    }

    fn read(
        &self,
        prompt: &Prompt,
        analyser: &Analyser,
        outcome: &mut Outcome,
    ) -> Result<Utterance, Fault> {
        let path = self.audio_path(prompt).ok_or(Fault::Missing)?;
        let audio = Audio::read(path).map_err(|error| Fault::Unreadable(error.to_string()))?;
        if audio.seconds() > Fault::LONGEST_TAKE_S {
            return Err(Fault::TooLong);
        }
        outcome.sample_rate = audio.sample_rate;
        outcome.fault = Levels::measure(&audio).fault();
        if outcome.fault == Some(Fault::Silent) {
            return Err(Fault::Silent);
        }
        let frames = analyser.frames(audio);
        if frames.len() < (prompt.phones.len() + 2) * model::PARTS {
            return Err(Fault::Mismatched("it is far too short".into()));
        }
        Ok(Utterance::new(frames, &prompt.phones))
    }
}

fn placed(slot: &Slot, misfit: f32) -> AlignedPhone {
    let seconds = |frame: usize| frame as f32 * STEP_MS / 1000.0;
    AlignedPhone {
        phone: slot.phone(),
        stressed: slot.marks.stressed,
        starts_word: slot.marks.starts_word,
        starts_wanted_diphone: slot.marks.starts_wanted_diphone,
        start_s: seconds(slot.frames().start),
        end_s: seconds(slot.frames().end),
        misfit,
    }
}
