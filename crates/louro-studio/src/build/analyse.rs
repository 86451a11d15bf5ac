//! Cutting the takes into frames, each with its samples, level and LSFs.

use std::ops::Range;

use louro_dsp::{
    EnvelopeAnalyser, ExcitationPhase, Lsf, PitchMark, PitchTracker, lsf_distance, pitch_marks,
};
use louro_voice::format::{Frame, PRE_EMPHASIS, level_code, sample_scale};
use louro_voice::{PhoneClass, PhoneInfo};
use rayon::prelude::*;

use super::retune::Retuner;
use crate::AlignedTake;

/// Any speaking voice lies in this range.
const ANY_PITCH_HZ: Range<f32> = 55.0..500.0;
/// One speaker keeps within these factors of the median, and a narrow search makes fewer errors.
const PITCH_SPREAD: Range<f32> = 0.55..2.0;
/// This many takes are enough to find the speaker's median pitch and glottal phase.
const SURVEY_TAKES: usize = 40;
/// This many takes are analysed at a time, so that the whole is not held twice.
const BATCH_TAKES: usize = 128;
/// Each take's vowels are brought to this RMS amplitude, which leaves room for the peaks.
pub(super) const VOWEL_AMPLITUDE: f32 = 3600.0;
/// A frame is half steady when its neighbours differ by this LSF distance, or this many level steps.
const BRISK_LSF_CHANGE: f32 = 22.0;
const BRISK_LEVEL_CHANGE: f32 = 18.0;

/// All the takes as one run of frames.
pub(super) struct Sound {
    pub sample_rate: f32,
    pub pitch_hz: f32,
    /// Each take's frames.
    pub takes: Vec<Range<usize>>,
    /// For each take, how many octaves each phone's formants lie from their targets.
    pub misses: Vec<Vec<f32>>,
    /// Their `start` is not set until they are packed.
    pub frames: Vec<Frame>,
    pub lsfs: Vec<Lsf>,
    /// Where each frame starts in `samples`, and then where the last one ends.
    pub starts: Vec<usize>,
    pub samples: Vec<i8>,
}

impl Sound {
    /// The number of samples in a run of frames.
    pub fn length(&self, frames: Range<usize>) -> usize {
        self.starts[frames.end] - self.starts[frames.start]
    }

    /// A voiced frame's pitch.
    pub fn hz(&self, frame: usize) -> Option<f32> {
        (self.frames[frame].voiced != 0)
            .then(|| self.sample_rate / self.length(frame..frame + 1) as f32)
    }
}

struct TakeSound {
    marks: Vec<PitchMark>,
    frames: Vec<Frame>,
    lsfs: Vec<Lsf>,
    samples: Vec<i8>,
}

/// `None` if nothing in the takes is voiced.
pub(super) fn analyse(
    takes: &[&AlignedTake],
    phones: &[PhoneInfo],
    retuner: &Retuner,
    sample_rate: u32,
) -> Option<Sound> {
    let (pitch_hz, phase) = survey(takes, sample_rate)?;
    let tracker = PitchTracker::new(
        sample_rate,
        PITCH_SPREAD.start * pitch_hz..PITCH_SPREAD.end * pitch_hz,
    );
    let envelope = EnvelopeAnalyser::new(sample_rate);
    let analyse_take = |take: &&AlignedTake| {
        let mut samples = take.samples.clone();
        let misses = retuner.retune(take, &mut samples);
        let marks = pitch_marks(&samples, sample_rate, &tracker.track(&take.samples), phase);
        let gain = VOWEL_AMPLITUDE / vowel_amplitude(take, phones, sample_rate);
        samples.iter_mut().for_each(|sample| *sample *= gain);
        let lsfs = marks
            .iter()
            .map(|mark| envelope.at(&samples, mark.at))
            .collect();
        (encode(&samples, marks, lsfs), misses)
    };
    let mut sound = Sound {
        sample_rate: sample_rate as f32,
        pitch_hz,
        takes: Vec::new(),
        misses: Vec::new(),
        frames: Vec::new(),
        lsfs: Vec::new(),
        starts: Vec::new(),
        samples: Vec::new(),
    };
    let batch = |takes: &[&AlignedTake]| takes.par_iter().map(analyse_take).collect::<Vec<_>>();
    for (take, misses) in takes.chunks(BATCH_TAKES).flat_map(batch) {
        sound.misses.push(misses);
        sound
            .takes
            .push(sound.frames.len()..sound.frames.len() + take.frames.len());
        sound
            .starts
            .extend(take.marks.iter().map(|mark| sound.samples.len() + mark.at));
        sound.frames.extend(take.frames);
        sound.lsfs.extend(take.lsfs);
        sound.samples.extend(take.samples);
    }
    sound.starts.push(sound.samples.len());
    Some(sound)
}

