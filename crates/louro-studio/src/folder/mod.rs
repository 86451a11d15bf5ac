//! A recordings folder: its prompts, its phone set, and where its files are.

mod phone_set;
mod script;
mod table;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use louro_voice::PhoneInfo;
use unicode_normalization::UnicodeNormalization;

pub(crate) use phone_set::PhoneSet;
pub use script::{Prompt, PromptPhone};

use crate::error::StudioError;
use crate::files::parse_text;

const PROMPTS_FILE: &str = "prompts.tsv";
const PHONES_FILE: &str = "phones.tsv";

/// A recordings folder. Opening it reads the prompts but no sound.
#[derive(Clone, Debug)]
pub struct Recordings {
    pub(crate) phone_set: PhoneSet,
    prompts: Vec<Prompt>,
    /// The files, by name without the extension and by extension in lower case.
    files: BTreeMap<(String, String), PathBuf>,
}

impl Recordings {
    /// Reads the folder's `prompts.tsv` and, if there is one, its `phones.tsv`.
    pub fn open(folder: &Path) -> Result<Self, StudioError> {
        let files = list(folder)?;
        let (prompts_path, phones_path) = (folder.join(PROMPTS_FILE), folder.join(PHONES_FILE));
        if !prompts_path.exists() {
            let message = "there is no prompts.tsv here; `louro voice prompts` writes one";
            return Err(StudioError::content(folder, message));
        }
        let mut phone_set = if phones_path.exists() {
            parse_text(&phones_path, PhoneSet::parse)?
        } else {
            PhoneSet::default()
        };
        let prompts = parse_text(&prompts_path, |text| script::parse(text, &mut phone_set))?;
        Ok(Self {
            phone_set,
            prompts,
            files,
        })
    }

    /// The prompts, in the file's order.
    pub fn prompts(&self) -> &[Prompt] {
        &self.prompts
    }

    /// The phone set, with silence first.
    pub fn phones(&self) -> &[PhoneInfo] {
        self.phone_set.phones()
    }

    /// A prompt's recording, if it had one when the folder was opened. WAV wins over FLAC.
    pub fn audio_path(&self, prompt: &Prompt) -> Option<&Path> {
        self.file(prompt, &["wav", "flac"])
    }

    fn file(&self, prompt: &Prompt, extensions: &[&str]) -> Option<&Path> {
        let find = |extension: &&str| self.files.get(&(prompt.id.clone(), (*extension).into()));
        extensions.iter().find_map(find).map(PathBuf::as_path)
    }
}

/// Lists a folder so that `A.WAV` from a recorder, or a name that macOS decomposed, is found.
fn list(folder: &Path) -> Result<BTreeMap<(String, String), PathBuf>, StudioError> {
    let entries = fs::read_dir(folder).map_err(StudioError::io(folder))?;
    let paths: Result<Vec<_>, _> = entries.map(|entry| Ok(entry?.path())).collect();
    let mut paths = paths.map_err(StudioError::io(folder))?;
    paths.sort();
    let entry = |path: PathBuf| {
        let stem = path.file_stem()?.to_str()?.nfc().collect();
        Some(((stem, path.extension()?.to_str()?.to_lowercase()), path))
    };
    Ok(paths.into_iter().filter_map(entry).collect())
}
