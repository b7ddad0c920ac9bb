//! The answers in a journal.

use super::{
    file::{JournalFile, Source},
    key::{Key, Line, member},
};
use crate::protocol::Codec;
use indexmap::{IndexMap, map::Entry};
use rustc_hash::FxBuildHasher;
use std::path::Path;
use vigor_automata::{Alphabet, Dpa, Error, Lasso, Result};
use vigor_learner::{Answer, AnswerLog, LogEntry, Query, QueryKind, Teacher};

#[derive(Debug)]
struct Recorded {
    answer: Answer,
    line: usize,
    /// What an equivalence query was about.
    hypothesis: Option<Dpa>,
    /// Whether it was given at a second asking, to confirm or to correct the first.
    is_repeated: bool,
}

/// Oldest first. A corrected answer about words keeps its place, by which a person knows it.
type Answers = IndexMap<Key, Recorded, FxBuildHasher>;

/// A file of a teacher's answers, locked against other runs for as long as this lives.
///
/// ```
/// # use vigor_automata::{Dpa, SpecOptions};
/// # use vigor_learner::{LearnOptions, Session};
/// # use vigor_oracles::{DpaTeacher, Journal};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("answers.jsonl");
/// let (dpa, options) = (Dpa::from_ltl("GF a", &SpecOptions::default())?, LearnOptions::default());
/// let mut queries = Vec::new();
/// for _ in 0..2 {
///     let teacher = DpaTeacher::new(&dpa, &options.limits)?;
///     let journal = Journal::open(&path, &teacher)?;
///     let learned = Session::new(teacher, &options)?.with_journal(journal)?.learn()?;
///     queries.push(learned.stats.queries.total());
/// }
/// assert!(queries[0] > 0 && queries[1] == 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Journal {
    file: JournalFile,
    codec: Codec,
    answers: Answers,
    is_exact: bool,
}

impl Journal {
    /// Opens the journal for this teacher, or creates it.
    pub fn open(path: &Path, teacher: &impl Teacher) -> Result<Self> {
        Self::open_for(path, teacher.alphabet(), teacher.is_exact())
    }

    pub(crate) fn open_for(path: &Path, alphabet: &Alphabet, is_exact: bool) -> Result<Self> {
        let (codec, mut answers) = (Codec::new(alphabet), Answers::default());
        let mut vacated = None;
        let file = JournalFile::open(Source::Teacher, path, &codec, |number, text| {
            let help = "mend this line or delete it; a missing answer is asked again";
            let line = Line::parse(&codec, text).map_err(|error| error.with_help(help));
            let taken = line.and_then(|line| match is_exact && !line.is_exact {
                // A person's approval must not turn into an exact teacher's proof.
                true => Ok(()),
                false => take(&mut answers, &mut vacated, line, number, alphabet),
            });
            taken.map_err(|error| error.on_line(number).in_file(path.display()))
        })?;
        Ok(Self { file, codec, answers, is_exact })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// How many answers it holds.
    pub fn answer_count(&self) -> usize {
        self.answers.len()
    }

    /// What `member` said of a word.
    pub(crate) fn verdict(&self, word: &Lasso) -> Option<bool> {
        let recorded = self.answers.get(&Key::Words(member(word)))?;
        Some(recorded.answer == Answer::Bool(true))
    }

    /// Notes that the teacher was asked again, and stands by its answer.
    #[cfg(feature = "dialogue")]
    pub(crate) fn repeat(&mut self, query: &Query) -> Result<()> {
        let Some(recorded) = self.answers.get_mut(&Key::of(query)) else { return Ok(()) };
        recorded.is_repeated = true;
        let answer = recorded.answer.clone();
        self.append(query, &answer, "").map(drop)
    }

    #[cfg(feature = "dialogue")]
    pub(crate) fn is_repeated(&self, query: &Query) -> bool {
        self.answers.get(&Key::of(query)).is_some_and(|recorded| recorded.is_repeated)
    }

    /// Writes one line, with `more` after the answer, and returns its number.
    fn append(&mut self, query: &Query, answer: &Answer, more: &str) -> Result<usize> {
        let (asked, told) = (self.codec.query_fields(query)?, self.codec.answer_fields(answer));
        self.file.append(format!("{{{asked}, {told}{more}}}"))
    }

    /// Takes back the answer to a query, if it has one. The file is only ever appended to, so that
    /// a crash loses nothing.
    pub(crate) fn retract(&mut self, query: &Query) -> Result<()> {
        match self.answers.shift_remove(&Key::of(query)) {
            Some(old) => self.append(query, &old.answer, ", \"retracted\": true").map(drop),
            None => Ok(()),
        }
    }
}

/// Applies the line with this `number` to the answers before it. `vacated` is what the line before
/// it took back, and from which place.
fn take(
    answers: &mut Answers,
    vacated: &mut Option<(usize, Key)>,
    line: Line,
    number: usize,
    alphabet: &Alphabet,
) -> Result<()> {
    let Line { key, hypothesis, answer, is_retraction, .. } = line;
    let is_corrected = |(_, old): &(usize, Key)| *old == key && hypothesis.is_none();
    let old_place = vacated.take().filter(is_corrected).map(|(place, _)| place);
    let (place, is_repeated) = (old_place.unwrap_or(answers.len()), old_place.is_some());
    match answers.entry(key) {
        Entry::Occupied(known) if is_retraction => {
            *vacated = Some((known.index(), known.shift_remove_entry().0));
        }
        Entry::Vacant(_) if is_retraction => {}
        Entry::Vacant(unknown) => {
            let recorded = Recorded { answer, line: number, hypothesis, is_repeated };
            unknown.shift_insert(place, recorded);
        }
        Entry::Occupied(known) if agree(&known.get().answer, &answer) => {
            known.into_mut().is_repeated = true;
        }
        Entry::Occupied(known) => {
            let (question, first) = (known.key().describe(alphabet), known.get());
            let cause =
                format!("this line and line {} give two answers to one question", first.line);
            return Err(Error::contradiction(cause)
                .with_clash(&question, first.answer.describe(alphabet))
                .with_clash(&question, answer.describe(alphabet))
                .with_help("delete the line that is wrong"));
        }
    }
    Ok(())
}

/// A wrong hypothesis has many counterexamples.
fn agree(first: &Answer, second: &Answer) -> bool {
    first == second
        || matches!((first, second), (Answer::Counterexample(_), Answer::Counterexample(_)))
}

impl AnswerLog for Journal {
    fn answer(&self, query: &Query) -> Option<Answer> {
        let Recorded { answer, hypothesis, .. } = self.answers.get(&Key::of(query))?;
        match (answer, hypothesis) {
            // A vote on its word has overturned this counterexample.
            (Answer::Counterexample(word), Some(dpa))
                if self.verdict(word) == Some(dpa.accepts(word)) =>
            {
                None
            }
            _ => Some(answer.clone()),
        }
    }

