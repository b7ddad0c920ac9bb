//! The learners' side of the teacher: typed batches of queries, and the verdicts known so far.

use crate::{Answer, LearnOptions, Query, QueryKind, Teacher, TeacherError};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use vigor_automata::{Alphabet, Lasso, Letter, Rank, RankedDpa};

type Result<T> = std::result::Result<T, TeacherError>;

/// Two words, as in an infix rank query or a membership query.
pub(crate) type Pair<'a> = (&'a [Letter], &'a [Letter]);

/// A spoke and an infix. To a teacher with no ranks the infix is a period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Probe {
    pub spoke: Vec<Letter>,
    pub infix: Vec<Letter>,
}

impl Probe {
    pub fn new(spoke: impl Into<Vec<Letter>>, infix: impl Into<Vec<Letter>>) -> Self {
        Self { spoke: spoke.into(), infix: infix.into() }
    }

    pub fn pair(&self) -> Pair<'_> {
        (&self.spoke, &self.infix)
    }

    pub fn letter_count(&self) -> usize {
        self.spoke.len() + self.infix.len()
    }
}

/// How an infinite word's verdict came to be known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    pub accepted: bool,
    pub from_counterexample: bool,
}

pub(crate) struct Oracle<'a> {
    pub teacher: &'a mut dyn Teacher,
    pub alphabet: Alphabet,
    pub options: &'a LearnOptions,
    /// Every word with a known verdict, in its shortest spelling and in the order learned.
    pub sample: IndexMap<Lasso, Known, FxBuildHasher>,
}

impl<'a> Oracle<'a> {
    pub fn new(teacher: &'a mut dyn Teacher, options: &'a LearnOptions) -> Self {
        Self { alphabet: teacher.alphabet().clone(), teacher, options, sample: IndexMap::default() }
    }

    pub fn offers(&self, kind: QueryKind) -> bool {
        self.teacher.offers().has(kind)
    }

    /// Checks the size of what has been learned: how many `states`, and the longest word to one.
    pub fn check_growth(&self, what: &str, states: usize, depth: usize) -> Result<()> {
        self.options.limits.check_work(what, states, self.alphabet.len())?;
        if depth > self.options.max_depth && !self.teacher.is_regular() {
            return Err(TeacherError::Limit(format!(
                "{what} has a state that only words of more than {} letters reach\n  help: the \
                 language may not be ω-regular; if it is, raise the limit with --max-depth",
                self.options.max_depth
            )));
        }
        Ok(())
    }

    fn ask<T: Clone>(
        &mut self,
        queries: &[Query],
        blank: T,
        read: impl Fn(Answer) -> Option<T>,
    ) -> Result<Vec<T>> {
        let mut answers = vec![blank; queries.len()];
        if queries.is_empty() {
            return Ok(answers);
        }
        self.options.limits.check_deadline()?;
        self.teacher.answer_all(queries, &mut |index, answer| {
            let misfit = || {
                TeacherError::Failed(format!("the answer does not fit {}", queries[index].kind()))
            };
            answers[index] = read(answer).ok_or_else(misfit)?;
            Ok(())
        })?;
        let asked = self.teacher.counts().queries.total();
        self.options.limits.report("queries", asked as usize);
        Ok(answers)
    }

    fn ask_yes_or_no(&mut self, queries: &[Query]) -> Result<Vec<bool>> {
        self.ask(
            queries,
            false,
            |answer| if let Answer::Bool(yes) = answer { Some(yes) } else { None },
        )
    }

