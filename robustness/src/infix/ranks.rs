//! The minimal automata of infix ranks.

use super::{edges::RankedEdges, from_dpa::DpaRanks};
use crate::ClassAutomaton;
use vigor_automata::{
    Alphabet, Dpa, Letter, Limits, Rank, Result, State,
    dpa::join_equal_columns,
    graph::{Interner, Table, coarsest_partition, first_members},
};

/// The state of the infixes that have dropped below a level.
pub(super) const DROPPED: State = State::new(0);

/// The infix ranks Ω(u, v) of a language: how low reading v after u forces the rank, if v is to
/// recur. Its [`explain`](Self::explain) says why each letter of a word has its colour.
///
/// ```
/// # use vigor_automata::{Dpa, Letter, Limits, Rank, SpecOptions};
/// # use vigor_robustness::InfixRanks;
/// let mut options = SpecOptions::default();
/// options.letters = Some(vec!["a".into(), "b".into()]);
/// let dpa = Dpa::from_ltl("GF(a & X b)", &options)?;
/// let ranks = InfixRanks::of(&dpa, &Limits::default())?;
///
/// let [a, b] = [0, 1].map(Letter::new);
/// assert_eq!(ranks.rank(&[], &[a, b]), Rank::new(0));
/// assert_eq!(ranks.rank(&[], &[b, b]), Rank::new(1));
/// assert_eq!(ranks.explain(&[b, a, b])[2].dominant, 2);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InfixRanks {
    alphabet: Alphabet,
    pub(super) classes: ClassAutomaton,
    /// For each class, its floor: the lowest rank in its component.
    pub(super) floors: Vec<u32>,
    /// The automata of all classes and levels, in one table.
    pub(super) levels: Table,
    /// For each class, the state of the empty infix at each level above the floor.
    pub(super) starts: Vec<Vec<State>>,
}

impl InfixRanks {
    /// The infix ranks of a DPA's language, over its letters. They do not depend on which DPA it is.
    pub fn of(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        let ranks = DpaRanks::new(dpa.clone(), limits)?;
        Self::new(dpa.alphabet().clone(), ranks.classes.clone(), &ranks.edges(), limits)
    }

    /// The infix ranks that `edges` define.
    pub(crate) fn new(
        alphabet: Alphabet,
        classes: ClassAutomaton,
        edges: &RankedEdges,
        limits: &Limits,
    ) -> Result<Self> {
        let width = alphabet.len();
        Self::determinise(alphabet, classes, edges, |sets, mean_length| {
            limits.check_work("the automaton of infix ranks", sets, width + mean_length)
        })
    }

    /// The subset construction, and then minimisation. For each new set, `check` gets their number
    /// and their mean length, and may stop the work.
    pub(crate) fn determinise<E>(
        alphabet: Alphabet,
        classes: ClassAutomaton,
        edges: &RankedEdges,
        check: impl Fn(usize, usize) -> std::result::Result<(), E>,
    ) -> std::result::Result<Self, E> {
        let floors = edges.floors(&classes);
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
            check(done, sets.mean_length())?;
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

    /// The same ranks over the [vigor DPA's letters](crate::VigorDpa#letters): valuations that the
    /// language treats alike become one letter.
    pub fn with_letters_merged(&self) -> Self {
        // Both automata are minimal, so letters that are alike have equal columns.
        match join_equal_columns(&self.alphabet, &[self.classes.table(), &self.levels]) {
            None => self.clone(),
            Some((alphabet, kept)) => Self {
                alphabet,
                classes: self.classes.select_letters(&kept),
                floors: self.floors.clone(),
                levels: self.levels.select_letters(&kept),
                starts: self.starts.clone(),
            },
        }
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The classes.
    pub(crate) fn classes(&self) -> &ClassAutomaton {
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
