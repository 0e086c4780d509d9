//! An unrolled automaton as a propagator: a digit stays if some path from start to end reads it.

use super::mask::{self, Mask};
use crate::deduce::rules::Layer;

struct Edge {
    from: u32,
    to: u32,
    digits: Mask,
}

pub(super) struct Graph {
    /// The edges that read each cell. States are numbered through all layers, the starts first and
    /// the one end last.
    layers: Vec<Vec<Edge>>,
    starts: usize,
    states: usize,
}

impl Graph {
    /// `candidates` are those over which the layers were unrolled.
    pub(super) fn new(layers: &[Layer], candidates: &[Mask]) -> Self {
        let mut graph = Self {
            layers: Vec::new(),
            starts: layers[0].len(),
            states: 1,
        };
        let mut first = 0;
        for (layer, &digits) in layers.iter().zip(candidates) {
            let next_first = first + layer.len() as u32;
            let mut edges: Vec<Edge> = Vec::new();
            for (from, moves) in (first..).zip(layer) {
                let own = edges.len();
                for (digit, to) in mask::digits(digits).zip(moves) {
                    let Some(to) = to.map(|to| next_first + to as u32) else {
                        continue;
                    };
                    match edges[own..].iter_mut().find(|edge| edge.to == to) {
                        Some(edge) => edge.digits |= mask::only(digit),
                        None => edges.push(Edge {
                            from,
                            to,
                            digits: mask::only(digit),
                        }),
                    }
                }
            }
            graph.layers.push(edges);
            graph.states += layer.len();
            first = next_first;
        }
        graph
    }

    pub(super) fn narrow(&self, digits: &mut [Mask], scratch: &mut Vec<u64>) {
        scratch.clear();
        scratch.resize(2 * self.states, 0);
        // A state is reached, or leads to the end, if its word is not 0. Words need no branch.
        let (reached, live) = scratch.split_at_mut(self.states);
        reached[..self.starts].fill(1);
        for (edges, &cell) in self.layers.iter().zip(&*digits) {
            for edge in edges {
                reached[edge.to as usize] |=
                    edge.digits & cell & all_if(reached[edge.from as usize]);
            }
        }
        live[self.states - 1] = 1;
        for (edges, cell) in self.layers.iter().zip(digits).rev() {
            let mut supported = 0;
            for edge in edges {
                let read = edge.digits
                    & *cell
                    & all_if(reached[edge.from as usize])
                    & all_if(live[edge.to as usize]);
                live[edge.from as usize] |= read;
                supported |= read;
            }
            *cell = supported;
        }
    }
}

fn all_if(word: u64) -> u64 {
    if word == 0 { 0 } else { u64::MAX }
}
