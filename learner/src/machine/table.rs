//! Observation tables, one for each group. Distinct rows are states.

use super::{Classifier, Edge, Legend, Skeleton, Target, Words, add_state};
use crate::halt::Outcome;
use rustc_hash::FxHashMap;
use std::fmt::Write;
use vigor_automata::{Letter, Rank, State};

/// About this many cells are asked for at once: enough for any number of jobs, in little memory.
const BATCH: usize = 4096;

#[derive(Clone)]
struct Table {
    /// The first is the empty suffix.
    columns: Vec<Vec<Letter>>,
    rows: Vec<Edge>,
    states: FxHashMap<Vec<Rank>, State>,
}

pub(super) struct Tables {
    tables: Vec<Table>,
    /// The row of each edge.
    cells: Vec<Vec<Rank>>,
}

impl Tables {
    pub fn new(groups: usize) -> Self {
        let empty =
            Table { columns: vec![Vec::new()], rows: Vec::new(), states: FxHashMap::default() };
        Self { tables: vec![empty; groups], cells: Vec::new() }
    }

    fn add_rows(&mut self, rows: &[(Edge, usize)]) {
        rows.iter().for_each(|&(edge, group)| self.tables[group].rows.push(edge));
    }

    /// Fills these rows and finds their states. A new row is a new state, with rows of its own.
    fn close(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        mut rows: Vec<(Edge, usize)>,
    ) -> Outcome {
        while !rows.is_empty() {
            self.fill(skeleton, target, &rows)?;
            let (known, open): (Vec<_>, _) =
                rows.drain(..).partition(|&(edge, _)| skeleton.defines_state(edge));
            for (edge, group) in known {
                self.tables[group].states.insert(self.cells[edge].clone(), skeleton.target(edge));
            }
            for (edge, group) in open {
                let (cells, states) = (&self.cells[edge], &mut self.tables[group].states);
                skeleton.targets[edge] = states.get(cells).copied();
                if skeleton.targets[edge].is_none() {
                    let state = add_state(skeleton, target, edge, group, cells[0])?;
                    states.insert(cells.clone(), state);
                    rows.extend(skeleton.edges_of(state));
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
        mut rows: &[(Edge, usize)],
    ) -> Outcome {
        self.cells.resize(skeleton.targets.len(), Vec::new());
        while !rows.is_empty() {
            let (mut words, mut taken) = (Words::default(), 0);
            while let Some(&(edge, group)) = rows.get(taken).filter(|_| words.count() < BATCH) {
                let missing = &self.tables[group].columns[self.cells[edge].len()..];
                missing.iter().for_each(|column| skeleton.spell(edge, column, &mut words));
                taken += 1;
            }
            let mut ranks = target.measure(&words)?.into_iter();
            for &(edge, group) in &rows[..taken] {
                let missing = self.tables[group].columns.len() - self.cells[edge].len();
                self.cells[edge].extend(ranks.by_ref().take(missing));
            }
            rows = &rows[taken..];
        }
        Ok(())
    }
}

impl Classifier for Tables {
    fn open(&mut self, skeleton: &mut Skeleton, target: &mut dyn Target) -> Outcome {
        let rows = skeleton.start_edges();
        self.add_rows(&rows);
        self.close(skeleton, target, rows)
    }

    fn split(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        separating: &[(Edge, &[Letter])],
        others: &[(Edge, &[Letter])],
    ) -> Outcome {
        let mut rows = Vec::new();
        for &(edge, suffix) in separating.iter().chain(others) {
            let group = skeleton.state(skeleton.target(edge)).group;
            let table = &mut self.tables[group];
            if table.columns.iter().all(|column| column != suffix) {
                table.columns.push(suffix.to_vec());
                if !std::mem::take(&mut table.states).is_empty() {
                    rows.extend(table.rows.iter().map(|&edge| (edge, group)));
                }
            }
        }
        self.close(skeleton, target, rows)
    }

    fn suffixes(&self, skeleton: &Skeleton, state: State) -> Vec<&[Letter]> {
        self.tables[skeleton.state(state).group].columns.iter().map(Vec::as_slice).collect()
    }

    fn suffix_count(&self) -> usize {
        self.tables.iter().map(|table| table.columns.len()).sum()
    }

    fn show(&self, skeleton: &Skeleton, legend: &Legend) -> String {
        let mut out = String::new();
        for (group, table) in self.tables.iter().enumerate() {
            let mut rows = table.rows.clone();
            rows.sort_by_key(|&edge| !skeleton.defines_state(edge));
            let mut words = Words::default();
            rows.iter().for_each(|&edge| skeleton.spell(edge, &[], &mut words));
            let heads = ["state", "word"].map(String::from).into_iter();
            let mut lines =
                vec![heads.chain(table.columns.iter().map(|c| (legend.suffix)(c))).collect()];
            lines.extend(rows.iter().zip(words.iter()).map(|(&edge, (origin, word))| {
                let like = if skeleton.defines_state(edge) { "" } else { "like " };
                let heads =
                    [format!("{like}{}", skeleton.target(edge)), (legend.word)(origin, word)];
                heads
                    .into_iter()
                    .chain(self.cells[edge].iter().map(Rank::to_string))
                    .collect::<Vec<_>>()
            }));
            let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
            let widths: Vec<usize> = (0..lines[0].len()).filter_map(width).collect();
            let _ = writeln!(out, "observation table of {}", (legend.group)(group));
            for line in lines {
                let padded: Vec<_> =
                    line.iter().zip(&widths).map(|(cell, &w)| format!("{cell:w$}")).collect();
                let _ = writeln!(out, "  {}", padded.join(" | ").trim_end());
            }
        }
        out
    }
}
