//! Aligned takes to a voice file. Everything that depends only on the recordings is computed here,
//! so that speaking is look-ups and overlap-add.

mod analyse;
mod learn;
mod pack;
mod penalty;
mod prune;
mod retune;
mod spoken;
mod stand_in;

use louro_voice::format::{Contents, Metadata};
use louro_voice::{PhoneId, VoiceInfo};

use crate::sources::Sources;
use crate::{AlignedTake, AlignedTakes, FormantTarget, PromptKind};

/// How to build a voice.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BuildOptions {
    /// The name, language, speaker and licence that the file carries.
    pub info: VoiceInfo,
    /// The most bytes that the file may have. The least useful candidates are left out to fit.
    pub max_bytes: usize,
    /// Leaves the sentences out.
    pub logatomes_only: bool,
    /// Where the speaker's formants are brought. The units that end up nearest are preferred.
    pub formant_targets: Vec<FormantTarget>,
}

impl Default for BuildOptions {
    fn default() -> Self {
        Self {
            info: VoiceInfo::default(),
            max_bytes: 24_000_000,
            logatomes_only: false,
            formant_targets: Vec::new(),
        }
    }
}

/// Why aligned takes make no voice.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There is nothing to cut units from.
    #[error("no take holds voiced speech; record at least one prompt")]
    NoSpeech,
    /// The limit is below what one candidate for each diphone takes.
    #[error(
        "one unit for each diphone takes {needed} bytes; raise the size limit or lower the sample rate"
    )]
    TooSmall {
        /// The least size that would do.
        needed: usize,
    },
    /// The format counts bytes in 32 bits.
    #[error("a voice cannot pass 4 GB; lower the size limit")]
    TooLarge,
}

/// What a build gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Built {
    /// The voice file.
    pub bytes: Vec<u8>,
    /// Where its units came from.
    pub sources: Sources,
}

/// Makes a voice. The same takes always give the same bytes.
pub fn build_voice(aligned: &AlignedTakes, options: &BuildOptions) -> Result<Built, BuildError> {
    let is_used =
        |take: &&AlignedTake| !options.logatomes_only || take.kind == PromptKind::Logatome;
    let takes: Vec<&AlignedTake> = aligned.takes.iter().filter(is_used).collect();
    let phones = &aligned.phones;
    let retuner = retune::Retuner::new(&options.formant_targets, &takes, aligned.sample_rate);
    let mut sound = analyse::analyse(&takes, phones, &retuner, aligned.sample_rate)
        .ok_or(BuildError::NoSpeech)?;
    let (spoken, phrases) = spoken::cut(&takes, phones, &mut sound);
    let (prosody, mean_phone_ms) = learn::prosody(phones, &spoken, &phrases);
    let norms = penalty::Norms::measure(phones, &spoken);
    let unlikeness = stand_in::unlikeness(phones, &norms);
    let examples = penalty::examples(&takes, &spoken, &norms, &sound);
    if examples
        .iter()
        .all(|example| example.diphone == (PhoneId::SILENCE, PhoneId::SILENCE))
    {
        return Err(BuildError::NoSpeech);
    }
    let metadata = Metadata {
        info: options.info.clone(),
        sample_rate: aligned.sample_rate,
        pitch_hz: sound.pitch_hz,
        mean_phone_ms,
        retuned: !options.formant_targets.is_empty(),
        phones: phones.clone(),
    };
    let mut contents = Contents {
        metadata,
        unlikeness,
        index: Vec::new(),
        units: Vec::new(),
        prosody,
        frames: Vec::new(),
        lsfs: Vec::new(),
        samples: Vec::new(),
    };
    let fixed_bytes = pack::fixed_bytes(&contents);
    let budget = options.max_bytes.saturating_sub(fixed_bytes);
    let kept = prune::choose(&examples, phones, &contents.unlikeness, &sound, budget).map_err(
        |needed| BuildError::TooSmall {
            needed: needed + fixed_bytes,
        },
    )?;
    let diphones = stand_in::complete(phones, &contents.unlikeness, &kept);
    let runs = pack::pack(diphones, &sound, &mut contents);
    let bytes = contents.to_bytes().ok_or(BuildError::TooLarge)?;
    let ids = takes.iter().map(|take| take.id.clone()).collect();
    let sources = Sources::new(&bytes, ids, runs);
    Ok(Built { bytes, sources })
}
