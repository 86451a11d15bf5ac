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
use louro::{Engine, Language, Settings, Utterance};

pub use args::Args;
use input::Input;
use session::Session;

use crate::interrupt::Interrupt;
use crate::output::Output;

pub fn run(args: Args) -> anyhow::Result<()> {
    if let Some(language) = &args.voice.voices {
        return voices::list(language.as_deref());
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

fn engine(args: &Args) -> anyhow::Result<Engine> {
    let mut builder = Engine::builder();
    if let Some(voice) = &args.voice.voice {
        builder = builder.voice(voice);
    }
    if let Some(name) = &args.voice.lang {
        // eSpeak NG's variants, as in `pt+m3`, are voices that Louro does not have.
        let name = name.split('+').next().unwrap_or_default();
        let is_installed = || {
            louro::voices::list()
                .iter()
                .flatten()
                .any(|voice| voice.name == name)
        };
        builder = match name.parse::<Language>() {
            Ok(language) => builder.language(language),
            Err(_) if name.is_empty() => builder,
            Err(_) if args.voice.voice.is_none() && is_installed() => builder.voice(name),
            Err(error) => return Err(error.into()),
        };
    }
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
    engine.warnings().iter().for_each(crate::tell);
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
    let mut out = BufWriter::new(Output::create(path)?);
    if args.input.is_pho() {
        pho_utterance(engine, settings, &mut input)?.write_pho(&mut out)?;
    }
    for piece in &mut input {
        let mut utterance = engine.speak(piece, settings);
        utterance.write_pho(&mut out)?;
        utterance.take_warnings().iter().for_each(crate::tell);
        std::io::Write::flush(&mut out)?;
    }
    input.finish()?;
    out.into_inner()
        .map_err(|failure| failure.into_error())?
        .commit()
}
