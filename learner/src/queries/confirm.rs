//! Asking again for the answers that a learner relies on.
//!
//! One wrong answer about one lasso still describes an ω-regular language, so nothing but a second
//! asking shows it. Every answer that the learner uses is asked for once more, and so is every test
//! that fails. Tests that pass are not: no state rests on them.

use super::{Purpose, Queries, cache::Node};
use crate::{Answer, Query, Question};
use vigor_automata::{Error, Lasso, Result};

/// Answers wait until a hypothesis is ready, so that a passing fault of the teacher is over when
/// they are asked for again. But with this many waiting they go at once, before a slip can make the
/// learner's machine grow far.
const MOST_WAITING: usize = 256;

impl Queries<'_> {
    /// Runs the learner's `work`, whose questions must be confirmed.
    pub(crate) fn for_learner<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.purpose = Purpose::Learning;
        let outcome = work(self);
        self.purpose = Purpose::Testing;
        outcome
    }

    /// Repeats `work`, which has found fault with a hypothesis, with each answer confirmed first.
    /// Gives `None` if answers are taken on trust.
    pub(crate) fn on_confirmed_answers<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        self.confirms.then(|| {
            let hits = self.channel.counter.counts.cache_hits;
            self.purpose = Purpose::Doubting;
            let outcome = work(self);
            (self.purpose, self.channel.counter.counts.cache_hits) = (Purpose::Testing, hits);
            outcome
        })
    }

    /// The verdict on a word that seems to refute a hypothesis. It is asked for twice where
    /// answers are confirmed, so that an equivalence oracle does not report a teacher's slip.
    pub fn confirmed_member(&mut self, word: &Lasso) -> Result<bool> {
        let pair = (word.spoke(), word.period());
        let Some(first) = self.sample.get(&word.shortest()).map(|known| known.accepted) else {
            return self.member(pair).and_then(|_| self.confirmed_member(word));
        };
        self.on_confirmed_answers(|queries| queries.member(pair)).unwrap_or(Ok(first))
    }

    /// Notes that these answers are about to be handed out.
    pub(super) fn note_use(&mut self, queries: &[Query], nodes: &[Node]) -> Result<()> {
        if !self.confirms || self.purpose == Purpose::Testing {
            return Ok(());
        }
        queries.iter().zip(nodes).for_each(|(query, &node)| self.rely_on(query, node));
        if self.purpose == Purpose::Doubting {
            return self.ask_again_for_waiting().map(drop);
        }
        if self.waiting.len() >= MOST_WAITING { self.confirm() } else { Ok(()) }
    }

    fn rely_on(&mut self, query: &Query, node: Node) {
        if self.confirms && self.relied_on.insert(node) {
            self.waiting.push((Question::from(query), node));
        }
    }

    /// Notes that the learner is told a verdict that `member` gave earlier.
    pub(crate) fn rely_on_verdict(&mut self, word: &Lasso) {
        if self.asked_verdict(word).is_some() {
            let query = Query::Member { spoke: word.spoke(), period: word.period() };
            let node = self.cache.node(&query);
            self.rely_on(&query, node);
        }
    }

    /// Asks again for the answers that wait. If a vote corrects one, the error interrupts the
    /// learner, and [`take_mended`](Self::take_mended) tells the session to restart it.
    pub(crate) fn confirm(&mut self) -> Result<()> {
        self.is_mended |= self.ask_again_for_waiting()?;
        match self.is_mended {
            true => Err(Error::contradiction("a vote has corrected an earlier answer")),
            false => Ok(()),
        }
    }

    pub(crate) fn is_mended(&self) -> bool {
        self.is_mended
    }

    /// Whether an answer that the learner was given has been corrected since the last call.
    pub(crate) fn take_mended(&mut self) -> bool {
        std::mem::take(&mut self.is_mended)
    }

    /// Asks again for two ranks that cannot both be right, and returns whether one was corrected.
    pub(super) fn dispute(&mut self, ranks: [(Question, Node); 2]) -> Result<bool> {
        let was_used = ranks.iter().any(|(_, node)| self.relied_on.contains(node));
        let corrected = self.confirms && self.ask_again_for(&ranks)?;
        self.is_mended |= corrected && was_used;
        Ok(corrected)
    }

    fn ask_again_for_waiting(&mut self) -> Result<bool> {
        let waiting = std::mem::take(&mut self.waiting);
        let corrected = self.ask_again_for(&waiting);
        if corrected.is_err() {
            // If the caller goes on after the error, these must be confirmed when next used.
            waiting.iter().for_each(|(_, node)| _ = self.relied_on.remove(node));
        }
        corrected
    }

    /// Returns whether a vote has corrected any of these answers.
    fn ask_again_for(&mut self, questions: &[(Question, Node)]) -> Result<bool> {
        // Votes mean that slips are expected. Among thousands of tests one then slips twice in a
        // row now and then, and would add states for good.
        let askings = if self.options().votes > 1 { 2 } else { 1 };
        (0..askings).try_fold(false, |corrected, _| Ok(self.ask_once_more(questions)? || corrected))
    }

    fn ask_once_more(&mut self, questions: &[(Question, Node)]) -> Result<bool> {
        let queries: Vec<Query> = questions.iter().map(|(question, _)| question.query()).collect();
        let answers = self.channel.counter.ask_again(&queries)?;
        let mut corrected = false;
        for ((query, &(_, node)), second) in queries.iter().zip(questions).zip(answers) {
            let Some(first) = self.cache.answer(node).filter(|first| *first != second) else {
                continue;
            };
            let settled = self.channel.counter.settle(query, [&first, &second])?;
            if settled != first {
                self.correct(query, node, &settled)?;
                corrected = true;
            }
        }
        Ok(corrected)
    }

    fn correct(&mut self, query: &Query, node: Node, answer: &Answer) -> Result<()> {
        let alphabet = self.alphabet();
        let (question, shown) = (query.describe_briefly(alphabet), answer.describe(alphabet));
        tracing::info!("a vote has corrected an answer: {question} = {shown}");
        self.cache.set(node, answer);
        if let Query::Member { spoke, period } = *query
            && let Some(known) = self.sample.get_mut(&Lasso::new(spoke, period))
        {
            known.accepted = *answer == Answer::Bool(true);
        }
        self.channel.mend(query, answer)
    }
}
