//! Learning a language, round by round.

use crate::{
    automaton::Automaton,
    failure::{Failure, Last, Outcome, json},
    keywords::Keywords,
    model::Model,
    spec::{Source, spec_options},
    teacher::{Functions, PythonTeacher},
    watch::Watch,
};
use omega_vigor::{
    Algorithm, Alphabet, Counterexample, DpaTeacher, EquivalenceOracle, Error, Examples, Journal,
    LearnOptions, Learned, Letter, Offers, Pac, QueryKind, Restricted, Result, Teacher, files,
    input_language,
};
use pyo3::{prelude::*, types::PyDict};
use send_wrapper::SendWrapper;
use std::path::PathBuf;

#[derive(FromPyObject)]
enum Who {
    Spec(Source),
    Functions(Functions),
}

type Rounds = omega_vigor::Session<'static>;

struct State {
    rounds: Rounds,
    /// The teacher's `equivalent`, or else the tests.
    oracle: Box<dyn EquivalenceOracle<Rounds>>,
    /// The last one that `oracle` found. It may be about a rank, which its word alone does not say.
    found: Option<Counterexample>,
}

/// The library's session cannot move to another thread, so it is used only on its first.
#[pyclass(module = "omega_vigor._native")]
pub struct Session {
    state: Option<SendWrapper<State>>,
    watch: Watch,
}

fn learn_options(keywords: &mut Keywords) -> Outcome<LearnOptions> {
    let mut options = LearnOptions::default();
    options.algorithm = keywords.parsed("algorithm")?;
    options.counterexamples = keywords.parsed("counterexamples")?.unwrap_or_default();
    keywords.update("tests", &mut options.tests)?;
    keywords.update("seed", &mut options.seed)?;
    keywords.update("votes", &mut options.votes)?;
    keywords.update("max_queries", &mut options.max_queries)?;
    keywords.update("max_depth", &mut options.max_depth)?;
    keywords.update("trust_journal", &mut options.trust_journal)?;
    (options.recheck, options.exhaustive) = (keywords.get("recheck")?, keywords.get("exhaustive")?);
    let confidence = keywords.get("confidence")?.unwrap_or(Pac::DEFAULT_CONFIDENCE);
    options.pac = keywords.get("error")?.map(|error| Pac::new(error, confidence)).transpose()?;
    Ok(options)
}

fn read_examples(source: &Source, alphabet: &Alphabet) -> Result<Examples> {
    match source {
        Source::Text(text) => Examples::parse(text, alphabet).map_err(|e| e.in_file("examples")),
        Source::File(path) => Examples::parse(&files::read_text(path)?, alphabet)
            .map_err(|error| error.in_file(path.display())),
    }
}

fn result(learned: Learned) -> (Automaton, String) {
    (Automaton::result(learned.automaton), json(&learned.stats))
}

impl State {
    fn alphabet(&mut self) -> Alphabet {
        self.rounds.queries().alphabet().clone()
    }
}

impl Session {
    /// Does work on the session. An error gets its last hypothesis and its statistics.
    fn work<T: Send>(
        &mut self,
        py: Python<'_>,
        work: impl FnOnce(&mut State) -> Result<T> + Send,
    ) -> Outcome<T> {
        let state = self.state.as_mut().filter(|state| state.valid()).ok_or_else(|| {
            Error::input("the session is closed, or belongs to another thread")
                .with_help("start a new one; with a journal it goes on where this one was")
        })?;
        self.watch.here(py, || {
            work(state).map_err(|error| {
                let last = state.rounds.last_hypothesis().map(|last| last.minimised().0);
                let last = last.map(|last| Last::Automaton(Automaton::hypothesis(last)));
                Failure::Library { error, last, stats: Some(json(&state.rounds.stats())) }
            })
        })
    }
}

