pub use vigor_traces::{
    ExchangeReader, LogFormat, LogReader, LogStep, Missing, Record, Tick, Time, TraceFormat,
    TraceOptions, TraceReader,
};
