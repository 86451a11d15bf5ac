//! `louro voice build`: a voice file from a recordings folder.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use louro_studio::build::{BuildOptions, build_voice};
use louro_studio::{Fault, LeftOut, Prompt, PromptKind, Recordings, write_atomically};

use super::progress::{ProgressFlag, note, note_left_out};
use super::shell_word;

#[derive(Debug, clap::Args)]
#[command(after_help = "DIR/voice.tsv may give the name, language, speaker and licence instead.")]
pub struct Args {
    /// The recordings folder, or a corpus in the LJSpeech layout
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The voice file to write
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    /// The voice's name [default: the folder's]
    #[arg(long)]
    name: Option<String>,
    /// The language that was recorded [default: pt-PT, or und with a foreign phone set]
    #[arg(long, value_name = "TAG")]
    lang: Option<String>,
    /// Who spoke
    #[arg(long, value_name = "NAME")]
    speaker: Option<String>,
    /// The terms of use, such as CC-BY-4.0
    #[arg(long, alias = "license", value_name = "TERMS")]
    licence: Option<String>,
    /// The voice's sample rate [default: the takes' own, up to 24000]
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u32).range(8_000..=48_000))]
    sample_rate: Option<u32>,
    /// The largest size of the file, in millions of bytes
    #[arg(long, value_name = "MB", default_value = "24", value_parser = megabytes)]
    max_size: usize,
    /// Take no units from sentences
    #[arg(long)]
    logatomes_only: bool,
    #[command(flatten)]
    progress: ProgressFlag,
}

fn megabytes(text: &str) -> Result<usize, &'static str> {
    let size = (text.parse::<f64>().ok()).filter(|size| (0.01..=4000.0).contains(size));
    let size = size.ok_or("expected a number from 0.01 to 4000")?;
    Ok((size * 1e6).round() as usize)
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let recordings = Recordings::open_in(&args.folder, args.lang.as_deref())?;
    check_destination(&args.out)?;
    let is_logatome = |prompt: &Prompt| prompt.kind == PromptKind::Logatome;
    ensure!(
        !args.logatomes_only || recordings.prompts().iter().any(is_logatome),
        "--logatomes-only leaves nothing: every prompt is a sentence"
    );
    let mut options = BuildOptions::default();
    let info = recordings.info().clone();
    options.info.name = args.name.unwrap_or(info.name);
    options.info.language = info.language;
    options.info.speaker = args.speaker.unwrap_or(info.speaker);
    options.info.licence = args.licence.unwrap_or(info.licence);
    options.max_bytes = args.max_size;
    options.logatomes_only = args.logatomes_only;

    let alignment = (args.progress).show(|report| recordings.align(args.sample_rate, report))?;
    note_left_out(&alignment.left_out);
    args.progress.announce("Cutting the units");
    let bytes = build_voice(&alignment.takes, &options)?;
    write_atomically(&args.out, &bytes)?;

    note(format_args!(
        "Wrote {}: the voice {}, {:.1} MB, from {} of {} takes.",
        args.out.display(),
        options.info.name,
        bytes.len() as f64 / 1e6,
        alignment.takes.takes.len(),
        recordings.prompts().len()
    ));
    advise(&args.folder, &alignment.left_out);
    Ok(())
}

/// Fails before the work, not after it.
fn check_destination(path: &Path) -> anyhow::Result<()> {
    let is_file_or_new = path.is_file() || !path.exists();
    ensure!(
        is_file_or_new,
        "{} is not a plain file; give -o a file's name",
        path.display()
    );
    let folder = path.parent().filter(|parent| *parent != Path::new(""));
    tempfile::tempfile_in(folder.unwrap_or(Path::new(".")))
        .map(drop)
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Says how to record what was left out.
fn advise(folder: &Path, left_out: &[LeftOut]) {
    if !folder.join("prompts.tsv").exists() {
        return;
    }
    let command = format!(
        "louro voice record {}",
        shell_word(&folder.to_string_lossy())
    );
    let faulty = left_out.iter().filter(|take| take.fault != Fault::Missing);
    let ids: Vec<String> = faulty.map(|take| shell_word(&take.id)).collect();
    if !ids.is_empty() {
        note(format_args!("Record again: {command} -- {}", ids.join(" ")));
    }
    if ids.len() < left_out.len() {
        note(format_args!("Record the missing takes: {command}"));
    }
}
