//! Signal processing for speech. It knows nothing of text or phones.
//!
//! For analysis, a [`PitchTracker`] gives a [`PitchTrack`], from which [`pitch_marks`] cuts a
//! recording into periods, and an [`EnvelopeAnalyser`] describes each period by its [`Lsf`]s.
//! For synthesis, [`lsf_distances`] finds the joins and [`overlap_add`] sums the periods.

mod envelope;
mod kernels;
mod lpc;
mod lsf;
mod marks;
mod mfcc;
mod pitch;
#[cfg(test)]
mod testing;
mod window;

pub use envelope::{EnvelopeAnalyser, LSF_ORDER, Lsf};
pub use kernels::{Fade, de_emphasise, lsf_distance, lsf_distances, overlap_add, to_pcm};
pub use lpc::{autocorrelation, levinson};
pub use lsf::lsf;
pub use marks::{ExcitationPhase, PitchMark, pitch_marks};
pub use mfcc::{Mfcc, MfccOptions};
pub use pitch::{PitchTrack, PitchTracker};
