//! Choosing the order in which decision diagrams test the propositions.
//!
//! `a1 & b1 | … | an & bn` takes 2n nodes if each pair is tested together, and 2^n if all the `a`
//! come first. A file declares its propositions in any order, but a label mentions those that
//! belong together side by side. So where the declared order does badly, the order of first mention
//! is tried, starting with the longest label.

use super::{Label, MAX_LABEL_NODES, Propositions};
use crate::{Error, ErrorKind, Result};
use indexmap::IndexSet;
use std::{cmp::Reverse, sync::Arc};

/// Spelling a label with this many nodes still takes only milliseconds. Below it the declared
/// order is kept, so that equal languages are written alike.
const FEW_NODES: usize = 4096;

/// The place of each proposition, and the proposition at each place.
#[derive(Debug, PartialEq)]
pub(super) struct Order {
    pub places: Vec<usize>,
    pub propositions: Vec<usize>,
}

impl Propositions {
    /// Has `read` make its labels in an order that keeps them small. `read` gets the propositions in
    /// that order, and must fail where [`Label::check_size`] does. `mentions` gives the propositions
    /// of each label as it is written.
    pub(crate) fn in_good_order<T>(
        &self,
        mentions: impl FnOnce() -> Vec<Vec<usize>>,
        mut read: impl FnMut(&Self, usize) -> Result<T>,
    ) -> Result<T> {
        let is_past_limit = |result: &Result<T>| {
            result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit)
        };
        let mut result = read(self, FEW_NODES);
        if is_past_limit(&result) {
            let other = self.by_first_mention(mentions());
            for (order, most) in
                [(&other, FEW_NODES), (self, MAX_LABEL_NODES), (&other, MAX_LABEL_NODES)]
            {
                if is_past_limit(&result) {
                    result = read(order, most);
                }
            }
        }
        result
    }

    fn by_first_mention(&self, mut labels: Vec<Vec<usize>>) -> Self {
        let count = self.names.len();
        labels.sort_by_key(|label| Reverse(label.len()));
        let mentioned = labels.into_iter().flatten().filter(|&proposition| proposition < count);
        let distinct: IndexSet<usize> = mentioned.chain(0..count).collect();
        let places = (0..count).flat_map(|p| distinct.get_index_of(&p)).map(|i| count - 1 - i);
        let order =
            Order { places: places.collect(), propositions: distinct.into_iter().rev().collect() };
        Self { order: Some(Arc::new(order)), ..self.clone() }
    }

    /// The number of the proposition at this place of the diagrams.
    #[inline]
    pub(crate) fn at(&self, place: usize) -> usize {
        self.order.as_ref().map_or(place, |order| order.propositions[place])
    }

    /// The place in the diagrams of the proposition with this number.
    pub(crate) fn place(&self, proposition: usize) -> usize {
        self.order.as_ref().map_or(proposition, |order| order.places[proposition])
    }

    /// Whether a proposition's place may be another than its number.
    pub(crate) fn is_reordered(&self) -> bool {
        self.order.is_some()
    }

    pub(crate) fn has_order_of(&self, other: &Self) -> bool {
        self.order == other.order
    }

    /// Whether `label` holds where each proposition, by number, has the given value.
    pub(crate) fn satisfy(&self, label: &Label, value_of: impl Fn(usize) -> bool) -> bool {
        label.holds(|place| value_of(self.at(place)))
    }
}

impl Label {
    /// Refuses a label with more than `most` nodes.
    pub(crate) fn check_size(self, most: usize) -> Result<Self> {
        if self.size() > most { Err(too_many_nodes(most)) } else { Ok(self) }
    }
}

pub(super) fn too_many_nodes(most: usize) -> Error {
    Error::limit(format!("a label needs more than {most} decision nodes"))
        .with_help("declare propositions that belong together next to each other")
}
