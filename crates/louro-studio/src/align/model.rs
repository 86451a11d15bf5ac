//! The sound of each part of each phone, as a Gaussian.

use std::ops::Range;

use louro_voice::{PhoneClass, PhoneId, PhoneInfo};

use super::features::{DIMENSIONS, Frame, LEVELS};
use super::utterance::Utterance;

/// A phone's beginning, middle and end.
pub(super) const PARTS: usize = 3;

/// The kinds of neighbour that change how a phone begins or ends.
const NEIGHBOURS: usize = 4;
/// A beginning and an end for each kind of neighbour, and one middle.
const SOUNDS_PER_PHONE: usize = 2 * NEIGHBOURS + 1;
/// Silence has one sound, the first.
pub(super) const SILENCE: usize = 0;

/// The indexes among a [`Model`]'s sounds of a phone's parts between two neighbours.
pub(super) fn sounds(before: PhoneClass, phone: PhoneId, after: PhoneClass) -> [usize; PARTS] {
    use PhoneClass::*;
    if phone == PhoneId::SILENCE {
        return [SILENCE; PARTS];
    }
    let kind = |class| match class {
        Vowel | Glide => 0,
        Liquid | Nasal => 1,
        Fricative | VoicedFricative => 2,
        Silence | Stop | VoicedStop | Affricate | VoicedAffricate => 3,
    };
    let first = phone.index() * SOUNDS_PER_PHONE;
    [kind(before), NEIGHBOURS, NEIGHBOURS + 1 + kind(after)].map(|offset| first + offset)
}

/// Which sounds share a Gaussian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tying {
    /// All phones of a class, and their parts as with `Phone`.
    Class,
    /// The parts of a phone, except that a closure and its release stay apart. A phone then has
    /// one steady sound, so a boundary falls halfway through the change between two.
    Phone,
    /// None, though a rare sound leans on the same part beside other neighbours.
    Free,
}

/// The first part of a phone that sounds like `part`, if the phone is taken to be steady.
fn steady_part(class: PhoneClass, part: usize) -> usize {
    match class {
        PhoneClass::Stop | PhoneClass::VoicedStop if part == 2 => 2,
        PhoneClass::Affricate | PhoneClass::VoicedAffricate if part > 0 => 1,
        _ => 0,
    }
}

/// Whether a phone is a closure and its release.
pub(super) fn has_closure(class: PhoneClass) -> bool {
    steady_part(class, PARTS - 1) > 0
}

/// The low, middle and high levels that phonetics predicts, before anything has been heard.
fn expected_levels(class: PhoneClass, part: usize) -> [f32; 3] {
    use PhoneClass::*;
    match (class, steady_part(class, part)) {
        (Silence, _) => [0.05, 0.05, 0.05],
        (Vowel, _) => [0.9, 0.85, 0.6],
        (Glide, _) => [0.9, 0.7, 0.55],
        (Liquid, _) => [0.8, 0.65, 0.45],
        (Nasal, _) => [0.9, 0.5, 0.25],
        (Stop | Affricate, 0) => [0.25, 0.1, 0.1],
        (VoicedStop | VoicedAffricate, 0) => [0.7, 0.25, 0.15],
        (Stop, _) => [0.4, 0.5, 0.55],
        (VoicedStop, _) => [0.75, 0.55, 0.5],
        (Fricative | Affricate, _) => [0.25, 0.45, 0.8],
        (VoicedFricative | VoicedAffricate, _) => [0.7, 0.45, 0.6],
    }
}

/// How far a level strays from what phonetics predicts.
const EXPECTED_SPREAD: f32 = 0.2;
/// A rare sound leans on its class as if that gave this many frames: about one phone's worth.
const MEAN_PRIOR_FRAMES: f64 = 10.0;
/// Variances need far more evidence than means.
const VARIANCE_PRIOR_FRAMES: f64 = 200.0;
/// The least variance of silence, as a share of that of speech.
const LEAST_SILENCE_VARIANCE: f64 = 0.2;
/// What a frame of a pause pays for being a breath, a click or a word that is not in the prompt,
/// beyond its distance from sound in general.
const NOISE_COST: f32 = 15.0;

#[derive(Clone)]
struct Gaussian {
    mean: Frame,
    /// Half the inverse of each variance.
    weight: Frame,
    base_cost: f32,
}

