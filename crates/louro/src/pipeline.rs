//! The pipeline: a phrase's words → phones → targets → samples.

use louro_phonetics::{Segment, Token};
use louro_text::Phrase;
use louro_voice::{Adjust, Method, PhoneId, Synthesizer, Target, Voice};

use crate::control::Knobs;
use crate::event::Audio;
use crate::score::{Planned, Score};
use crate::script::Speech;
use crate::{Engine, Language, Settings, prosody};

const MAX_WORD_GAP_MS: u32 = 10_000;
/// The speed and the pitch factor at which recorded or given durations and pitch stay as they are.
const AS_GIVEN: (f32, f32) = (Settings::NORMAL_WORDS_PER_MINUTE, 1.0);

/// The settings that hold for a whole utterance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Manner {
    plain: bool,
    word_gap_ms: f32,
}

impl Manner {
    pub fn of(settings: &Settings) -> Self {
        Self {
            plain: settings.plain,
            word_gap_ms: settings.word_gap_ms.min(MAX_WORD_GAP_MS) as f32,
        }
    }

    /// The gap between words, as a part of a word's time at the normal speed.
    pub fn word_gap_in_words(self) -> f32 {
        self.word_gap_ms / 60_000.0 * Settings::NORMAL_WORDS_PER_MINUTE
    }
}

/// One thread's buffers. Nothing in them passes from a phrase to the samples of the next.
#[derive(Default)]
pub(crate) struct Pipeline {
    segments: Vec<Segment>,
    phone_ids: Vec<PhoneId>,
    targets: Vec<Target>,
    synthesizer: Synthesizer,
    score: Score,
    /// `None` when there is nothing left to speak.
    progress: Option<Progress>,
}

struct Progress {
    /// The speed and the pitch factor that the score was written for.
    planned: (f32, f32),
    next: usize,
}

impl Pipeline {
    /// Works out what `speech` is to sound like. [`Self::speak_phone`] then makes its samples.
    pub fn load(&mut self, engine: &Engine, speech: Speech, knobs: &Knobs, manner: Manner) {
        let (method, planned) = match speech {
            Speech::Phrase { phrase, previous } => {
                self.plan(engine, &phrase, knobs);
                let planned = Planned {
                    words: phrase.words,
                    previous,
                    segments: &self.segments,
                    targets: &self.targets,
                };
                self.score.write(engine, planned, manner.word_gap_ms);
                (Method::Natural, (knobs.words_per_minute, knobs.pitch))
            }
            Speech::Score(score) => {
                self.score = score;
                (Method::Exact, AS_GIVEN)
            }
        };
        let (method, planned) = if manner.plain {
            (Method::Plain, AS_GIVEN)
        } else {
            (method, planned)
        };
        self.synthesizer
            .start(engine.diphones(), &self.score.targets, method);
        self.progress = Some(Progress { planned, next: 0 });
    }

    fn plan(&mut self, engine: &Engine, phrase: &Phrase, knobs: &Knobs) {
        let language = Language::from_tag(phrase.language).unwrap_or(engine.language());
        let (phonemizer, phones) = (engine.phonemizer(language), engine.phones());
        let Self {
            segments,
            phone_ids,
            targets,
            ..
        } = self;

        let tokens: Vec<_> = phrase.words.iter().map(Token::from).collect();
        engine.with_workspace(|workspace| phonemizer.transcribe(&tokens, workspace, segments));
        phonemizer.adapt(segments, |phone| phones.has(phone));
        phone_ids.clear();
        phone_ids.extend(
            segments
                .iter()
                .map(|segment| phones.nearest(engine.diphones(), segment.phone)),
        );
        prosody::plan(
            engine.diphones(),
            phrase,
            segments,
            phone_ids,
            &knobs.delivery(),
            targets,
        );
    }

    /// The loaded score, for a caller that wants no samples.
    pub fn take_score(&mut self) -> Score {
        self.progress = None;
        std::mem::take(&mut self.score)
    }

    /// Forgets what is left to speak.
    pub fn stop(&mut self) {
        self.progress = None;
    }

    /// Appends the next phone and its events to `out`. False if nothing was left.
    pub fn speak_phone(&mut self, voice: &Voice, knobs: &Knobs, out: &mut Audio) -> bool {
        let Some(progress) = &mut self.progress else {
            return false;
        };
        let events = &mut self.score.events;
        let due = events.partition_point(|event| event.0 <= progress.next);
        events.drain(..due).for_each(|event| out.note(event.1));
        let adjust = Adjust {
            rate: knobs.words_per_minute / progress.planned.0,
            pitch: knobs.pitch / progress.planned.1,
            volume: knobs.volume,
        };
        progress.next += 1;
        if self
            .synthesizer
            .next_phone(voice, adjust, &mut out.samples)
            .is_none()
        {
            self.progress = None;
        }
        true
    }
}

pub(crate) fn samples_in(duration_ms: f32, voice: &Voice) -> u64 {
    (f64::from(duration_ms) * f64::from(voice.sample_rate()) / 1000.0).round() as u64
}
