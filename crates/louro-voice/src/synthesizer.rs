//! Targets to samples, a phone at a time.

use louro_dsp::portable::power;
use zerocopy::IntoBytes;

use crate::cost::FROM_LOGATOME;
use crate::format::{Tables, Unit};
use crate::join::{Join, Joining, boundary_pitch_step};
use crate::melody::Melody;
use crate::psola::Psola;
use crate::select::{Request, Selector};
use crate::splice::{self, Piece, Side};
use crate::triphone::{Triphone, triphones};
use crate::{
    Adjust, Method, Octaves, PhoneClass, PhoneId, Place, Target, Voice, Weakening, find_places,
    weaken,
};

/// How far, on a log scale, a unit's pitch is drawn to its target when the target does not insist.
const PITCH_PULL: f32 = 0.2;
/// The same for its length.
const DURATION_PULL: f32 = 0.85;
/// The share of the remaining way that both go for a unit from a logatome.
const LOGATOME_PULL: f32 = 0.7;
/// A larger step at a join is an error in the pitch marks, which bending would only spread.
const MAX_PITCH_STEP: Octaves = Octaves(0.6);
/// A phrase starts this long before its first sample that is louder than a faint one (-54 dB).
const LEAD_IN_MS: f32 = 2.0;
const FAINT_SAMPLE: i16 = 64;
/// The longest phone or silence.
const MAX_DURATION_MS: f32 = 60_000.0;

/// Speaks one phrase after another. It keeps its buffers, and so allocates only while they grow.
#[derive(Default)]
pub struct Synthesizer {
    joining: Joining,
    method: Method,
    targets: Vec<Target>,
    places: Vec<Place>,
    triphones: Vec<Triphone>,
    selector: Selector,
    /// Unit `i` leads into phone `i`.
    units: Vec<Unit>,
    joins: Vec<Join>,
    /// The factor on each phone's recorded length.
    stretches: Vec<f32>,
    next: usize,
    pieces: Vec<Piece>,
    /// The distance between the grains of each piece, in samples.
    periods: Vec<f32>,
    psola: Psola,
}

impl Synthesizer {
    /// A synthesiser that leaves out parts of the joining method.
    pub fn with_joining(joining: Joining) -> Self {
        Self {
            joining,
            ..Self::default()
        }
    }

    /// Chooses the units and joins for a phrase, which is taken to stand between silences.
    pub fn start(&mut self, voice: &Voice, targets: &[Target], method: Method) {
        self.method = method;
        self.next = 0;
        self.psola.reset();
        self.targets.clear();
        self.targets
            .extend(targets.iter().map(|target| in_range(voice, target)));
        find_places(voice.phones(), &self.targets, &mut self.places);
        triphones(
            self.targets.iter().map(|target| target.phone),
            &mut self.triphones,
        );
        let request = Request {
            voice,
            targets: &self.targets,
            places: &self.places,
            triphones: &self.triphones,
            method,
        };
        self.selector.select(&request, &mut self.units);
        let tables = voice.tables();
        self.units.iter().for_each(|unit| tables.prefetch(unit));
        let join =
            |pair: &[Unit]| Join::find(&tables, &pair[0].second, &pair[1].first, self.joining);
        self.joins.clear();
        self.joins.extend(self.units.windows(2).map(join));
        self.set_stretches(&tables, voice.sample_rate() as f32 / 1000.0);
    }

    /// Draws each phone towards its target's length, and gives the phrase its targets' total.
    fn set_stretches(&mut self, tables: &Tables, samples_per_ms: f32) {
        let (mut wanted_total, mut total) = (0.0, 0.0);
        self.stretches.clear();
        for (i, target) in self.targets.iter().enumerate() {
            let [head, tail] = splice::frames(
                [&self.units[i].second, &self.units[i + 1].first],
                &self.joins[i],
            );
            let recorded = (tables.length(head) + tables.length(tail)).max(1) as f32;
            let wanted = target.duration_ms * samples_per_ms;
            let pull = towards_one(DURATION_PULL, self.stiffness(i));
            self.stretches
                .push(target.stretch * power(wanted / target.stretch / recorded, pull));
            if target.phone != PhoneId::SILENCE {
                wanted_total += wanted;
                total += recorded * self.stretches[i];
            }
        }
        self.stretches
            .iter_mut()
            .for_each(|stretch| *stretch *= wanted_total / total);
    }

