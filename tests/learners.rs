//! One suite for all learners: under every useful teacher, each must end with exactly the automaton
//! that the cases or the direct construction give.

mod support;

use omega_vigor::{
    Algorithm, CounterexampleHandling, Dpa, DpaTeacher, LearnError, LearnOptions, Learned, Limits,
    Offers, QueryKind, QueryKind::*, Restricted, TeacherError, Verdict, VigorDpa, learn,
};
use support::Case;
use vigor_automata::families;

const RANK_LEARNERS: [Algorithm; 3] = [Algorithm::Table, Algorithm::Tree, Algorithm::Family];
const EXACT_RANK_TEACHERS: [&[QueryKind]; 4] = [
    QueryKind::ALL,
    &[InfixRank, Equivalent],
    &[InfixRank, Congruent, Equivalent],
    &[InfixRank, PredominantSuffix, Equivalent],
];
const TESTED_RANK_TEACHERS: [&[QueryKind]; 3] =
    [&[InfixRank], &[InfixRank, Member], &[InfixRank, PredominantSuffix, Congruent]];

fn options(algorithm: Algorithm) -> LearnOptions {
    let mut options = LearnOptions::default();
    options.algorithm = Some(algorithm);
    options
}

fn learn_from(
    dpa: &Dpa,
    offers: &[QueryKind],
    options: &LearnOptions,
) -> Result<Learned, LearnError> {
    let teacher = DpaTeacher::new(dpa, &Limits::default()).unwrap();
    learn(Restricted::new(teacher, Offers::of(offers.iter().copied())), options)
}

fn check(case: &Case, offers: &[QueryKind], options: &LearnOptions) -> Learned {
    let route = format!(
        "{:?} with {offers:?}, {}, seed {}",
        options.algorithm, options.counterexamples, options.seed
    );
    let learned = learn_from(&case.dpa, offers, options)
        .unwrap_or_else(|e| panic!("{} by {route}: {e}", case.name));
    case.assert_is(&learned.automaton, &route);
    let verdict = if offers.contains(&Equivalent) { Verdict::Proved } else { Verdict::Tested };
    assert_eq!(learned.stats.verdict, verdict);
    learned
}

/// Every learner with every exact teacher that suits it.
fn exact_routes() -> impl Iterator<Item = (Algorithm, &'static [QueryKind])> {
    let ranks =
        RANK_LEARNERS.into_iter().flat_map(|a| EXACT_RANK_TEACHERS.map(|offers| (a, offers)));
    ranks.chain([(Algorithm::Membership, &[Member, Equivalent][..])])
}

#[test]
fn named_cases_with_an_exact_teacher() {
    for case in support::named_cases() {
        for (algorithm, offers) in exact_routes() {
            for &handling in CounterexampleHandling::ALL {
                let mut options = options(algorithm);
                options.counterexamples = handling;
                assert_eq!(check(&case, offers, &options).stats.testing_queries, 0);
            }
        }
    }
}

#[test]
fn named_cases_with_the_default_testing() {
    let ranks =
        RANK_LEARNERS.into_iter().flat_map(|a| TESTED_RANK_TEACHERS.map(|offers| (a, offers)));
    for (algorithm, offers) in ranks.chain([(Algorithm::Membership, &[Member][..])]) {
        for case in support::named_cases() {
            for seed in 0..3 {
                let mut options = options(algorithm);
                options.seed = seed;
                let stats = check(&case, offers, &options).stats;
                assert_eq!(stats.tests_passed, LearnOptions::DEFAULT_TESTS);
                assert!(0 < stats.testing_queries && stats.testing_queries < stats.queries.total());
            }
        }
    }
}

#[test]
fn random_automata_are_learned_as_they_are_built() {
    for seed in 0..150 {
        let dpa =
            families::random(1 + seed % 5, 2 + seed % 2, 2 + seed as u32 % 4, seed as u64).unwrap();
        let built = VigorDpa::build(&dpa, &Limits::default()).unwrap();
        for (algorithm, offers) in exact_routes() {
            let mut options = options(algorithm);
            options.counterexamples = CounterexampleHandling::ALL[seed / 5 % 4];
            let learned = learn_from(&dpa, offers, &options).map(|learned| learned.automaton);
            assert_eq!(
                learned.map_err(|e| e.cause),
                Ok(built.clone()),
                "seed {seed}, {algorithm}, {offers:?}"
            );
        }
    }
}

#[test]
fn family_needs_few_queries_for_each_of_n_letters() {
    for (n, states, most) in [(4, 65, 60), (5, 326, 100), (6, 1957, 160)] {
        let dpa = families::each_letter(n).unwrap();
        let stats = learn_from(&dpa, QueryKind::ALL, &options(Algorithm::Family)).unwrap().stats;
        assert_eq!(stats.states, states);
        assert!(stats.queries.total() <= most, "n = {n}: {:?}", stats.queries);
    }
}