impl Gaussian {
    fn new(mean: Vector, variance: Vector, heard: &Range<usize>) -> Self {
        let variance = variance.map(|variance| variance.max(1e-4));
        Self {
            mean: mean.map(|mean| mean as f32),
            weight: variance.map(|variance| (0.5 / variance) as f32),
            base_cost: (heard.clone().map(|i| 0.5 * variance[i].ln())).sum::<f64>() as f32,
        }
    }

    fn cost(&self, frame: &Frame, heard: &Range<usize>) -> f32 {
        let (mut cost, mut i, end) = (self.base_cost, heard.start, heard.end.min(DIMENSIONS));
        while i < end {
            let distance = frame[i] - self.mean[i];
            cost += distance * distance * self.weight[i];
            i += 1;
        }
        cost
    }
}

/// The sounds of a phone set.
pub(super) struct Model {
    sounds: Vec<Gaussian>,
    anything: Gaussian,
    /// The places of a frame that it listens to.
    heard: Range<usize>,
}

impl Model {
    /// The model that knows only the class of each phone.
    pub fn from_classes(phones: &[PhoneInfo]) -> Self {
        let gaussian = |levels: [f32; 3], spread: f32| {
            let mut mean = [0.0; DIMENSIONS];
            mean[LEVELS].copy_from_slice(&levels.map(f64::from));
            Gaussian::new(mean, [f64::from(spread * spread); DIMENSIONS], &LEVELS)
        };
        let sounds = each_sound(phones).map(|(_, class, part)| expected_levels(class, part));
        Self {
            sounds: (sounds.map(|levels| gaussian(levels, EXPECTED_SPREAD))).collect(),
            anything: gaussian([0.5; 3], 2.0 * EXPECTED_SPREAD),
            heard: LEVELS,
        }
    }

    /// Learns from utterances as they are now aligned.
    pub fn learn<'a>(
        phones: &[PhoneInfo],
        utterances: impl Iterator<Item = &'a Utterance>,
        tying: Tying,
        heard: Range<usize>,
    ) -> Self {
        let own = gather(phones, utterances);
        let by_class = pool(phones, &own, Tying::Class);
        let by_phone = pool(phones, &own, Tying::Phone);
        let by_part = pool(phones, &own, Tying::Free);
        let all = own.iter().fold(Moments::ZERO, Moments::plus);
        let overall_mean = all.mean(&[0.0; DIMENSIONS]);
        let overall_variance = all.variance(&overall_mean, &[1.0; DIMENSIONS]);
        let estimate = |index: usize| {
            let class = by_class[index].mean(&overall_mean);
            let phone = by_phone[index].mean(&class);
            match tying {
                Tying::Class => class,
                Tying::Phone => phone,
                Tying::Free => own[index].mean(&by_part[index].mean(&phone)),
            }
        };
        let means: Vec<Vector> = (0..own.len()).map(estimate).collect();
        // With variances of their own, broad sounds would eat into their narrow neighbours.
        let shared = shared_variance(&own, means.iter());
        let mut sounds: Vec<_> = (means.iter())
            .map(|mean| Gaussian::new(*mean, shared, &heard))
            .collect();
        // Silence is steadier than any phone, but must not shut out a slightly noisier room.
        let quiet = own[SILENCE].variance(&means[SILENCE], &shared);
        let quiet = std::array::from_fn(|i| quiet[i].max(LEAST_SILENCE_VARIANCE * shared[i]));
        sounds[SILENCE] = Gaussian::new(means[SILENCE], quiet, &heard);
        Self {
            sounds,
            anything: Gaussian::new(overall_mean, overall_variance, &heard),
            heard,
        }
    }

    /// Silence, and the middle of each phone.
    pub fn steady_sounds(&self) -> impl Iterator<Item = usize> {
        let middles = (NEIGHBOURS..self.sounds.len()).step_by(SOUNDS_PER_PHONE);
        [SILENCE].into_iter().chain(middles.skip(1))
    }

    pub fn sound_count(&self) -> usize {
        self.sounds.len()
    }

    /// How unlike a sound a frame is: its negative log-likelihood.
    pub fn cost(&self, sound: usize, frame: &Frame) -> f32 {
        let cost = self.sounds[sound].cost(frame, &self.heard);
        if sound == SILENCE {
            cost.min(self.anything.cost(frame, &self.heard) + NOISE_COST)
        } else {
            cost
        }
    }
}

