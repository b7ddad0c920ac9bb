//! Records and statistics as flat rows, for CSV, JSON and the report's tables.

use super::{
    samples::{Sample, Samples, by_case, by_method, split, spread, tally},
    spread::Spread,
};
use crate::{
    measure::Measure,
    method::{Axis, Method},
    record::Record,
    tally::Tally,
    version::VERSION,
};
use serde_json::{Map, Value, json};
use vigor_learner::QueryKind;

pub type Fields = Map<String, Value>;

fn fields(object: Value) -> Fields {
    if let Value::Object(fields) = object { fields } else { Fields::new() }
}

/// A record without its nested parts. Every row has every column, in the same order.
pub fn of_record(record: &Record) -> Fields {
    let stats = &record.stats;
    let (own, seconds, lengths) = (json!(stats), stats.seconds(), stats.counterexamples());
    let count = |measure| stats.get(measure).map(|count| count as u64);
    let queries = count(Measure::Queries);
    let testing = count(Measure::TestingQueries).unwrap_or_default();
    let last = own["by_round"].as_array().and_then(|rounds| rounds.last()).unwrap_or(&Value::Null);
    let mut row = fields(json!({
        "run": record.run, "group": record.group, "target": record.target, "n": record.n,
        "algorithm": record.program.as_ref().map_or(own["algorithm"].clone(), |name| json!(name)),
        "counterexamples": record.counterexamples,
        "equivalence": record.equivalence.to_string(),
        "answers": record.answers.map(|answers| answers.to_string()), "seed": record.seed,
        "status": record.status, "verdict": stats.verdict(), "exact": record.exact,
        "target_states": record.target_states, "states": stats.states(),
        "classes": own["classes"], "rounds": own["rounds"], "queries": queries,
    }));
    let kinds = QueryKind::ALL.iter().map(|kind| kind.name());
    row.extend(kinds.map(|kind| (kind.to_owned(), own["queries"][kind].clone())));
    row.extend(fields(json!({
        "learning_queries": queries.map(|queries| queries.saturating_sub(testing)),
        "testing_queries": own["testing_queries"], "tests_passed": own["tests_passed"],
        "local_queries": own["local_queries"], "letters_sent": own["letters_sent"],
        "cache_hits": own["cache_hits"], "rows": last["rows"], "columns": last["columns"],
        "counterexample_count": lengths.len(), "longest_counterexample": lengths.iter().max(),
        "seconds": stats.get(Measure::Seconds).map(nanoseconds),
        "learner_seconds": nanoseconds(seconds.learner),
        "teacher_seconds": nanoseconds(seconds.teacher), "fallback": own["fallback"],
        "error": record.error, "vigor": record.vigor, "config": record.config,
        "version": stats.version(),
    })));
    // The other measures come last, so that the first release's columns keep their places.
    for measure in Measure::ALL {
        row.entry(measure.name()).or_insert_with(|| count(measure).into());
    }
    row.insert("confirming_resets".to_owned(), own["confirming_resets"].clone());
    row.insert("variant".to_owned(), json!(record.variant));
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
    pub variant: String,
    case: Option<(String, Option<usize>)>,
    pub method: Method,
    pub tally: Tally,
    spreads: [Option<Spread>; Measure::ALL.len()],
}

impl Row {
    fn new(samples: &Samples, group: &str, pool: &[&Sample]) -> Self {
        Self {
            group: group.to_owned(),
            variant: samples.block(pool[0]).variant.clone(),
            case: None,
            method: samples.method(pool[0]).clone(),
            tally: tally(pool.iter().copied()),
            spreads: Measure::ALL.map(|measure| spread(pool, measure)),
        }
    }

    /// A row of a case with nothing in it, for its columns.
    pub fn blank(method: Method) -> Self {
        let (case, tally) = (Some(Default::default()), Tally::default());
        let (group, variant) = Default::default();
        Self { group, variant, case, method, tally, spreads: [None; Measure::ALL.len()] }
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
        let mut add = |measure: Measure, part: &str, value: fn(Spread) -> Option<f64>| {
            let value = self.spread(measure).and_then(value);
            let value = if measure == Measure::Seconds { value.map(nanoseconds) } else { value };
            row.insert(format!("{}_{part}", measure.name()), json!(value));
        };
        for measure in Measure::ALL {
            add(measure, "median", |spread| Some(spread.median));
            add(measure, "q1", |spread| Some(spread.q1));
            add(measure, "q3", |spread| Some(spread.q3));
            add(measure, "min", |spread| Some(spread.min));
            add(measure, "max", |spread| Some(spread.max));
        }
        for measure in Measure::ALL {
            add(measure, "mean", |spread| Some(spread.mean));
            add(measure, "sd", |spread| spread.sd);
        }
        let variant = Some(&self.variant).filter(|variant| !variant.is_empty());
        row.extend(fields(json!({"variant": variant, "version": VERSION})));
        row
    }
}

/// A row for each group, variant and method.
pub fn by_group(samples: &Samples) -> Vec<Row> {
    let mut rows = Vec::new();
    for (group, pool) in samples.groups() {
        let variants = split(pool, |sample| &samples.block(sample).variant);
        let pools = variants.values().flat_map(|pool| by_method(pool));
        rows.extend(pools.map(|pool| Row::new(samples, group, &pool)));
    }
    rows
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
                case: Some((samples.block(pool[0]).with_variant(&case.name), case.n)),
                ..Row::new(samples, group, &pool)
            })?;
        }
    }
    Ok(())
}
