//! What to tell a user whose formula is wrong, or may not mean what it seems to.

use super::cursor::Cursor;
use crate::{
    Error, Proposition,
    proposition::{is_name_char, relation_at},
};

const SYNTAX: &str = "a formula looks like `G(req -> F grant)`, with the operators \
    X F G U W R M Y Z O H S T ! & | xor -> <->; put unusual names in double quotes";

pub(super) const ARITHMETIC: &str = "put a comparison that holds arithmetic, functions or \
    parentheses in double quotes as a whole, as in `\"abs(x - y) < 0.5\"`";

const OPERAND: &str = "compare a field with one number without a unit, one text between quotes, or \
    one field; write a range as `x > 1 & x < 5`, and join formulas with `<->` or `xor`";

/// Words that other tools have for an operator, in lower case, and what to write instead.
const FOREIGN: [(&[&str], &str); 20] = [
    (&["always", "globally"], "`G`"),
    (&["eventually", "finally"], "`F`"),
    (&["never"], "`G !`"),
    (&["next", "wx"], "`X`"),
    (&["until"], "`U`"),
    (&["unless"], "`W`"),
    (&["release", "releases"], "`R`"),
    (&["pre", "prev", "previous", "previously", "yesterday"], "`Y`"),
    (&["wy"], "`Z`"),
    (&["once"], "`O`"),
    (&["historically"], "`H`"),
    (&["since"], "`S`"),
    (&["not"], "`!`"),
    (&["and"], "`&`"),
    (&["or"], "`|`"),
    (&["implies"], "`->`"),
    (&["iff"], "`<->`"),
    (&["prebool"], "`Y a` (if it starts as false) or `Z a` (if it starts as true)"),
    (&["persisted"], "`H[0,n] a & O[n,n] true`"),
    (&["occurred"], "`O[0,n] a`"),
];

/// The error for a place where `what` is due.
pub(super) fn expected(cursor: &Cursor, what: &str) -> Error {
    let word = cursor.word();
    let found = match cursor.rest().chars().next() {
        None => "but the text ends".to_owned(),
        Some(c) if word.is_empty() && c.is_ascii_graphic() => format!("not `{c}`"),
        Some(c) if word.is_empty() => format!("not `{}`", c.escape_debug()),
        Some(_) => format!("not `{}`", clipped(word)),
    };
    let offset = cursor.offset.min(cursor.text.trim_end().len());
    Error::input(format!("expected {what}, {found}"))
        .with_help(help(cursor))
        .at(cursor.text, offset)
}

fn help(cursor: &Cursor) -> String {
    let (rest, word) = (cursor.rest(), cursor.word());
    // In `always a`, the fault shows only after the word that is to blame.
    let last = last_word(&cursor.text[..cursor.last_end]);
    let instead = |word: &str| {
        let (_, ours) = FOREIGN.iter().find(|(words, _)| words.contains(&&*word.to_lowercase()))?;
        Some(format!("write {ours} for `{word}`"))
    };
    if let Some(help) = instead(word).or_else(|| instead(last)) {
        return help;
    }
    let is_stacked = last.len() > 1 && last.chars().all(|c| "FGXYZOH".contains(c));
    let is_call = rest.starts_with('(') && last.len() > 1;
    let compared = relation_at(rest).map(|(length, ..)| rest[length..].trim_start());
    let help = if is_stacked {
        "put a space after each of `Y`, `Z`, `O` and `H`"
    } else if rest.starts_with(['“', '”', '\'']) {
        "quote a name with straight `\"`"
    } else if rest.starts_with("<b>") || rest.starts_with("<i>") {
        "remove the HTML tags"
    } else if rest[word.len()..].starts_with(':') {
        "start each requirement on a line of its own, as `name: formula`"
    } else if cursor.is_at_bounds() {
        "only `X F G U R Y Z O H S T` take bounds; quote a name such as `\"a[0]\"`"
    } else if let Some(right) = compared {
        if last.is_empty() || right.starts_with(['(', '-']) { ARITHMETIC } else { OPERAND }
    } else if is_call || looks_like_arithmetic(rest) {
        ARITHMETIC
    } else {
        SYNTAX
    };
    help.to_owned()
}

fn looks_like_arithmetic(text: &str) -> bool {
    text.starts_with(|c: char| "-/%".contains(c) || c.is_ascii_digit()) && !text.starts_with("->")
}

/// The warning for a proposition that was read from `start` up to `end`, if it may be a part of
/// what the user took for one name, or hold what they took for an operator.
pub(super) fn warning(proposition: &Proposition, start: &Cursor, end: &Cursor) -> Option<String> {
    let (name, before) = (start.word(), &start.text[..start.offset]);
    let after = &end.text[end.last_end..];
    if !name.is_empty() && (after.starts_with('#') || after.starts_with("//")) {
        let tail = after.split(|c: char| !is_name_char(c) && !"#/".contains(c)).next()?;
        let whole = clipped(&format!("{}{tail}", last_word(&end.text[..end.last_end])));
        let sign = if after.starts_with('#') { "#" } else { "//" };
        return Some(format!(
            "the `{sign}` of `{whole}` starts a comment, which hides the rest of the line; \
             write `\"{whole}\"` if it is one name"
        ));
    }
    if proposition.comparison().is_some() {
        let field = name.trim_start_matches(['F', 'G', 'X']);
        let operators = &name[..name.len() - field.len()];
        return (!operators.is_empty() && is_short_name(field)).then(|| {
            format!("`{name}` is read as one field; write `{operators} {field}` or `\"{name}\"`")
        });
    }
    let operators = &before[before.trim_end_matches(|c| "FGXUWRVM".contains(c)).len()..];
    // `GFreq` and `GFack` are idioms, where `GFault` is more likely a slip.
    let is_idiom = operators == "GF" && name.len() <= "req".len();
    let is_meant = name.is_empty() || is_short_name(name) || is_idiom;
    let last = operators.chars().next_back().filter(|_| !is_meant)?;
    let (name, operators) = (clipped(name), clipped(operators));
    let spaced: String = operators.chars().flat_map(|operator| [operator, ' ']).collect();
    Some(format!(
        "`{operators}{name}` is read as `{spaced}{name}`, as in Spot; \
         write `\"{last}{name}\"` if it is one name"
    ))
}

/// Whether it is like the `a` of `GFa` or the `p1` of `Gp1`, which nobody means as part of a longer
/// name. `Go` is a word, though.
fn is_short_name(name: &str) -> bool {
    let digits = name.strip_prefix(|c: char| c.is_ascii_lowercase());
    name != "o" && digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_name_char).len()..]
}

/// Enough of a word to know it by.
fn clipped(word: &str) -> String {
    word.chars().take(30).collect()
}
