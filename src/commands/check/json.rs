//! Results as JSON.

use super::results::Results;
use omega_vigor::{Assessment, Verdict};
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Object<'a> {
    system: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    requirement: Option<&'a str>,
    place: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    overall_place: Option<usize>,
    holds: bool,
    verdict: Verdict,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    stopped_early: bool,
    states: usize,
    #[serde(flatten)]
    assessment: &'a Assessment,
}

pub fn write(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    results.rows().try_for_each(|row| {
        let object = Object {
            system: &row.system.name,
            requirement: row.requirement,
            place: row.place.number,
            overall_place: row.requirement.map(|_| row.overall.number),
            holds: row.assessment.holds(),
            verdict: row.verdict,
            stopped_early: row.system.stopped_early,
            states: row.system.states,
            assessment: row.assessment,
        };
        serde_json::to_writer(&mut *out, &object)?;
        writeln!(out)
    })
}
