//! The class automaton: found exactly with `congruent`, or else learned.
//!
//! The learned one is a machine whose suffixes are pairs (s, v). The entry of a word x is the rank
//! Ω(x·s, v), or for the membership learner the verdict on x·s·v^ω. A pair is stored as one word,
//! with a letter outside the alphabet between its parts.

mod congruent;
mod suspicion;

pub(crate) use suspicion::rise;

use crate::{
    Queries, QueryKind,
    halt::Outcome,
    machine::{Legend, Machine, Shape, Store, Target, Words},
    probe::{Pair, Probe},
    queries::contradiction,
};
use vigor_automata::{Alphabet, Dpa, Error, Letter, Rank, RankedDpa, Result, State};
use vigor_robustness::ClassAutomaton;

const SEPARATOR: Letter = Letter::new(u32::MAX as usize);

/// A verdict as the output of a machine.
pub(crate) fn verdict_rank(accepted: bool) -> Rank {
    Rank::new(u32::from(!accepted))
}

/// The parts before and after the separator.
pub(crate) fn split_pair(word: &[Letter]) -> Pair<'_> {
    match word.iter().position(|&letter| letter == SEPARATOR) {
        Some(at) => (&word[..at], &word[at + 1..]),
        None => (word, &[]),
    }
}

/// Which answers tell classes apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    Ranks,
    Verdicts,
}

/// The function of words that the machine of the classes learns.
struct Entries<'q, 't> {
    queries: &'q mut Queries<'t>,
    evidence: Evidence,
}

impl Target for Entries<'_, '_> {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        let pairs = || words.iter().map(|(_, word)| split_pair(word));
        if self.evidence == Evidence::Ranks {
            return Ok(self.queries.ranks(pairs())?);
        }
        let mut verdicts =
            self.queries.members(pairs().filter(|(_, v)| !v.is_empty()))?.into_iter();
        Ok(pairs()
            .map(|(_, v)| verdict_rank(!v.is_empty() && verdicts.next() == Some(true)))
            .collect())
    }

    fn may_guess(&self) -> bool {
        self.queries.refutes_guesses()
    }

    fn known(&mut self, _: usize, word: &[Letter]) -> Option<Rank> {
        match (self.evidence, split_pair(word)) {
            (Evidence::Ranks, pair) => self.queries.known_rank(pair),
            (Evidence::Verdicts, (_, [])) => Some(verdict_rank(false)),
            (Evidence::Verdicts, pair) => self.queries.known_verdict(pair).map(verdict_rank),
        }
    }

    fn admit(&mut self, states: usize, depth: usize) -> Outcome {
        Ok(admit(self.queries, states, depth)?)
    }
}

fn admit(queries: &Queries, classes: usize, depth: usize) -> Result<()> {
    queries.options().limits.check_result("the class automaton", classes)?;
    queries.check_growth("the class automaton", classes, depth)
}

/// A guess at the classes, with a word for each. Words of different classes are never congruent.
pub(crate) struct Classes {
    pub automaton: ClassAutomaton,
    representatives: Vec<Vec<Letter>>,
    /// `None` if `congruent` gave the classes, so that they are exact.
    pub machine: Option<Machine>,
    evidence: Evidence,
}

impl Classes {
    /// The first guess. If the search for exact classes ends early, what it had goes on record.
    pub fn new(queries: &mut Queries, evidence: Evidence, store: Store) -> Outcome<Self> {
        let (width, handling) = (queries.alphabet().len(), queries.options().counterexamples);
        if evidence == Evidence::Verdicts || !queries.offers(QueryKind::Congruent) {
            let shape = Shape { width, next: vec![Some(0); width], starts: vec![0] };
            let machine = Machine::new(shape, store, handling, &mut Entries { queries, evidence })?;
            return Ok(Self::of(machine, evidence));
        }
        let mut search = congruent::Search::new(width);
        let searched = search.run(queries);
        if searched.is_err() && !search.representatives.is_empty() {
            let letters = queries.alphabet().clone();
            queries.record.last_hypothesis = Some(vigor_automata::ranked::from_table(
                letters,
                search.table(),
                search.ceilings(),
            ));
        }
        searched?;
        let automaton = ClassAutomaton::new(search.table(), search.ceilings());
        Ok(Self { automaton, representatives: search.representatives, machine: None, evidence })
    }

