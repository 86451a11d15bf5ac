//! Phones to targets: the voice's own timing and melody, then the tune that the punctuation asks
//! for, then the listener's settings.

mod rate;
mod tune;

use louro_phonetics::{Segment, Stress};
use louro_text::{Ending, Phrase, Style};
use louro_voice::prosody::Context;
use louro_voice::{Accent, PhoneId, Place, Target, Voice, find_places};

pub(crate) use rate::pause_ms;

/// What strong emphasis adds to a stressed syllable, in octaves of pitch, length and amplitude.
const EMPHASIS: (f32, f32, f32) = (0.3, 0.4, 0.4);

/// How the listener wants speech to sound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Delivery {
    pub words_per_minute: f32,
    /// A factor on the voice's pitch.
    pub pitch: f32,
    /// A factor on how far the pitch moves, on a log scale.
    pub range: f32,
    /// A factor on the amplitude.
    pub volume: f32,
}

/// Replaces `targets` with one for each segment. `phones` names the segments in the voice's set.
pub(crate) fn plan(
    voice: &Voice,
    phrase: &Phrase,
    segments: &[Segment],
    phones: &[PhoneId],
    delivery: &Delivery,
    targets: &mut Vec<Target>,
) {
    targets.clear();
    targets.extend(
        segments
            .iter()
            .zip(phones)
            .enumerate()
            .map(|(i, (segment, &phone))| Target {
                phone,
                stressed: segment.stress == Stress::Primary,
                starts_word: i == 0 || segments[i - 1].word != segment.word,
                ..Target::default()
            }),
    );
    let mut places = Vec::with_capacity(targets.len());
    find_places(voice.phones(), targets, &mut places);
    let closes = !matches!(
        phrase.ending,
        Ending::Cut | Ending::Comma | Ending::Ellipsis
    );
    let context = Context {
        phones: voice.phones(),
        targets,
        places: &places,
        opens: phrase.starts_sentence,
        closes,
    };
    let weights = voice.tables().prosody;
    let predicted: Vec<_> = (0..targets.len())
        .map(|i| context.predict(i, weights))
        .collect();
    let style = |i: usize| {
        phrase
            .words
            .get(segments[i].word)
            .map_or(Style::default(), |word| word.style)
    };
    for (i, (target, [duration, pitch @ ..])) in targets.iter_mut().zip(predicted).enumerate() {
        let (pitch, firmness) = tune::shape(phrase.ending, &places[i], pitch);
        (target.duration_ms, target.firmness) = (duration.exp2(), firmness);
        deliver(target, voice, &places[i], pitch, &style(i), delivery);
    }
    join_contours(targets);
    rate::set(voice, targets, |i| {
        delivery.words_per_minute * style(i).rate
    });
}

/// Applies the settings for pitch, range, volume and emphasis. `pitch` is in octaves.
fn deliver(
    target: &mut Target,
    voice: &Voice,
    place: &Place,
    pitch: [f32; 3],
    style: &Style,
    delivery: &Delivery,
) {
    let emphasis = match place.accent {
        Accent::Tonic | Accent::Clitic => style.emphasis,
        _ => style.emphasis / 3.0,
    };
    let range = delivery.range * style.range;
    target.transpose = delivery.pitch * style.pitch;
    let base_hz = voice.pitch_hz() * target.transpose;
    target.pitch_hz =
        pitch.map(|octaves| base_hz * (range * (octaves + EMPHASIS.0 * emphasis)).exp2());
    target.duration_ms *= (EMPHASIS.1 * emphasis).exp2();
    target.gain = delivery.volume * style.volume * (EMPHASIS.2 * emphasis).exp2();
    // The units' own melody has the speaker's range and no emphasis, so it has to give way.
    let departure = (2.0 * (range - 1.0).abs()).max(emphasis.abs());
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
