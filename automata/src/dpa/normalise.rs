//! Least priorities, by the recursive decomposition of Carton and Maceiras.

use super::Dpa;
use crate::graph::Components;

impl Dpa {
    /// For each edge the least priority, counted from 0 or 1 in its component, that keeps every
    /// cycle's verdict. Edges between components get none.
    #[doc(hidden)]
    pub fn least_priorities(&self) -> Vec<Option<u32>> {
        let mut least = vec![None; self.priorities.len()];
        let mut components = Components::new(self.state_count());
        let mut pending = vec![((0..least.len() as u32).collect::<Vec<_>>(), 0)];
        while let Some((edges, base)) = pending.pop() {
            for mut component in components.split(&edges, |edge| self.table.ends(edge)) {
                let priority = |edge: &u32| self.priorities[*edge as usize];
                let lowest = component.iter().map(priority).min().unwrap_or(0);
                let level = base + (lowest ^ base) % 2;
                component.iter().for_each(|&edge| least[edge as usize] = Some(level));
                // Cycles keep this verdict up to the first priority of the other parity.
                let others = component.iter().map(priority).filter(|p| p % 2 != lowest % 2);
                if let Some(other) = others.min() {
                    component.retain(|edge| priority(edge) >= other);
                    pending.push((component, level));
                }
            }
        }
        least
    }

    /// The same automaton with least priorities, and 0 on edges between components.
    #[doc(hidden)]
    pub fn normalised(&self) -> Self {
        let priorities = self.least_priorities().iter().map(|least| least.unwrap_or(0)).collect();
        Self { alphabet: self.alphabet.clone(), table: self.table.clone(), priorities }
    }
}
