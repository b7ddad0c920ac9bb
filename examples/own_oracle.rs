//! An equivalence oracle of your own, chained in front of the teacher's, in a loop that shows each
//! round. It tries every short lasso, and so saves equivalence queries.
//!
//! Run it with `cargo run --example own_oracle`.

use omega_vigor::{
    Algorithm, Chain, Counterexample, Dpa, DpaTeacher, EquivalenceOracle, ExactEquivalence, Lasso,
    LearnOptions, Letter, Result, Session, SpecOptions,
};

struct ShortLassos {
    most_letters: usize,
}

impl EquivalenceOracle<Session<'_>> for ShortLassos {
    fn find_counterexample(&mut self, session: &mut Session) -> Result<Option<Counterexample>> {
        let hypothesis = session.hypothesis()?.clone();
        let letters: Vec<Letter> = hypothesis.alphabet().letters().collect();
        let mut words = vec![Vec::new()];
        for length in 1..=self.most_letters {
            let longer = |word: &Vec<Letter>| {
                letters.iter().map(|&letter| [word, &[letter][..]].concat()).collect::<Vec<_>>()
            };
            words = words.iter().flat_map(longer).collect();
            for (word, cut) in words.iter().flat_map(|w| (0..length).map(move |cut| (w, cut))) {
                let lasso = Lasso::new(&word[..cut], &word[cut..]);
                if session.queries().confirmed_member(&lasso)? != hypothesis.accepts(&lasso) {
                    return Ok(Some(lasso.into()));
                }
            }
        }
        Ok(None)
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dpa = Dpa::from_ltl("GF(a & X a & XX !a)", &SpecOptions::default())?;
    let mut options = LearnOptions::default();
    options.algorithm = Some(Algorithm::Membership);
    let mut session = Session::new(DpaTeacher::new(&dpa, &options.limits)?, &options)?;
    let mut oracle = Chain(ShortLassos { most_letters: 5 }, ExactEquivalence);
    while let Some(counterexample) = oracle.find_counterexample(&mut session)? {
        let word = dpa.alphabet().spell_lasso(counterexample.word());
        println!("{} states, wrong on {word}", session.hypothesis()?.state_count());
        session.refine(counterexample)?;
    }
    let stats = session.finish()?.stats;
    println!(
        "{} states, {} with {} equivalence query",
        stats.states, stats.verdict, stats.queries.equivalent
    );
    assert_eq!(stats.queries.equivalent, 1);
    Ok(())
}
