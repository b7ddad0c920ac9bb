//! The way from a learner to its teacher.
//!
//! ```text
//! typed queries ──► cache ──► journal ──► recheck ──► budget and counts ──► teacher
//! ```

mod cache;
mod channel;
mod confirm;
mod resume;
mod verdicts;

use crate::{
    Algorithm, Answer, AnswerLog, LearnOptions, Query, QueryKind, Question, Stats, Teacher,
    probe::Pair,
    record::{Checked, Record},
};
use cache::{Cache, Node};
use channel::Channel;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use verdicts::{Known, Origin};
use vigor_automata::{Alphabet, Error, Lasso, Letter, Rank, RankedDpa, Result, message, option};

/// The teacher, as a [`Learner`](crate::Learner) or an
/// [`EquivalenceOracle`](crate::EquivalenceOracle) sees it. Every question goes through the cache
/// and the journal, is counted, and is kept within the limits.
///
/// Ask in batches where you can: a teacher with several jobs answers a batch in parallel.
pub struct Queries<'t> {
    channel: Channel<'t>,
    cache: Cache,
    options: LearnOptions,
    pub(crate) record: Record,
    /// Every lasso with a known verdict, in its shortest spelling and in the order learned.
    pub(crate) sample: IndexMap<Lasso, Known, FxBuildHasher>,
    purpose: Purpose,
    /// Whether the answers that the learner relies on are asked for again.
    confirms: bool,
    relied_on: FxHashSet<Node>,
    /// Those of them that have not been confirmed yet.
    waiting: Vec<(Question, Node)>,
    is_mended: bool,
}

/// Why questions are being asked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// The learner builds on the answers.
    Learning,
    /// They only test a hypothesis.
    Testing,
    /// They have refuted a hypothesis, and must be confirmed before they count.
    Doubting,
}

impl<'t> Queries<'t> {
    pub(crate) fn new(
        teacher: Box<dyn Teacher + 't>,
        algorithm: Algorithm,
        options: &LearnOptions,
    ) -> Self {
        let can_prove = teacher.offers().has(QueryKind::Equivalent) && teacher.is_exact();
        Self {
            cache: Cache::new(teacher.alphabet().len()),
            channel: Channel::new(teacher, options),
            options: options.clone(),
            record: Record::new(algorithm),
            sample: IndexMap::default(),
            purpose: Purpose::Testing,
            confirms: options.votes > 1 || (options.confirm && !can_prove),
            relied_on: FxHashSet::default(),
            waiting: Vec::new(),
            is_mended: false,
        }
    }

