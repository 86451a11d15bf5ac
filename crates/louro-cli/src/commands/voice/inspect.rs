//! `louro voice inspect`: what is in a voice file.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::ensure;
use louro_studio::{VoiceReport, write_atomically};
use louro_voice::Voice;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The voice file, or the name of an installed voice
    file: PathBuf,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Also write a web page with the diphone grid, a vowel chart and playable units
    #[arg(long, value_name = "PAGE")]
    html: Option<PathBuf>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let installed = || {
        let mut voices = louro::voices::list().into_iter().flatten();
        voices
            .find(|voice| args.file.as_os_str() == voice.name.as_str())?
            .path
    };
    let path = (!args.file.is_file()).then(installed).flatten();
    let path = path.unwrap_or_else(|| args.file.clone());
    let voice = Voice::open(&path)?;
    let report = VoiceReport::new(&voice);
    if let Some(page) = &args.html {
        ensure!(
            page.canonicalize().ok() != path.canonicalize().ok(),
            "the page would replace the voice; give --html another file"
        );
        write_atomically(page, report.to_html().as_bytes())?;
    }
    let text = if args.json {
        report.to_json()
    } else {
        report.to_string()
    };
    Ok(writeln!(io::stdout().lock(), "{}", text.trim_end())?)
}
