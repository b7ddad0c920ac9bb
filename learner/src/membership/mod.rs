//! The `membership` learner, which needs only yes and no.
//!
//! It learns a syntactic family of DFAs (Angluin and Fisman): the classes are its leading automaton,
//! and each class has a progress automaton for the periods that loop on it and are accepted. Once the
//! family is saturated, the progress automata give the infix ranks.

mod guess;
mod periods;
mod ranks;
mod saturation;

use crate::{
    QueryKind,
    classes::{Classes, verdict_rank},
    family::from_machines,
    learner::{Halt, Learner, Outcome},
    machine::{Machine, Shape, Store, Target, Words},
    oracle::{Oracle, Pair, Probe},
};
use indexmap::IndexSet;
use vigor_automata::{Error, Lasso, Letter, Rank, RankedDpa, State};

/// Small languages are saturated before this many verdicts, and need no guess.
const FIRST_GUESS: usize = 40;
/// From this many verdicts on, an eighth more are spent now and then on checking the classes.
const FIRST_PROBES: usize = 100;
/// A guess that rests on fewer verdicts is mostly wrong, and wastes an equivalence query.
const VERDICTS_FOR_A_STATE: usize = 12;
/// The most steps of one search for a guess, which take about a tenth of a second.
const MAX_SEARCH: usize = 10_000_000;

/// The progress automata of all classes, as one machine whose origins are the classes.
pub(crate) struct MembershipLearner<'c> {
    classes: &'c Classes,
    machine: Machine,
    /// The class that the words of each sort lead to.
    class_of_sort: Vec<State>,
    /// The last hypothesis, if it was a guess and not the family's own.
    guess: Option<RankedDpa>,
    /// How many known verdicts call for the next guess.
    next_guess: usize,
    /// How many call for the next check of the classes.
    next_probe: usize,
}

/// Measures whether a period loops on its origin and is accepted after the representative.
struct Periods<'o, 'a>(&'o mut Oracle<'a>, &'o Classes);

impl Target for Periods<'_, '_> {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        let Self(oracle, classes) = self;
        let loops = |&(class, word): &(usize, &[Letter])| {
            !word.is_empty()
                && classes.automaton.table().run(State::new(class), word).index() == class
        };
        let looping =
            words.iter().filter(loops).map(|(class, word)| (classes.representative(class), word));
        let mut verdicts = oracle.members(looping)?.into_iter();
        Ok(words
            .iter()
            .map(|word| verdict_rank(loops(&word) && verdicts.next() == Some(true)))
            .collect())
    }

    fn admit(&mut self, states: usize, depth: usize) -> Outcome {
        let most = (self.0.options.limits.max_states / 20).max(10_000);
        if states > most {
            return Err(Error::limit(format!("the family of progress automata has more than {most} states"))
                .with_help("it may have a twentieth of --max-states; a teacher that answers infix ranks needs far fewer")
                .into());
        }
        Ok(self.0.check_growth("the family of progress automata", states, depth)?)
    }
}

impl<'c> MembershipLearner<'c> {
    pub fn new(oracle: &mut Oracle, classes: &'c Classes) -> Outcome<Self> {
        // A sort is an origin and the class reached from it. The empty word has a sort of its own.
        let (automaton, width) = (&classes.automaton, oracle.alphabet.len());
        let mut sorts: IndexSet<_> =
            automaton.table().states().map(|class| (class, class, true)).collect();
        let mut next = Vec::new();
        while let Some(&(origin, class, _)) = sorts.get_index(next.len() / width) {
            oracle.check_growth("the family of progress automata", sorts.len(), 0)?;
            next.extend(Letter::range(width).map(|letter| {
                let sort = (origin, automaton.table().next(class, letter), false);
                automaton.is_inner(class, letter).then(|| sorts.insert_full(sort).0)
            }));
        }
        let shape = Shape { width, next, starts: (0..classes.count()).collect() };
        let handling = oracle.options.counterexamples;
        let machine = Machine::new(shape, Store::Trees, handling, &mut Periods(oracle, classes))?;
        Ok(Self {
            guess: None,
            next_guess: FIRST_GUESS,
            next_probe: FIRST_PROBES,
            classes,
            machine,
            class_of_sort: sorts.iter().map(|&(_, class, _)| class).collect(),
        })
    }

