//! Measures the module at its pipes, over 10,000 rounds of speak and stop.
//!
//! `cargo bench -p louro-speechd [-- PATH]`, where `PATH` is another build of `sd_louro`.

#[path = "../tests/common/mod.rs"]
mod common;

use std::time::{Duration, Instant};

use common::Module;

const ROUNDS: usize = 10_000;
/// They repeat, so that the word cache stops filling and any further growth in memory is a leak.
const PARAGRAPHS: usize = 2_000;
const FIRST_AUDIO_GOAL: Duration = Duration::from_millis(5);
const LAST_AUDIO_GOAL: Duration = Duration::from_millis(10);
const SETTINGS: &str = "pitch=0\npitch_range=0\nrate=0\nvolume=100\npunctuation_mode=none\n\
    spelling_mode=off\ncap_let_recogn=none\nvoice=male1\nlanguage=pt-pt\nsynthesis_voice=NULL";

/// A paragraph as Orca sends it, with a number and a made-up word of its own.
fn paragraph(round: usize) -> String {
    let syllables = ["ba", "te", "li", "mo", "ru", "za", "ne", "fi", "go", "xu"];
    let word: String = (round.to_string().bytes())
        .map(|digit| syllables[usize::from(digit - b'0')])
        .collect();
    let text = format!("A pasta {word} tem {round} mensagens por ler, e a última chegou às 9h30. ");
    let marked: String = (text.repeat(10).split_whitespace().enumerate())
        .map(|(index, word)| format!("<mark name=\"{index}\"/>{word} "))
        .collect();
    format!("<speak>{marked}</speak>")
}

/// The time from `SPEAK` to the first audio, from `STOP` to the last, and from `STOP` to the end.
fn round(module: &mut Module, text: &str) -> [Duration; 3] {
    module.set(SETTINGS);
    let spoken = Instant::now();
    module.begin("SPEAK", text);
    while module.next().code != 705 {}
    let first_audio = spoken.elapsed();
    let (stopped, mut last_audio) = (Instant::now(), Duration::ZERO);
    module.send("STOP\n");
    loop {
        match module.next().code {
            705 => last_audio = stopped.elapsed(),
            700 => {}
            702 | 703 => return [first_audio, last_audio, stopped.elapsed()],
            code => panic!("{code} in a message"),
        }
    }
}

/// The module's own resident memory, without the pages of mapped files.
fn memory(module: &Module) -> String {
    let status = std::fs::read_to_string(format!("/proc/{}/status", module.id()));
    let status = status.unwrap_or_default();
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("RssAnon:"));
    line.unwrap_or("unknown").trim().to_owned()
}

fn report(name: &str, mut times: Vec<Duration>, goal: Duration) {
    times.sort();
    let [median, most, worst] =
        [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100]);
    let late = times.iter().filter(|&&time| time > goal).count();
    println!(
        "{name}: median {median:.2?}, 99% {most:.2?}, worst {worst:.2?}; {late} over {goal:?}"
    );
}

fn main() {
    let given = std::env::args().skip(1).find(|arg| !arg.starts_with('-'));
    let program = given.unwrap_or_else(|| env!("CARGO_BIN_EXE_sd_louro").into());
    let started = Instant::now();
    // The gap only holds back the final event, and would pace the rounds.
    let config = ("louro.conf", &b"LouroStopGapMs 0"[..]);
    let mut module = Module::spawn(program.as_ref(), &[config]).opened();
    println!("start-up: {:.2?}", started.elapsed());
    let mut rounds = Vec::new();
    for number in 1..=ROUNDS {
        rounds.push(round(&mut module, &paragraph(number % PARAGRAPHS)));
        if number.is_multiple_of(ROUNDS / 10) {
            println!("memory after {number} rounds: {}", memory(&module));
        }
    }
    println!("first audio of the first message: {:.2?}", rounds[0][0]);
    let column = |index: usize| rounds.iter().map(|round| round[index]).collect();
    report("SPEAK to first audio", column(0), FIRST_AUDIO_GOAL);
    report("STOP to last audio", column(1), LAST_AUDIO_GOAL);
    report("STOP to final event", column(2), LAST_AUDIO_GOAL);
}
