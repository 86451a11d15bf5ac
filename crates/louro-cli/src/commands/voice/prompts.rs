//! `louro voice prompts`: the script that a voice is recorded from.

use std::path::PathBuf;

use anyhow::Context;
use louro_phonetics::{Alphabet, Phone, Phonemizer};
use louro_studio::{PromptKind, Script};

use super::progress::note;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The recordings folder, which is made if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The language of the voice
    #[arg(short = 'v', long, value_name = "TAG", default_value = "pt-PT")]
    lang: String,
    /// Consonants of other languages to record as well, in IPA, separated by commas
    #[arg(long, value_name = "PHONES", value_delimiter = ',', value_parser = consonant)]
    extra_phones: Vec<Phone>,
}

fn consonant(name: &str) -> anyhow::Result<Phone> {
    Phone::parse(Alphabet::Ipa, name.trim())
        .filter(|phone| !phone.is_vowel())
        .context("expected one consonant in IPA, such as θ or tʃ")
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let script = Script::new(&Phonemizer::new(&args.lang)?, &args.extra_phones);
    script.write(&args.folder)?;
    let folder = args.folder.display();
    let minutes = |kind| script.recording_time(kind).as_secs().div_ceil(60);
    note(format_args!(
        "{} prompts of logatomes cover {} diphones, and take about {} minutes to record.",
        script.prompts(PromptKind::Logatome),
        script.diphones(),
        minutes(PromptKind::Logatome),
    ));
    note(format_args!(
        "{} sentences follow, and take about {} minutes more. They are optional, and make the voice clearer.",
        script.prompts(PromptKind::Sentence),
        minutes(PromptKind::Sentence),
    ));
    note(format_args!(
        "The script is in {folder}. Name the voice in its voice.tsv, then run `louro voice record` on the folder."
    ));
    Ok(())
}
