//! How loud a take and its background are, and whether it is clipped.

use crate::audio::Audio;
use crate::fault::Fault;
use crate::statistics::quantile;

/// Levels are measured over blocks of this length: longer than a period, shorter than a phone.
pub(crate) const BLOCK_S: f32 = 0.02;
/// The level given to digital silence.
pub(crate) const FLOOR_DB: f32 = -100.0;
/// Speech this faint has too few bits left, even in a quiet room.
const FAINTEST_SPEECH_DB: f32 = -60.0;
/// Steady noise and hum vary by less than this; any speech varies by more.
const LEAST_CONTRAST_DB: f32 = 8.0;
/// This share of the loud samples at the ceiling is heard as distortion. One flat peak is not.
const CLIPPED_SHARE: f32 = 0.002;

/// The levels of one take, in decibels below full scale.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Levels {
    pub speech_db: f32,
    pub noise_db: f32,
    pub clipped: bool,
}

impl Levels {
    pub fn measure(audio: &Audio) -> Self {
        /// The speech level is that of the loudest tenth of a second, which a click does not fill.
        const LOUDEST_BLOCKS: f32 = 5.0;
        let block = block_length(audio.sample_rate);
        let blocks: Vec<f32> = audio.samples.chunks_exact(block).map(level_db).collect();
        if blocks.is_empty() {
            return Self {
                speech_db: FLOOR_DB,
                noise_db: FLOOR_DB,
                clipped: false,
            };
        }
        let share = (1.0 - LOUDEST_BLOCKS / blocks.len() as f32).max(0.5);
        let speech_db = quantile(blocks.iter().copied(), share);
        let loud = blocks.iter().filter(|&&db| db > speech_db - 25.0).count() * block;
        Self {
            speech_db,
            noise_db: quantile(blocks, 0.05),
            clipped: flat_peaks(&audio.samples) as f32 > CLIPPED_SHARE * loud as f32,
        }
    }

    /// What makes the take useless, if anything does.
    pub fn fault(&self) -> Option<Fault> {
        let contrast_db = self.speech_db - self.noise_db;
        if self.speech_db < FAINTEST_SPEECH_DB || contrast_db < LEAST_CONTRAST_DB {
            Some(Fault::Silent)
        } else {
            self.clipped.then_some(Fault::Clipped)
        }
    }
}

pub(crate) fn block_length(sample_rate: u32) -> usize {
    ((sample_rate as f32 * BLOCK_S) as usize).max(1)
}

/// The power of a block about its own mean, since an offset is not sound.
pub(crate) fn level_db(block: &[f32]) -> f32 {
    let count = block.len() as f32;
    let mean = block.iter().sum::<f32>() / count;
    let power = block.iter().map(|x| (x - mean) * (x - mean)).sum::<f32>() / count;
    (10.0 * power.log10()).max(FLOOR_DB)
}

/// Counts the samples that stay at the take's own ceiling, which lies below full scale if the
/// take was turned down after it clipped.
fn flat_peaks(samples: &[f32]) -> usize {
    let peak = samples.iter().fold(0.0f32, |peak, x| peak.max(x.abs()));
    let ceiling = 0.998 * peak;
    let is_flat =
        |pair: &&[f32]| pair[0].abs() >= ceiling && (pair[0] - pair[1]).abs() < 1e-4 * peak;
    samples.windows(2).filter(is_flat).count()
}
