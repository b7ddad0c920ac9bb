//! Mealy machines.
