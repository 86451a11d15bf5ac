//! Writing in a recordings folder.

use std::fs;
use std::path::Path;

use louro_voice::PhoneId;

use super::{
    DESCRIPTION_FILE, PHONES_FILE, PhoneSet, Prompt, Recordings, description, optional, script,
};
use crate::audio::Audio;
use crate::error::StudioError;
use crate::files::write_atomically;

impl Recordings {
    /// Saves a prompt's take as a WAV file, whole or not at all.
    ///
    /// Labels of an earlier take would no longer fit, so `.old` is added to their names.
    pub fn save_take(&mut self, prompt: &Prompt, audio: &Audio) -> Result<(), StudioError> {
        let key = |extension: &str| (prompt.id.clone(), extension.to_owned());
        let labels = ["textgrid", "lab"].map(|extension| self.files.remove(&key(extension)));
        for path in labels.into_iter().flatten() {
            let mut aside = path.clone().into_os_string();
            aside.push(".old");
            fs::rename(&path, aside).map_err(StudioError::io(&path))?;
        }
        let fresh = self.sound_folder.join(format!("{}.wav", prompt.id));
        let path = self.files.get(&key("wav")).cloned().unwrap_or(fresh);
        audio.write(&path)?;
        self.files.insert(key("wav"), path);
        Ok(())
    }

    /// A prompt's phones and marks, as `prompts.tsv` has them.
    pub fn written_phones(&self, prompt: &Prompt) -> String {
        let mut symbols = Vec::new();
        let (mut after_silence, mut in_diphone) = (true, false);
        for marks in &prompt.phones {
            symbols.extend((marks.starts_word && !after_silence).then_some("/"));
            symbols.extend(marks.starts_wanted_diphone.then_some("["));
            symbols.extend(marks.stressed.then_some("\""));
            symbols.push(self.phone_set.name(marks.phone));
            symbols.extend(in_diphone.then_some("]"));
            after_silence = marks.phone == PhoneId::SILENCE;
            in_diphone = marks.starts_wanted_diphone;
        }
        symbols.join(" ")
    }

    pub(crate) fn script_line(&self, prompt: &Prompt) -> String {
        let phones = self.written_phones(prompt);
        script::row(&prompt.id, &phones, prompt.kind, &prompt.text)
    }

    /// Whether a folder could be opened with this text as its `prompts.tsv`.
    pub(crate) fn check_script(folder: &Path, text: &str) -> Result<(), String> {
        let set = optional(&folder.join(PHONES_FILE), PhoneSet::parse);
        let prompts = script::parse(text, &mut set.map_err(|error| error.to_string())?);
        prompts.map(drop).map_err(|flaw| flaw.message)
    }

    /// Gives another folder this one's description, unless it has its own.
    pub(crate) fn describe_in(&self, folder: &Path) -> Result<(), StudioError> {
        let (path, info) = (folder.join(DESCRIPTION_FILE), &self.info);
        if path.exists() {
            return Ok(());
        }
        let text = description::text(&info.language, &info.speaker, &info.licence);
        write_atomically(&path, text.as_bytes())
    }
}
