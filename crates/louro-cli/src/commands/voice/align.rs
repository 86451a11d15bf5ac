//! `louro voice align`: label files for a recordings folder.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, ensure};
use louro_studio::Recordings;

use super::progress::{ProgressFlag, note, note_left_out};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The recordings folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The folder for the label files
    #[arg(short, long, value_name = "OUT")]
    out: PathBuf,
    #[command(flatten)]
    progress: ProgressFlag,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let recordings = Recordings::open(&args.folder)?;
    let out = &args.out;
    fs::create_dir_all(out).with_context(|| format!("cannot make {}", out.display()))?;
    let labelling = args.progress.show(|report| recordings.label(report));
    note_left_out(&labelling.left_out);
    ensure!(!labelling.takes.is_empty(), "no take could be aligned");
    for take in &labelling.takes {
        let path = out.join(format!("{}.lab", take.id));
        fs::write(&path, take.to_audacity())
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    let count = labelling.takes.len();
    note(format_args!("Labelled {count} takes in {}.", out.display()));
    Ok(())
}
