//! One method, and how it is told from others.

use super::{answers::Answers, equivalence::Equivalence};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use vigor_learner::{Algorithm, CounterexampleHandling, Offers, QueryKind};

/// The name of L#, the one learner of Mealy machines.
pub const LSHARP: &str = "lsharp";

/// What a run learns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    /// The robustness DPA of a language.
    Language,
    /// The Mealy machine of a model or of a live system.
    Model,
}

/// One choice of each setting.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Method {
    /// `None` for a Mealy machine.
    #[serde(flatten)]
    pub language: Option<LanguageSettings>,
    pub equivalence: Equivalence,
    /// The learner, if it is not built in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<LearnerProgram>,
}

/// The settings that only a language has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct LanguageSettings {
    /// `Custom` for a program.
    pub algorithm: Algorithm,
    /// A program has its own way.
    pub counterexamples: Option<CounterexampleHandling>,
    pub answers: Answers,
}

/// A learner of the config's `learners`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct LearnerProgram {
    pub name: String,
    pub command: String,
    pub needs: Answers,
    /// Of the files that it depends on.
    pub digest: String,
}

impl Method {
    pub fn subject(&self) -> Subject {
        if self.language.is_some() { Subject::Language } else { Subject::Model }
    }

    /// The name of its algorithm or its program.
    pub fn learner(&self) -> &str {
        match (&self.program, self.language) {
            (Some(program), _) => &program.name,
            (None, language) => language.map_or(LSHARP, |language| language.algorithm.name()),
        }
    }

    /// Why it cannot work with a target that `offers` these queries, if it cannot.
    pub fn obstacle(&self, offers: Offers) -> Option<String> {
        let is_allowed = |kind| self.language.is_none_or(|language| language.answers.0.has(kind));
        let lacks = |kind| !offers.has(kind) || !is_allowed(kind);
        let testing = self.equivalence.testing();
        if let Some(LanguageSettings { algorithm, .. }) = self.language {
            let needs = self.program.as_ref().map_or(Offers::of([algorithm.needs()]), |program| {
                // Tests answer a program's `equivalent` if the teacher does not, and ask `member`.
                let is_tested = testing.is_some() || lacks(QueryKind::Equivalent);
                let own = program.needs.0.kinds().filter(|&kind| kind != QueryKind::Equivalent);
                Offers::of(own.chain(is_tested.then_some(QueryKind::Member)))
            });
            if let Some(kind) = needs.kinds().find(|&kind| lacks(kind)) {
                return Some(format!("`{}` needs `{kind}` queries", self.learner()));
            }
            if testing.is_some_and(|testing| testing.extra_states.is_some()) {
                return Some("`extra_states` needs a model or a system".to_owned());
            }
        }
        let has_guarantee = testing.is_some_and(|testing| testing.has_guarantee());
        if has_guarantee && (self.language.is_none() || lacks(QueryKind::Member)) {
            return Some(
                "`error` and `exhaustive` need a language with `member` queries".to_owned(),
            );
        }
        (self.equivalence == Equivalence::Exact && lacks(QueryKind::Equivalent))
            .then(|| "exact equivalence needs `equivalent` queries".to_owned())
    }

    /// Its setting along an axis, unless it has none.
    pub fn setting(&self, axis: Axis) -> Option<String> {
        Some(match axis {
            Axis::Algorithm => self.learner().to_owned(),
            Axis::Counterexamples => self.language?.counterexamples?.to_string(),
            Axis::Equivalence => self.equivalence.to_string(),
            Axis::Answers => self.language?.answers.to_string(),
        })
    }

    /// The same as a cell of a table in plain text.
    pub fn cell(&self, axis: Axis) -> String {
        self.setting(axis).unwrap_or_else(|| "-".to_owned())
    }

    /// Its settings along these axes, as a legend shows them.
    pub fn label(&self, axes: &[Axis]) -> String {
        let part = |&axis: &Axis| match (axis, self.setting(axis)?) {
            (Axis::Answers, all) if all == "all" => Some("all queries".to_owned()),
            (_, setting) => Some(setting),
        };
        axes.iter().filter_map(part).collect::<Vec<_>>().join(", ")
    }
}

/// One of a method's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Algorithm,
    Counterexamples,
    Equivalence,
    Answers,
}

impl Axis {
    pub const ALL: [Self; 4] =
        [Self::Algorithm, Self::Counterexamples, Self::Equivalence, Self::Answers];

    pub fn name(self) -> &'static str {
        ["algorithm", "counterexamples", "equivalence", "answers"][self as usize]
    }

    /// The algorithm, and each other setting in which these methods differ.
    pub fn telling_apart(methods: &[&Method]) -> Vec<Self> {
        let varies = |axis| {
            let settings = methods.iter().filter_map(|method| method.setting(axis));
            settings.collect::<HashSet<_>>().len() > 1
        };
        Self::ALL.into_iter().filter(|&axis| axis == Self::Algorithm || varies(axis)).collect()
    }
}
