//! Trains the models on the takes that they align, from coarse to fine.

use std::ops::Range;

use louro_voice::PhoneInfo;
use rayon::prelude::*;

use super::features::{CEPSTRUM, LEVELS, SLOPES};
use super::lengths::Lengths;
use super::model::{Model, Tying, has_closure};
use super::refine::{place_parts, refine};
use super::search;
use super::utterance::Utterance;
use crate::progress::{Counter, Progress, Step};
use crate::statistics::centre_and_spread;

const SPECTRUM: Range<usize> = CEPSTRUM.start..SLOPES.end;

/// For each pass of the search, what its model tells apart and what it listens to.
///
/// The last kind of model has a sound for the change between two phones, and could drift to
/// either side of it. So it starts from the steady models' boundaries, and gets few passes.
const SEARCHES: [(Tying, Range<usize>); 8] = [
    (Tying::Class, LEVELS),
    (Tying::Class, LEVELS),
    (Tying::Phone, CEPSTRUM),
    (Tying::Phone, CEPSTRUM),
    (Tying::Phone, CEPSTRUM),
    (Tying::Phone, CEPSTRUM),
    (Tying::Free, SPECTRUM),
    (Tying::Free, SPECTRUM),
];
const REFINEMENTS: usize = 2;

/// A take whose cost lies this many standard deviations above the usual teaches nothing.
const OUTLIER: f32 = 3.0;

/// Aligns every take that a person has not labelled, and returns the last model.
pub(super) fn train(
    takes: &mut [Utterance],
    phones: &[PhoneInfo],
    report: &(dyn Fn(Progress) + Sync),
) -> Model {
    let passes = 1 + SEARCHES.len() + REFINEMENTS;
    let counter = Counter::start(Step::Aligning, passes * takes.len(), report);
    let pass = |takes: &mut [Utterance], model: &Model, align: &(dyn Fn(&mut Utterance) + Sync)| {
        takes.par_iter_mut().for_each(|take| {
            take.choose_sounds(phones);
            if take.labelled {
                place_parts(take, model);
            } else {
                align(take);
            }
            counter.advance();
        });
    };
    let mut model = Model::from_classes(phones);
    pass(takes, &model, &|take| search::align(take, &model, phones));
    let mut last_tying = Tying::Class;
    for (tying, heard) in SEARCHES {
        if tying == Tying::Free && last_tying != Tying::Free {
            divide_evenly(takes, phones);
        }
        model = Model::learn(phones, typical(takes), tying, heard);
        pass(takes, &model, &|take| search::align(take, &model, phones));
        last_tying = tying;
    }
    for round in 1..=REFINEMENTS {
        model = Model::learn(phones, typical(takes), Tying::Free, SPECTRUM);
        let lengths = Lengths::learn(phones, typical(takes));
        pass(takes, &model, &|take| {
            refine(take, &model, &lengths);
            if round == REFINEMENTS {
                lengths.restore_closures(take);
                place_parts(take, &model);
            }
        });
    }
    model
}

/// While a phone's parts shared one sound, the search divided it at random.
fn divide_evenly(takes: &mut [Utterance], phones: &[PhoneInfo]) {
    for slot in takes.iter_mut().flat_map(|take| &mut take.slots) {
        if !has_closure(phones[slot.phone().index()].class) {
            slot.spread_over(slot.frames());
        }
    }
}

fn typical(takes: &[Utterance]) -> impl Iterator<Item = &Utterance> {
    let searched = takes.iter().filter(|take| !take.labelled);
    let (centre, spread) = centre_and_spread(&searched.map(|take| take.cost).collect::<Vec<_>>());
    (takes.iter()).filter(move |take| take.labelled || take.cost <= centre + OUTLIER * spread)
}
