//! Teachers that slip now and then: a slip must not pass for a result, and votes must mend it.
#![cfg(unix)]

mod support;

use omega_vigor::{
    Alphabet, Answer, DpaTeacher, ErrorKind, LearnOptions, Limits, Offers, Query, QueryKind, Rank,
    Teacher, TeacherError, VigorDpa, learn, learn_with_journal,
};
use rand::{RngExt, SeedableRng};
use support::{
    Case,
    scratch::{Scratch, named_case, query_total},
};
use vigor_automata::SeededRng;

/// Gives a wrong answer whenever `slips` says so. It is told how many answers came before.
struct Slipping<F> {
    honest: DpaTeacher,
    offers: Offers,
    answers: usize,
    slips: F,
}

fn slipping<F: FnMut(usize) -> bool>(case: &Case, kind: QueryKind, slips: F) -> Slipping<F> {
    let honest = DpaTeacher::new(&case.dpa, &Limits::default()).unwrap();
    Slipping { honest, offers: Offers::of([kind]), answers: 0, slips }
}

impl<F: FnMut(usize) -> bool> Teacher for Slipping<F> {
    fn alphabet(&self) -> &Alphabet {
        self.honest.alphabet()
    }

    fn offers(&self) -> Offers {
        self.offers
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        self.answers += 1;
        Ok(match (self.honest.answer(query)?, (self.slips)(self.answers - 1)) {
            (Answer::Bool(right), true) => Answer::Bool(!right),
            (Answer::Rank(right), true) => {
                Answer::Rank(Rank::new(u32::from(right == Rank::new(0))))
            }
            (right, _) => right,
        })
    }
}

fn options(votes: u32) -> LearnOptions {
    let mut options = LearnOptions::default();
    (options.votes, options.tests) = (votes, 200);
    options
}

#[test]
fn one_slip_anywhere_is_shown_or_harmless_and_votes_mend_it() {
    for (name, kind) in [
        ("inf-a", QueryKind::Member),
        ("response", QueryKind::Member),
        ("response", QueryKind::InfixRank),
    ] {
        let (case, mut shown) = (named_case(name), 0);
        for slip in 0..120 {
            let route = format!("{kind}, slip {slip}");
            match learn(slipping(&case, kind, |n| n == slip), &options(1)) {
                Ok(learned) => case.assert_is(&learned.automaton, &route),
                Err(ended) => {
                    let error = ended.error();
                    assert_eq!(error.kind(), ErrorKind::Contradiction, "{route}: {error}");
                    let [first, second] = error.clashes() else { panic!("{route}: {error}") };
                    assert!(first.question == second.question && first.answer != second.answer);
                    assert!(error.help().unwrap().contains("`votes = 3`"), "{route}: {error}");
                    shown += 1;
                }
            }
            let mended = learn(slipping(&case, kind, |n| n == slip), &options(3));
            case.assert_is(&mended.unwrap_or_else(|e| panic!("{route}: {e}")).automaton, &route);
        }
        assert!(shown > 50, "{name}, {kind}: {shown}");
    }
}

#[test]
#[ignore = "slow"]
fn votes_learn_the_named_cases_when_one_answer_in_200_is_flipped() {
    for case in support::named_cases() {
        let built = VigorDpa::build(&case.dpa, &Limits::default()).unwrap();
        let is_learned = |&seed: &u64| {
            let (mut rng, mut options) = (SeededRng::seed_from_u64(seed), LearnOptions::default());
            (options.votes, options.seed) = (3, seed);
            let teacher = slipping(&case, QueryKind::Member, |_| rng.random_ratio(1, 200));
            learn(teacher, &options).is_ok_and(|learned| learned.automaton == built)
        };
        let learned = (0..100).filter(is_learned).count();
        println!("{}: {learned} of 100", case.name);
        assert!(learned >= 95, "{}: {learned} of 100", case.name);
    }
}

#[test]
fn confirming_queries_are_outside_the_counts_and_the_budget() {
    let case = named_case("response");
    let mut trusting = options(1);
    trusting.confirm = false;
    let plain = learn(slipping(&case, QueryKind::Member, |_| false), &trusting).unwrap().stats;
    let (mut teacher, mut tight) = (slipping(&case, QueryKind::Member, |_| false), options(1));
    tight.max_queries = plain.queries.total();
    let stats = learn(&mut teacher, &tight).unwrap().stats;
    assert_eq!((stats.queries, stats.cache_hits), (plain.queries, plain.cache_hits));
    assert!(plain.confirming_queries == 0 && stats.confirming_queries > 0);
    assert_eq!(teacher.answers as u64, stats.queries.total() + stats.confirming_queries);
}

#[test]
fn a_slip_in_the_journal_stops_each_run_until_votes_mend_the_file() {
    let (scratch, case) = (Scratch::new(), named_case("inf-a"));
    let run = |slip: Option<usize>, options: &LearnOptions| {
        let teacher = slipping(&case, QueryKind::Member, |n| Some(n) == slip);
        learn_with_journal(teacher, options, &scratch.path("journal"))
    };
    run(Some(1), &options(1)).unwrap_err();
    assert_eq!(run(None, &options(1)).unwrap_err().error().line(), Some(3));
    let mut trusting = options(1);
    trusting.trust_journal = true;
    assert_eq!(run(None, &trusting).unwrap_err().error().kind(), ErrorKind::Contradiction);
    case.assert_is(&run(None, &options(3)).unwrap().automaton, "votes");
    let resumed = run(None, &options(1)).unwrap();
    case.assert_is(&resumed.automaton, "the mended journal");
    assert_eq!(resumed.stats.queries.total(), 0);
}

#[test]
fn the_program_names_the_way_out_and_takes_it() {
    let scratch = Scratch::new();
    // Infinitely many a, but for the second answer.
    let checker = r#"echo >> asked; read -r word
        case "${word#*cycle}" in *a*) no=0 ;; *) no=1 ;; esac
        exit $(( no ^ ($(wc -l < asked) == 2) ))"#;
    scratch.write("checker", checker);
    let learn = "learn --exec-each 'sh checker' --letters a,b --tests 30 --json --stats stats.json";
    scratch.run(learn).ends(3, &["two answers to one question", "member(", "--votes 3"]);
    scratch.write("asked", "");
    let ran = scratch.run(&format!("{learn} --votes 3")).ends(0, &["tested", "to confirm"]);
    named_case("inf-a").assert_is_json(&ran.stdout, "--votes");
    let stats = scratch.json("stats.json");
    let asked = query_total(&stats) + stats["confirming_queries"].as_u64().unwrap();
    assert_eq!(scratch.read("asked").len() as u64, asked);
}

#[test]
fn a_checker_with_one_verdict_is_warned_of() {
    let scratch = Scratch::new();
    let learn =
        |checker| scratch.run(&format!("learn --exec-each '{checker}' --letters a,b --tests 9"));
    learn("echo no").ends(0, &["every answer was yes", "always exits with 0"]);
    learn("false").ends(0, &["every answer was no"]);
    assert!(!learn("grep -q \"{.*a\"").ends(0, &[]).stderr.contains("every answer"));
}
