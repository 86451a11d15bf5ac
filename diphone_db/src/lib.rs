//! Louro's default voice, as bytes that are part of the program.

/// A `static`, so that the bytes are linked once however often they are used.
static VOICE: [u8; include_bytes!("../pt-PT.voice").len()] = *include_bytes!("../pt-PT.voice");

/// The voice file. The system maps its pages in as they are read.
pub fn voice_bytes() -> &'static [u8] {
    &VOICE
}
