//! The findings on all systems, with their places.

use super::Place;
use crate::{Assessment, Checker, LiveCheck, Mealy, Result, SystemStanding, Verdict};
use serde::Serialize;

/// One system under every requirement.
#[derive(Debug)]
pub struct CheckedSystem {
    pub(crate) name: String,
    pub(crate) states: usize,
    /// Whether its learning ended at the first violation.
    pub(crate) stopped_early: bool,
    /// One for each requirement.
    findings: Vec<(Assessment, Verdict)>,
}

impl CheckedSystem {
    /// Checks a machine that is known whole.
    pub fn of_model(name: &str, machine: &Mealy, checkers: &[Checker]) -> Result<Self> {
        let findings =
            checkers.iter().map(|checker| Ok((checker.check(machine)?, Verdict::Proved)));
        let (name, findings) = (name.to_owned(), findings.collect::<Result<_>>()?);
        Ok(Self { name, states: machine.state_count(), stopped_early: false, findings })
    }

    /// What was found on a live system.
    pub fn of_live(name: &str, live: &LiveCheck) -> Self {
        let findings = live.findings.iter().map(|found| (found.assessment.clone(), found.verdict));
        Self {
            name: name.to_owned(),
            states: live.machine.state_count(),
            stopped_early: live.stats.verdict == Verdict::Unfinished,
            findings: findings.collect(),
        }
    }

    /// The number of the requirement that it meets least well.
    pub fn weakest(&self) -> usize {
        let standing = |&requirement: &usize| self.findings[requirement].0.standing();
        (0..self.findings.len()).min_by_key(standing).unwrap_or(0)
    }
}

/// Systems in the order of `vigor check`.
#[derive(Debug)]
pub struct Ranking {
    /// Their names. A plain formula or an automaton has none.
    pub(crate) requirements: Vec<Option<String>>,
    /// In input order.
    pub(crate) systems: Vec<CheckedSystem>,
    /// Each system's place, by its worst requirement and then the next.
    pub(crate) overall: Vec<Place>,
    /// For each requirement, each system's place.
    places: Vec<Vec<Place>>,
}

/// One system and one requirement.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RankedRow<'a> {
    /// The system.
    pub system: &'a CheckedSystem,
    /// The requirement's name, if it has one.
    pub requirement: Option<&'a str>,
    /// What its runs do.
    pub assessment: &'a Assessment,
    /// How sure that is.
    pub verdict: Verdict,
    /// The system's place under this requirement.
    pub place: Place,
    /// Its place under all of them.
    pub overall: Place,
}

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

impl Ranking {
    /// Each system must have been checked under these requirements, in this order.
    pub fn new(
        requirements: impl Iterator<Item = Option<String>>,
        systems: Vec<CheckedSystem>,
    ) -> Self {
        let requirements: Vec<_> = requirements.collect();
        let standings = |system: &CheckedSystem| -> Vec<SystemStanding> {
            system.findings.iter().map(|(assessment, _)| assessment.standing()).collect()
        };
        let mut standings: Vec<_> = systems.iter().map(standings).collect();
        let column = |requirement| Vec::from_iter(standings.iter().map(|row| row[requirement]));
        let places = (0..requirements.len()).map(|each| Place::of_each(&column(each))).collect();
        standings.iter_mut().for_each(|row| row.sort());
        Self { requirements, systems, overall: Place::of_each(&standings), places }
    }

    /// The row of the system and the requirement with these numbers.
    pub fn row(&self, system: usize, requirement: usize) -> RankedRow<'_> {
        let (assessment, verdict) = &self.systems[system].findings[requirement];
        RankedRow {
            system: &self.systems[system],
            requirement: self.requirements[requirement].as_deref(),
            assessment,
            verdict: *verdict,
            place: self.places[requirement][system],
            overall: self.overall[system],
        }
    }

    /// A system's rows, in the order of the requirements.
    pub fn rows_of(&self, system: usize) -> impl Iterator<Item = RankedRow<'_>> {
        (0..self.requirements.len()).map(move |requirement| self.row(system, requirement))
    }

    /// All rows, in input order.
    pub fn rows(&self) -> impl Iterator<Item = RankedRow<'_>> {
        (0..self.systems.len()).flat_map(|system| self.rows_of(system))
    }

    /// The numbers of the systems, best first.
    pub fn ranked(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.systems.len()).collect();
        order.sort_by_key(|&system| self.overall[system].number);
        order
    }
}

impl RankedRow<'_> {
    /// The object of `vigor check --json`.
    pub fn to_json(&self) -> String {
        let object = Object {
            system: &self.system.name,
            requirement: self.requirement,
            place: self.place.number,
            overall_place: self.requirement.map(|_| self.overall.number),
            holds: self.assessment.holds(),
            verdict: self.verdict,
            stopped_early: self.system.stopped_early,
            states: self.system.states,
            assessment: self.assessment,
        };
        serde_json::to_string(&object).expect("it is plain data")
    }

    /// The system's name, and the requirement's if it has one.
    pub fn subject(&self) -> String {
        match self.requirement {
            Some(requirement) => format!("{} on {requirement}", self.system.name),
            None => self.system.name.clone(),
        }
    }
}
