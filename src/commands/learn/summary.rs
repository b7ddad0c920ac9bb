//! How far a result can be trusted, and what it cost, in words.

use indicatif::HumanCount;
use omega_vigor::{Stats, Verdict};

pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", HumanCount(count), if count == 1 { one } else { many })
}

/// The same for a resumed run as for an unbroken one, since it is part of the result.
pub fn verdict(stats: &Stats, persons_answers: Option<usize>) -> String {
    match (stats.verdict, persons_answers) {
        (Verdict::Proved, _) => "proved: the teacher confirmed the language".to_owned(),
        (_, Some(answers)) => {
            format!(
                "tested, not proved: it fits your {}",
                counted(answers as u64, "answer", "answers")
            )
        }
        _ => format!(
            "tested, not proved: it passed {}",
            counted(stats.tests_passed, "test", "tests")
        ),
    }
}

pub fn cost(stats: &Stats) -> String {
    let learner = match stats.fallback {
        Some(fallback) => format!("{}, then {fallback},", stats.algorithm),
        None => stats.algorithm.to_string(),
    };
    let states = counted(stats.states as u64, "state", "states");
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
