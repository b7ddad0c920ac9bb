//! Equivalence oracles: whatever looks for a word on which a hypothesis is wrong.

use vigor_automata::{Lasso, Result};

/// A learning session, as far as an [`EquivalenceOracle`] must know it.
pub trait Refinable {
    /// What shows that its hypothesis is wrong.
    type Counterexample;
}

/// What refutes a hypothesis of a [`Session`](crate::Session). Make one from a [`Lasso`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub(crate) word: Lasso,
    /// Whether the word is one of the default tests, which may be about a rank.
    pub(crate) is_failed_test: bool,
}

impl Counterexample {
    /// The word that the hypothesis misjudges. If the default tests have found a wrong rank, its
    /// period is the infix that has that rank.
    pub fn word(&self) -> &Lasso {
        &self.word
    }
}

impl From<Lasso> for Counterexample {
    fn from(word: Lasso) -> Self {
        Self { word, is_failed_test: false }
    }
}

/// Looks for a counterexample to the current hypothesis of a session of type `S`.
///
/// This one tries the words that are known to matter:
///
/// ```
/// # use vigor_automata::{Dpa, Lasso, Result, SpecOptions};
/// # use vigor_learner::{Counterexample, EquivalenceOracle, LearnOptions, Session};
/// # use vigor_oracles::DpaTeacher;
/// struct Regressions(Vec<Lasso>);
///
/// impl EquivalenceOracle<Session<'_>> for Regressions {
///     fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
///         let hypothesis = session.hypothesis()?.clone();
///         for word in &self.0 {
///             if session.queries().confirmed_member(word)? != hypothesis.accepts(word) {
///                 return Ok(Some(word.clone().into()));
///             }
///         }
///         Ok(None)
///     }
/// }
///
/// let dpa = Dpa::from_ltl("GF(a & X !a)", &SpecOptions::default())?;
/// let words = vec![dpa.alphabet().parse_lasso("cycle{a; !a}")?];
/// let options = LearnOptions::default();
/// let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
/// let learned = session.run(Regressions(words))?.automaton;
/// assert!(learned.accepts(&learned.alphabet().parse_lasso("cycle{a; !a}")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait EquivalenceOracle<S: Refinable> {
    /// Returns a counterexample, or `None` if it finds none. It asks its questions through
    /// `session`, so that they are cached, counted and kept within the budget.
    fn find_counterexample(&mut self, session: &mut S) -> Result<Option<S::Counterexample>>;
}

/// Two equivalence oracles as one: the second is asked only if the first finds nothing. Nest it for
/// more, and put the cheapest first.
#[derive(Clone, Debug)]
pub struct Chain<A, B>(pub A, pub B);

impl<S: Refinable, A: EquivalenceOracle<S>, B: EquivalenceOracle<S>> EquivalenceOracle<S>
    for Chain<A, B>
{
    fn find_counterexample(&mut self, session: &mut S) -> Result<Option<S::Counterexample>> {
        let Self(first, second) = self;
        match first.find_counterexample(session)? {
            None => second.find_counterexample(session),
            found => Ok(found),
        }
    }
}

/// `None` finds nothing.
impl<S: Refinable, O: EquivalenceOracle<S>> EquivalenceOracle<S> for Option<O> {
    fn find_counterexample(&mut self, session: &mut S) -> Result<Option<S::Counterexample>> {
        self.as_mut().map_or(Ok(None), |oracle| oracle.find_counterexample(session))
    }
}

impl<S: Refinable, O: EquivalenceOracle<S> + ?Sized> EquivalenceOracle<S> for &mut O {
    fn find_counterexample(&mut self, session: &mut S) -> Result<Option<S::Counterexample>> {
        (**self).find_counterexample(session)
    }
}

impl<S: Refinable, O: EquivalenceOracle<S> + ?Sized> EquivalenceOracle<S> for Box<O> {
    fn find_counterexample(&mut self, session: &mut S) -> Result<Option<S::Counterexample>> {
        (**self).find_counterexample(session)
    }
}
