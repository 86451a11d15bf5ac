//! The pipeline: a phrase's words → phones → targets → units → samples.

use std::sync::Arc;

use louro_dsp::Varispeed;
use louro_phonetics::{Segment, Stress};
use louro_text::Phrase;
use louro_voice::{Adjust, Method, Synthesizer, Target, prosody};

use crate::control::LiveSettings;
use crate::event::Audio;
use crate::intonation::Intonations;
use crate::resampler::Resampler;
use crate::score::{Planned, Score};
use crate::script::Passage;
use crate::settings::FixedSettings;
use crate::shift::Shift;
use crate::speaker::Speaker;
use crate::{Engine, Language, Settings};

/// One thread's buffers. Nothing in them passes from a phrase to the samples of the next.
#[derive(Default)]
pub(crate) struct Pipeline {
    segments: Vec<Segment>,
    targets: Vec<Target>,
    intonations: Intonations,
    pub score: Score,
    pub synthesizer: Synthesizer,
    /// Only for a variant.
    varispeed: Option<Box<Varispeed>>,
    /// Only for a voice whose rate is not the engine's.
    resampler: Option<Box<Resampler>>,
    /// The samples that wait for it.
    unconverted: Audio,
    /// The samples that a worker has made and not yet put in a block.
    pub unblocked: Audio,
    /// `None` when there is nothing left to speak.
    progress: Option<Progress>,
}

struct Progress {
    speaker: Arc<Speaker>,
    shift: Shift,
    written_for: Pace,
    next_phone: usize,
}

/// The speed and pitch that a score was written for.
#[derive(Clone, Copy)]
struct Pace {
    words_per_minute: f32,
    pitch: f32,
}

/// At this pace, recorded or given durations and pitch stay as they are.
const AS_GIVEN: Pace = Pace {
    words_per_minute: Settings::NORMAL_WORDS_PER_MINUTE,
    pitch: 1.0,
};

/// The stages of [`Pipeline::load`], each told as it ends.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Phones,
    Targets,
    Units,
}

impl Pipeline {
    /// Works out what a passage is to sound like. [`Self::speak_phone`] then makes its samples.
    pub fn load(
        &mut self,
        engine: &Engine,
        passage: Passage,
        live: &LiveSettings,
        fixed: FixedSettings,
        mut ended: impl FnMut(Stage),
    ) -> Arc<Speaker> {
        let (speaker, shift, method) = match passage {
            Passage::Phrase {
                phrase,
                previous,
                careful,
            } => {
                let speaker = engine.voices.speaker_of(Language::of_tag(phrase.language));
                let tempo = fixed.tempo(&phrase, live.words_per_minute);
                let tempo = tempo.filter(|_| !speaker.is_native_in(phrase.language));
                let segments = &mut self.segments;
                let rules =
                    (engine.transcriber).pronounce(&phrase, careful.as_deref(), tempo, segments);
                // Neighbours take the place of the phones that the voice lacks.
                rules.adapt(segments, |phone| speaker.exact(phone).is_some());
                ended(Stage::Phones);
                let marked = phrase.words.first().and_then(|word| word.style.variant);
                let shift = Shift::of(marked.or(fixed.variant), speaker.voice.pitch_hz());
                let mut shifted = *live;
                shifted.pitch *= shift.pitch;
                self.plan(&speaker, &phrase, &shifted);
                let planned = Planned {
                    words: phrase.words,
                    previous,
                    segments: &self.segments,
                    targets: &self.targets,
                };
                self.score.write(&speaker, planned, fixed.word_gap_ms);
                ended(Stage::Targets);
                (speaker, shift, Method::Natural)
            }
            Passage::Score(score) => {
                self.score = score;
                let speaker = engine.voices.main.clone();
                let mut shift = Shift::of(fixed.variant, speaker.voice.pitch_hz());
                shift.pitch = 1.0;
                (speaker, shift, Method::Exact)
            }
        };
        let method = if fixed.plain { Method::Plain } else { method };
        (self.synthesizer).start(&speaker.voice, &self.score.targets, method);
        ended(Stage::Units);
        self.set_formants(shift.formants);
        self.set_rates(speaker.voice.sample_rate(), engine.sample_rate());
        let planned = Pace {
            words_per_minute: live.words_per_minute,
            pitch: live.pitch,
        };
        self.progress = Some(Progress {
            speaker: speaker.clone(),
            shift,
            written_for: if method == Method::Natural {
                planned
            } else {
                AS_GIVEN
            },
            next_phone: 0,
        });
        speaker
    }

