//! Judges a filled grid directly, with no code in common with the encoder.

use super::{Cell, Grid, Puzzle, verify_rule};

impl Puzzle {
    /// Whether `grid` is complete, keeps every clue and breaks no rule.
    pub fn is_solved_by(&self, grid: &Grid) -> bool {
        grid.board() == self.board()
            && self.is_full_and_keeps_givens(grid)
            && self.keeps_marks(grid)
            && self.has_no_repeats(grid)
            && self
                .rules()
                .iter()
                .all(|rule| verify_rule::holds(rule, self, grid))
    }

    /// Every answer is verified, so for a shape this has no branch or early exit: that lets the
    /// compiler compare many cells at once.
    fn is_full_and_keeps_givens(&self, grid: &Grid) -> bool {
        let board = self.board();
        let size = board.size() as u16;
        let pairs = self.givens().slots().iter().zip(grid.slots());
        if board.as_shape().is_some() {
            return pairs.fold(true, |all, (&given, &digit)| {
                all & (digit.wrapping_sub(1) < size) & ((given == 0) | (given == digit))
            });
        }
        board.slots().zip(pairs).all(|(cell, (&given, &digit))| {
            if board.is_gap(cell) {
                return digit == 0;
            }
            (1..=board.size_at(cell)).contains(&digit.into()) && (given == 0 || given == digit)
        })
    }

    fn keeps_marks(&self, grid: &Grid) -> bool {
        self.marks()
            .iter()
            .all(|(&cell, allowed)| grid.get(cell).is_some_and(|digit| allowed.contains(digit)))
    }

    /// For a full grid. Every answer is verified, so the common case uses one word for each house.
    fn has_no_repeats(&self, grid: &Grid) -> bool {
        const WORD: usize = u32::BITS as usize;
        let shape = match self.board().as_shape() {
            Some(shape) if shape.size() < WORD && self.irregular_regions().is_none() => shape,
            _ => return self.repeats_in(grid).next().is_none(),
        };
        // Digit d is bit d, so bit 0 stays clear.
        let every_digit: u32 = ((1 << shape.size()) - 1) << 1;
        let is_full =
            |parts: &[u32]| parts.iter().fold(0, |digits, part| digits | part) == every_digit;
        let mut in_columns = [0; WORD];
        for band in grid.digits().chunks(shape.size() * shape.box_rows()) {
            let mut in_band = [0; WORD];
            for row in band.chunks(shape.size()) {
                let mut in_row = 0;
                for ((digit, in_band), in_column) in
                    row.iter().zip(&mut in_band).zip(&mut in_columns)
                {
                    let bit = 1 << digit;
                    in_row |= bit;
                    *in_band |= bit;
                    *in_column |= bit;
                }
                if in_row != every_digit {
                    return false;
                }
            }
            if !in_band[..shape.size()]
                .chunks(shape.box_columns())
                .all(is_full)
            {
                return false;
            }
        }
        in_columns[..shape.size()].chunks(1).all(is_full)
    }

    /// Each cell whose digit occurs earlier in its row, column or region, after that earlier cell.
    pub(crate) fn repeats_in(&self, grid: &Grid) -> impl Iterator<Item = [Cell; 2]> {
        const NOWHERE: usize = usize::MAX;
        let board = self.board();
        let width = board.columns();
        let digits = grid.digits();
        let mut earlier = vec![NOWHERE; digits.len()];
        // For each digit, the last group that had it, and its first slot there.
        let mut first_seen = vec![(0, NOWHERE); board.size() + 1];
        let mut group = 0;
        let mut scan = |slots: &mut dyn Iterator<Item = usize>| {
            group += 1;
            for slot in slots.filter(|&slot| digits[slot] != 0) {
                let seen = &mut first_seen[usize::from(digits[slot])];
                if seen.0 == group {
                    earlier[slot] = earlier[slot].min(seen.1);
                } else {
                    *seen = (group, slot);
                }
            }
        };
        for area in board.grids() {
            let corner = board.slot_of(area.corner);
            for row in 0..area.rows {
                scan(&mut (0..area.columns).map(|column| corner + row * width + column));
            }
            for column in 0..area.columns {
                scan(&mut (0..area.rows).map(|row| corner + row * width + column));
            }
        }
        for region in self.region_lists() {
            scan(&mut region.iter().map(|&cell| board.slot_of(cell)));
        }
        let repeats = earlier.into_iter().enumerate();
        repeats
            .filter(|&(_, first)| first != NOWHERE)
            .map(move |(slot, first)| [first, slot].map(|at| Cell::new(at / width, at % width)))
    }

    pub(crate) fn has_repeated_given(&self) -> bool {
        self.repeats_in(self.givens()).next().is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    #[test]
    fn both_ways_of_finding_repeats_agree() {
        let mut rng = oorandom::Rand32::new(3);
        for (height, width) in [
            (2, 2),
            (2, 3),
            (3, 2),
            (3, 3),
            (2, 6),
            (5, 5),
            (1, 7),
            (31, 1),
            (4, 8),
        ] {
            let shape = Shape::new(height, width).unwrap();
            let puzzle = Puzzle::from(Grid::empty(shape));
            let size = shape.size();
            let digit = |cell: Cell| {
                ((cell.row() % height * width + cell.row() / height + cell.column()) % size) as u16
            };
            let solved = Vec::from_iter(shape.cells().map(|cell| digit(cell) + 1));
            assert!(puzzle.has_no_repeats(&Grid::from_valid(shape, solved.clone())));
            for round in 0..90 {
                // Swaps that spoil only rows, only columns, or at most boxes.
                let [a, b] = [(); 2].map(|()| rng.rand_range(0..size as u32) as usize);
                let mut digits = solved.clone();
                match round % 3 {
                    0 => digits.swap(a * size, b * size),
                    1 => digits.swap(a, b),
                    _ => {
                        for column in 0..size {
                            digits.swap(a * size + column, b * size + column);
                        }
                    }
                }
                let grid = Grid::from_valid(shape, digits);
                assert_eq!(
                    puzzle.has_no_repeats(&grid),
                    puzzle.repeats_in(&grid).next().is_none(),
                    "{grid}"
                );
            }
        }
    }
}
