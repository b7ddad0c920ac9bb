//! A learner of your own: Gold's identification by enumeration. It goes through all DPAs, the
//! smallest first, and offers the first that judges every counterexample rightly.
//!
//! Run it with `cargo run --example own_learner`.

use omega_vigor::{
    Alphabet, Dpa, DpaTeacher, Lasso, LearnOptions, Learner, Queries, RankedDpa, Result, Session,
    SpecOptions, Verdict,
};

#[derive(Default)]
struct Enumeration {
    /// The DPAs before this one have been refuted.
    candidate: Candidate,
    /// The counterexamples, each with the teacher's verdict.
    sample: Vec<(Lasso, bool)>,
}

/// The DPA with this number among those of `extra_states + 1` states.
#[derive(Default)]
struct Candidate {
    extra_states: usize,
    number: u128,
}

const PRIORITIES: u128 = 3;

impl Candidate {
    /// Reads the number as one digit for each edge, which gives its target and its priority.
    /// Gives `None` once the number has more digits than there are edges.
    fn dpa(&self, alphabet: &Alphabet) -> Result<Option<Dpa>> {
        let (states, mut digits) = (self.extra_states + 1, self.number);
        let base = states as u128 * PRIORITIES;
        let dpa = Dpa::from_fn(alphabet.clone(), states, |_, _| {
            let digit = digits % base;
            digits /= base;
            ((digit / PRIORITIES) as usize, (digit % PRIORITIES) as u32)
        })?;
        Ok((digits == 0).then_some(dpa))
    }
}

impl Learner for Enumeration {
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        let Self { candidate, sample } = self;
        loop {
            match candidate.dpa(queries.alphabet())? {
                Some(dpa) if sample.iter().all(|(word, good)| dpa.accepts(word) == *good) => {
                    return dpa.to_ranked(&queries.options().limits);
                }
                Some(_) => candidate.number += 1,
                None => {
                    (candidate.extra_states, candidate.number) = (candidate.extra_states + 1, 0)
                }
            }
        }
    }

    fn refine(&mut self, queries: &mut Queries, word: &Lasso) -> Result<()> {
        let verdicts = queries.members([(word.spoke(), word.period())])?;
        self.sample.push((word.clone(), verdicts[0]));
        Ok(())
    }

    fn restart(&mut self) {
        *self = Self::default();
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dpa = Dpa::from_ltl("G(a -> X !a) & GF a", &SpecOptions::default())?;
    let options = LearnOptions::default();
    let teacher = DpaTeacher::new(&dpa, &options.limits)?;
    let learned = Session::with_learner(teacher, Enumeration::default(), &options).learn()?;
    assert_eq!(learned.stats.verdict, Verdict::Proved);
    println!("{} states after {} rounds", learned.stats.states, learned.stats.rounds);
    Ok(())
}
