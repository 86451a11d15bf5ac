//! Checks a take as soon as it is recorded, while it is easy to do again.

use std::fmt;

use louro_dsp::PitchTracker;

use crate::audio::Audio;
use crate::folder::{Prompt, Recordings};
use crate::level::Levels;
use crate::statistics::median;
use crate::take::PromptKind;

/// Speech below this level leaves the converter's own noise audible.
const QUIET_DB: f32 = -36.0;
/// Noise closer than this to the speech is heard to start and stop at the joins.
const LEAST_CLEARANCE_DB: f32 = 30.0;
/// Nobody speaks faster than this; the take was cut off by a pause.
const LEAST_PHONE_S: f32 = 0.04;
/// The first takes of each kind set the pitch that the others are held to.
const REFERENCE_TAKES: usize = 8;
/// One or two takes may be odd ones, so they set nothing yet.
const LEAST_REFERENCE_TAKES: usize = 3;

/// Something that would make the voice worse.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Concern {
    /// The tops of the waves are cut off.
    Clipped,
    /// The speech reaches only this level, in decibels from full scale.
    Quiet(f32),
    /// The background is only this many decibels below the speech.
    Noisy(f32),
    /// The pitch is this many semitones above that of the first takes, or below if negative.
    PitchDrift(f32),
    /// It cannot hold the whole prompt.
    Short,
}

impl fmt::Display for Concern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match *self {
            Self::Clipped => "Clipped. Lower the input level, or move back.".into(),
            Self::Quiet(db) => {
                format!("Too quiet, {db:.0} dB. Raise the input level, or move closer.")
            }
            Self::Noisy(db) => {
                format!("Noisy: the background is only {db:.0} dB below your voice.")
            }
            Self::PitchDrift(semitones) => {
                let side = if semitones > 0.0 { "higher" } else { "lower" };
                format!(
                    "Your pitch is {:.0} semitones {side} than in your first takes.",
                    semitones.abs()
                )
            }
            Self::Short => "Too short for the prompt. Read it with no long pause.".into(),
        })
    }
}

/// Holds each new take against fixed limits, and against the folder's first takes.
#[derive(Clone, Debug, Default)]
pub struct Reviewer {
    pitches_hz: Vec<(PromptKind, f32)>,
}

impl Reviewer {
    /// Learns the speaker's pitch from the takes that a folder already has.
    pub fn new(recordings: &Recordings) -> Self {
        let mut reviewer = Self::default();
        for prompt in recordings.prompts() {
            let path = (recordings.audio_path(prompt)).filter(|_| reviewer.wants(prompt.kind));
            if let Some(Ok(audio)) = path.map(Audio::read) {
                reviewer.remember(prompt, &audio);
            }
        }
        reviewer
    }

    /// What is wrong with a take; nothing if it is good.
    pub fn review(&self, prompt: &Prompt, audio: &Audio) -> Vec<Concern> {
        let levels = Levels::measure(audio);
        let clearance_db = levels.speech_db - levels.noise_db;
        let is_short = audio.seconds() < LEAST_PHONE_S * prompt.phones.len() as f32;
        // A sentence's tune moves its median; logatomes should be level.
        let allowed_semitones = match prompt.kind {
            PromptKind::Logatome => 2.5,
            PromptKind::Sentence => 4.0,
        };
        let drift = self.drift(prompt.kind, audio);
        let concerns = [
            levels.clipped.then_some(Concern::Clipped),
            (levels.speech_db < QUIET_DB).then_some(Concern::Quiet(levels.speech_db)),
            (clearance_db < LEAST_CLEARANCE_DB).then_some(Concern::Noisy(clearance_db)),
            (drift.filter(|drift| drift.abs() > allowed_semitones)).map(Concern::PitchDrift),
            is_short.then_some(Concern::Short),
        ];
        concerns.into_iter().flatten().collect()
    }

    /// Notes a take that was kept.
    pub fn remember(&mut self, prompt: &Prompt, audio: &Audio) {
        if self.wants(prompt.kind) {
            (self.pitches_hz).extend(pitch_hz(audio).map(|hz| (prompt.kind, hz)));
        }
    }

    fn references(&self, kind: PromptKind) -> impl Iterator<Item = f32> {
        let of_kind = self.pitches_hz.iter().filter(move |entry| entry.0 == kind);
        of_kind.map(|entry| entry.1)
    }

    fn wants(&self, kind: PromptKind) -> bool {
        self.references(kind).count() < REFERENCE_TAKES
    }

    fn drift(&self, kind: PromptKind, audio: &Audio) -> Option<f32> {
        self.references(kind).nth(LEAST_REFERENCE_TAKES - 1)?;
        Some(12.0 * (pitch_hz(audio)? / median(self.references(kind))).log2())
    }
}

/// The median pitch, if anything is voiced.
fn pitch_hz(audio: &Audio) -> Option<f32> {
    /// Enough for the harmonics that show the pitch.
    const SAMPLE_RATE: u32 = 8_000;
    let samples = audio.clone().resampled(SAMPLE_RATE).samples;
    let track = PitchTracker::new(SAMPLE_RATE, 60.0..500.0).track(&samples);
    Some(median(track.hz.into_iter().filter(|&hz| hz > 0.0))).filter(|&hz| hz > 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Speaker, folder};

    #[test]
    fn each_flaw_of_a_take_is_told() {
        const WORD: &str = "_ M A S O T A _";
        let folder = folder(&[WORD.into(), ["M A"; 30].join(" ")]);
        let recordings = Recordings::open(folder.path()).unwrap();
        let (prompts, mut speaker) = (recordings.prompts(), Speaker::new());
        let mut reviewer = Reviewer::default();
        for _ in 0..LEAST_REFERENCE_TAKES {
            reviewer.remember(&prompts[0], &speaker.say(WORD).0);
        }
        let good = speaker.say(WORD).0;
        let changed = |change: fn((usize, &f32)) -> f32| {
            let samples = good.samples.iter().enumerate().map(change).collect();
            reviewer.review(&prompts[0], &Audio { samples, ..good })
        };
        assert_eq!(changed(|(_, x)| *x), []);
        assert_eq!(
            changed(|(_, x)| (x * 9.0).clamp(-1.0, 1.0)),
            [Concern::Clipped]
        );
        assert!(matches!(
            changed(|(_, x)| x / 30.0)[..],
            [Concern::Quiet(_)]
        ));
        let hiss = changed(|(i, x)| x + 0.01 * (i % 2) as f32);
        assert!(matches!(hiss[..], [Concern::Noisy(_)]), "{hiss:?}");
        assert_eq!(reviewer.review(&prompts[1], &good), [Concern::Short]);
        speaker.pitch_hz = 160.0;
        let high = reviewer.review(&prompts[0], &speaker.say(WORD).0);
        assert!(
            matches!(high[..], [Concern::PitchDrift(4.0..4.6)]),
            "{high:?}"
        );
    }
}
