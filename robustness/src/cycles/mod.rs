//! Cycles of a graph with priorities and scores.
