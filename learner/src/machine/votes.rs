//! Where a transition is likely to lead, by the transitions that are known.
//!
//! Specifications are regular in the everyday sense: many states treat a letter alike, and many
//! letters do the same in a state. So each other state votes for its own target under the letter,
//! and each other letter for its own target from the state. A vote counts by how often the voter has
//! agreed with this state, or this letter, elsewhere.

use std::ops::Range;

/// Only so many of the nearest states and letters vote, which bounds the work for one transition.
const VOTING_STATES: usize = 32;
const VOTING_LETTERS: usize = 96;
/// A high power lets one voter that has always agreed outweigh many that agree half the time.
const SHARPNESS: i32 = 4;
/// With nothing else known, a loop is the best guess: it counts as a voter with this agreement.
const LOOP_AGREEMENT: f64 = 0.3;
/// A voter that loops mostly means "stay where you are", and else "come to me".
const LOOP_SHARE: f64 = 0.7;
/// Valuations are numbered in a pattern, so two letters also agree if those just before them did.
const LETTERS_BACK: usize = 2;

/// A transition table with gaps.
pub(crate) struct PartialTable<F> {
    pub states: usize,
    pub letters: usize,
    /// The target of a state and a letter, if it is known.
    pub target: F,
}

impl<F: Fn(usize, usize) -> Option<usize>> PartialTable<F> {
    /// The votes for each state as the target of `state` and `letter`. They sum to 1.
    pub fn votes(&self, state: usize, letter: usize) -> Vec<f64> {
        let states = nearest(state, VOTING_STATES, self.states);
        let letters = nearest(letter, VOTING_LETTERS, self.letters);
        let target = &self.target;
        let mut votes = vec![0.0; self.states];
        votes[state] = LOOP_AGREEMENT.powi(SHARPNESS);
        for voter in states.clone().filter(|&voter| voter != state) {
            let Some(theirs) = target(voter, letter) else { continue };
            let agrees = |letter| {
                let (own, theirs) = (target(state, letter)?, target(voter, letter)?);
                Some(own == theirs || (own, theirs) == (state, voter))
            };
            let weight = weight(letters.clone().filter_map(agrees));
            let for_loop = if theirs == voter { LOOP_SHARE } else { 0.0 };
            votes[state] += weight * for_loop;
            votes[theirs] += weight * (1.0 - for_loop);
        }
        for voter in letters.filter(|&voter| voter != letter) {
            let Some(theirs) = target(state, voter) else { continue };
            let agrees = |state| Some(target(state, letter)? == target(state, voter)?);
            let agreed_before = |back: usize| {
                let [own, theirs] = [letter, voter].map(|l| target(state, l.checked_sub(back)?));
                Some(own? == theirs?)
            };
            let before = (1..=LETTERS_BACK).filter_map(agreed_before);
            votes[theirs] += weight(states.clone().filter_map(agrees).chain(before));
        }
        let sum: f64 = votes.iter().sum();
        votes.iter().map(|vote| vote / sum).collect()
    }
}

/// Up to `count` numbers below `end` around `middle`, mostly before it, where more is known.
fn nearest(middle: usize, count: usize, end: usize) -> Range<usize> {
    let start = middle.saturating_sub(count * 7 / 8).min(end.saturating_sub(count));
    start..end.min(start + count)
}

/// Laplace's estimate of the chance that a voter agrees, sharpened.
fn weight(comparisons: impl Iterator<Item = bool>) -> f64 {
    let (agreed, all) = comparisons.fold((1, 2), |(n, all), same| (n + u32::from(same), all + 1));
    (f64::from(agreed) / f64::from(all)).powi(SHARPNESS)
}

/// How many transitions to work on at once when this many are `settled`. The first ones go one by
/// one, since each sharpens the votes. Later, a teacher with several jobs gets work for all.
pub(crate) fn batch_size(settled: usize) -> usize {
    const ONE_BY_ONE: usize = 24;
    const LARGEST: usize = 32;
    settled.saturating_sub(ONE_BY_ONE).clamp(1, LARGEST)
}

#[cfg(test)]
mod tests {
    use super::PartialTable;

    fn favourite(rows: &[[Option<usize>; 3]], state: usize, letter: usize) -> usize {
        let target = |state: usize, letter: usize| rows[state][letter];
        let votes = PartialTable { states: rows.len(), letters: 3, target }.votes(state, letter);
        (0..votes.len()).max_by(|&left, &right| votes[left].total_cmp(&votes[right])).unwrap()
    }

    #[test]
    fn the_voter_that_has_agreed_wins_and_a_loop_is_the_default() {
        let mut rows = [[1, 1, 2].map(Some), [2, 0, 3].map(Some), [None; 3], [None; 3]];
        assert_eq!(favourite(&[[None; 3]; 4], 2, 1), 2);
        rows[3] = [Some(1), Some(1), None];
        assert_eq!(favourite(&rows, 3, 2), 2, "state 3 is like state 0");
        rows[3] = [Some(2), Some(0), None];
        assert_eq!(favourite(&rows, 3, 2), 3, "state 3 is like state 1");
    }
}
