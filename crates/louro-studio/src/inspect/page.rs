//! The report as a web page. The tables and the chart are plain markup; the script only moves
//! about the grid, and plays and draws the chosen unit.

use base64::prelude::{BASE64_STANDARD, Engine};
use louro_voice::Voice;
use rayon::prelude::*;
use serde::Serialize;

use super::{Diphone, VoiceReport, Vowel, ids, name};
use crate::audio::Audio;

/// Keeps what a spectrogram shows, and the page to a few megabytes.
const HIGHEST_RATE: u32 = 16_000;

/// A unit's sound, for the script.
#[derive(Serialize)]
struct Sound {
    /// The indexes of the two phones.
    phones: [u8; 2],
    description: String,
    boundary_s: f32,
    /// A WAV file, in Base64.
    wav: String,
}

pub(super) fn write(report: &VoiceReport) -> String {
    let voice = report.voice;
    let sounds: Vec<Sound> = report
        .diphones
        .par_iter()
        .map(|d| sound(voice, d))
        .collect();
    let sounds = serde_json::to_string(&sounds).expect("the sounds have only strings for keys");
    let fact = |(name, value): (&str, String)| format!("<dt>{name}<dd>{}\n", escape(&value));
    let option = |id| format!("<option>{}</option>", escape(name(voice, id)));
    let fill = |slot: &str| match slot {
        "name" => escape(&voice.info().name),
        "style" => include_str!("page.css").into(),
        "script" => include_str!("page.js").into(),
        "facts" => report.facts().into_iter().map(fact).collect(),
        "phones" => ids(voice).map(option).collect(),
        "grid" => grid(report),
        "worst" => report.worst.iter().map(worst_row).collect(),
        "chart" => chart(&report.vowels),
        "vowels" => report.vowels.iter().map(vowel_row).collect(),
        // No text inside a script element may look like a tag.
        "sounds" => sounds.replace('<', "\\u003c"),
        _ => unreachable!("page.html has no other slot"),
    };
    // The template is split before anything is put in, so a voice's text cannot name a slot.
    let parts = include_str!("page.html").split("%%").enumerate();
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 0 {
            part.into()
        } else {
            fill(part)
        }
    };
    parts.map(part).collect()
}

fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

fn sound(voice: &Voice, diphone: &Diphone) -> Sound {
    let (tables, [first, second]) = (voice.tables(), diphone.best.frames());
    let mut audio = Audio {
        sample_rate: voice.sample_rate(),
        samples: Vec::new(),
    };
    let boundary = if first.end == second.start {
        audio.samples = tables.sound(first.start..second.end);
        tables.length(first)
    } else {
        let halves = [tables.sound(first), tables.sound(second)];
        audio.samples = halves.concat();
        halves[0].len()
    };
    let rate = voice.sample_rate().min(HIGHEST_RATE);
    Sound {
        phones: diphone.ids.map(|id| id.0),
        description: diphone.to_string(),
        boundary_s: boundary as f32 / voice.sample_rate() as f32,
        wav: BASE64_STANDARD.encode(audio.resampled(rate).to_wav()),
    }
}

fn grid(report: &VoiceReport) -> String {
    let voice = report.voice;
    let heading = |scope, id| format!("<th scope={scope}>{}", escape(name(voice, id)));
    let mut table = String::from("<thead><tr><td>");
    table.extend(ids(voice).map(|id| heading("col", id)));
    table += "<tbody>";
    let mut diphones = report.diphones.iter().peekable();
    for first in ids(voice) {
        table += &format!("\n<tr>{}", heading("row", first));
        for second in ids(voice) {
            let diphone = diphones.next_if(|diphone| diphone.ids == [first, second]);
            let units = diphone.map_or(0, |diphone| diphone.units);
            let shade = ["none", "one", "few", "few"].get(units).unwrap_or(&"many");
            table += &format!("<td class={shade} tabindex=-1>{units}");
        }
    }
    table
}

fn worst_row(diphone: &Diphone) -> String {
    let Diphone {
        units,
        penalty,
        ids: [first, second],
        ..
    } = diphone;
    format!(
        "<tr><th scope=row><button data-first={} data-second={}>Play {} {}</button>\
         <td>{penalty:.1}<td>{units}<td>{}\n",
        first.0,
        second.0,
        escape(diphone.first),
        escape(diphone.second),
        diphone.lengths()
    )
}

fn vowel_row(
    Vowel {
        phone,
        f1_hz,
        f2_hz,
    }: &Vowel,
) -> String {
    format!(
        "<tr><th scope=row>{}<td>{f1_hz}<td>{f2_hz}\n",
        escape(phone)
    )
}

/// As phoneticians draw it: front vowels on the left, close vowels at the top, on logarithmic axes.
fn chart(vowels: &[Vowel]) -> String {
    let x = |f2_hz: f32| 60.0 + 420.0 * (3200.0 / f2_hz.clamp(550.0, 3200.0)).ln() / 1.8;
    let y = |f1_hz: f32| 50.0 + 320.0 * (f1_hz.clamp(200.0, 1100.0) / 200.0).ln() / 1.7;
    let mut svg = String::new();
    for hz in [600.0, 1000.0, 1500.0, 2000.0, 3000.0] {
        let x = x(hz);
        svg += &format!(r#"<path d="M{x:.0} 45V375"/><text x="{x:.0}" y="38">{hz}</text>"#);
    }
    for hz in [200.0, 300.0, 400.0, 600.0, 800.0, 1000.0] {
        let y = y(hz);
        svg += &format!(r#"<path d="M55 {y:.0}H480"/><text x="36" y="{y:.0}">{hz}</text>"#);
    }
    for vowel in vowels {
        let (x, y, phone) = (x(vowel.f2_hz), y(vowel.f1_hz), escape(vowel.phone));
        svg += &format!(r#"<text class="vowel" x="{x:.0}" y="{y:.0}">{phone}</text>"#);
    }
    svg
}
