//! `louro setup speechd`: installs the module for the user, or removes it.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::module;
use super::server_config::ServerConfig;

const PREPROCESSING: &str = "\
speech-dispatcher rewrites symbols before any voice sees them, and that damages Portuguese: \
\"3.ª vez\" arrives as \"3 a vez\", \"12,50 €\" as \"12 ,50 €\" and \"50%\" as \"50\". \
To turn it off, run: louro setup speechd --raw-symbols. That holds for all your voices, \
and each then names symbols in its own way.";
const RESTART: &str = "speech-dispatcher sees this when it next starts: log out and in again.";
const NEXT: &str = "\
Then try: spd-say -o louro \"Bom dia\". In Orca's preferences, on the Voice page, \
choose louro as the speech synthesizer.";
const NOT_BUILT: &str = "\
cannot find sd_louro beside this command; in Louro's source, run `cargo build --release` or \
`cargo install --path crates/louro-speechd`, or give its path with --module";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Remove the module, and take back every change to the settings
    #[arg(long, conflicts_with_all = ["module", "default", "raw_symbols"])]
    undo: bool,
    /// Also turn off the server's symbol preprocessing, which damages Portuguese, for all voices
    #[arg(long)]
    raw_symbols: bool,
    /// Also make Louro the voice of programs that choose none
    #[arg(long)]
    default: bool,
    /// The sd_louro program to install, if it is not beside this command
    #[arg(long, value_name = "FILE")]
    module: Option<PathBuf>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let mut config = ServerConfig::read()?;
    // Nothing is printed until all is done, so that a closed pipe cannot stop it half way.
    let report = if args.undo {
        undo(&mut config)?
    } else {
        install(args, &mut config)?
    };
    Ok(writeln!(io::stdout(), "{}", report.join("\n"))?)
}

fn install(args: &Args, config: &mut ServerConfig) -> anyhow::Result<Vec<String>> {
    let (user, system) = (module::user_path()?, module::system_path());
    let source = (args.module.clone().or_else(module::companion))
        .or_else(|| system.clone())
        .or_else(|| module::on_path("sd_louro"))
        .context(NOT_BUILT)?;
    module::try_out(&source)?;
    let mut report = Vec::new();
    if system.as_ref() == Some(&source) {
        // An older copy of the user's would hide the package's.
        report.extend(remove(&user)?);
        report.push(format!("The module is installed as {}.", source.display()));
    } else {
        copy(&source, &user).with_context(|| format!("cannot write {}", user.display()))?;
        report.push(format!("Installed {}.", user.display()));
    }

    config.reveal_module();
    if args.default {
        config.make_default();
    }
    if args.raw_symbols {
        config.stop_preprocessing();
    }
    if config.save()? {
        report.push(format!("Changed {}.", config.path.display()));
    }
    if module::on_path("speech-dispatcher").is_none() {
        report.push("speech-dispatcher itself is missing: install your system's package.".into());
    }
    report.extend([RESTART, NEXT].map(String::from));
    report.extend(config.preprocesses_symbols().then(|| PREPROCESSING.into()));
    Ok(report)
}

fn undo(config: &mut ServerConfig) -> anyhow::Result<Vec<String>> {
    let mut report = Vec::new();
    // The settings go first, so that they never name a module that has gone.
    config.revert();
    if config.save()? {
        report.push(format!(
            "Took back the changes to {}.",
            config.path.display()
        ));
    }
    report.extend(remove(&module::user_path()?)?);
    let last = if report.is_empty() {
        "There was nothing to undo."
    } else {
        RESTART
    };
    report.push(last.into());
    report.extend(
        module::system_path()
            .map(|path| format!("{} stays, until its package is removed.", path.display())),
    );
    Ok(report)
}

/// Replaces `target` by a rename, since the server may be running it.
fn copy(source: &Path, target: &Path) -> anyhow::Result<()> {
    let folder = target.parent().context("it has no folder")?;
    fs::create_dir_all(module::data_folder()?)?;
    fs::create_dir_all(folder)?;
    let temporary = tempfile::NamedTempFile::new_in(folder)?.into_temp_path();
    fs::copy(source, &temporary)?;
    Ok(temporary.persist(target)?)
}

fn remove(path: &Path) -> anyhow::Result<Option<String>> {
    match fs::remove_file(path) {
        Ok(()) => Ok(Some(format!("Removed {}.", path.display()))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error).with_context(|| format!("cannot remove {}", path.display())),
    }
}
