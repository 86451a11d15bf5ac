//! Unit selection: the cheapest path through `DB`.
//!
//! `DB` is a weighted transducer whose states are the voice's units. For the triphone a-b-c it has
//! an arc from each candidate for a-b to each candidate for b-c, which weighs the join in b and the
//! fit of the unit that it enters. The arcs are made as the search reaches them. It follows one
//! path in each of a vector's lanes; more would find hardly any cheaper one.

use louro_dsp::{Arrival, Beam, Edge, LANES, advance, prefetch};

use crate::cost::{JOIN, Wanted, audibility, price, traits};
use crate::format::{Half, Tables, Unit, duration_code, pitch_code};
use crate::triphone::{Diphone, Triphone};
use crate::{Method, PhoneClass, PhoneId, Place, Target, Voice};

/// So much of the next diphone's candidates is fetched ahead: the usual dozen.
const FETCHED_BYTES: usize = 12 * size_of::<Unit>();

/// The factor on the joins in running speech, which must above all be smooth. A word alone has no
/// context to be guessed from, and needs the units that fit it best.
const RUNNING_JOIN_WEIGHT: f32 = 1.5;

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

/// The paths that are followed past one diphone, the cheapest first.
struct Column {
    /// The place of the diphone's first candidate among the voice's units.
    first_unit: usize,
    arrivals: [Arrival; LANES],
}

/// The search's buffers, kept from phrase to phrase.
#[derive(Default)]
pub(crate) struct Selector {
    columns: Vec<Column>,
    starts: Vec<Edge>,
}

impl Selector {
    /// Replaces `path` with one unit for each diphone of the phrase.
    pub fn select(&mut self, request: &Request, path: &mut Vec<Unit>) {
        let tables = request.voice.tables();
        self.columns.clear();
        let is_running = request
            .targets
            .iter()
            .skip(1)
            .any(|target| target.starts_word);
        let join_weight = if is_running { RUNNING_JOIN_WEIGHT } else { 1.0 };
        let mut beam = Beam::of([Edge::default()]);
        for i in 0..=request.targets.len() {
            let ((first, second), wanted) = request.diphone(&tables, i);
            if let Some(&(_, (this, next))) = request.triphones.get(i) {
                prefetch::<FETCHED_BYTES, _>(tables.candidates(this, next));
            }
            let range = tables.candidate_range(first, second);
            // Only a damaged voice has a diphone with no unit.
            let (first_unit, candidates) = match tables.units.get(range.clone()) {
                None | Some([]) => (tables.units.len(), &[Unit::default()][..]),
                Some(candidates) => (range.start, candidates),
            };
            let pricing = wanted.each_ref().map(Wanted::pricing);
            let start = |unit: &Unit| edge(&unit.first, price(&pricing, unit));
            self.starts.clear();
            self.starts.extend(candidates.iter().map(start));
            let weights = JOIN.times(join_weight * audibility(request.voice.class(first)));
            let arrivals = advance(&beam, &weights, &self.starts);
            // Costs count from the cheapest path's, so that they keep their precision.
            beam = Beam::of(arrivals.iter().take(candidates.len()).map(|arrival| {
                let unit = &candidates[arrival.candidate()];
                edge(&unit.second, arrival.cost() - arrivals[0].cost())
            }));
            self.columns.push(Column {
                first_unit,
                arrivals,
            });
        }
        path.clear();
        let mut place = 0;
        path.extend(self.columns.iter().rev().map(|column| {
            let arrival = column.arrivals[place];
            place = arrival.path();
            let unit = tables.units.get(column.first_unit + arrival.candidate());
            unit.copied().unwrap_or_default()
        }));
        path.reverse();
    }
}

fn edge(half: &Half, cost: f32) -> Edge {
    Edge {
        lsf: half.lsf,
        pitch: half.pitch.into(),
        level: half.level.into(),
        recording: half.window_lsf.get(),
        cost,
    }
}
