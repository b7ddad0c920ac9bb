//! One object for each run and requirement.

use super::{Place, strings};
use crate::{Location, LogMonitor, RunScore, Stretch, TraceOptions};
use serde_json::{Value, json};

/// Which of the optional keys the objects have. Each is there in all of them, if only as `null`.
#[derive(Clone, Copy)]
struct Keys {
    run: bool,
    time: bool,
}

/// The objects of `vigor monitor`, each with its score, for logs that were read with `options`.
pub fn runs<'a>(
    monitor: &'a LogMonitor,
    options: &TraceOptions,
) -> impl Iterator<Item = (RunScore<'a>, Value)> + use<'a> {
    let keys = Keys { run: options.by.is_some(), time: options.time.is_some() };
    let count = monitor.requirements().len();
    let overall = (count > 1).then(|| Place::of_runs(monitor));
    let places: Vec<_> = (0..count).map(|index| Place::of_runs_under(monitor, index)).collect();
    monitor.runs().flat_map(|run| run.scores()).enumerate().map(move |(index, score)| {
        let (run, requirement) = (index / count, index % count);
        let mut object = keys.object(score, places[requirement][run].number);
        if let Some(overall) = &overall {
            object["overall_place"] = overall[run].number.into();
        }
        (score, object)
    })
}

impl Keys {
    fn object(self, score: RunScore, place: usize) -> Value {
        let summary = score.summary();
        let mut object = json!({"trace": score.run().log()});
        if self.run {
            object["run"] = score.run().name().into();
        }
        if let Some(name) = score.requirement() {
            object["requirement"] = name.into();
        }
        object["length"] = summary.length().into();
        object["verdict"] = json!(summary.verdict());
        object["colors"] = json!(summary.colors());
        object["score"] = json!(strings(summary.score()));
        object["place"] = place.into();
        object["first_white"] = summary.first_white().into();
        self.locate(&mut object, "first_white", score.first_white_at());
        object["first_black"] = summary.first_black().into();
        self.locate(&mut object, "first_black", score.first_black_at());
        object["worst_stretch"] = stretch(summary.worst_stretch());
        if let Some([first, last]) = score.worst_stretch_at() {
            self.locate(&mut object["worst_stretch"], "first", Some(first));
            self.locate(&mut object["worst_stretch"], "last", Some(last));
        }
        if let Some(window) = score.window() {
            object["last_window"] = stretch(window.current());
            object["worst_window"] = stretch(window.worst());
        }
        if let Some(last) = score.worst_window_ends_at() {
            self.locate(&mut object["worst_window"], "last", Some(last));
        }
        object
    }

    /// Adds the line and the time of the step that `key` holds.
    fn locate(self, object: &mut Value, key: &str, at: Option<Location>) {
        object[format!("{key}_line")] = at.map(|at| at.line).into();
        if self.time {
            object[format!("{key}_time")] = json!(at.and_then(|at| at.time));
        }
    }
}

fn stretch(stretch: Option<Stretch>) -> Value {
    stretch.map_or(Value::Null, |stretch| {
        let Stretch { first, last, score, .. } = stretch;
        json!({"first": first, "last": last, "sum": score, "score": strings(stretch.average())})
    })
}
