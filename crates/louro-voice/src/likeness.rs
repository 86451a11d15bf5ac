//! Finding a stand-in for a phone that a voice does not have.

use crate::{PhoneClass, PhoneId, PhoneInfo};

/// Letters of the IPA and of SAMPA, in an order that puts like sounds side by side: the vowels
/// around the vowel chart, then the consonants from the lips to the glottis.
const ORDER: &str = "jiɪIyẽeɛEæaãɑɐ6ə@ɨɔOoõʊUuwmpbɸβfvθðtdnszlɫɾrʃSʒZʎLɲJçkɡgŋNxɣʁRh";

/// The phone of `phones` that is nearest in manner, and then in place, to the one described.
pub fn nearest(phones: &[PhoneInfo], name: &str, class: PhoneClass) -> PhoneId {
    let spoken = phones.iter().enumerate().skip(1);
    let best = spoken.min_by_key(|(_, phone)| distance(phone, name, class));
    PhoneId(best.map_or(0, |(index, _)| index as u8))
}

/// How far `phone` is from the one described, by name and class alone. 0 is the same.
pub fn distance(phone: &PhoneInfo, name: &str, class: PhoneClass) -> usize {
    let place = |name: &str| ORDER.chars().position(|letter| name.starts_with(letter));
    let apart = place(name)
        .zip(place(&phone.name))
        .map_or(8, |(a, b)| a.abs_diff(b));
    let (a, b) = (phone.class, class);
    apart
        + usize::from(phone.name != name)
        + 40 * usize::from(a != b)
        + 20 * usize::from(a.is_voiced() != b.is_voiced())
        + 30 * usize::from(a.is_sonorant() != b.is_sonorant())
}

#[cfg(test)]
mod tests {
    use super::*;
    use PhoneClass::*;

    #[test]
    fn a_missing_phone_takes_the_nearest_of_its_kind() {
        let phones = [
            ("_", Silence),
            ("a", Vowel),
            ("e", Vowel),
            ("o", Vowel),
            ("s", Fricative),
            ("z", VoicedFricative),
        ];
        let phones = phones.map(|(name, class)| PhoneInfo {
            name: name.into(),
            class,
        });
        let found = |name, class| &phones[nearest(&phones, name, class).index()].name;
        assert_eq!(found("ɛ", Vowel), "e");
        assert_eq!(found("ɔ", Vowel), "o");
        assert_eq!(found("ʒ", VoicedFricative), "z");
        assert_eq!(found("tʃ", Affricate), "s");
    }
}
