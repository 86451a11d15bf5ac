//! Threads that speak the phrases of a long text ahead of the caller.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use crate::control::Knobs;
use crate::event::Audio;
use crate::pipeline::Manner;
use crate::script::{Script, Speech, Step};
use crate::{Engine, Settings};

/// A text this short is done before threads would pay for their start.
const SOLO_WORDS: usize = 100;
/// The caller's thread reads all the text and takes all the samples, and cannot feed more.
const MAX_THREADS: usize = 16;
/// How much may be under way at the normal speed: about 3 MB of samples, on any number of cores.
const WINDOW_WORDS: f32 = 192.0;
/// Bounds the look-ahead in a text of nothing but marks and breaks.
const WINDOW_STEPS: usize = 1024;
/// Buffers are used again, but a long phrase must not leave every one of them large.
const SPARE_SAMPLES: usize = 64 * 1024;

struct Job {
    speech: Speech,
    knobs: Knobs,
    audio: Audio,
    done: SyncSender<Audio>,
}

enum Slot {
    Ready(Step),
    Working { words: usize, done: Receiver<Audio> },
}

/// Stands between a script and its utterance, and turns speech into audio, in order.
pub(crate) struct Crew {
    engine: Engine,
    manner: Manner,
    /// How many threads are still to be started, where 0 is one for each core.
    wanted: Option<usize>,
    solo_words: usize,
    jobs: Option<Sender<Job>>,
    threads: Vec<JoinHandle<()>>,
    window: VecDeque<Slot>,
    window_words: usize,
    spare: Vec<Audio>,
}

impl Crew {
    pub fn new(engine: &Engine, settings: &Settings) -> Self {
        Self {
            engine: engine.clone(),
            manner: Manner::of(settings),
            wanted: Some(settings.threads),
            solo_words: 0,
            jobs: None,
            threads: Vec::new(),
            window: VecDeque::new(),
            window_words: 0,
            spare: Vec::new(),
        }
    }

    pub fn next(&mut self, script: &mut Script<'_>, knobs: &Knobs) -> Option<Step> {
        if self.threads.is_empty() {
            let step = script.next()?;
            if let Step::Speech(speech) = &step {
                self.solo_words += words(speech);
            }
            if let Some(wanted) = self.wanted.take_if(|_| self.solo_words > SOLO_WORDS) {
                self.start(wanted);
            }
            return Some(step);
        }
        self.fill_window(script, knobs);
        Some(match self.window.pop_front()? {
            Slot::Ready(step) => step,
            Slot::Working { words, done } => {
                self.window_words -= words;
                Step::Audio(done.recv().expect("a synthesis thread panicked"))
            }
        })
    }

    /// Takes back an empty buffer.
    pub fn recycle(&mut self, mut audio: Audio) {
        audio.samples.shrink_to(SPARE_SAMPLES);
        self.spare.push(audio);
    }

    /// Starts as many of the threads as the system allows. With none, the caller goes on alone.
    fn start(&mut self, wanted: usize) {
        let count = match wanted {
            0 => thread::available_parallelism().map_or(1, usize::from),
            count => count,
        };
        if count == 1 {
            return;
        }
        let (sender, receiver) = mpsc::channel();
        let receiver = Arc::new(Mutex::new(receiver));
        self.jobs = Some(sender);
        self.threads = (0..count.min(MAX_THREADS))
            .map_while(|_| {
                let (engine, manner, jobs) = (self.engine.clone(), self.manner, receiver.clone());
                let thread = thread::Builder::new().name("louro".to_owned());
                thread.spawn(move || work(&engine, manner, &jobs)).ok()
            })
            .collect();
    }

    fn fill_window(&mut self, script: &mut Script<'_>, knobs: &Knobs) {
        let slowness = (Settings::NORMAL_WORDS_PER_MINUTE / knobs.words_per_minute).max(1.0);
        let room = (WINDOW_WORDS / (slowness + self.manner.word_gap_in_words())).ceil() as usize;
        while self.window_words < room && self.window.len() < WINDOW_STEPS {
            let slot = match (script.next(), &self.jobs) {
                (Some(Step::Speech(speech)), Some(jobs)) => {
                    let words = words(&speech);
                    let (sender, done) = mpsc::sync_channel(1);
                    // If every thread is gone, the wait for `done` tells.
                    let _ = jobs.send(Job {
                        speech,
                        knobs: *knobs,
                        audio: self.spare.pop().unwrap_or_default(),
                        done: sender,
                    });
                    self.window_words += words;
                    Slot::Working { words, done }
                }
                (Some(step), _) => Slot::Ready(step),
                (None, _) => break,
            };
            self.window.push_back(slot);
        }
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.jobs = None;
        for thread in self.threads.drain(..) {
            let _ = thread.join();
        }
    }
}

/// A measure of how much audio `speech` gives. A short phrase counts for more, since it still
/// holds a whole buffer.
fn words(speech: &Speech) -> usize {
    const MIN_WORDS: usize = 4;
    let count = match speech {
        Speech::Phrase { phrase, .. } => phrase.words.len(),
        Speech::Score(score) => {
            let duration_ms: f32 = score.targets.iter().map(|target| target.duration_ms).sum();
            (duration_ms / 60_000.0 * Settings::NORMAL_WORDS_PER_MINUTE) as usize
        }
    };
    count.max(MIN_WORDS)
}

fn work(engine: &Engine, manner: Manner, jobs: &Mutex<Receiver<Job>>) {
    let mut pipeline = engine.borrow_pipeline();
    let next_job = || jobs.lock().unwrap_or_else(PoisonError::into_inner).recv();
    while let Ok(mut job) = next_job() {
        pipeline.load(engine, job.speech, &job.knobs, manner);
        while pipeline.speak_phone(engine.diphones(), &job.knobs, &mut job.audio) {}
        // The utterance may be gone.
        let _ = job.done.send(job.audio);
    }
    engine.return_pipeline(pipeline);
}
