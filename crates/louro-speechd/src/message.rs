//! One message, from its text to the audio and marks on the wire.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use louro::{Chunk, Engine, EventKind, Settings, Utterance};

use crate::catalogue::Entry;
use crate::engines::Engines;
use crate::log::Log;
use crate::wire::{Ending, Events, Turn};

/// A block is made in well under a millisecond, and is smaller than the server's own modules'.
const BLOCK_SAMPLES: usize = 2048;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// SSML.
    Text,
    Character,
    Key,
    SoundIcon,
}

#[derive(Debug)]
pub struct Message {
    pub kind: Kind,
    pub text: String,
    pub voice: Entry,
    pub settings: Settings,
}

impl Message {
    /// Sends the message and ends its turn. If the engine panics, the spare one reads the rest.
    pub fn speak(&self, engines: &Engines, icons: &Path, turn: &Turn, log: &Log) {
        let mut out = Sender::new(turn, log);
        if let Some(path) = self.icon(icons) {
            out.events.icon(&path);
            turn.send(&mut out.events);
            return turn.finish(Ending::Done);
        }
        self.speak_with(|| engines.get(&self.voice), &engines.spare, out);
    }

    fn speak_with(&self, engine: impl FnOnce() -> Engine, spare: &Engine, mut out: Sender) {
        let mut settings = self.settings.clone();
        settings.language = Some(self.voice.language);
        let first = catch_unwind(AssertUnwindSafe(|| {
            out.send(&engine(), self.kind, &self.text, &settings)
        }));
        let outcome = first.or_else(|_| {
            out.log
                .fault("the engine failed; reading the rest literally");
            settings.literal = true;
            let rest = self.text.get(out.reached..).unwrap_or_default();
            catch_unwind(AssertUnwindSafe(|| {
                out.send(spare, self.kind, rest, &settings)
            }))
        });
        out.turn.finish(outcome.unwrap_or(Ending::Done));
    }

    /// The file of a sound icon, if there is one. A name cannot lead out of the folder.
    fn icon(&self, folder: &Path) -> Option<String> {
        let is_name = self.kind == Kind::SoundIcon && !self.text.contains('/');
        let path = is_name.then(|| folder.join(&self.text))?;
        (path.is_file()).then(|| path.to_str().map(str::to_owned))?
    }
}

fn utterance<'a>(engine: &Engine, kind: Kind, text: &'a str, settings: &Settings) -> Utterance<'a> {
    let mut settings = settings.clone();
    settings.final_pause = kind == Kind::Text && ends_sentence(text);
    settings.ssml = kind == Kind::Text;
    match (kind, text.parse::<char>()) {
        (Kind::Text, _) => engine.speak(text, &settings),
        (Kind::Key, _) => engine.speak_key(text, &settings),
        (Kind::SoundIcon, _) => engine.speak(text.replace(['-', '_'], " "), &settings),
        (Kind::Character, Ok(character)) => engine.speak_character(character, &settings),
        (Kind::Character, _) if text == "space" => engine.speak_character(' ', &settings),
        // What the user sees as one character, or what the server's NFKC has made of one.
        (Kind::Character, _) => {
            settings.spell = true;
            engine.speak(text, &settings)
        }
    }
}

/// Orca reads a document as a message for each sentence, and those need their pauses. After a
/// label or a word, a pause would only hold up the next message.
fn ends_sentence(ssml: &str) -> bool {
    let mut text = ssml.trim_end();
    while let Some((before, _)) = text.strip_suffix('>').and_then(|tag| tag.rsplit_once('<')) {
        text = before.trim_end();
    }
    (text.trim_end_matches(['"', '»', '”', ')'])).ends_with(['.', '?', '!', '…'])
}

struct Sender<'a> {
    turn: &'a Turn,
    log: &'a Log,
    events: Events,
    /// The end of the last word or mark that was sent, in the text.
    reached: usize,
}

impl<'a> Sender<'a> {
    fn new(turn: &'a Turn, log: &'a Log) -> Self {
        Self {
            turn,
            log,
            events: Events::default(),
            reached: 0,
        }
    }

    fn send(&mut self, engine: &Engine, kind: Kind, text: &str, settings: &Settings) -> Ending {
        let mut utterance = utterance(engine, kind, text, settings);
        let mut buffer = [0; BLOCK_SAMPLES];
        while !self.turn.is_over() {
            let Some(chunk) = utterance.read(&mut buffer) else {
                let faults = utterance.take_warnings().len();
                (self.log).detail(format_args!(
                    "{kind:?} sent, with {faults} faults of markup"
                ));
                return Ending::Done;
            };
            let paused = self.encode(chunk, engine.sample_rate());
            self.turn.send(&mut self.events);
            if paused {
                return Ending::Paused;
            }
        }
        Ending::Stopped
    }

    /// The server reports a mark when it has played what came before, so the audio is cut at each.
    /// True if the message pauses within this chunk.
    fn encode(&mut self, chunk: Chunk, rate_hz: u32) -> bool {
        let mut sent = 0;
        for event in chunk.events {
            if matches!(event.kind, EventKind::Word | EventKind::Mark(_)) {
                self.reached = event.span.end;
            }
            if let EventKind::Mark(name) = &event.kind {
                let cut = (event.sample - chunk.start) as usize;
                self.events.audio(&chunk.samples[sent..cut], rate_hz);
                self.events.mark(name);
                sent = cut;
                if self.turn.pauses_at(name) {
                    return true;
                }
            }
        }
        self.events.audio(&chunk.samples[sent..], rate_hz);
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wire::Wire;

    #[test]
    fn only_a_sentence_keeps_its_last_pause() {
        assert!(ends_sentence("<speak>«Vem.» <mark name=\"a\"/> </speak>"));
        assert!(!ends_sentence("<speak>Guardar, botão</speak>"));
        assert!(!ends_sentence("a.b>"));
    }

    #[test]
    fn a_message_is_spoken_and_ended_although_its_engine_panics() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let (turn, log) = (Wire::new(file.reopen().unwrap()).begin(), Log::default());
        let message = Message {
            kind: Kind::Text,
            text: "<speak>bom <mark name='m'/>dia</speak>".into(),
            voice: Entry::default_for(Default::default()),
            settings: Settings::default(),
        };
        let spare = Engine::new().unwrap();
        message.speak_with(|| panic!("a bug"), &spare, Sender::new(&turn, &log));
        let sent = String::from_utf8_lossy(&std::fs::read(&file).unwrap()).into_owned();
        assert!(sent.contains("705 AUDIO\n700-m\n") && sent.ends_with("705 AUDIO\n702 END\n"));
    }
}
