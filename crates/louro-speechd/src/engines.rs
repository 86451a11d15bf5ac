//! An engine for each voice in use, kept in step with the user's files. There always is one.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, TryLockError};
use std::time::SystemTime;

use louro::{Engine, Error, voices};
use louro_phonetics::UserLexicon;

use crate::catalogue::Entry;
use crate::log::Log;

/// Clients seldom use more voices than this at a time.
const MAX_LOADED: usize = 8;

pub struct Engines {
    /// The default voice with none of the user's files.
    pub spare: Engine,
    lexicon: Option<PathBuf>,
    loaded: Mutex<Vec<Loaded>>,
    log: Log,
}

struct Loaded {
    entry: Entry,
    /// Those of the voice and of the lexicon.
    stamps: [Stamp; 2],
    engine: Engine,
}

/// What tells that a file has changed. `None` if there is no such regular file.
type Stamp = Option<(Option<SystemTime>, u64)>;

fn stamp(path: Option<&Path>) -> Stamp {
    let file = path?.metadata().ok().filter(|file| file.is_file())?;
    Some((file.modified().ok(), file.len()))
}

impl Engines {
    /// It fails only if there is no default voice at all.
    pub fn new(log: &Log) -> Result<Self, Error> {
        let spare = Engine::new().or_else(|error| {
            log.fault(&error);
            system_engine().ok_or(error)
        })?;
        Ok(Self {
            spare,
            lexicon: UserLexicon::default_path(),
            loaded: Mutex::default(),
            log: log.clone(),
        })
    }

    /// The engine for `entry`, or the nearest that works.
    pub fn get(&self, entry: &Entry) -> Engine {
        let mut loaded = match self.loaded.try_lock() {
            Ok(loaded) => loaded,
            Err(TryLockError::Poisoned(loaded)) => loaded.into_inner(),
            // A thread that was left behind is still waiting for a file.
            Err(TryLockError::WouldBlock) => return self.spare.clone(),
        };
        let stamps = [entry.path.as_deref(), self.lexicon.as_deref()].map(stamp);
        loaded.retain(|old| old.entry != *entry || old.stamps == stamps);
        if let Some(found) = loaded.iter().find(|old| old.entry == *entry) {
            return found.engine.clone();
        }
        let engine = self.load(entry, stamps[1].and(self.lexicon.as_deref()));
        loaded.truncate(MAX_LOADED - 1);
        let new = Loaded {
            entry: entry.clone(),
            stamps,
            engine: engine.clone(),
        };
        loaded.insert(0, new);
        engine
    }

    /// A broken voice does not cost the lexicon, nor a broken lexicon the voice.
    fn load(&self, entry: &Entry, lexicon: Option<&Path>) -> Engine {
        let default = self.spare.voice().path.as_deref();
        let chosen = entry.path.as_deref().or(default);
        let mut attempts = vec![(chosen, lexicon), (chosen, None), (default, lexicon)];
        attempts.dedup();
        let engine = attempts.into_iter().find_map(|(voice, lexicon)| {
            let mut builder = Engine::builder().language(entry.language);
            if let Some(voice) = voice {
                builder = builder.voice(voice);
            }
            if let Some(lexicon) = lexicon {
                builder = builder.lexicon(lexicon);
            }
            builder.build().map_err(|error| self.log.fault(error)).ok()
        });
        let engine = engine.unwrap_or_else(|| self.spare.clone());
        (engine.warnings().iter()).for_each(|warning| self.log.fault(warning));
        engine
    }
}

/// The system's copy of the default voice, which a damaged one of the user's would hide.
fn system_engine() -> Option<Engine> {
    let listed = env::var_os("XDG_DATA_DIRS").unwrap_or_default();
    let folders = env::split_paths(&listed).chain(["/usr/local/share".into(), "/usr/share".into()]);
    folders
        .filter(|folder| folder.is_absolute())
        .map(|folder| folder.join(format!("louro/voices/{}.voice", voices::DEFAULT)))
        .find_map(|path| Engine::builder().voice(path).build().ok())
}
