//! What is in a voice: its coverage, its worst units, its pitch and its vowels.

mod formants;
mod order;
mod page;

use std::fmt;

use louro_voice::format::{Metadata, Unit, VERSION, duration_ms, pitch_hz};
use louro_voice::{PhoneClass, PhoneId, Voice};
use serde::Serialize;

use crate::room::Room;
use crate::sources::Sources;
use crate::statistics::quantile;

/// How many of the worst diphones are listed.
const WORST: usize = 20;

/// A report on a voice. It displays as text.
#[derive(Debug, Serialize)]
pub struct VoiceReport<'a> {
    #[serde(skip)]
    voice: &'a Voice,
    #[serde(skip)]
    sources: Option<&'a Sources>,
    #[serde(flatten)]
    metadata: Metadata,
    format_version: u32,
    bytes: usize,
    checksum_ok: bool,
    sound_seconds: f32,
    /// The 5th and the 95th percentile, over the middles of the voiced phones.
    pitch_range_hz: [f32; 2],
    /// As it was recorded, if the voice's sources are known.
    room: Option<Room>,
    coverage: Coverage<'a>,
    /// The diphones whose best unit is worst, the worst first.
    worst: Vec<Diphone<'a>>,
    vowels: Vec<Vowel<'a>>,
    /// Every recorded diphone.
    diphones: Vec<Diphone<'a>>,
}

#[derive(Debug, Serialize)]
struct Coverage<'a> {
    /// Pairs of phones, whether or not the language has them.
    pairs: usize,
    recorded: usize,
    with_one_unit: usize,
    units: usize,
    unrecorded_phones: Vec<&'a str>,
}

/// A recorded diphone, and its best unit.
#[derive(Clone, Debug, Serialize)]
struct Diphone<'a> {
    first: &'a str,
    second: &'a str,
    units: usize,
    penalty: f32,
    /// The lengths of the two phones as they were recorded. A silence has none.
    phone_ms: [Option<f32>; 2],
    /// The best unit's take and time, as `ID@SECONDS`, if the voice's sources are known.
    source: Option<String>,
    #[serde(skip)]
    ids: [PhoneId; 2],
}

#[derive(Debug, Serialize)]
struct Vowel<'a> {
    phone: &'a str,
    f1_hz: f32,
    f2_hz: f32,
}

impl<'a> VoiceReport<'a> {
    /// Checks and measures a voice. With its `sources`, the report names takes and tells the room.
    pub fn new(voice: &'a Voice, sources: Option<&'a Sources>) -> Self {
        let pairs = ids(voice).flat_map(|first| ids(voice).map(move |second| [first, second]));
        let diphones: Vec<Diphone> = pairs
            .filter_map(|ids| Diphone::new(voice, sources, ids))
            .collect();
        let mut worst = diphones.clone();
        worst.sort_by(|a, b| b.penalty.total_cmp(&a.penalty));
        worst.truncate(WORST);
        let tables = voice.tables();
        let halves = tables.units.iter().filter(|unit| unit.stand_in == 0);
        let pitches = (halves.flat_map(|unit| [unit.first.pitch, unit.second.pitch]))
            .filter(|&code| code > 0)
            .map(pitch_hz);
        Self {
            voice,
            sources,
            room: sources.and_then(|sources| sources.room),
            metadata: voice.metadata().clone(),
            format_version: VERSION,
            bytes: voice.bytes().len(),
            checksum_ok: voice.verify().is_ok(),
            sound_seconds: tables.samples.len() as f32 / voice.sample_rate() as f32,
            pitch_range_hz: [0.05, 0.95].map(|share| quantile(pitches.clone(), share).round()),
            coverage: Coverage::new(voice, &diphones),
            worst,
            vowels: ids(voice).filter_map(|id| Vowel::new(voice, id)).collect(),
            diphones,
        }
    }

    /// The report as one JSON object.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("the report has only strings for keys")
    }

    /// One self-contained web page, in which every unit can be played.
    pub fn to_html(&self) -> String {
        page::write(self)
    }

    /// The headline facts, each with its name.
    fn facts(&self) -> Vec<(&'static str, String)> {
        let (metadata, coverage) = (&self.metadata, &self.coverage);
        let given = |text: &str| if text.is_empty() { "not given" } else { text }.to_owned();
        let checksum = if self.checksum_ok { "right" } else { "WRONG" };
        let (megabytes, [low, high]) = (self.bytes as f32 / 1e6, self.pitch_range_hz);
        let Coverage {
            pairs,
            recorded,
            with_one_unit,
            units,
            ..
        } = coverage;
        let mut facts = vec![
            ("Name", given(&metadata.info.name)),
            ("Language", given(&metadata.info.language)),
            ("Speaker", given(&metadata.info.speaker)),
            ("Licence", given(&metadata.info.licence)),
            ("File", format!("{megabytes:.1} MB, checksum {checksum}")),
            (
                "Sound",
                format!("{:.0} s at {} Hz", self.sound_seconds, metadata.sample_rate),
            ),
            (
                "Pitch",
                format!(
                    "median {:.0} Hz, mostly {low} to {high} Hz",
                    metadata.pitch_hz
                ),
            ),
            (
                "Phones",
                format!("{} and silence", metadata.phones.len() - 1),
            ),
            (
                "Diphones",
                format!("{recorded} recorded, of {pairs} pairs of phones"),
            ),
            (
                "Units",
                format!("{units}; {with_one_unit} diphones have only one"),
            ),
        ];
        facts.extend(self.room.map(|room| ("Room", room.to_string())));
        if !coverage.unrecorded_phones.is_empty() {
            facts.push(("Never recorded", coverage.unrecorded_phones.join(" ")));
        }
        facts
    }
}

