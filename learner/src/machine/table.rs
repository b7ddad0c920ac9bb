//! Observation tables, one for each sort. Distinct rows are states.

use super::{Classifier, Legend, Skeleton, Slot, Target, Words, add_state};
use crate::learner::Outcome;
use rustc_hash::FxHashMap;
use std::fmt::Write;
use vigor_automata::{Letter, Rank, State};

/// About this many cells are asked for at once.
const BATCH: usize = 4096;

#[derive(Clone)]
struct Table {
    /// The first is the empty suffix.
    columns: Vec<Vec<Letter>>,
    rows: Vec<Slot>,
    states: FxHashMap<Vec<Rank>, State>,
}

pub(super) struct Tables {
    tables: Vec<Table>,
    /// The row of each slot.
    cells: Vec<Vec<Rank>>,
}

impl Tables {
    pub fn new(sorts: usize) -> Self {
        let empty =
            Table { columns: vec![Vec::new()], rows: Vec::new(), states: FxHashMap::default() };
        Self { tables: vec![empty; sorts], cells: Vec::new() }
    }

    fn add_rows(&mut self, rows: &[(Slot, usize)]) {
        rows.iter().for_each(|&(slot, sort)| self.tables[sort].rows.push(slot));
    }

    /// Fills these rows and finds their states. A new row is a new state, with rows of its own.
    fn close(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        mut rows: Vec<(Slot, usize)>,
    ) -> Outcome {
        while !rows.is_empty() {
            self.fill(skeleton, target, &rows)?;
            let (known, open): (Vec<_>, _) =
                rows.drain(..).partition(|&(slot, _)| skeleton.defines_state(slot));
            for (slot, sort) in known {
                self.tables[sort].states.insert(self.cells[slot].clone(), skeleton.target(slot));
            }
            for (slot, sort) in open {
                let (cells, states) = (&self.cells[slot], &mut self.tables[sort].states);
                skeleton.targets[slot] = states.get(cells).copied();
                if skeleton.targets[slot].is_none() {
                    let state = add_state(skeleton, target, slot, sort, cells[0])?;
                    states.insert(cells.clone(), state);
                    rows.extend(skeleton.slots_of(state));
                }
            }
            self.add_rows(&rows);
        }
        Ok(())
    }

    fn fill(
        &mut self,
        skeleton: &Skeleton,
        target: &mut dyn Target,
        mut rows: &[(Slot, usize)],
    ) -> Outcome {
        self.cells.resize(skeleton.targets.len(), Vec::new());
        while !rows.is_empty() {
            let (mut words, mut taken) = (Words::default(), 0);
            while let Some(&(slot, sort)) = rows.get(taken).filter(|_| words.count() < BATCH) {
                let missing = &self.tables[sort].columns[self.cells[slot].len()..];
                missing.iter().for_each(|column| skeleton.spell(slot, column, &mut words));
                taken += 1;
            }
            let mut ranks = target.measure(&words)?.into_iter();
            for &(slot, sort) in &rows[..taken] {
                let missing = self.tables[sort].columns.len() - self.cells[slot].len();
                self.cells[slot].extend(ranks.by_ref().take(missing));
            }
            rows = &rows[taken..];
        }
        Ok(())
    }
}

impl Classifier for Tables {
    fn open(&mut self, skeleton: &mut Skeleton, target: &mut dyn Target) -> Outcome {
        let rows = skeleton.start_slots();
        self.add_rows(&rows);
        self.close(skeleton, target, rows)
    }

    fn split(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        separating: &[(Slot, &[Letter])],
        others: &[(Slot, &[Letter])],
    ) -> Outcome {
        let mut rows = Vec::new();
        for &(slot, suffix) in separating.iter().chain(others) {
            let sort = skeleton.state(skeleton.target(slot)).sort;
            let table = &mut self.tables[sort];
            if table.columns.iter().all(|column| column != suffix) {
                table.columns.push(suffix.to_vec());
                if !std::mem::take(&mut table.states).is_empty() {
                    rows.extend(table.rows.iter().map(|&slot| (slot, sort)));
                }
            }
        }
        self.close(skeleton, target, rows)
    }

    fn suffixes(&self, skeleton: &Skeleton, state: State) -> Vec<&[Letter]> {
        self.tables[skeleton.state(state).sort].columns.iter().map(Vec::as_slice).collect()
    }

    fn suffix_count(&self) -> usize {
        self.tables.iter().map(|table| table.columns.len()).sum()
    }

    fn show(&self, skeleton: &Skeleton, legend: &Legend) -> String {
        let mut out = String::new();
        for (sort, table) in self.tables.iter().enumerate() {
            let mut rows = table.rows.clone();
            rows.sort_by_key(|&slot| !skeleton.defines_state(slot));
            let mut words = Words::default();
            rows.iter().for_each(|&slot| skeleton.spell(slot, &[], &mut words));
            let heads = ["state", "word"].map(String::from).into_iter();
            let mut lines =
                vec![heads.chain(table.columns.iter().map(|c| (legend.suffix)(c))).collect()];
            lines.extend(rows.iter().zip(words.iter()).map(|(&slot, (origin, word))| {
                let like = if skeleton.defines_state(slot) { "" } else { "like " };
                let heads =
                    [format!("{like}{}", skeleton.target(slot)), (legend.word)(origin, word)];
                heads
                    .into_iter()
                    .chain(self.cells[slot].iter().map(Rank::to_string))
                    .collect::<Vec<_>>()
            }));
            let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
            let widths: Vec<usize> = (0..lines[0].len()).filter_map(width).collect();
            let _ = writeln!(out, "observation table of {}", (legend.sort)(sort));
            for line in lines {
                let padded: Vec<_> =
                    line.iter().zip(&widths).map(|(cell, &w)| format!("{cell:w$}")).collect();
                let _ = writeln!(out, "  {}", padded.join(" | ").trim_end());
            }
        }
        out
    }
}
