//! Monitored runs over time.

use super::palette::hue;
use crate::{Color, Repetition, RunSummary};
use vigor_pictures::timeline::{self, Row, Strip};

/// The colours of a run, gathered for a [`TimelinePicture`]. It takes a byte for each step, and
/// never more than 16 KiB.
#[derive(Clone, Debug, Default)]
pub struct Timeline(Strip);

impl Timeline {
    /// Adds a step.
    #[inline]
    pub fn push(&mut self, color: Color) {
        self.0.push(hue(color));
    }

    /// Adds the steps of a repeated letter, in a time that does not grow with their number.
    pub fn push_repeated(&mut self, repetition: &Repetition) {
        self.0.extend(repetition.len(), |steps| {
            let counts = repetition.counts(steps);
            Color::ALL.map(|color| counts.get(color))
        });
    }
}

/// A drawing of some runs: for each its colours, its running score, its worst stretch and its
/// first black step.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::{Monitor, VigorDpa, picture::{Timeline, TimelinePicture}};
/// let dpa = Dpa::from_ltl("G !alarm", &SpecOptions::default())?;
/// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
/// let (mut monitor, mut timeline) = (Monitor::new(&vigor), Timeline::default());
/// for step in ["{}", "{}", "{alarm}", "{}"] {
///     timeline.push(monitor.step(vigor.alphabet().parse_letter(step)?).color);
/// }
/// let svg = TimelinePicture::new().with_run("Monday", monitor.summary(), &timeline).to_svg();
/// assert!(svg.contains("first black (arrow): step 3"));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct TimelinePicture {
    caption: Option<String>,
    rows: Vec<Row>,
}

impl TimelinePicture {
    /// A picture with no runs yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a line of text at the top, which may say how the runs were chosen.
    pub fn with_caption(self, caption: &str) -> Self {
        Self { caption: Some(caption.to_owned()), ..self }
    }

    /// Adds a run below the others.
    pub fn with_run(mut self, heading: &str, run: &RunSummary, timeline: &Timeline) -> Self {
        self.rows.push(Row {
            heading: heading.to_owned(),
            strip: timeline.0.clone(),
            bracket: run.worst_stretch().map(|worst| (worst.first..=worst.last, "worst stretch")),
            arrow: run.first_black().map(|step| (step, "first black")),
        });
        self
    }

    /// The drawing, with a legend.
    pub fn to_svg(&self) -> String {
        timeline::to_svg(self.caption.as_deref(), &self.rows)
    }
}
