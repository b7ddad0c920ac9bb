//! Least priorities, by the recursive decomposition of Carton and Maceiras.
//!
//! All edges of a strongly connected component get the least level that has the parity of its
//! lowest priority. Without the edges of that priority it falls into smaller components, whose
//! edges may get a higher level. It takes time linear in the edges for each level.

use super::Dpa;
use crate::graph::Components;

impl Dpa {
    /// For each edge the least priority, counted from 0 or 1 in its component, that keeps every
    /// cycle's verdict. Edges between components get none.
    pub(crate) fn least_priorities(&self) -> Vec<Option<u32>> {
        let (edges, number_of) = self.table.distinct_edges(|edge| self.priorities[edge]);
        let ends: Vec<_> = edges.iter().map(|&edge| self.table.ends(edge)).collect();
        let priority = |number: &u32| self.priorities[edges[*number as usize] as usize];
        let mut least = vec![None; edges.len()];
        let mut components = Components::new(self.state_count());
        let mut pending = vec![(Vec::from_iter(0..edges.len() as u32), 0)];
        while let Some((part, base)) = pending.pop() {
            for mut component in components.split(&part, |number| ends[number as usize]) {
                let lowest = component.iter().map(priority).min().unwrap_or(0);
                let level = base + (lowest ^ base) % 2;
                component.iter().for_each(|&number| least[number as usize] = Some(level));
                // Cycles keep this verdict up to the first priority of the other parity.
                let others = component.iter().map(priority).filter(|p| p % 2 != lowest % 2);
                if let Some(other) = others.min() {
                    component.retain(|number| priority(number) >= other);
                    pending.push((component, level));
                }
            }
        }
        number_of.iter().map(|&number| least[number as usize]).collect()
    }

    /// Gives each edge its least priority, and 0 to those between components.
    pub(super) fn normalise(&mut self) {
        for (least, priority) in self.least_priorities().into_iter().zip(&mut self.priorities) {
            *priority = least.unwrap_or(0);
        }
    }

    /// The same automaton with least priorities.
    pub(crate) fn normalised(&self) -> Self {
        let mut normalised = self.clone();
        normalised.normalise();
        normalised
    }
}
