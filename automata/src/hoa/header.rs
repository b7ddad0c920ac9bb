//! The header of an HOA automaton.

use super::{
    COMPARISONS_HEADER, LETTERS_HEADER, VERSION, VERSION_HEADER, boolean,
    labels::{self, Alias},
    lexer::{Lexer, Token},
};
use crate::{
    Error, Limits, MAX_LETTERS, MAX_PROPOSITIONS, Propositions, Result, budget::Budget,
    did_you_mean, omega::Condition,
};
use indexmap::IndexSet;

const KNOWN: [&str; 5] = ["States", "Start", "AP", "Alias", "Acceptance"];

pub(super) struct Header<'a> {
    pub states: Option<usize>,
    /// Each with its offset.
    pub starts: Vec<(usize, usize)>,
    pub propositions: Propositions,
    /// The named letters, and the offset of their header.
    pub letters: Option<(Vec<String>, usize)>,
    /// The propositions that are comparisons, and the offset of their header.
    pub comparisons: (Vec<usize>, usize),
    pub acceptance: Acceptance,
    /// They may come before `AP:`, so they are not evaluated yet.
    pub aliases: Vec<Alias<'a>>,
}

pub(super) struct Acceptance {
    pub declared_sets: usize,
    /// What each mark of the condition stands for: a set, and whether it is complemented.
    pub marks: IndexSet<(usize, bool)>,
    pub condition: Condition,
}

impl<'a> Header<'a> {
    /// Reads from `HOA:` up to `--BODY--`.
    pub fn read(lexer: &mut Lexer<'a>, budget: &mut Budget, limits: &Limits) -> Result<Self> {
        let text = lexer.text;
        let (mut states, mut propositions, mut letters, mut acceptance) = (None, None, None, None);
        let (mut starts, mut aliases, mut comparisons) = (Vec::new(), Vec::new(), (Vec::new(), 0));
        let (mut seen, mut ignored) = (Vec::new(), Vec::new());
        while let (Token::Header(name), offset) = (lexer.token, lexer.offset) {
            if ["States", "AP", "Acceptance", LETTERS_HEADER].contains(&name) {
                if seen.contains(&name) {
                    return Err(lexer.wrong(format!("`{name}:` appears twice"), "keep one of them"));
                }
                seen.push(name);
            }
            if name == "State" {
                return Err(
                    lexer.expected("`--BODY--`", "put it between the header and the states")
                );
            }
            lexer.advance()?;
            match name {
                "HOA" => read_version(lexer)?,
                "States" => {
                    let (count, at) = lexer.number("the number of states", "write `States: 3`")?;
                    limits.check_work("the automaton", count, 1).map_err(|e| e.at(text, at))?;
                    states = Some(count);
                }
                "Start" => starts.push(read_destination(lexer)?),
                "AP" => propositions = Some(read_propositions(lexer)?),
                "Alias" => {
                    let (Token::Alias(alias), at) = (lexer.token, lexer.offset) else {
                        return Err(lexer.expected("an alias", "write `Alias: @both 0 & 1`"));
                    };
                    lexer.advance()?;
                    aliases.push(Alias {
                        name: alias,
                        offset: at,
                        expression: labels::parse(lexer)?,
                    });
                }
                "Acceptance" => {
                    acceptance =
                        Some(Acceptance::read(lexer, budget).map_err(|e| e.at(text, offset))?);
                }
                LETTERS_HEADER => letters = Some((read_strings(lexer, MAX_LETTERS)?, offset)),
                COMPARISONS_HEADER => {
                    comparisons.1 = offset;
                    while let Token::Number(proposition) = lexer.token {
                        comparisons.0.push(proposition);
                        lexer.advance()?;
                    }
                }
                VERSION_HEADER => read_own_version(lexer)?,
                _ => {
                    let value = text[lexer.offset..].trim_start_matches('"');
                    if name == "name" && value.starts_with(crate::UNFINISHED) {
                        crate::unfinished::warn_of_unfinished();
                    }
                    if name.starts_with(char::is_uppercase) {
                        ignored.push(name);
                    }
                    while !matches!(lexer.token, Token::Header(_) | Token::Body | Token::End) {
                        lexer.advance()?;
                    }
                }
            }
        }
        if lexer.token != Token::Body {
            return Err(lexer.expected("a header or `--BODY--`", "a header looks like `Start: 0`"));
        }
        for name in ignored.iter().take(10) {
            let known = did_you_mean(name, KNOWN);
            tracing::warn!("ignoring the HOA header `{name}:`, which may matter; {known}");
        }
        let acceptance = acceptance.ok_or_else(|| {
            lexer
                .wrong("the header has no `Acceptance:`", "add one, such as `Acceptance: 1 Inf(0)`")
        })?;
        if starts.is_empty() && states != Some(0) {
            tracing::warn!("the automaton has no `Start:` header, so it accepts no word");
        }
        let propositions = propositions.map_or_else(|| Propositions::new([""; 0]), Ok)?;
        lexer.advance()?;
        Ok(Self { states, starts, propositions, letters, comparisons, acceptance, aliases })
    }
}

