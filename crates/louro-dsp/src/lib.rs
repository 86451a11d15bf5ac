//! Signal processing for speech. It knows nothing of text or phones.
//!
//! For synthesis, [`advance`] searches for the units and [`closest_pair`] for their joins;
//! a [`Mixer`] sums the periods and makes samples of them. With [`portable`], all give the same bits
//! on every processor. [`Varispeed`] moves the formants.
//!
//! The feature `analysis` adds what building a voice needs, and with it an FFT: a `PitchTracker`
//! gives a `PitchTrack`, from which `pitch_marks` cuts a recording into periods, and an
//! `EnvelopeAnalyser` describes each period by its [`Lsf`]s. `Hum`, and `EchoFilter` on the bins of
//! an `Stft`, clean a recording, and `shift_formant` moves what a `FormantFinder` has found.

#[cfg(feature = "analysis")]
mod analysis;
mod kernels;
pub mod portable;
mod varispeed;

#[cfg(feature = "analysis")]
pub use analysis::*;
pub use kernels::*;
pub use varispeed::Varispeed;

/// The number of LSFs. Sixteen bytes fill one vector register.
pub const LSF_ORDER: usize = 16;

/// Line spectral frequencies in steps of π/256.
pub type Lsf = [u8; LSF_ORDER];
