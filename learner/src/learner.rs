//! What a session needs of a learning algorithm.

use crate::{Algorithm, Queries, TableSize, builtin::BuiltIn, machine::Machine};
use vigor_automata::{Alphabet, Lasso, RankedDpa, Result};
use vigor_robustness::VigorDpa;

/// A learning algorithm, which a [`Session`](crate::Session) drives.
///
/// It only has to find some DPA for the language: the session derives the robustness DPA from the
/// accepted hypothesis. It may ask a question as often as it likes, since answers are cached.
///
/// This one believes that only the last letter matters:
///
/// ```
/// # use vigor_automata::{Dpa, Error, Lasso, RankedDpa, Result, SpecOptions};
/// # use vigor_learner::{LearnOptions, Learner, Queries, Session, Verdict};
/// # use vigor_oracles::DpaTeacher;
/// struct LastLetter;
///
/// impl Learner for LastLetter {
///     fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
///         let alphabet = queries.alphabet().clone();
///         let loops: Vec<_> = alphabet.letters().map(|letter| [letter]).collect();
///         let good = queries.members(loops.iter().map(|period| (&[][..], &period[..])))?;
///         let dpa = Dpa::from_fn(alphabet, 1, |_, letter| (0, u32::from(!good[letter.index()])))?;
///         dpa.to_ranked(&queries.options().limits)
///     }
///
///     fn refine(&mut self, _: &mut Queries, _: &Lasso) -> Result<()> {
///         Err(Error::limit("this language needs memory"))
///     }
///
///     fn restart(&mut self) {}
/// }
///
/// let (dpa, options) = (Dpa::from_ltl("GF a", &SpecOptions::default())?, LearnOptions::default());
/// let teacher = DpaTeacher::new(&dpa, &options.limits)?;
/// let learned = Session::with_learner(teacher, LastLetter, &options).learn()?;
/// assert_eq!((learned.stats.verdict, learned.stats.queries.member), (Verdict::Proved, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Learner {
    /// Asks what it needs, and gives a hypothesis over the teacher's letters. The least rank that
    /// a run repeats decides its verdict; [`Dpa::to_ranked`](vigor_automata::Dpa::to_ranked) makes
    /// one from any DPA.
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa>;

    /// Learns from a word that the last hypothesis misjudges. It must make progress: the same
    /// word comes back until a hypothesis judges it rightly.
    fn refine(&mut self, queries: &mut Queries, counterexample: &Lasso) -> Result<()>;

    /// Forgets all that it has concluded, because an answer that it was given has been corrected.
    fn restart(&mut self);

    /// The result, once `accepted` has passed the equivalence oracle.
    fn finish(&mut self, queries: &mut Queries, accepted: &RankedDpa) -> Result<VigorDpa> {
        VigorDpa::build(&accepted.to_dpa(), &queries.options().limits)
    }

    /// Its name in the statistics.
    fn algorithm(&self) -> Algorithm {
        Algorithm::Custom
    }

    /// The size of its tables or trees, for the statistics.
    fn table_size(&self) -> TableSize {
        TableSize::default()
    }

    /// Its tables or trees as text.
    fn table(&self, _alphabet: &Alphabet) -> String {
        String::new()
    }

    /// Lets the default tests aim at a built-in learner's tables, and test its ranks too.
    #[doc(hidden)]
    fn as_built_in(&mut self) -> Option<&mut BuiltIn> {
        None
    }
}

/// The built-in learner that needs only yes and no, for another learner to fall back on.
pub fn membership_learner() -> Box<dyn Learner> {
    Box::new(BuiltIn::new(Algorithm::Membership))
}

impl Learner for BuiltIn {
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        self.next_hypothesis(queries)
    }

    fn refine(&mut self, queries: &mut Queries, counterexample: &Lasso) -> Result<()> {
        self.learn_from_word(queries, counterexample)
    }

    fn restart(&mut self) {
        *self = Self::new(self.algorithm());
    }

    fn finish(&mut self, queries: &mut Queries, accepted: &RankedDpa) -> Result<VigorDpa> {
        self.result(queries, accepted)
    }

    fn algorithm(&self) -> Algorithm {
        self.algorithm_asked_for()
    }

    fn table_size(&self) -> TableSize {
        let Some((classes, stage)) = self.parts() else { return TableSize::default() };
        let sizes = classes.machine.iter().chain(stage.machine()).map(Machine::size);
        let (rows, columns): (Vec<_>, Vec<_>) = sizes.unzip();
        TableSize {
            classes: classes.count(),
            rows: rows.iter().sum(),
            columns: columns.iter().sum(),
        }
    }

    fn table(&self, alphabet: &Alphabet) -> String {
        let Some((classes, stage)) = self.parts() else { return String::new() };
        let machine = stage.machine().map(|m| m.show_over(alphabet, classes.representatives()));
        classes.show(alphabet) + &machine.unwrap_or_default()
    }

    fn as_built_in(&mut self) -> Option<&mut BuiltIn> {
        Some(self)
    }
}