    fn of(machine: Machine, evidence: Evidence) -> Self {
        let automaton = ClassAutomaton::new(machine.table(), machine.ranks());
        let representatives = machine.states.iter().map(|state| state.word.clone()).collect();
        Self { automaton, representatives, machine: Some(machine), evidence }
    }

    /// The states of a hypothesis in the role of classes, to aim tests at them.
    pub fn of_hypothesis(hypothesis: &RankedDpa) -> Self {
        let minimal = hypothesis.minimised().0;
        let (table, ranks) = (vigor_automata::ranked::table(&minimal), minimal.ranks().to_vec());
        let paths = table.shortest_paths(Dpa::START);
        let representatives = table.states().map(|state| paths.word_to(state)).collect();
        let automaton = ClassAutomaton::new(table.clone(), ranks);
        Self { automaton, representatives, machine: None, evidence: Evidence::Verdicts }
    }

    pub fn representatives(&self) -> &[Vec<Letter>] {
        &self.representatives
    }

    pub fn count(&self) -> usize {
        self.representatives.len()
    }

    pub fn has_ranks(&self) -> bool {
        self.evidence == Evidence::Ranks
    }

    pub fn is_exact(&self) -> bool {
        self.machine.is_none()
    }

    pub fn representative(&self, class: usize) -> &[Letter] {
        &self.representatives[class]
    }

    /// The representative of a word's class.
    pub fn canonical(&self, word: &[Letter]) -> &[Letter] {
        self.representative(self.automaton.class_of(word).index())
    }

    /// The classes as a hypothesis, with their ceilings for ranks.
    pub fn as_hypothesis(&self, alphabet: &Alphabet) -> RankedDpa {
        let table = self.automaton.table();
        let ceilings = table.states().map(|class| self.automaton.ceiling(class)).collect();
        vigor_automata::ranked::from_table(alphabet.clone(), table.clone(), ceilings)
    }

    /// The same word with a period that loops on the class of the spoke.
    pub fn align(&self, (spoke, period): Pair) -> Probe {
        let table = self.automaton.table();
        let (before, looping) = table.settle(table.run(Dpa::START, spoke), period);
        Probe::new([spoke, &period.repeat(before)].concat(), period.repeat(looping))
    }

    /// Whether every step of `word` from `class` lies inside its component.
    pub fn stays(&self, class: State, word: &[Letter]) -> bool {
        let automaton = &self.automaton;
        let step = |class, &letter| {
            automaton.is_inner(class, letter).then(|| automaton.table().next(class, letter))
        };
        automaton.component(class).is_some() && word.iter().try_fold(class, step).is_some()
    }

    /// Finer classes, from the first of the `probes` that is answered unlike after its
    /// representative. With no such probe, the error is `otherwise`.
    pub fn refine(
        self,
        queries: &mut Queries,
        probes: &[Probe],
        otherwise: Error,
    ) -> Outcome<Self> {
        for Probe { spoke, infix } in probes {
            let (tail, canonical) =
                ([&[SEPARATOR], &infix[..]].concat(), self.canonical(spoke).to_vec());
            let mut words = Words::single(0, &[spoke, &tail]);
            words.push(0, &[&canonical, &tail]);
            let answers = Entries { queries, evidence: self.evidence }.measure(&words)?;
            if answers[0] == answers[1] {
                continue;
            }
            let Some(mut machine) = self.machine else {
                let error = contradiction(
                    "congruent words have different ranks",
                    "its answers to `congruent` put both spokes in one class, so their ranks must agree",
                );
                let ranks =
                    [((&spoke[..], &infix[..]), answers[0]), ((&canonical, infix), answers[1])];
                return Err(queries.with_ranks(error, &ranks).into());
            };
            machine.refine(&mut Entries { queries, evidence: self.evidence }, 0, spoke, &tail)?;
            return Ok(Self::of(machine, self.evidence));
        }
        Err(otherwise.into())
    }

    /// The table or tree of the classes, if they are learned.
    pub fn show(&self, alphabet: &Alphabet) -> String {
        let suffix = |word: &[Letter]| {
            let (spoke, infix) = split_pair(word);
            format!("({}, {})", alphabet.spell(spoke), alphabet.spell(infix))
        };
        let (group, word) =
            (|_| "the classes".to_owned(), |_, word: &[Letter]| alphabet.spell(word));
        let legend = Legend { group: &group, word: &word, suffix: &suffix };
        self.machine.as_ref().map_or_else(String::new, |machine| machine.show(&legend))
    }
}
