//! The flags of `louro say`. The short ones have eSpeak NG's letters and ranges.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::bail;
use clap::ValueHint;
use louro::Settings;

use super::progress;
use crate::commands::normalize::TextFlags;
use crate::output::is_stdout;
use crate::phonetics::PhoneticArgs;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    pub input: InputFlags,
    #[command(flatten, next_help_heading = "Voice")]
    pub voice: VoiceFlags,
    #[command(flatten, next_help_heading = "Reading")]
    pub reading: TextFlags,
    #[command(flatten)]
    pub phonetics: PhoneticArgs,
    #[command(flatten, next_help_heading = "Output")]
    pub output: OutputFlags,
    #[command(flatten, next_help_heading = "Phones")]
    pub phones: PhoneFlags,
}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct InputFlags {
    /// The text; without it or -f, standard input is spoken a line at a time
    #[arg(value_name = "TEXT", conflicts_with_all = ["file", "stdin"])]
    pub text: Vec<OsString>,
    /// Speak a file as running text, whose wrapped lines are joined
    #[arg(short, long, value_name = "FILE", conflicts_with = "stdin")]
    pub file: Option<PathBuf>,
    /// Speak standard input as running text
    #[arg(long)]
    pub stdin: bool,
    /// The input is phones in MBROLA's .pho format, as a file named *.pho always is
    #[arg(long)]
    pub from_pho: bool,
    /// In running text, a line of fewer characters than this ends a sentence
    #[arg(
        short = 'l',
        long,
        value_name = "LENGTH",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub short_line: usize,
    /// Accepted for eSpeak NG's sake: the encoding is always found from the text
    #[arg(short = 'b', value_name = "1|2|4", hide_short_help = true)]
    encoding: Option<u8>,
}

impl InputFlags {
    pub fn is_pho(&self) -> bool {
        let extension = self.file.as_deref().and_then(Path::extension);
        self.from_pho || extension.is_some_and(|name| name.eq_ignore_ascii_case("pho"))
    }

    /// Whether each line is a text of its own.
    pub fn is_by_line(&self) -> bool {
        self.text.is_empty() && self.file.is_none() && !self.stdin
    }
}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct VoiceFlags {
    /// The language: pt-PT (or pt), pt-BR, gl or mwl [default: the voice's]
    #[arg(short = 'v', long, value_name = "TAG")]
    pub lang: Option<String>,
    /// A voice file, or the name of an installed voice
    #[arg(long, value_name = "FILE|NAME")]
    pub voice: Option<PathBuf>,
    /// A folder in which to look for the voice first
    #[arg(long, value_name = "DIR", hide_short_help = true)]
    pub path: Option<PathBuf>,
    /// List the languages and the voices, or those of one language
    #[arg(long, value_name = "TAG", num_args = 0..=1, require_equals = true)]
    pub voices: Option<Option<String>>,
    /// Words a minute, 80 to 900
    #[arg(short, long, value_name = "WPM", default_value = "175", value_parser = number, allow_negative_numbers = true)]
    speed: f32,
    /// Pitch, 0 to 99
    #[arg(short, long, value_name = "N", default_value = "50", value_parser = number, allow_negative_numbers = true)]
    pitch: f32,
    /// How far the pitch moves, 0 (a monotone) to 99
    #[arg(short = 'P', long, value_name = "N", default_value = "50", value_parser = number, allow_negative_numbers = true)]
    pitch_range: f32,
    /// Amplitude, 0 to 200
    #[arg(short, long, value_name = "N", default_value = "100", value_parser = number, allow_negative_numbers = true)]
    amplitude: f32,
    /// Extra silence between words, in units of 10 ms
    #[arg(short, long, value_name = "N", default_value = "0", value_parser = number, allow_negative_numbers = true)]
    gap: f32,
    /// Leave out the pause after the last sentence
    #[arg(short = 'z', long)]
    no_final_pause: bool,
    /// Join the recorded units as they are, with no prosody
    #[arg(long)]
    plain: bool,
}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct OutputFlags {
    /// Write a WAV file and play nothing
    #[arg(short, long, value_name = "FILE", conflicts_with = "stdout")]
    wav: Option<PathBuf>,
    /// Write a WAV to standard output
    #[arg(long)]
    stdout: bool,
    /// Write signed 16-bit little-endian samples with no header, to -w or standard output
    #[arg(long)]
    pub raw: bool,
    /// The sample rate, 4000 to 192000 [default: the voice's]
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u32).range(4000..=192_000))]
    pub sample_rate: Option<u32>,
    /// The audio device to play through
    #[arg(short, long, value_name = "NAME", value_hint = ValueHint::Other)]
    pub device: Option<String>,
    /// Play nothing
    #[arg(short, long)]
    pub quiet: bool,
    /// Write the time of each word and mark as JSON
    #[arg(long, value_name = "FILE")]
    pub timings: Option<PathBuf>,
    /// Write subtitles in the SRT format
    #[arg(long, value_name = "FILE")]
    pub srt: Option<PathBuf>,
    /// How to show progress when a long file goes to a WAV
    #[arg(long, value_name = "STYLE", value_enum, default_value_t)]
    pub progress: progress::Style,
    /// How many threads share a long text that goes to a WAV [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
}

