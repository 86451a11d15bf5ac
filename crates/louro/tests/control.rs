//! Settings, and changes to an utterance that is under way.

mod common;

use std::sync::mpsc;

use common::{SENTENCE, engine, level, pitch_hz, settings};
use louro::{Control, Settings};

fn whole(settings: &Settings) -> Vec<i16> {
    engine().speak(SENTENCE, settings).into_samples()
}

/// What follows `change`, made after `position` samples.
fn rest_after(position: usize, change: impl FnOnce(Control)) -> Vec<i16> {
    let mut utterance = engine().speak(SENTENCE, &Settings::default());
    utterance.read(&mut vec![0; position]);
    change(utterance.control());
    utterance.into_samples()
}

fn loudest(samples: &[i16]) -> usize {
    (0..samples.len())
        .max_by_key(|&index| samples[index].unsigned_abs())
        .unwrap()
}

#[test]
fn cancel_fades_out_from_the_loudest_sample() {
    let samples = whole(&Settings::default());
    let peak = loudest(&samples);
    let cancel = |control: Control| std::thread::spawn(move || control.cancel()).join().unwrap();
    let fade = rest_after(peak, cancel);
    assert!((1..=engine().sample_rate() as usize / 100).contains(&fade.len()));
    assert!(f32::from(fade[0]) / f32::from(samples[peak]) > 0.98);
    for (index, sample) in fade.iter().enumerate() {
        let allowed =
            f32::from(samples[peak]).abs() * (1.0 - (index + 1) as f32 / fade.len() as f32);
        assert!(f32::from(*sample).abs() <= allowed + 1.0);
    }
}

#[test]
fn cancel_before_the_first_read_gives_nothing() {
    assert!(rest_after(0, |control| control.cancel()).is_empty());
}

#[test]
fn pause_fades_holds_and_loses_nothing() {
    let samples = whole(&Settings::default());
    let peak = loudest(&samples);
    let mut utterance = engine().speak(SENTENCE, &Settings::default());
    utterance.read(&mut vec![0; peak]);
    utterance.control().pause();
    let mut buffer = [0; 4096];
    let fade = utterance.read(&mut buffer).unwrap().samples.to_vec();
    assert_eq!(fade.last(), Some(&0));
    assert!(utterance.read(&mut buffer).unwrap().samples.is_empty());
    utterance.control().resume();
    let rest = utterance.into_samples();
    assert!(rest[0].unsigned_abs() < samples[peak].unsigned_abs() / 50);
    assert!(rest[fade.len()..] == samples[peak + 2 * fade.len()..]);
}

#[test]
fn a_paused_reader_is_woken_by_resume_and_by_cancel() {
    let total = whole(&Settings::default()).len();
    for (wake, expected) in [
        (Control::resume as fn(&Control), total),
        (Control::cancel, 0),
    ] {
        let utterance = engine().speak(SENTENCE.to_owned(), &Settings::default());
        let control = utterance.control();
        control.pause();
        let (sender, done) = mpsc::channel();
        std::thread::spawn(move || sender.send(utterance.into_samples().len()));
        assert!(
            done.recv_timeout(std::time::Duration::from_millis(50))
                .is_err()
        );
        wake(&control);
        assert_eq!(done.recv(), Ok(expected));
    }
}

#[test]
fn speed_pitch_and_volume_change_in_mid_phrase() {
    let (position, rate_hz) = (8000, engine().sample_rate());
    let normal = rest_after(position, drop);
    let near = |ratio: f64, expected: f64| {
        assert!(
            (ratio / expected - 1.0).abs() < 0.15,
            "{ratio}, not {expected}"
        )
    };

    let faster = rest_after(position, |control| control.set_words_per_minute(350.0));
    near(faster.len() as f64 / normal.len() as f64, 0.5);
    let higher = rest_after(position, |control| control.set_pitch(1.4));
    near(pitch_hz(&higher, rate_hz) / pitch_hz(&normal, rate_hz), 1.4);
    near(higher.len() as f64 / normal.len() as f64, 1.0);
    let softer = rest_after(position, |control| control.set_volume(0.25));
    near(level(&softer[4000..]) / level(&normal[4000..]), 0.25);
}

#[test]
fn the_volume_can_rise_from_nothing() {
    let mut utterance = engine().speak(SENTENCE, &settings(|settings| settings.volume = 0.0));
    assert_eq!(level(utterance.read(&mut [0; 8000]).unwrap().samples), 0.0);
    utterance.control().set_volume(1.0);
    assert!(level(&utterance.into_samples()) > 500.0);
}

#[test]
fn numbers_out_of_range_act_as_the_nearest() {
    let at = |speed| whole(&settings(|settings| settings.words_per_minute = speed));
    assert!(at(-3.0) == at(80.0) && at(f32::INFINITY) == at(900.0) && at(f32::NAN) == at(175.0));
    assert!(at(80.0).len() > 8 * at(900.0).len());
}

#[test]
fn plain_speech_still_follows_the_speed() {
    let at = |speed| {
        whole(&settings(|settings| {
            (settings.plain, settings.words_per_minute) = (true, speed)
        }))
    };
    assert!(at(175.0) != whole(&Settings::default()));
    assert!((1.7..2.3).contains(&(at(175.0).len() as f32 / at(350.0).len() as f32)));
}

#[test]
fn speech_starts_at_once_and_can_end_with_no_pause() {
    let ten_ms = engine().sample_rate() as usize / 100;
    for text in ["a", "p", "t", "Guardar", "  ... sim"] {
        let padded = engine().speak(text, &Settings::default()).into_samples();
        let bare = engine()
            .speak(text, &settings(|settings| settings.final_pause = false))
            .into_samples();
        assert!(
            padded[..ten_ms]
                .iter()
                .any(|sample| sample.unsigned_abs() > 30),
            "{text}"
        );
        assert!(padded.starts_with(&bare) && padded.len() > bare.len() + 10 * ten_ms);
        assert_eq!(level(&padded[bare.len()..]), 0.0);
    }
}
