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
    moves: Vec<Move>,
    /// Where the moves of each state and letter begin, and where the last ones end.
    bounds: Vec<u32>,
}

impl Moves {
    pub fn new(buchi: &Buchi, simulation: &Simulation, width: usize) -> Self {
        let states = buchi.edges.len();
        let firsts = Vec::from_iter((0..states).map(|q| simulation.representative(q) as u32));
        let (mut moves, mut bounds, mut row) = (Vec::new(), vec![0], vec![Vec::new(); width]);
        for edges in &buchi.edges {
            for edge in edges {
                let step = Move { target: firsts[edge.target], accepting: edge.accepting };
                edge.letters.iter().for_each(|letter| row[letter.index()].push(step));
            }
            for of_letter in &mut row {
                moves.append(of_letter);
                bounds.push(moves.len() as u32);
            }
        }
        Self { width, moves, bounds }
    }

    #[inline]
    pub fn from(&self, state: u32, letter: usize) -> &[Move] {
        let index = state as usize * self.width + letter;
        &self.moves[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// Whether a state has an accepting loop on every letter.
    pub fn is_universal(&self, state: u32) -> bool {
        let stay = Move { target: state, accepting: true };
        (0..self.width).all(|letter| self.from(state, letter).contains(&stay))
    }
}
