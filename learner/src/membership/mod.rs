//! The `membership` learner, which needs only yes and no.
//!
//! Where [priorities on the classes](crate::coloring) do not do, it learns a syntactic family of DFAs (Angluin and Fisman): the classes are its leading automaton,
//! and each class has a progress automaton for the periods that loop on it and are accepted. Once the
//! family is saturated, the progress automata give the infix ranks.

pub(crate) mod guess;
mod periods;
mod ranks;
mod saturation;

use crate::{
    Queries, QueryKind,
    classes::{Classes, verdict_rank},
    family::from_machines,
    halt::{Halt, Outcome},
    machine::{Machine, Shape, Store, Target, Words},
    probe::{Pair, Probe},
    stage::Stage,
};
use indexmap::IndexSet;
use std::rc::Rc;
use vigor_automata::{Error, Lasso, Letter, Rank, RankedDpa, State, message, option};

/// Small languages are saturated before this many verdicts, and need no guess.
const FIRST_GUESS: usize = 40;
/// From this many verdicts on, an eighth more are spent now and then on checking the classes.
const FIRST_PROBES: usize = 100;
/// A guess that rests on fewer verdicts is mostly wrong, and wastes an equivalence query.
const VERDICTS_FOR_A_STATE: usize = 12;
/// The most steps of one search for a guess, which take about a tenth of a second.
const MAX_SEARCH: usize = 10_000_000;
/// Below that, a search may take this many steps for each verdict, so that small runs stay quick.
const SEARCH_FOR_A_VERDICT: usize = 2000;
/// A state of the family costs about twenty times the memory of a state of the result, mostly in
/// the cache. A low limit on the result should not stop a family of a few megabytes, though.
const RESULT_STATES_FOR_A_STATE: usize = 20;
const ALWAYS_ALLOWED_STATES: usize = 10_000;
/// One search for faults serves this many states of the family for each fault that is mended.
const STATES_FOR_A_FAULT: usize = 32;

/// The progress automata of all classes, as one machine whose origins are the classes.
pub(crate) struct MembershipLearner {
    classes: Rc<Classes>,
    machine: Machine,
    /// The class that the words of each group lead to.
    class_of_group: Vec<State>,
    /// The last hypothesis, if it was a guess and not the family's own.
    guess: Option<RankedDpa>,
    /// How many known verdicts call for the next guess.
    next_guess: usize,
    /// How many call for the next check of the classes.
    next_probe: usize,
}

/// Measures whether a period loops on its origin and is accepted after the representative.
struct Periods<'q, 't> {
    queries: &'q mut Queries<'t>,
    classes: &'q Classes,
}

impl Target for Periods<'_, '_> {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        let Self { queries, classes } = self;
        let loops = |&(class, word): &(usize, &[Letter])| {
            !word.is_empty()
                && classes.automaton.table().run(State::new(class), word).index() == class
        };
        let looping =
            words.iter().filter(loops).map(|(class, word)| (classes.representative(class), word));
        let mut verdicts = queries.members(looping)?.into_iter();
        Ok(words
            .iter()
            .map(|word| verdict_rank(loops(&word) && verdicts.next() == Some(true)))
            .collect())
    }

    fn admit(&mut self, states: usize, depth: usize) -> Outcome {
        let most = (self.queries.options().limits.max_states / RESULT_STATES_FOR_A_STATE)
            .max(ALWAYS_ALLOWED_STATES);
        if states > most {
            return Err(Error::limit(format!(
                "the family of progress automata has more than {most} states"
            ))
            .with_help(message![
                "it may have a twentieth of ",
                option("max_states"),
                "; a teacher that answers infix ranks needs far fewer"
            ])
            .into());
        }
        Ok(self.queries.check_growth("the family of progress automata", states, depth)?)
    }
}

impl MembershipLearner {
    pub fn new(queries: &mut Queries, classes: Rc<Classes>) -> Outcome<Self> {
        // A group is an origin and the class reached from it. The empty word has a group of its own.
        let (automaton, width) = (&classes.automaton, queries.alphabet().len());
        let mut groups: IndexSet<_> =
            automaton.table().states().map(|class| (class, class, true)).collect();
        let mut next = Vec::new();
        while let Some(&(origin, class, _)) = groups.get_index(next.len() / width) {
            queries.check_growth("the family of progress automata", groups.len(), 0)?;
            next.extend(Letter::range(width).map(|letter| {
                let group = (origin, automaton.table().next(class, letter), false);
                automaton.is_inner(class, letter).then(|| groups.insert_full(group).0)
            }));
        }
        let shape = Shape { width, next, starts: (0..classes.count()).collect() };
        let handling = queries.options().counterexamples;
        let machine = Machine::new(
            shape,
            Store::Trees,
            handling,
            &mut Periods { queries, classes: &classes },
        )?;
        Ok(Self {
            guess: None,
            next_guess: FIRST_GUESS,
            next_probe: FIRST_PROBES,
            classes,
            machine,
            class_of_group: groups.iter().map(|&(_, class, _)| class).collect(),
        })
    }

