//! One SVG writer and palette.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.
