//! Random DPAs against the brute-force model. `PROPTEST_CASES` sets how many.

mod model;

use model::{INFINITE, Model, naive};
use omega_vigor::{
    Alphabet, Dpa, InfixRanks, Lasso, Letter, Limits, Rank, SpecOptions, State, VigorDpa,
};
use proptest::{collection::vec, prelude::*, sample::subsequence, test_runner::RngSeed};
use vigor_automata::{families, graph::Table};

const MAX_MONOID: usize = 500;
const AWKWARD_NAMES: [&str; 16] = [
    "a b",
    "\"",
    "\\",
    "a;b",
    "x & !y",
    "cycle",
    "{",
    "ε",
    "0",
    "t",
    "true",
    "é<…>",
    "/*",
    "--END--",
    "two\nlines",
    "(",
];

/// Uniform edges rarely give a sink or a transient state, so some DPAs are bent to have them.
fn dpas(letters: impl Strategy<Value = usize>) -> impl Strategy<Value = Dpa> {
    let shape = (1..=5_usize, letters, 2..=5_u32, any::<u64>(), 0..4_usize);
    shape.prop_map(|(states, letters, priorities, seed, bend)| {
        let dpa = families::random(states, letters, priorities, seed).unwrap();
        let count = dpa.state_count();
        let edge = |state, letter| {
            let (target, priority) = dpa.step(State::new(state), letter);
            match bend {
                0 if count > 2 && state + 1 == count => (state, (seed % 2) as u32),
                1 if state >= count / 2 => (target.index().max(count / 2), priority),
                _ => (target.index(), priority),
            }
        };
        Dpa::from_fn(dpa.alphabet().clone(), count, edge).unwrap()
    })
}

fn modelled() -> impl Strategy<Value = Dpa> {
    dpas(2..=3_usize).prop_filter("a small monoid", |dpa| Model::new(dpa, MAX_MONOID).is_some())
}

fn model(dpa: &Dpa) -> Model {
    Model::new(dpa, MAX_MONOID).unwrap()
}

/// Numbers that stand for letters in an alphabet of any size.
type Picks = Vec<usize>;

fn lassos() -> impl Strategy<Value = Vec<(Picks, Picks)>> {
    vec((vec(0..12_usize, 0..5), vec(0..12_usize, 1..5)), 4)
}

fn word(dpa: &Dpa, picks: &[usize]) -> Vec<Letter> {
    picks.iter().map(|pick| Letter::new(pick % dpa.alphabet().len())).collect()
}

fn lasso(dpa: &Dpa, (spoke, period): &(Picks, Picks)) -> Lasso {
    Lasso::new(word(dpa, spoke), word(dpa, period))
}

fn build(dpa: &Dpa) -> VigorDpa {
    VigorDpa::build(dpa, &Limits::default()).unwrap()
}

