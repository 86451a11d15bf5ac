//! Plays samples a little faster or slower, as a tape would, so that every frequency moves.

use std::f64::consts::PI;

use crate::round_to_pcm;

/// Speeds are whole numbers of fiftieths, so every output sample falls on one of this many places
/// between two input samples, and each place has its own exact filter.
const PHASES: usize = 50;
/// Two 128-bit vectors. Only the top quarter of the band, where speech is faint, needs more.
const TAPS: usize = 16;
/// A weight of 1. The sum of a filter's products then fits in 32 bits.
const UNITY: f64 = 16_384.0;
/// Further than this, the filter would be too short for its band.
const SPEEDS: std::ops::RangeInclusive<usize> = PHASES / 2..=PHASES * 3 / 2;

/// A polyphase filter for a stream. Its sums are of integers, so every machine gives the same bits.
pub struct Varispeed {
    /// The way from one output sample to the next, in phases.
    step: usize,
    filters: [[i16; TAPS]; PHASES],
    /// The samples that the next output still needs.
    input: Vec<i16>,
    /// Where its taps start in `input`, in phases.
    position: usize,
    output: Vec<f32>,
}

impl Varispeed {
    /// `speed` is the factor on every frequency, from 0.5 to 1.5 in steps of 0.02.
    pub fn new(speed: f32) -> Self {
        let step = Self::step_of(speed);
        let cutoff = (PHASES as f64 / step as f64).min(1.0);
        let mut own = Self {
            step,
            filters: std::array::from_fn(|phase| filter(phase as f64 / PHASES as f64, cutoff)),
            input: Vec::new(),
            position: 0,
            output: Vec::new(),
        };
        own.reset();
        own
    }

    fn step_of(speed: f32) -> usize {
        ((speed * PHASES as f32).round() as usize).clamp(*SPEEDS.start(), *SPEEDS.end())
    }

    /// Whether it is what [`Self::new`] makes for `speed`.
    pub fn has_speed(&self, speed: f32) -> bool {
        self.step == Self::step_of(speed)
    }

    /// Starts another stream.
    pub fn reset(&mut self) {
        self.input.clear();
        self.input.resize(TAPS / 2 - 1, 0);
        self.position = 0;
    }

    /// Replaces the samples from `start` on. The last eight wait for the next call, unless this
    /// one `is_last`.
    pub fn convert(&mut self, samples: &mut Vec<i16>, start: usize, is_last: bool) {
        self.input.extend_from_slice(&samples[start..]);
        samples.truncate(start);
        if is_last {
            self.input.extend([0; TAPS / 2]);
        }
        let end = (self.input.len() + 1).saturating_sub(TAPS) * PHASES;
        let count = end.saturating_sub(self.position).div_ceil(self.step);
        self.output.resize(count, 0.0);
        // A filter comes round again after `PHASES` outputs, which are `step` inputs later. Taking
        // those together keeps it in registers.
        for first in 0..count.min(PHASES) {
            let position = self.position + first * self.step;
            let filter = &self.filters[position % PHASES];
            let (mut from, mut to) = (position / PHASES, first);
            while let (Some(output), Some(taps)) = (
                self.output.get_mut(to),
                self.input.get(from..).and_then(<[i16]>::first_chunk),
            ) {
                *output = dot(taps, filter) as f32 / UNITY as f32;
                (from, to) = (from + self.step, to + PHASES);
            }
        }
        samples.resize(start + count, 0);
        round_to_pcm(&self.output, &mut samples[start..]);
        self.position += count * self.step;
        self.input.drain(..self.position / PHASES);
        self.position %= PHASES;
    }
}

#[inline(always)]
fn dot(taps: &[i16; TAPS], filter: &[i16; TAPS]) -> i32 {
    let products = (taps.iter().zip(filter)).map(|(&x, &w)| i32::from(x) * i32::from(w));
    products.fold(0, i32::wrapping_add)
}

/// A sinc under a Hann window, for a point that lies `offset` samples after the middle tap.
/// `cutoff` is a share of the input's band.
fn filter(offset: f64, cutoff: f64) -> [i16; TAPS] {
    let reach = (TAPS / 2) as f64;
    let weights: [f64; TAPS] = std::array::from_fn(|tap| {
        let distance = tap as f64 - (reach - 1.0) - offset;
        let turn = PI * cutoff * distance;
        let sinc = if turn == 0.0 { 1.0 } else { turn.sin() / turn };
        sinc * (1.0 + (PI * distance / reach).cos())
    });
    let sum: f64 = weights.iter().sum();
    weights.map(|weight| (weight / sum * UNITY).round() as i16)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `pitch` is in turns a sample.
    fn tone(pitch: f64, length: usize) -> Vec<i16> {
        let sample = |index| (10_000.0 * (2.0 * PI * pitch * index as f64).sin()).round() as i16;
        (0..length).map(sample).collect()
    }

    fn converted(speed: f32, samples: &[i16], block: usize) -> Vec<i16> {
        let (mut varispeed, mut out) = (Varispeed::new(speed), Vec::new());
        for block in samples.chunks(block).chain([&[][..]]) {
            let start = out.len();
            out.extend(block);
            varispeed.convert(&mut out, start, block.is_empty());
        }
        out
    }

    #[test]
    fn a_tone_moves_by_the_speed_and_keeps_its_level_and_phase() {
        for speed in [0.5, 0.84, 1.0, 1.24, 1.5] {
            for pitch in [0.01, 0.1, 0.2] {
                let out = converted(speed as f32, &tone(pitch, 2000), 300);
                assert_eq!(out.len(), (2000.0_f64 / speed).ceil() as usize);
                let expected = tone(pitch * speed, out.len() - 20);
                let errors = out.iter().zip(expected).map(|(a, b)| a.abs_diff(b));
                let worst = errors.skip(20).max().unwrap();
                assert!(worst < 100, "{worst} for {pitch} at {speed}");
            }
        }
    }

    #[test]
    fn a_tone_that_would_leave_the_band_is_taken_out() {
        let out = converted(1.4, &tone(0.47, 2000), 300);
        assert!(out[20..1400].iter().all(|sample| sample.abs() < 100));
    }

    #[test]
    fn the_size_of_the_blocks_changes_nothing_and_no_peak_is_clipped() {
        let square: Vec<i16> = (0..500).map(|i| [32_700, -32_700][i / 7 % 2]).collect();
        for speed in [0.5, 0.86, 1.5] {
            let whole = converted(speed, &square, 500);
            assert!(whole.iter().all(|sample| sample.unsigned_abs() < 32_700));
            for block in [1, 3, 16, 77] {
                assert_eq!(converted(speed, &square, block), whole);
            }
        }
    }
}
