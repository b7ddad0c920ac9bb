//! Translated formulas against direct evaluation on lassos.

use rand::{RngExt, SeedableRng};
use vigor_automata::{Dpa, Lasso, SeededRng, SpecOptions};

const NAMES: [&str; 3] = ["a", "b", "c"];
const FUTURE: Operators = Operators {
    unary: &["!", "X", "F", "G", "F", "G"],
    binary: &["&", "|", "&", "|", "->", "<->", "xor", "U", "W", "R", "M"],
};
const PAST: Operators =
    Operators { unary: &["!", "Y", "Z", "O", "H"], binary: &["&", "|", "->", "S", "T"] };
const MIXED: Operators = Operators {
    unary: &["!", "X", "F", "G", "Y", "Z", "O", "H"],
    binary: &["&", "|", "->", "<->", "U", "R", "W", "S", "T"],
};
const MAX_BOUND: usize = 3;

struct Operators {
    unary: &'static [&'static str],
    binary: &'static [&'static str],
}

/// An operator or an atom. Only `F G O H U R S T` may have bounds.
struct Formula {
    symbol: &'static str,
    low: usize,
    high: Option<usize>,
    operands: Vec<Self>,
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
    fn random(rng: &mut SeededRng, operators: &Operators, size: usize) -> Self {
        let (symbols, sizes) = match size {
            1 if rng.random_ratio(1, 25) => (&["true", "false"][..], vec![]),
            1 => (&NAMES[..], vec![]),
            _ if size == 2 || rng.random_bool(0.5) => (operators.unary, vec![size - 1]),
            _ => {
                let left = rng.random_range(1..size - 1);
                (operators.binary, vec![left, size - 1 - left])
            }
        };
        let (symbol, mut low, mut high) = (pick(rng, symbols), 0, None);
        if "FGOHURST".contains(symbol) && rng.random_bool(0.4) {
            low = rng.random_range(0..MAX_BOUND);
            high = rng.random_bool(0.9).then(|| rng.random_range(low..=MAX_BOUND));
        }
        let operands = sizes.into_iter().map(|size| Self::random(rng, operators, size)).collect();
        Self { symbol, low, high, operands }
    }

    fn text(&self) -> String {
        let operator = match (self.symbol, self.low, self.high) {
            (symbol, 0, None) => symbol.to_owned(),
            (symbol, low, None) => format!("{symbol}[{low}:]"),
            (symbol, low, Some(high)) => format!("{symbol}[{low},{high}]"),
        };
        match &self.operands[..] {
            [inner] => format!("{operator} {}", inner.text()),
            [left, right] => format!("({} {operator} {})", left.text(), right.text()),
            _ => operator,
        }
    }

    /// How many of its operators are among these.
    fn count(&self, symbols: &str) -> usize {
        let inside: usize = self.operands.iter().map(|operand| operand.count(symbols)).sum();
        inside + usize::from(symbols.contains(self.symbol))
    }

    /// Its truth at each position, straight from the definitions. The trace must be unrolled so
    /// far that the past looks the same in each further turn of the cycle.
    fn truth(&self, trace: &Trace) -> Vec<bool> {
        let length = trace.steps.len();
        let operands: Vec<_> = self.operands.iter().map(|operand| operand.truth(trace)).collect();
        let at = |now: usize| {
            let next = |&at: &usize| match "YZOHST".contains(self.symbol) {
                true => at.checked_sub(1),
                false => Some(if at + 1 < length { at + 1 } else { trace.cycle }),
            };
            // The positions that the operator looks at, nearest first.
            let path = || {
                let reach = self.high.unwrap_or(length + MAX_BOUND);
                std::iter::successors(Some(now), next).take(reach + 1)
            };
            let left = |at: usize| operands[0][at];
            let right = |at: usize| operands[1][at];
            let until = |left: &dyn Fn(usize) -> bool, right: &dyn Fn(usize) -> bool| {
                let mut ends = path().enumerate().skip(self.low).filter(|&(_, at)| right(at));
                ends.next().is_some_and(|(distance, _)| path().take(distance).all(left))
            };
            match self.symbol {
                "!" => !left(now),
                "X" | "Y" => next(&now).is_some_and(left),
                "Z" => next(&now).is_none_or(left),
                "F" | "O" => path().skip(self.low).any(left),
                "G" | "H" => path().skip(self.low).all(left),
                "&" => left(now) && right(now),
                "|" => left(now) || right(now),
                "->" => !left(now) || right(now),
                "<->" => left(now) == right(now),
                "xor" => left(now) != right(now),
                "U" | "S" => until(&left, &right),
                "R" | "T" => !until(&|at| !left(at), &|at| !right(at)),
                "W" => until(&left, &right) || path().all(left),
                "M" => until(&right, &|at| left(at) && right(at)),
                name => name == "true" || trace.steps[now].contains(&name),
            }
        };
        (0..length).map(at).collect()
    }

    fn holds(&self, trace: &Trace) -> bool {
        let (past, future) = (self.count("YZOHST"), self.count("XFGURWM"));
        let truth = self.truth(&trace.unrolled(past));
        if past > 0 && future == 0 { truth.iter().all(|&holds| holds) } else { truth[0] }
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

    /// The same word with a later cycle. Each past operator delays the step from which truth
    /// repeats by its bound and one period at most.
    fn unrolled(&self, past_operators: usize) -> Self {
        let period = &self.steps[self.cycle..];
        let delay = past_operators * (MAX_BOUND + period.len());
        let steps = self.steps.iter().chain(period.iter().cycle().take(delay));
        Self { steps: steps.cloned().collect(), cycle: self.cycle + delay }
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

fn check(operators: &Operators, formulas: u64, max_size: usize, one_hot: bool) {
    let mut options = SpecOptions::default();
    options.letters = one_hot.then(|| ["c", "other", "a", "b"].map(String::from).into());
    let mut verdicts = [0; 2];
    for seed in 0..formulas {
        let mut rng = SeededRng::seed_from_u64(seed);
        let formula = Formula::random(&mut rng, operators, 2 + seed as usize % (max_size - 1));
        let text = formula.text();
        let dpa = Dpa::from_ltl(&text, &options).unwrap_or_else(|error| panic!("{text}: {error}"));
        for _ in 0..40 {
            let trace = Trace::random(&mut rng, one_hot);
            let (expected, found) = (formula.holds(&trace), dpa.accepts(&trace.lasso(&dpa)));
            assert_eq!(found, expected, "{text} on {:?} from {}", trace.steps, trace.cycle);
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > formulas * 8), "{verdicts:?}");
}

#[test]
fn future_operators_agree_with_their_definitions() {
    check(&FUTURE, 1200, 14, false);
    check(&FUTURE, 400, 14, true);
}

#[test]
fn past_operators_agree_with_their_definitions() {
    check(&PAST, 600, 12, false);
    check(&PAST, 200, 12, true);
}

#[test]
fn past_and_future_operators_nest_freely() {
    check(&MIXED, 1000, 9, false);
    check(&MIXED, 300, 9, true);
}
