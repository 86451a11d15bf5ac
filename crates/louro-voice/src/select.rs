//! Unit selection: the cheapest path through `DB`.
//!
//! `DB` is a weighted transducer whose states are the voice's units. For the triphone a-b-c it has
//! an arc from each candidate for a-b to each candidate for b-c, which weighs the join in b and the
//! fit of the unit that it enters. The arcs are made as the search reaches them.

use louro_dsp::{Lsf, lsf_distances};

use crate::cost::{Wanted, audibility, join_cost, target_cost, traits};
use crate::format::{Tables, Unit, duration_code, pitch_code};
use crate::triphone::{Diphone, Triphone};
use crate::{Method, PhoneClass, PhoneId, Place, Target, Voice};

/// The paths that are followed past each diphone. More find hardly any cheaper path.
const BEAM: usize = 12;

/// A phrase, as the search sees it.
pub(crate) struct Request<'a> {
    pub voice: &'a Voice,
    pub targets: &'a [Target],
    pub places: &'a [Place],
    pub triphones: &'a [Triphone],
    pub method: Method,
}

impl<'a> Request<'a> {
    fn wanted(&self, tables: &Tables<'a>, phone: usize, neighbour: PhoneId) -> Wanted<'a> {
        let target = &self.targets[phone];
        let row = neighbour.index() * tables.phones;
        let prosody = (
            pitch_code(target.pitch_hz[1] / target.transpose),
            duration_code(target.duration_ms / target.stretch),
        );
        Wanted {
            class: Some(self.voice.class(target.phone))
                .filter(|&class| class != PhoneClass::Silence),
            traits: (self.method != Method::Exact).then(|| traits(&self.places[phone])),
            unlikeness: tables
                .unlikeness
                .get(row..row + tables.phones)
                .unwrap_or_default(),
            prosody: (self.method != Method::Plain).then_some(prosody),
        }
    }

    /// Diphone `i` leads into phone `i`; the last leads into the closing silence.
    fn diphone(&self, tables: &Tables<'a>, i: usize) -> (Diphone, [Wanted<'a>; 2]) {
        let mut diphone = Diphone::default();
        let mut wanted = [Wanted::default(); 2];
        if let Some(&((before, _), leaving)) = self.triphones.get(i.wrapping_sub(1)) {
            (diphone, wanted[0]) = (leaving, self.wanted(tables, i - 1, before));
        }
        if let Some(&(entering, (_, after))) = self.triphones.get(i) {
            (diphone, wanted[1]) = (entering, self.wanted(tables, i, after));
        }
        (diphone, wanted)
    }
}

/// The end of a path.
#[derive(Clone, Copy)]
struct Node {
    cost: f32,
    unit: u32,
    previous: u32,
}

/// The search's buffers, kept from phrase to phrase.
#[derive(Default)]
pub(crate) struct Selector {
    nodes: Vec<Node>,
    arrivals: Vec<Node>,
    column: Column,
}

impl Selector {
    /// Replaces `path` with one unit for each diphone of the phrase.
    pub fn select(&mut self, request: &Request, path: &mut Vec<Unit>) {
        let tables = request.voice.tables();
        let unit = |node: &Node| {
            tables
                .units
                .get(node.unit as usize)
                .copied()
                .unwrap_or_default()
        };
        self.nodes.clear();
        self.nodes.push(Node {
            cost: 0.0,
            unit: u32::MAX,
            previous: 0,
        });
        let mut beam = 0..1;
        for i in 0..=request.targets.len() {
            let ((first, second), wanted) = request.diphone(&tables, i);
            let candidates = tables.candidates(first, second);
            let audibility = audibility(request.voice.class(first));
            self.column.load(candidates);
            for from in beam.clone() {
                let node = &self.nodes[from];
                self.column
                    .relax(from as u32, node.cost, &unit(node), audibility);
            }
            let first_unit = tables.candidate_range(first, second).start;
            self.arrivals.clear();
            self.arrivals
                .extend(candidates.iter().enumerate().map(|(c, candidate)| Node {
                    cost: self.column.cost[c] + target_cost(&wanted, candidate),
                    unit: (first_unit + c) as u32,
                    previous: self.column.previous[c],
                }));
            if self.arrivals.is_empty() {
                // Only a damaged voice has a diphone with no unit.
                self.arrivals.push(Node {
                    cost: 0.0,
                    unit: u32::MAX,
                    previous: beam.start as u32,
                });
            }
            if self.arrivals.len() > BEAM {
                self.arrivals.select_nth_unstable_by_key(BEAM, rank);
                self.arrivals.truncate(BEAM);
            }
            beam = self.nodes.len()..self.nodes.len() + self.arrivals.len();
            self.nodes.extend_from_slice(&self.arrivals);
        }
        let mut at = beam.min_by_key(|&at| rank(&self.nodes[at])).unwrap_or(0);
        path.clear();
        for _ in 0..=request.targets.len() {
            path.push(unit(&self.nodes[at]));
            at = self.nodes[at].previous as usize;
        }
        path.reverse();
    }
}

/// Costs are not negative, so their bits sort as they do.
fn rank(node: &Node) -> u64 {
    u64::from(node.cost.to_bits()) << 32 | u64::from(node.unit)
}

/// The first halves of a diphone's candidates, field by field so that the loops vectorise, with
/// the cheapest way found into each.
#[derive(Default)]
struct Column {
    lsf: Vec<Lsf>,
    pitch: Vec<f32>,
    level: Vec<f32>,
    recording: Vec<u32>,
    distance: Vec<f32>,
    cost: Vec<f32>,
    previous: Vec<u32>,
}

impl Column {
    fn load(&mut self, candidates: &[Unit]) {
        fn refill<T>(field: &mut Vec<T>, candidates: &[Unit], value: impl Fn(&Unit) -> T) {
            field.clear();
            field.extend(candidates.iter().map(value));
        }
        refill(&mut self.lsf, candidates, |unit| unit.first.lsf);
        refill(&mut self.pitch, candidates, |unit| unit.first.pitch.into());
        refill(&mut self.level, candidates, |unit| unit.first.level.into());
        refill(&mut self.recording, candidates, |unit| {
            unit.first.window_lsf.get()
        });
        refill(&mut self.distance, candidates, |_| 0.0);
        refill(&mut self.cost, candidates, |_| f32::INFINITY);
        refill(&mut self.previous, candidates, |_| 0);
    }

    /// Tries the arcs from one path's last unit to every candidate.
    fn relax(&mut self, node: u32, path_cost: f32, last: &Unit, audibility: f32) {
        let from = &last.second;
        lsf_distances(&from.lsf, &self.lsf, &mut self.distance);
        let (from_pitch, from_level) = (f32::from(from.pitch), f32::from(from.level));
        let n = self.cost.len();
        let (pitch, level, distance) = (&self.pitch[..n], &self.level[..n], &self.distance[..n]);
        let (recording, costs, previous) = (
            &self.recording[..n],
            &mut self.cost[..n],
            &mut self.previous[..n],
        );
        for c in 0..n {
            let join = join_cost(distance[c], pitch[c] - from_pitch, level[c] - from_level);
            let weight = if recording[c] == from.window_lsf.get() {
                0.0
            } else {
                audibility
            };
            let cost = path_cost + weight * join;
            let better = cost < costs[c];
            previous[c] = if better { node } else { previous[c] };
            costs[c] = if better { cost } else { costs[c] };
        }
    }
}
