//! The greeting, in which a teacher says what its letters are and what it answers.

use super::{Codec, Names, clipped, required};
use serde::Deserialize;
use vigor_automata::{Alphabet, Error, MAX_LETTERS, Result, did_you_mean};
use vigor_learner::{Offers, QueryKind};

pub(crate) const PROTOCOL: u64 = 1;
pub(crate) const HELLO: &str = r#"{"query": "hello", "protocol": 1}"#;

/// A teacher's greeting. A journal's header and an automaton state their letters in the same way.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Hello {
    propositions: Option<Names>,
    letters: Option<Names>,
    answers: Option<Names>,
}

impl Hello {
    pub(super) fn check_size(&self) -> Result<()> {
        let lists = [("propositions", &self.propositions), ("letters", &self.letters)];
        match lists.iter().find(|(_, list)| list.as_ref().is_some_and(|l| l.len() > MAX_LETTERS)) {
            Some((key, _)) => Err(Error::limit(format!("there are more than {MAX_LETTERS} {key}"))),
            None => Ok(()),
        }
    }

    pub fn codec(&self) -> Result<Codec> {
        self.check_size()?;
        let names = required("letters", self.letters.as_ref())?.to_vec();
        let Some(propositions) = &self.propositions else {
            return Ok(Codec::new(&Alphabet::named(names)?));
        };
        let (alphabet, letters) =
            vigor_automata::alphabet_of_labels(&propositions.to_vec(), &names)?;
        Ok(Codec::with_names(&alphabet, names.into_iter().zip(letters)))
    }

    /// An unknown kind of query may be a later version's, so it is only worth a warning.
    pub fn offers(&self) -> Result<Offers> {
        let names = required("answers", self.answers.as_ref())?;
        let kind = |name: &str| QueryKind::ALL.iter().copied().find(|kind| kind.name() == name);
        // More mistakes than there are kinds would only fill the screen.
        for name in names.iter().filter(|name| kind(name).is_none()).take(QueryKind::ALL.len()) {
            let nearest = did_you_mean(name, QueryKind::ALL.iter().map(|kind| kind.name()));
            tracing::warn!("the teacher offers the unknown query {:?}; {nearest}", clipped(name));
        }
        let offers = Offers::of(names.iter().filter_map(kind));
        if !offers.has(QueryKind::InfixRank) && !offers.has(QueryKind::Member) {
            return Err(Error::input("nothing can be learned from these queries")
                .with_help("\"answers\" must list \"infix_rank\" or \"member\""));
        }
        Ok(offers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn hello(value: serde_json::Value) -> Hello {
        serde_json::from_value(value).unwrap()
    }

    #[test]
    fn words_keep_the_teachers_spelling_of_labels() {
        let codec = hello(json!({"propositions": ["p"], "letters": ["(p)", "!(p)"]})).codec();
        assert!(codec.unwrap().alphabet_fields().ends_with(r#""letters": ["!(p)", "(p)"]"#));
    }

    #[test]
    fn unknown_kinds_are_passed_over_but_one_must_teach() {
        let offers = hello(json!({"answers": ["member", "guess"]})).offers();
        assert_eq!(offers.unwrap(), Offers::of([QueryKind::Member]));
        assert!(hello(json!({"answers": ["equivalent", "guess"]})).offers().is_err());
    }

    #[test]
    fn too_many_labels_are_refused_before_any_is_read() {
        let letters = vec!["not a label"; MAX_LETTERS + 1];
        let error = hello(json!({"propositions": ["p"], "letters": letters})).codec().unwrap_err();
        assert_eq!(error.cause(), "there are more than 65536 letters");
    }
}
