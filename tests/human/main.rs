//! `vigor learn --human`, through a real pseudo-terminal and through a pipe.
#![cfg(unix)]

#[path = "../support/mod.rs"]
mod support;

mod amending;
mod sitting;
mod teaching;

const LEARN: &str = "learn --human --letters a,b";
