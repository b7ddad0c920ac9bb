//! Putting lassos to the teacher, and finding one that a hypothesis misjudges.

use crate::{Counterexample, Queries, probe::Probe};
use vigor_automata::{Lasso, RankedDpa, Result};

/// The size of the next batch, after `done` tests. Batches grow, so that an early failure wastes
/// few tests and a teacher with many jobs still has work for all.
pub(super) fn batch_size(done: u64) -> u64 {
    done.clamp(16, 256)
}

/// The first of the `lassos` that `hypothesis` misjudges.
pub(super) fn search(
    queries: &mut Queries,
    hypothesis: &RankedDpa,
    mut lassos: impl Iterator<Item = Probe>,
) -> Result<Option<Counterexample>> {
    let mut done = 0;
    loop {
        let batch: Vec<Probe> = lassos.by_ref().take(batch_size(done) as usize).collect();
        done += batch.len() as u64;
        let misjudged = misjudged(queries, hypothesis, &batch)?;
        let found = first_confirmed(queries, hypothesis, misjudged)?;
        if found.is_some() || batch.is_empty() {
            return Ok(found);
        }
    }
}

/// The `lassos` on which the teacher and the hypothesis differ.
pub(super) fn misjudged(
    queries: &mut Queries,
    hypothesis: &RankedDpa,
    lassos: &[Probe],
) -> Result<Vec<Lasso>> {
    let mut verdicts = queries.members(lassos.iter().map(Probe::pair))?.into_iter();
    let words = lassos.iter().map(Probe::lasso);
    Ok(words.filter(|word| verdicts.next() != Some(hypothesis.accepts(word))).collect())
}

/// The first of the `misjudged` words on which the teacher did not just slip.
pub(super) fn first_confirmed(
    queries: &mut Queries,
    hypothesis: &RankedDpa,
    misjudged: Vec<Lasso>,
) -> Result<Option<Counterexample>> {
    for word in misjudged {
        if queries.confirmed_member(&word)? != hypothesis.accepts(&word) {
            return Ok(Some(word.into()));
        }
    }
    Ok(None)
}
