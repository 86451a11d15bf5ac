//! Phones to triphones: `Tr = B_di ∘ B_ph`, from Trancoso et al., "From Portuguese to Mirandese:
//! Fast Porting of a Letter-to-Sound Module Using FSTs".

use louro_fst::{Bigram, Sequential};

use crate::PhoneId;

pub(crate) type Diphone = (PhoneId, PhoneId);

/// The triphone a-b-c, as the diphones a-b and b-c.
pub(crate) type Triphone = (Diphone, Diphone);

/// One triphone for each phone, with silence before the first and after the last.
pub(crate) fn triphones(phones: impl Iterator<Item = PhoneId>, out: &mut Vec<Triphone>) {
    let silence = PhoneId::SILENCE;
    let phone_bigrams = Bigram { boundary: silence };
    let diphone_bigrams = Bigram {
        boundary: (silence, silence),
    };
    let tr = phone_bigrams.compose(diphone_bigrams);
    out.clear();
    // The first output is the triphone of the opening silence, which is not spoken.
    out.extend(tr.transduce(phones.chain([silence])).skip(1));
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn each_phone_gets_its_two_neighbours(ids: Vec<u8>) {
            let mut found = Vec::new();
            triphones(ids.iter().map(|&id| PhoneId(id)), &mut found);
            let padded: Vec<_> = [&[0], &ids[..], &[0]].concat().into_iter().map(PhoneId).collect();
            let expected: Vec<_> = padded.windows(3).map(|w| ((w[0], w[1]), (w[1], w[2]))).collect();
            prop_assert_eq!(found, expected);
        }
    }
}
