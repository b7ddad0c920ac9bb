//! Transition tables and the graph algorithms on them.

mod columns;
mod components;
mod interner;
mod partition;
mod recent;
mod table;

pub(crate) use columns::ColumnGroups;
pub use components::Components;
pub use interner::Interner;
pub use partition::coarsest_partition;
pub(crate) use recent::Recent;
pub use table::{ShortestPaths, Table};

use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Numbers equal items alike, in order of first appearance. Also returns how many differ.
pub fn number_distinct<K: Hash + Eq>(items: impl IntoIterator<Item = K>) -> (Vec<u32>, usize) {
    let mut numbers = FxHashMap::default();
    let number = |item| {
        let fresh = numbers.len() as u32;
        *numbers.entry(item).or_insert(fresh)
    };
    (items.into_iter().map(number).collect(), numbers.len())
}

/// For groups numbered in order of first appearance, the index where each first appears.
pub fn first_members(group_of: &[u32]) -> Vec<usize> {
    let mut firsts = Vec::new();
    for (index, &group) in group_of.iter().enumerate() {
        if group as usize == firsts.len() {
            firsts.push(index);
        }
    }
    firsts
}
