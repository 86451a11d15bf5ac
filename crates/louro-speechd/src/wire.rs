//! What the server is sent: replies, and the events and audio of one message at a time.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// How the names of the server's own marks start.
const SERVER_MARK: &str = "__spd_";
/// In audio, this byte and the line feed are sent as this byte and themselves with a bit flipped.
const ESCAPE: u8 = 0x7d;
const ESCAPE_BIT: u8 = 0x20;

/// The pipe to the server. Each write is whole, so replies and events never interleave.
#[derive(Clone)]
pub struct Wire(Arc<Mutex<dyn Write + Send>>);

impl Wire {
    pub fn new(out: impl Write + Send + 'static) -> Self {
        Self(Arc::new(Mutex::new(out)))
    }

    /// If the server has gone, the end of its requests tells so.
    pub fn reply(&self, lines: &str) {
        write(&mut *self.lock(), format!("{lines}\n").as_bytes());
    }

    /// Accepts a message, and announces its beginning.
    pub fn begin(&self) -> Arc<Turn> {
        self.reply("200 OK SPEAKING\n701 BEGIN");
        Arc::new(Turn {
            wire: self.clone(),
            over: AtomicBool::new(false),
            announced: AtomicBool::new(false),
            pausing: AtomicBool::new(false),
        })
    }

    fn lock(&self) -> MutexGuard<'_, dyn Write + Send + 'static> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn write(out: &mut dyn Write, bytes: &[u8]) -> bool {
    out.write_all(bytes).and_then(|()| out.flush()).is_ok()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Done,
    Stopped,
    Paused,
}

/// One message's right to the wire. It ends once, and nothing of the message follows its end.
pub struct Turn {
    wire: Wire,
    /// Set before the wire is free, so that a stop need not compete with audio for it.
    over: AtomicBool,
    announced: AtomicBool,
    pausing: AtomicBool,
}

impl Turn {
    /// Sends the events, unless the turn is over, and empties them.
    pub fn send(&self, events: &mut Events) {
        let mut out = self.wire.lock();
        if !self.is_over() && !write(&mut *out, &events.0) {
            self.silence();
        }
        events.0.clear();
    }

    /// Lets nothing more of the message through. The caller is to [`end`](Self::end) it.
    pub fn silence(&self) {
        self.over.store(true, SeqCst);
    }

    /// Only the first ending counts.
    pub fn end(&self, ending: Ending) {
        self.silence();
        let line = match ending {
            Ending::Done => "702 END\n",
            Ending::Stopped => "703 STOP\n",
            Ending::Paused => "704 PAUSE\n",
        };
        let mut out = self.wire.lock();
        if !self.announced.swap(true, SeqCst) {
            write(&mut *out, line.as_bytes());
        }
    }

    pub fn is_announced(&self) -> bool {
        self.announced.load(SeqCst)
    }

    /// Ends the message from the speaker's side, unless a stop has come first.
    pub fn finish(&self, ending: Ending) {
        if !self.is_over() {
            self.end(ending);
        }
    }

    pub fn is_over(&self) -> bool {
        self.over.load(SeqCst)
    }

    /// Asks the message to end at the next place from which the server can resume it.
    pub fn pause(&self) {
        self.pausing.store(true, SeqCst);
    }

    pub fn pauses_at(&self, mark: &str) -> bool {
        self.pausing.load(SeqCst) && is_resume_point(mark)
    }
}

fn is_resume_point(mark: &str) -> bool {
    (mark.strip_prefix(SERVER_MARK)).is_some_and(|number| number.parse::<u32>().is_ok())
}

/// `text` with a space for whatever could end a line, a field or a C string.
pub fn field(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Events that are ready to be sent.
#[derive(Debug, Default)]
pub struct Events(Vec<u8>);

impl Events {
    pub fn audio(&mut self, samples: &[i16], rate_hz: u32) {
        if samples.is_empty() {
            return;
        }
        self.text(&format!(
            "705-bits=16\n705-num_channels=1\n705-sample_rate={rate_hz}\n\
             705-num_samples={}\n705-big_endian=0\n705-AUDIO\0",
            samples.len()
        ));
        for byte in samples.iter().flat_map(|sample| sample.to_le_bytes()) {
            match byte {
                b'\n' | ESCAPE => self.0.extend([ESCAPE, byte ^ ESCAPE_BIT]),
                _ => self.0.push(byte),
            }
        }
        self.text("\n705 AUDIO\n");
    }

    /// The server would take a client's `__spd_end` for the end itself, so such marks are dropped.
    pub fn mark(&mut self, name: &str) {
        if !name.starts_with(SERVER_MARK) || is_resume_point(name) {
            self.text(&format!("700-{}\n700 INDEX MARK\n", field(name)));
        }
    }

    pub fn icon(&mut self, path: &str) {
        self.text(&format!("706-{}\n706 ICON\n", field(path)));
    }

    fn text(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }
}
