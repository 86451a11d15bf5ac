//! Pitch-synchronous overlap-add. Frames that keep their own length and order come out as they
//! were recorded, but for rounding.

use std::array::from_fn;
use std::mem::take;

use louro_dsp::{Crossfade, Mixer, Slope, padded};

use crate::format::{Frame, MAX_FRAME_SAMPLES, PRE_EMPHASIS, Tables, sample_scale};
use crate::splice::{Ingredient, Piece};

/// The first grain after a silence rises over this many samples: too few to be a delay, and
/// enough not to click.
const ATTACK_SAMPLES: u16 = 48;
const MIN_ADVANCE: f32 = 8.0;

/// The sound around one pitch mark.
#[derive(Clone, Copy, Default)]
struct Grain {
    /// The second is silent, except near a join.
    sources: [Source; 2],
    /// Noise that is repeated is turned round in time, so that it does not buzz.
    reversed: bool,
    /// The samples from its mark to the next grain's.
    advance: u16,
}

/// A recorded pitch mark, and the frame on each [`Side`] of it.
#[derive(Clone, Copy, Default)]
struct Source {
    mark: u32,
    widths: [u16; 2],
    gains: [f32; 2],
}

#[derive(Clone, Copy)]
enum Side {
    BeforeMark,
    AfterMark,
}

#[derive(Default)]
pub(crate) struct Psola {
    /// After a silence, one with no sound and no advance.
    last: Grain,
    /// The time that the pieces so far stand for, less the time that their grains take.
    owed: f32,
    random: u32,
    /// What waits for [`Self::drain`]: the crossfades, and then a silence.
    crossfades: Vec<Crossfade>,
    silence: usize,
    /// The bytes of the slopes that cannot be read in place.
    spare: Vec<i8>,
    mixer: Mixer,
}

impl Psola {
    /// Forgets the sound so far, so that a phrase sounds the same whatever came before it.
    pub fn reset(&mut self) {
        (self.last, self.owed, self.random) = Default::default();
        self.mixer.reset();
    }

    /// Adds as many grains of a piece as fill its span: none, one or several. `period` is the
    /// distance between them. A piece that is `needed` gets one even if there is no time for it.
    #[inline(always)]
    pub fn add(&mut self, tables: &Tables, piece: &Piece, period: f32, gain: f32, needed: bool) {
        if period.is_nan() || !piece.span.is_finite() {
            return;
        }
        let first = Grain {
            sources: [
                Source::of(tables, &piece.sources[0], gain),
                Source::of(tables, &piece.sources[1], gain),
            ],
            reversed: false,
            advance: (period.clamp(MIN_ADVANCE, MAX_FRAME_SAMPLES as f32) + 0.5) as u16,
        };
        let advance = f32::from(first.advance);
        // A frame where the sound changes fast is the last to be dropped or repeated.
        let reluctance = 0.1 + 0.6 * (1.0 - piece.steadiness);
        self.owed += piece.span;
        if self.owed >= (0.5 - reluctance) * advance || needed {
            self.push(tables, &first);
        }
        let mut reversed = false;
        while self.owed >= (0.5 + reluctance) * advance {
            let mut grain = first;
            if !piece.voiced {
                reversed = !reversed;
                self.scramble(&mut grain, reversed);
            }
            self.push(tables, &grain);
        }
    }

    /// Gives a repeat of noise a random sign and length, so that no period is heard in it.
    fn scramble(&mut self, grain: &mut Grain, reversed: bool) {
        self.random = self
            .random
            .wrapping_mul(1_664_525)
            .wrapping_add(1_013_904_223);
        grain.reversed = reversed;
        if reversed {
            for source in &mut grain.sources {
                source.widths.reverse();
                source.gains.reverse();
            }
        }
        grain.advance -= (u32::from(grain.advance) * (self.random >> 24 & 127) / 384) as u16;
        if self.random >> 31 == 1 {
            grain.sources[0].gains = grain.sources[0].gains.map(|gain| -gain);
        }
    }

    /// Lets the last grain fall to silence.
    pub fn close(&mut self, tables: &Tables) {
        if self.last.advance > 0 {
            self.push(tables, &Grain::default());
        }
    }

    /// Adds a silence, less any time that the sound before it ran over. [`Self::drain`] must follow.
    pub fn rest(&mut self, samples: f32) {
        self.silence = (samples + take(&mut self.owed)) as usize;
    }

