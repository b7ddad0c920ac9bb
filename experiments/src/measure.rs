//! The numbers by which runs are compared.

use crate::method::Subject;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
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
}

use Measure::*;

impl Measure {
    /// In the order of the columns of `summary.csv`.
    pub const ALL: [Self; 11] = [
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
    ];

    /// How many of them one run has.
    pub const OF_A_RUN: usize = 7;

    /// Those that a run on this subject has.
    pub fn of(subject: Subject) -> [Self; Self::OF_A_RUN] {
        match subject {
            Subject::Language => {
                [Queries, TestingQueries, ConfirmingQueries, Letters, Rounds, States, Seconds]
            }
            Subject::Model => [Steps, Resets, TestingSteps, TestingResets, Rounds, States, Seconds],
        }
    }

    /// Those that get plots and tables of their own. The first is the one that matters most.
    pub fn costs(subject: Subject) -> &'static [Self] {
        match subject {
            Subject::Language => &[Queries],
            Subject::Model => &[Steps, Resets],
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
        }
    }
}
