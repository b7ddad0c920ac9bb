//! The tokens of LTL. As in Spot, an operator may be glued to what follows: `GFa` is `G F a`.

use super::{
    cursor::Cursor,
    hints,
    syntax::{
        Binary, Bounds,
        Tense::{Future, Past},
        Unary,
    },
};
use crate::{
    Proposition, Result,
    expression::Scanner,
    proposition::{Scanned, is_name_char, scan},
};
use rustc_hash::FxHashSet;
use std::borrow::Cow;

/// What may stand where an operand is due.
pub(super) enum Opening {
    /// With whether it is affirmed.
    Proposition(Proposition, bool),
    Constant(bool),
    Unary(Unary),
    Parenthesis,
}

const UNARY: [(Unary, &[&str]); 4] = [
    (Unary::Not, &["!", "~", "¬"]),
    (Unary::Eventually(Future, Bounds::ONE), &["X[!]", "X", "()", "○", "◯", "Ⓧ"]),
    (Unary::Eventually(Future, Bounds::ANY), &["F", "<>", "◇", "⋄", "♢", "◊"]),
    (Unary::Always(Future, Bounds::ANY), &["G", "[]", "□", "◻", "⬜", "☐"]),
];

const PAST_UNARY: [(Unary, &[&str]); 4] = [
    (Unary::Eventually(Past, Bounds::ONE), &["Y"]),
    (Unary::Always(Past, Bounds::ONE), &["Z"]),
    (Unary::Eventually(Past, Bounds::ANY), &["O"]),
    (Unary::Always(Past, Bounds::ANY), &["H"]),
];

const BINARY: [(Binary, &[&str]); 9] = [
    (Binary::Implies, &["->", "-->", "=>", "→", "⟶", "⇒", "⟹"]),
    (Binary::Equivalent, &["<->", "<-->", "<=>", "↔", "⟷", "⇔", "⟺"]),
    (Binary::Or, &["||", "|", "\\/", "+", "∨", "∪"]),
    (Binary::Xor, &["^", "⊕"]),
    (Binary::And, &["&&", "&", "/\\", "*", "∧", "∩"]),
    (Binary::Until(Future, Bounds::ANY), &["U"]),
    (Binary::WeakUntil, &["W"]),
    (Binary::Release(Future, Bounds::ANY), &["R", "V"]),
    (Binary::StrongRelease, &["M"]),
];

const PAST_BINARY: [(Binary, &[&str]); 2] =
    [(Binary::Until(Past, Bounds::ANY), &["S"]), (Binary::Release(Past, Bounds::ANY), &["T"])];

/// Words that are never a proposition unless they are quoted or compared.
const RESERVED: [&str; 6] = ["U", "W", "R", "V", "M", "xor"];

/// Which tokens there are.
#[derive(Clone, Copy)]
pub(super) enum Dialect<'a> {
    /// Those of Spot. `Y`, `Z`, `O` and `H` are names.
    Spot,
    /// Also comparisons, past operators and names of requirements. For the `compared` fields,
    /// `=0` and `=1` are comparisons too.
    Extended { compared: &'a FxHashSet<String> },
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub cursor: Cursor<'a>,
    pub dialect: Dialect<'a>,
}

impl<'a> Lexer<'a> {
    fn is_extended(&self) -> bool {
        matches!(self.dialect, Dialect::Extended { .. })
    }

    /// The name of the requirement that starts here, and the length of that up to its `:`.
    pub fn requirement(&self) -> Option<(Cow<'a, str>, usize)> {
        if !self.is_extended() || !self.cursor.starts_line() {
            return None;
        }
        let rest = self.cursor.rest();
        let (name, length) = if rest.starts_with('"') {
            let mut scanner = Scanner::new(rest, 0..rest.len());
            (scanner.name().ok()?.0, scanner.position())
        } else {
            let name = rest.split(|c| !is_name_char(c) && c != '-').next()?;
            (name.into(), name.len())
        };
        let after = rest[length..].trim_start_matches([' ', '\t']).strip_prefix(':')?;
        (!name.is_empty()).then_some((name, rest.len() - after.len()))
    }

    pub fn binary(&mut self) -> Result<Option<Binary>> {
        let (starts_requirement, cursor) = (self.requirement().is_some(), &mut self.cursor);
        let operator = match cursor.word() {
            _ if starts_requirement => None,
            "xor" => cursor.skip(3).map(|()| Some(Binary::Xor))?,
            "S" | "T" if matches!(self.dialect, Dialect::Extended { .. }) => {
                cursor.eat_one(&PAST_BINARY)?
            }
            // A line that starts with `Ready` is another formula, not `R eady`.
            word if word.len() > 1 && cursor.starts_line() => None,
            _ => cursor.eat_one(&BINARY)?,
        };
        Ok(match operator {
            Some(Binary::Until(tense, usual)) => {
                Some(Binary::Until(tense, cursor.bounds(tense, usual)?))
            }
            Some(Binary::Release(tense, usual)) => {
                Some(Binary::Release(tense, cursor.bounds(tense, usual)?))
            }
            other => other,
        })
    }

