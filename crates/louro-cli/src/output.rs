//! A file that the user named for output.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tempfile::TempPath;

/// A file, a device or a pipe that is being written.
///
/// A regular file is written under a temporary name, and takes its place at [`Output::commit`], so
/// a failure leaves the file that was there. Every error names the file.
#[derive(Debug)]
pub struct Output {
    file: File,
    name: String,
    /// The temporary file, and the path that it is to take.
    pending: Option<(TempPath, PathBuf)>,
    /// Where the output starts, if it can be written again.
    start: Option<u64>,
}

impl Output {
    /// Opens `path`, where `-` is standard output.
    pub fn create(path: &Path) -> anyhow::Result<Self> {
        let opened = if is_stdout(path) {
            stdout().map(|file| (file, None))
        } else {
            open(path)
        };
        let name = match path.to_str() {
            Some("-") => "standard output".to_owned(),
            _ => path.display().to_string(),
        };
        let (mut file, pending) = opened.with_context(|| format!("cannot write {name}"))?;
        let is_file = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let start = (is_file && !appends(&file)).then(|| file.stream_position().ok());
        Ok(Self {
            file,
            name,
            pending,
            start: start.flatten(),
        })
    }

    /// Whether this is a regular file, in which [`Self::rewrite_start`] works.
    pub fn is_seekable(&self) -> bool {
        self.start.is_some()
    }

    /// Whether [`Self::commit`] will take the place of an older file.
    pub fn replaces_file(&self) -> bool {
        self.pending.as_ref().is_some_and(|(_, path)| path.exists())
    }

    pub fn is_terminal(&self) -> bool {
        io::IsTerminal::is_terminal(&self.file)
    }

    /// Writes over the first bytes of the output, if it is seekable.
    pub fn rewrite_start(&mut self, bytes: &[u8]) -> io::Result<()> {
        if let Some(start) = self.start {
            let end = self.file.stream_position()?;
            self.file.seek(SeekFrom::Start(start))?;
            self.write_all(bytes)?;
            self.file.seek(SeekFrom::Start(end))?;
        }
        Ok(())
    }

    pub fn commit(self) -> anyhow::Result<()> {
        drop(self.file);
        if let Some((temporary, path)) = self.pending {
            let renamed = temporary.persist(path).map_err(|failure| failure.error);
            renamed.with_context(|| format!("cannot write {}", self.name))?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let named = |error: io::Error| {
            io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name))
        };
        self.file.write(bytes).map_err(named)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn is_stdout(path: &Path) -> bool {
    matches!(path.to_str(), Some("-" | "/dev/stdout" | "/dev/fd/1"))
}

fn open(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let in_place = || Ok((File::create(path)?, None));
    let Ok(metadata) = fs::metadata(path) else {
        // A link that leads nowhere yet is written through. Opening also gives the plainest error.
        let is_new = !path.is_symlink() && !path.as_os_str().as_encoded_bytes().ends_with(b"/");
        let temporary = is_new.then(|| beside(path.to_owned(), None).ok());
        return temporary.flatten().map_or_else(in_place, Ok);
    };
    if !metadata.is_file() || path.starts_with("/dev/fd") || path.starts_with("/proc") {
        return in_place();
    }
    // A rename would replace even a file that its owner has protected.
    OpenOptions::new().write(true).open(path)?;
    let target = if path.is_symlink() {
        path.canonicalize()?
    } else {
        path.to_owned()
    };
    match beside(target, Some(metadata.permissions())) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => in_place(),
        result => result,
    }
}

/// Makes a temporary file in the folder of `path`.
fn beside(
    path: PathBuf,
    permissions: Option<fs::Permissions>,
) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    let mut builder = tempfile::Builder::new();
    let temporary = builder
        .prefix(".louro-")
        .make_in(folder, |name| File::create_new(name))?;
    let (file, temporary) = temporary.into_parts();
    if let Some(permissions) = permissions {
        // Some file systems have no permissions to keep.
        let _ = file.set_permissions(permissions);
    }
    Ok((file, Some((temporary, path))))
}

/// Standard output, without the line buffer of [`io::Stdout`].
#[cfg(unix)]
fn stdout() -> io::Result<File> {
    use std::os::fd::AsFd;
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

#[cfg(windows)]
fn stdout() -> io::Result<File> {
    use std::os::windows::io::AsHandle;
    Ok(io::stdout().as_handle().try_clone_to_owned()?.into())
}

/// Whether every write goes to the end, as after `>>`.
#[cfg(unix)]
fn appends(file: &File) -> bool {
    rustix::fs::fcntl_getfl(file).is_ok_and(|flags| flags.contains(rustix::fs::OFlags::APPEND))
}

#[cfg(windows)]
fn appends(_: &File) -> bool {
    false
}
