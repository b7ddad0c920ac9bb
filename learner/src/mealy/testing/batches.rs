//! Sending tests in batches, which a system may play on several jobs.

use crate::mealy::session::ModelSession;
use vigor_automata::{Letter, Result};

/// Tests after the one that fails are wasted, so a batch has one for each so many that have passed.
const PASSED_FOR_EACH: usize = 16;

/// Enough to keep many jobs busy, and little to lose in a crash.
const LARGEST_BATCH: usize = 64;

/// Tests until one fails. The batches do not depend on the number of jobs, so neither do counts.
pub fn first_failure(
    session: &mut ModelSession,
    mut tests: impl Iterator<Item = Vec<Letter>>,
) -> Result<Option<Vec<Letter>>> {
    let mut passed = 0;
    loop {
        session.cache.channel.options.limits.check_deadline()?;
        let size = (passed / PASSED_FOR_EACH).clamp(1, LARGEST_BATCH);
        let batch: Vec<_> = tests.by_ref().take(size).collect();
        match session.test(&batch)? {
            None if batch.len() == size => passed += size,
            outcome => return Ok(outcome),
        }
    }
}
