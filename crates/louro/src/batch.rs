//! Reading a long text in batches, on one core.
//!
//! Each phrase's sound drives the tables of the text and of the rules out of the processor's caches.
//! A batch fetches them once. What is done ahead depends on no setting that can change.

use std::collections::VecDeque;

use crate::Transcriber;
use crate::script::{Passage, Script, Step};

/// A batch takes a few milliseconds and about 400 kB.
const BATCH_WORDS: usize = 1024;

#[derive(Default)]
pub(crate) struct Batch(VecDeque<Step>);

impl Batch {
    /// The script's next step, where a phrase has its careful phones.
    pub fn next(&mut self, script: &mut Script<'_>, transcriber: &Transcriber) -> Option<Step> {
        if self.0.is_empty() {
            self.read(script);
            self.pronounce(transcriber);
        }
        self.0.pop_front()
    }

    fn read(&mut self, script: &mut Script<'_>) {
        let mut words = 0;
        for step in script.take(BATCH_WORDS) {
            if let Step::Speech(passage) = &step {
                words += passage.words();
            }
            self.0.push_back(step);
            if words >= BATCH_WORDS {
                break;
            }
        }
    }

    fn pronounce(&mut self, transcriber: &Transcriber) {
        let phrases = self.0.iter().filter_map(|step| match step {
            Step::Speech(Passage::Phrase { phrase, .. }) => Some(phrase),
            _ => None,
        });
        transcriber.prepare(phrases.collect());
        let mut segments = Vec::new();
        for step in &mut self.0 {
            if let Step::Speech(Passage::Phrase {
                phrase, careful, ..
            }) = step
            {
                transcriber.pronounce(phrase, None, None, &mut segments);
                *careful = Some(segments[..].into());
            }
        }
    }
}
