//! A joint-sequence model that learns to pronounce from a lexicon, after Veiga, Candeias and
//! Perdigão, "Generating a pronunciation dictionary for European Portuguese using a joint-sequence
//! model with embedded stress assignment".
//!
//! A [`TrainingLexicon`] holds words with their stress marked by the rules. [`align`] pairs each
//! letter with its sound, making graphones, and a [`GraphoneModel`] is the [`ngrams`] of those.

mod align;
mod evaluate;
mod file;
mod lexicon;
mod ngrams;
mod reading;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::collections::BTreeSet;
use std::io;
use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;
use std::sync::Arc;

use crate::Stress;
use align::Sound;
pub use evaluate::ErrorRates;
pub use lexicon::TrainingLexicon;
use lexicon::Word;
use ngrams::{BOUNDARY, Ngrams};
pub use vocabulary::Vocabulary;

/// The search keeps this many readings of a word's start, within this cost of the best.
/// A wider search gives the same error rate.
const BEAM_WIDTH: usize = 12;
const BEAM_COST: f32 = 9.0;

/// No word has more letters. A longer one is neither learnt nor read by the model.
const MAX_LETTERS: usize = 64;

/// Why a model could not be trained, read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are the file and the cause")]
pub enum ModelError {
    /// A file could not be read, or does not hold what it should.
    #[error("cannot read {}: {cause}", path.display())]
    Read { path: PathBuf, cause: io::Error },
    /// The model could not be written. Any earlier file is as it was.
    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    /// The lexicon or the settings allow no training.
    #[error("{0}")]
    Training(String),
}

/// How a model is trained. Start from [`Training::default`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Training {
    /// The length of the n-grams, within [`Training::ORDERS`].
    pub order: usize,
    /// Whether stressed vowels are marked beforehand.
    pub stress_marks: bool,
}

impl Training {
    /// The orders that can be trained.
    pub const ORDERS: RangeInclusive<usize> = 2..=8;

    fn check_order(order: usize) -> Result<(), ModelError> {
        let (least, most) = Self::ORDERS.into_inner();
        let why = || {
            ModelError::Training(format!(
                "the order must be from {least} to {most}, not {order}"
            ))
        };
        Self::ORDERS.contains(&order).then_some(()).ok_or_else(why)
    }
}

impl Default for Training {
    fn default() -> Self {
        Self {
            order: 6,
            stress_marks: true,
        }
    }
}

/// A letter, with the stress that the rules gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Letter {
    shape: char,
    stress: Stress,
}

impl Letter {
    /// The letter as a model tells it from others.
    fn key(self, stress_marks: bool) -> (char, u8) {
        (self.shape, if stress_marks { self.stress as u8 } else { 0 })
    }
}

/// A letter with its sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Graphone {
    letter: (char, u8),
    sound: Sound,
}

/// Words as sequences of graphones, from which models of any order can be made.
struct Aligned {
    /// In order. A graphone's symbol is its index plus one.
    graphones: Vec<Graphone>,
    sequences: Vec<Vec<u32>>,
    stress_marks: bool,
}

impl Aligned {
    fn new(words: &[&Word], sounds: &[Vec<Sound>], stress_marks: bool) -> Self {
        let spelt = |(word, sounds): (&&Word, &Vec<Sound>)| -> Vec<Graphone> {
            let graphone = |(letter, &sound): (&Letter, &Sound)| Graphone {
                letter: letter.key(stress_marks),
                sound,
            };
            word.letters.iter().zip(sounds).map(graphone).collect()
        };
        let words: Vec<Vec<Graphone>> = words.iter().zip(sounds).map(spelt).collect();
        let graphones = Vec::from_iter(words.iter().flatten().copied().collect::<BTreeSet<_>>());
        let symbol = |graphone: &Graphone| 1 + graphones.partition_point(|g| g < graphone) as u32;
        let sequences = words
            .iter()
            .map(|word| word.iter().map(symbol).collect())
            .collect();
        Self {
            graphones,
            sequences,
            stress_marks,
        }
    }

