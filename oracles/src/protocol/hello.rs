//! The greeting, in which a teacher says what its letters are and what it answers.

use super::{Codec, required};
use serde::Deserialize;
use vigor_automata::{Alphabet, Error, Result, did_you_mean};
use vigor_learner::{Offers, QueryKind};

pub(crate) const PROTOCOL: u64 = 1;
pub(crate) const HELLO: &str = "{\"query\": \"hello\", \"protocol\": 1}\n";

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Hello {
    propositions: Option<Vec<String>>,
    letters: Option<Vec<String>>,
    answers: Option<Vec<String>>,
}

impl Hello {
    pub fn codec(&self) -> Result<Codec> {
        let names = required("letters", self.letters.as_ref())?;
        let Some(propositions) = &self.propositions else {
            return Ok(Codec::new(&Alphabet::named(names)?));
        };
        let (alphabet, letters) = Alphabet::from_label_names(propositions, names)?;
        Ok(Codec::with_names(&alphabet, names.iter().cloned().zip(letters)))
    }

    /// An unknown kind of query may be a later version's, so it is only worth a warning.
    pub fn offers(&self) -> Result<Offers> {
        let known = |name: &String| {
            let nearest = || did_you_mean(name, QueryKind::ALL.iter().map(|kind| kind.name()));
            let kind = name.parse().ok();
            if kind.is_none() {
                tracing::warn!("the teacher offers the unknown query {name:?}; {}", nearest());
            }
            kind
        };
        let offers =
            Offers::of(required("answers", self.answers.as_ref())?.iter().filter_map(known));
        if !offers.has(QueryKind::InfixRank) && !offers.has(QueryKind::Member) {
            return Err(Error::input("nothing can be learned from these queries")
                .with_help("\"answers\" must list \"infix_rank\" or \"member\""));
        }
        Ok(offers)
    }
}
