//! Checks one infinite run of an arbiter with two clients, by simulating it.
//!
//! The run is read from standard input, as in `ask1; grant1; cycle{ask2; grant2}`. It is right if
//! only a waiting client is granted, and no client waits for ever. The exit status is 0 for a right
//! run, 1 for a wrong one and 2 for bad input, which suits `vigor learn --exec-each`.

use std::{collections::BTreeSet, io, process::ExitCode};

#[derive(Clone, Copy)]
enum Event {
    Ask(u8),
    Grant(u8),
}

fn parse_events(text: &str) -> Result<Vec<Event>, String> {
    let events = text.split_terminator(';').map(|name| match name.trim() {
        "ask1" => Ok(Event::Ask(1)),
        "ask2" => Ok(Event::Ask(2)),
        "grant1" => Ok(Event::Grant(1)),
        "grant2" => Ok(Event::Grant(2)),
        other => Err(format!("`{other}` is not ask1, ask2, grant1 or grant2")),
    });
    events.collect()
}

/// Plays events, and returns false at a grant that nobody waits for.
fn play(events: &[Event], waiting: &mut BTreeSet<u8>) -> bool {
    events.iter().all(|event| match *event {
        Event::Ask(client) => {
            waiting.insert(client);
            true
        }
        Event::Grant(client) => waiting.remove(&client),
    })
}

fn is_right(run: &str) -> Result<bool, String> {
    let parts = run.trim().strip_suffix('}').and_then(|run| run.split_once("cycle{"));
    let (start, cycle) = parts.ok_or("write the run as `ask1; cycle{grant1; ask1}`")?;
    let (start, cycle) = (parse_events(start.trim())?, parse_events(cycle.trim())?);
    if cycle.is_empty() {
        return Err("the cycle is empty".to_owned());
    }
    // Each round of the cycle leaves the same clients waiting, so the second is like all later ones.
    let mut waiting = BTreeSet::new();
    let is_safe = [&start, &cycle, &cycle].iter().all(|events| play(events, &mut waiting));
    let is_served = |client: &u8| cycle.iter().any(|e| matches!(e, Event::Grant(c) if c == client));
    Ok(is_safe && waiting.iter().all(is_served))
}

fn main() -> ExitCode {
    let run = io::read_to_string(io::stdin()).map_err(|error| error.to_string());
    match run.and_then(|run| is_right(&run)) {
        Ok(right) => ExitCode::from(u8::from(!right)),
        Err(message) => {
            eprintln!("arbiter: {message}");
            ExitCode::from(2)
        }
    }
}
