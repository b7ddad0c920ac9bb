//! What `S[l,h]` must remember of a word.

use crate::{Label, ltl::syntax::Bounds};

/// The end of an interval that has none.
const FOR_EVER: u32 = u32::MAX;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Since {
    pub left: Label,
    pub right: Label,
    pub bounds: Bounds,
}

impl Since {
    /// Reads a step, and says whether the operator holds at it.
    ///
    /// Its memory is the steps at which it will hold if `left` goes on holding, counted from now.
    /// They are kept as the first and last step of each interval, in rising order. With a lower
    /// bound of 0 there is one interval at most, which makes it a counter.
    pub fn step(&self, values: &[bool], memory: &[u32], next: &mut Vec<u32>) -> bool {
        next.clear();
        if self.left.holds(|p| values[p]) {
            next.extend(memory);
        }
        if self.right.holds(|p| values[p]) {
            let (low, high) =
                (self.bounds.low as u32, self.bounds.high.map_or(FOR_EVER, |h| h as u32));
            match next.last_mut() {
                Some(last) if last.saturating_add(1) >= low => *last = high,
                _ => next.extend([low, high]),
            }
        }
        let holds = next.first() == Some(&0);
        if next.starts_with(&[0, 0]) {
            next.drain(..2);
        }
        next.iter_mut().filter(|step| **step != FOR_EVER).for_each(|s| *s = s.saturating_sub(1));
        holds
    }
}
