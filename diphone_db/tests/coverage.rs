//! The committed voice is whole.

use louro_voice::{PhoneId, Voice};

#[test]
fn the_voice_is_sound_small_and_has_speech_for_every_diphone() {
    let bytes = louro_diphone_db::voice_bytes();
    assert!(bytes.len() <= 24_000_000);
    let voice = Voice::from_static(bytes).unwrap();
    voice.verify().unwrap();
    let (tables, phones) = (voice.tables(), voice.phones().len() as u8);
    for (a, b) in (0..phones).flat_map(|a| (0..phones).map(move |b| (PhoneId(a), PhoneId(b)))) {
        let candidates = tables.candidates(a, b);
        assert!(!candidates.is_empty(), "{a:?} {b:?}");
        let mut halves = candidates.iter().flat_map(|unit| unit.frames());
        assert!(
            halves.all(|frames| tables.length(frames) > 0),
            "{a:?} {b:?}"
        );
    }
}
