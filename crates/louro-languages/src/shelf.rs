//! The built-in files and the installed ones, as the compiler sees them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use louro_pack::{COMMON, File, Shelf};

use crate::{Language, Table, registry};

/// The built-in files, by their paths.
static SOURCES: Table = Table::new(&SOURCE_BYTES);
/// By their name, a linker script can keep them away from what speaking reads.
static SOURCE_BYTES: [u8; include_bytes!(concat!(env!("OUT_DIR"), "/sources")).len()] =
    *include_bytes!(concat!(env!("OUT_DIR"), "/sources"));

/// Follows the name of an installed folder that has the tag of a built-in one, from which it may
/// thus inherit.
const INSTALLED_MARK: &str = " (installed)";

/// Each file of a folder by its name, or why it cannot be read.
type Snapshot = BTreeMap<String, Result<File, String>>;

/// Every language's folder. An installed one is read once, whole, so that what is compiled and
/// what is stamped are the same.
#[derive(Default)]
pub(crate) struct Folders {
    read: RefCell<BTreeMap<String, Rc<Snapshot>>>,
}

fn is_built_in(folder: &str) -> bool {
    folder == COMMON || Language::built_in().any(|language| language.tag() == folder)
}

/// What the shelf calls the folder that is installed under this tag.
pub(crate) fn installed_name(tag: &str) -> String {
    let mark = if is_built_in(tag) { INSTALLED_MARK } else { "" };
    format!("{tag}{mark}")
}

impl Folders {
    fn snapshot(&self, folder: &str) -> Rc<Snapshot> {
        let take = || {
            let path = &registry::installed_as(folder.trim_end_matches(INSTALLED_MARK))?.folder;
            let names = louro_pack::read_folder(path).unwrap_or_default();
            let read = |name: String| {
                let file = louro_pack::read_plain_file(&path.join(&name));
                (name, file)
            };
            Some(Rc::new(names.into_iter().map(read).collect()))
        };
        let mut read = self.read.borrow_mut();
        let snapshot = read.entry(folder.to_owned());
        snapshot
            .or_insert_with(|| take().unwrap_or_default())
            .clone()
    }

    /// The installed folders that have been looked at.
    pub fn consulted(&self) -> Vec<String> {
        self.read.borrow().keys().cloned().collect()
    }

    /// Changes with any file of these installed folders.
    pub fn stamp<'a>(&self, folders: impl Iterator<Item = &'a str>) -> String {
        let mut hasher = DefaultHasher::new();
        for folder in folders {
            for file in self.snapshot(folder).values() {
                let contents = file.as_ref().map(|file| (&file.name, &file.bytes));
                contents.hash(&mut hasher);
            }
        }
        hasher.finish().to_string()
    }
}

impl Shelf for Folders {
    fn names(&self, folder: &str) -> Vec<String> {
        if !is_built_in(folder) {
            return self.snapshot(folder).keys().cloned().collect();
        }
        let inside = |path: &'static str| path.strip_prefix(folder)?.strip_prefix('/');
        SOURCES
            .keys()
            .filter_map(inside)
            .map(String::from)
            .collect()
    }

    fn read(&self, path: &str) -> Result<File, String> {
        let (folder, name) = path.split_once('/').unwrap_or_default();
        if !is_built_in(folder) {
            let installed = registry::installed_as(folder.trim_end_matches(INSTALLED_MARK));
            let place = installed.map_or(path.into(), |language| language.folder.join(name));
            let missing = || Err(format!("there is no file {}", place.display()));
            return self
                .snapshot(folder)
                .get(name)
                .cloned()
                .unwrap_or_else(missing);
        }
        let source = SOURCES
            .bytes(path)
            .ok_or(format!("there is no file {path}"))?;
        let language = Language::built_in().find(|language| language.tag() == folder);
        let compiled = language.and_then(|language| language.pack().compiled_file(name));
        Ok(File {
            name: path.to_owned(),
            bytes: compiled.unwrap_or(source).into(),
        })
    }
}