impl OutputFlags {
    /// Where the audio is written, unless it is played.
    pub fn audio_path(&self) -> Option<&Path> {
        (self.wav.as_deref()).or_else(|| (self.stdout || self.raw).then_some(Path::new("-")))
    }
}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct PhoneFlags {
    /// Also print the phones, in SAMPA
    #[arg(short = 'x', long, overrides_with = "ipa")]
    pub sampa: bool,
    /// Also print the phones, in IPA; 1 is as --tie, 2 as --tie=z, 3 as --sep=_
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true, default_missing_value = "0", value_parser = clap::value_parser!(u8).range(..=3))]
    pub ipa: Option<u8>,
    /// Put this character between phones (z is a zero-width non-joiner) [default: a space]
    #[arg(long, value_name = "CHAR", num_args = 0..=1, require_equals = true, default_missing_value = " ")]
    pub sep: Option<char>,
    /// Put this character inside a phone of two letters (z is a zero-width joiner) [default: a tie bar]
    #[arg(long, value_name = "CHAR", num_args = 0..=1, require_equals = true, default_missing_value = "\u{361}")]
    pub tie: Option<char>,
    /// In place of audio, print the phones with their durations and pitch in MBROLA's .pho format
    #[arg(long, conflicts_with_all = ["wav", "stdout", "raw", "timings", "srt", "sampa", "ipa"])]
    pub pho: bool,
    /// Write the phones of -x, --ipa or --pho to a file
    #[arg(long, value_name = "FILE")]
    phonout: Option<PathBuf>,
}

impl PhoneFlags {
    /// Where phones are written, if any are.
    pub fn path(&self) -> Option<&Path> {
        let standard = (self.sampa || self.ipa.is_some() || self.pho).then_some(Path::new("-"));
        self.phonout.as_deref().or(standard)
    }
}

impl Args {
    pub fn settings(&self) -> Settings {
        /// Steps of -p in an octave, which gives about the span that eSpeak NG has.
        const OCTAVE: f32 = 60.0;
        let (voice, mut settings) = (&self.voice, Settings::default());
        settings.words_per_minute = voice.speed;
        settings.pitch = ((voice.pitch.clamp(0.0, 99.0) - 50.0) / OCTAVE).exp2();
        settings.pitch_range = voice.pitch_range.clamp(0.0, 99.0) / 50.0;
        settings.volume = voice.amplitude / 100.0;
        settings.word_gap_ms = (voice.gap * 10.0) as u32;
        settings.final_pause = !voice.no_final_pause;
        settings.plain = voice.plain;

        let options = self.reading.options(louro::Language::default().tag());
        settings.ssml = options.ssml;
        settings.literal = options.literal;
        settings.spell = options.spell;
        settings.punctuation = options.punctuation;
        settings.capitals = options.capitals;
        settings
    }

    /// Refuses outputs that would overwrite the input or each other.
    pub fn check_paths(&self) -> anyhow::Result<()> {
        let named = [
            ("the audio", self.output.audio_path()),
            ("the timings", self.output.timings.as_deref()),
            ("the subtitles", self.output.srt.as_deref()),
            ("the phones", self.phones.path()),
            (
                "the voice",
                self.voice.voice.as_deref().filter(|path| path.is_file()),
            ),
            (
                "the text",
                self.input.file.as_deref().filter(|path| !is_stdout(path)),
            ),
        ];
        let used: Vec<_> = named
            .iter()
            .filter_map(|&(what, path)| Some((what, path?)))
            .collect();
        for (index, (first, a)) in used.iter().enumerate() {
            for (second, b) in &used[index + 1..] {
                if is_stdout(a) && is_stdout(b) {
                    bail!("{first} and {second} cannot share standard output; name a file for one");
                } else if is_same_file(a, b) {
                    bail!("{} is named for both {first} and {second}", a.display());
                }
            }
        }
        Ok(())
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let resolve = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    resolve(a) == resolve(b) && (a.is_file() || !a.exists())
}

/// Any finite number. One outside a flag's range acts as the nearest in it, as in eSpeak NG.
fn number(text: &str) -> Result<f32, &'static str> {
    let value = text.trim().parse::<f32>().ok();
    value
        .filter(|value| value.is_finite())
        .ok_or("not a number")
}
