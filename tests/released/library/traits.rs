//! The traits of each type. These are checked when this file compiles.

use omega_vigor::*;
use serde::{Serialize, de::DeserializeOwned};
use std::{
    fmt::{Debug, Display},
    hash::Hash,
    str::FromStr,
};

macro_rules! implement {
    ([$($bounds:tt)+] for $($type:ty),+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$type>();)+
        };
    };
}

implement!([Clone + Debug + Send + Sync] for Advisor, DpaTeacher, Error, InfixRanks, LearnError, LearnOptions,
    Learned, Limits, Monitor, Picture<'static>, ProcessOptions, SpecOptions, TraceOptions, Window);
implement!([Clone + Debug + Send + Sync + PartialEq] for Alphabet, Dpa, Query<'static>, RankedDpa, Round,
    Seconds, Stats, VigorDpa);
implement!([Clone + Debug + Send + Sync + Eq] for Answer, Decomposition, Lasso, TeacherError, Witness, Word);
implement!([Copy + Debug + Send + Sync + Eq] for Advice, Algorithm, Color, ColorCounts, CounterexampleHandling,
    ErrorKind, Letter, LetterReport, Offers, Prospect, QueryCounts, QueryKind, Rank, Spoke, State, Step,
    Stretch, TraceFormat, TraceVerdict, Value, Verdict);
implement!([Copy] for Query<'static>, Seconds);
implement!([Hash] for Color, Offers);
implement!([Hash + Ord] for Algorithm, CounterexampleHandling, Lasso, Letter, Prospect, QueryKind, Rank, Spoke,
    State, TraceVerdict, Value);
implement!([Default] for ColorCounts, CounterexampleHandling, Letter, Offers, QueryCounts, Seconds, State);
implement!([Display] for Color, Letter, State, TraceVerdict, Value);
implement!([Display + FromStr<Err = Error>] for Algorithm, CounterexampleHandling, QueryKind, Rank, Verdict);
implement!([Serialize] for Color, ColorCounts, LetterReport, TraceVerdict, Value);
implement!([Serialize + DeserializeOwned] for Algorithm, CounterexampleHandling, QueryCounts, QueryKind, Rank,
    Round, Seconds, Stats, Verdict);
implement!([std::error::Error] for Error, LearnError, TeacherError);
implement!([Teacher + Debug + Send] for DpaTeacher, EachTeacher, ProcessTeacher);
implement!([Send] for TraceReader<std::fs::File>);
