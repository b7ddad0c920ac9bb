//! The exact classes, by breadth-first search with `congruent` queries.
//!
//! A transition costs at least the one `congruent` that says yes. To hear few that say no, its
//! targets are tried in the order of their [votes](crate::machine::votes). Where the votes say
//! little, the ranks of short infixes rule out classes first, since congruent words have the same.

use crate::{
    Queries,
    machine::votes::{PartialTable, batch_size},
};
use std::collections::VecDeque;
use vigor_automata::{Letter, Rank, Result, State, graph::Table};

/// The ranks of single letters cost a query for every class. They are taken on once there are this
/// many classes, the votes are in this much doubt, and misses have cost half as much already.
const MANY_CLASSES: usize = 6;
const MUCH_DOUBT: f64 = 0.7;
/// Classes are found early, so the next transition is less likely to find one than the past says.
const NOVELTY: f64 = 0.3;
/// A few letters already tell most classes apart.
const TELLING_LETTERS: usize = 8;

/// The classes found so far.
pub(super) struct Search {
    pub representatives: Vec<Vec<Letter>>,
    /// For each class, the ranks of the `infixes`. The first is its ceiling.
    signatures: Vec<Vec<Rank>>,
    infixes: Vec<Vec<Letter>>,
    targets: Vec<Option<State>>,
    width: usize,
    settled: usize,
    /// In sum over the settled transitions: how many classes had more votes than the target, and
    /// how many would have by chance.
    outvoted: usize,
    outvoted_by_chance: f64,
    /// How often `congruent` said no.
    misses: usize,
}

/// A transition whose target is not known yet.
struct Open {
    edge: usize,
    word: Vec<Letter>,
    /// The ranks after it of some of the infixes, by their numbers.
    ranks: Vec<(usize, Rank)>,
    refused: Vec<bool>,
}

/// What to do next about a transition.
enum Step {
    Compare(usize),
    Measure(usize),
    /// It leads to this class, or to a new one with this ceiling.
    Settle(Result<usize, Rank>),
}

impl Search {
    pub fn new(width: usize) -> Self {
        let (representatives, signatures, targets) = Default::default();
        Self {
            representatives,
            signatures,
            infixes: vec![Vec::new()],
            targets,
            width,
            settled: 0,
            outvoted: 0,
            outvoted_by_chance: 0.0,
            misses: 0,
        }
    }

    /// The transitions, with a loop for each that is not known.
    pub fn table(&self) -> Table {
        let targets = self.targets.iter().enumerate();
        let target =
            |(edge, to): (usize, &Option<State>)| to.unwrap_or(State::new(edge / self.width));
        Table::new(self.width, targets.map(target).collect())
    }

    pub fn ceilings(&self) -> Vec<Rank> {
        self.signatures.iter().map(|signature| signature[0]).collect()
    }

    /// Adds a class, and opens its transitions unless its verdict is settled.
    fn add(&mut self, word: Vec<Letter>, ceiling: Rank, open: &mut VecDeque<Open>) -> usize {
        let class = self.signatures.len();
        let letters = Letter::range(if ceiling.is_negative() { 0 } else { self.width });
        open.extend(letters.map(|letter| Open {
            edge: class * self.width + letter.index(),
            word: [&word[..], &[letter]].concat(),
            ranks: Vec::new(),
            refused: Vec::new(),
        }));
        self.representatives.push(word);
        self.signatures.push(vec![ceiling]);
        self.targets.resize(self.targets.len() + self.width, None);
        class
    }

    pub fn run(&mut self, queries: &mut Queries) -> Result<()> {
        let mut open = VecDeque::new();
        self.add(Vec::new(), queries.rank((&[], &[]))?, &mut open);
        while !open.is_empty() {
            let (mut compared, mut measured) = (Vec::new(), Vec::new());
            while compared.len() + measured.len() < batch_size(self.settled) {
                let Some(mut transition) = open.pop_front() else { break };
                self.complete_signatures(queries)?;
                match self.next_step(&mut transition) {
                    Step::Compare(class) => compared.push((transition, class)),
                    Step::Measure(infix) => measured.push((transition, infix)),
                    Step::Settle(Ok(class)) => self.settle(&transition, class),
                    Step::Settle(Err(ceiling)) => {
                        super::admit(queries, self.signatures.len() + 1, transition.word.len())?;
                        let class = self.add(transition.word.clone(), ceiling, &mut open);
                        self.settle(&transition, class);
                    }
                }
            }
            let mut unsettled = Vec::new();
            let pairs = measured.iter().map(|(open, n)| (&open.word[..], &self.infixes[*n][..]));
            for (rank, (mut transition, infix)) in queries.ranks(pairs)?.into_iter().zip(measured) {
                transition.ranks.push((infix, rank));
                unsettled.push(transition);
            }
            let pairs =
                compared.iter().map(|(open, q)| (&open.word[..], &self.representatives[*q][..]));
            for (congruent, (mut transition, class)) in
                queries.congruent(pairs)?.into_iter().zip(compared)
            {
                if congruent {
                    self.settle(&transition, class);
                } else {
                    (transition.refused[class], self.misses) = (true, self.misses + 1);
                    unsettled.push(transition);
                }
            }
            unsettled.sort_by_key(|transition| transition.edge);
            unsettled.into_iter().rev().for_each(|transition| open.push_front(transition));
        }
        Ok(())
    }

