//! The records of a voice file, which `docs/voice-format.md` specifies. The builder fills
//! [`Contents`] and the reader sees the same records in place, as [`Tables`].

use std::ops::Range;

use louro_dsp::portable::{exp2, log2};
use louro_dsp::{Lsf, prefetch};
use serde::{Deserialize, Serialize};
use zerocopy::little_endian::{I16, U32};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use crate::{PhoneId, PhoneInfo};

pub(crate) const MAGIC: [u8; 8] = *b"LOUROVOX";
/// The version that this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;
/// Samples are stored as `x[n] - PRE_EMPHASIS * x[n-1]`. That flattens speech, so that eight bits
/// suffice and their rounding noise comes out under the speech's own spectrum.
pub const PRE_EMPHASIS: f32 = 0.85;
/// The longest frame, in samples.
pub const MAX_FRAME_SAMPLES: usize = 4096;
/// The most candidates that a diphone may have.
pub const MAX_CANDIDATES: usize = 256;
pub(crate) const SECTIONS: usize = 8;
/// The checksum covers every byte from here on.
pub(crate) const CHECKED_FROM: usize = 16;

#[derive(FromBytes, IntoBytes, KnownLayout, Immutable, Unaligned)]
#[repr(C)]
pub(crate) struct Header {
    pub magic: [u8; 8],
    pub version: U32,
    pub checksum: U32,
    pub section_bytes: [U32; SECTIONS],
}

/// Who a voice is and how it may be used.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct VoiceInfo {
    /// The name by which it is chosen.
    pub name: String,
    /// The tag of the language that was recorded.
    pub language: String,
    /// Who spoke.
    pub speaker: String,
    /// The terms of use.
    pub licence: String,
}

/// The file's first section, in JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Metadata {
    /// Name, language, speaker and licence.
    #[serde(flatten)]
    pub info: VoiceInfo,
    /// Samples in a second.
    pub sample_rate: u32,
    /// The speaker's median pitch.
    pub pitch_hz: f32,
    /// The mean of the durations that the voice's prosody gives to running speech.
    pub mean_phone_ms: f32,
    /// Whether the build moved the speaker's formants, which shows that the accent is not theirs.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub retuned: bool,
    /// The phone set, with silence first.
    pub phones: Vec<PhoneInfo>,
}

/// One pitch period, or a few milliseconds of unvoiced sound. It ends where the next one starts.
#[derive(Clone, Copy, Debug, Default, FromBytes, IntoBytes, KnownLayout, Immutable, Unaligned)]
#[repr(C)]
pub struct Frame {
    /// The position of its pitch mark in the samples.
    pub start: U32,
    /// The factor on its samples: see [`sample_scale`].
    pub scale: u8,
    /// Its RMS amplitude: see [`level_code`].
    pub level: u8,
    /// From 0, where the sound changes fast, to 255, where it can be cut or drawn out unheard.
    pub steadiness: u8,
    /// 1 if it is a pitch period, else 0.
    pub voiced: u8,
}

/// The part of a recorded phone that a diphone holds: the window in the middle, where joins are
/// sought, and all between the window and the diphone's other phone.
#[derive(Clone, Copy, Debug, Default, FromBytes, IntoBytes, KnownLayout, Immutable, Unaligned)]
#[repr(C)]
pub struct Half {
    /// The LSFs at the phone's midpoint.
    pub lsf: Lsf,
    /// The first frame of the window.
    pub window_frame: U32,
    /// The LSFs of the window's first frame. Two halves of one recorded phone share them.
    pub window_lsf: U32,
    /// The frames between the window and the phone's boundary.
    pub edge_frames: u8,
    /// The frames in the window.
    pub window_frames: u8,
    /// The midpoint's place in the window.
    pub midpoint: u8,
    /// The amplitude at the midpoint: see [`level_code`].
    pub level: u8,
    /// The pitch at the midpoint: see [`pitch_code`]. 0 is unvoiced.
    pub pitch: u8,
    /// The whole phone's duration: see [`duration_code`].
    pub duration: u8,
    /// The phone that was recorded beyond this one, outside the diphone.
    pub neighbour: u8,
    /// The phone's place in its word and phrase: see [`crate::cost::traits`].
    pub traits: u8,
}

