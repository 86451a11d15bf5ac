//! The tunes that tell the kinds of sentence apart. They are stylised Lisbon patterns.

use louro_text::Ending;
use louro_voice::{Accent, Place, Role};

/// A phrase of at most this many stressed words before a comma is taken as an item of a list.
const LIST_ITEM_ACCENTS: usize = 2;

/// A tune for the phrase's last stress, in semitones from the speaker's median.
struct Nucleus {
    /// The stressed vowel's start.
    start: f32,
    /// The turning point: its end, or its middle when no syllable follows.
    turn: f32,
    /// The phrase's end.
    end: f32,
    firmness: f32,
}

/// A fall through the stress. Speakers who read a list of sentences often leave it out.
const STATEMENT: Nucleus = Nucleus {
    start: 0.5,
    turn: -2.5,
    end: -4.0,
    firmness: 0.5,
};
/// A low stress, then a sharp rise.
const QUESTION: Nucleus = Nucleus {
    start: -1.0,
    turn: -2.0,
    end: 7.0,
    firmness: 1.0,
};
/// A peak on the stress, then a steep fall.
const EXCLAMATION: Nucleus = Nucleus {
    start: 3.5,
    turn: 4.0,
    end: -3.5,
    firmness: 0.8,
};
const LIST_ITEM: Nucleus = Nucleus {
    start: -1.0,
    turn: 1.0,
    end: 3.0,
    firmness: 0.8,
};
/// Left hanging.
const ELLIPSIS: Nucleus = Nucleus {
    start: 0.0,
    turn: -0.5,
    end: -0.5,
    firmness: 0.5,
};

/// A phone's pitch, in octaves, and how firmly it is imposed. `spoken` is the voice's own.
pub(super) fn shape(ending: Ending, place: &Place, spoken: [f32; 3]) -> ([f32; 3], f32) {
    let raised =
        |semitones: f32, firmness: f32| (spoken.map(|pitch| pitch + semitones / 12.0), firmness);
    let is_item = place.accents_before + place.accents_after < LIST_ITEM_ACCENTS;
    match (ending, place.is_nuclear()) {
        (Ending::Question, true) => QUESTION.at(place),
        (Ending::Question, false) => raised(1.0, 0.3),
        (Ending::Exclamation, true) => EXCLAMATION.at(place),
        (Ending::Exclamation, false) => raised(1.5, 0.3),
        // The question word is high, and the rest falls from it as a statement does.
        (Ending::WhQuestion, _) if place.syllables_before < 2 && place.syllables_after > 0 => {
            raised(4.5, 0.8)
        }
        (Ending::WhQuestion, false) => raised(2.5 / (1 + place.accents_before) as f32, 0.4),
        (Ending::Comma, true) if is_item => LIST_ITEM.at(place),
        (Ending::Statement | Ending::WhQuestion, true) => STATEMENT.at(place),
        (Ending::Ellipsis, true) => ELLIPSIS.at(place),
        _ => (spoken, 0.0),
    }
}

impl Nucleus {
    fn at(&self, place: &Place) -> ([f32; 3], f32) {
        let Self {
            start, turn, end, ..
        } = *self;
        let between = |a: f32, b: f32| (a + b) / 2.0;
        let vowel = match (place.accent == Accent::Posttonic, place.syllables_after) {
            (false, 0) => [start, between(turn, between(turn, end)), end],
            (false, _) => [start, turn, between(turn, between(turn, end))],
            (true, 0) => [between(turn, end), between(end, between(turn, end)), end],
            (true, _) => [between(turn, end); 3],
        };
        let semitones = match place.role {
            Role::Onset => [vowel[0]; 3],
            Role::Nucleus => vowel,
            Role::Coda => [vowel[2]; 3],
        };
        (semitones.map(|semitones| semitones / 12.0), self.firmness)
    }
}
