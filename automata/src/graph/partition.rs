//! Partition refinement in O(letters · n log n): rounds after Moore while they pay, then Hopcroft.

use super::{Interner, Table, number_distinct};
use std::hash::Hash;

/// The coarsest partition that transitions respect and that keeps states of different `colours`
/// apart. Returns each state's block, numbered in order of first appearance, and their count.
pub fn coarsest_partition<K: Hash + Eq>(
    table: &Table,
    colours: impl IntoIterator<Item = K>,
) -> (Vec<u32>, usize) {
    let (mut block_of, mut blocks) = number_distinct(colours);
    // A round reads the table in order, which is far quicker for each edge than Hopcroft's jumps.
    // Going on only while the blocks double keeps the rounds to O(log n).
    // Two that do not are allowed, as the last round only confirms the one before it.
    let mut slow_rounds = 0;
    while slow_rounds < 2 {
        if blocks == 1 || blocks == table.state_count() {
            return (block_of, blocks);
        }
        let before = blocks;
        (block_of, blocks) = refine_once(table, &block_of);
        if blocks == before {
            return (block_of, blocks);
        }
        slow_rounds += usize::from(blocks < 2 * before);
    }
    let mut partition = Partition::new(block_of, blocks);
    let predecessors = Predecessors::new(table);
    let mut splitter = Vec::new();
    // A split gives the new number to the smaller half, so blocks take their turn in order.
    let mut turn = 0;
    while turn < partition.blocks.len() && partition.blocks.len() < table.state_count() {
        let Block { start, end, .. } = partition.blocks[turn];
        turn += 1;
        splitter.clear();
        splitter.extend_from_slice(&partition.members[start as usize..end as usize]);
        for letter in 0..table.width() {
            for &target in &splitter {
                let sources = predecessors.of(target as usize * table.width() + letter);
                sources.iter().for_each(|&source| partition.mark(source));
            }
            partition.split_marked();
        }
    }
    number_distinct(partition.places.iter().map(|place| place.block))
}

/// Splits each block by the blocks of its states' successors.
fn refine_once(table: &Table, block_of: &[u32]) -> (Vec<u32>, usize) {
    // Enough look-ups in a batch for their waits for memory to overlap.
    const STATES_AT_ONCE: usize = 128;
    let (mut signatures, mut refined, mut items) = (Interner::default(), Vec::new(), Vec::new());
    let ends: Vec<usize> =
        (1..=STATES_AT_ONCE.min(block_of.len())).map(|n| n * (table.width() + 1)).collect();
    for (own, targets) in
        block_of.chunks(STATES_AT_ONCE).zip(table.targets().chunks(STATES_AT_ONCE * table.width()))
    {
        items.clear();
        for (&own, row) in own.iter().zip(targets.chunks(table.width())) {
            items.push(own);
            items.extend(row.iter().map(|target| block_of[target.index()]));
        }
        signatures.intern_all(&items, &ends[..own.len()], &mut refined);
    }
    (refined.iter().map(|block| block.index() as u32).collect(), signatures.count())
}

/// The sources of the edges into each target on each letter, by the key `target × width + letter`.
struct Predecessors {
    first: Vec<u32>,
    sources: Vec<u32>,
}

impl Predecessors {
    fn new(table: &Table) -> Self {
        let incoming = || {
            table.states().flat_map(|source| {
                let row = table.row(source).iter().enumerate();
                row.map(move |(letter, target)| (source, target.index() * table.width() + letter))
            })
        };
        let edges = table.targets().len();
        let (mut first, mut sources) = (vec![0_u32; edges + 1], vec![0; edges]);
        incoming().for_each(|(_, key)| first[key] += 1);
        (0..edges).for_each(|key| first[key + 1] += first[key]);
        incoming().for_each(|(source, key)| {
            first[key] -= 1;
            sources[first[key] as usize] = source.index() as u32;
        });
        Self { first, sources }
    }

    fn of(&self, key: usize) -> &[u32] {
        &self.sources[self.first[key] as usize..self.first[key + 1] as usize]
    }
}

/// A run of `members`, whose marked ones are `start..marked`.
#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    marked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

struct Partition {
    members: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn new(block_of: Vec<u32>, count: usize) -> Self {
        let mut sizes = vec![0; count];
        block_of.iter().for_each(|&block| sizes[block as usize] += 1);
        let starts = sizes.iter().scan(0, |next, size| Some(std::mem::replace(next, *next + size)));
        let mut blocks: Vec<_> =
            starts.map(|start| Block { start, marked: start, end: start }).collect();
        let mut members = vec![0; block_of.len()];
        let places = (0..).zip(block_of).map(|(state, block)| {
            let position = blocks[block as usize].end;
            blocks[block as usize].end += 1;
            members[position as usize] = state;
            Place { block, position }
        });
        Self { places: places.collect(), members, blocks, touched: Vec::new() }
    }

    /// Marks a state that is not marked yet.
    fn mark(&mut self, state: u32) {
        let Place { block: number, position } = self.places[state as usize];
        let block = &mut self.blocks[number as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == block.start {
            self.touched.push(number);
        }
        let displaced = self.members[block.marked as usize];
        self.members.swap(position as usize, block.marked as usize);
        self.places[displaced as usize].position = position;
        self.places[state as usize].position = block.marked;
        block.marked += 1;
    }

    fn split_marked(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[number as usize];
            let (mut small, mut large) = (start..marked, marked..end);
            if small.len() > large.len() {
                std::mem::swap(&mut small, &mut large);
            }
            let block = |run: &std::ops::Range<u32>| Block {
                start: run.start,
                marked: run.start,
                end: run.end,
            };
            self.blocks[number as usize] = block(&large);
            if !small.is_empty() {
                let fresh = self.blocks.len() as u32;
                self.blocks.push(block(&small));
                small.for_each(|at| self.places[self.members[at as usize] as usize].block = fresh);
            }
        }
    }
}
