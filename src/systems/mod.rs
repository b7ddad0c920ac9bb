//! Checking systems.