    pub fn ranks<'w>(&mut self, pairs: impl IntoIterator<Item = Pair<'w>>) -> Result<Vec<Rank>> {
        let queries = pairs.into_iter().map(|(spoke, infix)| Query::InfixRank { spoke, infix });
        let read = |answer| if let Answer::Rank(rank) = answer { Some(rank) } else { None };
        self.ask(&queries.collect::<Vec<_>>(), Rank::INFINITE, read)
    }

    pub fn rank(&mut self, pair: Pair) -> Result<Rank> {
        Ok(self.ranks([pair])?[0])
    }

    pub fn predominant_suffixes<'w>(
        &mut self,
        words: impl IntoIterator<Item = &'w [Letter]>,
    ) -> Result<Vec<usize>> {
        let queries: Vec<_> =
            words.into_iter().map(|word| Query::PredominantSuffix { word }).collect();
        self.ask(&queries, 1, |answer| if let Answer::Length(n) = answer { Some(n) } else { None })
    }

    pub fn congruent<'w>(
        &mut self,
        pairs: impl IntoIterator<Item = Pair<'w>>,
    ) -> Result<Vec<bool>> {
        let queries = pairs.into_iter().map(|(left, right)| Query::Congruent { left, right });
        self.ask_yes_or_no(&queries.collect::<Vec<_>>())
    }

    /// Whether each spoke · period^ω is in the language. A counterexample's verdict is known.
    pub fn members<'w>(&mut self, pairs: impl IntoIterator<Item = Pair<'w>>) -> Result<Vec<bool>> {
        let words: Vec<Lasso> =
            pairs.into_iter().map(|(u, v)| Lasso::new(u, v).shortest()).collect();
        let is_open =
            |word: &&Lasso| !self.sample.get(*word).is_some_and(|k| k.from_counterexample);
        let open: Vec<&Lasso> = words.iter().filter(is_open).collect();
        let queries =
            open.iter().map(|word| Query::Member { spoke: word.spoke(), period: word.period() });
        let answers = self.ask_yes_or_no(&queries.collect::<Vec<_>>())?;
        for (word, accepted) in open.into_iter().zip(answers) {
            if !self.sample.contains_key(word) {
                self.sample.insert(word.clone(), Known { accepted, from_counterexample: false });
            }
        }
        Ok(words.iter().map(|word| self.sample[word].accepted).collect())
    }

    pub fn member(&mut self, pair: Pair) -> Result<bool> {
        Ok(self.members([pair])?[0])
    }

    /// The shortest word with a known verdict that `hypothesis` misjudges.
    pub fn known_counterexample(&self, hypothesis: &RankedDpa) -> Option<Lasso> {
        let wrong =
            self.sample.iter().filter(|(word, known)| hypothesis.accepts(word) != known.accepted);
        wrong.map(|(word, _)| word).min_by_key(|word| word.letter_count()).cloned()
    }

    /// The teacher's counterexample to `hypothesis`, which must agree with every known verdict.
    /// With `confirm`, a membership query checks it.
    pub fn counterexample(
        &mut self,
        hypothesis: &RankedDpa,
        confirm: bool,
    ) -> Result<Option<Lasso>> {
        self.options.limits.check_deadline()?;
        let word = match self.teacher.answer(Query::Equivalent { hypothesis })? {
            Answer::Bool(true) => return Ok(None),
            Answer::Counterexample(word) => word.shortest(),
            _ => return Err(TeacherError::Failed("the answer does not fit equivalent".to_owned())),
        };
        let accepted = !hypothesis.accepts(&word);
        if confirm
            && !self.sample.contains_key(&word)
            && self.member((word.spoke(), word.period()))? == accepted
        {
            self.sample[&word].from_counterexample = true;
            return Ok(Some(word));
        }
        match self.sample.insert(word.clone(), Known { accepted, from_counterexample: true }) {
            None => Ok(Some(word)),
            Some(earlier) => {
                let spelled = self.alphabet.spell_lasso(&word);
                let earlier = match earlier.from_counterexample {
                    true => {
                        format!("it was a counterexample before, to one that {} it", verb(accepted))
                    }
                    false => format!("member({spelled}) = {}", earlier.accepted),
                };
                Err(self.false_counterexample(&word, accepted, &[earlier]))
            }
        }
    }

    /// The error for a counterexample that the teacher's other `answers` speak against.
    pub fn false_counterexample(
        &self,
        word: &Lasso,
        accepted: bool,
        answers: &[String],
    ) -> TeacherError {
        let claim = format!(
            "{} is a counterexample to a hypothesis that {} it",
            self.alphabet.spell_lasso(word),
            verb(!accepted)
        );
        let help =
            "`equivalent` must answer with a word on which the hypothesis and the language differ";
        clash("the counterexample seems to be none", [&[claim], answers].concat(), help)
    }

    /// An infix rank query with its answer, for messages.
    pub fn show_rank(&self, (spoke, infix): Pair, rank: Rank) -> String {
        format!("{} = {rank}", Query::InfixRank { spoke, infix }.describe(&self.alphabet))
    }
}

fn verb(accepted: bool) -> &'static str {
    if accepted { "accepts" } else { "rejects" }
}

/// The error for `answers` that cannot all be right.
pub(crate) fn clash(
    cause: &str,
    answers: impl IntoIterator<Item = String>,
    help: &str,
) -> TeacherError {
    let answers: String = answers.into_iter().map(|answer| format!("\n  {answer}")).collect();
    TeacherError::Contradiction(format!(
        "the teacher contradicts itself: {cause}{answers}\n  help: {help}"
    ))
}
