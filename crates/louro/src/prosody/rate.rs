//! The rate of speech. As it rises, pauses give way first, then vowels, and consonants last.

use louro_text::Ending;
use louro_voice::{PhoneClass, Target, Voice};

use super::Delivery;

/// The rate at which pauses have the lengths below.
const USUAL_WORDS_PER_MINUTE: f32 = 175.0;
/// The mean phone at that rate. Portuguese prose has about four and a half phones to a word.
const USUAL_PHONE_MS: f32 = 74.0;
/// A pause shrinks by this power of the factor on the words' length, and a vowel and a consonant
/// change by these. The phrase as a whole then takes the time that the rate gives it.
const PAUSE_POWER: f32 = 1.4;
const VOWEL_POWER: f32 = 1.12;
const CONSONANT_POWER: f32 = 0.9;

/// The silence after a phrase.
pub(crate) fn pause_ms(ending: Ending, delivery: &Delivery) -> f32 {
    let usual = match ending {
        Ending::Cut => 30.0,
        Ending::Comma => 130.0,
        Ending::Colon => 220.0,
        Ending::Ellipsis => 350.0,
        Ending::Statement | Ending::Question | Ending::WhQuestion | Ending::Exclamation => 300.0,
    };
    let slowness = USUAL_WORDS_PER_MINUTE / delivery.words_per_minute;
    usual * slowness.powf(PAUSE_POWER).min(slowness)
}

/// Brings durations from the speaker's own pace to each phone's rate in words a minute.
pub(super) fn set(voice: &Voice, targets: &mut [Target], words_per_minute: impl Fn(usize) -> f32) {
    let (mut wanted_ms, mut found_ms) = (0.0, 0.0);
    for (i, target) in targets.iter_mut().enumerate() {
        let slowness = USUAL_WORDS_PER_MINUTE / words_per_minute(i);
        let stretch = slowness * USUAL_PHONE_MS / voice.mean_phone_ms();
        let is_vowel = voice.class(target.phone) == PhoneClass::Vowel;
        target.stretch = stretch.powf(if is_vowel {
            VOWEL_POWER
        } else {
            CONSONANT_POWER
        });
        wanted_ms += target.duration_ms * stretch;
        found_ms += target.duration_ms * target.stretch;
    }
    for target in targets {
        target.stretch *= wanted_ms / found_ms;
        target.duration_ms *= target.stretch;
    }
}
