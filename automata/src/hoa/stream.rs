//! Choosing one automaton from a stream, and reading it.

use super::{
    body::Body,
    header::Header,
    labels::Labels,
    lexer::{Lexer, Token},
    mentions::mentions,
};
use crate::{
    Alphabet, Dpa, Error, Propositions, Result, SpecOptions, budget::Budget, format::Format,
    message, option,
};
use std::ops::Range;

/// What synthesis tools print above an automaton.
pub(crate) const VERDICTS: [&str; 2] = ["REALIZABLE", "UNREALIZABLE"];

/// A sum of products makes about three nodes for each byte of its text.
const STEPS_PER_BYTE: usize = 4 * Budget::NODE;

/// Reads the stream that begins at `offset`.
pub(crate) fn read(text: &str, offset: usize, options: &SpecOptions) -> Result<Dpa> {
    let limits = &options.limits;
    let mut lexer = Lexer::new(text, choose(text, offset, options.automaton)?)?;
    let budget =
        || Budget::new("reading the labels", limits).with_extra(text.len(), STEPS_PER_BYTE);
    let start = lexer.clone();
    let header = Header::read(&mut lexer, &mut budget(), limits)?;
    if let Some((letters, offset)) = &header.letters {
        Alphabet::for_labels(&header.propositions, &[], Some(letters)).map_err(|error| {
            error
                .with_help("list each name of `AP:` here once, or remove this header")
                .at(text, *offset)
        })?;
    }
    let read_body = |propositions: &Propositions, max_nodes| {
        let budget = budget().with_max_nodes(max_nodes);
        let labels = Labels::new(text, propositions.clone(), &header.aliases, budget)?;
        Body::read(&header, lexer.clone(), labels, limits)
    };
    let body = header.propositions.in_good_order(|| mentions(start), read_body)?;
    match &header.letters {
        Some((letters, _)) => {
            body.into_automaton(Some(letters))?.to_dpa(limits)?.with_letters(options)
        }
        None => {
            let (comparisons, listed_at) = &header.comparisons;
            let dpa = body.into_automaton(options.letters.as_deref())?.to_dpa(limits)?;
            dpa.with_comparisons(comparisons).map_err(|error| error.at(text, *listed_at))
        }
    }
}

/// Where each automaton of a stream is. There is none if the text is no sound stream in HOA.
pub fn automata_in(text: &str) -> Vec<Range<usize>> {
    let Ok(Format::Hoa(offset)) = Format::of(text) else { return Vec::new() };
    spans(text, offset).unwrap_or_default()
}

/// Aborted automata are not counted.
fn spans(text: &str, offset: usize) -> Result<Vec<Range<usize>>> {
    let (mut lexer, mut spans) = (Lexer::new(text, offset)?, Vec::new());
    loop {
        match lexer.token {
            Token::EndOfText => break,
            Token::Abort => {}
            Token::Identifier(word) if VERDICTS.contains(&word) => {}
            Token::Header("HOA") => {
                let start = lexer.offset;
                skip_automaton(&mut lexer)?;
                let end = lexer.offset + "--END--".len();
                spans.extend((lexer.token == Token::End).then_some(start..end));
            }
            _ => {
                let help = "an automaton runs from `HOA: v1` to `--END--`; remove other text";
                return Err(lexer.expected("`HOA:`", help));
            }
        }
        lexer.advance()?;
    }
    Ok(spans)
}

/// Where the wanted automaton starts.
fn choose(text: &str, offset: usize, wanted: Option<usize>) -> Result<usize> {
    let starts: Vec<_> = spans(text, offset)?.into_iter().map(|span| span.start).collect();
    let count = starts.len();
    let choices =
        || message!["choose one with ", option("automaton"), format!(", from 0 to {}", count - 1)];
    match (wanted, &starts[..]) {
        (_, []) => Err(Error::input("there is no automaton that was not aborted")
            .with_help("the tool that wrote the file gave up; see what it reported")
            .at(text, text.rfind("--ABORT--").unwrap_or(offset))),
        (None, &[only]) => Ok(only),
        (None, &[_, second, ..]) => Err(Error::input(format!("there are {count} automata"))
            .with_help(choices())
            .at(text, second)),
        (Some(index), _) => starts.get(index).copied().ok_or_else(|| {
            Error::input(format!("there is no automaton {index} among {count}"))
                .with_help(choices())
        }),
    }
}

/// Moves from `HOA:` to `--END--` or `--ABORT--`.
fn skip_automaton(lexer: &mut Lexer) -> Result<()> {
    loop {
        lexer.advance()?;
        match lexer.token {
            Token::End | Token::Abort => return Ok(()),
            Token::EndOfText | Token::Header("HOA") => {
                return Err(lexer.expected("`--END--`", "check that the automaton was not cut off"));
            }
            _ => {}
        }
    }
}
