//! Learn robustness automata, and rank runs with them.

pub use vigor_automata::{
    Alphabet, Dpa, Error, ErrorKind, Lasso, Letter, Limits, Rank, RankedDpa, SpecOptions, State,
    Word,
};
pub use vigor_learner::{
    Algorithm, Answer, AnswerSink, CounterexampleHandling, LearnError, LearnOptions, Learned,
    Offers, Query, QueryCounts, QueryKind, Round, Seconds, Stats, Teacher, TeacherError, Verdict,
};
pub use vigor_oracles::{
    DpaTeacher, EachTeacher, ProcessOptions, ProcessTeacher, learn, learn_with_journal, serve,
};
pub use vigor_robustness::{
    Advice, Advisor, Color, ColorCounts, Decomposition, InfixRanks, LetterReport, Monitor, Picture,
    Prospect, Rational, Spoke, Step, Stretch, TraceFormat, TraceOptions, TraceReader, TraceVerdict,
    Value, VigorDpa, Window, Witness,
};
