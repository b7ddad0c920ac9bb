//! Making a DPA smaller with the help of its classes.

use crate::{Dpa, Limits, Result, State, graph::Table};

impl Dpa {
    /// A [reduced](Self::reduced) automaton for the same language, with each class in one strongly
    /// connected component. A run may jump to an equivalent state finitely often, so every edge
    /// into a class is bent to the last component that has the class (Schewe).
    pub(crate) fn shrunk(&self, limits: &Limits) -> Result<Self> {
        let dpa = self.reduced();
        if dpa.state_count() == 1 {
            return Ok(dpa);
        }
        let (classes, table) = (dpa.classes(limits)?, dpa.table());
        if classes.table.state_count() == dpa.state_count() {
            return Ok(dpa);
        }
        let mut component_of = vec![None; dpa.state_count()];
        let mut home_of_class = vec![None; classes.table.state_count()];
        for (component, edges) in table.cyclic_components(|_| true).iter().enumerate() {
            for state in edges.iter().map(|&edge| table.ends(edge).0) {
                component_of[state] = Some(component);
                home_of_class[classes.class_of[state].index()].get_or_insert(state);
            }
        }
        // A class with no state on a cycle lies on no cycle of the class automaton either.
        let mut bend = |state: State| {
            let class = classes.class_of[state.index()];
            let home = *home_of_class[class.index()].get_or_insert(state.index());
            let own = component_of[state.index()];
            if own.is_some() && own == component_of[home] { state } else { State::new(home) }
        };
        let bent = Table::new(table.width(), table.targets().iter().map(|&q| bend(q)).collect());
        let (alphabet, priorities) = (dpa.alphabet().clone(), dpa.priorities().to_vec());
        Ok(Self::from_table(alphabet, bend(Self::START), &bent, priorities).reduced())
    }
}