type Vector = [f64; DIMENSIONS];

/// The count, sums and sums of squares of some frames.
#[derive(Clone, Copy)]
struct Moments {
    count: f64,
    sums: Vector,
    squares: Vector,
}

impl Moments {
    const ZERO: Self = Self {
        count: 0.0,
        sums: [0.0; DIMENSIONS],
        squares: [0.0; DIMENSIONS],
    };

    fn add(&mut self, frame: &Frame) {
        self.count += 1.0;
        for (i, &value) in frame.iter().enumerate() {
            self.sums[i] += f64::from(value);
            self.squares[i] += f64::from(value * value);
        }
    }

    fn plus(self, other: &Self) -> Self {
        Self {
            count: self.count + other.count,
            sums: std::array::from_fn(|i| self.sums[i] + other.sums[i]),
            squares: std::array::from_fn(|i| self.squares[i] + other.squares[i]),
        }
    }

    fn mean(&self, prior: &Vector) -> Vector {
        let count = self.count + MEAN_PRIOR_FRAMES;
        std::array::from_fn(|i| (self.sums[i] + MEAN_PRIOR_FRAMES * prior[i]) / count)
    }

    /// The sum of the squared distances from `mean` in one place.
    fn scatter(&self, mean: &Vector, i: usize) -> f64 {
        self.squares[i] - 2.0 * mean[i] * self.sums[i] + self.count * mean[i] * mean[i]
    }

    fn variance(&self, mean: &Vector, prior: &Vector) -> Vector {
        let count = self.count + VARIANCE_PRIOR_FRAMES;
        std::array::from_fn(|i| (self.scatter(mean, i) + VARIANCE_PRIOR_FRAMES * prior[i]) / count)
    }
}

/// The phone, class and part of each sound, in order.
fn each_sound(phones: &[PhoneInfo]) -> impl Iterator<Item = (usize, PhoneClass, usize)> {
    phones.iter().enumerate().flat_map(|(index, phone)| {
        let part = |i| usize::from(i >= NEIGHBOURS) + usize::from(i > NEIGHBOURS);
        (0..SOUNDS_PER_PHONE).map(move |i| (index, phone.class, part(i)))
    })
}

/// Adds in the takes' order, so the sums do not depend on the number of threads.
fn gather<'a>(
    phones: &[PhoneInfo],
    utterances: impl Iterator<Item = &'a Utterance>,
) -> Vec<Moments> {
    let mut moments = vec![Moments::ZERO; phones.len() * SOUNDS_PER_PHONE];
    for utterance in utterances {
        for (sound, frames) in utterance.sounds() {
            for frame in &utterance.frames[frames] {
                moments[sound].add(frame);
            }
        }
    }
    moments
}

/// For each sound, the moments of all the sounds that are tied to it, or that it leans on.
fn pool(phones: &[PhoneInfo], own: &[Moments], tying: Tying) -> Vec<Moments> {
    let group = |(phone, class, part): (usize, PhoneClass, usize)| match tying {
        Tying::Class => (class as usize, steady_part(class, part)),
        Tying::Phone => (phone, steady_part(class, part)),
        Tying::Free => (phone, part),
    };
    let groups: Vec<_> = each_sound(phones).map(group).collect();
    let total = |group| {
        let members = groups.iter().zip(own).filter(|entry| entry.0 == group);
        members.fold(Moments::ZERO, |sum, entry| sum.plus(entry.1))
    };
    groups.iter().map(total).collect()
}

/// The variance of speech about the means of its own sounds.
fn shared_variance<'a>(own: &[Moments], means: impl Iterator<Item = &'a Vector>) -> Vector {
    let speech: Vec<_> = own.iter().zip(means).skip(SOUNDS_PER_PHONE).collect();
    let count: f64 = speech.iter().map(|entry| entry.0.count).sum();
    std::array::from_fn(|i| {
        let scatters = speech
            .iter()
            .map(|(moments, mean)| moments.scatter(mean, i));
        scatters.sum::<f64>() / count.max(1.0)
    })
}
