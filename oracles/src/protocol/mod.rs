//! Queries and answers as JSON, for teacher programs and for the journal.

mod hello;

pub(crate) use hello::{HELLO, Hello, PROTOCOL};

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::{json, value::RawValue};
use std::io::{self, BufRead, Read};
use vigor_automata::{Alphabet, Dpa, Error, Lasso, Letter, Rank, Result, did_you_mean, json};
use vigor_learner::{Answer, Query, QueryKind};

/// The longest line that may hold an automaton.
pub(crate) const MAX_QUERY_BYTES: usize = 256 << 20;

/// A query, an answer, or both as in a journal. Unknown keys are left for later versions.
#[derive(Debug, Deserialize)]
pub(crate) struct Message {
    pub query: Option<String>,
    pub protocol: Option<u64>,
    spoke: Option<Vec<String>>,
    infix: Option<Vec<String>>,
    period: Option<Vec<String>>,
    word: Option<Vec<String>>,
    left: Option<Vec<String>>,
    right: Option<Vec<String>>,
    automaton: Option<Box<RawValue>>,
    rank: Option<Rank>,
    length: Option<usize>,
    answer: Option<bool>,
    pub error: Option<serde_json::Value>,
    pub exact: Option<bool>,
    pub retracted: Option<bool>,
}

/// Parses a line that holds one JSON object.
pub(crate) fn parse<'a, T: Deserialize<'a>>(line: &'a [u8]) -> Result<T> {
    let text = str::from_utf8(line).map_err(|_| Error::input("the line is not UTF-8"))?;
    let text = text.trim_start_matches('\u{feff}').trim();
    if !text.starts_with('{') {
        return Err(Error::input("the line is not a JSON object"));
    }
    serde_json::from_str(text).map_err(|e| Error::input(json::syntax_error(text, &e).cause()))
}

/// Replaces `line` with the next one and its line break, or with its first `most + 1` bytes.
/// It is empty at the end of the input.
pub(crate) fn read_line(
    from: &mut impl BufRead,
    line: &mut Vec<u8>,
    most: usize,
) -> io::Result<()> {
    line.clear();
    from.take(most as u64 + 1).read_until(b'\n', line).map(drop)
}

/// The start of a text that is too long for a message.
pub(crate) fn clipped(text: &str) -> String {
    match text.char_indices().nth(400) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A query that owns its words.
#[derive(Debug)]
pub(crate) enum Request {
    Words(QueryKind, [Vec<Letter>; 2]),
    Equivalent(Dpa),
}

/// The query of this kind about these words. The kind is not `Equivalent`.
pub(crate) fn query_about<'a>(kind: QueryKind, [first, second]: [&'a [Letter]; 2]) -> Query<'a> {
    match kind {
        QueryKind::InfixRank => Query::InfixRank { spoke: first, infix: second },
        QueryKind::PredominantSuffix => Query::PredominantSuffix { word: first },
        QueryKind::Congruent => Query::Congruent { left: first, right: second },
        _ => Query::Member { spoke: first, period: second },
    }
}

/// Reads and writes messages over one alphabet.
#[derive(Clone, Debug)]
pub(crate) struct Codec {
    alphabet: Alphabet,
    /// Each letter's name as a JSON string.
    quoted: Vec<String>,
    letters: FxHashMap<String, Letter>,
}

impl Codec {
    pub fn new(alphabet: &Alphabet) -> Self {
        Self::with_names(alphabet, alphabet.letters().map(|l| (alphabet.name(l).to_owned(), l)))
    }

