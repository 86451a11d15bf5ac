//! Builds Louro voices from recordings.

pub mod build;
mod take;

pub use take::{AlignedPhone, AlignedTake, AlignedTakes, PromptKind};
