//! Giving every pair of phones a unit, so that the synthesiser never has to look for one.

use louro_dsp::lsf_distance;
use louro_voice::format::{Half, Unit};
use louro_voice::{PhoneId, PhoneInfo, likeness};

use super::penalty::{Example, Norms};

/// Any two phones are at least this unlike.
const FLOOR: f32 = 70.0;
/// What each step of LSF distance between their means adds.
const BY_SOUND: f32 = 1.6;
/// What each step of [`likeness::distance`] adds, and what it adds when either was not recorded.
const BY_NAME: f32 = 0.7;
const BY_NAME_ALONE: f32 = 1.6;

/// For each pair of phones, how unlike they are, from 0 to 255.
pub(super) fn unlikeness(phones: &[PhoneInfo], norms: &Norms) -> Vec<u8> {
    let between = |a: usize, b: usize| {
        let by_name = likeness::distance(&phones[a], &phones[b].name, phones[b].class) as f32;
        match (norms.of(a), norms.of(b)) {
            _ if a == b => 0.0,
            (Some(a), Some(b)) => {
                FLOOR + BY_NAME * by_name + BY_SOUND * lsf_distance(&a.lsf, &b.lsf)
            }
            _ => FLOOR + BY_NAME_ALONE * by_name,
        }
    };
    (0..phones.len())
        .flat_map(|a| (0..phones.len()).map(move |b| between(a, b) as u8))
        .collect()
}

/// The candidates for each pair of phones. A diphone a-b that was not recorded takes the end of an
/// a that went on to something like b, and the start of a b that followed something like a.
pub(super) fn complete(
    phones: &[PhoneInfo],
    unlikeness: &[u8],
    kept: &[&Example],
) -> Vec<Vec<Unit>> {
    let count = phones.len();
    let mut diphones = vec![Vec::new(); count * count];
    for example in kept {
        diphones[example.diphone.0.index() * count + example.diphone.1.index()].push(example.unit);
    }
    let best_of = |(i, units): (usize, &Vec<Unit>)| {
        Some((
            i / count,
            i % count,
            *units.iter().min_by_key(|unit| unit.penalty)?,
        ))
    };
    let recorded: Vec<(usize, usize, Unit)> =
        diphones.iter().enumerate().filter_map(best_of).collect();
    let apart = |a: usize, b: usize| usize::from(unlikeness[a * count + b]);
    // The phone itself counts before its neighbour, and speech is never replaced by silence.
    let nearest = |wanted: usize, found: usize| {
        let silent = |phone: usize| phone == PhoneId::SILENCE.index();
        (silent(wanted) == silent(found)).then(|| 16 * apart(wanted, found))
    };
    for (i, units) in diphones
        .iter_mut()
        .enumerate()
        .filter(|(_, units)| units.is_empty())
    {
        let (a, b) = (i / count, i % count);
        let best = |halves: &mut dyn Iterator<Item = (usize, Half)>| {
            halves
                .min_by_key(|half| half.0)
                .map(|half| half.1)
                .unwrap_or_default()
        };
        let first = best(&mut recorded.iter().filter_map(|&(x, y, unit)| {
            Some((
                nearest(a, x)? + apart(b, y) + usize::from(unit.penalty / 2),
                unit.first,
            ))
        }));
        let second = best(&mut recorded.iter().filter_map(|&(x, y, unit)| {
            Some((
                nearest(b, y)? + apart(a, x) + usize::from(unit.penalty / 2),
                unit.second,
            ))
        }));
        units.push(Unit {
            first,
            second,
            penalty: 0,
            stand_in: 1,
        });
    }
    diphones
}
