//! Text and SSML to spoken words, for the Louro speech engine.

mod phrase;

pub use phrase::{Cue, Ending, GivenPhones, MAX_PHRASE_WORDS, Phrase, Style, Word};
