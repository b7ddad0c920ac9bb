//! The answers in a journal.

use super::file::JournalFile;
use crate::protocol::{self, Codec, Message, Request, clipped};
use indexmap::{IndexMap, map::Entry};
use rustc_hash::FxBuildHasher;
use std::path::Path;
use vigor_automata::{Alphabet, Dpa, Error, Lasso, Letter, State};
use vigor_learner::{Answer, Query, QueryKind, Teacher, TeacherError};

/// A question, however it was spelled.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    Words(QueryKind, [Box<[Letter]>; 2]),
    Hypothesis(Box<[State]>, Box<[u32]>),
}

impl Key {
    fn of(query: &Query) -> Self {
        match *query {
            Query::Equivalent { hypothesis } => Self::of_dpa(&hypothesis.to_dpa()),
            Query::Member { spoke, period: period @ [_, ..] } => {
                let word = Lasso::new(spoke, period).shortest();
                Self::Words(query.kind(), [word.spoke().into(), word.period().into()])
            }
            _ => Self::Words(query.kind(), query.words().map(Box::from)),
        }
    }

    fn of_dpa(dpa: &Dpa) -> Self {
        Self::Hypothesis(dpa.table().targets().into(), dpa.priorities().into())
    }

    fn describe(&self, alphabet: &Alphabet) -> String {
        match self {
            Self::Words(kind, [a, b]) => protocol::query_about(*kind, [a, b]).describe(alphabet),
            Self::Hypothesis(..) => "equivalent(a hypothesis)".to_owned(),
        }
    }
}

type Question = (QueryKind, [Box<[Letter]>; 2]);

/// Each answer with its line, oldest first.
type Answers = IndexMap<Key, (Answer, usize), FxBuildHasher>;

/// A file of answers, locked against other runs for as long as this lives.
#[derive(Debug)]
pub struct Journal {
    file: JournalFile,
    codec: Codec,
    answers: Answers,
    exact: bool,
    /// A person's counterexample is kept as a verdict on its word alone, for one undo to remove.
    pub(crate) keeps_counterexamples: bool,
}

impl Journal {
    /// Opens the journal for this teacher, or creates it.
    pub fn open(path: &Path, teacher: &impl Teacher) -> Result<Self, TeacherError> {
        Self::open_for(path, teacher.alphabet(), teacher.is_exact())
    }

    pub(crate) fn open_for(
        path: &Path,
        alphabet: &Alphabet,
        exact: bool,
    ) -> Result<Self, TeacherError> {
        let (codec, mut answers) = (Codec::new(alphabet), Answers::default());
        let file = JournalFile::open(path, &codec, |number, line| {
            let (key, answer, message) = read_entry(&codec, line).map_err(|error| {
                let error =
                    error.with_help("mend this line or delete it; a missing answer is asked again");
                error.on_line(number).in_file(path.display())
            })?;
            match answers.entry(key) {
                Entry::Occupied(known) if message.retracted == Some(true) => {
                    drop(known.shift_remove())
                }
                _ if message.retracted == Some(true) => {}
                // A person's approval must not turn into an exact teacher's proof.
                _ if exact && message.exact == Some(false) => {}
                Entry::Vacant(unknown) => drop(unknown.insert((answer, number))),
                Entry::Occupied(known) if agree(&known.get().0, &answer) => {}
                Entry::Occupied(known) => {
                    let (query, (first, line)) = (known.key().describe(alphabet), known.get());
                    let (query, path) = (clipped(&query), path.display());
                    return Err(TeacherError::Contradiction(format!(
                        "the journal holds two answers to one question:\n  \
                         {path}:{line}: {query} = {}\n  {path}:{number}: {query} = {}\n  \
                         help: delete the line that is wrong",
                        first.describe(alphabet),
                        answer.describe(alphabet)
                    )));
                }
            }
            Ok(())
        })?;
        Ok(Self { file, codec, answers, exact, keeps_counterexamples: true })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// How many answers it holds.
    pub fn answer_count(&self) -> usize {
        self.answers.len()
    }

    pub(crate) fn answer(&self, query: &Query) -> Option<Answer> {
        self.answers.get(&Key::of(query)).map(|(answer, _)| answer.clone())
    }

    pub(crate) fn record(&mut self, query: &Query, answer: &Answer) -> Result<(), TeacherError> {
        if !self.keeps_counterexamples && matches!(answer, Answer::Counterexample(_)) {
            return Ok(());
        }
        let (asked, told) = (self.codec.query_fields(query)?, self.codec.answer_fields(answer));
        let approval = query.kind() == QueryKind::Equivalent && *answer == Answer::Bool(true);
        let caveat = if approval && !self.exact { ", \"exact\": false" } else { "" };
        let line = self.file.append(format!("{{{asked}, {told}{caveat}}}"))?;
        self.answers.insert(Key::of(query), (answer.clone(), line));
        Ok(())
    }

    /// The words whose membership it knows, oldest first.
    pub(crate) fn verdicts(&self) -> impl Iterator<Item = (Lasso, bool)> {
        self.answers.iter().filter_map(|entry| match entry {
            (Key::Words(QueryKind::Member, [spoke, period]), (Answer::Bool(answer), _)) => {
                Some((Lasso::new(&**spoke, &**period), *answer))
            }
            _ => None,
        })
    }

    /// Takes back the newest answer about words, and returns its question.
    pub(crate) fn retract_last(&mut self) -> Result<Option<Question>, TeacherError> {
        let newest = self.answers.keys().rposition(|key| matches!(key, Key::Words(..)));
        let removed = newest.and_then(|index| self.answers.shift_remove_index(index));
        let Some((Key::Words(kind, [first, second]), (answer, _))) = removed else {
            return Ok(None);
        };
        let asked = self.codec.query_fields(&protocol::query_about(kind, [&first, &second]))?;
        let told = self.codec.answer_fields(&answer);
        self.file.append(format!("{{{asked}, {told}, \"retracted\": true}}"))?;
        self.sync()?;
        Ok(Some((kind, [first, second])))
    }

    pub(crate) fn sync(&mut self) -> Result<(), TeacherError> {
        Ok(self.file.sync()?)
    }
}

fn read_entry(codec: &Codec, line: &[u8]) -> Result<(Key, Answer, Message), Error> {
    let message: Message = protocol::parse(line)?;
    let (key, answer) = match codec.request(&message)? {
        Request::Words(kind, [first, second]) => (
            Key::of(&protocol::query_about(kind, [&first, &second])),
            codec.answer(&message, kind, first.len())?,
        ),
        Request::Equivalent(dpa) => {
            (Key::of_dpa(&dpa), codec.answer(&message, QueryKind::Equivalent, 0)?)
        }
    };
    Ok((key, answer, message))
}

/// A wrong hypothesis has many counterexamples.
fn agree(first: &Answer, second: &Answer) -> bool {
    first == second
        || matches!((first, second), (Answer::Counterexample(_), Answer::Counterexample(_)))
}