    fn model(&self, language: &'static str, order: usize) -> GraphoneModel {
        GraphoneModel(Arc::new(Tables {
            language,
            training: Training {
                order,
                stress_marks: self.stress_marks,
            },
            graphones: self.graphones.clone(),
            ngrams: Ngrams::estimate(&self.sequences, order),
        }))
    }
}

/// Pronunciations learnt from a lexicon. Clones share the tables.
#[derive(Clone, Debug, PartialEq)]
pub struct GraphoneModel(Arc<Tables>);

#[derive(Debug, PartialEq)]
struct Tables {
    language: &'static str,
    training: Training,
    graphones: Vec<Graphone>,
    ngrams: Ngrams,
}

/// A reading of the start of a word.
#[derive(Clone, Copy)]
struct Hypothesis {
    cost: f32,
    state: u32,
    /// The last letter's graphone, and the hypothesis for the letters before it.
    graphone: usize,
    previous: usize,
}

impl GraphoneModel {
    /// Trains a model, in time that grows in line with the lexicon.
    pub fn train(lexicon: &TrainingLexicon, training: Training) -> Result<Self, ModelError> {
        Training::check_order(training.order)?;
        let words: Vec<&Word> = lexicon.words.iter().collect();
        let aligned = Aligned::new(&words, &lexicon::sounds(&words), training.stress_marks);
        Ok(aligned.model(lexicon.language, training.order))
    }

    /// The tag of the language whose stress rules the model was trained with.
    pub fn language(&self) -> &'static str {
        self.0.language
    }

    /// The likeliest sound of each letter, unless the model has never seen one of the letters.
    fn sounds(&self, letters: &[Letter]) -> Option<Vec<Sound>> {
        let Tables {
            ngrams, graphones, ..
        } = &*self.0;
        let start = Hypothesis {
            cost: 0.0,
            state: ngrams.start(),
            graphone: 0,
            previous: 0,
        };
        let (mut kept, mut beam, mut next) = (vec![start], 0..1, Vec::new());
        for &letter in letters {
            let choices = self.choices(letter)?;
            for (previous, from) in beam.clone().zip(&kept[beam]) {
                next.extend(choices.clone().map(|graphone| {
                    let (cost, state) = ngrams.step(from.state, graphone as u32 + 1);
                    Hypothesis {
                        cost: from.cost + cost,
                        state,
                        graphone,
                        previous,
                    }
                }));
            }
            prune(&mut next);
            beam = kept.len()..kept.len() + next.len();
            kept.append(&mut next);
        }
        let total = |&index: &usize| kept[index].cost + ngrams.step(kept[index].state, BOUNDARY).0;
        let best = beam.min_by(|a, b| total(a).total_cmp(&total(b)))?;
        let path = std::iter::successors(Some(best), |&index| Some(kept[index].previous));
        let mut sounds: Vec<Sound> = path
            .take(letters.len())
            .map(|index| graphones[kept[index].graphone].sound)
            .collect();
        sounds.reverse();
        Some(sounds)
    }

    /// The graphones of a letter. If it was never seen with this stress, those with any.
    fn choices(&self, letter: Letter) -> Option<Range<usize>> {
        let Tables {
            graphones,
            training,
            ..
        } = &*self.0;
        let between = |first, last| {
            graphones.partition_point(|g| g.letter < first)
                ..graphones.partition_point(|g| g.letter <= last)
        };
        let key = letter.key(training.stress_marks);
        [
            between(key, key),
            between((letter.shape, 0), (letter.shape, u8::MAX)),
        ]
        .into_iter()
        .find(|range| !range.is_empty())
    }
}

/// Keeps the best hypothesis of each state, and of those the few best.
fn prune(hypotheses: &mut Vec<Hypothesis>) {
    let best = hypotheses
        .iter()
        .map(|h| h.cost)
        .fold(f32::INFINITY, f32::min);
    hypotheses.retain(|h| h.cost <= best + BEAM_COST);
    hypotheses.sort_by(|a, b| a.state.cmp(&b.state).then(a.cost.total_cmp(&b.cost)));
    hypotheses.dedup_by_key(|h| h.state);
    hypotheses.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    hypotheses.truncate(BEAM_WIDTH);
}
