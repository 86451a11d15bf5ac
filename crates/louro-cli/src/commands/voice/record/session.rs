//! The dialogue of a recording session. It prints whole lines and reads whole lines, so that a
//! screen reader follows it as it follows a shell.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, BufRead, Write};

use anyhow::Context;
use louro_studio::{Audio, Fault, Listener, Prompt, Recordings, Reviewer};

use super::Args;
use super::microphone::Microphone;
use super::prompter::Prompter;
use crate::commands::voice::prompt_index;

const KEYS: &str = "Enter records. Or type a letter, then Enter: l listens to the prompt, \
    p plays the last take, r redoes it, s skips, q quits, h repeats this.";
/// How long the microphone waits for speech to start.
const PATIENCE_S: f32 = 8.0;

pub struct Session<'a> {
    args: &'a Args,
    recordings: Recordings,
    microphone: Microphone,
    prompter: Prompter,
    reviewer: Reviewer,
    /// The indexes of the prompts still to do, the current one first.
    queue: VecDeque<usize>,
    /// The prompt whose take was saved last.
    last: Option<usize>,
    /// A take of the current prompt that drew a warning, and is not saved unless it is kept.
    doubtful: Option<Audio>,
    speaks_prompts: bool,
}

/// What follows a key.
#[derive(PartialEq)]
enum Next {
    Stay,
    Show,
    /// The next prompt, after a good take.
    Proceed,
    Quit,
}

fn say(line: impl Display) -> io::Result<()> {
    writeln!(io::stdout().lock(), "{line}")
}

impl<'a> Session<'a> {
    pub fn open(args: &'a Args) -> anyhow::Result<Self> {
        let recordings = Recordings::open(&args.folder)?;
        let prompts = recordings.prompts();
        let find = |id: &String| prompt_index(prompts, id);
        let mut queue: VecDeque<usize> = args.ids.iter().map(find).collect::<Result<_, _>>()?;
        if queue.is_empty() {
            let lacks_take = |&index: &usize| recordings.audio_path(&prompts[index]).is_none();
            queue.extend((0..prompts.len()).filter(lacks_take));
        }
        tempfile::tempfile_in(&args.folder)
            .with_context(|| format!("cannot write in {}", args.folder.display()))?;
        Ok(Self {
            args,
            microphone: Microphone::open(args.microphone.as_deref())?,
            prompter: Prompter::new(&recordings, args.device.clone()),
            reviewer: Reviewer::new(&recordings),
            recordings,
            queue,
            last: None,
            doubtful: None,
            speaks_prompts: !args.quiet,
        })
    }

    pub fn run(mut self) -> anyhow::Result<()> {
        if self.queue.is_empty() {
            return Ok(self.summarise()?);
        }
        say(format_args!(
            "Prompts to record: {}. {KEYS}",
            self.queue.len()
        ))?;
        let mut lines = io::stdin().lock().split(b'\n');
        let mut next = Next::Show;
        while next != Next::Quit {
            if next != Next::Stay {
                self.show()?;
            }
            next = if next == Next::Proceed && self.args.auto && !self.queue.is_empty() {
                self.record()?
            } else {
                match lines.next().transpose()? {
                    Some(line) => self.obey(&String::from_utf8_lossy(&line))?,
                    None => Next::Quit,
                }
            };
        }
        Ok(self.summarise()?)
    }

    fn obey(&mut self, line: &str) -> anyhow::Result<Next> {
        match line.trim().to_lowercase().as_str() {
            "q" => return Ok(Next::Quit),
            "" if self.queue.is_empty() => return Ok(Next::Quit),
            "" => return self.record(),
            "r" if self.doubtful.is_some() => return self.record(),
            "r" => match self.last.take() {
                Some(last) => {
                    self.queue.push_front(last);
                    return Ok(Next::Show);
                }
                None => say("There is no take to redo.")?,
            },
            "s" => {
                self.queue.pop_front();
                return Ok(Next::Show);
            }
            "k" => match self.doubtful.take() {
                Some(take) => return self.save(&take),
                None => say("There is no take to keep.")?,
            },
            "l" => self.speak()?,
            "p" => self.play()?,
            _ => say(KEYS)?,
        }
        Ok(Next::Stay)
    }

    fn current(&self) -> Option<&Prompt> {
        Some(&self.recordings.prompts()[*self.queue.front()?])
    }

