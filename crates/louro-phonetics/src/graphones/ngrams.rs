//! N-grams with modified Kneser-Ney smoothing (Chen and Goodman, "An empirical study of smoothing
//! techniques for language modeling"), held as a back-off automaton.

use std::ops::Range;

/// Stands before and after each sequence. Other symbols count from 1.
pub(super) const BOUNDARY: u32 = 0;
/// The node of the empty history.
const ROOT: u32 = 0;
/// For counts of one, two and more, when there are too few n-grams to estimate the discounts.
const FALLBACK_DISCOUNTS: [f64; 3] = [0.5, 1.0, 1.5];

/// An n-gram. Nodes are sorted by length, then by history, then by last symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Node {
    pub symbol: u32,
    /// The negative log probability of the symbol after its history.
    pub cost: f32,
    /// The cost of leaving this history for `shorter`.
    pub backoff: f32,
    /// The n-gram without its first symbol.
    pub shorter: u32,
    /// Where the n-grams that continue this one start. They end where the next node's start.
    pub children: u32,
}

#[derive(Debug, PartialEq)]
pub(super) struct Ngrams {
    /// The root, then one unigram for each symbol in order, then the longer n-grams.
    pub nodes: Vec<Node>,
}

impl Ngrams {
    /// Estimates a model from sequences that between them hold every symbol from 1 to the highest.
    pub fn estimate(sequences: &[Vec<u32>], order: usize) -> Self {
        let mut counts = Counts::new(sequences, order);
        for level in 0..counts.levels.len() {
            counts.smooth(level);
        }
        Self {
            nodes: counts.nodes,
        }
    }

    /// Whether every walk through the nodes stays inside them and ends.
    pub fn is_sound(&self, symbols: usize) -> bool {
        let count = self.nodes.len();
        let sound = |(index, node): (usize, &Node)| {
            let children = self.children(index as u32);
            (index == 0 || (node.shorter as usize) < index)
                && children.start <= children.end
                && children.end <= count
                && (node.cost + node.backoff).is_finite()
        };
        count > symbols && self.nodes.iter().enumerate().all(sound)
    }

    /// The state at the start of a sequence.
    pub fn start(&self) -> u32 {
        1 + BOUNDARY
    }

    /// The cost of `symbol` in `state`, and the state after it.
    pub fn step(&self, mut state: u32, symbol: u32) -> (f32, u32) {
        let mut cost = 0.0;
        let mut found = loop {
            if state == ROOT {
                break 1 + symbol;
            }
            let children = self.children(state);
            let search = self.nodes[children.clone()].binary_search_by_key(&symbol, |n| n.symbol);
            if let Ok(offset) = search {
                break (children.start + offset) as u32;
            }
            cost += self.nodes[state as usize].backoff;
            state = self.nodes[state as usize].shorter;
        };
        cost += self.nodes[found as usize].cost;
        while found != ROOT && self.children(found).is_empty() {
            found = self.nodes[found as usize].shorter;
        }
        (cost, found)
    }

    fn children(&self, node: u32) -> Range<usize> {
        let start = |node: usize| {
            self.nodes
                .get(node)
                .map_or(self.nodes.len(), |n| n.children as usize)
        };
        start(node as usize)..start(node as usize + 1)
    }
}

/// The n-grams of the training data while their probabilities are worked out.
struct Counts {
    nodes: Vec<Node>,
    histories: Vec<u32>,
    /// Occurrences for the longest n-grams and those that start a sequence. For the others, the
    /// number of different symbols that come before them.
    counts: Vec<u32>,
    /// The nodes of each length.
    levels: Vec<Range<usize>>,
}

impl Counts {
    fn new(sequences: &[Vec<u32>], order: usize) -> Self {
        let mut this = Self {
            nodes: vec![Node::default()],
            histories: vec![ROOT],
            counts: vec![0],
            levels: Vec::new(),
        };
        // Each symbol of the data, with how many come before it in its sequence.
        let text: Vec<(u32, usize)> = sequences
            .iter()
            .flat_map(|symbols| {
                [BOUNDARY]
                    .iter()
                    .chain(symbols)
                    .chain(&[BOUNDARY])
                    .copied()
                    .zip(0..)
            })
            .collect();
        let mut ending_at = vec![ROOT; text.len()];
        for length in 1..=order {
            this.add_level(&text, &mut ending_at, length, length == order);
        }
        for index in 0..this.nodes.len() {
            let before = this.histories[1..].partition_point(|&history| (history as usize) < index);
            this.nodes[index].children = 1 + before as u32;
        }
        this
    }

