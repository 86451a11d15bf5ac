//! Opening a voice file.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::ops::Range;
use std::path::{Path, PathBuf};

use memmap2::{Mmap, MmapMut};
use zerocopy::FromBytes;

use crate::format::{CHECKED_FROM, Header, MAGIC, Metadata, SECTIONS, Tables, VERSION};
use crate::{PhoneClass, PhoneId, PhoneInfo, VoiceInfo};

/// Why a voice cannot be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum VoiceError {
    /// The file cannot be read.
    #[error("{0}")]
    Io(io::Error),
    /// The bytes are something else.
    #[error("this is not a Louro voice; `louro voice build` makes one from recordings")]
    NotAVoice,
    /// A later release wrote it.
    #[error("the voice has format version {0}, and this Louro reads up to {VERSION}; update Louro")]
    Version(u32),
    /// Its end is missing.
    #[error("the voice is cut short ({found} of {expected} bytes); copy or build it again")]
    Truncated {
        /// The bytes that it should have.
        expected: u64,
        /// The bytes that it has.
        found: u64,
    },
    /// Its contents were changed.
    #[error("the voice is damaged ({0}); copy or build it again")]
    Damaged(&'static str),
    /// One of the others, in a file.
    #[error("cannot open the voice {}: {cause}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: Box<VoiceError>,
    },
}

/// A voice, whose units are read in place.
pub struct Voice {
    bytes: Box<dyn AsRef<[u8]> + Send + Sync>,
    sections: [Range<usize>; SECTIONS],
    metadata: Metadata,
}

impl Voice {
    /// Copies a file to memory and checks its checksum, which takes a few milliseconds.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, VoiceError> {
        in_file(path.as_ref(), |file, length| {
            read_metadata(file, length)?;
            Self::read(Box::new(copy(file, length).map_err(VoiceError::Io)?))?.verified()
        })
    }

    /// Maps a file that has been checked before, and reads only its first page. Nobody may write to
    /// the file again: were it cut short, the next unit read would kill the program.
    pub fn map(file: &File) -> Result<Self, VoiceError> {
        #[expect(unsafe_code, reason = "mapping a file")]
        // SAFETY: the caller's files are its own, read-only, and replaced only by renaming.
        let bytes = unsafe { Mmap::map(file) };
        Self::read(Box::new(bytes.map_err(VoiceError::Io)?))
    }

    /// What a file says of its voice. Only its start is read.
    pub fn describe(path: impl AsRef<Path>) -> Result<Metadata, VoiceError> {
        in_file(path.as_ref(), read_metadata)
    }

    /// Takes a voice that is part of the program. Only its first page is read, so that speech
    /// starts at once.
    pub fn from_static(bytes: &'static [u8]) -> Result<Self, VoiceError> {
        Self::read(Box::new(bytes))
    }

    /// Takes a voice from memory and checks its checksum.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, VoiceError> {
        Self::read(Box::new(bytes))?.verified()
    }

    fn read(bytes: Box<dyn AsRef<[u8]> + Send + Sync>) -> Result<Self, VoiceError> {
        let all = (*bytes).as_ref();
        let sections = sections(all, all.len() as u64)?;
        let metadata = parse_metadata(&all[sections[0].clone()])?;
        let voice = Self {
            bytes,
            sections,
            metadata,
        };
        let (tables, metadata) = (voice.tables(), &voice.metadata);
        let pairs = tables.phones * tables.phones;
        let sound = (2..=256).contains(&tables.phones)
            && (4_000..=192_000).contains(&metadata.sample_rate)
            && (20.0..2_000.0).contains(&metadata.pitch_hz)
            && (5.0..2_000.0).contains(&metadata.mean_phone_ms)
            && tables.unlikeness.len() == pairs
            && tables.index.len() == pairs + 1;
        if sound {
            Ok(voice)
        } else {
            Err(VoiceError::Damaged("its tables do not fit together"))
        }
    }

    fn verified(self) -> Result<Self, VoiceError> {
        self.verify().map(|()| self)
    }

    /// Checks every byte against the checksum.
    pub fn verify(&self) -> Result<(), VoiceError> {
        let (header, checked) = self.bytes().split_at(CHECKED_FROM);
        if header.ends_with(&crc32fast::hash(checked).to_le_bytes()) {
            Ok(())
        } else {
            Err(VoiceError::Damaged("its checksum is wrong"))
        }
    }

    /// The whole file.
    pub fn bytes(&self) -> &[u8] {
        (*self.bytes).as_ref()
    }

    /// The units, frames and samples.
    pub fn tables(&self) -> Tables<'_> {
        let all = self.bytes();
        let section = |i: usize| &all[self.sections[i].clone()];
        Tables {
            phones: self.metadata.phones.len(),
            unlikeness: section(1),
            index: FromBytes::ref_from_bytes(section(2)).unwrap_or_default(),
            units: FromBytes::ref_from_bytes(section(3)).unwrap_or_default(),
            prosody: FromBytes::ref_from_bytes(section(4)).unwrap_or_default(),
            frames: FromBytes::ref_from_bytes(section(5)).unwrap_or_default(),
            lsfs: FromBytes::ref_from_bytes(section(6)).unwrap_or_default(),
            samples: FromBytes::ref_from_bytes(section(7)).unwrap_or_default(),
        }
    }

    /// Name, language, speaker and licence.
    pub fn info(&self) -> &VoiceInfo {
        &self.metadata.info
    }

    /// Samples in a second.
    pub fn sample_rate(&self) -> u32 {
        self.metadata.sample_rate
    }

    /// The speaker's median pitch.
    pub fn pitch_hz(&self) -> f32 {
        self.metadata.pitch_hz
    }

    /// The mean duration of a phone at the speaker's own pace.
    pub fn mean_phone_ms(&self) -> f32 {
        self.metadata.mean_phone_ms
    }

    /// All that the file says of the voice.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// Whether it has learned its timing and melody from a speaker with the accent of its language.
    pub fn has_native_prosody(&self) -> bool {
        !self.metadata.retuned && !self.tables().prosody.is_empty()
    }

    /// The phone set, with silence first.
    pub fn phones(&self) -> &[PhoneInfo] {
        &self.metadata.phones
    }

    /// The phone called `name`.
    pub fn phone(&self, name: &str) -> Option<PhoneId> {
        let found = self.phones().iter().position(|phone| phone.name == name);
        found.map(|index| PhoneId(index as u8))
    }

    /// The phone called `name`, or else the one that is most like it. Only silence gives silence.
    pub fn nearest_phone(&self, name: &str, class: PhoneClass) -> PhoneId {
        if class == PhoneClass::Silence {
            return PhoneId::SILENCE;
        }
        self.phone(name)
            .unwrap_or_else(|| crate::likeness::nearest(self.phones(), name, class))
    }

    /// A phone's class.
    pub fn class(&self, phone: PhoneId) -> PhoneClass {
        phone.class(self.phones())
    }
}

