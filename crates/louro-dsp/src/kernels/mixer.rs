//! Crossfades to finished samples: the two kernels that go through every sample, and their buffer.

use super::BLOCK;
use super::overlap::{Crossfade, Scale, overlap_add};
use super::pcm::to_pcm;

/// The de-emphasis of the loudest sound rings for fewer samples than this.
const RINGING_SAMPLES: usize = 128;

/// Sums windowed periods and undoes their pre-emphasis, one run after another.
#[derive(Default)]
pub struct Mixer {
    /// A block of zeros, then the run. It only grows, so that it need not be cleared.
    sums: Vec<i16>,
    /// The last sample, before any bending.
    last: i32,
}

impl Mixer {
    /// Forgets the sound so far.
    pub fn reset(&mut self) {
        self.last = 0;
    }

    /// Appends the crossfades to `out`, and then `silence` samples in which their sound rings out.
    /// `tables` are the recorded samples and the spare ones, pre-emphasised by `coefficient`. Peaks
    /// are bent, never clipped.
    pub fn append(
        &mut self,
        crossfades: &[Crossfade],
        tables: [&[i8]; 2],
        coefficient: f32,
        silence: usize,
        out: &mut Vec<i16>,
    ) {
        let (scale, sound) = Scale::and_length_of(crossfades, self.last);
        let (start, filtered) = (out.len(), sound + silence.min(RINGING_SAMPLES));
        // The zeros, the rest of the last block, and the two that the filter reads ahead.
        let room = sound + RINGING_SAMPLES + 4 * BLOCK;
        if self.sums.len() < room {
            self.sums.resize(room, 0);
        }
        overlap_add(crossfades, tables, scale, &mut self.sums[BLOCK..]);
        self.sums[BLOCK + sound..][..RINGING_SAMPLES + BLOCK].fill(0);
        let carried = self.last as f32 * coefficient / f32::from(scale.step());
        self.sums[BLOCK] = self.sums[BLOCK].saturating_add(carried as i16);
        out.resize(start + filtered.next_multiple_of(BLOCK), 0);
        let (sums, blocks) = (&self.sums[BLOCK - 1..], &mut out[start..]);
        self.last = to_pcm(sums, scale, coefficient, filtered, blocks).unwrap_or(self.last);
        out.truncate(start + filtered);
        out.resize(start + sound + silence, 0);
    }
}
