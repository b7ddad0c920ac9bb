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
    Assessment, CheckOptions, CheckUntil, Checker, Error, Result, SpecOptions, SystemRun, Verdict,
    WitnessPicture, WitnessStep, check_live, records::Place,
};
use pyo3::{prelude::*, types::PyDict};
use serde_json::json;
use std::collections::HashSet;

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

struct Found {
    name: String,
    model: Model,
    stats: Option<String>,
    stopped_early: bool,
    findings: Vec<(Assessment, Verdict)>,
}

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
        let names: Vec<_> = requirements.iter().map(|each| each.name.as_deref()).collect();
        Ok(rank(found.collect::<Outcome<_>>()?, &names))
    })
}

fn examine(
    (name, system): (String, Subject),
    checkers: &[Checker],
    asking: &Asking,
    until: CheckUntil,
) -> Outcome<Found> {
    let found = match system {
        Subject::Model(model) => {
            let findings = checkers.iter().map(|each| Ok((each.check(&model.0)?, Verdict::Proved)));
            let findings = findings.collect::<Result<_>>().map_err(|error| error.in_file(&name))?;
            Found { name, model, stats: None, stopped_early: false, findings }
        }
        live => {
            let live = asking.session(live, |session| check_live(session, checkers, until))?;
            let findings = live.findings.into_iter().map(|one| (one.assessment, one.verdict));
            Found {
                name,
                model: Model(live.machine.into()),
                stats: Some(json(&live.stats)),
                stopped_early: live.stats.verdict == Verdict::Unfinished,
                findings: findings.collect(),
            }
        }
    };
    // A hypothesis that is not finished may not have seen every output yet.
    let mut given = HashSet::new();
    for checker in checkers.iter().filter(|_| !found.stopped_early) {
        let warnings = checker.warnings(&found.model.0)?.into_iter();
        let fresh = warnings.filter(|warning| given.insert(warning.cause().to_owned()));
        fresh.for_each(|warning| warning.in_file(&found.name).warn());
    }
    Ok(found)
}

fn rank(systems: Vec<Found>, requirements: &[Option<&str>]) -> Vec<Checked> {
    let standings = |system: &Found| Vec::from_iter(system.findings.iter().map(|f| f.0.standing()));
    let mut standings: Vec<_> = systems.iter().map(standings).collect();
    let column =
        |each: usize| Place::of_each(&Vec::from_iter(standings.iter().map(|row| row[each])));
    let places: Vec<_> = (0..requirements.len()).map(column).collect();
    standings.iter_mut().for_each(|row| row.sort());
    let overall = Place::of_each(&standings);
    let checked = |(index, Found { name, model, stats, stopped_early, findings }): (usize, _)| {
        let record = |(each, (assessment, verdict)): (usize, &(Assessment, Verdict))| {
            let mut record = json!({
                "system": name,
                "requirement": requirements[each],
                "place": places[each][index].number,
                "overall_place": requirements[each].map(|_| overall[index].number),
                "holds": assessment.holds(),
                "verdict": verdict,
                "stopped_early": stopped_early.then_some(true),
                "states": model.0.state_count(),
            });
            record.as_object_mut().expect("it is one").retain(|_, value| !value.is_null());
            (record["worst"], record["best"]) = (json!(assessment.worst), json!(assessment.best));
            record["typical"] = json!(assessment.typical);
            record.to_string()
        };
        let records = findings.iter().enumerate().map(record).collect();
        let colors = |run: &SystemRun| run.unrolled(1).map(|step| step.color.name()).collect();
        let colors = |(of, _): &(Assessment, _)| [&of.worst.witness, &of.best.witness].map(colors);
        let weakest =
            (0..findings.len()).min_by_key(|&each| findings[each].0.standing()).unwrap_or(0);
        let picture = draw(&name, requirements[weakest], &findings[weakest].0);
        Checked {
            model,
            stats,
            records,
            colors: findings.iter().map(colors).collect(),
            weakest,
            picture,
        }
    };
    systems.into_iter().enumerate().map(checked).collect()
}

fn draw(system: &str, requirement: Option<&str>, assessment: &Assessment) -> String {
    let run = &assessment.worst.witness;
    let [spoke, period] = [&run.spoke, &run.period].map(|steps| {
        Vec::from_iter(
            steps.iter().map(|step| WitnessStep::new(&step.input, &step.output, step.color)),
        )
    });
    let on = requirement.map(|name| format!(" on {name}")).unwrap_or_default();
    let verdict = if assessment.holds() { "accepted" } else { "rejected" };
    let [first, second] = run.period_value();
    let title = format!("{system}{on}: this run is {verdict}, and scores ({first}, {second})");
    WitnessPicture::new().with_lasso(&title, &spoke, &period).to_svg()
}
