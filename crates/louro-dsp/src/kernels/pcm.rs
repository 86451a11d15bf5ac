//! De-emphasis, and bending into the range of 16 bits.

use super::BLOCK;
use super::block::Shorts;
use super::lanes::lesser;
use super::overlap::Scale;
use crate::portable::ROUNDER;

/// Samples up to this size pass unchanged; larger ones are bent to stay in range.
pub(super) const KNEE: f32 = 26_000.0;
const HEADROOM: f32 = 32_700.0 - KNEE;
/// Keeps a decay into digital silence from reaching the slow subnormal numbers.
const OFFSET: f32 = 1e-12;

/// Filters in place by `y[n] = x[n] + coefficient · y[n-1]`. `last` carries `y` between calls.
pub fn de_emphasise(samples: &mut [f32], coefficient: f32, last: &mut f32) {
    for sample in samples {
        *last = *sample + OFFSET + coefficient * *last;
        *sample = *last;
    }
}

/// Rounds `samples` into `out`, which is as long. Peaks are bent, never clipped.
pub fn round_to_pcm(samples: &[f32], out: &mut [i16]) {
    let has_peak = (samples.iter()).fold(false, |any, sample| any | (sample.abs() > KNEE));
    let pairs = samples.iter().zip(out);
    match has_peak {
        true => pairs.for_each(|(&sample, out)| *out = bent(sample)),
        false => pairs.for_each(|(&sample, out)| *out = (sample + ROUNDER).to_bits() as i16),
    }
}

on_best_block! {
    /// Filters `count` samples as [`de_emphasise`] does, to within a few steps of their scale, and
    /// gives them their worth in `out`. Peaks are bent, and the result is the last sample unbent.
    /// `samples` has a zero before them. `out` goes on to the end of a block, and `samples` two
    /// blocks further.
    pub fn to_pcm(samples: &[i16], scale: Scale, coefficient: f32, count: usize, out: &mut [i16]) -> Option<i32> = pcm
}

#[inline(always)]
pub(super) fn pcm<V: Shorts>(
    samples: &[i16],
    scale: Scale,
    coefficient: f32,
    count: usize,
    out: &mut [i16],
) -> Option<i32> {
    let (step, end) = (scale.step(), count.checked_sub(1)?);
    // Few phones have a peak to bend, and looking for one in every block would slow the rest.
    let peak = Filter::<V>::new(coefficient, step).run(samples, out);
    if f32::from(peak) * f32::from(step) <= KNEE {
        return Some(out[end].into());
    }
    Filter::<V>::new(coefficient, 1).run(samples, out);
    let last = i32::from(out[end]) * i32::from(step);
    (out.iter_mut()).for_each(|sample| *sample = bent(f32::from(*sample) * f32::from(step)));
    Some(last)
}

/// The sample before a block, and the block.
const REACH: usize = BLOCK + 1;

/// The recurrence, unrolled until each output waits only for the one a block before it. With
/// `s₁[n] = x[n] + c x[n-1]`, each stage adds to the one before it that one's earlier values:
/// `s₂[n] = s₁[n] + c² s₁[n-2]`, and so on to `s₁₆`. Then `y[n] = s₁₆[n] + c³² y[n-32]`.
struct Filter<V> {
    /// `c`, `c²` and so on to `c³²`, in 32,768ths.
    powers: [V; 6],
    /// The last block of `s₁` to `s₈`.
    stages: [V; 4],
    output: V,
    /// The factor on what is written.
    step: V,
    /// The largest size so far at each place in a block.
    peaks: V,
}

impl<V: Shorts> Filter<V> {
    #[inline(always)]
    fn new(coefficient: f32, step: i16) -> Self {
        let (zero, c) = (V::splat(0), (coefficient * 32_768.0 + 0.5) as i16);
        let mut powers = [V::splat(c); 6];
        for stage in 1..powers.len() {
            powers[stage] = powers[stage - 1].scaled(powers[stage - 1]);
        }
        Self {
            powers,
            stages: [zero; 4],
            output: zero,
            step: V::splat(step),
            peaks: zero,
        }
    }

    /// Gives the largest size of an output, before its factor.
    #[inline(always)]
    fn run(mut self, mut samples: &[i16], out: &mut [i16]) -> u16 {
        // Each turn takes three blocks a part of the way, so that few steps wait for others.
        let mut twos = self.twos(&mut samples);
        let mut eights = self.eights(twos);
        twos = self.twos(&mut samples);
        for block in out.as_chunks_mut::<BLOCK>().0 {
            self.output(eights).store(block);
            eights = self.eights(twos);
            twos = self.twos(&mut samples);
        }
        let mut peaks = [0; BLOCK];
        self.peaks.store(&mut peaks);
        peaks.map(i16::cast_unsigned).into_iter().fold(0, u16::max)
    }

    #[inline(always)]
    fn twos(&mut self, samples: &mut &[i16]) -> V {
        let x = &samples[..REACH];
        *samples = &samples[BLOCK..];
        self.stage(0, V::load(&x[1..]).plus(V::load(x).scaled(self.powers[0])))
    }

    #[inline(always)]
    fn eights(&mut self, twos: V) -> V {
        let fours = self.stage(1, twos);
        self.stage(2, fours)
    }

    #[inline(always)]
    fn output(&mut self, eights: V) -> V {
        let sixteens = self.stage(3, eights);
        self.output = sixteens.plus(self.output.scaled(self.powers[5]));
        self.peaks = self.peaks.peak(self.output);
        self.output.times(self.step)
    }

    #[inline(always)]
    fn stage(&mut self, stage: usize, sums: V) -> V {
        let earlier = sums.earlier(self.stages[stage], 2 << stage);
        self.stages[stage] = sums;
        sums.plus(earlier.scaled(self.powers[stage + 1]))
    }
}

#[inline(always)]
fn bent(sample: f32) -> i16 {
    let below = lesser(sample.abs(), KNEE);
    let above = sample.abs() - below;
    let size = below + above * HEADROOM / (above + HEADROOM);
    (size.copysign(sample) + ROUNDER).to_bits() as i16
}
