//! Teachers and learning.

use super::{language, vigor};
use omega_vigor::*;
use std::{
    path::PathBuf,
    time::{Duration, Instant},
};

/// A teacher of one's own for "infinitely many `a`", which fails with `fault` if it has one.
struct Mine {
    dpa: Dpa,
    fault: Option<TeacherError>,
}

impl Mine {
    fn new(fault: Option<TeacherError>) -> Self {
        Self { dpa: language("GF a"), fault }
    }
}

impl Teacher for Mine {
    fn alphabet(&self) -> &Alphabet {
        self.dpa.alphabet()
    }

    fn offers(&self) -> Offers {
        Offers::of([
            QueryKind::InfixRank,
            QueryKind::Congruent,
            QueryKind::Member,
            QueryKind::Equivalent,
        ])
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        self.fault.clone().map_or(Ok(()), Err)?;
        Ok(match query {
            Query::InfixRank { spoke: _, infix } => {
                Answer::Rank(Rank::new(u32::from(!infix.contains(&Letter::new(0)))))
            }
            Query::Congruent { left: _, right: _ } => Answer::Bool(true),
            Query::Member { spoke, period } => {
                Answer::Bool(self.dpa.accepts(&Lasso::new(spoke, period)))
            }
            Query::Equivalent { hypothesis } => {
                let difference = self.dpa.difference(&hypothesis.to_dpa(), &Limits::default())?;
                difference.map_or(Answer::Bool(true), Answer::Counterexample)
            }
            _ => return Err(TeacherError::Failed(query.describe(self.alphabet()))),
        })
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        queries
            .iter()
            .enumerate()
            .rev()
            .try_for_each(|(index, &query)| sink(index, self.answer(query)?))
    }

    fn is_exact(&self) -> bool {
        true
    }
}

#[test]
fn every_learner_takes_a_teacher_of_ones_own() -> Result<(), LearnError> {
    use CounterexampleHandling::{AllSuffixes, Binary, Exponential, Linear};
    let algorithms = [Algorithm::Table, Algorithm::Tree, Algorithm::Family, Algorithm::Membership];
    for (algorithm, handling) in
        algorithms.into_iter().zip([AllSuffixes, Linear, Binary, Exponential])
    {
        assert!(Algorithm::ALL.contains(&algorithm.name().parse().unwrap()));
        assert!(CounterexampleHandling::ALL.contains(&handling.name().parse().unwrap()));
        let mut options = LearnOptions::default();
        (options.algorithm, options.counterexamples) = (Some(algorithm), handling);
        (options.seed, options.tests) = (7_u64, LearnOptions::DEFAULT_TESTS);
        options.max_queries = LearnOptions::DEFAULT_MAX_QUERIES;
        options.max_depth = LearnOptions::DEFAULT_MAX_DEPTH;
        (options.limits, options.show_tables) = (Limits::default(), false);
        let teacher: Box<dyn Teacher> = Box::new(Mine::new(None));
        let Learned { automaton, stats, .. } = learn(teacher, &options)?;
        assert_eq!((automaton, stats.algorithm, stats.fallback), (vigor("GF a"), algorithm, None));
        assert_eq!(
            (stats.version, stats.verdict, stats.states, stats.classes),
            (1_u32, Verdict::Proved, 2_usize, 1_usize)
        );
    }
    assert_eq!(LearnOptions::TABLES_TARGET, "vigor::tables");
    assert!(Verdict::ALL.contains(&Verdict::Tested.name().parse().unwrap()));
    Ok(())
}