#[pymethods]
impl Session {
    #[new]
    fn new(teacher: Who, options: Bound<'_, PyDict>) -> Outcome<Self> {
        let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
        let mut options = learn_options(&mut keywords)?;
        let reading = spec_options(&mut keywords, &watch)?;
        options.limits = reading.limits.clone();
        let journal: Option<PathBuf> = keywords.get("journal")?;
        let examples: Option<Source> = keywords.get("examples")?;
        let allowed = match keywords.get::<Vec<String>>("answers")? {
            Some(names) => names.iter().map(|name| name.parse()).collect::<Result<_>>()?,
            None => QueryKind::ALL.to_vec(),
        };
        let allowed = Offers::of(allowed);
        let model = if let Who::Spec(_) = teacher { keywords.get::<Model>("model")? } else { None };
        keywords.finish()?;
        let state = watch.here(py, || {
            let teacher: Box<dyn Teacher> = match teacher {
                Who::Functions(functions) => {
                    let names = reading.letters.as_deref().unwrap_or_default();
                    Box::new(PythonTeacher::new(functions, names, &watch)?)
                }
                Who::Spec(spec) => {
                    let mut dpa = spec.dpa(&reading)?;
                    if let Some(model) = model {
                        dpa = input_language(&dpa, &model.0, &options.limits)?;
                    }
                    // As in the program, a specification gets the paper's learner.
                    let table = allowed.has(QueryKind::InfixRank).then_some(Algorithm::Table);
                    options.algorithm = options.algorithm.or(table);
                    Box::new(DpaTeacher::new(&dpa, &options.limits)?)
                }
            };
            let teacher = Restricted::new(teacher, allowed);
            let examples = examples.map(|source| read_examples(&source, teacher.alphabet()));
            let examples = examples.transpose()?;
            let journal = journal.map(|path| Journal::open(&path, &teacher)).transpose()?;
            let rounds =
                examples.iter().try_fold(Rounds::new(teacher, &options)?, Rounds::with_examples)?;
            let rounds = journal.into_iter().try_fold(rounds, Rounds::with_journal)?;
            Ok(SendWrapper::new(State { oracle: rounds.oracle(), rounds, found: None }))
        })?;
        Ok(Self { state: Some(state), watch })
    }

    fn hypothesis(&mut self, py: Python<'_>) -> Outcome<Automaton> {
        self.work(py, |state| state.rounds.hypothesis().cloned().map(Automaton::hypothesis))
    }

    fn member(&mut self, py: Python<'_>, word: &str) -> Outcome<bool> {
        self.work(py, |state| {
            let word = state.alphabet().parse_lasso(word)?;
            state.rounds.queries().confirmed_member(&word)
        })
    }

    fn find_counterexample(&mut self, py: Python<'_>) -> Outcome<Option<[Vec<String>; 2]>> {
        self.work(py, |state| {
            state.found = state.oracle.find_counterexample(&mut state.rounds)?;
            let alphabet = state.alphabet();
            let names =
                |part: &[Letter]| part.iter().map(|&l| alphabet.name(l).to_owned()).collect();
            let word = state.found.as_ref().map(Counterexample::word);
            Ok(word.map(|word| [word.spoke(), word.period()].map(names)))
        })
    }

    fn refine(&mut self, py: Python<'_>, word: &str) -> Outcome<()> {
        self.work(py, |state| {
            let word = state.alphabet().parse_lasso(word)?;
            let found = state.found.take().filter(|found| *found.word() == word);
            state.rounds.refine(found.unwrap_or_else(|| word.into()))
        })
    }

    fn learn(&mut self, py: Python<'_>) -> Outcome<(Automaton, String)> {
        self.work(py, |state| state.rounds.learn().map(result).map_err(|e| e.error().clone()))
    }

    fn finish(&mut self, py: Python<'_>) -> Outcome<(Automaton, String)> {
        self.work(py, |state| state.rounds.finish().map(result))
    }

    fn stats(&mut self, py: Python<'_>) -> Outcome<String> {
        self.work(py, |state| Ok(json(&state.rounds.stats())))
    }

    fn is_named(&mut self, py: Python<'_>) -> Outcome<bool> {
        self.work(py, |state| Ok(state.alphabet().propositions().is_none()))
    }

    fn table(&mut self, py: Python<'_>) -> Outcome<String> {
        self.work(py, |state| Ok(state.rounds.table()))
    }

    /// The garbage collector may run on any thread. There the session can only be leaked.
    fn close(&mut self) {
        std::mem::forget(self.state.take().filter(|state| !state.valid()));
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.close();
    }
}

#[pyfunction]
pub fn fit(examples: Source, options: Bound<'_, PyDict>) -> Outcome<(Automaton, String)> {
    let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
    let reading = spec_options(&mut keywords, &watch)?;
    keywords.finish()?;
    watch.apart(py, move || {
        let alphabet = Alphabet::named(reading.letters.unwrap_or_default())?;
        Ok(result(read_examples(&examples, &alphabet)?.fit(&reading.limits)?))
    })
}