    fn plan(&mut self, speaker: &Speaker, phrase: &Phrase, live: &LiveSettings) {
        let segments = &self.segments;
        self.targets.clear();
        (self.targets).extend(segments.iter().enumerate().map(|(i, segment)| Target {
            stressed: segment.stress == Stress::Primary,
            starts_word: i == 0 || segments[i - 1].word != segment.word,
            ..speaker.target(segment)
        }));
        let delivery = |i: usize| {
            let word = phrase.words.get(segments[i].word);
            let mut delivery = live.delivery(word.map(|word| word.style).unwrap_or_default());
            if word.is_some_and(|word| word.letter) {
                delivery.words_per_minute = prosody::letter_rate(delivery.words_per_minute);
            }
            delivery
        };
        let (mut intonation, mut rhythm) = (self.intonations.of(phrase), None);
        match speaker.is_native_in(phrase.language) {
            true => intonation.melody = None,
            false => rhythm = speaker.rhythm(phrase.language),
        }
        prosody::plan(
            &speaker.voice,
            rhythm.as_deref(),
            &intonation,
            delivery,
            &mut self.targets,
        );
    }

    fn set_formants(&mut self, factor: f32) {
        let earlier = self.varispeed.take().filter(|kept| kept.has_speed(factor));
        if factor != Shift::NONE.formants {
            let new = || Box::new(Varispeed::new(factor));
            self.varispeed.insert(earlier.unwrap_or_else(new)).reset();
        }
    }

    fn set_rates(&mut self, from_hz: u32, to_hz: u32) {
        let earlier = self.resampler.take();
        let earlier = earlier.filter(|kept| (kept.from_hz, kept.to_hz) == (from_hz, to_hz));
        if from_hz != to_hz {
            let new = || Box::new(Resampler::new(from_hz, to_hz));
            self.resampler.insert(earlier.unwrap_or_else(new)).reset();
        }
    }

    /// Forgets what is left to speak.
    pub fn stop(&mut self) {
        self.progress = None;
    }

    /// Appends the next phone and its events to `out`. False if nothing was left.
    pub fn speak_phone(&mut self, live: &LiveSettings, out: &mut Audio) -> bool {
        if self.resampler.is_none() || self.progress.is_none() {
            return self.synthesize_phone(live, out);
        }
        let mut unconverted = std::mem::take(&mut self.unconverted);
        self.synthesize_phone(live, &mut unconverted);
        if let Some(resampler) = &mut self.resampler {
            resampler.convert(&mut unconverted, self.progress.is_none(), out);
        }
        self.unconverted = unconverted;
        true
    }

    fn synthesize_phone(&mut self, live: &LiveSettings, out: &mut Audio) -> bool {
        let Some(progress) = &mut self.progress else {
            return false;
        };
        let cues = &mut self.score.cues;
        let due = cues.partition_point(|cue| cue.before_phone <= progress.next_phone);
        cues.drain(..due).for_each(|cue| out.note(cue.event));
        let adjust = progress.shift.before(Adjust {
            rate: live.words_per_minute / progress.written_for.words_per_minute,
            pitch: live.pitch / progress.written_for.pitch,
            volume: live.volume,
        });
        progress.next_phone += 1;
        let (voice, start) = (&progress.speaker.voice, out.samples.len());
        if (self.synthesizer.next_phone(voice, adjust, &mut out.samples)).is_none() {
            self.progress = None;
        }
        if let Some(varispeed) = &mut self.varispeed {
            varispeed.convert(&mut out.samples, start, self.progress.is_none());
        }
        true
    }
}
