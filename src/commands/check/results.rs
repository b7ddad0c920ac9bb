//! The findings on all systems, with their places.

use crate::cli::Place;
use omega_vigor::{Assessment, SystemStanding, Verdict};

/// One system.
pub struct Checked {
    pub name: String,
    pub states: usize,
    /// Whether `--first-violation` ended its learning.
    pub stopped_early: bool,
    /// One for each requirement.
    pub findings: Vec<(Assessment, Verdict)>,
}

impl Checked {
    /// The number of the requirement that it meets least well.
    pub fn weakest(&self) -> usize {
        let standing = |&requirement: &usize| self.findings[requirement].0.standing();
        (0..self.findings.len()).min_by_key(standing).unwrap_or(0)
    }
}

pub struct Results {
    /// Their names. A plain formula or an automaton has none.
    pub requirements: Vec<Option<String>>,
    /// In input order.
    pub systems: Vec<Checked>,
    /// Each system's place, by its worst requirement and then the next.
    pub overall: Vec<Place>,
    /// For each requirement, each system's place.
    places: Vec<Vec<Place>>,
}

/// One system and one requirement.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub system: &'a Checked,
    pub requirement: Option<&'a str>,
    pub assessment: &'a Assessment,
    pub verdict: Verdict,
    pub place: Place,
    pub overall: Place,
}

impl Results {
    pub fn new(requirements: impl Iterator<Item = Option<String>>, systems: Vec<Checked>) -> Self {
        let requirements: Vec<_> = requirements.collect();
        let standings = |system: &Checked| -> Vec<SystemStanding> {
            system.findings.iter().map(|(assessment, _)| assessment.standing()).collect()
        };
        let mut standings: Vec<_> = systems.iter().map(standings).collect();
        let column = |requirement| Vec::from_iter(standings.iter().map(|row| row[requirement]));
        let places = (0..requirements.len()).map(|each| Place::of_each(&column(each))).collect();
        standings.iter_mut().for_each(|row| row.sort());
        Self { requirements, systems, overall: Place::of_each(&standings), places }
    }

    pub fn row(&self, system: usize, requirement: usize) -> Row<'_> {
        let (assessment, verdict) = &self.systems[system].findings[requirement];
        Row {
            system: &self.systems[system],
            requirement: self.requirements[requirement].as_deref(),
            assessment,
            verdict: *verdict,
            place: self.places[requirement][system],
            overall: self.overall[system],
        }
    }

    /// A system's rows, in the order of the requirements.
    pub fn rows_of(&self, system: usize) -> impl Iterator<Item = Row<'_>> {
        (0..self.requirements.len()).map(move |requirement| self.row(system, requirement))
    }

    /// All rows, in input order.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.systems.len()).flat_map(|system| self.rows_of(system))
    }

    /// The numbers of the systems, best first.
    pub fn ranked(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.systems.len()).collect();
        order.sort_by_key(|&system| self.overall[system].number);
        order
    }
}

impl Row<'_> {
    /// The system's name, and the requirement's if it has one.
    pub fn subject(&self) -> String {
        match self.requirement {
            Some(requirement) => format!("{} on {requirement}", self.system.name),
            None => self.system.name.clone(),
        }
    }
}
