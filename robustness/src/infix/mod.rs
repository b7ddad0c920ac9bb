//! The rank of an infix after a class.
//!
//! For a class and a level d, the infixes of rank at least d are closed under prefixes, so a
//! safety automaton accepts them. All those automata are determinised and minimised together. An
//! infix is then one state for each level, and two infixes have the same future exactly when their
//! states are equal. The lowest level of a component needs no automaton: nothing drops below it.

mod from_dpa;
mod suffixes;

pub(crate) use suffixes::Suffix;
pub use suffixes::{Judgement, SuffixTracker};

use crate::ClassAutomaton;
use vigor_automata::{
    Alphabet, Letter, Limits, Rank, Result, State,
    graph::{Interner, Table, coarsest_partition, first_members},
};

/// The state of the infixes that have dropped below a level.
const DROPPED: State = State::new(0);

/// A graph that defines infix ranks: the rank of v after a class is the greatest, over the class's
/// `starts`, of the least rank on the path over v.
#[derive(Debug)]
pub struct RankedEdges<'a> {
    /// The transitions. They follow those of the class automaton.
    pub table: &'a Table,
    /// The rank of each edge. A path over an edge with none does not count.
    pub ranks: &'a [Option<u32>],
    /// The class of each state.
    pub class_of: &'a [State],
    /// For each class, the states where its paths start, in rising order.
    pub starts: &'a [Vec<State>],
}

/// The infix ranks Ω(u, v) of a language.
#[derive(Clone, Debug)]
pub struct InfixRanks {
    alphabet: Alphabet,
    classes: ClassAutomaton,
    /// For each class, the lowest rank in its component.
    floors: Vec<u32>,
    levels: Table,
    /// For each class, the state of the empty infix at each level above the floor.
    starts: Vec<Vec<State>>,
}

impl InfixRanks {
    /// The infix ranks that `edges` define.
    #[doc(hidden)]
    pub fn new(
        alphabet: Alphabet,
        classes: ClassAutomaton,
        edges: &RankedEdges,
        limits: &Limits,
    ) -> Result<Self> {
        let floors = floors(&classes, edges);
        // A set is stored after its level. The empty one comes first, to be DROPPED.
        let mut sets = Interner::default();
        sets.intern(&[]);
        let mut set = Vec::new();
        let starts = classes.table().states().map(|class| {
            let ceiling = classes.component(class).and(classes.ceiling(class).level());
            let levels = (floors[class.index()]..ceiling.unwrap_or(0)).map(|below| {
                set.clear();
                set.push(State::new(below as usize + 1));
                set.extend(&edges.starts[class.index()]);
                sets.intern(&set)
            });
            levels.collect()
        });
        let mut starts: Vec<Vec<State>> = starts.collect();

        let (width, mut done) = (alphabet.len(), 1);
        let (mut targets, mut colours) = (vec![DROPPED; width], vec![None]);
        while done < sets.count() {
            let current = State::new(done);
            done += 1;
            limits.check_work("the automaton of infix ranks", done, width + sets.mean_length())?;
            colours.push(sets.get(current).get(1).map(|member| edges.class_of[member.index()]));
            for letter in alphabet.letters() {
                let (level, members) = (sets.get(current)[0], &sets.get(current)[1..]);
                let steps = members.iter().map(|&member| edges.table.edge(member, letter));
                let high = steps.filter(|&edge| edges.ranks[edge] >= Some(level.index() as u32));
                set.clear();
                set.extend(high.map(|edge| edges.table.targets()[edge]));
                set.sort_unstable();
                set.dedup();
                set.insert(0, level);
                targets.push(if set.len() == 1 { DROPPED } else { sets.intern(&set) });
            }
        }

        let table = Table::new(width, targets);
        let (blocks, _) = coarsest_partition(&table, colours);
        let block = |state: &State| State::new(blocks[state.index()] as usize);
        let rows =
            first_members(&blocks).into_iter().flat_map(|first| table.row(State::new(first)));
        let levels = Table::new(width, rows.map(block).collect());
        starts.iter_mut().flatten().for_each(|start| *start = block(start));
        Ok(Self { alphabet, classes, floors, levels, starts })
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The classes.
    #[doc(hidden)]
    pub fn classes(&self) -> &ClassAutomaton {
        &self.classes
    }

    /// Whether the same infinite words complete `left` and `right` into the language.
    pub fn congruent(&self, left: &[Letter], right: &[Letter]) -> bool {
        self.classes.class_of(left) == self.classes.class_of(right)
    }

    /// Ω(spoke, infix).
    pub fn rank(&self, spoke: &[Letter], infix: &[Letter]) -> Rank {
        let classes = &self.classes;
        let class = classes.class_of(spoke);
        if infix.is_empty() {
            return classes.ceiling(class);
        }
        let end = classes.table().run(class, infix);
        if classes.component(class).is_none() || classes.component(class) != classes.component(end)
        {
            return classes.outer_rank(end);
        }
        let survives = |start: &&State| self.levels.run(**start, infix) != DROPPED;
        let above_floor = self.starts[class.index()].iter().take_while(survives).count();
        Rank::new(self.floors[class.index()] + above_floor as u32)
    }
}

fn floors(classes: &ClassAutomaton, edges: &RankedEdges) -> Vec<u32> {
    let mut lowest = vec![u32::MAX; classes.table().state_count()];
    for state in edges.table.states() {
        if let Some(component) = classes.component(edges.class_of[state.index()]) {
            let ranks = edges.ranks[edges.table.edges(state)].iter().flatten();
            lowest[component] = ranks.fold(lowest[component], |least, &rank| least.min(rank));
        }
    }
    classes
        .table()
        .states()
        .map(|class| classes.component(class).map_or(0, |c| lowest[c]))
        .collect()
}
