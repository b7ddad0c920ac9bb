//! Scoring logs.
