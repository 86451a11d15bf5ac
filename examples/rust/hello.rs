//! Speaks a greeting into `hello.wav`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let engine = louro::Engine::new()?;
    let samples = engine
        .speak("Bom dia! São 9h30.", &louro::Settings::default())
        .into_samples();

    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: engine.sample_rate(),
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut wav = hound::WavWriter::create("hello.wav", spec)?;
    samples
        .into_iter()
        .try_for_each(|sample| wav.write_sample(sample))?;
    Ok(wav.finalize()?)
}
