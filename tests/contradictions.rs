//! Teachers that lie, or whose language is not ω-regular, must end every learner with a clear error.

mod support;

use omega_vigor::{
    Algorithm, Alphabet, Answer, Dpa, DpaTeacher, Lasso, LearnError, LearnOptions, Learned, Letter,
    Limits, Offers, Query, QueryKind, QueryKind::*, Rank, Teacher, TeacherError, learn,
};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use vigor_automata::families;

/// An honest teacher, but for the answers that `tamper` replaces.
struct Tampered<F> {
    honest: DpaTeacher,
    offers: Offers,
    tamper: F,
}

impl<F: FnMut(Query) -> Option<Answer>> Teacher for Tampered<F> {
    fn alphabet(&self) -> &Alphabet {
        self.honest.alphabet()
    }

    fn offers(&self) -> Offers {
        self.offers
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        (self.tamper)(query).map_or_else(|| self.honest.answer(query), Ok)
    }
}

fn learn_tampered(
    dpa: &Dpa,
    (algorithm, offers): (Algorithm, &[QueryKind]),
    tamper: impl FnMut(Query) -> Option<Answer>,
) -> Result<Learned, LearnError> {
    let mut options = LearnOptions::default();
    (options.algorithm, options.max_queries, options.max_depth) = (Some(algorithm), 100_000, 20);
    options.limits.max_states = 2000;
    let honest = DpaTeacher::new(dpa, &Limits::default()).unwrap();
    learn(Tampered { honest, offers: Offers::of(offers.iter().copied()), tamper }, &options)
}

fn contradiction(result: Result<Learned, LearnError>) -> String {
    match result.map(|learned| learned.stats).map_err(|error| error.cause) {
        Err(TeacherError::Contradiction(message)) => message,
        other => panic!("expected a contradiction, found {other:?}"),
    }
}

const A: Letter = Letter::new(0);
const B: Letter = Letter::new(1);
const RANK_LEARNERS: [Algorithm; 3] = [Algorithm::Table, Algorithm::Tree, Algorithm::Family];

#[test]
fn a_rank_that_rises_is_shown_with_the_shorter_infix() {
    for algorithm in RANK_LEARNERS {
        let rising = |query: Query| match query {
            Query::InfixRank { infix, .. } => {
                Some(Answer::Rank(Rank::new(infix.len().min(1) as u32)))
            }
            _ => None,
        };
        let message = contradiction(learn_tampered(
            &families::infix(1).unwrap(),
            (algorithm, QueryKind::ALL),
            rising,
        ));
        assert!(message.contains("infix_rank(ε, ε) = 0\n  infix_rank(ε, a) = 1"), "{message}");
    }
}

#[test]
fn a_counterexample_that_is_none_is_not_taken_for_ever() {
    for &algorithm in Algorithm::ALL {
        for offers in [QueryKind::ALL, &[InfixRank, Member, Equivalent]] {
            let stubborn = |query: Query| {
                (query.kind() == Equivalent)
                    .then(|| Answer::Counterexample(Lasso::new([B], [A, A, B])))
            };
            let message = contradiction(learn_tampered(
                &families::infix(1).unwrap(),
                (algorithm, offers),
                stubborn,
            ));
            assert!(
                message.contains("seems to be none")
                    && message.contains("false, see cycle{b; a; a}"),
                "{message}"
            );
        }
    }
}

#[test]
fn one_false_counterexample_is_caught_by_membership_in_any_round() {
    let dpa = families::infix(2).unwrap();
    let period = |bits: usize| [0, 1, 2, 3, 4].map(|place| Letter::new(bits >> place & 1));
    let words = Vec::from_iter((0..32).rev().map(|bits| Lasso::new([B, B, A], period(bits))));
    let route = (Algorithm::Membership, &[Member, Equivalent][..]);
    let rounds = learn_tampered(&dpa, route, |_| None).unwrap().stats.rounds;
    assert!(rounds > 1);
    for lying_round in 1..=rounds {
        let mut round = 0;
        let liar = |query: Query| {
            let Query::Equivalent { hypothesis } = query else { return None };
            round += 1;
            let right = words.iter().find(|word| hypothesis.accepts(word) == dpa.accepts(word));
            (round == lying_round).then(|| Answer::Counterexample(right.unwrap().clone()))
        };
        let message = contradiction(learn_tampered(&dpa, route, liar));
        assert!(message.contains("cycle{"), "{message}");
    }
}

#[test]
fn verdicts_that_do_not_fit_the_ranks_are_shown() {
    for algorithm in RANK_LEARNERS {
        let naysayer = |query: Query| (query.kind() == Member).then_some(Answer::Bool(false));
        let route = (algorithm, &[InfixRank, Member][..]);
        let message = contradiction(learn_tampered(&families::infix(1).unwrap(), route, naysayer));
        assert!(message.contains("does not fit the ranks\n  member("), "{message}");
    }
}