    /// Adds the n-grams of one length. `ending_at` holds those one shorter, and then these.
    fn add_level(
        &mut self,
        text: &[(u32, usize)],
        ending_at: &mut [u32],
        length: usize,
        longest: bool,
    ) {
        let mut grams: Vec<(u32, u32, usize)> = (0..text.len())
            .filter(|&at| text[at].1 + 1 >= length)
            .map(|at| (ending_at[at.saturating_sub(1)], text[at].0, at))
            .collect();
        grams.sort_unstable();
        let first = self.nodes.len();
        for same in grams.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (history, symbol, at) = same[0];
            let shorter = ending_at[at];
            let starts_sequence = length > 1 && text[at].1 + 1 == length;
            self.counts.push(if longest || starts_sequence {
                same.len() as u32
            } else {
                0
            });
            self.counts[shorter as usize] += 1;
            self.histories.push(history);
            for &(.., at) in same {
                ending_at[at] = self.nodes.len() as u32;
            }
            self.nodes.push(Node {
                symbol,
                shorter,
                ..Node::default()
            });
        }
        self.levels.push(first..self.nodes.len());
    }

    /// Sets the costs of one level's nodes and the back-off costs of their histories.
    fn smooth(&mut self, level: usize) {
        let range = self.levels[level].clone();
        let discounts = discounts(&self.counts[range.clone()]);
        let discount = |count: u32| discounts[count.clamp(1, 3) as usize - 1];
        let uniform = 1.0 / self.levels[0].len() as f64;
        let mut start = range.start;
        for siblings in self.histories[range].chunk_by(|a, b| a == b) {
            let counts = &self.counts[start..start + siblings.len()];
            let total: f64 = counts.iter().map(|&count| f64::from(count)).sum();
            let spared = counts.iter().map(|&count| discount(count)).sum::<f64>() / total;
            self.nodes[siblings[0] as usize].backoff = -spared.ln() as f32;
            for (index, &count) in (start..).zip(counts) {
                let shorter = match self.nodes[index].shorter {
                    ROOT => uniform,
                    shorter => f64::from(-self.nodes[shorter as usize].cost).exp(),
                };
                let probability = (f64::from(count) - discount(count)) / total + spared * shorter;
                self.nodes[index].cost = -probability.ln() as f32;
            }
            start += siblings.len();
        }
    }
}

/// What is taken from counts of one, two and more, by how many n-grams have each count.
fn discounts(counts: &[u32]) -> [f64; 3] {
    let with = [1, 2, 3, 4].map(|count| counts.iter().filter(|&&c| c == count).count() as f64);
    let y = with[0] / (with[0] + 2.0 * with[1]);
    [0, 1, 2].map(|index| {
        let count = index as f64 + 1.0;
        let discount = count - (count + 1.0) * y * with[index + 1] / with[index];
        if discount > 0.0 && discount < count {
            discount
        } else {
            FALLBACK_DISCOUNTS[index]
        }
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

        #[test]
        fn probabilities_sum_to_one_after_any_history(
            mut sequences in prop::collection::vec(prop::collection::vec(1..5_u32, 1..9), 0..60),
            history in prop::collection::vec(1..5_u32, 0..9),
            order in 2..=8_usize,
        ) {
            sequences.push(vec![1, 2, 3, 4]);
            let ngrams = Ngrams::estimate(&sequences, order);
            prop_assert!(ngrams.is_sound(5));
            let state = history.iter().fold(ngrams.start(), |state, &s| ngrams.step(state, s).1);
            let sum: f32 = (0..5).map(|symbol| (-ngrams.step(state, symbol).0).exp()).sum();
            prop_assert!((sum - 1.0).abs() < 1e-4, "{sum}");
        }
    }

    #[test]
    fn a_symbol_that_follows_many_others_is_likelier_after_a_new_one() {
        let mut sequences = vec![vec![1, 2]; 20];
        sequences.extend([vec![4, 3], vec![5, 3], vec![6, 3], vec![7]]);
        let ngrams = Ngrams::estimate(&sequences, 2);
        let (_, state) = ngrams.step(ngrams.start(), 7);
        assert!(ngrams.step(state, 3).0 < ngrams.step(state, 2).0);
    }
}
