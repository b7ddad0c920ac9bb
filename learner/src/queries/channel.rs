//! What stands between the cache and the teacher: the journal, the budget, the checks on answers,
//! and the questions that are asked again.

use crate::{
    Answer, AnswerLog, BatchSink, LearnOptions, Query, QueryKind, Teacher, majority, record::Counts,
};
use std::{
    num::NonZeroU64,
    time::{Duration, Instant},
};
use vigor_automata::{Alphabet, Error, Result, message, option};

/// Reading the clock costs more than a DPA's answer. So in a batch of more answers than this, the
/// time spent on handing them over is measured only if the first ones took more than `NEGLIGIBLE`.
const TIMED_ANSWERS: usize = 4;
const NEGLIGIBLE: Duration = Duration::from_micros(20);

/// The teacher, with the counts of what has reached it.
pub(super) struct Counter<'t> {
    pub teacher: Box<dyn Teacher + 't>,
    pub alphabet: Alphabet,
    pub counts: Counts,
    max_queries: u64,
    pub votes: u32,
}

impl Counter<'_> {
    /// Asks new questions, as far as the budget allows.
    fn ask(&mut self, queries: &[Query], sink: &mut BatchSink) -> Result<()> {
        let left = self.max_queries.saturating_sub(self.counts.queries.total());
        let allowed = &queries[..queries.len().min(left.try_into().unwrap_or(usize::MAX))];
        let count = |counts: &mut Counts, query: &Query| {
            counts.queries.add(query.kind());
            counts.letters_sent += query.words().iter().map(|word| word.len() as u64).sum::<u64>();
        };
        self.send(allowed, count, sink)?;
        if allowed.len() < queries.len() {
            let cause = format!("learning needs more than {} queries", self.max_queries);
            return Err(Error::limit(cause).with_help(message![
                "raise the limit with ",
                option("max_queries"),
                "; a language that is not ω-regular passes every limit"
            ]));
        }
        Ok(())
    }

    /// Asks questions that have been answered before, outside the budget.
    pub fn ask_again(&mut self, queries: &[Query]) -> Result<Vec<Answer>> {
        let mut answers = vec![Answer::Bool(false); queries.len()];
        self.send(queries, |counts, _| counts.confirming_queries += 1, &mut |index, answer| {
            answers[index] = answer;
            Ok(())
        })?;
        Ok(answers)
    }

    /// Times a batch, logs it at the debug level, and checks the shape of its answers.
    fn send(
        &mut self,
        queries: &[Query],
        count: impl Fn(&mut Counts, &Query),
        sink: &mut BatchSink,
    ) -> Result<()> {
        let Self { teacher, alphabet, counts, .. } = self;
        if queries.is_empty() {
            return Ok(());
        }
        let is_outside = !teacher.is_automaton();
        let (start, mut in_sink, mut answered) = (Instant::now(), Duration::ZERO, 0);
        let result = teacher.answer_batch(queries, &mut |index, answer| {
            let Some(query) = queries.get(index) else {
                return Err(Error::teacher("the teacher answered a query that was not asked"));
            };
            count(counts, query);
            answer.check(query, alphabet, is_outside)?;
            tracing::debug!("{} = {}", query.describe(alphabet), answer.describe(alphabet));
            answered += 1;
            let handed = (answered <= TIMED_ANSWERS || in_sink > NEGLIGIBLE).then(Instant::now);
            let result = sink(index, answer);
            in_sink += handed.map_or(Duration::ZERO, |handed| handed.elapsed());
            result
        });
        counts.teacher_time += start.elapsed().saturating_sub(in_sink);
        result?;
        if answered != queries.len() {
            let cause = format!("the teacher gave {answered} answers to {} queries", queries.len());
            return Err(Error::teacher(cause));
        }
        Ok(())
    }

    /// The answer to a question that has had two: the majority's if there is a vote, or else an
    /// error.
    pub fn settle(&mut self, query: &Query, disputed: [&Answer; 2]) -> Result<Answer> {
        let mut answers = disputed.map(Answer::clone).to_vec();
        let (cause, votes) = match self.votes {
            0 | 1 => ("the teacher gave two answers to one question", 3),
            votes => {
                // An even number of votes on yes or no could tie.
                answers = self.ask_again(&vec![*query; votes as usize | 1])?;
                if let Some(answer) = majority(&answers) {
                    return Ok(answer.clone());
                }
                ("no answer to this question has a majority", 2 * (votes | 1) + 1)
            }
        };
        let error = Error::contradiction(cause).with_help(message![
            "an answer must depend on the query alone, so reset the system before each; if the \
             teacher just slips now and then, ",
            option("votes").set_to(votes),
            " settles such disputes by majority"
        ]);
        let alphabet = &self.alphabet;
        Err(answers.iter().fold(error, |error, answer| {
            error.with_clash(query.describe_briefly(alphabet), answer.describe(alphabet))
        }))
    }
}

/// The counter, with the journal and the regular second askings in front of it.
pub(super) struct Channel<'t> {
    pub counter: Counter<'t>,
    pub journal: Option<Box<dyn AnswerLog + 't>>,
    /// Whether the journal's answers to `equivalent` may stand in for the teacher's.
    pub replays_equivalence: bool,
    recheck: Option<NonZeroU64>,
    new_questions: u64,
}

