//! The phones as they were spoken: their frames, their join windows and their phrases.

use std::ops::Range;

use louro_voice::cost::{FROM_LOGATOME, traits};
use louro_voice::format::{Half, duration_code, level_code, pitch_code};
use louro_voice::{PhoneClass, PhoneId, PhoneInfo, Place, SILENCE_FRAMES, Target, find_places};

use super::analyse::{Sound, VOWEL_AMPLITUDE};
use crate::{AlignedPhone, AlignedTake, PromptKind};

/// Joins are sought this far to each side of a phone's middle, as a share of its length.
const WINDOW_REACH: f32 = 0.2;
/// And no further than this many frames, since the search is over pairs.
const MAX_WINDOW_REACH: usize = 4;
/// A stop's closure is sought in this first share of it; the burst comes later.
const CLOSURE_SHARE: f32 = 0.7;

/// Voice in a consonant that has this share of a vowel's amplitude is a vowel.
const FALSE_START_SHARE: f32 = 0.3;

/// One phone of a take.
pub(super) struct Spoken {
    pub label: AlignedPhone,
    pub class: PhoneClass,
    pub take: usize,
    pub kind: PromptKind,
    pub place: Place,
    /// At least one frame.
    pub frames: Range<usize>,
    /// Its record, less what differs between the two halves.
    pub half: Half,
    pub duration_ms: f32,
    /// In octaves from the speaker's median, where the start, middle and end are voiced.
    pub pitch: [Option<f32>; 3],
}

/// The phones between two silences.
pub(super) struct SpokenPhrase {
    pub phones: Range<usize>,
    /// Whether it starts and ends a sentence. `None` unless it is part of a plain statement.
    pub statement: Option<(bool, bool)>,
}

impl Spoken {
    pub fn target(&self) -> Target {
        let AlignedPhone {
            phone,
            stressed,
            starts_word,
            ..
        } = self.label;
        Target {
            phone,
            stressed,
            starts_word,
            ..Target::default()
        }
    }

    /// Its end, as the first half of a diphone.
    pub fn ending(&self, before: PhoneId) -> Half {
        if self.class == PhoneClass::Silence {
            return silence(
                self.frames
                    .end
                    .saturating_sub(SILENCE_FRAMES)
                    .max(self.frames.start)..self.frames.end,
            );
        }
        let edge = self.frames.end - self.half.frame(self.half.window_frames.into());
        Half {
            edge_frames: edge.try_into().unwrap_or(u8::MAX),
            neighbour: before.0,
            ..self.half
        }
    }

    /// Its start, as the second half of a diphone.
    pub fn beginning(&self, after: PhoneId) -> Half {
        if self.class == PhoneClass::Silence {
            return silence(
                self.frames.start..self.frames.end.min(self.frames.start + SILENCE_FRAMES),
            );
        }
        let edge = self.half.frame(0) - self.frames.start;
        Half {
            edge_frames: edge.try_into().unwrap_or(u8::MAX),
            neighbour: after.0,
            ..self.half
        }
    }
}

/// Until the voice is packed every frame has LSFs, so one index serves for both.
fn window(frames: Range<usize>, midpoint: usize) -> Half {
    let first = (frames.start as u32).into();
    Half {
        window_frame: first,
        window_lsf: first,
        window_frames: frames.len() as u8,
        midpoint: (midpoint - frames.start) as u8,
        ..Half::default()
    }
}

fn silence(frames: Range<usize>) -> Half {
    window(frames.clone(), frames.start)
}

/// Every phone of the takes, in order. It also makes the frames in the windows the steadiest.
pub(super) fn cut(
    takes: &[&AlignedTake],
    phones: &[PhoneInfo],
    sound: &mut Sound,
) -> (Vec<Spoken>, Vec<SpokenPhrase>) {
    let (mut spoken, mut phrases) = (Vec::new(), Vec::new());
    for (index, take) in takes.iter().enumerate() {
        let first = spoken.len();
        for (label, frames) in
            take.phones
                .iter()
                .zip(frames_of(take, sound.takes[index].clone(), sound))
        {
            let class = label.phone.class(phones);
            let follows_pause = spoken[first..]
                .last()
                .is_none_or(|last: &Spoken| last.class == PhoneClass::Silence);
            let frames = if follows_pause {
                without_false_start(class, frames, sound)
            } else {
                frames
            };
            let half = describe(class, frames.clone(), sound);
            let duration_ms = sound.length(frames.clone()) as f32 * 1000.0 / sound.sample_rate;
            let pitch = [
                frames.start,
                half.frame(half.midpoint.into()),
                frames.end - 1,
            ]
            .map(|frame| pitch_around(frame, sound).map(|hz| (hz / sound.pitch_hz).log2()));
            let half = Half {
                duration: duration_code(duration_ms).round() as u8,
                ..half
            };
            spoken.push(Spoken {
                label: *label,
                class,
                take: index,
                kind: take.kind,
                place: Place::default(),
                frames,
                half,
                duration_ms,
                pitch,
            });
        }
        let ranges = place_phrases(&mut spoken, first, phones);
        let statements = statements(take, ranges.len());
        phrases.extend(
            ranges
                .into_iter()
                .zip(statements)
                .map(|(phones, statement)| SpokenPhrase { phones, statement }),
        );
    }
    (spoken, phrases)
}

