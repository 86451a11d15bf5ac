//! The order of an utterance: its phrases, with the pauses, tones and events between them.

use std::collections::VecDeque;
use std::ops::Range;

use louro_phonetics::Segment;
use louro_text::{Cue, Ending, Options, Phrase, Reader};
use louro_voice::prosody;

use crate::control::LiveSettings;
use crate::event::{Audio, Event, EventKind};
use crate::score::Score;
use crate::settings::FixedSettings;
use crate::{Settings, intonation};

/// How far a sentence is read ahead to find its span. More would delay the first sound.
const SENTENCE_LOOKAHEAD_WORDS: usize = 64;

/// One thing to do. No step depends on those before it.
pub(crate) enum Step {
    Event(Event),
    /// The pause after a phrase, whose length depends on the speed when it is reached.
    Pause {
        usual_ms: f32,
        /// The factor that markup puts on the speed.
        rate: f32,
        offset: usize,
    },
    /// A silence that the markup asks for, whatever the speed.
    Silence {
        duration_ms: f32,
        offset: usize,
    },
    /// A silence of a `.pho` text, at the normal speed.
    Rest {
        duration_ms: f32,
        offset: usize,
    },
    Tone,
    Speech(Passage),
    /// Speech that another thread has made.
    Audio(Audio),
}

impl Step {
    /// How long the step is silent for, if it is a silence of any kind.
    pub fn silence_ms(&self, live: &LiveSettings, fixed: FixedSettings) -> Option<f32> {
        match *self {
            Self::Pause { usual_ms, rate, .. } => {
                let (slowest, fastest) = Settings::WORDS_PER_MINUTE.into_inner();
                let speed = (live.words_per_minute * rate).clamp(slowest, fastest);
                Some(prosody::pause_ms(usual_ms * fixed.pause_length, speed))
            }
            Self::Silence { duration_ms, .. } => Some(duration_ms),
            Self::Rest { duration_ms, .. } => {
                Some(duration_ms * (Settings::NORMAL_WORDS_PER_MINUTE / live.words_per_minute))
            }
            _ => None,
        }
    }
}

/// What one voice speaks without a break.
pub(crate) enum Passage {
    Phrase {
        phrase: Phrase,
        /// The span of the word before the phrase, since a long token runs over several phrases.
        previous: Option<Range<usize>>,
        /// Its phones in careful speech, if they were found ahead.
        careful: Option<Box<[Segment]>>,
    },
    /// Phones with their durations and pitch, from a `.pho` text.
    Score(Score),
}

impl Passage {
    /// How much audio it gives, in words.
    pub fn words(&self) -> usize {
        match self {
            Self::Phrase { phrase, .. } => phrase.words.len(),
            Self::Score(score) => {
                let duration_ms: f32 = score.targets.iter().map(|target| target.duration_ms).sum();
                (duration_ms / 60_000.0 * Settings::NORMAL_WORDS_PER_MINUTE).ceil() as usize
            }
        }
    }
}

/// The text that follows a reader's.
pub(crate) struct Pieces<'a> {
    pub rest: Box<dyn Iterator<Item = String> + Send + 'a>,
    pub options: Options,
}

#[derive(Default)]
pub(crate) struct Script<'a> {
    reader: Option<Reader<'a>>,
    pieces: Option<Pieces<'a>>,
    /// The bytes of the whole text that the reader has.
    piece: Range<usize>,
    ahead: VecDeque<Phrase>,
    steps: VecDeque<Step>,
    /// The pause after the last phrase, held back until it is known whether more follows.
    pause: Option<Step>,
    final_pause: bool,
    last_word: Option<Range<usize>>,
    warnings: Vec<String>,
}

impl<'a> Script<'a> {
    pub fn of_reader(reader: Reader<'a>, final_pause: bool) -> Self {
        Self {
            reader: Some(reader),
            final_pause,
            ..Self::default()
        }
    }

    pub fn of_pieces(pieces: Pieces<'a>, final_pause: bool) -> Self {
        Self {
            pieces: Some(pieces),
            final_pause,
            ..Self::default()
        }
    }

    pub fn of_steps(steps: Vec<Step>) -> Self {
        Self {
            steps: steps.into(),
            ..Self::default()
        }
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        self.collect_warnings();
        std::mem::take(&mut self.warnings)
    }

