//! Speech that is made as Python pulls it, and that any thread can stop or change.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use louro::Control;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::audio::{Audio, Chunk};
use crate::errors::warn;
use crate::settings::number;
use crate::source::Source;
use crate::speech::Speech;

/// What is read at a time, and a chunk's usual size: a sixth of a second.
pub const BLOCK_SAMPLES: usize = 4096;
/// Ctrl+C is looked for after this many samples, some 30 ms of work. Each look waits for the
/// interpreter, which a busy thread keeps for 5 ms.
const UNINTERRUPTED_SAMPLES: usize = 1 << 23;
/// How often a paused utterance looks for Ctrl+C, and for the end of its pause.
const PAUSE_POLL: Duration = Duration::from_millis(5);

/// One text being spoken: an iterator of chunks, each made when it is asked for.
///
/// Any thread may cancel, pause or change it.
#[pyclass(frozen, module = "louro")]
pub struct Utterance {
    utterance: Mutex<louro::Utterance<'static>>,
    control: Control,
    engine: louro::Engine,
    source: Arc<Source>,
    chunk_size: usize,
}

/// What has been read for one chunk or speech.
#[derive(Default)]
struct Gathered {
    start: Option<u64>,
    samples: Vec<i16>,
    events: Vec<louro::Event>,
    faults: Vec<String>,
}

/// Why reading stopped.
#[derive(PartialEq)]
enum Halt {
    Full,
    Paused,
    Ended,
}

impl Utterance {
    pub fn new(
        engine: louro::Engine,
        utterance: louro::Utterance<'static>,
        source: Arc<Source>,
        chunk_size: usize,
    ) -> Self {
        Self {
            control: utterance.control(),
            utterance: Mutex::new(utterance),
            engine,
            source,
            chunk_size,
        }
    }

    /// Adds up to `wanted` samples to `all`, while Python's other threads run.
    fn gather(&self, py: Python<'_>, wanted: usize, all: &mut Gathered) -> PyResult<Halt> {
        let halt = py.detach(|| {
            let mut utterance = self
                .utterance
                .lock()
                .unwrap_or_else(PoisonError::into_inner);
            let halt = all.read(&mut utterance, wanted);
            all.faults = utterance.take_warnings();
            all.faults.extend(self.engine.take_warnings());
            halt
        });
        warn(py, all.faults.drain(..))?;
        halt
    }

    fn wait_while_paused(&self, py: Python<'_>) -> PyResult<()> {
        while self.control.is_paused() {
            py.detach(|| std::thread::sleep(PAUSE_POLL));
            py.check_signals()?;
        }
        Ok(())
    }

    fn audio(&self, all: Gathered) -> PyClassInitializer<Audio> {
        let (source, sample_rate) = (self.source.clone(), self.engine.sample_rate());
        Audio::new(all.samples, all.events, source, sample_rate).into()
    }
}

impl Gathered {
    fn read(&mut self, utterance: &mut louro::Utterance, mut wanted: usize) -> PyResult<Halt> {
        while wanted > 0 {
            let (held, room) = (self.samples.len(), wanted.min(BLOCK_SAMPLES));
            (self.samples.try_reserve(room))
                .map_err(|_| PyMemoryError::new_err("the speech is too long to hold whole"))?;
            self.samples.resize(held + room, 0);
            let (count, halt) = match utterance.read(&mut self.samples[held..]) {
                None => (0, Some(Halt::Ended)),
                Some(chunk) if chunk.samples.is_empty() && chunk.events.is_empty() => {
                    (0, Some(Halt::Paused))
                }
                Some(chunk) => {
                    self.start.get_or_insert(chunk.start);
                    self.events.extend_from_slice(chunk.events);
                    (chunk.samples.len(), None)
                }
            };
            self.samples.truncate(held + count);
            if let Some(halt) = halt {
                return Ok(halt);
            }
            wanted -= count;
        }
        Ok(Halt::Full)
    }
}

#[pymethods]
impl Utterance {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, Chunk>>> {
        let mut all = Gathered::default();
        loop {
            let halt = self.gather(py, self.chunk_size, &mut all)?;
            if let Some(start) = all.start {
                return Bound::new(py, self.audio(all).add_subclass(Chunk { start })).map(Some);
            }
            if halt == Halt::Ended {
                return Ok(None);
            }
            self.wait_while_paused(py)?;
        }
    }

    /// All that is left, in one piece, with times from its own start. A cancel ends it early.
    pub fn finish<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Speech>> {
        let mut all = Gathered::default();
        loop {
            match self.gather(py, UNINTERRUPTED_SAMPLES, &mut all)? {
                Halt::Full => py.check_signals()?,
                Halt::Paused => self.wait_while_paused(py)?,
                Halt::Ended => break,
            }
        }
        if let Some(start @ 1..) = all.start {
            (all.events.iter_mut()).for_each(|event| event.sample -= start);
        }
        Bound::new(py, self.audio(all).add_subclass(Speech))
    }

    /// Ends it: the sound fades out over its next 5 ms.
    fn cancel(&self) {
        self.control.cancel();
    }

    /// Fades the sound out. After that, whoever asks for a chunk waits for `resume` or `cancel`.
    fn pause(&self) {
        self.control.pause();
    }

    /// Lets a paused utterance fade in and go on.
    fn resume(&self) {
        self.control.resume();
    }

    /// Changes settings from the next phone on, or for `pitch_range` from the next phrase.
    #[pyo3(signature = (*, words_per_minute=None, pitch=None, pitch_range=None, volume=None))]
    fn change(
        &self,
        words_per_minute: Option<f32>,
        pitch: Option<f32>,
        pitch_range: Option<f32>,
        volume: Option<f32>,
    ) -> PyResult<()> {
        let set = |key, value: Option<f32>, set: fn(&Control, f32)| {
            value.map_or(Ok(()), |value| {
                number(key, value).map(|value| set(&self.control, value))
            })
        };
        let set_speed = Control::set_words_per_minute;
        set("words_per_minute", words_per_minute, set_speed)?;
        set("pitch", pitch, Control::set_pitch)?;
        set("pitch_range", pitch_range, Control::set_pitch_range)?;
        set("volume", volume, Control::set_volume)
    }

    /// Whether `cancel` has been called.
    #[getter]
    fn cancelled(&self) -> bool {
        self.control.is_cancelled()
    }

    /// Whether it is paused, and not cancelled.
    #[getter]
    fn paused(&self) -> bool {
        self.control.is_paused()
    }
}
