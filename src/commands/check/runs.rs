//! Which witnesses are shown, and their drawing.

use crate::{
    cli::pair,
    records::{RankedRow, Ranking},
};
use omega_vigor::{Extreme, SystemStep, WitnessPicture, WitnessStep};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Shown {
    /// Each system's worst run on each requirement that it breaks, or else on its weakest
    #[default]
    Worst,
    /// The worst and the best run on every requirement
    All,
    /// Only the ranking
    None,
}

/// A witness, and a sentence that says what it shows.
pub struct Titled<'a> {
    pub title: String,
    pub extreme: &'a Extreme,
}

/// The best system's come first.
pub fn chosen(results: &Ranking, shown: Shown) -> Vec<Titled<'_>> {
    let mut runs = Vec::new();
    for system in results.ranked() {
        let weakest = results.systems[system].weakest();
        for (requirement, row) in results.rows_of(system).enumerate() {
            let stands_out = requirement == weakest || !row.assessment.holds();
            if shown == Shown::All || shown == Shown::Worst && stands_out {
                runs.push(titled(row, "worst", &row.assessment.worst));
            }
            if shown == Shown::All {
                runs.push(titled(row, "best", &row.assessment.best));
            }
        }
    }
    runs
}

fn titled<'a>(row: RankedRow, which: &str, extreme: &'a Extreme) -> Titled<'a> {
    let verdict = if extreme.accepted { "accepted" } else { "rejected" };
    let (subject, score) = (row.subject(), pair(extreme.witness.period_value()));
    let title = match extreme.attained {
        _ if row.system.stopped_early => {
            format!("{subject}: this run is {verdict}, and scores {score}")
        }
        true => format!("{subject}: the {which} run is {verdict}, and scores {score}"),
        false => format!(
            "{subject}: the {which} runs are {verdict}, and approach {}; this one scores {score}",
            pair(extreme.period)
        ),
    };
    Titled { title, extreme }
}

pub fn draw(results: &Ranking, shown: Shown, caption: &str) -> String {
    // A drawing with no runs would be empty, so `none` only shortens the text.
    let shown = if shown == Shown::None { Shown::Worst } else { shown };
    let drawn = |step: &SystemStep| WitnessStep::new(&step.input, &step.output, step.color);
    let mut picture = WitnessPicture::new().with_caption(caption);
    for Titled { title, extreme } in chosen(results, shown) {
        let [spoke, period] = [&extreme.witness.spoke, &extreme.witness.period]
            .map(|steps| Vec::from_iter(steps.iter().map(drawn)));
        picture = picture.with_lasso(&title, &spoke, &period);
    }
    picture.to_svg()
}
