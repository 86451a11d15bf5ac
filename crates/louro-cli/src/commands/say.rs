//! `louro say`: speaks text.

use crate::lines::Lines;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    args.lines
        .answer(|_| anyhow::bail!("this build has no voice"))
}
