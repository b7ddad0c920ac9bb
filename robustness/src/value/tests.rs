use crate::{Color, ColorCounts, LazyDpa, Rational, VigorDpa, lazy::Source, testing::random_dpa};
use rand::{RngExt, SeedableRng};
use vigor_automata::{Alphabet, Dpa, Lasso, Letter, Limits, SeededRng};

/// The decomposition's lengths, by trying them all on a long prefix of the coloured word.
fn lengths_by_search(colored: &[(Letter, Color)]) -> (usize, usize) {
    let third = colored.len() / 3;
    let lengths = (0..third).flat_map(|spoke| (1..third).map(move |period| (spoke, period)));
    let repeats = |&(spoke, period): &(usize, usize)| {
        colored[spoke..colored.len() - period] == colored[spoke + period..]
    };
    lengths.into_iter().find(repeats).unwrap()
}

#[test]
fn values_and_decompositions_equal_those_of_the_coloured_word() {
    let mut rng = SeededRng::seed_from_u64(0);
    for seed in 0..300 {
        let dpa = random_dpa(seed);
        let vigor = VigorDpa::build(&dpa, &Limits::default()).unwrap();
        let mut lazy = LazyDpa::from_source(Source::suffixes(&dpa), &Limits::default());
        for _ in 0..4 {
            let mut letters = |least| -> Vec<Letter> {
                let letters = least..=rng.random_range(0..4);
                letters.map(|_| Letter::new(rng.random_range(0..dpa.alphabet().len()))).collect()
            };
            let word = Lasso::new(letters(1), letters(0));
            let mut monitor = crate::Monitor::new(&vigor);
            let colored: Vec<_> =
                word.letters().take(300).map(|l| (l, monitor.step(l).color)).collect();
            let (spoke, period) = lengths_by_search(&colored);
            let parts = vigor.decompose(&word);
            assert_eq!(parts.spoke, colored[..spoke]);
            assert_eq!(parts.period, colored[spoke..spoke + period]);

            let [before, repeated] = [parts.spoke, parts.period]
                .map(|part| ColorCounts::from_iter(part.iter().map(|&(_, color)| color)).score());
            let mean = repeated.map(|sum| Rational::new(sum, period as i64));
            let gain = [0, 1].map(|part| Rational::from(before[part]) - mean[part] * spoke as i64);
            let value = vigor.value(&word);
            assert_eq!(
                (value.accepted, value.period, value.spoke),
                (dpa.accepts(&word), mean, gain)
            );
            assert_eq!(lazy.value(&word).unwrap(), value);
        }
    }
}

#[test]
fn a_period_that_is_read_once_for_each_state_has_its_value() {
    // Every `a` counts modulo 211, and a `b` at 0 is good. The period counts 400.
    let counter = Dpa::from_fn(Alphabet::named(["a", "b"]).unwrap(), 211, |count, letter| {
        match letter.index() {
            0 => ((count + 1) % 211, 1),
            _ => (count, u32::from(count > 0)),
        }
    });
    let vigor = VigorDpa::build(&counter.unwrap(), &Limits::default()).unwrap();
    let word = vigor.alphabet().parse_lasso(&format!("({}b)^w", "a".repeat(400))).unwrap();
    assert_eq!(vigor.decomposition_lengths(&word), (1, 211 * 401));
    // One letter is green, the one after it is yellow, and all others are red.
    assert_eq!(vigor.value(&word).period[1], Rational::new(1 - (211 * 401 - 2), 211 * 401));
    assert!(vigor.value(&word).accepted);
}
