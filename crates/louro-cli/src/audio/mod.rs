//! Where samples go: a WAV file, a pipe or the loudspeaker.

#[cfg(all(feature = "playback", loads_alsa))]
mod alsa_library;
#[cfg(all(feature = "playback", target_os = "linux"))]
mod alsa_names;
#[cfg(feature = "playback")]
pub mod device;
#[cfg(feature = "playback")]
pub mod playback;
#[cfg(feature = "playback")]
mod queue;
pub mod resample;
mod wav;

pub use wav::{FileSink, Format};

/// A place for 16-bit mono samples.
pub trait Sink {
    fn write(&mut self, samples: &[i16]) -> anyhow::Result<()>;

    /// The samples in a file's last page. A write that starts at a page's start is the fastest.
    fn overhang(&self) -> usize {
        0
    }

    /// Delivers everything written so far, since no more may come for a while.
    fn flush(&mut self) -> anyhow::Result<()>;

    /// Ends the output. A loudspeaker stops at once, unless it was flushed.
    fn close(self: Box<Self>) -> anyhow::Result<()>;
}

/// Takes samples and does nothing with them.
pub struct Discard;

impl Sink for Discard {
    fn write(&mut self, _: &[i16]) -> anyhow::Result<()> {
        Ok(())
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(())
    }

    fn close(self: Box<Self>) -> anyhow::Result<()> {
        Ok(())
    }
}

/// What to play through.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "playback"), expect(dead_code))]
pub struct Route {
    /// The device's name, unless it is the default one.
    pub device: Option<String>,
    /// The rate of the samples.
    pub source_hz: u32,
    /// The rate to ask of the device.
    pub wanted_hz: u32,
    /// How much the device takes at a time. It holds two or three times this.
    pub period_ms: u32,
}

/// Left to itself, ALSA may ask for a sample at a time.
pub const PERIOD_MS: u32 = 40;

/// A sink that plays. It opens the device at its first samples.
#[cfg(feature = "playback")]
pub fn loudspeaker(route: Route) -> anyhow::Result<Box<dyn Sink>> {
    Ok(Box::new(playback::Loudspeaker::new(route)))
}

#[cfg(not(feature = "playback"))]
pub fn loudspeaker(_: Route) -> anyhow::Result<Box<dyn Sink>> {
    anyhow::bail!("this louro was built without playback; write a WAV with -w FILE or --stdout")
}

/// Plays `samples` to their end.
pub fn play(device: Option<String>, samples: &[i16], rate_hz: u32) -> anyhow::Result<()> {
    let mut sink = loudspeaker(Route {
        device,
        source_hz: rate_hz,
        wanted_hz: rate_hz,
        period_ms: PERIOD_MS,
    })?;
    sink.write(samples)?;
    sink.flush()?;
    sink.close()
}