    pub fn opening(&mut self) -> Result<Option<Opening>> {
        if self.requirement().is_some() {
            return Ok(None);
        }
        if let Some(comparison) = self.comparison()? {
            return Ok(Some(comparison));
        }
        if self.is_at_past_operator()? {
            return self.unary(&PAST_UNARY);
        }
        self.spot_opening()
    }

    fn spot_opening(&mut self) -> Result<Option<Opening>> {
        let (rest, word) = (self.cursor.rest(), self.cursor.word());
        for (value, name, digit, sign) in [(true, "true", "1", "⊤"), (false, "false", "0", "⊥")]
        {
            let spelling =
                if word.eq_ignore_ascii_case(name) || word == digit { word } else { sign };
            if self.cursor.eat(&[spelling])? {
                return Ok(Some(Opening::Constant(value)));
            }
        }
        // Spot takes no operator from the start of `F1` or of `FalseAlarm`.
        let is_whole = matches!(word.as_bytes(), [b'F' | b'G' | b'X', b'0'..=b'9', ..])
            || word.get(.."false".len()).is_some_and(|start| start.eq_ignore_ascii_case("false"));
        if !is_whole && let Some(unary) = self.unary(&UNARY)? {
            return Ok(Some(unary));
        }
        if self.cursor.eat(&["("])? {
            return Ok(Some(Opening::Parenthesis));
        }
        let Cursor { text, offset, .. } = self.cursor;
        let (name, length) = if rest.starts_with('"') {
            let mut scanner = Scanner::new(text, offset..text.len());
            (scanner.name()?.0, scanner.position() - offset)
        } else if word.is_empty() || word.starts_with(char::is_numeric) || RESERVED.contains(&word)
        {
            return Ok(None);
        } else {
            (word.into(), word.len())
        };
        self.cursor.skip(length)?;
        let affirmed =
            self.cursor.eat(&["=1"])? || !self.cursor.eat(&["=0", "\u{305}", "\u{304}"])?;
        Ok(Some(Opening::Proposition(Proposition::named(&name), affirmed)))
    }

    fn unary(&mut self, table: &[(Unary, &[&str])]) -> Result<Option<Opening>> {
        let cursor = &mut self.cursor;
        Ok(Some(Opening::Unary(match cursor.eat_one(table)? {
            None => return Ok(None),
            Some(Unary::Not) => Unary::Not,
            Some(Unary::Eventually(tense, usual)) => {
                Unary::Eventually(tense, cursor.bounds(tense, usual)?)
            }
            Some(Unary::Always(tense, usual)) => Unary::Always(tense, cursor.bounds(tense, usual)?),
        })))
    }

    /// A field's name is taken whole, so `Fuel < 3` has no `F`.
    fn comparison(&mut self) -> Result<Option<Opening>> {
        let (Dialect::Extended { compared }, start) = (self.dialect, self.cursor) else {
            return Ok(None);
        };
        // A comparison takes its word whole, so none starts within the operators of `GFa`.
        let is_glued = start.text[..start.offset].ends_with(['F', 'G', 'X']);
        if is_glued
            && !start.word().is_empty()
            && !start.rest()[start.word().len()..].starts_with('=')
        {
            return Ok(None);
        }
        let scanned = scan(start.rest()).transpose().map_err(|e| e.at(start.text, start.offset))?;
        let Some(Scanned { comparison, positive, length }) = scanned else { return Ok(None) };
        let written = &start.rest()[..length];
        let tested = written.strip_suffix("=0").or(written.strip_suffix("=1")).map(str::trim_end);
        let is_name = |left: &str| {
            let name = left.trim_start_matches(['F', 'G', 'X']);
            name.ends_with(|c| is_name_char(c) || c == '"') && !RESERVED.contains(&name)
        };
        if tested.is_some_and(is_name) && !compared.contains(&comparison.field) {
            return Ok(None);
        }
        self.cursor.skip(length)?;
        // Spot's other spellings of `|`, `&` and `xor` would make `x + y > 3` mean `x | y > 3`.
        let signs = ['+', '*', '^'];
        if start.text[..start.last_end].ends_with(signs) || self.cursor.rest().starts_with(signs) {
            return Err(start.wrong("this comparison holds arithmetic", hints::ARITHMETIC));
        }
        Ok(Some(Opening::Proposition(Proposition::Comparison(comparison), positive)))
    }

    /// Whether a `Y`, `Z`, `O` or `H` comes next that cannot be a name, because an operand follows.
    fn is_at_past_operator(&self) -> Result<bool> {
        if !self.is_extended() || !matches!(self.cursor.word(), "Y" | "Z" | "O" | "H") {
            return Ok(false);
        }
        let after = self.after_letter()?;
        // `S` and `T` may be names too: compare `O S & a` with `O S a`.
        let is_binary =
            matches!(after.cursor.word(), "S" | "T") && after.after_letter()?.takes_operand();
        Ok(after.takes_operand() && !is_binary)
    }

    fn after_letter(mut self) -> Result<Self> {
        self.cursor.skip(1).map(|()| self)
    }

    /// Whether what comes next needs an operator before it: bounds, or an operand.
    fn takes_operand(mut self) -> bool {
        self.requirement().is_none()
            && (self.cursor.is_at_bounds()
                || scan(self.cursor.rest()).is_some()
                || !matches!(self.spot_opening(), Ok(None)))
    }
}
