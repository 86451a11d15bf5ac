//! Choosing the units that fit in the file.
//!
//! Each recorded example of a diphone stands for a place where that diphone will be needed. Every
//! diphone gets the unit that serves its places best. Then, while there is room, the unit that
//! lowers the places' costs most for its bytes is added.

use std::collections::{BTreeMap, BinaryHeap};

use louro_dsp::lsf_distance;
use louro_voice::cost::{Wanted, audibility, join_cost, target_cost};
use louro_voice::format::{Half, Unit};
use louro_voice::{PhoneClass, PhoneId, PhoneInfo};
use rayon::prelude::*;

use super::analyse::Sound;
use super::pack::Store;
use super::penalty::Example;
use crate::PromptKind;

/// The search takes time for each candidate, and gains little from more than this.
const MAX_KEPT: usize = 120;
/// The examples of one diphone that are compared, since the work grows with their square.
const MAX_COMPARED: usize = 500;
/// An example with this much more penalty than the diphone's best is misaligned or odd.
const ODD_PENALTY: f32 = 2.0;
/// A logatome says little about how often its diphones are needed.
const LOGATOME_NEED: f32 = 0.05;
/// The share of the cost of a join between a unit and a place's own recording that counts, as a
/// guess at how the unit would join with the place's neighbours.
const JOIN_SHARE: f32 = 0.4;
/// Each kept unit next to it in its take makes a unit worth this much more, as the two need no join.
const RUN_BONUS: f32 = 0.5;

/// One diphone's examples.
struct Group {
    /// Indices of the examples that may be kept.
    candidates: Vec<usize>,
    /// For each candidate, its cost in each place, weighed by the need.
    costs: Vec<Vec<f32>>,
    /// For each place, the least cost among the kept.
    served: Vec<f32>,
    kept: usize,
}

impl Group {
    fn new(
        members: &[usize],
        examples: &[Example],
        phones: &[PhoneInfo],
        unlikeness: &[u8],
    ) -> Self {
        let penalty = |i: &usize| Unit::PENALTY_STEP * f32::from(examples[*i].unit.penalty);
        let mut candidates = members.to_vec();
        candidates.sort_by_key(|&i| examples[i].unit.penalty);
        let limit = penalty(&candidates[0]) + ODD_PENALTY;
        candidates.retain(|i| penalty(i) <= limit);
        candidates.truncate(MAX_COMPARED);
        let stride = members.len().div_ceil(MAX_COMPARED);
        let mut costs = vec![Vec::new(); candidates.len()];
        for &place in members.iter().step_by(stride) {
            let cost = |&candidate: &usize| {
                cost_in(
                    &examples[place],
                    &examples[candidate].unit,
                    phones,
                    unlikeness,
                )
            };
            let column: Vec<f32> = candidates.iter().map(cost).collect();
            // A unit fits its own place perfectly, which says nothing about new text.
            let others = candidates
                .iter()
                .zip(&column)
                .filter(|(candidate, _)| **candidate != place);
            let best_other = others
                .map(|(_, &cost)| cost)
                .reduce(f32::min)
                .unwrap_or(0.0);
            let need = if examples[place].kind == PromptKind::Sentence {
                1.0
            } else {
                LOGATOME_NEED
            };
            for ((row, &candidate), cost) in costs.iter_mut().zip(&candidates).zip(column) {
                let cost = if candidate == place {
                    (cost + best_other) / 2.0
                } else {
                    cost
                };
                row.push(cost * need * stride as f32);
            }
        }
        Self {
            served: vec![f32::INFINITY; costs[0].len()],
            candidates,
            costs,
            kept: 0,
        }
    }

    fn best_alone(&self) -> usize {
        let total = |&candidate: &usize| self.costs[candidate].iter().sum::<f32>();
        (0..self.candidates.len())
            .min_by(|a, b| total(a).total_cmp(&total(b)))
            .unwrap_or(0)
    }

    fn gain(&self, candidate: usize) -> f32 {
        self.served
            .iter()
            .zip(&self.costs[candidate])
            .map(|(now, with)| (now - with).max(0.0))
            .sum()
    }
}

