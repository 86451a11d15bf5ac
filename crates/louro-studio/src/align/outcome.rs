//! Takes a folder through the aligner: reading, training and checking.

use rayon::prelude::*;

use super::corrected::{self, Placed};
use super::features::{Analyser, STEP_MS};
use super::model::PARTS;
use super::utterance::{Slot, Utterance};
use super::{fit, train};
use crate::audio::Audio;
use crate::error::StudioError;
use crate::fault::Fault;
use crate::folder::{Prompt, PromptPhone, Recordings};
use crate::level::Levels;
use crate::progress::{Counter, Progress, Step};
use crate::statistics::median;
use crate::take::PromptKind;

/// What became of one prompt.
#[derive(Default)]
pub(super) struct Outcome {
    pub sample_rate: u32,
    pub seconds: f32,
    /// End to end; none if the take could not be aligned.
    pub phones: Vec<Placed>,
    pub fault: Option<Fault>,
}

/// One outcome for each prompt.
pub(super) fn outcomes(
    recordings: &Recordings,
    report: &(dyn Fn(Progress) + Sync),
) -> Vec<Outcome> {
    let (prompts, phones) = (recordings.prompts(), recordings.phones());
    let analyser = Analyser::new();
    let counter = Counter::start(Step::Reading, prompts.len(), report);
    let read = |prompt: &Prompt| {
        let mut outcome = Outcome::default();
        let take = outcome.read(recordings, prompt, &analyser);
        let take = take.map_err(|fault| outcome.fault = Some(fault)).ok();
        counter.advance();
        (outcome, take)
    };
    let (mut outcomes, takes): (Vec<_>, Vec<_>) = prompts.par_iter().map(read).unzip();
    let owners: Vec<usize> = (0..takes.len()).filter(|&i| takes[i].is_some()).collect();
    let mut takes: Vec<Utterance> = takes.into_iter().flatten().collect();

    let model = train::train(&mut takes, phones, report);

    let counter = Counter::start(Step::Checking, takes.len(), report);
    let regrets = takes.par_iter().map(|take| fit::regrets(take, &model));
    let regrets: Vec<_> = regrets.inspect(|_| counter.advance()).collect();
    let norms = fit::Norms::new(phones, &takes, &regrets);
    let [logatome_pace, sentence_pace] = [PromptKind::Logatome, PromptKind::Sentence].map(|kind| {
        let of_kind = (takes.iter().zip(&owners)).filter(|entry| prompts[*entry.1].kind == kind);
        median(of_kind.map(|entry| fit::pace(entry.0)))
    });
    for ((take, regrets), owner) in takes.iter().zip(regrets).zip(owners) {
        let usual_pace = match prompts[owner].kind {
            PromptKind::Logatome => logatome_pace,
            PromptKind::Sentence => sentence_pace,
        };
        if !take.labelled {
            outcomes[owner].accept(take, &norms.misfits(take, &regrets), usual_pace);
        }
    }
    outcomes
}

impl Outcome {
    /// Notes what can be known of a take before alignment. It fails if there is nothing to align.
    fn read(
        &mut self,
        recordings: &Recordings,
        prompt: &Prompt,
        analyser: &Analyser,
    ) -> Result<Utterance, Fault> {
        let unreadable = |error: StudioError| Fault::Unreadable(error.to_string());
        let path = recordings.audio_path(prompt).ok_or(Fault::Missing)?;
        let audio = Audio::read(path).map_err(unreadable)?;
        (self.sample_rate, self.seconds) = (audio.sample_rate, audio.seconds());
        if self.seconds > Fault::LONGEST_TAKE_S {
            return Err(Fault::TooLong);
        }
        self.fault = Levels::measure(&audio).fault();
        if self.fault == Some(Fault::Silent) {
            return Err(Fault::Silent);
        }
        let frames = analyser.frames(audio);
        if !Utterance::can_hold(&frames, &prompt.phones) {
            return Err(Fault::Mismatched("it is far too short".into()));
        }
        match corrected::read(recordings, prompt, self.seconds).map_err(unreadable)? {
            None => Ok(Utterance::new(frames, &prompt.phones)),
            Some(phones) => {
                let slots = phones.iter().map(|placed| slot(placed, frames.len()));
                let take = Utterance::labelled(slots.collect(), frames);
                self.phones = phones;
                Ok(take)
            }
        }
    }

    fn accept(&mut self, take: &Utterance, misfits: &[f32], usual_pace: f32) {
        let seconds = |frame: usize| match frame {
            frame if frame == take.frames.len() => self.seconds,
            frame => frame as f32 * STEP_MS / 1000.0,
        };
        let place = |(slot, &misfit): (&Slot, &f32)| {
            let (start_s, end_s) = (seconds(slot.edges[0]), seconds(slot.edges[PARTS]));
            let mut placed = Placed::new(slot.marks, start_s, end_s, slot.optional);
            placed.phone.misfit = misfit;
            placed
        };
        self.phones = take.made().zip(misfits).map(place).collect();
        if self.fault.is_none() {
            let sign = fit::mismatch(take, misfits, usual_pace);
            self.fault = sign.map(|sign| Fault::Mismatched(sign.into()));
        }
    }
}

fn slot(Placed { phone, .. }: &Placed, frames: usize) -> Slot {
    let frame = |seconds: f32| ((seconds * 1000.0 / STEP_MS).round() as usize).min(frames);
    let mut slot = Slot::new(PromptPhone {
        phone: phone.phone,
        stressed: phone.stressed,
        ..PromptPhone::default()
    });
    slot.spread_over(frame(phone.start_s)..frame(phone.end_s));
    slot
}
