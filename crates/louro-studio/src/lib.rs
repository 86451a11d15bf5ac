//! Builds Louro voices from recordings.
//!
//! [`Recordings`] is a folder of prompts and takes. [`Recordings::align`] finds the phones in
//! them and gives [`AlignedTakes`], from which [`build::build_voice`] makes a voice file, and a
//! [`VoiceReport`] tells what is in one. While recording, a [`Listener`] finds each take's start
//! and end and a [`Reviewer`] checks it.

mod align;
mod audio;
pub mod build;
mod error;
mod fault;
mod files;
mod folder;
mod import;
mod inspect;
mod labels;
mod level;
mod progress;
mod prompts;
mod review;
mod speech;
mod statistics;
mod take;
#[cfg(test)]
mod testing;

pub use align::{Alignment, Labelling};
pub use audio::Audio;
pub use error::StudioError;
pub use fault::{Fault, LeftOut};
pub use files::write_atomically;
pub use folder::{Prompt, PromptPhone, Recordings};
pub use import::Piece;
pub use inspect::VoiceReport;
pub use labels::{Label, TakeLabels, read_labels};
pub use progress::{Progress, Step};
pub use prompts::Script;
pub use review::{Concern, Reviewer};
pub use speech::Listener;
pub use take::{AlignedPhone, AlignedTake, AlignedTakes, PromptKind};
