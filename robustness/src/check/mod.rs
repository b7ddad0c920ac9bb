//! How robustly a Mealy machine meets a specification.
