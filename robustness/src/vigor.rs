//! The vigor DPA, and the robustness DPA as its forgetful reading.

use crate::{Color, InfixRanks, infix::Suffix};
use std::fmt::Write;
use vigor_automata::{
    Alphabet, Dpa, Lasso, Letter, Limits, Rank, RankedDpa, Result, State,
    graph::{Interner, Table},
    hoa, json,
};

/// The minimal Moore machine whose state after a word carries the rank of its last letter. It
/// depends on the language alone and accepts it.
///
/// [`step`](Self::step) reads it as the robustness DPA, which forgets a letter into a negative rank.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_robustness::{Color, VigorDpa};
/// let dpa = Dpa::from_ltl("G(req -> F grant)", &SpecOptions::default())?;
/// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
/// let slow = vigor.alphabet().parse_lasso("cycle{{req}; {}; {}; {grant}}")?;
/// assert_eq!(vigor.step(VigorDpa::START, slow.period()[0]).color, Color::Yellow);
/// assert_eq!(vigor.value(&slow).to_string(), "(+1, (0, -1/4), (0, 0))");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
///
/// # Letters
///
/// Valuations that the language treats alike are one letter here. So a [`Letter`] of the
/// specification or of the teacher may have another number, and would read the wrong edge. Take
/// letters from [`alphabet`](Self::alphabet), or bring them across with [`Alphabet::letter_in`].
#[derive(Clone, Debug, PartialEq)]
pub struct VigorDpa {
    automaton: RankedDpa,
    class_of: Vec<State>,
}

/// One step of the robustness DPA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Where the run goes on. After a white or a black letter it is the state that it left.
    pub state: State,
    /// The letter's rank.
    pub rank: Rank,
    /// The letter's colour.
    pub color: Color,
}

const NAME: &str = "the robustness DPA";

/// Configurations are looked up in batches, so that the waits for memory overlap. A batch of this
/// size still fits in the first-level cache.
const EDGES_AT_ONCE: usize = 256;

impl VigorDpa {
    /// The state of the empty word.
    pub const START: State = Dpa::START;

    /// Constructs the vigor DPA of a DPA's language, with no queries.
    pub fn build(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        Self::from_ranks(&InfixRanks::of(&dpa.reduced(), limits)?, limits)
    }

    /// Constructs it from a language's infix ranks.
    pub fn from_ranks(ranks: &InfixRanks, limits: &Limits) -> Result<Self> {
        let vigor = Self::over_same_letters(&ranks.with_letters_merged(), limits)?;
        limits.check_result(NAME, vigor.state_count())?;
        Ok(vigor)
    }

    /// As [`from_ranks`](Self::from_ranks), but over exactly the letters of `ranks`, so that a
    /// learner can offer the result to its teacher. Values may then depend on letters that the
    /// language treats alike.
    pub fn over_same_letters(ranks: &InfixRanks, limits: &Limits) -> Result<Self> {
        let width = ranks.alphabet().len();
        Self::explore(ranks, |states, mean_length| {
            limits.check_work(NAME, states, width.max(mean_length / 2))
        })
    }

    /// For each configuration, `check` gets their number and their mean length, and may stop the
    /// work.
    pub(crate) fn explore<E>(
        ranks: &InfixRanks,
        check: impl Fn(usize, usize) -> std::result::Result<(), E>,
    ) -> std::result::Result<Self, E> {
        let (classes, width) = (ranks.classes(), ranks.alphabet().len());
        // A configuration lists the suffixes, and ends with the number of a (class, rank) pair.
        let mut labels = Labels::new(classes.table().state_count());
        let (mut configurations, mut next, mut ends) =
            (Interner::default(), Vec::new(), Vec::new());
        ranks.begin(Self::START, (), &mut next);
        next.push(labels.number(Self::START, classes.ceiling(Self::START)));
        configurations.intern(&next);

        let (mut targets, mut state_ranks, mut class_of) = (Vec::new(), Vec::new(), Vec::new());
        while class_of.len() < configurations.count() {
            next.clear();
            ends.clear();
            let mean_length = configurations.mean_length();
            while class_of.len() < configurations.count() && ends.len() < EDGES_AT_ONCE {
                check(class_of.len(), mean_length)?;
                let current = configurations.get(State::new(class_of.len()));
                let (suffixes, label) = current.split_at(current.len() - 1);
                let (class, rank) = labels.pairs[label[0].state.index()];
                class_of.push(class);
                state_ranks.push(rank);
                for letter in Letter::range(width) {
                    let low = ranks.advance((class, suffixes), letter, (), &mut next);
                    let entered = classes.table().next(class, letter);
                    next.push(labels.number(entered, classes.letter_rank(class, letter, low)));
                    ends.push(next.len());
                }
            }
            configurations.intern_all(&next, &ends, &mut targets);
        }
        drop(configurations);
        let explored = vigor_automata::ranked::from_table(
            ranks.alphabet().clone(),
            Table::new(width, targets),
            state_ranks,
        );
        let (automaton, members) = explored.minimised();
        Ok(Self { automaton, class_of: members.iter().map(|old| class_of[old.index()]).collect() })
    }

