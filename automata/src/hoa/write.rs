//! Writing HOA.

use super::{COMPARISONS_HEADER, LETTERS_HEADER, VERSION, VERSION_HEADER};
use crate::{Alphabet, Letter, Rank, RankedDpa, Result, label::Syntax, quoting::quote};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// Writes a complete, deterministic, state-based `parity min even` automaton whose states are
/// named by their ranks. Negative ranks must sit on sinks and ∞ on no cycle, as in a vigor DPA.
pub fn write(automaton: &RankedDpa) -> Result<String> {
    write_with_headers(automaton, "")
}

/// Writes the last hypothesis of a run that ended early, with a name that says so.
pub fn write_unfinished(automaton: &RankedDpa) -> Result<String> {
    write_with_headers(automaton, &format!("name: {}\n", quote(crate::UNFINISHED)))
}

fn write_with_headers(automaton: &RankedDpa, headers: &str) -> Result<String> {
    let alphabet = automaton.alphabet();
    let top = automaton.ranks().iter().filter_map(|rank| rank.level()).max().unwrap_or(0);
    let colour = |rank: Rank| match rank {
        Rank::UNIVERSAL => 0,
        Rank::EMPTY => 1,
        _ => rank.level().unwrap_or(top),
    };
    let colours = automaton.ranks().iter().map(|&rank| colour(rank) + 1).max().unwrap_or(1);
    let propositions = alphabet.proposition_names();
    let named = propositions.is_none();
    let names =
        propositions.unwrap_or_else(|| alphabet.letters().map(|l| alphabet.name(l)).collect());
    let quoted: String = names.iter().map(|name| format!(" {}", quote(name))).collect();

    let mut out = format!("HOA: v1\n{headers}tool: \"vigor\" \"{}\"\n", env!("CARGO_PKG_VERSION"));
    let _ = writeln!(out, "{VERSION_HEADER}: {VERSION}");
    let _ =
        writeln!(out, "States: {}\nStart: 0\nAP: {}{quoted}", automaton.state_count(), names.len());
    if named {
        let _ = writeln!(out, "{LETTERS_HEADER}:{quoted}");
    }
    let comparisons = alphabet.comparison_numbers();
    if !comparisons.is_empty() {
        let numbers: String = comparisons.iter().map(|number| format!(" {number}")).collect();
        let _ = writeln!(out, "{COMPARISONS_HEADER}:{numbers}");
    }
    let _ = writeln!(out, "acc-name: parity min even {colours}");
    let _ = writeln!(out, "Acceptance: {colours} {}", min_even(colours));
    out += "properties: trans-labels explicit-labels state-acc colored complete deterministic\n";
    out += "--BODY--\n";
    let mut labels: FxHashMap<Vec<Letter>, String> = FxHashMap::default();
    for state in automaton.table().states() {
        let rank = automaton.rank(state);
        let _ = writeln!(out, "State: {state} \"{rank}\" {{{}}}", colour(rank));
        let mut edges: IndexMap<_, Vec<Letter>> = IndexMap::new();
        for letter in alphabet.letters() {
            edges.entry(automaton.next(state, letter)).or_default().push(letter);
        }
        for (target, letters) in edges {
            if !labels.contains_key(&letters) {
                labels.insert(letters.clone(), label(alphabet, &letters)?);
            }
            let _ = writeln!(out, "[{}] {target}", labels[&letters]);
        }
    }
    Ok(out + "--END--\n")
}

/// Any other valuation than a named letter's own counts as its first true proposition, or as the
/// last letter if it has none. That makes the automaton complete with no extra state.
fn label(alphabet: &Alphabet, letters: &[Letter]) -> Result<String> {
    if letters.len() == alphabet.len() {
        return Ok("t".to_owned());
    }
    alphabet.spell_set(letters, Syntax::Numbers).unwrap_or_else(|| {
        let products = letters.iter().map(|&letter| {
            let others =
                Letter::range(letter.index()).filter(|l| letters.binary_search(l).is_err());
            let own = (letter.index() + 1 < alphabet.len()).then(|| letter.to_string());
            others.map(|other| format!("!{other}")).chain(own).collect::<Vec<_>>().join("&")
        });
        Ok(products.collect::<Vec<_>>().join(" | "))
    })
}

/// The canonical spelling of `parity min even`.
fn min_even(colours: u32) -> String {
    let atom = |colour: u32| format!("{}({colour})", ["Inf", "Fin"][colour as usize % 2]);
    (0..colours - 1).rev().fold(atom(colours - 1), |rest, colour| {
        let rest = if colour + 2 < colours { format!("({rest})") } else { rest };
        format!("{} {} {rest}", atom(colour), ["|", "&"][colour as usize % 2])
    })
}
