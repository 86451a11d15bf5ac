//! Setting up an engine.

use std::ffi::{CString, c_char};
use std::ptr;

use louro::{Engine, EngineBuilder};

use crate::boundary::{c_string, create, exclusive, free, guard, path, put};
use crate::result::{LOURO_INVALID_ARGUMENT, LouroError, LouroResult, code};
use crate::settings::language;

/// A choice that is made once for an engine.
pub type LouroOption = u32;

/// The path of a voice file, or the name of an installed voice.
pub const LOURO_OPTION_VOICE: LouroOption = 1;
/// The language that is read by default: "pt-PT", "pt-BR", "gl" or "mwl".
pub const LOURO_OPTION_LANGUAGE: LouroOption = 2;
/// The path of a user's lexicon.
pub const LOURO_OPTION_LEXICON: LouroOption = 3;
/// The path of a folder of rule files, which replace the built-in ones.
pub const LOURO_OPTION_RULES: LouroOption = 4;
/// The path of a graphone model.
pub const LOURO_OPTION_MODEL: LouroOption = 5;

/// The options for an engine.
pub struct LouroBuilder(EngineBuilder);

/// A voice and the rules of each language. Any number of threads may use one at once.
pub struct LouroEngine {
    pub(crate) engine: Engine,
    warnings: Vec<CString>,
}

/// Makes a builder with no option set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_builder_new(builder: *mut *mut LouroBuilder) -> LouroResult {
    unsafe { create(builder, || Ok(LouroBuilder(Engine::builder()))) }
}

/// Sets an option. Files are not read until `louro_engine_new`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_builder_set(
    builder: *mut LouroBuilder,
    option: LouroOption,
    value: *const c_char,
) -> LouroResult {
    guard(|| unsafe {
        let builder = &mut exclusive(builder)?.0;
        let old = builder.clone();
        *builder = match option {
            LOURO_OPTION_VOICE => old.voice(path(value)?),
            LOURO_OPTION_LANGUAGE => old.language(language(value)?),
            LOURO_OPTION_LEXICON => old.lexicon(path(value)?),
            LOURO_OPTION_RULES => old.rules(path(value)?),
            LOURO_OPTION_MODEL => old.model(path(value)?),
            _ => return Err(LOURO_INVALID_ARGUMENT),
        };
        Ok(())
    })
}

/// Frees a builder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_builder_free(builder: *mut LouroBuilder) {
    unsafe { free(builder) }
}

/// Makes an engine. With a NULL `builder` it has the default voice and reads European Portuguese.
///
/// `error` may be NULL. Otherwise it is set to NULL, or, if a voice or another file is at fault,
/// to an error that the caller frees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_engine_new(
    builder: *const LouroBuilder,
    engine: *mut *mut LouroEngine,
    error: *mut *mut LouroError,
) -> LouroResult {
    let _ = unsafe { put(error, ptr::null_mut()) };
    let make = || {
        let built = unsafe { builder.as_ref() }.map_or_else(Engine::new, |own| own.0.build());
        let engine = built.map_err(|cause| {
            unsafe { create(error, || Ok(LouroError(c_string(&cause.to_string())))) };
            code(&cause)
        })?;
        let warnings = engine
            .warnings()
            .iter()
            .map(|text| c_string(text))
            .collect();
        Ok(LouroEngine { engine, warnings })
    };
    unsafe { create(engine, make) }
}

/// The rate of all the engine's samples, in hertz. It is 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_engine_sample_rate(engine: *const LouroEngine) -> u32 {
    unsafe { engine.as_ref() }.map_or(0, |own| own.engine.sample_rate())
}

/// A fault that did not stop the engine from being made, such as a lexicon's bad line. `index`
/// counts from 0, and past the last it gives NULL. The string lasts as long as the engine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_engine_warning(
    engine: *const LouroEngine,
    index: usize,
) -> *const c_char {
    let warning = unsafe { engine.as_ref() }.and_then(|own| own.warnings.get(index));
    warning.map_or(ptr::null(), |text| text.as_ptr())
}

/// Frees an engine. Its utterances go on working.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_engine_free(engine: *mut LouroEngine) {
    unsafe { free(engine) }
}
