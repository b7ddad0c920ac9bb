//! How far a model can be trusted, and what it cost, in words.

use crate::commands::learn::summary::counted;
use indicatif::HumanCount;
use omega_vigor::{ModelStats, Verdict};

pub fn summary(stats: &ModelStats) -> String {
    format!("{}; {}", verdict(stats), cost(stats))
}

fn verdict(stats: &ModelStats) -> String {
    let tests = counted(stats.tests_passed, "test", "tests");
    match (stats.verdict, stats.extra_states) {
        (Verdict::Proved, _) => "proved: the model behaves like the file".to_owned(),
        (Verdict::Unfinished, _) => "the model is unfinished".to_owned(),
        (_, None) => format!("tested, not proved: the model passed {tests}"),
        (_, Some(extra)) => format!(
            "tested completely: the model passed {tests}, and is right unless the system has more \
             than {}",
            counted((stats.states + extra) as u64, "state", "states")
        ),
    }
}

fn cost(stats: &ModelStats) -> String {
    let mut text = format!(
        "learned {} with {} and {}",
        counted(stats.states as u64, "state", "states"),
        counted(stats.resets, "reset", "resets"),
        counted(stats.steps, "step", "steps")
    );
    if stats.testing_resets > 0 {
        let (resets, steps) = (HumanCount(stats.testing_resets), HumanCount(stats.testing_steps));
        text += &format!(" ({resets} and {steps} for testing)");
    }
    if stats.journal_hits > 0 {
        text += &format!(", and {} from the journal", counted(stats.journal_hits, "step", "steps"));
    }
    text
}
