//! Speech that is made as it is pulled.

use std::f32::consts::PI;
use std::{fmt, io};

use louro_text::Ending;

use crate::control::Knobs;
use crate::crew::Crew;
use crate::event::{Audio, Chunk, Event};
use crate::pipeline::{Manner, Pipeline, samples_in};
use crate::playhead::Playhead;
use crate::script::{Script, Step};
use crate::{Control, Engine, Settings, pho, prosody};

/// A long silence is made this much at a time.
const SILENCE_BLOCK: u64 = 8192;
/// The tone for a capital: short, above the voice's pitch, and about as loud as a vowel.
const TONE_MS: f32 = 40.0;
const TONE_HZ: f32 = 1200.0;
const TONE_AMPLITUDE: f32 = 8000.0;

/// One text being spoken. Nothing is made far ahead of [`read`](Self::read), so the first samples
/// come at once and memory stays flat, however long the text.
///
/// It can move to another thread. Made from a `String`, it borrows nothing: `Utterance<'static>`.
///
/// ```
/// use louro::{Engine, EventKind, Settings};
///
/// let text = "São 123 maçãs.";
/// let mut utterance = Engine::new()?.speak(text, &Settings::default());
/// let (mut buffer, mut words) = ([0; 512], Vec::new());
/// while let Some(chunk) = utterance.read(&mut buffer) {
///     // Play chunk.samples here.
///     for event in chunk.events.iter().filter(|event| event.kind == EventKind::Word) {
///         words.push(&text[event.span.clone()]);
///     }
/// }
/// assert_eq!(words, ["São", "123", "maçãs"]);
/// # Ok::<(), louro::Error>(())
/// ```
pub struct Utterance<'a> {
    source: Source<'a>,
    control: Control,
    playhead: Playhead,
    events: Vec<Event>,
    ended: bool,
}

/// Turns the steps of a script into audio, a little at a time.
struct Source<'a> {
    engine: Engine,
    manner: Manner,
    script: Script<'a>,
    crew: Crew,
    pipeline: Pipeline,
    silence_left: u64,
}

impl<'a> Utterance<'a> {
    pub(crate) fn new(engine: &Engine, script: Script<'a>, settings: &Settings) -> Self {
        Self {
            source: Source {
                engine: engine.clone(),
                manner: Manner::of(settings),
                script,
                crew: Crew::new(engine, settings),
                pipeline: engine.borrow_pipeline(),
                silence_left: 0,
            },
            control: Control::new(settings),
            playhead: Playhead::new(engine.sample_rate()),
            events: Vec::new(),
            ended: false,
        }
    }

    /// Fills `buffer` with the next samples, and gives them with their events; `None` at the end.
    ///
    /// A chunk is shorter than the buffer only at the end and at a pause. The last may have events
    /// and no samples. While the utterance is paused, chunks are empty: play silence, or call
    /// [`Control::wait_while_paused`].
    pub fn read<'b>(&'b mut self, buffer: &'b mut [i16]) -> Option<Chunk<'b>> {
        let knobs = self.control.knobs();
        let audible = !knobs.paused && !knobs.cancelled;
        let start = self.playhead.position();
        let mut filled = 0;
        self.events.clear();
        while !self.ended && filled < buffer.len() && (audible || !self.playhead.is_silent()) {
            if let Some(audio) = self.playhead.refill() {
                self.ended = !self.source.produce(&knobs, audio);
            }
            filled += (self.playhead).take(&mut buffer[filled..], &mut self.events, audible);
        }
        self.ended |= knobs.cancelled && self.playhead.is_silent();
        (!self.ended || filled > 0 || !self.events.is_empty()).then(|| Chunk {
            samples: &buffer[..filled],
            start,
            events: &self.events,
        })
    }

    /// All the samples that are left. It waits while the utterance is paused.
    pub fn into_samples(mut self) -> Vec<i16> {
        let (mut samples, mut buffer) = (Vec::new(), [0; 4096]);
        while let Some(chunk) = self.read(&mut buffer) {
            samples.extend_from_slice(chunk.samples);
            self.control.wait_while_paused();
        }
        samples
    }

    /// A handle that cancels, pauses or changes this utterance from any thread.
    pub fn control(&self) -> Control {
        self.control.clone()
    }

