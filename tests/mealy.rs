//! Learning models through the library: right results, honest counts, noise and journals.

use omega_vigor::{
    Chain, CompleteSuite, ConformanceTests, Error, ErrorKind, Letter, Limits, Mealy, ModelOptions,
    ModelSession, ModelStats, Result, Run, RunSink, Simulation, System, Verdict, learn_model,
};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus as Rng};

/// A machine whose outputs are mostly alike, so that its states are hard to tell apart.
fn random_machine(seed: u64, states: usize, inputs: usize) -> Mealy {
    let mut rng = Rng::seed_from_u64(seed);
    let names = (0..inputs).map(|input| format!("i{input}"));
    let step = |_: &usize, _| {
        (rng.random_range(0..states), ["x", "x", "x", "x", "y", "z"][rng.random_range(0..6)])
    };
    Mealy::from_fn(names, 0, &Limits::default(), step).unwrap()
}

/// It opens on the last of `length` times `a` in a row.
fn lock(length: usize) -> Mealy {
    let step = |&run: &usize, input: Letter| match input.index() {
        0 if run + 1 == length => (0, "open"),
        0 => (run + 1, "shut"),
        _ => (0, "shut"),
    };
    Mealy::from_fn(["a", "b"], 0, &Limits::default(), step).unwrap()
}

fn options(change: impl FnOnce(&mut ModelOptions)) -> ModelOptions {
    let mut options = ModelOptions::default();
    change(&mut options);
    options
}

/// A black box that keeps its own counts. `fault` sees the number of each step, and its output.
struct Probed<F> {
    inner: Simulation,
    resets: u64,
    steps: u64,
    fault: F,
    /// Whether it plays a batch from the end, as jobs may.
    is_backwards: bool,
}

fn faulty<F: FnMut(u64, String) -> Result<String>>(machine: &Mealy, fault: F) -> Probed<F> {
    let inner = Simulation::black_box(machine.clone());
    Probed { inner, resets: 0, steps: 0, fault, is_backwards: false }
}

fn sound(machine: &Mealy) -> Probed<impl FnMut(u64, String) -> Result<String> + use<>> {
    faulty(machine, |_, output| Ok(output))
}

impl<F: FnMut(u64, String) -> Result<String>> System for Probed<F> {
    fn inputs(&self) -> &[String] {
        self.inner.inputs()
    }

    fn reset(&mut self) -> Result<()> {
        self.resets += 1;
        self.inner.reset()
    }

    fn step(&mut self, input: Letter) -> Result<String> {
        self.steps += 1;
        (self.fault)(self.steps, self.inner.step(input)?)
    }

    fn run_batch(&mut self, words: &[Vec<Letter>], done: &mut RunSink) -> Result<()> {
        for turn in 0..words.len() {
            let index = if self.is_backwards { words.len() - 1 - turn } else { turn };
            self.reset()?;
            done(index, words[index].iter().map(|&i| self.step(i)).collect::<Result<_>>()?)?;
        }
        Ok(())
    }
}

fn without_times(mut stats: ModelStats) -> ModelStats {
    stats.seconds = Default::default();
    stats
}

#[test]
fn an_exact_teacher_gives_the_minimal_machine() {
    let random =
        (0..400).map(|seed| random_machine(seed, 1 + seed as usize % 29, 1 + seed as usize % 4));
    // The lock's states differ only beyond the adaptive sequences' look ahead.
    for machine in random.chain([lock(20)]) {
        let learned =
            learn_model(Simulation::exact(machine.clone()), &options(|o| o.max_depth = 1)).unwrap();
        assert_eq!(learned.machine, machine.minimised());
        assert_eq!((learned.stats.verdict, learned.stats.testing_steps), (Verdict::Proved, 0));
    }
}

#[test]
fn testing_finds_random_machines_with_true_counts_in_any_order_of_jobs() {
    for seed in 0..25 {
        let machine = random_machine(seed, 8, 3);
        let (mut forwards, mut backwards) = (sound(&machine), sound(&machine));
        backwards.is_backwards = true;
        let options = options(|options| options.seed = seed);
        let learned = learn_model(&mut forwards, &options).unwrap();
        assert_eq!(learned.machine, machine.minimised());
        let stats = without_times(learned.stats);
        assert_eq!((stats.resets, stats.steps), (forwards.resets, forwards.steps));
        assert_eq!(
            (stats.verdict, stats.tests_passed),
            (Verdict::Tested, 300 * stats.states as u64)
        );
        assert_eq!(without_times(learn_model(backwards, &options).unwrap().stats), stats);
    }
}

