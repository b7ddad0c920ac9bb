//! From queries and answers over one alphabet to messages, and back.

use super::{Hello, Message, Names, PROTOCOL, clipped, required};
use rustc_hash::FxHashMap;
use serde_json::json;
use vigor_automata::{Alphabet, Dpa, Error, Lasso, Letter, Result, did_you_mean, json};
use vigor_learner::{Answer, Offers, Query, QueryKind, Question};

/// A query that owns its words.
#[derive(Debug)]
pub(crate) enum Request {
    Words(Question),
    Equivalent(Dpa),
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
    pub(super) fn with_names(
        alphabet: &Alphabet,
        names: impl Iterator<Item = (String, Letter)>,
    ) -> Self {
        let letters: FxHashMap<_, _> = names.collect();
        let mut quoted = vec![String::new(); alphabet.len()];
        letters.iter().for_each(|(name, letter)| quoted[letter.index()] = json!(name).to_string());
        Self { alphabet: alphabet.clone(), quoted, letters }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// A key with a word as its value.
    pub fn word_field(&self, key: &str, word: &[Letter]) -> String {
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

    /// The same for the answer to `hello`.
    pub fn hello_fields(&self, offers: Offers) -> String {
        let kinds: Vec<_> = offers.kinds().map(|kind| format!("\"{kind}\"")).collect();
        format!("{}, \"answers\": [{}]", self.alphabet_fields(), kinds.join(", "))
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

    /// The word that a message has under `key`.
    pub fn word(&self, key: &str, names: &Option<Names>) -> Result<Vec<Letter>> {
        let letter = |name: &str| {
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

    fn hypothesis(&self, text: &str) -> Result<Dpa> {
        let refuse =
            |error: Error| Error::input(format!("in \"automaton\": {}", clipped(error.cause())));
        // The reader of automata would hold each of any number of names as a string of its own.
        super::parse::<Hello>(text.as_bytes())
            .and_then(|names| names.check_size())
            .map_err(refuse)?;
        let dpa = json::read(text).map_err(refuse)?;
        if dpa.alphabet() != &self.alphabet {
            return Err(Error::input("the automaton has other letters, or another order")
                .with_help(format!("it needs {}", clipped(&self.alphabet_fields()))));
        }
        Ok(dpa)
    }

    /// What a learner's message asks, if that is one of the `offers`. `hello` gives `None`.
    pub fn offered(&self, message: &Message, offers: Offers) -> Result<Option<Request>> {
        let name = required("query", message.query.as_deref())?;
        if name == "hello" {
            return match message.protocol.is_none_or(|version| version == PROTOCOL) {
                true => Ok(None),
                false => Err(Error::input(format!("this teacher speaks protocol {PROTOCOL}"))),
            };
        }
        match offers.has(name.parse()?) {
            true => self.request(message).map(Some),
            false => Err(Error::input(format!("{name} is not offered"))),
        }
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
                let automaton = required("automaton", automaton.as_ref())?;
                return self.hypothesis(automaton.get()).map(Request::Equivalent);
            }
        };
        Ok(Request::Words(Question::new(kind, [&words[0], &words[1]])))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::parse;
    use vigor_automata::Rank;

    fn codec() -> Codec {
        Codec::new(&Alphabet::named(["a", "say \"ω\"\\"]).unwrap())
    }

    fn message(fields: &str) -> Message {
        parse(format!("{{{fields}}}").as_bytes()).unwrap()
    }

    #[test]
    fn each_query_and_answer_reads_back() {
        let (codec, [a, b]) = (codec(), [0, 1].map(Letter::new));
        for (query, answer) in [
            (Query::InfixRank { spoke: &[], infix: &[a, b] }, Answer::Rank(Rank::EMPTY)),
            (Query::PredominantSuffix { word: &[b, a] }, Answer::Length(2)),
            (Query::Congruent { left: &[a], right: &[] }, Answer::Bool(false)),
            (Query::Member { spoke: &[b], period: &[a, b] }, Answer::Bool(true)),
        ] {
            let (asked, told) = (codec.query_fields(&query).unwrap(), codec.answer_fields(&answer));
            let message = message(&format!("{asked}, {told}"));
            let Request::Words(question) = codec.request(&message).unwrap() else {
                panic!("{asked} has words");
            };
            assert_eq!(question.query(), query);
            assert_eq!(
                codec.answer(&message, query.kind(), query.words()[0].len()).unwrap(),
                answer
            );
        }
        let refutation = Answer::Counterexample(Lasso::new([a], [b, b]));
        let message = message(&codec.answer_fields(&refutation));
        assert_eq!(codec.answer(&message, QueryKind::Equivalent, 0).unwrap(), refutation);
    }

    #[test]
    fn a_length_must_lie_within_its_word() {
        for length in ["0", "4", "2000000000"] {
            let message = message(&format!("\"length\": {length}"));
            let error = codec().answer(&message, QueryKind::PredominantSuffix, 3).unwrap_err();
            assert_eq!(error.cause(), "\"length\" must be from 1 to 3");
        }
    }
}
