//! `vigor examples`.

use crate::cli::{Outcome, print};
use clap::ValueHint;
use include_dir::{Dir, include_dir};
use omega_vigor::{Error, files};
use std::{
    fs, io,
    path::{Path, PathBuf},
};

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/examples");

/// Write the examples and the ready experiment configs that the docs use
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  vigor examples tour && cd tour && vigor learn examples/response.hoa")]
pub struct Examples {
    /// Where to put the folders `examples` and `experiments`
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    folder: PathBuf,
}

impl Examples {
    pub fn run(self) -> Outcome {
        let mut all = Vec::new();
        collect(&EXAMPLES, &self.folder.join("examples"), &mut all);
        for (name, folder) in &vigor_experiments::READY {
            collect(folder, &self.folder.join("experiments").join(name), &mut all);
        }
        let differs = |(path, content): &&(PathBuf, &[u8])| {
            path.exists() && fs::read(path).ok().as_deref() != Some(content)
        };
        if let Some((path, _)) = all.iter().find(differs) {
            let error = Error::input("it differs from the example, so nothing was written");
            let help = "move it away, or name another folder";
            return Err(error.with_help(help).in_file(path.display()).into());
        }
        for (path, content) in all.iter().filter(|(path, _)| !path.exists()) {
            write(path, content)?;
        }
        let (count, folder) = (all.len(), self.folder.display());
        print(&format!("{count} files are in {folder}; examples/README.md describes them.\n"))
    }
}

/// Adds each file of `folder`, with its path under `root`.
fn collect(folder: &Dir<'static>, root: &Path, all: &mut Vec<(PathBuf, &[u8])>) {
    all.extend(folder.files().map(|file| (root.join(file.path()), file.contents())));
    for inner in folder.dirs().filter(|inner| !inner.path().ends_with("__pycache__")) {
        collect(inner, root, all);
    }
}

fn write(path: &Path, content: &[u8]) -> omega_vigor::Result<()> {
    let refusal = |error: io::Error| {
        let error = Error::input(format!("cannot write it: {}", error.kind()));
        error.with_help("name a folder in which you may write").in_file(path.display())
    };
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(refusal)?;
    files::write_atomically(path, |out| out.write_all(content))?;
    #[cfg(unix)]
    if content.starts_with(b"#!") {
        use std::os::unix::fs::PermissionsExt;
        // Whoever may read a script may run it.
        let mode = path.metadata().map_err(refusal)?.permissions().mode();
        let runnable = fs::Permissions::from_mode(mode | (mode & 0o444) >> 2);
        fs::set_permissions(path, runnable).map_err(refusal)?;
    }
    Ok(())
}
