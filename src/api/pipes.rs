pub use vigor_oracles::process::{EachTeacher, ProcessOptions, ProcessTeacher};
pub use vigor_oracles::serve::serve;
