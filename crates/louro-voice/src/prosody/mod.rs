//! All of prosody: a duration and a pitch for each phone.
//!
//! [`plan`] takes the voice's own timing and melody from [`Context`], whose rules are frozen with
//! the voice format. Over them it lays the language's [`Rhythm`], the [`Intonation`] that the
//! language gives this kind of phrase, and then the listener's [`Delivery`]. Those three may change
//! with any release.

mod learned;
mod melody;
mod rate;
mod rhythm;
mod tune;

pub use learned::{Context, RULE_MEAN_PHONE_MS, Values, WEIGHT_STEPS};
pub use melody::Melody;
pub use rate::{USUAL_WORDS_PER_MINUTE, letter_rate, pause_ms};
pub use rhythm::Rhythm;
pub use tune::{Intonation, Nucleus, Register};

use crate::{Accent, Hertz, Octaves, Place, Target, Voice, find_places};

/// What strong emphasis adds to a stressed syllable.
const EMPHASIS_PITCH: Octaves = Octaves(0.3);
const EMPHASIS_LENGTH: Octaves = Octaves(0.4);
const EMPHASIS_LEVEL: Octaves = Octaves(0.4);

/// How a phone is to be said, by the listener's settings and the markup together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Delivery {
    /// The speed.
    pub words_per_minute: f32,
    /// A factor on the voice's pitch.
    pub pitch: f32,
    /// A factor on how far the pitch moves, on a log scale.
    pub range: f32,
    /// A factor on the amplitude.
    pub volume: f32,
    /// From -1 (reduced) through 0 (none) to 1 (strong).
    pub emphasis: f32,
}

/// Gives its duration, pitch and gain to each target of a phrase, whose phone, stress and place
/// in its word are set. `delivery` is asked for each by its index.
pub fn plan(
    voice: &Voice,
    rhythm: Option<&Rhythm>,
    intonation: &Intonation,
    delivery: impl Fn(usize) -> Delivery,
    targets: &mut [Target],
) {
    let mut places = Vec::with_capacity(targets.len());
    find_places(voice.phones(), targets, &mut places);
    let context = Context {
        phones: voice.phones(),
        targets,
        places: &places,
        opens: intonation.opens,
        closes: intonation.closes,
    };
    let weights = voice.tables().prosody;
    let pace = voice.mean_phone_ms() / intonation.phone_ms;
    let predicted: Vec<_> = (0..targets.len())
        .map(|i| {
            let [length, pitch @ ..] = context.predict(i, weights).map(Octaves);
            let own = rhythm.map_or(length, |rhythm| rhythm.length(&context, i, length, pace));
            // Weak syllables as short as a native's would be lost in fast speech.
            let haste = rate::haste(delivery(i).words_per_minute);
            (own + (length - own) * haste, pitch)
        })
        .collect();
    let stresses = melody::Stresses::of(&places);
    let mut intonation = *intonation;
    if let Some(melody) = intonation.melody.as_mut().filter(|_| !targets.is_empty()) {
        // In fast speech the voice's own melody is smoother, and marks each stress.
        let calm = 1.0 - rate::haste(delivery(0).words_per_minute);
        (melody.share, melody.firmness) = (melody.share * calm, melody.firmness * calm);
    }
    for (i, (target, (length, pitch))) in targets.iter_mut().zip(predicted).enumerate() {
        let contour = intonation.shape(&places[i], stresses, pitch);
        target.duration_ms = length.factor();
        target.firmness = contour.firmness;
        deliver(target, voice, &places[i], contour.pitch, &delivery(i));
        target.gain *= rhythm.map_or(1.0, |rhythm| rhythm.level(&places[i]));
    }
    join_contours(targets);
    rate::set(voice, targets, &places, intonation.phone_ms, |i| {
        delivery(i).words_per_minute
    });
}

/// Applies the settings for pitch, range, volume and emphasis.
fn deliver(
    target: &mut Target,
    voice: &Voice,
    place: &Place,
    pitch: [Octaves; 3],
    delivery: &Delivery,
) {
    let emphasis = match place.accent {
        Accent::Tonic | Accent::Clitic => delivery.emphasis,
        _ => delivery.emphasis / 3.0,
    };
    target.transpose = delivery.pitch;
    let base = Hertz(voice.pitch_hz() * target.transpose);
    target.pitch_hz = pitch.map(|pitch| {
        base.raised((pitch + EMPHASIS_PITCH * emphasis) * delivery.range)
            .0
    });
    target.duration_ms *= (EMPHASIS_LENGTH * emphasis).factor();
    target.gain = delivery.volume * (EMPHASIS_LEVEL * emphasis).factor();
    // The units' own melody has the speaker's range and no emphasis, so it has to give way.
    let departure = (2.0 * (delivery.range - 1.0).abs()).max(emphasis.abs());
    target.firmness = target.firmness.max(departure.min(1.0));
}

/// Makes each phone start at the pitch where the one before it ends.
fn join_contours(targets: &mut [Target]) {
    for i in 1..targets.len() {
        let (before, after) = (targets[i - 1], targets[i]);
        let meeting =
            (before.pitch_hz[2] / before.transpose * after.pitch_hz[0] / after.transpose).sqrt();
        targets[i - 1].pitch_hz[2] = meeting * before.transpose;
        targets[i].pitch_hz[0] = meeting * after.transpose;
    }
}