    /// A small DPA that fits all answers, when they have grown enough since the last try.
    fn guess(&mut self, oracle: &mut Oracle) -> Outcome<Option<RankedDpa>> {
        let known = oracle.sample.len();
        if known < self.next_guess {
            return Ok(None);
        }
        self.next_guess = known + known / 3;
        tracing::info!(
            states = self.machine.states.len(),
            verdicts = known,
            "saturating the family"
        );
        let periods = periods::known(oracle, self.classes)?;
        if known >= self.next_probe {
            self.next_probe = self.next_guess;
            periods::probe_classes(oracle, self.classes, &periods, known / 8)?;
        }
        // Tests are aimed at the family's states, so a wrong guess passes them too often.
        let may_guess = oracle.options.guess && oracle.offers(QueryKind::Equivalent);
        let max_states = if may_guess { known / VERDICTS_FOR_A_STATE } else { 0 };
        let (classes, budget) =
            (self.classes.automaton.table(), known.saturating_mul(2000).min(MAX_SEARCH));
        let found = guess::small_dpa(&oracle.alphabet, classes, &periods, max_states, budget);
        if found.is_some() {
            // A counterexample to a guess tells much, so the next one need hardly wait.
            self.next_guess = known + known / 100;
        }
        Ok(found.map(|dpa| dpa.to_ranked(&oracle.options.limits)).transpose()?)
    }

    /// The class that a state's words lead to.
    fn class_of(&self, state: State) -> State {
        self.class_of_sort[self.machine.state(state).sort]
    }

    /// Whether a state's words are periods that loop on their origin.
    fn is_looping(&self, state: State) -> bool {
        let access = self.machine.state(state);
        !access.word.is_empty() && self.class_of(state).index() == access.origin
    }

    /// The family's verdict on a spelling whose period loops on the class of its spoke.
    fn accepts(&self, (spoke, period): Pair) -> bool {
        self.machine.output(self.classes.automaton.class_of(spoke).index(), period)
            == Some(verdict_rank(true))
    }

    /// Makes the family right about such a spelling. Returns whether it was wrong.
    fn correct(&mut self, oracle: &mut Oracle, pair @ (spoke, period): Pair) -> Outcome<bool> {
        let (classes, accepted) = (self.classes, oracle.member(pair)?);
        if self.accepts(pair) == accepted {
            return Ok(false);
        }
        if oracle.member((classes.canonical(spoke), period))? != accepted {
            return Err(Halt::wrong_class(Probe::new(spoke, period)));
        }
        let class = classes.automaton.class_of(spoke).index();
        self.machine.refine(&mut Periods(oracle, classes), class, period, &[])
    }
}

impl Learner for MembershipLearner<'_> {
    fn hypothesis(&mut self, oracle: &mut Oracle) -> Outcome<RankedDpa> {
        self.guess = None;
        while let faults @ [_, ..] = &self.saturation_faults(oracle)?[..] {
            if let Some(guess) = self.guess(oracle)? {
                return Ok(self.guess.insert(guess).clone());
            }
            // A search costs time in the family's size, so a large family takes many faults from it.
            for [one, other] in faults.iter().take(self.machine.states.len().div_ceil(32)) {
                let mended = self.accepts(one.pair()) == self.accepts(other.pair());
                if !mended
                    && !self.correct(oracle, one.pair())?
                    && !self.correct(oracle, other.pair())?
                {
                    return Err(Halt::Stale);
                }
            }
        }
        let (automaton, ranks) = self.infix_ranks();
        let class_of: Vec<State> =
            State::range(ranks.len()).map(|state| self.class_of(state)).collect();
        Ok(from_machines(
            oracle,
            automaton,
            &self.machine,
            (&ranks, &class_of),
            &oracle.options.limits,
        )?)
    }

    /// The family is saturated, so it judges every spelling as its hypothesis does.
    fn refine(&mut self, oracle: &mut Oracle, word: &Lasso) -> Outcome<bool> {
        let guessed = self.guess.take().is_some();
        Ok(self.correct(oracle, self.classes.align((word.spoke(), word.period())).pair())?
            || guessed)
    }

    fn failures<'t>(&self, oracle: &mut Oracle, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let mut verdicts = oracle.members(tests.iter().map(Probe::pair))?.into_iter();
        let predicted = |test: &Probe| match &self.guess {
            Some(guess) => guess.accepts(&Lasso::new(&test.spoke[..], &test.infix[..])),
            None => self.accepts(self.classes.align(test.pair()).pair()),
        };
        Ok(tests.iter().filter(|test| verdicts.next() != Some(predicted(test))).collect())
    }

    fn retake(&mut self, oracle: &mut Oracle, test: &Probe) -> Outcome<bool> {
        self.refine(oracle, &Lasso::new(&test.spoke[..], &test.infix[..]).shortest())
    }

    fn machine(&self) -> &Machine {
        &self.machine
    }
}
