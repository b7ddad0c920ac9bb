//! Checking systems, and ranking them.

use crate::{
    failure::{Outcome, json},
    keywords::Keywords,
    model::Model,
    spec::{Source, spec_options},
    system::{Asking, Subject},
    watch::Watch,
};
use omega_vigor::{
    CheckOptions, CheckUntil, Checker, Error, Result, SpecOptions, SystemRun, Verdict,
    WitnessPicture, WitnessStep, check_live,
    records::{CheckedSystem, RankedRow, Ranking},
};
use pyo3::{prelude::*, types::PyDict};

/// One system, as the package takes it back.
#[derive(IntoPyObject)]
pub struct Checked {
    model: Model,
    stats: Option<String>,
    /// For each requirement, the object of `vigor check --json`.
    records: Vec<String>,
    /// For each requirement, the colours of the worst run's steps and of the best one's.
    colors: Vec<[Vec<&'static str>; 2]>,
    /// The number of the requirement that it meets least well, and a drawing of that worst run.
    weakest: usize,
    picture: String,
}

/// A system's model, and the statistics if it was learned.
type Known = (Model, Option<String>);

#[pyfunction]
pub fn check(
    spec: Source,
    systems: Vec<(String, Subject)>,
    options: Bound<'_, PyDict>,
) -> Outcome<Vec<Checked>> {
    let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
    let assume: Option<Source> = keywords.get("assume")?;
    let mut options = CheckOptions::default();
    options.missing_is_false = keywords.choice("missing", &[("false", ())])?.is_some();
    let until = match keywords.get("first_violation")? {
        Some(true) => CheckUntil::FirstViolation,
        _ => CheckUntil::Tested,
    };
    let (reading, asking) =
        (spec_options(&mut keywords, &watch)?, Asking::new(&mut keywords, &watch)?);
    keywords.finish()?;
    let live = systems.iter().filter(|(_, system)| matches!(system, Subject::Live(_))).count();
    if asking.journal.is_some() && live != 1 {
        let error = Error::input(format!("a journal is for one live system, and here are {live}"));
        Err(error.with_help("leave it out, or learn each system with `model` first"))?;
    }
    watch.here(py, || {
        let mut plain = SpecOptions::default();
        (plain.limits, options.limits) = (reading.limits.clone(), reading.limits.clone());
        let assume = assume.map(|formula| formula.dpa(&plain).map_err(|e| e.in_file("assume")));
        options.assume = assume.transpose()?;
        let requirements = spec.requirements(&reading)?;
        let checkers = requirements.iter().map(|each| Checker::new(&each.dpa, &options));
        let checkers = checkers.collect::<Result<Vec<_>>>()?;
        let found = systems.into_iter().map(|system| examine(system, &checkers, &asking, until));
        let (systems, known): (_, Vec<_>) = found.collect::<Outcome<_>>()?;
        let ranking = Ranking::new(requirements.into_iter().map(|each| each.name), systems);
        Ok((0..).zip(known).map(|(system, known)| checked(&ranking, system, known)).collect())
    })
}

fn examine(
    (name, system): (String, Subject),
    checkers: &[Checker],
    asking: &Asking,
    until: CheckUntil,
) -> Outcome<(CheckedSystem, Known)> {
    match system {
        Subject::Model(model) => {
            let checked = CheckedSystem::of_model(&name, &model.0, checkers);
            let checked = checked.map_err(|error| error.in_file(&name))?;
            Checker::warn_of_all(checkers, &model.0, &name)?;
            Ok((checked, (model, None)))
        }
        live => {
            let live = asking.session(live, |session| check_live(session, checkers, until))?;
            // A hypothesis that is not finished may not have seen every output yet.
            if live.stats.verdict != Verdict::Unfinished {
                Checker::warn_of_all(checkers, &live.machine, &name)?;
            }
            let checked = CheckedSystem::of_live(&name, &live);
            Ok((checked, (Model(live.machine.into()), Some(json(&live.stats)))))
        }
    }
}

fn checked(ranking: &Ranking, system: usize, (model, stats): Known) -> Checked {
    let rows: Vec<_> = ranking.rows_of(system).collect();
    let colors = |run: &SystemRun| run.unrolled(1).map(|step| step.color.name()).collect();
    let colors = |RankedRow { assessment: of, .. }: &RankedRow| {
        [&of.worst.witness, &of.best.witness].map(colors)
    };
    let weakest = rows[0].system.weakest();
    Checked {
        model,
        stats,
        records: rows.iter().map(RankedRow::to_json).collect(),
        colors: rows.iter().map(colors).collect(),
        weakest,
        picture: draw(rows[weakest]),
    }
}

fn draw(row: RankedRow) -> String {
    let run = &row.assessment.worst.witness;
    let [spoke, period] = [&run.spoke, &run.period].map(|steps| {
        Vec::from_iter(
            steps.iter().map(|step| WitnessStep::new(&step.input, &step.output, step.color)),
        )
    });
    let verdict = if row.assessment.holds() { "accepted" } else { "rejected" };
    let (subject, [first, second]) = (row.subject(), run.period_value());
    let title = format!("{subject}: this run is {verdict}, and scores ({first}, {second})");
    WitnessPicture::new().with_lasso(&title, &spoke, &period).to_svg()
}
