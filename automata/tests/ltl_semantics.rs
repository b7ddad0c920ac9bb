//! Translated formulas against direct evaluation on lassos.

use rand::{RngExt, SeedableRng};
use vigor_automata::{Dpa, Lasso, SeededRng, SpecOptions};

const NAMES: [&str; 3] = ["a", "b", "c"];
const UNARY: [&str; 9] = ["!", "X", "F", "G", "F", "G", "F[1:2]", "G[0:2]", "F[0:3]"];
const BINARY: [&str; 11] = ["&", "|", "&", "|", "->", "<->", "xor", "U", "W", "R", "M"];

enum Formula {
    Atom(&'static str),
    Unary(&'static str, Box<Self>),
    Binary(&'static str, Box<Self>, Box<Self>),
}

/// The true names at each position; after the last one the word goes on at `cycle`.
struct Trace {
    steps: Vec<Vec<&'static str>>,
    cycle: usize,
}

fn pick<T: Copy>(rng: &mut SeededRng, items: &[T]) -> T {
    items[rng.random_range(0..items.len())]
}

impl Formula {
    fn random(rng: &mut SeededRng, size: usize) -> Self {
        if size <= 1 {
            let atoms = if rng.random_ratio(1, 25) { &["true", "false"][..] } else { &NAMES };
            return Self::Atom(pick(rng, atoms));
        }
        if size == 2 || rng.random_bool(0.5) {
            return Self::Unary(pick(rng, &UNARY), Self::random(rng, size - 1).into());
        }
        let left = rng.random_range(1..size - 1);
        let operands = [left, size - 1 - left].map(|size| Box::new(Self::random(rng, size)));
        let [left, right] = operands;
        Self::Binary(pick(rng, &BINARY), left, right)
    }

    fn text(&self) -> String {
        match self {
            Self::Atom(name) => name.to_string(),
            Self::Unary(operator, inner) => format!("{operator} {}", inner.text()),
            Self::Binary(operator, left, right) => {
                format!("({} {operator} {})", left.text(), right.text())
            }
        }
    }

    /// Its truth at each position, straight from the definitions.
    fn truth(&self, trace: &Trace) -> Vec<bool> {
        let length = trace.steps.len();
        let future = |from: usize| {
            let next = |&at: &usize| Some(if at + 1 < length { at + 1 } else { trace.cycle });
            std::iter::successors(Some(from), next).take(length + 4)
        };
        match self {
            Self::Atom(name) => {
                trace.steps.iter().map(|s| *name == "true" || s.contains(name)).collect()
            }
            Self::Unary(operator, inner) => {
                let inner = inner.truth(trace);
                let at = |now| {
                    let mut later = future(now).map(|at| inner[at]);
                    match *operator {
                        "!" => !inner[now],
                        "X" => later.nth(1).unwrap(),
                        "F" => later.any(|holds| holds),
                        "G" => later.all(|holds| holds),
                        "F[1:2]" => later.skip(1).take(2).any(|holds| holds),
                        "F[0:3]" => later.take(4).any(|holds| holds),
                        _ => later.take(3).all(|holds| holds),
                    }
                };
                (0..length).map(at).collect()
            }
            Self::Binary(operator, left, right) => {
                let (left, right) = (left.truth(trace), right.truth(trace));
                let at = |now: usize| {
                    let until = future(now).find(|&at| right[at] || !left[at]).map(|at| right[at]);
                    let release =
                        future(now).find(|&at| left[at] || !right[at]).map(|at| right[at]);
                    match *operator {
                        "&" => left[now] && right[now],
                        "|" => left[now] || right[now],
                        "->" => !left[now] || right[now],
                        "<->" => left[now] == right[now],
                        "xor" => left[now] != right[now],
                        "U" => until.unwrap_or(false),
                        "W" => until.unwrap_or(true),
                        "M" => release.unwrap_or(false),
                        _ => release.unwrap_or(true),
                    }
                };
                (0..length).map(at).collect()
            }
        }
    }
}

impl Trace {
    fn random(rng: &mut SeededRng, one_hot: bool) -> Self {
        let (cycle, period) = (rng.random_range(0..5), rng.random_range(1..6));
        let odds = NAMES.map(|_| pick(rng, &[0.15, 0.5, 0.85]));
        let step = |_| match one_hot {
            true => vec![pick(rng, &["a", "b", "c", "other"])],
            false => (0..3).filter(|&i| rng.random_bool(odds[i])).map(|i| NAMES[i]).collect(),
        };
        Self { steps: (0..cycle + period).map(step).collect(), cycle }
    }

    fn lasso(&self, dpa: &Dpa) -> Lasso {
        let (alphabet, names) = (dpa.alphabet(), dpa.alphabet().proposition_names());
        let letter = |step: &Vec<&str>| match &names {
            Some(names) => alphabet.letter_of_valuation(|p| step.contains(&names[p])).unwrap(),
            None => alphabet.letter(step[0]).unwrap(),
        };
        let letters: Vec<_> = self.steps.iter().map(letter).collect();
        Lasso::new(&letters[..self.cycle], &letters[self.cycle..])
    }
}

fn check(formulas: u64, one_hot: bool) {
    let mut options = SpecOptions::default();
    options.letters = one_hot.then(|| ["c", "other", "a", "b"].map(String::from).into());
    let mut verdicts = [0; 2];
    for seed in 0..formulas {
        let mut rng = SeededRng::seed_from_u64(seed);
        let formula = Formula::random(&mut rng, 2 + seed as usize % 14);
        let text = formula.text();
        let dpa = Dpa::from_ltl(&text, &options).unwrap_or_else(|error| panic!("{text}: {error}"));
        for _ in 0..60 {
            let trace = Trace::random(&mut rng, one_hot);
            let expected = formula.truth(&trace)[0];
            let (steps, cycle) = (&trace.steps, trace.cycle);
            assert_eq!(
                dpa.accepts(&trace.lasso(&dpa)),
                expected,
                "{text} on {steps:?} from {cycle}"
            );
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > formulas * 15), "{verdicts:?}");
}

#[test]
fn the_automaton_agrees_with_the_formula() {
    check(3000, false);
}

#[test]
fn the_automaton_agrees_with_the_formula_over_named_letters() {
    check(1000, true);
}
