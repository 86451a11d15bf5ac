//! Threads that speak the phrases of a long text ahead of the caller.
//!
//! The caller's thread is one of them: while the next phrase is not ready, it speaks a later one. So
//! no thread sleeps while there is work, and waking one takes as long as speaking a phrase.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use crate::batch::Batch;
use crate::control::LiveSettings;
use crate::event::Audio;
use crate::pipeline::Pipeline;
use crate::pool::Pool;
use crate::script::{Passage, Script, Step};
use crate::settings::FixedSettings;
use crate::{Engine, Settings};

/// A text this short is done before threads would pay for their start.
const SOLO_WORDS: usize = 100;
/// Each adds about 300 kB, and the caller's thread alone reads the text and takes the samples.
const MAX_THREADS: usize = 8;
/// How much may be under way at the normal speed: some ten phrases, and 1 to 2 MB of samples.
const WINDOW_WORDS: f32 = 64.0;
/// Bounds the look-ahead in a text of nothing but marks and breaks.
const WINDOW_STEPS: usize = 1024;
/// Audio is made in blocks of this many samples, which are used again. Buffers as long as
/// their phrases would leave each thread's heap as large as its longest.
const BLOCK_SAMPLES: usize = 4096;

type Blocks = Pool<Audio, 1024>;

struct Job {
    passage: Passage,
    live: LiveSettings,
    done: SyncSender<Vec<Audio>>,
}

enum Slot {
    Ready(Step),
    Working {
        words: usize,
        done: Receiver<Vec<Audio>>,
    },
}

/// Stands between a script and its utterance, and turns speech into audio, in order.
pub(crate) struct Workers {
    engine: Engine,
    fixed: FixedSettings,
    /// How many threads are still to be started, where 0 is one for each core.
    wanted: Option<usize>,
    solo_words: usize,
    /// What takes the threads' place when they are allowed and there is one core.
    batch: Option<Batch>,
    jobs: Option<Sender<Job>>,
    queue: Option<Arc<Mutex<Receiver<Job>>>>,
    threads: Vec<JoinHandle<()>>,
    window: VecDeque<Slot>,
    window_words: usize,
    spare: Arc<Blocks>,
}

impl Workers {
    pub fn new(engine: &Engine, settings: &Settings) -> Self {
        Self {
            engine: engine.clone(),
            fixed: FixedSettings::of(settings),
            wanted: Some(settings.threads),
            solo_words: 0,
            batch: None,
            jobs: None,
            queue: None,
            threads: Vec::new(),
            window: VecDeque::new(),
            window_words: 0,
            spare: Arc::default(),
        }
    }

    /// `idle` is the caller's pipeline, which has nothing left to speak.
    pub fn next(
        &mut self,
        script: &mut Script<'_>,
        live: &LiveSettings,
        idle: &mut Pipeline,
    ) -> Option<Step> {
        if let Some(batch) = &mut self.batch {
            return batch.next(script, &self.engine.transcriber);
        }
        if self.threads.is_empty() {
            let step = script.next()?;
            if let Step::Speech(passage) = &step {
                self.solo_words += passage.words();
            }
            if let Some(wanted) = self.wanted.take_if(|_| self.solo_words > SOLO_WORDS) {
                self.start(wanted);
            }
            return Some(step);
        }
        self.fill_window(script, live);
        loop {
            match self.window.pop_front()? {
                Slot::Ready(step) => return Some(step),
                Slot::Working { words, done } => {
                    self.window_words -= words;
                    let blocks = self.wait_for(&done, idle);
                    for block in blocks.into_iter().rev() {
                        self.window.push_front(Slot::Ready(Step::Audio(block)));
                    }
                }
            }
        }
    }

    fn wait_for(&self, done: &Receiver<Vec<Audio>>, idle: &mut Pipeline) -> Vec<Audio> {
        loop {
            if let Ok(blocks) = done.try_recv() {
                return blocks;
            }
            // A thread that holds the lock is taking a job or waiting for one.
            let queue = self.queue.as_ref().and_then(|queue| queue.try_lock().ok());
            match queue.and_then(|queue| queue.try_recv().ok()) {
                Some(job) => job.perform(&self.engine, self.fixed, idle, &self.spare),
                None => return done.recv().expect("a synthesis thread panicked"),
            }
        }
    }

    /// Takes back an empty block.
    pub fn recycle(&self, block: Audio) {
        self.spare.give(block);
    }

    /// Starts as many of the threads as the system allows. With none, the caller goes on alone.
    fn start(&mut self, wanted: usize) {
        let count = match wanted {
            0 => thread::available_parallelism().map_or(1, usize::from),
            count => count,
        };
        if count == 1 {
            self.batch = (wanted == 0).then(Batch::default);
            return;
        }
        let (sender, receiver) = mpsc::channel();
        let receiver = Arc::new(Mutex::new(receiver));
        (self.jobs, self.queue) = (Some(sender), Some(receiver.clone()));
        self.threads = (1..count.min(MAX_THREADS))
            .map_while(|_| {
                let (engine, fixed, jobs) = (self.engine.clone(), self.fixed, receiver.clone());
                let spare = self.spare.clone();
                let thread = thread::Builder::new().name("louro".to_owned());
                thread
                    .spawn(move || work(&engine, fixed, &jobs, &spare))
                    .ok()
            })
            .collect();
    }

    fn fill_window(&mut self, script: &mut Script<'_>, live: &LiveSettings) {
        let slowness = (Settings::NORMAL_WORDS_PER_MINUTE / live.words_per_minute).max(1.0);
        let room = (WINDOW_WORDS / (slowness + self.fixed.word_gap_in_words())).ceil() as usize;
        while self.window_words < room && self.window.len() < WINDOW_STEPS {
            let slot = match (script.next(), &self.jobs) {
                (Some(Step::Speech(passage)), Some(jobs)) => {
                    let words = passage.words();
                    let (sender, done) = mpsc::sync_channel(1);
                    let _ = jobs.send(Job {
                        passage,
                        live: *live,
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

impl Drop for Workers {
    fn drop(&mut self) {
        self.jobs = None;
        for thread in self.threads.drain(..) {
            let _ = thread.join();
        }
    }
}

fn work(engine: &Engine, fixed: FixedSettings, jobs: &Mutex<Receiver<Job>>, spare: &Blocks) {
    let mut pipeline = engine.borrow_pipeline();
    let next_job = || jobs.lock().unwrap_or_else(PoisonError::into_inner).recv();
    while let Ok(job) = next_job() {
        job.perform(engine, fixed, &mut pipeline, spare);
    }
    engine.return_pipeline(pipeline);
}

impl Job {
    fn perform(
        self,
        engine: &Engine,
        fixed: FixedSettings,
        pipeline: &mut Pipeline,
        spare: &Blocks,
    ) {
        pipeline.load(engine, self.passage, &self.live, fixed, |_| {});
        let (mut blocks, mut made) = (Vec::new(), std::mem::take(&mut pipeline.unblocked));
        while pipeline.speak_phone(&self.live, &mut made) {
            while made.samples.len() > BLOCK_SAMPLES {
                blocks.push(made.move_start(BLOCK_SAMPLES, spare.take()));
            }
        }
        blocks.push(made.move_start(BLOCK_SAMPLES, spare.take()));
        pipeline.unblocked = made;
        // The utterance may be gone.
        let _ = self.done.send(blocks);
    }
}
