//! An unrolled automaton as a propagator: a digit stays if some path from start to end reads it.

use crate::deduce::rules::Level;
use crate::puzzle::Mask;

#[derive(Clone)]
struct Transition {
    from: u32,
    to: u32,
    digits: Mask,
}

#[derive(Clone)]
pub(super) struct Graph {
    /// The transitions that read each cell. States are numbered through all levels, the starts first and
    /// the one end last.
    levels: Vec<Vec<Transition>>,
    starts: usize,
    states: usize,
}

impl Graph {
    /// `candidates` are those over which the levels were unrolled.
    pub(super) fn new(levels: &[Level], candidates: &[Mask]) -> Self {
        let mut graph = Self {
            levels: Vec::new(),
            starts: levels[0].len(),
            states: 1,
        };
        let mut first = 0;
        for (level, &digits) in levels.iter().zip(candidates) {
            let digits: Vec<_> = digits.iter().collect();
            let next_first = first + level.len() as u32;
            let mut transitions: Vec<Transition> = Vec::new();
            for (from, moves) in (first..).zip(level) {
                let own = transitions.len();
                for &(rank, to) in moves {
                    let (digit, to) = (digits[rank], next_first + to as u32);
                    match transitions[own..]
                        .iter_mut()
                        .find(|transition| transition.to == to)
                    {
                        Some(transition) => transition.digits |= Mask::only(digit),
                        None => transitions.push(Transition {
                            from,
                            to,
                            digits: Mask::only(digit),
                        }),
                    }
                }
            }
            graph.levels.push(transitions);
            graph.states += level.len();
            first = next_first;
        }
        graph
    }

    pub(super) fn transitions(&self) -> usize {
        self.levels.iter().map(Vec::len).sum()
    }

    pub(super) fn narrow(&self, digits: &mut [Mask], scratch: &mut Vec<Mask>) {
        scratch.clear();
        scratch.resize(2 * self.states, Mask::EMPTY);
        // A state is reached, or leads to the end, if its mask is not empty. Masks need no branch.
        let (reached, live) = scratch.split_at_mut(self.states);
        reached[..self.starts].fill(Mask::ALL);
        for (transitions, &cell) in self.levels.iter().zip(&*digits) {
            for &Transition { from, to, digits } in transitions {
                let is_reached = !reached[from as usize].is_empty();
                reached[to as usize] |= (digits & cell).only_if(is_reached);
            }
        }
        live[self.states - 1] = Mask::ALL;
        for (transitions, cell) in self.levels.iter().zip(digits).rev() {
            let mut supported = Mask::EMPTY;
            for &Transition { from, to, digits } in transitions {
                let is_on_path = !reached[from as usize].is_empty() & !live[to as usize].is_empty();
                let read = (digits & *cell).only_if(is_on_path);
                live[from as usize] |= read;
                supported |= read;
            }
            *cell = supported;
        }
    }
}
