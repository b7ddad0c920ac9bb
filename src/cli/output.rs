//! Where an automaton goes, and in which format.

use super::{Outcome, files, printing::stream};
use clap::{Args, ValueEnum, ValueHint};
use omega_vigor::{Picture, RankedDpa, Result, UnfinishedDpa, VigorDpa};
use std::{
    io::{self, Write},
    path::PathBuf,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// The robustness DPA as a table
    Text,
    /// The vigor DPA, which vigor reads back
    Json,
    /// The vigor DPA, for Spot and other tools
    #[value(alias = "ehoa")]
    Hoa,
    /// The robustness DPA, for Graphviz
    #[value(alias = "gv")]
    Dot,
    /// A drawing of a small robustness DPA
    Svg,
    /// A page on which to run words through the robustness DPA
    #[value(alias = "htm")]
    Html,
}

#[derive(Debug, Args)]
pub struct OutputArgs {
    /// Write the automaton to FILE instead of standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// The automaton's format [default: from FILE's extension, else text]
    #[arg(long, value_enum)]
    pub format: Option<Format>,

    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
}

impl OutputArgs {
    /// The format that was asked for, or else the one that the file's extension names.
    pub fn format(&self) -> Format {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        let named = extension.and_then(|extension| Format::from_str(extension, true).ok());
        self.format.or(self.json.then_some(Format::Json)).or(named).unwrap_or(Format::Text)
    }

    /// Fails if the file could not be written, and warns if its name promises a picture in vain.
    pub fn check(&self) -> Outcome {
        let Some(path) = &self.output else { return Ok(()) };
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_image = ["png", "pdf", "jpg", "jpeg", "eps"].iter().any(|image| extension == *image);
        if is_image && self.format() == Format::Text {
            tracing::warn!(
                "{} will hold text; for a picture, write an .svg file and convert that",
                path.display()
            );
        }
        files::check_writable(path)
    }

    /// Writes a result.
    pub fn write(&self, vigor: &VigorDpa) -> Outcome {
        self.write_any(&vigor.picture(), || vigor.to_json(), || vigor.to_hoa())
    }

    /// Writes a learned result. The text format shows `note`, such as how it was tested, under its
    /// heading. Learning may have taken days, so a result that cannot be drawn is kept as JSON.
    pub fn write_with_note(&self, vigor: &VigorDpa, note: &str) -> Outcome {
        match self.format() {
            Format::Text => {
                let picture = vigor.picture().with_caption(note);
                self.send(|out, styled| picture.write_text(out, styled))
            }
            format @ (Format::Svg | Format::Html) => {
                let drawn = if format == Format::Svg { vigor.to_svg() } else { vigor.to_html() };
                let drawn = drawn.map_err(|refusal| match keep(vigor) {
                    Some(path) => refusal.with_help(format!(
                        "the result is kept: `vigor build {} --format {}` writes it",
                        path.display(),
                        if format == Format::Svg { "html" } else { "dot" }
                    )),
                    None => refusal,
                })?;
                self.send(|out, _| out.write_all(drawn.as_bytes()))
            }
            _ => self.write(vigor),
        }
    }

    /// Writes the last hypothesis of a run that ended early. Every format says that it is one.
    pub fn write_unfinished(&self, hypothesis: &RankedDpa) -> Outcome {
        let unfinished = UnfinishedDpa::new(hypothesis);
        self.write_any(&unfinished.picture(), || unfinished.to_json(), || unfinished.to_hoa())
    }

    fn write_any(
        &self,
        picture: &Picture,
        to_json: impl FnOnce() -> Result<String>,
        to_hoa: impl FnOnce() -> Result<String>,
    ) -> Outcome {
        let document = match self.format() {
            Format::Text => return self.send(|out, styled| picture.write_text(out, styled)),
            Format::Dot => return self.send(|out, _| picture.write_dot(out)),
            Format::Json => to_json()?,
            Format::Hoa => to_hoa()?,
            Format::Svg => picture.to_svg()?,
            Format::Html => picture.to_html()?,
        };
        self.send(|out, _| out.write_all(document.as_bytes()))
    }

    fn send(&self, write: impl FnOnce(&mut dyn Write, bool) -> io::Result<()>) -> Outcome {
        match self.output.as_ref().filter(|path| !files::is_dash(path)) {
            Some(path) => files::write(path, |out| write(out, false)),
            None => stream(write),
        }
    }
}

/// Saves a result in a new temporary file, if it can.
fn keep(vigor: &VigorDpa) -> Option<PathBuf> {
    let mut file = tempfile::Builder::new().prefix("vigor-").suffix(".json").tempfile().ok()?;
    file.write_all(vigor.to_json().ok()?.as_bytes()).ok()?;
    Some(file.keep().ok()?.1)
}
