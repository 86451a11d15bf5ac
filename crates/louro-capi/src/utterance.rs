//! Starting speech, and pulling its samples and events.

use std::ffi::{CString, c_char};
use std::ptr;

use louro::{Control, Engine, Event, EventKind, Settings, Utterance};

use crate::boundary::{Outcome, c_string, create, exclusive, free, guard, put, shared, utf8};
use crate::engine::LouroEngine;
use crate::result::{LOURO_END, LOURO_INVALID_ARGUMENT, LOURO_NULL_ARGUMENT, LouroResult};
use crate::settings::LouroSettings;

/// What an event announces. Later versions may add kinds: pass over those that are unknown.
pub type LouroEventKind = u32;

/// A sentence.
pub const LOURO_EVENT_SENTENCE: LouroEventKind = 1;
/// A token of the text. "123" is one, although it is spoken as five words.
pub const LOURO_EVENT_WORD: LouroEventKind = 2;
/// A phone, with its name and the span of its word. A silence is "_".
pub const LOURO_EVENT_PHONE: LouroEventKind = 3;
/// An SSML mark, with its name.
pub const LOURO_EVENT_MARK: LouroEventKind = 4;

/// Something that starts at a certain sample. Later versions may add fields at the end.
#[repr(C)]
pub struct LouroEvent {
    /// What starts.
    pub kind: LouroEventKind,
    /// How many samples of the utterance come before it.
    pub sample: u64,
    /// The offset of the first byte of the text that it comes from.
    pub start: usize,
    /// The offset after the last such byte.
    pub end: usize,
    /// The name of a phone or a mark, and otherwise "".
    pub name: *const c_char,
}

/// One text being spoken, which is made as it is read. One thread may use it at a time.
pub struct LouroUtterance {
    /// `None` after a panic, which may have left it in any state.
    speech: Option<Utterance<'static>>,
    pub(crate) control: Control,
    events: Vec<LouroEvent>,
    /// What the events' names point to.
    names: Vec<CString>,
    warnings: Vec<CString>,
}

impl LouroUtterance {
    /// The count of samples, or `None` at the end.
    fn read(&mut self, buffer: &mut [i16]) -> Option<usize> {
        self.events.clear();
        self.names.clear();
        let mut speech = self.speech.take()?;
        let count = speech.read(buffer).map(|chunk| {
            chunk.events.iter().for_each(|event| self.note(event));
            chunk.samples.len()
        });
        (self.warnings).extend(speech.take_warnings().iter().map(|text| c_string(text)));
        self.speech = Some(speech);
        count
    }

    fn note(&mut self, event: &Event) {
        let (kind, name) = match &event.kind {
            EventKind::Sentence => (LOURO_EVENT_SENTENCE, ""),
            EventKind::Word => (LOURO_EVENT_WORD, ""),
            EventKind::Phone(name) => (LOURO_EVENT_PHONE, &**name),
            EventKind::Mark(name) => (LOURO_EVENT_MARK, &**name),
            _ => return,
        };
        self.names.push(c_string(name));
        self.events.push(LouroEvent {
            kind,
            sample: event.sample,
            start: event.span.start,
            end: event.span.end,
            name: self.names[self.names.len() - 1].as_ptr(),
        });
    }
}

unsafe fn start(
    engine: *const LouroEngine,
    settings: *const LouroSettings,
    utterance: *mut *mut LouroUtterance,
    speak: impl FnOnce(&Engine, &Settings) -> Outcome<Utterance<'static>>,
) -> LouroResult {
    let make = || {
        let default = Settings::default();
        let settings = unsafe { settings.as_ref() }.map_or(&default, |own| &own.0);
        let speech = speak(&unsafe { shared(engine) }?.engine, settings)?;
        Ok(LouroUtterance {
            control: speech.control(),
            speech: Some(speech),
            events: Vec::new(),
            names: Vec::new(),
            warnings: Vec::new(),
        })
    };
    unsafe { create(utterance, make) }
}

/// Starts to speak a text. Any UTF-8 can be spoken. NULL `settings` are the default ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_speak(
    engine: *const LouroEngine,
    text: *const c_char,
    settings: *const LouroSettings,
    utterance: *mut *mut LouroUtterance,
) -> LouroResult {
    unsafe {
        start(engine, settings, utterance, |engine, settings| {
            Ok(engine.speak(utf8(text)?.to_owned(), settings))
        })
    }
}

/// Starts to say the name of a character, given as its Unicode code point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_speak_character(
    engine: *const LouroEngine,
    character: u32,
    settings: *const LouroSettings,
    utterance: *mut *mut LouroUtterance,
) -> LouroResult {
    unsafe {
        start(engine, settings, utterance, |engine, settings| {
            let character = char::from_u32(character).ok_or(LOURO_INVALID_ARGUMENT)?;
            Ok(engine.speak_character(character, settings))
        })
    }
}

/// Starts to say a key, given as speech-dispatcher names it: "enter", "control_a".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_speak_key(
    engine: *const LouroEngine,
    key: *const c_char,
    settings: *const LouroSettings,
    utterance: *mut *mut LouroUtterance,
) -> LouroResult {
    unsafe {
        start(engine, settings, utterance, |engine, settings| {
            Ok(engine.speak_key(utf8(key)?, settings))
        })
    }
}

/// Puts up to `capacity` samples in `samples`, and how many in `*count`. `capacity` is at least 1.
///
/// It gives LOURO_OK while there are samples or events, and then LOURO_END with none. The count
/// falls short only at the end and while the utterance is paused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_utterance_read(
    utterance: *mut LouroUtterance,
    samples: *mut i16,
    capacity: usize,
    count: *mut usize,
) -> LouroResult {
    guard(|| unsafe {
        put(count, 0)?;
        let utterance = exclusive(utterance)?;
        if samples.is_null() {
            return Err(LOURO_NULL_ARGUMENT);
        }
        // A negative size that was cast is refused here too.
        if capacity == 0 || capacity > isize::MAX as usize / size_of::<i16>() {
            return Err(LOURO_INVALID_ARGUMENT);
        }
        // A slice must not be made of memory that C has left uninitialised.
        samples.write_bytes(0, capacity);
        let buffer = std::slice::from_raw_parts_mut(samples, capacity);
        put(count, utterance.read(buffer).ok_or(LOURO_END)?)
    })
}

/// An event among the samples of the last read. `index` counts from 0, and past the last it gives
/// NULL. The event and its name last until the next read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_utterance_event(
    utterance: *const LouroUtterance,
    index: usize,
) -> *const LouroEvent {
    let event = unsafe { utterance.as_ref() }.and_then(|own| own.events.get(index));
    event.map_or(ptr::null(), ptr::from_ref)
}

/// A fault in the SSML that has been read so far; broken SSML is still spoken. `index` counts from
/// 0, and past the last it gives NULL. The string lasts as long as the utterance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_utterance_warning(
    utterance: *const LouroUtterance,
    index: usize,
) -> *const c_char {
    let warning = unsafe { utterance.as_ref() }.and_then(|own| own.warnings.get(index));
    warning.map_or(ptr::null(), |text| text.as_ptr())
}

/// Frees an utterance, at its end or before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn louro_utterance_free(utterance: *mut LouroUtterance) {
    unsafe { free(utterance) }
}
