//! Words to phones, for the Louro speech engine.
//!
//! A [`Phonemizer`] holds one language. It turns the [`Token`]s of a phrase into [`Segment`]s, each
//! a [`Phone`] with its stress and its place, working in a [`Workspace`] that the caller keeps.
//!
//! ```
//! use louro_phonetics::{Alphabet, Phonemizer, Token, Workspace, write_phones};
//!
//! let phonemizer = Phonemizer::new("pt-PT")?;
//! let tokens = ["os", "olhos"].map(Token::word);
//! let mut segments = Vec::new();
//! phonemizer.transcribe(&tokens, &mut Workspace::default(), &mut segments);
//! assert_eq!(write_phones(&segments, Alphabet::Ipa), "uz ˈɔ.ʎuʃ");
//! # Ok::<(), louro_phonetics::Error>(())
//! ```

mod check;
mod compile;
mod error;
mod explain;
mod files;
mod graphones;
mod homographs;
mod invert;
mod language;
mod letters;
mod phone;
mod phonemizer;
mod segment;
mod stress;
mod tape;
mod user_lexicon;

pub use check::CheckReport;
pub use error::Error;
pub use explain::{Explanation, FiredRule, Step};
pub use graphones::{ErrorRates, GraphoneModel, ModelError, Training, TrainingLexicon, Vocabulary};
pub use phone::{parse_phones, write_phones};
pub use phonemizer::{Phonemizer, Workspace};
pub use segment::{Alphabet, Phone, Segment, Stress, Token};
pub use user_lexicon::{BadLine, LexiconEntry, LexiconError, Pronunciation, UserLexicon};
