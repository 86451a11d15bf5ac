//! Audio as the programs give it.

use crate::Sandbox;

/// The content of a 16-bit mono WAV.
#[derive(PartialEq, Eq)]
pub struct Wav {
    /// The samples.
    pub samples: Vec<i16>,
    /// Their rate, in hertz.
    pub rate_hz: u32,
}

impl Wav {
    /// Reads a WAV, and asserts that its header gives its true sizes.
    #[track_caller]
    pub fn parse(bytes: &[u8]) -> Self {
        let reader = hound::WavReader::new(bytes).expect("a valid WAV");
        let spec = reader.spec();
        assert_eq!((spec.channels, spec.bits_per_sample), (1, 16));
        assert_eq!(
            bytes[4..8],
            (bytes.len() as u32 - 8).to_le_bytes(),
            "the RIFF size"
        );
        assert_eq!(44 + 2 * reader.len() as usize, bytes.len(), "the data size");
        Self {
            samples: samples(&bytes[44..]),
            rate_hz: spec.sample_rate,
        }
    }

    /// The length.
    pub fn seconds(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.rate_hz)
    }

    /// The root mean square of the samples.
    pub fn level(&self) -> f64 {
        let energy: f64 = self
            .samples
            .iter()
            .map(|&sample| f64::from(sample).powi(2))
            .sum();
        (energy / self.samples.len().max(1) as f64).sqrt()
    }
}

impl std::fmt::Debug for Wav {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (count, level) = (self.samples.len(), self.level());
        write!(
            f,
            "{count} samples at {} Hz, of level {level:.3}",
            self.rate_hz
        )
    }
}

/// Signed 16-bit little-endian samples.
pub fn samples(bytes: &[u8]) -> Vec<i16> {
    bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(i16::from_le_bytes)
        .collect()
}

impl Sandbox {
    /// What `louro -w FILE` writes with these arguments and this standard input.
    #[track_caller]
    pub fn speak_input(&self, args: &[&str], input: impl AsRef<[u8]>) -> Wav {
        self.run_with_input(&[&["say", "-w", "spoken.wav"], args].concat(), input)
            .succeeded();
        Wav::parse(&self.read("spoken.wav"))
    }

    /// What `louro -w FILE` writes with these arguments.
    #[track_caller]
    pub fn speak(&self, args: &[&str]) -> Wav {
        self.speak_input(args, b"")
    }
}