    /// The teacher's letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.channel.counter.alphabet
    }

    /// The session's options.
    pub fn options(&self) -> &LearnOptions {
        &self.options
    }

    /// Whether the teacher answers this kind of query. To ask any other is an error.
    pub fn offers(&self, kind: QueryKind) -> bool {
        self.teacher().offers().has(kind)
    }

    /// The infix rank Ω(spoke, infix) of each pair.
    pub fn ranks<'w>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'w [Letter], &'w [Letter])>,
    ) -> Result<Vec<Rank>> {
        let queries = pairs.into_iter().map(|(spoke, infix)| Query::InfixRank { spoke, infix });
        let nodes = self.ask(&queries.collect::<Vec<_>>())?;
        Ok(nodes.into_iter().filter_map(|node| self.cache.rank(node)).collect())
    }

    /// The length of the predominant suffix of each word, none of which may be empty.
    pub fn predominant_suffixes<'w>(
        &mut self,
        words: impl IntoIterator<Item = &'w [Letter]>,
    ) -> Result<Vec<usize>> {
        let queries = words.into_iter().map(|word| Query::PredominantSuffix { word });
        let nodes = self.ask(&queries.collect::<Vec<_>>())?;
        Ok(nodes.into_iter().filter_map(|node| self.cache.length(node)).collect())
    }

    /// Whether the words of each pair are in one class.
    pub fn congruent<'w>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'w [Letter], &'w [Letter])>,
    ) -> Result<Vec<bool>> {
        let queries = pairs.into_iter().map(|(left, right)| Query::Congruent { left, right });
        self.ask_yes_or_no(&queries.collect::<Vec<_>>())
    }

    pub(crate) fn rank(&mut self, pair: Pair) -> Result<Rank> {
        Ok(self.ranks([pair])?[0])
    }

    pub(crate) fn known_rank(&mut self, (spoke, infix): Pair) -> Option<Rank> {
        let node = self.cache.node(&Query::InfixRank { spoke, infix });
        self.cache.rank(node)
    }

    fn ask_yes_or_no(&mut self, queries: &[Query]) -> Result<Vec<bool>> {
        let nodes = self.ask(queries)?;
        Ok(nodes.into_iter().map(|n| self.cache.answer(n) == Some(Answer::Bool(true))).collect())
    }

    /// Gets the answers to queries of one kind into the cache, and returns where they are.
    fn ask(&mut self, queries: &[Query]) -> Result<Vec<Node>> {
        let Some(first) = queries.first() else { return Ok(Vec::new()) };
        self.check_offered(first.kind())?;
        let nodes: Vec<Node> = queries.iter().map(|query| self.cache.node(query)).collect();
        let (missing, places): (Vec<Query>, Vec<Node>) =
            queries.iter().zip(&nodes).filter(|&(_, &node)| self.cache.claim(node)).unzip();
        let counts = &mut self.channel.counter.counts;
        counts.cache_hits += (queries.len() - missing.len()) as u64;
        let before = counts.queries.total();
        let mut received = vec![None; missing.len()];
        let mut result = self.channel.ask(&missing, &mut |index, answer| {
            received[index] = Some(answer);
            Ok(())
        });
        let asked = self.channel.counter.counts.queries.total();
        if self.purpose != Purpose::Learning {
            self.record.stats.testing_queries += asked - before;
        }
        // In the order asked, so that the same clash is reported for any number of jobs.
        for ((query, node), answer) in missing.iter().zip(places).zip(received) {
            match answer {
                Some(answer) => self.cache.set(node, &answer),
                None => self.cache.release(node),
            }
            result = result.and_then(|()| self.check_new_answer(query, node));
        }
        result?;
        self.options.limits.report("queries", asked as usize);
        self.note_use(queries, &nodes)?;
        Ok(nodes)
    }

    pub(crate) fn check_offered(&self, kind: QueryKind) -> Result<()> {
        if !self.offers(kind) {
            return Err(Error::input(format!("the teacher does not answer `{kind}`"))
                .with_help("choose a learner and an equivalence oracle that do without it"));
        }
        self.options.limits.check_deadline()
    }

    /// Fails if there is no answer, or if it is a rank that cannot be beside the known ones.
    fn check_new_answer(&mut self, query: &Query, node: Node) -> Result<()> {
        if self.cache.answer(node).is_none() {
            let question = query.describe_briefly(self.alphabet());
            return Err(Error::teacher(format!("the teacher left {question} unanswered")));
        }
        let Some(nodes) = self.cache.clashing_ranks(node) else { return Ok(()) };
        let [spoke, _] = query.words();
        let questions = nodes.map(|node| {
            (Question::from(&Query::InfixRank { spoke, infix: &self.cache.word(node) }), node)
        });
        if self.dispute(questions.clone())? {
            return Ok(());
        }
        let error = Error::contradiction("the teacher contradicts itself:").with_help(
            "as an infix grows, its rank can only stay, fall or become inf; after inf it can only \
             turn negative, and a negative rank is final",
        );
        Err(questions.iter().fold(error, |error, (question, node)| {
            let rank = self.cache.rank(*node).unwrap_or(Rank::INFINITE);
            error.with_clash(question.query().describe_briefly(self.alphabet()), rank)
        }))
    }

    /// Checks the size of what has been learned against the limits: how many `states` there are,
    /// and the length of the word that reaches the newest. `what` names it in the error.
    pub fn check_growth(&self, what: &str, states: usize, depth: usize) -> Result<()> {
        let LearnOptions { limits, max_depth, .. } = &self.options;
        limits.check_work(what, states, self.alphabet().len())?;
        if depth > *max_depth && !self.teacher().is_automaton() {
            let cause = format!(
                "{what} has a state that only words of more than {max_depth} letters reach"
            );
            return Err(Error::limit(cause).with_help(message![
                "the language may not be ω-regular; if it is, raise the limit with ",
                option("max_depth")
            ]));
        }
        Ok(())
    }

    /// An infix rank query, for messages.
    pub(crate) fn describe_rank(&self, (spoke, infix): Pair) -> String {
        Query::InfixRank { spoke, infix }.describe_briefly(self.alphabet())
    }

    /// `error`, with these ranks as the answers that clash.
    pub(crate) fn with_ranks(&self, error: Error, ranks: &[(Pair, Rank)]) -> Error {
        ranks.iter().fold(error, |e, &(pair, rank)| e.with_clash(self.describe_rank(pair), rank))
    }

    /// Whether a wrong guess is sure to meet a counterexample.
    pub(crate) fn refutes_guesses(&self) -> bool {
        self.offers(QueryKind::Equivalent) && self.teacher().is_exact()
    }

    pub(crate) fn teacher(&self) -> &dyn Teacher {
        &*self.channel.counter.teacher
    }

    pub(crate) fn resume(&mut self, journal: Box<dyn AnswerLog + 't>) -> Result<()> {
        self.channel.resume(journal, &self.options)
    }

    /// Forgets every answer that is not in the journal.
    pub(crate) fn forget(&mut self) {
        self.cache = Cache::new(self.alphabet().len());
        self.sample.retain(|_, known| known.origin == Origin::Example);
        (self.relied_on, self.waiting) = Default::default();
        self.record.forget_rounds();
    }

    /// Figures that change as long as a learner gets anywhere.
    pub(crate) fn progress(&self) -> [u64; 3] {
        let counts = &self.channel.counter.counts;
        let states = self.record.last_hypothesis.as_ref().map_or(0, RankedDpa::state_count);
        [counts.queries.total(), counts.journal_hits, states as u64]
    }

    pub(crate) fn end_round(&mut self, checked: Checked) {
        self.record.round(self.channel.counter.counts, checked);
    }

    pub(crate) fn stats(&self) -> Stats {
        self.record.totals(self.channel.counter.counts)
    }
}

/// The error for answers that cannot all be right. The caller adds them.
pub(crate) fn contradiction(cause: &str, help: &str) -> Error {
    Error::contradiction(format!("the teacher contradicts itself: {cause}")).with_help(help)
}
