//! `louro phones`: the phones of each line.

use louro_phonetics::{Workspace, write_phones};

use crate::lines::Lines;
use crate::phonetics::{Alphabet, LanguageArgs, map_phrases};

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    language: LanguageArgs,
    /// How to write the phones
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    alphabet: Alphabet,
    #[command(flatten)]
    lines: Lines,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let phonemizer = args.language.phonemizer()?;
    let (mut workspace, mut segments) = (Workspace::default(), Vec::new());
    args.lines.answer(|line| {
        let phrases = map_phrases(&phonemizer, line, |tokens| {
            phonemizer.transcribe(tokens, &mut workspace, &mut segments);
            write_phones(&segments, args.alphabet.into())
        });
        Ok(phrases.join(" "))
    })
}
