//! One opening of an audio device, fed from the queue.

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig,
    SupportedStreamConfig,
};

use super::Route;
use super::queue::{Fault, Queue, Stage, State};
use super::resample::Resampler;

/// How long the device's thread waits for late samples before it plays silence. Waiting is no
/// worse than a gap, and a device that is faster than real time gets the speech unbroken.
const LATE: Duration = Duration::from_millis(500);
/// Silence after the last sample, beyond the delay that the device admits to.
const TAIL_S: f64 = 0.05;
/// The formats that can be played, the best first.
const FORMATS: [SampleFormat; 6] = {
    use SampleFormat::{F32, I16, I24, I32, U8, U16};
    [I16, F32, I32, I24, U16, U8]
};

/// Plays from `queue` for as long as `session` is the one that is playing.
pub(super) fn play(route: &Route, queue: &Arc<Queue>, session: u64) {
    silence_alsa();
    match open(route, queue, session) {
        Ok(stream) => {
            let over = |state: &State| !state.is_playing(session);
            while !over(&queue.wait(Duration::from_secs(60), over)) {}
            drop(stream);
            queue.update(|state| {
                if state.session.number == session && state.session.stage == Stage::Drained {
                    state.session.stage = Stage::Closed;
                }
            });
        }
        Err(error) => queue.end(session, Stage::Failed(fault(&error))),
    }
}

/// Keeps ALSA from printing its own account of an error on this thread.
pub fn silence_alsa() {
    #[cfg(loads_alsa)]
    if super::alsa_library::load().is_err() {
        return;
    }
    #[cfg(target_os = "linux")]
    drop(alsa::Output::local_error_handler());
}

fn fault(error: &anyhow::Error) -> Fault {
    let kind = error.downcast_ref().map(cpal::Error::kind);
    let cause = match kind {
        Some(ErrorKind::DeviceNotAvailable) => "it is not there".to_owned(),
        Some(ErrorKind::DeviceBusy) => "another program is using it".to_owned(),
        _ => format!("{error:#}")
            .trim_end_matches('.')
            .replace('\n', " "),
    };
    let busy = kind == Some(ErrorKind::DeviceBusy);
    Fault { cause, busy }
}

#[derive(Clone, Copy)]
pub enum Direction {
    Input,
    Output,
}

/// The default device, or the one with this name or with it in its description.
pub fn find(direction: Direction, name: Option<&str>) -> anyhow::Result<cpal::Device> {
    #[cfg(loads_alsa)]
    super::alsa_library::load()?;
    // `cpal::default_host` panics when the sound system's configuration is broken.
    let host = cpal::available_hosts()
        .into_iter()
        .next()
        .context("there is no sound system")?;
    let host = cpal::host_from_id(host)?;
    let Some(name) = name.filter(|&name| name != "default") else {
        let default = match direction {
            Direction::Input => host.default_input_device(),
            Direction::Output => host.default_output_device(),
        };
        return default.context("there is none");
    };
    // cpal's own look-up rewrites the name first, and then misses `sysdefault:CARD=PCH`.
    let listed = || (host.devices().ok()?).find(|it| it.id().is_ok_and(|id| id.id() == name));
    let by_name = listed().or_else(|| host.device_by_id(&cpal::DeviceId::new(host.id(), name)));
    #[cfg(target_os = "linux")]
    let by_name = by_name.or_else(|| super::alsa_names::with_listed(name, direction, listed));
    if let Some(device) = by_name {
        return Ok(device);
    }
    let (devices, none, all) = match direction {
        Direction::Input => (host.input_devices()?, "input devices", "input devices"),
        Direction::Output => (host.output_devices()?, "audio devices", "devices"),
    };
    let mut names = Vec::new();
    for device in devices {
        let description = device
            .description()
            .map(|about| about.name().to_lowercase());
        if description.is_ok_and(|text| text.contains(&name.to_lowercase())) {
            return Ok(device);
        }
        names.extend(device.id().map(|id| id.id().to_owned()));
    }
    if names.is_empty() {
        bail!("there are no {none}");
    }
    bail!("the {all} are {}", names.join(" "))
}

/// The wanted rate if the device takes it, and else the device's own.
fn configuration(device: &cpal::Device, wanted_hz: u32) -> anyhow::Result<SupportedStreamConfig> {
    // CoreAudio would set the hardware to the wanted rate, for every program that plays through it.
    if cfg!(target_vendor = "apple") {
        return Ok(device.default_output_config()?);
    }
    let rank = |format| FORMATS.iter().position(|&known| known == format);
    let best = (device.supported_output_configs()?)
        .filter_map(|range| range.try_with_sample_rate(wanted_hz))
        .filter(|config| rank(config.sample_format()).is_some())
        .min_by_key(|config| (rank(config.sample_format()), config.channels()));
    Ok(best.map_or_else(|| device.default_output_config(), Ok)?)
}

