//! Builds Louro voices from recordings.

mod take;

pub use take::{AlignedPhone, AlignedTake, AlignedTakes, PromptKind};