    fn collect_warnings(&mut self) {
        if let Some(reader) = &mut self.reader {
            let new = reader.take_warnings();
            self.warnings.extend(new.iter().map(ToString::to_string));
        }
    }

    fn next_phrase(&mut self) -> Option<Phrase> {
        loop {
            if let Some(phrase) = self.ahead.pop_front().or_else(|| self.read_phrase()) {
                return Some(phrase);
            }
            self.collect_warnings();
            self.reader = None;
            let mut pieces = self.pieces.take()?;
            let text = pieces.rest.next()?;
            self.piece = self.piece.end..self.piece.end + text.len();
            self.reader = Some(Reader::new(text, &pieces.options));
            self.pieces = Some(pieces);
        }
    }

    /// The reader's next phrase, with spans that index the whole text.
    fn read_phrase(&mut self) -> Option<Phrase> {
        let mut phrase = self.reader.as_mut()?.next()?;
        let offset = self.piece.start;
        let shift = |span: &mut Range<usize>| *span = span.start + offset..span.end + offset;
        phrase
            .words
            .iter_mut()
            .for_each(|word| shift(&mut word.span));
        let cues = phrase.words.iter_mut().flat_map(|word| &mut word.cues);
        for cue in cues.chain(&mut phrase.trailing) {
            if let Cue::Mark { span, .. } = cue {
                shift(span);
            }
        }
        Some(phrase)
    }

    /// Where the sentence that starts with `first` ends.
    fn sentence_end(&mut self, first: &Phrase) -> usize {
        let end_of = |phrase: &Phrase| phrase.words.last().map_or(0, |word| word.span.end);
        let (mut end, mut ending) = (end_of(first), first.ending);
        let (mut words, mut index) = (first.words.len(), 0);
        while words < SENTENCE_LOOKAHEAD_WORDS && ending != Ending::Statement {
            if index == self.ahead.len() {
                let next = self.read_phrase();
                self.ahead.extend(next);
            }
            match self.ahead.get(index) {
                Some(next) if !next.starts_sentence => {
                    (end, ending) = (end.max(end_of(next)), next.ending);
                    words += next.words.len().max(1);
                    index += 1;
                }
                _ => break,
            }
        }
        end
    }

    fn add_phrase(&mut self, mut phrase: Phrase) {
        let trailing = std::mem::take(&mut phrase.trailing);
        if let [first, ..] = &mut phrase.words[..] {
            let (start, leading) = (first.span.start, std::mem::take(&mut first.cues));
            self.let_break_replace_pause(&leading);
            self.steps.extend(self.pause.take());
            self.add_cues(leading);
            if phrase.starts_sentence {
                let span = start..self.sentence_end(&phrase).max(start);
                let event = Event::new(EventKind::Sentence, span);
                self.steps.push_back(Step::Event(event));
            }
            let last = &phrase.words[phrase.words.len() - 1];
            self.pause = Some(Step::Pause {
                usual_ms: intonation::usual_pause_ms(&phrase),
                rate: last.style.rate,
                offset: last.span.end,
            });
            let previous = self.last_word.replace(last.span.clone());
            let passage = Passage::Phrase {
                phrase,
                previous,
                careful: None,
            };
            self.steps.push_back(Step::Speech(passage));
        }
        self.let_break_replace_pause(&trailing);
        self.add_cues(trailing);
    }

    /// In SSML a break sets the length of the pause where it stands, and does not add to it.
    fn let_break_replace_pause(&mut self, cues: &[Cue]) {
        if cues.iter().any(|cue| matches!(cue, Cue::Break { .. })) {
            self.pause = None;
        }
    }

    fn add_cues(&mut self, cues: Vec<Cue>) {
        let offset = self.last_word.as_ref().map_or(0, |span| span.end);
        self.steps.extend(cues.into_iter().map(|cue| match cue {
            Cue::Mark { name, span } => Step::Event(Event::new(EventKind::Mark(name), span)),
            Cue::Break { duration_ms } => Step::Silence {
                duration_ms: duration_ms as f32,
                offset,
            },
            Cue::Tone => Step::Tone,
        }));
    }
}

impl Iterator for Script<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        while self.steps.is_empty() {
            match self.next_phrase() {
                Some(phrase) => self.add_phrase(phrase),
                None => return self.pause.take().filter(|_| self.final_pause),
            }
        }
        self.steps.pop_front()
    }
}
