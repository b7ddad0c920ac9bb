//! Equivalence oracles: whatever looks for a word on which a hypothesis is wrong.

use vigor_automata::Result;

/// A learning session, as far as an [`EquivalenceOracle`] must know it.
pub trait Refinable {
    /// What shows that its hypothesis is wrong.
    type Counterexample;
}

/// Looks for a counterexample to the current hypothesis of a session of type `S`.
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
