//! Joining the valuations that a language treats alike.
//!
//! Two letters are alike if swapping them anywhere in a word never changes its verdict. A DPA can
//! tell such letters apart, but the vigor DPA does not, so this finds its letters without building
//! it. Letters are first grouped by what they do to classes. Then the DPA is compared with itself
//! reading each group's first letter for all the others, and a word on which the two differ splits
//! some group. That takes at most one comparison for each letter, and usually none.

use super::{Classes, Dpa};
use crate::{
    Lasso, Letter, Limits, Result,
    graph::{first_members, number_distinct},
};

/// A [reduced](Dpa::reduced) DPA for the same language, in which no two classes of valuations are
/// alike, and its classes. Named letters stay as they are.
pub fn with_fewest_letters(dpa: &Dpa, limits: &Limits) -> Result<(Dpa, Classes)> {
    let dpa = dpa.reduced();
    let classes = dpa.classes(limits)?;
    if dpa.alphabet.proposition_names().is_none() {
        return Ok((dpa, classes));
    }
    let group_of = alike_letters(&dpa, &classes, limits)?;
    let Some(merged) = dpa.with_letters_merged(|letter| group_of[letter.index()]) else {
        return Ok((dpa, classes));
    };
    let merged = merged.reduced();
    let classes = merged.classes(limits)?;
    Ok((merged, classes))
}

/// The number of each letter's group.
fn alike_letters(dpa: &Dpa, classes: &Classes, limits: &Limits) -> Result<Vec<u32>> {
    let (mut group_of, mut groups) = classes.table.equal_columns();
    while groups < dpa.alphabet.len() {
        limits.check_deadline()?;
        let firsts = first_members(&group_of);
        let first = |letter: Letter| Letter::new(firsts[group_of[letter.index()] as usize]);
        let coarse = Dpa::from_fn(dpa.alphabet.clone(), dpa.state_count(), |state, letter| {
            let (target, priority) = dpa.step(crate::State::new(state), first(letter));
            (target.index(), priority)
        })?;
        let Some(word) = dpa.difference(&coarse, limits)? else { break };

        // Letters of a group lead to the same class, so the spoke is not to blame. Replace the
        // period's letters one by one, and try all letters where that changes the verdict.
        let accepts = |period: &[Letter]| dpa.accepts(&Lasso::new(word.spoke(), period));
        let (mut period, verdict) = (word.period().to_vec(), dpa.accepts(&word));
        let place = (0..period.len()).find(|&place| {
            period[place] = first(period[place]);
            accepts(&period) != verdict
        });
        let place = place.expect("replacing every letter changes the verdict");
        (group_of, groups) = number_distinct(dpa.alphabet.letters().map(|letter| {
            period[place] = letter;
            (group_of[letter.index()], accepts(&period))
        }));
    }
    Ok(group_of)
}
