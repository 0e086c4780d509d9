//! Has MiniSat prove steps from their own facts, with none of the crate's encoder or deduction.

use std::collections::BTreeSet;

use sudoku_sat::minisat::{Lit, Solver};
use sudoku_sat::{Cell, Clue, Fact, Grid, Judgement, Puzzle, Rule, Step};

use crate::common::{digits_at, keeping};

pub struct Checker<'a> {
    puzzle: &'a Puzzle,
    pub candidates: BTreeSet<(Cell, u16)>,
    /// Every grid that fits the givens, for judging rules with the verifier.
    grids: &'a [Grid],
}

impl<'a> Checker<'a> {
    pub fn new(puzzle: &'a Puzzle, grids: &'a [Grid]) -> Self {
        let mut checker = Self {
            puzzle,
            candidates: BTreeSet::new(),
            grids,
        };
        for cell in puzzle.board().cells() {
            let digits = puzzle
                .pencil_marks(cell)
                .unwrap_or(digits_at(puzzle, cell).collect());
            checker
                .candidates
                .extend(digits.into_iter().map(|digit| (cell, digit)));
        }
        for cell in puzzle.board().cells() {
            if let Some(digit) = puzzle.givens().get(cell) {
                checker.place((cell, digit));
            }
        }
        checker
    }

    pub fn check_and_apply(&mut self, step: &Step) {
        assert!(step.places().len() + step.removes().len() > 0, "{step:?}");
        for (conclusions, is_placed) in [(step.places(), true), (step.removes(), false)] {
            for conclusion in conclusions {
                assert!(self.candidates.contains(conclusion), "{step:?}");
                assert!(
                    self.follows(step.facts(), *conclusion, is_placed),
                    "{step:?} in {:?}",
                    self.puzzle
                );
            }
        }
        for removed in step.removes() {
            self.candidates.remove(removed);
        }
        for &placed in step.places() {
            self.place(placed);
        }
    }

    fn place(&mut self, placed: (Cell, u16)) {
        let puzzle = self.puzzle;
        self.candidates
            .retain(|&other| !clash(puzzle, placed, other));
    }

    fn follows(&self, facts: &[Fact], conclusion: (Cell, u16), is_placed: bool) -> bool {
        let rule = |fact: &Fact| match *fact {
            Fact::Rule(index) => Some(Clue::Rule(index)),
            _ => None,
        };
        let rules = Vec::from_iter(facts.iter().filter_map(rule));
        let scopes: Option<Vec<_>> = rules.iter().map(|&rule| self.cells_of(rule)).collect();
        let Some(scopes) = scopes else {
            // Other rules are judged on whole grids, so here the facts of the grid all count as used.
            let alone = keeping(self.puzzle, &rules);
            let fits = |grid: &&Grid| {
                grid.board()
                    .cells()
                    .all(|cell| self.candidates.contains(&(cell, grid[cell])))
            };
            let mut allowed = self
                .grids
                .iter()
                .filter(fits)
                .filter(|grid| alone.is_solved_by(grid));
            return allowed.all(|grid| (grid[conclusion.0] == conclusion.1) == is_placed);
        };
        let filled = scopes.iter().flatten().map(|&cell| Fact::Cell(cell));
        let facts = Vec::from_iter(facts.iter().copied().chain(filled));
        let mut relevant = Vec::from_iter(self.candidates.iter().copied());
        relevant.retain(|&candidate| {
            candidate == conclusion || facts.iter().any(|&fact| self.meets(candidate, fact))
        });
        let mut solver = Solver::new().unwrap();
        let lits: Vec<Lit> = solver
            .new_vars(relevant.len())
            .unwrap()
            .map(Lit::from)
            .collect();
        let pairs = Vec::from_iter(relevant.into_iter().zip(lits));
        for (index, &(one, one_lit)) in pairs.iter().enumerate() {
            for &(_, other_lit) in pairs[..index]
                .iter()
                .filter(|(other, _)| clash(self.puzzle, one, *other))
            {
                solver.add_clause(&[!one_lit, !other_lit]).unwrap();
            }
            if one == conclusion {
                solver
                    .add_clause(&[if is_placed { !one_lit } else { one_lit }])
                    .unwrap();
            }
        }
        for &fact in &facts {
            let ways = pairs
                .iter()
                .filter(|(candidate, _)| self.meets(*candidate, fact));
            solver
                .add_clause(&Vec::from_iter(ways.map(|&(_, lit)| lit)))
                .unwrap();
        }
        // The verifier rejects fillings of the rules' cells until none is left, or one is a counterexample.
        let bare = keeping(self.puzzle, &rules);
        while let Some(model) = solver.solve().unwrap().model() {
            let chosen =
                Vec::from_iter(pairs.iter().filter(|&&(_, lit)| model.value(lit).unwrap()));
            let mut grid = bare.givens().clone();
            chosen
                .iter()
                .for_each(|((cell, digit), _)| grid.set(*cell, *digit).unwrap());
            let Judgement::Wrong(violations) = bare.verify(&grid).unwrap() else {
                return false;
            };
            let Some(Clue::Rule(broken)) = violations[0].clue() else {
                panic!("{violations:?}")
            };
            let filling = chosen
                .iter()
                .filter(|((cell, _), _)| scopes[broken].contains(cell));
            solver
                .add_clause(&Vec::from_iter(filling.map(|(_, lit)| !*lit)))
                .unwrap();
        }
        true
    }

    /// For the common rules on a few cells, whose fillings can be tried one by one.
    fn cells_of(&self, rule: Clue) -> Option<Vec<Cell>> {
        let Clue::Rule(index) = rule else { return None };
        let cells = match &self.puzzle.rules()[index] {
            Rule::Cage { cells, .. }
            | Rule::Thermometer(cells)
            | Rule::Whispers(cells, _)
            | Rule::Renban(cells)
            | Rule::Palindrome(cells) => cells.clone(),
            Rule::Difference(pair, _) | Rule::Ratio(pair, _) | Rule::X(pair) | Rule::V(pair) => {
                pair.to_vec()
            }
            Rule::WeightedSum { terms, .. } => terms.iter().map(|term| term.0).collect(),
            Rule::Arrow { circle, shaft } => [&circle[..], shaft].concat(),
            _ => return None,
        };
        (cells.len() <= 5).then_some(cells)
    }

    fn meets(&self, (cell, digit): (Cell, u16), fact: Fact) -> bool {
        let is_in_grid = |grid: usize| {
            let board = self.puzzle.board();
            let corner = board.corners()[grid];
            (corner.row()..corner.row() + board.size()).contains(&cell.row())
                && (corner.column()..corner.column() + board.size()).contains(&cell.column())
        };
        match fact {
            Fact::Cell(own) => own == cell,
            _ if cell.layer().is_some() => false,
            Fact::InRow(own, row) => (own, row) == (digit, cell.row()),
            Fact::InColumn(own, column) => (own, column) == (digit, cell.column()),
            Fact::InRegion(own, region) => {
                (own, Some(region)) == (digit, self.puzzle.region_of(cell))
            }
            Fact::InRowOfGrid(own, row, grid) => {
                (own, row) == (digit, cell.row()) && is_in_grid(grid)
            }
            Fact::InColumnOfGrid(own, column, grid) => {
                (own, column) == (digit, cell.column()) && is_in_grid(grid)
            }
            _ => false,
        }
    }
}

fn clash(puzzle: &Puzzle, (one, digit): (Cell, u16), (other, other_digit): (Cell, u16)) -> bool {
    if one == other {
        return digit != other_digit;
    }
    digit == other_digit && puzzle.sees(one, other)
}
