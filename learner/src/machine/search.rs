//! Finding where a counterexample goes wrong.
//!
//! A position is *truthful* if the word keeps its true rank when the part before that position is
//! replaced by the word of the state that it reaches. Where that stops, the rest of the word tells a
//! transition from its target.

use crate::{CounterexampleHandling, halt::Outcome};

/// Positions in `0..=last` that are not truthful though the one before is, the latest first.
/// `last` is known not to be truthful, and what precedes position 0 is.
pub(super) fn breaks(
    handling: CounterexampleHandling,
    last: usize,
    truthful: &mut dyn FnMut(&[usize]) -> Outcome<Vec<bool>>,
) -> Outcome<Vec<usize>> {
    if handling == CounterexampleHandling::AllSuffixes {
        let all = [vec![true], truthful(&(0..last).collect::<Vec<_>>())?, vec![false]].concat();
        return Ok((0..=last)
            .rev()
            .filter(|&position| all[position] && !all[position + 1])
            .collect());
    }
    // The position before `low` is truthful, and `high` is not.
    let (mut low, mut high, mut stride) = (0, last, 1);
    while low < high {
        let middle = (low + high) / 2;
        let probe = match handling {
            CounterexampleHandling::Linear => high - 1,
            CounterexampleHandling::Exponential => high.saturating_sub(stride).max(middle),
            _ => middle,
        };
        stride = stride.saturating_mul(2);
        if truthful(&[probe])?[0] {
            low = probe + 1;
        } else {
            high = probe;
        }
    }
    Ok(vec![high])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_search_finds_the_break_at_its_own_cost() {
        let cost = |handling, position: usize| {
            let mut asked = 0;
            let mut truthful = |positions: &[usize]| {
                asked += positions.len();
                Ok(positions.iter().map(|&other| other < position).collect())
            };
            assert_eq!(breaks(handling, 64, &mut truthful).unwrap(), [position]);
            asked
        };
        let costs = |position| CounterexampleHandling::ALL.iter().map(move |&h| cost(h, position));
        assert_eq!(costs(63).collect::<Vec<_>>(), [64, 2, 6, 3]);
        assert_eq!(costs(0).collect::<Vec<_>>(), [64, 64, 7, 11]);
    }
}
