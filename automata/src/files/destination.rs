//! What a path stands for when it is written to.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

/// As many links as Linux follows before it gives up.
const MOST_LINKS: usize = 40;

pub enum Destination {
    /// An ordinary file, which may not exist yet, by a name with no links in it.
    File(PathBuf),
    /// A file that some process has open, by a name such as `/proc/7/fd/1`. That is where
    /// `/dev/stdout` and `/dev/fd/1` lead. Whoever opened it decided what it keeps.
    Descriptor(PathBuf),
    /// A device, a pipe or a folder.
    Special(PathBuf),
}

impl Destination {
    /// Follows links one by one. `canonicalize` would fail at a dangling one, and would go past a
    /// descriptor to the file behind it.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = Path::new(".").join(path);
        for _ in 0..MOST_LINKS {
            let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), names_folder)
            else {
                return Err(io::ErrorKind::IsADirectory.into());
            };
            let folder = folder.canonicalize()?;
            path = folder.join(name);
            if folder == Path::new("/dev/fd")
                || folder.starts_with("/proc") && folder.ends_with("fd")
            {
                return Ok(Self::Descriptor(path));
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) if path.exists() && !path.is_file() => return Ok(Self::Special(path)),
                Err(_) => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its links go in a circle"))
    }
}

/// Whether writing to `path` would replace a file. It would not for `/dev/stdout`, even where that
/// leads to one.
pub fn would_replace(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::File(file)) if file.exists())
}

/// Whether writing to one path would harm what the other holds or gets, since both name one file.
/// Two streams, such as `/dev/stdout` and `/dev/stderr`, may share a log.
pub fn clash(one: &Path, other: &Path) -> bool {
    use Destination::{Descriptor, File};
    match (Destination::of(one), Destination::of(other)) {
        (Ok(File(one)), Ok(File(other))) => one == other,
        (Ok(File(file)), Ok(Descriptor(open))) | (Ok(Descriptor(open)), Ok(File(file))) => {
            open.canonicalize().is_ok_and(|behind| behind == file)
        }
        _ => false,
    }
}