    /// A small DPA that fits all answers, when they have grown enough since the last try.
    fn guess(&mut self, queries: &mut Queries) -> Outcome<Option<RankedDpa>> {
        let known = queries.sample.len();
        if known < self.next_guess {
            return Ok(None);
        }
        // Growing gaps keep all searches together in proportion to the last.
        self.next_guess = known + known / 3;
        tracing::info!(
            states = self.machine.states.len(),
            verdicts = known,
            "saturating the family"
        );
        let periods = periods::known(queries, &self.classes)?;
        if known >= self.next_probe {
            self.next_probe = self.next_guess;
            periods::probe_classes(queries, &self.classes, &periods, known / 8)?;
        }
        // Tests are aimed at the family's states, so a wrong guess passes them too often.
        let may_guess = queries.offers(QueryKind::Equivalent);
        let max_states = if may_guess { known / VERDICTS_FOR_A_STATE } else { 0 };
        let (classes, budget) = (
            self.classes.automaton.table(),
            known.saturating_mul(SEARCH_FOR_A_VERDICT).min(MAX_SEARCH),
        );
        let found = guess::small_dpa(queries.alphabet(), classes, &periods, max_states, budget);
        if found.is_some() {
            // A counterexample to a guess tells much, so the next one need hardly wait.
            self.next_guess = known + known / 100;
        }
        Ok(found.map(|dpa| dpa.to_ranked(&queries.options().limits)).transpose()?)
    }

    /// The class that a state's words lead to.
    fn class_of(&self, state: State) -> State {
        self.class_of_group[self.machine.state(state).group]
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
    fn correct(&mut self, queries: &mut Queries, pair @ (spoke, period): Pair) -> Outcome<bool> {
        let (classes, accepted) = (&*self.classes, queries.member(pair)?);
        if self.accepts(pair) == accepted {
            return Ok(false);
        }
        if queries.member((classes.canonical(spoke), period))? != accepted {
            return Err(Halt::wrong_class(Probe::new(spoke, period)));
        }
        let class = classes.automaton.class_of(spoke).index();
        self.machine.refine(&mut Periods { queries, classes }, class, period, &[])
    }
}

impl Stage for MembershipLearner {
    fn hypothesis(&mut self, queries: &mut Queries) -> Outcome<RankedDpa> {
        self.guess = None;
        while let faults @ [_, ..] = &self.saturation_faults(queries)?[..] {
            if let Some(guess) = self.guess(queries)? {
                return Ok(self.guess.insert(guess).clone());
            }
            // A search costs time in the family's size, so a large family takes many faults from it.
            for [one, other] in
                faults.iter().take(self.machine.states.len().div_ceil(STATES_FOR_A_FAULT))
            {
                let mended = self.accepts(one.pair()) == self.accepts(other.pair());
                if !mended
                    && !self.correct(queries, one.pair())?
                    && !self.correct(queries, other.pair())?
                {
                    return Err(Halt::Inconsistent);
                }
            }
        }
        let (automaton, ranks) = self.infix_ranks();
        let class_of: Vec<State> =
            State::range(ranks.len()).map(|state| self.class_of(state)).collect();
        Ok(from_machines(
            queries,
            automaton,
            &self.machine,
            (&ranks, &class_of),
            &queries.options().limits,
        )?)
    }

    /// The family is saturated, so it judges every spelling as its hypothesis does.
    fn refine(&mut self, queries: &mut Queries, word: &Lasso) -> Outcome<bool> {
        let guessed = self.guess.take().is_some();
        let aligned = self.classes.align((word.spoke(), word.period()));
        Ok(self.correct(queries, aligned.pair())? || guessed)
    }

    fn failures<'t>(&self, queries: &mut Queries, tests: &'t [Probe]) -> Outcome<Vec<&'t Probe>> {
        let mut verdicts = queries.members(tests.iter().map(Probe::pair))?.into_iter();
        let predicted = |test: &Probe| match &self.guess {
            Some(guess) => guess.accepts(&test.lasso()),
            None => self.accepts(self.classes.align(test.pair()).pair()),
        };
        Ok(tests.iter().filter(|test| verdicts.next() != Some(predicted(test))).collect())
    }

    fn learn_from_test(&mut self, queries: &mut Queries, test: &Probe) -> Outcome {
        self.refine(queries, &test.lasso().shortest()).map(drop)
    }

    fn machine(&self) -> Option<&Machine> {
        Some(&self.machine)
    }
}
