//! `louro stress`: the words of each line, with their syllables and stress.

use louro_phonetics::Workspace;

use crate::lines::Lines;
use crate::phonetics::{LanguageArgs, map_phrases};

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    lines: Lines,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let phonemizer = args.language.phonemizer()?;
    let mut workspace = Workspace::default();
    args.lines.answer(|line| {
        let phrases = map_phrases(&phonemizer, line, |tokens| {
            phonemizer.mark_stress(tokens, &mut workspace).join(" ")
        });
        Ok(phrases.join(" ").to_lowercase())
    })
}
