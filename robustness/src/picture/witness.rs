//! A system's runs, step by step.

use super::palette::hue;
use crate::Color;
use vigor_pictures::lasso::{self, Lasso, Step};

/// One step of a [`WitnessPicture`].
#[derive(Clone, Debug)]
pub struct WitnessStep(Step);

impl WitnessStep {
    /// The step at which a system answered `input` with `output`.
    pub fn new(input: &str, output: &str, color: Color) -> Self {
        Self(Step { input: input.to_owned(), output: output.to_owned(), hue: hue(color) })
    }
}

/// A drawing of some runs of a system: each step's input, colour and output, and a bracket under
/// the period. Of a spoke or a period of more than 60 steps, the middle is left out.
///
/// ```
/// # use vigor_robustness::{Color, picture::{WitnessPicture, WitnessStep}};
/// let spoke = [WitnessStep::new("request", "wait", Color::Yellow)];
/// let period = [WitnessStep::new("idle", "wait", Color::Red)];
/// let svg = WitnessPicture::new().with_lasso("the worst run", &spoke, &period).to_svg();
/// assert!(svg.contains(">request<") && svg.contains("period: repeats forever"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct WitnessPicture {
    caption: Option<String>,
    lassos: Vec<Lasso>,
}

impl WitnessPicture {
    /// A picture with no runs yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a line of text at the top, such as the specification.
    pub fn with_caption(self, caption: &str) -> Self {
        Self { caption: Some(caption.to_owned()), ..self }
    }

    /// Adds a run below the others. A finite one has an empty period.
    pub fn with_lasso(
        mut self,
        heading: &str,
        spoke: &[WitnessStep],
        period: &[WitnessStep],
    ) -> Self {
        let [spoke, period] =
            [spoke, period].map(|steps| steps.iter().map(|step| step.0.clone()).collect());
        self.lassos.push(Lasso { heading: heading.to_owned(), spoke, period });
        self
    }

    /// The drawing, with a legend.
    pub fn to_svg(&self) -> String {
        lasso::to_svg(self.caption.as_deref(), &self.lassos)
    }
}
