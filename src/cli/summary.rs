//! How a learning run ended, in words: how far its result can be trusted, and what it cost.

use super::{Failure, Outcome, QueryArgs, files, progress};
use indicatif::HumanCount;
use omega_vigor::{Error, ErrorKind, ModelSession, ModelStats, Pac, Stats, Verdict};
use std::path::Path;

pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", HumanCount(count), if count == 1 { one } else { many })
}

/// The same for a resumed run as for an unbroken one, since it is part of the result.
pub fn verdict(stats: &Stats, persons_answers: Option<usize>) -> String {
    match (stats.verdict, persons_answers) {
        (Verdict::Proved, _) => "proved: the teacher confirmed the language".to_owned(),
        (Verdict::Fitted, _) => format!(
            "fitted, not tested: it fits {}, and other languages fit too",
            counted(stats.examples as u64, "example", "examples")
        ),
        (_, Some(answers)) => {
            format!(
                "tested, not proved: it fits your {}",
                counted(answers as u64, "answer", "answers")
            )
        }
        _ => {
            let tests = counted(stats.tests_passed, "test", "tests");
            let mut text = format!("tested, not proved: it passed {tests}");
            if let Some(letters) = stats.exhaustive {
                let letters = counted(letters.into(), "letter", "letters");
                text += &format!("; it is right on every lasso of up to {letters}");
            }
            if let Some(Pac { error, confidence, .. }) = stats.pac {
                text += &format!(
                    "; with confidence {confidence}, it errs on at most {error} of random lassos"
                );
            }
            text
        }
    }
}

pub fn cost(stats: &Stats) -> String {
    let learner = match stats.fallback {
        Some(fallback) => format!("{}, then {fallback},", stats.algorithm),
        None => stats.algorithm.to_string(),
    };
    let states = counted(stats.states as u64, "state", "states");
    if stats.verdict == Verdict::Fitted {
        return format!("the result has {states}");
    }
    let mut text = format!(
        "{learner} learned {states} with {}",
        counted(stats.queries.total(), "query", "queries")
    );
    if stats.testing_queries > 0 {
        text += &format!(" ({} for testing)", HumanCount(stats.testing_queries));
    }
    if stats.journal_hits > 0 {
        text +=
            &format!(" and {} from the journal", counted(stats.journal_hits, "answer", "answers"));
    }
    if stats.confirming_queries > 0 {
        text +=
            &format!("; it asked {} again to confirm them", HumanCount(stats.confirming_queries));
    }
    text
}

pub fn model_summary(stats: &ModelStats) -> String {
    format!("{}; {}", model_verdict(stats), model_cost(stats))
}

pub fn model_verdict(stats: &ModelStats) -> String {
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

pub fn model_cost(stats: &ModelStats) -> String {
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

/// Writes what a run that ended early has to show: its statistics, and at a limit its last
/// hypothesis. `write_last` is `None` for a command that writes none, and holds `None` if there is
/// none yet. The cause decides the exit status.
pub fn salvage(
    mut error: Error,
    stats: &impl serde::Serialize,
    queries: &QueryArgs,
    write_last: Option<Option<impl FnOnce() -> Outcome>>,
) -> Failure {
    progress::clear();
    if let (ErrorKind::Limit, Some(write_last)) = (error.kind(), write_last) {
        match write_last.map(|write| write()) {
            None => error = error.with_note("note: there is no hypothesis yet"),
            Some(Ok(())) => {
                let note = "note: the output is the last hypothesis, marked unfinished";
                error = error.with_note(note);
            }
            Some(Err(failure)) => _ = failure.report(),
        }
    }
    if let Err(failure) = queries.write_stats(stats) {
        failure.report();
    }
    // An error that is about the journal has its own advice.
    if let (Some(journal), None) = (&queries.journal, error.file()) {
        let advice = match error.kind() {
            ErrorKind::Contradiction => "a wrong one stays until a vote or you remove it",
            _ => "running again resumes",
        };
        let journal = journal.display();
        error = error.with_note(format!("note: the answers so far are in {journal}; {advice}"));
    }
    error.into()
}

/// The same for a system, whose last hypothesis goes to `output` if there is one.
pub fn salvage_model(
    error: Error,
    session: &ModelSession,
    queries: &QueryArgs,
    output: Option<&Path>,
) -> Failure {
    let write_last = output.map(|path| {
        let dot = session.last_hypothesis()?.to_unfinished_dot();
        Some(move || files::write(path, |out| out.write_all(dot.as_bytes())))
    });
    salvage(error, &session.stats(), queries, write_last)
}
