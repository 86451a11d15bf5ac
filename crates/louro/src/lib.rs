//! Text-to-speech for Portuguese, Galician, Mirandese and English.
//!
//! ```
//! let engine = louro::Engine::new()?;
//! let samples = engine.speak("Bom dia!", &louro::Settings::default()).into_samples();
//! let seconds = samples.len() as f32 / engine.sample_rate() as f32;
//! assert!(seconds > 0.3);
//! # Ok::<(), louro::Error>(())
//! ```
//!
//! An [`Engine`] holds a voice and the rules for each language, and is shared between threads.
//! [`Engine::speak`] gives an [`Utterance`], which makes 16-bit mono samples as the caller pulls
//! them, a [`Chunk`] at a time, with the [`Event`]s that fall among them. [`Settings`] say how to
//! read and speak, and a [`Control`] stops or changes an utterance from any thread. [`Engine::transcribe`]
//! gives a text's words and phones. The crate opens no audio device.
//!
//! The default feature `embedded-voice` puts the default voices in the program. Without it, they
//! are looked for in the folders that [`voices`] describes.

mod batch;
mod builder;
mod control;
mod engine;
mod error;
mod event;
mod intonation;
mod language;
mod pho;
mod pipeline;
mod playhead;
mod pool;
#[doc(hidden)]
pub mod probe;
mod resampler;
mod score;
mod script;
mod settings;
mod shift;
mod speaker;
mod timing;
mod transcriber;
mod transcription;
mod utterance;
mod voice_cache;
mod voice_set;
mod voice_store;
pub mod voices;
mod workers;

pub use builder::EngineBuilder;
pub use control::Control;
pub use engine::Engine;
pub use error::{Error, ErrorKind};
pub use event::{Chunk, Event, EventKind};
pub use language::Language;
#[doc(hidden)]
pub use louro_languages::supplied;
pub use louro_phonetics::{Alphabet, Stress};
pub use louro_text::{Capitals, Punctuation, Variant};
pub use settings::Settings;
pub use timing::{Speech, WordTimer, WordTiming};
pub use transcriber::Transcriber;
pub use transcription::{Phone, Phrase, Transcription, Word};
pub use utterance::Utterance;
