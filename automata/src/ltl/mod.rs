//! LTL in Spot's syntax, with comparisons, past operators and named requirements, and its
//! translation to a DPA.
//!
//! [`parser`] makes [`syntax`] of a text. [`compile`] has [`lower`] turn that into a [`formula`]
//! about the future, which [`translate`] turns into a DPA. [`past`] adds the rest.

mod comments;
mod compile;
mod cursor;
mod formula;
mod hints;
mod latex;
mod lexer;
mod lower;
mod parser;
mod past;
mod rewrite;
mod syntax;
mod tableau;
mod translate;

pub(crate) use comments::Comments;
pub use latex::formula_to_latex;

use crate::{
    Dpa, Requirement, Result, SpecOptions,
    alphabet::{Reading, Vocabulary},
    expression::unknown,
};
use compile::Compiler;
use std::sync::Arc;
use syntax::{Parsed, Statement};

pub(crate) fn is_formula(text: &str) -> bool {
    parser::parse(text).is_ok()
}

/// Translates a formula, or the conjunction of the chosen requirements.
pub(crate) fn read(text: &str, options: &SpecOptions) -> Result<Dpa> {
    let parsed = parse(text, options)?;
    compiler(text, &parsed, options).dpa(chosen(&parsed, options)?)
}

/// Translates each of the chosen requirements on its own.
pub(crate) fn read_each(text: &str, options: &SpecOptions) -> Result<Vec<Requirement>> {
    let parsed = parse(text, options)?;
    let compiler = compiler(text, &parsed, options);
    let (mut states, mut edges) = (0, 0);
    let read = |statement: &Statement| {
        let dpa = compiler.dpa(std::slice::from_ref(statement)).map_err(|error| {
            if statement.name.is_some() { error.at(text, statement.offset) } else { error }
        })?;
        // All of them are in memory at once.
        (states, edges) = (states + dpa.state_count(), edges + dpa.priorities().len());
        options.limits.check_work("the list of requirements", states, edges / states)?;
        Ok(Requirement { name: statement.name.clone(), dpa })
    };
    chosen(&parsed, options)?.iter().map(read).collect()
}

fn parse(text: &str, options: &SpecOptions) -> Result<Parsed> {
    options.expect_no_stream()?;
    let parsed = parser::parse(text)?;
    parsed.warnings.iter().for_each(|warning| tracing::warn!("{warning}"));
    Ok(parsed)
}

fn compiler<'a>(text: &'a str, parsed: &'a Parsed, options: &'a SpecOptions) -> Compiler<'a> {
    let all = || Arc::new(Vocabulary::of(parsed.atoms.iter().map(|atom| &atom.proposition)));
    let reading = Reading { others: (parsed.statements.len() > 1).then(all), ..options.reading() };
    Compiler { text, atoms: &parsed.atoms, options, reading }
}

fn chosen<'a>(parsed: &'a Parsed, options: &SpecOptions) -> Result<&'a [Statement]> {
    let all = &parsed.statements;
    match &options.requirement {
        Some(name) if all[0].name.is_some() => {
            let names = all.iter().filter_map(|statement| statement.name.as_deref());
            let found = all.iter().find(|statement| statement.name.as_ref() == Some(name));
            found.map(std::slice::from_ref).ok_or_else(|| unknown("requirement", name, names))
        }
        _ => options.expect_no_requirements().map(|()| &all[..]),
    }
}