    /// Appends the samples that are finished to `out`.
    pub fn drain(&mut self, tables: &Tables, out: &mut Vec<i16>) {
        let (sources, silence) = ([tables.samples, &self.spare], take(&mut self.silence));
        (self.mixer).append(&self.crossfades, sources, PRE_EMPHASIS, silence, out);
        self.crossfades.clear();
        self.spare.clear();
    }

    /// Plans the samples between the last grain's mark and this one's.
    #[inline(always)]
    fn push(&mut self, tables: &Tables, grain: &Grain) {
        let length = match self.last.advance {
            0 => ATTACK_SAMPLES,
            advance => advance,
        };
        self.cross::<0>(tables.samples, grain, length);
        if self.last.sources[1].widths != [0; 2] || grain.sources[1].widths != [0; 2] {
            self.cross::<1>(tables.samples, grain, length);
        }
        self.owed -= f32::from(grain.advance);
        self.last = *grain;
    }

    #[inline(always)]
    fn cross<const SOURCE: usize>(&mut self, recorded: &[i8], grain: &Grain, length: u16) {
        let spare = &mut self.spare;
        self.crossfades.push(Crossfade {
            length,
            is_mixed_in: SOURCE > 0,
            falling: (self.last).slope(recorded, SOURCE, Side::AfterMark, length, spare),
            rising: grain.slope(recorded, SOURCE, Side::BeforeMark, length, spare),
        });
    }
}

impl Source {
    #[inline(always)]
    fn of(tables: &Tables, ingredient: &Ingredient, gain: f32) -> Self {
        if ingredient.gain == 0.0 {
            // With a mark this far in, its samples can be read in place on both sides.
            return Self {
                mark: MAX_FRAME_SAMPLES as u32,
                ..Self::default()
            };
        }
        let (frame, gain) = (ingredient.frame, ingredient.gain * gain);
        let first = frame.wrapping_sub(1);
        let [before, this, next] = match tables.frames.get(first..).and_then(<[_]>::first_chunk) {
            Some(&frames) => frames,
            None => from_fn(|offset| tables.frame(first.wrapping_add(offset))),
        };
        // Only a damaged voice has a frame that is too long.
        let width = |from: Frame, to: Frame| match to.start.get().wrapping_sub(from.start.get()) {
            samples if samples <= MAX_FRAME_SAMPLES as u32 => samples as u16,
            _ => 0,
        };
        Self {
            mark: this.start.get(),
            widths: [width(before, this), width(this, next)],
            gains: [before, this].map(|frame| gain * sample_scale(frame.scale)),
        }
    }
}

impl Grain {
    /// One source's part in the `length` samples on one side of the mark. The window is never longer
    /// than the recorded period, so that it takes in no second pulse.
    #[inline(always)]
    fn slope(
        &self,
        recorded: &[i8],
        source: usize,
        side: Side,
        length: u16,
        spare: &mut Vec<i8>,
    ) -> Slope {
        let source = &self.sources[source];
        let (gain, width) = (
            source.gains[side as usize],
            source.widths[side as usize].min(length),
        );
        // Whatever lies beyond the frame is under the window's zeros.
        let before_mark = match side {
            Side::BeforeMark => usize::from(length),
            Side::AfterMark => 0,
        };
        let start = (source.mark as usize).wrapping_sub(before_mark);
        let in_place = recorded.get(start..start.wrapping_add(padded(length)));
        let is_spare = self.reversed || in_place.is_none();
        let first = if is_spare {
            let first = spare.len();
            spare.resize(first + padded(length), 0);
            copy(
                recorded,
                source.mark as usize,
                before_mark,
                self.reversed,
                &mut spare[first..],
            );
            first
        } else {
            start
        };
        Slope {
            is_spare,
            first: first as u32,
            gain,
            width,
        }
    }
}

/// Fills `out` with the sound around a mark, from `before_mark` samples before it. There are zeros
/// where the recorded samples end.
#[inline(never)]
fn copy(recorded: &[i8], mark: usize, before_mark: usize, reversed: bool, out: &mut [i8]) {
    let start = mark.wrapping_sub(if reversed {
        out.len() - before_mark
    } else {
        before_mark
    });
    match recorded.get(start..start.wrapping_add(out.len())) {
        Some(all) => out.copy_from_slice(all),
        None => (out.iter_mut().enumerate()).for_each(|(i, sample)| {
            *sample = recorded.get(start.wrapping_add(i)).copied().unwrap_or(0);
        }),
    }
    if reversed {
        out.reverse();
    }
}
