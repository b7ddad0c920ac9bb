pub use vigor_robustness::{
    Color, ColorCounts, Decomposition, InfixRanks, LazyDpa, LazyMonitor, LetterReport, Monitor,
    Rational, Repetition, RunSummary, Step, Stretch, TraceVerdict, Value, VigorDpa, Window,
};
