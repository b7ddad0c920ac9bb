pub use vigor_robustness::{
    Color, ColorCounts, Decomposition, InfixRanks, LetterReport, Monitor, Rational, Step, Stretch,
    TraceVerdict, Value, VigorDpa, Window,
};
