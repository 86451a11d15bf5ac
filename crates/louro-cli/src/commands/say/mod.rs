//! `louro say`: speaks text, aloud or to a file.

mod args;
mod input;
mod phones;
mod progress;
mod session;
mod subtitles;
mod timings;
mod voices;

use std::io::BufWriter;

use anyhow::Context;
use louro::{Engine, EngineBuilder, Language, Settings, Utterance};

pub use args::Args;
use args::VoiceFlags;
use input::Input;
use session::Session;

use crate::interrupt::Interrupt;
use crate::output::Output;

pub fn run(args: Args) -> anyhow::Result<()> {
    if let Some(language) = &args.voice.voices {
        let operand = args.input.text.first().and_then(|text| text.to_str());
        return voices::list(language.as_deref().or(operand));
    }
    args.check_paths()?;
    let engine = engine(&args)?;
    let interrupt = Interrupt::default();
    let settings = args.settings();
    let mut input = Input::open(&args.input, settings.ssml, &interrupt)?;
    if args.phones.pho {
        return write_pho(&args, &engine, &settings, input);
    }
    let result = Session::open(&args, &engine, &mut input, &interrupt)
        .and_then(|session| speak(&args, &engine, settings, input, session));
    interrupt.release()?;
    result
}

/// The builder with the voice and the language that the flags choose.
fn choose_voice(flags: &VoiceFlags) -> anyhow::Result<EngineBuilder> {
    let (mut builder, mut voice) = (Engine::builder(), flags.voice.clone());
    // eSpeak NG's variants, as in `pt+m3`, are voices that Louro does not have.
    let name = flags
        .lang
        .as_deref()
        .and_then(|name| name.split('+').next());
    if let Some(name) = name.filter(|name| !name.is_empty()) {
        let is_installed = || {
            louro::voices::list()
                .iter()
                .flatten()
                .any(|voice| voice.name == name)
        };
        match name.parse::<Language>() {
            Ok(language) => builder = builder.language(language),
            Err(_) if voice.is_none() && is_installed() => voice = Some(name.into()),
            Err(error) => return Err(error.into()),
        }
    }
    if let Some(folder) = &flags.path {
        let name = voice.as_deref().unwrap_or(louro::voices::DEFAULT.as_ref());
        let file = folder.join(format!("{}.voice", name.display()));
        voice = file.is_file().then_some(file).or(voice);
    }
    Ok(voice.into_iter().fold(builder, EngineBuilder::voice))
}

fn engine(args: &Args) -> anyhow::Result<Engine> {
    let mut builder = choose_voice(&args.voice)?;
    if let Some(folder) = &args.phonetics.rules {
        builder = builder.rules(folder);
    }
    if args.phonetics.no_lexicon {
        builder = builder.without_exceptions();
    }
    if let Some(path) = &args.phonetics.lexicon {
        builder = builder.lexicon(path);
    }
    if let Some(path) = &args.phonetics.model {
        builder = builder.model(path);
    }
    let engine = builder.user_lexicon().build()?;
    // The printer of phones reads the lexicon too, and tells of its bad lines.
    if args.phones.path().is_none() || args.phones.pho {
        engine.warnings().iter().for_each(crate::tell);
    }
    Ok(engine)
}

fn speak(
    args: &Args,
    engine: &Engine,
    mut settings: Settings,
    mut input: Input,
    mut session: Session,
) -> anyhow::Result<()> {
    let by_line = args.input.is_by_line();
    let is_live = input.may_block() && !session.goes_to_file();
    if !is_live && session.is_offline() {
        settings.threads = args.output.threads.unwrap_or(0);
    }
    if !session.needs_speech() {
        while input.next().is_some() {
            session.print_phones()?;
        }
    } else if args.input.is_pho() {
        session.speak(pho_utterance(engine, &settings, &mut input)?, 0)?;
    } else if is_live || (by_line && !settings.final_pause) {
        // Each piece is heard whole before the next is waited for.
        let (final_pause, mut offset) = (settings.final_pause, 0);
        while let Some(piece) = input.next() {
            settings.final_pause = final_pause || (!by_line && piece.ends_with("\n\n"));
            session.speak(engine.speak(piece.as_str(), &settings), offset)?;
            offset += piece.len();
            if input.would_block() {
                session.flush()?;
            }
        }
    } else {
        session.speak(engine.speak_pieces(&mut input, &settings), 0)?;
    }
    input.finish()?;
    session.close()
}

fn pho_utterance(
    engine: &Engine,
    settings: &Settings,
    input: &mut Input,
) -> anyhow::Result<Utterance<'static>> {
    let text = input.next().unwrap_or_default();
    input.finish()?;
    engine
        .speak_pho(&text, settings)
        .with_context(|| input.name.clone())
}

fn write_pho(
    args: &Args,
    engine: &Engine,
    settings: &Settings,
    mut input: Input,
) -> anyhow::Result<()> {
    let path = args.phones.path().unwrap_or("-".as_ref());
    // Whoever feeds the text a line at a time waits for each line's phones.
    let capacity = if input.may_block() { 0 } else { 64 * 1024 };
    let mut out = BufWriter::with_capacity(capacity, Output::create(path)?);
    let mut utterance = if args.input.is_pho() {
        pho_utterance(engine, settings, &mut input)?
    } else {
        engine.speak_pieces(&mut input, settings)
    };
    utterance.write_pho(&mut out)?;
    let warnings = utterance.take_warnings();
    drop(utterance);
    for warning in warnings.iter().take(session::MAX_WARNINGS) {
        crate::tell(format_args!("warning: {}: {warning}", input.name));
    }
    input.finish()?;
    out.into_inner()
        .map_err(|failure| failure.into_error())?
        .commit()
}
