//! Changes the sample rate of a stream.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler as _};

/// About 20 ms of speech: long enough for a steep filter.
const BLOCK: usize = 512;

/// A streaming resampler with no delay: its output lines up with its input, and is as long.
pub struct Resampler {
    /// `None` when the two rates are the same.
    fft: Option<Fft<f32>>,
    rates_hz: (u64, u64),
    input: Vec<f32>,
    output: Vec<f32>,
    /// How much of the filter's delay is still to be dropped.
    delay: usize,
    taken: u64,
    given: u64,
}

impl Resampler {
    pub fn new(from_hz: u32, to_hz: u32) -> anyhow::Result<Self> {
        let make = || Fft::new(from_hz as usize, to_hz as usize, BLOCK, 1, FixedSync::Both);
        let fft = (from_hz != to_hz).then(make).transpose()?;
        Ok(Self {
            rates_hz: (from_hz.into(), to_hz.into()),
            input: Vec::new(),
            output: vec![0.0; fft.as_ref().map_or(0, Fft::output_frames_max)],
            delay: fft.as_ref().map_or(0, Fft::output_delay),
            fft,
            taken: 0,
            given: 0,
        })
    }

    /// Takes `samples`, and appends to `out` what can be worked out so far.
    pub fn push(&mut self, samples: &[i16], out: &mut Vec<i16>) {
        if self.fft.is_none() {
            return out.extend_from_slice(samples);
        }
        self.taken += samples.len() as u64;
        self.input.extend(samples.iter().copied().map(f32::from));
        self.run(out);
    }

    /// Appends the rest to `out`. More samples may follow, as a new stream.
    pub fn finish(&mut self, out: &mut Vec<i16>) {
        let (from_hz, to_hz) = self.rates_hz;
        let total = (self.taken * to_hz).div_ceil(from_hz);
        while self.given < total {
            self.input.resize(self.input.len() + BLOCK, 0.0);
            self.run(out);
        }
        out.truncate(out.len() - (self.given - total) as usize);
        (self.taken, self.given) = (0, 0);
        self.input.clear();
        if let Some(fft) = &mut self.fft {
            fft.reset();
            self.delay = fft.output_delay();
        }
    }

    fn run(&mut self, out: &mut Vec<i16>) {
        const SIZED: &str = "the buffers have the sizes that the resampler gave";
        let Some(fft) = &mut self.fft else { return };
        let (block, room) = (fft.input_frames_next(), self.output.len());
        for input in self.input.chunks_exact(block) {
            let input = InterleavedSlice::new(input, 1, block).expect(SIZED);
            let mut output = InterleavedSlice::new_mut(&mut self.output, 1, room).expect(SIZED);
            let (_, count) = fft
                .process_into_buffer(&input, &mut output, None)
                .expect(SIZED);
            let dropped = self.delay.min(count);
            self.delay -= dropped;
            self.given += (count - dropped) as u64;
            out.extend(
                self.output[dropped..count]
                    .iter()
                    .map(|sample| sample.round() as i16),
            );
        }
        self.input.drain(..self.input.len() / block * block);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tone(rate_hz: u32) -> Vec<i16> {
        let turn = std::f64::consts::TAU * 200.0 / f64::from(rate_hz);
        (0..rate_hz / 2)
            .map(|index| (10_000.0 * (turn * f64::from(index)).sin()) as i16)
            .collect()
    }

    #[test]
    fn a_tone_keeps_its_length_and_its_phase() {
        for to_hz in [8000, 16_000, 22_050, 44_100, 48_000] {
            let mut resampler = Resampler::new(22_050, to_hz).unwrap();
            for _stream in 0..2 {
                let mut out = Vec::new();
                tone(22_050)
                    .chunks(333)
                    .for_each(|part| resampler.push(part, &mut out));
                resampler.finish(&mut out);
                let expected = tone(to_hz);
                assert_eq!(out.len(), expected.len());
                let errors = out.iter().zip(expected).map(|(a, b)| a.abs_diff(b));
                let worst = errors.take(out.len() - 200).skip(200).max().unwrap();
                // The delay is dropped in whole samples, so half a sample of it may stay.
                assert!(
                    u32::from(worst) < 7_000_000 / to_hz,
                    "{worst} at {to_hz} Hz"
                );
            }
        }
    }
}