#[test]
fn a_number_that_would_size_an_allocation_is_the_teachers_failure() {
    let long = Lasso::new(vec![A; 200_000], [B]);
    for (kind, answer) in [
        (InfixRank, Answer::Rank(Rank::new(2_000_000_000))),
        (PredominantSuffix, Answer::Length(usize::MAX)),
        (Equivalent, Answer::Counterexample(long)),
        (Equivalent, Answer::Counterexample(Lasso::new([], [Letter::new(9999)]))),
    ] {
        let huge = |query: Query| (query.kind() == kind).then(|| answer.clone());
        let route = (Algorithm::Table, QueryKind::ALL);
        let error = learn_tampered(&families::infix(1).unwrap(), route, huge).unwrap_err();
        assert!(matches!(error.cause, TeacherError::Failed(_)), "{error}");
    }
}

#[test]
fn congruent_words_with_different_ranks_are_shown() {
    let mod2 = support::named_cases().into_iter().find(|case| case.name == "mod2").unwrap();
    for algorithm in RANK_LEARNERS {
        let careless = |query: Query| (query.kind() == Congruent).then_some(Answer::Bool(true));
        let message = contradiction(learn_tampered(
            &mod2.dpa,
            (algorithm, &[InfixRank, Congruent]),
            careless,
        ));
        assert!(message.contains("congruent words have different ranks"), "{message}");
    }
}

#[test]
fn a_language_that_is_not_regular_meets_a_limit() {
    // "No prefix has more b than a."
    let credit = |words: &[&[Letter]]| {
        words
            .concat()
            .iter()
            .try_fold(0_usize, |sum, &l| if l == A { Some(sum + 1) } else { sum.checked_sub(1) })
    };
    let answer = |query: Query| match query {
        Query::InfixRank { spoke, infix } => {
            Some(Answer::Rank(credit(&[spoke, infix]).map_or(Rank::EMPTY, |_| Rank::new(0))))
        }
        Query::Congruent { left, right } => Some(Answer::Bool(credit(&[left]) == credit(&[right]))),
        Query::Member { spoke, period } => {
            Some(Answer::Bool(credit(&[spoke, &period.repeat(spoke.len() + 1)]).is_some()))
        }
        _ => None,
    };
    for &algorithm in Algorithm::ALL {
        for offers in [&[InfixRank, Member][..], &[InfixRank, Member, Congruent]] {
            let error = learn_tampered(&families::infix(1).unwrap(), (algorithm, offers), answer)
                .unwrap_err();
            assert!(
                matches!(error.cause, TeacherError::Limit(_)),
                "{algorithm}, {offers:?}: {error}"
            );
            assert!(error.unfinished.unwrap().state_count() > 2, "{algorithm}, {offers:?}");
        }
    }
}

/// Whatever a teacher gets wrong, learning ends, and not in a panic. A proof stays a proof, since
/// the teacher's `equivalent` is honest.
#[test]
fn scattered_wrong_answers_never_give_a_wrong_proof() {
    let offers: [&[QueryKind]; 3] =
        [QueryKind::ALL, &[InfixRank, Member, Equivalent], &[InfixRank, Member]];
    let mut stopped = 0;
    for seed in 0..360_usize {
        let dpa = families::random(2 + seed % 3, 2, 4, seed as u64).unwrap();
        let route = (Algorithm::ALL[seed / 3 % 4], offers[seed / 12 % 3]);
        let noisy = |query: Query| {
            let noise = BuildHasherDefault::<DefaultHasher>::default()
                .hash_one((seed, query.words())) as usize;
            let ranks = [
                Rank::UNIVERSAL,
                Rank::EMPTY,
                Rank::INFINITE,
                Rank::new(0),
                Rank::new(1),
                Rank::new(2),
            ];
            let short = query.words().concat().len() < 6;
            match query.kind() {
                InfixRank => Some(Answer::Rank(ranks[noise / 64 % 6])),
                PredominantSuffix => Some(Answer::Length(1 + noise / 64 % query.words()[0].len())),
                Congruent | Member => Some(Answer::Bool(noise & 64 == 0)),
                _ => None,
            }
            .filter(|_| short && noise.is_multiple_of(8))
        };
        match learn_tampered(&dpa, route, noisy) {
            Ok(learned) if route.1.contains(&Equivalent) => {
                let difference =
                    learned.automaton.automaton().to_dpa().difference(&dpa, &Limits::default());
                assert_eq!(difference.unwrap(), None, "seed {seed}");
            }
            Ok(_) => {}
            Err(_) => stopped += 1,
        }
    }
    assert!(stopped > 100, "only {stopped} teachers were caught");
}