fn read(text: &str) -> Dpa {
    Dpa::from_text(text, &SpecOptions::default()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn number(rank: Rank) -> i64 {
    if rank == Rank::INFINITE { INFINITE } else { rank.to_string().parse().unwrap() }
}

/// The same language from a DPA that runs `noise` alongside, and shows other priorities a step late.
fn disguised(dpa: &Dpa, noise: &Dpa) -> Dpa {
    let (n, m) = (dpa.state_count(), noise.state_count());
    let edge = |state: usize, letter| {
        let (own, priority) = dpa.step(State::new(state % n), letter);
        let (other, _) = noise.step(State::new(state / n % m), letter);
        (own.index() + n * (other.index() + m * priority as usize), 2 + 3 * (state / n / m) as u32)
    };
    Dpa::from_fn(dpa.alphabet().clone(), n * m * 5, edge).unwrap()
}

/// A DPA with four letters in HOA, where the propositions at `bits` spell the letter.
fn over_propositions(dpa: &Dpa, names: &[&str], bits: [usize; 2]) -> Dpa {
    let quote = |name: &&str| format!(" \"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""));
    let mut text = format!(
        "HOA: v1 Start: 0 AP: {}{} Acceptance: 5 Inf(0) | Fin(1) & (Inf(2) | Fin(3) & Inf(4)) --BODY--",
        names.len(),
        names.iter().map(quote).collect::<String>()
    );
    for state in State::range(dpa.state_count()) {
        text += &format!("\nState: {state}");
        for letter in dpa.alphabet().letters() {
            let [p, q] =
                [0, 1].map(|i| format!("{}{}", ["!", ""][letter.index() >> i & 1], bits[i]));
            let (target, priority) = dpa.step(state, letter);
            text += &format!(" [{p} & {q}] {target} {{{priority}}}");
        }
    }
    read(&(text + " --END--"))
}

fn assert_reads_back(vigor: &VigorDpa) {
    for text in [vigor.to_json().unwrap(), vigor.to_hoa().unwrap()] {
        assert_eq!(&build(&read(&text)), vigor, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2503),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_result_is_minimal_and_accepts_the_language(dpa in dpas(1..=3_usize), picks in lassos()) {
        let vigor = build(&dpa);
        prop_assert!(naive::same_language(&dpa, &vigor.automaton().to_dpa()));
        prop_assert!(naive::is_canonical(vigor.automaton()));
        for lasso in picks.iter().map(|picks| lasso(&dpa, picks)) {
            prop_assert_eq!(vigor.accepts(&lasso), dpa.accepts(&lasso));
        }
    }

    #[test]
    fn one_language_has_one_result(dpa in dpas(2..=2_usize), noise in dpas(2..=2_usize)) {
        prop_assert_eq!(build(&disguised(&dpa, &noise)), build(&dpa));
    }

    #[test]
    fn the_complement_negates_values(dpa in dpas(2..=3_usize), picks in lassos()) {
        let raised = |state, letter| {
            let (target, priority) = dpa.step(State::new(state), letter);
            (target.index(), priority + 1)
        };
        let complement = Dpa::from_fn(dpa.alphabet().clone(), dpa.state_count(), raised).unwrap();
        prop_assert!(naive::same_language(&complement, &dpa.complement()));
        let (vigor, dual) = (build(&dpa), build(&complement));
        for lasso in picks.iter().map(|picks| lasso(&dpa, picks)) {
            prop_assert_eq!(dual.value(&lasso), -vigor.value(&lasso));
        }
    }

    #[test]
    fn spelling_changes_nothing(
        dpa in dpas(2..=3_usize), picks in lassos(), shift in 0..9_usize, copies in 1..4_usize,
    ) {
        let vigor = build(&dpa);
        for lasso in picks.iter().map(|picks| lasso(&dpa, picks)) {
            let (u, v) = (lasso.spoke().len() + shift, lasso.period().len() * copies);
            let letters: Vec<_> = lasso.letters().take(u + v).collect();
            let respelled = Lasso::new(&letters[..u], &letters[u..]);
            prop_assert_eq!(vigor.decompose(&respelled), vigor.decompose(&lasso));
            prop_assert_eq!(vigor.value(&respelled), vigor.value(&lasso));
        }
    }

    #[test]
    fn infix_ranks_follow_the_definition(dpa in modelled()) {
        let (model, ranks) = (model(&dpa), InfixRanks::of(&dpa, &Limits::default()).unwrap());
        for (u, v) in model.all_spokes_and_infixes() {
            prop_assert_eq!(number(ranks.rank(u, v)), model.infix_rank(u, v), "{:?} {:?}", u, v);
        }
    }

    #[test]
    fn letters_follow_the_definition(dpa in modelled(), words in vec(vec(0..12_usize, 0..24), 4)) {
        let (model, vigor) = (model(&dpa), build(&dpa));
        let ranks = InfixRanks::of(&dpa, &Limits::default()).unwrap();
        prop_assert_eq!(number(vigor.automaton().rank(Dpa::START)), model.infix_rank(&[], &[]));
        for word in words.iter().map(|picks| word(&dpa, picks)) {
            let (reports, mut state) = (ranks.explain(&word), Dpa::START);
            for (k, (right, color)) in model.colored(&word).into_iter().enumerate() {
                let (fast, step) = (reports[k], vigor.step(state, word[k]));
                prop_assert_eq!(
                    (number(fast.rank), fast.influential, fast.predominant, fast.dominant),
                    (right.rank, right.influential, right.predominant, right.dominant),
                    "after {:?}", &word[..=k]
                );
                prop_assert_eq!(number(step.rank), right.rank);
                prop_assert_eq!([fast.color.name(), step.color.name()], [color; 2]);
                state = step.state;
            }
        }
    }

    #[test]
    fn values_follow_the_definition(dpa in modelled(), picks in lassos()) {
        let (model, vigor) = (model(&dpa), build(&dpa));
        for lasso in picks.iter().map(|picks| lasso(&dpa, picks)) {
            let value = vigor.value(&lasso);
            prop_assert_eq!((value.accepted, value.period, value.spoke), model.value(&lasso));
        }
    }

    #[test]
    fn classes_and_emptiness_equal_the_naive_ones(dpa in modelled()) {
        let (model, found) = (model(&dpa), vigor_automata::dpa::classes(&dpa, &Limits::default()).unwrap().class_of);
        let least = found.iter().map(|class| found.iter().position(|c| c == class).unwrap());
        prop_assert_eq!(&least.collect::<Vec<_>>(), &model.class_of);
        prop_assert_eq!(build(&dpa).class_count(), model.class_count());
        let witness = dpa.accepted_word().map(|word| model.accepts(&word));
        prop_assert_eq!(witness, (!model.is_empty()).then_some(true));
    }

    #[test]
    fn a_difference_is_found_if_there_is_one(
        dpa in dpas(2..=2_usize), noise in dpas(2..=2_usize), changed in 0..8_usize,
    ) {
        // One priority apart is the hard case: such DPAs differ on few words, or on none.
        let copy = disguised(&dpa, &noise);
        let edge = |state, letter| {
            let (target, priority) = copy.step(State::new(state), letter);
            (target.index(), priority + u32::from(2 * state + letter.index() == changed))
        };
        let near = Dpa::from_fn(dpa.alphabet().clone(), copy.state_count(), edge).unwrap();
        for other in [&near, &noise] {
            let witness = dpa.difference(other, &Limits::default()).unwrap();
            let differs = witness.map(|word| dpa.accepts(&word) != other.accepts(&word));
            prop_assert_eq!(differs, (!naive::same_language(&dpa, other)).then_some(true));
        }
    }

    #[test]
    fn minimising_keeps_the_ranks(rows in vec((0..2_u32, [0..99_usize, 0..99_usize]), 1..14)) {
        let targets = rows.iter().flat_map(|row| row.1).map(|to| State::new(to % rows.len()));
        let machine = vigor_automata::ranked::from_table(
            Alphabet::named(["a", "b"]).unwrap(),
            Table::new(2, targets.collect()),
            rows.iter().map(|row| Rank::new(row.0)).collect(),
        );
        let (minimal, _) = machine.minimised();
        prop_assert!(naive::same_ranks((&machine, Dpa::START), (&minimal, Dpa::START)));
        prop_assert!(naive::is_canonical(&minimal));
    }

    #[test]
    fn named_letters_read_back(
        dpa in dpas(1..=4_usize), names in subsequence(&AWKWARD_NAMES, 4).prop_shuffle(),
        picks in lassos(),
    ) {
        let alphabet = Alphabet::named(names[..dpa.alphabet().len()].to_vec()).unwrap();
        let edge = |state, letter| {
            let (target, priority) = dpa.step(State::new(state), letter);
            (target.index(), priority)
        };
        assert_reads_back(&build(&Dpa::from_fn(alphabet.clone(), dpa.state_count(), edge).unwrap()));
        for lasso in picks.iter().map(|picks| lasso(&dpa, picks)) {
            let text = alphabet.spell_lasso(&lasso);
            prop_assert_eq!(alphabet.parse_lasso(&text).ok(), Some(lasso), "{}", text);
        }
    }

    #[test]
    fn propositions_read_back(
        dpa in dpas(4..=4_usize), names in subsequence(&AWKWARD_NAMES, 3).prop_shuffle(),
    ) {
        assert_reads_back(&build(&over_propositions(&dpa, &names, [2, 0])));
    }

    #[test]
    fn an_irrelevant_proposition_changes_no_value(dpa in dpas(4..=4_usize), picks in lassos()) {
        let plain = build(&over_propositions(&dpa, &["p", "q"], [0, 1]));
        let padded = build(&over_propositions(&dpa, &["q", "idle", "p"], [2, 0]));
        for (spoke, period) in &picks {
            let value = |vigor: &VigorDpa, bits: &[usize]| {
                let letter = |pick| vigor.alphabet().letter_of_valuation(|p| pick >> bits[p] & 1 == 1);
                let word = |picks: &Picks| picks.iter().flat_map(|&p| letter(p)).collect::<Vec<_>>();
                vigor.value(&Lasso::new(word(spoke), word(period)))
            };
            prop_assert_eq!(value(&padded, &[1, 2, 0]), value(&plain, &[0, 1]));
        }
    }
}