/// Moves each boundary to the nearest pitch mark, leaving each phone a frame while there are any.
fn frames_of(take: &AlignedTake, frames: Range<usize>, sound: &Sound) -> Vec<Range<usize>> {
    let starts = &sound.starts[frames.start..=frames.end];
    let nearest = |seconds: f32| {
        let at = starts[0] + (seconds * sound.sample_rate) as usize;
        let after = starts
            .partition_point(|&start| start < at)
            .min(starts.len() - 1);
        let earlier = after > 0 && at - starts[after - 1] < starts[after].abs_diff(at);
        frames.start + after - usize::from(earlier)
    };
    let mut done = frames.start;
    let next = |label: &AlignedPhone| {
        let start = nearest(label.start_s).max(done);
        done = nearest(label.end_s).max(start + 1);
        (done <= frames.end).then_some(start..done)
    };
    take.phones.iter().map_while(next).collect()
}

/// Speakers sometimes slip a short vowel in before a phrase's first consonant, which would turn
/// "bê" into "a bê".
fn without_false_start(class: PhoneClass, frames: Range<usize>, sound: &Sound) -> Range<usize> {
    if class == PhoneClass::Silence || class.is_sonorant() {
        return frames;
    }
    let loud = level_code(VOWEL_AMPLITUDE * FALSE_START_SHARE);
    let is_vowel_like = |&frame: &usize| {
        sound.frames[frame].voiced != 0 && f32::from(sound.frames[frame].level) > loud
    };
    let last = frames.clone().take(frames.len() / 2).rfind(is_vowel_like);
    last.map_or(frames.start, |frame| frame + 1)..frames.end
}

fn describe(class: PhoneClass, frames: Range<usize>, sound: &mut Sound) -> Half {
    let count = frames.len();
    let (midpoint, reach) = if class.has_closure() {
        let early = frames
            .clone()
            .take(((count as f32 * CLOSURE_SHARE) as usize).max(1));
        (
            early
                .min_by_key(|&frame| sound.frames[frame].level)
                .unwrap_or(frames.start),
            1,
        )
    } else {
        (
            frames.start + (count - 1) / 2,
            ((count as f32 * WINDOW_REACH).round() as usize).min(MAX_WINDOW_REACH),
        )
    };
    let span =
        midpoint.saturating_sub(reach).max(frames.start)..(midpoint + reach + 1).min(frames.end);
    for frame in frames {
        let steadiness = &mut sound.frames[frame].steadiness;
        *steadiness = match (class.has_closure(), span.contains(&frame)) {
            (true, _) if frame == midpoint || frame + 1 == midpoint => u8::MAX,
            (true, _) if frame > midpoint => *steadiness / 2,
            (_, true) => *steadiness / 4 * 3 + 64,
            (_, false) => *steadiness / 4 * 3,
        };
    }
    Half {
        lsf: sound.lsfs[midpoint],
        level: sound.frames[midpoint].level,
        pitch: pitch_around(midpoint, sound).map_or(0, |hz| pitch_code(hz).round() as u8),
        ..window(span, midpoint)
    }
}

/// The pitch of a voiced frame, averaged with its voiced neighbours'.
fn pitch_around(frame: usize, sound: &Sound) -> Option<f32> {
    let own = sound.hz(frame)?;
    let neighbour = |frame: usize| {
        sound
            .frames
            .get(frame)
            .and_then(|_| sound.hz(frame))
            .unwrap_or(own)
    };
    Some((neighbour(frame.wrapping_sub(1)) + own + neighbour(frame + 1)) / 3.0)
}

/// Finds the phrases from `first` on, and sets their phones' places.
fn place_phrases(spoken: &mut [Spoken], first: usize, phones: &[PhoneInfo]) -> Vec<Range<usize>> {
    let (mut ranges, mut places, mut start) = (Vec::new(), Vec::new(), first);
    for phrase in spoken[first..].split_mut(|phone| phone.class == PhoneClass::Silence) {
        let targets: Vec<Target> = phrase.iter().map(Spoken::target).collect();
        find_places(phones, &targets, &mut places);
        for (phone, place) in phrase.iter_mut().zip(&places) {
            phone.place = *place;
            phone.half.traits =
                traits(place) | (FROM_LOGATOME * u8::from(phone.kind == PromptKind::Logatome));
        }
        if !phrase.is_empty() {
            ranges.push(start..start + phrase.len());
        }
        start += phrase.len() + 1;
    }
    ranges
}

/// For each phrase of a take, whether it opens and closes a statement. The pauses are matched with
/// the text's punctuation by counting, so a take of several sentences must have as many of each.
fn statements(take: &AlignedTake, phrases: usize) -> Vec<Option<(bool, bool)>> {
    let mark = |word: &str| {
        word.trim_end_matches(['»', '"', '”', ')'])
            .chars()
            .last()
            .filter(|c| ",.:;?!…".contains(*c))
    };
    let mut marks: Vec<char> = take.text.split_whitespace().filter_map(mark).collect();
    if take.kind == PromptKind::Logatome {
        return vec![None; phrases];
    }
    if marks.len() != phrases {
        let last = marks.pop().unwrap_or('.');
        let filler = if marks.iter().all(|&mark| mark == ',') {
            ','
        } else {
            '?'
        };
        marks = vec![filler; phrases.saturating_sub(1)];
        marks.push(if filler == ',' { last } else { filler });
    }
    let statement = |i: usize| {
        let ending = marks[i..].iter().find(|&&mark| mark != ',');
        let opens = i == 0 || ".?!".contains(marks[i - 1]);
        ending
            .is_none_or(|mark| ".:;".contains(*mark))
            .then_some((opens, marks[i] != ','))
    };
    (0..phrases).map(statement).collect()
}
