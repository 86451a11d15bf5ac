//! The thread that speaks, and its replacement if it ever fails to come back.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

/// A stopped message frees the thread within a block, so one that takes this long is stuck.
const PATIENCE: Duration = Duration::from_millis(250);
/// A stack overflow could not be caught, and pages that are not touched cost nothing.
const STACK_BYTES: usize = 64 << 20;

type Job = Box<dyn FnOnce() + Send>;

#[derive(Default)]
pub struct Speaker(Option<Worker>);

struct Worker {
    jobs: Sender<Job>,
    finished: Receiver<()>,
}

impl Speaker {
    /// Starts `job`, once the one before it has been told to stop. A thread that is stuck is left
    /// behind, and ends if it ever returns.
    pub fn run(&mut self, job: impl FnOnce() + Send + 'static) -> io::Result<()> {
        let idle = (self.0.take()).filter(|worker| worker.finished.recv_timeout(PATIENCE).is_ok());
        let worker = self.0.insert(idle.map_or_else(Worker::start, Ok)?);
        (worker.jobs.send(Box::new(job))).map_err(|_| io::Error::other("the thread has ended"))
    }
}

impl Worker {
    fn start() -> io::Result<Self> {
        let (jobs, inbox) = mpsc::channel::<Job>();
        let (report, finished) = mpsc::channel();
        let thread = thread::Builder::new().name("speaker".into());
        thread.stack_size(STACK_BYTES).spawn(move || {
            for job in inbox {
                job();
                let _ = report.send(());
            }
        })?;
        Ok(Self { jobs, finished })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_runs_after_one_that_hangs_and_one_that_panics() {
        let mut speaker = Speaker::default();
        let (_never, forever) = mpsc::channel::<()>();
        let (report, reports) = mpsc::channel();
        speaker.run(move || forever.recv().unwrap_or(())).unwrap();
        speaker.run(|| panic!("a bug")).unwrap();
        speaker.run(move || report.send(()).unwrap()).unwrap();
        assert_eq!(reports.recv_timeout(Duration::from_secs(60)), Ok(()));
    }
}
