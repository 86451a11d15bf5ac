//! Brings sound that was recorded elsewhere into a recordings folder.

use std::fs;
use std::ops::Range;
use std::path::Path;

use crate::align::pair;
use crate::audio::Audio;
use crate::error::StudioError;
use crate::files::{parse_text, write_atomically};
use crate::folder::{PROMPTS_FILE, Prompt, Recordings};
use crate::speech::Listener;

/// One stretch of speech in a long take.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// Where it lies in the long take.
    pub seconds: Range<f32>,
    /// The prompt whose take it became. A cough or a false start has none.
    pub id: Option<String>,
}

impl Recordings {
    /// Splits a long take at pauses of `pause_s` seconds, and saves the pieces as the takes of
    /// `prompts`, which were read in this order. The reading may stop early, skip a prompt or
    /// repeat one.
    pub fn import_long_take(
        &mut self,
        audio: Audio,
        prompts: &[Prompt],
        pause_s: f32,
    ) -> Result<Vec<Piece>, StudioError> {
        let rate = audio.sample_rate as f32;
        let listener = Listener::new(audio, pause_s);
        let stretches = listener.stretches();
        let cut = |index: usize| listener.cut(stretches[index].clone());
        let partners = pair(stretches.len(), cut, prompts, self.phones());
        let mut pieces = Vec::new();
        for (index, (stretch, partner)) in stretches.iter().zip(partners).enumerate() {
            let prompt = partner.map(|partner| &prompts[partner]);
            if let Some(prompt) = prompt {
                self.save_take(prompt, &cut(index))?;
            }
            pieces.push(Piece {
                seconds: stretch.start as f32 / rate..stretch.end as f32 / rate,
                id: prompt.map(|prompt| prompt.id.clone()),
            });
        }
        Ok(pieces)
    }

    /// Copies the takes and their labels to another recordings folder, which need not exist, and
    /// adds the prompts to its `prompts.tsv`. Nothing there is overwritten.
    pub fn copy_to(&self, folder: &Path) -> Result<(), StudioError> {
        let script_path = folder.join(PROMPTS_FILE);
        let script = self.script_after(folder, &script_path)?;
        let mut copies = Vec::new();
        for prompt in self.prompts() {
            for source in self
                .audio_path(prompt)
                .into_iter()
                .chain(self.label_paths(prompt))
            {
                let target = folder.join(source.file_name().unwrap_or_default());
                let read = |path| fs::read(path).map_err(StudioError::io(path));
                // A copy from an import that was interrupted is no obstacle.
                if !target.exists() {
                    copies.push((source, target));
                } else if read(source)? != read(&target)? {
                    let message = "this file is in the way; import into another folder";
                    return Err(StudioError::content(&target, message));
                }
            }
        }
        fs::create_dir_all(folder).map_err(StudioError::io(folder))?;
        for (source, target) in copies {
            write_atomically(&target, &fs::read(source).map_err(StudioError::io(source))?)?;
        }
        self.describe_in(folder)?;
        write_atomically(&script_path, script.as_bytes())
    }

    /// The text of a folder's `prompts.tsv`, with these prompts added.
    fn script_after(&self, folder: &Path, path: &Path) -> Result<String, StudioError> {
        let mut script = "# id\tphones\tkind\ttext\n".to_owned();
        if path.exists() {
            script = parse_text(path, |text| Ok(format!("{}\n", text.trim_end())))?;
        }
        for prompt in self.prompts() {
            script += &self.script_line(prompt);
        }
        Recordings::check_script(folder, &script).map_err(|problem| {
            StudioError::content(path, format!("the new prompts cannot be added: {problem}"))
        })?;
        Ok(script)
    }
}
