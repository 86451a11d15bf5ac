//! Everything that one run of `louro say` writes or plays.

use std::path::Path;
use std::time::{Duration, Instant};

use louro::{Engine, Utterance};

use super::Args;
use super::args::OutputFlags;
use super::input::Input;
use super::phones::PhonePrinter;
use super::progress::Progress;
use super::subtitles::{self, Subtitles};
use super::timings::Timings;
use crate::audio::{self, Discard, FileSink, Format, Route, Sink};
use crate::interrupt::Interrupt;
use crate::output::{Outlet, Outputs};

/// Samples for each write to a file: 64 KiB, which is also what a pipe holds.
const FILE_BLOCK: usize = 32 * 1024;
/// Samples for each write to a device: a fifth of a second, so that sound starts and stops at once.
/// A file's or a pipe's first writes are no longer, since a large buffer takes time to come by.
const DEVICE_BLOCK: usize = 4096;
/// The samples after which those take whole blocks.
const OPENING_SAMPLES: u64 = 4 * FILE_BLOCK as u64;
/// After Ctrl-C, how long the lines that were typed before it may take to reach the file.
const GRACE: Duration = Duration::from_millis(200);
/// Extensions that promise a format of audio that `-w` does not write.
const OTHER_FORMATS: [&str; 13] = [
    "aac", "aif", "aiff", "au", "flac", "m4a", "m4b", "mp3", "mp4", "oga", "ogg", "opus", "webm",
];
/// Broken markup may have a fault in every line.
pub const MAX_WARNINGS: usize = 20;

#[derive(Clone, Copy, PartialEq)]
enum Destination {
    Device,
    File,
    Stream,
    Nowhere,
}

pub struct Session {
    engine: Engine,
    outputs: Outputs,
    sink: Box<dyn Sink>,
    destination: Destination,
    buffer: Vec<i16>,
    samples: u64,
    timings: Option<Timings>,
    phones: Option<PhonePrinter>,
    progress: Option<Progress>,
    interrupt: Interrupt,
    grace: Duration,
    /// Whether an output is to take the place of an older file.
    replaces_file: bool,
    input_name: String,
    warnings: usize,
}

impl Session {
    pub fn open(
        args: &Args,
        engine: &Engine,
        input: &mut Input,
        interrupt: &Interrupt,
    ) -> anyhow::Result<Self> {
        let flags = &args.output;
        let mut outputs = Outputs::new(args.inputs(), interrupt);
        let mut create =
            |what, path: Option<&Path>| path.map(|path| outputs.create(what, path)).transpose();
        let audio = create("the audio", flags.audio_path())?;
        let json = create("the timings", flags.timings.as_deref())?;
        let srt = create("the subtitles", flags.srt.as_deref())?;
        let phones = create("the phones", args.phones.path())?;
        outputs.hold_signals()?;
        warn_of_extension(flags);
        let replaces_file = [&audio, &json, &srt, &phones]
            .into_iter()
            .flatten()
            .any(|output| output.replaces_file());
        let (sink, destination) = sink(args, engine, audio)?;
        let srt = srt.map(|srt| Subtitles::new(srt, subtitles::Format::Srt));
        let timings = (json.is_some() || srt.is_some()).then(|| {
            Timings::new(input.copy(), engine.sample_rate(), json, srt.transpose()?)
                .map(|timings| timings.of_ssml(args.reading.ssml))
        });
        let phones = phones.map(|output| PhonePrinter::new(args, engine, input.copy(), output));
        let is_file = destination == Destination::File;
        let extent = input.extent.clone().filter(|_| is_file);
        Ok(Self {
            engine: engine.clone(),
            outputs,
            sink,
            destination,
            buffer: vec![0; DEVICE_BLOCK],
            samples: 0,
            timings: timings.transpose()?,
            phones,
            progress: extent.and_then(|extent| Progress::new(flags.progress, extent)),
            interrupt: interrupt.clone(),
            grace: if is_file && input.may_block() {
                GRACE
            } else {
                Duration::ZERO
            },
            replaces_file,
            input_name: input.name.clone(),
            warnings: 0,
        })
    }

    /// Whether the audio goes to a regular file, which nobody hears as it grows.
    pub fn goes_to_file(&self) -> bool {
        self.destination == Destination::File
    }

    /// Whether the audio is wanted as fast as it can be made.
    pub fn is_offline(&self) -> bool {
        self.destination != Destination::Device
    }