    fn show(&mut self) -> io::Result<()> {
        self.doubtful = None;
        let Some(prompt) = self.current() else {
            return say("That was the last prompt. Enter finishes, p plays, r redoes.");
        };
        let text = match prompt.text.as_str() {
            "" => self.recordings.written_phones(prompt),
            text => text.replace(char::is_control, " "),
        };
        let (number, total) = (self.queue[0] + 1, self.recordings.prompts().len());
        say(format_args!("{number} of {total}: {text}"))?;
        if self.speaks_prompts {
            self.speak()?;
        }
        Ok(())
    }

    /// Recording can go on with no loudspeaker, so a failure is told once.
    fn speak(&mut self) -> io::Result<()> {
        let spoken = (self.current()).map(|prompt| self.prompter.speak(&self.recordings, prompt));
        if let Some(Err(error)) = spoken {
            self.speaks_prompts = false;
            say(format_args!(
                "The prompts will not be spoken: {}.",
                cause(&error)
            ))?;
        }
        Ok(())
    }

    fn play(&self) -> io::Result<()> {
        let path = |index: usize| {
            self.recordings
                .audio_path(&self.recordings.prompts()[index])
        };
        let saved = self.last.or(self.queue.front().copied()).and_then(path);
        let played = match (&self.doubtful, saved) {
            (Some(take), _) => self.prompter.play(take),
            (None, Some(path)) => Audio::read(path)
                .map_err(Into::into)
                .and_then(|take| self.prompter.play(&take)),
            (None, None) => return say("There is no take to play."),
        };
        played.or_else(|error| say(format_args!("Cannot play: {}.", cause(&error))))
    }

    fn record(&mut self) -> anyhow::Result<Next> {
        let take = match self.listen() {
            Ok(take) => take,
            Err(error) => {
                say(format_args!("No take: {error:#}. Enter tries again."))?;
                return Ok(Next::Stay);
            }
        };
        let concerns = self
            .current()
            .map(|prompt| self.reviewer.review(prompt, &take));
        if concerns.as_ref().is_none_or(Vec::is_empty) {
            return self.save(&take);
        }
        concerns.into_iter().flatten().try_for_each(say)?;
        say("Not saved. Enter records again, p plays it, k keeps it.")?;
        self.doubtful = Some(take);
        Ok(Next::Stay)
    }

    /// Records until a pause follows some speech.
    fn listen(&self) -> anyhow::Result<Audio> {
        let mut capture = self.microphone.start()?;
        let sound = Audio {
            sample_rate: self.microphone.sample_rate(),
            samples: capture.next()?,
        };
        say("Speak.")?;
        let mut listener = Listener::new(sound, self.args.pause);
        loop {
            listener.push(&capture.next()?);
            if let Some(take) = listener.finished_take() {
                anyhow::ensure!(
                    !capture.has_gap,
                    "the computer was busy and lost some sound"
                );
                return Ok(take);
            }
            let seconds = listener.seconds();
            anyhow::ensure!(
                seconds < PATIENCE_S || listener.has_speech(),
                "no speech was heard"
            );
            anyhow::ensure!(seconds < Fault::LONGEST_TAKE_S, "the sound never paused");
        }
    }

    fn save(&mut self, take: &Audio) -> anyhow::Result<Next> {
        if let Some(prompt) = self.current().cloned() {
            self.recordings.save_take(&prompt, take)?;
            self.reviewer.remember(&prompt, take);
            say(format_args!("Saved {}.", prompt.id))?;
        }
        self.last = self.queue.pop_front();
        Ok(Next::Proceed)
    }

    fn summarise(&self) -> io::Result<()> {
        let prompts = self.recordings.prompts();
        let has_take = |prompt: &&Prompt| self.recordings.audio_path(prompt).is_some();
        let (done, total) = (prompts.iter().filter(has_take).count(), prompts.len());
        let advice = if done < total {
            "The same command goes on from here"
        } else {
            "`louro voice build` makes the voice"
        };
        say(format_args!(
            "{done} of {total} prompts have a take. {advice}."
        ))
    }
}

/// An error without the advice that suits only `louro say`.
fn cause(error: &anyhow::Error) -> String {
    let text = format!("{error:#}");
    text.split("; ").next().unwrap_or_default().to_owned()
}
