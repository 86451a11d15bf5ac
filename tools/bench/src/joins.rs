//! What the LSF search and the energy scaling each gain over midpoint joins.

use std::path::Path;

use anyhow::Result;
use louro_voice::{Joining, Method};

use crate::stages::Pipeline;

const DB_PER_OCTAVE: f32 = 6.02;

pub fn run(text: &str) -> Result<()> {
    let pipeline = Pipeline::new("pt-PT")?;
    println!(
        "| Joins in sonorants | Phones with a join | Mean LSF distance | Mean step in level |\n|---|---|---|---|"
    );
    for (name, search, scale_energy) in [
        ("Midpoints", false, false),
        ("LSF search", true, false),
        ("Energy scaling", false, true),
        ("Both", true, true),
    ] {
        let (mut phones, mut joins, mut distance, mut step) = (0.0, 0.0, 0.0, 0.0);
        pipeline.run(
            text,
            Joining {
                search,
                scale_energy,
            },
            Method::Natural,
            |spoken| {
                let all = spoken.targets.iter().zip(spoken.synthesizer.joins());
                for (_, join) in
                    all.filter(|(target, _)| pipeline.voice.class(target.phone).is_sonorant())
                {
                    phones += 1.0;
                    joins += f32::from(!join.seamless);
                    distance += join.lsf_distance;
                    step += DB_PER_OCTAVE * (join.level_step - join.level_scaled).abs();
                }
            },
        );
        println!(
            "| {name} | {:.0}% | {:.1} | {:.2} dB |",
            100.0 * joins / phones,
            distance / joins,
            step / joins
        );
    }
    Ok(())
}

pub fn say(text: &str, language: &str, joining: Joining, plain: bool, path: &Path) -> Result<()> {
    let pipeline = Pipeline::new(language)?;
    let mut samples = Vec::new();
    let method = if plain {
        Method::Plain
    } else {
        Method::Natural
    };
    pipeline.run(text, joining, method, |spoken| {
        samples.extend_from_slice(spoken.samples)
    });
    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: pipeline.voice.sample_rate(),
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut wav = hound::WavWriter::create(path, spec)?;
    samples
        .into_iter()
        .try_for_each(|sample| wav.write_sample(sample))?;
    Ok(wav.finalize()?)
}