impl fmt::Display for VoiceReport<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A voice's own text must not be able to steer the terminal.
        let mut line =
            |text: String| writeln!(formatter, "{}", text.replace(char::is_control, " "));
        for (name, value) in self.facts() {
            line(format!("{name}: {value}"))?;
        }
        line("Worst diphones, by the penalty of their best unit:".into())?;
        for diphone in &self.worst {
            line(format!("  {diphone}"))?;
        }
        Ok(())
    }
}

fn ids(voice: &Voice) -> impl Iterator<Item = PhoneId> + use<> {
    (0..voice.phones().len()).map(|index| PhoneId(index as u8))
}

fn name(voice: &Voice, phone: PhoneId) -> &str {
    &voice.phones()[phone.index()].name
}

/// A diphone's candidates, without those that stand in for it.
fn recorded(voice: &Voice, [first, second]: [PhoneId; 2]) -> impl Iterator<Item = &Unit> + Clone {
    let candidates = voice.tables().candidates(first, second).iter();
    candidates.filter(|unit| unit.stand_in == 0)
}

impl<'a> Coverage<'a> {
    fn new(voice: &'a Voice, diphones: &[Diphone]) -> Self {
        let is_unrecorded = |id: &PhoneId| diphones.iter().all(|diphone| !diphone.ids.contains(id));
        let unrecorded = ids(voice).filter(is_unrecorded);
        Self {
            pairs: voice.phones().len().pow(2) - 1,
            recorded: diphones.len(),
            with_one_unit: diphones.iter().filter(|diphone| diphone.units == 1).count(),
            units: diphones.iter().map(|diphone| diphone.units).sum(),
            unrecorded_phones: unrecorded.map(|id| name(voice, id)).collect(),
        }
    }
}

impl<'a> Diphone<'a> {
    fn new(voice: &'a Voice, sources: Option<&Sources>, ids: [PhoneId; 2]) -> Option<Self> {
        let units = recorded(voice, ids).filter(|_| ids != [PhoneId::SILENCE; 2]);
        let best = units.clone().min_by_key(|unit| unit.penalty)?;
        Some(Self {
            first: name(voice, ids[0]),
            second: name(voice, ids[1]),
            units: units.count(),
            penalty: penalty(best),
            phone_ms: [(ids[0], best.first), (ids[1], best.second)].map(|(id, half)| {
                (id != PhoneId::SILENCE).then(|| duration_ms(half.duration).round())
            }),
            source: source(voice, sources, best),
            ids,
        })
    }
}

fn penalty(unit: &Unit) -> f32 {
    f32::from(unit.penalty) * Unit::PENALTY_STEP
}

fn source(voice: &Voice, sources: Option<&Sources>, unit: &Unit) -> Option<String> {
    Some(sources?.of(voice, unit).first()?.to_string())
}

impl Diphone<'_> {
    fn lengths(&self) -> String {
        let length = |ms: Option<f32>| ms.map_or("a pause".into(), |ms| format!("{ms} ms"));
        self.phone_ms.map(length).join(" and ")
    }
}

impl fmt::Display for Diphone<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            first,
            second,
            units,
            penalty,
            ..
        } = self;
        let lengths = self.lengths();
        let source = (self.source.as_ref()).map_or(String::new(), |spot| format!(" From {spot}"));
        write!(
            formatter,
            "{first} then {second}: penalty {penalty:.1}, best of {units}, {lengths}.{source}"
        )
    }
}

impl<'a> Vowel<'a> {
    fn new(voice: &'a Voice, phone: PhoneId) -> Option<Self> {
        if voice.class(phone) != PhoneClass::Vowel {
            return None;
        }
        let units = ids(voice).flat_map(|next| recorded(voice, [phone, next]).take(3));
        let [f1_hz, f2_hz] = formants::typical(voice, units.map(|unit| &unit.first))?;
        let phone = name(voice, phone);
        Some(Self {
            phone,
            f1_hz,
            f2_hz,
        })
    }
}
