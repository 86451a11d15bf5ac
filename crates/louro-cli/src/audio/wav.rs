//! Samples to a file or a pipe, as a WAV or bare.

use std::io::Write;

use zerocopy::IntoBytes;

use super::Sink;
use super::resample::Resampler;
use crate::output::Outlet;

const HEADER_LEN: u64 = 44;
/// RF64's `ds64` chunk, which holds the sizes that do not fit in 32 bits.
const DS64_LEN: u64 = 36;
const PAGE_LEN: u64 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Wav,
    /// Signed 16-bit little-endian samples with no header.
    Raw,
}

/// Writes the samples as they come. A WAV starts with the sizes that mean "to the end of the
/// stream", and a seekable one gets its true sizes when it is closed.
pub struct FileSink {
    output: Outlet,
    format: Format,
    rate_hz: u32,
    resampler: Option<Resampler>,
    resampled: Vec<i16>,
    /// `None` until the header is out, which waits for the input to prove readable.
    data_len: Option<u64>,
}

impl FileSink {
    pub fn new(
        output: impl Into<Outlet>,
        format: Format,
        from_hz: u32,
        to_hz: u32,
    ) -> anyhow::Result<Self> {
        let resampler = (from_hz != to_hz).then(|| Resampler::new(from_hz, to_hz));
        Ok(Self {
            output: output.into(),
            format,
            rate_hz: to_hz,
            resampler: resampler.transpose()?,
            resampled: Vec::new(),
            data_len: None,
        })
    }

    fn put(&mut self, samples: &[i16]) -> anyhow::Result<()> {
        if self.data_len.is_none() && self.format == Format::Wav {
            self.output.write_all(&streaming_header(self.rate_hz))?;
        }
        *self.data_len.get_or_insert(0) += size_of_val(samples) as u64;
        if cfg!(target_endian = "little") {
            self.output.write_all(samples.as_bytes())?;
        } else {
            let swapped: Vec<_> = samples.iter().map(|sample| sample.to_le()).collect();
            self.output.write_all(swapped.as_bytes())?;
        }
        Ok(())
    }

    fn put_resampled(&mut self) -> anyhow::Result<()> {
        let mut samples = std::mem::take(&mut self.resampled);
        self.put(&samples)?;
        samples.clear();
        self.resampled = samples;
        Ok(())
    }
}

impl Sink for FileSink {
    fn write(&mut self, samples: &[i16]) -> anyhow::Result<()> {
        match &mut self.resampler {
            Some(resampler) => resampler.push(samples, &mut self.resampled),
            None => return self.put(samples),
        }
        self.put_resampled()
    }

    fn overhang(&self) -> usize {
        let header_len = if self.format == Format::Wav {
            HEADER_LEN
        } else {
            0
        };
        ((header_len + self.data_len.unwrap_or(0)) % PAGE_LEN) as usize / size_of::<i16>()
    }

    /// Nothing waits but the resampler's last block. It stays, so that the samples do not depend
    /// on when the input arrives.
    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(())
    }

    fn close(mut self: Box<Self>) -> anyhow::Result<()> {
        if let Some(resampler) = &mut self.resampler {
            resampler.finish(&mut self.resampled);
        }
        self.put_resampled()?;
        if self.format == Format::Wav {
            let header = final_header(self.rate_hz, self.data_len.unwrap_or(0));
            if header.starts_with(b"RF64") && self.output.is_seekable() {
                crate::tell(
                    "the audio is past WAV's limit of 4 GB, so the file is in the RF64 form",
                );
            }
            self.output.rewrite_start(&header)?;
        }
        self.output.close()
    }
}

fn streaming_header(rate_hz: u32) -> Vec<u8> {
    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: rate_hz,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    spec.into_header_for_infinite_file()
}

/// The header for `data_len` bytes of samples after the streaming header.
///
/// Past 4 GB it is that of RF64 (EBU Tech 3306), which is longer. It takes the room of the first
/// 18 samples, under a millisecond of the first sound's rise, so that gigabytes need not move.
fn final_header(rate_hz: u32, data_len: u64) -> Vec<u8> {
    let mut header = streaming_header(rate_hz);
    let riff_len = HEADER_LEN - 8 + data_len;
    if riff_len < u32::MAX.into() {
        header[4..8].copy_from_slice(&(riff_len as u32).to_le_bytes());
        header[40..44].copy_from_slice(&(data_len as u32).to_le_bytes());
        return header;
    }
    let data_len = data_len - DS64_LEN;
    let parts: [&[u8]; 9] = [
        b"RF64",
        &header[4..12],
        b"ds64",
        &(DS64_LEN as u32 - 8).to_le_bytes(),
        &riff_len.to_le_bytes(),
        &data_len.to_le_bytes(),
        &(data_len / 2).to_le_bytes(),
        &0u32.to_le_bytes(),
        &header[12..],
    ];
    parts.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_plain_wav_has_true_sizes() {
        let data_len = u64::from(u32::MAX) - 37;
        let header = final_header(22_050, data_len);
        let reader = hound::WavReader::new(&header[..]).unwrap();
        assert_eq!(u64::from(reader.len()), data_len / 2);
        assert_eq!(header.len() as u64, HEADER_LEN);
    }

    #[test]
    fn a_larger_one_is_rf64_with_sizes_that_match_the_file() {
        let data_len = u64::from(u32::MAX) - 35;
        let file_len = HEADER_LEN + data_len;
        let header = final_header(22_050, data_len);
        let size_at = |at: usize| u64::from_le_bytes(header[at..at + 8].try_into().unwrap());
        assert!(header.starts_with(b"RF64\xff\xff\xff\xffWAVEds64"));
        assert!(header.ends_with(b"data\xff\xff\xff\xff"));
        assert_eq!(size_at(20), file_len - 8);
        assert_eq!(size_at(28), file_len - header.len() as u64);
        assert_eq!(size_at(36), size_at(28) / 2);
    }
}
