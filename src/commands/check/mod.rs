//! `vigor check`.

mod gates;
mod runs;
mod text;

use crate::cli::summary::{model_summary, salvage_model};
use crate::cli::{
    Outcome, QueryArgs, SpecArgs, SystemArgs, files, one_standard_input, progress, stream,
};
use clap::ValueHint;
use gates::Gates;
use omega_vigor::{
    CheckOptions, CheckUntil, Checker, Dpa, Error, Limits, Mealy, ModelOptions, SpecOptions,
    check_live,
    files::display_name,
    records::{CheckedSystem, Ranking},
};
use runs::Shown;
use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

const EXAMPLES: &str = "\
Examples:
  vigor check --ltl 'G(request -> F grant)' old.dot new.dot
  vigor check rules.ltl model.dot --assume 'GF tick' --fail-if-violated -o worst.svg
  vigor check rules.ltl --system ./server --inputs open,send,close --first-violation";

/// Say how robustly systems meet a specification, and rank them
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[command(flatten)]
    spec: SpecArgs,

    /// Mealy machines in DOT
    #[arg(value_name = "MODEL", value_hint = ValueHint::FilePath)]
    models: Vec<PathBuf>,

    /// Count only the runs that satisfy this LTL formula
    #[arg(long, value_name = "FORMULA")]
    assume: Option<String>,

    /// Take a key that a JSON output lacks as false, and equal to nothing [default: an error]
    #[arg(long, value_name = "false", value_parser = ["false"], hide_possible_values = true)]
    missing: Option<String>,

    /// Which runs to show step by step, and to draw
    #[arg(long, value_enum, value_name = "RUNS", default_value_t)]
    show: Shown,

    /// Print one JSON object for each system and requirement
    #[arg(long)]
    json: bool,

    /// Draw the runs in FILE, as SVG
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Stop learning a live system at the first rejected run that it confirms
    #[arg(long, requires = "live")]
    first_violation: bool,

    /// Write what was learned of a live system to FILE, as DOT
    #[arg(long, value_name = "FILE", requires = "live", value_hint = ValueHint::FilePath)]
    save_model: Option<PathBuf>,

    #[command(flatten)]
    gates: Gates,

    #[command(flatten)]
    system: SystemArgs,

    #[command(flatten)]
    queries: QueryArgs,
}

impl Check {
    pub fn run(mut self) -> Outcome {
        if self.spec.ltl.is_some() {
            self.models.splice(..0, self.spec.path.take());
        }
        self.check_usage()?;
        let requirements = self.spec.requirements(&self.spec.options()?)?;
        let options = self.options()?;
        let checkers = requirements.iter().map(|each| Checker::new(&each.dpa, &options));
        let checkers: Vec<Checker> = checkers.collect::<Result<_, _>>()?;

        let mut systems = Vec::new();
        for path in &self.models {
            let name = display_name(path);
            systems.push(check_file(path, &checkers).map_err(|error| error.in_file(name))?);
        }
        if let Some(name) = self.system.name() {
            systems.push(self.check_system(name, &checkers)?);
        }
        progress::clear();
        let results = Ranking::new(requirements.into_iter().map(|each| each.name), systems);
        stream(|out, styled| match self.json {
            true => results.rows().try_for_each(|row| writeln!(out, "{}", row.to_json())),
            false => text::write(out, &results, self.show, styled),
        })?;
        if let Some(path) = &self.output {
            let svg = runs::draw(&results, self.show, &self.caption());
            files::write(path, |out| out.write_all(svg.as_bytes()))?;
        }
        self.gates.judge(&results)
    }

