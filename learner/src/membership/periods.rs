//! What the known verdicts say about periods, and through them about the classes.

use super::guess::Period;
use crate::{
    Queries,
    classes::Classes,
    halt::{Halt, Outcome},
    probe::Probe,
};
use indexmap::IndexMap;
use rand::{RngExt, SeedableRng};
use vigor_automata::{Letter, SeededRng};

/// Classes are probed in batches of this size, so that few queries follow the one that splits them.
const PROBE_BATCH: usize = 16;
/// A probe's spoke is a representative and up to this many letters: enough to leave a wrong class.
const PROBE_DETOUR: usize = 4;

/// The sample's periods, shortest first and one for all rotations. Two rotations with different
/// verdicts show, at no cost, that the classes are wrong.
pub(super) fn known(queries: &Queries, classes: &Classes) -> Outcome<Vec<Period>> {
    let mut periods: IndexMap<_, (Vec<Letter>, bool)> = IndexMap::new();
    for (word, verdict) in &queries.sample {
        let period = word.period();
        let rotated = |turn: usize| period[turn..].iter().chain(&period[..turn]).copied();
        let turn = (0..period.len())
            .min_by(|&left, &right| rotated(left).cmp(rotated(right)))
            .unwrap_or(0);
        let spoke = [&classes.align((word.spoke(), period)).spoke, &period[..turn]].concat();
        let letters: Vec<Letter> = rotated(turn).collect();
        let key = (classes.automaton.class_of(&spoke), letters.clone());
        match periods.get(&key) {
            Some((other, accepted)) if *accepted != verdict.accepted => {
                let probes = [other, &spoke].map(|spoke| Probe::new(&spoke[..], &letters[..]));
                return Err(Halt::Classes(probes.into(), Halt::Inconsistent.into_error()));
            }
            Some(_) => {}
            None => drop(periods.insert(key, (spoke, verdict.accepted))),
        }
    }
    periods.sort_by_cached_key(|(_, period), _| period.len());
    Ok(periods
        .into_iter()
        .map(|((class, letters), (_, accepted))| Period {
            class: Some(class),
            letters,
            spoke: 0,
            accepted,
        })
        .collect())
}

/// Asks about known periods after `count` other words of their classes. A family over classes that
/// are too coarse can grow very large before saturation finds that out.
pub(super) fn probe_classes(
    queries: &mut Queries,
    classes: &Classes,
    periods: &[Period],
    count: usize,
) -> Outcome {
    // Not the user's seed, which must change nothing when the teacher answers `equivalent`.
    let mut rng = SeededRng::seed_from_u64(periods.len() as u64);
    let width = queries.alphabet().len();
    let probes = (0..count).filter_map(|_| {
        let mut spoke = classes.representative(rng.random_range(0..classes.count())).to_vec();
        spoke.extend(
            (0..rng.random_range(1..=PROBE_DETOUR))
                .map(|_| Letter::new(rng.random_range(0..width))),
        );
        // Short periods tell classes apart best.
        let (class, reach) =
            (classes.automaton.class_of(&spoke), rng.random_range(1..=periods.len()));
        let from = rng.random_range(0..reach);
        let period = periods[from..].iter().find(|period| period.class == Some(class))?;
        Some((Probe::new(spoke, &period.letters[..]), period.accepted))
    });
    for batch in probes.collect::<Vec<_>>().chunks(PROBE_BATCH) {
        let verdicts = queries.members(batch.iter().map(|(probe, _)| probe.pair()))?;
        if batch.iter().zip(verdicts).any(|((_, expected), verdict)| *expected != verdict) {
            known(queries, classes)?;
        }
    }
    Ok(())
}