impl Half {
    /// The frame at `offset` in the window.
    pub fn frame(&self, offset: usize) -> usize {
        (self.window_frame.get() as usize).saturating_add(offset)
    }
}

/// One candidate for a diphone.
#[derive(Clone, Copy, Debug, Default, FromBytes, IntoBytes, KnownLayout, Immutable, Unaligned)]
#[repr(C)]
pub struct Unit {
    /// The end of the first phone.
    pub first: Half,
    /// The start of the second phone.
    pub second: Half,
    /// How unlike a good example of the diphone it is, in steps of [`Unit::PENALTY_STEP`].
    pub penalty: u8,
    /// 1 if the diphone was not recorded and the halves come from the nearest ones that were.
    pub stand_in: u8,
}

const _: () = assert!(size_of::<Unit>() == 66 && size_of::<Frame>() == 8);

impl Unit {
    /// The cost of one step of [`Unit::penalty`].
    pub const PENALTY_STEP: f32 = 1.0 / 32.0;

    /// The frames from the start of the first window to the phone boundary, and from the boundary
    /// to the end of the second window.
    pub fn frames(&self) -> [Range<usize>; 2] {
        let (first, second) = (&self.first, &self.second);
        let end = usize::from(first.window_frames) + usize::from(first.edge_frames);
        let start = second.frame(0).saturating_sub(second.edge_frames.into());
        [
            first.frame(0)..first.frame(end),
            start..second.frame(second.window_frames.into()),
        ]
    }
}

/// What one feature adds to a phone's log duration and to its log pitch at the start, middle and
/// end, in 4096ths of an octave.
pub type Weights = [I16; 4];

/// A voice's tables, read in place.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    /// The number of phones.
    pub phones: usize,
    /// For each pair of phones, how unlike they sound, from 0 to 255.
    pub unlikeness: &'a [u8],
    /// For each pair of phones its first unit, and then the number of units.
    pub index: &'a [U32],
    /// The units, grouped by diphone.
    pub units: &'a [Unit],
    /// The learned prosody, or nothing.
    pub prosody: &'a [Weights],
    /// The frames, and one more that closes the last.
    pub frames: &'a [Frame],
    /// The LSFs of the frames in windows.
    pub lsfs: &'a [Lsf],
    /// The pre-emphasised samples.
    pub samples: &'a [i8],
}

/// The look-ups give nothing, and never panic, when a record points outside its table.
impl<'a> Tables<'a> {
    /// The candidates for a diphone.
    pub fn candidates(&self, first: PhoneId, second: PhoneId) -> &'a [Unit] {
        self.units
            .get(self.candidate_range(first, second))
            .unwrap_or_default()
    }

    pub(crate) fn candidate_range(&self, first: PhoneId, second: PhoneId) -> Range<usize> {
        let at = first.index() * self.phones + second.index();
        let Some([start, end]) = self.index.get(at..at + 2) else {
            return 0..0;
        };
        let start = start.get() as usize;
        start..(end.get() as usize).min(start.saturating_add(MAX_CANDIDATES))
    }

    /// A frame's record.
    #[inline]
    pub fn frame(&self, frame: usize) -> Frame {
        self.frames.get(frame).copied().unwrap_or_default()
    }

    /// A frame's samples, before scaling.
    #[inline]
    pub fn frame_samples(&self, frame: usize) -> &'a [i8] {
        let Some([this, next]) = self.frames.get(frame..frame.wrapping_add(2)) else {
            return &[];
        };
        let samples = self
            .samples
            .get(this.start.get() as usize..next.start.get() as usize);
        samples
            .filter(|samples| samples.len() <= MAX_FRAME_SAMPLES)
            .unwrap_or_default()
    }

    /// Has the processor fetch a unit's frames and LSFs, all at once and ahead of their use.
    pub(crate) fn prefetch(&self, unit: &Unit) {
        prefetch::<192, _>(self.frames.get(unit.first.frame(0)..).unwrap_or_default());
        prefetch::<64, _>(self.window(&unit.first));
        prefetch::<64, _>(self.window(&unit.second));
    }

    /// The same for its samples.
    pub(crate) fn prefetch_samples(&self, unit: &Unit) {
        let start = |frame: usize| self.frame(frame).start.get() as usize;
        for frames in unit.frames() {
            let samples = self.samples.get(start(frames.start)..start(frames.end));
            // Only a damaged voice has half a unit that is much longer.
            for part in samples.unwrap_or_default().chunks(256).take(16) {
                prefetch::<192, _>(part);
            }
        }
    }

    /// The number of samples in a run of frames.
    pub fn length(&self, frames: Range<usize>) -> usize {
        let start = |frame: usize| self.frame(frame).start.get() as usize;
        start(frames.end).saturating_sub(start(frames.start))
    }

    /// The LSFs of each frame in a half's window.
    pub fn window(&self, half: &Half) -> &'a [Lsf] {
        let lsfs = self.lsfs.get(half.window_lsf.get() as usize..);
        lsfs.and_then(|lsfs| lsfs.get(..half.window_frames.into()))
            .unwrap_or_default()
    }

    /// The recorded sound of a run of frames, between -1 and 1.
    pub fn sound(&self, frames: Range<usize>) -> Vec<f32> {
        let scaled = frames.flat_map(|frame| {
            let scale = sample_scale(self.frame(frame).scale) / 32_768.0;
            self.frame_samples(frame)
                .iter()
                .map(move |&sample| f32::from(sample) * scale)
        });
        let mut sound: Vec<f32> = scaled.collect();
        louro_dsp::de_emphasise(&mut sound, PRE_EMPHASIS, &mut 0.0);
        sound
    }
}

