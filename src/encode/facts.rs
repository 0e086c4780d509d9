//! A position as clauses, with a selector for each fact, so that a refutation shows which facts it
//! needs. That no cell or house holds anything twice is always in force.

use super::choices::Choices;
use super::cnf::Cnf;
use crate::deduce::Layout;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

/// Returns the selector of each cell, then of each house with each digit. That of a fact which a
/// placed digit fulfils is simply true. A cell with one candidate counts as placed.
pub(super) fn encode(
    sets: &[DigitSet],
    layout: &Layout,
    choices: &mut Choices,
    cnf: &mut Cnf,
) -> Vec<RawLit> {
    choices.assign(sets.iter().map(DigitSet::iter), || cnf.new_lit());
    let mut selectors = Vec::new();
    for cell in 0..sets.len() {
        selectors.push(one_if_selected(choices.lits(cell), cnf));
    }
    for house in &layout.houses {
        for digit in 1..=layout.size as u16 {
            selectors.push(one_if_selected(&choices.places(house, digit), cnf));
        }
    }
    selectors
}

fn one_if_selected(lits: &[RawLit], cnf: &mut Cnf) -> RawLit {
    if lits.contains(&RawLit::TRUE) {
        return RawLit::TRUE;
    }
    let selector = cnf.new_lit();
    cnf.at_most_one(lits);
    cnf.clause(lits.iter().copied().chain([!selector]));
    selector
}
