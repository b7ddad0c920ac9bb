//! Following all suffixes of a word on the DPA itself.
//!
//! A suffix has an infix rank of at least d while some path reads it, from some state of its class,
//! over ranks of d or more. The states where those paths end form a set that grows as the suffix
//! gets shorter. So it is enough to know, for each level d and each state of the current class, the
//! *age* of the longest suffix that reaches the state: 0 for the longest of all, 1 for the next
//! that reaches more states, and so on. A suffix drops below d when no state of age 0 has an edge
//! of rank d or more. A letter takes time in proportion to the class's states times its levels.

use crate::{ClassAutomaton, infix::DpaRanks};
use vigor_automata::{Dpa, Letter, Rank, State};

/// The age of a state that only the empty suffix reaches, until ages are renumbered.
const UNREACHED: u32 = u32::MAX;

/// Computes configurations: a class, a rank, and then for each level above the lowest of the
/// class's component the ages of the class's states.
#[derive(Clone, Debug)]
pub(crate) struct Ages {
    ranks: DpaRanks,
    /// For each class, the lowest rank in its component.
    floors: Vec<u32>,
    /// Each state's place among the states of its class.
    places: Vec<u32>,
}

impl Ages {
    pub fn new(ranks: DpaRanks) -> Self {
        let mut places = vec![0; ranks.dpa.state_count()];
        for members in &ranks.members {
            (0..).zip(members).for_each(|(place, member)| places[member.index()] = place);
        }
        Self { floors: ranks.edges().floors(&ranks.classes), ranks, places }
    }

    pub fn dpa(&self) -> &Dpa {
        &self.ranks.dpa
    }

    /// Writes the configuration of the empty word to an empty `out`, and returns its rank.
    pub fn start(&self, out: &mut Vec<u32>) -> Rank {
        let rank = self.classes().ceiling(Dpa::START);
        out.extend([Dpa::START.index() as u32, rank_key(rank)]);
        out.resize(out.len() + self.level_count(Dpa::START) * self.members(Dpa::START).len(), 0);
        rank
    }

    /// Writes the configuration after `letter` to an empty `out`, and returns the letter's rank.
    pub fn next(&self, configuration: &[u32], letter: Letter, out: &mut Vec<u32>) -> Rank {
        let (classes, class) = (self.classes(), State::new(configuration[0] as usize));
        let entered = classes.table().next(class, letter);
        let (size, levels) = (self.members(entered).len(), self.level_count(entered));
        out.resize(2 + levels * size, UNREACHED);
        let mut low = classes.outer_rank(entered);
        if classes.is_inner(class, letter) {
            // Nothing survives above the ceiling of either class.
            low = classes.ceiling(class).min(classes.ceiling(entered));
            let before = configuration[2..].chunks(self.members(class).len());
            let levels = before.zip(out[2..].chunks_mut(size));
            for (below, (before, after)) in (self.floors[class.index()]..).zip(levels) {
                self.follow(class, letter, below + 1, before, after);
                if !after.contains(&0) {
                    low = low.min(Rank::new(below));
                }
            }
        }
        let mut numbers = Vec::new();
        out[2..].chunks_mut(size.max(1)).for_each(|ages| renumber(ages, &mut numbers));
        let rank = classes.letter_rank(class, letter, low);
        (out[0], out[1]) = (entered.index() as u32, rank_key(rank));
        rank
    }

    /// Gives each state the oldest age that comes to it over an edge of at least `level`.
    fn follow(&self, class: State, letter: Letter, level: u32, before: &[u32], after: &mut [u32]) {
        let edges = self.ranks.edges();
        for (&member, &age) in self.members(class).iter().zip(before) {
            let edge = edges.table.edge(member, letter);
            if edges.ranks[edge] >= Some(level) {
                let place = self.places[edges.table.targets()[edge].index()] as usize;
                after[place] = after[place].min(age);
            }
        }
    }

    fn classes(&self) -> &ClassAutomaton {
        &self.ranks.classes
    }

    fn members(&self, class: State) -> &[State] {
        &self.ranks.members[class.index()]
    }

    /// Nothing drops below the lowest level of a component, so that one is not followed.
    fn level_count(&self, class: State) -> usize {
        let ceiling = self.classes().component(class).and(self.classes().ceiling(class).level());
        ceiling.map_or(0, |ceiling| (ceiling - self.floors[class.index()]) as usize)
    }
}

/// Tells apart the ranks that one class can have, of which at most one is no natural number.
fn rank_key(rank: Rank) -> u32 {
    rank.level().unwrap_or(u32::MAX)
}

/// Closes the gaps that dropped suffixes left among the ages, and gives the unreached states the
/// youngest. `numbers` is working memory.
fn renumber(ages: &mut [u32], numbers: &mut Vec<u32>) {
    let youngest = ages.iter().filter(|&&age| age != UNREACHED).max().map_or(0, |age| age + 1);
    numbers.clear();
    numbers.resize(youngest as usize + 1, 0);
    ages.iter().for_each(|&age| numbers[age.min(youngest) as usize] = 1);
    let mut older = 0;
    for number in numbers.iter_mut() {
        older += std::mem::replace(number, older);
    }
    ages.iter_mut().for_each(|age| *age = numbers[youngest.min(*age) as usize]);
}