/// A voice to be written. The fields are those of [`Tables`].
#[expect(missing_docs, reason = "`Tables` describes them")]
pub struct Contents {
    pub metadata: Metadata,
    pub unlikeness: Vec<u8>,
    pub index: Vec<U32>,
    pub units: Vec<Unit>,
    pub prosody: Vec<Weights>,
    pub frames: Vec<Frame>,
    pub lsfs: Vec<Lsf>,
    pub samples: Vec<i8>,
}

impl Contents {
    /// The bytes of the file. `None` if a section passes 4 GB.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let metadata = serde_json::to_vec(&self.metadata).ok()?;
        let sections: [&[u8]; SECTIONS] = [
            &metadata,
            &self.unlikeness,
            self.index.as_bytes(),
            self.units.as_bytes(),
            self.prosody.as_bytes(),
            self.frames.as_bytes(),
            self.lsfs.as_bytes(),
            self.samples.as_bytes(),
        ];
        let mut header = Header {
            magic: MAGIC,
            version: VERSION.into(),
            checksum: U32::ZERO,
            section_bytes: [U32::ZERO; SECTIONS],
        };
        for (length, section) in header.section_bytes.iter_mut().zip(sections) {
            length.set(section.len().try_into().ok()?);
        }
        let mut bytes = header.as_bytes().to_vec();
        sections
            .iter()
            .for_each(|section| bytes.extend_from_slice(section));
        header.checksum.set(crc32fast::hash(&bytes[CHECKED_FROM..]));
        header.write_to_prefix(&mut bytes).ok()?;
        Some(bytes)
    }
}

/// The factor that brings a frame's bytes to the range of 16-bit samples.
#[inline]
pub fn sample_scale(code: u8) -> f32 {
    // The code is a float's four highest bits of fraction, under four of exponent.
    f32::from_bits((1.0f32 / 64.0).to_bits() + (u32::from(code) << (f32::MANTISSA_DIGITS - 5)))
}

/// An RMS amplitude on the 16-bit scale, in sixteenths of an octave (0.38 dB).
pub fn level_code(amplitude: f32) -> f32 {
    16.0 * log2(amplitude)
}

/// A pitch in 48ths of an octave above 32 Hz.
pub fn pitch_code(hz: f32) -> f32 {
    48.0 * log2(hz / 32.0)
}

/// The pitch that a [`pitch_code`] stands for.
pub fn pitch_hz(code: u8) -> f32 {
    32.0 * exp2(f32::from(code) / 48.0)
}

/// A duration in 24ths of an octave above 1 ms.
pub fn duration_code(ms: f32) -> f32 {
    24.0 * log2(ms)
}

/// The duration that a [`duration_code`] stands for.
pub fn duration_ms(code: u8) -> f32 {
    exp2(f32::from(code) / 24.0)
}
