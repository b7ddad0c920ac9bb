//! Random tables, written in every dialect, give the steps that were written or a refusal.

mod support;

use rand::{
    RngExt, SeedableRng,
    seq::{IndexedRandom, SliceRandom},
};
use support::{drain, over};
use vigor_automata::{Alphabet, Letter, SeededRng};
use vigor_traces::TraceOptions;

const TIDY_NOTES: [&str; 11] =
    ["", "x", "7", "1", "0,5", "on", "c, d", "a;b", "a|b", "a\tb", "\"ok\""];
/// Cells that have fooled readers. None starts with `# `, which is a comment by definition.
const TRICKY_NOTES: [&str; 9] =
    ["err", "state", "#", "#3", "//x", "\"disk", "12\"", "two\nlines", "1,1\n1,1,1\n"];
const TIDY_NAMES: [&str; 4] = ["id", "note", "a, b", "say \"x\""];
const TRICKY_NAMES: [&str; 3] = ["#", "busy\n(0/1)", "2024"];
const TITLES: [&str; 5] = ["Export", "Run 7, as logged", "sep=;", "rate,100", "err and state log"];
const COMMENTS: [&str; 6] = ["# note", "# 2,1", "# 1;1;1", "// a, b, c", "#note", "#"];
const TRUTHS: [[&str; 2]; 5] =
    [["0", "1"], ["False", "True"], ["no", "yes"], ["0.0", "1.0"], ["0.0e+00", "1.0e+00"]];

#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    Always,
    WhereNeeded,
    /// Cells are joined as they are, so that their quotes are stray ones.
    Never,
}

struct Written {
    text: String,
    letters: Vec<Letter>,
    /// The options that say all about its layout.
    settled: TraceOptions,
}

/// A table with the truth of `err` and the text of `state`, and other columns.
/// Nothing about a tidy one is in doubt.
fn write(rng: &mut SeededRng, alphabet: &Alphabet, is_tidy: bool) -> Written {
    let pool = |tidy: &[&'static str], tricky: &[&'static str]| {
        [tidy, if is_tidy { &[] } else { tricky }].concat()
    };
    let untidy = usize::from(!is_tidy);
    let separator = [',', ';', '\t', '|', ' '][rng.random_range(0..4 + untidy)];
    let quoting =
        [Quoting::Always, Quoting::WhereNeeded, Quoting::Never][rng.random_range(0..2 + untidy)];
    let joint =
        if separator == ',' && rng.random_bool(0.2) { ", ".into() } else { separator.to_string() };
    // A quoted line break after a space, or a separator with no quotes, is another table.
    let is_writable = |cell: &&str| match quoting {
        Quoting::Never => {
            !cell.contains([separator, '\n'])
                && (separator != ' ' || !cell.is_empty() && !cell.contains('\t'))
        }
        _ => joint.len() == 1 || !cell.contains('\n'),
    };
    let line = |cells: &[&str]| {
        let quote = |cell: &&str| {
            let is_needed = cell.contains([separator, '"', '\n'])
                || separator == ' ' && (cell.is_empty() || cell.contains('\t'));
            match quoting == Quoting::Always || quoting == Quoting::WhereNeeded && is_needed {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => (*cell).to_owned(),
            }
        };
        cells.iter().map(quote).collect::<Vec<_>>().join(&joint) + "\n"
    };
    let notes = Vec::from_iter(pool(&TIDY_NOTES, &TRICKY_NOTES).into_iter().filter(is_writable));
    let mut names = Vec::from_iter(
        pool(&TIDY_NAMES, &TRICKY_NAMES)
            .into_iter()
            .filter(is_writable)
            .filter(|_| rng.random_bool(0.25)),
    );
    names.extend(["err", "state"]);
    names.shuffle(rng);
    if line(&names).starts_with("# ") {
        names.reverse();
    }

    let mut text = String::new();
    for above in [&TITLES[..if is_tidy { 1 } else { TITLES.len() }], &[""], &COMMENTS] {
        if rng.random_bool(0.2) {
            text += &format!("{}\n", above.choose(rng).unwrap());
        }
    }
    let mut settled = TraceOptions::default();
    settled.header_line = Some(text.lines().count() + 1);
    settled.separator = Some(separator);
    settled.multiline = Some(quoting != Quoting::Never);
    let header = line(&names);
    let has_comments = rng.random_bool(0.3);
    settled.comments = Some(has_comments);
    let starts_comment = |line: &str| line.starts_with(['#', '/']);
    if has_comments && !starts_comment(&header) && header.lines().count() == 1 {
        text += ["", "# ", "#"].choose(rng).unwrap();
    }
    text += &header;

    let (truths, mut letters) = (TRUTHS.choose(rng).unwrap(), Vec::new());
    for _ in 0..rng.random_range(1..6) {
        let (err, state) =
            (rng.random::<bool>(), *pool(&["on", "off"], &["err"]).choose(rng).unwrap());
        let cell = |name: &&str| match *name {
            "err" => truths[usize::from(err)],
            "state" => state,
            _ => notes.choose(rng).unwrap(),
        };
        let row = line(&names.iter().map(cell).collect::<Vec<_>>());
        if starts_comment(&row) && (has_comments || row.starts_with("# ")) {
            continue;
        }
        text += &row;
        let holds = |p: usize| {
            if alphabet.proposition_names().unwrap()[p] == "err" { err } else { state == "on" }
        };
        letters.push(alphabet.letter_of_valuation(holds).unwrap());
        match rng.random_range(0..12) {
            0 => text += "\n",
            1 if has_comments => text += &format!("{}\n", COMMENTS.choose(rng).unwrap()),
            _ => {}
        }
    }
    let text = text.replace('\n', ["\n", "\r\n", "\r"].choose(rng).unwrap());
    Written { text, letters, settled }
}

#[test]
fn a_table_is_read_as_it_was_written_or_refused() {
    const TABLES: usize = 3_000;
    let mut rng = SeededRng::seed_from_u64(1);
    // With text alone to go by, no cell shows that a header was mistaken.
    let alphabets = ["GF(err <-> state == 'on')", "G !err", "G(state == 'on')"].map(over);
    let mut faults = Vec::new();
    for alphabet in alphabets.iter().cycle().take(TABLES) {
        let is_tidy = rng.random_bool(0.25);
        let Written { text, letters, settled } = write(&mut rng, alphabet, is_tidy);
        let read = |options: &TraceOptions| {
            let steps = drain(text.as_bytes(), alphabet, options);
            steps.map(|steps| Vec::from_iter(steps.into_iter().map(|(letter, _)| letter)))
        };
        match read(&TraceOptions::default()) {
            Ok(found) if found != letters => faults.push(format!("misread: {text:?}")),
            Ok(_) => {}
            Err(error) if is_tidy => faults.push(format!("refused: {text:?} {error}")),
            Err(error) => assert!(error.line().is_some() && error.help().is_some(), "{error}"),
        }
        match read(&settled) {
            Ok(found) if found == letters => {}
            // A stray quote that another closes on the same line is the writer's to mend.
            Err(error)
                if settled.multiline == Some(false)
                    && error.cause().contains("cells, the header") => {}
            other => faults
                .push(format!("with its options: {text:?} {:?}", other.map_err(|e| e.to_string()))),
        }
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(20)].join("\n")
    );
}
