//! The teacher interface and the learners of omega-vigor.
