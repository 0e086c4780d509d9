//! The patterns that givens and cages can follow.

use crate::error::{Error, Result};
use crate::names::named_values;
use crate::puzzle::{Board, Cell, Neighbours, Rectangle};

/// A pattern in the positions of the givens. The main grid and each layer follow it on their own.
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
    /// Refuses a board that the pattern does not map onto itself. The other methods rely on this.
    pub(super) fn check(self, board: &Board) -> Result<()> {
        let refusal = |why| Error::Invalid(format!("the {board} has no {self} symmetry: {why}"));
        for cell in board.cells() {
            let Rectangle { rows, columns, .. } = area_of(cell, board);
            if rows != columns && matches!(self, Self::Quarter | Self::Diagonal) {
                return Err(refusal(match cell.layer() {
                    Some(name) => format!("the layer {name} is not square"),
                    None => "it is not square".into(),
                }));
            }
            let image = self.image(cell, board);
            if board.is_gap(image) {
                return Err(refusal(format!("{cell} would map to the gap {image}")));
            }
        }
        Ok(())
    }

    /// The board, cut into the sets of cells that are given or blank together.
    pub(super) fn orbits(self, board: &Board) -> Vec<Vec<Cell>> {
        let mut orbits = Vec::new();
        for first in board.cells() {
            let orbit = self.images(first, board);
            if orbit.iter().all(|&cell| cell >= first) {
                orbits.push(orbit);
            }
        }
        orbits
    }

    /// The same for the pairs of neighbours. Each pair is in reading order.
    pub(super) fn orbits_of_neighbours(self, board: &Board) -> Vec<Vec<Neighbours>> {
        let mut orbits = Vec::new();
        for cell in board.cells() {
            for next in [(0, 1), (1, 0)]
                .into_iter()
                .filter_map(|step| board.step_from(cell, step))
            {
                let mut orbit = Vec::new();
                let mut pair = [cell, next];
                while !orbit.contains(&pair) {
                    orbit.push(pair);
                    pair = pair.map(|cell| self.image(cell, board));
                    pair.sort();
                }
                if orbit.iter().all(|&pair| pair >= orbit[0]) {
                    orbits.push(orbit);
                }
            }
        }
        orbits
    }

    /// The cell, and those that the pattern maps it to.
    pub(super) fn images(self, cell: Cell, board: &Board) -> Vec<Cell> {
        let mut images = vec![cell];
        let mut next = self.image(cell, board);
        while next != cell {
            images.push(next);
            next = self.image(next, board);
        }
        images
    }

    pub(super) fn image(self, cell: Cell, board: &Board) -> Cell {
        let area = area_of(cell, board);
        let (row, column) = (cell.row(), cell.column());
        let (from_bottom, from_right) = (area.rows - 1 - row, area.columns - 1 - column);
        match self {
            Self::None => cell,
            Self::Rotational => area.cell(from_bottom, from_right),
            Self::Quarter => area.cell(column, from_bottom),
            Self::Mirror => area.cell(row, from_right),
            Self::Diagonal => area.cell(column, row),
        }
    }
}

/// The main grid or the layer that a cell is in.
fn area_of(cell: Cell, board: &Board) -> Rectangle {
    let mut layers = board.layers().iter().map(|layer| layer.area());
    layers
        .find(|area| area.contains(cell))
        .unwrap_or(board.main_area())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orbits_stay_in_their_layer_and_unfit_boards_are_refused() -> Result<()> {
        let cells = Cell::parse_list;
        let board = Board::new(2, 3, 0..=2)?.with_gaps(&cells("r1c1 r2c3")?)?;
        let board = board.with_layer("a", 1, 3, 2)?;
        Symmetry::Rotational.check(&board)?;
        let orbits = ["r1c2 r2c2", "r1c3 r2c1", "a:r1c1 a:r1c3", "a:r1c2"];
        assert_eq!(
            Symmetry::Rotational.orbits(&board),
            orbits.map(|orbit| cells(orbit).unwrap())
        );

        let square = Board::new(2, 2, 1..=2)?.with_layer("a", 1, 2, 2)?;
        for (symmetry, board, why) in [
            (Symmetry::Mirror, &board, "r1c3 would map to the gap r1c1"),
            (Symmetry::Quarter, &board, "it is not square"),
            (Symmetry::Diagonal, &square, "the layer a is not square"),
        ] {
            let message = symmetry.check(board).unwrap_err().to_string();
            assert_eq!(
                message,
                format!("the {board} has no {symmetry} symmetry: {why}")
            );
        }
        Ok(())
    }
}
