//! Results that are right, and easily misread.

use super::{
    options::MonitorOptions,
    results::{RunScore, ScoredRun},
};
use std::path::Path;
use vigor_automata::{Error, files::display_name, message, option};
use vigor_robustness::{Color, TraceVerdict};

pub(super) fn of<'a>(
    runs: impl Iterator<Item = ScoredRun<'a>> + Clone,
    options: &MonitorOptions,
) -> Vec<Error> {
    // A requirement that is settled from the start may have had no step read for it.
    let is_unread =
        |score: RunScore| options.until_settled && score.summary().verdict() != TraceVerdict::Open;
    let is_empty = |run: &ScoredRun| {
        run.scores().all(|score| score.summary().length() == 0) && !run.scores().all(is_unread)
    };
    let empty = runs.clone().filter(is_empty).map(|run| display_name(Path::new(run.log())));
    let mut warnings: Vec<_> =
        empty.map(|log| Error::input(format!("{log} has no steps"))).collect();
    let scores = runs.flat_map(ScoredRun::scores);
    warnings.extend(colors_against(TraceVerdict::Satisfied, scores.clone()));
    warnings.extend(colors_against(TraceVerdict::Violated, scores));
    warnings
}

/// Explains satisfied runs that have black steps, or violated ones that have white steps.
fn colors_against<'a>(
    verdict: TraceVerdict,
    scores: impl Iterator<Item = RunScore<'a>>,
) -> Option<Error> {
    let [settling, opposite] = match verdict {
        TraceVerdict::Satisfied => [Color::White, Color::Black],
        _ => [Color::Black, Color::White],
    };
    let mut scores = scores.filter(|score| {
        score.summary().verdict() == verdict && score.summary().colors().get(opposite) > 0
    });
    let first = scores.next()?;
    let others = match scores.count() {
        0 => String::new(),
        others => format!(" (and {others} more like it)"),
    };
    let why = format!(
        "the first {settling} step settles the verdict, and later steps are coloured as if it had \
         not happened"
    );
    let help = message!["to score only up to the verdict, use ", option("until_settled")];
    let cause = format!("{first} is {verdict}, yet has {opposite} steps{others}");
    Some(Error::input(cause).with_note(why).with_help(help))
}
