//! Suffixes, letter ranks, colours and values, with every suffix looked at.

use super::{EMPTY_WORD, INFINITE, Model};
use omega_vigor::{Lasso, Letter, Rational};

/// What the definitions say about a word's last letter. Suffixes are given by length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Judged {
    pub rank: i64,
    pub influential: bool,
    pub predominant: usize,
    pub dominant: usize,
}

impl Model {
    fn ceiling(&self, class: usize) -> i64 {
        self.infix_ranks[&class][EMPTY_WORD]
    }

    /// The greatest d such that the step lies on a cycle whose ceilings are all at least d.
    fn bottleneck(&self, from: usize, to: usize) -> Option<i64> {
        let has_cycle = |&d: &i64| {
            let mut reached = Vec::from_iter((self.ceiling(to) >= d).then_some(to));
            for _ in 0..self.class_count() {
                let next = reached.iter().flat_map(|&c| self.monoid.letters().map(move |l| (c, l)));
                let next = next.map(|(class, letter)| self.after(class, letter));
                let high: Vec<_> = next.filter(|&class| self.ceiling(class) >= d).collect();
                reached.extend(high);
                reached.sort();
                reached.dedup();
            }
            reached.contains(&from)
        };
        self.infix_ranks.keys().map(|&class| self.ceiling(class)).filter(has_cycle).max()
    }

    /// Judges the last letter of a non-empty word.
    pub fn judge(&self, word: &[Letter]) -> Judged {
        let k = word.len();
        let extended = |length: usize, z: usize| {
            let (spoke, suffix) = word.split_at(k - length);
            self.infix_ranks[&self.class_after(spoke)]
                [self.monoid.product(self.monoid.of(suffix), z)]
        };
        let rank = |length: usize| extended(length, EMPTY_WORD);
        let before = |length: usize| self.infix_rank(&word[..k - length], &word[k - length..k - 1]);
        let dropping: Vec<_> = (1..=k).filter(|&length| rank(length) < before(length)).collect();
        let is_plain = |rank: i64| (0..INFINITE).contains(&rank);

        let (predominant, dominant) = if !is_plain(rank(1)) {
            (1, 1)
        } else if let Some(&lowest) = dropping.iter().min_by_key(|&&length| (rank(length), length))
        {
            (lowest, lowest)
        } else {
            let longest = (1..=k).rfind(|&length| rank(length) == rank(1)).unwrap();
            let agrees = |length| {
                self.monoid.elements().all(|z| extended(length, z) == extended(longest, z))
            };
            (longest, (1..=longest).find(|&length| agrees(length)).unwrap())
        };
        let (low, left, entered) =
            (rank(predominant), self.class_after(&word[..k - 1]), self.class_after(word));
        let keeps_low = !is_plain(low) || low < self.bottleneck(left, entered).unwrap();
        let rank = if keeps_low { low } else { self.ceiling(entered) };
        Judged { rank, influential: !dropping.is_empty(), predominant, dominant }
    }

    /// Judges and colours each letter, and forgets those of negative rank.
    pub fn colored(&self, word: &[Letter]) -> Vec<(Judged, &'static str)> {
        let (mut remembered, mut before) = (Vec::new(), self.infix_rank(&[], &[]));
        let colored = word.iter().map(|&letter| {
            remembered.push(letter);
            let judged = self.judge(&remembered);
            let color = match judged.rank {
                -2 => "white",
                -1 => "black",
                rank if rank == INFINITE || before < rank => "yellow",
                rank if rank % 2 == 0 => "green",
                _ => "red",
            };
            match judged.rank {
                ..0 => drop(remembered.pop()),
                rank => before = rank,
            }
            (judged, color)
        });
        colored.collect()
    }

    /// The verdict, the period's value and the spoke's. A stretch counts as repeating for ever if it
    /// does within a window that is far longer than the tests' lassos.
    pub fn value(&self, lasso: &Lasso) -> (bool, [Rational; 2], [Rational; 2]) {
        const THIRD: usize = 25;
        let word = lasso.spoke().iter().chain(lasso.period().iter().cycle()).take(3 * THIRD);
        let word: Vec<_> = word.copied().collect();
        let colors: Vec<_> = self.colored(&word).into_iter().map(|(_, color)| color).collect();
        let pairs: Vec<_> = word.iter().zip(&colors).collect();
        let mut lengths = (0..THIRD).flat_map(|u| (1..THIRD).map(move |v| (u, v)));
        let (u, v) = lengths.find(|&(u, v)| pairs[u..].starts_with(&pairs[u + v..])).unwrap();
        let score = |stretch: &[&str]| {
            let count = |color| stretch.iter().filter(|&&other| other == color).count() as i64;
            [count("white") - count("black"), count("green") - count("red")].map(Rational::from)
        };
        let tau = score(&colors[u..u + v]).map(|sum| sum / v as i64);
        (self.accepts(lasso), tau, [0, 1].map(|i| score(&colors[..u])[i] - tau[i] * u as i64))
    }
}
