//! Transducers that give one symbol for each symbol read, and their composition.

/// A deterministic transducer with one output on each arc.
pub trait Sequential {
    /// A state.
    type State: Copy;
    /// An input symbol.
    type Input: Copy;
    /// An output symbol.
    type Output: Copy;

    /// The initial state.
    fn start(&self) -> Self::State;

    /// Follows the arc that leaves `state` on `input`, to its output and its target.
    fn arc(&self, state: Self::State, input: Self::Input) -> (Self::Output, Self::State);

    /// The transducer that feeds this one's output to `next`.
    fn compose<B: Sequential<Input = Self::Output>>(self, next: B) -> Composition<Self, B>
    where
        Self: Sized,
    {
        Composition(self, next)
    }

    /// The output for a string of symbols.
    fn transduce(
        &self,
        input: impl IntoIterator<Item = Self::Input>,
    ) -> impl Iterator<Item = Self::Output> {
        input.into_iter().scan(self.start(), |state, symbol| {
            let (output, next) = self.arc(*state, symbol);
            *state = next;
            Some(output)
        })
    }
}

/// The product of two transducers. Its states are pairs, and its arcs are made as they are
/// followed, so that a composition with a hundred thousand arcs costs nothing to set up.
#[derive(Clone, Copy, Debug)]
pub struct Composition<A, B>(A, B);

impl<A: Sequential, B: Sequential<Input = A::Output>> Sequential for Composition<A, B> {
    type State = (A::State, B::State);
    type Input = A::Input;
    type Output = B::Output;

    fn start(&self) -> Self::State {
        (self.0.start(), self.1.start())
    }

    fn arc(&self, state: Self::State, input: Self::Input) -> (Self::Output, Self::State) {
        let (middle, first) = self.0.arc(state.0, input);
        let (output, second) = self.1.arc(state.1, middle);
        (output, (first, second))
    }
}

/// The bigram transducer of Trancoso et al.: a state for each symbol, and from `a` to `b` an arc
/// that reads `b` and writes `(a, b)`. A string is closed by reading the boundary symbol.
#[derive(Clone, Copy, Debug)]
pub struct Bigram<S> {
    /// The symbol that stands before the string.
    pub boundary: S,
}

impl<S: Copy> Sequential for Bigram<S> {
    type State = S;
    type Input = S;
    type Output = (S, S);

    fn start(&self) -> S {
        self.boundary
    }

    fn arc(&self, state: S, input: S) -> ((S, S), S) {
        ((state, input), input)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_composition_equals_its_parts_in_sequence(input: Vec<u8>) {
            let (first, second) = (Bigram { boundary: 0 }, Bigram { boundary: (0, 0) });
            let apart: Vec<_> = second.transduce(first.transduce(input.clone())).collect();
            let composed: Vec<_> = first.compose(second).transduce(input).collect();
            prop_assert_eq!(apart, composed);
        }
    }

    #[test]
    fn bigrams_pair_each_symbol_with_the_one_before() {
        let pairs: Vec<_> = Bigram { boundary: '#' }.transduce("ab#".chars()).collect();
        assert_eq!(pairs, [('#', 'a'), ('a', 'b'), ('b', '#')]);
    }
}
