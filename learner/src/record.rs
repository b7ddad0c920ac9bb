//! Keeping the statistics and the log of a run.

use crate::{
    Algorithm, Counts, LearnOptions, Round, Seconds, Stats,
    classes::Classes,
    machine::{Legend, Machine},
    oracle::Oracle,
};
use std::time::Instant;
use vigor_automata::Letter;

pub(crate) struct Record {
    start: Instant,
    pub stats: Stats,
}

/// What one round checked, and the length of its counterexample.
pub(crate) struct Checked {
    pub states: usize,
    pub classes: usize,
    /// Rows and columns.
    pub size: (usize, usize),
    pub counterexample: Option<usize>,
    pub local: bool,
}

/// The rows and the columns of some machines together.
pub(crate) fn size<'m>(machines: impl IntoIterator<Item = &'m Machine>) -> (usize, usize) {
    machines
        .into_iter()
        .map(Machine::size)
        .fold((0, 0), |sum, size| (sum.0 + size.0, sum.1 + size.1))
}

/// Logs the tables or trees, if the options ask for that.
pub(crate) fn show_tables(oracle: &Oracle, classes: Option<&Classes>, machine: &Machine) {
    if !oracle.options.show_tables {
        return;
    }
    let suffix = |word: &[Letter]| oracle.alphabet.spell(word);
    let word = |origin, word: &[Letter]| match classes {
        Some(classes) if machine.shape.starts.len() > 1 => {
            format!("({}, {})", suffix(classes.representative(origin)), suffix(word))
        }
        _ => suffix(word),
    };
    let sort = |sort| match machine.states.iter().find(|state| state.sort == sort) {
        Some(first) => format!("the class of {}", word(first.origin, &first.word)),
        None => "a class with no words".to_owned(),
    };
    let of_classes = classes.map(|classes| classes.show(&oracle.alphabet)).unwrap_or_default();
    let own = machine.show(&Legend { sort: &sort, word: &word, suffix: &suffix });
    tracing::info!(target: LearnOptions::TABLES_TARGET, "\n{of_classes}{own}");
}

impl Record {
    pub fn new(algorithm: Algorithm) -> Self {
        Self { start: Instant::now(), stats: Stats::blank(algorithm) }
    }

    /// Brings the totals up to date.
    pub fn count(&mut self, counts: Counts) {
        let Counts { queries, letters_sent, cache_hits, journal_hits, teacher_time } = counts;
        let learner = self.start.elapsed().saturating_sub(teacher_time).as_secs_f64();
        let stats = &mut self.stats;
        (stats.queries, stats.letters_sent) = (queries, letters_sent);
        (stats.cache_hits, stats.journal_hits) = (cache_hits, journal_hits);
        stats.seconds = Seconds { learner, teacher: teacher_time.as_secs_f64() };
    }

    pub fn round(&mut self, counts: Counts, checked: Checked) {
        self.count(counts);
        let Checked { states, classes, size: (rows, columns), counterexample, local } = checked;
        let stats = &mut self.stats;
        stats.rounds += usize::from(!local);
        stats.by_round.push(Round {
            states,
            classes,
            rows,
            columns,
            counterexample,
            local,
            queries: stats.queries,
            testing_queries: stats.testing_queries,
            local_queries: stats.local_queries,
            letters_sent: stats.letters_sent,
            cache_hits: stats.cache_hits,
            seconds: stats.seconds,
        });
        let outcome = match (counterexample, local) {
            (Some(_), false) => "the language is wrong",
            (None, false) => "the language is accepted",
            (Some(_), true) => "some ranks are wrong",
            (None, true) => "the ranks are right",
        };
        let (round, queries) = (stats.by_round.len(), stats.queries.total());
        tracing::info!(
            states,
            classes,
            rows,
            columns,
            queries,
            counterexample,
            "round {round}: {outcome}"
        );
    }
}
