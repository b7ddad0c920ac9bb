//! Systems: whatever can be reset, and answers each input with an output.

use vigor_automata::{Letter, Result, State, mealy::Mealy};

/// Takes the index of a word in its batch, and the outputs for that word.
pub type RunSink<'a> = dyn FnMut(usize, Vec<String>) -> Result<()> + 'a;

/// A deterministic system under learning.
///
/// It needs no cache, budget or votes: the session has those.
///
/// ```
/// # use vigor_automata::{Letter, Result};
/// # use vigor_learner::mealy::System;
/// struct Turnstile {
///     inputs: [String; 2],
///     is_paid: bool,
/// }
///
/// impl System for Turnstile {
///     fn inputs(&self) -> &[String] {
///         &self.inputs
///     }
///     fn reset(&mut self) -> Result<()> {
///         self.is_paid = false;
///         Ok(())
///     }
///     fn step(&mut self, input: Letter) -> Result<String> {
///         let is_coin = self.inputs[input.index()] == "coin";
///         let was_paid = std::mem::replace(&mut self.is_paid, is_coin);
///         Ok(if is_coin { "thanks" } else if was_paid { "turns" } else { "locked" }.into())
///     }
/// }
///
/// let mut turnstile = Turnstile { inputs: ["coin".into(), "push".into()], is_paid: false };
/// assert_eq!(turnstile.step(Letter::new(1))?, "locked");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub trait System {
    /// The names of the inputs. A [`Letter`] is an index into them.
    fn inputs(&self) -> &[String];

    /// Goes back to the initial state. It is called before the first step, and after any failure.
    fn reset(&mut self) -> Result<()>;

    /// Takes one input, and gives its output.
    fn step(&mut self, input: Letter) -> Result<String>;

    /// Plays each word after a reset, and tells `done` its outputs, in any order. Override it to
    /// play several at once. It may leave the system in any state.
    fn run_batch(&mut self, words: &[Vec<Letter>], done: &mut RunSink) -> Result<()> {
        for (index, word) in words.iter().enumerate() {
            self.reset()?;
            done(index, word.iter().map(|&input| self.step(input)).collect::<Result<_>>()?)?;
        }
        Ok(())
    }

    /// The system's machine, if that is known. Hypotheses are then compared with it instead of
    /// being tested, and the result is proved.
    fn machine(&self) -> Option<&Mealy> {
        None
    }
}

macro_rules! forward_system {
    ($($pointer:ty),+) => {$(
        impl<S: System + ?Sized> System for $pointer {
            fn inputs(&self) -> &[String] {
                (**self).inputs()
            }
            fn reset(&mut self) -> Result<()> {
                (**self).reset()
            }
            fn step(&mut self, input: Letter) -> Result<String> {
                (**self).step(input)
            }
            fn run_batch(&mut self, words: &[Vec<Letter>], done: &mut RunSink) -> Result<()> {
                (**self).run_batch(words, done)
            }
            fn machine(&self) -> Option<&Mealy> {
                (**self).machine()
            }
        }
    )+};
}

forward_system!(&mut S, Box<S>);

/// A Mealy machine that acts as a [`System`].
#[derive(Clone, Debug)]
pub struct Simulation {
    machine: Mealy,
    state: State,
    is_exact: bool,
}

impl Simulation {
    /// An exact teacher: it answers a wrong hypothesis with a shortest counterexample.
    pub fn exact(machine: Mealy) -> Self {
        Self { state: machine.initial(), machine, is_exact: true }
    }

    /// A system that only resets and steps, so that hypotheses must be tested.
    pub fn black_box(machine: Mealy) -> Self {
        Self { is_exact: false, ..Self::exact(machine) }
    }
}

impl System for Simulation {
    fn inputs(&self) -> &[String] {
        self.machine.inputs()
    }

    fn reset(&mut self) -> Result<()> {
        self.state = self.machine.initial();
        Ok(())
    }

    fn step(&mut self, input: Letter) -> Result<String> {
        let (target, output) = self.machine.step(self.state, input);
        self.state = target;
        Ok(self.machine.output_name(output).to_owned())
    }

    fn machine(&self) -> Option<&Mealy> {
        self.is_exact.then_some(&self.machine)
    }
}