/// The speaker's median pitch, and the phase at which the marks are to stand.
fn survey(takes: &[&AlignedTake], sample_rate: u32) -> Option<(f32, f32)> {
    let tracker = PitchTracker::new(sample_rate, ANY_PITCH_HZ);
    let some = takes
        .par_iter()
        .step_by((takes.len() / SURVEY_TAKES).max(1));
    let tracks: Vec<_> = some
        .map(|take| (&take.samples, tracker.track(&take.samples)))
        .collect();
    let mut excitation = ExcitationPhase::default();
    let mut pitches = Vec::new();
    for (samples, track) in tracks {
        excitation.add(samples, &pitch_marks(samples, sample_rate, &track, 0.0));
        pitches.extend(track.hz.into_iter().filter(|&hz| hz > 0.0));
    }
    pitches.sort_by(f32::total_cmp);
    Some((*pitches.get(pitches.len() / 2)?, excitation.phase()))
}

fn amplitude<'a>(samples: impl IntoIterator<Item = &'a f32>) -> f32 {
    let (energy, count) = samples
        .into_iter()
        .fold((0.0, 0u32), |(sum, n), x| (sum + x * x, n + 1));
    (energy / count.max(1) as f32).sqrt()
}

fn vowel_amplitude(take: &AlignedTake, phones: &[PhoneInfo], sample_rate: u32) -> f32 {
    let at = |seconds: f32| ((seconds * sample_rate as f32) as usize).min(take.samples.len());
    let vowels = take
        .phones
        .iter()
        .filter(|phone| phone.phone.class(phones) == PhoneClass::Vowel);
    let samples = vowels.filter_map(|vowel| take.samples.get(at(vowel.start_s)..at(vowel.end_s)));
    amplitude(samples.flatten())
        .max(amplitude(&take.samples))
        .max(1e-6)
}

/// Pre-emphasises the samples and scales each frame to fill a byte.
fn encode(samples: &[f32], marks: Vec<PitchMark>, lsfs: Vec<Lsf>) -> TakeSound {
    let before = std::iter::once(&0.0).chain(samples);
    let emphasised: Vec<f32> = samples
        .iter()
        .zip(before)
        .map(|(x, before)| x - PRE_EMPHASIS * before)
        .collect();
    let scales: Vec<f32> = (0..=u8::MAX).map(sample_scale).collect();
    let mut take = TakeSound {
        marks,
        lsfs,
        frames: Vec::new(),
        samples: Vec::new(),
    };
    for (i, mark) in take.marks.iter().enumerate() {
        let span = mark.at..take.marks.get(i + 1).map_or(samples.len(), |next| next.at);
        let peak = emphasised[span.clone()]
            .iter()
            .fold(0.0f32, |peak, x| peak.max(x.abs()));
        let scale = scales
            .partition_point(|scale| scale * 127.0 < peak)
            .min(scales.len() - 1);
        take.samples.extend(
            emphasised[span.clone()]
                .iter()
                .map(|x| (x / scales[scale]).round() as i8),
        );
        let level = level_code(amplitude(&samples[span])).round() as u8;
        take.frames.push(Frame {
            scale: scale as u8,
            level,
            voiced: mark.voiced.into(),
            ..Frame::default()
        });
    }
    for i in 0..take.frames.len() {
        let (before, after) = (i.saturating_sub(1), (i + 1).min(take.frames.len() - 1));
        let spectrum = lsf_distance(&take.lsfs[before], &take.lsfs[after]) / BRISK_LSF_CHANGE;
        let step =
            |other: usize| f32::from(take.frames[i].level.abs_diff(take.frames[other].level));
        let level = (step(before) + step(after)) / BRISK_LEVEL_CHANGE;
        take.frames[i].steadiness = (255.0 / (1.0 + spectrum * spectrum + level * level)) as u8;
    }
    take
}
