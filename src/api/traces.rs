pub use vigor_traces::{TraceFormat, TraceOptions, TraceReader};
