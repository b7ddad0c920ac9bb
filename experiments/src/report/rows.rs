//! Records and statistics as flat rows, for CSV, JSON and the report's tables.

use super::{
    samples::{Measure, Sample, Samples, by_case, by_method, spread, tally},
    spread::Spread,
};
use crate::{
    method::{Axis, Method},
    record::Record,
    tally::Tally,
    version::VERSION,
};
use serde_json::{Map, Value, json};

pub type Fields = Map<String, Value>;

fn fields(object: Value) -> Fields {
    if let Value::Object(fields) = object { fields } else { Fields::new() }
}

/// A record without its nested parts.
pub fn of_record(record: &Record) -> Fields {
    let stats = &record.stats;
    let (queries, last) = (&stats.queries, stats.by_round.last());
    let lengths = || stats.by_round.iter().filter_map(|round| round.counterexample);
    let mut row = fields(json!({
        "run": record.run, "group": record.group, "target": record.target, "n": record.n,
        "algorithm": stats.algorithm, "counterexamples": record.counterexamples,
        "equivalence": record.equivalence.to_string(), "answers": record.answers.to_string(),
        "seed": record.seed, "status": record.status, "verdict": stats.verdict,
        "exact": record.exact, "target_states": record.target_states, "states": stats.states,
        "classes": stats.classes, "rounds": stats.rounds, "queries": queries.total(),
    }));
    row.extend(fields(json!(queries)));
    row.extend(fields(json!({
        "learning_queries": queries.total().saturating_sub(stats.testing_queries),
        "testing_queries": stats.testing_queries, "tests_passed": stats.tests_passed,
        "local_queries": stats.local_queries, "letters_sent": stats.letters_sent,
        "cache_hits": stats.cache_hits, "rows": last.map(|round| round.rows),
        "columns": last.map(|round| round.columns), "counterexample_count": lengths().count(),
        "longest_counterexample": lengths().max(), "seconds": nanoseconds(record.seconds()),
        "learner_seconds": nanoseconds(stats.seconds.learner),
        "teacher_seconds": nanoseconds(stats.seconds.teacher), "fallback": stats.fallback,
        "error": record.error, "vigor": record.vigor, "config": record.config,
        "version": stats.version,
    })));
    row
}

/// Rounds off the digits that only floating-point sums put there.
fn nanoseconds(seconds: f64) -> f64 {
    (seconds * 1e9).round() / 1e9
}

/// The statistics of one method on a group or on a case.
#[derive(Debug)]
pub struct Row {
    pub group: String,
    case: Option<(String, Option<usize>)>,
    pub method: Method,
    pub tally: Tally,
    spreads: [Option<Spread>; 6],
}

impl Row {
    fn new(samples: &Samples, group: &str, pool: &[&Sample]) -> Self {
        Self {
            group: group.to_owned(),
            case: None,
            method: samples.method(pool[0]),
            tally: tally(pool.iter().copied()),
            spreads: Measure::ALL.map(|measure| spread(pool, measure)),
        }
    }

    /// A row of a case with nothing in it, for its columns.
    pub fn blank(method: Method) -> Self {
        let (case, tally) = (Some(Default::default()), Tally::default());
        Self { group: String::new(), case, method, tally, spreads: [None; 6] }
    }

    pub fn spread(&self, measure: Measure) -> Option<Spread> {
        self.spreads[measure as usize]
    }

    pub fn fields(&self) -> Fields {
        let mut row = fields(json!({"group": self.group}));
        if let Some((target, n)) = &self.case {
            row.extend(fields(json!({"target": target, "n": n})));
        }
        row.extend(
            Axis::ALL.map(|axis| (axis.name().to_owned(), self.method.setting(axis).into())),
        );
        let Tally { runs, ok, limit, failed, checked, exact } = self.tally;
        row.extend(fields(json!({"runs": runs, "ok": ok, "limit": limit, "failed": failed,
            "checked": checked, "exact": (checked > 0).then_some(exact)})));
        for measure in Measure::ALL {
            let values = self.spread(measure).map(|s| [s.median, s.q1, s.q3, s.min, s.max]);
            for (index, part) in ["median", "q1", "q3", "min", "max"].into_iter().enumerate() {
                let value = values.map(|values| match measure {
                    Measure::Seconds => nanoseconds(values[index]),
                    _ => values[index],
                });
                row.insert(format!("{}_{part}", measure.name()), json!(value));
            }
        }
        row.insert("version".to_owned(), VERSION.into());
        row
    }
}

pub fn by_group(samples: &Samples) -> Vec<Row> {
    let groups = samples.groups().into_iter();
    groups
        .flat_map(|(group, pool)| by_method(&pool).map(move |pool| Row::new(samples, group, &pool)))
        .collect()
}

/// Hands over a row for each case and method. There may be as many as there are runs.
pub fn each_case<E>(
    samples: &Samples,
    mut visit: impl FnMut(Row) -> Result<(), E>,
) -> Result<(), E> {
    for (group, pool) in samples.groups() {
        for pool in by_case(&pool).flat_map(by_method) {
            let case = samples.case(pool[0]);
            visit(Row {
                case: Some((case.name.clone(), case.n)),
                ..Row::new(samples, group, &pool)
            })?;
        }
    }
    Ok(())
}
