//! The patterns that givens and cages can follow.

use crate::names::named_values;
use crate::puzzle::{Cell, Shape};

/// A pattern in the positions of the givens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symmetry {
    /// No pattern.
    #[default]
    None,
    /// The same after a half turn.
    Rotational,
    /// The same after a quarter turn.
    Quarter,
    /// The same with left and right swapped.
    Mirror,
    /// The same with rows and columns swapped.
    Diagonal,
}

named_values!(
    Symmetry,
    "a symmetry",
    None = "none",
    Rotational = "rotational",
    Quarter = "quarter",
    Mirror = "mirror",
    Diagonal = "diagonal"
);

impl Symmetry {
    /// The grid, cut into the sets of cells that are given or blank together.
    pub(super) fn orbits(self, shape: Shape) -> Vec<Vec<Cell>> {
        let mut orbits = Vec::new();
        for first in shape.cells() {
            let orbit = self.images(first, shape);
            if orbit.iter().all(|&cell| cell >= first) {
                orbits.push(orbit);
            }
        }
        orbits
    }

    /// The cell, and those that the pattern maps it to.
    pub(super) fn images(self, cell: Cell, shape: Shape) -> Vec<Cell> {
        let mut images = vec![cell];
        let mut next = self.image(cell, shape);
        while next != cell {
            images.push(next);
            next = self.image(next, shape);
        }
        images
    }

    pub(super) fn image(self, cell: Cell, shape: Shape) -> Cell {
        let last = shape.size() - 1;
        match self {
            Self::None => cell,
            Self::Rotational => Cell::new(last - cell.row(), last - cell.column()),
            Self::Quarter => Cell::new(cell.column(), last - cell.row()),
            Self::Mirror => Cell::new(cell.row(), last - cell.column()),
            Self::Diagonal => Cell::new(cell.column(), cell.row()),
        }
    }
}
