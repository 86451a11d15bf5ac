//! Pairs the pieces of a long take with the prompts that were read, in order.
//!
//! Counting alone would let one cough, repeat or skipped line shift every later take. So each piece
//! is tried against the prompts near its turn, by the classes of their phones, which needs no
//! training.

use std::collections::HashMap;

use louro_voice::PhoneInfo;
use rayon::prelude::*;

use super::features::{Analyser, Frame};
use super::model::Model;
use super::search;
use super::utterance::Utterance;
use crate::audio::Audio;
use crate::fault::Fault;
use crate::folder::Prompt;
use crate::statistics::median;

/// How many prompts on each side of its turn a piece is tried against.
const REACH: usize = 8;
/// The cost of a piece with no prompt, on the scale of [`costs`].
const UNPAIRED: f32 = 1.3;
/// The cost of a prompt that was not read. It is lower, or it would pay to give up on good pieces.
const SKIPPED: f32 = 0.7;

/// The best pairing of the pieces so far that uses up some number of prompts.
#[derive(Clone, Copy)]
struct Cell {
    cost: f32,
    /// The prompts that were used up before the last piece.
    before: usize,
    /// The last piece's prompt.
    prompt: Option<usize>,
}

/// For each of `count` pieces, the index of its prompt.
pub(crate) fn pair(
    count: usize,
    piece: impl Fn(usize) -> Audio,
    prompts: &[Prompt],
    phones: &[PhoneInfo],
) -> Vec<Option<usize>> {
    let (analyser, model) = (Analyser::new(), Model::from_classes(phones));
    let start = Cell {
        cost: 0.0,
        before: 0,
        prompt: None,
    };
    let mut rows = vec![HashMap::from([(0, start)])];
    let (mut tried, mut bests) = (Vec::new(), Vec::new());
    for index in 0..count {
        let turn = best(&rows[index]);
        let first = turn.saturating_sub(REACH);
        let near = &prompts[first..(turn + REACH).min(prompts.len())];
        let audio = piece(index);
        let fits = audio.seconds() <= Fault::LONGEST_TAKE_S;
        let frames = if fits {
            analyser.frames(audio)
        } else {
            Vec::new()
        };
        let regrets = regrets(&frames, near, &model, phones);
        let costs: HashMap<usize, f32> = (first..).zip(costs(&regrets, &mut bests)).collect();
        rows.push(advance(&rows[index], &costs, first));
        tried.push((frames.len(), costs));
    }
    let mut used = best(&rows[count]);
    let mut pairs = vec![None; count];
    for index in (0..count).rev() {
        let cell = rows[index + 1][&used];
        (pairs[index], used) = (cell.prompt, cell.before);
    }
    prefer_repeats(&mut pairs, &tried);
    pairs
}

fn best(row: &HashMap<usize, Cell>) -> usize {
    let cheapest = (row.iter()).min_by(|a, b| a.1.cost.total_cmp(&b.1.cost).then(a.0.cmp(b.0)));
    cheapest.map_or(0, |entry| *entry.0)
}

/// Adds a piece, which costs `costs` as each of the prompts from `first` on.
fn advance(
    row: &HashMap<usize, Cell>,
    costs: &HashMap<usize, f32>,
    first: usize,
) -> HashMap<usize, Cell> {
    let mut next: HashMap<usize, Cell> = HashMap::new();
    let end = first + costs.len();
    for before in (first..=end).filter(|before| row.contains_key(before)) {
        let mut offer = |used: usize, cost: f32, prompt: Option<usize>| {
            let cost = row[&before].cost + cost;
            if cost < next.get(&used).map_or(f32::INFINITY, |cell| cell.cost) {
                next.insert(
                    used,
                    Cell {
                        cost,
                        before,
                        prompt,
                    },
                );
            }
        };
        offer(before, UNPAIRED, None);
        for prompt in before..end {
            let skipped = (prompt - before) as f32;
            offer(prompt + 1, costs[&prompt] + SKIPPED * skipped, Some(prompt));
        }
    }
    next
}

/// A piece's cost as each prompt. `bests` gathers each piece's least regret.
///
/// Regrets are held against the piece's own least, since some sounds always fit badly, and against
/// the usual least, or a cough would fit some prompt for nothing.
fn costs(regrets: &[f32], bests: &mut Vec<f32>) -> Vec<f32> {
    /// Makes a plainly wrong prompt cost more than leaving it and the piece unpaired.
    const SCALE: f32 = 2.5;
    let best = regrets.iter().copied().fold(f32::INFINITY, f32::min);
    if best == f32::INFINITY {
        return regrets.to_vec();
    }
    bests.push(best);
    let reference = best.min(best.midpoint(median(bests.iter().copied())));
    let cost = |regret: &f32| SCALE * (regret - reference);
    regrets.iter().map(cost).collect()
}

/// How much worse a piece fits each prompt than any free run of phones, as a logarithm.
fn regrets(frames: &[Frame], prompts: &[Prompt], model: &Model, phones: &[PhoneInfo]) -> Vec<f32> {
    /// Keeps the logarithm from magnifying differences between good fits.
    const LEAST_REGRET: f32 = 0.1;
    let least = |frame| {
        let costs = model.steady_sounds().map(|sound| model.cost(sound, frame));
        costs.fold(f32::INFINITY, f32::min)
    };
    let loud = search::loud_frames(frames).max(1);
    let free: f32 = frames.iter().map(least).sum();
    let regret = |prompt: &Prompt| {
        if !Utterance::can_hold(frames, &prompt.phones) {
            return f32::INFINITY;
        }
        let mut take = Utterance::new(frames.to_vec(), &prompt.phones);
        take.choose_sounds(phones);
        search::align(&mut take, model, phones);
        let own = take
            .sounds()
            .flat_map(|(sound, span)| span.map(move |now| (sound, now)));
        let forced: f32 = own
            .map(|(sound, now)| model.cost(sound, &frames[now]))
            .sum();
        ((forced - free).max(0.0) / loud as f32 + LEAST_REGRET).ln()
    };
    prompts.par_iter().map(regret).collect()
}

/// Someone who reads a prompt twice means the second reading. `tried` has each piece's length
/// and costs.
fn prefer_repeats(pairs: &mut [Option<usize>], tried: &[(usize, HashMap<usize, f32>)]) {
    /// A piece shorter than this share of a reading is not another reading.
    const LEAST_SHARE: f32 = 0.75;
    for index in 1..pairs.len() {
        if let (Some(prompt), None) = (pairs[index - 1], pairs[index]) {
            let (length, costs) = &tried[index];
            let is_whole = *length as f32 >= LEAST_SHARE * tried[index - 1].0 as f32;
            let limit = tried[index - 1].1[&prompt] + UNPAIRED;
            if is_whole && costs.get(&prompt).is_some_and(|&cost| cost < limit) {
                pairs.swap(index - 1, index);
            }
        }
    }
}