    /// How much further phone `i` is drawn to its target for coming from logatomes.
    fn stiffness(&self, i: usize) -> f32 {
        let halves = [&self.units[i].second, &self.units[i + 1].first];
        halves
            .iter()
            .filter(|half| half.traits & FROM_LOGATOME != 0)
            .count() as f32
            * LOGATOME_PULL
            / 2.0
    }

    /// The join in each phone of the phrase.
    pub fn joins(&self) -> &[Join] {
        &self.joins
    }

    /// The place of each of the phrase's units among those of its voice. It searches them all.
    pub fn unit_indices(&self, voice: &Voice) -> impl Iterator<Item = Option<usize>> {
        let all = voice.tables().units;
        let place = |unit: &Unit| all.iter().position(|own| own.as_bytes() == unit.as_bytes());
        self.units.iter().map(place)
    }

    /// Appends the next target's samples to `out` and gives its index, or `None` after the last.
    pub fn next_phone(
        &mut self,
        voice: &Voice,
        adjust: Adjust,
        out: &mut Vec<i16>,
    ) -> Option<usize> {
        let (i, tables) = (self.next, voice.tables());
        let target = *self.targets.get(i)?;
        self.next += 1;
        let rate = if adjust.rate.is_nan() {
            1.0
        } else {
            adjust.rate.clamp(0.05, 20.0)
        };
        // This one is first heard in the next phone.
        if let Some(unit) = self.units.get(i + 2) {
            tables.prefetch_samples(unit);
        }
        let samples_per_ms = voice.sample_rate() as f32 / 1000.0;
        if target.phone == PhoneId::SILENCE {
            self.psola.rest(target.duration_ms * samples_per_ms / rate);
        } else {
            let class = voice.class(target.phone);
            self.lay_out(&tables, i, class);
            self.time(&tables, i, class, samples_per_ms, rate);
            self.render(voice, &tables, i, adjust);
        }
        let start = out.len();
        self.psola.drain(&tables, out);
        if i == 0 && target.phone != PhoneId::SILENCE && self.method != Method::Exact {
            let faint = out[start..]
                .iter()
                .position(|sample| sample.abs() > FAINT_SAMPLE);
            let lead_in = (LEAD_IN_MS * samples_per_ms) as usize;
            out.drain(start..start + faint.unwrap_or(0).saturating_sub(lead_in));
        }
        Some(i)
    }

    /// Each side of a join moves halfway to the other, in level and in pitch. The paper scales only
    /// the second side, and leaves the pitch alone.
    fn lay_out(&mut self, tables: &Tables, i: usize, class: PhoneClass) {
        let (join, plain) = (&self.joins[i], self.method == Method::Plain);
        let halfway = |step: Octaves| {
            if plain || step.abs() > MAX_PITCH_STEP {
                Octaves(0.0)
            } else {
                step / 2.0
            }
        };
        let bend = |phone: usize| {
            self.joins
                .get(phone)
                .map_or(Octaves(0.0), |join| halfway(join.pitch_step))
        };
        let [entering, leaving] =
            [i, i + 1].map(|unit| halfway(boundary_pitch_step(tables, &self.units[unit])));
        // A closure is near silence, and scaling it would scale the burst that follows.
        let level = if class.has_closure() && !plain {
            Octaves(0.0)
        } else {
            join.level_scaled
        };
        let first_share = if plain { 0.0 } else { 0.5 };
        let sides = [
            Side {
                gain: (-level * first_share).factor(),
                bend_at_join: -bend(i),
                bend_at_boundary: (bend(i.wrapping_sub(1)) - bend(i)) / 2.0 + entering,
            },
            Side {
                gain: (level * (1.0 - first_share)).factor(),
                bend_at_join: bend(i),
                bend_at_boundary: (bend(i) - bend(i + 1)) / 2.0 - leaving,
            },
        ];
        let halves = [&self.units[i].second, &self.units[i + 1].first];
        let head = splice::lay_out(tables, halves, join, sides, &mut self.pieces);
        if !plain && !join.seamless {
            splice::blend(
                tables,
                halves,
                &Join {
                    level_scaled: level,
                    ..*join
                },
                head,
                &mut self.pieces,
            );
        }
    }

