//! `vigor run` and `vigor report`, as programs.

#[path = "../support/mod.rs"]
mod support;

mod configs;
mod growth;
mod lab;
mod outside;
mod records;
mod resuming;
mod shards;
mod systems;