    /// Learning may take days, so all that can be refused is refused first.
    fn check_usage(&self) -> Outcome {
        let has_extension = |path: &Path, wanted| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
        };
        let refuse = |cause: &str, help: &str| Err(Error::input(cause).with_help(help).into());
        if self.spec.path.as_deref().is_some_and(|path| has_extension(path, "dot")) {
            let help = "name one before the models, or give a formula with --ltl";
            return refuse("there is no specification", help);
        }
        if !self.system.is_given() && self.models.is_empty() {
            let help = "name a model's DOT file, or give --system or --connect with --inputs";
            return refuse("there is no system", help);
        }
        if !self.system.is_given()
            && self.queries.stats.iter().chain(&self.queries.journal).count() > 0
        {
            let help = "leave them out: a model in a file is checked with no queries";
            return refuse("--stats and --journal are for a live system", help);
        }
        let drawing = self.output.as_deref();
        if drawing.is_some_and(|path| path.extension().is_some() && !has_extension(path, "svg")) {
            let help = "name an .svg file; --json prints results, and --save-model writes a model";
            return refuse("--output is a drawing in SVG", help);
        }
        one_standard_input(self.spec.path.iter().chain(&self.models))?;
        let written = [("--output", drawing), ("--save-model", self.save_model.as_deref())];
        let read =
            [("SPEC", self.spec.path.as_deref()), ("--inputs-file", self.system.inputs_file())];
        // A model may be named twice, so each is compared with the other files on its own.
        for model in self.models.iter().map(|path| Some(path.as_path())).chain([None]) {
            self.queries.check_files(&[&read[..], &[("MODEL", model)], &written].concat())?;
        }
        written.into_iter().filter_map(|(_, path)| path).try_for_each(files::check_writable)
    }

    fn options(&self) -> Outcome<CheckOptions> {
        let (mut options, mut reading) = (CheckOptions::default(), SpecOptions::default());
        reading.limits = self.spec.limits();
        let assume = self.assume.as_ref().map(|formula| Dpa::from_ltl(formula, &reading));
        options.assume = assume.transpose().map_err(|error| error.in_file("--assume"))?;
        (options.missing_is_false, options.limits) = (self.missing.is_some(), reading.limits);
        Ok(options)
    }

    fn check_system(&self, name: &str, checkers: &[Checker]) -> Outcome<CheckedSystem> {
        // The default that suits a product would let a system that is not finite run on for days.
        let max_states = match self.spec.max_states {
            Limits::DEFAULT_MAX_STATES => ModelOptions::DEFAULT_MAX_STATES,
            chosen => chosen,
        };
        let mut session = self.system.session(&self.queries, progress::limits(max_states))?;
        let until = match self.first_violation {
            true => CheckUntil::FirstViolation,
            false => CheckUntil::Tested,
        };
        let found = check_live(&mut session, checkers, until);
        progress::clear();
        let saved = self.save_model.as_deref();
        let live = found.map_err(|error| salvage_model(error, &session, &self.queries, saved))?;
        self.queries.write_stats(&live.stats)?;
        let (checked, machine) = (CheckedSystem::of_live(name, &live), &live.machine);
        // A hypothesis that is not finished may not have seen every output yet.
        if !checked.stopped_early {
            Checker::warn_of_all(checkers, machine, name)?;
        }
        if let Some(path) = saved {
            let dot =
                if checked.stopped_early { machine.to_unfinished_dot() } else { machine.to_dot() };
            files::write(path, |out| out.write_all(dot.as_bytes()))?;
        }
        let _ = writeln!(io::stderr(), "{}", model_summary(&live.stats));
        Ok(checked)
    }

    fn caption(&self) -> String {
        let spec = self.spec.ltl.clone().or(self.spec.path.as_deref().map(display_name));
        let assumed = self.assume.as_ref().map(|formula| format!(", assuming {formula}"));
        spec.into_iter().chain(assumed).collect()
    }
}

fn check_file(path: &Path, checkers: &[Checker]) -> Result<CheckedSystem, Error> {
    let (name, machine) = (display_name(path), Mealy::read(path)?);
    Checker::warn_of_all(checkers, &machine, &name)?;
    CheckedSystem::of_model(&name, &machine, checkers)
}