impl<'t> Channel<'t> {
    pub fn new(teacher: Box<dyn Teacher + 't>, options: &LearnOptions) -> Self {
        let counter = Counter {
            alphabet: teacher.alphabet().clone(),
            teacher,
            counts: Counts::default(),
            max_queries: options.max_queries,
            votes: options.votes.min(LearnOptions::MAX_VOTES),
        };
        let recheck = options.recheck;
        Self { counter, journal: None, replays_equivalence: true, recheck, new_questions: 0 }
    }

    /// Answers from the journal where it can, and adds the teacher's other answers to it. Each is
    /// written as it arrives, and the disk has them all before the batch returns.
    pub fn ask(&mut self, queries: &[Query], sink: &mut BatchSink) -> Result<()> {
        let Some(mut journal) = self.journal.take() else { return self.ask_teacher(queries, sink) };
        let result = self.ask_with_journal(&mut *journal, queries, sink);
        self.journal = Some(journal);
        result
    }

    fn ask_with_journal(
        &mut self,
        journal: &mut dyn AnswerLog,
        queries: &[Query],
        sink: &mut BatchSink,
    ) -> Result<()> {
        let (mut missing, mut places) = (Vec::new(), Vec::new());
        for (index, query) in queries.iter().enumerate() {
            let may_replay = self.replays_equivalence || query.kind() != QueryKind::Equivalent;
            let Some(answer) = journal.answer(query).filter(|_| may_replay) else {
                missing.push(*query);
                places.push(index);
                continue;
            };
            let Counter { teacher, alphabet, counts, .. } = &mut self.counter;
            answer.check(query, alphabet, !teacher.is_automaton()).map_err(|error| {
                journal.locate(query, error.with_help("delete this line, to have it asked again"))
            })?;
            counts.journal_hits += 1;
            sink(index, self.vouch_for(journal, query, answer)?)?;
        }
        if missing.is_empty() {
            return Ok(());
        }
        let result = self.ask_teacher(&missing, &mut |index, answer| {
            journal.record(&missing[index], &answer)?;
            sink(places[index], answer)
        });
        result.and(journal.sync())
    }

    /// A proof must rest on this run's teacher, so an approval in the journal is asked for again.
    pub fn vouch_for(
        &mut self,
        journal: &mut dyn AnswerLog,
        query: &Query,
        recorded: Answer,
    ) -> Result<Answer> {
        let is_approval = query.kind() == QueryKind::Equivalent && recorded == Answer::Bool(true);
        if !is_approval || !self.counter.teacher.is_exact() {
            return Ok(recorded);
        }
        let now = self.counter.ask_again(&[*query])?.remove(0);
        if now != recorded {
            if self.counter.votes <= 1 {
                return Err(journal.locate(query, self.changed(query, &recorded, &now)));
            }
            journal.record(query, &now)?;
            journal.sync()?;
        }
        Ok(now)
    }

    /// The error for a teacher that no longer gives an answer that the journal has.
    pub fn changed(&self, query: &Query, recorded: &Answer, now: &Answer) -> Error {
        let alphabet = &self.counter.alphabet;
        let question = query.describe_briefly(alphabet);
        Error::contradiction("the teacher's answer has changed since this line was written")
            .with_clash(&question, recorded.describe(alphabet))
            .with_clash(&question, now.describe(alphabet))
            .with_help(message![
                "if the language has changed, name a new file with ",
                option("journal"),
                "; if the teacher just slips now and then, ",
                option("votes").set_to(3),
                " mends the journal"
            ])
    }

    /// Holds back the answer to every `recheck`-th question until the teacher has given it again.
    fn ask_teacher(&mut self, queries: &[Query], sink: &mut BatchSink) -> Result<()> {
        let Some(every) = self.recheck else { return self.counter.ask(queries, sink) };
        let (before, mut held) = (self.new_questions, Vec::new());
        self.new_questions += queries.len() as u64;
        self.counter.ask(queries, &mut |index, answer| {
            // Two different counterexamples can both be right.
            let is_due = (before + index as u64 + 1) % every == 0
                && queries[index].kind() != QueryKind::Equivalent;
            if !is_due {
                return sink(index, answer);
            }
            held.push((index, answer));
            Ok(())
        })?;
        held.sort_by_key(|&(index, _)| index);
        let again: Vec<_> = held.iter().map(|&(index, _)| queries[index]).collect();
        let mut disputes = Vec::new();
        let result = self.counter.ask(&again, &mut |position, second| {
            let (index, first) = &held[position];
            if *first == second {
                return sink(*index, second);
            }
            disputes.push((position, second));
            Ok(())
        });
        disputes.sort_by_key(|&(position, _)| position);
        for (position, second) in disputes {
            let (index, first) = &held[position];
            sink(*index, self.counter.settle(&queries[*index], [first, &second])?)?;
        }
        result
    }

    /// Puts the winner of a vote in the journal.
    pub fn mend(&mut self, query: &Query, answer: &Answer) -> Result<()> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        journal.record(query, answer)?;
        journal.sync()
    }
}
