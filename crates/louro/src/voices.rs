//! Where voices are kept, and how one is found by name.
//!
//! An installed voice is a file `NAME.voice` in the folder `louro/voices` of the user's data folder
//! (`$XDG_DATA_HOME`, or `~/.local/share`) or of a system one (`$XDG_DATA_DIRS`, or
//! `/usr/local/share` and `/usr/share`). The first of a name wins. The default voice is `pt-PT`.
//!
//! ```
//! for voice in louro::voices::list().into_iter().flatten() {
//!     println!("{} speaks {}", voice.name, voice.language);
//! }
//! ```

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use louro_voice::Voice;

use crate::Error;

/// The name of the default voice.
pub const DEFAULT: &str = "pt-PT";
const EXTENSION: &str = "voice";
const SUBFOLDER: &str = "louro/voices";

/// What a voice says about itself, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VoiceInfo {
    /// The name that [`EngineBuilder::voice`](crate::EngineBuilder::voice) takes: its file's stem.
    pub name: String,
    /// The tag of the language that it was recorded in. It can speak the others too.
    pub language: String,
    /// Who was recorded.
    pub speaker: String,
    /// The terms under which it may be used.
    pub licence: String,
    /// The rate of its samples, in hertz.
    pub sample_rate: u32,
    /// Its file, unless it is embedded in the program.
    pub path: Option<PathBuf>,
}

/// Every voice that can be chosen by name, the default first. A file that cannot be opened stands
/// as its error.
pub fn list() -> Vec<Result<VoiceInfo, Error>> {
    let mut names: Vec<String> = (folders().iter())
        .filter_map(|folder| folder.read_dir().ok())
        .flat_map(|entries| entries.flatten().map(|entry| entry.path()))
        .filter(|path| path.extension() == Some(OsStr::new(EXTENSION)) && path.is_file())
        .filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned()))
        .chain(cfg!(feature = "embedded-voice").then(|| DEFAULT.to_owned()))
        .collect();
    names.sort_by_key(|name| (name != DEFAULT, name.clone()));
    names.dedup();
    let info = |name: &String| Ok(open_named(name.as_ref())?.1);
    names.iter().map(info).collect()
}

/// The file that holds, or is to hold, the user's own voice of this name. `None` if the name
/// cannot be a file's, or if the user has no home folder.
pub fn user_path(name: &str) -> Option<PathBuf> {
    Some(user_folder()?.join(file_name(name.as_ref())?))
}

fn file_name(name: &Path) -> Option<PathBuf> {
    let mut file = name.file_name().filter(|&file| file == name)?.to_owned();
    file.push(format!(".{EXTENSION}"));
    Some(file.into())
}

fn user_folder() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_DATA_HOME").map(PathBuf::from);
    let data = (chosen.filter(|path| path.is_absolute()))
        .or_else(|| Some(env::home_dir()?.join(".local/share")))?;
    Some(data.join(SUBFOLDER))
}

fn folders() -> Vec<PathBuf> {
    let system = (env::var_os("XDG_DATA_DIRS").filter(|list| !list.is_empty()))
        .unwrap_or_else(|| "/usr/local/share:/usr/share".into());
    let system = env::split_paths(&system).filter(|path| path.is_absolute());
    let system = system.map(|path| path.join(SUBFOLDER));
    user_folder().into_iter().chain(system).collect()
}

/// Opens the voice with the name or the path `choice`, or the default one.
pub(crate) fn open(choice: Option<&Path>) -> Result<(Voice, VoiceInfo), Error> {
    match choice {
        // An installed copy may belong to another release, so it must be asked for by name.
        None => embedded().unwrap_or_else(|| open_named(DEFAULT.as_ref())),
        Some(path) if path.is_file() || file_name(path).is_none() => open_file(path),
        Some(name) => open_named(name),
    }
}

fn open_named(name: &Path) -> Result<(Voice, VoiceInfo), Error> {
    let searched = folders();
    let file = file_name(name).unwrap_or_default();
    let installed = (searched.iter().map(|folder| folder.join(&file))).find(|path| path.is_file());
    (installed.map(|path| open_file(&path)))
        .or_else(|| (name == Path::new(DEFAULT)).then(embedded).flatten())
        .unwrap_or_else(|| {
            let name = name.to_owned();
            Err(Error::VoiceNotFound { name, searched })
        })
}

fn open_file(path: &Path) -> Result<(Voice, VoiceInfo), Error> {
    let voice = Voice::open(path).map_err(|error| Error::Voice(error.to_string()))?;
    Ok(describe(voice, Some(path)))
}

#[cfg(feature = "embedded-voice")]
fn embedded() -> Option<Result<(Voice, VoiceInfo), Error>> {
    Some(match Voice::from_static(louro_diphone_db::voice_bytes()) {
        Ok(voice) => Ok(describe(voice, None)),
        Err(error) => Err(Error::Voice(format!("the embedded voice: {error}"))),
    })
}

#[cfg(not(feature = "embedded-voice"))]
fn embedded() -> Option<Result<(Voice, VoiceInfo), Error>> {
    None
}

fn describe(voice: Voice, path: Option<&Path>) -> (Voice, VoiceInfo) {
    let stem = path.and_then(Path::file_stem).map(OsStr::to_string_lossy);
    let info = VoiceInfo {
        name: stem.as_deref().unwrap_or(DEFAULT).to_owned(),
        language: voice.info().language.clone(),
        speaker: voice.info().speaker.clone(),
        licence: voice.info().licence.clone(),
        sample_rate: voice.sample_rate(),
        path: path.map(Path::to_owned),
    };
    (voice, info)
}