    fn record(&mut self, query: &Query, answer: &Answer) -> Result<()> {
        let key = Key::of(query);
        let place = self.answers.get_index_of(&key).filter(|_| matches!(key, Key::Words(_)));
        self.retract(query)?;
        let is_approval = query.kind() == QueryKind::Equivalent && *answer == Answer::Bool(true);
        let caveat = if is_approval && !self.is_exact { ", \"exact\": false" } else { "" };
        let line = self.append(query, answer, caveat)?;
        let hypothesis = match query {
            Query::Equivalent { hypothesis } => Some(hypothesis.to_dpa()),
            _ => None,
        };
        let recorded =
            Recorded { answer: answer.clone(), line, hypothesis, is_repeated: place.is_some() };
        self.answers.shift_insert(place.unwrap_or(self.answers.len()), key, recorded);
        Ok(())
    }

    fn sync(&mut self) -> Result<()> {
        self.file.sync()
    }

    fn entries(&self) -> Vec<LogEntry> {
        let entry = |(key, recorded): (&Key, &Recorded)| match (key, &recorded.answer) {
            (Key::Words(question), answer) => {
                Some(LogEntry::Words(question.clone(), answer.clone()))
            }
            (_, Answer::Counterexample(word)) => {
                let verdict = Answer::Bool(!recorded.hypothesis.as_ref()?.accepts(word));
                self.verdict(word)
                    .is_none()
                    .then(|| LogEntry::Counterexample(member(word), verdict))
            }
            _ => recorded.hypothesis.clone().map(LogEntry::Approval),
        };
        self.answers.iter().filter_map(entry).collect()
    }

    fn locate(&self, query: &Query, error: Error) -> Error {
        let key = Key::of(query);
        // A verdict may stand there as a counterexample, and an approved DPA with other states.
        let implies = |recorded: &&Recorded| match (&recorded.answer, &key) {
            (Answer::Counterexample(word), Key::Words(question)) => member(word) == *question,
            (Answer::Bool(true), Key::Hypothesis { .. }) => recorded.hypothesis.is_some(),
            _ => false,
        };
        let recorded = self.answers.get(&key).or_else(|| self.answers.values().find(implies));
        let error = error.in_file(self.path().display());
        match recorded {
            Some(recorded) => error.on_line(recorded.line),
            None => error,
        }
    }
}