fn open(route: &Route, queue: &Arc<Queue>, session: u64) -> anyhow::Result<cpal::Stream> {
    let device = find(Direction::Output, route.device.as_deref())?;
    let supported = configuration(&device, route.wanted_hz)?;
    let build = |buffer_size| {
        let config = StreamConfig {
            buffer_size,
            ..supported.config()
        };
        let feeder = Feeder {
            queue: queue.clone(),
            session,
            resampler: Resampler::new(route.source_hz, config.sample_rate)?,
            rate_hz: config.sample_rate,
            block: Vec::new(),
            ready: Vec::new(),
            silent_frames: 0,
        };
        Ok(match supported.sample_format() {
            SampleFormat::I16 => build::<i16>(&device, config, feeder),
            SampleFormat::F32 => build::<f32>(&device, config, feeder),
            SampleFormat::I32 => build::<i32>(&device, config, feeder),
            SampleFormat::I24 => build::<cpal::I24>(&device, config, feeder),
            SampleFormat::U16 => build::<u16>(&device, config, feeder),
            SampleFormat::U8 => build::<u8>(&device, config, feeder),
            other => bail!("it takes only {other} samples"),
        }?)
    };
    let period = BufferSize::Fixed(supported.sample_rate() * route.period_ms / 1000);
    let stream = build(period).or_else(|_| build(BufferSize::Default))?;
    stream.play()?;
    Ok(stream)
}

fn build<T: SizedSample + FromSample<i16>>(
    device: &cpal::Device,
    config: StreamConfig,
    mut feeder: Feeder,
) -> Result<cpal::Stream, cpal::Error> {
    let (queue, session) = (feeder.queue.clone(), feeder.session);
    let channels = usize::from(config.channels);
    let mut is_first = true;
    let on_data = move |out: &mut [T], info: &cpal::OutputCallbackInfo| {
        if std::mem::take(&mut is_first) {
            silence_alsa();
        }
        let time = info.timestamp();
        feeder.prepare(
            out.len() / channels,
            time.playback.duration_since(time.callback),
        );
        let count = feeder.ready.len().min(out.len() / channels);
        out.fill(T::EQUILIBRIUM);
        for (frame, sample) in out
            .chunks_exact_mut(channels)
            .zip(feeder.ready.drain(..count))
        {
            frame.fill(T::from_sample(sample));
        }
    };
    let on_error = move |error: cpal::Error| {
        use ErrorKind::{DeviceChanged, RealtimeDenied, Xrun};
        if !matches!(error.kind(), Xrun | DeviceChanged | RealtimeDenied) {
            queue.end(session, Stage::Failed(fault(&error.into())));
        }
    };
    device.build_output_stream(config, on_data, on_error, Some(LATE))
}

/// Takes samples from the queue at the device's pace and rate.
struct Feeder {
    queue: Arc<Queue>,
    session: u64,
    resampler: Resampler,
    rate_hz: u32,
    block: Vec<i16>,
    ready: Vec<i16>,
    /// How much silence the device has had since the last sample.
    silent_frames: usize,
}

impl Feeder {
    /// Makes `frames` samples ready if it can. They will be heard after `delay`.
    fn prepare(&mut self, frames: usize, delay: Duration) {
        let session = self.session;
        loop {
            let enough = self.ready.len() >= frames;
            drop(self.queue.wait(LATE, |state| {
                enough || state.draining || !state.samples.is_empty() || !state.is_playing(session)
            }));
            let Some(draining) = self.take(if enough { 0 } else { frames }) else {
                // The stream is about to be dropped: a device with no clock must not spin.
                std::thread::sleep(Duration::from_millis(1));
                return self.ready.clear();
            };
            if self.block.is_empty() {
                if draining && !enough {
                    self.drain(frames, delay);
                }
                return;
            }
            self.resampler.push(&self.block, &mut self.ready);
        }
    }

    /// Moves up to `count` samples to the block, and tells whether the queue is draining.
    /// `None` if the session is over.
    fn take(&mut self, count: usize) -> Option<bool> {
        self.block.clear();
        self.queue.update(|state| {
            state.is_playing(self.session).then(|| {
                self.block
                    .extend(state.samples.drain(..count.min(state.samples.len())));
                state.session.last_call = Some(Instant::now());
                state.draining
            })
        })
    }

    /// Dropping a stream throws away what the device holds, so silence must push the speech out.
    fn drain(&mut self, frames: usize, delay: Duration) {
        self.resampler.finish(&mut self.ready);
        let silent_s = self.silent_frames as f64 / f64::from(self.rate_hz);
        if silent_s >= delay.min(Duration::from_secs(3)).as_secs_f64() + TAIL_S {
            self.queue.end(self.session, Stage::Drained);
        }
        self.silent_frames += frames.saturating_sub(self.ready.len());
    }
}
