//! What writing any constraint needs, and the clauses of the simple kinds.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::used_digits::UsedDigits;
use crate::budget::Budget;
use crate::deduce::{CellIndex, Geometry, Peers};
use crate::encode::choices::Choices;
use crate::encode::cnf::Cnf;
use crate::encode::ladder::Ladder;
use crate::encode::tuning::SETS_WEIGHT;
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

/// A set of digits that some cells may hold, and the literal that says they do.
pub(super) type SetOption = (DigitSet, RawLit);

pub(in crate::encode) struct ClauseWriter<'a> {
    pub(super) cnf: &'a mut Cnf,
    pub(super) choices: &'a Choices,
    pub(super) geometry: &'a Geometry,
    /// Those of the board alone, since a selector may switch a rule off.
    pub(super) peers: Peers,
    budget: Budget<'a>,
    /// Definitions that hold whatever rules are selected, and so can be shared.
    cell_ladders: BTreeMap<CellIndex, Ladder>,
    pub(super) equalities: BTreeMap<[CellIndex; 2], RawLit>,
    pub(super) used_digits: UsedDigits,
}

impl<'a> ClauseWriter<'a> {
    pub(in crate::encode) fn new(
        geometry: &'a Arc<Geometry>,
        choices: &'a Choices,
        budget: Budget<'a>,
        cnf: &'a mut Cnf,
    ) -> Self {
        Self {
            cnf,
            choices,
            geometry,
            budget,
            cell_ladders: BTreeMap::new(),
            peers: Peers::new(geometry, &[]),
            equalities: BTreeMap::new(),
            used_digits: UsedDigits::default(),
        }
    }

    pub(super) fn check_budget(&self) -> Result<()> {
        self.check_budget_with(0)
    }

    /// Also counts memory that is in use on the way to the formula.
    pub(super) fn check_budget_with(&self, bytes: usize) -> Result<()> {
        self.budget.check(self.cnf.bytes() + bytes as u64)
    }

    pub(super) fn cell_ladder(&mut self, cell: CellIndex) -> Ladder {
        let define = || Ladder::of_cell(cell, self.choices, self.cnf);
        self.cell_ladders.entry(cell).or_insert_with(define).clone()
    }

    pub(super) fn allow(&mut self, cell: CellIndex, is_allowed: impl Fn(u16) -> bool) {
        for (digit, lit) in self.choices.of(cell) {
            if !is_allowed(digit) {
                self.cnf.clause([!lit]);
            }
        }
    }

    pub(super) fn distinct(&mut self, cells: &[CellIndex]) {
        if self.geometry.share_group(cells) {
            return;
        }
        for (index, &one) in cells
            .iter()
            .enumerate()
            .filter(|_| !self.equalities.is_empty())
        {
            let pairs = cells[..index]
                .iter()
                .map(|&other| [one.min(other), one.max(other)]);
            pairs
                .filter_map(|pair| self.equalities.get(&pair))
                .for_each(|&equal| self.cnf.clause([!equal]));
        }
        let is_house = cells.len() == self.geometry.size;
        let digits = if is_house {
            DigitSet::up_to(cells.len())
        } else {
            self.choices.digits_of_any(cells)
        };
        for digit in digits.iter() {
            let places = self.choices.places(cells, digit);
            self.cnf.at_most_one(&places);
            if is_house {
                self.cnf.clause(places);
            }
        }
    }

    /// Each digit of either cell needs a partner in the other, which propagates all that can be.
    pub(super) fn pair(
        &mut self,
        one: CellIndex,
        other: CellIndex,
        relation: &dyn Fn(u16, u16) -> bool,
    ) {
        if one == other {
            self.allow(one, |digit| relation(digit, digit));
            return;
        }
        if let Some(&equal) = self.equalities.get(&[one.min(other), one.max(other)]) {
            let (firsts, seconds) = (self.choices.digits(one), self.choices.digits(other));
            for (is_equal, lit) in [(true, equal), (false, !equal)] {
                let may_hold = |a| {
                    seconds
                        .iter()
                        .any(|b| (a == b) == is_equal && relation(a, b))
                };
                if !firsts.iter().any(may_hold) {
                    self.cnf.clause([!lit]);
                }
            }
        }
        self.require_partners(one, other, relation);
        self.require_partners(other, one, &|a, b| relation(b, a));
    }

    fn require_partners(
        &mut self,
        cell: CellIndex,
        partner: CellIndex,
        relation: &dyn Fn(u16, u16) -> bool,
    ) {
        let must_differ = self.geometry.share_group(&[cell, partner]);
        for (digit, lit) in self.choices.of(cell) {
            let options = self
                .choices
                .of(partner)
                .filter(|&(with, _)| !(must_differ && with == digit));
            if options.clone().all(|(with, _)| relation(digit, with)) {
                continue;
            }
            let partners = options.filter(|&(with, _)| relation(digit, with));
            self.cnf
                .clause(partners.map(|(_, holds)| holds).chain([!lit]));
        }
    }

    /// Makes distinct cells hold one of the sets. Returns the sets that can be.
    pub(super) fn one_of_sets(
        &mut self,
        cells: &[CellIndex],
        sets: Vec<DigitSet>,
    ) -> Vec<SetOption> {
        let options = self.choose_set(cells, sets);
        let digit_lits =
            self.used_digits
                .digits_in(cells, self.geometry.size, self.choices, self.cnf);
        for (digit, &is_used) in (1..).zip(digit_lits) {
            for (is_in_set, outcome) in [(true, is_used), (false, !is_used)] {
                let agreeing = options
                    .iter()
                    .filter(|(set, _)| set.contains(digit) == is_in_set);
                let agreeing = agreeing.map(|&(_, chosen)| chosen);
                if agreeing.clone().count() == options.len() {
                    continue;
                }
                for chosen in agreeing.clone() {
                    self.cnf.clause([!chosen, outcome]);
                }
                self.cnf.clause(agreeing.chain([!outcome]));
            }
        }
        options
    }

    /// Gives a literal to each set that fits the cells' candidates, and requires one of them.
    fn choose_set(&mut self, cells: &[CellIndex], mut sets: Vec<DigitSet>) -> Vec<SetOption> {
        let pool = self.choices.digits_of_any(cells);
        let candidates: Vec<_> = cells
            .iter()
            .map(|&cell| self.choices.digits(cell))
            .collect();
        let fills_each_cell = |set| candidates.iter().all(|&digits| !(digits & set).is_empty());
        sets.retain(|&set| (set - pool).is_empty() && fills_each_cell(set));
        let chosen = self.choose_one(sets.len());
        sets.into_iter().zip(chosen).collect()
    }

    /// A literal for each of so many options, of which one must hold.
    pub(super) fn choose_one(&mut self, count: usize) -> Vec<RawLit> {
        if count == 1 {
            return vec![RawLit::TRUE];
        }
        let options: Vec<_> = (0..count).map(|_| self.cnf.new_lit()).collect();
        self.cnf.clause(options.iter().copied());
        for &chosen in &options {
            self.cnf
                .formula_mut()
                .prioritise(chosen, SETS_WEIGHT / count as f32);
        }
        options
    }
}
