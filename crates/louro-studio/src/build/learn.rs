//! Learning a speaker's durations and pitch, as ridge-regression corrections to the rules.

use louro_voice::format::Weights;
use louro_voice::prosody::{Context, RULE_MEAN_PHONE_MS, Values, WEIGHT_STEPS};
use louro_voice::{PhoneInfo, Place, Target};

use super::spoken::{Spoken, SpokenPhrase};

/// Fewer phones than this, about a minute of speech, tell less than the rules do.
const MIN_SENTENCE_PHONES: usize = 600;
/// A weight reaches half its size when it has been seen this many times: duration, then pitch.
const RIDGE: Values = [10.0, 25.0, 25.0, 25.0];
/// Errors count only up to these sizes, in octaves, so that a wrong label or mark moves little.
const MAX_ERROR: Values = [0.7, 0.3, 0.3, 0.3];
const ROUNDS: usize = 40;

struct Observation {
    features: Vec<usize>,
    /// What was measured, less what is predicted so far.
    errors: [Option<f32>; 4],
    duration_ms: f32,
}

/// The weights, and the mean duration that they give. A voice with no sentences has no weights.
pub(super) fn prosody(
    phones: &[PhoneInfo],
    spoken: &[Spoken],
    phrases: &[SpokenPhrase],
) -> (Vec<Weights>, f32) {
    let (mut observations, mut count) = (Vec::new(), 0);
    for phrase in phrases {
        let Some((opens, closes)) = phrase.statement else {
            continue;
        };
        let spoken = &spoken[phrase.phones.clone()];
        let targets: Vec<Target> = spoken.iter().map(Spoken::target).collect();
        let places: Vec<Place> = spoken.iter().map(|phone| phone.place).collect();
        let context = Context {
            phones,
            targets: &targets,
            places: &places,
            opens,
            closes,
        };
        for (i, phone) in spoken.iter().enumerate() {
            let mut features = Vec::new();
            count = context.features(i, |feature| features.push(feature));
            let [start, middle, end] = phone.pitch;
            let (measured, rules) = (
                [Some(phone.duration_ms.log2()), start, middle, end],
                context.rules(i),
            );
            let errors = std::array::from_fn(|k| measured[k].map(|value| value - rules[k]));
            observations.push(Observation {
                features,
                errors,
                duration_ms: phone.duration_ms,
            });
        }
    }
    if observations.len() < MIN_SENTENCE_PHONES {
        return (Vec::new(), RULE_MEAN_PHONE_MS);
    }
    let weights = fit(&mut observations, count);
    let predicted = observations
        .iter()
        .map(|seen| seen.duration_ms / seen.errors[0].unwrap_or(0.0).exp2());
    let stored =
        |values: Values| values.map(|value| ((value * WEIGHT_STEPS).round() as i16).into());
    (
        weights.into_iter().map(stored).collect(),
        predicted.sum::<f32>() / observations.len() as f32,
    )
}

/// Backfitting: each table in turn takes the mean error of its cells.
fn fit(observations: &mut [Observation], count: usize) -> Vec<Values> {
    let mut weights = vec![[0.0; 4]; count];
    let tables = observations.first().map_or(0, |seen| seen.features.len());
    for table in (0..tables).cycle().take(tables * ROUNDS) {
        let mut sums = vec![[(0.0, 0.0); 4]; count];
        for seen in observations.iter() {
            for (k, (sum, n)) in sums[seen.features[table]].iter_mut().enumerate() {
                if let Some(error) = seen.errors[k] {
                    (*sum, *n) = (*sum + error.clamp(-MAX_ERROR[k], MAX_ERROR[k]), *n + 1.0);
                }
            }
        }
        let step = |(weight, sums): (&mut Values, &[(f32, f32); 4])| -> Values {
            std::array::from_fn(|k| {
                let (sum, n) = sums[k];
                let step = if n > 0.0 {
                    (sum - RIDGE[k] * weight[k]) / (n + RIDGE[k])
                } else {
                    0.0
                };
                weight[k] += step;
                step
            })
        };
        let steps: Vec<Values> = weights.iter_mut().zip(&sums).map(step).collect();
        for seen in observations.iter_mut() {
            for (error, step) in seen.errors.iter_mut().zip(steps[seen.features[table]]) {
                *error = error.map(|error| error - step);
            }
        }
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_added_effects_are_recovered() {
        let effect = |a: usize, b: usize| [0.0, 0.4][a] + [-0.2, 0.0, 0.3][b];
        let observe = |i: usize| Observation {
            features: vec![i % 2, 2 + i % 3],
            errors: [Some(effect(i % 2, i % 3)), None, None, None],
            duration_ms: 0.0,
        };
        let weights = fit(&mut (0..3000).map(observe).collect::<Vec<_>>(), 5);
        for (a, b) in [(0, 0), (0, 2), (1, 1), (1, 2)] {
            assert!((weights[a][0] + weights[2 + b][0] - effect(a, b)).abs() < 0.02);
        }
        assert_eq!(weights[0][1], 0.0);
    }
}