    /// The faults found in the markup since the last call. Broken SSML is still spoken.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.source.script.take_warnings()
    }

    /// In place of samples, writes the phones with their durations and pitch in MBROLA's `.pho`
    /// format, which [`Engine::speak_pho`] reads. The utterance is then at its end.
    ///
    /// ```
    /// # let engine = louro::Engine::new()?;
    /// let mut pho = Vec::new();
    /// engine.speak("sol", &Default::default()).write_pho(&mut pho)?;
    /// assert!(pho.starts_with(b"s "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_pho(&mut self, mut out: impl io::Write) -> io::Result<()> {
        let Source {
            engine,
            manner,
            script,
            pipeline,
            ..
        } = &mut self.source;
        let knobs = self.control.knobs();
        self.ended = true;
        for step in script {
            match step {
                Step::Speech(speech) => {
                    pipeline.load(engine, speech, &knobs, *manner);
                    pho::write_targets(&mut out, engine, &pipeline.take_score().targets)?;
                }
                Step::Pause { ending, rate, .. } => {
                    pho::write_silence(&mut out, pause_ms(ending, rate, &knobs))?;
                }
                Step::Silence { duration_ms, .. } | Step::Rest { duration_ms, .. } => {
                    pho::write_silence(&mut out, duration_ms)?
                }
                Step::Event(_) | Step::Tone | Step::Audio(_) => {}
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Utterance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Utterance")
            .field("position", &self.playhead.position())
            .field("ended", &self.ended)
            .finish_non_exhaustive()
    }
}

impl Source<'_> {
    /// Puts the next phone, silence or event in the empty `out`. False at the end.
    fn produce(&mut self, knobs: &Knobs, out: &mut Audio) -> bool {
        if self.silence_left > 0 {
            let count = self.silence_left.min(SILENCE_BLOCK);
            self.silence_left -= count;
            out.samples.resize(count as usize, 0);
            return true;
        }
        if self
            .pipeline
            .speak_phone(self.engine.diphones(), knobs, out)
        {
            return true;
        }
        match self.crew.next(&mut self.script, knobs) {
            None => return false,
            Some(Step::Event(event)) => out.note(event),
            Some(Step::Pause {
                ending,
                rate,
                offset,
            }) => {
                self.start_silence(pause_ms(ending, rate, knobs), offset, out);
            }
            Some(Step::Silence {
                duration_ms,
                offset,
            }) => {
                self.start_silence(duration_ms, offset, out);
            }
            Some(Step::Rest {
                duration_ms,
                offset,
            }) => {
                let slowness = Settings::NORMAL_WORDS_PER_MINUTE / knobs.words_per_minute;
                self.start_silence(duration_ms * slowness, offset, out);
            }
            Some(Step::Tone) => self.tone(knobs.volume, &mut out.samples),
            Some(Step::Speech(speech)) => {
                self.pipeline.load(&self.engine, speech, knobs, self.manner);
            }
            Some(Step::Audio(audio)) => self.crew.recycle(std::mem::replace(out, audio)),
        }
        true
    }

    fn start_silence(&mut self, duration_ms: f32, offset: usize, out: &mut Audio) {
        self.silence_left = samples_in(duration_ms, self.engine.diphones());
        if self.silence_left > 0 {
            out.note(Event::silence(offset));
        }
    }

    fn tone(&self, volume: f32, out: &mut Vec<i16>) {
        let count = samples_in(TONE_MS, self.engine.diphones());
        let turn = 2.0 * PI * TONE_HZ / self.engine.sample_rate() as f32;
        out.extend((0..count).map(|index| {
            let envelope = (PI * index as f32 / count as f32).sin();
            (volume * TONE_AMPLITUDE * envelope * (turn * index as f32).sin()) as i16
        }));
    }
}

impl Drop for Source<'_> {
    fn drop(&mut self) {
        // After a panic the buffers may be in any state.
        if !std::thread::panicking() {
            self.engine
                .return_pipeline(std::mem::take(&mut self.pipeline));
        }
    }
}

/// The pause after a phrase whose markup changes the speed by the factor `rate`.
fn pause_ms(ending: Ending, rate: f32, knobs: &Knobs) -> f32 {
    let (slowest, fastest) = Settings::WORDS_PER_MINUTE.into_inner();
    let mut delivery = knobs.delivery();
    delivery.words_per_minute = (delivery.words_per_minute * rate).clamp(slowest, fastest);
    prosody::pause_ms(ending, &delivery)
}