    fn time(
        &mut self,
        tables: &Tables,
        i: usize,
        class: PhoneClass,
        samples_per_ms: f32,
        rate: f32,
    ) {
        let target = &self.targets[i];
        let ((before, _), (_, after)) = self.triphones[i];
        let length = |pieces: &[Piece]| {
            pieces
                .iter()
                .map(|piece| piece.period)
                .sum::<f32>()
                .max(1.0)
        };
        if before == PhoneId::SILENCE && (i == 0 || self.method != Method::Exact) {
            splice::start_at_sound(tables, &self.units[i].first, &mut self.pieces);
        }
        if after == PhoneId::SILENCE {
            let is_vowel = class == PhoneClass::Vowel && target.weakening == Weakening::None;
            splice::die_away(
                tables,
                &self.units[i + 1].second,
                is_vowel,
                &mut self.pieces,
            );
        }
        let mut restored = 1.0;
        if target.weakening == Weakening::Softened {
            let whole = length(&self.pieces);
            weaken::soften(tables, &mut self.pieces);
            restored = whole / length(&self.pieces);
        }
        let wanted = target.duration_ms * samples_per_ms;
        let factor = match self.method {
            // The bound matters only when a voice's tables are wrong.
            Method::Natural => {
                (self.stretches[i] * restored).min(8.0 * wanted / length(&self.pieces))
            }
            Method::Exact => wanted / length(&self.pieces),
            Method::Plain => 1.0,
        };
        splice::fit(&mut self.pieces, factor / rate);
        if target.weakening == Weakening::Whispered {
            weaken::whisper(&mut self.pieces);
        }
    }

    fn render(&mut self, voice: &Voice, tables: &Tables, i: usize, adjust: Adjust) {
        let target = &self.targets[i];
        let pull = |phone: usize| {
            let phone = if phone < self.targets.len() { phone } else { i };
            let firmness = self.targets[phone].firmness.max(self.stiffness(phone));
            match self.method {
                Method::Natural => towards_one(PITCH_PULL, firmness),
                Method::Exact => 1.0,
                Method::Plain => 0.0,
            }
        };
        let pulls = [
            (pull(i.wrapping_sub(1)) + pull(i)) / 2.0,
            pull(i),
            (pull(i) + pull(i + 1)) / 2.0,
        ];
        let melody = Melody {
            periods: (target.pitch_hz).map(|hz| voice.sample_rate() as f32 * target.transpose / hz),
            pulls,
            transpose: target.transpose * adjust.pitch,
        };
        let total: f32 = self.pieces.iter().map(|piece| piece.span).sum();
        melody.space(&self.pieces, total, &mut self.periods);
        for (k, (piece, &period)) in self.pieces.iter().zip(&self.periods).enumerate() {
            // However fast the speech, every phone is heard.
            let needed = k == self.pieces.len() / 2 && total < 2.0 * period;
            self.psola
                .add(tables, piece, period, target.gain * adjust.volume, needed);
        }
        let (_, (_, after)) = self.triphones[i];
        if after == PhoneId::SILENCE {
            self.psola.close(tables);
        }
    }
}

fn towards_one(value: f32, share: f32) -> f32 {
    value + (1.0 - value) * share
}

/// A target whose numbers are safe to compute with, whatever the caller gave.
fn in_range(voice: &Voice, target: &Target) -> Target {
    let within = |value: f32, low: f32, high: f32| if value >= low { value.min(high) } else { low };
    let silent = voice.class(target.phone) == PhoneClass::Silence;
    Target {
        phone: if silent {
            PhoneId::SILENCE
        } else {
            target.phone
        },
        duration_ms: within(target.duration_ms, 0.1, MAX_DURATION_MS),
        pitch_hz: target.pitch_hz.map(|hz| within(hz, 20.0, 2000.0)),
        gain: within(target.gain, 0.0, 100.0),
        stretch: within(target.stretch, 0.01, 100.0),
        transpose: within(target.transpose, 0.1, 10.0),
        firmness: within(target.firmness, 0.0, 1.0),
        ..*target
    }
}
