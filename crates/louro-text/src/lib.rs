//! Text and SSML to spoken words, for the Louro speech engine.

mod decode;
mod lines;
mod options;
mod phrase;

pub use decode::{DecodeError, Decoder, decode};
pub use lines::Lines;
pub use options::{Capitals, LANGUAGES, Options, Punctuation, language_tag};
pub use phrase::{Cue, Ending, GivenPhones, MAX_PHRASE_WORDS, Phrase, Style, Word};
