//! Ranks, colours and robustness values for omega-vigor.