fn cost_in(place: &Example, unit: &Unit, phones: &[PhoneInfo], unlikeness: &[u8]) -> f32 {
    let side = |phone: PhoneId, asked: &Half, offered: &Half| {
        let class = phone.class(phones);
        let wanted = Wanted {
            class: (class != PhoneClass::Silence).then_some(class),
            traits: Some(asked.traits),
            unlikeness: &unlikeness[usize::from(asked.neighbour) * phones.len()..][..phones.len()],
            prosody: Some((
                if asked.pitch == 0 {
                    offered.pitch
                } else {
                    asked.pitch
                }
                .into(),
                asked.duration.into(),
            )),
        };
        let step = |field: fn(&Half) -> u8| f32::from(field(asked).abs_diff(field(offered)));
        let join = join_cost(
            lsf_distance(&asked.lsf, &offered.lsf),
            step(|half| half.pitch),
            step(|half| half.level),
        );
        (wanted, audibility(class) * join)
    };
    let first = side(place.diphone.0, &place.unit.first, &unit.first);
    let second = side(place.diphone.1, &place.unit.second, &unit.second);
    target_cost(&[first.0, second.0], unit) + JOIN_SHARE * (first.1 + second.1)
}

struct Choice<'a> {
    examples: &'a [Example],
    groups: Vec<Group>,
    /// For each example that is still to be had, its group and its place among the candidates.
    open: Vec<Option<(usize, usize)>>,
    kept: Vec<bool>,
    store: Store<'a>,
}

impl Choice<'_> {
    fn keep(&mut self, example: usize) {
        let Some((group, candidate)) = self.open[example].take() else {
            return;
        };
        let group = &mut self.groups[group];
        for (served, &cost) in group.served.iter_mut().zip(&group.costs[candidate]) {
            *served = served.min(cost);
        }
        group.kept += 1;
        self.kept[example] = true;
        self.store.add(&self.examples[example].unit);
    }

    /// The gain for each byte, as bits that sort as it does.
    fn worth(&self, example: usize) -> Option<(u32, usize)> {
        let (group, candidate) = (*self.open.get(example)?)?;
        let group = Some(&self.groups[group]).filter(|group| group.kept < MAX_KEPT)?;
        let is_kept = |i: usize| f32::from(u8::from(self.kept.get(i) == Some(&true)));
        let bonus = 1.0 + RUN_BONUS * (is_kept(example.wrapping_sub(1)) + is_kept(example + 1));
        let worth = bonus * group.gain(candidate)
            / self.store.bytes_for(&self.examples[example].unit) as f32;
        Some((worth.to_bits(), example))
    }
}

/// The examples to keep within `budget` bytes, or else the bytes that one for each diphone takes.
pub(super) fn choose<'a>(
    examples: &'a [Example],
    phones: &[PhoneInfo],
    unlikeness: &[u8],
    sound: &'a Sound,
    budget: usize,
) -> Result<Vec<&'a Example>, usize> {
    let mut members: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (i, example) in examples.iter().enumerate() {
        members.entry(example.diphone).or_default().push(i);
    }
    let groups: Vec<Group> = members
        .par_iter()
        .map(|(_, members)| Group::new(members, examples, phones, unlikeness))
        .collect();
    let mut open = vec![None; examples.len()];
    for (g, group) in groups.iter().enumerate() {
        group
            .candidates
            .iter()
            .enumerate()
            .for_each(|(c, &example)| open[example] = Some((g, c)));
    }
    let firsts: Vec<usize> = groups
        .iter()
        .map(|group| group.candidates[group.best_alone()])
        .collect();
    let mut choice = Choice {
        examples,
        groups,
        open,
        kept: vec![false; examples.len()],
        store: Store::new(sound),
    };
    firsts.into_iter().for_each(|example| choice.keep(example));
    if choice.store.bytes() > budget {
        return Err(choice.store.bytes());
    }
    // A unit's worth falls as others are kept, so the queue's top is checked before it is taken.
    let mut queue: BinaryHeap<_> = (0..examples.len())
        .filter_map(|i| choice.worth(i))
        .collect();
    while let Some((queued, example)) = queue.pop() {
        let Some(now) = choice.worth(example) else {
            continue;
        };
        if now.0 < queued {
            queue.push(now);
        } else if choice.store.bytes() + choice.store.bytes_for(&examples[example].unit) <= budget {
            choice.keep(example);
            queue.extend(
                [example.wrapping_sub(1), example + 1]
                    .into_iter()
                    .filter_map(|i| choice.worth(i)),
            );
        }
    }
    Ok(examples
        .iter()
        .zip(choice.kept)
        .filter_map(|(example, kept)| kept.then_some(example))
        .collect())
}
