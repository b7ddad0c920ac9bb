//! Telling the format of a specification from its content.

use crate::{
    Error, Result,
    hoa::VERDICTS,
    ltl::{self, Comments},
};

const FORMATS: &str = "a specification is an LTL formula such as `G(req -> F grant)`, \
    an HOA automaton, or a JSON automaton";
const CONVERT: &str = "convert it to HOA, as Spot's `autfilt` does";

/// How files in other formats start, what they are, and what to do with them.
const FOREIGN: [(&[&str], &str, &str); 6] = [
    (&["never {", "never{"], "a never claim", CONVERT),
    (&["DRA v2", "DSA v2"], "the format of ltl2dstar", CONVERT),
    (&["INFO {", "INFO{"], "TLSF", "extract its formula, as `syfco -f ltl` does"),
    (&["digraph "], "a DOT picture", "have the tool that drew it write HOA instead"),
    (&["<?xml", "<svg"], "XML", FORMATS),
    (&["```"], "Markdown", "remove the lines of backticks"),
];

pub(crate) enum Format {
    /// With the offset at which the stream starts.
    Hoa(usize),
    Json,
    Ltl,
}

impl Format {
    pub fn of(text: &str) -> Result<Self> {
        let is_hoa =
            |content: &str| content.starts_with("HOA:") || content.starts_with("--ABORT--");
        // Comments nest in HOA.
        let nested = Comments::Nested.skip(text, 0).ok().filter(|&at| is_hoa(&text[at..]));
        let offset = Comments::Flat.skip(text, 0)?;
        let content = text[offset..].trim_end();
        let refuse = |cause, help: &str| Err(Error::input(cause).with_help(help).at(text, offset));
        if content.is_empty() {
            return Err(Error::input("there is no specification in it").with_help(FORMATS));
        }
        if is_hoa(content) {
            return Ok(Self::Hoa(offset));
        }
        if !VERDICTS.contains(&content) && ltl::is_formula(text) {
            return Ok(Self::Ltl);
        }
        if let Some(offset) = nested {
            return Ok(Self::Hoa(offset));
        }
        if content.starts_with(['{', '['])
            && !content.starts_with("[]")
            && !text[..offset].contains("/*")
        {
            return Ok(Self::Json);
        }
        if let Some(verdict) = VERDICTS.iter().find(|&verdict| content.starts_with(verdict)) {
            return match content.contains("HOA:") {
                true => Ok(Self::Hoa(offset)),
                false => {
                    refuse(format!("no HOA automaton follows the verdict `{verdict}`"), FORMATS)
                }
            };
        }
        if content.contains('\0') {
            return Err(Error::input("it is not text").with_help(FORMATS));
        }
        let starts = |openings: &[&str]| openings.iter().any(|o| content.starts_with(o));
        if let Some((_, what, help)) = FOREIGN.iter().find(|(openings, ..)| starts(openings)) {
            return refuse(format!("this is {what}, which is not supported"), help);
        }
        if content.contains("--BODY--") {
            // HOA's comments nest, so its reader must see them whole.
            return Ok(Self::Hoa(if text.trim_start().starts_with("/*") { 0 } else { offset }));
        }
        // The parser will say what is wrong with it.
        Ok(Self::Ltl)
    }
}