    /// Takes a learned machine, which must be minimal, numbered breadth-first and right about
    /// every letter rank of the language that has these `ranks`.
    pub(crate) fn from_learned(
        automaton: RankedDpa,
        ranks: &InfixRanks,
        limits: &Limits,
    ) -> Result<Self> {
        limits.check_result(NAME, automaton.state_count())?;
        let (table, mut class_of) =
            (vigor_automata::ranked::table(&automaton), vec![Self::START; automaton.state_count()]);
        for state in table.states() {
            let classes = ranks.classes().table().row(class_of[state.index()]);
            table
                .row(state)
                .iter()
                .zip(classes)
                .for_each(|(to, &class)| class_of[to.index()] = class);
        }
        Ok(Self { automaton: automaton.merge_letters(), class_of })
    }

    /// Its letters. Valuations that every state treats alike are one letter.
    pub fn alphabet(&self) -> &Alphabet {
        self.automaton.alphabet()
    }

    /// Its states, ranks and transitions, numbered breadth-first.
    #[inline]
    pub fn automaton(&self) -> &RankedDpa {
        &self.automaton
    }

    /// Its [`automaton`](Self::automaton), by value.
    pub fn into_automaton(self) -> RankedDpa {
        self.automaton
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.automaton.state_count()
    }

    /// The number of the language's classes.
    pub fn class_count(&self) -> usize {
        self.class_of.iter().max().map_or(0, |last| last.index() + 1)
    }

    /// The number of the class that a state belongs to. Classes are numbered breadth-first.
    pub fn class(&self, state: State) -> usize {
        self.class_of[state.index()].index()
    }

    /// Whether `word` is in the language.
    pub fn accepts(&self, word: &Lasso) -> bool {
        self.automaton.accepts(word)
    }

    /// Reads a letter in the robustness DPA. The letter must be of
    /// [this automaton's alphabet](Self#letters), not of its teacher's or its specification's.
    /// [`Alphabet::letter_in`] brings such a letter across:
    ///
    /// ```
    /// # use vigor_automata::{Dpa, Limits, SpecOptions};
    /// # use vigor_robustness::{Color, VigorDpa};
    /// // The formula tells `a` from `!a`, but its language does not.
    /// let dpa = Dpa::from_ltl("GF b | GF(a & X b)", &SpecOptions::default())?;
    /// let vigor = VigorDpa::build(&dpa, &Limits::default())?;
    /// let theirs = dpa.alphabet().parse_letter("{a, b}")?;
    /// let ours = dpa.alphabet().letter_in(theirs, vigor.alphabet())?;
    /// assert_ne!(theirs, ours);
    /// assert_eq!(vigor.step(VigorDpa::START, ours).color, Color::Green);
    /// # Ok::<(), vigor_automata::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the automaton has no such state, or no letter with this number.
    #[inline]
    pub fn step(&self, state: State, letter: Letter) -> Step {
        assert!(letter.index() < self.alphabet().len(), "the letter is of another alphabet");
        let target = self.automaton.next(state, letter);
        let rank = self.automaton.rank(target);
        let color = Color::of(self.automaton.rank(state), rank);
        Step { state: if rank.is_negative() { state } else { target }, rank, color }
    }

    /// The `vigor-dpa` JSON document, with each state's class and its edges' colours.
    pub fn to_json(&self) -> Result<String> {
        json::write(&self.automaton, |state, out| {
            let _ = write!(out, ", \"class\": {}, \"colors\": [", self.class(state));
            for letter in self.alphabet().letters() {
                let comma = if letter.index() == 0 { "" } else { ", " };
                out.extend([comma, "\"", self.step(state, letter).color.name(), "\""]);
            }
            out.push(']');
        })
    }

    /// The automaton in HOA, with each state named by its rank.
    pub fn to_hoa(&self) -> Result<String> {
        hoa::write(&self.automaton)
    }
}

/// The number of states of a language's vigor DPA, if that is at most `most`. To be quick on any
/// language, it also gives `None` where there would be eight times as many to minimise.
pub fn states_up_to(dpa: &Dpa, most: usize, limits: &Limits) -> Result<Option<usize>> {
    let ranks = InfixRanks::of(&dpa.reduced(), limits)?;
    let explored =
        VigorDpa::explore(&ranks, |states, _| (states <= 8 * most).then_some(()).ok_or(()));
    Ok(explored.ok().map(|vigor| vigor.state_count()).filter(|&states| states <= most))
}

/// Numbers the pairs of a class and a rank. A class has few ranks, so a scan beats hashing.
struct Labels {
    pairs: Vec<(State, Rank)>,
    of_class: Vec<Vec<(Rank, State)>>,
}

impl Labels {
    fn new(classes: usize) -> Self {
        Self { pairs: Vec::new(), of_class: vec![Vec::new(); classes] }
    }

    #[inline]
    fn number(&mut self, class: State, rank: Rank) -> Suffix<()> {
        let known = &mut self.of_class[class.index()];
        let found = known.iter().find(|(other, _)| *other == rank).map(|&(_, number)| number);
        let state = found.unwrap_or_else(|| {
            known.push((rank, State::new(self.pairs.len())));
            self.pairs.push((class, rank));
            State::new(self.pairs.len() - 1)
        });
        Suffix { state, birth: () }
    }
}