#[test]
fn testing_sees_through_a_state_that_looks_like_a_sink() {
    for (seed, modulus) in (0..40).zip((3..7).cycle()) {
        let step = |&count: &usize, input: Letter| match input.index() {
            0 => (count, if count == 0 { "yes" } else { "no" }),
            _ => ((count + 1) % modulus, "done"),
        };
        let counter = Mealy::from_fn(["zero", "up"], 0, &Limits::default(), step).unwrap();
        let learned = learn_model(sound(&counter), &options(|options| options.seed = seed));
        assert_eq!(learned.unwrap().machine, counter, "seed {seed}");
    }
}

#[test]
fn the_complete_suite_keeps_its_guarantee_and_no_more() {
    let (mut tight, mut beyond) = (0, 0);
    for seed in 0..1500 {
        let (machine, extra) = (random_machine(seed, 7, 2).minimised(), seed as usize % 3);
        let options = options(|o| (o.tests, o.extra_states) = (Some(0), Some(extra)));
        let learned = learn_model(Simulation::black_box(machine.clone()), &options).unwrap();
        assert_eq!(learned.stats.extra_states, Some(extra));
        if learned.machine != machine {
            assert!(machine.state_count() > learned.stats.states + extra, "seed {seed}");
            tight += usize::from(machine.state_count() == learned.stats.states + extra + 1);
            beyond += 1;
        }
    }
    assert!(tight > 0 && beyond > tight, "the machines must probe the bound: {tight}, {beyond}");
}

#[test]
fn oracles_chain_and_false_counterexamples_are_refused() {
    let mut session = ModelSession::new(sound(&lock(4)), &options(|_| ())).unwrap();
    let [a, b] = [0, 1].map(Letter::new);
    assert!(session.refine(&[a, b]).unwrap_err().cause().contains("no counterexample"));
    assert_eq!(session.play(&[Letter::new(2)]).unwrap_err().kind(), ErrorKind::Input);
    let learned = session.run(Chain(ConformanceTests::new(Some(0), 0), CompleteSuite::new(3)));
    assert_eq!(learned.unwrap().machine, lock(4));
}

#[test]
fn a_played_word_is_cached_and_refutes_the_hypothesis() {
    let mut session = ModelSession::new(sound(&lock(3)), &options(|_| ())).unwrap();
    assert_eq!(session.hypothesis().unwrap().state_count(), 1);
    let word = [Letter::new(0); 4];
    assert_eq!(session.play(&word).unwrap(), ["shut", "shut", "open", "shut"]);
    let steps = session.stats().steps;
    assert_eq!(session.play(&word[..2]).unwrap(), ["shut", "shut"]);
    assert_eq!(session.stats().steps, steps);
    assert_eq!(session.hypothesis().unwrap().state_count(), 3);
}

#[test]
fn one_slip_anywhere_is_shown_or_voted_down_but_never_learned() {
    let machine = random_machine(3, 5, 2).minimised();
    let last_round = learn_model(sound(&machine), &options(|_| ())).unwrap().stats.by_round.pop();
    for slip in 1..last_round.unwrap().steps + 30 {
        let system =
            || faulty(&machine, |step, output| Ok(if step == slip { "?".into() } else { output }));
        let error = learn_model(system(), &options(|_| ())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Contradiction, "{error}");
        let [first, second] = error.clashes() else { panic!("{error}") };
        assert_eq!(first.question, second.question);
        assert!(first.answer.ends_with("?]") != second.answer.ends_with("?]"), "{error}");
        assert_eq!(learn_model(system(), &options(|o| o.votes = 3)).unwrap().machine, machine);
    }
}

