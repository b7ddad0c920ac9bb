//! `vigor run` and `vigor report`, as programs.

#[path = "../support/mod.rs"]
mod support;

mod configs;
mod lab;
mod records;
mod resuming;
mod shards;
mod systems;
