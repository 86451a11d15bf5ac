//! A vowel's first two formants, from the peaks of its linear-prediction envelope.

use std::f32::consts::TAU;

use louro_dsp::{autocorrelation, levinson};
use louro_voice::Voice;
use louro_voice::format::Half;
use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftPlanner};

use crate::audio::Audio;
use crate::statistics::median;

/// Five formants lie below half of this rate, and each takes two coefficients.
const SAMPLE_RATE: u32 = 10_000;
const ORDER: usize = 12;
/// Gives the envelope at every 10 Hz.
const BINS: usize = 1000;
/// A peak below this is the pitch, not a formant.
const LOWEST_HZ: f32 = 200.0;

/// The medians over some recordings of a vowel.
pub(super) fn typical<'a>(
    voice: &Voice,
    halves: impl Iterator<Item = &'a Half>,
) -> Option<[f32; 2]> {
    let fft = FftPlanner::new().plan_fft_forward(BINS);
    let measure = |half: &Half| {
        let middle = Audio {
            sample_rate: voice.sample_rate(),
            samples: (voice.tables()).sound(half.frame(0)..half.frame(half.window_frames.into())),
        };
        formants(&middle.resampled(SAMPLE_RATE).samples, fft.as_ref())
    };
    let found: Vec<[f32; 2]> = halves.filter_map(measure).collect();
    (!found.is_empty()).then(|| [0, 1].map(|i| median(found.iter().map(|pair| pair[i]))))
}

fn formants(samples: &[f32], fft: &dyn Fft<f32>) -> Option<[f32; 2]> {
    /// Undoes the fall of the voice's own spectrum.
    const PRE_EMPHASIS: f32 = 0.97;
    let hann = |i: usize| 0.5 - 0.5 * (TAU * i as f32 / samples.len() as f32).cos();
    let shaped = |(i, pair): (usize, &[f32])| hann(i) * (pair[1] - PRE_EMPHASIS * pair[0]);
    let signal: Vec<f32> = samples.windows(2).enumerate().map(shaped).collect();
    let mut inverse = vec![Complex32::ZERO; BINS];
    for (bin, coefficient) in inverse
        .iter_mut()
        .zip(levinson(&autocorrelation(&signal, ORDER)))
    {
        bin.re = coefficient as f32;
    }
    fft.process(&mut inverse);
    let depth = |bin: usize| inverse[bin].norm_sqr();
    let mut peaks = (1..BINS / 2)
        .filter(|&bin| depth(bin) < depth(bin - 1) && depth(bin) <= depth(bin + 1))
        .map(|bin| (bin * SAMPLE_RATE as usize / BINS) as f32)
        .filter(|&hz| hz >= LOWEST_HZ);
    Some([peaks.next()?, peaks.next()?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_resonances_of_a_known_filter_are_found() {
        let wanted = [500.0, 1700.0];
        let mut samples: Vec<f32> = (0..500).map(|i| f32::from(i % 100 == 0)).collect();
        // A voice source falls by 6 dB an octave.
        louro_dsp::de_emphasise(&mut samples, 0.97, &mut 0.0);
        for hz in [wanted[0], wanted[1], 2600.0, 3500.0] {
            let (radius, mut past) = (0.97, [0.0; 2]);
            let gain = 2.0 * radius * (TAU * hz / SAMPLE_RATE as f32).cos();
            for sample in &mut samples {
                *sample += gain * past[0] - radius * radius * past[1];
                past = [*sample, past[0]];
            }
        }
        let found = formants(&samples, FftPlanner::new().plan_fft_forward(BINS).as_ref()).unwrap();
        assert!(
            (0..2).all(|i| (found[i] - wanted[i]).abs() <= 30.0),
            "{found:?}"
        );
    }
}
