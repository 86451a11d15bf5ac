//! Result codes, and errors that carry a message.

use std::ffi::{CString, c_char};

use crate::boundary::free;

/// What came of a call. Errors are negative.
pub type LouroResult = i32;

/// Success.
pub const LOURO_OK: LouroResult = 0;
/// The utterance has nothing more to give.
pub const LOURO_END: LouroResult = 1;
/// A pointer that is needed was NULL.
pub const LOURO_NULL_ARGUMENT: LouroResult = -1;
/// A key is unknown, or a value makes no sense for it.
pub const LOURO_INVALID_ARGUMENT: LouroResult = -2;
/// A text is not UTF-8.
pub const LOURO_INVALID_UTF8: LouroResult = -3;
/// No language has this tag.
pub const LOURO_UNKNOWN_LANGUAGE: LouroResult = -4;
/// The voice is missing or damaged.
pub const LOURO_BAD_VOICE: LouroResult = -5;
/// A lexicon, a rule file or a model cannot be used.
pub const LOURO_BAD_FILE: LouroResult = -6;
/// A bug in Louro stopped the call. An utterance is then at its end; the engine can still be used.
pub const LOURO_INTERNAL_ERROR: LouroResult = -7;

/// The cause of a failure, naming the file and the line.
pub struct LouroError(pub(crate) CString);

pub(crate) fn code(error: &louro::Error) -> LouroResult {
    match error {
        louro::Error::UnknownLanguage(_) => LOURO_UNKNOWN_LANGUAGE,
        louro::Error::VoiceNotFound { .. } | louro::Error::Voice(_) => LOURO_BAD_VOICE,
        _ => LOURO_BAD_FILE,
    }
}

/// The library's version, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn louro_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// What a result means, in English. The string is static, and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn louro_result_message(result: LouroResult) -> *const c_char {
    let message = match result {
        LOURO_OK => c"success",
        LOURO_END => c"the utterance has ended",
        LOURO_NULL_ARGUMENT => c"a pointer that is needed is NULL",
        LOURO_INVALID_ARGUMENT => c"the key is unknown, or the value makes no sense for it",
        LOURO_INVALID_UTF8 => c"the text is not UTF-8",
        LOURO_UNKNOWN_LANGUAGE => c"the language is unknown",
        LOURO_BAD_VOICE => c"the voice is missing or damaged",
        LOURO_BAD_FILE => c"a lexicon, a rule file or a model cannot be used",
        LOURO_INTERNAL_ERROR => c"a bug in Louro stopped the call",
        _ => c"an unknown result",
    };
    message.as_ptr()
}

/// The error's message, which lasts as long as the error. It is empty for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_error_message(error: *const LouroError) -> *const c_char {
    unsafe { error.as_ref() }.map_or(c"".as_ptr(), |error| error.0.as_ptr())
}

/// Frees an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_error_free(error: *mut LouroError) {
    unsafe { free(error) }
}
