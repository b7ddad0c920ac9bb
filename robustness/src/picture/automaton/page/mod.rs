//! One HTML file that holds an automaton, and the scripts that run words on it.

use super::{edges::Edges, svg};
use crate::{
    Color,
    picture::palette::{hue, meaning, typeset},
};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use vigor_automata::{
    Error, Letter, RankedDpa, Result, State, ValuationTable, message, option, printable,
};
use vigor_pictures::text::escape_xml;

const MAX_STATES: usize = 10_000;
const MAX_TRANSITIONS: usize = 2_000_000;
/// With more, the page has no table of valuations, and a letter must be typed by its name.
const MAX_PROPOSITIONS: usize = 16;

pub fn write(automaton: &RankedDpa, title: &str, caption: Option<&str>) -> Result<String> {
    let states = automaton.state_count();
    let transitions = states * automaton.alphabet().len();
    for (count, most, what) in
        [(states, MAX_STATES, "states"), (transitions, MAX_TRANSITIONS, "transitions")]
    {
        if count > most {
            let cause = format!("the automaton has {count} {what}, and a page holds {most}");
            let json = option("format").set_to("json");
            return Err(Error::limit(cause).with_help(message!["keep it with ", json]));
        }
    }
    let mut page = String::new();
    // The template alternates between markup and the names of its holes.
    for (index, piece) in include_str!("page.html").split("@@").enumerate() {
        let text = match piece {
            _ if index % 2 == 0 => piece,
            "style" => include_str!("page.css"),
            "scripts" => {
                concat!(include_str!("words.js"), include_str!("runs.js"), include_str!("view.js"))
            }
            "inks" => {
                &Color::ALL.map(|c| format!(".{c} {{ --ink: {}; }}\n", hue(c).ink())).concat()
            }
            "title" => &escape_xml(title),
            "caption" => &escape_xml(caption.unwrap_or_default()),
            "drawing" => &svg::draw(automaton, title.to_owned(), None).unwrap_or_default(),
            "data" => &data(automaton).to_string().replace('<', "\\u003c"),
            _ => unreachable!("the template has no hole `{piece}`"),
        };
        page += text;
    }
    Ok(page)
}

/// What the scripts know as `automaton`.
fn data(automaton: &RankedDpa) -> Value {
    let alphabet = automaton.alphabet();
    let (mut merged, mut numbers, mut labels) =
        (Edges::new(automaton), FxHashMap::default(), Vec::new());
    let mut edges_of = |state| {
        let edges = merged.out_of(state).into_iter().map(|edge| {
            let label = *numbers.entry(edge.label.text.clone()).or_insert_with(|| {
                labels.push(edge.label.text.clone());
                labels.len() - 1
            });
            [edge.target.index(), edge.color as usize, label]
        });
        edges.collect::<Vec<_>>()
    };
    let edges: Vec<_> = automaton.states().map(&mut edges_of).collect();
    let row = |state: State| -> Vec<_> {
        alphabet.letters().map(|letter| automaton.next(state, letter).index()).collect()
    };
    let spell = |letter| printable(&alphabet.spell_letter(letter)).into_owned();
    let table = ValuationTable::of(alphabet, MAX_PROPOSITIONS).map(|table| {
        let letters: Vec<_> = table.letters.iter().map(|l| l.map(Letter::index)).collect();
        json!({ "literals": table.literals, "letters": letters })
    });
    json!({
        "colors": Color::ALL.map(|c| json!({ "name": c, "score": c.score(), "meaning": meaning(c) })),
        "letters": alphabet.letters().map(spell).collect::<Vec<_>>(),
        "named": alphabet.propositions().is_none(),
        "valuations": table,
        "ranks": automaton.states().map(|state| typeset(automaton.rank(state))).collect::<Vec<_>>(),
        "next": automaton.states().map(row).collect::<Vec<_>>(),
        "edges": edges,
        "labels": labels,
    })
}
