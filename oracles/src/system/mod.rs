//! Live systems.
