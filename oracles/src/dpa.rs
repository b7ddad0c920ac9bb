//! A DPA as the teacher.

use vigor_automata::{Alphabet, Dpa, Error, Lasso, Letter, Limits, Result};
use vigor_learner::{Answer, BatchSink, Offers, Query, QueryKind, Teacher, TeacherError};
use vigor_robustness::{InfixRanks, SuffixTracker};

/// Answers every kind of query exactly, from a DPA. It never builds the robustness DPA.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_learner::{Answer, Query, Teacher};
/// # use vigor_oracles::DpaTeacher;
/// let dpa = Dpa::from_ltl("GF a", &SpecOptions::default())?;
/// let word = dpa.alphabet().parse_lasso("!a; cycle{a; !a}")?;
/// let query = Query::Member { spoke: word.spoke(), period: word.period() };
/// assert_eq!(DpaTeacher::new(&dpa, &Limits::default())?.answer(query)?, Answer::Bool(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DpaTeacher {
    dpa: Dpa,
    ranks: InfixRanks,
    limits: Limits,
    /// The word of the last predominant suffix query, without its last letter.
    path: Vec<Letter>,
    /// The suffixes of each prefix of `path`. A query pays one step for each letter that it adds.
    trackers: Vec<SuffixTracker>,
}

impl DpaTeacher {
    /// The teacher for the language of `dpa`.
    pub fn new(dpa: &Dpa, limits: &Limits) -> Result<Self> {
        let ranks = InfixRanks::of(dpa, limits)?;
        let trackers = vec![SuffixTracker::new(&ranks)];
        Ok(Self { dpa: dpa.clone(), ranks, limits: limits.clone(), path: Vec::new(), trackers })
    }

    /// The same teacher with other limits on its equivalence checks, such as a later deadline.
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }

    fn predominant_suffix(&mut self, prefix: &[Letter], last: Letter) -> usize {
        let shared = self.path.iter().zip(prefix).take_while(|(old, new)| old == new).count();
        self.path.clear();
        self.path.extend_from_slice(prefix);
        self.trackers.resize_with(self.trackers.len().max(prefix.len() + 2), Default::default);
        for (position, &letter) in prefix.iter().enumerate().skip(shared) {
            let (before, after) = self.trackers.split_at_mut(position + 1);
            before[position].step(&self.ranks, letter, &mut after[0]);
        }
        let (before, after) = self.trackers.split_at_mut(prefix.len() + 1);
        before[prefix.len()].judge(&self.ranks, last, &mut after[0]).predominant
    }

    #[inline]
    fn work_out(&mut self, query: Query<'_>) -> Result<Answer> {
        Ok(match query {
            Query::InfixRank { spoke, infix } => Answer::Rank(self.ranks.rank(spoke, infix)),
            Query::PredominantSuffix { word: [prefix @ .., last] } => {
                Answer::Length(self.predominant_suffix(prefix, *last))
            }
            Query::Congruent { left, right } => Answer::Bool(self.ranks.congruent(left, right)),
            Query::Member { spoke, period: period @ [_, ..] } => {
                Answer::Bool(self.dpa.accepts(&Lasso::new(spoke, period)))
            }
            Query::Equivalent { hypothesis } => {
                let difference = self.dpa.difference(&hypothesis.to_dpa(), &self.limits)?;
                difference.map_or(Answer::Bool(true), Answer::Counterexample)
            }
            _ => return Err(Error::teacher(format!("{} needs a non-empty word", query.kind()))),
        })
    }
}

impl Teacher for DpaTeacher {
    fn alphabet(&self) -> &Alphabet {
        self.dpa.alphabet()
    }

    fn offers(&self) -> Offers {
        Offers::of(QueryKind::ALL.iter().copied())
    }

    fn is_automaton(&self) -> bool {
        true
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        Ok(self.work_out(query)?)
    }

    fn answer_batch(&mut self, queries: &[Query<'_>], sink: &mut BatchSink<'_>) -> Result<()> {
        (0..).zip(queries).try_for_each(|(index, &query)| sink(index, self.work_out(query)?))
    }
}
