//! Overlap-add: sums of windowed periods.

use std::array::from_fn;

use super::BLOCK;
use super::block::Block;

/// One half of a PSOLA window, and the sound under it.
///
/// The window is the cubic `t²(3 - 2t)`, which is within 1% of a raised cosine and needs no table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slope {
    /// Which of the two tables of samples it reads.
    pub is_spare: bool,
    /// The sample that falls on the crossfade's first. The table must hold the crossfade's
    /// [`padded`] length from there.
    pub first: u32,
    /// The factor on the samples.
    pub gain: f32,
    /// The samples over which it fades. It is silent outside them.
    pub width: u16,
}

/// The samples between two pitch marks.
#[derive(Clone, Copy, Debug)]
pub struct Crossfade {
    /// How many there are.
    pub length: u16,
    /// Whether they are added to those of the crossfade before, which is as long.
    pub is_mixed_in: bool,
    /// It starts at the first mark.
    pub falling: Slope,
    /// It ends at the second. It and a falling slope over the same samples sum to 1.
    pub rising: Slope,
}

/// The samples that are read and written for a crossfade of this length, so that no loop has a tail.
#[inline]
pub fn padded(length: u16) -> usize {
    usize::from(length).next_multiple_of(BLOCK)
}

on_best_block! {
    /// Writes the crossfades one after another. `out` needs room for [`BLOCK`] samples more, which
    /// come to mean nothing. `tables` are the samples, and the spare ones.
    pub fn overlap_add(crossfades: &[Crossfade], tables: [&[i8]; 2], out: &mut [f32]) = overlap
}

#[inline(always)]
pub(super) fn overlap<V: Block>(crossfades: &[Crossfade], tables: [&[i8]; 2], out: &mut [f32]) {
    let (mut start, mut end) = (0, 0);
    for crossfade in crossfades {
        let Crossfade {
            length,
            is_mixed_in,
            falling,
            rising,
        } = crossfade;
        if !is_mixed_in {
            (start, end) = (end, end + usize::from(*length));
        }
        let out = out[start..][..padded(*length)].as_chunks_mut().0;
        let sources = [
            falling.blocks(tables, *length),
            rising.blocks(tables, *length),
        ];
        let is_one_period = (falling.first, falling.is_spare, falling.width, rising.width)
            == (rising.first, rising.is_spare, *length, *length);
        if *is_mixed_in {
            sum_slopes::<V, true>(crossfade, sources, out);
        } else if is_one_period {
            copy_period::<V>(crossfade, sources[0], out);
        } else {
            sum_slopes::<V, false>(crossfade, sources, out);
        }
    }
}

type Bytes<'a> = &'a [[i8; BLOCK]];

impl Slope {
    #[inline(always)]
    fn blocks<'a>(&self, tables: [&'a [i8]; 2], length: u16) -> Bytes<'a> {
        let rest = &tables[usize::from(self.is_spare)][self.first as usize..];
        rest[..padded(length)].as_chunks().0
    }

    /// The change of `t` with each sample, and the gain, which is none without a width.
    #[inline(always)]
    fn step_and_gain(&self) -> (f32, f32) {
        // A division would hold up the whole crossfade.
        static STEPS: [f32; 512] = {
            let (mut steps, mut width) = ([1.0; 512], 1);
            while width < steps.len() {
                steps[width] = 1.0 / width as f32;
                width += 1;
            }
            steps
        };
        match (self.width, STEPS.get(usize::from(self.width))) {
            (0, _) => (1.0, 0.0),
            (_, Some(&step)) => (step, self.gain),
            (width, None) => (1.0 / f32::from(width), self.gain),
        }
    }
}

#[inline(always)]
fn sum_slopes<V: Block, const ADDS: bool>(
    crossfade: &Crossfade,
    [first, second]: [Bytes; 2],
    out: &mut [[f32; BLOCK]],
) {
    let (step, gain) = crossfade.falling.step_and_gain();
    let mut falling = Window::<V>::new(1.0, -step, gain);
    let (step, gain) = crossfade.rising.step_and_gain();
    let wait = f32::from(crossfade.length) - f32::from(crossfade.rising.width);
    let mut rising = Window::<V>::new(-wait * step, step, gain);
    for ((out, first), second) in out.iter_mut().zip(first).zip(second) {
        let sum = falling.next() * V::from_bytes(first) + rising.next() * V::from_bytes(second);
        *out = if ADDS { V::load(out) + sum } else { sum }.to_array();
    }
}

/// The two windows sum to 1, so one that goes from the first gain to the second does for both.
#[inline(always)]
fn copy_period<V: Block>(crossfade: &Crossfade, period: Bytes, out: &mut [[f32; BLOCK]]) {
    let (step, gain) = crossfade.falling.step_and_gain();
    let mut change = Window::<V>::new(0.0, step, crossfade.rising.gain - gain);
    for (out, block) in out.iter_mut().zip(period) {
        *out = ((V::splat(gain) + change.next()) * V::from_bytes(block)).to_array();
    }
}

/// A window times a gain, a block at a time. Where `t` is negative it is zero.
struct Window<V> {
    t: V,
    t_stride: V,
    /// `gain · (3 - 2t)`
    factor: V,
    factor_stride: V,
}

impl<V: Block> Window<V> {
    #[inline(always)]
    fn new(start: f32, step: f32, gain: f32) -> Self {
        let (step, gain) = (V::splat(step), V::splat(gain));
        let t = V::splat(start) + V::load(&from_fn(|i| i as f32)) * step;
        let t_stride = step * V::splat(BLOCK as f32);
        Self {
            t,
            t_stride,
            factor: gain * (V::splat(3.0) - (t + t)),
            factor_stride: gain * (t_stride + t_stride),
        }
    }

    #[inline(always)]
    fn next(&mut self) -> V {
        let (t, factor) = (self.t.max(V::splat(0.0)), self.factor);
        (self.t, self.factor) = (self.t + self.t_stride, factor - self.factor_stride);
        (t * t) * factor
    }
}
