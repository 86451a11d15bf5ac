//! The samples that wait for the audio device, shared by the speaking thread and the device's.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Queue {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
pub struct State {
    pub samples: VecDeque<i16>,
    /// No more samples will come until these have been heard.
    pub draining: bool,
    /// The opening of the device that may take samples. One that hung may wake up at any time.
    pub session: Session,
}

/// One opening of the device.
#[derive(Default)]
pub struct Session {
    pub number: u64,
    pub stage: Stage,
    /// When the device last asked for samples, if it has.
    pub last_call: Option<Instant>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Stage {
    #[default]
    Closed,
    Playing,
    /// The last sample has been heard.
    Drained,
    /// The device is gone, or was never there.
    Failed(Fault),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub cause: String,
    /// Whether another program holds the device, and may soon let go.
    pub busy: bool,
}

impl State {
    pub fn is_playing(&self, session: u64) -> bool {
        self.session.number == session && self.session.stage == Stage::Playing
    }
}

impl Queue {
    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the state and wakes whoever waits on it.
    pub fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let result = change(&mut self.lock());
        self.changed.notify_all();
        result
    }

    /// Ends a session's playing, unless something else has.
    pub fn end(&self, session: u64, stage: Stage) {
        self.update(|state| {
            if state.is_playing(session) {
                state.session.stage = stage;
            }
        });
    }

    /// Waits until `done` holds, or for `timeout` at most.
    pub fn wait(&self, timeout: Duration, done: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let waited = (self.changed).wait_timeout_while(self.lock(), timeout, |state| !done(state));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}
