//! Writes constraints as clauses: the simple kinds here, the others in files of their own.

use std::collections::BTreeMap;

use super::constraint::Constraint;
use super::digit_sets::Group;
use super::ladder::Ladder;
use crate::encode::cnf::Cnf;
use crate::encode::layout::Layout;
use crate::encode::{Budget, Choices};
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

pub(super) struct Writer<'a> {
    pub(super) cnf: &'a mut Cnf,
    pub(super) choices: &'a Choices,
    pub(super) layout: &'a Layout,
    budget: Budget<'a>,
    /// Definitions that hold whatever rules are selected, and so can be shared.
    pub(super) cell_ladders: BTreeMap<usize, Ladder>,
    pub(super) groups: BTreeMap<Vec<usize>, Group>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        layout: &'a Layout,
        choices: &'a Choices,
        budget: Budget<'a>,
        cnf: &'a mut Cnf,
    ) -> Self {
        Self {
            cnf,
            choices,
            layout,
            budget,
            cell_ladders: BTreeMap::new(),
            groups: BTreeMap::new(),
        }
    }

    pub(super) fn check_budget(&self) -> Result<()> {
        self.check_budget_with(0)
    }

    /// Also counts memory that is in use on the way to the formula.
    pub(super) fn check_budget_with(&self, bytes: usize) -> Result<()> {
        self.budget.check(self.cnf.bytes() + bytes as u64)
    }

    pub(super) fn write(&mut self, constraint: &Constraint) -> Result<()> {
        match constraint {
            Constraint::Allowed(cell, digits) => self.allow(*cell, |digit| digits.contains(digit)),
            Constraint::Distinct(cells) => self.distinct(cells),
            Constraint::Pair(one, other, relation) => self.pair(*one, *other, relation.as_ref()),
            Constraint::OneOfSets(cells, sets) => drop(self.one_of_sets(cells, sets.clone())),
            Constraint::EqualSums(sums) => self.equal_sums(sums)?,
            Constraint::Sequence(cells, automaton) => self.sequence(cells, automaton)?,
        }
        self.check_budget()
    }

    pub(super) fn candidates(&self, cell: usize) -> DigitSet {
        self.choices.of(cell).map(|(digit, _)| digit).collect()
    }

    pub(super) fn candidates_of_all(&self, cells: &[usize]) -> DigitSet {
        cells.iter().fold(DigitSet::EMPTY, |digits, &cell| {
            digits | self.candidates(cell)
        })
    }

    /// The literals that put `digit` in one of `cells`, leaving out those that are false.
    pub(super) fn places(&self, cells: &[usize], digit: u16) -> Vec<RawLit> {
        cells
            .iter()
            .map(|&cell| self.choices.lit(cell, digit))
            .filter(|&lit| lit != RawLit::FALSE)
            .collect()
    }

    fn allow(&mut self, cell: usize, is_allowed: impl Fn(u16) -> bool) {
        self.choices
            .of(cell)
            .filter(|&(digit, _)| !is_allowed(digit))
            .for_each(|(_, lit)| self.cnf.clause([!lit]));
    }

    fn distinct(&mut self, cells: &[usize]) {
        if self.layout.common_houses(cells).next().is_some() {
            return;
        }
        let is_house = cells.len() == self.layout.size;
        let digits = if is_house {
            DigitSet::up_to(cells.len())
        } else {
            self.candidates_of_all(cells)
        };
        for digit in digits.iter() {
            let places = self.places(cells, digit);
            self.cnf.at_most_one(&places);
            if is_house {
                self.cnf.clause(places);
            }
        }
    }

    /// Each digit of either cell needs a partner in the other, which propagates all that can be.
    pub(super) fn pair(&mut self, one: usize, other: usize, relation: &dyn Fn(u16, u16) -> bool) {
        if one == other {
            return self.allow(one, |digit| relation(digit, digit));
        }
        let must_differ = self.layout.common_houses(&[one, other]).next().is_some();
        for (cell, partner, is_reversed) in [(one, other, false), (other, one, true)] {
            for (digit, lit) in self.choices.of(cell) {
                let is_related = |with| {
                    if is_reversed {
                        relation(with, digit)
                    } else {
                        relation(digit, with)
                    }
                };
                let options = self
                    .choices
                    .of(partner)
                    .filter(|&(with, _)| !(must_differ && with == digit));
                if !options.clone().all(|(with, _)| is_related(with)) {
                    self.cnf.clause(
                        options
                            .filter(|&(with, _)| is_related(with))
                            .map(|(_, support)| support)
                            .chain([!lit]),
                    );
                }
            }
        }
    }
}
