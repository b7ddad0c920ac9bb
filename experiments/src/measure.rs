//! The numbers by which runs are compared.

use crate::method::Subject;
use serde::{Deserialize, Serialize};

/// What tables and plots show of a measure's values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Statistic {
    /// With the quartiles.
    #[default]
    Median,
    /// With the standard deviation.
    Mean,
}

impl Statistic {
    pub fn name(self) -> &'static str {
        ["median", "mean"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Queries,
    TestingQueries,
    Letters,
    /// These are the equivalence queries, whether the teacher or tests answered them.
    Rounds,
    States,
    Seconds,
    ConfirmingQueries,
    Resets,
    Steps,
    TestingResets,
    TestingSteps,
    /// All queries but `equivalent`.
    WordQueries,
    InfixRank,
    PredominantSuffix,
    Congruent,
    Member,
    Equivalent,
}

use Measure::*;

impl Measure {
    /// In the order of the columns of `summary.csv`.
    pub const ALL: [Self; 17] = [
        Queries,
        TestingQueries,
        Letters,
        Rounds,
        States,
        Seconds,
        ConfirmingQueries,
        Resets,
        Steps,
        TestingResets,
        TestingSteps,
        WordQueries,
        InfixRank,
        PredominantSuffix,
        Congruent,
        Member,
        Equivalent,
    ];

    /// Those that get plots of their own. The first is the one that matters most.
    pub fn costs(subject: Subject) -> &'static [Self] {
        match subject {
            Subject::Language => &[Queries],
            Subject::Model => &[Steps, Resets],
        }
    }

    /// The columns of a short table, with their headings. The first is the one that matters most.
    pub fn columns(subject: Subject) -> [(Self, &'static str); 3] {
        match subject {
            Subject::Language => [(WordQueries, "WQs"), (Rounds, "EQs"), (Letters, "letters")],
            Subject::Model => [(Steps, "steps"), (Resets, "resets"), (Rounds, "EQs")],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Queries => "queries",
            TestingQueries => "testing_queries",
            Letters => "letters_sent",
            Rounds => "rounds",
            States => "states",
            Seconds => "seconds",
            ConfirmingQueries => "confirming_queries",
            Resets => "resets",
            Steps => "steps",
            TestingResets => "testing_resets",
            TestingSteps => "testing_steps",
            WordQueries => "word_queries",
            InfixRank => "infix_rank",
            PredominantSuffix => "predominant_suffix",
            Congruent => "congruent",
            Member => "member",
            Equivalent => "equivalent",
        }
    }
}