    pub fn needs_speech(&self) -> bool {
        self.destination != Destination::Nowhere || self.timings.is_some()
    }

    /// Delivers an utterance whose text starts at byte `offset` of the input.
    pub fn speak(&mut self, mut utterance: Utterance<'_>, offset: usize) -> anyhow::Result<()> {
        let (control, before) = (utterance.control(), self.samples);
        let mut interrupted = None;
        let mut room = self.buffer.len();
        while let Some(chunk) = utterance.read(&mut self.buffer[..room]) {
            self.phones.as_mut().map(PhonePrinter::print).transpose()?;
            self.sink.write(chunk.samples)?;
            self.samples += chunk.samples.len() as u64;
            if let Some(timings) = &mut self.timings {
                (chunk.events.iter()).try_for_each(|event| timings.note(event, before, offset))?;
            }
            if let (Some(progress), Some(event)) = (&mut self.progress, chunk.events.last()) {
                progress.show(offset + event.span.start);
            }
            if self.interrupt.happened()
                && interrupted.get_or_insert_with(Instant::now).elapsed() >= self.grace
            {
                control.cancel();
            }
            self.warn(utterance.take_warnings());
            if self.samples >= OPENING_SAMPLES && self.is_offline() {
                self.buffer.resize(FILE_BLOCK, 0);
                room = FILE_BLOCK - self.sink.overhang();
            }
        }
        self.warn(utterance.take_warnings());
        self.engine.take_warnings().iter().for_each(crate::tell);
        self.print_phones()
    }

    fn warn(&mut self, warnings: Vec<String>) {
        for warning in warnings {
            self.warnings += 1;
            if self.warnings <= MAX_WARNINGS {
                crate::tell(format_args!("warning: {}: {warning}", self.input_name));
            }
        }
    }

    /// Prints the phones of the text that has been read, if they are wanted.
    pub fn print_phones(&mut self) -> anyhow::Result<()> {
        let warnings = self.phones.as_mut().map(PhonePrinter::print).transpose()?;
        // Speech tells of the same faults.
        if let Some(warnings) = warnings.filter(|_| !self.needs_speech()) {
            self.warn(warnings);
        }
        Ok(())
    }

    pub fn flush(&mut self) -> anyhow::Result<()> {
        if self.interrupt.happened() {
            Ok(())
        } else {
            self.sink.flush()
        }
    }

    pub fn close(mut self) -> anyhow::Result<()> {
        if self.interrupt.happened() && self.samples == 0 && self.replaces_file {
            return Ok(());
        }
        self.flush()?;
        self.sink.close()?;
        self.timings
            .map_or(Ok(()), |timings| timings.close(self.samples))?;
        self.phones.map_or(Ok(()), PhonePrinter::close)?;
        self.outputs.commit()?;
        if let Some(mut progress) = self.progress.filter(|_| !self.interrupt.happened()) {
            progress.complete();
        }
        Ok(())
    }
}

fn warn_of_extension(flags: &OutputFlags) {
    let Some(path) = flags.audio_path() else {
        return;
    };
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if OTHER_FORMATS.iter().any(|other| extension == *other) {
        let content = if flags.raw { "bare samples" } else { "a WAV" };
        crate::tell(format_args!(
            "warning: {} will hold {content}, whatever its name; `louro read -o` writes other formats",
            path.display()
        ));
    }
}

fn sink(
    args: &Args,
    engine: &Engine,
    output: Option<Outlet>,
) -> anyhow::Result<(Box<dyn Sink>, Destination)> {
    let (flags, source_hz) = (&args.output, engine.sample_rate());
    let wanted_hz = flags.sample_rate.unwrap_or(source_hz);
    Ok(match output {
        Some(output) if output.is_terminal() => {
            anyhow::bail!(
                "audio would garble the terminal; send it to a pipe, or to a file with -w FILE"
            )
        }
        Some(output) => {
            let destination = if output.is_seekable() {
                Destination::File
            } else {
                Destination::Stream
            };
            let format = if flags.raw { Format::Raw } else { Format::Wav };
            (
                Box::new(FileSink::new(output, format, source_hz, wanted_hz)?),
                destination,
            )
        }
        None if flags.quiet => (Box::new(Discard), Destination::Nowhere),
        None => {
            let device = flags.device.clone();
            (
                audio::loudspeaker(Route {
                    device,
                    source_hz,
                    wanted_hz,
                    period_ms: audio::PERIOD_MS,
                })?,
                Destination::Device,
            )
        }
    })
}
