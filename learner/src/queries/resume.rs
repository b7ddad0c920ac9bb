//! Checking that a journal is about this teacher's language.

use super::channel::Channel;
use crate::{Answer, AnswerLog, LearnOptions, LogEntry, Query, QueryKind, Question};
use indexmap::IndexMap;
use vigor_automata::Result;

/// How many answers a program is asked for again. A change that touches a fifth of them is then
/// noticed 199 times in 200. One that is not noticed still cannot be proved, nor be confirmed.
const SAMPLE_SIZE: usize = 24;

/// An answer on record that the teacher can be asked for again.
struct Claim {
    question: Question,
    answer: Answer,
    is_counterexample: bool,
}

impl<'t> Channel<'t> {
    /// Checks the journal, and from then on uses it. An automaton checks every answer, since that
    /// costs nothing. Any other teacher is asked a sample, unless the journal is trusted.
    pub fn resume(
        &mut self,
        mut journal: Box<dyn AnswerLog + 't>,
        options: &LearnOptions,
    ) -> Result<()> {
        let (offers, is_automaton) =
            (self.counter.teacher.offers(), self.counter.teacher.is_automaton());
        let (mut claims, mut approved) = (Vec::new(), Vec::new());
        if is_automaton || !options.trust_journal {
            for entry in journal.entries() {
                let is_counterexample = matches!(entry, LogEntry::Counterexample(..));
                match entry {
                    LogEntry::Approval(dpa) => approved.push(dpa),
                    LogEntry::Words(question, answer)
                    | LogEntry::Counterexample(question, answer) => {
                        claims.push(Claim { question, answer, is_counterexample })
                    }
                }
            }
        }
        claims.retain(|claim| offers.has(claim.question.query().kind()));
        // If a vote overturns one answer of the sample, others may be wrong as well.
        if is_automaton || self.check(&mut *journal, &sample(&claims))? {
            self.replays_equivalence = !self.check(&mut *journal, &Vec::from_iter(&claims))?;
        }
        if is_automaton && offers.has(QueryKind::Equivalent) {
            for dpa in approved {
                let query = Query::Equivalent { hypothesis: &dpa.to_ranked(&options.limits)? };
                self.vouch_for(&mut *journal, &query, Answer::Bool(true))?;
            }
        }
        self.journal = Some(journal);
        Ok(())
    }

    /// Asks for these answers again, and returns whether a vote has overturned any.
    fn check(&mut self, journal: &mut dyn AnswerLog, claims: &[&Claim]) -> Result<bool> {
        let queries: Vec<Query> = claims.iter().map(|claim| claim.question.query()).collect();
        let answers = self.counter.ask_again(&queries)?;
        let mut overturned = false;
        for ((query, Claim { answer: recorded, .. }), now) in
            queries.iter().zip(claims).zip(answers)
        {
            if now == *recorded {
                continue;
            }
            if self.counter.votes <= 1 {
                return Err(journal.locate(query, self.changed(query, recorded, &now)));
            }
            let settled = self.counter.settle(query, [recorded, &now])?;
            if settled != *recorded {
                journal.record(query, &settled)?;
                overturned = true;
            }
        }
        journal.sync()?;
        Ok(overturned)
    }
}

/// Claims that are likely to differ between two languages.
///
/// Most answers of a journal are often alike, so each kind of answer gets its turn: every rank, yes
/// and no, and the counterexamples. Of each kind, half are the first that were asked, which found
/// the states. The others are spread evenly over the rest, which are longer.
fn sample(claims: &[Claim]) -> Vec<&Claim> {
    let mut kinds: IndexMap<_, Vec<&Claim>> = IndexMap::new();
    for claim in claims {
        let answer = match claim.answer {
            Answer::Rank(rank) => Err(rank),
            ref other => Ok(*other == Answer::Bool(true)),
        };
        let kind = (claim.question.query().kind(), claim.is_counterexample, answer);
        kinds.entry(kind).or_default().push(claim);
    }
    // What a rare kind leaves of its share goes to the commoner ones.
    kinds.sort_by_cached_key(|_, alike| alike.len());
    let mut chosen = Vec::new();
    for (done, alike) in kinds.values().enumerate() {
        let share = (SAMPLE_SIZE - chosen.len()).div_ceil(kinds.len() - done).min(alike.len());
        let (first, rest) = alike.split_at(share.div_ceil(2));
        let spread = share / 2;
        chosen.extend(first);
        chosen.extend((1..=spread).map(|step| rest[step * rest.len() / spread - 1]));
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;
    use vigor_automata::Letter;

    #[test]
    fn the_sample_is_small_and_holds_the_rare_answers() {
        let claim = |length: usize| Claim {
            question: Question::from(&Query::Member {
                spoke: &vec![Letter::new(0); length],
                period: &[Letter::new(1)],
            }),
            answer: Answer::Bool(length == 137),
            is_counterexample: length == 201,
        };
        let lengths = |count| -> Vec<usize> {
            let claims: Vec<_> = (0..count).map(claim).collect();
            sample(&claims).iter().map(|claim| claim.question.query().words()[0].len()).collect()
        };
        let chosen = lengths(500);
        assert_eq!(chosen.len(), SAMPLE_SIZE);
        assert!([0, 1, 137, 201, 499].iter().all(|length| chosen.contains(length)), "{chosen:?}");
        assert_eq!(lengths(7), [0, 1, 2, 3, 4, 5, 6]);
    }
}