#[test]
fn votes_overcome_steady_noise_and_leave_a_right_journal() {
    for seed in 0..5 {
        let (machine, mut rng) = (random_machine(seed, 8, 3).minimised(), Rng::seed_from_u64(seed));
        let noisy = faulty(&machine, |_, output| {
            Ok(if rng.random_bool(0.02) { "y".into() } else { output })
        });
        let mut journal = Vec::new();
        let session = ModelSession::new(noisy, &options(|o| o.votes = 3)).unwrap();
        assert_eq!(session.with_journal(&mut journal).unwrap().learn().unwrap().machine, machine);
        let session = ModelSession::new(sound(&machine), &options(|o| o.votes = 3)).unwrap();
        assert_eq!(session.with_journal(journal).unwrap().learn().unwrap().machine, machine);
    }
}

#[test]
fn votes_do_not_hide_a_system_that_tosses_a_coin() {
    for (seed, length) in (0..).zip([1, 1, 2, 3, 4]) {
        let mut rng = Rng::seed_from_u64(seed);
        let coin = faulty(&lock(length), |_, output| {
            Ok(if output == "open" && rng.random_bool(0.5) { "ajar".into() } else { output })
        });
        let error = learn_model(coin, &options(|o| o.votes = 3)).unwrap_err();
        assert!(error.cause().contains("steady majority"), "{error}");
    }
}

#[test]
fn a_run_that_broke_off_anywhere_resumes_on_the_same_course() {
    let machine = random_machine(5, 8, 3);
    let options = options(|o| (o.trust_journal, o.tests) = (true, Some(300)));
    let whole = learn_model(sound(&machine), &options).unwrap();
    let course = |stats: &ModelStats| -> Vec<_> {
        stats.by_round.iter().map(|round| (round.states, round.counterexample)).collect()
    };
    for crash in (1..400).step_by(7).chain([whole.stats.steps / 2, u64::MAX]) {
        let mut journal = Vec::new();
        let crashing = faulty(&machine, |step, output| match step == crash {
            true => Err(Error::teacher("it crashed")),
            false => Ok(output),
        });
        let mut first =
            ModelSession::new(crashing, &options).unwrap().with_journal(&mut journal).unwrap();
        assert_eq!(first.learn().is_ok(), crash == u64::MAX);
        let before = first.stats().resets;
        drop(first);
        let second = ModelSession::new(sound(&machine), &options).unwrap();
        let resumed = second.with_journal(journal).unwrap().learn().unwrap();
        assert_eq!(
            (&resumed.machine, course(&resumed.stats)),
            (&whole.machine, course(&whole.stats))
        );
        // Only the word that was broken off is played again.
        assert!(before + resumed.stats.resets <= whole.stats.resets + 1, "crash at {crash}");
    }
}

#[test]
fn the_journal_of_another_system_is_noticed_unless_it_is_trusted() {
    let mut journal: Vec<Run> = Vec::new();
    let session = ModelSession::new(sound(&lock(3)), &options(|_| ())).unwrap();
    session.with_journal(&mut journal).unwrap().learn().unwrap();
    let resume = |system: Simulation, is_trusted| {
        let session = ModelSession::new(system, &options(|o| o.trust_journal = is_trusted));
        session.unwrap().with_journal(journal.clone()).map(|session| session.stats().resets)
    };
    assert_eq!(resume(Simulation::black_box(lock(3)), false).unwrap(), 24);
    assert_eq!(resume(Simulation::black_box(lock(4)), true).unwrap(), 0);
    for refused in
        [resume(Simulation::black_box(lock(4)), false), resume(Simulation::exact(lock(4)), true)]
    {
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Contradiction);
    }
}

#[test]
fn each_limit_ends_the_run_and_names_its_option() {
    let limited = [
        (options(|o| o.max_queries = 150), "max_queries"),
        (options(|o| o.max_depth = 3), "max_depth"),
        (options(|o| o.limits.max_states = 4), "max_states"),
        (options(|o| o.extra_states = Some(30)), "extra_states"),
        (options(|o| o.extra_states = Some(usize::MAX)), "extra_states"),
    ];
    for (options, name) in limited {
        let mut session = ModelSession::new(sound(&lock(5)), &options).unwrap();
        let error = session.learn().unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit && error.help().unwrap().contains(name),
            "{error}"
        );
        let stats = session.stats();
        assert!(stats.resets - stats.confirming_resets <= options.max_queries);
        assert!(session.last_hypothesis().is_some());
    }
}
