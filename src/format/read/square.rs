//! Grids and maps are square, so the number of cells in a flat list is all that gives its side.

/// The side of a square of this many cells, if there is one.
pub(super) fn side_of(cells: usize) -> Option<usize> {
    let side = cells.isqrt();
    (side * side == cells).then_some(side)
}
