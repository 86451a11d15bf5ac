//! How long each phone usually lasts.

use louro_voice::{PhoneClass, PhoneInfo};

use super::model::PARTS;
use super::utterance::{Slot, Utterance};
use crate::statistics::median;

/// A class's usual length in any language, as a share of the mean length of a phone.
pub(super) fn usual_length(class: PhoneClass) -> f32 {
    use PhoneClass::*;
    match class {
        Liquid | Glide => 0.65,
        Nasal | VoicedStop | VoicedFricative => 0.85,
        Silence | Vowel => 1.0,
        Stop | Fricative | Affricate | VoicedAffricate => 1.15,
    }
}

/// A log-normal distribution of lengths in frames, by the logarithm of its median.
#[derive(Clone, Copy, Debug)]
pub(super) struct Length(f32);

impl Length {
    /// A phone's length varies by about this share in one setting.
    const SPREAD: f32 = 0.22;

    pub fn cost(self, frames: usize) -> f32 {
        0.5 * (((frames as f32).ln() - self.0) / Self::SPREAD).powi(2)
    }
}

/// What stretches a phone.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Plain,
    Stressed,
    /// In the last rhyme before a pause.
    Final,
}

/// An estimate leans on the general case as if that gave this many examples.
const PRIOR_EXAMPLES: f32 = 5.0;
/// Self-training squeezes a phone that sounds like its neighbours, a little more on each pass.
/// So where a phone comes out shorter than its class suggests, only this share of that is believed.
const TRUST_IN_SHORTNESS: f32 = 0.5;

/// The speaker's lengths, as logarithms: a term for the phone plus one for its setting.
pub(super) struct Lengths<'a> {
    phones: &'a [PhoneInfo],
    by_phone: Vec<f32>,
    by_setting: [f32; 3],
}

impl<'a> Lengths<'a> {
    pub fn learn<'t>(phones: &'a [PhoneInfo], takes: impl Iterator<Item = &'t Utterance>) -> Self {
        let usual = |phone: usize| usual_length(phones[phone].class).ln();
        let mut seen = Vec::new();
        for take in takes {
            let slots: Vec<Slot> = take.made().copied().collect();
            for index in (0..slots.len()).filter(|&index| !slots[index].is_silence()) {
                let phone = slots[index].phone().index();
                let length = (slots[index].frames().len() as f32).ln() - usual(phone);
                seen.push((phone, setting(phones, &slots, index), length));
            }
        }
        let pace = median(seen.iter().map(|entry| entry.2));
        let by_setting = [Setting::Plain, Setting::Stressed, Setting::Final].map(|setting| {
            let examples = seen.iter().filter(|entry| entry.1 == setting);
            cautious_median(examples.map(|entry| entry.2 - pace).collect())
        });
        let estimate = |phone: usize| {
            let examples = seen.iter().filter(|entry| entry.0 == phone);
            let rest = examples.map(|entry| entry.2 - pace - by_setting[entry.1 as usize]);
            let own = cautious_median(rest.collect());
            pace + usual(phone) + own.max(TRUST_IN_SHORTNESS * own)
        };
        Self {
            phones,
            by_phone: (0..phones.len()).map(estimate).collect(),
            by_setting,
        }
    }

    /// The length to expect of each of the slots that a take has made, at the take's own pace.
    /// A pause has none.
    pub fn expected(&self, slots: &[Slot]) -> Vec<Option<Length>> {
        let usual = |(index, slot): (usize, &Slot)| {
            let stretch = self.by_setting[setting(self.phones, slots, index) as usize];
            (!slot.is_silence()).then(|| self.by_phone[slot.phone().index()] + stretch)
        };
        let usual: Vec<Option<f32>> = slots.iter().enumerate().map(usual).collect();
        let excess = |(slot, usual): (&Slot, &Option<f32>)| {
            usual.map(|usual| (slot.frames().len() as f32).ln() - usual)
        };
        let pace = cautious_median(slots.iter().zip(&usual).filter_map(excess).collect());
        let at_pace = |usual: Option<f32>| usual.map(|usual| Length(usual + pace));
        usual.into_iter().map(at_pace).collect()
    }

    /// Gives a voiceless stop or affricate after a pause a closure of the usual length. Its start
    /// cannot be heard, but a unit is cut in the middle of the phone, which must not be the burst.
    pub fn restore_closures(&self, take: &mut Utterance) {
        for index in 1..take.slots.len() {
            let (pause, slot) = (take.slots[index - 1], take.slots[index]);
            let class = self.phones[slot.phone().index()].class;
            let is_closed = matches!(class, PhoneClass::Stop | PhoneClass::Affricate);
            if is_closed && pause.is_silence() && pause.is_made() {
                let usual = self.by_phone[slot.phone().index()].exp() as usize;
                let lacking = usual.saturating_sub(slot.frames().len());
                let start = slot.edges[0] - lacking.min(pause.frames().len() / 2);
                take.slots[index - 1].spread_over(pause.edges[0]..start);
                take.slots[index].spread_over(start..slot.edges[PARTS]);
            }
        }
    }
}

fn setting(phones: &[PhoneInfo], slots: &[Slot], index: usize) -> Setting {
    let rest = slots[index + 1..].iter();
    let mut before_pause = rest.take_while(|slot| !slot.is_silence());
    if !before_pause.any(|slot| phones[slot.phone().index()].class == PhoneClass::Vowel) {
        Setting::Final
    } else if slots[index].marks.stressed {
        Setting::Stressed
    } else {
        Setting::Plain
    }
}

/// The median, drawn toward zero where there are few values.
fn cautious_median(values: Vec<f32>) -> f32 {
    let count = values.len() as f32;
    median(values) * count / (count + PRIOR_EXAMPLES)
}
