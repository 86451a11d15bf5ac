//! Stored voices open, and damaged ones are refused or at least never panic.

use louro_voice::{Adjust, Method, PhoneId, Synthesizer, Target, Voice, VoiceError};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

/// A voice of format version 1, made from the takes `sa` and `am` of a formant synthesiser.
const VERSION_1: &[u8] = include_bytes!("data/version-1.voice");

fn speak(voice: &Voice, targets: &[Target], method: Method) -> Vec<i16> {
    let (mut synthesizer, mut out) = (Synthesizer::default(), Vec::new());
    synthesizer.start(voice, targets, method);
    while synthesizer
        .next_phone(voice, Adjust::default(), &mut out)
        .is_some()
    {}
    out
}

fn targets(ids: &[u8]) -> Vec<Target> {
    ids.iter()
        .map(|&id| Target {
            phone: PhoneId(id),
            ..Target::default()
        })
        .collect()
}

#[test]
fn a_version_1_voice_opens_and_speaks() {
    let voice = Voice::open(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/data/version-1.voice"
    ))
    .unwrap();
    assert_eq!(
        (voice.info().name.as_str(), voice.sample_rate()),
        ("sample", 16_000)
    );
    let ids = ["s", "a", "m"].map(|name| voice.phone(name).unwrap().0);
    let sound = speak(&voice, &targets(&ids), Method::Exact);
    assert!((3600..4100).contains(&sound.len()));
    assert!(
        sound
            .chunks_exact(1200)
            .all(|phone| phone.iter().any(|sample| sample.abs() > 1000))
    );
}

#[test]
fn a_later_version_is_named() {
    let mut bytes = VERSION_1.to_vec();
    bytes[8] = 9;
    let error = Voice::from_bytes(bytes).unwrap_err();
    assert!(matches!(error, VoiceError::Version(9)) && error.to_string().contains("update"));
}

#[test]
fn errors_name_the_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("empty.voice"), "").unwrap();
    for name in ["empty.voice", "absent.voice", ""] {
        let path = folder.path().join(name);
        assert!(
            Voice::open(&path)
                .unwrap_err()
                .to_string()
                .contains(path.to_str().unwrap())
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_truncated_voice_is_refused(length in 8..VERSION_1.len()) {
        let error = Voice::from_bytes(VERSION_1[..length].to_vec()).unwrap_err();
        prop_assert!(matches!(error, VoiceError::Truncated { .. }), "{error}");
    }

    #[test]
    fn any_changed_byte_is_noticed(at in 0..VERSION_1.len(), change in 1..=u8::MAX) {
        let mut bytes = VERSION_1.to_vec();
        bytes[at] ^= change;
        prop_assert!(Voice::from_bytes(bytes).is_err());
    }

    #[test]
    fn wrong_tables_under_a_right_checksum_give_bounded_sound(
        changes in vec(any::<(Index, u8)>(), 1..200),
        ids in vec(0..8u8, 0..12),
    ) {
        let mut bytes = VERSION_1.to_vec();
        let voice = Voice::from_static(VERSION_1).unwrap();
        let offset = |pointer: *const u8| pointer.addr() - VERSION_1.as_ptr().addr();
        let tables = &mut bytes[offset(voice.tables().unlikeness.as_ptr())..offset(voice.tables().lsfs.as_ptr().cast())];
        for (at, byte) in changes {
            tables[at.index(tables.len())] = byte;
        }
        let checksum = crc32fast::hash(&bytes[16..]);
        bytes[12..16].copy_from_slice(&checksum.to_le_bytes());
        let voice = Voice::from_bytes(bytes).unwrap();
        for method in [Method::Natural, Method::Exact, Method::Plain] {
            prop_assert!(speak(&voice, &targets(&ids), method).len() < 1_000_000);
        }
    }

    #[test]
    fn any_numbers_in_the_targets_give_bounded_sound(numbers in vec(proptest::num::f32::ANY, 6)) {
        let target = Target {
            phone: PhoneId(1),
            duration_ms: numbers[0].min(500.0),
            pitch_hz: [numbers[1]; 3],
            gain: numbers[2],
            stretch: numbers[3],
            transpose: numbers[4],
            firmness: numbers[5],
            ..Target::default()
        };
        let sound = speak(&Voice::from_static(VERSION_1).unwrap(), &[target; 2], Method::Natural);
        prop_assert!(sound.len() < 100_000);
    }
}