impl fmt::Debug for Voice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Voice").field(self.info()).finish()
    }
}

/// Gives `read` the opened file and its length, and names the file in any error.
fn in_file<T>(
    path: &Path,
    read: impl FnOnce(&mut File, u64) -> Result<T, VoiceError>,
) -> Result<T, VoiceError> {
    let open = || {
        let metadata = path.metadata().map_err(VoiceError::Io)?;
        if !metadata.is_file() {
            return Err(VoiceError::NotAVoice);
        }
        read(
            &mut File::open(path).map_err(VoiceError::Io)?,
            metadata.len(),
        )
    };
    open().map_err(|cause| VoiceError::File {
        path: path.into(),
        cause: Box::new(cause),
    })
}

fn read_metadata(file: &mut File, length: u64) -> Result<Metadata, VoiceError> {
    let mut next = |count: usize| {
        let mut bytes = Vec::new();
        let read = file.by_ref().take(count as u64).read_to_end(&mut bytes);
        read.map(|_| bytes).map_err(VoiceError::Io)
    };
    let sections = sections(&next(size_of::<Header>())?, length)?;
    parse_metadata(&next(sections[0].len())?)
}

fn parse_metadata(json: &[u8]) -> Result<Metadata, VoiceError> {
    serde_json::from_slice(json).map_err(|_| VoiceError::Damaged("its description cannot be read"))
}

/// The file in a mapping of its own. Were the file itself mapped, another program could cut it
/// short, as `cp` does, and the next unit read would kill the one that speaks.
fn copy(file: &mut File, length: u64) -> io::Result<MmapMut> {
    let mut bytes = MmapMut::map_anon(usize::try_from(length).map_err(io::Error::other)?)?;
    // Large pages take a fraction of the faults, where the system has them.
    #[cfg(target_os = "linux")]
    let _ = bytes.advise(memmap2::Advice::HugePage);
    file.rewind()?;
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

/// Where each section lies in a voice of `found` bytes that starts with `bytes`.
fn sections(bytes: &[u8], found: u64) -> Result<[Range<usize>; SECTIONS], VoiceError> {
    if !bytes.starts_with(&MAGIC) {
        return Err(VoiceError::NotAVoice);
    }
    let mut end = size_of::<Header>() as u64;
    let (header, _) = Header::ref_from_prefix(bytes).map_err(|_| VoiceError::Truncated {
        expected: end,
        found,
    })?;
    match header.version.get() {
        VERSION => {}
        0 => return Err(VoiceError::Damaged("it has no version")),
        later => return Err(VoiceError::Version(later)),
    }
    let sections = header.section_bytes.map(|length| {
        let start = end;
        end += u64::from(length.get());
        start as usize..end as usize
    });
    match end.cmp(&found) {
        std::cmp::Ordering::Equal => Ok(sections),
        std::cmp::Ordering::Greater => Err(VoiceError::Truncated {
            expected: end,
            found,
        }),
        std::cmp::Ordering::Less => Err(VoiceError::Damaged("bytes follow its last section")),
    }
}
