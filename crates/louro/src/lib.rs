//! Text-to-speech for Portuguese, Galician and Mirandese.
//!
//! ```
//! let engine = louro::Engine::new()?;
//! let samples = engine.speak("Bom dia!", &louro::Settings::default()).into_samples();
//! let seconds = samples.len() as f32 / engine.sample_rate() as f32;
//! assert!(seconds > 0.3);
//! # Ok::<(), louro::Error>(())
//! ```
//!
//! An [`Engine`] holds a voice and the rules of each language, and is shared between threads.
//! [`Engine::speak`] gives an [`Utterance`], which makes 16-bit mono samples as the caller pulls
//! them, a [`Chunk`] at a time, with the [`Event`]s that fall among them. [`Settings`] say how to
//! read and speak, and a [`Control`] stops or changes an utterance from any thread. The crate
//! opens no audio device.
//!
//! The default feature `embedded-voice` puts the default voice in the program. Without it, that
//! voice is looked for in the folders that [`voices`] describes.

mod builder;
mod control;
mod crew;
mod engine;
mod error;
mod event;
mod pho;
mod phone_map;
mod pipeline;
mod playhead;
mod pool;
mod prosody;
mod score;
mod script;
mod settings;
mod utterance;
pub mod voices;

pub use builder::EngineBuilder;
pub use control::Control;
pub use engine::Engine;
pub use error::Error;
pub use event::{Chunk, Event, EventKind};
pub use louro_text::{Capitals, Punctuation};
pub use settings::{Language, Settings};
pub use utterance::Utterance;
