//! A Büchi automaton's edges by state and letter, as determinisation reads them.

use super::{buchi::Buchi, simulation::Simulation};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Move {
    pub target: u32,
    pub accepting: bool,
}

/// Of states that simulate each other, only the first is ever a target.
pub(super) struct Moves {
    width: usize,
    rows: Vec<Vec<Move>>,
}

impl Moves {
    pub fn new(buchi: &Buchi, simulation: &Simulation, width: usize) -> Self {
        let states = buchi.edges.len();
        let firsts = Vec::from_iter((0..states).map(|q| simulation.representative(q) as u32));
        let mut rows = vec![Vec::new(); states * width];
        for (state, edges) in buchi.edges.iter().enumerate() {
            for edge in edges {
                let step = Move { target: firsts[edge.target], accepting: edge.accepting };
                edge.letters.iter().for_each(|l| rows[state * width + l.index()].push(step));
            }
        }
        Self { width, rows }
    }

    #[inline]
    pub fn from(&self, state: u32, letter: usize) -> &[Move] {
        &self.rows[state as usize * self.width + letter]
    }

    /// Whether a state has an accepting loop on every letter.
    pub fn is_universal(&self, state: u32) -> bool {
        let stay = Move { target: state, accepting: true };
        (0..self.width).all(|letter| self.from(state, letter).contains(&stay))
    }
}
