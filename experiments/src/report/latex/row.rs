//! One target's row.

use super::escape::escape;
use crate::{
    measure::{Measure, Statistic},
    report::{
        samples::{Pool, Sample, Samples, spread, tally},
        spread::Spread,
    },
};
use vigor_automata::formula_to_latex;
use vigor_pictures::text::count;

/// The markup that each kind of entry has. A caption explains those that its table holds.
pub const BELOW: &str = "\\\\[-3pt]\\scriptsize ";
pub const LACKING: &str = "{\\scriptsize(";
pub const WRONG: &str = "$^\\dagger$";
pub const BEST: &str = "\\textbf{";

fn number(value: f64) -> String {
    count(if value < 10.0 { value } else { (value * 10.0).round() / 10.0 }, "\\,")
}

/// `case` holds the target's runs, and `learners` the name of each group of columns.
pub fn row(samples: &Samples, case: &[&Sample], learners: &[&str]) -> String {
    let of = |learner: &&str| -> Pool {
        case.iter().copied().filter(|run| samples.method(run).learner() == *learner).collect()
    };
    let (pools, statistic): (Vec<_>, _) = (learners.iter().map(of).collect(), samples.statistic);
    let mut cells = vec![name(samples, case[0])];
    let sizes = Spread::of(case.iter().filter_map(|run| run.size.map(f64::from)).collect());
    cells.push(sizes.map_or("--".into(), |sizes| number(sizes.centre(statistic))));

    let measures = Measure::columns(case[0].subject).map(|(measure, _)| measure);
    let is_flawless = |pool: &&Pool| tally(pool.iter().copied()).is_flawless();
    let centre = |pool: &Pool, measure| Some(spread(pool, measure)?.centre(statistic));
    let best = measures.map(|measure| {
        let all = || pools.iter().filter_map(|pool| centre(pool, measure));
        let rivals = pools.iter().filter(is_flawless).filter_map(|pool| centre(pool, measure));
        rivals.reduce(f64::min).filter(|&best| all().any(|other| other != best))
    });
    for pool in &pools {
        let tally = tally(pool.iter().copied());
        for (column, (measure, best)) in measures.into_iter().zip(best).enumerate() {
            let spread = spread(pool, measure);
            let centre = spread.map(|spread| spread.centre(statistic));
            let mut top = centre.map_or(if pool.is_empty() { "" } else { "--" }.into(), number);
            if tally.is_flawless() && centre.is_some() && centre == best {
                top = format!("{BEST}{top}}}");
            }
            if column == 0 && tally.exact < tally.checked {
                top = format!("{WRONG}{top}");
            }
            if column == 0 && tally.ok < tally.runs {
                top = format!("{LACKING}{}/{})}}~{top}", tally.ok, tally.runs);
            }
            cells.push(with_dispersion(top, spread, statistic));
        }
    }
    cells.join(" & ")
}

fn name(samples: &Samples, run: &Sample) -> String {
    let case = samples.case(run);
    let math = case.is_formula.then(|| formula_to_latex(&case.name, escape)).flatten();
    math.map_or_else(|| escape(&case.name), |math| format!("${math}$"))
}

fn with_dispersion(top: String, spread: Option<Spread>, statistic: Statistic) -> String {
    let varies = |spread: &Spread| matches!(spread.range(statistic), [low, high] if low != high);
    let Some(spread) = spread.filter(varies) else { return top };
    let below = spread.dispersion(statistic, number).replace('–', "--").replace('±', "$\\pm$");
    format!("\\begin{{tabular}}[t]{{@{{}}r@{{}}}}{top}{BELOW}{below}\\end{{tabular}}")
}