    fn settle(&mut self, transition: &Open, class: usize) {
        if transition.word != self.representatives[class] {
            let votes = self.votes(transition.edge);
            let others = votes.iter().enumerate().filter(|&(other, _)| other != class);
            self.outvoted +=
                others.filter(|&(other, &vote)| (vote, class) > (votes[class], other)).count();
            self.outvoted_by_chance += (votes.len() - 1) as f64 / 2.0;
        }
        self.targets[transition.edge] = Some(State::new(class));
        self.settled += 1;
    }

    /// Takes on the telling letters when their time has come, and asks what the classes lack.
    fn complete_signatures(&mut self, queries: &mut Queries) -> Result<()> {
        let price = self.signatures.len() * self.width.min(TELLING_LETTERS);
        let is_time = self.signatures.len() >= MANY_CLASSES
            && self.doubt() > MUCH_DOUBT
            && 2 * self.misses > price;
        if is_time && self.infixes.len() == 1 {
            self.infixes.extend(Letter::range(self.width.min(TELLING_LETTERS)).map(|l| vec![l]));
        }
        let Self { signatures, representatives, infixes, .. } = self;
        let lacking = signatures.iter_mut().zip(representatives).rev();
        for (signature, word) in
            lacking.take_while(|(signature, _)| signature.len() < infixes.len())
        {
            match signature[0] {
                ceiling if ceiling.is_negative() => signature.resize(infixes.len(), ceiling),
                _ => signature
                    .extend(queries.ranks(infixes[1..].iter().map(|v| (&word[..], &v[..])))?),
            }
        }
        Ok(())
    }

    fn next_step(&self, transition: &mut Open) -> Step {
        let classes = self.signatures.len();
        transition.refused.resize(classes, false);
        let fits = |&class: &usize| {
            let agrees = |&(infix, rank): &(usize, Rank)| self.signatures[class][infix] == rank;
            !transition.refused[class] && transition.ranks.iter().all(agrees)
        };
        let mut candidates: Vec<usize> = (0..classes).filter(fits).collect();
        let ceiling = transition.ranks.iter().find_map(|&(n, rank)| (n == 0).then_some(rank));
        match (&candidates[..], ceiling) {
            ([], None) => return Step::Measure(0),
            ([], Some(ceiling)) => return Step::Settle(Err(ceiling)),
            // All words with one negative ceiling are congruent.
            ([class, ..], Some(ceiling)) if ceiling.is_negative() => {
                return Step::Settle(Ok(*class));
            }
            _ => {}
        }
        let chances = self.chances(transition.edge);
        candidates.sort_by(|&left, &right| chances[right].total_cmp(&chances[left]));
        let is_unasked = |infix: &usize| transition.ranks.iter().all(|(asked, _)| asked != infix);
        let savings = (0..self.infixes.len())
            .filter(is_unasked)
            .map(|n| (self.saving(&candidates, &chances, n), n));
        match savings.max_by(|left, right| left.0.total_cmp(&right.0)) {
            Some((saving, infix)) if saving > 1.0 => Step::Measure(infix),
            // Its ceiling confirms such a class as well, and says more if it is another.
            _ if self.signatures[candidates[0]][0].is_negative() => Step::Measure(0),
            _ => Step::Compare(candidates[0]),
        }
    }

    fn votes(&self, edge: usize) -> Vec<f64> {
        let target = |class: usize, letter: usize| {
            self.targets[class * self.width + letter].map(State::index)
        };
        let table = PartialTable { states: self.signatures.len(), letters: self.width, target };
        table.votes(edge / self.width, edge % self.width)
    }

    /// From near 0 if the votes have always been right, to near 1 if they do no better than chance.
    fn doubt(&self) -> f64 {
        ((self.outvoted as f64 + 1.0) / (self.outvoted_by_chance + 2.0)).min(0.99)
    }

    /// How likely each class is as a target, and last, a new one. The votes count as far as they
    /// have done better than chance.
    fn chances(&self, edge: usize) -> Vec<f64> {
        let classes = self.signatures.len() as f64;
        let doubt = self.doubt();
        let new = NOVELTY * classes / (self.settled as f64 + classes + 2.0);
        let votes = self.votes(edge).into_iter();
        votes.map(|vote| (1.0 - doubt) * vote + doubt / classes).chain([new]).collect()
    }

    /// How many queries the rank of an infix is expected to save on `candidates`, which are in the
    /// order in which they would be tried.
    fn saving(&self, candidates: &[usize], chances: &[f64], infix: usize) -> f64 {
        let mut tried: Vec<(Rank, usize)> = Vec::new();
        let (mut saved, mut all) = (0.0, 0.0);
        for (before, &class) in candidates.iter().enumerate() {
            let rank = self.signatures[class][infix];
            let place = tried.iter().position(|&(other, _)| other == rank).unwrap_or(tried.len());
            tried.extend((place == tried.len()).then_some((rank, 0)));
            let needs_no_yes = usize::from(infix == 0 && rank.is_negative());
            saved += chances[class] * (before - tried[place].1 + needs_no_yes) as f64;
            all += chances[class];
            tried[place].1 += 1;
        }
        // A new class is compared with all that fit, and its ceiling is asked for in any case.
        let spared = candidates.len() - candidates.len() / tried.len() + usize::from(infix == 0);
        let new = chances[chances.len() - 1];
        (saved + new * spared as f64) / (all + new)
    }
}
