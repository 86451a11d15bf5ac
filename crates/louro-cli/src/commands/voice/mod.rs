//! `louro voice`: from prompts to an installed voice.

mod align;
mod build;
mod progress;
mod prompts;

use clap::Subcommand;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Write the script that a voice is recorded from
    Prompts(prompts::Args),
    /// Find where each phone of each take starts and ends, and write label files
    Align(align::Args),
    /// Make a voice file from a recordings folder
    Build(build::Args),
}

pub fn run(args: Args) -> anyhow::Result<()> {
    match args.command {
        Command::Prompts(args) => prompts::run(args),
        Command::Align(args) => align::run(args),
        Command::Build(args) => build::run(args),
    }
}
