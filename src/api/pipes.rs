pub use vigor_oracles::process::{EachTeacher, ProcessOptions, ProcessTeacher};
pub use vigor_oracles::serve::serve;
pub use vigor_oracles::system::{
    Endpoint, LiveSystem, Reset, SystemJournal, read_inputs, serve_system,
};
