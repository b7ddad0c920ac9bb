//! The open learning loop: sessions that the caller drives, and learners and oracles from outside.

mod support;

#[path = "../examples/own_learner.rs"]
mod own_learner;
#[path = "../examples/own_oracle.rs"]
mod own_oracle;

use omega_vigor::{
    Algorithm, Dpa, DpaTeacher, ErrorKind, Lasso, LearnOptions, Learner, Letter, Limits, Queries,
    RankedDpa, Result, Session, SpecOptions, Verdict, learn,
};

fn teacher(dpa: &Dpa) -> DpaTeacher {
    DpaTeacher::new(dpa, &Limits::default()).unwrap()
}

fn ltl(formula: &str) -> Dpa {
    Dpa::from_ltl(formula, &SpecOptions::default()).unwrap()
}

#[test]
fn the_examples_learn_their_languages() {
    own_learner::main().unwrap();
    own_oracle::main().unwrap();
}

#[test]
fn a_caller_who_gives_the_teachers_counterexamples_gets_the_same_run_but_no_proof() {
    for case in support::named_cases() {
        for &algorithm in Algorithm::ALL {
            let mut options = LearnOptions::default();
            options.algorithm = Some(algorithm);
            let closed = learn(teacher(&case.dpa), &options).unwrap().stats;
            let mut session = Session::new(teacher(&case.dpa), &options).unwrap();
            loop {
                let hypothesis = session.hypothesis().unwrap().to_dpa();
                assert!(!session.table().is_empty());
                let Some(word) = case.dpa.difference(&hypothesis, &options.limits).unwrap() else {
                    break;
                };
                session.refine(word).unwrap();
            }
            let open = session.finish().unwrap();
            case.assert_is(&open.automaton, algorithm.name());
            assert_eq!((open.stats.verdict, open.stats.rounds), (Verdict::Tested, closed.rounds));
            assert_eq!(
                open.stats.queries.total(),
                closed.queries.total() - closed.queries.equivalent
            );
        }
    }
}

#[test]
fn a_callers_wrong_counterexample_is_an_error_with_parts() {
    let (dpa, mut options) = (ltl("GF a"), LearnOptions::default());
    options.algorithm = Some(Algorithm::Membership);
    let mut session = Session::new(teacher(&dpa), &options).unwrap();
    let error = session.refine(Lasso::new([], [Letter::new(9)])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    let error = session.refine(dpa.alphabet().parse_lasso("cycle{a}").unwrap()).unwrap_err();
    assert_eq!((error.kind(), error.clashes().len()), (ErrorKind::Contradiction, 2));
}

/// Offers one DPA for ever, after it has asked about this many words.
struct Stubborn(Dpa, usize);

impl Learner for Stubborn {
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        for length in 0..self.1 {
            queries.ranks([(&[][..], &vec![Letter::new(0); length][..])])?;
        }
        self.0.to_ranked(&Limits::default())
    }

    fn refine(&mut self, _: &mut Queries, _: &Lasso) -> Result<()> {
        Ok(())
    }

    fn restart(&mut self) {}
}

#[test]
fn an_outside_learner_has_the_cache_and_the_budget_and_cannot_hang() {
    let mut options = LearnOptions::default();
    options.max_queries = 50;
    let run = |learner| Session::with_learner(teacher(&ltl("GF a")), learner, &options).learn();

    let stats = run(Stubborn(ltl("GF a"), 10)).unwrap().stats;
    assert_eq!((stats.algorithm, stats.queries.infix_rank), (Algorithm::Custom, 10));
    let greedy = run(Stubborn(ltl("GF a"), 60)).unwrap_err();
    assert_eq!(greedy.error().cause(), "learning needs more than 50 queries");
    let idle = run(Stubborn(ltl("FG a"), 10)).unwrap_err();
    assert!(idle.error().cause().contains("asks nothing new"), "{idle}");
    assert_eq!(idle.stats.unwrap().queries.infix_rank, 10);
    let foreign = run(Stubborn(ltl("GF b"), 0)).unwrap_err();
    assert!(foreign.error().cause().contains("other letters"), "{foreign}");
}
