//! Joining the valuations that a language treats alike.
//!
//! Two letters are alike if swapping them anywhere in a word never changes its verdict. A DPA can
//! tell such letters apart, but the vigor DPA does not, so this finds its letters without building
//! it. Letters are first grouped by what they do to classes. Then the DPA is compared with itself
//! reading each group's first letter for all the others, and a word on which the two differ splits
//! some group. That takes at most one comparison for each letter, and usually none.

use super::Dpa;
use crate::{
    Alphabet, Lasso, Letter, Limits, Result,
    graph::{ColumnGroups, Table, first_members, number_distinct},
};

/// Joins the valuations that all these tables treat alike. Returns the new alphabet and an old
/// letter for each of its letters, or `None` if letters are named or nothing is joined.
pub fn join_equal_columns(
    alphabet: &Alphabet,
    tables: &[&Table],
) -> Option<(Alphabet, Vec<Letter>)> {
    let (group_of, _) = equal_columns(alphabet, tables);
    alphabet.merge_alike(|letter| group_of[letter.index()])
}

fn equal_columns(alphabet: &Alphabet, tables: &[&Table]) -> (Vec<u32>, usize) {
    let mut groups = ColumnGroups::new(alphabet.len());
    tables.iter().for_each(|table| groups.split_by_rows(table.targets()));
    groups.finish()
}

/// A DPA for the same language in which no two letters are alike, or `None` if letters are named
/// or none are alike. `classes` is the table of the DPA's [`Classes`](super::Classes).
pub fn join_alike_letters(dpa: &Dpa, classes: &Table, limits: &Limits) -> Result<Option<Dpa>> {
    if dpa.alphabet.proposition_names().is_none() {
        return Ok(None);
    }
    let group_of = alike_letters(dpa, classes, limits)?;
    Ok(dpa.with_letters_merged(|letter| group_of[letter.index()]))
}

/// The number of each letter's group.
fn alike_letters(dpa: &Dpa, classes: &Table, limits: &Limits) -> Result<Vec<u32>> {
    let (mut group_of, mut groups) = equal_columns(&dpa.alphabet, &[classes]);
    while groups < dpa.alphabet.len() {
        limits.check_deadline()?;
        let firsts = first_members(&group_of);
        let first = |letter: Letter| Letter::new(firsts[group_of[letter.index()] as usize]);
        let coarse =
            dpa.reading(dpa.alphabet.clone(), &Vec::from_iter(dpa.alphabet.letters().map(first)));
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
