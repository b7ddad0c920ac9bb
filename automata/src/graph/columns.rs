//! Finding the equal columns of tables that are stored row by row.

use super::number_distinct;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Groups of columns that are equal in all rows so far. Going down a column of a wide table would
/// miss the cache at every entry, so the groups are split by one row after the other.
pub(crate) struct ColumnGroups {
    /// For each column, the first of its group.
    first_of: Vec<u32>,
    /// The columns that are not the first of their group, in rising order.
    followers: Vec<u32>,
}

impl ColumnGroups {
    /// One group of all columns.
    pub fn new(width: usize) -> Self {
        Self { first_of: vec![0; width], followers: (1..width as u32).collect() }
    }

    /// Splits the groups by each row of a table.
    pub fn split_by_rows<T: Copy + Hash + Eq>(&mut self, table: &[T]) {
        let Self { first_of, followers } = self;
        let mut new_firsts = FxHashMap::default();
        for row in table.chunks(first_of.len()) {
            new_firsts.clear();
            followers.retain(|&column| {
                let (entry, first) = (row[column as usize], &mut first_of[column as usize]);
                if entry != row[*first as usize] {
                    *first = *new_firsts.entry((*first, entry)).or_insert(column);
                }
                *first != column
            });
        }
    }

    /// Each column's group, numbered in order of first appearance, and their count.
    pub fn finish(self) -> (Vec<u32>, usize) {
        number_distinct(self.first_of)
    }
}