    /// For a teacher that spells the labels of its letters in its own way.
    fn with_names(alphabet: &Alphabet, names: impl Iterator<Item = (String, Letter)>) -> Self {
        let letters: FxHashMap<_, _> = names.collect();
        let mut quoted = vec![String::new(); alphabet.len()];
        letters.iter().for_each(|(name, letter)| quoted[letter.index()] = json!(name).to_string());
        Self { alphabet: alphabet.clone(), quoted, letters }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn word_field(&self, key: &str, word: &[Letter]) -> String {
        let names: Vec<&str> = word.iter().map(|letter| &*self.quoted[letter.index()]).collect();
        format!("\"{key}\": [{}]", names.join(", "))
    }

    /// The keys and values that state the alphabet, without the braces of their object.
    pub fn alphabet_fields(&self) -> String {
        let letters = self.word_field("letters", &self.alphabet.letters().collect::<Vec<_>>());
        match self.alphabet.proposition_names() {
            Some(names) => format!("\"propositions\": {}, {letters}", json!(names)),
            None => letters,
        }
    }

    /// The keys and values of a query, without the braces of their object.
    pub fn query_fields(&self, query: &Query) -> Result<String> {
        let [first, second] = query.words();
        let pair = |a, b| format!("{}, {}", self.word_field(a, first), self.word_field(b, second));
        let arguments = match query {
            Query::InfixRank { .. } => pair("spoke", "infix"),
            Query::PredominantSuffix { .. } => self.word_field("word", first),
            Query::Congruent { .. } => pair("left", "right"),
            Query::Member { .. } => pair("spoke", "period"),
            Query::Equivalent { hypothesis } => {
                let automaton = json::write(hypothesis, |_, _| {})?;
                format!("\"automaton\": {}", automaton.replace("\n  ", " ").replace('\n', ""))
            }
            _ => return Err(Error::input(format!("the protocol lacks {}", query.kind()))),
        };
        Ok(format!("\"query\": \"{}\", {arguments}", query.kind()))
    }

    /// The keys and values of an answer, without the braces of their object.
    pub fn answer_fields(&self, answer: &Answer) -> String {
        match answer {
            Answer::Rank(rank) => format!("\"rank\": {}", json!(rank)),
            Answer::Length(length) => format!("\"length\": {length}"),
            Answer::Counterexample(word) => format!(
                "\"answer\": false, {}, {}",
                self.word_field("spoke", word.spoke()),
                self.word_field("period", word.period())
            ),
            other => format!("\"answer\": {}", *other == Answer::Bool(true)),
        }
    }

    fn word(&self, key: &str, names: &Option<Vec<String>>) -> Result<Vec<Letter>> {
        let letter = |name: &String| {
            self.letters.get(name).copied().ok_or_else(|| {
                let known = self.alphabet.letters().map(|letter| self.alphabet.name(letter));
                Error::input(format!("unknown letter `{}` in \"{key}\"", clipped(name)))
                    .with_help(did_you_mean(name, known))
            })
        };
        let word: Vec<_> =
            required(key, names.as_ref())?.iter().map(letter).collect::<Result<_>>()?;
        if word.is_empty() && matches!(key, "period" | "word") {
            return Err(Error::input(format!("\"{key}\" needs at least one letter")));
        }
        Ok(word)
    }

    /// The query in a message.
    pub fn request(&self, message: &Message) -> Result<Request> {
        let Message { spoke, infix, period, word, left, right, automaton, .. } = message;
        let kind = required("query", message.query.as_ref())?.parse()?;
        let words = match kind {
            QueryKind::InfixRank => [self.word("spoke", spoke)?, self.word("infix", infix)?],
            QueryKind::PredominantSuffix => [self.word("word", word)?, Vec::new()],
            QueryKind::Congruent => [self.word("left", left)?, self.word("right", right)?],
            QueryKind::Member => [self.word("spoke", spoke)?, self.word("period", period)?],
            _ => {
                let dpa = json::read(required("automaton", automaton.as_ref())?.get()).map_err(
                    |error| Error::input(format!("in \"automaton\": {}", error.cause())),
                )?;
                if dpa.alphabet() != &self.alphabet {
                    return Err(Error::input("the automaton has other letters, or another order")
                        .with_help(format!("it needs {}", clipped(&self.alphabet_fields()))));
                }
                return Ok(Request::Equivalent(dpa));
            }
        };
        Ok(Request::Words(kind, words))
    }

    /// The answer in a message, to a query of this kind whose first word has this many letters.
    pub fn answer(&self, message: &Message, kind: QueryKind, letters: usize) -> Result<Answer> {
        Ok(match kind {
            QueryKind::InfixRank => Answer::Rank(required("rank", message.rank)?),
            QueryKind::PredominantSuffix => match required("length", message.length)? {
                length if (1..=letters).contains(&length) => Answer::Length(length),
                _ => return Err(Error::input(format!("\"length\" must be from 1 to {letters}"))),
            },
            QueryKind::Equivalent if message.answer == Some(false) => {
                let spoke = self.word("spoke", &message.spoke)?;
                Answer::Counterexample(Lasso::new(spoke, self.word("period", &message.period)?))
            }
            _ => Answer::Bool(required("answer", message.answer)?),
        })
    }
}

fn required<T>(key: &str, value: Option<T>) -> Result<T> {
    value.ok_or_else(|| Error::input(format!("the key \"{key}\" is missing")))
}
