//! De-emphasis, and rounding to 16 bits.

use std::array::from_fn;

use super::BLOCK;
use super::block::Block;
use super::lanes::lesser;
use crate::portable::ROUNDER;

/// Samples up to this size pass [`to_pcm`] unchanged; larger ones are bent to stay in range.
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

on_best_block! {
    /// Filters `samples` as [`de_emphasise`] does, and rounds them into `out`, which is as long.
    /// Peaks are bent, never clipped.
    pub fn to_pcm(samples: &[f32], coefficient: f32, last: &mut f32, out: &mut [i16]) = pcm
}

#[inline(always)]
pub(super) fn pcm<V: Block>(samples: &[f32], coefficient: f32, last: &mut f32, out: &mut [i16]) {
    let (outs, out_tail) = out.as_chunks_mut();
    let (blocks, tail) = samples.split_at(outs.len() * BLOCK);
    // Few phones have a peak to bend, and looking for one in every block would slow the rest.
    let mut filter = Filter::<V>::new(coefficient, *last);
    filter.run::<false>(blocks, outs);
    if reach_knee(filter.peaks) {
        Filter::<V>::new(coefficient, *last).run::<true>(blocks, outs);
    }
    if !blocks.is_empty() {
        *last = filter.output.to_array()[BLOCK - 1];
    }
    for (sample, out) in tail.iter().zip(out_tail) {
        *last = sample + OFFSET + coefficient * *last;
        *out = bent(*last);
    }
}

/// A block of samples and the three before it.
const REACH: usize = BLOCK + 3;

/// The recurrence, unrolled until each output waits only for the one a block before it:
/// `y[n] = b[n] + c⁸ b[n-8] + c¹⁶ y[n-16]`, where `b[n] = a[n] + c⁴ a[n-4]` and
/// `a[n] = x[n] + c x[n-1] + c² (x[n-2] + c x[n-3])`. In silence `c¹⁶` takes it through the subnormal
/// numbers to zero in a few blocks.
struct Filter<V> {
    /// `c`, `c²`, `c⁴`, `c⁸` and `c¹⁶`.
    powers: [V; 5],
    /// The last block's `a`, `b` and `y`.
    fours: V,
    eights: V,
    output: V,
    /// What the samples before the first block add to its first.
    carried: f32,
    /// The largest size so far at each place in a block. As integers they fill half the registers.
    peaks: [u16; BLOCK],
}

impl<V: Block> Filter<V> {
    #[inline(always)]
    fn new(coefficient: f32, last: f32) -> Self {
        let c = V::splat(coefficient);
        let (c2, zero) = (c * c, V::splat(0.0));
        let c8 = (c2 * c2) * (c2 * c2);
        Self {
            powers: [c, c2, c2 * c2, c8, c8 * c8],
            fours: zero,
            eights: zero,
            output: zero,
            carried: coefficient * last,
            peaks: [0; BLOCK],
        }
    }

    #[inline(always)]
    fn run<const BENDS: bool>(&mut self, samples: &[f32], outs: &mut [[i16; BLOCK]]) {
        let (Some(first), [outs @ .., last_out]) = (samples.first_chunk::<BLOCK>(), outs) else {
            return;
        };
        let mut opening = [0.0; REACH];
        opening[REACH - BLOCK..].copy_from_slice(first);
        opening[REACH - BLOCK] += self.carried;
        let (mut sums, mut rest) = (self.sums_of(&opening), &samples[2 * BLOCK - REACH..]);
        // Each turn starts a block and ends the one before it, so that few steps wait for others.
        for out in outs {
            let Some(reach) = rest.first_chunk() else {
                break;
            };
            self.next(sums);
            (sums, rest) = (self.sums_of(reach), &rest[BLOCK..]);
            *out = self.rounded::<BENDS>();
        }
        self.next(sums);
        *last_out = self.rounded::<BENDS>();
    }

    #[inline(always)]
    fn sums_of(&self, x: &[f32; REACH]) -> V {
        let [c, c2, ..] = self.powers;
        let ([_, _, _, x0 @ ..], [_, _, x1 @ .., _]) = (x, x);
        let ([_, x2 @ .., _, _], [x3 @ .., _, _, _]) = (x, x);
        (V::load(x0) + c * V::load(x1)) + c2 * (V::load(x2) + c * V::load(x3))
    }

    #[inline(always)]
    fn next(&mut self, fours: V) {
        let [.., c4, c8, c16] = self.powers;
        let eights = fours + c4 * fours.four_earlier(self.fours);
        let fresh = eights + c8 * eights.eight_earlier(self.eights);
        (self.fours, self.eights, self.output) = (fours, eights, fresh + c16 * self.output);
    }

    #[inline(always)]
    fn rounded<const BENDS: bool>(&mut self) -> [i16; BLOCK] {
        let whole = self.output.to_i16();
        let sizes = from_fn(|i| whole[i].unsigned_abs());
        if BENDS && reach_knee(sizes) {
            return all_bent(self.output.to_array());
        }
        self.peaks = from_fn(|i| self.peaks[i].max(sizes[i]));
        whole
    }
}

#[inline(always)]
fn reach_knee(sizes: [u16; BLOCK]) -> bool {
    sizes.into_iter().fold(0, u16::max) >= KNEE as u16
}

#[cold]
#[inline(always)]
fn all_bent(samples: [f32; BLOCK]) -> [i16; BLOCK] {
    from_fn(|i| bent(samples[i]))
}

#[inline(always)]
fn bent(sample: f32) -> i16 {
    let below = lesser(sample.abs(), KNEE);
    let above = sample.abs() - below;
    let size = below + above * HEADROOM / (above + HEADROOM);
    (size.copysign(sample) + ROUNDER).to_bits() as i16
}