#[test]
fn membership_needs_few_questions_for_the_named_cases() {
    let mut total = 0;
    for case in support::named_cases() {
        let queries = check(&case, &[Member, Equivalent], &LearnOptions::default()).stats.queries;
        assert!(case.name != "response" || queries.total() <= 25, "{queries:?}");
        total += queries.member;
    }
    assert!(total <= 260, "{total}");
}

#[test]
fn conjoined_responses_take_few_queries() {
    let responses = |n| {
        let formula = Vec::from_iter((0..n).map(|i| format!("G(r{i} -> F g{i})"))).join(" & ");
        Dpa::from_ltl(&formula, &Default::default()).unwrap()
    };
    for (n, offers, most) in
        [(3, &[Member, Equivalent][..], [1600, 20]), (4, QueryKind::ALL, [4200, 40])]
    {
        let learned = learn_from(&responses(n), offers, &LearnOptions::default()).unwrap();
        assert_eq!(learned.automaton, VigorDpa::build(&responses(n), &Limits::default()).unwrap());
        let queries = learned.stats.queries;
        assert!(
            queries.total() - queries.equivalent <= most[0] && queries.equivalent <= most[1],
            "{queries:?}"
        );
    }
}

/// Wide alphabets are where transitions are copied, and where tours are long.
#[test]
fn random_automata_with_many_letters_are_learned_as_they_are_built() {
    for seed in 0..60 {
        let dpa = families::random(2 + seed % 3, 4 + seed % 4, 3, seed as u64).unwrap();
        let built = VigorDpa::build(&dpa, &Limits::default()).unwrap();
        let mut options = LearnOptions::default();
        options.counterexamples = CounterexampleHandling::ALL[seed / 4 % 4];
        for offers in [QueryKind::ALL, &[Member, Equivalent]] {
            assert_eq!(learn_from(&dpa, offers, &options).unwrap().automaton, built, "seed {seed}");
        }
    }
}

#[test]
fn a_seed_fixes_the_counts_and_showing_tables_changes_none() {
    let case = support::named_cases().pop().unwrap();
    for &algorithm in Algorithm::ALL {
        let counts = |seed, show_tables| {
            let mut options = options(algorithm);
            (options.seed, options.show_tables) = (seed, show_tables);
            let stats = check(&case, &[InfixRank, Member], &options).stats;
            (stats.queries, stats.letters_sent, stats.cache_hits, stats.rounds)
        };
        assert_eq!(counts(7, false), counts(7, true));
        assert_ne!(counts(7, false), counts(8, false));
        let exact = |seed| {
            let mut options = options(algorithm);
            options.seed = seed;
            let stats = check(&case, QueryKind::ALL, &options).stats;
            (stats.queries, stats.letters_sent)
        };
        assert_eq!(exact(7), exact(8), "a seed drives only the tests");
    }
}

#[test]
fn limits_stop_every_learner_with_its_last_hypothesis() {
    let dpa = families::each_letter(4).unwrap();
    for &algorithm in Algorithm::ALL {
        let mut few_queries = options(algorithm);
        few_queries.max_queries = if algorithm == Algorithm::Membership { 12 } else { 20 };
        let mut few_states = options(algorithm);
        few_states.limits.max_states = 64;
        for options in [&few_queries, &few_states] {
            let error = learn_from(&dpa, QueryKind::ALL, options).unwrap_err();
            assert!(matches!(error.cause, TeacherError::Limit(_)), "{algorithm}: {error}");
            let stats = error.stats.unwrap();
            assert!(
                error.unfinished.is_some() && stats.verdict == Verdict::Unfinished,
                "{algorithm}"
            );
            assert!(stats.queries.total() <= options.max_queries);
        }
        few_states.limits.max_states = 65;
        assert_eq!(learn_from(&dpa, QueryKind::ALL, &few_states).unwrap().stats.states, 65);
    }
}

#[test]
fn tree_takes_over_when_a_hypothesis_of_family_is_too_large() {
    let mut taken_over = 0;
    for seed in 0..300 {
        let dpa = families::random(4, 2, 4, seed).unwrap();
        let built = VigorDpa::build(&dpa, &Limits::default()).unwrap();
        let mut options = options(Algorithm::Family);
        options.limits.max_states = built.state_count();
        let learned = learn_from(&dpa, &[InfixRank, Equivalent], &options).unwrap();
        assert_eq!(learned.automaton, built, "seed {seed}");
        taken_over += usize::from(learned.stats.fallback == Some(Algorithm::Tree));
    }
    assert!(taken_over > 0);
}

#[test]
#[ignore = "slow"]
fn random_cases_with_an_exact_teacher() {
    for case in support::random_cases() {
        for (algorithm, offers) in exact_routes() {
            let stats = check(&case, offers, &options(algorithm)).stats;
            assert_eq!(stats.fallback, None, "{}", case.name);
        }
    }
}
