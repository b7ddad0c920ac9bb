//! What the learners ask of an exact teacher, and their own time: `cargo bench --bench queries`.

use omega_vigor::{
    Alphabet, Dpa, DpaTeacher, LearnOptions, Offers, QueryKind, Restricted, SpecOptions, VigorDpa,
    learn,
};
use std::{fs, path::Path};
use vigor_automata::families;

const YES_AND_NO: &[QueryKind] = &[QueryKind::Member, QueryKind::Equivalent];

fn files(folder: &str) -> Vec<Dpa> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    entries
        .map(|entry| Dpa::from_file(entry.unwrap().path(), &SpecOptions::default()).unwrap())
        .collect()
}

fn conjunction(parts: impl Iterator<Item = String>) -> Vec<Dpa> {
    vec![Dpa::from_ltl(&Vec::from_iter(parts).join(" & "), &SpecOptions::default()).unwrap()]
}

fn responses(n: usize) -> Vec<Dpa> {
    conjunction((0..n).map(|i| format!("G(r{i} -> F g{i})")))
}

/// Seeds from 1,000 up were not used for tuning.
fn random(states: usize) -> Vec<Dpa> {
    (1000..1100).map(|seed| families::random(states, 3, 4, seed).unwrap()).collect()
}

/// "`n` a in a row, infinitely often".
fn in_a_row(n: usize) -> Vec<Dpa> {
    let edge = |seen: usize, letter: omega_vigor::Letter| match letter.index() {
        0 => ((seen + 1).min(n - 1), u32::from(seen + 1 < n)),
        _ => (0, 1),
    };
    vec![Dpa::from_fn(Alphabet::named(["a", "b"]).unwrap(), n, edge).unwrap()]
}

fn row(name: &str, offers: &[QueryKind], targets: &[Dpa]) {
    let (options, mut counts) = (LearnOptions::default(), Vec::new());
    let (mut equivalent, mut seconds) = (0, 0.0);
    for dpa in targets {
        let teacher = DpaTeacher::new(dpa, &options.limits).unwrap();
        let learned =
            learn(Restricted::new(teacher, Offers::of(offers.iter().copied())), &options).unwrap();
        assert_eq!(learned.automaton, VigorDpa::build(dpa, &options.limits).unwrap());
        let queries = learned.stats.queries;
        counts.push(queries.total() - queries.equivalent);
        (equivalent, seconds) =
            (equivalent + queries.equivalent, seconds + learned.stats.seconds.learner);
    }
    counts.sort_unstable();
    let (all, median, most) =
        (counts.iter().sum::<u64>(), counts[counts.len() / 2], counts[counts.len() - 1]);
    println!("{name:48}{all:8} + {equivalent:<6}{median:8}{most:8}{seconds:9.2}");
}

fn main() {
    let dwyer = files("experiments/configs/dwyer");
    let is_small =
        |dpa: &Dpa| dpa.alphabet().proposition_names().is_some_and(|names| names.len() <= 3);
    let (small, large): (Vec<_>, Vec<_>) = dwyer.iter().cloned().partition(is_small);
    let acb = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/acb.json");
    let named =
        [files("examples/paper"), vec![Dpa::from_file(acb, &SpecOptions::default()).unwrap()]]
            .concat();

    println!(
        "{:39}queries + equivalence    median    most  seconds",
        "membership, from yes and no"
    );
    row("the 30 Dwyer patterns of up to 3 propositions", YES_AND_NO, &small);
    row("the other 25", YES_AND_NO, &large);
    row("the paper's languages and acb", YES_AND_NO, &named);
    row(
        "GF a & GF b & GF c",
        YES_AND_NO,
        &conjunction(["a", "b", "c"].iter().map(|p| format!("GF {p}"))),
    );
    for n in [3, 4] {
        row(&format!("{n} responses"), YES_AND_NO, &responses(n));
    }
    for states in [4, 6, 8] {
        row(&format!("100 random DPAs of {states} states"), YES_AND_NO, &random(states));
    }
    println!("family, from all kinds of query");
    for n in [4, 5, 6] {
        row(&format!("each of {n} letters"), QueryKind::ALL, &[families::each_letter(n).unwrap()]);
    }
    row("4 responses", QueryKind::ALL, &responses(4));
    row("the 55 Dwyer patterns", QueryKind::ALL, &dwyer);
    row("100 random DPAs of 20 states", QueryKind::ALL, &random(20));
    for n in [500, 1000, 2000] {
        row(&format!("{n} a in a row"), QueryKind::ALL, &in_a_row(n));
    }
}