impl Acceptance {
    fn read(lexer: &mut Lexer, budget: &mut Budget) -> Result<Self> {
        const HELP: &str = "a condition looks like `Acceptance: 2 Fin(0) & Inf(1)`";
        let (declared_sets, _) = lexer.number("the number of acceptance sets", HELP)?;
        let mut marks = IndexSet::new();
        let steps = boolean::parse(lexer, false, |lexer| {
            let Token::Identifier(name @ ("Inf" | "Fin")) = lexer.token else {
                return Err(lexer.expected("`Inf`, `Fin`, `t` or `f`", HELP));
            };
            lexer.advance()?;
            lexer.expect('(', HELP)?;
            let complemented = lexer.eat('!')?;
            let set = read_set(lexer, declared_sets)?;
            lexer.expect(')', HELP)?;
            Ok((marks.insert_full((set, complemented)).0, name == "Inf"))
        })?;
        let seen = Condition::marks(marks.len())?;
        let label =
            boolean::evaluate(&steps, &seen, budget, |&(m, value)| Ok(seen.literal(m, value)))?;
        Ok(Self { declared_sets, marks, condition: Condition(label) })
    }
}

pub(super) fn read_set(lexer: &mut Lexer, declared: usize) -> Result<usize> {
    match lexer.number("an acceptance set", "sets are given by their numbers, as in `{0 1}`")? {
        (set, _) if set < declared => Ok(set),
        (_, offset) => Err(Error::input("there is no acceptance set with this number")
            .with_help(format!("`Acceptance:` declares {declared}, and they are numbered from 0"))
            .at(lexer.text, offset)),
    }
}

/// A start state or the target of an edge, and its offset.
pub(super) fn read_destination(lexer: &mut Lexer) -> Result<(usize, usize)> {
    let state = lexer.number("a state's number", "write `Start: 0`, or an edge as `[0 & !1] 2`")?;
    if lexer.token == Token::Sign('&') {
        let cause = "the automaton is alternating: it goes to several states at once";
        return Err(
            lexer.wrong(cause, "remove the alternation first, as Spot's `autfilt --tgba` does")
        );
    }
    Ok(state)
}

fn read_version(lexer: &mut Lexer) -> Result<()> {
    match lexer.token {
        Token::Identifier(version) if version == "v1" || version.starts_with("v1.") => {
            lexer.advance()
        }
        _ => Err(lexer.expected("the version `v1`", "write the automaton in version 1 of HOA")),
    }
}

fn read_own_version(lexer: &mut Lexer) -> Result<()> {
    let (version, offset) = lexer.number("a version", "write `vigor-version: 1`")?;
    if version != VERSION as usize {
        let cause = format!("this program reads `{VERSION_HEADER}: {VERSION}`, not {version}");
        let help = "use the release of vigor that wrote the file, or a later one";
        return Err(Error::input(cause).with_help(help).at(lexer.text, offset));
    }
    Ok(())
}

/// Stops at one more than `most`, which is enough for the caller to refuse them.
fn read_strings(lexer: &mut Lexer, most: usize) -> Result<Vec<String>> {
    std::iter::from_fn(|| lexer.string().transpose()).take(most + 1).collect()
}

fn read_propositions(lexer: &mut Lexer) -> Result<Propositions> {
    const HELP: &str = r#"give their number, then each name in double quotes: `AP: 2 "req" "ack"`"#;
    let (count, offset) = lexer.number("the number of propositions", HELP)?;
    let names = read_strings(lexer, MAX_PROPOSITIONS)?;
    let propositions = Propositions::new(&names).map_err(|error| error.at(lexer.text, offset))?;
    if names.len() != count {
        let cause = format!("`AP:` announces {count} propositions but names {}", names.len());
        return Err(Error::input(cause).with_help(HELP).at(lexer.text, offset));
    }
    Ok(propositions)
}
