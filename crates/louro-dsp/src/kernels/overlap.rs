//! Overlap-add: sums of windowed periods, in 16 bits.

use std::array::from_fn;

use super::BLOCK;
use super::block::Shorts;
use crate::portable::{ROUNDER, within};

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

/// What one step of a run's 16-bit samples is worth: a power of two.
///
/// A step is then some 20 dB finer than that of the bytes of the run's loudest period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale(u32);

impl Scale {
    /// The largest size of a sum. It leaves room for de-emphasis, which may raise it sevenfold.
    const ROOM: f32 = 4096.0;
    /// The same for the sample before the run, which has been de-emphasised.
    const RINGING_ROOM: u32 = 16_384;
    const FULL_BYTE: f32 = 128.0;
    const COARSEST: u32 = 14;

    /// The finest that holds these crossfades and the ringing of `last`, the sample before them;
    /// and their length in all.
    pub fn and_length_of(crossfades: &[Crossfade], last: i32) -> (Self, usize) {
        // The bits of a size are in its order, and quicker to compare.
        let size = |slope: &Slope| slope.gain.abs().to_bits();
        let (mut first, mut mixed, mut length) = (0, 0, 0);
        for crossfade in crossfades {
            let own = size(&crossfade.falling).max(size(&crossfade.rising));
            let is_first = !crossfade.is_mixed_in;
            first = first.max(own * u32::from(is_first));
            mixed = mixed.max(own * u32::from(!is_first));
            length += usize::from(crossfade.length) * usize::from(is_first);
        }
        let loudest = f32::from_bits(first) + f32::from_bits(mixed);
        let rooms = (loudest * Self::FULL_BYTE / Self::ROOM) as u32;
        let rooms = rooms.max(last.unsigned_abs() / Self::RINGING_ROOM);
        let doublings = u32::BITS - rooms.leading_zeros();
        (Self(doublings.min(Self::COARSEST)), length)
    }

    /// The worth of a step.
    pub fn step(self) -> i16 {
        1 << self.0
    }
}

on_best_block! {
    /// Writes the crossfades one after another. `out` needs room for [`BLOCK`] samples more, which
    /// come to mean nothing. `tables` are the samples, and the spare ones.
    pub fn overlap_add(crossfades: &[Crossfade], tables: [&[i8]; 2], scale: Scale, out: &mut [i16]) = overlap
}

#[inline(always)]
pub(super) fn overlap<V: Shorts>(
    crossfades: &[Crossfade],
    tables: [&[i8]; 2],
    scale: Scale,
    out: &mut [i16],
) {
    let per_gain = Scale::FULL_BYTE / f32::from(scale.step());
    // The size in steps of a full byte. Only a gain beyond the coarsest scale meets the bounds.
    let height = |slope: &Slope| {
        let steps = within(slope.gain * per_gain, -Scale::ROOM, Scale::ROOM);
        (steps + ROUNDER).to_bits() as i16
    };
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
        let heights = [height(falling), height(rising)];
        let is_one_period = (falling.first, falling.is_spare, falling.width, rising.width)
            == (rising.first, rising.is_spare, *length, *length);
        if *is_mixed_in {
            sum_slopes::<V, true>(crossfade, heights, sources, out);
        } else if is_one_period {
            copy_period::<V>(*length, heights, sources[0], out);
        } else {
            sum_slopes::<V, false>(crossfade, heights, sources, out);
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
}

#[inline(always)]
fn sum_slopes<V: Shorts, const ADDS: bool>(
    crossfade: &Crossfade,
    heights: [i16; 2],
    [first, second]: [Bytes; 2],
    out: &mut [[i16; BLOCK]],
) {
    let widths = [crossfade.falling.width, crossfade.rising.width];
    let falling = Window::<V>::new(widths[0], heights[0]);
    let rising = Window::<V>::new(widths[1], heights[1]);
    let falls_until = V::splat(widths[0] as i16);
    let rises_from = V::splat(crossfade.length.wrapping_sub(widths[1]) as i16);
    let mut places = first_places::<V>();
    for ((out, first), second) in out.iter_mut().zip(first).zip(second) {
        let fall = V::from_bytes(first).scaled(falling.at(falls_until.beyond(places)));
        let rise = V::from_bytes(second).scaled(rising.at(places.beyond(rises_from)));
        let sum = fall.plus(rise);
        if ADDS { sum.plus(V::load(out)) } else { sum }.store(out);
        places = places.plus(V::splat(BLOCK as i16));
    }
}

/// The two windows sum to 1, so one that goes from the first gain to the second does for both.
#[inline(always)]
fn copy_period<V: Shorts>(
    length: u16,
    [from, to]: [i16; 2],
    period: Bytes,
    out: &mut [[i16; BLOCK]],
) {
    let (change, mut places) = (Window::<V>::new(length, to - from), first_places::<V>());
    for (out, block) in out.iter_mut().zip(period) {
        let height = V::splat(from).plus(change.at(places));
        V::from_bytes(block).scaled(height).store(out);
        places = places.plus(V::splat(BLOCK as i16));
    }
}

#[inline(always)]
fn first_places<V: Shorts>() -> V {
    V::load(&from_fn::<_, BLOCK, _>(|place| place as i16))
}

/// Half a window, times a height.
struct Window<V> {
    /// The change of `t` with each sample, in 32,768ths.
    step: V,
    thrice: V,
    minus_twice: V,
}

impl<V: Shorts> Window<V> {
    #[inline(always)]
    fn new(width: u16, height: i16) -> Self {
        const fn step(width: usize) -> i16 {
            (i16::MAX as usize / width) as i16
        }
        // A division would hold up the whole crossfade.
        static STEPS: [i16; 512] = {
            let (mut steps, mut width) = ([0; 512], 1);
            while width < steps.len() {
                steps[width] = step(width);
                width += 1;
            }
            steps
        };
        let known = STEPS.get(usize::from(width)).copied();
        Self {
            step: V::splat(known.unwrap_or_else(|| step(width.into()))),
            thrice: V::splat(3 * height),
            minus_twice: V::splat(-2 * height),
        }
    }

    /// Its values at so many samples from its foot. Past its width they mean nothing.
    #[inline(always)]
    fn at(&self, places: V) -> V {
        let t = places.times(self.step);
        let factor = self.thrice.plus(t.scaled(self.minus_twice));
        t.scaled(t).scaled(factor)
    }
}
