//! The rank of a word's last letter, from the teacher's infix ranks.

use crate::{
    Queries, QueryKind,
    classes::Classes,
    halt::{Halt, Outcome},
    machine::{Target, Words},
    probe::{Pair, Probe},
};
use vigor_automata::{Dpa, Letter, Rank, State};

/// Measures letter ranks. Infixes are asked after the representative of their spoke, so that the
/// cache answers most of them.
pub(super) struct LetterRanks<'o, 'a> {
    pub queries: &'o mut Queries<'a>,
    pub classes: &'o Classes,
    /// Whether to ask after the spoke itself as well, to find wrong classes.
    pub verify: bool,
}

/// A word whose last step lies inside a component of the classes.
struct Inner<'w> {
    word: &'w [Letter],
    /// The class before its last letter.
    class: State,
    /// How many letters precede the component.
    entered: usize,
}

impl Target for LetterRanks<'_, '_> {
    fn measure(&mut self, words: &Words) -> Outcome<Vec<Rank>> {
        let automaton = &self.classes.automaton;
        let (mut ranks, mut inner, mut places) =
            (Vec::with_capacity(words.count()), Vec::new(), Vec::new());
        for (_, word) in words.iter() {
            let (mut before, mut class, mut entered) = (Dpa::START, Dpa::START, 0);
            for (length, &letter) in (1..).zip(word) {
                entered = if automaton.is_inner(class, letter) { entered } else { length };
                (before, class) = (class, automaton.table().next(class, letter));
            }
            if entered < word.len() {
                places.push(ranks.len());
                inner.push(Inner { word, class: before, entered });
            }
            ranks.push(if word.is_empty() {
                automaton.ceiling(class)
            } else {
                automaton.outer_rank(class)
            });
        }
        let lows = match self.queries.offers(QueryKind::PredominantSuffix) {
            true => self.asked_lows(&inner)?,
            false => self.derived_lows(&inner)?,
        };
        for ((Inner { word, class, .. }, low), place) in inner.into_iter().zip(lows).zip(places) {
            ranks[place] = automaton.letter_rank(class, word[word.len() - 1], low);
        }
        Ok(ranks)
    }

    fn admit(&mut self, states: usize, depth: usize) -> Outcome {
        if self.classes.is_exact() {
            self.queries.options().limits.check_result("the robustness DPA", states)?;
        }
        Ok(self.queries.check_growth("the hypothesis", states, depth)?)
    }
}

impl LetterRanks<'_, '_> {
    /// Stops with a probe for finer classes unless each pair has its rank after its own spoke.
    pub fn verify(&mut self, pairs: &[Pair], ranks: &[Rank]) -> Outcome {
        let own = self.queries.ranks(pairs.iter().copied())?;
        match (0..pairs.len()).find(|&index| own[index] != ranks[index]) {
            Some(index) => Err(Halt::wrong_class(Probe::from(pairs[index]))),
            None => Ok(()),
        }
    }

    /// The ranks of infixes whose last step is inner. They must be natural numbers.
    fn infix_ranks(&mut self, pairs: &[Pair]) -> Outcome<Vec<Rank>> {
        let classes = self.classes;
        let canonical = |index: usize| {
            let (spoke, infix) = pairs[index];
            (classes.canonical(spoke), infix)
        };
        let ranks = self.queries.ranks((0..pairs.len()).map(canonical))?;
        if self.verify {
            self.verify(pairs, &ranks)?;
        }
        let Some(index) = ranks.iter().position(|rank| rank.level().is_none()) else {
            return Ok(ranks);
        };
        self.verify(&pairs[index..=index], &ranks[index..=index])?;
        Err(classes.unfitting_rank(self.queries, canonical(index), ranks[index]))
    }

    /// The rank of each word's predominant suffix, whose length the teacher tells.
    fn asked_lows(&mut self, words: &[Inner]) -> Outcome<Vec<Rank>> {
        let lengths = self.queries.predominant_suffixes(words.iter().map(|inner| inner.word))?;
        let pairs = words
            .iter()
            .zip(lengths)
            .map(|(Inner { word, .. }, length)| word.split_at(word.len() - length));
        self.infix_ranks(&pairs.collect::<Vec<_>>())
    }

    /// The same from infix ranks alone. Inside a component the rank of a suffix falls as the suffix
    /// grows, so bisection finds the shortest suffix of each rank, and only those can have dropped.
    /// All words bisect in step, so that each round is one batch.
    fn derived_lows(&mut self, words: &[Inner]) -> Outcome<Vec<Rank>> {
        let ends = words.iter().flat_map(|inner| {
            [inner.entered, inner.word.len() - 1].map(|at| inner.word.split_at(at))
        });
        let ranks = self.infix_ranks(&ends.collect::<Vec<_>>())?;
        let mut lows: Vec<Rank> = ranks.chunks(2).map(|ends| ends[1]).collect();
        let gaps =
            words.iter().zip(ranks.chunks(2)).enumerate().map(|(word, (inner, ranks))| Gap {
                word,
                longer: Suffix { start: inner.entered, rank: ranks[0] },
                shorter: Suffix { start: inner.word.len() - 1, rank: ranks[1] },
            });
        let (mut gaps, mut steps): (Vec<Gap>, Vec<Gap>) = (gaps.collect(), Vec::new());
        while !gaps.is_empty() {
            if let Some(gap) = gaps.iter().find(|gap| gap.longer.rank > gap.shorter.rank) {
                let canonical = |Suffix { start, rank }| {
                    let (spoke, infix) = words[gap.word].word.split_at(start);
                    ((self.classes.canonical(spoke), infix), rank)
                };
                return Err(self.classes.rising_rank(
                    self.queries,
                    canonical(gap.longer),
                    canonical(gap.shorter),
                ));
            }
            gaps.retain(|gap| gap.longer.rank != gap.shorter.rank);
            steps.extend(gaps.extract_if(.., |gap| gap.middle() == gap.longer.start));
            let middles: Vec<_> =
                gaps.iter().map(|gap| words[gap.word].word.split_at(gap.middle())).collect();
            let halves = gaps.iter().zip(self.infix_ranks(&middles)?).flat_map(|(&gap, rank)| {
                [
                    Gap { shorter: Suffix { start: gap.middle(), rank }, ..gap },
                    Gap { longer: Suffix { start: gap.middle(), rank }, ..gap },
                ]
            });
            gaps = halves.collect();
        }
        let before = steps.iter().map(|step| {
            let word = words[step.word].word;
            word[..word.len() - 1].split_at(step.longer.start)
        });
        for (step, before) in steps.iter().zip(self.infix_ranks(&before.collect::<Vec<_>>())?) {
            if step.longer.rank < before {
                lows[step.word] = lows[step.word].min(step.longer.rank);
            }
        }
        Ok(lows)
    }
}

#[derive(Clone, Copy)]
struct Suffix {
    start: usize,
    rank: Rank,
}

/// Two suffixes of a word, with no rank known between them.
#[derive(Clone, Copy)]
struct Gap {
    word: usize,
    longer: Suffix,
    shorter: Suffix,
}

impl Gap {
    fn middle(&self) -> usize {
        (self.longer.start + self.shorter.start) / 2
    }
}