#[test]
fn a_journal_saves_queries_and_statistics_count_them() -> Result<(), Box<dyn std::error::Error>> {
    let (folder, options) = (tempfile::tempdir()?, LearnOptions::default());
    let mut teacher = DpaTeacher::new(&language("GF a"), &options.limits)?;
    let journal = folder.path().join("journal");
    let first: Stats = learn_with_journal(&mut teacher, &options, &journal)?.stats;
    assert!(learn_with_journal(&mut teacher, &options, &journal)?.stats.journal_hits > 0_u64);

    let QueryCounts { infix_rank, predominant_suffix, congruent, member, equivalent, .. } =
        first.queries;
    assert_eq!(
        first.queries.total(),
        infix_rank + predominant_suffix + congruent + member + equivalent
    );
    let Seconds { learner, teacher: waiting, .. } = first.seconds;
    let last: &Round = first.by_round.last().unwrap();
    assert!(last.seconds.learner <= learner && last.seconds.teacher <= waiting);
    assert_eq!((last.states, last.classes, last.counterexample), (2_usize, 1_usize, None::<usize>));
    assert!(
        last.rows > 0_usize && last.columns < 9_usize && first.rounds > usize::from(last.local)
    );
    assert_eq!([first.testing_queries, last.testing_queries, first.tests_passed], [0_u64; 3]);
    assert!(last.queries.total() <= first.queries.total() && last.cache_hits <= first.cache_hits);
    assert!(last.letters_sent <= first.letters_sent && last.local_queries <= first.local_queries);

    let query = Query::PredominantSuffix { word: &[Letter::new(0)] };
    assert!(teacher.offers().has(query.kind()) && query.kind() == QueryKind::PredominantSuffix);
    assert!(
        teacher.offers().kinds().all(|kind| QueryKind::ALL.contains(&kind.name().parse().unwrap()))
    );
    let answer = teacher.answer(query)?;
    assert_eq!((answer.describe(teacher.alphabet()), answer), ("1".to_owned(), Answer::Length(1)));
    Ok(())
}

#[test]
fn a_teachers_error_comes_back_as_its_variant() {
    use TeacherError::{Contradiction, Failed, Input, Limit, Stopped};
    let variants: [fn(String) -> TeacherError; 5] = [Failed, Contradiction, Limit, Input, Stopped];
    for (index, variant) in variants.into_iter().enumerate() {
        let fault = variant("my reason".to_owned());
        assert_eq!(LearnError::from(fault.clone()).cause, fault);
        let error = learn(Mine::new(Some(fault)), &LearnOptions::default()).unwrap_err();
        let (found, message): (usize, String) = match error.cause {
            Failed(message) => (0, message),
            Contradiction(message) => (1, message),
            Limit(message) => (2, message),
            Input(message) => (3, message),
            Stopped(message) => (4, message),
            other => panic!("{other}"),
        };
        assert!(found == index && message.contains("my reason"), "{index}: {message}");
        let (unfinished, stats): (Option<Box<RankedDpa>>, Option<Box<Stats>>) =
            (error.unfinished, error.stats);
        assert!(unfinished.is_none() && stats.unwrap().verdict == Verdict::Unfinished);
    }
}

#[test]
fn vigors_own_errors_match_the_released_variants() {
    let mut options = LearnOptions::default();
    options.max_queries = 1;
    let error = learn(Mine::new(None), &options).unwrap_err();
    assert!(matches!(error.cause, TeacherError::Limit(_)), "{error:?}");
    let error = ProcessTeacher::start("exit 7", &ProcessOptions::default()).unwrap_err();
    assert!(matches!(&error, TeacherError::Failed(why) if why.contains('7')), "{error:?}");
    let alphabet = Alphabet::named(["a", "b"]).unwrap();
    let crashing = EachTeacher::new("exit 7", alphabet, &ProcessOptions::default());
    let error = learn(crashing, &LearnOptions::default()).unwrap_err();
    assert!(matches!(&error.cause, TeacherError::Failed(why) if why.contains('7')), "{error:?}");
}

#[test]
fn programs_teach_and_are_served() -> Result<(), Box<dyn std::error::Error>> {
    let mut process = ProcessOptions::default();
    (process.jobs, process.retries) = (ProcessOptions::MAX_JOBS.min(2), 1_u32);
    (process.timeout, process.deadline) = (Some(Duration::from_secs(120)), None::<Instant>);
    process.directory = Some(PathBuf::from("/"));
    let mut options = LearnOptions::default();
    options.tests = 20;
    let each = EachTeacher::new("grep -q 'cycle{.*a'", Alphabet::named(["a", "b"])?, &process);
    assert_eq!(learn(each, &options)?.automaton, vigor("GF a"));

    let mut greeting = Vec::new();
    let served: std::io::Result<()> =
        serve(Mine::new(None), &b"{\"query\": \"hello\", \"protocol\": 1}\n"[..], &mut greeting);
    served?;
    let command = format!("read hello; echo '{}'; cat", String::from_utf8(greeting)?.trim());
    assert_eq!(ProcessTeacher::start(&command, &process)?.offers(), Mine::new(None).offers());
    Ok(())
}
