//! The random solution from which a new puzzle starts.

use oorandom::Rand32;

use crate::encode::Reduction;
use crate::error::Result;
use crate::puzzle::{Grid, Puzzle, Shape};
use crate::solve::Search;

/// MiniSat needs too long to fill a larger empty grid.
const LARGEST_FILLED_BY_SEARCH: usize = 36;
/// Puts every candidate ahead of the variables that the encoder would have decided first.
const CANDIDATE_ACTIVITY: f64 = 4.0;

/// `None`: the draft has no solution.
pub(super) fn random_solution(
    draft: &Puzzle,
    search: &mut Search,
    rng: &mut Rand32,
) -> Result<Option<Grid>> {
    let shape = draft.shape();
    if shape.size() > LARGEST_FILLED_BY_SEARCH && *draft == Puzzle::from(Grid::empty(shape)) {
        return Ok(Some(shuffled_pattern(shape, rng)));
    }
    match search.load(draft)? {
        Reduction::Unsolvable => Ok(None),
        Reduction::Solved(solution) => Ok(Some(solution)),
        Reduction::Open => {
            search.order_candidates(|| CANDIDATE_ACTIVITY + f64::from(rng.rand_float()))?;
            search.find_solution()
        }
    }
}

pub(super) fn shuffle<T>(items: &mut [T], rng: &mut Rand32) {
    for index in 1..items.len() {
        items.swap(index, rng.rand_range(0..index as u32 + 1) as usize);
    }
}

/// A grid of shifted rows, with its bands, its stacks, the lines in each, and its digits shuffled.
fn shuffled_pattern(shape: Shape, rng: &mut Rand32) -> Grid {
    let size = shape.size();
    let height = shape.box_rows();
    let width = shape.box_columns();
    let rows = shuffled_in_bands(size, height, rng);
    let columns = shuffled_in_bands(size, width, rng);
    let symbols = shuffled_in_bands(size, size, rng);
    let mut digits = Vec::new();
    for row in rows {
        let shift = row % height * width + row / height;
        digits.extend(
            columns
                .iter()
                .map(|column| symbols[(shift + column) % size] as u16 + 1),
        );
    }
    Grid::from_valid(shape, digits)
}

/// The numbers below `size` in a random order that keeps each band together.
fn shuffled_in_bands(size: usize, thickness: usize, rng: &mut Rand32) -> Vec<usize> {
    let mut bands = Vec::new();
    for first in (0..size).step_by(thickness) {
        let mut band: Vec<_> = (first..first + thickness).collect();
        shuffle(&mut band, rng);
        bands.push(band);
    }
    shuffle(&mut bands, rng);
    bands.concat()
}
