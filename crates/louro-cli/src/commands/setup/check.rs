//! `louro setup check`: a line for each part, whose first word a screen reader's user can go by.

use std::io::{self, Write};

use anyhow::{Context, bail, ensure};
use louro::{Engine, voices};
use louro_phonetics::UserLexicon;

use super::module;
use super::server_config::ServerConfig;
use crate::audio;

/// With no voice to take it from, the device is tried at a rate that all have.
const COMMON_RATE_HZ: u32 = 48_000;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The audio device to try, in place of the default one
    #[arg(short, long, value_name = "NAME")]
    device: Option<String>,
}

/// What is found of a part that is not broken.
enum Finding {
    Works(String),
    /// Something that the user may want to do.
    Advice(String),
}

use Finding::{Advice, Works};

pub fn run(args: Args) -> anyhow::Result<()> {
    let engine = Engine::new().map_err(anyhow::Error::from);
    let rate_hz = engine.as_ref().map_or(COMMON_RATE_HZ, Engine::sample_rate);
    let mut problems = 0;
    let mut tell = |part: &str, finding: anyhow::Result<Finding>| {
        problems += usize::from(finding.is_err());
        let (verdict, text) = match finding {
            Ok(Works(text)) => ("OK", text),
            Ok(Advice(text)) => ("Note", text),
            Err(error) => ("Problem", format!("{error:#}")),
        };
        writeln!(io::stdout(), "{verdict}: {part}: {text}")
    };
    tell("voice", engine.and_then(|engine| voice(&engine)))?;
    tell("audio device", device(args.device, rate_hz))?;
    tell("lexicon", lexicon())?;
    tell("speech-dispatcher module", speechd())?;
    ensure!(problems == 0, "the check found problems: {problems}");
    Ok(())
}

fn voice(engine: &Engine) -> anyhow::Result<Finding> {
    let samples = engine.speak("Olá", &Default::default()).into_samples();
    let voice = engine.voice();
    ensure!(
        samples.iter().any(|&sample| sample != 0),
        "{} is silent; install Louro again",
        voice.name
    );
    let installed = voices::list();
    if let Some(error) = installed.iter().find_map(|voice| voice.as_ref().err()) {
        bail!("{error}; remove that file, or install it again");
    }
    let place = (voice.path.as_deref()).map_or("built in".into(), |path| path.to_string_lossy());
    Ok(Works(format!("{} speaks ({place})", voice.name)))
}

/// Plays a moment of silence.
fn device(name: Option<String>, rate_hz: u32) -> anyhow::Result<Finding> {
    let works = format!("{} plays", name.as_deref().unwrap_or("the default one"));
    audio::play(name, &vec![0; rate_hz as usize / 20], rate_hz)?;
    Ok(Works(works))
}

fn lexicon() -> anyhow::Result<Finding> {
    let Some(path) = UserLexicon::default_path().filter(|path| path.exists()) else {
        return Ok(Works(
            "you have none; `louro lexicon add` starts one".into(),
        ));
    };
    let (lexicon, path) = (UserLexicon::open(&path)?, path.display());
    if let [first, ..] = lexicon.problems() {
        let count = lexicon.problems().len();
        bail!("{path}: {first}; mend the lines that are left out: {count}");
    }
    Ok(Works(format!(
        "{path}, entries: {}",
        lexicon.entries().len()
    )))
}

fn speechd() -> anyhow::Result<Finding> {
    let user = Some(module::user_path()?).filter(|path| path.exists());
    let Some(path) = user.or_else(module::system_path) else {
        return Ok(Advice(
            "not installed; for Orca, run: louro setup speechd".into(),
        ));
    };
    module::try_out(&path).context("to install it again, run `louro setup speechd`")?;
    let (config, path) = (ServerConfig::read()?, path.display());
    ensure!(
        !config.hides_module(),
        "the AddModule lines of speechd.conf leave it out; run: louro setup speechd"
    );
    Ok(if module::on_path("speech-dispatcher").is_none() {
        Advice(format!(
            "{path} speaks; for Orca, install speech-dispatcher too"
        ))
    } else if config.preprocesses_symbols() {
        Advice(format!(
            "{path} speaks, but the server rewrites numbers and symbols first; \
             to stop that for all voices, run: louro setup speechd --raw-symbols"
        ))
    } else {
        Works(format!("{path} speaks"))
    })
}
